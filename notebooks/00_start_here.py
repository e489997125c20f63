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
# # 0. Start here
#
# **What does the R2-MOEA/D paper claim, and does it hold?** This book works through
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
# Let us run it once, on a test problem whose front is known to be part of a sphere. The very first
# run compiles the algorithm, which takes about half a minute.

# %%
import numpy as np
import pandas as pd

import r2moead
from r2moead.paper.claims import FAILS, HOLDS, IN_PART, judge
from r2moead.paper.standings import Standings
from r2moead.plots import use_style
from r2moead.plots.fronts import surface_grid

use_style()

# %%
problem = r2moead.get_problem("dtlz2", n_obj=3)
result = r2moead.minimize(problem, "r2-moead", seed=1, history=True)
print(f"{len(result.F)} designs, after trying {result.n_eval:,}")

# %%
shown = {"at the start": result.history.F[0], "at the end": result.F}
figure = surface_grid(shown | {"the true front": problem.pareto_front()})
assert np.median(np.linalg.norm(result.F, axis=1)) < 1.01

# %% [markdown]
# Each dot is a design, each axis an objective, and lower is better. The random cloud has settled
# on the front, evenly spread. The hard part is to do that with 15 objectives.

# %% [markdown]
# ## What the paper says, and what we found
#
# The paper's Section 1 proposes to choose by two ideas together. One is a score for whole sets,
# called R2. The other divides the objective space into regions, and thins out the crowded ones.
# Its Section 5 reports that the result does well against four rivals on two families of test
# problems, DTLZ and WFG. We reran that experiment, and judged 25 claims.

# %%
verdicts = judge(Standings(r2moead.load_results()))["verdict"]
topics = {"A": "the argument", "D": "results on DTLZ", "W": "results on WFG", "C": "how it chooses"}
table = pd.crosstab(verdicts.index.str[0].map(topics), verdicts, margins=True, margins_name="all")
assert len(verdicts) == 25 and verdicts["W1"] == FAILS and set(verdicts["A1":"A4"]) == {HOLDS}
table.loc[[*topics.values(), "all"], [HOLDS, IN_PART, FAILS]].rename_axis(index=None, columns=None)

# %% [markdown]
# The argument is sound, and the algorithm is a good all-rounder. But its main claim, to be best on
# most WFG instances, does not hold here. And when we take R2 out of it, we can measure no
# difference.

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
# | [11. Your own problem](11_your_own_problem.ipynb) | how to use it |
#
# A line that starts with `assert` checks something that the text says. If it shows nothing, the
# check has passed.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: is the population on the front after `generations=10`? The default here
#    is 250.
# 2. Run the rival `"moeadd"` on the same problem. Can you tell its picture from R2-MOEA/D's?

# %% [markdown]
# ## What we learned
#
# - The task is to spread a population over the front of best compromises.
# - The paper's algorithm does that well, though not for the reason that its name suggests.
#
# Next: [1. Many objectives](01_many_objectives.ipynb) shows why this gets hard.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** Not yet. The front has radius 1, and the designs are still well outside it.

# %% tags=["solution"]
early = r2moead.minimize(problem, seed=1, generations=10)
assert result.history.generations[-1] == 250 and np.median(np.linalg.norm(early.F, axis=1)) > 1.03

# %% [markdown] tags=["solution"]
# **2.** Hardly. On easy problems, good algorithms agree.

# %% tags=["solution"]
rival = r2moead.minimize(problem, "moeadd", seed=1)
figure = surface_grid({"R2-MOEA/D": result.F, "MOEA/DD": rival.F})
