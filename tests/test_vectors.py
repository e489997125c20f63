import numpy as np
import pytest
from pymoo.util.ref_dirs import get_reference_directions

from r2moead import reference_vectors
from r2moead.algorithms.r2_moead.step import measure_ranges
from r2moead.vectors import adapt


@pytest.mark.parametrize(
    ("m", "layers", "size"),
    [(3, [12], 91), (5, [6], 210), (8, [3, 2], 156), (10, [3, 2], 275), (15, [2, 1], 135)],
)
def test_the_papers_vectors_are_pymoos(m, layers, size):
    parts = [
        get_reference_directions("das-dennis", m, n_partitions=h, scaling=scale)
        for h, scale in zip(layers, [1.0, 0.5], strict=False)
    ]
    V = reference_vectors(m)
    assert len(V) == size
    assert sorted(V.round(9).tolist()) == sorted(np.vstack(parts).round(9).tolist())


@pytest.mark.parametrize("m", [2, 4, 6, 7, 9, 12, 20, 50, 300])
def test_other_sizes_get_a_sensible_default(m):
    V = reference_vectors(m)
    assert m < len(V) <= max(200, 2 * m) and V.sum(axis=1) == pytest.approx(1)


@pytest.mark.parametrize(
    ("m", "options", "message"),
    [
        (3, {"n_points": 100}, "use 91 or 105"),
        (15, {"layers": 12}, "9,657,700 vectors.*limit is 100,000"),
        (3, {"layers": 0}, "from 1 to"),
        (3, {"layers": (3, 2, 1)}, "one or two numbers"),
        (2.5, {}, "whole number"),
    ],
)
def test_impossible_lattices(m, options, message):
    with pytest.raises(ValueError, match=message):
        reference_vectors(m, **options)


def test_adaptation_by_hand_and_with_a_zero_range():
    V0, F = reference_vectors(2, layers=2), np.array([[4.0, 1], [1, 5]])
    ranges, U = np.zeros(2), np.zeros((2, 3))
    measure_ranges(F, np.ones(2), False, np.ones(2), ranges)
    adapt(V0, ranges, U)
    assert pytest.approx(np.array([[0, 1], [0.6, 0.8], [1, 0]])) == U.T
    measure_ranges(F[:1], np.ones(2), False, np.ones(2), ranges)
    adapt(V0, ranges, U)
    assert np.isfinite(U).all()
