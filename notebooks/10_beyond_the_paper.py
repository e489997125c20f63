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
# it be made better?**
#
# The paper's Section 5.3 counts how often each of the five cases occurs. It does not take a part
# out to see whether that part is missed. Such a test is called an *ablation*, and this chapter
# makes several.
#
# All runs here start from our default settings, with which we made Tables 2 and 3. With other
# settings, the findings may differ.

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
# We ran each change 21 times on each of ten instances. They are DTLZ1, DTLZ2, WFG1, WFG4 and WFG9,
# each with 3 and with 8 objectives.
#
# The *effect* of a change is a ratio: the median $\Delta_2$ with the change, divided by the median
# $\Delta_2$ without it. So an effect of 1 means no difference, and 0.8 means 20% better.
#
# Another 21 runs would give a slightly different effect. To see how different, we imitate new runs
# with those that we have.
#
# 1. From each set of 21 scores, draw 21 at random. A score may be drawn more than once.
# 2. Work out the effect from the drawn scores.
# 3. Do this 1,000 times, and keep the middle 95% of the effects.
#
# That range is the *bootstrap interval*. Here it is for one change, on WFG4 with eight objectives.
# The change is to *scale* the objectives, which means to divide each by its range in the
# population. In the stored runs, a change is named after an `@`. The package works out the same
# interval, and we use it from here on.

# %% name="bootstrap"
ablations = r2moead.load_results(name="ablations")
scores = ablations.groupby(["algorithm", *INSTANCE])["delta_2"].apply(list)
a, b = scores["r2-moead@scale=true", "wfg4", 8], scores["r2-moead", "wfg4", 8]

rng = np.random.default_rng(1)
redrawn = [np.median(rng.choice(a, 21)) / np.median(rng.choice(b, 21)) for _ in range(1000)]
least, most = np.percentile(redrawn, [2.5, 97.5])
print(f"ratio {np.median(a) / np.median(b):.2f}, interval {least:.2f} to {most:.2f}")

# %% jupyter={"source_hidden": true}
# Check the interval against the package's
same = np.allclose([least, most], median_ratio(a, b)[1:], atol=0.01)
expect(same, "The package works out the same interval")


# %% [markdown]
# ## Taking parts out
#
# We try four changes, one at a time.
#
# - **Without R2.** Each step does what Case 5 does. It removes the worst of all, which is the
#   solution with the largest PBI in the most crowded subspace.
# - **R2 alone.** There are no subspaces and no PBI. Each step finds $L$, the solutions that win no
#   vector. It removes the one of them that is furthest from the ideal point.
# - **Fixed vectors.** The vectors are never adapted to the population's ranges.
# - **Scaled.** The vectors are never adapted, and the objectives are scaled instead.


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
    "better than R2-MOEA/D. Taking R2 out leaves each dot near the line, while the other "
    "changes move some far. A number with an arrow is an effect too large to draw.",
    alt="The effect of each change on each instance. Without R2, all ten dots lie near 1. With R2 "
    "alone they lie on both sides of 1. With fixed vectors, WFG's lie a little to the right. "
    "Scaled, those of WFG4 and WFG9 with eight objectives lie far to the left.",
)
alone = ratios["R2 alone"]
fixed, hard = ratios["fixed vectors"], [("wfg4", 8), ("wfg9", 8)]
expect((alone > 1.01).sum() == 5, "It is more than 1% worse on five instances")
expect(round(alone["dtlz1", 8], 1) == 1.5, "On DTLZ1 with eight objectives it is about 50% worse")
expect((alone < 0.99).sum() == 3, "But it is more than 1% better on three")
expect((alone["wfg1"] < 0.99).all(), "Two of those are WFG1's")
expect(0.89 < alone["wfg4", 8] < 0.91, "WFG4 with eight objectives, where it gains about 10%")
expect(1.08 < fixed.max() < 1.1, "With fixed vectors, the score there is up to about 9% worse")
expect(np.allclose(fixed[["dtlz1", "dtlz2"]], 1, atol=0.005), "moves the median by under 0.5%")
expect((ratios.loc[hard, "scaled"] < 0.8).all(), "with eight objectives, it gains over 20%")


