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
# # 12. Without a lattice
#
# **Can R2 earn its place?** The paper ends by asking how to design R2's vectors and its utility
# better (Section 6). In notebook 10, R2 made hardly any difference. Here we build an algorithm,
# *R2-free*, in which it has a say at each step, and which is free of the lattice.

# %% tags=["plumbing"]
from itertools import product

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist
from scipy.stats import gmean

import r2moead
from r2moead.algorithms import PAPER_ALGORITHMS, label
from r2moead.book.exercises import check
from r2moead.paper.outside import shipped_table
from r2moead.plots import show, use_style
from r2moead.plots.distributions import change_map
from r2moead.plots.fronts import seen_along_the_diagonal
from r2moead.plots.scenes import draw_plane, draw_points
from r2moead.study.settings import DESIGN_PROBLEMS, DESIGN_SIZES
from r2moead.study.statistics import by_instance

use_style()

# %% [markdown]
# ## Where fixed rays miss
#
# A lattice assumes that the front is a triangle with a corner on each axis. Nearly all of the
# paper's problems oblige, but real ones need not. MaF1 (Cheng and others 2017) turns the triangle
# upside down.

# %%
maf1 = r2moead.get_problem("maf1", n_obj=3)
on_rays = r2moead.minimize(maf1, "r2-moead", seed=1, generations=200)

# %%
V, front = r2moead.reference_vectors(3), maf1.pareto_front()
assert (V.max(axis=1) <= 0.5).sum() == 28 and len(V) == 91
figure = seen_along_the_diagonal({"the lattice's rays": V, "R2-MOEA/D": on_rays.F}, front)
show(
    figure,
    "MaF1's front (grey), seen from the ideal point. Only 28 of the 91 rays meet it. The "
    "whole population piles up on those 28 spots, so two thirds of it are wasted.",
    alt="A grey triangle that points down, under a grid of dots that points up; and the "
    "same triangle with only the 28 dots that lie on it.",
)

# %% [markdown]
# ## Each solution is its own ray
#
# We change one thing. In notebook 2, a solution's contribution was how much the utility on a vector
# would rise without it. Now let that vector be *the ray through the solution itself*. Such a ray
# cannot miss the front.
#
# On its own ray, a solution $x$ has the utility $|x|$, and another solution $y$ has
# $|x| \max_j y_j / x_j$. The best of those others is the *runner-up*. The contribution, as a share
# of $|x|$, is the solution's *worth*:
#
# $$\text{worth}(x) = \min_{y \ne x} \; \max_j \frac{y_j}{x_j} - 1.$$


# %% tags=["slide"]
def worths(Y):
    worth = np.zeros(len(Y))
    for i, x in enumerate(Y):
        others = np.delete(Y, i, axis=0)
        worth[i] = (others / x).max(axis=1).min() - 1
    return worth


Y = np.array([[1, 9], [3, 5], [4, 4.5], [7, 7], [9, 1]])
pd.DataFrame({"worth": worths(Y)}, list("abcde")).T.round(2)

# %%
fig, ax = plt.subplots(figsize=(3.6, 3.6))
draw_plane(ax, np.zeros((0, 2)), np.zeros(2))
for x, worth in zip(Y, worths(Y), strict=True):
    ax.fill_between([x[0], 12], x[1], 12, color="0.5", alpha=0.12, lw=0)
    ax.plot(*np.transpose([0 * x, x]), "-", color="0.5", lw=0.7)
    ax.plot(*np.transpose([x, (1 + max(worth, 0)) * x]), "-", color="C3", lw=2.5)
draw_points(ax, Y, "abcde")
show(
    fig,
    "Each solution on its own ray. The thick line is how much further the ray must go, "
    "without that solution, to reach another's shadow. The lonely ends a and e are worth "
    "much, the neighbours b and c little, and d is in shadow already.",
    alt="Five points with rays from the origin. Long thick lines leave a and e, short ones "
    "b and c, and none d.",
)

# %% [markdown]
# The worth tells two things at once. It is at most zero when another solution is as good in each
# objective, as for d. And it is larger for a solution that stands further ahead of the rest. The
# idea is the *cost value* of Yuan, Liu and Gu (2018).
#
# ## The rule
#
# If someone is dominated, remove the least worth. Otherwise take the two solutions that are closest
# together, as the algorithm SPEA2 does, and remove the one that is worth less. Closeness keeps the
# population spread, and R2 pushes it forwards.


