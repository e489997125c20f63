# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 3. Subspaces and PBI
#
# **How do we tell that a region is crowded, and who in it is the worst?** These are the paper's
# Sections 2.1 and 2.3 and its Algorithm 3. We end with Figure 2.

# %%
import numpy as np

from r2moead.book import check
from r2moead.paper import Toy, mend_ties

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import pandas as pd

import r2moead
from r2moead.book import expect, keep, listed
from r2moead.paper import assignment_seconds, letters
from r2moead.plots import arrivals, bars, pbi_contours, pbi_parts, show, subspace_plot, use_style

use_style()

# %% [markdown]
# ## Everyone belongs to the nearest vector
#
# R2 lets each vector choose a solution. The paper's *objective space partition* goes the other way:
# each solution chooses a vector. It takes the one at the smallest angle, as seen from the ideal
# point $z$. All the solutions that choose vector $k$ form its *subspace*, $S_k$.
#
# We try this on a *toy*: a scene that is small enough to draw. The members of its population are
# the *parents*, lettered from a. One more solution, the *child* q, has just been bred from them.
# There are $N$ parents and $N$ vectors, and here $N$ is 5. The five vectors are those of notebook
# 2, from (0.1, 0.9) to (0.9, 0.1).
#
# In a running notebook you can change these numbers, or list three to eight parents. The vectors
# and the pictures follow.

# %%
parents = [[3, 9], [5, 8], [7, 6], [9, 4], [10, 2]]
child = [9, 7]
ideal = [3, 2]  # before the child came

toy = Toy.of(parents, child, ideal)  # it has a vector for each parent
F = toy.F  # the parents, and then the child
z = np.minimum(toy.ideal, child)
U = toy.V / np.linalg.norm(toy.V, axis=1, keepdims=True)  # the vectors, scaled to length 1
print("z =", z, " q =", F[-1])


# %% [markdown]
# From $z$, the child lies at $y = (9, 7) - (3, 2) = (6, 5)$. Which vector is nearest in angle?
# Recall that $y \cdot u = |y| \cos(\text{angle})$ for a vector $u$ of length 1. So the smallest
# angle has the largest dot product:
#
# $$\text{subspace}(y) = \arg\max_k \; y \cdot u_k.$$
#
# Here $u_k$ is vector $k$, scaled to length 1. Python counts from 0 and our pictures from 1, so we
# add 1 when printing.
#
# In a tie, `argmax` takes the earlier vector. But a computer rounds, so two numbers that should be
# equal can differ in their last digits. The package's `mend_ties` makes them equal again. We also
# give it $z$, since subtracting a large $z$ from $F$ leaves fewer true digits.


# %% name="subspaces-code"
def subspaces(F, U, z):
    return mend_ties((F - z) @ U.T, z).argmax(axis=1)


home = subspaces(F, U, z)
home + 1

# %% jupyter={"source_hidden": true} name="subspaces"
# Draw the subspaces, and check them against the package's
company = listed((toy.names[i] for i in np.flatnonzero(home[:-1] == home[-1])), none="no parent")
show(
    subspace_plot(toy),
    "The vectors divide the plane into subspaces (the stripes), as seen from the ideal point "
    f"(the star). The child q lies in $S_{{{home[-1] + 1}}}$, with {company}.",
    alt=toy.in_words(),
)
expect(len(parents) == 5, "here N is 5")
expect(
    [*F[-1], *z] == [9, 7, 3, 2],
    "the child lies at y = (9, 7) - (3, 2) = (6, 5)",
)
expect(np.array_equal(home, toy.decide().subspaces), "The package finds the same subspaces")
expect(lambda: len(parents) > 2 and home[2] == home[-1] == 2, "Here c and q share S_3")
keep(dots_of_q=", ".join(f"{dot:.1f}" for dot in U @ (F[-1] - z)))

# %% [markdown]
# The package finds the same subspaces. With the child there are $N + 1$ solutions, and only $N$
# subspaces. So some subspace is always *crowded*: it holds more than one. Here c and q share $S_3$.
# Which of them is worse?

