"""Comparing algorithms: rank-sum marks, Holm's correction, ranks and effect sizes."""

from collections.abc import Sequence
from functools import lru_cache
from math import comb
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .. import _checks as check
from .._checks import Floats

LEVEL = 0.05
BETTER, WORSE, SAME = "+", "−", "≈"
INSTANCE = ["problem", "n_obj"]


def rank_sum(a: ArrayLike, b: ArrayLike) -> tuple[bool, float]:
    """Does a tend to be lower than b, and the two-sided p-value of Wilcoxon's rank-sum test."""
    a, b = check.numbers("a", a), check.numbers("b", b)
    ranks = np.unique(np.concatenate([a, b]), return_inverse=True)[1].tolist()
    return _test_ranks(tuple(sorted(ranks[: len(a)])), tuple(sorted(ranks[len(a) :])))


@lru_cache(maxsize=2**15)  # only the order counts, and small samples have few orders
def _test_ranks(a: tuple[int, ...], b: tuple[int, ...]) -> tuple[bool, float]:
    from scipy.stats import mannwhitneyu

    if not any(a + b):
        return False, 1.0
    test = mannwhitneyu(a, b)
    return bool(test.statistic < len(a) * len(b) / 2), float(test.pvalue)


def smallest_p(n_a: int, n_b: int) -> float:
    """The p-value of two samples that do not overlap at all."""
    return 2 / comb(n_a + n_b, n_a)


def mark(a: ArrayLike, b: ArrayLike) -> str:
    """ "+" if a is significantly lower (better) than b, "−" if higher, and otherwise "≈"."""
    lower, p = rank_sum(a, b)
    return SAME if p >= LEVEL else BETTER if lower else WORSE


def holm(p_values: ArrayLike) -> Floats:
    """Holm's adjusted p-values: each can be held against the level as if it were the only test."""
    p = np.asarray(p_values, dtype=float)
    order, adjusted = np.argsort(p), np.empty(len(p))
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)).clip(max=1)
    return adjusted


def by_instance(results: pd.DataFrame, measure: str = "delta_2", how: str = "mean") -> pd.DataFrame:
    """A row per instance and a column per algorithm."""
    return results.pivot_table(measure, INSTANCE, "algorithm", how).rename_axis(columns=None)


def median_ratio(a: ArrayLike, b: ArrayLike, resamples: int = 2000) -> tuple[float, float, float]:
    """median(a) / median(b), and the ends of its 95% percentile bootstrap interval."""
    rng = np.random.default_rng(0)
    a, b = np.asarray(a, dtype=float), np.asarray(b, dtype=float)
    top, bottom = (np.median(rng.choice(x, (resamples, len(x))), axis=1) for x in (a, b))
    low, high = np.percentile(top / bottom, [2.5, 97.5])
    return float(np.median(a) / np.median(b)), float(low), float(high)


def overall_ratio(
    a: Sequence[ArrayLike], b: Sequence[ArrayLike], resamples: int = 2000
) -> tuple[float, float, float]:
    """The geometric mean of `median_ratio` over instances, and its interval.

    Runs are redrawn within each instance, so the interval speaks of these instances only.
    """
    rng = np.random.default_rng(0)
    logs = []
    for samples in (a, b):
        arrays = [np.asarray(x, dtype=float) for x in samples]
        redrawn = [np.median(rng.choice(x, (resamples, len(x))), axis=1) for x in arrays]
        logs.append((np.log([np.median(x) for x in arrays]).mean(), np.log(redrawn).mean(axis=0)))
    low, high = np.exp(np.percentile(logs[0][1] - logs[1][1], [2.5, 97.5]))
    return float(np.exp(logs[0][0] - logs[1][0])), float(low), float(high)


class Friedman(NamedTuple):
    mean_ranks: pd.Series  # of each algorithm, the best first
    p_value: float  # of the chance that all algorithms are alike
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
