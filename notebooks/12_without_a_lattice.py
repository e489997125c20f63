# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 12. Without a lattice
#
# **Can R2 earn its place?** In notebook 10, R2 made hardly any difference. The paper itself ends by
# asking how to design R2's vectors and its utility better (Section 6).
#
# Here we build an algorithm in which R2 has a say at each step. We call it *R2-free+*, since it is
# free of a lattice. It is not in the paper. It is the algorithm that we recommend for problems of
# your own.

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
# Each vector of a lattice is a ray from the ideal point. Together they suit a front that looks like
# a triangle, with a corner on each axis. Nearly all of the paper's problems have such a front, but
# real problems need not.
#
# MaF is a newer set of test problems, with other shapes of front (Cheng and others 2017). Its first
# problem, MaF1, turns the triangle upside down. You can also try `"maf4"`, `"maf7"` and `"dtlz2"`.

# %%
problem = r2moead.get_problem("maf1", n_obj=3)
on_rays = r2moead.minimize(problem, "r2-moead", seed=1, generations=200)

# %% jupyter={"source_hidden": true} name="missed-rays"
# Draw the rays, and where the run ends
V, front = r2moead.reference_vectors(problem.n_obj), problem.pareto_front()
n_hits = (V.max(axis=1) <= 0.5).sum()
show(
    seen_along_the_diagonal({"the lattice's rays": V, "R2-MOEA/D": on_rays.F}, front),
    f"{problem.name.upper()}'s front (grey), seen from the ideal point. Left: the lattice's "
    f"{len(V)} rays. Right: where R2-MOEA/D's solutions end.",
    alt="The front twice, once under the lattice's rays and once under a run's solutions. On MaF1, "
    "most rays lie outside the front, and the solutions sit on the few that meet it.",
)
on_maf1 = (problem.name, n_hits, len(V)) == ("maf1", 28, 91)
expect(on_maf1, "Only 28 of the 91 rays meet MaF1's front")
keep(rays_that_hit=f"{n_hits} of {len(V)}")

# %% [markdown]
# Only 28 of the 91 rays meet MaF1's front. The whole population piles up on those spots, so two
# thirds of it are wasted.
#
# ## Each solution is its own ray
#
# In notebook 2, a solution's contribution was how much the best utility on a vector would rise
# without it. We change one thing. That vector is now *the ray through the solution itself*. Such a
# ray cannot miss the front.
#
# Take a solution $y$, measured from the ideal point. On its own ray, its utility is its length
# $|y|$. Another solution $w$ has the utility $|y| \max_j w_j / y_j$ on that ray. The best of those
# other solutions is the *runner-up*.
#
# Without $y$, the utility would rise from its own to the runner-up's. We give that rise as a share
# of $|y|$, and call it the *worth* of $y$:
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

# %% jupyter={"source_hidden": true} name="own-rays"
# Draw the worths
show(
    own_rays_plot(Y, worth),
    "A thin ray leads to each solution. If that solution were removed, the ray would go on along "
    "the thick line, to the runner-up's shadow. The worth is the thick length divided by the thin "
    "one. A long line leaves the picture.",
    alt="Each solution with a thin ray from the ideal point. A thick line prolongs the ray of each "
    "non-dominated solution, until it meets another solution's shadow.",
)
expect(lambda: worth[3] < 0, "Here d is dominated, so its worth is below zero")
keep(worth_of_b=f"{worth[1]:.2f}")

# %% [markdown]
# The further a solution stands ahead of the others, the more it is worth. Here d is dominated, so
# its worth is below zero. Yuan, Liu and Gu (2018) had this idea, under the name *cost value*.
#
# ## The rule
#
# 1. If some solution is dominated, remove the one with the least worth.
# 2. Otherwise take the two solutions that are closest together. Remove the one that is worth less.
#
# The worth pushes the population towards the front. Thinning out the closest pair spreads it, as in
# the algorithm SPEA2 (Zitzler, Laumanns and Thiele 2001).
#
# One danger is left. A solution may be a hair better than all others in one objective, and hopeless
# in the rest. Nothing dominates it, and nothing is close to it, so it would stay for ever.
#
# So before we work out the worths, we add 0.2% of a solution's mean objective to each of its
# objectives. We call that share the *tilt*. It turns the hair's lead into a loss. See what a `tilt`
# of 0 or of 0.5 does.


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
expect(max(distances[:2]) < 0.8 * distances[2], "Own rays cover this front far better")
show(
    seen_along_the_diagonal({"our rule": plain.F, "R2-free+": compiled.F}, front),
    f"Where {len(plain.F)} solutions end with own rays. Left: with the rule above. Right: with the "
    "package's R2-free+.",
    alt="The front twice, under the last population of each run. With the original values, both "
    "populations are scattered over the whole front.",
)

