"""Carrying out one run, and the scores of a final population."""

from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks as check
from .._checks import Floats
from .._version import __version__
from ..indicators import hypervolume_share, igd, nearest_distances, power_mean
from ..optimize import minimize
from ..problems import BENCHMARKS, get_problem
from ..problems.distances import exact_distances
from ..vectors import reference_vectors
from .settings import HEADLINE, Conditions, Run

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


def nadir(problem: str, n_obj: int) -> Floats:
    if problem.startswith("maf"):
        return true_front(problem, n_obj).max(axis=0)
    if problem.startswith("wfg"):
        return np.arange(1, n_obj + 1, dtype=float) * 2
    return np.full(n_obj, 0.5 if problem == "dtlz1" else 1.0)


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


def execute(run: Run, budget: float, conditions: Conditions = HEADLINE) -> Outcome:
    instance = run.problem, run.n_obj
    result = minimize(
        conditions.problem(*instance),
        run.algorithm,
        seed=run.seed,
        generations=run.generations(budget),
        eta_c=conditions.eta_c,
        sbx=conditions.sbx,
        progress=False,
    )
    row = {
        **run._asdict(),
        "n_eval": result.n_eval,
        **distance_scores(result.F, run.problem),
        **nondominated_scores(result.F, run.problem),
        "igd_rays": igd(result.F, ray_targets(*instance), p=1),
        "hv": hypervolume_share(result.F, nadir(*instance)),
        **{f"case_{case}": result.case_counts.get(case, 0) for case in range(1, 6)},
    }
    return Outcome(run, row, result.F, __version__)


def score_fronts(fronts: Iterable[ArrayLike], problem: str, algorithm: str) -> "pd.DataFrame":
    """Score the final populations of your own runs, in rows that join those of `load_results`."""
    import pandas as pd

    problem, rows = check.choice("problem", problem, BENCHMARKS), []
    for number, front in enumerate(fronts, 1):
        F = check.matrix(f"front {number}", front)
        run = Run(str(algorithm), problem, check.objective_count(F.shape[1]), number)
        rows.append(
            run._asdict()
            | distance_scores(F, problem)
            | nondominated_scores(F, problem)
            | exact_scores(F, problem)
        )
    if not rows:
        raise ValueError("there are no fronts to score")
    return pd.DataFrame(rows)
