# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 6. Four rivals
#
# **The paper claims that R2-MOEA/D is competitive with four rivals. How do they choose who
# survives?** This is its Section 3.4, with Figures 5 and 6. For each rival we tell what it shares
# with R2-MOEA/D, and then where it differs.
#
# In our runs, all five algorithms start with the same vectors, though only R2-MOEA/D adapts them.
# They have the same crossover and mutation, and the same number of children. The paper gives each
# rival only a paragraph. So the details below come from public code, and from the paper on MOEA/DD.
#
# The paper's Section 2.2 also credits two algorithms that it does not run against. MOEA/D-M2M
# first divided the objective space into subspaces by vectors. RVEA supplied the adaptation of the
# vectors that we met in notebook 5.

# %%
import moocore
import numpy as np
from scipy.stats import rankdata

from r2moead.book import check
from r2moead.paper import Toy, mend_ties, pbi, tchebycheff

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import pandas as pd

from r2moead.book import expect, listed
from r2moead.plots import kept_by, show, subspace_plot, use_style

use_style()

# %% [markdown]
# ## One set of candidates
#
# We give all five algorithms the same scene. The parents and the child are the *candidates*, and
# there is room for all but one of them.
#
# The parents hold one subspace each. Parent c lags behind, and other parents dominate it. A very
# good child q arrives in d's subspace. To keep every subspace, an algorithm must drop d or q. If it
# leaves a subspace with no member, we say that it *loses* that subspace.
#
# We chose this scene to show the differences. So it says what *can* happen, and not how often. In a
# running notebook you can try another `child`, another `theta`, or three to eight `parents`.

# %%
parents = [[0, 8], [3, 5], [7, 8], [7, 3], [9, 0]]
child = [4, 2]
theta = 5

ideal = np.min(parents, axis=0)
clockwise = sorted(parents, key=lambda f: np.arctan2(*(f - ideal)))  # as the vectors are
toy = Toy.of(clockwise, child, ideal, theta=theta)
F, V = toy.F, toy.V  # the last row of F is the child

# %% jupyter={"source_hidden": true} name="candidates"
# Draw the candidates
N, names, home = len(V), list(toy.names), toy.decide().subspaces
company = listed((names[i] for i in range(N) if home[i] == home[N]), none="no parent")
show(
    subspace_plot(toy),
    f"There are {N + 1} candidates for {N} places. The parents are lettered clockwise. The child q "
    f"lies in $S_{{{home[N] + 1}}}$, with {company}.",
    alt=toy.in_words(),
)
dominators = ((F[:, None] <= F).all(axis=2) & (F[:, None] < F).any(axis=2))[:N].sum(axis=0)
sharing = {names[i] for i in range(N + 1) if sum(home == home[i]) > 1}
expect(len(set(home[:N])) == N, "The parents hold one subspace each")
expect(lambda: dominators[2] > 1, "Parent c lags behind, and other parents dominate it")
expect(
    lambda: N > 3 and home[3] == home[N] and not dominators[N],
    "A very good child q arrives in d's subspace",
)
expect(sharing == {"d", "q"}, "To keep every subspace, an algorithm must drop d or q")

# %% [markdown]
# Each rival's rule follows as a short function. It returns the rows that survive, and the numbers
# by which it decided. Our tests check that on this scene each keeps what the fast code in our
# experiments keeps. As in notebook 4, `mend_ties` keeps rounding from settling a tie.
#
# ## MOMBI-II: R2 alone
#
# **What it shares.** Like R2-MOEA/D, MOMBI-II (Hernández Gómez and Coello Coello 2015) selects by
# the R2 indicator. So both have reference vectors, and both score a solution by its utility on each
# vector.
#
# **Where it differs.** It has no subspaces, so the utilities alone decide. It is also not
# steady-state: it breeds a whole generation before it removes anyone. Here we give it just the one
# child.
#
# MOMBI-II first divides each objective by an estimate of its range. Then each vector puts all
# candidates in a line, with the lowest utility first. A candidate's *rank* is its best position in
# any line. So rank 1 means winning a vector, as in notebook 2. The lowest ranks survive. Of two
# with equal utilities or equal ranks, the one nearer to $z$ is preferred, and then the earlier row.


