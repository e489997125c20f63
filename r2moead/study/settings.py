"""Which runs a study consists of, and what they all have in common."""

import inspect
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from .. import _checks as check
from ..algorithms import PAPER_ALGORITHMS, PAPER_SIZES, paper_generations
from ..algorithms.catalogue import ALGORITHMS, Rule
from ..indicators import MAX_HV_OBJECTIVES
from ..optimize import minimize
from ..problems import PROBLEMS, Problem, get_problem
from ..problems.records import RECORDS, known_name
from ..vectors import reference_vectors

PAPER_RUNS = 21
QUICK_RUNS = 5
QUICK_BUDGET = 0.05  # the share of the usual generations
MAX_RUNS = 1000
# The variant was designed on these instances alone, and the ablations use them too.
DESIGN_PROBLEMS = ("dtlz1", "dtlz2", "wfg1", "wfg4", "wfg9")
DESIGN_SIZES = (3, 8)


class Run(NamedTuple):
    algorithm: str
    problem: str
    n_obj: int
    seed: int  # the run's number, from 1: nothing else decides its result

    def generations(self, budget: float) -> int:
        return round(budget * paper_generations(self.problem, self.n_obj))


class Conditions(NamedTuple):
    """What a user may choose for all the runs of one study. The defaults made Tables 2 and 3."""

    eta_c: float = 30.0
    wfg_k_factor: int = 2  # WFG has k = wfg_k_factor (m - 1) position variables
    wfg_l: int = 20  # and l distance variables
    sbx: str = "clipped"

    def problem(self, name: str, n_obj: int) -> Problem:
        if RECORDS[name].wfg_sizes:
            return get_problem(name, n_obj, k=self.wfg_k_factor * (n_obj - 1), l=self.wfg_l)
        return get_problem(name, n_obj)


DEFAULTS = Conditions()
# What a row says of its run's budget and settings. They are numbers, as all other columns but the
# two names are, so that a mean over a group of rows can be taken.
SETTING_COLUMNS = [
    "pop_size",
    "generations",
    "n_var",
    "n_position",
    "eta_c",
    "eta_m",
    "sbx_share",
    "sbx_bounded",
]


def as_columns(settings: Mapping[str, Any]) -> dict[str, Any]:
    """The setting columns of a row, from settings like those of a `Result`."""
    columns = {name: settings[name] for name in SETTING_COLUMNS if settings.get(name) is not None}
    if "sbx" in settings:
        columns["sbx_share"] = 1.0 if settings["sbx"] == "every" else 0.5
        columns["sbx_bounded"] = int(settings["sbx"] == "bounded")
    return columns


@cache
def population_size(n_obj: int) -> int:
    return len(reference_vectors(n_obj))


def shared_settings(quick: bool, conditions: Conditions = DEFAULTS) -> dict[str, Any]:
    """What must be equal for two runs to belong in one study."""
    settings: dict[str, Any] = {"budget": QUICK_BUDGET if quick else 1.0} | conditions._asdict()
    settings["eta_m"] = inspect.signature(minimize).parameters["eta_m"].default
    for algorithm in PAPER_ALGORITHMS:
        defaults = ALGORITHMS[algorithm].defaults
        for name in ("theta", "fr", "n_neighbors", "delta"):
            if name in defaults:
                settings[f"{algorithm} {name}"] = defaults[name]
    return settings


def entrants(algorithms: Iterable[str | Rule] | Rule | None) -> dict[str, str | Rule]:
    """What `minimize` is given, by the name under which its runs are stored."""
    found: dict[str, str | Rule] = {}
    for algorithm in listed("algorithms", algorithms, PAPER_ALGORITHMS):
        if not callable(algorithm):
            name = "".join(str(algorithm).lower().split())
            found[name] = name
            continue
        name = getattr(algorithm, "__name__", "")
        if not name.isidentifier():
            raise ValueError(
                f"a rule goes by its __name__, and {algorithm!r} has none that can name a file: "
                'define it with def, or set rule.__name__ = "my_rule"'
            )
        others = {other.lower() for other in found if found[other] is not algorithm}
        if name.lower() in others | ALGORITHMS.keys():
            raise ValueError(f"another algorithm is called {name} too: rename your rule")
        found[name] = algorithm
    return found


def plan(
    problems: Iterable[str] | None,
    objectives: Iterable[int] | None,
    algorithms: Iterable[str | Rule] | None,
    runs: int,
) -> list[Run]:
    """Seed by seed, so that a study stopped early has some runs of everything."""
    names = [known_name(name) for name in listed("problems", problems, PROBLEMS)]
    what = "the number of objectives in a study, which stores hypervolumes,"
    given = listed("objectives", objectives, PAPER_SIZES)
    sizes = [check.whole(what, m, 2, MAX_HV_OBJECTIVES) for m in given]
    cells = dict.fromkeys(product(names, sizes, entrants(algorithms)))  # each once
    seeds = range(1, check.whole("runs", runs, 1, MAX_RUNS) + 1)
    return [Run(algorithm, name, m, seed) for seed in seeds for name, m, algorithm in cells]


def listed(name: str, given: Any, default: Iterable[Any]) -> list[Any]:
    if given is None:
        return list(default)
    values = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not values:
        raise ValueError(f"{name} is empty: leave it out to get the paper's")
    return values