# %% [markdown]
# Own rays cover this front far better than the lattice did. They are less even, though, than a
# lattice on a front that suits it.
#
# The package adds three things to our rule.
#
# - It divides each objective by its range. It takes that range from the half of the population that
#   is worth most.
# - It favours good parents. The first parent is the one worth most of three random members. Half of
#   the time, the second parent is its runner-up.
# - One child in five *leaps*: one of its variables is drawn afresh.
#
# With those it is the algorithm R2-free, which works well on average. But a user may have just one
# costly run. So we looked at its bad runs, and added a *guard* against each kind. The plus in
# R2-free+ stands for these guards, and for one finer choice that follows them.
#
# ## Three failures, and their guards
#
# **The cap.** On DTLZ4, most random solutions land on one edge of the front. So one objective has a
# tiny range. When a child first leaves that edge, dividing by the range makes it huge in that
# objective. The tilt then makes it huge in all objectives, and this valuable child is thrown out.
# So the tilt never uses a mean above 50. For comparison, a typical member's divided objectives lie
# between 0 and 1.
#
# **The early tilt.** MaF6's front is a curve. With many objectives, solutions far from that curve
# are non-dominated too, and the run drifts off. So the tilt starts strong, at $0.004 m^2$. It falls
# to 0.002 over the first 30% of the run.
#
# **Exploring.** MW1 is a problem with constraints, from the library pymoo. There all parents soon
# become alike, while they are still infeasible. One variable is stuck where small steps do not
# change the violation. While some member is infeasible, R2-free favours parents with little
# violation, and makes no leaps. In that phase R2-free+ takes any two parents, and does make leaps.

# %% jupyter={"source_hidden": true} name="failures"
# Draw a run that fails, and the same seed with the guard
panels = {}
for name, m, guard in [("dtlz4", 3, "cap_tilt"), ("maf6", 15, "early_tilt")]:
    instance = r2moead.get_problem(name, m)
    for on in (False, True):
        options = {"seed": 2, "generations": 600, "progress": False, guard: on}
        F = r2moead.minimize(instance, "r2-free-plus", **options).F
        panels[f"{name.upper()}, {guard}={on}"] = F, instance.pareto_front(), "r2-free-plus"
show(
    front_grid(panels, ""),
    "Two runs that fail (left), and the same runs with the guard (right). The guards are the cap, "
    "`cap_tilt`, and the early tilt, `early_tilt`. Each line is a solution, and the true front is "
    "grey.",
    alt="The last populations on DTLZ4 and MaF6, with a line through each solution's objectives. "
    "Without the guard they miss much of the true front. With it they cover the front.",
)


# %% jupyter={"source_hidden": true} name="collapse"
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
    "Each mark is a run, without or with one guard.",
    alt="The runs on DTLZ4, MaF6 and MW1. Without the guard, about half fail on DTLZ4, all on MaF6 "
    "and most on MW1. With it they all succeed.",
)
on_dtlz4 = max(guarded("collapses", "dtlz4", m, "", "igd_1")["with"].max() for m in (3, 5))
on_maf6 = max(guarded("maf", "maf6", m, "", "igd_1")["with"].max() for m in (10, 15))
expect(on_dtlz4 < 0.2 and on_maf6 < 0.003, "none of our runs on DTLZ4 or MaF6 does")
expect(trials["exploring, on MW1"]["with"].min() > 0, "each run on MW1 finds feasible designs")

# %% [markdown]
# Without a guard, many runs fail outright. With the guards, none of our runs on DTLZ4 or MaF6 does.
# And each run on MW1 finds feasible designs.
#
# ## A finer choice
#
# The worth looks along one ray only. A finer measure looks in all directions. A solution's *own
# volume* is the part of the hypervolume that it alone dominates. With two objectives, that is an
# area.
#
# With two or three objectives, R2-free+ uses this measure on the closest pair. **The one with less
# own volume goes.**
#
# That volume can be estimated in the manner of R2 (Shang, Ishibuchi and Ni 2020). Send 32 rays from
# the solution into its shadow, and stop each where it enters another solution's shadow. The longer
# the rays, the larger the volume. The estimate is the sum of their lengths, each to the power $m$.

# %% jupyter={"source_hidden": true} name="own-areas"
# Draw the own areas
corner = tuple(float(top) for top in Y.max(axis=0) + 1)
show(
    own_areas(Y, corner),
    "Each orange rectangle is the own area of the point at its lower left. The hypervolume is "
    f"measured up to the corner ({corner[0]:g}, {corner[1]:g}).",
    alt="The staircase of all that the points dominate. Each non-dominated point has a rectangle "
    "of it to itself, which reaches to its two neighbours.",
)

