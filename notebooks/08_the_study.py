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
# # 8. The study
#
# **Who wins, when the five algorithms meet on all thirteen problems?** This is the paper's
# experiment (Sections 5.1 and 5.2), with Tables 2 and 3, Figures 7 and 8, and the supplement's
# Figures S1 to S5. Our copy of the paper has none of its table values. Every number here comes
# from our own runs, with reconstructed settings.

# %%
from itertools import combinations

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import r2moead
from r2moead.algorithms import PAPER_ALGORITHMS, label
from r2moead.plots import distributions, figures_folder, save, use_style
from r2moead.plots.fronts import front_grid
from r2moead.problems import DTLZ, WFG
from r2moead.study.scoring import execute, true_front
from r2moead.study.settings import Run
from r2moead.study.statistics import by_instance, mark
from r2moead.study.store import load_front, median_run

use_style()

# %% [markdown]
# The runs come with the package, so nothing here takes long. To see a study of your own, make one
# with `r2moead study --out mine --quick`, and put its folder in the next cell, as in `"../mine"`.
# Its figures then go to `figures/own_study`. The prose describes the shipped study only.

# %%
STUDY = None

# %%
own, stored = STUDY is not None, r2moead.load_results(STUDY)
results = stored if own else stored[stored["algorithm"].isin(PAPER_ALGORITHMS)]
budget = stored.attrs["settings"]["budget"]
print(f"{len(results):,} runs and {results['n_eval'].sum():,} evaluations")
print(f"at {budget:.0%} of the paper's generations")

# %% [markdown]
# ## Is a difference real?
#
# An *instance* is a problem with a number of objectives. The algorithms are random, so each runs
# 21 times on each instance, with seeds 1 to 21. To tell a real difference from luck, the paper
# uses Wilcoxon's *rank-sum test*.
#
# Say that one algorithm scores 1, 2, 3, 5 and another 4, 6, 7, 8. Of the 16 pairs with one score
# from each, the first loses just one, 5 against 4. If the two were really alike, all 70 ways of
# dealing out these eight scores would be equally likely. Only 4 of them are that lopsided, in
# either direction. So the *p-value* is 4/70, or 5.7%. A difference counts as *significant* below
# 5%, and this one just fails.

# %%
scores = set(range(1, 9))
losses = [sum(a > b for a in A for b in scores - set(A)) for A in combinations(scores, 4)]
assert len(losses) == 70 and sum(lost <= 1 or lost >= 15 for lost in losses) == 4
assert mark([1, 2, 3, 5], [4, 6, 7, 8]) == "≈" and mark([1, 2, 3, 4], [5, 6, 7, 8]) == "+"

# %% [markdown]
# ## Table 2: DTLZ
#
# Each entry is the mean $\Delta_2$, with its standard deviation in brackets, and the lowest mean
# is in bold. A rival's mark says that it is significantly better than R2-MOEA/D (+), significantly
# worse (−), or neither (≈). "Gen." is the number of generations.


# %%
def table(name, problems):
    runs = results[results["problem"].isin(problems)]
    if len(runs):
        made = r2moead.compare(runs)
        made.save(figures_folder(own) / name)
        return made


table("table_2", DTLZ)

# %% [markdown]
# Recall the yardsticks of notebook 7. R2-MOEA/D and MOEA/DD sit at them nearly everywhere, so the
# bold type often hangs on late digits. Some entries even lie below the yardstick, in the way that
# notebook 7 showed. The large gaps are failures, such as DBEA's on DTLZ1 and DTLZ3 with many
# objectives, MOMBI-II's with 15, and MOEA/D-PBI's on DTLZ4.
#
# A mark can disagree with the means, as on DTLZ4 with three objectives. The test only asks which
# score of a pair is lower, while one failed run is enough to spoil a mean.

# %% [markdown]
# ## Table 3: WFG

# %%
table("table_3", WFG)

# %% [markdown]
# Here the gaps are real. With 8 and 10 objectives on WFG4 to WFG7, the two algorithms that scale
# their objectives, MOMBI-II and DBEA, lead the three that do not. With 15 objectives, though, DBEA
# often collapses.

# %% [markdown]
# ## The whole study at a glance

# %%
algorithms = sorted(set(results["algorithm"]), key=lambda a: (*PAPER_ALGORITHMS, a).index(a))
means = by_instance(results)[algorithms]
save(distributions.rank_map(means), "ranks", own)

# %% [markdown]
# No block is dark all over. R2-MOEA/D's strength is that it is seldom pale.

# %%
ranks = means.rank(axis=1)
summary = {
    "mean rank": ranks.mean(),
    "first": (ranks == 1).sum(),
    "last": ranks.eq(len(algorithms)).sum(),
}
pd.DataFrame(summary).rename(index=label).round(2)

