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
# these are the field's usual forms, which agree with the paper's prose. The idea goes back to
# Hansen and Jaszkiewicz (1998).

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
from r2moead.paper import hypervolume_work, mend_ties
from r2moead.plots import curves, show, strips, use_style, walks

use_style()

# %% [markdown]
# ## One decision maker
#
# The *ideal point* $z$ holds the best value seen so far in each objective. No one solution need
# reach it. It is the origin from which we measure: a solution with the objectives $f$ lies at
# $y = f - z$. In this notebook we fix $z = (0, 0)$, so $y$ and $f$ are the same.
#
# The rows of `Y` are our solutions, named a, b, c and so on. You can move, add or remove them, as
# long as two remain. Further down, `u`, `V` and `corner` are worth changing too.

# %%
Y = np.array([[0, 8], [3, 6], [5, 4], [7, 7], [9, 0]])
names = letters(len(Y))


# %% [markdown]
# A *decision maker* is someone who must pick one solution. Ours would like $f_1$ and $f_2$ in the
# proportion 3 to 4, so her reference vector, scaled to length 1, is $u = (0.6, 0.8)$. The line from
# $z$ in that direction is her *ray*. To measure a solution, she walks out along that ray. She stops
# when she has passed both its $f_1$ and its $f_2$. The shorter her walk, the better the solution.
#
# For b = (3, 6), she passes its $f_1$ after 3 / 0.6 = 5 and its $f_2$ after 6 / 0.8 = 7.5. She
# needs both, so the answer is 7.5. This distance is the solution's *utility*, or in full its
# *modified Tchebycheff utility*. Despite the name it is a cost, and lower is better:
#
# $$g(y, u) = \max_j \frac{|y_j|}{u_j}.$$
#
# A zero $u_j$ is replaced by $10^{-6}$.


# %% name="utility"
def utility(y, u):
    return (np.abs(y) / np.maximum(u, 1e-6)).max(axis=-1)


u = np.array([0.6, 0.8])
u = u / np.linalg.norm(u)  # so that you can type any direction
hers = utility(Y, u)
hers


# %% [markdown]
# She picks b, whose utility is the lowest. In the picture, each solution casts a *shadow* up and to
# the right, over all that it dominates. Its utility is how far she walks to enter its shadow.


# %% jupyter={"source_hidden": true} name="one-walk"
# Draw her walk
z, pick = np.zeros(Y.shape[1]), names[mend_ties(hers).argmin()]
places = listed(f"{name} at {tuple(y.tolist())}" for name, y in zip(names, Y, strict=True))
show(
    walks(Y, np.array([u]), [hers.min()]),
    "One decision maker walks from the ideal point (the star) along her vector. The length of "
    f"the thick line is the lowest utility, {hers.min():.3g}, which is {pick}'s.",
    alt=f"The solutions {places}, each with its shadow. One thick line, {hers.min():.3g} long, "
    "runs from the origin along her vector.",
)
is_hers = np.allclose(u, [0.6, 0.8])
expect(is_hers, "her reference vector, scaled to length 1, is u = (0.6, 0.8)")
expect(lambda: is_hers and list(Y[1]) == [3, 6], "For b = (3, 6), she passes … after 3 / 0.6 = 5")
expect(lambda: np.isclose(hers[1], 7.5), "She needs both, so the answer is 7.5")
expect(lambda: hers[1] == hers.min(), "She picks b, whose utility is the lowest")
expect(
    lambda: np.allclose(hers, (Y / np.maximum(u, 1e-6)).max(axis=1)),
    "Its utility is how far she walks to enter its shadow",
)
keep(**{f"utility_of_{name}": f"{g:.3g}" for name, g in zip(names, hers, strict=True)})

# %% [markdown]
# ## Many decision makers
#
# We do not know who will use our set. So imagine $N$ decision makers, each with a vector of her
# own, and let each take her favourite. The rows of `V` are their vectors. The table gives the
# utility of every solution (a row) on every vector (a column).

