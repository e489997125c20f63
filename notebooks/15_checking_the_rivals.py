# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 15. Appendix: checking the rivals
#
# **Beating a badly written rival proves nothing. Are our rivals as strong as other people's?** We
# compare each of the four with results from outside this book.
#
# This appendix uses the test problems and $\Delta_2$ of notebook 7, and the hypervolume of notebook
# 2. The command `r2moead study` remakes our side of each table. Places and verdicts are by the lower
# mean, with our default settings. So "our MOMBI-II" follows the C library, unless we name PlatEMO's.

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import numpy as np
import pandas as pd

import r2moead
from r2moead.book import expect
from r2moead.paper import (
    FAILS,
    HOLDS,
    IN_PART,
    PAPER_SIZES,
    Standings,
    beside_platemo,
    beside_published,
    judge,
    shipped_table,
)
from r2moead.plots import bars, show, stalled_runs, use_style
from r2moead.study import Table, rank_sum

use_style()

# %% [markdown]
# ## MOEA/DD and MOEA/D-PBI on DTLZ
#
# The MOEA/DD paper gives median results for MOEA/DD and MOEA/D-PBI, in its Table VI. Its runs are
# as long as ours.
#
# It uses a measure of its own. Take the $N$ points where the vectors meet the true front. From
# each, measure the distance to the nearest solution, and take the mean. A perfect run scores 0, so
# even small faults show.
#
# We score our 21 stored runs in the same way. In each row, our median is at most 2.5 times the
# published value.

# %% jupyter={"source_hidden": true}
# Lay out ours beside the published medians
results = r2moead.load_results()
published = beside_published(results)
within = (published["ratio"] <= 2.5).sum()
expect(within == len(published) == 14, "at most 2.5 times the published value")
published.round({"theirs": 5, "ours": 5, "ratio": 2})

# %% [markdown]
# ## MOEA/DD and MOEA/D-PBI on WFG
#
# With our default settings, it is on WFG that our results differ most from the paper's claims. So we
# want a check there too.
#
# Cheng, Jin, Olhofer and Sendhoff (2016) ran both rivals on WFG, in their paper on the algorithm
# RVEA. Their Table V gives the mean hypervolume of 20 runs, for which higher is better. We made 11
# runs with their settings. For MOEA/DD on WFG9 we made 61.

# %% jupyter={"source_hidden": true}
# Lay out ours beside the published means
volumes = shipped_table("wfg_hv")
ours = volumes.pivot_table("hv", ["problem", "n_obj"], "algorithm")
theirs = shipped_table("published_wfg_hv").set_index(["problem", "n_obj"])
beside = pd.DataFrame(
    {
        "MOEA/DD, theirs": theirs["moeadd"],
        "ours": ours["moeadd clipped"],
        "MOEA/D-PBI, theirs": theirs["moead-pbi"],
        "and ours": ours["moead-pbi clipped"],
    }
)
above = (beside["and ours"] > beside["MOEA/D-PBI, theirs"]).all()
expect(above, "our MOEA/D-PBI is above the published one in all twelve rows")
shortfall = (beside["MOEA/DD, theirs"] - beside["ours"]).round(3)
expect(shortfall.idxmax() == ("wfg9", 8), "The exception is WFG9 with eight objectives")
expect(
    shortfall.drop(("wfg9", 8)).max() <= 0.002,
    "In eleven rows, our MOEA/DD is above the published one or within 0.002",
)
beside.rename(index=lambda name: str(name).upper()).rename_axis(["problem", "m"]).round(3)

# %% [markdown]
# Our MOEA/D-PBI is above the published one in all twelve rows. In eleven rows, our MOEA/DD is above
# the published one or within 0.002 of it. The exception is WFG9 with eight objectives.
#
# One suspect is the crossover, SBX, which has two forms. Ours is *clipped*: a variable that lands
# outside its bounds is moved back onto the bound. The MATLAB library PlatEMO does the same. Deb's
# *bounded* form draws the child so that it never lands outside. We ran both.
#
# To see how near a run gets, we take each solution's *radius*. That is its distance from the
# origin, in units that make it 1 on the front. We say that a run *stalls* if its population's
# median radius ends above 1.05.

