"""What a run gives back."""

from __future__ import annotations

import warnings
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _checks as check
from .._checks import Floats, Ints
from ..problems import Problem

MAX_HISTORY_BYTES = 2 * 10**9


@dataclass(frozen=True, eq=False)
class History:
    generations: Ints  # when each snapshot was taken; 0 is the initial population
    X: Floats = field(repr=False)  # snapshots x N x variables
    F: Floats = field(repr=False)  # snapshots x N x objectives
    cases: NDArray[np.int8] = field(repr=False)  # R2-MOEA/D's case at every step; else empty


@dataclass(frozen=True, eq=False)
class Result:
    """What `minimize` returns.

    Attributes
    ----------
    X : ndarray
        The variables of the whole final population, a row each. Dominated and infeasible members
        are included; `best` leaves them out.
    F : ndarray
        Their objectives, with the problem's own signs. NaN where an infeasible member has none.
    n_eval : int
        The evaluations made, failed ones included.
    case_counts : dict of int to int
        R2-MOEA/D's steps in each of Cases 1 to 5. Empty for other algorithms.
    seed : int
        It repeats the run, also when none was given.
    history : History or None
        If it was asked for: `generations`, and `X` and `F` at each; and each step's `cases`.
    CV : ndarray
        Each member's violation of the constraints, which is 0 if it is feasible.
    n_failed : int
        The evaluations that failed, and were skipped.
    signs : ndarray
        -1 for each objective to be maximised, and else 1.
    settings : dict
        The problem's name and sizes, the population's size, the generations done, and the
        operators. `score_fronts` puts them into its rows.

    Examples
    --------
    >>> from r2moead import get_problem, minimize
    >>> result = minimize(get_problem("dtlz2"), seed=1, generations=10)
    >>> result.F.shape, result.settings["generations"]
    ((91, 3), 10)
    """

    X: Floats = field(repr=False)
    F: Floats = field(repr=False)
    n_eval: int
    case_counts: dict[int, int]
    seed: int
    history: History | None = field(repr=False)
    CV: Floats = field(repr=False)
    n_failed: int
    signs: Floats = field(repr=False)
    settings: dict[str, Any] = field(repr=False)

    def best(self) -> Result:
        """Keep only the designs worth offering.

        Returns
        -------
        Result
            With the feasible, non-dominated rows. Of rows with equal objectives, the first.
        """
        import moocore

        rows = np.flatnonzero(self.CV == 0)
        if len(rows):
            rows = rows[np.sort(np.unique(self.F[rows], axis=0, return_index=True)[1])]
            rows = rows[moocore.is_nondominated(self.F[rows] * self.signs)]
        else:
            warnings.warn("no solution is feasible, so best() has no rows", stacklevel=2)
        return replace(self, X=self.X[rows], F=self.F[rows], CV=self.CV[rows])


def empty_history(
    every: bool | int, generations: int, n: int, problem: Problem, has_cases: bool
) -> History | None:
    if not every:
        return None
    every = 1 if every is True else check.whole("history", every, 1)
    snapshots = -(-generations // every) + 1
    steps = n * generations * has_cases
    size = 8 * snapshots * n * (problem.n_var + problem.n_obj) + steps
    if size > MAX_HISTORY_BYTES:
        raise ValueError(
            f"this history needs {size / 1e9:.1f} GB; the limit is {MAX_HISTORY_BYTES / 1e9:g}: "
            f"keep fewer generations, with history={max(generations // 100, 2 * every)}"
        )
    return History(
        generations=np.minimum(np.arange(snapshots) * every, generations),
        X=np.zeros((snapshots, n, problem.n_var)),
        F=np.zeros((snapshots, n, problem.n_obj)),
        cases=np.zeros(steps, np.int8),
    )
