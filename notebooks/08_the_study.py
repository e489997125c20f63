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
# from our own runs. Where a setting is lost too, we use a default of our own. Notebook 9 tries
# others.

# %%
from itertools import combinations
from math import comb

import numpy as np

import r2moead
from r2moead.book import check
from r2moead.paper import PAPER_ALGORITHMS, label
from r2moead.study import by_instance, friedman

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import pandas as pd

from r2moead.book import expect, is_known, keep
from r2moead.paper import DTLZ, WFG
from r2moead.plots import (
    critical_difference,
    dot_rows,
    fronts_of,
    fronts_on,
    rank_map,
    save,
    save_table,
    show,
    use_style,
    wfg_boxes,
)
from r2moead.study import load_front, median_run, rank_sum, ray_targets, true_front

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
# Say that one algorithm scores 1, 2, 3, 5 and another 4, 6, 7, 8. Lower is better. Pair each score
# of the first with each score of the second. Of those 16 pairs, the first algorithm loses just one:
# 5 against 4.
#
# Could that be luck? There are 70 ways to deal these eight scores into two hands of four. If the
# algorithms were really alike, each way would be equally likely. In 2 of them the first hand loses
# at most one pair, and in 2 more the second hand does. So 4 ways are as lopsided as ours. The
# chance of that, the *p-value*, is 4/70, or 5.7%. A difference counts as *significant* if its
# p-value is below 5%, so this one just fails.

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
expect(lopsided == 4, "4 ways are as lopsided as ours")
expect(np.isclose(by_the_package, lopsided / 70), "the p-value, is 4/70, or 5.7%")
keep(
    n_runs=f"{len(results):,}",
    lopsided=lopsided,
    ways=comb(8, 4),
    p_value=f"{lopsided / comb(8, 4):.1%}",
)


# %% [markdown]
# ## How to read the tables
#
# Each entry of Tables 2 and 3 is the mean $\Delta_2$ of 21 runs, with their standard deviation in
# brackets. The lowest mean of a row is in bold. A rival's mark says that it is significantly better
# than R2-MOEA/D (+), significantly worse (−), or neither (≈). The column $m$ is the number of
# objectives, and "Gen." is the number of generations, which we took from the paper on MOEA/DD.
#
# Notebook 6 warned that MOMBI-II comes in two versions. **Unless we say otherwise, it is the C
# library's here.** On WFG that choice decides who is first most often.

# %% [markdown]
# ## Table 2: DTLZ


# %% jupyter={"source_hidden": true}
# Lay out Table 2, and save it
table_2 = r2moead.compare(results[results["problem"].isin(DTLZ)])
save_table(table_2, "table_2")
table_2

# %% [markdown]
# Recall from notebook 7 that even a perfect run does not score 0. R2-MOEA/D and MOEA/DD mostly
# score about as well as a perfect run, so the bold type often hangs on late digits. Some entries
# even beat a perfect run, in the way that notebook 7 showed. A much higher score means that some
# runs *failed*: they ended far from the front, or covered only a small part of it.
# For example, look at DBEA on DTLZ3 with 10 objectives, or at MOMBI-II on DTLZ2 with 15.
#
# A mark can seem to contradict its mean. That is no misprint. The test asks only which score of a
# pair is lower, while one failed run is enough to spoil a mean. Look at DTLZ4 with three
# objectives. MOEA/DD has the lower mean and yet a minus: R2-MOEA/D is lower in most pairs, but
# has a failed run. MOMBI-II has the higher mean and yet a plus: it is lower in most pairs, but fails
# more often.

# %% jupyter={"source_hidden": true}
# Work out each rival's marks, and check those two entries
scores = shipped.set_index(["algorithm", "problem", "n_obj"])["delta_2"].sort_index()
mean_scores = by_instance(results)[list(PAPER_ALGORITHMS)]


def mark(rival, instance):
    is_lower, p_value = rank_sum(scores[rival, *instance], scores["r2-moead", *instance])
    return "≈" if p_value >= 0.05 else "+" if is_lower else "−"


