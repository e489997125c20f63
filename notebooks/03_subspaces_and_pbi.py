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
# # 3. Subspaces and PBI
#
# **How do we tell that a region is crowded, and who in it is the worst?** These are the paper's
# Sections 2.1 and 2.3 and its Algorithm 3. We end with Figure 2.

# %%
import matplotlib.pyplot as plt
import numpy as np

from r2moead import scalarize
from r2moead.paper import arguments
from r2moead.paper.toys import TOYS
from r2moead.plots import save, use_style
from r2moead.plots.scenes import draw_plane, draw_points, draw_quadrants

use_style()

# %% [markdown]
# ## Everyone belongs to the nearest vector
#
# R2 lets each vector choose a solution. *Decomposition* goes the other way: each solution chooses
# a vector, the one at the smallest angle as seen from the ideal point $z$. All that choose vector
# $k$ form its *subspace* $S_k$.
#
# Our toy has five vectors and five *parents*, a to e. A sixth solution, the *child* q, has just
# been bred.

# %%
toy = TOYS["2a"]
F, z = toy.F, toy.ideal
U = toy.V / np.linalg.norm(toy.V, axis=1, keepdims=True)
print("z =", z, " q =", F[-1])

# %% [markdown]
# From $z$, the child lies at $y = (9, 7) - (3, 2) = (6, 5)$. That is close to the diagonal, so it
# should belong to the middle vector. To compute this, recall that
# $y \cdot u = |y| \cos(\text{angle})$ for a unit vector $u$. The smallest angle has the largest
# dot product:
#
# $$\text{subspace}(y) = \arg\max_k \; y \cdot u_k.$$
#
# Python counts from 0 and our pictures from 1, so we add 1 when printing.


# %%
def subspaces(F, U, z):
    return ((F - z) @ U.T).argmax(axis=1)


assert (subspaces(F, U, z) == toy.decide().subspaces).all()
subspaces(F, U, z) + 1

# %%
fig, ax = plt.subplots(figsize=(4, 4))
draw_plane(ax, U, z)
draw_points(ax, F, toy.names)

# %% [markdown]
# The stripes are the subspaces and the star is $z$. Six solutions cannot fit into five subspaces
# one apiece, so some subspace is always *crowded*. Here c and q share $S_3$. Which of them is
# worse?

# %% [markdown]
# ## Along the vector, and off it
#
# Take $y = (5, 5)$ and $u = (0.6, 0.8)$. Its length along $u$ is
# $d_1 = 5 \times 0.6 + 5 \times 0.8 = 7$. That brings us to $7u = (4.2, 5.6)$, and the rest of the
# way, $(0.8, -0.6)$, has length $d_2 = 1$. A small $d_1$ means good convergence. A small $d_2$
# means that the solution sits where its vector wants it, which is good for diversity. The
# *penalty-based boundary intersection* (PBI) adds the two, with a weight $\theta$:
#
# $$d_1 = y \cdot u, \qquad d_2 = |y - d_1 u|, \qquad \text{PBI} = d_1 + \theta d_2.$$
#
# We take the customary $\theta = 5$, which gives 12 here. Lower is better.


# %%
def pbi(y, u, theta=5):
    d1 = (y * u).sum(axis=-1, keepdims=True)
    return d1[..., 0] + theta * np.linalg.norm(y - d1 * u, axis=-1)


y, u = np.array([5, 5]), np.array([0.6, 0.8])
assert np.isclose(pbi(y, u), 12) and np.isclose(scalarize.pbi([y], [u], [0, 0]), 12)

# %% [markdown]
# What does $\theta$ do? The shaded region holds all points with a lower PBI than that $y$.

# %%
grid = np.stack(np.meshgrid(*2 * [np.linspace(0, 12, 300)]), axis=-1)
fig, axes = plt.subplots(1, 3, figsize=(8, 2.9))
for ax, theta in zip(axes, [0, 1, 5], strict=True):
    ax.contourf(
        grid[..., 0], grid[..., 1], pbi(grid, u, theta), [-1, pbi(y, u, theta)], colors="0.85"
    )
    draw_plane(ax, np.array([u]), np.zeros(2), subspaces=False)
    ax.plot(*np.transpose([y, 7 * u]), "k:")
    ax.plot(*y, "o", color="C0")
    ax.text(5.4, 4.4, "$y$")
    ax.set_title(rf"better than $y$, for $\theta$ = {theta}")