# %% jupyter={"source_hidden": true}
# Draw the runs
wfg9 = volumes.query("problem == 'wfg9' and n_obj == 8 and algorithm.str.startswith('moeadd')")
by_form = {f"{name.split()[1]} SBX": runs for name, runs in wfg9.groupby("algorithm", sort=False)}
target = theirs.at[("wfg9", 8), "moeadd"]
show(
    stalled_runs(by_form, target),
    f"{len(wfg9) // len(by_form)} runs of MOEA/DD on WFG9 with eight objectives, for each form of "
    "crossover. Most end around the published mean, which is the dotted line. In both forms a few "
    "stall well short of the front, and pull the mean down.",
    alt="Each run's hypervolume against how far out it ends. The runs of both forms lie on one "
    "falling line. Most are near the published mean, and a few trail far behind.",
)

# %% jupyter={"source_hidden": true}
# Sum them up, and test the difference
forms = wfg9.assign(stalled=wfg9["radius"] > 1.05).groupby("algorithm")
summary = forms.agg(mean=("hv", "mean"), median=("hv", "median"), stalled=("stalled", "sum"))
summary["error of a mean of 20"] = forms["hv"].std() / np.sqrt(20)
p_value = rank_sum(*(runs for _, runs in forms["hv"]))[1]
errors = (target - summary["mean"]) / summary["error of a mean of 20"]
expect(p_value > 0.05, "The two forms do not differ significantly")
expect((errors < 2).all(), "Our mean is within twice that error")
expect((target - summary["median"] < 0.003).all(), "Our median is within 0.003")
summary.rename_axis(None).round(3)

# %% [markdown]
# The two forms do not differ significantly, so the crossover is not the cause. The cause is the few
# runs that stall. WFG9 is deceptive: it leads a search towards a false front. So the mean of a few
# runs depends on how many of them stall.
#
# Our median is within 0.003 of the published mean. The last column tells by how much a mean of 20
# runs typically varies by chance. Our mean is within twice that error of the published one.

# %% [markdown]
# ## MOEA/DD's first regions
#
# MOEA/DD calls a subspace a *region*. At the start, ours gives each random member an arbitrary
# region, as its paper does. Later it never removes a region's only member. So if no child ever
# enters a region, the random member stays there to the end.
#
# That matters on WFG3, where the solutions gather along a line. There, about half of the first
# population stays to the end. PlatEMO assigns the first regions by angle instead. The next cell
# counts the survivors both ways. `history=1000` keeps a copy of the population at the start, and
# then every 1,000 generations. Only the first copy is needed here.

# %%
problem = r2moead.get_problem("wfg3", n_obj=5)
left = {}
for regions in ("arbitrary", "angle"):
    run = r2moead.minimize(problem, "moeadd", seed=1, history=1000, first_regions=regions)
    stayed = [(x == run.X).all(axis=1).any() for x in run.history.X[0]]
    left[regions] = np.mean(stayed)

# %% jupyter={"source_hidden": true} name="survivors"
# Draw the shares
show(
    bars(100 * pd.Series(left).round(2), "% left at the end", along="the first regions"),
    f"How much of MOEA/DD's random first population is left after a run on {problem.name.upper()} "
    f"with {problem.n_obj} objectives.",
    alt="The share that is left, for both ways to assign the first regions. On WFG3 it is about "
    "half with arbitrary regions, and almost none with regions by angle.",
)
expect(0.35 < left["arbitrary"] < 0.6, "about half of the first population stays to the end")

