# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 12. Without a lattice
#
# **Can R2 earn its place?** The paper ends by asking how to design R2's vectors and its utility
# better (Section 6). In notebook 10, R2 made hardly any difference. Here we build *R2-free+*, in
# which it has a say at each step. It is the algorithm that we recommend.

# %%
import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist

import r2moead
from r2moead.book import check
from r2moead.paper import letters

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
from statistics import geometric_mean

from r2moead.book import expect, keep
from r2moead.paper import shipped_table
from r2moead.plots import (
    change_map,
    dot_rows,
    front_grid,
    median_and_worst,
    own_areas,
    own_rays_plot,
    seen_along_the_diagonal,
    show,
    use_style,
)
from r2moead.study import by_instance

use_style()

# %% [markdown]
# ## Where fixed rays miss
#
# A lattice assumes that the front is a triangle with a corner on each axis. Nearly all of the
# paper's problems oblige, but real ones need not. MaF1 (Cheng and others 2017) turns the triangle
# upside down. Other shapes to try are `"maf4"`, `"maf7"` and `"dtlz2"`.

# %%
problem = r2moead.get_problem("maf1", n_obj=3)
on_rays = r2moead.minimize(problem, "r2-moead", seed=1, generations=200)

# %% jupyter={"source_hidden": true} name="missed-rays"
# Draw the rays, and where the run ends
V, front = r2moead.reference_vectors(problem.n_obj), problem.pareto_front()
n_hits = (V.max(axis=1) <= 0.5).sum()
show(
    seen_along_the_diagonal({"the lattice's rays": V, "R2-MOEA/D": on_rays.F}, front),
    f"{problem.name.upper()}'s front (grey), seen from the ideal point, with the {len(V)} rays "
    "and with where R2-MOEA/D ends.",
    alt="A grey front under a triangular grid of dots; and the same front with a run's solutions.",
)
expect((problem.name, n_hits, len(V)) == ("maf1", 28, 91), "Only 28 of the 91 rays meet MaF1's")
keep(rays_that_hit=f"{n_hits} of {len(V)}")

# %% [markdown]
# Only 28 of the 91 rays meet MaF1's front. The whole population piles up on those spots, so two
# thirds of it are wasted.
#
# ## Each solution is its own ray
#
# We change one thing. In notebook 2, a solution's contribution was how much the utility on a vector
# would rise without it. Now let that vector be *the ray through the solution itself*. Such a ray
# cannot miss the front.
#
# On its own ray, a solution $y$ has the utility $|y|$, and another, $w$, has
# $|y| \max_j w_j / y_j$. The best of those others is the *runner-up*. The contribution, as a share
# of $|y|$, is the *worth*:
#
# $$\text{worth}(y) = \min_{w \ne y} \; \max_j \frac{w_j}{y_j} - 1.$$


# %% name="worths"
def worths(Y):
    ratios = (Y / Y[:, None]).max(axis=2)  # a row for each y, a column for each w
    np.fill_diagonal(ratios, np.inf)  # w must be another
    return ratios.min(axis=1) - 1


units = [1, 1]  # multiply the objectives
Y = np.array([[1, 9], [3, 5], [4, 4.5], [7, 7], [9, 1]]) * units
worth = worths(Y)
pd.DataFrame({"worth": worth}, letters(len(Y))).T.round(2)

# %% name="own-rays" jupyter={"source_hidden": true}
# Draw the worths
caption = "Without a solution, its ray must go on along the thick line to another's shadow."
show(own_rays_plot(Y, worth), caption, alt="Points with rays, which thick lines prolong.")
expect(lambda: worth[3] <= 0, "a worth is at most zero when another is as good, as for d")
expect(np.isclose(worth[1], 1 / 3), "max(4/3, 4.5/5) − 1 = 1/3")
keep(worth_of_b=f"{worth[1]:.2f}")

# %% [markdown]
# A worth is at most zero when another solution is as good in each objective, as for d. It is larger
# for one that stands further ahead. The idea is the *cost value* of Yuan, Liu and Gu (2018).
#
# ## The rule
#
# If someone is dominated, remove the least worth. Otherwise take the two that are closest together,
# as the algorithm SPEA2 does, and remove the one worth less. A solution that is a hair better in
# one objective and hopeless in the rest would stay for ever, so each objective also bears a *tilt*:
# 0.2% of their mean. See what a `tilt` of 0 or of 0.5 does.


