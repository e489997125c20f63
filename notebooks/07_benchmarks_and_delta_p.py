# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 7. Benchmarks and Δp
#
# **On which problems are the algorithms compared, and what does the score really measure?** These
# are the paper's Sections 4.1 and 4.2. Its score is called $\Delta_p$, or "delta p". Read this
# before its tables, since that score has a surprise in it.

# %%
import numpy as np
from scipy.spatial.distance import cdist

import r2moead
from r2moead.book import check

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import pandas as pd

from r2moead.book import expect, is_known, keep, listed
from r2moead.paper import DTLZ, PAPER_SIZES, WFG
from r2moead.plots import curves, sets_on_a_front, show, surface_grid, use_style

use_style()

# %% [markdown]
# ## A problem with a known answer
#
# To score an algorithm we must know the true front, so test problems are built backwards from it.
# Some variables give the *position* along the front. The others give a *distance* $t$ from it,
# which is zero at their best values. The paper uses two families of such problems, DTLZ and WFG.
# In DTLZ2 (Deb, Thiele, Laumanns and Zitzler 2005) with two objectives,
#
# $$f = (1 + t) \left(\cos\frac{\pi x_1}{2}, \; \sin\frac{\pi x_1}{2}\right),
# \qquad t = \sum_{i > 1} (x_i - 0.5)^2.$$
#
# Below, $x_1 = 0$ and ten distance variables are 0.6, so $t = 10 \times 0.01$ and $f = (1.1, 0)$.
# The package's DTLZ2 gives the same values as our function.


# %% name="dtlz2"
def dtlz2(x):
    angle, t = x[0] * np.pi / 2, ((x[1:] - 0.5) ** 2).sum()
    return (1 + t) * np.array([np.cos(angle), np.sin(angle)])


x = np.array([0] + 10 * [0.6])
f = dtlz2(x)
f

# %% jupyter={"source_hidden": true}
# Check it against the package's
as_told = x.tolist() == [0] + 10 * [0.6] and np.allclose(f, [1.1, 0])
expect(as_told, "ten distance variables are 0.6, so t = 10 × 0.01 and f = (1.1, 0)")
expect(
    lambda: np.allclose(f, r2moead.get_problem("dtlz2", 2, k=len(x) - 1).evaluate(x)),
    "The package's DTLZ2 gives the same values as our function",
)


# %% [markdown]
# The WFG problems (Huband, Hingston, Barone and While 2006) put a maze in front of that recipe.
# Variable $i$ runs from 0 to $2i$. It is scaled to between 0 and 1, and sent through one or more
# *transformations*, functions that make the best value hard to find. Then the first $k$ variables
# are averaged into the position $s$, and the other $l$ into the distance $t$. With $m$ objectives,
# we assume $k = 2(m - 1)$ and $l = 20$. WFG4's one transformation is a ripple with many dips, of
# which only the one at 0.35 reaches zero. With two objectives,
#
# $$f = \left(t + 2 \sin\frac{\pi s}{2}, \; t + 4 \cos\frac{\pi s}{2}\right).$$
#
# On a random $x$, our function and the package's problem agree.


# %%
def wfg4(x, k=2):
    y = x / (2 * np.arange(1, len(x) + 1))
    off = np.where(y > 0.35, (0.35 - y) / 0.65, (0.35 - y) / 0.35) / 2  # 0 at y = 0.35
    rippled = (1 + np.cos(122 * np.pi * (0.5 - off)) + 40 * off**2) / 12
    s, t = rippled[:k].mean(), rippled[k:].mean()
    return t + np.array([2 * np.sin(s * np.pi / 2), 4 * np.cos(s * np.pi / 2)])


problem = r2moead.get_problem("wfg4", n_obj=2)
anywhere = np.random.default_rng(1).uniform(problem.xl, problem.xu)
ours, packaged = wfg4(anywhere), problem.evaluate(anywhere)
print("ours", ours, " the package's", packaged)


# %% jupyter={"source_hidden": true}
# Check that they agree
expect(lambda: np.allclose(ours, packaged), "our function and the package's problem agree")

