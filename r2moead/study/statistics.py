"""Comparing algorithms: rank-sum marks, Holm's correction, ranks and effect sizes."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import comb
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .. import _checks as check
from .._checks import Floats
from .runs import INSTANCE as INSTANCE
from .runs import distinct_runs

LEVEL = 0.05
BETTER = "+"
WORSE = "−"
SAME = "≈"
FEW_RUNS = 20  # above this, and without ties, the normal approximation is close
MAX_EXACT = 5000  # the smaller sample's size times the total; counting takes its square in steps


def rank_sum(a: ArrayLike, b: ArrayLike) -> tuple[bool, float]:
    """Wilcoxon's rank-sum test, as the paper uses it on two algorithms' runs.

    Parameters
    ----------
    a, b : array_like
        The scores of two sets of runs.

    Returns
    -------
    lower : bool
        Whether a tends to be lower than b.
    p : float
        The two-sided p-value: twice the chance of the smaller tail.

    Notes
    -----
    The p-value is exact if any scores are tied, or if a sample has 20 runs or fewer: it counts
    every way of dealing the scores out to a and b. The normal approximation serves otherwise, and
    where there are too many ways to count (beyond 50 runs against 50).

    Examples
    --------
    >>> lower, p = rank_sum([1, 2, 3, 4, 5], [6, 7, 8, 9, 10])
    >>> lower, p < 0.05
    (True, True)
    """
    a = check.numbers("a", a)
    b = check.numbers("b", b)
    if not (a.size and b.size):
        raise ValueError("the rank-sum test needs at least one score on each side")
    ranks = np.unique(np.concatenate([a, b]), return_inverse=True)[1].tolist()
    return _test_ranks(tuple(sorted(ranks[: len(a)])), tuple(sorted(ranks[len(a) :])))


@lru_cache(maxsize=2**15)  # only the order counts, and small samples have few orders
def _test_ranks(a: tuple[int, ...], b: tuple[int, ...]) -> tuple[bool, float]:
    from scipy.stats import mannwhitneyu

    if not any(a + b):
        return False, 1.0
    ties = np.bincount(a + b)  # how many runs share each score
    doubled = 2 * ties.cumsum() - ties + 1  # twice each mid-rank, which is a whole number
    lower = bool(doubled[list(a)].mean() < doubled[list(b)].mean())
    fewer = min(a, b, key=len)
    is_rough = len(fewer) <= FEW_RUNS or ties.max() > 1
    if not is_rough or len(fewer) * len(a + b) > MAX_EXACT:
        return lower, float(mannwhitneyu(a, b).pvalue)
    ways = _ways_to_each_sum(tuple(doubled.repeat(ties).tolist()), len(fewer))
    total = doubled[list(fewer)].sum()
    tail = min(ways[: total + 1].sum(), ways[total:].sum())
    return lower, min(float(2 * tail / ways.sum()), 1.0)


@lru_cache(maxsize=64)
def _ways_to_each_sum(ranks: tuple[int, ...], size: int) -> Floats:
    """Entry s counts the ways to choose `size` of these ascending ranks so that they sum to s."""
    ways = np.zeros((size + 1, sum(ranks[-size:]) + 1))  # a row for each number of ranks chosen
    ways[0, 0] = 1
    for rank in ranks:
        ways[1:, rank:] = ways[1:, rank:] + ways[:-1, :-rank]
    return ways[size].copy()


def smallest_p(n_a: int, n_b: int) -> float:
    """The p-value of two samples that do not overlap at all."""
    return 2 / comb(n_a + n_b, n_a)


def mark(a: ArrayLike, b: ArrayLike) -> str:
    """ "+" if a is significantly lower (better) than b, "−" if higher, and otherwise "≈"."""
    lower, p = rank_sum(a, b)
    return SAME if p >= LEVEL else BETTER if lower else WORSE


def holm(p_values: ArrayLike) -> Floats:
    """Holm's correction for making several tests at once.

    The i-th smallest of n p-values is multiplied by n + 1 - i, and none falls below the one
    before it.

    Parameters
    ----------
    p_values : array_like, shape (n,)

    Returns
    -------
    ndarray, shape (n,)
        Each can be held against the level as if it were the only test.

    Examples
    --------
    >>> holm([0.01, 0.04, 0.03]).round(2).tolist()
    [0.03, 0.06, 0.06]
    """
    p = np.asarray(p_values, dtype=float)
    order = np.argsort(p)
    adjusted = np.empty(len(p))
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)).clip(max=1)
    return adjusted


def by_instance(results: pd.DataFrame, measure: str = "delta_2", how: str = "mean") -> pd.DataFrame:
    """Sum up the runs of each algorithm on each instance.

    Parameters
    ----------
    results : DataFrame
        A row per run, as from `load_results`. A run that is listed twice counts once.
    measure : str
        The column to sum up.
    how : str
        A summary that pandas knows, such as "mean" or "median".

    Returns
    -------
    DataFrame
        A row per instance, and a column per algorithm.
    """
    runs = distinct_runs(results, measure)
    return runs.pivot_table(measure, INSTANCE, "algorithm", how).rename_axis(columns=None)


def median_ratio(a: ArrayLike, b: ArrayLike, resamples: int = 2000) -> tuple[float, float, float]:
    """median(a) / median(b), with its uncertainty.

    Parameters
    ----------
    a, b : array_like
        The scores of two sets of runs, with two runs or more in each.
    resamples : int
        How often the runs are redrawn. The draws are seeded.

    Returns
    -------
    ratio, low, high : float
        The ratio, and the ends of its 95% percentile bootstrap interval.

    Examples
    --------
    >>> median_ratio([1, 2, 3], [3, 4, 5])[0]
    0.5
    """
    return overall_ratio([a], [b], resamples)


def overall_ratio(
    a: Sequence[ArrayLike], b: Sequence[ArrayLike], resamples: int = 2000
) -> tuple[float, float, float]:
    """The geometric mean of `median_ratio` over instances, with its uncertainty.

    Runs are redrawn within each instance, so the interval speaks of these instances only.

    Parameters
    ----------
    a, b : sequence of array_like
        For each instance, the scores of a set of runs.
    resamples : int
        How often the runs are redrawn. The draws are seeded.

    Returns
    -------
    ratio, low, high : float
        The ratio, and the ends of its 95% percentile bootstrap interval.

    Examples
    --------
    >>> round(overall_ratio([[1, 3], [7, 9]], [[1, 1], [1, 1]])[0], 6)
    4.0
    """
    from scipy.stats import bootstrap

    def ratio(*samples: Floats, axis: int = -1) -> Floats:
        top, bottom = np.split(np.array([np.median(sample, axis) for sample in samples]), 2)
        return np.prod(top / bottom, axis=0) ** (1 / len(top))

    if len(a) != len(b):
        raise ValueError(f"a has {len(a)} instances, and b has {len(b)}")
    samples = [check.numbers("scores", sample) for sample in (*a, *b)]
    rng = np.random.default_rng(0)
    test = bootstrap(samples, ratio, n_resamples=resamples, method="percentile", random_state=rng)
    low, high = test.confidence_interval
    return float(ratio(*samples)), float(low), float(high)


class Friedman(NamedTuple):
    mean_ranks: pd.Series  # of each algorithm, the best first
    p_value: float  # the chance of ranks this far apart, if all algorithms were alike
    critical_difference: float  # two mean ranks that are further apart differ significantly
    n_instances: int


def friedman(means: pd.DataFrame) -> Friedman:
    """Test whether algorithms differ in rank over many instances.

    Parameters
    ----------
    means : pandas.DataFrame
        A row per instance and a column per algorithm, as from `by_instance`. Lower is better.

    Returns
    -------
    Friedman
        The `mean_ranks`, the `p_value` of Friedman's test, and Nemenyi's `critical_difference`.

    Notes
    -----
    With k algorithms and n instances, the critical difference is q sqrt(k (k + 1) / (12 n)), where
    q is the 95% point of the studentised range of k (Demsar 2006). The p-value comes from the
    chi-squared approximation, which is rough below about ten instances.

    Examples
    --------
    >>> test = friedman(pd.DataFrame({"a": [1, 1, 2], "b": [2, 2, 1]}))
    >>> test.mean_ranks.round(2).tolist(), round(test.critical_difference, 2)
    ([1.33, 1.67], 1.13)
    """
    from scipy.stats import chi2, studentized_range

    n, k = means.shape
    if k < 2 or not n or means.isna().any(axis=None):
        raise ValueError("ranking needs two algorithms or more, with a score on every instance")
    ranks = means.rank(axis=1)
    # SciPy's friedmanchisquare is the same, but refuses two algorithms. This form allows for ties.
    centred = ranks - (k + 1) / 2
    between = (centred.sum() ** 2).sum()
    within = (centred**2).sum().sum()
    statistic = (k - 1) * between / within if within else 0.0
    q = studentized_range.ppf(1 - LEVEL, k, np.inf)
    return Friedman(
        mean_ranks=ranks.mean().sort_values(kind="stable"),
        p_value=float(chi2.sf(statistic, k - 1)),
        critical_difference=float(q * np.sqrt(k * (k + 1) / (12 * n))),
        n_instances=n,
    )
