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
# # 10. Beyond the paper
#
# **Which parts of R2-MOEA/D earn their place, and can it be made better?** The paper's Section 5.3
# counts how often each case fires, but never takes a part out to see whether it is missed. Such a
# test is called an *ablation*.

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import seaborn as sns

import r2moead
from r2moead.algorithms import label
from r2moead.plots import use_style
from r2moead.plots.distributions import effect_plot
from r2moead.scalarize import pbi
from r2moead.study.settings import DESIGN_PROBLEMS, DESIGN_SIZES
from r2moead.study.statistics import INSTANCE, by_instance, mark, median_ratio
from r2moead.study.store import ABLATIONS, load_front, median_run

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

# %%
ablations = r2moead.load_results(ABLATIONS)
scores = ablations.groupby(["algorithm", *INSTANCE])["delta_2"].apply(list)
a, b = scores["r2-moead@scale=true", "wfg4", 8], scores["r2-moead", "wfg4", 8]

rng = np.random.default_rng(1)
redrawn = [np.median(rng.choice(a, 21)) / np.median(rng.choice(b, 21)) for _ in range(1000)]
assert np.allclose(np.percentile(redrawn, [2.5, 97.5]), median_ratio(a, b)[1:], atol=0.01)
print("ratio {:.2f}, interval {:.2f} to {:.2f}".format(*median_ratio(a, b)))


# %%
def effects(changes):
    rows = [
        (title, *instance, *median_ratio(scores[f"r2-moead@{option}"][instance], original))
        for title, option in changes.items()
        for instance, original in scores["r2-moead"].items()
    ]
    return pd.DataFrame(rows, columns=["change", *INSTANCE, "ratio", "low", "high"])


# %% [markdown]
# ## Taking parts out
#
# - **No R2** always removes the worst of all, as Case 5 does.
# - **R2 alone** drops subspaces and PBI. At every step it removes the member of $L$ furthest from
#   $z$.
# - **No adaptation** keeps the initial vectors.
# - **Scaled** keeps them too, and divides each objective by its range instead.
#
# Each panel has its own scale.

# %%
parts = {"no R2": "rule=no-r2", "R2 alone": "rule=r2-only", "no adaptation": "fr=0"}
found = effects(parts | {"scaled": "scale=true"})
figure = effect_plot(found)
ratios = found.pivot_table("ratio", INSTANCE, "change")

# %% [markdown]
# **R2 contributes nothing that we can measure.** Without it, no median moves by as much as 2%, and
# the rank-sum test finds no difference on any of the ten instances. After notebook 5 that is no
# surprise: R2 is consulted in fewer than one step in a hundred.

# %%
assert (abs(ratios["no R2"] - 1) < 0.02).all()
assert set(map(mark, scores["r2-moead@rule=no-r2"], scores["r2-moead"])) == {"≈"}

# %% [markdown]
# **Subspaces and PBI do the work.** R2 alone is worse on seven of the ten, which supports the
# paper's warning. It is better on WFG1, where the difficulty is to converge at all.
#
# **Adaptation helps on WFG,** by up to about 9%, and does nothing on DTLZ, whose objectives have
# equal ranges. **Scaling helps far more** on WFG4 and WFG9 with eight objectives, by over 20%.

# %%
assert (ratios["R2 alone"] > 1).sum() == 7 and (ratios.loc["wfg1", "R2 alone"] < 1).all()
assert 1.08 < ratios["no adaptation"].max() < 1.1
assert np.allclose(ratios.loc[["dtlz1", "dtlz2"], "no adaptation"], 1, atol=0.005)
assert (ratios.loc[[("wfg4", 8), ("wfg9", 8)], "scaled"] < 0.8).all()

# %% [markdown]
# ## Turning the knobs
#
# Two settings were lost from our copy of the paper: the penalty $\theta$, which we took as 5, and
# the share `fr` of the run between adaptations, which we took as 0.1.

# %%
found = effects(
    {"θ = 2": "theta=2", "θ = 10": "theta=10", "fr = 0.02": "fr=0.02", "fr = 0.5": "fr=0.5"}
)
figure = effect_plot(found)
ratios = found.pivot_table("ratio", INSTANCE, "change")
assert (ratios.loc["dtlz1", "fr = 0.02"] > 10).all() and (ratios.xs(3, level=1)["θ = 2"] < 1).all()
assert (ratios.loc[[("wfg4", 8), ("wfg9", 8)], "θ = 10"] < 0.8).all()

# %% [markdown]
# Adapting too often wrecks DTLZ1. And $\theta$ matters much more than R2 does. With three
# objectives a small $\theta$ is better. With eight, on WFG4 and WFG9, $\theta = 10$ gains as much
# as scaling did. So our verdicts on WFG depend on a value that we had to assume.
#
# Why should the best $\theta$ grow with $m$? Take the corner $(1, 0, \dots, 0)$ of a flat front,
# and its own vector. Slide towards the middle, so that $f_1$ falls by $\varepsilon$ and the other
# $m - 1$ objectives share that. Then $d_1$ falls by $\varepsilon$, and $d_2$ rises by only
# $\varepsilon / \sqrt{m - 1}$. PBI keeps the corner only if $\theta > \sqrt{m - 1}$.

# %%
for m in (3, 8, 15):
    corner, slid = np.eye(m)[0], np.array([0.9, *[0.1 / (m - 1)] * (m - 1)])
    assert np.isclose(*pbi([corner, slid], [corner], np.zeros(m), theta=np.sqrt(m - 1)))

