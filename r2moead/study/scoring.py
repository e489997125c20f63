"""Carrying out one run, and the scores of a final population."""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks as check
from .._checks import Floats
from .._version import __version__
from ..algorithms.catalogue import Rule
from ..engine.result import Result
from ..files.reading import read_fronts
from ..indicators import MAX_HV_OBJECTIVES, hypervolume_share, igd, nearest_distances, power_mean
from ..optimize import minimize
from ..problems import get_problem
from ..problems.records import RECORDS, exact_distances, known_name
from ..vectors import reference_vectors
from .settings import DEFAULTS, Conditions, Run, as_columns

if TYPE_CHECKING:
    import pandas as pd


class Outcome(NamedTuple):
    run: Run
    row: dict[str, Any]
    F: Floats
    version: str  # of the package that ran it, which on a cluster may be another


@lru_cache(maxsize=80)
def true_front(problem: str, n_obj: int) -> Floats:
    return get_problem(problem, n_obj).pareto_front()


@lru_cache(maxsize=80)
def ray_targets(problem: str, n_obj: int) -> Floats:
    """Where the run's own vectors meet the front."""
    return get_problem(problem, n_obj).pareto_front(reference_vectors(n_obj))


@lru_cache(maxsize=80)
def nadir(problem: str, n_obj: int) -> Floats:
    return RECORDS[problem].nadir(n_obj)


def distance_scores(F: Floats, problem: str) -> dict[str, float]:
    both_ways = nearest_distances(F, true_front(problem, F.shape[1]))
    gd_2, igd_2 = (power_mean(distances, 2) for distances in both_ways)
    delta_1 = max(power_mean(distances, 1) for distances in both_ways)
    return {"delta_2": max(gd_2, igd_2), "delta_1": delta_1, "gd": gd_2, "igd": igd_2}


def nondominated_scores(F: Floats, problem: str) -> dict[str, float]:
    """Delta_p of the members that no other dominates. Equal members all count."""
    import moocore

    scores = distance_scores(F[moocore.is_nondominated(F, keep_weakly=True)], problem)
    return {"delta_2_nd": scores["delta_2"], "delta_1_nd": scores["delta_1"]}


def exact_scores(F: Floats, problem: str) -> dict[str, float]:
    """The mean distance to the front itself, not to a sample of it, where its shape allows."""
    distances = exact_distances(problem, F)
    return {} if distances is None else {"exact_distance": float(distances.mean())}


def execute(
    run: Run,
    budget: float,
    conditions: Conditions = DEFAULTS,
    rules: Mapping[str, Rule] | None = None,
) -> Outcome:
    result = minimize(
        conditions.problem(run.problem, run.n_obj),
        (rules or {}).get(run.algorithm, run.algorithm),
        seed=run.seed,
        generations=run.generations(budget),
        eta_c=conditions.eta_c,
        sbx=conditions.sbx,
        progress=False,
    )
    row = run._asdict() | _scores(result.F, run.problem) | _counts(result)
    return Outcome(run, row, result.F, __version__)


def _scores(F: Floats, problem: str) -> dict[str, float]:
    n_obj = F.shape[1]
    scores = distance_scores(F, problem) | nondominated_scores(F, problem)
    scores["igd_rays"] = igd(F, ray_targets(problem, n_obj), p=1)
    if n_obj <= MAX_HV_OBJECTIVES:
        scores["hv"] = hypervolume_share(F, nadir(problem, n_obj))
    return scores | exact_scores(F, problem)


def _counts(result: Result) -> dict[str, int]:
    cases = {f"case_{case}": result.case_counts.get(case, 0) for case in range(1, 6)}
    return {"n_eval": result.n_eval} | cases


def score_fronts(
    fronts: Iterable[ArrayLike | Result], problem: str, algorithm: str
) -> pd.DataFrame:
    """Score runs of your own on a test problem, in rows that join those of `load_results`.

    Parameters
    ----------
    fronts : iterable of array_like, pandas.DataFrame or result
        Each run's final objectives, a row per solution. A data frame is read as by `read_fronts`,
        and may hold several runs. A result, ours or pymoo's, gives its final population, its seed
        and its budget. Other fronts are numbered from 1, and their budget is unknown.
    problem : str
        A name that `get_problem` knows.
    algorithm : str
        The name for these runs in a table.

    Returns
    -------
    pandas.DataFrame
        A row per run, with `delta_2`, `delta_1`, `gd`, `igd`, `igd_rays`, the two `_nd` scores
        and, up to 31 objectives, `hv`. Where the front is a simplex, a sphere or an ellipsoid,
        `exact_distance` is the mean distance to the front itself. A run without a seed gets
        a `checksum` of its front, by which `compare` knows it.

    Examples
    --------
    >>> rows = score_fronts([[[0, 1], [1, 0]], [[0, 2], [2, 0]]], "dtlz2", "mine")
    >>> rows["gd"].round(6).tolist()
    [0.0, 1.0]
    """
    import pandas as pd

    problem = known_name(problem)
    if isinstance(fronts, pd.DataFrame) or hasattr(fronts, "F"):
        fronts = [fronts]  # type: ignore[list-item]
    runs: list[Any] = []
    for given in fronts:
        runs += read_fronts(given) if isinstance(given, pd.DataFrame) else [given]
    rows = []
    for number, front in enumerate(runs, 1):
        name = f"front {number}"
        facts = {}
        if hasattr(front, "F"):
            facts = _facts(front, name, problem)
            front = _final_population(front)
        F = check.matrix(name, front)
        if "seed" not in facts:
            facts["checksum"] = zlib.crc32(F[np.lexsort(F.T)].tobytes())
        run = Run(str(algorithm), problem, check.objective_count(F.shape[1]), number)
        rows.append(run._asdict() | _scores(F, problem) | facts)
    if not rows:
        raise ValueError("there are no fronts to score")
    return pd.DataFrame(rows)


def _final_population(result: Any) -> Floats:
    """pymoo's `F` holds only its pick of the best, and ours are scored whole."""
    is_a_pick = getattr(result, "pop", None) is not None and result.archive is None
    return result.pop.get("F") if is_a_pick else result.F


def _facts(result: Any, name: str, problem: str) -> dict[str, Any]:
    """What a result, ours or pymoo's, knows of its run."""
    ran_on = ""
    facts: dict[str, Any] = {}
    if result.F is None:
        raise ValueError(f"{name} is a result without solutions: pymoo found no feasible one")
    if isinstance(result, Result):
        ran_on = str(result.settings.get("problem"))
        facts = {"seed": result.seed} | _counts(result) | as_columns(result.settings)
    elif algorithm := getattr(result, "algorithm", None):
        ran_on = result.problem.name()
        facts = {"seed": algorithm.seed, "n_eval": algorithm.evaluator.n_eval}
        facts["n_var"] = result.problem.n_var
        if size := getattr(algorithm, "pop_size", None):  # pymoo counts the first population too
            facts |= {"pop_size": size, "generations": facts["n_eval"] // size - 1}
    if ran_on.lower() != problem and ran_on.lower() in RECORDS:
        raise ValueError(f"{name} was made on {ran_on.lower()}, not on {problem}")
    return {key: value for key, value in facts.items() if value is not None}
