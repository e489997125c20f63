# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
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
# | $H$ | the number of equal parts that a lattice shares out among the objectives | notebook 1 |
# | $v$, $u$ | a reference vector, and the same vector scaled to length 1 | notebook 2 |
# | $z$, $y$ | the ideal point, and the objectives measured from it: $y = f - z$ | notebook 2 |
# | $g$ | the utility | notebook 2 |
# | $L$ | the solutions that win no vector | notebook 2 |
# | $S_k$ | the subspace of vector $k$ | notebook 3 |
# | $d_1$, $d_2$, $\theta$ | the distances along and off a vector, and the penalty on $d_2$ | notebook 3 |
# | a to e, q | a toy's parents, and its child | notebook 3 |
# | $\eta$, $\beta$ | the index of a crossover or mutation (larger gives smaller steps), and the spread of a crossover | notebook 5 |
# | $k$, $l$ | WFG's numbers of position and distance variables | notebook 7 |
# | $\Delta_p$ | the paper's score: the larger of GD and IGD, with the power $p$ | notebook 7 |
#
# ## Terms
#
# | term | meaning | from |
# |---|---|---|
# | ablation | running an algorithm with one part taken out, to see whether that part is missed | notebook 10 |
# | bootstrap interval | the range in which a result would probably fall with new runs, found by redrawing the runs that we have | notebook 10 |
# | combination of settings | one choice for each of eight settings that our copy of the paper leaves open; there are 512 in which all five algorithms share one crossover | notebook 9 |
# | contribution | how much R2 would rise without a solution | notebook 2 |
# | convergence | being near the front | notebook 2 |
# | crowding | the number of solutions in a solution's subspace | notebook 3 |
# | decomposition | turning the objectives into one number for each vector | notebook 3 |
# | default settings | our first guesses, with which we made Tables 2 and 3; they are listed below | notebook 8 |
# | diversity | being spread along the front | notebook 2 |
# | dominate | to be no worse in any objective, and better in at least one | notebook 1 |
# | DTLZ, WFG | the two families of test problems that the paper uses | notebook 7 |
# | feasible | meeting every constraint | notebook 11 |
# | five cases | the five ways in which a step can go; in Cases 1 and 3 R2 decides who goes, and otherwise the worst of all goes | notebook 4 |
# | front, Pareto front | the objectives of the feasible solutions that no feasible solution dominates | notebook 1 |
# | GD | generational distance: the mean distance from a set's points to the front | notebook 7 |
# | generation | $N$ evaluations | notebook 5 |
# | Holm's correction | raising p-values, to allow for the number of tests that were made | notebook 9 |
# | hybrid rule | the paper's rule of selection, which consists of the five cases | notebook 4 |
# | hypervolume | the volume that a set dominates, up to a far corner; higher is better | notebook 2 |
# | ideal point | the best value seen so far in each objective | notebook 2 |
# | IGD | inverted generational distance: the mean distance from the front's points to a set | notebook 7 |
# | instance | a problem with a given number of objectives | notebook 8 |
# | lattice | an evenly spaced set of reference vectors | notebook 1 |
# | levels of dominance | the first level holds the non-dominated solutions, the second those that are non-dominated without the first, and so on | notebook 6 |
# | MOEA/D | multi-objective evolutionary algorithm based on decomposition | notebook 6 |
# | NSGA-II | the best-known algorithm that selects by dominance | notebook 1 |
# | PBI | penalty-based boundary intersection, $d_1 + \theta d_2$; lower is better | notebook 3 |
# | R2 | the mean, over the vectors, of a set's best utility; lower is better | notebook 2 |
# | rank-sum test | a test of whether one sample tends to be lower than another | notebook 8 |
# | reference vector | a direction from the ideal point, in which we want a solution | notebook 1 |
# | SBX | simulated binary crossover, which makes a child from two parents | notebook 5 |
# | shadow | all that a solution dominates | notebook 2 |
# | steady-state | taking in one child and removing one solution at each step | notebook 5 |
# | subspace | the solutions whose nearest vector, by angle, is the same | notebook 3 |
# | unequal crossovers | 256 more combinations, in which R2-MOEA/D alone crosses every variable | notebook 9 |
# | utility | how far one must go along a vector to enter a solution's shadow; lower is better | notebook 2 |
# | violation | the sum of a design's positive constraint values | notebook 11 |
# | weakly monotonic | said of a score that never gets worse when a solution improves; R2 is so while $z$ stays fixed | notebook 2 |
# | WFG sizes | a WFG problem's number of variables: large is $2m + 18$, our default, and small is half of that | notebook 9 |
# | win | a solution wins a vector by the lowest utility; an algorithm wins an instance by the lower mean score | notebooks 2 and 8 |
# | worst of all | the solution with the largest PBI in the most crowded subspace | notebook 4 |
# | worth | in R2-free+, a solution's contribution on the ray through itself, as a share of its utility there | notebook 12 |
#
# ## The settings
#
# These are our default settings, with which we made Tables 2 and 3. The paper gives its settings in
# Section 4.3, but our copy has lost most of the numbers. So each value has one of two bases.
#
# - *Stated*: the paper's prose gives the value.
# - *Assumed*: we took the field's custom.
#
# Notebooks 9 and 16 vary the settings that have a star. We never varied the other assumed ones when
# we judged the paper's claims.
#
# | setting | value | basis |
# |---|---|---|
# | runs on each instance | 21 | stated |
# | test | rank-sum, at 5% | stated |
# | DTLZ's variables | $m + 4$ for DTLZ1, else $m + 9$ | stated |
# | population size | Table 1, in notebook 1 | assumed |
# | generations | column "Gen." of Tables 2 and 3 | assumed; on WFG1, the paper's counts support their product with the population size |
# | WFG's variables \* | $k = 2(m - 1)$, $l = 20$ | assumed |
# | crossover \* | for every child, on half of the variables, with index 30 | assumed |
# | mutation | each variable with probability $1/n$, with index 20 | assumed |
# | penalty \* | $\theta = 5$ | assumed |
# | neighbours in MOEA/D and MOEA/DD | 20 | assumed |
# | adaptation of the vectors | after each tenth of a run | assumed |
# | version of MOMBI-II \* | that of its authors' C library | assumed |
# | score \* | $\Delta_2$ of the whole final population | assumed |
# | a win \* | a lower mean score | assumed |
#
# ## Sources
#
# The book rests on two sources: the prose of the first paper below, and the MOEA/DD paper. The
# others are named as the origin of an idea, a problem or a published figure.
#
# We know the ten engineering problems of notebook 12 through the library genoxide, which gives the
# source of each. TEVC stands for the *IEEE Transactions on Evolutionary Computation*.
#
# - Li, Liu, Huang and Shi (2018). An R2 indicator and decomposition based steady-state evolutionary
#   algorithm for many-objective optimization. *Mathematical Problems in Engineering*.
#   [doi:10.1155/2018/1435463](https://doi.org/10.1155/2018/1435463)
# - Asafuddoula, Ray and Sarker (2015). A decomposition-based evolutionary algorithm for many
#   objective optimization (DBEA). *TEVC* 19(3).
#   [doi:10.1109/TEVC.2014.2339823](https://doi.org/10.1109/TEVC.2014.2339823)
# - Blank and Deb (2020). pymoo: multi-objective optimization in Python. *IEEE Access*.
#   [doi:10.1109/ACCESS.2020.2990567](https://doi.org/10.1109/ACCESS.2020.2990567)
# - Brockhoff, Wagner and Trautmann (2012). On the properties of the R2 indicator. *GECCO*.
#   [doi:10.1145/2330163.2330230](https://doi.org/10.1145/2330163.2330230)
# - Cheng, Jin, Olhofer and Sendhoff (2016). A reference vector guided evolutionary algorithm for
#   many-objective optimization (RVEA). *TEVC* 20(5).
#   [doi:10.1109/TEVC.2016.2519378](https://doi.org/10.1109/TEVC.2016.2519378)
# - Cheng and others (2017). A benchmark test suite for evolutionary many-objective optimization
#   (MaF). *Complex & Intelligent Systems*.
#   [doi:10.1007/s40747-017-0039-7](https://doi.org/10.1007/s40747-017-0039-7)
# - Deb and Jain (2014). An evolutionary many-objective optimization algorithm using
#   reference-point-based nondominated sorting approach, part I (NSGA-III). *TEVC*.
#   [doi:10.1109/TEVC.2013.2281535](https://doi.org/10.1109/TEVC.2013.2281535)
# - Deb, Pratap, Agarwal and Meyarivan (2002). A fast and elitist multiobjective genetic algorithm:
#   NSGA-II. *TEVC*.
#   [doi:10.1109/4235.996017](https://doi.org/10.1109/4235.996017)
# - Deb, Pratap and Moitra (2000). Mechanical component design for multiple objectives using elitist
#   non-dominated sorting GA (the welded beam). *PPSN VI*.
#   [doi:10.1007/3-540-45356-3_84](https://doi.org/10.1007/3-540-45356-3_84)
# - Deb, Thiele, Laumanns and Zitzler (2005). Scalable test problems for evolutionary multiobjective
#   optimization (DTLZ). In *Evolutionary Multiobjective Optimization*.
#   [doi:10.1007/1-84628-137-7_6](https://doi.org/10.1007/1-84628-137-7_6)
# - Demšar (2006). Statistical comparisons of classifiers over multiple data sets. *Journal of
#   Machine Learning Research* 7.
# - Emmerich, Beume and Naujoks (2005). An EMO algorithm using the hypervolume measure as selection
#   criterion (SMS-EMOA). *EMO*.
#   [doi:10.1007/978-3-540-31880-4_5](https://doi.org/10.1007/978-3-540-31880-4_5)
# - Hansen and Jaszkiewicz (1998). Evaluating the quality of approximations to the non-dominated
#   set. Report IMM-REP-1998-7, Technical University of Denmark.
# - Hernández Gómez and Coello Coello (2015). Improved metaheuristic based on the R2 indicator for
#   many-objective optimization (MOMBI-II). *GECCO*.
#   [doi:10.1145/2739480.2754776](https://doi.org/10.1145/2739480.2754776)
# - Huband, Hingston, Barone and While (2006). A review of multiobjective test problems and a
#   scalable test problem toolkit (WFG). *TEVC* 10(5).
#   [doi:10.1109/TEVC.2005.861417](https://doi.org/10.1109/TEVC.2005.861417)
# - Ishibuchi, Masuda and Nojima (2016). Pareto fronts of many-objective degenerate test problems.
#   *TEVC*.
#   [doi:10.1109/TEVC.2015.2505784](https://doi.org/10.1109/TEVC.2015.2505784)
# - Li, Deb, Zhang and Kwong (2015). An evolutionary many-objective optimization algorithm based on
#   dominance and decomposition (MOEA/DD). *TEVC* 19(5).
#   [doi:10.1109/TEVC.2014.2373386](https://doi.org/10.1109/TEVC.2014.2373386)
# - Liu, Gu and Zhang (2014). Decomposition of a multiobjective optimization problem into a number
#   of simple multiobjective subproblems (MOEA/D-M2M). *TEVC*.
#   [doi:10.1109/TEVC.2013.2281533](https://doi.org/10.1109/TEVC.2013.2281533)
# - Panichella (2019). An adaptive evolutionary algorithm based on non-Euclidean geometry for
#   many-objective optimization (AGE-MOEA). *GECCO*.
#   [doi:10.1145/3321707.3321839](https://doi.org/10.1145/3321707.3321839)
# - Schütze, Esquivel, Lara and Coello Coello (2012). Using the averaged Hausdorff distance as a
#   performance measure in evolutionary multiobjective optimization ($\Delta_p$). *TEVC*.
#   [doi:10.1109/TEVC.2011.2161872](https://doi.org/10.1109/TEVC.2011.2161872)
# - Shang, Ishibuchi and Ni (2020). R2-based hypervolume contribution approximation. *TEVC*.
#   [doi:10.1109/TEVC.2019.2909271](https://doi.org/10.1109/TEVC.2019.2909271)
# - Tian, Cheng, Zhang and Jin (2017). PlatEMO: a MATLAB platform for evolutionary multi-objective
#   optimization. *IEEE Computational Intelligence Magazine*.
#   [doi:10.1109/MCI.2017.2742868](https://doi.org/10.1109/MCI.2017.2742868)
# - Yuan, Liu and Gu (2018). A cost value based evolutionary many-objective optimization algorithm
#   with neighbor selection strategy (CVEA3). *CEC*.
#   [doi:10.1109/CEC.2018.8477649](https://doi.org/10.1109/CEC.2018.8477649)
# - Zhang and Li (2007). MOEA/D: a multiobjective evolutionary algorithm based on decomposition.
#   *TEVC*.
#   [doi:10.1109/TEVC.2007.892759](https://doi.org/10.1109/TEVC.2007.892759)
# - Zitzler, Laumanns and Thiele (2001). SPEA2: improving the strength Pareto evolutionary
#   algorithm. TIK report 103, ETH Zurich.
#   [doi:10.3929/ethz-a-004284029](https://doi.org/10.3929/ethz-a-004284029)
