import moocore
import numpy as np
import pytest

from r2moead import delta_p, gd, igd, r2, r2_contributions, reference_vectors
from r2moead.indicators import hypervolume_share
from r2moead.scalarize import pbi, tchebycheff
from r2moead.vectors import unit


def test_distances_by_hand():
    F, front = [[0, 3], [4, 0]], [[0, 0]]
    assert (igd(F, front), delta_p(F, front, p=1)) == (3, 3.5)
    assert gd(F, front) == delta_p(F, front) == pytest.approx(3.5355, abs=1e-4)


@pytest.mark.parametrize("p", [1, 2])
def test_delta_p_agrees_with_moocore(p):
    F, front = np.random.default_rng(p).random((2, 600, 4))
    assert delta_p(F, front, p) == pytest.approx(moocore.avg_hausdorff_dist(F, front, p=p))


@pytest.mark.parametrize("seed", range(5))
def test_contributions_are_what_leaving_one_out_costs(seed):
    V, z = reference_vectors(3, layers=3) + 0.01, np.zeros(3)
    F = np.random.default_rng(seed).integers(0, 6, (len(V) + 1, 3))
    expected = [r2(np.delete(F, i, axis=0), V, z) - r2(F, V, z) for i in range(len(F))]
    assert r2_contributions(F, V, z) == pytest.approx(expected) and min(expected) == 0


def test_a_vector_with_a_zero():
    for scalarize in (tchebycheff, pbi):
        near, far, ideal = scalarize([[0.5, 1], [0.5, 9], [0, 0]], [[1, 0]], [0, 0])[:, 0]
        assert ideal == 0 < near < far < np.inf


@pytest.mark.parametrize("F", [[[1, 2], [1, 3]], [[1, 2]] * 10, [[1, 2]]])
def test_degenerate_sets_give_finite_values(F):
    V, z = reference_vectors(2), np.min(F, axis=0)
    assert np.isfinite([r2(F, V, z), delta_p(F, F), *r2_contributions(F, V, z)]).all()


@pytest.mark.parametrize(
    ("F", "message"),
    [([], "empty"), ([[1, np.nan]], "nan"), ([[1, 2, 3]], "3 columns"), ([1, 2], "2-D")],
)
def test_bad_sets(F, message):
    with pytest.raises(ValueError, match=message):
        delta_p(F, [[0, 0]])


@pytest.mark.parametrize(("m", "documented_error"), [(3, 0.01), (8, 0.01), (15, 0.03), (25, 0.01)])
def test_the_hypervolume_share_agrees_with_random_sampling(m, documented_error):
    F, samples = unit(reference_vectors(m)), 1.1 * np.random.default_rng(1).random((20_000, m))
    covered = np.any([(f <= samples).all(axis=1) for f in F], axis=0).mean()
    assert hypervolume_share(F, np.ones(m)) == pytest.approx(covered, abs=documented_error)


@pytest.mark.parametrize("m", [16, 31])
def test_the_hypervolume_of_the_corners_in_many_objectives(m):
    assert hypervolume_share(np.eye(m), np.ones(m)) == pytest.approx(1 - 1.1**-m, abs=0.01)


@pytest.mark.parametrize("indicator", [r2, r2_contributions])
def test_a_point_below_the_ideal_is_refused(indicator):
    with pytest.raises(ValueError, match=r"F\[1, 0\] = -9 lies below the ideal"):
        indicator([[0, 1], [-9, 1]], [[1, 2], [2, 1]], [0, 0])


def test_the_hypervolume_share_by_hand():
    """The box reaches to (11, 22). The last point lies outside it, and adds nothing."""
    F, nadir = np.array([[1.0, 12], [6, 2], [12, 0]]), np.array([10.0, 20])
    assert hypervolume_share(F, nadir) == pytest.approx((10 * 10 + 5 * 10) / (11 * 22))
    assert hypervolume_share(F[2:], nadir) == 0


def test_sets_larger_than_a_block_agree_with_one_table():
    rng = np.random.default_rng(1)
    F, front, V = rng.random((600, 3)), rng.random((40, 3)), reference_vectors(3, layers=3) + 0.1
    table = np.linalg.norm(F[:, None] - front, axis=2)
    assert gd(F, front, p=1) == pytest.approx(table.min(axis=1).mean())
    assert igd(F, front) == pytest.approx(np.sqrt((table.min(axis=0) ** 2).mean()))
    assert r2(F, V, [0, 0, 0]) == pytest.approx(
        (F[:, None] / unit(V)).max(axis=2).min(axis=0).mean()
    )


def test_a_lone_point_contributes_the_sets_own_r2():
    assert r2_contributions([[3, 8]], [[3, 4], [4, 3]], [0, 0]) == pytest.approx(
        [(10 + 40 / 3) / 2]
    )


def test_the_hypervolume_is_exact_up_to_five_objectives_and_then_estimated():
    five, six = np.random.default_rng(1).random((2, 30, 6))
    exact = moocore.hypervolume(five[:, :5], ref=1.1) / 1.1**5
    assert hypervolume_share(five[:, :5], np.ones(5)) == pytest.approx(exact, rel=1e-12)
    estimate = moocore.hv_approx(six / 1.1, ref=np.ones(6), nsamples=32768, method="Rphi-FWE+")
    assert hypervolume_share(six, np.ones(6)) == estimate


def test_the_power_runs_from_the_mean_to_the_maximum():
    F, front = [[0, 3e50], [4e50, 0]], [[0, 0]]
    assert gd(F, front, p=3) == pytest.approx(1e50 * (91 / 2) ** (1 / 3))
    assert gd(F, front, p=1e9) == pytest.approx(4e50)
    with pytest.raises(ValueError, match="p must be"):
        gd(F, front, p=0.99)
