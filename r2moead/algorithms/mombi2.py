"""MOMBI-II (Hernandez Gomez and Coello Coello 2015): parents and children ranked by R2 alone.

See Also
--------
r2moead.r2 : The indicator.

References
----------
.. [1] Hernández Gómez and Coello Coello (2015). Improved metaheuristic based on the R2 indicator
   for many-objective optimization. doi:10.1145/2739480.2754776. We follow a C library that
   appears to be the authors', or else PlatEMO, and not the paper's text.
"""

from typing import NamedTuple

import numpy as np

from .. import _checks as check
from .._checks import Floats, Ints
from .._compiled import compiled, kernel, padded
from .._compiled.random import Stream
from ..engine import loop
from ..engine.search import FAILED, Search, copy_solution
from ..scalarize import utilities
from ..variation import cross_and_mutate, draw

ALPHA = 0.5
EPSILON = 1e-3
RECORD = 5
READINGS = ("recommended", "platemo")
BLOCK = 16  # solutions that share one entry of `block_best`


class State(NamedTuple):
    platemo: bool
    reciprocals: Floats  # 1 / weight, as columns
    zmin: Floats
    zmax: Floats
    record: Floats  # the last nadir vectors, oldest first
    rest: Ints  # per objective, generations until zmax may shrink again
    rank: Ints  # of the population
    norm: Floats
    asf: Floats  # scratch, solutions x weights
    block_best: Floats  # scratch, blocks x weights


