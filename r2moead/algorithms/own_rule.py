"""The paper's loop around a selection rule in plain Python."""

from typing import Any, NamedTuple

import numpy as np

from .._checks import Floats, Ints
from ..engine import loop
from ..engine.constraints import restart, worst_violator
from ..engine.loop import tend
from ..engine.search import Search, copy_solution
from ..engine.transcript import ask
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
    V = p.U.T[: len(p.counts)] if state.paper.period else state.paper.V0
    state.removed[0] = ask(options["rule"], p.F, V, p.ideal)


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