# %% [markdown]
# **R2 alone sometimes loses and sometimes gains.** It is more than 1% worse on five instances. On
# DTLZ1 with eight objectives it is about 50% worse. That supports the paper's warning that R2 alone
# can lose diversity. But it is more than 1% better on three. Two of those are WFG1's, where the
# difficulty is to converge at all. The third is WFG4 with eight objectives, where it gains about
# 10%.
#
# **Adapting the vectors helps on WFG.** With fixed vectors, the score there is up to about 9%
# worse. DTLZ's objectives have equal ranges, so there adapting moves the median by under 0.5%.
#
# **Scaling can help far more.** On WFG4 and WFG9 with eight objectives, it gains over 20%.
#
# ## How much does R2 do?
#
# In the first panel, taking R2 out seems to change nothing. But ten instances are few. They also
# leave out 10 and 15 objectives, where R2 is asked most often. So we ran this ablation on all 65
# instances of the study.
#
# Finding no effect would not show that there is none. So we ask how large an effect the runs still
# allow. We combine the 65 effects into one *overall effect*, an average in which halving one score
# cancels doubling another. Then we take its bootstrap interval.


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
    "The effect of taking R2 out on each instance, with its 95% interval. The axis is cut off at "
    "±30%. Within a problem, m rises from left to right. Above the line, R2 helps.",
    alt="The effect of taking R2 out, on 65 instances. Nearly all lie at 1 with a tiny interval. "
    "The few long intervals are mostly on WFG1, WFG2 and WFG3.",
)

# %% jupyter={"source_hidden": true}
# Test each instance
p_values = np.array([rank_sum(a, b)[1] for a, b in zip(without_r2, with_r2, strict=True)])
narrow = ((each["low"] > 0.95) & (each["high"] < 1.05)).sum()
print(f"the interval lies within ±5% on {narrow} of the 65 instances")
raw, corrected = (p_values < 0.05).sum(), (holm(p_values) < 0.05).sum()
print(f"significant differences: {raw}, and {corrected} after Holm's correction")
expect(0.98 < low < 1 < high < 1.02, "taking R2 out changes the score by less than 2%")
expect(narrow == 57, "On eight of them, the runs vary too much to rule out an effect of 5%")
expect(raw == 2, "The rank-sum test finds a significant difference on two instances")
expect(corrected == 0, "After that correction, no difference is significant")

# %% [markdown]
# **Over the whole study, taking R2 out changes the score by less than 2%.** This says more than "we
# found nothing", because a larger overall effect lies outside the interval.
#
# Single instances are less certain. On eight of them, the runs vary too much to rule out an effect
# of 5%.
#
# The rank-sum test finds a significant difference on two instances. But in 65 tests at the 5%
# level, luck alone gives about three. *Holm's correction* allows for this: the more tests are made,
# the smaller a p-value must be to count. After that correction, no difference is significant.
#
# This is no surprise after notebook 5, which showed how seldom R2 is asked.

# %% [markdown]
# You can run an ablation yourself. The next cell makes seven runs with a `change`, and seven
# without. As it stands, it takes R2 out. Try `{"scale": True}` for scaling, or `{"theta": 2}` for a
# smaller penalty in PBI. For fixed vectors, try `{"fr": 0}`. The option `fr` sets the time between
# two adaptations, and the special value 0 means "never".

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
    alt="The score of each run, in one row as it is and in another with the change.",
)

# %% [markdown]
# ## Two values that we had to assume
#
# Our copy of the paper has lost two values of R2-MOEA/D's own.
#
# - The penalty $\theta$ is the weight of $d_2$ in PBI. We took 5.
# - The period `fr` is the share of a run between two adaptations of the vectors. We took 0.1, so
#   they are adapted after each tenth of the run.
#
# Here is the effect of a smaller and a larger value of each.

