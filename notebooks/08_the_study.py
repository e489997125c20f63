# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 8. The study
#
# **Is R2-MOEA/D competitive with its four rivals, as the paper claims?** This is the paper's
# experiment (Sections 5.1 and 5.2), with Tables 2 and 3, Figures 7 and 8, and the supplement's
# Figures S1 to S5. Our copy of the paper has none of its table values. Every number here comes
# from our own runs, under one reading of the lost settings. Notebook 9 tries the other readings.

# %%
from itertools import combinations
from math import comb

import numpy as np

import r2moead
from r2moead.book import check
from r2moead.paper import PAPER_ALGORITHMS, PAPER_SIZES
from r2moead.study import by_instance, friedman, median_run

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import matplotlib.pyplot as plt
import pandas as pd

from r2moead.book import expect, keep
from r2moead.paper import DTLZ, WFG, label
from r2moead.plots import (
    box_plots,
    critical_difference,
    dot_rows,
    median_fronts,
    rank_map,
    save,
    save_table,
    show,
    use_style,
)
from r2moead.study import load_front, rank_sum, ray_targets, true_front

use_style()

# %%
shipped = r2moead.load_results()  # the runs come with the package, a row for each
results = shipped[shipped["algorithm"].isin(PAPER_ALGORITHMS)]
print(f"{len(results):,} runs and {results['n_eval'].sum():,} evaluations")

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

# %% name="rank-sum"
lopsided = 0
for first in combinations(range(1, 9), 4):
    second = set(range(1, 9)) - set(first)
    lost = sum(a > b for a in first for b in second)
    lopsided += lost <= 1 or lost >= 15
print(f"{lopsided} of {comb(8, 4)} ways are that lopsided")

# %% jupyter={"source_hidden": true}
# Check the count, and the package's test on these scores
by_the_package = rank_sum([1, 2, 3, 5], [4, 6, 7, 8])[1]
expect(lopsided == 4, "Only 4 of them are that lopsided")
expect(np.isclose(by_the_package, lopsided / 70), "the p-value is 4/70, or 5.7%")
keep(
    n_runs=f"{len(results):,}",
    lopsided=lopsided,
    ways=comb(8, 4),
    p_value=f"{lopsided / comb(8, 4):.1%}",
)


# %% [markdown]
# ## Table 2: DTLZ
#
# Each entry is the mean $\Delta_2$, with its standard deviation in brackets, and the lowest mean
# is in bold. A rival's mark says that it is significantly better than R2-MOEA/D (+), significantly
# worse (−), or neither (≈). "Gen." is the number of generations.


# %% jupyter={"source_hidden": true}
# Lay out Table 2, and save it
table_2 = r2moead.compare(results[results["problem"].isin(DTLZ)])
save_table(table_2, "table_2")
table_2

# %% [markdown]
# Recall the yardsticks of notebook 7. R2-MOEA/D and MOEA/DD mostly sit at them, so the bold type
# often hangs on late digits. Some entries even lie below the yardstick, in the way that notebook 7
# showed. The large gaps are failures, such as DBEA's on DTLZ1 and DTLZ3 with many objectives,
# MOMBI-II's with 15, and MOEA/D-PBI's on DTLZ4.
#
# A bold entry can carry a minus, as on DTLZ4 with three objectives. That is not a misprint. The
# test asks only which score of a pair is lower, while one failed run of R2-MOEA/D is enough to
# spoil its mean.

# %% [markdown]
# ## Table 3: WFG

# %% jupyter={"source_hidden": true}
# Lay out Table 3, and save it
table_3 = r2moead.compare(results[results["problem"].isin(WFG)])
save_table(table_3, "table_3")
middle = by_instance(results).rank(axis=1).query("'wfg4' <= problem <= 'wfg7' and n_obj in [8, 10]")
leading = (middle[["mombi2", "dbea"]] <= 2).all(axis=None)
expect(leading, "With 8 and 10 objectives on WFG4 to WFG7 … MOMBI-II and DBEA, lead")
table_3

