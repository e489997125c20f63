# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 10. Beyond the paper
#
# **R2-MOEA/D is competitive, as the paper claims. But which of its parts earn their place, and can
# it be made better?** The paper's Section 5.3 counts how often each case fires. It does not take a
# part out to see whether it is missed. Such a test is called an *ablation*. All runs here use the
# settings of Tables 2 and 3, so what we find is for that one reading.

# %%
import numpy as np

import r2moead
from r2moead.book import check
from r2moead.paper import pbi
from r2moead.study import INSTANCE

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
from itertools import product

import pandas as pd

from r2moead.book import expect, keep
from r2moead.paper import label
from r2moead.plots import (
    adaptation_plot,
    change_map,
    dot_rows,
    effect_plot,
    instance_effects,
    show,
    use_style,
)
from r2moead.study import (
    DESIGN_PROBLEMS,
    DESIGN_SIZES,
    by_instance,
    holm,
    load_front,
    median_ratio,
    median_run,
    overall_ratio,
    rank_sum,
)

use_style()

# %% [markdown]
# ## How large is an effect?
#
# Each change is an option of the one R2-MOEA/D code, named after an `@`. We ran each 21 times on
# ten instances: DTLZ1, DTLZ2, WFG1, WFG4 and WFG9, with 3 and 8 objectives.
#
# The *effect* of a change is its median $\Delta_2$ divided by the original's, so 0.8 means 20%
# better. To see how sure that is, we redraw each set of 21 scores from itself, with repeats, many
# times over. The middle 95% of the ratios is the *bootstrap interval*.

# %% name="bootstrap"
ablations = r2moead.load_results(name="ablations")
scores = ablations.groupby(["algorithm", *INSTANCE])["delta_2"].apply(list)
a, b = scores["r2-moead@scale=true", "wfg4", 8], scores["r2-moead", "wfg4", 8]

rng = np.random.default_rng(1)
redrawn = [np.median(rng.choice(a, 21)) / np.median(rng.choice(b, 21)) for _ in range(1000)]
low, high = np.percentile(redrawn, [2.5, 97.5])
print(f"ratio {np.median(a) / np.median(b):.2f}, interval {low:.2f} to {high:.2f}")

# %% jupyter={"source_hidden": true}
# Check the interval against the package's
expect(np.allclose([low, high], median_ratio(a, b)[1:], atol=0.01), "our interval is the package's")


# %% [markdown]
# ## Taking parts out
#
# - **Without R2** always removes the worst of all, as Case 5 does.
# - **R2 alone** drops subspaces and PBI. At each step it removes the member of $L$ furthest from
#   $z$.
# - **Fixed vectors** keeps the initial vectors.
# - **Scaled** keeps them too, and divides each objective by its range instead.


# %% jupyter={"source_hidden": true} name="ablations"
# Draw the effects, and check what we say of them
def effects(changes):
    rows = [
        (title, *instance, *median_ratio(scores[f"r2-moead@{option}"][instance], original))
        for title, option in changes.items()
        for instance, original in scores["r2-moead"].items()
    ]
    return pd.DataFrame(rows, columns=["change", *INSTANCE, "ratio", "low", "high"])


parts = {"without R2": "rule=no-r2", "R2 alone": "rule=r2-only", "fixed vectors": "fr=0"}
found = effects(parts | {"scaled": "scale=true"})
ratios = found.pivot_table("ratio", INSTANCE, "change")
show(
    effect_plot(found),
    "The effect of four changes on ten instances, with 95% intervals. Left of the line is "
    "better than R2-MOEA/D. Taking R2 out leaves each dot on the line, while the other "
    "changes move some far.",
    alt="Four panels of ten dots with whiskers around a vertical line at 1.",
)
alone = ratios["R2 alone"]
fixed, hard = ratios["fixed vectors"], [("wfg4", 8), ("wfg9", 8)]
expect((alone > 1.01).sum() == 5, "more than 1% worse on five instances")
expect((alone[["dtlz1", "dtlz2"]] > 1).all(), "it is worse on all four instances of DTLZ")
expect((alone < 0.99).sum() == 3 and (alone["wfg1"] < 0.99).all(), "1% better on three: on WFG1")
expect(alone["wfg4", 8] < 0.91, "by about 10% on WFG4 with eight objectives")
expect(1.08 < fixed.max() < 1.1, "Adaptation helps on WFG, by up to about 9%")
expect(np.allclose(fixed[["dtlz1", "dtlz2"]], 1, atol=0.005), "moves the median by under 0.5%")
expect((ratios.loc[hard, "scaled"] < 0.8).all(), "with eight objectives, by over 20%")


