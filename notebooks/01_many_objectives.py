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

import moocore
import numpy as np
import pandas as pd

import r2moead
from r2moead.book import check
from r2moead.paper import letters

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
from r2moead.book import expect, is_known, keep, listed
from r2moead.paper import PAPER_LAYERS
from r2moead.plots import curves, dominance_plot, save_table, show, use_style, vector_triangles
from r2moead.study import Table

use_style()

# %% [markdown]
# ## Better in everything
#
# You are choosing a bicycle, and you want it cheap and light. Each bicycle is a *solution*. Price
# and weight are its two *objectives*, $f_1$ and $f_2$, and throughout this book lower is better.
# Here are a few, with the price in hundreds and the weight in kilograms. They are the rows of an
# array `F`, and we name them a, b, c and so on. Change, add or remove one, and the picture follows.

# %%
F = np.array([[3, 13], [6, 10], [9, 12], [12, 7]])
names = letters(len(F))


# %% [markdown]
# Nobody should buy c, because b is both cheaper and lighter. We say that b *dominates* c. Between a
# and b there is no such argument: it depends on what you care about. In general, with $m$
# objectives, a solution $p$ dominates a solution $q$ when
#
# $$p_j \le q_j \text{ for all } j, \quad \text{and} \quad p_j < q_j \text{ for some } j.$$


# %% name="dominates"
def dominates(p, q):
    return (p <= q).all(axis=-1) & (p < q).any(axis=-1)


for i, j in product(range(len(F)), repeat=2):
    if dominates(F[i], F[j]):
        print(names[i], "dominates", names[j])


# %% [markdown]
# The solutions that nothing dominates are called *non-dominated*, and they are the ones worth
# offering. Among *all possible* bicycles, the non-dominated ones form the *Pareto front*, or just
# the *front*. Finding it is the job of every algorithm in this book.
#
# The function below picks the non-dominated rows. The library moocore, which we use later, picks
# the same ones.


# %%
def non_dominated(F):
    """True for each row that no row dominates."""
    return np.array([not dominates(F, q).any() for q in F])


kept = non_dominated(F)
kept

# %% jupyter={"source_hidden": true} name="bicycles"
# Draw the bicycles, and check our filter against the library moocore
beaten = listed(np.array(names)[~kept], none="none")
places = listed(f"{name} at {tuple(f.tolist())}" for name, f in zip(names, F, strict=True))
show(
    dominance_plot(F, kept, ["price, $f_1$", "weight, $f_2$"]),
    f"Bicycles by price and weight. The grey corner holds all that {names[:2][-1]} dominates. "
    f"Dominated bicycles are black: here {beaten}. The others are the best compromises.",
    alt=f"Bicycles by price and weight: {places}. Dominated: {beaten}.",
)
expect(lambda: (F[1] < F[2]).all(), "b is both cheaper and lighter")
expect(lambda: dominates(F[1], F[2]), "b dominates c")
expect(
    lambda: not dominates(F[0], F[1]) and not dominates(F[1], F[0]),
    "Between a and b there is no such argument",
)
expect(
    lambda: (kept == moocore.is_nondominated(F, keep_weakly=True)).all(),
    "The library moocore … picks the same ones",
)

# %% [markdown]
# ## With many objectives, nothing is dominated
#
# An *evolutionary algorithm* keeps a *population* of solutions, breeds new ones from it, and
# throws out the worst. Dominance is the natural way to say who is worst. But now add comfort,
# durability, braking and so on. To dominate a random rival you must win every one of $m$ coin
# tosses, which happens with probability $2^{-m}$. So what share of a random population is
# non-dominated?


# %%
def share_non_dominated(m, size):
    rng = np.random.default_rng(m)
    return np.mean([non_dominated(rng.random((size, m))).mean() for _ in range(10)])


population = 100  # try 20, or 400
shares = pd.Series({m: share_non_dominated(m, population) for m in range(2, 16)})