# %% jupyter={"source_hidden": true} name="knobs"
# Draw the effects, and check what we say of them
found = effects(
    {"θ = 2": "theta=2", "θ = 10": "theta=10", "fr = 0.02": "fr=0.02", "fr = 0.5": "fr=0.5"}
)
ratios = found.pivot_table("ratio", INSTANCE, "change")
expect(ratios.loc["dtlz1", "fr = 0.02"].max() > 500, "by a factor of over 500")
expect((ratios.xs(3, level=1)["θ = 2"] < 1).all(), "a penalty of 2 is better than our 5")
expect((ratios.loc[hard, "θ = 10"] < 0.8).all(), "a penalty of 10 gains over 20%, as scaling did")
show(
    effect_plot(found),
    "The effect of other values of the penalty θ and of the adaptation period fr. Left of "
    "the line is better than our assumed values.",
    alt="The effect of each value on each instance. With eight objectives, WFG4 and WFG9 lose with "
    "θ = 2 and gain with θ = 10. With fr = 0.02, both instances of DTLZ1 are off the scale.",
)

# %% [markdown]
# **Adapting too often is a disaster on DTLZ1.** On the worse of its two instances, $\Delta_2$ grows
# by a factor of over 500. The next picture suggests this chain of causes.
#
# 1. When the vectors move, some subspaces fall empty.
# 2. DTLZ1 has many local fronts, far behind the true one. A poor child from one of them lands in an
#    empty subspace.
# 3. It is alone there, so the rule protects it. While it stays, the population's ranges are far too
#    large.
# 4. Given time, a better child replaces it. But if the next adaptation comes first, the vectors are
#    stretched by those false ranges. Then the trouble starts again.

# %% jupyter={"source_hidden": true} name="adaptation"
# Draw two runs on DTLZ1
dtlz1, histories = r2moead.get_problem("dtlz1", n_obj=3), {}
for fr, name in [(0.1, "r2-moead"), (0.02, "r2-moead@fr=0.02")]:
    seed = median_run(ablations, name, "dtlz1", 3).seed
    histories[fr] = r2moead.minimize(dtlz1, name, seed=seed, history=True).history.F
show(
    adaptation_plot(histories),
    "The population's largest value of each objective, during the median run on DTLZ1. On the "
    "true front it is 0.5. The ticks at the bottom mark the adaptations. When they are few (left), "
    "the spikes that follow them die out. When they are many (right), the run never settles.",
    alt="The largest value of each objective against the generation. With fr = 0.1 all three fall "
    "to 0.5, after a few spikes. With fr = 0.02 they jump up and down to the end.",
)

# %% [markdown]
# **The penalty $\theta$ matters much more than R2 does.** With three objectives, a penalty of 2 is
# better than our 5. With eight objectives, on WFG4 and WFG9, a penalty of 10 gains over 20%, as
# scaling did. We have not established why. Because the penalty matters so much, notebooks 9 and 16
# judge the paper's claims with both 5 and 10.
#
# A penalty can also be too small, so that the population gives up the corners of the front. We can
# work out where that begins.
#
# Take a flat front, on which the objectives add up to 1. One solution sits at the corner
# $(1, 0, \dots, 0)$, and its vector points straight at it. Now slide the solution a little towards
# the middle of the front. Its $f_1$ falls by a small amount $\varepsilon$, and each of the other
# $m - 1$ objectives rises by $\varepsilon / (m - 1)$.
#
# The distance along the vector, $d_1$, falls by $\varepsilon$. The distance off the vector, $d_2$,
# rises by only $\varepsilon / \sqrt{m - 1}$. PBI is $d_1 + \theta d_2$, so it prefers the corner
# only if
#
# $$\theta > \sqrt{m - 1}.$$
#
# Both 5 and 10 are above this limit for up to 15 objectives. A penalty of 2 is not, from five
# objectives on. Exactly at the limit, the two positions should have the same PBI, and they do.

