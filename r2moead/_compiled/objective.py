"""How compiled code calls a compiled objective: a benchmark, or a user's Numba function."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numba
import numpy as np
from llvmlite import ir
from numba.core.ccallback import CFunc
from numba.core.errors import TypingError
from numba.extending import is_jitted

from .._checks import LARGEST, Floats, Ints
from .cache import enable_cache
from .kernels import compiling, intrinsic, kernel, safely

_row = numba.float64[::1]
# (x, f, scratch, settings) fills f and gives the violation. With one signature for all problems,
# each algorithm compiles only once.
SIGNATURE = numba.float64(_row, _row, _row, numba.int64[::1])


class Objective(NamedTuple):
    address: int  # of a cfunc of SIGNATURE; 0 if Python has to evaluate
    settings: Ints
    scratch: Floats  # as long as x


@cache
def as_cfunc(function: Callable[..., float]) -> Any:
    """Inside: `numba.cfunc` compiles at once, before it could be given our cache."""
    signature = (SIGNATURE.args, SIGNATURE.return_type)
    options = {"_nrt": False}
    cfunc = CFunc(function, signature, locals={}, options=options | {"error_model": "numpy"})
    with compiling():
        enable_cache(cfunc)
        cfunc.compile()
    return cfunc


def wrap_numba(function: Any, constraints: Any, signs: Floats) -> Any:
    """A user's `function(x)` and `constraints(x)` as a cfunc, in which a failure gives NaN.

    None if they have to be called from Python.
    """
    if not (is_jitted(function) and (constraints is None or is_jitted(constraints))):
        return None

    def call(x: Floats, f: Floats, scratch: Floats, settings: Ints) -> float:
        try:
            values = np.asarray(function(x.copy()))  # it may write to its argument
            violation = _violation(constraints, x)
        except Exception:
            return np.nan
        if values.ndim != 1 or values.size != len(f):
            return np.nan
        for j in range(len(f)):
            f[j] = signs[j] * values[j]
        return violation

    try:
        with safely():  # and without our options, since this compiles the user's functions too
            return numba.cfunc(SIGNATURE)(call)
    except TypingError:  # such as a tuple of mixed types; Python copes, or names the fault
        return None


@numba.njit
def _violation(constraints: Any, x: Floats) -> float:
    total = 0.0
    if constraints is not None:
        values = np.asarray(constraints(x.copy()))
        for value in values.flat:
            usable = values.ndim < 2 and not isinstance(value, bool) and abs(value) <= LARGEST
            total += max(value, 0.0) if usable else np.nan
    return total


@intrinsic(lambda *_: np.nan)
def _call(context: Any, address: Any, x: Any, f: Any, scratch: Any, settings: Any) -> Any:
    """Inside: this hands a cfunc its arrays as Numba lays them out, so a call copies nothing."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = ir.FunctionType(ir.DoubleType(), [value.type for value in values[1:]])
        function = builder.inttoptr(values[0], kind.as_pointer())
        return builder.call(function, values[1:])

    return numba.float64(address, *SIGNATURE.args), generate


@kernel
def evaluate(objective: Objective, x: Floats, f: Floats) -> float:
    """Fill f and give the violation; or NaN, which leaves this x to Python."""
    if not objective.address:
        return np.nan
    violation = _call(objective.address, x, f, objective.scratch, objective.settings)
    for value in f:
        if not abs(value) <= LARGEST:
            return np.nan
    return violation


@kernel
def evaluate_rows(objective: Objective, X: Floats, F: Floats, CV: Floats) -> None:
    for i in range(len(X)):
        CV[i] = evaluate(objective, X[i], F[i])
