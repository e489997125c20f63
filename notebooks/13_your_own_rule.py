# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 13. A rule of your own
#
# **Can you choose better than the paper does?** Its whole idea is one function, which says who
# goes. In this project you write that function, run it inside the paper's loop, and test it as the
# paper tests its own.

# %%
import tempfile

import numpy as np
import pandas as pd

import r2moead
from r2moead.book import check
from r2moead.paper import PAPER_ALGORITHMS, pbi, tchebycheff

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
from r2moead.book import expect
from r2moead.plots import box_plots, convergence, show, surface_grid, use_style

use_style()


# %% [markdown]
# ## A rule is a function
#
# A rule gets what `select` gets: the $N + 1$ rows `F`, of which the last is the child, the vectors
# `V`, and the ideal point as it was before the child. It returns the row to remove. Here is a
# greedy one, which removes whoever is furthest from the ideal point. Change it as you like: the
# pictures follow.


# %% name="greedy"
def greedy(F, V, ideal):
    Y = F - np.minimum(ideal, F[-1])
    return np.linalg.norm(Y, axis=1).argmax()


# %% [markdown]
# Give it to `minimize` in place of an algorithm's name. Breeding and the adaptation of the vectors
# stay as in the paper. Plain Python is slow, so we use a small population and a short run.

# %%
small = {"pop_size": 28, "generations": 100}
dtlz2 = r2moead.get_problem("dtlz2", n_obj=3)
by_greed = r2moead.minimize(dtlz2, greedy, seed=1, history=True, **small)
by_paper = r2moead.minimize(dtlz2, "r2-moead", seed=1, history=True, **small)

# %% jupyter={"source_hidden": true} name="greedy-run"
# Draw both populations
show(
    surface_grid({"greedy": by_greed.F, "the paper's rule": by_paper.F}, top=1),
    f"Where two rules end, in the same loop on {dtlz2.name.upper()}.",
    alt="Two scatter plots: one of the greedy rule's population, and one of the paper's.",
)
expect(np.ptp(by_greed.F, axis=0).max() < 0.1, "the greedy rule's population ends in one spot")

# %% [markdown]
# The greedy rule reaches the sphere, but its whole population ends in one spot. When did it go
# wrong? A run keeps its `history`, so we can score it as it goes, by notebook 7's $\Delta_2$.

# %%
front = dtlz2.pareto_front()[::10]
progress = {
    name: pd.Series([r2moead.delta_p(F, front) for F in run.history.F])
    for name, run in [("greedy", by_greed), ("r2-moead", by_paper)]
}

# %% jupyter={"source_hidden": true} name="convergence"
# Draw the scores over time
show(
    convergence(progress),
    "The score of both runs after each generation.",
    alt="Two curves over the generations, which start from the same score.",
)
greed, paper = progress.values()
expect(greed.min() < greed.iloc[0] < greed.iloc[-1], "it ends worse than it began")
expect(paper.iloc[-1] < 0.3 * paper.iloc[0], "the paper's rule goes on improving")

# %% [markdown]
# At first greed pays, since it throws out the stragglers. Then the population huddles together, and
# it ends worse than it began. The paper's rule goes on improving. A rule needs a force towards the
# front, *and* one that spreads along it.

# %% [markdown]
# ## The contest
#
# One picture is not evidence. We run both rules seven times on two problems, score each run, and
# let the rank-sum test of notebook 8 decide.


# %%
def contest(rule):
    scores = []
    for name in ["dtlz2", "wfg4"]:
        problem = r2moead.get_problem(name, n_obj=3)
        for title, entrant in [("r2-moead", "r2-moead"), (rule.__name__, rule)]:
            runs = [r2moead.minimize(problem, entrant, seed=seed, **small) for seed in range(7)]
            scores.append(r2moead.score_fronts(runs, name, title))
    return r2moead.compare(pd.concat(scores))


# %% [markdown]
# The table is like Tables 2 and 3. Its digits vary from one processor to another, so here we print
# only its last row. That counts the problems on which the rule is significantly better than the
# paper's (+), significantly worse (−), or neither (≈).


