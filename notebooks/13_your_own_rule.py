# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 13. A rule of your own
#
# **Can you choose better than the paper does?** The paper's whole idea is one function, which says
# which solution goes. We call such a function a *rule*. In this project you write a rule, and run
# it inside the paper's loop. Then you test it as the paper tests its own.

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
# A rule gets three arguments.
#
# - `F` has the objectives of the $N + 1$ solutions, a row for each. The last row is the child.
# - `V` has the $N$ reference vectors.
# - `ideal` is the ideal point, as it was before the child.
#
# It returns the number of the row to remove. Here is a greedy rule, which removes the solution that
# is furthest from the ideal point.


# %% name="greedy"
def greedy(F, V, ideal):
    Y = F - np.minimum(ideal, F[-1])
    return np.linalg.norm(Y, axis=1).argmax()


# %% [markdown]
# Give the rule to `minimize`, in place of an algorithm's name. Children are bred, and the vectors
# are adapted, just as in notebook 5. A rule in plain Python is slow, so we use a small population
# and a short run.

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
    alt="The last population of each rule, in the space of the objectives. With the original "
    "values, the greedy rule's is one spot, and that of the paper's rule covers the sphere.",
)
on_sphere = np.linalg.norm(by_greed.F, axis=1).max() < 1.05
expect(on_sphere, "The greedy rule reaches the sphere")
expect(np.ptp(by_greed.F, axis=0).max() < 0.1, "its whole population ends in one spot")

# %% [markdown]
# The greedy rule reaches the sphere. But its whole population ends in one spot. When did it go
# wrong? With `history=True`, a run keeps the population of each generation. So we can score each
# generation by notebook 7's $\Delta_2$.

# %%
front = dtlz2.pareto_front()[::10]  # each tenth point, for speed
progress = {
    name: pd.Series([r2moead.delta_p(F, front) for F in run.history.F])
    for name, run in [("greedy", by_greed), ("r2-moead", by_paper)]
}

# %% jupyter={"source_hidden": true} name="convergence"
# Draw the scores over time
show(
    convergence(progress),
    "The score of both runs after each generation.",
    alt="Δ2 against the generation, for both rules. With the original values, the greedy rule's "
    "dips and then rises above its start, and that of the paper's rule falls steadily.",
)
greed, paper = progress.values()
expect(greed.min() < greed.iloc[0], "At first greed pays")
expect(greed.iloc[0] < greed.iloc[-1], "the run ends worse than it began")
expect(paper.iloc[-1] < 0.3 * paper.iloc[0], "The paper's rule goes on improving")

# %% [markdown]
# At first greed pays, since it throws out the solutions that lag behind. Then the population
# huddles together, and the run ends worse than it began. The paper's rule goes on improving.
#
# So a rule needs two forces. One pushes the population towards the front, and the other spreads it
# along the front.

# %% [markdown]
# ## The contest
#
# One run is not evidence. So we run each of the two rules seven times, on DTLZ2 and on WFG4. We
# score each run, and let the rank-sum test of notebook 8 decide.


# %%
def contest(rule):
    scores = []
    for name in ["dtlz2", "wfg4"]:
        problem = r2moead.get_problem(name, n_obj=3)
        for title, entrant in [("r2-moead", "r2-moead"), (rule.__name__, rule)]:
            runs = [r2moead.minimize(problem, entrant, seed=seed, **small) for seed in range(7)]
            scores.append(r2moead.score_fronts(runs, name, title))
    return r2moead.compare(pd.concat(scores))


greedy_table = contest(greedy)

# %% [markdown]
# `contest` returns a table like Tables 2 and 3. Its digits vary from one processor to another, so
# here we print only its last row. That row has three counts. They are the numbers of problems on
# which the rule is significantly better than the paper's (+), significantly worse (−), or neither
# (≈).


# %% jupyter={"source_hidden": true}
# Print the table's last row
def tally(table):
    better, worse, neither = table.cells.iloc[-1, -1].split(" / ")
    return f"against R2-MOEA/D: better on {better}, worse on {worse}, and neither on {neither}"


