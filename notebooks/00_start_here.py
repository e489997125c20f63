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
# You need Python and some NumPy, but not the paper. Our copy of it has the prose and the
# pseudocode, without their symbols. So its equations and settings are reconstructed, and its tables
# come from our own runs. Where a caption says that a figure is *redrawn*, we drew our own from the
# paper's description of it.

# %% [markdown]
# ## The problem
#
# A design should be cheap, light and strong. Those aims are its *objectives*, and no design is best
# in all three. So we look for the *front*: the designs that cannot improve in one objective without
# getting worse in another.
#
# The paper's algorithm, R2-MOEA/D, keeps a *population* of designs. Again and again it breeds one
# new design, and then throws one design out. Its whole idea lies in the choice of which to throw
# out. One *generation* is as many such steps as the population has members.
#
# Let us run it once, on a test problem called DTLZ2. Its front is part of a sphere of radius 1. In
# Jupyter, **choose Run, then Run All Cells.** The very first run compiles the algorithm, which
# takes some seconds. Afterwards, change any of the four named values below, and run all again. Try
# the problem `"wfg4"`, or five objectives.

# %%
import numpy as np

import r2moead
from r2moead.book import check

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import pandas as pd

from r2moead.book import expect
from r2moead.paper import PAPER_ALGORITHMS, label, shipped_table
from r2moead.plots import show, surface_grid, use_style
from r2moead.study import by_instance

use_style()

# %%
name = "dtlz2"
n_obj = 3  # the number of objectives
algorithm = "r2-moead"
generations = 250

problem = r2moead.get_problem(name, n_obj)
result = r2moead.minimize(problem, algorithm, seed=1, generations=generations, history=True)
print(f"{len(result.F)} designs, after trying {result.n_eval:,}")

# %% jupyter={"source_hidden": true} name="first-run"
# Draw the run
shown = {"at the start": result.history.F[0], "at the end": result.F}
mark = "dot is a design, and each axis an objective" if n_obj <= 3 else "line is a design"
show(
    surface_grid(shown | {"the true front": problem.pareto_front()}),
    f"One run of {label(algorithm)} on {problem.name.upper()}, for {generations} generations. "
    f"Each {mark}. Lower is better.",
    alt="Three plots. The first population is a loose cloud. The last one is an even grid on an "
    "eighth of a sphere, which is the shape of the true front beside it.",
)
on_sphere = abs(np.median(np.linalg.norm(result.F, axis=1)) - 1) < 0.01
expect(name.lower() == "dtlz2", "a test problem called DTLZ2")
expect(on_sphere, "the random cloud settles on the sphere")

# %% [markdown]
# The random cloud settles on the sphere, evenly spread. The hard part is to do that with 15
# objectives.

# %% [markdown]
# ## What the paper says, and what we found
#
# The paper chooses the design to throw out by two ideas together. One is a score for whole sets of
# designs, called R2. (That is only a name, and no relative of the $R^2$ of statistics.) The other
# sorts the designs into regions, and thins out the crowded ones.
#
# The paper's main claim is that this is competitive with four rival algorithms. It tries them on 13
# test problems, from two families called DTLZ and WFG. Each problem comes with 3, 5, 8, 10 and 15
# objectives, which makes 65 contests. We reran them all, and ranked the five algorithms in each,
# from 1 for the best to 5 for the worst. The score is the distance to the true front, and not R2.

# %% jupyter={"source_hidden": true} name="mean-ranks"
# Sum up the ranks in the runs that come with the package
means = by_instance(r2moead.load_results())
ranks = means[list(PAPER_ALGORITHMS)].rank(axis=1)
table = pd.DataFrame(
    {"mean rank": ranks.mean(), "times first": (ranks == 1).sum(), "times last": (ranks == 5).sum()}
).sort_values("mean rank")
ours = table.loc["r2-moead"]
tally = shipped_table("tally").set_index("claim")["readings"]  # as notebook 9 works it out
expect(len(ranks) == 65, "which makes 65 contests")
expect(
    table.index[0] == "r2-moead" and ours["times last"] == 0, "best mean rank, and is never last"
)
expect(table.at["mombi2", "times first"] > ours["times first"], "MOMBI-II comes first more often")
expect(tally["H1"] == tally.max(), "R2-MOEA/D stays competitive in all of them")
with_other = means[[*PAPER_ALGORITHMS, "mombi2-platemo"]].drop(columns="mombi2")
expect(with_other.idxmin(axis=1).mode()[0] == "r2-moead", "R2-MOEA/D comes first most often")
table.rename(index=label).round(2)


