# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 15. Appendix: checking the rivals
#
# **Beating a badly written rival proves nothing. Are ours as strong as other people's?** We hold
# each of the four against outside results. This uses the test problems and $\Delta_2$ of notebook
# 7, and the hypervolume of notebook 2. `r2moead study` remakes our side of each table.

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import numpy as np
import pandas as pd

import r2moead
from r2moead.book import expect
from r2moead.paper import (
    CORRECTED_CLAIMS,
    FAILS,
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
# The MOEA/DD paper (its Table VI) gives median results for MOEA/DD and MOEA/D-PBI at our budgets.
# Its measure is the mean distance from the $N$ points where the vectors meet the true front to the
# nearest solution. A perfect run scores 0, so small faults show. We ask for at most 2.5 times the
# published value, over our 21 stored runs.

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
# The paper's contested results are on WFG, so we also want a check there. The RVEA paper (Cheng,
# Jin, Olhofer and Sendhoff 2016, Table V) gives the mean hypervolume of 20 runs of MOEA/DD and
# MOEA/D-PBI. Higher is better. We ran its settings 11 times, and MOEA/DD on WFG9 61 times.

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
expect(shortfall.drop(("wfg9", 8)).max() <= 0.002, "above it or within 0.002 in eleven")
beside.rename(index=lambda name: str(name).upper()).rename_axis(["problem", "m"]).round(3)

# %% [markdown]
# Our MOEA/D-PBI is above the published one in all twelve rows, and our MOEA/DD is above it or
# within 0.002 in eleven. The exception is WFG9 with eight objectives. One suspect is the crossover.
# Ours clips a child to the box, as PlatEMO's does, while Deb's *bounded* form of SBX keeps it
# inside by itself. So we ran both.

# %% jupyter={"source_hidden": true}
# Draw the runs
wfg9 = volumes.query("problem == 'wfg9' and n_obj == 8 and algorithm.str.startswith('moeadd')")
by_form = {f"{name.split()[1]} SBX": runs for name, runs in wfg9.groupby("algorithm", sort=False)}
target = theirs.at[("wfg9", 8), "moeadd"]
show(
    stalled_runs(by_form, target),
    "61 runs of MOEA/DD on WFG9 with eight objectives, for each form of crossover. Most end"
    " around the published mean. A few stall well short of the front, in either form, and "
    "pull the mean down.",
    alt="A falling diagonal of dots and crosses, dense at the top left around a dotted line"
    " and sparse in a long tail.",
)

# %% jupyter={"source_hidden": true}
# Sum them up, and test the difference
forms = wfg9.assign(stalled=wfg9["radius"] > 1.05).groupby("algorithm")
summary = forms.agg(mean=("hv", "mean"), median=("hv", "median"), stalled=("stalled", "sum"))
summary["error of a mean of 20"] = forms["hv"].std() / np.sqrt(20)
p_value = rank_sum(*(runs for _, runs in forms["hv"]))[1]
errors = (target - summary["mean"]) / summary["error of a mean of 20"]
expect(p_value > 0.05, "the two forms do not differ significantly")
expect((errors < 2).all(), "within twice the chance error of a mean of 20 runs")
expect((target - summary["median"] < 0.003).all(), "Our median is within 0.003")
summary.rename_axis(None).round(3)

# %% [markdown]
# The form of SBX is not the cause: the two do not differ significantly. The cause is the tail. WFG9
# is deceptive, a few runs stall, and a mean of few runs depends on how many did. Our median is
# within 0.003 of the published mean, and our mean is within twice the chance error of a mean of 20
# runs.

# %% [markdown]
# ## MOEA/DD's first regions
#
# As in its paper, our MOEA/DD gives each member of its random first population an arbitrary region.
# It spares a region's only holder. So where no child ever enters a region, that random point stays
# to the end. On WFG3, whose reference front is a line, that is so in about half of the regions.
# PlatEMO assigns the first regions by angle instead. Count the survivors both ways.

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
    alt="A bar for arbitrary regions, and one for regions by angle.",
)
expect(0.35 < left["arbitrary"] < 0.6 and left["angle"] < 0.05, "about half of the regions")