# %% [markdown]
# Each of the paper's thirteen problems has its own obstacle, and all exist for any number of
# objectives $m$. A *local front* is a false one: no small step leads from it to a better solution.
# A *bias* squeezes most values of a variable into a small part of its range. Variables are *linked*
# if the best value of one depends on the others, so that they must change together. A *corner of
# the front* is a point of it where one objective is large, and all the others are 0.
#
# | problem | front | obstacle |
# |---|---|---|
# | DTLZ1 | flat | many local fronts |
# | DTLZ2 | sphere | none |
# | DTLZ3 | sphere | many local fronts |
# | DTLZ4 | sphere | a bias sends most $x$ to one corner of the front |
# | WFG1 | wavy | a stretch with no slope, and a strong bias |
# | WFG2 | in pieces | variables are linked in pairs |
# | WFG3 | a line, and more | most vectors miss it |
# | WFG4 | ellipsoid | many local fronts |
# | WFG5 | ellipsoid | the slope leads away from the optimum |
# | WFG6 | ellipsoid | many variables are linked |
# | WFG7, WFG8 | ellipsoid | a bias whose strength depends on other variables |
# | WFG9 | ellipsoid | those of WFG4 to WFG7, all at once |
#
# We can see some obstacles by moving only the last variable. We hold the others at 0.5 of their
# range in DTLZ, and at 0.35 in WFG. In most of the problems, that is where $t$ is zero.

# %%
sliced = ["dtlz2", "dtlz3", "wfg4", "wfg5"]  # try any of the thirteen

# %% jupyter={"source_hidden": true} name="slices"
# Draw a slice through each
remarks = {
    "dtlz1": "In DTLZ1 each dip but the deepest is a local front.",
    "dtlz2": "DTLZ2 is a smooth bowl.",
    "dtlz3": "In DTLZ3 each dip but the deepest is a local front.",
    "wfg4": "WFG4 is a bowl covered in ripples.",
    "wfg5": "In WFG5 the optimum is a narrow slot, and the slopes lead to the edges.",
}
drawn = [name for name in map(str.lower, sliced) if is_known(name, [*DTLZ, *WFG])] or ["dtlz2"]
slices, shares = {}, np.linspace(0, 1, 2001)
for name in drawn:
    problem = r2moead.get_problem(name, n_obj=2)
    X = np.tile(problem.xu * (0.35 if "wfg" in name else 0.5), (len(shares), 1))
    X[:, -1] = shares * problem.xu[-1]
    slices[name.upper()] = pd.Series(problem.evaluate(X)[:, 0], shares)
seen = " ".join(remarks[name] for name in drawn if name in remarks)
show(
    curves(slices, marker="", xlabel="last variable, scaled", ylabel="$f_1$"),
    f"The first objective, as the last variable alone moves. {seen}",
    alt=f"A curve of the first objective against the last variable for {listed(slices)}. {seen}",
)

# %% [markdown]
# ## The true fronts
#
# To measure a distance from a front, we use a *sample* of its points. The paper takes its
# samples from PlatEMO, a public MATLAB library of such algorithms and problems. We follow PlatEMO's
# method: a sample has up to 10,000 points, which lie where the rays of a fine lattice meet the
# front.


# %% jupyter={"source_hidden": true} name="regular-fronts"
# Draw the regular fronts
def true_fronts(*names):
    return surface_grid(
        {name.upper(): r2moead.get_problem(name, 3).pareto_front() for name in names}
    )


show(
    true_fronts("dtlz1", "dtlz2", "wfg4"),
    "The regular fronts, with three objectives: a flat triangle, an eighth of a sphere, and"
    " an ellipsoid with unequal axes.",
    alt="Three smooth surfaces in 3-D, one flat and two bulging.",
)

# %% jupyter={"source_hidden": true} name="irregular-fronts"
# Draw the irregular fronts
show(
    true_fronts("wfg1", "wfg2", "wfg3"),
    "The irregular fronts, with three objectives: WFG1's is wavy, WFG2's comes in pieces, "
    "and WFG3's sample is a line.",
    alt="A rippled sail, a sail cut into strips, and a straight line, each in 3-D.",
)

