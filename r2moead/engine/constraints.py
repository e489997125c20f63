"""Feasibility first, around any steady-state algorithm that can `restart`.

The rule is that of the constrained MOEA/DD (Li, Deb, Zhang and Kwong 2015). The algorithm inside
only ever selects among feasible solutions, so no other can set its ideal point or its ranges.
"""

from typing import Any, NamedTuple

from .._compiled import first_largest, generic, kernel
from ..variation import draw_two
from .loop import breed, consult, needs_python, survive, tend
from .search import Search, copy_solution, make_child


class Constrained(NamedTuple):
    inner: Any


@generic
def restart(state: Any, search: Search) -> None:
    """Forget the past, and take the present population as the first."""


@generic
def worst_violator(state: Any, search: Search) -> int:
    """Who goes while some parent is infeasible. By default, the largest violation."""
    return first_largest(search.rows.CV[: search.n + 1])


@kernel
def feasible(search: Search, n_rows: int) -> bool:
    violators = 0
    for i in range(n_rows):
        violators += search.rows.CV[i] > 0
    return violators == 0


@kernel
def tournament(search: Search) -> int:
    a, b = draw_two(search.n, search.rng)
    return b if search.rows.CV[b] < search.rows.CV[a] else a


@kernel
def breed_by_violation(search: Search, row: int) -> None:
    make_child(search, tournament(search), tournament(search), row)


@generic
def breed_infeasible(state: Any, search: Search, row: int) -> None:
    """Make a child while some parent is infeasible."""
    breed_by_violation(search, row)


@breed.register
def _breed(state: Constrained, search: Search, step: int, row: int) -> None:
    if feasible(search, search.n):
        breed(state.inner, search, step, row)
    else:
        breed_infeasible(state.inner, search, row)


@survive.register
def _survive(state: Constrained, search: Search, step: int) -> None:
    if feasible(search, search.n + 1):
        survive(state.inner, search, step)
    elif not feasible(search, search.n):  # else the child alone violates, and is dropped
        copy_solution(search.rows, search.n, search.rows, worst_violator(state.inner, search))
        if feasible(search, search.n):
            restart(state.inner, search)


@tend.register
def _tend(state: Constrained, search: Search, step: int) -> None:
    if feasible(search, search.n):
        tend(state.inner, search, step)


@needs_python.register
def _needs_python(state: Constrained, search: Search) -> bool:
    return feasible(search, search.n + 1) and needs_python(state.inner, search)


@consult.register
def _consult(state: Constrained, search: Search, options: dict[str, Any]) -> None:
    consult(state.inner, search, options)