rivals = [*PAPER_ALGORITHMS[1:], "mombi2-platemo"]
marks = pd.DataFrame({a: [mark(a, at) for at in mean_scores.index] for a in rivals})
marks.index = mean_scores.index
its_marks, its_means = marks.loc["dtlz4", 3], mean_scores.loc["dtlz4", 3]
failed = (scores.xs(("dtlz4", 3), level=[1, 2]) > 2 * its_means.min()).groupby("algorithm").sum()
expect(
    its_means["moeadd"] < its_means["r2-moead"]
    and its_marks["moeadd"] == "−"
    and failed["r2-moead"],
    "MOEA/DD has the lower mean and yet a minus",
)
expect(
    its_means["mombi2"] > its_means["r2-moead"] and its_marks["mombi2"] == "+",
    "MOMBI-II has the higher mean and yet a plus",
)
expect(failed["mombi2"] > failed["r2-moead"], "but fails more often")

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
# Here the algorithms differ more. With 8 and 10 objectives on WFG4 to WFG7, the two
# algorithms that scale their objectives, the C library's MOMBI-II and DBEA, lead the three that do
# not. With 15 objectives, though, DBEA's runs often fail.
#
# Two cautions go with this table. First, the scores on WFG3 say little, since notebook 7 showed
# that they are measured against only a part of its front. Second, MOEA/DD comes in versions too,
# and ours does well on WFG2 and WFG3. Notebook 15 tries another version, which is never the best on
# WFG3.
#
# A good place in the table does not mean a good front. Here is how far R2-MOEA/D's mean on WFG4
# lies above the score of a perfect run, in per cent.

# %% jupyter={"source_hidden": true} name="above-perfect"
# Measure the gap to a perfect run
on_wfg4 = by_instance(shipped).loc["wfg4", "r2-moead"]
perfect = [r2moead.delta_p(ray_targets("wfg4", m), true_front("wfg4", m)) for m in on_wfg4.index]
(100 * (on_wfg4 / perfect - 1)).round().astype(int).rename_axis("m").to_frame("% above").T

# %% [markdown]
# ## Head to head
#
# Say that R2-MOEA/D *wins* an instance against a rival if it has the lower mean there, as in
# notebook 9. The table counts its wins and losses on all 65 instances, against both versions of
# MOMBI-II. A win need not be significant, so the rival's marks stand beside them.

# %% jupyter={"source_hidden": true} name="head-to-head"
# Count the wins and the marks
all_means = by_instance(shipped)
lead = all_means[rivals].sub(all_means["r2-moead"], axis=0)
won, lost_to = (lead > 0).sum(), (lead < 0).sum()
record = pd.DataFrame({"R2-MOEA/D wins": won, "loses": lost_to})
for sign in "−+≈":
    record[f"rival's {sign}"] = (marks == sign).sum()
expect(list(record.index[won <= lost_to]) == ["mombi2"], "against each of the others")
expect((won["mombi2"], lost_to["mombi2"]) == (32, 33), "wins 32 instances and loses 33")
expect((lead.loc[list(WFG), "mombi2"] < 0).sum() == 29, "Of those losses, 29 are on WFG")
expect(record.loc["mombi2"].tolist()[2:4] == [24, 33], "a plus 33 times, and a minus 24 times")
expect((won["mombi2-platemo"], lost_to["mombi2-platemo"]) == (56, 9), "wins 56 and loses 9")
names = {"mombi2": "MOMBI-II, the C library's", "mombi2-platemo": "MOMBI-II, PlatEMO's"}
record.loc[[*names, *PAPER_ALGORITHMS[2:]]].rename(index=lambda a: names.get(a) or label(a))

# %% [markdown]
# **Against MOMBI-II, the record depends on the version.** Against the C library's, R2-MOEA/D wins
# 32 instances and loses 33. Of those losses, 29 are on WFG. The marks favour that rival more: it has
# a plus 33 times, and a minus 24 times. Against PlatEMO's, R2-MOEA/D wins 56 and loses 9.
#
# R2-MOEA/D wins more often than it loses against each of the others.

# %% [markdown]
# ## The whole study at a glance
#
# Ranks say less than scores, but they let us see all 65 instances at once. We rank by $\Delta_2$.
# The paper ranks by $\Delta_p$, and our copy has lost its $p$. Other measures worth trying are
# `"delta_1"`, `"gd"` and `"igd"`.

# %%
measure = "delta_2"

