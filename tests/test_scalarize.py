import numpy as np
import pytest

from r2moead import scalarize


def test_both_forms_by_hand():
    """Seen from (1, 2), the point is (4, 3). The unit vectors are (0.6, 0.8) and (1, 0)."""
    F, V, ideal = [[5, 5]], [[3, 4], [2, 0]], [1, 2]
    assert scalarize.tchebycheff(F, V, ideal)[0] == pytest.approx([4 / 0.6, 3e6])
    assert scalarize.pbi(F, V, ideal)[0] == pytest.approx([4.8 + 5 * 1.4, 4 + 5 * 3])
    assert scalarize.pbi(F, V, ideal, theta=0)[0] == pytest.approx([4.8, 4])


@pytest.mark.parametrize("n_obj", range(2, 9))  # they take three objectives at a time
def test_the_compiled_forms_agree_with_linear_algebra(n_obj):
    rng = np.random.default_rng(n_obj)
    y, U = rng.normal(size=n_obj), rng.random((n_obj, 6))
    U /= np.linalg.norm(U, axis=0)
    along = y @ U
    away = np.linalg.norm(y[:, None] - along * U, axis=0)
    utility, d1, d2 = np.full((3, 6), 99.0)

    scalarize.utilities(y, 1 / U, utility)
    scalarize.distances_to_all(y, U, d1, d2)

    assert utility == pytest.approx((y[:, None] / U).max(axis=0))
    assert d1 == pytest.approx(abs(along)) and d2 == pytest.approx(away)
    assert [scalarize.distances(y, U, v) for v in range(6)] == list(zip(d1, d2, strict=True))


def test_a_point_below_the_ideal_one_counts_by_its_distance():
    assert scalarize.tchebycheff([[-4, -3]], [[3, 4]], [0, 0]).item() == pytest.approx(4 / 0.6)
    assert scalarize.pbi([[-4, -3]], [[3, 4]], [0, 0]).item() == pytest.approx(4.8 + 5 * 1.4)


def test_straying_cannot_be_rewarded():
    with pytest.raises(ValueError, match="theta must be"):
        scalarize.pbi([[1, 1]], [[1, 1]], [0, 0], theta=-0.1)