# %%
V = np.array([[1, 9], [3, 7], [5, 5], [7, 3], [9, 1]])
U = V / np.linalg.norm(V, axis=1, keepdims=True)


def utilities(Y, U):
    """A row per solution, and a column per vector."""
    return np.array([utility(y, U) for y in Y])


table = utilities(Y, U)


# %% jupyter={"source_hidden": true} name="utilities"
# Lay out the table
pd.DataFrame(table, names).rename(columns=lambda k: f"v{k + 1}").round(2)

# %% [markdown]
# Each decision maker gets the lowest utility in her column. The **R2 indicator** of a set $A$ is
# the average of what they get, and lower is better. That is the paper's Definition 1:
#
# $$R2(A) = \frac{1}{N} \sum_{k=1}^{N} \min_{y \in A} g(y, u_k).$$
#
# The package's `r2moead.r2` gives the same number as the function below.


# %% name="r2"
def r2(Y, U):
    return utilities(Y, U).min(axis=0).mean()


print(f"R2 = {r2(Y, U):.3f}")

# %% jupyter={"source_hidden": true} name="five-walks"
# Draw the five walks, and check R2 against the package's
winners, best = mend_ties(table).argmin(axis=0), table.min(axis=0)
unpicked = listed(name for i, name in enumerate(names) if i not in winners)
show(
    walks(Y, U, best),
    "Each decision maker stops at the first shadow, and R2 is the mean length of the thick "
    f"lines. Picked by nobody: {unpicked}.",
    alt=f"The same solutions, and a fan of {len(U)} thick lines from the origin. They end at the "
    f"shadows of {listed(names[i] for i in winners)}.",
)
expect(lambda: np.isclose(r2(Y, U), r2moead.r2(Y, V, z)), "r2moead.r2 gives the same number")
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
#
# The package's `r2moead.r2_contributions` gives the same numbers as the function below.


# %%
def contributions(Y, U):
    return np.array([r2(np.delete(Y, i, axis=0), U) - r2(Y, U) for i in range(len(Y))])


missed = contributions(Y, U)
missed

# %% [markdown]
# Say that a solution *wins* a vector if it has the lowest utility there. In a tie, the earlier row
# wins. Only winners are missed.
#
# The paper's Algorithm 4, its pseudocode for the contribution, takes a shortcut. It adds up a
# solution's utilities over the vectors that the solution wins. The size of that sum means little,
# but it is zero if the solution wins nothing. The table shows both scores: look at the zeros.

# %% jupyter={"source_hidden": true} name="scores"
# Lay out both scores, and check the contributions against the package's
passes_z = (z > Y).any()  # which the package refuses
as_in_the_package = not passes_z and np.allclose(missed, r2moead.r2_contributions(Y, V, z))
expect(as_in_the_package, "r2moead.r2_contributions gives the same numbers")
keep(gain_of_b=f"{missed[1]:.2f}")
scores = {
    "vectors won": np.bincount(winners, minlength=len(Y)),
    "Definition 2": missed,
    "Algorithm 4": np.bincount(winners, best, minlength=len(Y)),
}
is_zero = mend_ties([0, *missed], best)[1:] == 0
why_not_in_L = ""
if tied := [name for i, name in enumerate(names) if i in winners and is_zero[i]]:
    why_not_in_L = (
        f" Zero, but not in L: {listed(tied)}. In a tie, the earlier row wins the vector."
    )
    print(why_not_in_L.strip())
pd.DataFrame(scores, names).round(2)

# %% [markdown]
# Ties aside, both scores are zero for exactly those solutions that win no vector. We call that set
# $L$, since its members have the *lowest* contribution.
#
# This has a consequence that the paper does not spell out. Its algorithm always chooses among
# $N + 1$ solutions: a population of $N$, and one newcomer. But $N$ vectors have at most $N$
# winners. So **in the algorithm, the lowest contribution is always zero**. The sizes of the other
# contributions never matter: R2 only splits the solutions into winners and $L$. And $L$ has a
# single member only if all $N$ vectors have different winners. Notebook 5 counts how rare that is.

