"""The algorithms by name, and the paper's budgets."""

import inspect
from types import ModuleType
from typing import Any, NamedTuple

from .. import _checks as check
from ..problems import DTLZ
from . import dbea, moead, moeadd, mombi2, r2_moead


class Algorithm(NamedTuple):
    label: str
    module: ModuleType  # with start(F, V, generations, **options) and advance(...)
    preset: dict[str, Any]


ALGORITHMS = {
    "r2-moead": Algorithm("R2-MOEA/D", r2_moead, {}),
    "mombi2": Algorithm("MOMBI-II", mombi2, {}),
    "dbea": Algorithm("DBEA", dbea, {}),
    "moead-pbi": Algorithm("MOEA/D-PBI", moead, {}),
    "moeadd": Algorithm("MOEA/DD", moeadd, {}),
    "mombi2-platemo": Algorithm("MOMBI-II (PlatEMO)", mombi2, {"reading": "platemo"}),
    "r2-moead-plus": Algorithm(
        "R2-MOEA/D+", r2_moead, {"scale": True, "elite_ranges": True, "theta": "auto"}
    ),
}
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


def look_up(algorithm: str, options: dict[str, Any]) -> tuple[ModuleType, dict[str, Any]]:
    """The code and options behind a name. A name may carry options, as in "r2-moead@theta=2"."""
    name, *settings = str(algorithm).lower().split("@")
    entry = ALGORITHMS[check.choice("algorithm", name, ALGORITHMS)]
    named = {key: _value(text) for key, _, text in (s.partition("=") for s in settings)}
    options = entry.preset | named | options
    parameters = inspect.signature(entry.module.start).parameters.values()
    known = [p.name for p in parameters if p.kind is p.KEYWORD_ONLY]
    if unknown := sorted(set(options) - set(known)):
        raise ValueError(
            f"{name} has no option {unknown[0]!r}: its own options are {', '.join(known) or 'none'}"
        )
    return entry.module, options


def label(algorithm: str) -> str:
    return ALGORITHMS[algorithm].label if algorithm in ALGORITHMS else algorithm


def _value(text: str) -> object:
    for convert in (int, float):
        try:
            return convert(text)
        except ValueError:
            continue
    return {"true": True, "false": False}.get(text, text)
