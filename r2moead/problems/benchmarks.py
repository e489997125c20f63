"""The paper's 13 test problems, and MaF1-7, by name."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks as check
from .._checks import Floats
from .._compiled import DISABLED
from .._compiled.objective import as_cfunc, evaluate_rows
from .problem import Problem
from .records import RECORDS, known_name

DTLZ = ("dtlz1", "dtlz2", "dtlz3", "dtlz4")
WFG = ("wfg1", "wfg2", "wfg3", "wfg4", "wfg5", "wfg6", "wfg7", "wfg8", "wfg9")
MAF = ("maf1", "maf2", "maf3", "maf4", "maf5", "maf6", "maf7")
PROBLEMS = DTLZ + WFG  # the paper's
MAX_VARIABLES = 10_000  # for each of k and l


class Benchmark(Problem):
    """A compiled problem whose true front is known."""

    def __init__(self, name: str, n_obj: int, xu: Floats, n_position: int) -> None:
        super().__init__(self.evaluate, 0, xu, n_obj, name=name)
        self.n_position = n_position
        self._settings = (RECORDS[name].number, n_position)

    def pareto_front(self, ref_dirs: ArrayLike | None = None) -> Floats:
        """Up to 10,000 points of the true front, or the points where `ref_dirs` meet it.

        Most rays miss MaF's fronts, so there `ref_dirs` take the place of the lattice.
        """
        rays = None if ref_dirs is None else check.directions("ref_dirs", ref_dirs, self.n_obj)
        return RECORDS[self.name].front(self.n_obj, rays)

    @cached_property
    def _cfunc(self) -> Any:
        return None if DISABLED else as_cfunc(RECORDS[self.name].function)

    def _values(self, X: Floats) -> tuple[Floats, Floats]:
        F = np.empty((len(X), self.n_obj))
        CV = np.empty(len(X))
        objective = self._objective()
        if DISABLED:
            for i, x in enumerate(X):
                CV[i] = RECORDS[self.name].function(x, F[i], objective.scratch, objective.settings)
        else:
            evaluate_rows(objective, X, F, CV)
        if np.isnan(CV).any():  # MaF4's and MaF5's scales double with each objective
            raise ValueError(f"{self.name} passes ±{check.LARGEST:g} at m = {self.n_obj}")
        return F, CV


def get_problem(
    name: str,
    n_obj: int = 3,
    *,
    k: int | None = None,
    l: int | None = None,  # noqa: E741
) -> Problem:
    """Make one of the test problems.

    Parameters
    ----------
    name : str
        One of "dtlz1" to "dtlz4", "wfg1" to "wfg9" and "maf1" to "maf7", in any letter case.
    n_obj : int
        The number of objectives, m.
    k : int, optional
        For WFG, the position variables: a multiple of m - 1, and by default 2 (m - 1). For DTLZ
        and MaF, the distance variables: by default 5 for DTLZ1, 20 for MaF7 and 10 for the rest.
    l : int, optional
        WFG's distance variables, by default 20. WFG2 and WFG3 need an even number.

    Returns
    -------
    Problem
        A compiled one, whose `pareto_front()` is known.

    Examples
    --------
    >>> get_problem("WFG4", n_obj=10)
    <Problem wfg4: 38 variables, 10 objectives>
    """
    name = known_name(name)
    n_obj = check.objective_count(n_obj)
    record = RECORDS[name]
    if not record.wfg_sizes:
        if l is not None:
            raise ValueError(f"{name} has no l: its number of distance variables is k")
        k = record.n_distance if k is None else check.whole("k", k, 1, MAX_VARIABLES)
        return Benchmark(name, n_obj, np.ones(n_obj - 1 + k), n_obj - 1)
    groups = n_obj - 1
    k = 2 * groups if k is None else check.whole("k", k, 1, MAX_VARIABLES)
    n_distance = record.n_distance if l is None else check.whole("l", l, 1, MAX_VARIABLES)
    if k % groups:
        below = max(k // groups, 1) * groups
        raise ValueError(
            f"k must be a multiple of n_obj - 1 = {groups}, not {k}: "
            f"use k={below} or k={below + groups}"
        )
    if record.paired and n_distance % 2:
        below = max(n_distance - 1, 2)
        raise ValueError(f"{name} needs an even l, not {l}: use l={below} or l={below + 2}")
    return Benchmark(name, n_obj, np.arange(1, k + n_distance + 1, dtype=float) * 2, k)