# %% [markdown]
# ## Try it
#
# Move a solution that contributes nothing until it wins a vector, and watch who loses it. Then put
# two winners right beside each other: how much would either be missed?

# %% jupyter={"source_hidden": true} name="contributions"
# Draw the scene to play with
play = {"figure": "contributions", "Y": Y.tolist(), "V": V.tolist(), "names": names}
gains = listed(f"{name} {gain:.2f}" for name, gain in zip(names, missed, strict=True))
if not as_in_the_package and not passes_z:
    print("This figure stands still, and shows your R2. The moving one knows only the book's.")
show(
    walks(Y, U, best, missed),
    "The solutions, and what each contributes. In a running notebook and in the book's "
    "web pages you can drag the points, and the winners, R2 and the contributions follow."
    + why_not_in_L,
    alt=f"The points with their rays, beside a bar for each one's contribution: {gains}.",
    play=play if as_in_the_package or passes_z else None,
)

# %% [markdown]
# ## Two properties
#
# The paper's Section 1 gives two reasons to like R2. First, it is *weakly monotonic*: improving a
# solution never makes R2 worse, since no utility can rise. That needs a fixed $z$, which no solution
# passes. One that does so *sets a record*. It moves $z$, and R2 from the new $z$ can be higher.
#
# It is only weakly so, because improving a member of $L$ may go unnoticed. Below, each solution in
# turn moves a little towards $z$. For at least one of them, R2 does not fall at all. Last, we move
# a to $f_1 = -1$, past $z$. It is then a better solution, and yet R2 rises.

# %%
falls = []
for i, name in enumerate(names):
    improved = Y.astype(float)
    improved[i] *= 0.95
    falls.append(r2(Y, U) - r2(improved, U))
    print(f"{name} improves, and R2 falls by {falls[-1]:.3f}")

passed = Y.copy()
passed[0, 0] = -1
after_a_record = r2(passed - np.minimum(passed.min(axis=0), 0), U)  # seen from the new z
print(f"a sets a record, and R2 goes from {r2(Y, U):.3f} to {after_a_record:.3f}")

# %% jupyter={"source_hidden": true}
# Check that one improvement goes unnoticed, and that another is punished
expect(0 in falls, "For at least one of them, R2 does not fall at all")
expect(after_a_record > r2(Y, U), "It is then a better solution, and yet R2 rises")


# %% [markdown]
# Second, R2 is cheap to compute, compared with the best known indicator, the hypervolume.
#
# ## The hypervolume
#
# The *hypervolume* of a set is the size of all its shadows together, cut off at a far corner.
# Higher is better. With two objectives it is an area, which we can cut into strips: each reaches
# from one non-dominated point to the next, and up to the corner. The library moocore measures the
# same area.


# %%
def staircase(Y):
    """The non-dominated points, from left to right."""
    return np.unique(Y[moocore.is_nondominated(Y)], axis=0)  # np.unique sorts the rows


def strip_areas(Y, corner):
    steps = staircase(Y)
    f1, f2 = steps[(steps < corner).all(axis=1)].T  # a point beyond the corner adds nothing
    widths = np.diff([*f1, corner[0]])
    return widths * (corner[1] - f2)


corner = (10, 10)
areas = strip_areas(Y, corner)
print(f"hypervolume = {areas.sum():g}")

# %% jupyter={"source_hidden": true} name="hypervolume"
# Draw the strips, and check their sum against the library moocore
each = [f"{area:g}" for area in areas]
show(
    strips(Y, corner),
    "The hypervolume of the solutions is the shaded area: all that they dominate, up to the "
    f"corner {corner}. Each strip is marked with its area. A dominated point adds nothing.",
    alt="Shaded strips that rise from the non-dominated points to the corner's height. Their "
    f"areas are {listed(each)}.",
)
expect(
    lambda: np.isclose(areas.sum(), moocore.hypervolume(Y, ref=corner)),
    "The library moocore measures the same area",
)
keep(area=f"{areas.sum():g}", strips=" + ".join(each))

