# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 2. The R2 indicator
#
# **How can one number say how good a whole set of solutions is, and how much each member adds?**
# We derive Definitions 1 and 2 of the paper's Section 2.1. Our copy has lost the equations, so
# these are the field's usual forms, fitted to the paper's prose. The idea goes back to Hansen and
# Jaszkiewicz (1998).

# %%
import moocore
import numpy as np
import pandas as pd

import r2moead
from r2moead.book import check
from r2moead.paper import letters

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
from r2moead.book import expect, keep, listed
from r2moead.paper import hypervolume_work, tchebycheff
from r2moead.plots import curves, show, strips, use_style, walks

use_style()

# %% [markdown]
# ## One decision maker
#
# Here are five solutions, a to e. The *ideal point* $z$ holds the best value seen so far in each
# objective. No solution need reach it; it is the origin from which we measure, $y = f - z$. In
# this notebook $z = (0, 0)$, so $y$ and $f$ are the same. The values worth turning are `Y`, and
# further down `u`, `V` and `corner`.

# %%
Y = np.array([[0, 8], [3, 6], [5, 4], [7, 7], [9, 0]])
names = letters(len(Y))


# %% [markdown]
# A decision maker would like $f_1$ and $f_2$ in the proportion 3 to 4. Her reference vector,
# scaled to length 1, is $u = (0.6, 0.8)$. She walks from $z$ along $u$, and asks of a solution:
# how far must I walk until it is at least as good as where I stand, in every objective?
#
# For b = (3, 6), she passes its $f_1$ after 3 / 0.6 = 5 and its $f_2$ after 6 / 0.8 = 7.5. She
# needs both, so the answer is 7.5. This distance is the *modified Tchebycheff utility*. Despite
# the name it is a cost, and lower is better:
#
# $$g(y, u) = \max_j \frac{|y_j|}{u_j}.$$
#
# A zero $u_j$ is replaced by $10^{-6}$.


# %% name="utility"
def utility(y, u):
    return (np.abs(y) / np.maximum(u, 1e-6)).max(axis=-1)


u = np.array([0.6, 0.8])
hers = utility(Y, u)
hers


# %% [markdown]
# She picks b, whose utility is the lowest. In the picture, each solution casts a shadow up and to
# the right, over all that it dominates. Its utility is where her ray enters its shadow.


# %% jupyter={"source_hidden": true} name="one-walk"
# Draw her walk
z, pick = np.zeros(Y.shape[1]), names[hers.argmin()]
show(
    walks(Y, np.array([u]), [hers.min()]),
    "One decision maker walks from the ideal point (the star) along her vector. The first "
    f"shadow that she enters is {pick}'s, and the length of the thick line is {pick}'s utility.",
    alt="Points with grey shadows up and to the right, and one ray that ends at the first shadow.",
)
expect(lambda: np.isclose(hers[1], 7.5), "For b = (3, 6) … so the answer is 7.5")
expect(pick == "b", "she picks b")
keep(**{f"utility_of_{name}": f"{g:.3g}" for name, g in zip(names, hers, strict=True)})

# %% [markdown]
# ## Many decision makers
#
# We do not know who will use our set. So imagine $N$ decision makers, each with a vector of her
# own, and let each take her favourite. Here are five, and the utility of every solution to each.

# %%
V = np.array([[1, 9], [3, 7], [5, 5], [7, 3], [9, 1]])
U = V / np.linalg.norm(V, axis=1, keepdims=True)


def utilities(Y, U):
    """A row per solution, and a column per vector."""
    return np.array([utility(y, U) for y in Y])


table = utilities(Y, U)


# %% name="utilities" jupyter={"source_hidden": true}
# Lay out the table, and check it against the package's
expect(lambda: np.allclose(table, tchebycheff(Y, V, z)), "our utilities are the package's")
pd.DataFrame(table, names).rename(columns=lambda k: f"v{k + 1}").round(2)