# %% tags=["slide"]
def own_rays(F, V, ideal):  # it has no use for V
    Y = F - np.minimum(ideal, F[-1])
    worth = worths(Y + 0.002 * Y.mean(axis=1, keepdims=True))  # tilted: see below
    if worth.min() <= 0:
        return worth.argmin()
    gaps = cdist(Y, Y)
    np.fill_diagonal(gaps, np.inf)  # nobody is their own neighbour
    a, b = np.unravel_index(gaps.argmin(), gaps.shape)
    return a if worth[a] < worth[b] else b


plain = r2moead.minimize(maf1, own_rays, seed=1, generations=60)
compiled = r2moead.minimize(maf1, "r2-free", seed=1, generations=200)

# %%
assert max(r2moead.igd(run.F, front) for run in (plain, compiled)) < 0.8 * r2moead.igd(
    on_rays.F, front
)
figure = seen_along_the_diagonal(
    {"our rule, in the paper's loop": plain.F, "R2-free": compiled.F}, front
)
show(
    figure,
    "The same front with each solution as its own ray. All 91 solutions now spread over it,"
    " with our few lines as with the package's compiled algorithm. They are less even than "
    "a lattice: the worth leans towards the rim, and can leave a gap.",
    alt="Two grey triangles that point down, each scattered with dots, the second with a "
    "gap near its middle.",
)

# %% [markdown]
# That rule is the heart of `"r2-free"`. Around it stand three details.
#
# - **A tilt.** A solution that is a hair better in one objective and hopeless in the rest is not
#   dominated, and would stay for ever. So each objective also bears 0.2% of their mean.
# - **Units.** The objectives are divided by their ranges. Every five generations the least worth is
#   set aside, again and again, and the ranges are taken from the half that is left.
# - **Breeding.** The first parent is the worthiest of three, and half of the time the second is its
#   runner-up. In one child in five, one variable is drawn afresh, so that a separate piece of the
#   front can be found.
#
# The last is a change to the paper's operators, so the gains below are not R2's alone. The ablation
# further down tells the two apart.
#
# ## A fair test
#
# We designed R2-free on the ten design instances of notebook 10, on MaF1 to MaF7 with five
# objectives, and on four engineering problems. Then we fixed it, and ran the rest. Everything in
# this section is from that rest.
#
# ### Engineering problems
#
# These are the six unseen problems of notebook 11's table, against the best of pymoo's four
# algorithms *on each*.

# %% tags=["plumbing"]
engineering = shipped_table("engineering").pivot_table(
    "hv_share", "problem", "algorithm", sort=False
)
peers = engineering[["NSGA-II", "NSGA-III", "AGE-MOEA", "SMS-EMOA"]].iloc[4:]
real = pd.DataFrame({"pymoo's best": peers.idxmax(axis=1), "its share": peers.max(axis=1)})
real["R2-free's"] = engineering["r2-free"]
ahead = real["R2-free's"] - real["its share"]
real.loc["mean"] = ["", *real.iloc[:, 1:].mean()]
assert (ahead > 0).sum() == 4 and ahead.min() > -0.003 and -0.0005 < ahead.mean() < 0
real.rename_axis(None).round(4)

# %% [markdown]
# It is ahead on four and behind on two, each time by less than 0.003. In the mean it is a hair
# behind. So one algorithm, untuned, is about level with picking pymoo's best for each problem
# afterwards.
#
# ### Irregular fronts with many objectives
#
# On MaF with 10 and 15 objectives we compare with published results: NSGA-III, RVEA, and the winner
# of the CEC 2018 competition, which is Yuan, Liu and Gu's. We use their budget, and a population of
# $25 m$, which we inferred from their results. The table gives mean IGD over the winner's, from 11
# runs of R2-free and 5 of R2-MOEA/D. Lower is better.

