"""DBEA (Asafuddoula, Ray and Sarker 2015), as PlatEMO reads it: dominance, then d2, then d1."""

from typing import NamedTuple

import numpy as np

from ..._checks import Floats, Ints
from ..._compiled import kernel, padded
from ..._compiled.random import random
from ...engine import loop
from ...engine.dominance import BETTER, Comparison, compare, new_comparison, set_parent
from ...engine.search import Search, make_child
from ...scalarize import distances, distances_to_all
from ...subspaces import Partition, copy_row, lower_ideal, new_partition, translate
from ...variation import draw
from .intercepts import Corners, find_intercepts, new_corners, update_corners


class State(NamedTuple):
    partition: Partition  # for its ideal point, vectors and scaling; solution i holds slot i
    comparison: Comparison
    corners: Corners
    held: Floats  # rows d1 and d2, of each slot's holder
    offered: Floats  # the same, of the child
    won: Ints  # scratch: the slots that the child wins


def start(F: Floats, V: Floats, generations: int) -> State:
    n = len(V)
    p = new_partition(F, V, F[:n].min(axis=0), 0.0)
    held = np.zeros((2, n))
    offered = padded(np.zeros((2, n)))
    state = State(
        p, new_comparison(F[:n]), new_corners(F[:n]), held, offered, np.zeros(n, np.int64)
    )
    normalise(state, True)
    return state


@loop.breed.register
def _breed(state: State, search: Search, step: int, row: int) -> None:
    make_child(search, step % search.n, draw(search.n, search.rng), row)


@loop.survive.register
def _survive(state: State, search: Search, step: int) -> None:
    survive(state, search.rows.X, random(search.rng))


@kernel
def survive(state: State, X: Floats, luck: float) -> None:
    """`luck`, from [0, 1), picks among the slots won: that is the first of a random order."""
    p = state.partition
    child = len(state.won)
    n_won = list_slots_won(state)
    new_corner = False
    if n_won and beats_all_somewhere(state.comparison, p.F[child]):  # the rarer one is asked first
        slot = state.won[int(luck * n_won)]
        copy_row(p.F, child, slot)
        copy_row(X, child, slot)
        set_parent(state.comparison, slot, p.F[child])
        new_corner = update_corners(state.corners, p.F, slot)
        state.held[0, slot] = state.offered[0, slot]
        state.held[1, slot] = state.offered[1, slot]
    moved = lower_ideal(p.ideal, p.F[child])  # never by a dominated child
    if moved or new_corner:
        normalise(state, moved)


@kernel
def beats_all_somewhere(c: Comparison, f: Floats) -> bool:
    compare(c, f)
    common = BETTER
    for i in range(c.n):
        common &= c.verdict[i]
    return common == BETTER


@kernel
def list_slots_won(state: State) -> int:
    p = state.partition
    d1 = state.offered[0]
    d2 = state.offered[1]
    n_won = 0
    translate(p, len(state.won))
    distances_to_all(p.y, p.U, d1, d2)
    any_as_near = False
    for v in range(len(state.won)):  # seldom true, and this loop vectorises
        any_as_near |= d2[v] <= state.held[1, v]
    if not any_as_near:
        return 0
    for v in range(len(state.won)):
        if d2[v] <= state.held[1, v] and (d2[v] < state.held[1, v] or d1[v] < state.held[0, v]):
            state.won[n_won] = v
            n_won += 1
    return n_won


@kernel
def normalise(state: State, ideal_moved: bool) -> None:
    """Scale by the intercepts, and measure the holders again if anything changed."""
    p = state.partition
    changed = ideal_moved
    find_intercepts(state.corners, p.F, p.ideal)
    for j in range(len(p.ideal)):
        shrink = 1 / max(state.corners.intercepts[j] - p.ideal[j], 1e-12)
        changed |= shrink != p.shrink[j]
        p.shrink[j] = shrink
    if changed:
        for i in range(len(state.won)):
            translate(p, i)
            state.held[0, i], state.held[1, i] = distances(p.y, p.U, i)