# %% jupyter={"source_hidden": true}
# Make sure that it is a measure for which lower is better
if not is_known(measure, ["delta_2", "delta_1", "gd", "igd"], 'We go on with "delta_2"'):
    measure = "delta_2"

# %%
means = by_instance(results, measure)[list(PAPER_ALGORITHMS)]  # a row for each instance
test = friedman(means)

# %% jupyter={"source_hidden": true} name="ranks"
# Draw the ranks
measured = {"delta_2": r"$\Delta_2$"}.get(measure, f"`{measure}`")
show(
    rank_map(means),
    f"Each algorithm's rank by mean {measured} on each instance, where 1 and dark is lowest.",
    alt="A grid of problems by sizes for each algorithm, shaded by rank. R2-MOEA/D's is mostly "
    "dark, and MOEA/D-PBI's mostly pale.",
    saved_as="ranks",
)
expect(
    (means.rank(axis=1)["r2-moead"] <= 3).mean() > 0.5, "R2-MOEA/D is mostly among the best three"
)

# %% [markdown]
# R2-MOEA/D is mostly among the best three, and each rival has pale stretches. Average an
# algorithm's ranks over all instances, and you have its *mean rank*. Is a better mean rank more
# than luck? That takes two steps (Demšar 2006).
#
# First, *Friedman's test* asks whether the five could all be alike. If they were, each mean rank
# would lie near 3. Second, Nemenyi's *critical difference* says how far apart two mean ranks must
# lie to differ significantly.

# %% jupyter={"source_hidden": true} name="critical-difference"
# Draw the mean ranks
ranks, gap = test.mean_ranks, test.critical_difference
show(
    critical_difference(test),
    f"The mean ranks over {test.n_instances} instances; Friedman's test gives p = "
    f"{test.p_value:.0e}. Two algorithms differ significantly if their bars do not overlap. The "
    "grey band marks the width of the leader's bar.",
    alt="A bar around each mean rank. Those of R2-MOEA/D, MOMBI-II and MOEA/DD overlap at the "
    "better end, well apart from those of DBEA and MOEA/D-PBI.",
)
expect(test.p_value < 0.05, "the five are not all alike")
expect(ranks.idxmin() == "r2-moead", "R2-MOEA/D has the best mean rank")
expect(
    (ranks[["dbea", "moead-pbi"]] - ranks["r2-moead"] > gap).all(),
    "It is significantly ahead of DBEA and MOEA/D-PBI",
)
expect(
    (ranks[["mombi2", "moeadd"]] - ranks["r2-moead"]).between(0, gap).all()
    and round(gap, 2) == 0.76,
    "its lead over MOMBI-II and MOEA/DD is less than the critical difference, 0.76",
)
keep(critical_difference=f"{gap:.2f}")

# %% [markdown]
# The five are not all alike. R2-MOEA/D has the best mean rank. It is significantly ahead of DBEA
# and MOEA/D-PBI. But its lead over MOMBI-II and MOEA/DD is less than the critical difference, 0.76.
# So this test cannot order those three. Take it as a rough guide: it treats the 65 instances as
# unrelated, though each problem gives five of them.
#
# Those ranks are with the C library's MOMBI-II. Here they are with PlatEMO's. The table below them
# counts first and last places with each version.

# %% jupyter={"source_hidden": true}
# Draw the ranks with PlatEMO's MOMBI-II
with_platemo = by_instance(shipped, measure)[["r2-moead", "mombi2-platemo", *PAPER_ALGORITHMS[2:]]]
show(
    rank_map(with_platemo),
    "The same ranks with PlatEMO's version of MOMBI-II.",
    alt="Five shaded grids as before. MOMBI-II's is now paler on WFG, and R2-MOEA/D's darker.",
    saved_as="ranks_platemo",
)


# %% jupyter={"source_hidden": true} name="standing"
# Sum up the ranks
def standing(means):
    ranks = means.rename(columns={"mombi2-platemo": "mombi2"}).rank(axis=1)
    firsts, lasts = ranks == 1, ranks == 5
    places = {
        "first": firsts.sum(),
        "of those, WFG": firsts.loc[list(WFG)].sum(),
        "last": lasts.sum(),
    }
    return pd.DataFrame({"mean rank": ranks.mean(), **places})


