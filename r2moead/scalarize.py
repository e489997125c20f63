"""Two ways to turn an objective vector into one number along a direction (Section 2.1)."""

from __future__ import annotations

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
    ideal = check.vector("ideal", ideal, n_obj)
    V = check.directions("V", V, n_obj)
    return F - ideal, unit(V)


def tchebycheff(F: ArrayLike, V: ArrayLike, ideal: ArrayLike) -> Floats:
    """The modified Tchebycheff utility max_j |f_j - z_j| / u_j, for each point and unit vector u.

    Parameters
    ----------
    F : array_like, shape (n, n_obj)
        The points, one to a row. Objectives are minimised.
    V : array_like, shape (N, n_obj)
        The vectors, one to a row. Only their directions count.
    ideal : array_like, shape (n_obj,)
        The point z from which the vectors start.

    Returns
    -------
    ndarray, shape (n, N)
        A row per point, and a column per vector. Lower is better.

    See Also
    --------
    pbi : The other way to score a point on a vector.
    r2moead.r2 : The mean of each vector's lowest utility.

    References
    ----------
    Li, Liu, Huang and Shi (2018), doi:10.1155/2018/1435463, Section 2.1, names this utility. Our
    copy lacks the formula, so its form is assumed.

    Examples
    --------
    >>> tchebycheff([[3, 8]], [[3, 4]], ideal=[0, 0]).round(6).tolist()
    [[10.0]]
    """
    Y, U = translated(F, V, ideal)
    utility = np.zeros((len(Y), len(U)))
    for y, u in zip(Y.T, U.T, strict=True):  # one objective at a time
        ratios = np.outer(np.abs(y), 1 / np.maximum(u, FLOOR))
        np.maximum(utility, ratios, out=utility)
    return utility


def pbi(F: ArrayLike, V: ArrayLike, ideal: ArrayLike, *, theta: float = THETA) -> Floats:
    """The penalty-based boundary intersection d1 + theta d2, for each point and vector.

    d1 is the distance along the vector, and d2 the distance from it.

    Parameters
    ----------
    F : array_like, shape (n, n_obj)
        The points, one to a row. Objectives are minimised.
    V : array_like, shape (N, n_obj)
        The vectors, one to a row. Only their directions count.
    ideal : array_like, shape (n_obj,)
        The point z from which the vectors start.
    theta : float
        The penalty for straying from the vector.

    Returns
    -------
    ndarray, shape (n, N)
        A row per point, and a column per vector. Lower is better.

    See Also
    --------
    tchebycheff : The other way to score a point on a vector.
    r2moead.select : Removes the largest PBI value in the most crowded subspace.

    References
    ----------
    Zhang and Li (2007). MOEA/D: a multiobjective evolutionary algorithm based on decomposition.

    Examples
    --------
    >>> pbi([[3, 1]], [[1, 0]], ideal=[0, 0], theta=5).tolist()
    [[8.0]]
    """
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
    last = len(y) - 1
    out[:] = -np.inf
    for i in range(0, len(y), 3):
        j = min(i + 1, last)  # a repeat leaves a maximum alone
        k = min(i + 2, last)
        y_i, y_j, y_k = y[i], y[j], y[k]
        r_i, r_j, r_k = reciprocals[i], reciprocals[j], reciprocals[k]
        for v in range(len(out)):
            so_far = larger(out[v], y_i * r_i[v])
            other_two = larger(y_j * r_j[v], y_k * r_k[v])
            out[v] = larger(so_far, other_two)


@kernel
def project(y: Floats, U: Floats, out: Floats) -> None:
    """y . u for every vector."""
    last = len(y) - 1
    for i in range(0, len(y), 3):
        j = min(i + 1, last)
        k = min(i + 2, last)
        y_i = y[i]
        y_j = y[j] if j > i else 0.0  # a repeat adds nothing
        y_k = y[k] if k > j else 0.0
        u_i, u_j, u_k = U[i], U[j], U[k]
        for v in range(len(out)):
            so_far = out[v] if i > 0 else 0.0
            out[v] = so_far + y_i * u_i[v] + y_j * u_j[v] + y_k * u_k[v]


@kernel
def distances(y: Floats, U: Floats, v: int) -> tuple[float, float]:
    """d1 along vector v and d2 away from it. Taken from the residual, d2 is never NaN."""
    d1 = 0.0
    for j in range(len(y)):
        d1 += y[j] * U[j, v]
    squares = 0.0
    for j in range(len(y)):
        squares += (y[j] - d1 * U[j, v]) ** 2
    return abs(d1), np.sqrt(squares)


@kernel
def distances_to_all(y: Floats, U: Floats, d1: Floats, d2: Floats) -> None:
    """`distances` for every vector, to the same bits."""
    project(y, U, d1)
    d2[:] = 0.0  # holds the squares until the last loop
    in_threes = len(y) - len(y) % 3
    for i in range(0, in_threes, 3):
        y_i, y_j, y_k = y[i], y[i + 1], y[i + 2]
        u_i, u_j, u_k = U[i], U[i + 1], U[i + 2]
        for v in range(len(d1)):
            off_i = y_i - d1[v] * u_i[v]
            off_j = y_j - d1[v] * u_j[v]
            off_k = y_k - d1[v] * u_k[v]
            d2[v] = d2[v] + off_i**2 + off_j**2 + off_k**2
    for i in range(in_threes, len(y)):
        y_i = y[i]
        u_i = U[i]
        for v in range(len(d1)):
            d2[v] += (y_i - d1[v] * u_i[v]) ** 2
    for v in range(len(d1)):
        d1[v] = abs(d1[v])
        d2[v] = np.sqrt(d2[v])