# %%
def mombi2(F, V):
    z = F.min(axis=0)
    ranges = F[:-1].max(axis=0) - z
    Y = (F - z) / ranges
    distance = mend_ties(np.linalg.norm(Y, axis=1), z / ranges)
    utility = mend_ties(tchebycheff(Y, V, 0 * z), z / ranges)
    lines = [np.lexsort((distance, column)) for column in utility.T]  # by utility, then distance
    rank = 1 + np.argsort(lines).min(axis=0)  # argsort gives each one's position in each line
    best_first = sorted(range(len(F)), key=lambda i: (rank[i], distance[i]))
    return best_first[: len(V)], {"rank": rank, "distance from z": distance}


by_mombi2, ranks = mombi2(F, V)


# %% jupyter={"source_hidden": true} name="mombi-ranks"
# Lay them out
def laid_out(numbers, digits):
    rows = {heading: dict(zip(names, row, strict=False)) for heading, row in numbers.items()}
    return pd.DataFrame(rows).round(digits).astype(str).T


expect(
    lambda: 2 not in by_mombi2 and ranks["rank"][2] == ranks["rank"].max(),
    "No candidate has a worse rank than c, and c is dropped",
)
laid_out(ranks, 2)

# %% [markdown]
# No candidate has a worse rank than c, and c is dropped. MOMBI-II never asks whether a solution is
# alone in its subspace.

# %% [markdown]
# ## MOEA/D-PBI: a slot for each vector
#
# **What it shares.** Like R2-MOEA/D, MOEA/D-PBI (Zhang and Li 2007) lets reference vectors guide
# the selection, and compares solutions by PBI.
#
# **Where it differs.** It never counts how crowded a subspace is. Each vector has a *slot*, which
# holds one solution, its *holder*. In our scene the first parent holds the first slot, and so on. A
# slot's *neighbourhood* is the slots whose vectors are nearest to its own: 20 in our runs, and here
# all of them. A child is bred within one neighbourhood, and is offered to each slot there. It takes
# *every* slot in which its PBI is lower than the holder's.


# %%
def moead(F, V, theta):
    N = len(V)
    z = F.min(axis=0)
    values = mend_ties(pbi(F, V, z, theta=theta), z)
    holders = values.diagonal()  # parent i holds slot i
    offered = values[N]
    rows = np.where(offered < holders, N, range(N))
    return rows.tolist(), {"holder's PBI": holders, "child's PBI": offered}


by_moead, slots = moead(F, V, theta)

# %% jupyter={"source_hidden": true} name="slots"
# Lay them out
expect(by_moead.count(N) > 1, "Here the child fills several slots with copies of itself")
laid_out(slots, 1)

# %% [markdown]
# Each column is a slot, named by its holder. Here the child fills several slots with copies of
# itself. Figure 5 shows what these first two rivals keep.


# %% jupyter={"source_hidden": true} name="figure-5"
# Draw Figure 5
def lost(rows):
    return sorted(set(home) - {k for i, k in enumerate(home) if i in rows})


def losses(kept):
    each = {a: listed((f"$S_{k + 1}$" for k in lost(kept[a])), none="no subspace") for a in kept}
    return "; ".join(f"{algorithm} loses {subspaces}" for algorithm, subspaces in each.items())


def drops(kept):
    each = {a: [name for i, name in enumerate(names) if i not in kept[a]] for a in kept}
    return " ".join(f"{algorithm} drops {listed(dropped)}." for algorithm, dropped in each.items())


kept = {"MOMBI-II": by_mombi2, "MOEA/D-PBI": by_moead}
show(
    kept_by(toy, kept),
    f"What two rivals keep of the same candidates. The dropped ones are black. {losses(kept)}.",
    alt=f"The candidates in their subspaces, twice. {drops(kept)}",
    number=5,
    saved_as="figure_5",
)

# %% [markdown]
# ## DBEA: dominance, then distance from the ray
#
# **What it shares.** Like R2-MOEA/D, DBEA (Asafuddoula, Ray and Sarker 2015) is steady-state, and
# keeps its population diverse with reference vectors. The paper adds that both use the *nadir
# point*, which holds the worst value of each objective on the front. DBEA estimates that point to
# scale the objectives. Our R2-MOEA/D uses the population's worst values to stretch its vectors.
#
# **Where it differs.** DBEA has slots, as MOEA/D-PBI has, but it needs no θ. It asks about
# dominance first: a child is dropped if some parent dominates it or equals it. Otherwise the child
# takes just *one* slot. A slot is open to the child if the child lies nearer to that slot's ray
# than the holder does. That distance is the $d_2$ of notebook 3.
#
# Before it measures, DBEA divides each objective by its range, up to the nadir point. The parents
# may not reach the ends of the front yet, so it guesses where those are. It draws a straight line
# through the best parent in $f_1$ and the best in $f_2$. It takes the front to end where that line
# meets the axes.


