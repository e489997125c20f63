"""Algorithm 2: which of N parents and one child is removed. Step numbers are the paper's.

The runs use `choose`. `@kernel` only makes a function fast: read it as plain Python. `select` takes
the same step for a reader. It shows its numbers, and lets no rounding error settle a tie.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _checks as check
from ._checks import Flags, Floats, Ints
from ._compiled import kernel
from .indicators import contributions_of
from .scalarize import FLOOR, THETA, tchebycheff, utilities
from .subspaces import Partition, assign, assign_first, crowding, lower_ideal, translate
from .vectors import per_vector, unit

TIE = 2e-14  # about a hundred times the error of one rounding; playable.js has it too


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
    chosen = 0
    largest = 0.0
    most = 2 if pool is None else 1  # N + 1 solutions cannot all be alone in N subspaces
    for i in range(len(p.F)):
        count = crowding(p, i)
        if count < most:
            continue
        if pool is not None and not pool[i]:
            continue
        if count > most or p.pbi[i] >= largest:
            chosen = i
            most = count
            largest = p.pbi[i]
    return chosen


@kernel
def hold_contest(p: Partition, contest: Contest, n_solutions: int) -> None:
    for j in range(len(p.U)):
        for v in range(len(contest.best)):
            contest.reciprocals[j, v] = 1 / max(p.U[j, v], FLOOR)
    contest.best[:] = np.inf
    contest.winner[:] = 0
    for i in range(n_solutions):
        challenge(p, contest, i)


@kernel
def challenge(p: Partition, contest: Contest, i: int) -> None:
    """Solution i takes each vector on which it beats the holder."""
    translate(p, i)
    utilities(p.y, contest.reciprocals, p.per_vector)
    for v in range(len(contest.best)):
        if p.per_vector[v] < contest.best[v]:
            contest.winner[v] = i
            contest.best[v] = p.per_vector[v]


@kernel
def mark_lowest(contest: Contest) -> int:
    """Mark L and return its size. N vectors have at most N winners, so L is never empty."""
    contest.lowest[:] = True
    size = len(contest.lowest)
    for i in contest.winner:
        if contest.lowest[i]:
            contest.lowest[i] = False
            size -= 1
    return size


def new_contest(V: Floats) -> Contest:
    n, m = V.shape
    return Contest(
        reciprocals=per_vector(m, n),
        best=per_vector(n),
        winner=per_vector(n, dtype=np.int64),
        lowest=np.zeros(n + 1, bool),
    )


@dataclass(frozen=True, eq=False)
class Decision:
    """What `select` decided, and the numbers behind it. Rows and vectors count from 0.

    Attributes
    ----------
    case : int
        The paper's case. In 5 the child has left the ideal point where it was. In 1 and 2, L
        has one member, and in 3 and 4 several. In 1 and 3 a member of L goes; in 2 and 4 each is
        alone in its subspace, and is spared.
    removed : int
        The row of F that goes.
    ideal : ndarray, shape (n_obj,)
        The ideal point after the child.
    subspaces : ndarray of int, shape (N + 1,)
        For each row, the vector at the smallest angle.
    counts : ndarray of int, shape (N,)
        The number of rows in each subspace, before the removal.
    contributions : ndarray, shape (N + 1,)
        Each row's contribution to R2. Case 5 does not look at them.
    lowest : ndarray of int
        L: the rows that win no vector. Each contributes 0, and so does a row that wins only ties.
    pbi : ndarray, shape (N + 1,)
        Each row's PBI value on its own subspace's vector.
    winners : ndarray of int, shape (N,)
        For each vector, the row with the lowest utility.

    Examples
    --------
    >>> decision = select([[1, 4], [4, 1], [5, 2]], [[0, 1], [1, 0]], ideal=[0, 0])
    >>> decision.subspaces.tolist(), decision.counts.tolist()
    ([0, 1, 1], [1, 2])
    """

    case: int
    removed: int
    ideal: Floats
    subspaces: Ints
    counts: Ints
    contributions: Floats
    lowest: Ints
    pbi: Floats
    winners: Ints


def select(F: ArrayLike, V: ArrayLike, ideal: ArrayLike, *, theta: float = THETA) -> Decision:
    """One selection step (Algorithm 2).

    Of N parents and a child, one goes: the largest PBI value in the most crowded subspace. If
    the child has moved the ideal point, the rows that add nothing to R2 are looked at first.

    Of equal angles the first vector counts, and of equal utilities the first row wins. Of equal
    PBI values the last row goes, so the child goes before a parent. Numbers that agree to about
    14 digits are equal. A run compares all the digits, so there rounding can settle a tie.

    Parameters
    ----------
    F : array_like, shape (N + 1, n_obj)
        The objectives of the N parents, and then of the child.
    V : array_like, shape (N, n_obj)
        The reference vectors.
    ideal : array_like, shape (n_obj,)
        The ideal point before the child. No parent may lie below it.
    theta : float
        The penalty in PBI = d1 + theta d2, where d1 is the distance along a vector and d2 the
        distance from it.

    Returns
    -------
    Decision
        The case, the row that is removed, and the numbers behind them.

    See Also
    --------
    minimize : Repeats this step, with a new child each time.
    r2_contributions : What each row adds to R2.

    References
    ----------
    Li, Liu, Huang and Shi (2018). An R2 indicator and decomposition based steady-state evolutionary
    algorithm for many-objective optimization. doi:10.1155/2018/1435463, Section 3.3.

    Examples
    --------
    >>> decision = select([[1, 4], [4, 1], [5, 2]], [[0, 1], [1, 0]], ideal=[0, 0])
    >>> decision.case, decision.removed
    (5, 2)
    """
    F, V, before = checked_step(F, V, ideal)
    ideal = np.minimum(before, F[-1])
    Y = F - ideal
    U = unit(V)
    everyone = np.arange(len(F))
    along = Y @ U.T
    d1 = along.max(axis=1, keepdims=True)
    subspaces = _ties(along, d1, ideal).argmax(axis=1)
    d2 = np.linalg.norm(Y - d1 * U[subspaces], axis=1)
    values = mend_ties(d1[:, 0] + check.real("theta", theta, 0) * d2, ideal)
    counts = np.bincount(subspaces, minlength=len(V))
    crowded = counts[subspaces]
    utility = tchebycheff(F, V, ideal)
    best = utility.min(axis=0)
    utility = np.where(_ties(utility, best, ideal), best, utility)
    winners = utility.argmin(axis=0)
    lowest = np.delete(everyone, winners)
    if (ideal == before).all():
        case, pool = 5, everyone
    elif crowded[lowest].max() > 1:
        case, pool = (1 if len(lowest) == 1 else 3), lowest
    else:
        case, pool = (2 if len(lowest) == 1 else 4), everyone
    return Decision(
        case=case,
        removed=int(max(pool, key=lambda i: (crowded[i], values[i], i))),
        ideal=ideal,
        subspaces=subspaces,
        counts=counts,
        contributions=contributions_of(utility),
        lowest=lowest,
        pbi=values,
        winners=winners,
    )


def mend_ties(values: ArrayLike, origin: ArrayLike = 0) -> Floats:
    """Make numbers equal that differ only by rounding, so that a rule for ties can apply.

    Parameters
    ----------
    values : array_like
        Computed numbers. Those that agree to about 14 digits all become the least of them.
    origin : array_like
        What was subtracted on the way, such as the ideal point. The larger it is, the fewer of
        their digits can be trusted.

    Returns
    -------
    ndarray
        Of the same shape.

    Examples
    --------
    >>> mend_ties([0.1 + 0.2, 0.3, 0.4]).tolist()
    [0.3, 0.3, 0.4]
    """
    rising, places = np.unique(np.asarray(values, float), return_inverse=True)
    is_a_repeat = _ties(rising, np.append(np.nan, rising[:-1]), origin)
    least = np.maximum.accumulate(np.where(is_a_repeat, -np.inf, rising))
    return least[places].reshape(np.shape(values))


def _ties(a: Floats, b: Floats, origin: ArrayLike) -> Flags:
    error = TIE * (np.abs(b) + np.abs(origin).max())
    return np.asarray(np.abs(a - b) <= error)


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