# %% [markdown]
# **R2 alone is a mixed bag.** It is more than 1% worse on five instances, which supports the
# paper's warning. But it is more than 1% better on three: on WFG1, where the difficulty is to
# converge at all, and by about 10% on WFG4 with eight objectives.
#
# **Adaptation helps on WFG,** by up to about 9%. On DTLZ, whose objectives have equal ranges, it
# moves the median by under 0.5%. **Scaling helps far more** on WFG4 and WFG9 with eight objectives,
# by over 20%.
#
# ## How much does R2 do?
#
# The first panel looks empty, but ten instances are few, and R2 is asked most often with 10 and 15
# objectives. Also, a test that finds nothing does not show that there is nothing. So we ran the
# ablation on all 65 instances, and ask how large an effect the runs still allow.


# %% jupyter={"source_hidden": true}
# Work out the overall effect
def scores_of(runs):
    return runs.groupby(INSTANCE)["delta_2"].apply(list)


with_r2 = scores_of(r2moead.load_results().query("algorithm == 'r2-moead'"))
without_r2 = scores_of(r2moead.load_results(name="no-r2"))
overall, low, high = overall_ratio(without_r2, with_r2)
print(f"over all 65, the effect is {overall:.3f}, with an interval of {low:.3f} to {high:.3f}")
keep(without_r2=f"{overall:.3f}", interval=f"{low:.3f} to {high:.3f}")

# %% jupyter={"source_hidden": true} name="without-r2"
# Draw the effect on each instance
each = pd.DataFrame(map(median_ratio, without_r2, with_r2), with_r2.index, ["ratio", "low", "high"])
show(
    instance_effects(each, r"$\Delta_2$ without R2, over with"),
    "The effect of taking R2 out on each instance, with its 95% interval, cut off at ±30%. "
    "Within a problem, m rises from left to right. Above the line, R2 helps.",
    alt="A row of 65 dots close to a horizontal line at 1, most with tiny whiskers and a "
    "few with long ones.",
)

# %% jupyter={"source_hidden": true}
# Test each instance
p_values = np.array([rank_sum(a, b)[1] for a, b in zip(without_r2, with_r2, strict=True)])
narrow = ((each["low"] > 0.95) & (each["high"] < 1.05)).sum()
print(f"the interval lies within ±5% on {narrow} of the 65 instances")
raw, corrected = (p_values < 0.05).sum(), (holm(p_values) < 0.05).sum()
print(f"significant differences: {raw}, and {corrected} after Holm's correction")
expect(0.98 < low < 1 < high < 1.02, "R2 is worth less than 2% either way")
expect(narrow == 57, "On eight instances the runs vary too much to rule out an effect of 5%")
expect((raw, corrected) == (2, 0), "two differences are significant, and neither survives")

# %% [markdown]
# **Over the whole study, R2 is worth less than 2% either way.** That is more than saying that we
# found nothing: a larger overall effect is outside the interval. On eight instances the runs vary
# too much to rule out an effect of 5%. Two differences are significant, about as many as luck gives
# in 65 tests, and neither survives Holm's correction. After notebook 5 this is no surprise, since
# R2 is so seldom asked.

# %% [markdown]
# You can run an ablation yourself. Other changes worth trying are `{"fr": 0}`, `{"theta": 2}` and
# `{"scale": True}`.

