"""The algorithms by name, and the paper's budgets."""

import inspect
from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

from .. import _checks as check
from ..problems import DTLZ

Rule = Callable[..., Any]  # rule(F, V, ideal) gives the row to remove


class Algorithm(NamedTuple):
    label: str
    module: str  # with start(F, V, generations, **options), and the hooks of `steps`
    preset: dict[str, Any] = {}
    has_cases: bool = False
    takes_constraints: bool = False
    takes_vectors: bool = True
    generational: bool = False  # its brood is always a whole generation
    scales: bool = False  # it copes with objectives of very different ranges

    @property
    def start(self) -> Callable[..., Any]:
        return import_module(f"{__package__}.{self.module}").start

    @property
    def defaults(self) -> dict[str, Any]:
        parameters = inspect.signature(self.start).parameters.values()
        return {p.name: p.default for p in parameters if p.kind is p.KEYWORD_ONLY}


_R2_MOEAD = Algorithm("R2-MOEA/D", "r2_moead", has_cases=True, takes_constraints=True)
_PLUS = {"scale": True, "elite_ranges": True, "theta": "auto"}
ALGORITHMS = {
    "r2-moead": _R2_MOEAD,
    "mombi2": Algorithm("MOMBI-II", "mombi2", generational=True),
    "dbea": Algorithm("DBEA", "dbea", scales=True),
    "moead-pbi": Algorithm("MOEA/D-PBI", "moead"),
    "moeadd": Algorithm("MOEA/DD", "moeadd"),
    "mombi2-platemo": Algorithm(
        "MOMBI-II (PlatEMO)", "mombi2", {"reading": "platemo"}, generational=True
    ),
    "r2-moead-plus": _R2_MOEAD._replace(label="R2-MOEA/D+", preset=_PLUS),
    "r2-free": Algorithm(
        "R2-free", "r2_free", takes_constraints=True, takes_vectors=False, scales=True
    ),
}
OWN_RULE = Algorithm("your rule", "own_rule", takes_constraints=True)
PAPER_ALGORITHMS = tuple(ALGORITHMS)[:5]

PAPER_SIZES = (3, 5, 8, 10, 15)
GENERATIONS = {
    "dtlz1": (400, 600, 750, 1000, 1500),
    "dtlz2": (250, 350, 500, 750, 1000),
    "dtlz3": (1000, 1000, 1000, 1500, 2000),
    "dtlz4": (600, 1000, 1250, 2000, 3000),
    "wfg": (400, 750, 1500, 2000, 3000),
}


def paper_generations(problem: str, n_obj: int) -> int:
    """The budget of the paper's next size up. Problems that it does not have get WFG's."""
    column = min(sum(size < n_obj for size in PAPER_SIZES), len(PAPER_SIZES) - 1)
    return GENERATIONS[problem if problem in DTLZ else "wfg"][column]


def look_up(algorithm: str | Rule, options: dict[str, Any]) -> tuple[Algorithm, dict[str, Any]]:
    """The entry behind a name or a rule, and all its options.

    A name may carry options, as in "r2-moead@theta=2".
    """
    named: dict[str, Any]
    if callable(algorithm):
        name, entry, named = OWN_RULE.label, OWN_RULE, {"rule": algorithm}
    else:
        name, *settings = str(algorithm).lower().split("@")
        entry = ALGORITHMS[check.choice("algorithm", name, ALGORITHMS)]
        named = {key: _value(text) for key, _, text in (s.partition("=") for s in settings)}
    known = entry.defaults
    if unknown := sorted({*named, *options} - set(known)):
        raise ValueError(
            f"{name} has no option {unknown[0]!r}: its own options are {', '.join(known) or 'none'}"
        )
    return entry, known | entry.preset | named | options


def label(algorithm: str) -> str:
    return ALGORITHMS[algorithm].label if algorithm in ALGORITHMS else algorithm


def _value(text: str) -> object:
    for convert in (int, float):
        try:
            return convert(text)
        except ValueError:
            continue
    return {"true": True, "false": False}.get(text, text)