# %% jupyter={"source_hidden": true}
# Run the contest, and print its last row
def tally(table):
    signs, counts = table.cells.iloc[-1, 0], table.cells.iloc[-1, -1]
    return f"{signs}: {counts}"


print(tally(contest(greedy)))


# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: make `greedy` always remove the child, row `len(F) - 1`. What does that
#    amount to?
# 2. **The project.** Write `my_rule` below. Some ideas: ask R2 at each step, and not only when the
#    ideal point moves; remove dominated solutions first; or let $\theta$ grow with the distance
#    from the front. `check` tries whether your rule reaches a front and spreads over it. Once it
#    does, the cell enters it in the contest, and the next section in the study.
# 3. Read your table. Where is the mark ≈, and does that show that the rules are equal? If you tried
#    ten rules and report the best, what is your p-value worth? Test the winner once more, on
#    problems that you have not used.


# %%
def my_rule(F, V, ideal):
    # Your code here.
    return None


feedback = check(my_rule)
contest(my_rule) if feedback else feedback


# %% [markdown]
# ## On the paper's terms
#
# A short run with a small population is not the paper's contest. `run_study` takes a rule as it
# takes a name, and gives it the paper's population and budget. So its runs can stand beside the
# shipped ones. Until `my_rule` passes its check, the greedy rule stands in for it.

# %%
entrant = my_rule if feedback else greedy
five = list(PAPER_ALGORITHMS)
instance = {"problems": ["dtlz2"], "objectives": [3]}
with tempfile.TemporaryDirectory() as folder:
    mine = r2moead.run_study(folder, algorithms=[entrant], runs=4, progress=False, **instance)

shipped = r2moead.load_results().query("algorithm in @five")
same_instance = shipped.merge(mine[["problem", "n_obj"]].drop_duplicates())
everyone = pd.concat([same_instance, mine])

# %% jupyter={"source_hidden": true} name="in-the-study"
# Draw the runs, and print the marks
show(
    box_plots(everyone, instance["problems"], list(everyone["algorithm"].unique())),
    f"The runs of `{entrant.__name__}`, made just now at the paper's budget, below the shipped "
    "runs of the paper's algorithms.",
    alt="A box plot for each of the five algorithms, and one for the reader's rule.",
)
if len(same_instance):
    print(tally(r2moead.compare(everyone)))

# %% [markdown]
# To go further, give `run_study` a folder that lasts, more problems and 21 runs. It resumes where
# it stopped, and refuses a rule that has changed since. `r2moead.report(everyone, "my_report")`
# then writes the tables and figures. A rule that `numba.njit` has compiled runs faster.
#
# ## What we learned
#
# - A steady-state algorithm is a loop and a rule, and the rule is a few lines.
# - A rule needs one force towards the front, and another that spreads along it.
# - A fair contest has the same budget, many seeds, a test, and problems that played no part in the
#   design.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** The first random population, for ever.


# %% tags=["solution"]
def conservative(F, V, ideal):
    return len(F) - 1


run = r2moead.minimize(dtlz2, conservative, seed=1, history=True, pop_size=28, generations=10)
print("members that have changed:", (run.history.F[0] != run.F).any(axis=1).sum())


# %% [markdown] tags=["solution"]
# **2.** One of many answers: ask R2 at each step, and remove the member of $L$ whose best PBI is
# worst.


# %% tags=["solution"]
def solution(F, V, ideal):
    z = np.minimum(ideal, F[-1])
    best_pbi = pbi(F, V, z).min(axis=1)
    best_pbi[tchebycheff(F, V, z).argmin(axis=0)] = -np.inf  # winners are safe
    return best_pbi.argmax()


check(solution, "my_rule")

# %% [markdown] tags=["solution"]
# **3.** A mark of ≈ says only that seven runs could not tell the rules apart. Among ten rules that
# are all as good as the paper's, one will often pass a 5% test by luck, which is why notebooks 10
# and 12 keep unseen problems for the end.

# %% [markdown]
# ## Next
#
# That is the end of the book. The [glossary](14_glossary.ipynb) has its terms, settings and
# sources.
