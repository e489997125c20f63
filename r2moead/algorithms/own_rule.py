"""The paper's loop around a selection rule in plain Python."""

from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from .._checks import Floats, Ints
from ..engine import loop
from ..engine.constraints import restart, worst_violator
from ..engine.loop import tend
from ..engine.search import Search, copy_solution
from ..selection import Decision
from ..subspaces import lower_ideal
from . import r2_moead

UNDECIDED = -1


class OwnRule(NamedTuple):
    paper: r2_moead.State  # keeps the ideal point, and adapts the vectors
    removed: Ints  # one entry: the rule's answer for the present child


def start(F: Floats, V: Floats, generations: int, *, rule: Any = None, fr: float = 0.1) -> OwnRule:
    return OwnRule(r2_moead.start(F, V, generations, fr=fr), np.full(1, UNDECIDED, np.int64))


@loop.needs_python.register
def _needs_python(state: OwnRule, search: Search) -> bool:
    return state.removed[0] == UNDECIDED


@loop.consult.register
def _consult(state: OwnRule, search: Search, options: dict[str, Any]) -> None:
    p = state.paper.partition
    rule = options["rule"]
    V = p.U.T[: len(p.counts)] if state.paper.period else state.paper.V0
    state.removed[0] = _row(rule(p.F.copy(), V.copy(), p.ideal.copy()), search.n)


def _row(answer: object, n: int) -> int:
    row = answer.removed if isinstance(answer, Decision) else answer
    if isinstance(row, bool) or not isinstance(row, Integral) or not 0 <= int(row) <= n:
        raise ValueError(
            f"the rule returned {answer!r}, but must return the row of F to remove: "
            f"one whole number from 0 to {n}, where {n} is the child"
        )
    return int(row)


@loop.survive.register
def _survive(state: OwnRule, search: Search, step: int) -> None:
    lower_ideal(state.paper.partition.ideal, search.rows.F[search.n])
    copy_solution(search.rows, search.n, search.rows, state.removed[0])
    state.removed[0] = UNDECIDED


@tend.register
def _tend(state: OwnRule, search: Search, step: int) -> None:
    tend(state.paper, search, step)


@restart.register
def _restart(state: OwnRule, search: Search) -> None:
    restart(state.paper, search)


@worst_violator.register
def _worst_violator(state: OwnRule, search: Search) -> int:
    return worst_violator(state.paper, search)
