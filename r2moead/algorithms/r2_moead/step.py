"""Algorithm 2 as a step of the loop, and the adaptation of the vectors."""

from typing import NamedTuple

from ..._checks import Floats
from ..._compiled import generic, kernel
from ...engine.constraints import restart, worst_violator
from ...engine.dominance import is_dominated
from ...engine.loop import survive, tend
from ...engine.search import Search
from ...selection import Contest, choose
from ...subspaces import Partition, assign_first, copy_row, lower_ideal, remove
from ...vectors import adapt


class State(NamedTuple):
    partition: Partition
    contest: Contest
    V0: Floats
    scale: bool
    elite_ranges: bool
    period: int  # steps between adaptations; 0 for none
    units: Floats  # of each objective, beside the widest's; 1 unless it is tiny from the start
    ranges: Floats  # scratch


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
        measure_ranges(p.F[:-1], p.ideal, of_elite, state.units, state.ranges)
        if state.scale:
            for j in range(len(p.shrink)):
                p.shrink[j] = 1 / state.ranges[j]
        else:
            adapt(state.V0, state.ranges, p.U)
    reassign(state)


@kernel
def measure_ranges(F: Floats, ideal: Floats, of_elite: bool, units: Floats, ranges: Floats) -> None:
    """The maximum of F, or of its non-dominated rows, minus the ideal point; kept above zero."""
    ranges[:] = 0.0
    widest = 0.0
    for i in range(len(F)):
        if not (of_elite and is_dominated(F, i)):
            for j in range(len(ideal)):
                ranges[j] = max(ranges[j], F[i, j] - ideal[j])
                widest = max(widest, ranges[j])
    for j in range(len(ideal)):
        ranges[j] = max(ranges[j], 1e-12 * widest * units[j]) if widest > 1e-100 else 1.0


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
    p = state.partition
    CV = search.rows.CV
    reset_ideal(p, search.n + 1)
    assign_first(p, search.n + 1)
    chosen = 0
    key = (False, 0.0)
    for i in range(search.n + 1):
        candidate = (p.counts[p.subspace[i]] > 1, CV[i])
        if CV[i] > 0 and candidate >= key:
            chosen = i
            key = candidate
    return chosen
