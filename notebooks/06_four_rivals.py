# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 6. Four rivals
#
# **The paper claims that R2-MOEA/D is competitive with four rivals. How do they choose?** This is
# its Section 3.4, with Figures 5 and 6. All four use the same vectors, the same way of making
# children and the same budget as R2-MOEA/D.
#
# The paper's Section 2.2 also credits two algorithms that it does not run against. MOEA/D-M2M
# first divided the objective space into subspaces by vectors, and RVEA supplied the adaptation of
# the vectors that we met in notebook 5.

# %%
import numpy as np
from scipy.stats import rankdata

from r2moead.book import check
from r2moead.paper import Toy, pbi, tchebycheff

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import pandas as pd

from r2moead.book import expect, listed
from r2moead.plots import show, subspace_plot, survivor_panels, use_style

use_style()

# %% [markdown]
# ## One set of candidates
#
# Five parents, a to e, hold one subspace each, and c lags far behind. A very good child q arrives
# in d's subspace. To keep every subspace, an algorithm must drop d or q. We chose this scene to
# show the differences, so it says what *can* happen, not how often. Try another `child`, or
# another `theta`. Our tests hold each rule below against the code that runs in the study.

# %%
parents = [[0, 8], [3, 5], [7, 8], [7, 3], [9, 0]]
child = [4, 2]
theta = 5

toy = Toy.of(parents, child, ideal=np.min(parents, axis=0), theta=theta)
F, V, z = toy.F, toy.V, toy.F.min(axis=0)
N = len(V)  # so row N is the child's
kept = {}  # the rows that each algorithm keeps

# %% name="candidates" jupyter={"source_hidden": true}
# Draw the candidates
names, home = list(toy.names), toy.decide().subspaces
company = listed((names[i] for i in range(N) if home[i] == home[N]), none="nobody")
show(
    subspace_plot(toy),
    f"Six candidates for five places. The child q shares its subspace with {company}.",
    alt="Five wedges that fan out from the origin, with five parents and a child in them.",
)
expect(home.tolist() == [0, 1, 2, 3, 4, 3], "the parents hold one subspace each, and q is in d's")

# %% [markdown]
# ## MOMBI-II: R2 alone
#
# MOMBI-II (Hernández Gómez and Coello Coello 2015) breeds a whole generation at once, and scales
# each objective by an estimate of its range. Then each vector lines up all candidates by utility.
# A candidate's *rank* is its best position in any line, and the lowest ranks survive. On equal
# ranks, the one nearer to $z$ does.

# %%
Y = (F - z) / (F.max(axis=0) - z)
positions = rankdata(tchebycheff(Y, V, 0 * z), method="ordinal", axis=0)  # in each vector's line
rank = positions.min(axis=1)
distance = np.linalg.norm(Y, axis=1)
kept["MOMBI-II"] = sorted(range(N + 1), key=lambda i: (rank[i], distance[i]))[:N]

# %% jupyter={"source_hidden": true} name="mombi-ranks"
# Lay them out
expect(2 not in kept["MOMBI-II"], "the vectors all think little of c")
pd.DataFrame({"rank": rank, "distance": distance}, names).round(2).astype(str).T

# %% [markdown]
# The vectors all think little of c, and nothing asks whether it is alone.

# %% [markdown]
# ## MOEA/D-PBI: a slot for each vector
#
# In MOEA/D (Zhang and Li 2007) each vector has a slot that holds one solution. A child is offered
# to the 20 nearest vectors, here all five. It takes *every* slot on whose vector its PBI is lower
# than the holder's.

# %%
values = pbi(F, V, z, theta=theta)
holders, offered = values.diagonal(), values[N]  # parent i holds slot i
kept["MOEA/D-PBI"] = np.where(offered < holders, N, range(N))

# %% jupyter={"source_hidden": true} name="slots"
# Lay them out
expect((offered < holders).sum() > 1, "one strong child fills several slots")
pd.DataFrame({"holder's PBI": holders, "child's PBI": offered}, names[:N]).T.round(1)

# %% [markdown]
# So one strong child can fill several slots with copies of itself. Figure 5 shows the result of
# both, with the dropped candidates in black.


# %% jupyter={"source_hidden": true} name="figure-5"
# Draw Figure 5
def lost(algorithm):
    return sorted(set(home) - {k for i, k in enumerate(home) if i in kept[algorithm]})


def losses(*algorithms):
    each = [(a, listed((f"$S_{k + 1}$" for k in lost(a)), none="no subspace")) for a in algorithms]
    return "; ".join(f"{algorithm} loses {subspaces}" for algorithm, subspaces in each)


shown = {"(a) MOMBI-II": sorted(kept["MOMBI-II"]), "(b) MOEA/D-PBI": sorted(kept["MOEA/D-PBI"])}
show(
    survivor_panels(toy, shown),
    "What two rivals keep of the same six candidates; the dropped ones are black. "
    f"{losses('MOMBI-II', 'MOEA/D-PBI')}.",
    alt="The same six points twice, with those that MOMBI-II and MOEA/D-PBI drop in black.",
    number=5,
    saved_as="figure_5",
)

# %% [markdown]
# ## DBEA: dominance, then distance from the ray
#
# DBEA (Asafuddoula, Ray and Sarker 2015) also has slots, but no $\theta$. A child that some member
# dominates is dropped. Otherwise it takes *one* slot, chosen at random among those where its $d_2$
# is smaller than the holder's; $d_1$ only breaks ties. Distances are measured after scaling by
# where the plane through the extreme solutions, here a and e, meets the axes.