# %% [markdown]
# The **R2 indicator** of a set $A$ is the average of what they get: the mean of the column minima.
# That is Definition 1:
#
# $$R2(A) = \frac{1}{N} \sum_{k=1}^{N} \min_{y \in A} g(y, u_k).$$


# %% name="r2"
def r2(Y, U):
    return utilities(Y, U).min(axis=0).mean()


print(f"R2 = {r2(Y, U):.3f}")

# %% jupyter={"source_hidden": true} name="five-walks"
# Draw the five walks, and check R2 against the package's
winners, best = table.argmin(axis=0), table.min(axis=0)
unpicked = listed(name for i, name in enumerate(names) if i not in winners)
show(
    walks(Y, U, best),
    "Each decision maker stops at the first shadow, and R2 is the mean length of the thick "
    f"lines. Picked by nobody: {unpicked}.",
    alt="The same points, and a fan of rays that end on the staircase which bounds the shadows.",
)
expect(lambda: np.isclose(r2(Y, U), r2moead.r2(Y, V, z)), "our indicator is the package's")
keep(r2=f"{r2(Y, U):.2f}", minima=" + ".join(f"{g:.2f}" for g in best))

# %% [markdown]
# R2 is the mean length of the thick lines. It falls when the set moves towards $z$, which is
# called *convergence*. It also falls when a gap between solutions is filled, which is called
# *diversity*. One number rewards both.

# %% [markdown]
# ## What one solution contributes
#
# To throw a solution out, we want to know who would be missed least. The *contribution* of $y$ is
# how much R2 would rise without it. That is Definition 2:
#
# $$C(y) = R2(A \setminus \{y\}) - R2(A).$$


# %%
def contributions(Y, U):
    return np.array([r2(np.delete(Y, i, axis=0), U) - r2(Y, U) for i in range(len(Y))])


missed = contributions(Y, U)
missed

# %% [markdown]
# Say that a solution *wins* a vector if it has the lowest utility there. Only winners are missed.
# The paper's Algorithm 4 uses a cheaper score, the sum of a solution's utilities over the vectors
# that it wins. The numbers differ, but look at the zeros.

# %% jupyter={"source_hidden": true} name="scores"
# Lay out both scores, and check the contributions against the package's
expect(
    lambda: np.allclose(missed, r2moead.r2_contributions(Y, V, z)),
    "our contributions are the package's",
)
keep(gain_of_b=f"{missed[1]:.2f}")
scores = {
    "vectors won": np.bincount(winners, minlength=len(Y)),
    "Definition 2": missed,
    "Algorithm 4": np.bincount(winners, best, minlength=len(Y)),
}
pd.DataFrame(scores, names).round(2)

# %% [markdown]
# Ties aside, both are zero for exactly those solutions that win no vector. We call that set $L$,
# for *lowest*.
#
# This has a consequence that the paper does not spell out. Its algorithm always chooses among
# $N + 1$ solutions, and $N$ vectors have at most $N$ winners. So **the lowest contribution is
# always zero**, and its size never matters: R2 only splits the population into winners and $L$.
# And $L$ has a single member only if all $N$ vectors have different winners. Remember this when we
# count cases in notebook 5.

# %% [markdown]
# ## Try it
#
# Move d until it wins a vector, and watch who loses it. Then put b right beside c: how much would
# either be missed?

# %% name="contributions" jupyter={"source_hidden": true}
# Draw the scene to play with
play = {"figure": "contributions", "Y": Y.tolist(), "V": V.tolist(), "names": names}
as_in_the_book = np.allclose(missed, r2moead.r2_contributions(Y, V, z))  # else it stands still
show(
    walks(Y, U, best, missed),
    "The solutions, and what each contributes. In a running notebook and in the book's "
    "web pages you can drag the points, and the winners, R2 and the contributions follow.",
    alt="The points with their rays, beside a bar for each one's contribution.",
    play=play if as_in_the_book else None,
)

# %% [markdown]
# ## Two properties
#
# The paper's Section 1 gives two reasons to like R2. First, it is *weakly
# monotonic*: improving a solution never makes R2 worse, since no utility can rise. It is only
# weakly so, because improving a member of $L$ may go unnoticed.