# %%
original = "r2-moead"
change = {"rule": "no-r2"}
problem = r2moead.get_problem("wfg4", n_obj=3)

live, front = {}, problem.pareto_front()
for title, options in [("as it is", {}), ("changed", change)]:
    runs = [r2moead.minimize(problem, original, seed=seed, **options) for seed in range(7)]
    live[title] = [r2moead.delta_p(run.F, front) for run in runs]

# %% jupyter={"source_hidden": true} name="live-ablation"
# Draw the runs
show(
    dot_rows(
        {f"{label(original)} on {problem.name.upper()}": live}, r"$\Delta_2$ (lower is better)"
    ),
    f"Runs of {label(original)} made just now, as it is and with `{change}`. Where the rows "
    "overlap, the change is small beside the luck of a run.",
    alt="Two rows of marks along an axis, one for each run.",
)

# %% [markdown]
# ## Turning the knobs
#
# Two settings were lost from our copy of the paper: the penalty $\theta$, which we took as 5, and
# the share `fr` of the run between adaptations, which we took as 0.1.

# %% jupyter={"source_hidden": true} name="knobs"
# Draw the effects, and check what we say of them
found = effects(
    {"θ = 2": "theta=2", "θ = 10": "theta=10", "fr = 0.02": "fr=0.02", "fr = 0.5": "fr=0.5"}
)
ratios = found.pivot_table("ratio", INSTANCE, "change")
expect(ratios.loc["dtlz1", "fr = 0.02"].max() > 500, "by a factor of over 500")
expect((ratios.xs(3, level=1)["θ = 2"] < 1).all(), "with three objectives a small θ is better")
expect((ratios.loc[hard, "θ = 10"] < 0.8).all(), "θ = 10 gains as much as scaling did")
show(
    effect_plot(found),
    "The effect of other values of the penalty θ and of the adaptation period fr. Left of "
    "the line is better than our assumed values. A number with an arrow is an effect too "
    "large to draw.",
    alt="Four panels of ten dots around a line at 1; in the third, the DTLZ1 rows are off "
    "the scale.",
)

# %% [markdown]
# **Adapting too often is a disaster on DTLZ1,** by a factor of over 500 in the worse of its two
# instances. The picture suggests why. DTLZ1 has many local fronts far out. When the vectors move,
# some subspaces fall empty. A straggler that lands in one is alone, so the rule protects it, and it
# inflates the ranges. Given time, it is replaced. But if the next adaptation comes first, it
# stretches the vectors by those false ranges, and the trouble starts again.

# %% jupyter={"source_hidden": true} name="adaptation"
# Draw two runs on DTLZ1
dtlz1, histories = r2moead.get_problem("dtlz1", n_obj=3), {}
for fr, name in [(0.1, "r2-moead"), (0.02, "r2-moead@fr=0.02")]:
    seed = median_run(ablations, name, "dtlz1", 3).seed
    histories[fr] = r2moead.minimize(dtlz1, name, seed=seed, history=True).history.F
show(
    adaptation_plot(histories),
    "The largest value of each objective over the median run on DTLZ1; the ticks at the "
    "bottom mark adaptations. With few, the spikes that follow them die out, and all settle"
    " at the front's 0.5. With many, the run does not come to rest.",
    alt="Two panels of three curves on a logarithmic axis: falling with a few spikes in the"
    " first, and jumping about throughout in the second.",
)

# %% [markdown]
# **And $\theta$ matters much more than R2 does.** With three objectives a small $\theta$ is better.
# With eight, on WFG4 and WFG9, $\theta = 10$ gains as much as scaling did. That is why notebook 9
# counts $\theta$ among its readings. We have not established why 10 is better there.
#
# There is, though, a lower limit on $\theta$. Take the corner $(1, 0, \dots, 0)$ of a flat front,
# and its own vector. Slide towards the middle, so that $f_1$ falls by $\varepsilon$ and the other
# $m - 1$ objectives share that. Then $d_1$ falls by $\varepsilon$, and $d_2$ rises by only
# $\varepsilon / \sqrt{m - 1}$. PBI keeps the corner only if $\theta > \sqrt{m - 1}$. Both 5 and 10
# meet that at all the paper's sizes, but 2 does not.