# %%
tilt = 0.002


def own_rays(F, V, ideal):  # it has no use for V
    Y = F - np.minimum(ideal, F[-1])
    worth = worths(Y + tilt * Y.mean(axis=1, keepdims=True))
    if worth.min() <= 0:
        return worth.argmin()
    gaps = cdist(Y, Y)
    np.fill_diagonal(gaps, np.inf)  # nobody is their own neighbour
    a, b = np.unravel_index(gaps.argmin(), gaps.shape)
    return a if worth[a] < worth[b] else b


plain = r2moead.minimize(problem, own_rays, seed=1, generations=60)
compiled = r2moead.minimize(problem, "r2-free-plus", seed=1, generations=200)

# %% jupyter={"source_hidden": true} name="own-ray-runs"
# Draw both runs
distances = [r2moead.igd(run.F, front) for run in (plain, compiled, on_rays)]
expect(max(distances[:2]) < 0.8 * distances[2], "own rays cover the front far better")
figure = seen_along_the_diagonal({"our rule": plain.F, "R2-free+": compiled.F}, front)
caption = f"Where {len(plain.F)} solutions end with own rays: by our rule, and by the package's."
show(figure, caption, alt="Two grey triangles that point down, each scattered with dots.")

# %% [markdown]
# Own rays cover the front far better, if less evenly than a lattice covers a front that suits it.
#
# The package also divides the objectives by their ranges, which it takes from the worthier half.
# Its first parent is the worthiest of three, and often mates with its runner-up. And one child in
# five *leaps*: a variable is drawn afresh. That works well on average. But a user may have just one
# costly run, so we look at the bad ones, and add a guard for each.
#
# ## Three failures, and their guards
#
# On DTLZ4, most random solutions land on one edge of the front, so one range is tiny. The first
# child to leave that edge is then huge in that objective. Through the tilt it is huge in all, and
# is thrown out. **So we cap the mean in the tilt** at 50 ranges.
#
# MaF6's front is a curve. With many objectives, solutions far from it are non-dominated too, and
# the run drifts off. **So the tilt starts strong,** at $0.004 m^2$, and falls to 0.002 over the
# first 30% of the run.
#
# On pymoo's MW1, all parents soon become alike while still infeasible, with a variable stuck on a
# plateau. **So until all are feasible, any two breed, and leaps go on.**

# %% jupyter={"source_hidden": true} name="failures"
# Draw a run that fails, and the same seed with the guard
panels = {}
for name, m, guard in [("dtlz4", 3, "cap_tilt"), ("maf6", 15, "early_tilt")]:
    instance = r2moead.get_problem(name, m)
    for on in (False, True):
        options = {"seed": 2, "generations": 600, "progress": False, guard: on}
        F = r2moead.minimize(instance, "r2-free-plus", **options).F
        panels[f"{name.upper()}, {guard}={on}"] = F, instance.pareto_front(), "r2-free-plus"
caption = "Runs that fail (left), and the same with the guard. Each line is a solution."
show(front_grid(panels, ""), caption, alt="Four panels of lines, which miss the grey on the left.")


# %% name="collapse" jupyter={"source_hidden": true}
# Draw each run, without and with each guard
def guarded(table, problem, m, guard, measure):
    runs = shipped_table(table).query("problem == @problem and n_obj == @m")
    names = {"without": f"r2-free-plus@{guard}=false", "with": "r2-free-plus"}
    return {title: runs.loc[runs["algorithm"] == name, measure] for title, name in names.items()}