versions = {"C library:": standing(means), "PlatEMO:": standing(with_platemo)}
both = pd.concat(versions, axis=1)
leaders = set(both.xs("mean rank", axis=1, level=1).idxmin())
weaker = with_platemo.rank(axis=1)["mombi2-platemo"] - means.rank(axis=1)["mombi2"]
places = versions["C library:"]
expect(weaker.loc[list(WFG)].mean() > 0.5, "PlatEMO's version is a much weaker rival on WFG")
expect(leaders == {"r2-moead"}, "With either version, R2-MOEA/D has the best mean rank")
on_wfg = both.xs("of those, WFG", axis=1, level=1).loc[["r2-moead", "mombi2"]].T.to_numpy().tolist()
expect(on_wfg[0] == [6, 18], "With the C library's, R2-MOEA/D is first on 6 … and MOMBI-II on 18")
expect(on_wfg[1] == [18, 5], "With PlatEMO's, it is 18 and 5")
expect(places["first"].idxmax() == "mombi2", "MOMBI-II is first more often than any other")
expect(places.at["r2-moead", "last"] == 0 < places.at["mombi2", "last"], "R2-MOEA/D never is")
both.rename(index=label).round(2)

# %% [markdown]
# PlatEMO's version is a much weaker rival on WFG. With the C library's, R2-MOEA/D is first on 6 of
# WFG's 45 instances, and MOMBI-II on 18. With PlatEMO's, it is 18 and 5.
#
# With either version, R2-MOEA/D has the best mean rank. Yet the C library's MOMBI-II is first more
# often than any other. The reason is that it is uneven: it is also sometimes last, and R2-MOEA/D
# never is. That is what competitive looks like: it seldom does badly.

# %% [markdown]
# ## Looking at the fronts
#
# We cannot draw 15 dimensions, so we use *parallel coordinates*: each solution is a line that
# passes through its value of each objective in turn. The grey area is where the lines of the
# true front run. In each objective, a good population reaches as high as the grey does. An
# algorithm's *median run* is the one whose score is the middle one of its 21. Figure 7 shows each
# algorithm's median run on DTLZ4.

# %%
pictured = "dtlz4"  # try any of the thirteen; their fronts are stored for m = 15

# %% jupyter={"source_hidden": true} name="figure-7"
# Draw Figure 7
if not is_known(pictured, DTLZ + WFG, 'We go on with "dtlz4"'):
    pictured = "dtlz4"
show(
    fronts_on(results, pictured),
    f"Each algorithm's median run on {pictured.upper()}, in parallel coordinates over the true "
    "front in grey. An objective without a peak is a part of the front that the run has lost.",
    alt="Five panels of criss-crossing lines with a peak at nearly each objective; some"
    " panels have gaps.",
    number=7,
    saved_as="figure_7",
)
expect(pictured == "dtlz4", "Figure 7 shows each algorithm's median run on DTLZ4")

# %% [markdown]
# A peak that reaches 1 is a solution at a corner of the front. On DTLZ4, MOEA/D-PBI has no solution
# at several corners, and pays for it in Table 2. But look at R2-MOEA/D, whose entry there is in
# bold. Its median run has no peak at the third objective. All its solutions have $f_3 = 0$, so it
# misses every part of the front where $f_3$ is larger.

# %% jupyter={"source_hidden": true}
# Measure that run
run = median_run(shipped, "r2-moead", "dtlz4", 15)
F, front = load_front(run), true_front("dtlz4", 15)
ratio = r2moead.delta_p(F, front) / r2moead.delta_p(ray_targets("dtlz4", 15), front)
expect(F[:, 2].max() < 1e-3, "All its solutions have f_3 = 0")
its_runs = results.query("algorithm == 'r2-moead' and problem == 'dtlz4' and n_obj == 15")
expect(abs(ratio - 1) < 0.005, "it cannot tell a perfect run from one that misses")
expect((its_runs["igd_rays"] < 0.05).sum() == 17, "17 of R2-MOEA/D's 21 runs do reach every corner")
print(f"the largest f3 of any member is {F[:, 2].max():.3f}, and the front reaches 1")
print(f"yet its score is {ratio:.3f} times that of a perfect run")
keep(lost_corner_ratio=f"{ratio:.3f}")

