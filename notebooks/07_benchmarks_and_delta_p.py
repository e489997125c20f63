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
# are the paper's Sections 4.1 and 4.2. Read this before its tables: the score has a surprise in
# it.

# %%
import numpy as np
from scipy.spatial.distance import cdist

import r2moead
from r2moead.book import check

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import pandas as pd

from r2moead.book import expect, keep
from r2moead.paper import PAPER_SIZES
from r2moead.plots import curves, sets_on_a_front, show, surface_grid, use_style

use_style()

# %% [markdown]
# ## A problem with a known answer
#
# To score an algorithm we must know the true front, so test problems are built backwards from it.
# Some variables give the *position* along the front. The others give a *distance* $t$ from it,
# which is zero at their best values. In DTLZ2 (Deb, Thiele, Laumanns and Zitzler 2005) with two
# objectives,
#
# $$f = (1 + t) \left(\cos\frac{\pi x_1}{2}, \; \sin\frac{\pi x_1}{2}\right),
# \qquad t = \sum_{i > 1} (x_i - 0.5)^2.$$
#
# Take $x_1 = 0$ and set its ten distance variables to 0.6. Then $t = 10 \times 0.01$, and
# $f = (1.1, 0)$.


# %% name="dtlz2"
def dtlz2(x):
    angle, t = x[0] * np.pi / 2, ((x[1:] - 0.5) ** 2).sum()
    return (1 + t) * np.array([np.cos(angle), np.sin(angle)])


x = np.array([0] + 10 * [0.6])
f = dtlz2(x)
f

# %% jupyter={"source_hidden": true}
# Check it against the package's
problem = r2moead.get_problem("dtlz2", n_obj=2)
expect(lambda: np.allclose(f, [1.1, 0]), "t = 10 × 0.01, and f = (1.1, 0)")
expect(lambda: np.allclose(f, problem.evaluate(x)), "our function is the package's")


# %% [markdown]
# The WFG problems (Huband, Hingston, Barone and While 2006) put a maze in front of that recipe.
# Variable $i$ runs from 0 to $2i$. It is scaled to between 0 and 1, and sent through one or more
# *transformations*. Then the first $k$ are averaged into the position $s$, and the other $l$ into
# the distance $t$. WFG4's one transformation is a ripple with many dips, of which only the one at
# 0.35 reaches zero. With two objectives,
#
# $$f = \left(t + 2 \sin\frac{\pi s}{2}, \; t + 4 \cos\frac{\pi s}{2}\right).$$


# %%
def wfg4(x, k=2):
    y = x / (2 * np.arange(1, len(x) + 1))
    off = np.where(y > 0.35, (0.35 - y) / 0.65, (0.35 - y) / 0.35) / 2  # 0 at y = 0.35
    rippled = (1 + np.cos(122 * np.pi * (0.5 - off)) + 40 * off**2) / 12
    s, t = rippled[:k].mean(), rippled[k:].mean()
    return t + np.array([2 * np.sin(s * np.pi / 2), 4 * np.cos(s * np.pi / 2)])


problem = r2moead.get_problem("wfg4", n_obj=2)
x = np.random.default_rng(1).uniform(problem.xl, problem.xu)
f, packaged = wfg4(x), problem.evaluate(x)
print("ours", f, " the package's", packaged)


# %% jupyter={"source_hidden": true}
# Check that they agree
expect(lambda: np.allclose(f, packaged), "our function is the package's")

# %% [markdown]
# Each of the paper's thirteen problems has its own obstacle, and all exist for any number of
# objectives $m$.
#
# | problem | front | obstacle |
# |---|---|---|
# | DTLZ1 | flat | many local fronts |
# | DTLZ2 | sphere | none |
# | DTLZ3 | sphere | many local fronts |
# | DTLZ4 | sphere | most $x$ land in one corner |
# | WFG1 | wavy | a flat stretch, and a strong bias |
# | WFG2 | in pieces | variables act in pairs |
# | WFG3 | a line, and more | most vectors miss it |
# | WFG4 | ellipsoid | many local fronts |
# | WFG5 | ellipsoid | the slope leads away from the optimum |
# | WFG6 | ellipsoid | variables cannot be set one by one |
# | WFG7, WFG8 | ellipsoid | some variables bias others |
# | WFG9 | ellipsoid | all of the last four rows |
#
# We can see some obstacles by starting on the front and moving only the last variable.

# %%
sliced = ["dtlz2", "dtlz3", "wfg4", "wfg5"]  # try any of the thirteen

