"""Two ways to turn an objective vector into one number along a direction (Section 2.1)."""

import numpy as np
from numpy.typing import ArrayLike

from . import _checks as check
from ._checks import Floats
from ._compiled import kernel, larger
from .vectors import unit

FLOOR = 1e-6  # stands in for a zero entry of a vector, by which the utility would divide
THETA = 5.0


def translated(F: ArrayLike, V: ArrayLike, ideal: ArrayLike) -> tuple[Floats, Floats]:
    """Checked input, as points seen from the ideal point and as unit vectors."""
    F = check.matrix("F", F)
    n_obj = F.shape[1]
    return F - check.vector("ideal", ideal, n_obj), unit(check.directions("V", V, n_obj))


def tchebycheff(F: ArrayLike, V: ArrayLike, ideal: ArrayLike) -> Floats:
    """The modified Tchebycheff utility max_j |y_j| / u_j: a row per point, a column per vector."""
    Y, U = translated(F, V, ideal)
    utility = np.zeros((len(Y), len(U)))
    for y, u in zip(Y.T, U.T, strict=True):
        np.maximum(utility, np.outer(np.abs(y), 1 / np.maximum(u, FLOOR)), out=utility)
    return utility


def pbi(F: ArrayLike, V: ArrayLike, ideal: ArrayLike, *, theta: float = THETA) -> Floats:
    """The penalty-based boundary intersection d1 + theta d2, laid out like `tchebycheff`."""
    Y, U = translated(F, V, ideal)
    theta = check.real("theta", theta, 0)
    # One objective after another, as the compiled forms add them up, and so to the same bits.
    d1 = np.zeros((len(Y), len(U)))
    for y, u in zip(Y.T, U.T, strict=True):
        d1 += np.outer(y, u)
    squares = np.zeros_like(d1)
    for y, u in zip(Y.T, U.T, strict=True):
        squares += (y[:, None] - d1 * u) ** 2
    return np.abs(d1) + theta * np.sqrt(squares)


# The compiled forms. U holds unit vectors as columns, and results go into the last arguments.
# They take three objectives at a time, which saves two in three passes over the result.


@kernel
def utilities(y: Floats, reciprocals: Floats, out: Floats) -> None:
    """max_j y_j / u_j for every vector, given the columns 1 / u."""
    out[:] = -np.inf
    for i in range(0, len(y), 3):
        j, k = min(i + 1, len(y) - 1), min(i + 2, len(y) - 1)  # a repeat leaves a maximum alone
        a, b, c = y[i], y[j], y[k]
        A, B, C = reciprocals[i], reciprocals[j], reciprocals[k]
        for v in range(len(out)):
            out[v] = larger(larger(out[v], a * A[v]), larger(b * B[v], c * C[v]))


@kernel
def project(y: Floats, U: Floats, out: Floats) -> None:
    """y . u for every vector."""
    for i in range(0, len(y), 3):
        j, k = min(i + 1, len(y) - 1), min(i + 2, len(y) - 1)
        a, b, c = y[i], y[j] * (j > i), y[k] * (k > j)  # a repeat adds nothing
        A, B, C = U[i], U[j], U[k]
        for v in range(len(out)):
            out[v] = (out[v] if i else 0.0) + a * A[v] + b * B[v] + c * C[v]


@kernel
def distances(y: Floats, U: Floats, v: int) -> tuple[float, float]:
    """d1 along vector v and d2 away from it. Taken from the residual, d2 is never NaN."""
    d1 = squares = 0.0
    for j in range(len(y)):
        d1 += y[j] * U[j, v]
    for j in range(len(y)):
        squares += (y[j] - d1 * U[j, v]) ** 2
    return abs(d1), np.sqrt(squares)


@kernel
def distances_to_all(y: Floats, U: Floats, d1: Floats, d2: Floats) -> None:
    """`distances` for every vector, to the same bits."""
    project(y, U, d1)
    d2[:] = 0.0
    for j in range(0, len(y) - 2, 3):
        a, b, c, A, B, C = y[j], y[j + 1], y[j + 2], U[j], U[j + 1], U[j + 2]
        for v in range(len(d1)):
            t = d1[v]
            d2[v] = d2[v] + (a - t * A[v]) ** 2 + (b - t * B[v]) ** 2 + (c - t * C[v]) ** 2
    for j in range(len(y) - len(y) % 3, len(y)):
        a, A = y[j], U[j]
        for v in range(len(d1)):
            d2[v] += (a - d1[v] * A[v]) ** 2
    for v in range(len(d1)):
        d1[v], d2[v] = abs(d1[v]), np.sqrt(d2[v])