# %% [markdown]
# With $\theta = 0$ only progress counts. With $\theta = 5$ the region is a narrow spike, and it
# reaches far beyond $y$: a solution that $y$ dominates can beat it, just by lying nearer to the
# ray. So PBI is strict about diversity. In the algorithm, each solution is measured on the vector
# of its own subspace.

# %%
values = pbi(F - z, U[subspaces(F, U, z)])
assert np.allclose(values, toy.decide().pbi) and values[5] > values[2]
values

# %% [markdown]
# The child, which comes last, is worse than c, which comes third.

# %% [markdown]
# ## When the ideal point moves
#
# The algorithm breeds one child at a time, so it pays to do little for each. A parent's subspace
# depends only on that parent, the vectors and $z$. While these stay, only the child needs
# assigning. That is the paper's claim A2, and here we hold the package's bookkeeping against
# assigning everyone afresh.

# %%
[(passed, found)] = arguments.assigning_the_child_alone()
assert passed
print(found)

# %% [markdown]
# But a child may set a record in some objective. Draw four quadrants around $z$: a child in
# quadrant I leaves $z$ alone, and one in II, III or IV drags it along. Then every angle changes.
# Figure 2 has the same parents with two different children.


# %%
def draw_arrival(ax, toy, title):
    moved_to = np.minimum(toy.ideal, toy.F[-1])
    before, after = subspaces(toy.F[:-1], U, toy.ideal), subspaces(toy.F[:-1], U, moved_to)
    changed = [toy.names[i] for i in np.flatnonzero(before != after)]
    draw_plane(ax, U, moved_to)
    draw_quadrants(ax, toy.ideal)
    draw_points(ax, toy.F, toy.names)
    ax.set_title(f"{title}\nparents that change subspace: {', '.join(changed) or 'none'}")


# %%
fig, (left, right) = plt.subplots(1, 2, figsize=(8, 4.2))
draw_arrival(left, TOYS["2a"], "(a) q is in quadrant I, and z (the star) stays")
draw_arrival(right, TOYS["2b"], "(b) q is in quadrant II, and z moves")
save(fig, "figure_2")

# %% [markdown]
# In (b) no parent has moved, yet most belong somewhere else. After such a step everyone must be
# assigned again. It is at these steps, and only at these, that the paper brings in R2.

# %% [markdown]
# ## Exercises
#
# 1. By hand: what are $d_1$, $d_2$ and PBI for $y = (10, 5)$ on $u = (0.8, 0.6)$?
# 2. The point $(6, 8)$ lies on the ray of $u = (0.6, 0.8)$, and $(5, 5)$ dominates it. Above which
#    $\theta$ does PBI prefer it all the same?
# 3. Predict, then run: if $z$ moved far down, to $(3, -20)$, where would the parents go?

# %% [markdown]
# ## What we learned
#
# - Angles split the population into subspaces, and one of them is always crowded.
# - PBI ranks the members of a subspace by distance along the vector plus a penalty for distance
#   off it.
# - While $z$ stays, only the child needs assigning. When it moves, everyone does.
#
# Next: [4. The five cases](04_selection_cases.ipynb) joins this with R2.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** $d_1 = 11$ and $d_2 = 2$, so PBI is 21.

# %% tags=["solution"]
assert np.isclose(pbi(np.array([10, 5]), np.array([0.8, 0.6])), 21)

# %% [markdown] tags=["solution"]
# **2.** Its PBI is 10 whatever $\theta$ is, against $7 + \theta$. They are level at $\theta = 3$.

# %% tags=["solution"]
assert np.isclose(pbi(np.array([6, 8]), u, theta=3), pbi(y, u, theta=3))

# %% [markdown] tags=["solution"]
# **3.** Seen from far below, everyone is nearly straight up. They pile into the first subspaces.

# %% tags=["solution"]
subspaces(F[:-1], U, np.array([3, -20])) + 1
