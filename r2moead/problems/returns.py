"""Checking what a user's functions return for one x, or for many rows if they are vectorized."""

import math
from typing import Any, NoReturn

import numpy as np

from .._checks import LARGEST, Floats


class WrongReturn(ValueError):
    """A function gave the wrong kind of thing. That is a bug, so it is never skipped."""


def pair(returned: Any, x: Floats, n_constraints: int) -> tuple[Any, Any]:
    """The objectives and the constraints of a function that gives both."""
    is_pair = isinstance(returned, tuple | list) and len(returned) == 2
    if not is_pair or np.size(returned[1]) != n_constraints * len(np.atleast_2d(x)):
        raise WrongReturn(
            f"the function gave {returned!r} at x = {shown(x)}, but n_ieq_constr={n_constraints} "
            f"needs (objectives, constraints), with {n_constraints} of the latter for each x"
        )
    return returned[0], returned[1]


def violation(g: Any, x: Floats) -> Any:
    """The sum of the positive constraints. Where one is violated, the others may be undefined."""
    rows = x.shape[:-1]
    G = _real("the constraints", g, x)
    if np.asarray(g).dtype == bool or rows not in (G.shape, G.shape[:-1]):
        raise WrongReturn(
            f"the constraints gave {g!r} at x = {shown(x)}: they must give "
            f"{'a row of ' * len(rows)}numbers for each x, at most 0 where it is feasible"
        )
    G = G.reshape(*rows, -1)
    if _all_finite(G):
        return np.maximum(G, 0).sum(axis=-1)
    total = np.nansum(G.clip(0, LARGEST), axis=-1)
    if (undecided := _undefined(G) & (total == 0)).any():
        _refuse("the constraints", G, x, undecided)
    return total


def objectives(f: Any, x: Floats, n_obj: int, violation: Any) -> Floats:
    """An infeasible x needs none: whatever it lacks is NaN."""
    shape = *x.shape[:-1], n_obj
    F = np.full(shape, np.nan) if f is None and np.all(violation) else _real("the objective", f, x)
    if F.shape != shape and F.size <= 1 and not np.isfinite(F).any():
        F = np.full(shape, np.nan)  # one NaN, or nothing, stands for all the objectives
    if F.shape != shape:
        raise WrongReturn(
            f"the objective gave shape {F.shape} at x = {shown(x)}, "
            f"but n_obj={n_obj} needs shape {shape}"
        )
    if not _all_finite(F):
        if (needed := _undefined(F) & (violation == 0)).any():
            _refuse("the objective", F, x, needed)
        F[~(np.abs(F) <= LARGEST)] = np.nan
    return F


def shown(x: Floats) -> str:
    rows = np.atleast_2d(x)
    return str(rows[0].tolist()) + (f" (first of {len(rows)} rows)" if len(rows) > 1 else "")


def _real(source: str, returned: Any, x: Floats) -> Floats:
    try:
        return np.asarray(returned).astype(np.float64, casting="same_kind")
    except (TypeError, ValueError):
        raise WrongReturn(
            f"{source} gave {returned!r} at x = {shown(x)}: real numbers are needed"
        ) from None


def _all_finite(values: Floats) -> bool:
    if values.size < 50 and math.hypot(*values.ravel().tolist()) <= LARGEST:  # quicker than NumPy
        return True
    return not _undefined(values).any()


def _undefined(values: Floats) -> Any:
    return ~(np.abs(values) <= LARGEST).all(axis=-1)


def _refuse(source: str, values: Floats, x: Floats, rows: Any) -> NoReturn:
    i = np.argmax(rows)
    raise ValueError(
        f"{source} gave {np.atleast_2d(values)[i].tolist()} at x = {shown(np.atleast_2d(x)[i])}: "
        f"values must be finite (no NaN or infinity) and within ±{LARGEST:g}. "
        'To drop such an x and go on, pass on_failure="skip"'
    )