# %% jupyter={"source_hidden": true} name="slices"
# Draw a slice through each
slices, shares = {}, np.linspace(0, 1, 2001)
for name in sliced:
    problem = r2moead.get_problem(name, n_obj=2)
    X = np.tile(problem.xu * (0.35 if "wfg" in name else 0.5), (len(shares), 1))
    X[:, -1] = shares * problem.xu[-1]
    slices[name.upper()] = pd.Series(problem.evaluate(X)[:, 0], shares)
show(
    curves(slices, marker="", xlabel="last variable, scaled", ylabel="$f_1$"),
    "One objective as the last variable alone moves. DTLZ2 is a bowl. In DTLZ3 and WFG4 every "
    "dip is a trap. In WFG5 the optimum is a narrow slot, and the slopes lead to the edges.",
    alt="Four curves: a smooth bowl, two bowls covered in ripples, and a roof with a thin "
    "slot in its top.",
)

# %% [markdown]
# ## The true fronts
#
# The package represents each front by up to 10,000 points, where the rays of a fine lattice meet
# it. That follows PlatEMO, as the paper says that it does.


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

# %% name="irregular-fronts" jupyter={"source_hidden": true}
# Draw the irregular fronts
show(
    true_fronts("wfg1", "wfg2", "wfg3"),
    "The irregular fronts, with three objectives: WFG1's is wavy, WFG2's comes in pieces, "
    "and WFG3's reference front is a line.",
    alt="A rippled sail, a sail cut into strips, and a straight line, each in 3-D.",
)

# %% [markdown]
# Look at the axes: in WFG, objective $j$ ranges up to $2j$, which punishes algorithms that do not
# scale. The ellipsoid bulges away from the ideal point, which is called *concave*; the paper calls
# it convex.
#
# WFG3 needs a warning. It was designed to have a line as its front, and everyone scores against
# that line. But from three objectives on, the true front has more to it (Ishibuchi, Masuda and
# Nojima 2016). Here is a reachable point that nothing on the line dominates. An algorithm that
# finds such points is marked down for being right.

# %%
wfg3 = r2moead.get_problem("wfg3", n_obj=3, k=2, l=2)
point = wfg3.evaluate([2, 4, 0, 2.8])
point

# %% jupyter={"source_hidden": true}
# Check that nothing on the line dominates it
expect(not (wfg3.pareto_front() <= point).all(axis=1).any(), "nothing on the line dominates it")


# %% [markdown]
# ## Two distances, and the worse of them
#
# Let the front be the single point (0, 0), and our set be (0, 3) and (4, 0). Our points are 3 and
# 4 from the front. The average of these is the *generational distance* (GD), and it measures
# convergence. The front's one point is 3 from the nearest of ours. The average over the front is
# the *inverted* generational distance (IGD), and it also notices gaps. The paper's score is the
# worse of the two (Schütze and others 2012):
#
# $$\Delta_p = \max(\text{GD}_p, \text{IGD}_p).$$
#
# Each is a power mean of its distances $d$, namely $(\text{mean of } d^p)^{1/p}$. So here
# $\Delta_1 = 3.5$, and $\Delta_2 = \sqrt{12.5}$.


# %% name="delta"
def delta(F, front, p=2):
    d = cdist(F, front)  # a row for each of ours, a column for each point of the front
    gd = np.mean(d.min(axis=1) ** p) ** (1 / p)
    igd = np.mean(d.min(axis=0) ** p) ** (1 / p)
    return max(gd, igd)


F, front = np.array([[0, 3], [4, 0]]), np.array([[0, 0]])
print(f"{delta(F, front, p=1):.3f} and {delta(F, front):.3f}")

# %% jupyter={"source_hidden": true}
# Check both, and the second against the package's
both = [delta(F, front), r2moead.delta_p(F, front)]
expect(delta(F, front, p=1) == 3.5, "Δ_1 = 3.5")
expect(np.allclose(both, np.sqrt(12.5)), "Δ_2 = sqrt{12.5}")
keep(delta_1=delta(F, front, p=1), delta_2=f"{delta(F, front):.2f}")

# %% [markdown]
# Our copy of the paper has lost its value of $p$. Our tables use $p = 2$, on unscaled objectives,
# and notebook 9 tries $p = 1$ too. Here are three sets, and what each distance makes of them. Try
# another `p`, or add a stray point.

# %%
p = 2
strays = []  # points to add to the good set

front = r2moead.get_problem("dtlz2", n_obj=2).pareto_front()
good = front[::1111]
sets = {
    "good": np.vstack([good, *strays]),
    "not converged": 1.2 * good,
    "bunched": front[4000:6000:200],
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
    f"Three sets on a front (grey), with p = {p}. Both distances notice a set that has not "
    "converged, and only IGD notices one that is bunched. Δp is the worse of the two.",
    alt="Three quarter circles with dots: spread on the arc, spread outside it, and huddled"
    " in its middle.",
)

