"""R2-MOEA/D (Algorithm 1), with the switches that notebook 10 turns."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from .. import _checks as check
from .._checks import Floats, Ints
from .._compile import compiled, kernel
from ..scalarize import THETA
from ..selection import Contest, challenge, choose, hold_contest, mark_lowest, new_contest, worst
from ..subspaces import (
    Partition,
    assign,
    assign_first,
    copy_row,
    lower_ideal,
    new_partition,
    remove,
    translate,
)
from ..variation import draw_two
from ..vectors import adapt, objective_ranges
from .levels import nondominated
from .search import Search, make_child

RULES = ("hybrid", "no-r2", "r2-only")
HYBRID, NO_R2, R2_ONLY = range(3)


class State(NamedTuple):
    partition: Partition
    contest: Contest
    V0: Floats
    rule: int
    scale: bool
    elite_ranges: bool
    period: int  # steps between adaptations; 0 for none
    case_counts: Ints  # indexed by case; "r2-only" has no cases and counts under 0
    cases: NDArray[np.int8]  # of each step; empty unless a history is kept


def start(
    F: Floats,
    V: Floats,
    generations: int,
    *,
    theta: float | str = THETA,
    fr: float = 0.1,
    rule: str = "hybrid",
    scale: bool = False,
    elite_ranges: bool = False,
) -> State:
    """`fr` is the share of the budget between adaptations, or 0 for none.

    `rule` "no-r2" always removes the worst of all, and "r2-only" always a member of L.
    With `scale`, adapting divides the objectives by their ranges and leaves the vectors alone.
    With `elite_ranges`, those are the ranges of the non-dominated members only.
    `theta="auto"` is sqrt(2 (m - 1)): below sqrt(m - 1), PBI gives up a linear front's corners.
    """
    n, fr = len(V), check.real("fr", fr, 0, 1)
    if theta == "auto":
        theta = np.sqrt(2 * (V.shape[1] - 1))
    state = State(
        partition=new_partition(F, V, F[:n].min(axis=0), check.real("theta", theta, 0)),
        contest=new_contest(V),
        V0=V,
        rule=RULES.index(check.choice("rule", rule, RULES)),
        scale=check.flag("scale", scale),
        elite_ranges=check.flag("elite_ranges", elite_ranges),
        period=max(round(fr * generations * n), 1) if fr else 0,
        case_counts=np.zeros(6, np.int64),
        cases=np.zeros(0, np.int8),
    )
    if scale:
        adapt_to(state, F[:n])
    reassign(state)
    return state


@compiled
def advance(state: State, search: Search, rng: Generator, first: int, last: int) -> None:
    n = len(state.V0)
    for step in range(first * n, last * n):
        take_step(state, search, rng, step)
        if state.period and (step + 1) % state.period == 0:  # Algorithm 2, steps 27-30
            population = search.F[:n]
            adapt_to(state, nondominated(population) if state.elite_ranges else population)
            reassign(state)


@kernel
def take_step(state: State, search: Search, rng: Generator, step: int) -> None:
    n = len(state.V0)
    first, second = draw_two(n, rng)
    make_child(search, first, second, rng)
    if state.rule == HYBRID:
        case, removed = choose(state.partition, state.contest)
    elif state.rule == NO_R2:
        case, removed = 5, choose_without_r2(state.partition)
    else:
        case, removed = 0, choose_by_r2_alone(state.partition, state.contest)
    remove(state.partition, removed)
    copy_row(search.X, n, removed)
    state.case_counts[case] += 1
    if len(state.cases):
        state.cases[step] = case


@compiled
def adapt_to(state: State, F: Floats) -> None:
    """Fit the vectors, or else the scales, to the ranges of F."""
    p = state.partition
    ranges = objective_ranges(F, p.ideal)
    V = adapt(state.V0, ranges)
    for j in range(len(ranges)):
        if state.scale:
            p.shrink[j] = 1 / ranges[j]
        else:
            for v in range(len(V)):
                p.U[j, v] = V[v, j]


@compiled
def reassign(state: State) -> None:
    assign_first(state.partition, len(state.V0))
    if state.rule == R2_ONLY:
        hold_contest(state.partition, state.contest, len(state.V0))


@kernel
def choose_without_r2(p: Partition) -> int:
    child = len(p.F) - 1
    if lower_ideal(p.ideal, p.F[child]):
        assign_first(p, child)
    assign(p, child)
    return worst(p, None)


@kernel
def choose_by_r2_alone(p: Partition, contest: Contest) -> int:
    """The member of L furthest from the ideal point. It wins nothing, so the winners stand."""
    child = len(p.F) - 1
    if lower_ideal(p.ideal, p.F[child]):
        hold_contest(p, contest, child)
    challenge(p, contest, child)
    mark_lowest(contest)
    removed, furthest = child, 0.0
    for i in range(len(p.F)):
        if contest.lowest[i]:
            translate(p, i)
            squares = 0.0
            for value in p.y:
                squares += value * value
            if squares >= furthest:
                removed, furthest = i, squares
    for v in range(len(contest.winner)):
        if contest.winner[v] == child:
            contest.winner[v] = removed
    return removed