# %% [markdown]
# Unlike R2, the hypervolume notices each improvement of a non-dominated point within the corner,
# and it needs no vectors. That makes it a good judge, and notebooks 10 to 12 use it as one.
#
# But it grows costly with $m$. Cut off at the corner, each shadow is a *box*: a rectangle, or its
# like in more dimensions. So is each overlap of shadows. A plain exact method adds up the shadows,
# and then corrects for their overlaps, box by box. The more objectives there are, the more overlaps
# need a correction. The table counts the boxes that such a method measures, for just 15 points.
# Below them is R2's work: one utility for each point and each vector of notebook 1's Table 1.


# %% jupyter={"source_hidden": true} name="effort"
# Count the work of each
def work(m):
    F = np.random.default_rng(m).random((15, m))
    F /= np.linalg.norm(F, axis=1, keepdims=True)  # on a sphere, so that none is dominated
    _, boxes = hypervolume_work(F)
    return {"hypervolume: boxes": boxes, "R2: utilities": 15 * len(r2moead.reference_vectors(m))}


effort = pd.DataFrame({f"m = {m}": work(m) for m in (3, 5, 8, 10, 15)})
boxes, n_utilities = effort.to_numpy()
expect(boxes[0] < n_utilities[0], "For few objectives the hypervolume is the cheaper one")
expect((np.diff(boxes) > 0).all(), "its work climbs from each column to the next")
expect(boxes[-1] > 10 * n_utilities[-1], "With 15 objectives … more than ten boxes for each")
effort


# %% [markdown]
# For few objectives the hypervolume is the cheaper one. But its work climbs from each column to the
# next, while R2's is set by our choice of $N$. With 15 objectives there are more than ten boxes for
# each utility, even on so small a set. Libraries use cleverer methods, which only put off that
# growth.

# %% [markdown]
# ## An aside: all decision makers
#
# Nothing later rests on this section, so you can skip it on a first reading.
#
# A few vectors are only a sample. With two objectives we can afford them all,
# $u = (\cos\varphi, \sin\varphi)$ for every angle $\varphi$ from 0 to $\pi/2$, and the mean
# becomes an integral along the staircase that bounds the shadows.
#
# Take one *tread*, a level piece of the staircase, at height $h$ from $f_1 = s$ to $f_1 = t$. A
# ray reaches it after $h / \sin\varphi$. Substituting $f_1 = h \cot\varphi$ gives
#
# $$\int \frac{h}{\sin\varphi} \, d\varphi
# = h \left(\operatorname{arsinh}\frac{t}{h} - \operatorname{arsinh}\frac{s}{h}\right).$$
#
# A *riser*, an upright piece, is the same with the axes swapped. The integral is infinite unless
# the set touches both axes. Our set does touch both.


# %%
def tread(h, s, t):
    return h * (np.arcsinh(t / h) - np.arcsinh(s / h))


f1, f2 = staircase(np.abs(Y)).T
treads = tread(f2[:-1], f1[:-1], f1[1:])
risers = tread(f1[1:], f2[1:], f2[:-1])
touches_both = f1[0] == 0 and f2[-1] == 0
exact = (treads + risers).sum() / (np.pi / 2) if touches_both else np.inf
print(f"exact R2 = {exact:.5f}" if touches_both else "The exact R2 is infinite.")


# %% [markdown]
# R2 over more and more vectors, at evenly spaced angles, should approach that value.


# %%
def fan(N):
    angles = (np.arange(N) + 0.5) / N * np.pi / 2
    return np.column_stack([np.cos(angles), np.sin(angles)])


sums = pd.Series({N: r2(Y, fan(N)) for N in 2 ** np.arange(2, 13)})

# %% jupyter={"source_hidden": true}
# Draw the errors, or the sums themselves if the integral is infinite
what, values = ("the error of R2", abs(sums - exact)) if touches_both else ("R2", sums)
show(
    curves({"": values}, xscale="log", yscale="log", xlabel="vectors, N", ylabel=what),
    f"With N evenly spaced vectors, {what} goes from {values.iloc[0]:.2g} at N = {sums.index[0]} "
    f"to {values.iloc[-1]:.2g} at N = {sums.index[-1]:,}.",
    alt=f"A line of {what} against the number of vectors, on logarithmic axes.",
)
expect(touches_both, "Our set does touch both")
expect(touches_both and values.iloc[-1] <= values.max() / 10, "The error falls towards zero")