print(tally(greedy_table))


# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: make `greedy` always remove the child, row `len(F) - 1`. What does that
#    amount to?
# 2. **The project.** Write `my_rule` below. You might ask R2 at each step, and not only when the
#    ideal point moves. You might remove dominated solutions first. Or you might let $\theta$ grow
#    with the distance from the front. `check` tests whether your rule reaches a front and spreads
#    over it. Once it passes, the cell enters it in the contest.
# 3. Read your table. If it has the mark ≈, does that show that the two rules are equal? If you
#    tried ten rules and report the best, what is your p-value worth? Test the winner once more, on
#    problems that you have not used.


# %%
def my_rule(F, V, ideal):
    # Your code here.
    return None


feedback = check(my_rule)
contest(my_rule) if feedback else feedback


# %% [markdown]
# ## In the full study
#
# A short run with a small population is not the contest of notebook 8. For that, give your rule to
# `run_study`. It uses the same population size and number of generations as Tables 2 and 3. So your
# runs can stand beside the stored runs behind those tables.
#
# The next cell makes four such runs on DTLZ2. Until `my_rule` passes its check, the greedy rule
# stands in for it.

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
    f"The {len(mine)} runs of `{entrant.__name__}`, made just now"
    + (", below the stored runs of the five algorithms." if len(same_instance) else "."),
    alt="Box plots of Δ2, with a row for each algorithm. The last row is the rule that was just "
    "run, and further left is better.",
)
if len(same_instance):
    print(tally(r2moead.compare(everyone)))

# %% [markdown]
# To go further, give `run_study` more problems, 21 runs, and a folder that you keep. If you stop
# it, the same call goes on from there. First it repeats one stored run, and it refuses to go on if
# that ends otherwise. So two rules never share a name. Each run gets a fresh copy of your rule, so
# the rule may keep a counter, or draw random numbers.
#
# Afterwards, `r2moead.report(everyone, "my_report")` writes the tables and figures. With
# `against="my_rule"`, its marks compare each algorithm with your rule. With `measure="hv"`, it goes
# by the hypervolume.
#
# If your rule is too slow, compile it with `numba.njit`, from the library Numba.
#
# ## What we learned
#
# - A steady-state algorithm is a loop and a rule, and the rule is a few lines.
# - A rule needs one force towards the front, and another that spreads along it.
# - A fair contest gives everyone the same budget, and uses many seeds and a statistical test. Its
#   problems played no part in the design.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** No child ever gets in, so the first random population stays for ever.


# %% tags=["solution"]
def conservative(F, V, ideal):
    return len(F) - 1


sphere = r2moead.get_problem("dtlz2", n_obj=3)
run = r2moead.minimize(sphere, conservative, seed=1, history=True, pop_size=28, generations=10)
print("members that have changed:", (run.history.F[0] != run.F).any(axis=1).sum())


# %% [markdown] tags=["solution"]
# **2.** Here is one of many answers. It asks R2 at each step, so a solution that wins a vector is
# safe. Each other solution is measured by its lowest PBI on any vector. The one for which that is
# largest goes.


# %% tags=["solution"]
def solution(F, V, ideal):
    z = np.minimum(ideal, F[-1])
    best_pbi = pbi(F, V, z).min(axis=1)
    best_pbi[tchebycheff(F, V, z).argmin(axis=0)] = -np.inf  # winners are safe
    return best_pbi.argmax()


check(solution, "my_rule")

# %% [markdown] tags=["solution"]
# **3.** A mark of ≈ says only that seven runs could not tell the rules apart. And among ten rules
# that are no better than the paper's, one will often pass a 5% test by luck. That is why notebooks
# 10 and 12 end with problems that played no part in the design.

# %% [markdown]
# ## Next
#
# That is the last chapter. The [glossary](14_glossary.ipynb) has the book's terms, settings and
# sources, and two appendices follow it.