trials = {
    "the cap, on DTLZ4, m = 3": guarded("collapses", "dtlz4", 3, "cap_tilt", "igd_1"),
    "the early tilt, on MaF6, m = 15": guarded("maf", "maf6", 15, "early_tilt", "igd_1"),
    "exploring, on MW1": guarded("constrained", "mw1", 2, "explore", "feasible"),
}
show(
    dot_rows(trials, 2 * ["IGD (lower is better)"] + ["feasible members at the end"]),
    "Each mark is a run. Without its guard, many runs fail outright. With it, none does.",
    alt="Three panels in which crosses split into groups, and dots stay together.",
)
on_dtlz4 = max(guarded("collapses", "dtlz4", m, "", "igd_1")["with"].max() for m in (3, 5))
on_maf6 = max(guarded("maf", "maf6", m, "", "igd_1")["with"].max() for m in (10, 15))
expect(on_dtlz4 < 0.2 and on_maf6 < 0.003, "with its guard, no run collapses")
expect(trials["exploring, on MW1"]["with"].min() > 0, "with its guard, each run ends feasible")

# %% [markdown]
# ## A finer choice
#
# The worth looks along one ray only. The hypervolume asks what a solution alone dominates, in all
# directions. So with two or three objectives, **that own volume decides the closest pair**. R2
# estimates it cheaply, from 32 rays that leave the solution (Shang, Ishibuchi and Ni 2020).

# %% name="own-areas" jupyter={"source_hidden": true}
# Draw the own areas
corner = tuple(float(top) for top in Y.max(axis=0) + 1)
show(
    own_areas(Y, corner),
    "Orange is what each point alone adds to the front's hypervolume, up to ({:g}, {:g}).".format(
        *corner
    ),
    alt="A grey staircase with an orange rectangle in each of its corners.",
)

# %% [markdown]
# ## Problems that we had seen
#
# The design drew on ten engineering problems, on MaF and on the paper's instances, so these flatter
# it. First the ten, against the best of pymoo's NSGA-II, NSGA-III, AGE-MOEA and SMS-EMOA *on each*.
# Each entry is a mean hypervolume of 11 runs, as a share of what all runs found together.

# %% jupyter={"source_hidden": true}
# Lay out the shares
shares = shipped_table("engineering_plus").pivot_table(
    "hv_share", "problem", "algorithm", sort=False
)
real = shares[["r2-free-plus", "r2-free-plus@volume=false"]].set_axis(
    ["R2-free+", "without the volume"], axis=1
)
real.insert(0, "pymoo's best", shares.iloc[:, :4].max(axis=1))
ahead, gain = real["R2-free+"] - real["pymoo's best"], real["R2-free+"] - real.iloc[:, 2]
expect(ahead.mean() > 0 > ahead.drop("CarSideImpact").mean(), "it is ahead thanks to one problem")
expect((ahead < 0).sum() == 6 and ahead.min() > -0.007, "On six it is behind, by less than 0.007")
expect((gain > 0).sum() == 7 and 0 < gain.mean() < 0.001, "the volume helps on seven, by little")
pd.concat([real, real.mean().to_frame("mean").T]).round(4)

# %% [markdown]
# It is ahead in the mean, but only thanks to one problem. On six it is behind, by less than 0.007.
# The volume helps on seven, and by little. Next are MaF1 to MaF7 with 10 and 15 objectives, as mean
# IGD over the published one of Yuan, Liu and Gu, who won the CEC 2018 competition. We take their
# budget, and infer from their results a population of $25 m$.

# %% jupyter={"source_hidden": true}
# Lay out our IGD over the winner's
maf = shipped_table("maf").pivot_table("igd_1", ["problem", "n_obj"], "algorithm")
winner = shipped_table("published_maf_igd").set_index(["problem", "n_obj"])["cvea3"]
over = maf.div(winner, axis=0).query("n_obj > 5")
no_r2 = geometric_mean(over["r2-free@rule=no-r2"] / over["r2-free"])
print(f"geometric mean: {geometric_mean(over['r2-free-plus']):.2f}")
print(f"without guards, plain dominance in place of the worth is {no_r2:.1f} times worse")
over["r2-free-plus"].unstack(0).rename_axis(index="m", columns=None).round(2)

# %% [markdown]
# So it is level with the winner: far ahead on MaF3, and behind on MaF4 and MaF6. And here R2 does
# earn its place.
#
# ## A fair test
#
# We fixed the design, and only then ran twelve of pymoo's problems that we had never tried. The
# last six have constraints. All get the same population and 150 generations, but each its own
# operators.