# %% [markdown]
# Look at the axes: on most WFG fronts, objective $j$ ranges up to $2j$. That punishes an algorithm
# which treats all objectives as having one scale. The ellipsoid bulges away from the ideal point.
# The usual word for that is *concave*, although the paper calls it convex.
#
# WFG3 needs a warning. It was designed to have a line as its front, and everyone scores against
# that line. But from three objectives on, the true front has more to it (Ishibuchi, Masuda and
# Nojima 2016). With three objectives, the line runs from (0, 0, 6) to (1, 2, 0). The cell below
# reaches the point (3, 1, 1). That point is low in both $f_2$ and $f_3$, while the line is always
# high in one of the two. So nothing on the line dominates it, and it is a fair compromise. An
# algorithm that finds such points is marked down for being right.

# %%
wfg3 = r2moead.get_problem("wfg3", n_obj=3, l=2)
chosen = wfg3.xu.copy()  # each variable at its upper bound
chosen[-2:] *= [0, 0.35]  # but for the two distance variables
point = wfg3.evaluate(chosen)
point

# %% jupyter={"source_hidden": true}
# Check that nothing on the line dominates it
line = r2moead.get_problem("wfg3", n_obj=3).pareto_front()
ends = line[[line[:, 0].argmin(), line[:, 0].argmax()]]
expect(np.allclose(ends, [[0, 0, 6], [1, 2, 0]]), "the line runs from (0, 0, 6) to (1, 2, 0)")
expect(lambda: np.allclose(point, [3, 1, 1]), "reaches the point (3, 1, 1)")
expect(not (wfg3.pareto_front() <= point).all(axis=1).any(), "nothing on the line dominates")


# %% [markdown]
# ## Two distances, and the worse of them
#
# Suppose that the front is the single point (0, 0), and that our set is (0, 3) and (4, 0). We can
# measure in two directions.
#
# - From each of our points to the nearest point of the front: that gives 3 and 4. Their average is
#   the *generational distance* (GD), and it measures convergence.
# - From each point of the front to the nearest of ours: that gives just 3. The average of such
#   distances is the *inverted generational distance* (IGD), and it also notices gaps.
#
# The paper's score is the worse of the two (Schütze and others 2012), and lower is better:
#
# $$\Delta_p = \max(\text{GD}_p, \text{IGD}_p).$$
#
# The number $p$ says how the distances $d$ are averaged: as $(\text{mean of } d^p)^{1/p}$. With
# $p = 1$ that is the plain mean, and the cell below gives $\Delta_1 = 3.5$. With $p = 2$ large
# distances weigh more, and it gives $\Delta_2 = \sqrt{12.5}$, about 3.536. The package's
# `r2moead.delta_p` computes the same score.


# %% name="delta"
def delta(F, front, p=2):
    d = cdist(F, front)  # a row for each of ours, a column for each point of the front
    gd = np.mean(d.min(axis=1) ** p) ** (1 / p)
    igd = np.mean(d.min(axis=0) ** p) ** (1 / p)
    return max(gd, igd)


two_points, one_point = np.array([[0, 3], [4, 0]]), np.array([[0, 0]])
for power in (1, 2):
    print(f"p = {power}: {delta(two_points, one_point, power):.3f}")

# %% jupyter={"source_hidden": true}
# Check both, and the second against the package's
delta_1, delta_2 = delta(two_points, one_point, 1), delta(two_points, one_point, 2)
expect(delta_1 == 3.5, "the cell below gives … 3.5")
expect(np.isclose(delta_2, np.sqrt(12.5)), "it gives … about 3.536")
by_the_package = r2moead.delta_p(two_points, one_point)
expect(np.isclose(delta_2, by_the_package), "r2moead.delta_p computes the same score")
keep(delta_1=delta_1, delta_2=f"{delta_2:.2f}")

# %% [markdown]
# Our copy of the paper has lost its value of $p$. For our tables we assume $p = 2$, and do not
# rescale the objectives. Notebook 9 tries $p = 1$ too.
#
# Here are three sets. Both distances notice the set that has not converged. Only IGD notices the
# set that is bunched. Try another `p`, or add a stray point.

# %%
p = 2
strays = []  # points to add to the good set

