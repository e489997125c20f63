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
# # 6. Four rivals
#
# **How do the paper's four rivals choose, and can our versions of them be trusted?** This is its
# Section 3.4, with Figures 5 and 6. All four use the same vectors, the same way of making children
# and the same budget as R2-MOEA/D.

# %%
import numpy as np
import pandas as pd

import r2moead
from r2moead.algorithms.one_step import survivors
from r2moead.paper import arguments, outside
from r2moead.paper.toys import TOYS
from r2moead.plots import save, use_style
from r2moead.plots.scenes import survivor_panels
from r2moead.scalarize import pbi

use_style()

# %% [markdown]
# ## One set of candidates
#
# Five parents, a to e, hold one subspace each, and c lags far behind. A very good child q arrives
# in d's subspace. To keep every subspace, an algorithm must drop d or q. We chose this scene to
# show the differences, so it says what *can* happen, not how often.

# %%
toy = TOYS["rivals"]
F, V, z, names = toy.F, toy.V, toy.ideal, list(toy.names)
pd.DataFrame(
    {"f1": F[:, 0], "f2": F[:, 1], "subspace": toy.decide().subspaces + 1}, names, dtype=int
).T

# %% [markdown]
# ## MOMBI-II: R2 alone
#
# MOMBI-II (Hernández Gómez and Coello Coello 2015) breeds a whole generation at once, and scales
# each objective by an estimate of its range. Then each vector lines up all candidates by utility.
# A candidate's *rank* is its best position in any line, and the lowest ranks survive. On equal
# ranks, the one nearer to $z$ does.

# %%
Y = (F - z) / (F.max(axis=0) - z)
rank = 1 + (Y[:, None] / V).max(axis=2).argsort(axis=0).argsort(axis=0).min(axis=1)
by_mombi = sorted(np.lexsort((np.linalg.norm(Y, axis=1), rank))[:5])
assert by_mombi == survivors("mombi2", F, V)
pd.DataFrame({"rank": rank}, names).T

# %% [markdown]
# No vector thinks much of c, and nothing asks whether it is alone.

# %% [markdown]
# ## MOEA/D-PBI: a slot for each vector
#
# In MOEA/D (Zhang and Li 2007) each vector has a slot that holds one solution. A child is offered
# to the 20 nearest vectors, here all five. It takes *every* slot on whose vector its PBI is lower
# than the holder's.

# %%
values = pbi(F, V, z)
holders, child = values.diagonal(), values[-1]
assert sorted(np.where(child < holders, 5, range(5))) == survivors("moead-pbi", F, V)
pd.DataFrame({"holder's PBI": holders, "child's PBI": child}, names[:5]).T.round(1)

# %% [markdown]
# So one strong child can fill several slots with copies of itself. Figure 5 shows the result of
# both, with the dropped candidates in black.

# %%
kept = {"(a) MOMBI-II": survivors("mombi2", F, V), "(b) MOEA/D-PBI": survivors("moead-pbi", F, V)}
save(survivor_panels(toy, kept), "figure_5")

# %% [markdown]
# ## DBEA: dominance, then distance from the ray
#
# DBEA (Asafuddoula, Ray and Sarker 2015) also has slots, but no $\theta$. A child that some member
# dominates is dropped. Otherwise it takes *one* slot, chosen at random among those where its $d_2$
# is smaller than the holder's; $d_1$ only breaks ties. Distances are measured after scaling by
# where the plane through the extreme solutions, here a and e, meets the axes.

# %%
Y = (F - z) / [F[4, 0], F[0, 1]]
d2 = pbi(Y, V, z, theta=1) - pbi(Y, V, z, theta=0)
won = np.flatnonzero(d2[-1] < d2.diagonal())
assert sorted({*range(6)} - {won[0]}) == survivors("dbea", F, V) and len(won) == 1
pd.DataFrame({"holder's d2": d2.diagonal(), "child's d2": d2[-1]}, names[:5]).T.round(3)

# %% [markdown]
# The child is near $z$, where the rays are close together. It wins c's slot, though not its own
# subspace's.

# %% [markdown]
# ## MOEA/DD: dominance, but spare the lonely
#
# MOEA/DD (Li, Deb, Zhang and Kwong 2015) is R2-MOEA/D's closest relative, with dominance in the
# place of R2. It peels the population into *levels*: the non-dominated solutions, then those that
# are non-dominated among the rest, and so on. It removes from the last level, unless that would
# empty a subspace. Then it takes from the most crowded subspace instead.

# %%
dominators = ((F[:, None] >= F).all(axis=2) & (F[:, None] > F).any(axis=2)).sum(axis=1)
assert names[dominators.argmax()] == "c" and 2 in survivors("moeadd", F, V)
pd.DataFrame({"dominated by": dominators}, names).T

