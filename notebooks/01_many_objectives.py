# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 1. Many objectives
#
# **Why does the usual way of comparing solutions stop working when there are many objectives, and
# what takes its place?** This is the ground that the paper covers in Sections 1 and 3.2. We end
# with its Table 1.

# %%
from itertools import product
from math import comb

import numpy as np
import pandas as pd

import r2moead
from r2moead.book import check

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import moocore

from r2moead.book import expect, keep, listed
from r2moead.paper import PAPER_LAYERS, letters
from r2moead.plots import curves, dominance_plot, save_table, show, use_style, vector_triangles
from r2moead.study import Table

use_style()

# %% [markdown]
# ## Better in everything
#
# You are choosing a bicycle, and you want it cheap and light. Each bicycle is a *solution*. Price
# and weight are its two *objectives*, $f_1$ and $f_2$, and throughout this book lower is better.
# Here are four, with the price in hundreds and the weight in kilograms. A set of solutions is
# always an array `F` with a row for each. Change a price or a weight, and the picture follows.

# %%
F = np.array([[3, 13], [6, 10], [9, 12], [12, 7]])
a, b, c = F[:3]


# %% [markdown]
# Nobody should buy c, because b is both cheaper and lighter. Between a and b there is no such
# argument: it depends on what you care about. We say that b *dominates* c. In general, with $m$
# objectives, $p$ dominates $q$ when
#
# $$p_j \le q_j \text{ for all } j, \quad \text{and} \quad p_j < q_j \text{ for some } j.$$


# %% name="dominates"
def dominates(p, q):
    return (p <= q).all(axis=-1) & (p < q).any(axis=-1)


print(dominates(b, c), dominates(a, b), dominates(b, a))


# %% [markdown]
# The solutions that nothing dominates are the ones worth offering. If we could list them among *all
# possible* bicycles, we would have the *Pareto front*, and finding that front is the job of every
# algorithm in this book.


# %%
def non_dominated(F):
    """True for each row that no row dominates."""
    return np.array([not dominates(F, q).any() for q in F])


kept = non_dominated(F)
kept

# %% jupyter={"source_hidden": true} name="bicycles"
# Draw the bicycles, and check our filter against the library moocore
beaten = listed(np.array(letters(len(F)))[~kept], none="no bicycle")
show(
    dominance_plot(F, kept, ["price, $f_1$", "weight, $f_2$"]),
    "Bicycles by price and weight. The grey corner holds all that b dominates. Black is what "
    f"someone dominates: here {beaten}. The others are the best compromises.",
    alt="Lettered points by price and weight, and a grey rectangle whose corner is b.",
)
expect(lambda: dominates(b, c) and not dominates(a, b), "b is both cheaper and lighter than c")
expect(lambda: (kept == moocore.is_nondominated(F)).all(), "our filter is the library moocore's")

# %% [markdown]
# ## With many objectives, nothing is dominated
#
# An *evolutionary algorithm* keeps a *population* of solutions, breeds new ones from it, and
# throws out the worst. Dominance is the natural way to say who is worst. But now add comfort,
# durability, braking and so on. To dominate a random rival you must win every one of $m$ coin
# tosses, which happens with probability $2^{-m}$. How many of 100 random solutions are left that
# nobody dominates?


# %%
def share_non_dominated(m, size):
    rng = np.random.default_rng(m)
    return np.mean([non_dominated(rng.random((size, m))).mean() for _ in range(10)])


population = 100  # try 20, or 400
shares = pd.Series({m: share_non_dominated(m, population) for m in range(2, 16)})
print(f"{shares[2]:.0%} at m = 2, and {shares[10]:.0%} at m = 10")

