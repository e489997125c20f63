"""The Problem type: a function to minimise inside a box."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks as check
from .._checks import Floats
from .._compiled.objective import Objective, wrap_numba
from . import returns

ON_FAILURE = ("raise", "skip")


class Problem:
    """A function to minimise between bounds.

    Parameters
    ----------
    function : callable
        `function(x)` gives `n_obj` objectives. It may be plain Python or `numba.njit`.
    xl, xu : array_like
        The lower and the upper bound of each variable, or one number for all.
    n_obj : int
        The number of objectives.
    n_var : int, optional
        The number of variables, if both bounds are single numbers.
    vectorized : bool
        The functions take a row per solution, and return a row per solution.
    maximize : bool or sequence of bool
        For all objectives, or for each. Values are always reported with the function's own signs.
    name : str, optional
        By default, the function's.
    constraints : callable, optional
        `constraints(x)` gives one number or several, and x is feasible where all are <= 0. An
        infeasible x needs no objectives: they may be NaN or None.
    on_failure : {"raise", "skip"}
        With "skip", an x at which a function raises or gives NaN is counted and dropped.
    n_ieq_constr : int
        If one simulation gives both, the number of constraints; `function` then returns
        (objectives, constraints).

    Examples
    --------
    >>> Problem(lambda x: (x[0], 1 - x[0]), xl=[0], xu=[1], n_obj=2).evaluate([0.25]).tolist()
    [0.25, 0.75]
    """

    def __init__(
        self,
        function: Callable[[Floats], ArrayLike],
        xl: ArrayLike,
        xu: ArrayLike,
        n_obj: int,
        *,
        n_var: int | None = None,
        vectorized: bool = False,
        maximize: bool | Sequence[bool] = False,
        name: str | None = None,
        constraints: Callable[[Floats], ArrayLike] | None = None,
        on_failure: str = "raise",
        n_ieq_constr: int = 0,
    ) -> None:
        if not callable(function):
            raise ValueError(f"the objective must be a function of x, not {function!r}")
        if not (constraints is None or callable(constraints)):
            raise ValueError(f"constraints must be one function of x, not {constraints!r}")
        self.n_ieq_constr = check.whole("n_ieq_constr", n_ieq_constr, 0)
        if constraints is not None and n_ieq_constr:
            raise ValueError(
                "give constraints= or n_ieq_constr=, not both: the second is for a function that "
                "returns (objectives, constraints)"
            )
        self.function = function
        self.constraints = constraints
        self.constrained = constraints is not None or n_ieq_constr > 0
        self.on_failure = check.choice("on_failure", on_failure, ON_FAILURE)
        self.name: str = name or str(getattr(function, "__name__", "problem"))
        self.n_obj = check.objective_count(n_obj)
        self.xl, self.xu = _box(xl, xu, n_var)
        self.n_var = len(self.xl)
        self.vectorized = check.flag("vectorized", vectorized)
        flags = np.asarray(maximize)
        if flags.dtype != bool or flags.shape not in ((), (self.n_obj,)):
            raise ValueError(
                f"maximize must be True, False or a list of {n_obj} of those, not {maximize!r}"
            )
        self._signs = np.where(flags, -1.0, np.ones(self.n_obj))

    def __repr__(self) -> str:
        return f"<Problem {self.name}: {self.n_var} variables, {self.n_obj} objectives>"

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_cfunc"}

    def evaluate(self, X: ArrayLike) -> Floats:
        """Work out the objectives.

        Parameters
        ----------
        X : array_like
            One solution's variables, or a row for each of many.

        Returns
        -------
        ndarray
            Laid out likewise. NaN where an infeasible solution has none.
        """
        F, _ = self._values(self._inside("X", X))
        return F if np.ndim(X) == 2 else F[0]

    def pareto_front(self, ref_dirs: ArrayLike | None = None) -> Floats:
        """Give points of the true front, which only the problems of `get_problem` have.

        Parameters
        ----------
        ref_dirs : array_like, optional
            Vectors, to get the points where they meet it. By default, up to 10,000 points.

        Returns
        -------
        ndarray
            A row per point.
        """
        raise ValueError(f"the true front of {self.name} is not known: only benchmarks have one")

    def _inside(self, name: str, X: ArrayLike) -> Floats:
        rows = check.matrix(name, np.atleast_2d(check.numbers(name, X)), self.n_var)
        outside = (rows < self.xl) | (rows > self.xu)
        if outside.any():
            i, j = np.argwhere(outside)[0]
            raise ValueError(
                f"{name}: variable {j} of row {i} is {rows[i, j]}, "
                f"outside [{self.xl[j]}, {self.xu[j]}]"
            )
        return rows

    def _call(self, x: Floats) -> tuple[Any, Any]:
        """What the objective and the constraints return. Each may write to its argument."""
        if self.n_ieq_constr:
            return returns.pair(self.function(x.copy()), x, self.n_ieq_constr)
        if self.constraints is None:
            return self.function(x.copy()), None
        try:
            f = self.function(x.copy())
        except Exception as error:
            g = None if _is_ctrl_c(error) else self.constraints(x.copy())
            if g is None or not np.all(returns.violation(g, x) > 0):
                raise
            return None, g
        return f, self.constraints(x.copy())

    def _values(self, X: Floats) -> tuple[Floats, Floats]:
        """The objectives and the violation of each row, checked."""
        if self.vectorized:
            return self._checked(X)
        F = np.empty((len(X), self.n_obj))
        CV = np.empty(len(X))
        for i, x in enumerate(X):
            F[i], CV[i] = self._checked(x)
        return F, CV

    def _checked(self, x: Floats) -> tuple[Floats, Any]:
        """The objectives and the violation of one x, or of each row."""
        try:
            f, g = self._call(x)
        except Exception as error:
            if _is_ctrl_c(error):
                raise KeyboardInterrupt from None
            check.add_note(
                error, f"raised by the objective or constraints at x = {returns.shown(x)}"
            )
            raise
        CV = returns.violation(g, x) if self.constrained else 0.0
        F = returns.objectives(f, x, self.n_obj, CV)
        if x.ndim == 2:
            CV = np.zeros(len(x)) + CV
        return F, CV

    @cached_property
    def _cfunc(self) -> Any:
        """The compiled objective, or None if it has to be called from Python."""
        if self.vectorized or self.n_ieq_constr:
            return None
        return wrap_numba(self.function, self.constraints, self._signs)

    _settings: tuple[int, ...] = ()

    def _objective(self) -> Objective:
        """This problem as compiled code takes it, with every objective to be minimised."""
        address = self._cfunc.address if self._cfunc else 0
        return Objective(address, np.array(self._settings, np.int64), np.zeros(self.n_var))


def _box(xl: ArrayLike, xu: ArrayLike, n_var: int | None) -> tuple[Floats, Floats]:
    xl = check.numbers("xl", xl)
    xu = check.numbers("xu", xu)
    if n_var is None:
        if xl.ndim == xu.ndim == 0:
            raise ValueError(
                "xl and xu are single numbers: give n_var too, or a bound per variable"
            )
        n_var = xl.size if xl.ndim else xu.size
    n_var = check.whole("n_var", n_var, 1, 100_000)
    xl = check.vector("xl", xl if xl.ndim else np.full(n_var, xl), n_var)
    xu = check.vector("xu", xu if xu.ndim else np.full(n_var, xu), n_var)
    if (xl > xu).any():
        j = np.argmax(xl > xu)
        raise ValueError(f"variable {j} has xl = {xl[j]} above xu = {xu[j]}: swap them")
    return xl, xu


def _is_ctrl_c(error: Exception) -> bool:
    return isinstance(error.__cause__, KeyboardInterrupt)  # Numba wraps it in a SystemError
