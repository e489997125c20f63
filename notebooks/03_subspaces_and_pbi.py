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
from r2moead.paper import Toy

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
# each solution chooses a vector, the one at the smallest angle as seen from the ideal point $z$.
# All that choose vector $k$ form its *subspace* $S_k$.
#
# Our toy has five vectors and five *parents*, a to e. A sixth solution, the *child* q, has just
# been bred. Move any of them, or the ideal point, and the pictures follow.

# %%
parents = [[3, 9], [5, 8], [7, 6], [9, 4], [10, 2]]
child = [9, 7]
ideal = [3, 2]

toy = Toy.of(parents, child, ideal)  # with five vectors, V
F, z = toy.F, np.minimum(toy.ideal, child)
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


# %% name="subspaces-code"
def subspaces(F, U, z):
    return ((F - z) @ U.T).argmax(axis=1)


home = subspaces(F, U, z)
home + 1

# %% jupyter={"source_hidden": true} name="subspaces"
# Draw the subspaces, and check them against the package's
company = listed((toy.names[i] for i in np.flatnonzero(home[:-1] == home[-1])), none="nobody")
show(
    subspace_plot(toy),
    "The vectors divide the plane into subspaces (the stripes), as seen from the ideal point "
    f"(the star). The child q joins {company} in $S_{home[-1] + 1}$.",
    alt="Five wedges that fan out from a star, with six lettered points in them.",
)
expect(np.array_equal(home, toy.decide().subspaces), "our subspaces are the package's")
expect(np.array_equal(F[-1] - z, [6, 5]), "the child lies at y = (9, 7) - (3, 2) = (6, 5)")
expect(company == "c" and home[-1] == 2, "c and q share S_3")
keep(dots_of_q=", ".join(f"{dot:.1f}" for dot in U @ (F[-1] - z)))

# %% [markdown]
# Six solutions cannot fit into five subspaces one apiece, so some subspace is always *crowded*.
# Here c and q share $S_3$. Which of them is worse?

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
# We take the customary $\theta = 5$, which gives 12 here. Lower is better. Turning many objectives
# into one number for each vector like this is what the paper calls *decomposition*.


# %% name="pbi"
def pbi(y, u, theta):
    d1 = np.vecdot(y, u)  # for one y, or for each of many
    foot = np.expand_dims(d1, -1) * u  # the point of the ray that is nearest to y
    d2 = np.linalg.norm(y - foot, axis=-1)
    return d1 + theta * d2


y = np.array([5, 5])
u = np.array([0.6, 0.8])
theta = 5  # try 2, or 0
print(f"{pbi(y, u, theta):g}")

# %% jupyter={"source_hidden": true} name="pbi-parts"
# Draw the two distances
show(
    pbi_parts(y, u),
    "The two distances of PBI: $d_1$ along the ray, and $d_2$ from there to the solution. "
    f"With θ = {theta:g}, our function gives {pbi(y, u, theta):.3g}.",
    alt="A ray from the origin, a thick stretch along it, and a line at right angles to a point.",
)
expect(np.isclose(pbi(y, u, theta), 12), "θ = 5, which gives 12 here")
keep(pbi_of_y=f"{pbi(y, u, theta):g}")

# %% [markdown]
# What does $\theta$ do? Let three solutions share that vector: a is our $y$, b lies on the ray but
# far out, and c is near $z$ but far off the ray. Turn $\theta$, and watch who is the worst.

# %%
three = np.array([y, [6, 8], [1, 5]])
pbi(three, u, theta)

# %% name="penalty" jupyter={"source_hidden": true}
# Draw the contours to play with
play = {"figure": "penalty", "Y": three.tolist(), "u": u.tolist(), "theta": theta}
by_the_book = three @ u + theta * np.abs(three @ [u[1], -u[0]])
show(
    pbi_contours(three, u, pbi, thetas=[0, 1, theta]),
    "Solutions on one vector, each with the contour of its PBI. All in the shaded region "
    "beats the worst (black). The larger θ is, the more closely a good point must hug the ray.",
    alt="Three panels in which nested contours narrow from straight lines to thin spikes.",
    play=play | {"names": letters(len(three))}
    if np.allclose(pbi(three, u, theta), by_the_book)
    else None,  # the moving figure knows only the book's PBI
)
expect(pbi(three, u, 1).argmax() == 1, "with a small penalty, b is the worst")
expect(pbi(three, u, theta).argsort().tolist() == [1, 0, 2], "b beats a, although a dominates it")