front = r2moead.get_problem("dtlz2", n_obj=2).pareto_front()
n = len(front)
good = front[:: n // 9]
sets = {
    "with strays" if len(strays) else "good": np.vstack([good, *strays]),
    "not converged": 1.2 * good,
    "bunched": front[2 * n // 5 : 3 * n // 5 : n // 50],
}
scores = {
    name: (r2moead.gd(F, front, p), r2moead.igd(F, front, p), delta(F, front, p))
    for name, F in sets.items()
}

# %% jupyter={"source_hidden": true} name="three-sets"
# Draw three sets, with their distances
title = "{}\nGD {:.2f}, IGD {:.2f}, Δ {:.2f}".format
show(
    sets_on_a_front({title(name, *scores[name]): F for name, F in sets.items()}, front),
    f"Three sets on a front (grey), with p = {p}. Above each are its two distances, and Δp, which "
    "is the worse of them.",
    alt="A front, drawn three times with a set of dots. The sets and their scores are "
    + listed(f"{name} ({score:.2f})" for name, (_, _, score) in scores.items())
    + ".",
)
base = np.array([r2moead.gd(good, front, p), r2moead.igd(good, front, p)])
notices = {name: (np.array(scores[name][:2]) > base + 1e-9).tolist() for name in scores}
expect(
    lambda: all(notices["not converged"]), "Both distances notice the set that has not converged"
)
expect(lambda: notices["bunched"] == [False, True], "Only IGD notices the set that is bunched")

# %% [markdown]
# ## A perfect run does not score zero
#
# Even the good set has gaps, and with many objectives a few hundred points leave very large ones.
# Here is $\Delta_2$ for a *perfect* run: one solution on each vector, exactly on the front. On WFG
# the vectors are first stretched to the front's ranges. (A vector that misses WFG2's front gets no
# solution. On WFG3 we spread the solutions evenly along the line.)


# %%
def perfect_score(name, m):
    problem = r2moead.get_problem(name, m)
    perfect = problem.pareto_front(r2moead.reference_vectors(m))
    return r2moead.delta_p(perfect, problem.pareto_front())


# %% jupyter={"source_hidden": true} name="yardsticks"
# Lay it out for three problems
yardstick = {n: {m: perfect_score(n, m) for m in PAPER_SIZES} for n in ["dtlz1", "dtlz2", "wfg4"]}
runs = r2moead.load_results().query("algorithm == 'r2-moead' and problem == 'dtlz2'")
over_perfect = runs.groupby("n_obj")["delta_2"].mean() / pd.Series(yardstick["dtlz2"])
expect((abs(over_perfect - 1) < 0.01).all(), "is within 1% of the perfect run's at every m")
pd.DataFrame(yardstick).rename_axis("m").rename(columns=str.upper).round(5)

# %% [markdown]
# Nearly all of a good run's score is this constant, which comes from the gaps alone. On DTLZ2, the
# mean score of our stored R2-MOEA/D runs is within 1% of the perfect run's at every $m$.
#
# Now the surprise: a flawed set can beat the perfect run. A lattice spends many points on the rim
# of the front, where each covers less. So we pull the points a little towards the middle. We also
# push them 1% *off* the front. This flawed set has the better score.

# %%
pull, push = 0.06, 0.01

problem = r2moead.get_problem("dtlz2", n_obj=3)
V = r2moead.reference_vectors(problem.n_obj)
flawed = (1 + push) * problem.pareto_front((1 - pull) * V + pull / problem.n_obj)
score = r2moead.delta_p(flawed, problem.pareto_front())
to_beat = perfect_score(problem.name, problem.n_obj)
print(f"flawed {score:.5f}, perfect {to_beat:.5f}")

# %% jupyter={"source_hidden": true}
# Check that the flawed set wins
expect(pull > 0, "we pull the points a little towards the middle")
expect(push == 0.01, "We also push them 1% off the front")
expect(score < to_beat, "This flawed set has the better score")
expect(push != 0, "Not one of those points is on the front")
keep(flawed=f"{score:.4f}", perfect=f"{to_beat:.4f}")

# %% [markdown]
# Not one of those points is on the front. So a small lead in $\Delta_p$ does not show that one
# algorithm is better. A large lead does mean something, except on WFG3. The loser has not
# converged, or has left much of the front bare.

# %% [markdown]
# ## GD also measures the sample
#
# GD has a flaw of its own. It measures the distance to the nearest point of the sample, not to the
# front itself. With many objectives, the sample is full of holes. On a sphere we know the exact
# distance, so we can compare the two.
#
# We take DTLZ2 with eight objectives. One set has random points exactly on the front. The other has
# points of the sample, pushed 15% outside the front.

# %%
size, outwards = 156, 0.15

sphere = r2moead.get_problem("dtlz2", n_obj=8)
sample, rng = sphere.pareto_front(), np.random.default_rng(1)
on_the_front = sphere.pareto_front(rng.random((size, sphere.n_obj)))
outside = (1 + outwards) * rng.choice(sample, size)

# %% jupyter={"source_hidden": true}
# Score both, by GD and by the exact distance
scored = r2moead.score_fronts([on_the_front, outside], sphere.name, "toy")
scored.index = ["random, on the front", f"of the sample, {outwards:.0%} outside"]
expect((sphere.name, sphere.n_obj) == ("dtlz2", 8), "We take DTLZ2 with eight objectives")
expect(outwards == 0.15, "pushed 15% outside the front")
expect(outwards != 0 and scored["gd"].argmin() == 1, "GD prefers the set that is off the front")
scored.filter(["gd", "exact_distance"]).dropna(axis=1).round(3)


# %% [markdown]
# GD prefers the set that is off the front, since each of its points has a point of the sample
# nearby. The random points fall into the sample's holes. Where the front is flat, a sphere or an
# ellipsoid, `r2moead.score_fronts` and the command `r2moead score` give the exact mean distance
# too.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: set `strays = [[2, 2]]`, and try `p = 1` and `p = 2`. Which suffers
#    more, $\Delta_1$ or $\Delta_2$?
# 2. How far outwards can you push a perfect run on DTLZ2 with 15 objectives before its $\Delta_2$
#    rises by 1%? Guess first.

# %% [markdown]
# 3. **Write it.** IGD$^+$ is like IGD with $p = 1$, but a solution's distance to a point of the
#    front counts only the objectives in which the solution is worse.


# %%
def igd_plus(F, front):
    # Your code here.
    return None


check(igd_plus)

# %% [markdown]
# ## What we learned
#
# - Thirteen problems with known fronts pose different obstacles. WFG also tests unequal scales.
# - $\Delta_p$ is the worse of two mean distances, and lower is better.
# - Even a perfect run has gaps, which set its score. Small differences near that score say little.
# - GD depends on the front's sample. Where the exact distance is known, look at it too.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** $\Delta_2$. Squaring lets one outlier take over GD.

# %% tags=["solution"]
arc = r2moead.get_problem("dtlz2", n_obj=2).pareto_front()
spread = arc[::1111]
for power in (1, 2):
    before = r2moead.delta_p(spread, arc, power)
    after = r2moead.delta_p(np.vstack([spread, [2, 2]]), arc, power)
    print(f"p = {power}: rises by {after - before:.2f}")

# %% [markdown] tags=["solution"]
# **2.** Every point can be about 2% off the front. The gaps hide it.

# %% tags=["solution"]
large = r2moead.get_problem("dtlz2", n_obj=15)
perfect, truth = large.pareto_front(r2moead.reference_vectors(15)), large.pareto_front()
rise = r2moead.delta_p(1.02 * perfect, truth) / r2moead.delta_p(perfect, truth) - 1
print(f"2% off the front raises the score by {rise:.1%}")

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check that this is about 1%
expect(0.009 < rise < 0.011, "Every point can be about 2% off the front")


# %% [markdown] tags=["solution"]
# **3.** With this distance, improving a solution cannot raise the score.


# %% tags=["solution"]
def solution(F, front):
    nearest = []
    for point in front:
        worse_by = np.maximum(F - point, 0)
        nearest.append(np.linalg.norm(worse_by, axis=1).min())
    return np.mean(nearest)


check(solution, "igd_plus")

# %% [markdown]
# ## Next
#
# [8. The study](08_the_study.ipynb) runs the contest.
