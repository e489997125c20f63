"""MOEA/DD (Li, Deb, Zhang and Kwong 2015): dominance decides, but a lone occupant is protected.

See Also
--------
r2moead.engine.dominance : Its Pareto levels.
r2moead.algorithms.r2_moead : It asks R2 where MOEA/DD asks dominance.

References
----------
.. [1] Li, Deb, Zhang and Kwong (2015). An evolutionary many-objective optimization algorithm based
   on dominance and decomposition. doi:10.1109/TEVC.2014.2373386
"""

from typing import NamedTuple

import numpy as np

from .. import _checks as check
from .._checks import Floats, Ints
from .._compiled import kernel, list_equal
from .._compiled.random import Stream, random
from ..engine import loop
from ..engine.dominance import Levels, add_child, drop, last_level, new_levels
from ..engine.search import Search, make_child
from ..scalarize import THETA
from ..subspaces import (
    Partition,
    assign,
    assign_first,
    copy_row,
    lower_ideal,
    measure_parents,
    new_partition,
    remove,
)
from ..variation import draw, draw_two, shuffle
from ..vectors import neighbourhoods


class State(NamedTuple):
    partition: Partition  # a solution keeps its first region, even when the ideal point moves
    levels: Levels
    neighbours: Ints
    delta: float  # the probability of mating within the neighbourhood
    order: Ints
    shortlist: Ints  # scratch: regions to mate from, or to remove from
    members: Ints  # scratch: rows


def start(
    F: Floats,
    V: Floats,
    generations: int,
    *,
    theta: float = THETA,
    n_neighbors: int = 20,
    delta: float = 0.9,
    first_regions: str = "arbitrary",
) -> State:
    """`first_regions` says where the first population belongs.

    "arbitrary" gives solution i to region i, as the MOEA/DD paper does. "angle" gives each to the
    vector at the smallest angle, as PlatEMO does; we measure it from the ideal point.
    """
    n = len(V)
    p = new_partition(F, V, F[:n].min(axis=0), check.real("theta", theta, 0))
    if check.choice("first_regions", first_regions, ("arbitrary", "angle")) == "angle":
        assign_first(p, n)
    else:
        p.subspace[:n] = np.arange(n)
        p.counts[:] = 1
        measure_parents(p)
    return State(
        partition=p,
        levels=new_levels(F[:n]),
        neighbours=neighbourhoods(V, check.whole("n_neighbors", n_neighbors, 2)),
        delta=check.real("delta", delta, 0, 1),
        order=np.arange(n, dtype=np.int64),
        shortlist=np.zeros(n + 1, np.int64),
        members=np.zeros(n + 1, np.int64),
    )


@loop.breed.register
def _breed(state: State, search: Search, step: int, row: int) -> None:
    if step % search.n == 0:
        shuffle(state.order, search.rng)
    first, second = choose_parents(state, state.order[step % search.n], search.rng)
    make_child(search, first, second, row)


@loop.survive.register
def _survive(state: State, search: Search, step: int) -> None:
    survive(state, search.rows.X)


@kernel
def choose_parents(state: State, i: int, rng: Stream) -> tuple[int, int]:
    """One member each of two occupied regions, which are usually neighbours of region i."""
    p = state.partition
    size = list_occupied(state, state.neighbours[i]) if random(rng) < state.delta else 0
    if size < 2:
        size = list_occupied(state, state.order)
    if size < 2:
        return draw_two(len(p.counts), rng)
    a, b = draw_two(size, rng)
    return draw_member(state, state.shortlist[a], rng), draw_member(state, state.shortlist[b], rng)


@kernel
def list_occupied(state: State, regions: Ints) -> int:
    size = 0
    for region in regions:
        state.shortlist[size] = region
        size += state.partition.counts[region] > 0
    return size


@kernel
def draw_member(state: State, region: int, rng: Stream) -> int:
    size = list_equal(state.partition.subspace[:-1], region, state.members)
    return state.members[draw(size, rng)]


@kernel
def survive(state: State, X: Floats) -> None:
    p = state.partition
    child = len(state.order)
    if lower_ideal(p.ideal, p.F[child]):
        measure_parents(p)
    assign(p, child)
    add_child(state.levels, p.F)
    removed = choose(state)
    drop(state.levels, p.F, removed)
    remove(p, removed)
    copy_row(X, child, removed)


@kernel
def choose(state: State) -> int:
    """From the last level's most crowded region, unless that would empty it; else of them all."""
    p = state.partition
    last = last_level(state.levels)
    if last > 0:
        n_last = list_equal(state.levels.level, last, state.members)
        size = list_most_crowded(p, state.members[:n_last], state.shortlist)
        region = largest_pbi_sum(p, state.shortlist[:size])
        if p.counts[region] > 1:
            return worst_member(state, region, n_last == 1)
    most = 0
    for v in range(len(p.counts)):
        most = max(most, p.counts[v])
    size = list_equal(p.counts, most, state.shortlist)
    return worst_member(state, largest_pbi_sum(p, state.shortlist[:size]), True)


@kernel
def list_most_crowded(p: Partition, rows: Ints, regions: Ints) -> int:
    """List the most crowded of these rows' regions, once for each of the rows in them."""
    most = size = 0
    for i in rows:
        count = p.counts[p.subspace[i]]
        if count >= most:
            size = size if count == most else 0
            most = count
            regions[size] = p.subspace[i]
            size += 1
    return size


@kernel
def largest_pbi_sum(p: Partition, regions: Ints) -> int:
    """The one of these regions whose members' PBI values sum highest; on a tie, the lowest."""
    chosen = regions[0]
    tied = False
    for region in regions:
        tied |= region != chosen
    if not tied:
        return chosen
    sums = p.per_vector
    sums[:] = 0.0
    for i in range(len(p.pbi)):
        sums[np.uint64(p.subspace[i])] += p.pbi[i]  # unsigned, so Numba need not allow for -1
    for region in regions:
        if sums[region] > sums[chosen] or (sums[region] == sums[chosen] and region < chosen):
            chosen = region
    return chosen


@kernel
def worst_member(state: State, region: int, deepest_first: bool) -> int:
    """The region's largest PBI, in its deepest level if asked. Ties: the child, or the first."""
    p = state.partition
    level = state.levels.level
    chosen = 0
    key = (-1, 0.0, False)
    for i in state.members[: list_equal(p.subspace, region, state.members)]:
        candidate = (int(level[i]) * deepest_first, p.pbi[i], i == len(level) - 1)
        if candidate > key:
            chosen = i
            key = candidate
    return chosen