# %% [markdown]
# Does this change MOEA/DD's score? We made 21 runs with regions by angle, on each instance of WFG1
# to WFG3. Each entry below is their mean $\Delta_2$, divided by the mean in Table 3. So above 1,
# the arbitrary regions flatter MOEA/DD.
#
# The marks are those of notebook 8. By angle, MOEA/DD is significantly better (+), significantly
# worse (−), or neither (≈).

# %% jupyter={"source_hidden": true}
# Lay out the ratios, and judge the claims again
by_angle = r2moead.load_results(name="first-regions")
replaced = results["problem"].isin(by_angle["problem"]) & (results["algorithm"] == "moeadd")
data = r2moead.compare(pd.concat([results[replaced], by_angle]), against="moeadd").data
usual, other = (part.set_index(["problem", "n_obj"]) for _, part in data.groupby("algorithm"))
ratio = other["mean"] / usual["mean"]
changed_runs = pd.concat([results[~replaced], by_angle.assign(algorithm="moeadd")])
was, now = Standings(results), Standings(changed_runs)
places = [[s.place("moeadd", "wfg3", m) for m in PAPER_SIZES] for s in (was, now)]
was, now = (judge(s)["verdict"] for s in (was, now))
expect(round(ratio["wfg1"].min(), 2) == 0.88, "up to 12% better on WFG1")
expect(round(ratio["wfg2"].max(), 2) == 1.52, "up to 52% worse on WFG2")
expect(round(ratio["wfg3"].max(), 2) == 1.45, "On WFG3 it is up to 45% worse")
expect(places == [[3, 3, 1, 1, 1], 5 * [3]], "it falls from first to third")
expect((was != now).sum() == 2, "Two of their verdicts would change")
expect(was["W13"] != now["W13"] == HOLDS, "That MOEA/DD does not lead there would now hold")
expect(was["W3"] != now["W3"] == FAILS, "That MOMBI-II is best there … would now fail")
entries = ratio.map("{:.2f} ".format) + other["mark"]
entries.unstack().rename(index=str.upper).rename_axis(index=None, columns="m")

# %% [markdown]
# By angle, MOEA/DD is up to 12% better on WFG1. But it is up to 52% worse on WFG2, and we have not
# found out why. On WFG3 it is up to 45% worse. There, with 8, 10 and 15 objectives, it falls from
# first to third.
#
# Notebook 16 judges 32 claims of the paper. Two of their verdicts would change, both about WFG1 to
# WFG3.
#
# - That MOEA/DD does not lead there would now hold.
# - That MOMBI-II is best there, with R2-MOEA/D second, would now fail.
#
# Our tables keep the arbitrary regions, since MOEA/DD's own paper has them.

# %% [markdown]
# ## MOMBI-II
#
# For the other two rivals, we found no published table with our settings. So other people's code
# was run with those settings. It kept its own crossover, which is of the bounded form. **These are
# one to three runs each, and not published figures.**
#
# For MOMBI-II there are two such programs.
#
# - The *EMO Project* is the C library of MOMBI-II's authors. It was not built whole. Its ranking,
#   its estimate of the objectives' ranges, its operators and its main loop were transcribed. They
#   were run with another random generator. The library rounds an odd $N$ up. Our MOMBI-II follows
#   this library, apart from its crossover and how it picks parents and breaks ties. So the
#   comparison checks our code, and not our choice of version.
# - *jMetal* 5.11 is a Java library, and was run unedited. It is the more independent check.
#
# Each entry is their median $\Delta_2$, divided by ours. So above 1, ours is the stronger.

# %% jupyter={"source_hidden": true}
# Lay out their medians over ours
others = shipped_table("rivals_outside_runs")
instance = ["algorithm", "problem", "n_obj"]
medians = others.groupby(["implementation", *instance])["delta_2"].median().unstack(0)
over_ours = medians.div(results.groupby(instance)["delta_2"].median(), axis=0)


def as_grid(ratios):
    grid = ratios.dropna().unstack().rename(index=str.upper).rename(columns="m = {}".format)
    return grid.map("{:.2f}".format).replace("nan", "").rename_axis(index=None, columns=None)