# %% [markdown]
# **MOEA/DD's entries flatter it on WFG2 and WFG3.** As in its own paper, its first population gets
# arbitrary regions, and on WFG3 about half of those random points can stay to the end. With the
# regions assigned by angle it loses all three of its first places on WFG3 (notebook 15).
#
# Here the gaps are real. With 8 and 10 objectives on WFG4 to WFG7, the two algorithms that scale
# their objectives, MOMBI-II and DBEA, lead the three that do not. With 15 objectives, though, DBEA
# often collapses. And a good place is not a good front. Here is how far R2-MOEA/D's mean on WFG4
# lies above the perfect run of notebook 7.

# %% jupyter={"source_hidden": true} name="above-perfect"
# Measure the gap to a perfect run
on_wfg4 = by_instance(shipped).loc["wfg4", "r2-moead"]
perfect = [r2moead.delta_p(ray_targets("wfg4", m), true_front("wfg4", m)) for m in on_wfg4.index]
(100 * (on_wfg4 / perfect - 1)).round().astype(int).rename_axis("m").to_frame("% above").T

# %% [markdown]
# ## The whole study at a glance
#
# Ranks say less than scores, but they let us see all 65 instances at once. The paper ranks by
# $\Delta_2$. Other measures worth trying are `"delta_1"`, `"gd"` and `"igd"`.

# %%
measure = "delta_2"
means = by_instance(results, measure)[list(PAPER_ALGORITHMS)]  # a row for each instance
test = friedman(means)

# %% jupyter={"source_hidden": true} name="ranks"
# Draw the ranks
measured = {"delta_2": r"$\Delta_2$"}.get(measure, f"`{measure}`")
show(
    rank_map(means),
    f"Each algorithm's rank by mean {measured} on each instance, where 1 and dark is lowest.",
    alt="Five grids of problems by sizes, shaded and numbered from 1 to 5.",
    saved_as="ranks",
)

# %% [markdown]
# R2-MOEA/D is mostly in the darker half, and each rival has pale stretches. But is the best *mean
# rank* more than luck? *Friedman's test* asks whether the five could all be alike, by how far their
# mean ranks stray from the middle. If not, Nemenyi's *critical difference* says how far apart two
# of them must lie to differ significantly (Demšar 2006).

# %% jupyter={"source_hidden": true} name="critical-difference"
# Draw the mean ranks
ranks, gap = test.mean_ranks, test.critical_difference
show(
    critical_difference(test),
    f"The mean ranks over {test.n_instances} instances; Friedman's test gives p = "
    f"{test.p_value:.0e}. Two algorithms differ significantly if their bars do not overlap. The "
    "grey band prolongs the leader's bar.",
    alt="Five horizontal bars of equal length, each centred on an algorithm's mean rank.",
)
level = list(ranks.index[ranks < ranks.iloc[0] + gap])
expect(test.p_value < 0.05, "the five are not all alike")
expect(level == ["r2-moead", "mombi2", "moeadd"], "R2-MOEA/D leads, level with two rivals")
expect(round(gap, 2) == 0.76, "less than the critical difference, 0.76")
keep(critical_difference=f"{gap:.2f}")

# %% [markdown]
# The five are not all alike. R2-MOEA/D has the best mean rank, and is significantly ahead of DBEA
# and MOEA/D-PBI. But its lead over MOMBI-II and MOEA/DD is less than the critical difference, 0.76,
# so this test cannot order those three. It also treats the instances as independent, which five
# sizes of one problem are not quite.
#
# Notebook 6 warned that MOMBI-II comes in two versions. Here is the same map with PlatEMO's.

# %% jupyter={"source_hidden": true}
# Draw the ranks with PlatEMO's MOMBI-II
with_platemo = by_instance(shipped, measure)[["r2-moead", "mombi2-platemo", *PAPER_ALGORITHMS[2:]]]
show(
    rank_map(with_platemo),
    "The same ranks with PlatEMO's version of MOMBI-II.",
    alt="Five shaded grids as before, with another MOMBI-II in the second.",
    saved_as="ranks_platemo",
)


# %% jupyter={"source_hidden": true} name="standing"
# Sum up the ranks
def standing(means):
    ranks = means.rename(columns={"mombi2-platemo": "mombi2"}).rank(axis=1)
    firsts, lasts = (ranks == 1).sum(), (ranks == 5).sum()
    return pd.DataFrame({"mean rank": ranks.mean(), "first": firsts, "last": lasts})