# %% [markdown]
# The error falls towards zero. Notebook 1's lattice is even in its coordinates and not in the
# angle. So it weights the decision makers a little differently, but the principle is the same.

# %% [markdown]
# ## R2 in other tools
#
# **Our R2 cannot be compared with that of moocore, or of the R package emoa.** We divide $y$ by a
# direction $u$ of length 1. They multiply it by *weights* $w$, and take $\max_j w_j y_j$. The
# weights $w_j = 1 / u_j$ give our utility exactly. But the usual weights add up to 1, so the
# decision makers count differently in the mean.
#
# The function `moocore.r2_exact` takes the mean over all such weights, for two objectives. Many
# evenly spaced weights come close to its value. If we use the same rows as the directions of our
# R2, we get a far larger number.


# %%
def weighted_r2(Y, W):
    return np.array([(np.abs(y) * W).max(axis=1) for y in Y]).min(axis=0).mean()


shares = (np.arange(1000) + 0.5) / 1000
W = np.column_stack([shares, 1 - shares])
in_other_tools = {
    "our R2": r2(Y, U),
    "multiplied by 1 / u": weighted_r2(Y, 1 / np.maximum(U, 1e-6)),
    "moocore.r2_exact": moocore.r2_exact(np.abs(Y), ref=[0, 0]),
    "multiplied by W": weighted_r2(Y, W),
    "our R2, with W as its vectors": r2moead.r2(np.abs(Y), W, [0, 0]),
}
pd.Series(in_other_tools).round(3).to_frame("R2")

# %% jupyter={"source_hidden": true}
# Check what we say of these numbers
ours, by_reciprocals, by_moocore, by_weights, as_directions = in_other_tools.values()
expect(np.isclose(ours, by_reciprocals), "The weights … give our utility exactly")
expect(np.isclose(by_weights, by_moocore, rtol=1e-4), "come close to its value")
expect(as_directions > 2 * by_moocore, "we get a far larger number")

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
# - While $z$ stays fixed, R2 never punishes an improvement. It stays cheap as objectives are added.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# These answers are for the chapter's original solutions and vectors, so we start from those again.
#
# **1.** She picks c = (5, 4), with max(5 / 0.8, 4 / 0.6) = 6.667.

# %% tags=["solution"]
first_Y = np.array([[0, 8], [3, 6], [5, 4], [7, 7], [9, 0]])
first_V = np.array([[1, 9], [3, 7], [5, 5], [7, 3], [9, 1]])
picked = (first_Y / [0.8, 0.6]).max(axis=1)
picked

# %% [markdown] tags=["solution"]
# **2.** Zero, for both copies: either can be spared as long as the other stays. So remove the
# solutions that contribute nothing one at a time, and never all at once.

# %% tags=["solution"]
with_a_copy = r2moead.r2_contributions(np.vstack([first_Y, first_Y[1]]), first_V, [0, 0])
with_a_copy

# %% [markdown] tags=["solution"]
# **3.** It must lie outside the others' shadows, but only just, so that every ray still enters
# another shadow first. The point (2.9, 7.9) does that.

# %% tags=["solution"]
more = np.vstack([first_Y, [2.9, 7.9]])
with_one_more = r2moead.r2_contributions(more, first_V, [0, 0])
with_one_more

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check the three answers
expect(picked.argmin() == 2 and abs(picked.min() - 6.667) < 0.001, "She picks c … = 6.667")
expect(with_a_copy[1] == with_a_copy[-1] == 0, "Zero, for both copies")
unbeaten = moocore.is_nondominated(more)[-1]
expect(unbeaten and with_one_more[-1] == 0, "The point (2.9, 7.9) does that")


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