emo, jmetal = (over_ours.loc["mombi2", name].dropna() for name in ("emo-project", "jmetal-5.11"))
ours_ahead = emo[emo > 1.1]
near = emo.round(2).between(0.89, 1.04).sum()
four = [("wfg1", 5), ("wfg1", 15), ("wfg2", 15), ("wfg3", 3)]
expect((near, len(emo)) == (24, 28), "On 24 of the 28 instances … 0.89 to 1.04 times ours")
expect(list(ours_ahead.index) == four, "On the other four, ours scores much better")
expect(jmetal.round(2).between(0.98, 1.13).all(), "jMetal scores 0.98 to 1.13 times ours")
pd.concat({"EMO Project": as_grid(emo), "jMetal": as_grid(jmetal)}).fillna("")

# %% [markdown]
# jMetal scores 0.98 to 1.13 times ours. On 24 of the 28 instances, the authors' code scores 0.89 to
# 1.04 times ours. On the other four, **ours scores much better than the authors' code**. For three
# of them we know why.
#
# - Two are WFG1, with 5 and with 15 objectives. There the cause is the crossover. Theirs is
#   bounded, and skips a variable in which the parents are very close.
# - One is WFG3 with three objectives. There the cause is how ours picks parents and breaks ties.
#   Ours takes each parent as the better of two random members. On equal ranks it prefers the one
#   nearer to the ideal point. Theirs does neither.
# - One is WFG2 with 15 objectives. There a run ends in one of two ways. With so few runs, the gap
#   may be luck.
#
# All four are in WFG1 to WFG3. So they bear on the paper's claims about who leads on those
# problems, and about WFG as a whole. To see how much, we make our MOMBI-II's scores worse by those
# four ratios. Then we judge the claims again, by the rules of notebook 16. This is a rough
# estimate, since each ratio rests on so few runs.

# %% jupyter={"source_hidden": true}
# Judge those claims again
weakened = results.copy()
for (name, m), ratio in ours_ahead.items():
    rows = (results[instance] == ["mombi2", name, m]).all(axis=1)
    weakened.loc[rows, "delta_2"] *= ratio
before, after = (judge(Standings(runs)) for runs in (results, weakened))
verdicts = pd.DataFrame(
    {"the paper says": before["says"], "as it is": before["verdict"], "weakened": after["verdict"]}
).replace({IN_PART: "in part", FAILS: "fails"})
touched = ["H1", "W1", "W2", "W3", "W4", "W5", "W12", "W13"]
was, now = before["verdict"], after["verdict"]
expect((was != now).sum() == 3, "Three verdicts change")
expect(was["W3"] != now["W3"] == FAILS, "The claim that MOMBI-II is best on WFG1 to WFG3 now fails")
expect(was["W5"] != now["W5"] == FAILS, "So does the claim about WFG2 with 15 objectives")
expect(was["W13"] != now["W13"] == HOLDS, "MOEA/DD does not lead on WFG1 to WFG3 now holds")
expect(now["H1"] == HOLDS, "The main claim, that R2-MOEA/D is competitive, still holds")
expect(now["W1"] == FAILS, "That it has the most first places on WFG still fails")
shown = verdicts.loc[touched].reset_index(drop=True)
Table(shown, shown)

# %% [markdown]
# Three verdicts change.
#
# - The claim that MOMBI-II is best on WFG1 to WFG3 now fails.
# - So does the claim about WFG2 with 15 objectives.
# - The claim that MOEA/DD does not lead on WFG1 to WFG3 now holds. Before, it tied for the lead
#   with MOMBI-II and R2-MOEA/D.
#
# The main claim, that R2-MOEA/D is competitive, still holds. That it has the most first places on
# WFG still fails. All this is with the C library's MOMBI-II, and notebook 9 tries PlatEMO's too.
#
# ## DBEA
#
# Here the other program is the Java library *MOEA Framework* 5.1. It was edited for speed, which
# left five trial runs identical.
#
# That library has a fault. DBEA scales each objective by an *intercept*, the point where a plane
# through the extreme solutions meets that objective's axis. The library discards one step of this
# calculation, so its intercepts come out multiplied by a determinant. In the rows "repaired", that
# one line is mended.
#
# Again each entry is their median $\Delta_2$, divided by ours.