both = pd.concat({"here:": standing(means), "with PlatEMO's:": standing(with_platemo)}, axis=1)
leaders = set(both.xs("mean rank", axis=1, level=1).idxmin())
expect(leaders == {"r2-moead"}, "with either MOMBI-II, R2-MOEA/D has the best mean rank")
both.rename(index=label).round(2)

# %% [markdown]
# PlatEMO's is a much weaker rival on WFG. With either, R2-MOEA/D has the best mean rank. That is
# what competitive looks like: it gets there by seldom doing badly, more than by often coming
# first.

# %% [markdown]
# ## Looking at the fronts
#
# We cannot draw 15 dimensions, so we use *parallel coordinates*: each solution is a line that
# passes through its value of each objective in turn. A good population fills the grey outline of
# the true front. Figure 7 shows each algorithm's median run on DTLZ4.

# %%
pictured = "dtlz4"  # try any of the thirteen; their fronts are stored for m = 15
medians = {a: median_run(results, a, pictured, n_obj=max(PAPER_SIZES)) for a in PAPER_ALGORITHMS}

# %% jupyter={"source_hidden": true} name="figure-7"
# Draw Figure 7
titled = {label(algorithm): run for algorithm, run in medians.items()}
show(
    median_fronts(titled, f"{pictured.upper()}, m = 15: the median runs"),
    f"Each algorithm's median run on {pictured.upper()}, in parallel coordinates over the true "
    "front in grey. An objective without a peak is a corner of the front that the run has lost.",
    alt="Five panels of criss-crossing lines with a peak at nearly each objective; some"
    " panels have gaps.",
    number=7,
    saved_as="figure_7",
)
expect(pictured == "dtlz4", "Figure 7 shows each algorithm's median run on DTLZ4")

# %% [markdown]
# MOEA/D-PBI loses several corners, and pays for it in Table 2. But look at R2-MOEA/D, whose entry
# there is in bold. Its median run has lost the third objective altogether.

# %% jupyter={"source_hidden": true}
# Measure that run
run = median_run(shipped, "r2-moead", "dtlz4", 15)
F, front = load_front(run), true_front("dtlz4", 15)
ratio = r2moead.delta_p(F, front) / r2moead.delta_p(ray_targets("dtlz4", 15), front)
expect(F[:, 2].max() < 1e-3, "its median run has lost the third objective")
expect(abs(ratio - 1) < 0.005, "the score cannot tell that run from a perfect one")
print(f"the largest f3 of any member is {F[:, 2].max():.3f}, and the front reaches 1")
print(f"yet its score is {ratio:.3f} times that of a perfect run")
keep(lost_corner_ratio=f"{ratio:.3f}")

# %% [markdown]
# This is the best evidence against $\Delta_2$ that we have: with 15 objectives it cannot tell a
# perfect run from one that misses a whole dimension of the front. A median also hides how much runs
# vary, so Figure 8 shows all of them on four WFG problems.

# %% jupyter={"source_hidden": true} name="figure-8"
# Draw Figure 8
show(
    box_plots(results, ["wfg2", "wfg4", "wfg6", "wfg8"], PAPER_ALGORITHMS),
    r"$\Delta_2$ of each run on four WFG problems with 15 objectives. A box holds the "
    "middle half of an algorithm's runs, and further left is better.",
    alt="Four panels of five horizontal box plots, with each run as a small marker.",
    number=8,
    saved_as="figure_8",
)

# %% [markdown]
# The supplement has the median front of every problem, a figure for each algorithm. We write all
# five, and show R2-MOEA/D's. A good rank does not mean a good front: on WFG1 and WFG2 most of the
# grey stays uncovered.


# %% jupyter={"source_hidden": true}
# Save Figures S1 to S5, and show the first
def supplement(algorithm):
    runs = {name.upper(): median_run(results, algorithm, name, 15) for name in DTLZ + WFG}
    return median_fronts(runs, f"{label(algorithm)}, m = 15: the median runs")


show(
    supplement("r2-moead"),
    "The median run of R2-MOEA/D on each problem with 15 objectives, over the true front (grey). "
    "On DTLZ it comes close to the outline, though it has lost $f_3$ on DTLZ4. On WFG1 to WFG3 it "
    "is far from it.",
    alt="Thirteen panels of parallel coordinates, one for each problem.",
    number="S1",
    saved_as="figure_s1",
)
for number, rival in enumerate(PAPER_ALGORITHMS[1:], 2):
    save(supplement(rival), f"figure_s{number}")
    plt.close()

