"""The operators' distributions, against their textbook distribution functions."""

import numpy as np
import pytest
from pymoo.operators.crossover.sbx import cross_sbx
from scipy.stats import ks_2samp, kstest

from r2moead._compiled.random import stream
from r2moead.variation import cross, cross_and_mutate, draw_two, mutate, new_variation, sbx


def test_sbx_spread():
    n, rng = 40_000, stream(np.random.default_rng(1))
    children, how = np.zeros((2, n)), new_variation(np.full(n, -9.0), np.full(n, 9.0))
    sbx(np.ones(n), -np.ones(n), children, how, rng)
    spread = children[0]
    assert children[1] == pytest.approx(-spread)
    assert [(spread == 1).mean(), (spread < 0).mean()] == pytest.approx([0.5, 0.25], abs=0.01)
    for side in (spread[(spread > 0) & (spread != 1)], -spread[spread < 0]):
        assert kstest(side, lambda b: np.where(b < 1, b**31 / 2, 1 - b**-31 / 2)).pvalue > 0.001


def test_sbx_stays_in_the_box():
    n, rng = 1000, stream(np.random.default_rng(2))
    children = np.zeros((2, n))
    sbx(np.zeros(n), np.ones(n), children, new_variation(np.zeros(n), np.ones(n), 1.0), rng)
    assert children.min() == 0 and children.max() == 1


@pytest.mark.parametrize("n", [1, 5])
def test_mutation_rate_and_size(n):
    X, rng, how = (
        np.zeros((10_000, n)),
        stream(np.random.default_rng(3)),
        new_variation(-np.ones(n), np.ones(n)),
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
    rng = stream(np.random.default_rng(4))
    pairs = {draw_two(3, rng) for _ in range(200)}
    assert pairs == {(a, b) for a in range(3) for b in range(3) if a != b}


def test_the_bounded_form_is_pymoos():
    n, ones = 20_000, np.ones((1, 1))
    p, q, children = np.full(n, 0.05), np.full(n, 0.6), np.zeros((2, n))
    how = new_variation(np.zeros(n), np.ones(n), 2.0, form="bounded")
    cross_and_mutate(p, q, children, how, stream(np.random.default_rng(5)))
    parents, rng = np.array([[p], [q]]), np.random.default_rng(6)
    theirs = cross_sbx(parents, how.xl, how.xu, 2 * ones, ones / 2, ones / 2, random_state=rng)
    for ours, [expected] in zip(children, theirs, strict=True):
        assert ks_2samp(ours, expected).pvalue > 0.001 and ours.min() > 0


def crossed_everywhere(p, q, eta, low, high, seed):
    children, how = np.zeros((2, len(p))), new_variation(low, high, eta, form="every")
    cross(how, p, q, children, stream(np.random.default_rng(seed)))
    return children


@pytest.mark.parametrize("n", [1, 4, 7, 30])
@pytest.mark.parametrize("eta", [0.0, 20.0, 30.0])
def test_crossing_every_variable_is_the_plain_formula(n, eta):
    p, q = np.random.default_rng(n).random((2, n))
    side, r = np.divmod(2 * np.random.default_rng(7).random(n), 1)
    beta = (-1) ** side * np.where(r <= 0.5, 2 * r, 1 / (2 - 2 * r)) ** (1 / (eta + 1))
    plain = np.clip([(p + q) / 2 + sign * beta * (p - q) / 2 for sign in (1, -1)], 0, 1)
    assert crossed_everywhere(p, q, eta, np.zeros(n), np.ones(n), 7) == pytest.approx(plain, 1e-9)


def test_crossing_every_variable_has_sbxs_spread_and_keeps_none():
    ones = np.ones(40_000)
    spread = crossed_everywhere(ones, -ones, 20.0, -9 * ones, 9 * ones, 8)[0]
    assert (spread != 1).all() and (spread < 0).mean() == pytest.approx(0.5, abs=0.01)
    for side in (spread[spread > 0], -spread[spread < 0]):
        assert kstest(side, lambda b: np.where(b < 1, b**21 / 2, 1 - b**-21 / 2)).pvalue > 0.001