# %% jupyter={"source_hidden": true}
# Lay out their medians over ours
as_is, repaired = (over_ours.loc["dbea", f"moea-framework-5.1{end}"] for end in ("", "-repaired"))
faulty = [("wfg4", 5), ("wfg4", 10)]
sound = as_is.dropna().drop(faulty).drop(15, level=1).round(2)
mended = (as_is[faulty] > 3).all() and repaired[faulty].round(2).between(0.98, 0.99).all()
n_largest = (others.query("n_obj == 15")["implementation"] == "moea-framework-5.1").sum()
expect(sound.between(0.96, 1.12).all(), "the library scores 0.96 to 1.12 times ours")
expect(mended, "where it agrees only after the repair")
expect(n_largest == 6, "With 15 objectives … in all six runs")
pd.concat({"as it is": as_grid(as_is), "repaired": as_grid(repaired)}).fillna("")

# %% [markdown]
# Up to ten objectives, the library scores 0.96 to 1.12 times ours. The exception is WFG4 with 5 and
# 10 objectives, where it agrees only after the repair.
#
# With 15 objectives, its population ended on a single point in all six runs. The repair does not
# change its score there. Our DBEA often collapses with 15 objectives too, so that failure in Table
# 3 is not ours alone. Even so, ours scores better there than the library, and we do not know why.
#
# ## PlatEMO's versions
#
# PlatEMO has its own DBEA and its own MOMBI-II (Tian, Cheng, Zhang and Jin 2017). Its code was run
# under GNU Octave, two to five times for each row below. These are not published figures either.
#
# We compare them with our DBEA, and with `"mombi2-platemo"`, which follows PlatEMO's MOMBI-II. In
# each row, the medians of $\Delta_2$ agree within 5%. Here the ratio is ours over theirs.

# %% jupyter={"source_hidden": true}
# Lay out ours beside PlatEMO's
platemo = beside_platemo(results)
agree = (abs(platemo["ratio"] - 1) < 0.05).sum()
expect(agree == len(platemo) == 5, "agree within 5%")
platemo.round({"theirs": 4, "ours": 4, "ratio": 3})

# %% [markdown]
# ## Where the versions differ
#
# Each rival exists in several versions. This table says which we took.
#
# | algorithm | where the versions differ | what we took |
# |---|---|---|
# | MOMBI-II | when it resets its estimate of the ranges | as its authors' C library does |
# | MOMBI-II | what stands in for a vector's zero entry | as that library does |
# | MOEA/D-PBI | the number of neighbours | 20 |
# | MOEA/D-PBI | where the parents come from | two different neighbours |
# | DBEA | which children are dropped | as PlatEMO does |
# | DBEA | how the extreme solutions set the scale | as PlatEMO does, with a fallback if they give no usable plane |
# | MOEA/DD | from where angles are measured | from the ideal point |
# | MOEA/DD | who goes from the last level of dominance | as in its paper |
#
# We did not run the authors' own MOEA/DD, DBEA or MOEA/D. The paper may have, to unknown effect.
#
# ## What we learned
#
# - Our MOEA/DD and MOEA/D-PBI are about as strong as published ones.
# - MOEA/DD's good places on WFG2 and WFG3 owe something to its arbitrary first regions.
# - Our MOMBI-II is close to its authors' code on most instances tried, and better on four in WFG1
#   to WFG3.
# - Our DBEA is close to PlatEMO's with three objectives, and to the repaired library's up to ten.
#   With 15 it often collapses, and so does that library's.