# %% [markdown]
# ## Rerun a slice
#
# You need not take stored numbers on trust. Here we repeat the first five runs of each algorithm
# on one instance, now. On the machine that made the study the scores are the same to the last
# digit. Another processor may round differently, and a run then takes another path, so we only ask
# for close medians.

# %%
problem = r2moead.get_problem("wfg4", n_obj=3)
live = []
for algorithm in PAPER_ALGORITHMS:
    runs = [r2moead.minimize(problem, algorithm, seed=seed) for seed in range(1, 6)]
    live.append(r2moead.score_fronts(runs, problem.name, algorithm))

# %% jupyter={"source_hidden": true} name="rerun"
# Draw the runs beside the stored ones
now = pd.concat(live)
then = results.merge(now[["algorithm", "problem", "n_obj", "seed"]])
panels = {}
for title, runs in [("as shipped", then), ("rerun now", now)]:
    panels[title] = {
        label(a): runs.loc[runs["algorithm"] == a, "delta_2"] for a in PAPER_ALGORITHMS
    }
show(
    dot_rows(panels, rf"$\Delta_2$ on {problem.name.upper()}, m = {problem.n_obj}"),
    "Runs of each algorithm as shipped, and the same runs made just now.",
    alt="Two panels with a row of marks for each algorithm.",
)
ratios = by_instance(now, how="median") / by_instance(then, how="median")
expect(lambda: np.allclose(ratios, 1, rtol=0.03), "the medians are close to the shipped ones")

# %% [markdown]
# In a clone, `make study` repeats all 6,825 runs, and writes a report on them: these tables and
# figures, the verdicts, and how many runs agree with ours. It can be stopped and resumed. For a
# study of your own, use `r2moead study --out mine`, and then `r2moead report mine`.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: with `measure = "gd"`, which asks only for convergence, which rival
#    climbs the most?
# 2. Find an entry of Table 2 whose mean is far above its median. What happened in its runs?

# %% [markdown]
# 3. **Write it.** The NumPy array `means` has a row per instance and a column per algorithm,
#    without ties. Give each algorithm's mean rank, where the lowest mean of a row has rank 1.


# %%
def mean_ranks(means):
    # Your code here.
    return None


check(mean_ranks)

# %% [markdown]
# ## What we learned
#
# - Under this reading R2-MOEA/D is competitive. It has the best mean rank of the five, though not
#   significantly better than MOMBI-II's or MOEA/DD's.
# - On DTLZ, it and MOEA/DD score about as well as a perfect run, though that score can hide a lost
#   corner.
# - On WFG the lead changes hands from instance to instance, and scaling the objectives seems to
#   matter.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** MOEA/D-PBI, from last to third. It converges well, and pays only for its gaps.

# %% tags=["solution"]
by_gd = friedman(by_instance(results, "gd")).mean_ranks
by_gd.rename(index=label).round(2).to_frame("mean rank by GD").T

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check its places
expect(by_gd.index[2] == ranks.index[-1] == "moead-pbi", "MOEA/D-PBI goes from last to third")

# %% [markdown] tags=["solution"]
# **2.** A few runs failed outright, and the mean remembers them. With few runs, look at medians
# and box plots as well.

# %% tags=["solution"] jupyter={"source_hidden": true}
# List the three entries whose mean is furthest above the median
dtlz = results[results["problem"].isin(DTLZ)]
skew = (by_instance(dtlz) / by_instance(dtlz, how="median"))[list(PAPER_ALGORITHMS)]
skew.rename(columns=label).stack().nlargest(3).round(1).to_frame("mean / median")


# %% [markdown] tags=["solution"]
# **3.** A rank is one more than the number of better entries in the row.


# %% tags=["solution"]
def solution(means):
    ranks = [[1 + (row < value).sum() for value in row] for row in means]
    return np.mean(ranks, axis=0)


check(solution, "mean_ranks")

# %% [markdown]
# ## Next
#
# [9. What holds](09_what_holds.ipynb) asks how much of this survives the other readings.