# %% [markdown]
# ## Along the vector, and off it
#
# We measure a solution by two distances. Take a solution at $y = (5, 5)$, and the vector
# $u = (0.6, 0.8)$. The line from $z$ in the direction of $u$ is its *ray*.
#
# - $d_1$ is how far $y$ lies along the ray. Here it is 5 × 0.6 + 5 × 0.8 = 7. A small $d_1$ means
#   good convergence.
# - $d_2$ is how far $y$ lies off the ray. Here it is the distance from $7u = (4.2, 5.6)$ to $y$,
#   which is 1. A small $d_2$ means that the solution sits where its vector wants it, which is good
#   for diversity.
#
# The *penalty-based boundary intersection* (PBI) adds the two. The weight θ of the second is the
# *penalty*:
#
# $$d_1 = y \cdot u, \qquad d_2 = |y - d_1 u|, \qquad \text{PBI} = d_1 + \theta d_2.$$
#
# Lower is better. Our copy of the paper has lost its value of θ. We assume the customary θ = 5.
# With that penalty, our $y$ has a PBI of 12.
#
# PBI turns many objectives into one number for each vector. That is what the paper calls
# *decomposition*.


# %% name="pbi"
def pbi(y, u, theta):
    d1 = np.vecdot(y, u)  # for one y, or for each of many
    foot = np.expand_dims(d1, -1) * u  # the point of the ray that is nearest to y
    d2 = np.linalg.norm(y - foot, axis=-1)
    return d1 + theta * d2


y = np.array([5, 5])
u = np.array([0.6, 0.8])
u = u / np.linalg.norm(u)  # the formulas need length 1
theta = 5  # try 2, or 0
print(f"{pbi(y, u, theta):g}")

# %% jupyter={"source_hidden": true} name="pbi-parts"
# Draw the two distances
if theta < 0:
    print("θ is a penalty, so it has a meaning only from 0 upwards.")
if not (u >= 0).all():
    print("u has a meaning only if no entry is negative, and some entry is positive.")
along, off = y @ u, np.linalg.norm(y - (y @ u) * u).round(9)
show(
    pbi_parts(y, u),
    "The two distances of PBI: $d_1$ along the ray, and $d_2$ from there to the solution. "
    f"With θ = {theta:g}, our function gives {pbi(y, u, theta):.3g}.",
    alt=f"To reach the solution y from the ideal point, go {along:.3g} along the ray of u, "
    f"turn through a right angle, and go {off:.3g} more.",
)
as_told = np.allclose([*y, *u], [5, 5, 0.6, 0.8])
expect(as_told, "Take a solution at y = (5, 5), and the vector u = (0.6, 0.8)")
expect(np.isclose(along, 7), "Here it is 5 × 0.6 + 5 × 0.8 = 7")
expect(
    np.allclose([*(along * u), off], [4.2, 5.6, 1]),
    "the distance from 7u = (4.2, 5.6) to y, which is 1",
)
expect(theta == 5, "We assume the customary θ = 5")
expect(np.isclose(pbi(y, u, 5), 12), "With that penalty, our y has a PBI of 12")
keep(pbi_of_y=f"{pbi(y, u, theta):g}")

# %% [markdown]
# What does θ do? Let a few solutions share that vector, and letter them afresh. Solution a is our
# $y$. Solution b lies on the ray, but farther out. Solution c is nearer to $z$ than a is, but
# farther off the ray. A *contour* joins the points that have the same PBI.

# %%
three = np.array([y, [6, 8], [1, 5]])
pbi(three, u, theta)

# %% jupyter={"source_hidden": true} name="penalty"
# Draw the contours to play with
play = {"figure": "penalty", "Y": three.tolist(), "u": u.tolist(), "theta": theta}
names, thetas = letters(len(three)), [0, 1, theta]
d1, d2 = three @ u, np.abs(three @ [u[1], -u[0]])
as_in_the_book = all(np.allclose(pbi(three, u, t), d1 + t * d2) for t in thetas)
if not as_in_the_book:
    print("This figure stands still, and shows your PBI. The moving one knows only the book's.")