# %% tags=["plumbing"]
maf = shipped_table("maf").pivot_table("igd_1", ["problem", "n_obj"], "algorithm")
maf = maf.join(shipped_table("published_maf_igd").set_index(["problem", "n_obj"]))
maf = maf.div(maf["cvea3"], axis=0).query("n_obj > 5")
free = maf["r2-free"]
assert (free < maf[["nsga3", "rvea"]].min(axis=1)).sum() == 12
assert gmean(free.drop("maf6")) < 1 < gmean(free) and free.drop("maf6").max() < 1.2
names = {"r2-free": "R2-free", "r2-moead": "R2-MOEA/D", "nsga3": "NSGA-III", "rvea": "RVEA"}
shown = maf[list(names)].rename(columns=names)
shown.index = [f"MaF{problem[-1]}, m = {m}" for problem, m in shown.index]
shown.loc["geometric mean"] = gmean(shown)
shown.loc["without MaF6"] = gmean(maf.drop("maf6")[list(names)])
shown.map(lambda ratio: f"{ratio:,.2f}" if ratio < 10 else f"{ratio:,.0f}")

# %% [markdown]
# It is ahead of both NSGA-III and RVEA on 12 of the 14, if only just on two. Apart from MaF6 it is
# level with the winner. MaF6 is a plain failure, to which we come below.
#
# ### The paper's own instances
#
# Here are the 55 instances of the paper that played no part in the design, with 11 runs of each
# algorithm.

# %% tags=["plumbing"]
own = r2moead.load_results(name="r2-free")
results = pd.concat([r2moead.load_results().query("seed <= 11"), own])
designed = results["problem"].isin(DESIGN_PROBLEMS) & results["n_obj"].isin(DESIGN_SIZES)
unseen, ranks = results[~designed], {}
for title, mombi in [("", "mombi2"), (", PlatEMO's MOMBI-II", "mombi2-platemo")]:
    field = [mombi if a == "mombi2" else a for a in (*PAPER_ALGORITHMS, "r2-moead-plus", "r2-free")]
    for name, measure, sign in [("hypervolume", "hv", -1), ("Δ2", "delta_2", 1)]:
        rank = (sign * by_instance(unseen, measure)[field]).rank(axis=1).mean()
        ranks[name + title] = rank.rename({mombi: "mombi2"})
ranks = pd.DataFrame(ranks).sort_values("hypervolume")
assert ranks.idxmin().tolist() == ["r2-free", *3 * ["r2-moead-plus"]]
ranks.rename(index=label).round(2)

# %%
delta, volume = (by_instance(results, measure) for measure in ("delta_2", "hv"))
changes = {
    r"$\Delta_2$: change in %": 100 * (delta["r2-free"] / delta["r2-moead"] - 1),
    "hypervolume lost, in % of the box": 100 * (volume["r2-moead"] - volume["r2-free"]),
}
figure = change_map(changes, framed=product(DESIGN_PROBLEMS, DESIGN_SIZES))
show(
    figure,
    "R2-free against R2-MOEA/D on each of the paper's instances. Negative and dark is a "
    "gain, and losses of 3 or more are bold. The framed instances were used in the design.",
    alt="Two grids of problems by sizes. The WFG rows are mostly dark, and the DTLZ rows pale.",
)

# %% [markdown]
# Against the rivals of Tables 2 and 3 it has the best mean rank by hypervolume. But the lead is
# narrow: with PlatEMO's MOMBI-II in the field, R2-MOEA/D+ is just ahead, and beyond five objectives
# the measure is an estimate. By $\Delta_2$ it is behind R2-MOEA/D+. The gains are on WFG. On DTLZ,
# whose fronts are just what a lattice is made for, it is mostly a little worse, and once far worse.
#
# ## Is it R2 that does it?
#
# The ablation keeps everything, but knows of a worth only whether it is positive. That is plain
# dominance. Of the closest pair, it removes the later row.

# %% tags=["plumbing"]
without = "r2-free@rule=no-r2"
few = unseen.query("seed <= 3")  # the ablation has three runs of each
contests = {
    "engineering, by hypervolume": engineering.iloc[4:],
    "MaF, by IGD": -maf,
    "the paper's, by hypervolume": by_instance(few, "hv"),
    "the paper's, by Δ2": -by_instance(few),
}
tally = {
    name: {"instances": len(t), "better with R2": (t["r2-free"] > t[without]).sum()}
    for name, t in contests.items()
}
lost = (by_instance(few, "hv")["r2-free"] - by_instance(few, "hv")[without]).mean()
print(f"on the paper's instances, the ablation loses {lost:.0%} of the box on average")
print(f"on MaF, its IGD is {gmean(maf[without] / free):.1f} times as large in geometric mean")
assert (maf[without] / free).min() > 0.865
pd.DataFrame(tally).T