# %%
def nadir(parents):
    ends = parents[parents.argmin(axis=0)]
    if np.linalg.matrix_rank(ends) < 2:  # no such line, as when one parent is best in both
        return parents.max(axis=0)
    return 1 / np.linalg.solve(ends, np.ones(2))


def dbea(F, V):
    N = len(V)
    z = F[:N].min(axis=0)
    ranges = nadir(F[:N]) - z
    Y = (F - z) / ranges
    U = V / np.linalg.norm(V, axis=1, keepdims=True)
    across = U[:, ::-1] * [1, -1]  # each vector, turned by a right angle
    d2 = mend_ties(np.abs(Y @ across.T), F / ranges)
    holders = d2.diagonal()
    offered = d2[N]
    rows = list(range(N))
    open_slots = np.flatnonzero(offered < holders)
    is_beaten = (F[:N] <= F[N]).all(axis=1).any()
    if len(open_slots) and not is_beaten:
        rows[open_slots[0]] = N  # a run takes one of them at random
    return rows, {"holder's d2": holders, "child's d2": offered}


by_dbea, distances = dbea(F, V)

# %% jupyter={"source_hidden": true} name="dbea-slots"
# Lay them out
expect(
    lambda: by_dbea[2] == N and home[2] != home[N],
    "The child takes c's slot, although it lies in another subspace",
)
laid_out(distances, 3)

# %% [markdown]
# The child takes c's slot, although it lies in another subspace. That can happen because the rays
# are close together near $z$. A solution there has a small $d_2$ on several of them.

# %% [markdown]
# ## MOEA/DD: dominance, but spare the lonely
#
# **What it shares.** MOEA/DD (Li, Deb, Zhang and Kwong 2015) is R2-MOEA/D's closest relative. Both
# are steady-state. Both divide the objective space into subspaces by reference vectors. Both judge
# the members of a subspace by the two distances of PBI.
#
# **Where it differs.** It asks dominance where R2-MOEA/D asks R2, and it asks at every step. It
# peels the candidates into *levels*. The first level holds those that nobody dominates. The second
# holds those that nobody dominates once the first is set aside, and so on.
#
# It removes a member of the last level, if one of them has company. Otherwise it removes a member
# of the most crowded subspace. Our function leaves out its finer rules for choosing among several.
# So on a scene of your own, the full algorithm may drop another solution.


# %%
def moeadd(toy):
    level = rankdata(moocore.pareto_rank(toy.F), method="dense")  # a library peels them; from 1
    d = toy.decide()  # for its subspaces and PBI
    crowding = d.counts[d.subspaces]
    everyone = range(len(toy.F))
    last = np.flatnonzero(level == level.max())
    pool = last if crowding[last].max() > 1 else everyone
    goes = max(pool, key=lambda i: (crowding[i], level[i], d.pbi[i], i))
    return [i for i in everyone if i != goes], {"level": level}


by_moeadd, levels = moeadd(toy)
by_r2_moead = [i for i in range(len(F)) if i != toy.decide().removed]

# %% jupyter={"source_hidden": true} name="dominators"
# Lay out the levels
level = levels["level"]
expect(
    lambda: level[2] == level.max() and sum(home == home[2]) == 1 and 2 in by_moeadd,
    "Here c is in the last level, but it is alone, so it stays",
)
laid_out(levels, 0)

# %% [markdown]
# Here c is in the last level, but it is alone, so it stays. R2-MOEA/D drops the same solution as
# MOEA/DD, by its Case 5. Figure 6 shows what DBEA and these two keep.

# %% jupyter={"source_hidden": true} name="figure-6"
# Draw Figure 6
kept = {"DBEA": by_dbea, "MOEA/DD": by_moeadd, "R2-MOEA/D": by_r2_moead}
agree = by_moeadd == by_r2_moead
show(
    kept_by(toy, kept),
    f"The same candidates again. {losses(kept)}.",
    alt=f"The candidates in their subspaces again. {drops(kept)}",
    number=6,
    saved_as="figure_6",
)
expect(
    agree and toy.decide().case == 5,
    "R2-MOEA/D drops the same solution as MOEA/DD, by its Case 5",
)
expect(
    lost(by_mombi2) and lost(by_moead) and lost(by_dbea),
    "In this scene MOMBI-II, MOEA/D-PBI and DBEA each lose at least one subspace",
)
expect(not lost(by_moeadd) + lost(by_r2_moead), "MOEA/DD and R2-MOEA/D lose none")
expect(len(by_mombi2) == N, "In ours it drops one")
expect(len(lost(by_moead)) == 2, "In ours it loses two")