# %% [markdown]
# Here c is the most dominated, but it is alone, so it stays. R2-MOEA/D comes to the same choice by
# Case 5. This is Figure 6.

# %%
assert survivors("moeadd", F, V) == survivors("r2-moead", F, V) and toy.decide().case == 5
kept = {"(a) DBEA": survivors("dbea", F, V), "(b) MOEA/DD and R2-MOEA/D": survivors("moeadd", F, V)}
save(survivor_panels(toy, kept), "figure_6")

# %% [markdown]
# The paper argues that the first three rivals can lose a subspace where MOEA/DD and R2-MOEA/D do
# not. We call that claim A3, and this one set shows all of it. Here are the subspaces lost.

# %%
for passed, found in arguments.rivals_lose_a_subspace():
    assert passed
    print(found)

# %% [markdown]
# ## Are our rivals strong enough?
#
# Beating a badly written rival proves nothing, so we hold ours against other people's. The MOEA/DD
# paper (its Table VI) gives median results for MOEA/DD and MOEA/D-PBI at our budgets. Its measure
# is the mean distance from the $N$ points where the vectors meet the true front to the nearest
# solution. A perfect run scores 0, so small faults show. We ask for at most 2.5 times the
# published value, over our 21 stored runs.

# %%
results = r2moead.load_results()
published = outside.beside_published(results)
assert len(published) == 14 and (published["ratio"] <= 2.5).all()
published.round({"theirs": 5, "ours": 5, "ratio": 2})

# %% [markdown]
# For DBEA and MOMBI-II we have only a few runs of PlatEMO's code (Tian, Cheng, Zhang and Jin 2017)
# under GNU Octave: two to five for each row, at $m = 3$. They are not published figures. The
# measure is $\Delta_2$, the subject of the next notebook, and we ask for agreement within 5%.

# %%
platemo = outside.beside_platemo(results)
assert len(platemo) == 5 and (abs(platemo["ratio"] - 1) < 0.05).all()
platemo.round({"theirs": 4, "ours": 4, "ratio": 3})

# %% [markdown]
# One command remakes all the runs behind both tables:
#
#     r2moead study --out mine --objectives 3 10 --problems dtlz1 dtlz2 dtlz3 dtlz4 wfg4 \
#         --algorithms moeadd moead-pbi dbea mombi2-platemo

# %% [markdown]
# ## Which version?
#
# Public implementations of these algorithms disagree, and the paper does not say which it ran.
#
# | algorithm | where they differ | what we took |
# |---|---|---|
# | MOMBI-II | when the range estimate is reset; a zero weight | on a high variance; 0.01 |
# | MOEA/D-PBI | neighbourhood size; where parents come from | 20; two different neighbours |
# | DBEA | which children are dropped; the extreme points | PlatEMO's, with a guard on the plane |
# | MOEA/DD | the origin of angles; who leaves the last level | from $z$; as in its paper |
#
# DBEA is the least certain of the four. For MOMBI-II the choice changes results, so we also ran
# PlatEMO's reading, as `"mombi2-platemo"`. `docs/reconstruction.md` has the details.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: move the child to (6, 2), a more modest improvement on d. Which algorithms
#    still lose a subspace?
# 2. Which reading of MOMBI-II has the lower median $\Delta_2$ on WFG4 with three objectives? Look
#    it up in `results`.

# %% [markdown]
# ## What we learned
#
# - MOMBI-II, MOEA/D-PBI and DBEA can each give up a subspace for a better-converged solution.
# - MOEA/DD and R2-MOEA/D protect a lone member, and differ mainly in what they consult first.
# - Our four rivals match the outside results that we have.
#
# Next: [7. Benchmarks and Δp](07_benchmarks_and_delta_p.ipynb) sets up the contest.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** MOMBI-II still drops c, which no vector wants. In MOEA/D-PBI the child still takes e's
# slot as well as d's. Only DBEA is cured.

# %% tags=["solution"]
modest = toy.with_child(6, 2)
for algorithm in ["mombi2", "moead-pbi", "dbea", "moeadd", "r2-moead"]:
    held = set(modest.decide().subspaces[survivors(algorithm, modest.F, V)])
    print(f"{algorithm:10} keeps", *(f"S{k + 1}" for k in sorted(held)))

# %% [markdown] tags=["solution"]
# **2.** The reading that we took, so on this instance it is the stronger rival.

# %% tags=["solution"]
wfg4 = results.query("problem == 'wfg4' and n_obj == 3").groupby("algorithm")["delta_2"].median()
assert wfg4["mombi2"] < wfg4["mombi2-platemo"]
wfg4[["mombi2", "mombi2-platemo"]].round(3).to_frame()