# %% [markdown]
# ## Problems that we had seen
#
# While we designed R2-free+, we tried it on ten engineering problems, on MaF and on the paper's
# instances. So its results on those flatter it.
#
# On the engineering problems, its rivals are four well-known algorithms from pymoo: NSGA-II,
# NSGA-III, AGE-MOEA and SMS-EMOA. For each problem, the table shows the best of those four. Each
# entry is the mean hypervolume of 11 runs, as a share of the hypervolume of all runs together. The
# last column is R2-free+ without the finer choice.

# %% jupyter={"source_hidden": true}
# Lay out the shares
shares = shipped_table("engineering_plus").pivot_table(
    "hv_share", "problem", "algorithm", sort=False
)
real = shares[["r2-free-plus", "r2-free-plus@volume=false"]].set_axis(
    ["R2-free+", "without the own volume"], axis=1
)
real.insert(0, "pymoo's best", shares.iloc[:, :4].max(axis=1))
ahead, gain = real["R2-free+"] - real["pymoo's best"], real["R2-free+"] - real.iloc[:, 2]
expect(ahead.mean() > 0 > ahead.drop("CarSideImpact").mean(), "but only thanks to one problem")
expect((ahead < 0).sum() == 6 and ahead.min() > -0.007, "On six it is behind, by less than 0.007")
expect((gain > 0).sum() == 7 and 0 < gain.mean() < 0.001, "helps on seven, and by little")
pd.concat([real, real.mean().to_frame("mean").T]).round(4)

# %% [markdown]
# R2-free+ is ahead in the mean, but only thanks to one problem, CarSideImpact. On six it is behind,
# by less than 0.007. The own volume helps on seven, and by little.
#
# Next come MaF1 to MaF7, with 10 and 15 objectives. They were used in a competition at the
# conference CEC 2018, which Yuan, Liu and Gu won. We take their number of evaluations. From their
# results we infer a population of $25 m$.
#
# Each entry is our mean IGD, divided by the winner's published one. So below 1, R2-free+ is better.
# We sum up the 14 entries by their *geometric mean*, the average that suits ratios.

# %% jupyter={"source_hidden": true}
# Lay out our IGD over the winner's
maf = shipped_table("maf").pivot_table("igd_1", ["problem", "n_obj"], "algorithm")
winner = shipped_table("published_maf_igd").set_index(["problem", "n_obj"])["cvea3"]
over = maf.div(winner, axis=0).query("n_obj > 5")
no_r2 = geometric_mean(over["r2-free@rule=no-r2"] / over["r2-free"])
overall, each = geometric_mean(over["r2-free-plus"]), over["r2-free-plus"].groupby("problem")
print(f"geometric mean: {overall:.2f}")
expect(abs(overall - 1) < 0.05, "R2-free+ is level with the winner")
expect(each.max()["maf3"] < 0.7, "It is far ahead on MaF3")
expect(set(each.mean().nlargest(2).index) == {"maf4", "maf6"}, "furthest behind on MaF4 and MaF6")
expect(round(no_r2, 1) == 2.3, "That makes its IGD 2.3 times as large")
over["r2-free-plus"].unstack(0).rename_axis(index="m", columns=None).round(2)

# %% [markdown]
# Overall, R2-free+ is level with the winner. It is far ahead on MaF3. It is furthest behind on MaF4
# and MaF6.
#
# On these problems R2 does earn its place. We took R2 out of R2-free, the version without guards,
# so that it knew only whether a solution is dominated. That makes its IGD 2.3 times as large, in
# the geometric mean.
#
# ## A fair test
#
# When the design was fixed, we ran it on twelve of pymoo's problems that we had never tried. The
# last six have constraints. The rivals are the same four as before. All five algorithms get the
# same population size and 150 generations. Each uses its own crossover and mutation.

# %% jupyter={"source_hidden": true} name="unseen"
# Draw the median and the worst run of each algorithm
runs = shipped_table("unseen").groupby(["problem", "algorithm"], sort=False)["hv_share"]
median, worst = runs.median().unstack(sort=False), runs.min().unstack(sort=False)
show(
    median_and_worst(median, worst),
    "The hypervolume on twelve new problems. A dot is the median of 11 runs, and its line reaches "
    "back to the worst run. Further right is better.",
    alt="The median and the worst run of five algorithms on each problem. The median of R2-free+ "
    "is the best or near it. On DTLZ6, MW5 and MW14 it is far ahead.",
)
near = worst["r2-free-plus"] >= 0.95 * median.drop(columns="r2-free-plus").max(axis=1)
expect(near.all(), "No run of R2-free+ is more than 5% below the best rival's median")
expect(median.loc["dc1dtlz3"].max() == 0, "all five algorithms mostly fail")