last = {t: mend_ties(pbi(three, u, t)).argsort(stable=True)[-1] for t in thetas}
worst = [f"{names[last[t]]} with θ = {t:g}" for t in thetas]
show(
    pbi_contours(three, u, pbi, thetas=thetas),
    "Solutions on one vector, each with its contour. The worst solution is black, and every point "
    "of the shaded region beats it. In a running notebook, and in the book's web pages, a slider "
    "turns θ.",
    alt="Contours of PBI are straight without a penalty, and close around the ray as θ grows. "
    f"The worst solution is {listed(worst)}.",
    play=play | {"names": names} if as_in_the_book else None,
)
lengths, strict = np.linalg.norm(three, axis=1), pbi(three, u, 5)
expect(np.array_equal(three[0], y), "Solution a is our y")
expect(lambda: d2[1] < 1e-9 and d1[1] > d1[0], "Solution b lies on the ray, but farther out")
expect(
    lambda: lengths[2] < lengths[0] and d2[2] > d2[0],
    "Solution c is nearer to z than a is, but farther off the ray",
)
expect(pbi(three, u, 0).argmax() == 1, "With θ = 0 only progress counts, and b is the worst")
expect(
    lambda: strict[1] < strict[0] and (three[0] <= three[1]).all(),
    "Then b beats a, although a dominates b",
)

# %% [markdown]
# With θ = 0 only progress counts, and b is the worst. With θ = 5 the contours are narrow spikes.
# Then b beats a, although a dominates b. So a large penalty is strict about diversity: a good point
# must hug the ray.
#
# Now back to the parents and the child of our first scene. As in the algorithm, we measure each on
# the vector of its own subspace.

# %%
values = pbi(F - z, U[home], theta)
values

# %% jupyter={"source_hidden": true}
# Check them against the package's
packaged = toy._replace(theta=abs(theta)).decide().pbi
expect(np.allclose(values, packaged), "The package finds the same values")
expect(lambda: values[-1] > values[2], "The child, which comes last, is worse than c")
keep(pbi_of_c=f"{values[2]:.2f}", pbi_of_q=f"{values[-1]:.2f}")

# %% [markdown]
# The package finds the same values. The child, which comes last, is worse than c, which comes
# third.

# %% [markdown]
# ## When the ideal point moves
#
# The algorithm breeds one child at a time, so it pays to do little for each. To *assign* a solution
# is to find its subspace. That takes $N$ dot products, one for each vector.
#
# A parent's subspace depends only on that parent, the vectors and $z$. While these stay as they
# are, only the child needs assigning. That is the paper's shortcut: one assignment in place of
# $N + 1$. The table counts the assignments in one whole run of ours, on a test problem with three
# objectives. A few of its children do move $z$, and then everyone is assigned again. (The table
# leaves out the few steps at which the vectors change. Notebook 5 explains those.)

# %% jupyter={"source_hidden": true}
# Count the assignments in a stored run
runs = r2moead.load_results().set_index(["algorithm", "problem", "n_obj", "seed"])
run, everyone = runs.loc["r2-moead", "wfg4", 3, 1], len(r2moead.reference_vectors(3)) + 1
steps, stayed = int(run.filter(like="case_").sum()), int(run["case_5"])
counts = {
    "children": steps,
    "children that move z": steps - stayed,
    "assignments, without the shortcut": steps * everyone,
    "assignments, with it": stayed + (steps - stayed) * everyone,
}
expect(0 < steps - stayed < steps / 20, "A few of its children do move z")
pd.Series(counts).map("{:,}".format).to_frame("in one run")

# %% jupyter={"source_hidden": true} name="timing"
# Time both ways
microseconds = 1e6 * pd.Series(assignment_seconds()).round(8)
show(
    bars(microseconds, "microseconds a step"),
    "The time that the package's compiled code takes to assign everyone afresh, and to assign "
    "one child, with ten objectives and 275 vectors. It is measured once in each session.",
    alt="Assigning the child alone takes so little time that its bar cannot be seen beside the "
    "bar for assigning everyone.",
)