# %%
for m in (3, 8, 15):
    corner, slid = np.eye(m)[0], np.array([0.9] + [0.1 / (m - 1)] * (m - 1))
    limit = np.sqrt(m - 1)
    [at_corner], [after_sliding] = pbi([corner, slid], [corner], np.zeros(m), theta=limit)
    print(f"m = {m:2}: at θ = {limit:.2f}, PBI is {at_corner:.3f} and {after_sliding:.3f}")

# %% [markdown]
# ## A better variant
#
# R2-MOEA/D+, or `"r2-moead-plus"`, makes three changes.
# It **scales the objectives** in place of adapting the
# vectors. It takes their ranges **from the non-dominated members only**, because one straggler can
# otherwise distort the scale and spoil a run. And it sets $\theta = \sqrt{2(m - 1)}$, safely above
# that limit, but no larger. Here are the changes one after another, as the worst of 21 runs.

# %% jupyter={"source_hidden": true}
# Lay out the worst runs
stages = {
    "r2-moead": "original",
    "r2-moead@scale=true": "scaled",
    "r2-moead@scale=true@elite_ranges=true": "and non-dominated",
    "r2-moead-plus": "and θ",
}
by_instance(ablations, how="max")[list(stages)].rename(columns=stages).round(3)

# %% [markdown]
# We designed the variant on these ten instances, so they flatter it. We then froze it, and ran it
# once on the whole study. The other 55 instances are the real test. Since $\Delta_p$ can reward an
# unconverged run, we also rank by the hypervolume of notebook 2. Its corner is a tenth beyond the
# true front, and we give it as a share of the *box* from the origin to there.

# %% jupyter={"source_hidden": true} name="plus-ranks"
# Lay out the mean ranks
results = r2moead.load_results().query("algorithm != 'mombi2-platemo'")
designed = results["problem"].isin(DESIGN_PROBLEMS) & results["n_obj"].isin(DESIGN_SIZES)
unseen = results[~designed]
ranks = {
    "Δ2, the 10": by_instance(results[designed]).rank(axis=1).mean(),
    "Δ2, the other 55": by_instance(unseen).rank(axis=1).mean(),
    "hypervolume, the other 55": by_instance(unseen, "hv").rank(axis=1, ascending=False).mean(),
}
expect(len(by_instance(unseen)) == 55, "The other 55 instances are the real test")
expect({r.idxmin() for r in ranks.values()} == {"r2-moead-plus"}, "it has the best mean rank")
pd.DataFrame(ranks).sort_values("Δ2, the other 55").rename(index=label).round(2)

# %% [markdown]
# It has the best mean rank of the six by both measures. But a mean rank can hide a bad loss, so
# here is each instance.

# %% jupyter={"source_hidden": true}
# Draw the change on each instance
delta, volume = (by_instance(results, measure, "median") for measure in ("delta_2", "hv"))
changes = {
    r"$\Delta_2$: change in %": 100 * (delta["r2-moead-plus"] / delta["r2-moead"] - 1),
    "hypervolume lost, in % of the box": 100 * (volume["r2-moead"] - volume["r2-moead-plus"]),
}
figure = change_map(changes, framed=product(DESIGN_PROBLEMS, DESIGN_SIZES))
show(
    figure,
    "R2-MOEA/D+ against R2-MOEA/D, by medians. Negative and dark is a gain, and losses of 3"
    " or more are bold. The framed instances were used in the design.",
    alt="Two grids of problems by sizes, dark in the lower right, with a few bold numbers "
    "in the WFG2 and WFG3 rows.",
)

# %% [markdown]
# On WFG4 to WFG7 with many objectives the gain is large, and the hypervolume confirms it. (Beyond
# five objectives that is an estimate, which can be off by up to 3% of the box.) One gain is
# suspect: on DTLZ1 with 15 objectives only $\Delta_2$ improves. On WFG3 with 10 and 15, the two
# measures disagree outright.

