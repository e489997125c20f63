# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 0. Start here
#
# **The R2-MOEA/D paper offers a new way to optimise many objectives at once, and claims that it is
# competitive with four rivals. How does it work, and is that true?** This book works through
#
# Li, Liu, Huang and Shi, "An R2 Indicator and Decomposition Based Steady-State Evolutionary
# Algorithm for Many-Objective Optimization", *Mathematical Problems in Engineering* 2018,
# [doi:10.1155/2018/1435463](https://doi.org/10.1155/2018/1435463).
#
# You need Python and some NumPy, but not the paper. Our copy of it has the prose only. So its
# equations and settings are reconstructed, its figures are redrawn, and its tables come from our
# own runs.

# %% [markdown]
# ## The problem
#
# A design should be cheap, light and strong. No design is best in all three *objectives*, so we
# look for the *front*: the designs that cannot improve in one without getting worse in another.
# The paper's algorithm keeps a *population* of designs. Again and again it breeds one new design
# and throws one out, and its whole idea lies in the choice of that one.
#
# Let us run it once, on a test problem whose front is known to be part of a sphere. In Jupyter,
# **choose Run, then Run All Cells.** The very first run compiles the algorithm, which takes some
# seconds. Afterwards, change any of the four named values below, and run all again: try the problem
# `"wfg4"`, or five objectives.

# %%
import numpy as np

import r2moead
from r2moead.book import check

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import pandas as pd

from r2moead.book import expect
from r2moead.paper import label, paper_generations, shipped_table
from r2moead.plots import show, surface_grid, use_style

use_style()

# %%
name = "dtlz2"
n_obj = 3
algorithm = "r2-moead"
generations = 250

problem = r2moead.get_problem(name, n_obj)
result = r2moead.minimize(problem, algorithm, seed=1, generations=generations, history=True)
print(f"{len(result.F)} designs, after trying {result.n_eval:,}")

# %% jupyter={"source_hidden": true} name="first-run"
# Draw the run
shown = {"at the start": result.history.F[0], "at the end": result.F}
mark = "dot is a design, each axis an objective" if problem.n_obj <= 3 else "line is a design"
show(
    surface_grid(shown | {"the true front": problem.pareto_front()}),
    f"One run of {label(algorithm)} on {problem.name.upper()}, for {generations} generations. "
    f"Each {mark}, and lower is better.",
    alt="Three plots: the random first population, the last one, and the true front.",
)
on_sphere = np.median(np.linalg.norm(result.F, axis=1)) < 1.01
expect(on_sphere, "the random cloud settles on the sphere")

# %% [markdown]
# The random cloud settles on the sphere, evenly spread. The hard part is to do that with 15
# objectives.

# %% [markdown]
# ## What the paper says, and what we found
#
# The paper's Section 1 proposes to choose by two ideas together. One is a score for whole sets,
# called R2. The other divides the objective space into regions, and thins out the crowded ones.
# Its main claim is that the result is competitive with four rivals on two families of test
# problems, DTLZ and WFG. We reran that experiment. Since our copy leaves settings open, we judged
# 32 claims under each of 1,024 *readings* of them. Here is in how many readings the claims hold.

# %% jupyter={"source_hidden": true} name="claims-by-topic"
# Count the claims that hold, by topic, from the tally that notebook 9 works out
holds = shipped_table("tally").set_index("claim")["readings"]
topics = {
    "H": "competitive",
    "A": "the argument",
    "D": "on DTLZ",
    "W": "on WFG",
    "C": "how it chooses",
}
counts = {"in all": holds == 1024, "in some": holds.between(1, 1023), "in none": holds == 0}
table = pd.DataFrame(counts).groupby(lambda claim: topics[claim[0]], sort=False).sum()
expect((len(holds), holds.max()) == (32, 1024), "32 claims under each of 1,024 readings")
expect((holds.filter(regex="[HA]") == 1024).all(), "the main claim and the argument always hold")
table


# %% [markdown]
# The main claim holds in every reading, and so does the argument behind the design. The finer
# claims about who wins where mostly depend on the reading. In each reading, all five algorithms
# breed alike; notebook 9 shows a case in which they do not, and the main claim holds only in part.
# And there is a surprise: when we take R2 out of R2-MOEA/D, its scores hardly change. The last
# notebooks ask whether R2 can do more.