# %%
for m in (3, 8, 15):
    corner, slid = np.eye(m)[0], np.array([0.9] + [0.1 / (m - 1)] * (m - 1))
    limit = np.sqrt(m - 1)
    [at_corner], [after_sliding] = pbi([corner, slid], [corner], np.zeros(m), theta=limit)
    print(
        f"m = {m:2}, θ = {limit:.2f}: PBI {at_corner:.3f} at the corner, {after_sliding:.3f} slid"
    )

# %% [markdown]
# ## A better variant
#
# These findings suggest a variant of our own. We call it R2-MOEA/D+, and the package calls it
# `"r2-moead-plus"`. It makes three changes.
#
# 1. It **scales the objectives**, in place of adapting the vectors.
# 2. It takes their ranges **from the non-dominated members only**. Otherwise one poor solution can
#    distort the scale, and spoil a run.
# 3. It sets **the penalty** to $\theta = \sqrt{2(m - 1)}$. That is safely above the limit, and
#    still small when there are few objectives. With eight objectives it is under 5, although a
#    penalty of 10 gained there. But on those instances scaling already brings about the same gain.
#
# The table adds these changes one after another, from left to right. Each entry is the $\Delta_2$
# of the worst of 21 runs, since the second change is meant to prevent bad runs.

# %% jupyter={"source_hidden": true}
# Lay out the worst runs
stages = {
    "r2-moead": "original",
    "r2-moead@scale=true": "with change 1",
    "r2-moead@scale=true@elite_ranges=true": "with 1 and 2",
    "r2-moead-plus": "with all three",
}
by_instance(ablations, how="max")[list(stages)].rename(columns=stages).round(3)

# %% [markdown]
# We designed the variant on these ten instances, so they flatter it. When the design was fixed, we
# ran it on the whole study. The other 55 instances are the real test.
#
# Notebook 7 showed that $\Delta_2$ can reward a run that has not converged. So we also rank by the
# hypervolume of notebook 2, for which higher is better. The hypervolume needs a far corner. We put
# that a tenth beyond the true front's largest value in each objective. The *box* is the space from
# the origin to that corner, and we give a hypervolume as a share of the box.
#
# Here is each algorithm's mean rank, where 1 is the best. MOMBI-II is the C library's.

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
leaders = {r.idxmin() for r in ranks.values()}
expect(leaders == {"r2-moead-plus"}, "The variant has the best mean rank")
pd.DataFrame(ranks).sort_values("Δ2, the other 55").rename(index=label).round(2)

# %% [markdown]
# The variant has the best mean rank of the six, by both measures. But a mean rank can hide a bad
# loss, so here is each instance.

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
    "R2-MOEA/D+ against R2-MOEA/D, by their median scores. In both grids a negative number is a "
    "gain, and darker is larger. Losses of 3 or more are bold. The framed instances are the ten "
    "on which we designed the variant.",
    alt="The change on each instance, by Δ2 and by hypervolume. The large gains are on WFG with "
    "eight or more objectives. The large losses are on WFG2 and WFG3.",
)

# %% [markdown]
# On WFG4 to WFG7 with many objectives, the gain in $\Delta_2$ is large. The hypervolume gains there
# too. Beyond five objectives, though, our hypervolume is an estimate, which can be off by up to 3%
# of the box.
#
# Some gains are doubtful. On DTLZ1 with 15 objectives, only $\Delta_2$ improves. On WFG3 with 10
# and with 15 objectives, one measure shows a gain and the other a loss.

# %% [markdown]
# ## Where it loses
#
# On four instances, the variant's $\Delta_2$ is more than 5% worse than the original's.