# %% jupyter={"source_hidden": true} name="non-dominated"
# Draw the shares
at_2, at_10, at_15 = (share_non_dominated(m, population) for m in (2, 10, 15))
show(
    curves({"": 100 * shares}, xlabel="objectives, m", ylabel="non-dominated, %", ylim=(0, 103)),
    f"The share of {population} random solutions that nothing dominates. It is {at_2:.0%} with 2 "
    f"objectives, {at_10:.0%} with 10, and {at_15:.0%} with 15.",
    alt=f"A curve of the non-dominated share, from {shares.iloc[0]:.0%} at {shares.index[0]} "
    f"objectives to {shares.iloc[-1]:.0%} at {shares.index[-1]}.",
)
expect(at_2 < 0.1, "With two objectives, dominance rules out more than nine solutions in ten")
expect(at_10 > 0.9, "With ten objectives it rules out fewer than one in ten")
keep(share_at_2=f"{at_2:.0%}", share_at_10=f"{at_10:.0%}")

# %% [markdown]
# With two objectives, dominance rules out more than nine solutions in ten. With ten objectives it
# rules out fewer than one in ten, so an algorithm that relies on it hardly knows whom to throw
# out. Problems with more than three objectives are called *many-objective* for this reason.

# %% [markdown]
# ## Four families of algorithms
#
# The paper's Section 1 sorts the field by what an algorithm consults when it throws a solution out.
# The examples are names of algorithms, and you need not know them. Notebook 6 explains those that
# the paper competes with.
#
# | family | it consults | examples |
# |---|---|---|
# | dominance | who dominates whom | NSGA-II, MOPSO |
# | decomposition | a separate score for each of many directions | MOEA/D |
# | indicator | one score for the whole set | IBEA, MOMBI-II |
# | space partition | how crowded each region is | MOEA/D-M2M, MOEA/DD |
#
# NSGA-II (Deb and others 2002) is the best known of all. It keeps the non-dominated solutions, then
# those that are non-dominated among the rest, and so on. Where that leaves a choice, it keeps those
# with the most room around them. With many objectives only this last rule is left, and it does not
# push towards the front.
#
# MOEA/D stands for *multi-objective evolutionary algorithm based on decomposition*. R2 is the name
# of an indicator, which the next notebook derives. The paper's R2-MOEA/D joins the last three
# families, and does without dominance.

# %% [markdown]
# ## Directions instead
#
# The way out is to say in advance which trade-offs we want. A *reference vector* $v$ is a
# direction in *objective space*, the space whose axes are the objectives. The vector $(0.5, 0.5)$
# asks for a balanced solution. The vector $(0.1, 0.9)$ asks for a small $f_1$ at the price of a
# large $f_2$. Along one direction any two solutions can be compared, as the next notebooks show.
# With $N$ vectors we keep a population of $N$, and hope for one good solution on each.
#
# To spread the vectors evenly, share out $H$ equal parts among the $m$ objectives in every
# possible way. With two objectives and $H = 2$ the ways are 0 + 2, 1 + 1 and 2 + 0. Divided by $H$,
# each way is a vector, and together they form a *lattice*. It has
#
# $$N = \binom{H + m - 1}{m - 1}$$
#
# vectors, since each way is a row of $H$ parts with $m - 1$ dividers among them. Later we call
# `r2moead.reference_vectors`, which gives the same lattice as the function below.


# %% name="lattice"
def lattice(m, H):
    every_way = product(range(H + 1), repeat=m)  # from 0 to H parts for each objective
    return np.array([parts for parts in every_way if sum(parts) == H]) / H


lattice(2, 2)

# %% jupyter={"source_hidden": true}
# Check the lattice against the package's
packaged = r2moead.reference_vectors(3, layers=12)
expect(
    lambda: np.allclose(lattice(3, 12), packaged), "gives the same lattice as the function below"
)
keep(lattice_3_12=len(packaged), lattice_3_2=comb(2 + 2, 2))

# %% [markdown]
# ## The lattice is hollow
#
# A vector has no zero entry only if every objective gets at least one part, which needs $H \ge m$.
# With fewer parts, every vector has a zero and so lies on the lattice's rim. Then none asks for a
# solution that balances all the objectives. How large must $N$ be to get just one vector inside?