# %% [markdown]
# By hypervolume it is clearly worse without R2. By the distance measures the ablation wins about
# half of the instances, since R2's lean towards the rim costs some evenness. On MaF it wins by at
# most 13%, while its losses are outright failures to reach the front, and that is where the average
# comes from.
#
# ## Where it still fails
#
# MaF6's reference front is a curve. With many objectives, solutions far from that curve can be
# non-dominated too, as on WFG3. The likely cause is that they set the ranges early on. Then the
# curve shrinks to a speck near the ideal point, and the closest pair is always found in it.

# %%
runs = shipped_table("maf").query("problem == 'maf6' and algorithm == 'r2-free'")
winner = shipped_table("published_maf_igd").query("problem == 'maf6'")
fig, ax = plt.subplots(figsize=(6.5, 1.9))
ax.semilogx(
    runs["igd_1"], runs["n_obj"] + (runs["seed"] - 6) / 4, "o", ms=4, label="a run of R2-free"
)
ax.plot(winner["cvea3"], winner["n_obj"], "k|", ms=18, label="the winner's mean")
ax.set(xlabel="IGD on MaF6", ylabel="m", yticks=[5, 10, 15])
ax.legend(loc="center", markerscale=0.6)
show(
    fig,
    "Each run on MaF6. A run either finds the curve and is close to the winner, or loses it"
    " and is over a hundred times worse. The more objectives, the more runs lose it.",
    alt="Three rows of dots on a logarithmic axis: all on the left for five objectives, "
    "split for ten, and all on the right for fifteen.",
)

# %% [markdown]
# We tried two cures afterwards. A much stronger tilt early in the run found the curve, but lost the
# pieces of MaF7. A stronger tilt in the choice of ranges alone did not find it. We took neither, so
# the design stands as it was tested.
#
# The other bad failure is DTLZ4 with three objectives, where most random solutions land in one
# corner. A lattice keeps a place for each direction, however poorly filled. R2-free has no such
# guard, and can lose a part of the front early on.

# %% tags=["plumbing"]
dtlz4 = results.query("problem == 'dtlz4' and n_obj == 3 and algorithm in ['r2-free', 'r2-moead']")
for algorithm, scores in dtlz4.groupby("algorithm")["delta_2"]:
    failed = (scores > 0.2).sum()
    print(f"{label(algorithm)} misses much of the front in {failed} of {len(scores)} runs")

# %% [markdown]
# ## Exercises
#
# 1. By hand: what is the worth of b = (3, 5) in the toy, and who is its runner-up?
# 2. Predict, then run: does the worth change if $f_1$ is measured in other units? Does the closest
#    pair?

# %% [markdown]
# 3. **Write it.** Find the two rows of `Y` that are closest together, and give their numbers in
#    rising order.


# %%
def closest_pair(Y):
    # Your code here.
    return None


check(closest_pair)

# %% [markdown]
# ## What we learned
#
# - Fixed rays waste most of a population on a front of another shape. A solution's own ray cannot
#   miss.
# - With own rays, R2 has a say at each step, and taking it out does harm.
# - R2-free is about level with the best that we could find on real and irregular problems. It fails
#   on MaF6 and on the smallest DTLZ4, and on the simplest fronts a lattice is tidier.
#
# Next: [13. A rule of your own](13_your_own_rule.ipynb) is your turn.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** It is c = (4, 4.5), with max(4/3, 4.5/5) − 1 = 1/3.

# %% tags=["solution"]
print(f"{worths(Y)[1]:.3f}")

# %% [markdown] tags=["solution"]
# **2.** The worth is a ratio within each objective, so units cancel. Distances do change, which is
# why R2-free divides by the ranges.

# %% tags=["solution"]
print(worths(Y), worths(Y * [1000, 1]), sep="\n")

# %% [markdown] tags=["solution"]
# **3.** Take the row with the nearest neighbour, and then that neighbour.


# %% tags=["solution"]
def closest_pair(Y):
    gaps = cdist(Y, Y)
    np.fill_diagonal(gaps, np.inf)
    a = gaps.min(axis=1).argmin()
    return sorted([a, gaps[a].argmin()])


check(closest_pair)