# %% [markdown]
# In this scene MOMBI-II, MOEA/D-PBI and DBEA each lose at least one subspace. MOEA/DD and R2-MOEA/D
# lose none. That contrast is the paper's argument for its rule.
#
# Our scene is not the paper's own, which our copy lacks, and two details differ. In the paper's
# scene, MOMBI-II drops two solutions. In ours it drops one. In the paper's scene, MOEA/D-PBI loses
# one subspace. In ours it loses two.
#
# ## The five side by side
#
# All five use reference vectors. This table sums up the rest.
#
# | algorithm | shares with R2-MOEA/D | decides by | spares a lone solution? |
# |---|---|---|---|
# | R2-MOEA/D | | R2 if $z$ moves; crowding; PBI | yes |
# | MOMBI-II | R2, and utilities | R2 | no |
# | MOEA/D-PBI | PBI | PBI in each slot | no |
# | DBEA | steady state; the nadir point | dominance; $d_2$ | no |
# | MOEA/DD | steady state; subspaces; PBI | dominance; crowding; PBI | yes |

# %% [markdown]
# ## Which version?
#
# Public implementations of these rivals disagree, and the paper does not say which it ran. It
# thanks the authors of all four rivals for their code. It also thanks the makers of PlatEMO, a
# library of such algorithms.
#
# For MOMBI-II the version changes the results, so we wrote and ran two. One follows a library that
# MOMBI-II's authors wrote in the language C. We call it *the C library's* version, and it is our
# default. The other follows PlatEMO, and we call it *PlatEMO's*. They differ mainly in when
# they renew their estimate of each objective's range.
#
# Beating a badly written rival would prove nothing. So notebook 15 compares each of our rivals with
# other people's versions. It will be easier to read after notebook 8.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: move `child` to (6, 2), a more modest improvement on d. Which algorithms
#    still lose a subspace?
# 2. Put the child back at (4, 2). Predict, then run: with `theta = 0`, does it take more of
#    MOEA/D-PBI's slots, or fewer?

# %% [markdown]
# 3. **Write it.** A common cure for MOEA/D-PBI's copies is to cap them. You are given the child's
#    PBI and the holder's on each vector. List the first `limit` slots that the child wins, counting
#    from 0.


# %%
def slots_taken(child, holders, limit):
    # Your code here.
    return None


check(slots_taken)

# %% [markdown]
# ## What we learned
#
# - R2-MOEA/D shares R2 with MOMBI-II, PBI with MOEA/D-PBI, the steady state with DBEA, and
#   subspaces with MOEA/DD.
# - MOMBI-II, MOEA/D-PBI and DBEA can each give up a subspace for a better-converged solution.
# - MOEA/DD and R2-MOEA/D never remove a lone member. One consults dominance, and the other R2.
# - A rival comes in several versions, and a fair contest says which it ran.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** MOMBI-II and MOEA/D-PBI. MOMBI-II still drops c. In MOEA/D-PBI the child now takes only
# e's slot, but e was alone in its subspace. DBEA now drops d, and so keeps every subspace.

# %% tags=["solution"]
five = [[0, 8], [3, 5], [7, 8], [7, 3], [9, 0]]
modest = Toy.of(five, child=[6, 2], ideal=[0, 0])
outcomes = {
    "MOMBI-II": mombi2(modest.F, modest.V),
    "MOEA/D-PBI": moead(modest.F, modest.V, theta=5),
    "DBEA": dbea(modest.F, modest.V),
}
keeps = {name: [modest.names[i] for i in sorted(rows)] for name, (rows, _) in outcomes.items()}
keeps

# %% [markdown] tags=["solution"]
# **2.** More: the child takes all five. With θ = 0 only progress counts, and along each vector the
# child is nearer to $z$ than the holder is.

# %% tags=["solution"]
strong = Toy.of(five, child=[4, 2], ideal=[0, 0])
rows, _ = moead(strong.F, strong.V, theta=0)
[strong.names[i] for i in rows]

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check both answers
expect("c" not in keeps["MOMBI-II"], "MOMBI-II still drops c")
expect(keeps["MOEA/D-PBI"] == [*"abcdq"], "the child now takes only e's slot")
expect(keeps["DBEA"] == [*"abceq"], "DBEA now drops d, and so keeps every subspace")
expect(rows == [5] * 5, "the child takes all five")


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