# %%
Y = (F - z) / (F[[N - 1, 0]] - z).diagonal()  # e gives the range of f1, and a that of f2
U = V / np.linalg.norm(V, axis=1, keepdims=True)
d1 = Y @ U.T
d2 = np.sqrt(np.abs((Y**2).sum(axis=1, keepdims=True) - d1**2))  # by Pythagoras
holders, offered = d2.diagonal(), d2[N]

kept["DBEA"] = list(range(N))
won = np.flatnonzero(offered < holders)
if len(won) and not (F[:N] <= F[N]).all(axis=1).any():
    kept["DBEA"][won[0]] = N  # a run would take a random one

# %% jupyter={"source_hidden": true} name="dbea-slots"
# Lay them out
expect(won.tolist() == [2], "it wins c's slot, though not its own subspace's")
pd.DataFrame({"holder's d2": holders, "child's d2": offered}, names[:N]).T.round(3)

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
beats = (F[:, None] <= F).all(axis=2) & (F[:, None] < F).any(axis=2)  # does row i dominate row j?
level = np.zeros(N + 1, int)
for _ in range(N):  # one is a level below the deepest of one's dominators
    level = np.where(beats, level[:, None] + 1, 0).max(axis=0)

d = toy.decide()
crowding = d.counts[d.subspaces]
last = np.flatnonzero(level == level.max())
pool = last if crowding[last].max() > 1 else range(N + 1)
goes = max(pool, key=lambda i: (crowding[i], level[i], d.pbi[i]))  # ties between crowds aside
kept["MOEA/DD"] = [i for i in range(N + 1) if i != goes]
kept["R2-MOEA/D"] = [i for i in range(N + 1) if i != d.removed]

# %% jupyter={"source_hidden": true} name="dominators"
# Lay out the levels
expect(last.tolist() == [2] and goes != 2, "c is in the last level, but it is alone, so it stays")
pd.DataFrame({"level": level + 1}, names).T

# %% [markdown]
# Here c is in the last level, but it is alone, so it stays. R2-MOEA/D comes to the same choice by
# Case 5. This is Figure 6.

# %% jupyter={"source_hidden": true} name="figure-6"
# Draw Figure 6
agree = kept["MOEA/DD"] == kept["R2-MOEA/D"]
shown = {"(a) DBEA": sorted(kept["DBEA"])}
if agree:
    shown["(b) MOEA/DD and R2-MOEA/D"] = kept["MOEA/DD"]
else:
    shown |= {"(b) MOEA/DD": kept["MOEA/DD"], "(c) R2-MOEA/D": kept["R2-MOEA/D"]}
show(
    survivor_panels(toy, shown),
    f"The same six candidates. {losses('DBEA', 'MOEA/DD', 'R2-MOEA/D')}.",
    alt="The same six points again, with those that the other three algorithms drop in black.",
    number=6,
    saved_as="figure_6",
)
expect(agree and d.case == 5, "R2-MOEA/D comes to the same choice by Case 5")
counts = [len(lost(algorithm)) for algorithm in ("MOMBI-II", "MOEA/D-PBI", "DBEA", "MOEA/DD")]
expect(counts == [1, 2, 1, 0], "the first three rivals lose one, two and one subspaces")

# %% [markdown]
# So the first three rivals can lose a subspace where MOEA/DD and R2-MOEA/D do not, as the paper
# argues. Our scene is not the paper's, though. By its prose, its MOMBI-II deletes two solutions and
# its MOEA/D loses one subspace. Ours drops one solution, and our MOEA/D loses two subspaces.

# %% [markdown]
# ## Which version?
#
# Public implementations of these algorithms disagree, and the paper does not say which it ran. It
# thanks the makers of PlatEMO, a library with many such algorithms, but also the authors of all
# four rivals, for their code. For MOMBI-II the choice changes results. So we ran two versions: that
# of its authors' C library, and PlatEMO's.
#
# Beating a badly written rival would prove nothing. The appendix, notebook 15, holds each of ours
# against other people's. It will be easier to read after notebook 8.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: move `child` to (6, 2), a more modest improvement on d. Which algorithms
#    still lose a subspace?
# 2. Predict, then run: with `theta = 0`, does the child take more of MOEA/D's slots, or fewer?

# %% [markdown]
# 3. **Write it.** A common cure for MOEA/D's copies is to cap them. Given the child's PBI and the
#    holder's on each vector, list the first `limit` slots that the child wins, counting from 0.


# %%
def slots_taken(child, holders, limit):
    # Your code here.
    return None


check(slots_taken)

# %% [markdown]
# ## What we learned
#
# - MOMBI-II, MOEA/D-PBI and DBEA can each give up a subspace for a better-converged solution.
# - MOEA/DD and R2-MOEA/D protect a lone member, and differ mainly in what they consult first.
# - A rival comes in several versions, and a fair contest says which it ran.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** MOMBI-II still drops c, which no vector wants. In MOEA/D-PBI the child still takes e's
# slot as well as d's. Only DBEA is cured.

# %% [markdown] tags=["solution"]
# **2.** More: all five. Only progress counts then, and the child is the nearest to $z$ along each
# vector.

# %% tags=["solution"]
progress = pbi(F, V, z, theta=0)
progress[-1] < progress.diagonal()


# %% [markdown] tags=["solution"]
# **3.** The child must be strictly better.


# %% tags=["solution"]
def solution(child, holders, limit):
    return np.flatnonzero(child < holders)[:limit]


check(solution, "slots_taken")

# %% [markdown]
# ## Next
#
# [7. Benchmarks and Δp](07_benchmarks_and_delta_p.ipynb) sets up the contest.