# %%
if not own:  # what we said of Table 3
    middle = ranks.query("'wfg4' <= problem <= 'wfg7' and n_obj in [8, 10]")
    assert (middle[["mombi2", "dbea"]] <= 2).all(axis=None)

# %% [markdown]
# ## Looking at the fronts
#
# We cannot draw 15 dimensions, so we use *parallel coordinates*: each solution is a line that
# passes through its value of each objective in turn. A good population fills the grey outline of
# the true front. Figure 7 shows each algorithm's median run on DTLZ4.

# %%
m = results["n_obj"].max()
largest = results[results["n_obj"] == m]


def panel(algorithm, problem):
    F = load_front(median_run(largest, algorithm, problem, m), STUDY)
    return F, true_front(problem, m), algorithm


# %%
finished = set(zip(largest["algorithm"], largest["problem"], strict=True))
if panels := {label(a): panel(a, "dtlz4") for a in algorithms if (a, "dtlz4") in finished}:
    save(front_grid(panels, f"DTLZ4, m = {m}: the median runs"), "figure_7", own)

# %% [markdown]
# An objective without a peak is a corner of the front that the run has lost. MOEA/D-PBI loses
# several, and pays for it in Table 2. R2-MOEA/D and MOMBI-II lose one each, though a single lost
# corner hardly shows in $\Delta_2$. A median hides how much runs vary, so Figure 8 shows all of
# them on four WFG problems. Each box holds the middle half of the runs.

# %%
if shown := [p for p in ["wfg2", "wfg4", "wfg6", "wfg8"] if p in set(largest["problem"])]:
    save(distributions.box_plots(largest, shown, algorithms), "figure_8", own)

# %% [markdown]
# The supplement has the median front of every problem, a figure for each algorithm. We write all
# five, and show R2-MOEA/D's. A good rank does not mean a good front: on WFG1 and WFG2 most of the
# grey stays uncovered.

# %%
for number, a in enumerate(PAPER_ALGORITHMS, 1):
    if panels := {p.upper(): panel(a, p) for p in DTLZ + WFG if (a, p) in finished}:
        figure = front_grid(panels, f"{label(a)}, m = {m}: the median runs")
        save(figure, f"figure_s{number}", own)
        if number > 1:
            plt.close(figure)

# %% [markdown]
# ## Rerun a slice
#
# You need not take stored numbers on trust. Here we repeat the first five runs of each algorithm
# on one instance, now. On the machine that made the study the scores are the same to the last
# digit. Another processor may round differently, and a run then takes another path, so we only ask
# for close medians.

# %%
shipped = r2moead.load_results().query("problem == 'wfg4' and n_obj == 3 and seed <= 5")
shipped = shipped.groupby("algorithm")["delta_2"].median()[list(PAPER_ALGORITHMS)]
rows = [execute(Run(a, "wfg4", 3, seed), 1.0).row for a in PAPER_ALGORITHMS for seed in range(1, 6)]
live = pd.DataFrame(rows).groupby("algorithm")["delta_2"].median()[shipped.index]
assert np.allclose(live, shipped, rtol=0.03)

# %%
fig, ax = plt.subplots(figsize=(5.5, 2.4))
ax.plot(shipped, shipped.index.map(label), "o", ms=11, mfc="none", label="shipped")
ax.plot(live, live.index.map(label), "x", color="C3", label="rerun now")
ax.set(xlabel=r"median $\Delta_2$ on WFG4, m = 3", ylim=(4.6, -0.6))
legend = ax.legend(loc="lower left")

# %% [markdown]
# `r2moead study --out mine` repeats everything, and can be stopped and resumed. `docs/study.md`
# says how long that takes.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: on how many of the 20 DTLZ instances does R2-MOEA/D's mean lie within 1% of
#    MOEA/DD's?
# 2. Find an entry of Table 2 whose mean is far above its median. What happened in its runs?

# %% [markdown]
# ## What we learned
#
# - On DTLZ, R2-MOEA/D and MOEA/DD are both close to perfect.
# - On WFG, no algorithm leads everywhere, and scaling the objectives seems to matter.
# - R2-MOEA/D is a steady all-rounder, not often first, but never last.
#
# Next: [9. What holds](09_what_holds.ipynb) sets these results against each of the paper's claims.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** On most of them, although the test finds many of these tiny gaps significant.

# %% tags=["solution"]
dtlz = r2moead.load_results().query("problem in @DTLZ")
ratio = by_instance(dtlz)["r2-moead"] / by_instance(dtlz)["moeadd"]
print((abs(ratio - 1) < 0.01).sum(), "of", len(ratio))

# %% [markdown] tags=["solution"]
# **2.** A few runs failed outright, and the mean remembers them. With few runs, look at medians
# and box plots as well.

# %% tags=["solution"]
skew = (by_instance(dtlz) / by_instance(dtlz, how="median"))[list(PAPER_ALGORITHMS)]
skew.rename(columns=label).stack().nlargest(3).round(1).to_frame("mean / median")
