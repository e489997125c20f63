"""R2-MOEA/D with a part taken out, for notebook 10."""

from ..._compiled import kernel
from ...selection import Contest, challenge, hold_contest, mark_lowest, worst
from ...subspaces import Partition, assign, assign_first, lower_ideal, translate
from .step import State, decide, reassign


class WithoutR2(State):
    """Always removes the worst of all, as Case 5 does."""


class R2Alone(State):
    """Always removes a member of L. It has no cases."""


@decide.register
def _without_r2(state: WithoutR2) -> tuple[int, int]:
    p = state.partition
    child = len(state.V0)
    if lower_ideal(p.ideal, p.F[child]):
        assign_first(p, child)
    assign(p, child)
    return 5, worst(p, None)


@decide.register
def _by_r2_alone(state: R2Alone) -> tuple[int, int]:
    return 0, choose_by_r2_alone(state.partition, state.contest)


@reassign.register
def _reassign(state: R2Alone) -> None:
    assign_first(state.partition, len(state.V0))
    hold_contest(state.partition, state.contest, len(state.V0))


@kernel
def choose_by_r2_alone(p: Partition, contest: Contest) -> int:
    """The member of L furthest from the ideal point. It wins nothing, so the winners stand."""
    child = len(p.F) - 1
    if lower_ideal(p.ideal, p.F[child]):
        hold_contest(p, contest, child)
    challenge(p, contest, child)
    mark_lowest(contest)
    removed = child
    furthest = 0.0
    for i in range(len(p.F)):
        if contest.lowest[i]:
            translate(p, i)
            squares = 0.0
            for value in p.y:
                squares += value * value
            if squares >= furthest:
                removed = i
                furthest = squares
    for v in range(len(contest.winner)):
        if contest.winner[v] == child:
            contest.winner[v] = removed
    return removed