# %% [markdown]
# So the main claim holds. R2-MOEA/D has the best mean rank, and is never last. Its rival MOMBI-II
# comes first more often, but that hangs on a choice of ours. MOMBI-II exists in two versions, and
# the paper does not say which it ran. With the other one, R2-MOEA/D comes first most often.
#
# We had to guess other settings too. So notebook 9 tries 512 combinations of settings, in which the
# five algorithms breed alike. R2-MOEA/D stays competitive in all of them. There is one doubt. A
# new design mixes the variables of two old ones: all of them, or only half. If R2-MOEA/D mixes all
# while its rivals mix half, it can fall behind on DTLZ.
#
# And what of R2? The paper itself reports that nearly all steps do without it. When we take it out
# of R2-MOEA/D, the scores hardly change. Notebook 10 shows that, and the later notebooks ask
# whether R2 can do more.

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
# | [9. What holds](09_what_holds.ipynb) | which of the paper's claims hold |
# | [10. Beyond the paper](10_beyond_the_paper.ipynb) | which parts do the work |
# | [11. Your own problem](11_your_own_problem.ipynb) | how to use it on a real design |
# | [12. Without a lattice](12_without_a_lattice.ipynb) | how R2 can do more |
# | [13. A rule of your own](13_your_own_rule.ipynb) | whether you can do better |
# | [14. Glossary](14_glossary.ipynb) | the terms, settings and sources |
# | [15. Checking the rivals](15_checking_the_rivals.ipynb) | whether the contest is fair |
# | [16. Every claim](16_every_claim.ipynb) | the whole record, for referees |
#
# Notebooks 1 to 9 follow the paper, and 10 to 13 go beyond it. Each of those ends with exercises.
# One exercise asks you to write code. The last three notebooks are for looking things up.
#
# The code in sight is the argument. Cells that only draw, lay out a table or check what the text
# says are *folded*. Jupyter shows their first line in grey, and a click opens them. On paper they
# are left out.
#
# The text describes the values that we chose, and you are meant to try others. Your values may make
# a sentence of the text untrue. A folded cell then prints "No longer true here", quotes that
# sentence, and lets the notebook go on. The figures that you draw in this way are saved in
# `figures/new`, so the originals in `figures` stay.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: is the population on the front after `generations = 10`?
# 2. Go back to 250 generations, and set `algorithm` to `"moeadd"`, which is the rival MOEA/DD. Can
#    you tell its picture from R2-MOEA/D's?

# %% [markdown]
# 3. **Write it.** The array `F` has a row for each design, with its objectives. A design is on
#    DTLZ2's front if that row's distance from the origin is 1. Give the share of the rows whose
#    distance is below `1 + margin`. When you run the cell, `check` tries your function and says how
#    you are doing.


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
dtlz2 = r2moead.get_problem("dtlz2", 3)
early = r2moead.minimize(dtlz2, seed=1, generations=10)
radius = np.median(np.linalg.norm(early.F, axis=1))
print(f"the median distance from the origin is {radius:.1f}")

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check that
expect(radius > 1.03, "the designs are still well outside it")

# %% [markdown] tags=["solution"]
# **2.** Hardly. On easy problems, good algorithms agree.

# %% tags=["solution"]
original = r2moead.minimize(dtlz2, "r2-moead", seed=1, generations=250)
rival = r2moead.minimize(dtlz2, "moeadd", seed=1, generations=250)

# %% jupyter={"source_hidden": true} name="rival-run" tags=["solution"]
# Draw both
show(
    surface_grid({"R2-MOEA/D": original.F, "the rival, MOEA/DD": rival.F}),
    "The final populations of R2-MOEA/D and of MOEA/DD, on DTLZ2.",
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
