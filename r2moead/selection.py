"""Algorithm 2: which of N parents and one child is removed. Step numbers are the paper's.

Start at `choose`. `@kernel` only makes a function fast: read it as plain Python.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _checks as check
from ._checks import Flags, Floats, Ints
from ._compiled import kernel
from .indicators import r2_contributions
from .scalarize import FLOOR, THETA, utilities
from .subspaces import (
    Partition,
    assign,
    assign_first,
    crowding,
    lower_ideal,
    new_partition,
    translate,
)
from .vectors import per_vector


class Contest(NamedTuple):
    """Algorithm 4: who has the best utility on each vector."""

    reciprocals: Floats  # 1 / u, as columns
    best: Floats  # of each vector
    winner: Ints  # of each vector
    lowest: Flags  # of each solution: is it in L, those that win no vector?


@kernel
def choose(p: Partition, contest: Contest) -> tuple[int, int]:
    """The case, 1 to 5, and the row to remove. The parents are already assigned."""
    child = len(p.F) - 1
    if not lower_ideal(p.ideal, p.F[child]):  # steps 1-2
        assign(p, child)  # step 22
        return 5, worst(p, None)  # step 23
    assign_first(p, child + 1)  # step 4
    hold_contest(p, contest, child + 1)  # step 5
    single = mark_lowest(contest) == 1  # steps 6-7
    candidate = worst(p, contest.lowest)
    if crowding(p, candidate) > 1:  # steps 8 and 14
        return (1 if single else 3), candidate  # steps 9 and 15
    return (2 if single else 4), worst(p, None)  # steps 11 and 17


@kernel
def worst(p: Partition, pool: Flags | None) -> int:
    """Of the pool's members in its most crowded subspaces, the largest PBI; on a tie, the last."""
    chosen, largest = 0, 0.0
    most = 2 if pool is None else 1  # N + 1 solutions cannot all be alone in N subspaces
    for i in range(len(p.F)):
        count = crowding(p, i)
        if count >= most and (pool is None or pool[i]) and (count > most or p.pbi[i] >= largest):
            most, chosen, largest = count, i, p.pbi[i]
    return chosen


@kernel
def hold_contest(p: Partition, contest: Contest, n_solutions: int) -> None:
    for j in range(len(p.U)):
        for v in range(len(contest.best)):
            contest.reciprocals[j, v] = 1 / max(p.U[j, v], FLOOR)
    contest.best[:], contest.winner[:] = np.inf, 0
    for i in range(n_solutions):
        challenge(p, contest, i)


@kernel
def challenge(p: Partition, contest: Contest, i: int) -> None:
    """Solution i, the highest so far, takes each vector on which it beats the holder."""
    translate(p, i)
    utilities(p.y, contest.reciprocals, p.per_vector)
    for v in range(len(contest.best)):
        contest.winner[v] = max(contest.winner[v], i * (p.per_vector[v] < contest.best[v]))
        contest.best[v] = np.minimum(contest.best[v], p.per_vector[v])


@kernel
def mark_lowest(contest: Contest) -> int:
    """Mark L and return its size. N vectors have at most N winners, so L is never empty."""
    contest.lowest[:] = True
    size = len(contest.lowest)
    for i in contest.winner:
        size -= contest.lowest[i]
        contest.lowest[i] = False
    return size


def new_contest(V: Floats) -> Contest:
    n, m = V.shape
    reciprocals, best, winner = per_vector(m, n), per_vector(n), per_vector(n, dtype=np.int64)
    return Contest(reciprocals, best, winner, np.zeros(n + 1, bool))


@dataclass(frozen=True, eq=False)
class Decision:
    """What `select` decided, and the numbers behind it. Rows and vectors count from 0."""

    case: int  # 1 to 5
    removed: int  # a row of F
    ideal: Floats  # after the child
    subspaces: Ints  # of each row
    counts: Ints  # of each vector, before the removal
    contributions: Floats  # of each row, by Definition 2; Case 5 does not look at them
    lowest: Ints  # L: the rows that win no vector
    pbi: Floats  # of each row, on its own subspace's vector


def select(F: ArrayLike, V: ArrayLike, ideal: ArrayLike, *, theta: float = THETA) -> Decision:
    """One selection step, by the code that the runs use.

    F holds N parents and then the child, V the N vectors, and `ideal` is from before the child.

    >>> decision = select([[1, 4], [4, 1], [5, 2]], [[0, 1], [1, 0]], ideal=[0, 0])
    >>> decision.case, decision.removed
    (5, 2)
    """
    F, V, ideal = checked_step(F, V, ideal)
    p = new_partition(F, V, ideal, check.real("theta", theta, 0))
    contest = new_contest(V)
    assign_first(p, len(V))
    case, removed = choose(p, contest)
    if case == 5:  # only to show the reader
        hold_contest(p, contest, len(F))
        mark_lowest(contest)
    return Decision(
        case=case,
        removed=removed,
        ideal=p.ideal,
        subspaces=p.subspace,
        counts=p.counts,
        contributions=r2_contributions(F, V, p.ideal),
        lowest=np.flatnonzero(contest.lowest),
        pbi=p.pbi,
    )


def checked_step(F: ArrayLike, V: ArrayLike, ideal: ArrayLike) -> tuple[Floats, Floats, Floats]:
    """Clean copies of the arguments of `select`."""
    F = check.matrix("F", F)
    V = check.directions("V", V, F.shape[1])
    ideal = check.vector("ideal", ideal, F.shape[1])
    if len(F) != len(V) + 1:
        raise ValueError(
            f"F has {len(F)} rows, but {len(V)} vectors need {len(V) + 1}: "
            "the parents, then the child"
        )
    if (F[:-1] < ideal).any():
        raise ValueError(
            f"a parent lies below the ideal point {ideal.tolist()}: "
            f"use {F[:-1].min(axis=0).tolist()} or lower"
        )
    return F, V, ideal