# %% jupyter={"source_hidden": true} name="non-dominated"
# Draw the shares
show(
    curves({"": 100 * shares}, xlabel="objectives, m", ylabel="non-dominated, %", ylim=(0, 103)),
    f"The share of {population} random solutions that nothing dominates, by the number of "
    "objectives.",
    alt="An S-shaped curve that rises from near zero at two objectives to 100 per cent.",
)
expect(shares[2] < 0.1, "with two objectives, dominance rules out more than nine solutions in ten")
expect(shares[10] > 0.9, "with ten objectives it rules out fewer than one in ten")
keep(share_at_2=f"{shares[2]:.0%}", share_at_10=f"{shares[10]:.0%}")

# %% [markdown]
# With two objectives, dominance rules out more than nine solutions in ten. With ten objectives it
# rules out fewer than one in ten, so an algorithm that relies on it hardly knows whom to throw
# out. Problems with more than three objectives are called *many-objective* for this reason.

# %% [markdown]
# ## Four families of algorithms
#
# The paper's Section 1 sorts the field by what an algorithm consults when it throws a solution out.
#
# | family | it consults | examples |
# |---|---|---|
# | dominance | who dominates whom | NSGA-II, MOPSO |
# | decomposition | one number for each of many subproblems | MOEA/D |
# | indicator | one number for the whole set | IBEA, MOMBI-II |
# | space partition | how crowded each region is | MOEA/D-M2M, MOEA/DD |
#
# NSGA-II (Deb and others 2002) is the best known of all. It keeps the non-dominated solutions, then
# those that are non-dominated among the rest, and so on; where that leaves a choice, it keeps those
# with the most room around them. With many objectives only this last rule is left, and it does not
# push towards the front.
#
# MOEA/D stands for *multi-objective evolutionary algorithm based on decomposition*. R2-MOEA/D joins
# the last three families, and does without dominance.

# %% [markdown]
# ## Directions instead
#
# The way out is to say in advance which trade-offs we want. A *reference vector* $v$ is a
# direction in objective space: $(0.5, 0.5)$ asks for a balanced solution, and $(0.1, 0.9)$ for one
# with a small $f_1$ at the price of a large $f_2$. Along one direction any two solutions can be
# compared, as the next notebooks show. With $N$ vectors we keep a population of $N$, and hope for
# one good solution on each.
#
# To spread the vectors evenly, share out $H$ equal parts among the $m$ objectives in every
# possible way. With two objectives and $H = 2$ the ways are 0 + 2, 1 + 1 and 2 + 0. In general
# this *lattice* has
#
# $$N = \binom{H + m - 1}{m - 1}$$
#
# vectors, since each way is a row of $H$ parts with $m - 1$ dividers among them.


# %% name="lattice"
def lattice(m, H):
    every_way = product(range(H + 1), repeat=m)  # from 0 to H parts for each objective
    return np.array([parts for parts in every_way if sum(parts) == H]) / H


lattice(2, 2)

# %% jupyter={"source_hidden": true}
# Check the lattice against the package's, and against the formula
packaged = r2moead.reference_vectors(3, layers=12)
expect(lambda: np.allclose(lattice(3, 12), packaged), "our lattice is the package's")
expect(lambda: len(lattice(3, 12)) == comb(12 + 2, 2), "the formula gives the lattice's size")
keep(lattice_3_12=len(packaged), lattice_3_2=comb(2 + 2, 2))

# %% [markdown]
# ## The lattice is hollow
#
# A vector has no zero entry only if every objective gets at least one part, which needs $H \ge m$.
# With fewer parts all the vectors lie on the boundary, and no one asks for a solution that
# balances all the objectives. What would it cost to get just one vector inside?

# %%
{m: comb(2 * m - 1, m - 1) for m in (3, 5, 8, 10, 15)}  # N, with H = m


# %% [markdown]
# Those are the five values of $m$ that the paper studies, and the last ones are hopeless as
# population sizes. So the paper takes two coarse lattices, with $H_1$ and $H_2$ parts, and shrinks
# the second halfway to the centre: $v \mapsto v/2 + 1/(2m)$.


