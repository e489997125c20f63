"""Comparing algorithms: rank-sum marks, Holm's correction, ranks and effect sizes."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.stats import mannwhitneyu

from .. import _checks as check
from .._checks import Floats

LEVEL = 0.05
BETTER, WORSE, SAME = "+", "−", "≈"
INSTANCE = ["problem", "n_obj"]


def rank_sum(a: ArrayLike, b: ArrayLike) -> tuple[bool, float]:
    """Does a tend to be lower than b, and the two-sided p-value of Wilcoxon's rank-sum test."""
    a, b = check.numbers("a", a), check.numbers("b", b)
    if np.ptp(np.concatenate([a, b])) == 0:
        return False, 1.0
    test = mannwhitneyu(a, b)
    return bool(test.statistic < len(a) * len(b) / 2), float(test.pvalue)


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