# %% [markdown]
# ## A perfect run does not score zero
#
# Even the good set has gaps, and with many objectives a few hundred points leave very large ones.
# Here is $\Delta_2$ for a *perfect* run: one solution on each of its vectors, exactly on the
# front.


# %%
def perfect_score(name, m):
    problem = r2moead.get_problem(name, m)
    perfect = problem.pareto_front(r2moead.reference_vectors(m))
    return r2moead.delta_p(perfect, problem.pareto_front())


# %% name="yardsticks" jupyter={"source_hidden": true}
# Lay it out for three problems
yardstick = {n: {m: perfect_score(n, m) for m in PAPER_SIZES} for n in ["dtlz1", "dtlz2", "wfg4"]}
pd.DataFrame(yardstick).rename_axis("m").round(5)

# %% [markdown]
# These are yardsticks, and nearly all of a good algorithm's score is this constant. Good
# algorithms will differ only in the third or fourth digit.
#
# Now the surprise: they are not lower bounds. A lattice spends many points on the rim of the
# front, where each covers less. Pull the points a little towards the middle and push them 1% *off*
# the front, and the score improves.

# %%
problem, V = r2moead.get_problem("dtlz2", n_obj=3), r2moead.reference_vectors(3)
flawed = 1.01 * problem.pareto_front(0.94 * V + 0.06 / 3)
score = r2moead.delta_p(flawed, problem.pareto_front())
print(f"flawed {score:.5f}, perfect {perfect_score('dtlz2', 3):.5f}")

# %% jupyter={"source_hidden": true}
# Check that the flawed set wins
expect(score < yardstick["dtlz2"][3], "push them 1% off the front, and the score improves")
keep(flawed=f"{score:.4f}", perfect=f"{yardstick['dtlz2'][3]:.4f}")

# %% [markdown]
# Not one of those points is optimal, and the extremes are missing. So a small lead in $\Delta_p$
# does not show that one algorithm is better. A large lead does mean something: the loser has not
# converged, or has left much of the front bare.

# %% [markdown]
# ## GD also measures the sample
#
# GD has a bias of its own. It measures the distance to the nearest of 10,000 *sample* points, not
# to the front, and with many objectives that sample is full of holes. On a sphere we know the exact
# distance, so we can compare. Take eight objectives, and two sets: random points exactly on the
# front, and points on the sample's own rays but 15% outside.

# %%
dtlz2_8 = r2moead.get_problem("dtlz2", n_obj=8)
sample, rng = dtlz2_8.pareto_front(), np.random.default_rng(1)
on_the_front = dtlz2_8.pareto_front(rng.random((156, 8)))
outside = 1.15 * rng.choice(sample, 156)

# %% jupyter={"source_hidden": true}
# Score both, by GD and by the exact distance
scored = r2moead.score_fronts([on_the_front, outside], "dtlz2", "toy")[["gd", "exact_distance"]]
scored.index = ["random, on the front", "on the sample's rays, 15% outside"]
by_gd, truly = scored["gd"].idxmin(), scored["exact_distance"].idxmin()
expect(by_gd != truly, "GD prefers the set that is far from the front")
scored.round(3)


# %% [markdown]
# GD prefers the set that is far from the front. So it rewards an algorithm for sitting on lattice
# rays, as all five in the paper try to, and it would mark down one that does not. Where the front
# is a simplex, a sphere or an ellipsoid, `score_fronts` and `r2moead score` give the exact mean
# distance too.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: set `strays = [[2, 2]]`, and try both values of `p`. Which suffers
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
# - Its floor is set by the population size, and differences near that floor say little.
# - GD is biased by the reference sample. Where the exact distance is known, look at it too.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** $\Delta_2$. Squaring lets one outlier take over GD.

# %% tags=["solution"]
for power in (1, 2):
    before, after = delta(good, front, power), delta(np.vstack([good, [2, 2]]), front, power)
    print(f"p = {power}: rises by {after - before:.2f}")

# %% [markdown] tags=["solution"]
# **2.** Every point can be about 2% off the front. The gaps hide it.

# %% tags=["solution"]
large = r2moead.get_problem("dtlz2", n_obj=15)
perfect, front = large.pareto_front(r2moead.reference_vectors(15)), large.pareto_front()
rise = r2moead.delta_p(1.02 * perfect, front) / r2moead.delta_p(perfect, front) - 1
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