# %% [markdown]
# No run of R2-free+ is more than 5% below the best rival's median. That needs two cautions.
#
# - On DC1-DTLZ3 it says nothing. In so short a run, all five algorithms mostly fail there.
# - DTLZ6, ZDT3 and ZDT6 may flatter R2-free+. Most of their variables are best on a bound, and our
#   crossover often lands on a bound.
#
# ## Where it still fails
#
# **It can lose a piece of WFG2's front.** To reach the last piece from the one before, two
# variables must move at once. A leap moves only one. Leaps of several variables do find that piece,
# but they spoil the runs on MaF6. So we do without them.
#
# **It can get stuck on pymoo's C1-DTLZ1,** at a local front that is infeasible.
#
# **On the paper's own instances, a lattice is often tidier.** Against R2-MOEA/D, its $\Delta_2$ is
# up to 36% worse on DTLZ. It is up to 94% worse on WFG3. On WFG2 it is up to 138% worse.

# %% jupyter={"source_hidden": true}
# Count the runs that fail, and draw the change on the paper's instances
wfg2 = guarded("collapses", "wfg2", 3, "", "igd_1")["with"]
print(f"on WFG2 with three objectives, {(wfg2 > 0.4).sum()} of {len(wfg2)} runs lose a piece")
c1 = guarded("constrained", "c1dtlz1", 3, "", "hv_share")["with"]
print(f"on C1-DTLZ1, {(c1 == 0).sum()} of {len(c1)} runs get stuck")
own = r2moead.load_results(name="r2-free-plus")
both = pd.concat([r2moead.load_results().query("seed <= 5"), own])
delta, volume = (by_instance(both, measure, "median") for measure in ("delta_2", "hv"))
changes = {
    r"$\Delta_2$: change in %": 100 * (delta["r2-free-plus"] / delta["r2-moead"] - 1),
    "hypervolume lost, in % of the box": 100 * (volume["r2-moead"] - volume["r2-free-plus"]),
}
losses = next(iter(changes.values())).groupby("problem").max().round()
expect(losses.filter(like="dtlz").max() == 36, "up to 36% worse on DTLZ")
expect(losses["wfg3"] == 94, "up to 94% worse on WFG3")
expect(losses["wfg2"] == 138, "On WFG2 it is up to 138% worse")
show(
    change_map(changes),
    "R2-free+ against R2-MOEA/D, by the medians of five runs. The grids are like those of notebook "
    "10: a negative number is a gain, and darker is larger. Losses of 3 or more are bold.",
    alt="The change on each instance, by Δ2 and by hypervolume. R2-free+ gains on most of WFG. By "
    "Δ2 it loses on much of DTLZ, and most on WFG2 and WFG3.",
)


# %% [markdown]
# ## Exercises
#
# 1. By hand: a new point, (6, 2), joins the five points of `Y`. Which is its runner-up, and what is
#    its worth?
# 2. Predict, then run: measure $f_1$ in another unit, with `units = [2, 1]`. Do the worths change?
#    Do the distances between the points?

# %% [markdown]
# 3. **Write it.** How evenly is a set spread? Each row of `Y` has a nearest other row, at some
#    distance. Return the largest of those distances.


# %%
def widest_gap(Y):
    # Your code here.
    return None


check(widest_gap)

# %% [markdown]
# ## What we learned
#
# - If a front does not suit the lattice, fixed rays can waste most of a population. A solution's
#   own ray cannot miss.
# - With own rays, R2 has a say at each step. On MaF, taking it out does harm.
# - Judge an algorithm by its worst run, on problems that played no part in its design. R2-free+ did
#   well in that test, but it can still fail.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** The runner-up is e = (9, 1), and the worth is max(9/6, 1/2) − 1 = 0.5. The nearer point c =
# (4, 4.5) gives max(4/6, 4.5/2) − 1 = 1.25, which is more.

# %% tags=["solution"]
five = np.array([[1, 9], [3, 5], [4, 4.5], [7, 7], [9, 1]])
print(worths(np.vstack([five, [6, 2]]))[-1])

# %% [markdown] tags=["solution"]
# **2.** The worths stay the same. They come from ratios within each objective, so the units cancel.
# The distances do change, and with them the closest pair may. That is why R2-free+ divides the
# objectives by their ranges.

# %% tags=["solution"]
print(worths(five), worths(five * [2, 1]), sep="\n")


# %% [markdown] tags=["solution"]
# **3.** Take the least distance in each row, and then the largest of those. A point must not count
# as its own neighbour.


# %% tags=["solution"]
def solution(Y):
    gaps = cdist(Y, Y)
    np.fill_diagonal(gaps, np.inf)
    return gaps.min(axis=1).max()


check(solution, "widest_gap")

# %% [markdown]
# ## Next
#
# [13. A rule of your own](13_your_own_rule.ipynb) is your turn.
