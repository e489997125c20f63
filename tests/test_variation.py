"""The operators' distributions, against their textbook distribution functions."""

import numpy as np
import pytest
from scipy.stats import kstest

from r2moead.variation import Variation, draw_two, mutate, sbx


def test_sbx_spread():
    n, rng = 40_000, np.random.default_rng(1)
    children, how = np.zeros((2, n)), Variation(np.full(n, -9.0), np.full(n, 9.0))
    sbx(np.ones(n), -np.ones(n), children, how, rng)
    spread = children[0]
    assert children[1] == pytest.approx(-spread)
    assert [(spread == 1).mean(), (spread < 0).mean()] == pytest.approx([0.5, 0.25], abs=0.01)
    for side in (spread[(spread > 0) & (spread != 1)], -spread[spread < 0]):
        assert kstest(side, lambda b: np.where(b < 1, b**31 / 2, 1 - b**-31 / 2)).pvalue > 0.001


def test_sbx_stays_in_the_box():
    n, rng = 1000, np.random.default_rng(2)
    children = np.zeros((2, n))
    sbx(np.zeros(n), np.ones(n), children, Variation(np.zeros(n), np.ones(n), 1.0), rng)
    assert children.min() == 0 and children.max() == 1


@pytest.mark.parametrize("n", [1, 5])
def test_mutation_rate_and_size(n):
    X, rng, how = (
        np.zeros((10_000, n)),
        np.random.default_rng(3),
        Variation(-np.ones(n), np.ones(n)),
    )
    for x in X:
        mutate(x, how, rng)
    assert (X != 0).mean(axis=0) == pytest.approx(np.full(n, 1 / n), abs=0.015)
    shifts = X[X != 0] / 2
    assert (
        kstest(shifts, lambda d: np.where(d < 0, (1 + d) ** 21, 2 - (1 - d) ** 21) / 2).pvalue
        > 0.001
    )


def test_draw_two_gives_every_pair_of_different_indices():
    rng = np.random.default_rng(4)
    pairs = {draw_two(3, rng) for _ in range(200)}
    assert pairs == {(a, b) for a in range(3) for b in range(3) if a != b}