def start(F: Floats, V: Floats, generations: int, *, reading: str = "recommended") -> State:
    """`reading="platemo"` follows PlatEMO's zero weight and its update of the reference points."""
    n, m = V.shape
    platemo = check.choice("reading", reading, READINGS) == "platemo"
    weights = V / V.sum(axis=1, keepdims=True)
    weights[weights == 0] = 1e-6 if platemo else 0.01
    state = State(
        platemo=platemo,
        reciprocals=padded(1 / weights.T),
        zmin=F[:n].min(axis=0),
        zmax=F[:n].max(axis=0),
        record=np.tile(F[:n].max(axis=0), (RECORD, 1)),
        rest=np.zeros(m, np.int64),
        rank=np.zeros(n, np.int64),
        norm=np.zeros(n),
        asf=padded(np.zeros((2 * n, n))),
        block_best=padded(np.zeros((2 * n // BLOCK + 1, n))),
    )
    rank_parents(state, F[:n])
    return state


@compiled
def rank_parents(state: State, F: Floats) -> None:
    rank, norm, _ = r2_rank(state, F)
    for i in range(len(F)):
        state.rank[i] = rank[i]
        state.norm[i] = norm[i]


@loop.breed.register
def _breed(state: State, search: Search, step: int, row: int) -> None:
    """Children come in pairs. For an odd N, the last pair has room for one child only."""
    if row % 2 == 0:
        X = search.rows.X
        rng = search.rng
        p = X[tournament(state, rng)]
        q = X[tournament(state, rng)]
        cross_and_mutate(p, q, search.brood.X[row : row + 2], search.variation, rng)


@loop.survive.register
def _survive(state: State, search: Search, step: int) -> None:
    """A child waits in the brood until its generation is whole."""


@loop.tend.register
def _tend(state: State, search: Search, step: int) -> None:
    """The brood is a whole generation, and is judged when its last child has come."""
    X = search.rows.X
    F = search.rows.F
    n = search.n
    if (step + 1) % n:
        return
    for i in range(n):
        copy_solution(search.brood, i, search.rows, n + i)
        if search.brood.CV[i] == FAILED:
            F[n + i] = check.LARGEST  # last on every weight, so it cannot survive
    if not state.platemo:
        update_reference_points(state, F, step // n)
    survive(state, X, F)
    if state.platemo:
        update_reference_points(state, F[:n], step // n)


@kernel
def tournament(state: State, rng: Stream) -> int:
    a = draw(len(state.rank), rng)
    b = draw(len(state.rank), rng)
    return b if (state.rank[b], state.norm[b]) < (state.rank[a], state.norm[a]) else a


@compiled
def survive(state: State, X: Floats, F: Floats) -> None:
    """Move the N best rows, by rank and then norm, to the top."""
    rank, norm, by_norm = r2_rank(state, F)
    best = by_norm[np.argsort(rank[by_norm], kind="mergesort")][: len(state.rank)]
    old_X = X.copy()
    old_F = F.copy()
    for i, row in enumerate(best):
        state.rank[i] = rank[row]
        state.norm[i] = norm[row]
        for j in range(X.shape[1]):
            X[i, j] = old_X[row, j]
        for j in range(F.shape[1]):
            F[i, j] = old_F[row, j]


@compiled
def r2_rank(state: State, F: Floats) -> tuple[Ints, Floats, Ints]:
    """Each row's best position in any weight's order, its norm, and the rows in order of norm.

    Sorting for every weight would take most of a run. So each weight names its first, then its
    second, and so on, until N rows are named; the others cannot survive and share a last rank.
    """
    Y = (F - state.zmin) / np.maximum(state.zmax - state.zmin, 1e-12)
    norm = np.sqrt((Y * Y).sum(axis=1))
    by_norm = np.argsort(norm, kind="mergesort")  # so that the first of a tie has the lower norm
    asf = state.asf[: len(F)]
    block_best = state.block_best[: (len(F) - 1) // BLOCK + 1]
    fill_table(Y, by_norm, state.reciprocals, asf, block_best)
    unranked = len(F) + 1
    rank = np.full(len(F), unranked)
    n_ranked = 0
    position = 0
    while n_ranked < len(state.rank):
        position += 1
        for w in range(len(state.rank)):
            row = by_norm[pop_best(asf, block_best, w)]
            if rank[row] == unranked:
                rank[row] = position
                n_ranked += 1
    return rank, norm, by_norm


@kernel
def fill_table(
    Y: Floats, order: Ints, reciprocals: Floats, asf: Floats, block_best: Floats
) -> None:
    block_best[:] = np.inf
    for i, row in enumerate(order):
        values = asf[i]
        best = block_best[i // BLOCK]
        utilities(Y[row], reciprocals, values)
        for w in range(len(values)):
            best[w] = np.minimum(best[w], values[w])


@kernel
def pop_best(asf: Floats, block_best: Floats, w: int) -> int:
    """Find the first smallest entry of column w, and strike it out."""
    block = 0
    smallest = np.inf
    for b in range(len(block_best)):
        if block_best[b, w] < smallest:
            block = b
            smallest = block_best[b, w]
    found = block * BLOCK
    while asf[found, w] != smallest:
        found += 1
    asf[found, w] = smallest = np.inf
    for i in range(block * BLOCK, min((block + 1) * BLOCK, len(asf))):
        smallest = min(smallest, asf[i, w])
    block_best[block, w] = smallest
    return found


@compiled
def update_reference_points(state: State, F: Floats, generation: int) -> None:
    """zmin follows all of F; zmax follows the population's maximum, but only when that settles."""
    zmin = state.zmin
    zmax = state.zmax
    record = state.record
    rest = state.rest
    for j in range(len(zmin)):
        zmin[j] = min(zmin[j], F[:, j].min())
        for age in range(RECORD - 1):
            record[age, j] = record[age + 1, j]
        record[-1, j] = F[: len(state.rank), j].max()
    nadir = record[-1]
    if state.platemo:
        if (record[-2] - nadir).max() > ALPHA:
            for j in range(len(zmax)):
                zmax[j] = nadir[j]
                rest[j] = max(rest[j] - 1, 0)
            return
    elif generation + 1 < RECORD:
        return
    for j in range(len(zmax)):
        past = record[:, j]
        if not state.platemo and past.var() > ALPHA:
            zmax[:] = nadir.max()
            return
        settled = past[-2] == past[-1] if state.platemo else past.min() == past.max()
        if abs(zmax[j] - zmin[j]) < EPSILON:
            zmax[j] = zmax.max()
        elif nadir[j] > zmax[j]:
            zmax[j] = 2 * nadir[j] - zmax[j]
        elif settled and rest[j] == 0:
            zmax[j] = (zmax[j] + past.max()) / 2
        else:
            rest[j] = max(rest[j] - 1, 0)
            continue
        rest[j] = RECORD if state.platemo else RECORD - 1
