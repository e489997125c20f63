"""The algorithms by name, and the default budgets. `--help` reads this, so it loads no Numba."""

from typing import Any

import numpy as np

from .. import _checks as check
from .._checks import Floats
from ..engine.plan import Algorithm, Rule


def _entry(label: str, module: str, **traits: Any) -> Algorithm:
    """The module is imported only when the algorithm is used."""
    return Algorithm(label, f"{__package__}.{module}", **traits)


_R2_MOEAD = _entry("R2-MOEA/D", "r2_moead", has_cases=True, takes_constraints=True)
_MOMBI2 = _entry("MOMBI-II", "mombi2", generational=True, unsaved=("asf", "block_best"))
_R2_FREE = _entry(
    "R2-free",
    "r2_free",
    takes_constraints=True,
    takes_vectors=False,
    scales=True,
    unsaved=("fan",),
)
_GUARDS = {"cap_tilt": True, "early_tilt": True, "volume": True, "explore": True}
_PLUS = {"scale": True, "elite_ranges": True, "theta": "auto"}
ALGORITHMS = {
    "r2-moead": _R2_MOEAD,
    "mombi2": _MOMBI2,
    "dbea": _entry("DBEA", "dbea", scales=True),
    "moead-pbi": _entry("MOEA/D-PBI", "moead", unsaved=("neighbours", "nearby")),
    "moeadd": _entry("MOEA/DD", "moeadd", unsaved=("neighbours", "members")),
    "mombi2-platemo": _MOMBI2._replace(label="MOMBI-II (PlatEMO)", preset={"reading": "platemo"}),
    "r2-moead-plus": _R2_MOEAD._replace(label="R2-MOEA/D+", preset=_PLUS),
    "r2-free": _R2_FREE,
    "r2-free-plus": _R2_FREE._replace(label="R2-free+", preset=_GUARDS),
}
OWN_RULE = _entry("your rule", "own_rule", takes_constraints=True)
RECOMMENDED = "r2-free-plus"  # for a problem of one's own
NEAR_AN_AXIS = 0.95  # the cosine of 18 degrees
PAPER_ALGORITHMS = ("r2-moead", "mombi2", "dbea", "moead-pbi", "moeadd")
PAPER_SIZES = (3, 5, 8, 10, 15)  # the numbers of objectives


def paper_generations(problem: str, n_obj: int) -> int:
    """The generations that we assume for the paper's runs.

    Parameters
    ----------
    problem : str
        A benchmark's name. Any other name gets WFG's budget.
    n_obj : int
        A number of objectives that the paper does not have gets the budget of its next size up.

    Returns
    -------
    int

    Examples
    --------
    >>> paper_generations("dtlz2", 3)
    250
    """
    from ..problems.records import RECORDS, WFG_BUDGET

    budgets = RECORDS[problem].generations if problem in RECORDS else WFG_BUDGET
    for size, generations in zip(PAPER_SIZES, budgets, strict=True):
        if n_obj <= size:
            return generations
    return budgets[-1]


def look_up(
    algorithm: str | Rule, options: dict[str, Any], V: Floats | None
) -> tuple[Algorithm, dict[str, Any]]:
    """The entry behind a name or a rule, and all its options, for the user's vectors if any.

    A name may carry options, as in "r2-moead@theta=2".
    """
    named: dict[str, Any]
    if callable(algorithm):
        name = OWN_RULE.label
        entry = OWN_RULE
        named = {"rule": algorithm}
    else:
        name, *settings = str(algorithm).lower().split("@")
        entry = ALGORITHMS[check.choice("algorithm", name, ALGORITHMS)]
        named = {}
        for setting in settings:
            key, _, text = setting.partition("=")
            named[key] = _value(text)
    check.options(name, named | options, entry.defaults)
    defaults = entry.defaults | entry.preset
    if "fr" in defaults and V is not None and _covers_only_a_part(V):
        defaults["fr"] = 0  # their ranges are not the front's, so adapting would feed on itself
    return entry, defaults | named | options


def default_algorithm(is_own: bool, options: dict[str, Any], V: Floats | None) -> str:
    """Objectives in unknown units are scaled. That goes by the ranges that adapting measures."""
    _, papers = look_up("r2-moead", options, V)
    return "r2-moead-plus" if is_own and papers["fr"] else "r2-moead"


def _covers_only_a_part(V: Floats) -> bool:
    cosines = V / np.linalg.norm(V, axis=1, keepdims=True)
    return cosines.max(axis=0).min() < NEAR_AN_AXIS


def label(algorithm: str) -> str:
    """An algorithm's name as it is printed.

    Parameters
    ----------
    algorithm : str
        A name as `minimize` takes it. An unknown one is given back as it is.

    Returns
    -------
    str

    Examples
    --------
    >>> label("moeadd")
    'MOEA/DD'
    """
    return ALGORITHMS[algorithm].label if algorithm in ALGORITHMS else algorithm


def _value(text: str) -> object:
    for convert in (int, float):
        try:
            return convert(text)
        except ValueError:
            continue
    return {"true": True, "false": False}.get(text, text)
