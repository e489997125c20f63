"""Reference vectors: simplex lattices in one or two layers (Section 3.2), and their adaptation."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from itertools import combinations
from math import comb
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _checks as check
from ._checks import Floats, Ints
from ._compiled import kernel, padded

MAX_VECTORS = 100_000
MAX_ENTRIES = 10_000_000
PAPER_LAYERS = {3: (12,), 5: (6,), 8: (3, 2), 10: (3, 2), 15: (2, 1)}


def lattice_size(n_obj: int, divisions: int) -> int:
    return comb(divisions + n_obj - 1, n_obj - 1)


def lattice(n_obj: int, divisions: int) -> Floats:
    """Every vector of multiples of 1/divisions that sums to 1, by "stars and bars"."""
    places = divisions + n_obj - 1
    bars = np.array(list(combinations(range(places), n_obj - 1)))
    return (np.diff(bars, axis=1, prepend=-1, append=places) - 1) / divisions


def layers_within(n_obj: int, size: int) -> tuple[int, ...]:
    """The finest lattice of at most `size` vectors, and an inner layer if it has no inner point."""

    def finest(room: int) -> int:
        divisions = 0
        while lattice_size(n_obj, divisions + 1) <= room:
            divisions += 1
        return divisions

    outer = max(finest(size), 1)
    inner = finest(size - lattice_size(n_obj, outer)) if outer < n_obj else 0
    return (outer, inner) if inner else (outer,)


def default_layers(n_obj: int) -> tuple[int, ...]:
    """The paper's layers where it has some, and otherwise a population of like size."""
    if n_obj in PAPER_LAYERS:
        return PAPER_LAYERS[n_obj]
    return layers_within(n_obj, 100 if n_obj == 2 else max(200, 2 * n_obj))


def reference_vectors(
    n_obj: int, *, layers: int | Sequence[int] | None = None, n_points: int | None = None
) -> Floats:
    """Evenly spread vectors: all those of multiples of 1/H that sum to 1.

    One such lattice has C(H + n_obj - 1, n_obj - 1) vectors. With H < n_obj none of them points
    into the interior, so a second lattice, shrunk halfway to the centre, can be added.

    Parameters
    ----------
    n_obj : int
        The number of objectives.
    layers : int or (int, int), optional
        H, or the H of the outer and of the inner lattice. By default the paper's for 3, 5, 8, 10
        and 15 objectives, and otherwise what gives a population of like size.
    n_points : int, optional
        A number of vectors, in place of `layers`. If no whole lattice has that many, the error
        names the nearest sizes.

    Returns
    -------
    ndarray, shape (N, n_obj)
        A vector to a row, at most 100,000.

    See Also
    --------
    minimize : Takes such vectors as `ref_dirs`, and keeps one solution for each.

    References
    ----------
    Das and Dennis (1998). Normal-boundary intersection. This is the origin of the lattice.

    Li, Deb, Zhang and Kwong (2015). An evolutionary many-objective optimization algorithm based on
    dominance and decomposition. Our two layers, and their default sizes, follow it.

    Examples
    --------
    >>> reference_vectors(2, layers=2).tolist()
    [[0.0, 1.0], [0.5, 0.5], [1.0, 0.0]]
    >>> len(reference_vectors(10))
    275
    """
    n_obj = check.objective_count(n_obj)
    if n_points is not None:
        if layers is not None:
            raise ValueError("give layers or n_points, not both")
        layers = _layers_of_size(n_obj, check.whole("n_points", n_points, n_obj, MAX_VECTORS))
    if layers is None:
        layers = default_layers(n_obj)
    given = np.ravel(np.array(layers, dtype=object))
    divisions = [check.whole("each of layers", h, 1, MAX_VECTORS) for h in given]
    if len(divisions) not in (1, 2):
        raise ValueError(f"layers must be one or two numbers, such as (3, 2), not {layers!r}")
    size = sum(lattice_size(n_obj, h) for h in divisions)
    limit = min(MAX_VECTORS, MAX_ENTRIES // n_obj)
    if size > limit:
        raise ValueError(
            f"layers={layers} gives {size:,} vectors for {n_obj} objectives, and the limit is "
            f"{limit:,}: try layers={default_layers(n_obj)}"
        )
    inner = [lattice(n_obj, h) / 2 + 1 / (2 * n_obj) for h in divisions[1:]]
    V = np.vstack([lattice(n_obj, divisions[0]), *inner])
    outer_is_hollow = divisions[0] < n_obj
    repeats = count_repeats(V) if inner and not outer_is_hollow else 0
    if repeats:
        warnings.warn(
            f"layers={layers} gives {repeats} vectors twice, and a repeat wastes a place in the "
            f"population: the outer layer has inner points already, so use layers={divisions[0]}",
            stacklevel=2,
        )
    return V


def count_repeats(V: Floats) -> int:
    return len(V) - len(np.unique(unit(V).round(10), axis=0))


def _layers_of_size(n_obj: int, size: int) -> tuple[int, ...]:
    for layers in (default_layers(n_obj), layers_within(n_obj, size)):
        below = sum(lattice_size(n_obj, h) for h in layers)
        if below == size:
            return layers
    above = lattice_size(n_obj, layers[0] + 1)
    raise ValueError(
        f"no whole lattice has {size} vectors for {n_obj} objectives: use {below} or {above}"
    )


def unit(V: Floats) -> Floats:
    return V / np.linalg.norm(V, axis=1, keepdims=True)


def unit_columns(V: Floats) -> Floats:
    """Unit vectors as columns: a loop over all of them then runs along memory, and vectorises."""
    return padded(unit(V).T)


def per_vector(*shape: int, dtype: type = np.float64) -> NDArray[Any]:
    """Zeros, with a column for each column of `unit_columns`."""
    return padded(np.zeros(shape, dtype))


def neighbourhoods(V: Floats, size: int) -> Ints:
    """For each vector the `size` nearest, itself included; ties go to the lower index."""
    from scipy.spatial.distance import cdist

    weights = V / V.sum(axis=1, keepdims=True)
    distances = cdist(weights, weights).round(12)  # so that rounding does not decide a tie
    return np.argsort(distances, axis=1, kind="stable")[:, :size].astype(np.int64)


@kernel
def adapt(V0: Floats, ranges: Floats, U: Floats) -> None:
    """RVEA's adaptation: stretch the initial vectors by the ranges, into the unit columns of U.

    References
    ----------
    Cheng, Jin, Olhofer and Sendhoff (2016). A reference vector guided evolutionary algorithm for
    many-objective optimization.
    """
    for v in range(U.shape[1]):
        squares = 0.0
        for j in range(len(ranges)):
            U[j, v] = V0[min(v, len(V0) - 1), j] * ranges[j]  # U is padded
            squares += U[j, v] * U[j, v]
        for j in range(len(ranges)):
            U[j, v] /= np.sqrt(squares)