# %% jupyter={"source_hidden": true}
# List those instances
ratio = delta["r2-moead-plus"] / delta["r2-moead"]
expect((ratio > 1.05).sum() == 4, "On four instances, the variant's … is more than 5% worse")
ratio[ratio > 1.05].round(2).to_frame("ratio of median Δ2")

# %% [markdown]
# Two of them are WFG2's. Its front comes in pieces, and a run can miss a whole piece. On the last
# piece, the last objective goes down to zero. With 15 objectives, the original's median run gets
# there. The variant's median run stops one piece short.

# %% jupyter={"source_hidden": true}
# Look up how far each median run gets
lowest = {
    label(name): load_front(median_run(results, name, "wfg2", 15))[:, -1].min()
    for name in ["r2-moead", "r2-moead-plus"]
}
pd.Series(lowest).round(1).to_frame("lowest f15 on WFG2")

# %% [markdown]
# The other two are WFG3's. Recall from notebook 7 that WFG3 is scored against a line, which is only
# a part of its true front. There the variant's runs vary widely. Here are the standard deviations
# of $\Delta_2$.

# %% jupyter={"source_hidden": true}
# Look up the deviations
spread = by_instance(results, how="std").loc[[("wfg3", 8), ("wfg3", 15)]]
expect((spread["r2-moead-plus"] > 10 * spread["r2-moead"]).all(), "the variant's runs vary widely")
spread[["r2-moead", "r2-moead-plus"]].rename(columns=label).round(2)


# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: does taking R2 out of the *variant* change its $\Delta_2$ by more than 2%,
#    on WFG4 with three objectives? In the cell where you ran an ablation yourself, set
#    `original = "r2-moead-plus"`.
# 2. With eight objectives the limit on $\theta$ is $\sqrt{7}$, so 2 is too small. Yet $\theta = 2$
#    has a *better* $\Delta_2$ on DTLZ1. What does the hypervolume say, and why? It is the column
#    `hv` of `ablations`.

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
# - The algorithm's strength is its plainest step: remove the worst of all, from the most crowded
#   subspace. Under our default settings, R2 adds little to that.
# - Scaling and the penalty $\theta$ matter a great deal when the objectives have unequal ranges.
# - Our variant changes both. It has the best mean rank on instances that played no part in its
#   design. But it is worse on some instances of WFG2 and WFG3.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** No, the two medians are within 2% of each other. The rule `"hybrid"` is the usual one, with
# R2.

# %% tags=["solution"]
wfg4, medians = r2moead.get_problem("wfg4", n_obj=3), {}
for rule in ("hybrid", "no-r2"):
    runs = [r2moead.minimize(wfg4, "r2-moead-plus", seed=seed, rule=rule) for seed in range(7)]
    medians[rule] = np.median([r2moead.delta_p(run.F, wfg4.pareto_front()) for run in runs])
    print(f"{rule}: {medians[rule]:.2f}")

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check that they are within 2%
expect(abs(medians["no-r2"] / medians["hybrid"] - 1) < 0.02, "the two medians are within 2%")

# %% [markdown] tags=["solution"]
# **2.** The hypervolume falls. The population gives up the corners, and draws in towards the
# middle. Notebook 7 showed that $\Delta_2$ rewards this.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Look up both measures
stored = r2moead.load_results(name="ablations").query("problem == 'dtlz1' and n_obj == 8")
both = stored.groupby("algorithm")[["delta_2", "hv"]].median().loc[["r2-moead", "r2-moead@theta=2"]]
expect(both["hv"].iloc[1] < both["hv"].iloc[0], "The hypervolume falls")
both.round(3)


# %% [markdown] tags=["solution"]
# **3.** Average the logarithms of the ratios, and undo the logarithm. This is called the *geometric
# mean*.


# %% tags=["solution"]
def solution(ratios):
    return np.exp(np.mean(np.log(ratios)))


check(solution, "overall_effect")

# %% [markdown]
# ## Next
#
# [11. Your own problem](11_your_own_problem.ipynb) turns from test problems to a real design.
