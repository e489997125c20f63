"""MOEA/D with PBI (Zhang and Li 2007): a child replaces every neighbour that it beats.

See Also
--------
r2moead.scalarize : PBI.
r2moead.algorithms.moeadd : A successor that also uses dominance.

References
----------
.. [1] Zhang and Li (2007). MOEA/D: a multiobjective evolutionary algorithm based on decomposition.
   doi:10.1109/TEVC.2007.892759
"""

from typing import NamedTuple

import numpy as np

from .. import _checks as check
from .._checks import Floats, Ints
from .._compiled import kernel
from ..engine import loop
from ..engine.search import Search, make_child
from ..scalarize import THETA, distances_to_all
from ..subspaces import Partition, copy_row, lower_ideal, measure_parents, new_partition, translate
from ..variation import draw_two
from ..vectors import neighbourhoods


class State(NamedTuple):
    partition: Partition  # solution i belongs to vector i, wherever it lies
    neighbours: Ints
    nearby: Floats  # for each vector, its neighbours' unit vectors as columns
    d1: Floats  # scratch, per neighbour
    d2: Floats


def start(
    F: Floats, V: Floats, generations: int, *, theta: float = THETA, n_neighbors: int = 20
) -> State:
    p = new_partition(F, V, F[: len(V)].min(axis=0), check.real("theta", theta, 0))
    p.subspace[:-1] = np.arange(len(V))
    measure_parents(p)
    neighbours = neighbourhoods(V, check.whole("n_neighbors", n_neighbors, 2))
    nearby = np.ascontiguousarray(p.U[:, neighbours].transpose(1, 0, 2))
    size = neighbours.shape[1]
    return State(p, neighbours, nearby, d1=np.zeros(size), d2=np.zeros(size))


@loop.breed.register
def _breed(state: State, search: Search, step: int, row: int) -> None:
    neighbours = state.neighbours[step % search.n]
    a, b = draw_two(len(neighbours), search.rng)
    make_child(search, neighbours[a], neighbours[b], row)


@loop.survive.register
def _survive(state: State, search: Search, step: int) -> None:
    survive(state, search.rows.X, step % search.n)


@kernel
def survive(state: State, X: Floats, i: int) -> None:
    """Offer the child to each neighbour of vector i. On equal PBI the old solution stays."""
    p = state.partition
    child = len(state.neighbours)
    if lower_ideal(p.ideal, p.F[child]):
        measure_parents(p)
    translate(p, child)
    distances_to_all(p.y, state.nearby[i], state.d1, state.d2)
    for t, slot in enumerate(state.neighbours[i]):
        value = state.d1[t] + p.theta * state.d2[t]
        if value < p.pbi[slot]:
            p.pbi[slot] = value
            copy_row(p.F, child, slot)
            copy_row(X, child, slot)
