"""The Problem type: a function to minimise inside a box."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, cached_property
from typing import Any

import numpy as np
from numba.core.errors import TypingError
from numba.extending import is_jitted
from numpy.typing import ArrayLike

from .. import _checks as check
from .._checks import LARGEST, Floats
from .objective import Objective, ObjectiveFailed, as_cfunc, python_functions, unused, wrap_numba

cfunc_of = cache(as_cfunc)


class Problem:
    """`function(x)` gives `n_obj` objectives for an x between the bounds `xl` and `xu`.

    The function may be plain Python or `numba.njit`. With `vectorized=True` it takes a row per
    solution and returns a row per solution. `maximize` is one flag, or a flag per objective.
    Values are always reported with the function's own signs.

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
    ) -> None:
        if not callable(function):
            raise ValueError(f"the objective must be a function of x, not {function!r}")
        self.function = function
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

    def evaluate(self, X: ArrayLike) -> Floats:
        """The objectives of one x, or of each row of X."""
        X = check.numbers("X", X)
        rows = check.matrix("X", np.atleast_2d(X), self.n_var)
        outside = (rows < self.xl) | (rows > self.xu)
        if outside.any():
            i, j = np.argwhere(outside)[0]
            raise ValueError(
                f"variable {j} of row {i} is {rows[i, j]}, outside [{self.xl[j]}, {self.xu[j]}]"
            )
        F = self._values(rows)
        return F if X.ndim == 2 else F[0]

    def pareto_front(self, ref_dirs: ArrayLike | None = None) -> Floats:
        raise ValueError(f"the true front of {self.name} is not known: only DTLZ and WFG have one")

    def _values(self, X: Floats) -> Floats:
        if self.vectorized:
            return self._checked(X, (len(X), self.n_obj))
        return np.array([self._checked(x, (self.n_obj,)) for x in X])

    def _checked(self, x: Floats, shape: tuple[int, ...]) -> Floats:
        try:
            returned = self.function(x.copy())
        except Exception as error:
            error.add_note(f"raised by the objective at x = {_shown(x)}")
            raise
        try:
            values = np.asarray(returned).astype(np.float64, casting="same_kind")
        except (TypeError, ValueError):
            raise ValueError(
                f"the objective gave {returned!r} at x = {_shown(x)}: it must give real numbers"
            ) from None
        if values.shape != shape:
            raise ValueError(
                f"the objective gave shape {values.shape} at x = {_shown(x)}, "
                f"but n_obj={self.n_obj} needs shape {shape}"
            )
        if not np.abs(values).max() <= LARGEST:
            rows = np.atleast_2d(values)
            i = np.argmin((np.abs(rows) <= LARGEST).all(axis=1))
            raise _unusable(rows[i].tolist(), np.atleast_2d(x)[i])
        return values

    @cached_property
    def _cfunc(self) -> Any:
        """The compiled objective, or None if it has to be called from Python."""
        if self.vectorized or not is_jitted(self.function):
            return None
        try:
            return wrap_numba(self.function, self._signs)
        except TypingError:  # such as a tuple of mixed types; Python copes, or names the fault
            return None

    _settings: tuple[int, ...] = ()

    @contextmanager
    def _objective(self) -> Iterator[Objective]:
        """This problem as the compiled loops take it, with every objective to be minimised."""

        def minimised(X: Floats) -> Floats:
            return self._values(X) * self._signs

        python_functions[id(minimised)] = minimised
        objective = Objective(
            function=self._cfunc or cfunc_of(unused),
            python_key=0 if self._cfunc else id(minimised),
            settings=np.array(self._settings, np.int64),
            scratch=np.zeros(self.n_var),
            calls=np.zeros(1, np.int64),
        )
        try:
            yield objective
            return
        except ObjectiveFailed:
            x = objective.scratch
        self._checked(x, (self.n_obj,))  # again from Python, which can say what went wrong
        raise _unusable("no usable values", x)


def as_problem(problem: Any) -> Problem:
    """A Problem as it is, or a pymoo problem as a Problem."""
    if isinstance(problem, Problem):
        return problem
    if not all(hasattr(problem, name) for name in ("evaluate", "n_obj", "n_ieq_constr")):
        raise ValueError(
            f"{problem!r} is not a problem: use get_problem('dtlz2', n_obj=3), "
            "Problem(function, xl, xu, n_obj), or a pymoo problem"
        )
    name = type(problem).__name__
    if constraints := problem.n_ieq_constr + problem.n_eq_constr:
        raise ValueError(f"{name} has {constraints} constraints, and these algorithms handle none")
    if getattr(problem, "vars", None) or problem.vtype not in (None, float, np.float64):
        raise ValueError(f"{name} has variables that are not real numbers, which SBX cannot cross")
    if problem.xl is None or problem.xu is None:
        raise ValueError(f"{name} has no bounds: give it xl and xu")
    return Problem(
        lambda X: problem.evaluate(X, return_values_of=["F"]),
        problem.xl,
        problem.xu,
        problem.n_obj,
        vectorized=True,
        name=name,
    )


def _box(xl: ArrayLike, xu: ArrayLike, n_var: int | None) -> tuple[Floats, Floats]:
    xl, xu = check.numbers("xl", xl), check.numbers("xu", xu)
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


def _shown(x: Floats) -> str:
    rows = np.atleast_2d(x)
    return str(rows[0].tolist()) + (f" (first of {len(rows)} rows)" if len(rows) > 1 else "")


def _unusable(values: object, x: Floats) -> ValueError:
    return ValueError(
        f"the objective gave {values} at x = {_shown(x)}: "
        f"values must be finite (no NaN or infinity) and within ±{LARGEST:g}"
    )