# %% [markdown]
# With $\theta = 0$ only progress counts. With $\theta = 5$ the contours are narrow spikes. Then b
# beats a, although a dominates it, just by lying nearer to the ray. So PBI is strict about
# diversity.
#
# Now back to our first scene. There, as in the algorithm, each solution is measured on the vector
# of its own subspace.

# %%
values = pbi(F - z, U[home], theta)
values

# %% jupyter={"source_hidden": true}
# Check them against the package's
packaged = toy._replace(theta=abs(theta)).decide().pbi
expect(np.allclose(values, packaged), "our PBI is the package's")
expect(values[-1] > values[2], "the child, which comes last, is worse than c")
keep(pbi_of_c=f"{values[2]:.2f}", pbi_of_q=f"{values[-1]:.2f}")

# %% [markdown]
# The child, which comes last, is worse than c, which comes third.

# %% [markdown]
# ## When the ideal point moves
#
# The algorithm breeds one child at a time, so it pays to do little for each. A parent's subspace
# depends only on that parent, the vectors and $z$. While these stay, only the child needs
# assigning. The paper's point is the time that this saves. Assigning one solution takes $N$ dot
# products, and assigning everyone takes $N + 1$ times as many. Here is the count for one of our
# stored runs, in which $z$ does move now and then.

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
pd.Series(counts).map("{:,}".format).to_frame("in one run")

# %% jupyter={"source_hidden": true} name="timing"
# Time both ways
show(
    bars(1e6 * pd.Series(assignment_seconds()).round(8), "microseconds a step"),
    "The time that the package's compiled code takes to assign everyone afresh, and to assign "
    "one child, with ten objectives and 275 vectors. It is measured each time this notebook runs.",
    alt="Two bars. The one for the child alone is too short to see beside the other.",
)

# %% [markdown]
# But a child may set a record in some objective. Draw four quadrants around $z$: a child in
# quadrant I leaves $z$ alone, and one in II, III or IV drags it along. Then every angle changes.
# Figure 2 has the same parents with two different children.


# %%
record_child = [0, 10]
other = toy.with_child(*record_child)

# %% jupyter={"source_hidden": true} name="figure-2"
# Draw Figure 2
show(
    arrivals([toy, other], subspaces),
    "A child in quadrant I leaves the ideal point alone, so only the child needs assigning. A "
    "child in any other moves it, and parents can change subspace without moving.",
    alt="Two scenes with the same five parents, each with a fan of subspaces from its star.",
    number=2,
    saved_as="figure_2",
)
changed = subspaces(F, U, z) != subspaces(F, U, np.minimum(z, record_child))
expect(changed[:-1].mean() > 0.5, "no parent has moved, yet most belong somewhere else")

# %% [markdown]
# In (b) no parent has moved, yet most belong somewhere else. After such a step everyone must be
# assigned again. It is at these steps, and only at these, that the paper brings in R2.

# %% [markdown]
# ## Exercises
#
# 1. By hand: what are $d_1$, $d_2$ and PBI for $y = (10, 5)$ on $u = (0.8, 0.6)$?
# 2. The point $(6, 8)$ lies on the ray of $u = (0.6, 0.8)$, and $(5, 5)$ dominates it. Above which
#    $\theta$ does PBI prefer it all the same?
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
# - While $z$ stays, only the child needs assigning. When it moves, everyone does.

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
# **2.** Its PBI is 10 whatever $\theta$ is, against $7 + \theta$. They are level at $\theta = 3$.

# %% tags=["solution"]
on_ray, off_ray = pbi(np.array([6, 8]), u, theta=3), pbi(y, u, theta=3)
print(f"{on_ray:g} against {off_ray:g}")

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check that they are level
expect(np.isclose(on_ray, off_ray), "They are level at θ = 3")

# %% [markdown] tags=["solution"]
# **3.** Seen from far below, everyone is nearly straight up. They pile into the first subspaces.

# %% tags=["solution"]
subspaces(F[:-1], U, np.array([3, -20])) + 1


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