# %% [markdown]
# ## A better variant
#
# `"r2-moead-plus"` makes three changes. It **scales the objectives** in place of adapting the
# vectors. It takes their ranges **from the non-dominated members only**, because one straggler can
# otherwise distort the scale and spoil a run. And it sets $\theta = \sqrt{2(m - 1)}$, safely above
# that limit, but no larger. Here are the changes one after another, as the worst of 21 runs.

# %%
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
# unconverged run, we also rank by hypervolume.

# %%
results = r2moead.load_results().query("algorithm != 'mombi2-platemo'")
designed = results["problem"].isin(DESIGN_PROBLEMS) & results["n_obj"].isin(DESIGN_SIZES)
unseen = results[~designed]
ranks = {
    "Δ2, the 10": by_instance(results[designed]).rank(axis=1).mean(),
    "Δ2, the other 55": by_instance(unseen).rank(axis=1).mean(),
    "hypervolume, the other 55": by_instance(unseen, "hv").rank(axis=1, ascending=False).mean(),
}
assert len(by_instance(unseen)) == 55 and {r.idxmin() for r in ranks.values()} == {"r2-moead-plus"}
pd.DataFrame(ranks).sort_values("Δ2, the other 55").rename(index=label).round(2)

# %% [markdown]
# It has the best mean rank of the six by both measures. But a mean rank can hide a bad loss, so
# here is every instance, with the ten design instances framed.

# %%
delta, volume = (by_instance(results, measure, "median") for measure in ("delta_2", "hv"))
changes = {
    r"$\Delta_2$: change in % (lower is better)": 100
    * (delta["r2-moead-plus"] / delta["r2-moead"] - 1),
    "hypervolume lost, in % of the box": 100 * (volume["r2-moead"] - volume["r2-moead-plus"]),
}

# %%
fig, axes = plt.subplots(1, 2, figsize=(8, 4.4))
for ax, (title, change) in zip(axes, changes.items(), strict=True):
    block = change.unstack().round().astype(int)
    options = {"cmap": "RdBu_r", "vmin": -40, "vmax": 40, "cbar": False, "linewidths": 0.5}
    sns.heatmap(block.rename(index=str.upper), ax=ax, annot=True, fmt="d", **options)
    for i in block.index.get_indexer(DESIGN_PROBLEMS):
        for j in block.columns.get_indexer(DESIGN_SIZES):
            ax.add_patch(plt.Rectangle((j, i), 1, 1, fill=False, clip_on=False))
    ax.set(title=title, xlabel="m", ylabel="")

# %% [markdown]
# On WFG4 to WFG7 with many objectives the gain is large, and the hypervolume confirms it. (Beyond
# five objectives that is an estimate, which can be off by up to 3% of the box.) One gain is
# suspect: on DTLZ1 with 15 objectives only $\Delta_2$ improves. On WFG3 with 10 and 15, the two
# measures disagree outright.

# %% [markdown]
# ## Where it loses
#
# We had hoped that it would nowhere be more than 5% worse than the original. It is, on four
# instances.

# %%
ratio = delta["r2-moead-plus"] / delta["r2-moead"]
assert (ratio > 1.05).sum() == 4
ratio[ratio > 1.05].round(2).to_frame("ratio of median Δ2")

# %% [markdown]
# WFG2's front comes in pieces, and a run can miss one altogether. The last piece reaches down to
# zero in the last objective. The original's median run gets there, and the variant's stops a piece
# short.

# %%
lowest = {
    label(name): load_front(median_run(results, name, "wfg2", 15))[:, -1].min()
    for name in ["r2-moead", "r2-moead-plus"]
}
pd.Series(lowest).round(1).to_frame("lowest f15 on WFG2")

# %% [markdown]
# On WFG3, where the reference line is only a part of the front, the variant's runs vary widely. We
# have left these losses as they are. Mending them now would turn the unseen instances into design
# instances, with nothing left to test on.

# %%
spread = by_instance(results, how="std").loc[[("wfg3", 8), ("wfg3", 15)]]
assert (spread["r2-moead-plus"] > 10 * spread["r2-moead"]).all()

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: does taking R2 out of the *variant* change its $\Delta_2$ on WFG4 with
#    three objectives by more than 2%? Try seven seeds.
# 2. With eight objectives the limit on $\theta$ is $\sqrt{7}$, so 2 is too small. Yet $\theta = 2$
#    has a *better* $\Delta_2$ on DTLZ1. What does the hypervolume say, and why?

# %% [markdown]
# ## What we learned
#
# - The algorithm's strength is "remove the worst from the most crowded subspace". R2 adds nothing
#   measurable.
# - Scaling and $\theta$ matter a great deal when the objectives have unequal ranges.
# - A variant that attends to both ranks first on unseen instances, but is worse on some with
#   irregular fronts.
#
# Next: [11. Your own problem](11_your_own_problem.ipynb) puts it to use.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** No. Options can also be passed by keyword.

# %% tags=["solution"]
problem = r2moead.get_problem("wfg4", n_obj=3)


def typical(**options):
    runs = [r2moead.minimize(problem, "r2-moead-plus", seed=s, **options) for s in range(7)]
    return np.median([r2moead.delta_p(run.F, problem.pareto_front()) for run in runs])


assert np.isclose(typical(rule="no-r2"), typical(), rtol=0.02)

# %% [markdown] tags=["solution"]
# **2.** The hypervolume falls. The population gives up the corners and draws in towards the
# middle, which $\Delta_2$ rewards, as notebook 7 showed.

# %% tags=["solution"]
cell = ablations.query("problem == 'dtlz1' and n_obj == 8").groupby("algorithm")
cell[["delta_2", "hv"]].median().loc[["r2-moead", "r2-moead@theta=2"]].round(3)