# %% [markdown]
# ## Where it loses
#
# On four instances it is more than 5% worse than the original.

# %% jupyter={"source_hidden": true}
# List those instances
ratio = delta["r2-moead-plus"] / delta["r2-moead"]
expect((ratio > 1.05).sum() == 4, "On four instances it is more than 5% worse")
ratio[ratio > 1.05].round(2).to_frame("ratio of median Δ2")

# %% [markdown]
# WFG2's front comes in pieces, and a run can miss one altogether. The last piece reaches down to
# zero in the last objective. The original's median run gets there, and the variant's stops a piece
# short.

# %% jupyter={"source_hidden": true}
# Look up how far each median run gets
lowest = {
    label(name): load_front(median_run(results, name, "wfg2", 15))[:, -1].min()
    for name in ["r2-moead", "r2-moead-plus"]
}
pd.Series(lowest).round(1).to_frame("lowest f15 on WFG2")

# %% [markdown]
# On WFG3, where the reference line is only a part of the front, the variant's runs vary widely.
# Here are the standard deviations.

# %% jupyter={"source_hidden": true}
# Look up the deviations
spread = by_instance(results, how="std").loc[[("wfg3", 8), ("wfg3", 15)]]
expect((spread["r2-moead-plus"] > 10 * spread["r2-moead"]).all(), "the variant's runs vary widely")
spread[["r2-moead", "r2-moead-plus"]].rename(columns=label).round(2)


# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: does taking R2 out of the *variant* change its $\Delta_2$ on WFG4 with
#    three objectives by more than 2%? Set `original = "r2-moead-plus"`.
# 2. With eight objectives the limit on $\theta$ is $\sqrt{7}$, so 2 is too small. Yet $\theta = 2$
#    has a *better* $\Delta_2$ on DTLZ1. What does the hypervolume say, and why?

# %% [markdown]
# 3. **Write it.** Combine the ratios of several instances into one. Halving the score on one
#    instance should cancel doubling it on another.


# %%
def overall_effect(ratios):
    # Your code here.
    return None


check(overall_effect)

# %% [markdown]
# ## What we learned
#
# - The algorithm's strength is "remove the worst from the most crowded subspace". Under these
#   settings, R2 adds little to it.
# - Scaling and $\theta$ matter a great deal when the objectives have unequal ranges.
# - A variant that attends to both ranks first on unseen instances, but is worse on some with
#   irregular fronts.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** It does not. Options can also be passed by keyword.

# %% tags=["solution"]
medians = {}
for rule in ("hybrid", "no-r2"):
    runs = [r2moead.minimize(problem, "r2-moead-plus", seed=seed, rule=rule) for seed in range(7)]
    medians[rule] = np.median([r2moead.delta_p(run.F, front) for run in runs])
    print(f"{rule}: {medians[rule]:.2f}")

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check that they are within 2%
expect(abs(medians["no-r2"] / medians["hybrid"] - 1) < 0.02, "by more than 2%? … It does not")

# %% [markdown] tags=["solution"]
# **2.** The hypervolume falls. The population gives up the corners and draws in towards the
# middle, which $\Delta_2$ rewards, as notebook 7 showed.

# %% tags=["solution"] jupyter={"source_hidden": true}
# Look up both measures
cell = ablations.query("problem == 'dtlz1' and n_obj == 8").groupby("algorithm")
cell[["delta_2", "hv"]].median().loc[["r2-moead", "r2-moead@theta=2"]].round(3)


# %% [markdown] tags=["solution"]
# **3.** That is the geometric mean.


# %% tags=["solution"]
def solution(ratios):
    return np.exp(np.mean(np.log(ratios)))


check(solution, "overall_effect")

# %% [markdown]
# ## Next
#
# [11. Your own problem](11_your_own_problem.ipynb) turns from test problems to a real design.