# %%
improved = Y.copy()
improved[3] = [6, 7]  # d gets better in f1
print(f"R2 was {r2(Y, U):.3f}, and is now {r2(improved, U):.3f}")

# %% jupyter={"source_hidden": true}
# Check that they are equal
expect(r2(improved, U) == r2(Y, U), "improving a member of L may go unnoticed")


# %% [markdown]
# Second, it is cheap, compared with its rival.
#
# ## The rival: hypervolume
#
# The *hypervolume* of a set is the size of all its shadows together, cut off at a far corner.
# Higher is better. With two objectives it is an area, which we can cut into strips: each reaches
# from one non-dominated point to the next, and up to the corner.


# %%
def area(Y, corner):
    f1, f2 = np.array(sorted(moocore.filter_dominated(Y).tolist())).T  # from left to right
    widths = np.diff([*f1, corner[0]])
    return (widths * (corner[1] - f2)).sum()


corner = (10, 10)
print(area(Y, corner))

# %% name="hypervolume" jupyter={"source_hidden": true}
# Draw the strips, and check their sum against the library moocore
show(
    strips(Y, corner),
    "The hypervolume of the solutions is the shaded area: all that they dominate, up to the "
    f"corner {corner}. Each strip is marked with its area. A dominated point adds nothing.",
    alt="A staircase through the non-dominated points, with shaded strips that rise from it.",
)
expect(
    lambda: np.isclose(area(Y, corner), moocore.hypervolume(Y, ref=corner)),
    "the strips add up to the hypervolume, as the library moocore measures it",
)
steps = np.array(sorted(moocore.filter_dominated(Y).tolist()))
each = np.diff([*steps[:, 0], corner[0]]) * (corner[1] - steps[:, 1])
keep(area=f"{area(Y, corner):g}", strips=" + ".join(f"{strip:g}" for strip in each))

# %% [markdown]
# Unlike R2, it notices each improvement of the front, and it needs no vectors. That makes it a good
# judge, and notebooks 10 to 12 use it as one. But the shadows overlap in ever more ways as $m$
# grows. We count the boxes that a plain exact recursion measures for just 15 points, and beside
# them R2's utilities, one for each point and vector.


# %% jupyter={"source_hidden": true} name="effort"
# Count the work of each
def work(m):
    F = np.random.default_rng(m).random((15, m))
    F /= np.linalg.norm(F, axis=1, keepdims=True)  # on a sphere, so that none is dominated
    _, boxes = hypervolume_work(F)
    return {"hypervolume: boxes": boxes, "R2: utilities": 15 * len(r2moead.reference_vectors(m))}


effort = pd.DataFrame({f"m = {m}": work(m) for m in (3, 5, 8, 10, 15)})
boxes, n_utilities = effort.to_numpy()
expect((np.diff(boxes) > 0).all(), "the hypervolume's work climbs with every step in m")
expect(boxes[0] < n_utilities[0], "for few objectives the hypervolume is the cheaper one")
expect(boxes[-1] > 2 * n_utilities[-1], "at 15 it is far larger")
effort


# %% [markdown]
# For few objectives the hypervolume is the cheaper one. But R2's work is set by our choice of $N$,
# while the hypervolume's climbs with every step in $m$, and at 15 it is far larger, even on so
# small a set. Libraries prune more cleverly than this, and meet the same wall later.

# %% [markdown]
# ## An aside: all decision makers
#
# Nothing later rests on this section, so you can skip it on a first reading.
#
# Five vectors are a sample. With two objectives we can afford them all,
# $u = (\cos\varphi, \sin\varphi)$ for every angle $\varphi$ from 0 to $\pi/2$, and the mean
# becomes an integral along the staircase that bounds the shadows.
#
# Take one tread of the staircase, at height $h$ from $f_1 = s$ to $f_1 = t$. A ray reaches it
# after $h / \sin\varphi$. Substituting $f_1 = h \cot\varphi$ gives
#
# $$\int \frac{h}{\sin\varphi} \, d\varphi
# = h \left(\operatorname{arsinh}\frac{t}{h} - \operatorname{arsinh}\frac{s}{h}\right).$$
#
# A riser is the same with the axes swapped. (The set must touch both axes, as ours does, or the
# integral is infinite.)


