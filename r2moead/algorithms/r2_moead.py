"""R2-MOEA/D: Algorithm 2 as a step of the loop, and the adaptation of the vectors."""

from typing import NamedTuple

import numpy as np

from .. import _checks as check
from .._checks import Floats
from .._compile import generic, kernel
from ..scalarize import THETA
from ..selection import Contest, choose, new_contest
from ..subspaces import Partition, assign_first, copy_row, lower_ideal, new_partition, remove
from ..vectors import adapt
from .constraints import restart, worst_violator
from .levels import is_dominated
from .search import Search
from .steps import survive, tend


class State(NamedTuple):
    partition: Partition
    contest: Contest
    V0: Floats
    scale: bool
    elite_ranges: bool
    period: int  # steps between adaptations; 0 for none
    ranges: Floats  # scratch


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
    from .ablations import R2Alone, WithoutR2  # they build on this file

    rules = {"hybrid": State, "no-r2": WithoutR2, "r2-only": R2Alone}
    n, fr = len(V), check.real("fr", fr, 0, 1)
    if theta == "auto":
        theta = np.sqrt(2 * (V.shape[1] - 1))
    state = rules[check.choice("rule", rule, rules)](
        partition=new_partition(F, V, F[:n].min(axis=0), check.real("theta", theta, 0)),
        contest=new_contest(V),
        V0=V,
        scale=check.flag("scale", scale),
        elite_ranges=check.flag("elite_ranges", elite_ranges),
        period=max(round(fr * generations * n), 1) if fr else 0,
        ranges=np.zeros(V.shape[1]),
    )
    refit(state, state.scale, False)
    return state


@generic
def decide(state: State) -> tuple[int, int]:
    """The case, and the row to remove."""
    return choose(state.partition, state.contest)


@generic
def reassign(state: State) -> None:
    assign_first(state.partition, len(state.V0))


@survive.register
def _survive(state: State, search: Search, step: int) -> None:
    case, removed = decide(state)
    remove(state.partition, removed)
    copy_row(search.rows.X, search.n, removed)
    search.case_counts[case] += 1
    if len(search.cases):
        search.cases[step] = case


@tend.register
def _tend(state: State, search: Search, step: int) -> None:
    if state.period and (step + 1) % state.period == 0:  # Algorithm 2, steps 27-30
        refit(state, True, state.elite_ranges)


@kernel
def refit(state: State, to_ranges: bool, of_elite: bool) -> None:
    """Fit the vectors, or else the scales, to the population's ranges; then assign everyone."""
    p = state.partition
    if to_ranges:
        measure_ranges(p.F[:-1], p.ideal, of_elite, state.ranges)
        if state.scale:
            for j in range(len(p.shrink)):
                p.shrink[j] = 1 / state.ranges[j]
        else:
            adapt(state.V0, state.ranges, p.U)
    reassign(state)


@kernel
def measure_ranges(F: Floats, ideal: Floats, of_elite: bool, ranges: Floats) -> None:
    """The maximum of F, or of its non-dominated rows, minus the ideal point; kept above zero."""
    ranges[:] = widest = 0.0
    for i in range(len(F)):
        if not (of_elite and is_dominated(F, i)):
            for j in range(len(ideal)):
                ranges[j] = max(ranges[j], F[i, j] - ideal[j])
                widest = max(widest, ranges[j])
    for j in range(len(ideal)):
        ranges[j] = max(ranges[j], 1e-12 * widest) if widest > 1e-100 else 1.0


@kernel
def reset_ideal(p: Partition, n_solutions: int) -> None:
    for j in range(len(p.ideal)):
        p.ideal[j] = p.F[0, j]
    for i in range(n_solutions):
        lower_ideal(p.ideal, p.F[i])


@restart.register
def _restart(state: State, search: Search) -> None:
    reset_ideal(state.partition, search.n)
    refit(state, state.scale, False)


@worst_violator.register
def _worst_violator(state: State, search: Search) -> int:
    """The largest violation in a shared subspace; if every violator is alone, of them all."""
    p, CV = state.partition, search.rows.CV
    reset_ideal(p, search.n + 1)
    assign_first(p, search.n + 1)
    chosen, key = 0, (False, 0.0)
    for i in range(search.n + 1):
        candidate = (p.counts[p.subspace[i]] > 1, CV[i])
        if CV[i] > 0 and candidate >= key:
            chosen, key = i, candidate
    return chosen
