"""How a compiled loop calls any objective: a benchmark, a Numba function or plain Python."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

import numba
import numpy as np

from .._checks import LARGEST, Floats, Ints
from .._compile import cached, compiled, kernel

_row = numba.float64[::1]
# (x, f, scratch, settings). With one signature for all problems, each loop compiles only once.
SIGNATURE = numba.void(_row, _row, _row, numba.int64[::1])

# Compiled code cannot hold a Python function, so it holds a key into this table.
python_functions: WeakValueDictionary[int, Callable[[Floats], Floats]] = WeakValueDictionary()


class Objective(NamedTuple):
    function: Any  # a cfunc of SIGNATURE
    python_key: int  # if not 0, the entry of `python_functions` to call instead
    settings: Ints
    scratch: Floats  # as long as x; after a failure, the x that failed
    calls: Ints  # one counter


class ObjectiveFailed(Exception):
    """A compiled objective gave no usable values."""


def as_cfunc(function: Callable[..., None]) -> Any:
    return cached(numba.cfunc, function, SIGNATURE, _nrt=False)


def unused(x: Floats, f: Floats, scratch: Floats, settings: Ints) -> None:
    """Fills the `function` field of a Python objective."""


def wrap_numba(function: Any, signs: Floats) -> Any:
    """A user's `function(x) -> objectives` as a cfunc. Any failure leaves NaN behind."""

    def call(x: Floats, f: Floats, scratch: Floats, settings: Ints) -> None:
        f[:] = np.nan
        for j in range(len(x)):
            scratch[j] = x[j]  # the function may write to its argument
        try:
            values = np.asarray(function(scratch))
        except Exception:
            return
        if values.ndim == 1 and values.size == len(f):
            for j in range(len(f)):
                f[j] = signs[j] * values[j]

    return numba.cfunc(SIGNATURE)(call)


def _call_python(key: int, X: Floats, F: Floats) -> None:
    F[:] = python_functions[key](X)


# Without `_nrt` it inherits its caller's, and Python is handed whole arrays in place of slices.
@partial(cached, numba.njit, _nrt=True)
def _leave_for_python(key: int, X: Floats, F: Floats) -> None:
    with numba.objmode():
        _call_python(key, X, F)


@kernel
def evaluate(objective: Objective, X: Floats, F: Floats) -> None:
    """Fill the rows of F from the rows of X."""
    objective.calls[0] += len(X)
    if objective.python_key:
        _leave_for_python(objective.python_key, X, F)
        return
    for i in range(len(X)):
        objective.function(X[i], F[i], objective.scratch, objective.settings)
        for value in F[i]:
            if not abs(value) <= LARGEST:
                for j in range(X.shape[1]):
                    objective.scratch[j] = X[i, j]
                raise ObjectiveFailed


@compiled
def evaluate_rows(objective: Objective, X: Floats, F: Floats) -> None:
    """`evaluate`, for callers in Python."""
    evaluate(objective, X, F)