# %% name="unseen" jupyter={"source_hidden": true}
# Draw the median and the worst run of each algorithm
runs = shipped_table("unseen").groupby(["problem", "algorithm"], sort=False)["hv_share"]
median, worst = runs.median().unstack(sort=False), runs.min().unstack(sort=False)
show(
    median_and_worst(median, worst),
    "The median of 11 runs (dot), with a line back to the worst. Further right is better.",
    alt="Twelve panels of five dots. The last dot is at or near the right.",
)
near = worst["r2-free-plus"] >= 0.95 * median.drop(columns="r2-free-plus").max(axis=1)
expect(near.all(), "None of its runs is more than 5% below the best rival's median")
expect(median.loc["dc1dtlz3"].max() == 0, "On DC1-DTLZ3 … all five mostly fail")

# %% [markdown]
# None of its runs is more than 5% below the best rival's median. On DC1-DTLZ3 that says nothing: in
# so short a run, all five mostly fail. And DTLZ6, ZDT3 and ZDT6 may flatter it, since most of
# their best variables lie on a bound, where our crossover often lands.
#
# ## Where it still fails
#
# WFG2's front comes in pieces. To reach the last from the one before, two variables must move at
# once, and a leap moves one. Leaps of several variables find it, but spoil MaF6, so we do without.
# On pymoo's C1-DTLZ1, a run can stick at a local front that is infeasible. And on the paper's own
# instances a lattice is often tidier: by $\Delta_2$, R2-free+ loses up to 36% on DTLZ, 94% on WFG3
# and 138% on WFG2.

# %% jupyter={"source_hidden": true}
# Count the runs that fail, and draw the change on the paper's instances
wfg2 = guarded("collapses", "wfg2", 3, "", "igd_1")["with"]
print(f"on WFG2 with three objectives, {(wfg2 > 0.4).sum()} of {len(wfg2)} runs lose a piece")
c1 = guarded("constrained", "c1dtlz1", 3, "", "hv_share")["with"]
print(f"on C1-DTLZ1, {(c1 == 0).sum()} of {len(c1)} runs stick")
own = r2moead.load_results(name="r2-free-plus")
both = pd.concat([r2moead.load_results().query("seed <= 5"), own])
delta, volume = (by_instance(both, measure, "median") for measure in ("delta_2", "hv"))
changes = {
    r"$\Delta_2$: change in %": 100 * (delta["r2-free-plus"] / delta["r2-moead"] - 1),
    "hypervolume lost, in % of the box": 100 * (volume["r2-moead"] - volume["r2-free-plus"]),
}
losses = next(iter(changes.values())).groupby("problem").max().round()
worst = [losses.filter(like="dtlz").max(), losses["wfg3"], losses["wfg2"]]
expect(worst == [36, 94, 138], "up to 36% on DTLZ, 94% on WFG3 and 138% on WFG2")
caption = "R2-free+ against R2-MOEA/D, by medians of five runs. Dark is a gain, and bold a loss."
show(change_map(changes), caption, alt="Two grids. Most WFG rows are dark, and DTLZ's are pale.")


# %% [markdown]
# ## Exercises
#
# 1. By hand: what is the worth of b = (3, 5) in the toy, and who is its runner-up?
# 2. Predict, then run: does the worth change if $f_1$ is measured in other units, as with
#    `units = [2, 1]`? Does the closest pair?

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
# - Judge by the worst run, on unseen problems. R2-free+ did well there, but it can still fail.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** It is c = (4, 4.5), with max(4/3, 4.5/5) − 1 = 1/3.

# %% [markdown] tags=["solution"]
# **2.** The worth is a ratio within each objective, so units cancel. Distances do change, which is
# why R2-free+ divides by the ranges.

# %% tags=["solution"]
print(worths(Y), worths(Y * [1000, 1]), sep="\n")


# %% [markdown] tags=["solution"]
# **3.** Take the row with the nearest neighbour, and then that neighbour.


# %% tags=["solution"]
def solution(Y):
    gaps = cdist(Y, Y)
    np.fill_diagonal(gaps, np.inf)
    a = gaps.min(axis=1).argmin()
    return sorted([a, gaps[a].argmin()])


check(solution, "closest_pair")

# %% [markdown]
# ## Next
#
# [13. A rule of your own](13_your_own_rule.ipynb) is your turn.