# %% [markdown]
# We ran it by angle 21 times on WFG1 to WFG3. Each entry is that mean $\Delta_2$ over the one in
# Table 3, so above 1 the arbitrary regions flatter it. A mark says that by angle it is
# significantly better (+) or worse (−).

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
was, now = (judge(s, CORRECTED_CLAIMS)["verdict"] for s in (was, now))
extremes = [ratio["wfg1"].min(), ratio["wfg2"].max(), ratio["wfg3"].max()]
expect(np.allclose(extremes, [0.88, 1.52, 1.45], atol=0.005), "up to 12% better … 52% … 45%")
expect(places == [[3, 3, 1, 1, 1], 5 * [3]], "it falls from first to third")
expect(list(was.index[was != now]) == ["W3", "W13"], "W13 then holds, and W3 fails")
entries = ratio.map("{:.2f} ".format) + other["mark"]
entries.unstack().rename(index=str.upper).rename_axis(index=None, columns="m")

# %% [markdown]
# By angle it is up to 12% better on WFG1, but up to 52% worse on WFG2 and 45% on WFG3. On WFG3 with
# 8, 10 and 15 objectives it falls from first to third. W13 then holds, and W3 fails; no other
# verdict changes. Our tables keep the arbitrary regions, as MOEA/DD's own paper has them. We have
# not found out why WFG2 moves so far.

# %% [markdown]
# ## MOMBI-II
#
# For the other two rivals we found no published table at our settings. So other people's code was
# run at those settings, with its own bounded crossover. **These are one to three runs each, and not
# published figures.** For MOMBI-II there are two witnesses.
#
# - The *EMO Project* is its authors' C library. It was not built whole: its ranking, its update of
#   the reference point, its operators and its main loop were transcribed, and run with another
#   random generator. It rounds an odd $N$ up. Our MOMBI-II follows this library, so this checks our
#   code, not our choice.
# - *jMetal* 5.11 was run unedited, and is the more independent.
#
# Each entry is their median $\Delta_2$ over ours. Above 1, ours is the stronger.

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
expect(list(ours_ahead.index) == four, "on the other four ours is clearly stronger")
expect(jmetal.round(2).between(0.98, 1.13).all(), "jMetal's 0.98 to 1.13")
pd.concat({"EMO Project": as_grid(emo), "jMetal": as_grid(jmetal)}).fillna("")

# %% [markdown]
# On 24 of the 28 instances the authors' code scores 0.89 to 1.04 times ours, and jMetal's 0.98 to
# 1.13. On the other four **ours is clearly stronger than its authors' code**.
#
# - On WFG1 with 5 and 15 objectives the cause is the crossover. Theirs is bounded, and skips a
#   variable in which the parents are very close.
# - On WFG3 with three, it is our tournament and tie-break, which theirs lacks.
# - On WFG2 with 15, runs end in one of two ways, so a few of them say little.
#
# All four are in WFG1 to WFG3. So they bear on the claims about who leads there (W3, W4, W5 and W13
# in notebook 9), and on those about WFG as a whole (W1, W2 and W12). To see how much, we make our
# MOMBI-II worse by those four ratios, and judge the claims again. This is a rough estimate, since
# each ratio rests on so few runs.

# %% jupyter={"source_hidden": true}
# Judge those claims again
weakened = results.copy()
for (problem, m), ratio in ours_ahead.items():
    rows = (results[instance] == ["mombi2", problem, m]).all(axis=1)
    weakened.loc[rows, "delta_2"] *= ratio
