"""Reference fronts: where rays meet each problem's shape. Nothing here is random."""

from collections.abc import Callable

import numpy as np

from .._checks import Floats
from ..vectors import layers_within, reference_vectors, unit

FRONT_SIZE = 10_000


def dense_rays(n_obj: int) -> Floats:
    """The largest lattice within 10,000 points, which is PlatEMO's choice."""
    return reference_vectors(n_obj, layers=layers_within(n_obj, FRONT_SIZE))


def wfg_scales(n_obj: int) -> Floats:
    """WFG's objective j reaches up to 2 j."""
    return np.arange(1, n_obj + 1, dtype=np.float64) * 2


# Each front takes the number of objectives and the rays, or None for the dense ones.


def simplex(n_obj: int, rays: Floats | None) -> Floats:
    rays = dense_rays(n_obj) if rays is None else rays
    return rays / rays.sum(axis=1, keepdims=True) / 2


def sphere(n_obj: int, rays: Floats | None) -> Floats:
    return unit(dense_rays(n_obj) if rays is None else rays)


def ellipsoid(n_obj: int, rays: Floats | None) -> Floats:
    """The rays meet this shape, and the two below, before WFG's scaling."""
    return sphere(n_obj, rays) * wfg_scales(n_obj)


def wavy(n_obj: int, rays: Floats | None) -> Floats:
    def height(t: Floats) -> Floats:
        return np.clip(1 - t + np.sin(10 * np.pi * t) / (10 * np.pi), 0, 1)

    return _convex(height, dense_rays(n_obj) if rays is None else rays) * wfg_scales(n_obj)


def in_pieces(n_obj: int, rays: Floats | None) -> Floats:
    """Rays that meet a dominated stretch are dropped."""

    def height(t: Floats) -> Floats:
        return 1 - t * np.cos(5 * np.pi * t) ** 2

    return _convex(height, dense_rays(n_obj) if rays is None else rays) * wfg_scales(n_obj)


def line(n_obj: int, rays: Floats | None) -> Floats:
    """WFG3's textbook line. From three objectives on, it is only a part of the true front.

    A line has no use for rays, but for their number.
    """
    t = np.linspace(0, 1, FRONT_SIZE if rays is None else len(rays))
    halvings = 0.5 ** np.minimum(np.arange(n_obj - 1, 0, -1), n_obj - 2)
    return np.column_stack([np.outer(t, halvings), 1 - t]) * wfg_scales(n_obj)


def _convex(height: Callable[[Floats], Floats], rays: Floats) -> Floats:
    def width(t: Floats) -> Floats:
        return 2 * np.sin(t * np.pi / 4) ** 2  # 1 - cos(t pi / 2)

    def slope(t: Floats) -> Floats:
        return np.arctan2(height(t), width(t))

    # All but the last objective lie on nested arcs (1 - a/r)^2 + (1 - b/r)^2 = 1: solve for r.
    size = rays[:, 0]
    for column in rays.T[1:-1]:
        size = size + column + np.sqrt(2 * size * column)
    target = np.arctan2(rays[:, -1], size)

    # Bracket the first t at which the shape dips to each ray's slope, then bisect.
    grid = np.linspace(0, 1, 200_001)
    cell = np.searchsorted(-np.minimum.accumulate(slope(grid)), -target).clip(1, len(grid) - 1)
    low = grid[cell - 1]
    high = grid[cell]
    for _ in range(40):
        middle = (low + high) / 2
        above = slope(middle) > target
        low = np.where(above, middle, low)
        high = np.where(above, high, middle)
    t = np.where(size == 0, 0.0, np.where(rays[:, -1] == 0, 1.0, high))

    shape = rays[:, :-1] * (width(t) / np.where(size == 0, 1, size))[:, None]
    points = np.column_stack([shape, height(t)]).clip(0, 1)
    # A point is dominated exactly when the shape is lower at some smaller t.
    return points[height(t) <= np.minimum.accumulate(height(grid))[cell - 1] + 1e-12]