# %%
def two_layers(m, H1, H2):
    return np.vstack([lattice(m, H1), lattice(m, H2) / 2 + 1 / (2 * m)])


# %% [markdown]
# Three entries that sum to 1 are a point in a triangle, so we can look at the idea for $m = 3$.

# %%
fine, outer, inner = 12, 2, 1  # numbers of parts: try others
sets = {
    f"H = {fine}": lattice(3, fine),
    f"H = {outer}": lattice(3, outer),
    f"two layers, with {outer} and {inner}": two_layers(3, outer, inner),
}

# %% jupyter={"source_hidden": true} name="lattices"
# Draw three sets of vectors, and check the layers against the package's
show(
    vector_triangles(sets),
    "Reference vectors for three objectives, as points in a triangle. A fine lattice fills "
    "it, one with H < 3 lies only on its rim, and a second, shrunken layer fills the hollow.",
    alt="Three triangles with dots: a fine lattice, a coarse one, and the coarse one with an "
    "inner layer.",
)
packaged = r2moead.reference_vectors(8)
expect(lambda: np.allclose(two_layers(8, 3, 2), packaged), "our two layers are the package's")

# %% [markdown]
# ## Table 1
#
# Our copy of the paper has lost its tables. These layers are those of MOEA/DD (Li, Deb, Zhang and
# Kwong 2015), whose method the paper says that it uses. Notebook 5 finds evidence for them in the
# paper's own prose.

# %% jupyter={"source_hidden": true} name="table-1"
# Lay out Table 1, and save it
sizes = pd.DataFrame(
    {"m": m, "layers": ", ".join(map(str, layers)), "N": len(r2moead.reference_vectors(m))}
    for m, layers in PAPER_LAYERS.items()
)
table_1 = Table(cells=sizes, data=sizes)
save_table(table_1, "table_1")
table_1


# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: does a `population` of 400 in place of 100 rescue dominance at $m = 15$?
# 2. You want a population of 100 for three objectives. Which lattice sizes come nearest? See what
#    `r2moead.reference_vectors(3, n_points=100)` says.
# 3. At $m = 10$, how many of the paper's vectors have no zero entry?

# %% [markdown]
# 4. **Write it.** Count the rows of `F` that dominate the point `q`, without calling `dominates`.


# %%
def count_dominators(F, q):
    # Your code here.
    return None


check(count_dominators)

# %% [markdown]
# ## What we learned
#
# - Dominance says less and less as objectives are added.
# - Reference vectors replace it by $N$ directions, along each of which any two solutions can be
#   compared.
# - A lattice of affordable size is hollow when $m$ is large, and a second layer fills it.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** No. The chance of being dominated by any one rival is so small that four times the rivals
# changes little.

# %% tags=["solution"]
print(f"{share_non_dominated(15, size=400):.0%} are non-dominated")

# %% [markdown] tags=["solution"]
# **2.** Lattices come in fixed sizes only, and cutting one short would leave a hole in the front.

# %% tags=["solution"]
try:
    r2moead.reference_vectors(3, n_points=100)
except ValueError as error:
    print(error)

# %% [markdown] tags=["solution"]
# **3.** Exactly those of the inner layer.

# %% tags=["solution"]
inside = (r2moead.reference_vectors(10) > 0).all(axis=1).sum()
print(inside)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check that this is the inner layer's size
expect(inside == comb(2 + 9, 9), "exactly those of the inner layer")


# %% [markdown] tags=["solution"]
# **4.** A twin is no worse, but it is not better anywhere.


# %% tags=["solution"]
def solution(F, q):
    no_worse, better = (q >= F).all(axis=1), (q > F).any(axis=1)
    return (no_worse & better).sum()


check(solution, "count_dominators")

# %% [markdown]
# ## Next
#
# [2. The R2 indicator](02_r2_indicator.ipynb) turns the vectors into one score for a whole set.