# %% [markdown]
# When does $z$ move? It holds the best value seen so far in each objective. So it moves when a
# child *sets a record*, by beating one of those values. Then any angle may change.
#
# So the algorithm has two kinds of step. In the usual, quick kind, it assigns the child alone, and
# looks for the most crowded subspace. After a record it must look at everyone anyway, and the paper
# chooses to ask R2 then too. It never asks R2 at any other step.
#
# In Figure 2, dotted lines through the old $z$ cut the plane into four quadrants. A child in
# quadrant I, at the upper right, leaves $z$ alone. A child in II, III or IV drags $z$ along.
#
# The two panels have the same parents, and each has a child of its own.


# %%
record_child = [0, 10]
other = toy.with_child(*record_child)

# %% jupyter={"source_hidden": true} name="figure-2"
# Draw Figure 2
show(
    arrivals([toy, other], subspaces),
    "A child in quadrant I leaves the ideal point alone, so only the child needs assigning. A "
    "child in any other moves it, and parents can change subspace without moving.",
    alt=f"In (a), {toy.in_words()} In (b), {other.in_words()}",
    number=2,
    saved_as="figure_2",
)
before = subspaces(F[:-1], U, toy.ideal)
after = subspaces(F[:-1], U, np.minimum(toy.ideal, record_child))
expect((before != after).mean() > 0.5, "no parent has moved, yet most belong to another subspace")

# %% [markdown]
# In (b) no parent has moved, yet most belong to another subspace. After a record, everyone must be
# assigned again.

# %% [markdown]
# ## Exercises
#
# 1. By hand: what are $d_1$, $d_2$ and PBI for $y = (10, 5)$ on $u = (0.8, 0.6)$, with θ = 5?
# 2. The point $(6, 8)$ lies on the ray of $u = (0.6, 0.8)$, and $(5, 5)$ dominates it. Above which
#    θ does PBI prefer $(6, 8)$ all the same?
# 3. Predict, then run: if you move `ideal` far down, to $(3, -20)$, where do the parents go?

# %% [markdown]
# 4. **Write it.** `home` holds each solution's subspace. Give each solution's *crowding*: the
#    number of solutions in its subspace.


# %%
def count_crowding(home):
    # Your code here.
    return None


check(count_crowding)

# %% [markdown]
# ## What we learned
#
# - Angles split the population into subspaces, and one of them is always crowded.
# - PBI ranks the members of a subspace by distance along the vector plus a penalty for distance
#   off it.
# - While $z$ and the vectors stay, only the child needs assigning. When $z$ moves, everyone does.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** $d_1 = 11$ and $d_2 = 2$, so PBI is 21.

# %% tags=["solution"]
by_code = pbi(np.array([10, 5]), np.array([0.8, 0.6]), theta=5)
print(f"PBI = {by_code:g}")

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check that
expect(np.isclose(by_code, 21), "so PBI is 21")
keep(pbi_of_10_5=f"{by_code:g}")

# %% [markdown] tags=["solution"]
# **2.** The PBI of (6, 8) is 10, whatever θ is. That of (5, 5) is 7 + θ. They are level at θ = 3,
# and above that PBI prefers (6, 8).

# %% tags=["solution"]
on_ray, off_ray = pbi(np.array([[6, 8], [5, 5]]), np.array([0.6, 0.8]), theta=3)
print(f"{on_ray:g} against {off_ray:g}")

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check that they are level
expect(np.isclose(on_ray, off_ray), "They are level at θ = 3")

# %% [markdown] tags=["solution"]
# **3.** Seen from far below, everyone is nearly straight up. The parents pile into the first two
# subspaces.

# %% tags=["solution"]
low = Toy.of([[3, 9], [5, 8], [7, 6], [9, 4], [10, 2]], child=[9, 7], ideal=[3, -20])
piled = low.decide().subspaces[:-1] + 1
piled

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check that
expect(set(piled) == {1, 2}, "The parents pile into the first two subspaces")


# %% [markdown] tags=["solution"]
# **4.** Count each subspace, and let each solution look up its own.


# %% tags=["solution"]
def solution(home):
    counts = np.bincount(home)  # of each subspace
    return counts[home]


check(solution, "count_crowding")

# %% [markdown]
# ## Next
#
# [4. The five cases](04_selection_cases.ipynb) joins this with R2.
