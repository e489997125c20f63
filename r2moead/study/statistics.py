"""Comparing algorithms: rank-sum marks, Holm's correction, ranks and effect sizes."""

from collections.abc import Sequence
from functools import lru_cache
from math import comb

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