# %% [markdown]
# ## The way through
#
# | notebook | you leave knowing |
# |---|---|
# | [1. Many objectives](01_many_objectives.ipynb) | why the usual comparison fails |
# | [2. The R2 indicator](02_r2_indicator.ipynb) | how to score a set, and a member of it |
# | [3. Subspaces and PBI](03_subspaces_and_pbi.ipynb) | how to find a crowd, and its worst |
# | [4. The five cases](04_selection_cases.ipynb) | who is thrown out |
# | [5. The algorithm](05_the_algorithm.ipynb) | the whole loop, in plain NumPy |
# | [6. Four rivals](06_four_rivals.ipynb) | how the others choose |
# | [7. Benchmarks and Δp](07_benchmarks_and_delta_p.ipynb) | what the score can tell |
# | [8. The study](08_the_study.ipynb) | who wins where |
# | [9. What holds](09_what_holds.ipynb) | the verdict on each claim |
# | [10. Beyond the paper](10_beyond_the_paper.ipynb) | which parts do the work |
# | [11. Your own problem](11_your_own_problem.ipynb) | how to use it on a real design |
# | [12. Without a lattice](12_without_a_lattice.ipynb) | how R2 can do more |
# | [13. A rule of your own](13_your_own_rule.ipynb) | whether you can do better |
# | [14. Glossary](14_glossary.ipynb) | the terms, settings and sources |
# | [15. Checking the rivals](15_checking_the_rivals.ipynb) | whether the contest is fair |
#
# Each chapter ends with exercises, and in one of them you write code.
#
# The code in sight is the argument. Cells that only draw, lay out a table or check what the text
# says are *folded*. Jupyter shows their first line in grey, and a click opens them. On paper they
# are left out.
#
# The text describes the values that we chose, and you are meant to try others. When a sentence no
# longer holds, one line says so, and the notebook goes on. A figure of the paper that you have
# changed is saved in `figures/edited`, and the original stays.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: is the population on the front after `generations=10`? The paper's
#    budget here is 250.
# 2. Set `algorithm` to the rival `"moeadd"`. Can you tell its picture from R2-MOEA/D's?

# %% [markdown]
# 3. **Write it.** The front is where a design's distance from the origin is 1. Give the share of
#    the rows of `F` whose distance is below `1 + margin`. When you run the cell, `check` tries your
#    function and says how you are doing.


# %%
def share_on_front(F, margin):
    # Your code here.
    return None


check(share_on_front)

# %% [markdown]
# ## What we learned
#
# - The task is to spread a population over the front of best compromises.
# - The paper's algorithm is competitive at that, though R2 has little to do with it.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** Not yet. The front has radius 1, and the designs are still well outside it.

# %% tags=["solution"]
early = r2moead.minimize(problem, seed=1, generations=10)
radius = np.median(np.linalg.norm(early.F, axis=1))
print(f"the median distance from the origin is {radius:.1f}")

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check that, and the default budget
expect(paper_generations("dtlz2", 3) == 250, "The paper's budget here is 250")
expect(radius > 1.03, "the designs are still well outside it")

# %% [markdown] tags=["solution"]
# **2.** Hardly. On easy problems, good algorithms agree.

# %% tags=["solution"]
rival = r2moead.minimize(problem, "moeadd", seed=1)

# %% jupyter={"source_hidden": true} name="rival-run" tags=["solution"]
# Draw both
show(
    surface_grid({label(algorithm): result.F, "the rival, MOEA/DD": rival.F}),
    f"The final populations of {label(algorithm)} and of MOEA/DD, on the same problem.",
    alt="Two even grids of dots on an eighth of a sphere, which look the same.",
)


# %% [markdown] tags=["solution"]
# **3.** The mean of true and false values is the share that are true.


# %% tags=["solution"]
def solution(F, margin):
    return np.mean(np.linalg.norm(F, axis=1) < 1 + margin)


check(solution, "share_on_front")

# %% [markdown]
# ## Next
#
# [1. Many objectives](01_many_objectives.ipynb) shows why this gets hard.
