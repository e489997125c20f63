"""MaF's reference fronts, built as for the CEC 2018 competition. Nothing here is random."""

from itertools import product

import numpy as np

from .._checks import Floats
from ..vectors import lattice, unit
from .fronts import FRONT_SIZE, dense_rays

PIECES = ((0, 0.251412), (0.631627, 0.859401))  # of each of MaF7's first objectives
MAX_GRID = 2**17


def _weights(n_obj: int, rays: Floats | None) -> Floats:
    """Most rays miss these fronts, so they only take the place of the lattice."""
    return dense_rays(n_obj) if rays is None else rays / rays.sum(axis=1, keepdims=True)


def powers_of_two(n_obj: int) -> Floats:
    return np.asarray(2.0 ** np.arange(1, n_obj + 1), np.float64)


def inverted_simplex(n_obj: int, rays: Floats | None) -> Floats:
    return 1 - _weights(n_obj, rays)


def convex(n_obj: int, rays: Floats | None) -> Floats:
    W = _weights(n_obj, rays)
    size = W[:, :-1].sum(axis=1, keepdims=True) + W[:, -1:] ** 2
    return W**2 / np.hstack([np.repeat(size**2, n_obj - 1, axis=1), size])


def inverted_ellipsoid(n_obj: int, rays: Floats | None) -> Floats:
    return powers_of_two(n_obj) * (1 - unit(_weights(n_obj, rays)))


def steep_ellipsoid(n_obj: int, rays: Floats | None) -> Floats:
    return powers_of_two(n_obj)[::-1] * unit(_weights(n_obj, rays))


def _sphere(cosines: Floats) -> Floats:
    """The point of the unit sphere whose angles have these cosines."""
    ones = np.ones((len(cosines), 1))
    products = np.cumprod(np.hstack([ones, cosines]), axis=1)
    return (products * np.hstack([np.sqrt(1 - cosines**2), ones]))[:, ::-1]


def patch(n_obj: int, rays: Floats | None) -> Floats:
    """The patch is cut out of the lattice if enough of that lies in it, or else squeezed in."""
    W = _weights(n_obj, rays)
    lengths = np.sqrt(np.cumsum(np.maximum(W, 1e-6) ** 2, axis=1))[:, ::-1]
    cosines = lengths[:, 1:] / lengths[:, :-1]
    low = np.cos(3 * np.pi / 8)
    high = np.cos(np.pi / 8)
    if n_obj <= 5 and rays is None:
        return _sphere(cosines[((low <= cosines) & (cosines <= high)).all(axis=1)])
    return _sphere(low + cosines * (high - low))


def curve(n_obj: int, rays: Floats | None) -> Floats:
    """With many objectives this is only a part of the true front, like WFG3's line."""
    size = FRONT_SIZE if rays is None else len(rays)
    first = unit(lattice(2, max(size - 1, 1)))[:, :1]
    return _sphere(np.hstack([first, np.full((len(first), n_obj - 2), np.sqrt(0.5))]))


def pieces(n_obj: int, rays: Floats | None) -> Floats:
    """The smallest full grid with at least as many points as are asked for."""
    size = FRONT_SIZE if rays is None else len(rays)
    side = 2
    while side ** (n_obj - 1) < size:
        side += 1
    if side ** (n_obj - 1) > MAX_GRID:
        raise ValueError(
            f"MaF7's front has 2^{n_obj - 1} pieces at m = {n_obj}, and the limit is {MAX_GRID:,}"
        )
    (_, first_end), (second_start, second_end) = PIECES
    along = np.linspace(0, first_end + second_end - second_start, side)
    values = np.where(along <= first_end, along, along + second_start - first_end)
    T = np.array(list(product(values, repeat=n_obj - 1)))
    return np.column_stack([T, 2 * n_obj - (T * (1 + np.sin(3 * np.pi * T))).sum(axis=1)])