# %%
for m in (3, 5, 8, 10, 15):
    H = m
    print(f"m = {m}: N = {comb(H + m - 1, m - 1):,}")


# %% [markdown]
# The paper studies 3, 5, 8, 10 and 15 objectives. From 8 on, such a population is hopelessly large.
# So the paper uses two *layers*, a method that it takes from MOEA/DD (Li, Deb, Zhang and Kwong
# 2015). Each layer is a coarse lattice: the outer has $H_1$ parts, and the inner $H_2$. The inner
# is then shrunk halfway to the centre, $v \mapsto v/2 + 1/(2m)$. The package builds its layers in
# the same way.


# %%
def two_layers(m, H1, H2):
    return np.vstack([lattice(m, H1), lattice(m, H2) / 2 + 1 / (2 * m)])


# %% [markdown]
# Three entries that sum to 1 are a point in a triangle, so we can look at the idea for $m = 3$.

# %%
fine, outer, inner = 12, 2, 1  # numbers of parts: try others

# %% jupyter={"source_hidden": true} name="lattices"
# Draw three sets of vectors, and check the layers against the package's
if not all(is_known(H, range(1, 31), "We go on with 12, 2 and 1") for H in (fine, outer, inner)):
    fine, outer, inner = 12, 2, 1
sets = {
    f"H = {fine}": lattice(3, fine),
    f"the outer layer: H = {outer}": lattice(3, outer),
    f"two layers: H = {outer} and {inner}": two_layers(3, outer, inner),
}
inside = listed(f"{(V > 0).all(axis=1).sum()} of {len(V)}" for V in sets.values())
show(
    vector_triangles(sets),
    "Reference vectors for three objectives, as points in a triangle. Those with a zero lie on "
    f"its rim. From left to right, the number inside is {inside}.",
    alt=f"Three triangles with {listed(map(len, sets.values()))} dots, a dot for each vector.",
)
packaged = r2moead.reference_vectors(8)
expect(lambda: np.allclose(two_layers(8, 3, 2), packaged), "builds its layers in the same way")

# %% [markdown]
# ## Table 1
#
# The paper's Table 1 gives the population size $N$ for each $m$. Our copy has lost its tables, so
# we take the sizes from the MOEA/DD paper. The column "layers" gives $H$, or $H_1$ and $H_2$.
# Notebook 5 checks that runs with these sizes are about as long as the paper's.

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
# 3. At $m = 10$, how many of the vectors of Table 1 have no zero entry?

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
crowd = np.random.default_rng(1).random((400, 15))
share_of_400 = moocore.is_nondominated(crowd).mean()
print(f"{share_of_400:.0%} are non-dominated")

# %% [markdown] tags=["solution"]
# **2.** They are 91 and 105. Lattices come in fixed sizes only, and cutting one short would leave a
# hole in the front.

# %% tags=["solution"]
try:
    r2moead.reference_vectors(3, n_points=100)
except ValueError as error:
    print(error)

# %% [markdown] tags=["solution"]
# **3.** Exactly those of the inner layer.

# %% tags=["solution"]
inside_at_10 = (r2moead.reference_vectors(10) > 0).all(axis=1).sum()
print(inside_at_10)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check the first answer and the third
expect(share_of_400 > 0.95, "four times the rivals changes little")
expect(inside_at_10 == comb(2 + 9, 9), "Exactly those of the inner layer")


# %% [markdown] tags=["solution"]
# **4.** Mind an exact copy of `q`. It is no worse, but it is not better anywhere.


# %% tags=["solution"]
def solution(F, q):
    no_worse, better = (q >= F).all(axis=1), (q > F).any(axis=1)
    return (no_worse & better).sum()


check(solution, "count_dominators")

# %% [markdown]
# ## Next
#
# [2. The R2 indicator](02_r2_indicator.ipynb) turns the vectors into one score for a whole set.