# %%
def tread(h, s, t):
    return h * (np.arcsinh(t / h) - np.arcsinh(s / h))


f1, f2 = moocore.filter_dominated(Y).T  # from upper left to lower right
exact = (tread(f2[:-1], f1[:-1], f1[1:]) + tread(f1[1:], f2[1:], f2[:-1])).sum() / (np.pi / 2)
print(f"exact R2 = {exact:.5f}")


# %% [markdown]
# The package's finite sum, over evenly spaced angles, should approach that value.


# %%
def fan(N):
    angles = (np.arange(N) + 0.5) / N * np.pi / 2
    return np.column_stack([np.cos(angles), np.sin(angles)])


errors = pd.Series({N: abs(r2moead.r2(Y, fan(N), z) - exact) for N in 2 ** np.arange(2, 13)})

# %% jupyter={"source_hidden": true}
# Draw the errors
labels = {"xlabel": "vectors, N", "ylabel": "error of the finite sum"}
show(
    curves({"": errors}, xscale="log", yscale="log", **labels),
    "How far R2 over N evenly spaced vectors is from the exact integral, as N grows.",
    alt="A line on logarithmic axes, along which the error falls.",
)
expect(lambda: errors.iloc[-1] < 1e-6, "the finite sum approaches the integral")

# %% [markdown]
# It does. The paper's lattice is even in its coordinates and not in the angle, so it weights the
# decision makers a little differently, but the principle is the same.

# %% [markdown]
# ## Exercises
#
# 1. Work out by hand which solution the decision maker with $u = (0.8, 0.6)$ picks. Then check.
# 2. Predict, then run: what is b's contribution once `Y` holds a second copy of b?
# 3. Add one solution that nothing dominates and that still contributes nothing.

# %% [markdown]
# 4. **Write it.** From a table of utilities, with a row per solution and a column per vector, list
#    the rows of $L$ in rising order.


# %%
def find_lowest(table):
    # Your code here.
    return None


check(find_lowest)

# %% [markdown]
# ## What we learned
#
# - A utility is a distance along a ray, and R2 is the mean of the best utilities.
# - A solution contributes only if it wins a vector. Among $N + 1$ solutions, at least one wins
#   none.
# - R2 never punishes an improvement, and stays cheap as objectives are added.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** She picks c = (5, 4), with max(5 / 0.8, 4 / 0.6) = 6.667.

# %% tags=["solution"]
utility(Y, np.array([0.8, 0.6]))

# %% [markdown] tags=["solution"]
# **2.** Zero, for both copies: either can be spared as long as the other stays. So never remove
# all of the lowest at once.

# %% tags=["solution"]
contributions(np.vstack([Y, Y[1]]), U)

# %% [markdown] tags=["solution"]
# **3.** It must stick out of the staircase where no ray hits it, as (2.9, 7.9) does.

# %% tags=["solution"]
more = np.vstack([Y, [2.9, 7.9]])
contributions(more, U)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check that nothing dominates it
unbeaten = moocore.is_nondominated(more)[-1]
expect(unbeaten and contributions(more, U)[-1] == 0, "where no ray hits it, as (2.9, 7.9) does")
picked = utility(Y, np.array([0.8, 0.6]))
expect(picked.argmin() == 2 and abs(picked.min() - 6.667) < 0.001, "She picks c … = 6.667")


# %% [markdown] tags=["solution"]
# **4.** The winner of a vector has the smallest entry of its column.


# %% tags=["solution"]
def solution(table):
    winners = table.argmin(axis=0)
    return [i for i in range(len(table)) if i not in winners]


check(solution, "find_lowest")

# %% [markdown]
# ## Next
#
# [3. Subspaces and PBI](03_subspaces_and_pbi.ipynb) is the other half of the algorithm.