before, after = (judge(Standings(runs), CORRECTED_CLAIMS) for runs in (results, weakened))
verdicts = pd.DataFrame(
    {"the paper says": before["says"], "ours": before["verdict"], "weakened": after["verdict"]}
).replace({IN_PART: "in part", FAILS: "fails"})
touched = ["H1", "W1", "W2", "W3", "W4", "W5", "W12", "W13"]
changed = list(before.index[before["verdict"] != after["verdict"]])
expect(changed == ["W3", "W5", "W13"], "so W3 fails … so W13 holds … W5 fails")
shown = verdicts.loc[touched].rename_axis("claim").reset_index()
Table(shown, shown)

# %% [markdown]
# Three verdicts change. MOMBI-II no longer leads on WFG1 to WFG3, so W3 fails. MOEA/DD no longer
# shares that lead, so W13 holds. And W5 fails. The main claim H1 is untouched, and W1 still fails.
#
# ## DBEA
#
# The witness is *MOEA Framework* 5.1, with edits for speed that left five trial runs identical. It
# discards one step of its scaling, so that its intercepts come out multiplied by a determinant.
# "Repaired" mends that one line. Again these are its medians over ours.

# %% jupyter={"source_hidden": true}
# Lay out their medians over ours
as_is, repaired = (over_ours.loc["dbea", f"moea-framework-5.1{end}"] for end in ("", "-repaired"))
faulty = [("wfg4", 5), ("wfg4", 10)]
sound = as_is.dropna().drop(faulty).drop(15, level=1).round(2)
mended = (as_is[faulty] > 3).all() and repaired[faulty].round(2).between(0.98, 0.99).all()
n_largest = (others.query("n_obj == 15")["implementation"] == "moea-framework-5.1").sum()
expect(sound.between(0.96, 1.12).all(), "it scores 0.96 to 1.12 times ours")
expect(mended, "but for WFG4, where it needs the repair to agree")
expect(n_largest == 6, "With 15 objectives … in all six runs")
pd.concat({"as it is": as_grid(as_is), "repaired": as_grid(repaired)}).fillna("")

# %% [markdown]
# Up to ten objectives it scores 0.96 to 1.12 times ours, but for WFG4, where it needs the repair to
# agree. With 15 objectives its population ended on a single point in all six runs, and the repair
# does not change its score. So DBEA's collapse in Table 3 is not ours alone. Why ours holds up
# better is not known.
#
# ## PlatEMO's versions
#
# We also have two to five runs of PlatEMO's own code (Tian, Cheng, Zhang and Jin 2017) for each row
# below, under GNU Octave and with three objectives. They are not published figures either. We ask
# that the median $\Delta_2$ agree within 5%.

# %% jupyter={"source_hidden": true}
# Lay out ours beside PlatEMO's
platemo = beside_platemo(results)
agree = (abs(platemo["ratio"] - 1) < 0.05).sum()
expect(agree == len(platemo) == 5, "agree within 5%")
platemo.round({"theirs": 4, "ours": 4, "ratio": 3})

# %% [markdown]
# ## Where the versions differ
#
# | algorithm | where they differ | what we took |
# |---|---|---|
# | MOMBI-II | when the range estimate is reset; a zero weight | as its authors' C library does |
# | MOEA/D-PBI | neighbourhood size; where parents come from | 20; two different neighbours |
# | DBEA | which children are dropped; the extreme points | PlatEMO's, with a guard on the plane |
# | MOEA/DD | the origin of angles; who leaves the last level | from $z$; as in its paper |
#
# We do not run the authors' own MOEA/DD, DBEA or MOEA/D. The paper may have, and that stays an open
# point.
#
# ## What we learned
#
# - Our MOEA/DD and MOEA/D-PBI are about as strong as published ones. MOEA/DD's good places on WFG2
#   and WFG3 owe something to its arbitrary first regions.
# - Our MOMBI-II is close to its authors' code on most instances tried, and stronger on four of WFG1
#   to WFG3.
# - Our DBEA is close to two others up to ten objectives. With 15, another collapses too.
