"""Exact distances to the fronts that are a simplex, or a part of a sphere or an ellipsoid."""

import numpy as np

from .._checks import Floats

HALVINGS = 64


def to_simplex(F: Floats, total: float) -> Floats:
    """The nearest point is max(f - level, 0), at the level that makes it sum to `total`."""
    descending = -np.sort(-F, axis=1)
    levels = (descending.cumsum(axis=1) - total) / np.arange(1, F.shape[1] + 1)
    return np.linalg.norm(np.minimum(F, levels.max(axis=1, keepdims=True)), axis=1)


def to_ellipsoid(F: Floats, axes: Floats) -> Floats | None:
    """To the part of sum((p / axes)^2) = 1 that has no negative coordinate.

    By Lagrange, the nearest point has p / a = a f / (a^2 + t), for the one t above every -a^2
    that puts it on the surface. A negative f counts as zero, which is exact if its p is zero too.
    That fails only far inside, where no solution can lie; then there is no answer.
    """
    pulls = axes * F.clip(min=1e-30)
    offsets = axes**2 - axes.min() ** 2  # t is measured from its bound, which keeps its digits
    low = pulls.min(axis=1, keepdims=True)
    high = pulls.sum(axis=1, keepdims=True)
    for _ in range(HALVINGS):
        middle = np.sqrt(low * high)
        outside = np.linalg.norm(pulls / (offsets + middle), axis=1, keepdims=True) > 1
        low = np.where(outside, middle, low)
        high = np.where(outside, high, middle)
    nearest = axes * pulls / (offsets + high)
    return None if (nearest * F < -1e-12).any() else np.linalg.norm(nearest - F, axis=1)
