"""What the engine is told: an algorithm, and all else that decides a run."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from .._checks import Floats

if TYPE_CHECKING:  # the catalogue of algorithms must load without Numba
    from ..problems import Problem

Rule = Callable[..., Any]  # rule(F, V, ideal) gives the row to remove


class Algorithm(NamedTuple):
    label: str
    module: str  # with start(F, V, generations, **options), and the hooks of `loop`
    preset: dict[str, Any] = {}
    has_cases: bool = False
    takes_constraints: bool = False
    takes_vectors: bool = True
    generational: bool = False  # its brood is always a whole generation
    scales: bool = False  # it copes with objectives of very different ranges
    unsaved: tuple[str, ...] = ()  # fields of its state that a checkpoint can do without

    @property
    def start(self) -> Callable[..., Any]:
        return import_module(self.module).start

    @property
    def defaults(self) -> dict[str, Any]:
        parameters = inspect.signature(self.start).parameters.values()
        return {p.name: p.default for p in parameters if p.kind is p.KEYWORD_ONLY}


class Plan(NamedTuple):
    """Everything that decides a run's result."""

    problem: Problem
    algorithm: Algorithm
    options: dict[str, Any]
    V: Floats
    generations: int
    seed: int
    eta_c: float
    eta_m: float
    sbx: str
    batch: int
    initial: Floats  # the first rows of the population; there may be none
    history: bool | int
    on_failure: str