# %% [markdown]
# This is the best evidence against $\Delta_2$ that we have: with 15 objectives it cannot tell a
# perfect run from one that misses a whole dimension of the front.
#
# To be fair, 17 of R2-MOEA/D's 21 runs do reach every corner. One of the other four just happens to
# have the middle score. So a single run can mislead.
#
# Figure 8 turns to four WFG problems, and there we show every run.

# %% jupyter={"source_hidden": true} name="figure-8"
# Draw Figure 8
show(
    wfg_boxes(results),
    r"$\Delta_2$ of each run on four WFG problems with 15 objectives. A box holds the "
    "middle half of an algorithm's runs, and further left is better.",
    alt="Four panels of five box plots. In each, the box of DBEA lies furthest to the right.",
    number=8,
    saved_as="figure_8",
)

# %% [markdown]
# The paper's supplement has five more figures, one for each algorithm. Each shows the median run on
# every problem. We save all five, and show R2-MOEA/D's. On WFG1 and WFG2 most of the grey stays
# uncovered.

# %% jupyter={"source_hidden": true}
# Save Figures S1 to S5, and show the first
show(
    fronts_of(results, "r2-moead"),
    "The median run of R2-MOEA/D on each problem with 15 objectives, over the true front (grey). "
    "On DTLZ it comes close to the outline, though it has lost $f_3$ on DTLZ4. On WFG1 and WFG2 it "
    "is far from it.",
    alt="Thirteen panels of parallel coordinates, one for each problem. The lines fill the grey "
    "outline on DTLZ1 to DTLZ3, and only a small part of it on WFG1 and WFG2.",
    number="S1",
    saved_as="figure_s1",
)
for number, rival in enumerate(PAPER_ALGORITHMS[1:], 2):
    save(fronts_of(results, rival), f"figure_s{number}")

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
for title, runs in [("as stored", then), ("rerun now", now)]:
    panels[title] = {
        label(a): runs.loc[runs["algorithm"] == a, "delta_2"] for a in PAPER_ALGORITHMS
    }
show(
    dot_rows(panels, rf"$\Delta_2$ on {problem.name.upper()}, m = {problem.n_obj}"),
    "Runs of each algorithm as stored, and the same runs made just now.",
    alt="Two panels with a row of five marks for each algorithm. The two panels look the same.",
)
ratios = by_instance(now, how="median") / by_instance(then, how="median")
expect(lambda: np.allclose(ratios, 1, rtol=0.03), "we only ask for close medians")

# %% [markdown]
# You can also repeat all 6,825 runs. In a terminal, `r2moead study --out mine` makes them, and can
# be stopped and resumed. Then `r2moead report mine` writes these tables and figures, and says how
# many of your runs agree with ours.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: set `measure = "gd"`, the distance that does not notice gaps. Which rival's
#    mean rank improves the most?
# 2. Find an entry of Table 2 whose standard deviation is larger than its mean. What happened in its
#    runs?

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
# - With our default settings, R2-MOEA/D is competitive. By $\Delta_2$ it has the best mean rank of
#   the five, though not significantly better than MOMBI-II's or MOEA/DD's.
# - Head to head, it is about level with the C library's MOMBI-II, and ahead of the rest.
# - On DTLZ, it and MOEA/DD score about as well as a perfect run, though that score can hide a lost
#   corner.
# - On WFG, who is first most often depends on the version of MOMBI-II. Scaling seems to matter.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** MOEA/D-PBI, from last to third. GD does not see the parts of the front that it misses.

# %% tags=["solution"]
by_gd = friedman(by_instance(results, "gd")).mean_ranks
by_gd.rename(index=label).round(2).to_frame("mean rank by GD").T

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check its places
by_delta = friedman(by_instance(results)).mean_ranks
expect(by_gd.index[2] == by_delta.index[-1] == "moead-pbi", "MOEA/D-PBI, from last to third")
expect((by_delta - by_gd).idxmax() == "moead-pbi", "MOEA/D-PBI, from last to third")

# %% [markdown] tags=["solution"]
# **2.** A few runs failed outright, and the mean remembers them. So such a mean lies far above the
# median, as in the three entries below. With few runs, look at medians and box plots as well.

# %% jupyter={"source_hidden": true} tags=["solution"]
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
# [9. What holds](09_what_holds.ipynb) asks how much of this survives other settings.
