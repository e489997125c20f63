# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: kernelspec,jupytext,-jupytext.text_representation
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 14. Glossary
#
# ## Notation
#
# | symbol | meaning | from |
# |---|---|---|
# | $m$, $n$ | the numbers of objectives and of variables | notebook 1 |
# | $x$, $f$ | a solution's variables, and its objectives | notebook 1 |
# | $N$ | the size of the population, and the number of vectors | notebook 1 |
# | $H$ | the parts that a lattice shares out | notebook 1 |
# | $v$, $u$ | a reference vector, and the same at length 1 | notebook 2 |
# | $z$, $y$ | the ideal point, and $f - z$ | notebook 2 |
# | $g$ | the utility | notebook 2 |
# | $L$ | the solutions that win no vector | notebook 2 |
# | $S_k$ | the subspace of vector $k$ | notebook 3 |
# | $d_1$, $d_2$, $\theta$ | distance along and off a vector, and the penalty | notebook 3 |
# | a to e, q | a toy's parents, and its child | notebook 3 |
# | $\eta$, $\beta$ | an operator's index, and the spread of a crossover | notebook 5 |
# | $k$, $l$ | WFG's numbers of position and distance variables | notebook 7 |
# | $\Delta_p$ | the larger of GD and IGD | notebook 7 |
#
# ## Terms
#
# | term | meaning |
# |---|---|
# | ablation | a run with one part taken out, to see whether it is missed |
# | contribution | how much R2 would rise without a solution |
# | convergence, diversity | being near the front, and being spread along it |
# | decomposition | turning the objectives into one number for each vector |
# | dominate | to be no worse in any objective, and better in one |
# | feasible | meeting each constraint |
# | front | the objective vectors that nothing feasible dominates |
# | GD, IGD | the mean distance from a set to the front, and from the front to the set |
# | generation | $N$ evaluations |
# | hypervolume | the volume that a set dominates, up to a corner; higher is better |
# | ideal point | the best value seen so far in each objective |
# | instance | a problem with a number of objectives |
# | MOEA/D | multi-objective evolutionary algorithm based on decomposition |
# | PBI | penalty-based boundary intersection: $d_1 + \theta d_2$ |
# | R2 | the mean, over the vectors, of a set's best utility |
# | rank-sum test | a test of whether one sample tends to be lower than another |
# | reading | one way to fill in all that our copy of the paper leaves open |
# | SBX | simulated binary crossover |
# | steady-state | one child comes and one solution goes at each step |
# | subspace | the solutions whose nearest vector, by angle, is the same |
# | utility | how far along a ray a solution's shadow begins; lower is better |
# | worth | in R2-free, a solution's contribution on its own ray, as a share |
#
# ## The settings
#
# These are the settings of the paper's Section 4.3, as we use them for Tables 2 and 3. *Stated*
# means that its prose gives the value, *derived* that it follows from numbers there, and *assumed*
# that we took the field's custom. Notebook 9 varies those marked with a star.
#
# | setting | value | basis |
# |---|---|---|
# | runs, and the test | 21; rank-sum at 5% | stated |
# | DTLZ's variables | $m + 4$ for DTLZ1, else $m + 9$ | stated |
# | population | Table 1, in notebook 1 | derived |
# | generations | column "Gen." of Tables 2 and 3 | derived for WFG1, else assumed |
# | WFG's variables \* | $k = 2(m - 1)$, $l = 20$ | assumed |
# | crossover \* | always; index 30 | assumed |
# | mutation | each variable with probability $1/n$; index 20 | assumed |
# | penalty \* | $\theta = 5$ | assumed |
# | neighbours in MOEA/D and MOEA/DD | 20 | assumed |
# | adaptation of the vectors | after each tenth of a run | assumed |
# | score \* | $\Delta_2$ of the whole final population | assumed |
#
# ## Sources
#
# The book rests on the prose of the first of these, and on the MOEA/DD paper. The others are named
# as the origin of an idea, a problem or a published figure.
#
# - Li, Liu, Huang and Shi (2018). An R2 indicator and decomposition based steady-state evolutionary
#   algorithm for many-objective optimization. *Mathematical Problems in Engineering*,
#   article 1435463. [doi:10.1155/2018/1435463](https://doi.org/10.1155/2018/1435463).
# - Asafuddoula, Ray and Sarker (2015): DBEA. *IEEE Transactions on Evolutionary Computation*
#   (TEVC).
# - Brockhoff, Wagner and Trautmann (2012), and Hansen and Jaszkiewicz (1998): the R2 indicator.
# - Cheng, Jin, Olhofer and Sendhoff (2016): RVEA. *TEVC* 20(5).
# - Cheng and others (2017): the MaF problems.
# - Deb, Pratap and Moitra (2000): the welded beam. *Parallel Problem Solving from Nature VI*,
#   859–868. We know it through the library genoxide, which has all ten engineering problems with
#   their sources.
# - Deb, Thiele, Laumanns and Zitzler (2005): the DTLZ problems.
# - Hernández Gómez and Coello Coello (2015): MOMBI-II.
# - Huband, Hingston, Barone and While (2006): the WFG problems. *TEVC* 10(5), 477–506.
# - Ishibuchi, Masuda and Nojima (2016): the true front of WFG3.
# - Li, Deb, Zhang and Kwong (2015): MOEA/DD, and vectors in two layers. *TEVC* 19(5), 694–716.
# - Schütze, Esquivel, Lara and Coello Coello (2012): $\Delta_p$.
# - Tian, Cheng, Zhang and Jin (2017): PlatEMO.
# - Yuan, Liu and Gu (2018). A cost value based evolutionary many-objective optimization algorithm
#   with neighbor selection strategy. It won the CEC 2018 competition as CVEA3.
# - Zhang and Li (2007): MOEA/D and PBI. *TEVC*.
# - Zitzler, Laumanns and Thiele (2001): SPEA2, which thins out the closest pair.
