"""From cells of text to numbers, with either decimal mark."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from .._checks import Floats

PLAIN = {
    **{0xFF01 + i: chr(0x21 + i) for i in range(94)},  # full-width forms
    **dict.fromkeys(map(ord, "\u2212\u2013\u2011"), "-"),
    **dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"), ""),
}
# By decimal mark. The other mark, an apostrophe or a no-break space may group thousands.
NUMBER = {
    mark: re.compile(
        rf"[-+]?([1-9]\d{{0,2}}([{other}'\u00a0\u202f]\d{{3}})+|\d+|(?=[{mark}]\d))"
        rf"([{mark}]\d*)?([eEdD][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
GROUPING = dict.fromkeys(".,'\u00a0\u202f")
SPELLING = {mark: str.maketrans(GROUPING | {mark: ".", "d": "e", "D": "e"}) for mark in NUMBER}


def numbers(cells: Sequence[str]) -> Floats:
    """NaN for a cell that is no finite number, or that can be read in two ways.

    A cell such as 1,234 reads as the other cells do, if they agree on a decimal mark.
    """
    values = np.fromiter(map(_with_point, cells), float, len(cells))
    values[np.isinf(values)] = np.nan
    unread = [cells[i] for i in np.flatnonzero(np.isnan(values))]
    if not any(NUMBER["."].fullmatch(cell) or NUMBER[","].fullmatch(cell) for cell in unread):
        return values
    point, comma = (np.array([_spelt(cell, mark) for cell in cells]) for mark in ".,")
    has_points = (np.isnan(comma) & ~np.isnan(point)).any()
    has_commas = (np.isnan(point) & ~np.isnan(comma)).any()
    if has_points != has_commas:
        return point if has_points else comma
    if not has_points:
        return np.where(point == comma, point, values)
    mixed = np.array([_with_point(cell.replace(",", ".")) for cell in cells])
    has_two_readings = np.abs(point - comma) > 0
    return np.where(has_two_readings | ~np.isfinite(mixed), np.nan, mixed)


def _with_point(cell: str) -> float:
    try:
        return math.nan if "_" in cell else float(cell)
    except ValueError:
        return math.nan


def _spelt(cell: str, mark: str) -> float:
    return float(cell.translate(SPELLING[mark])) if NUMBER[mark].fullmatch(cell) else math.nan


def is_rounding(shown: float, exact: float) -> bool:
    """Is it that number, to as many decimals as it shows?"""
    exponent = Decimal(repr(float(shown))).normalize().as_tuple().exponent
    half_unit = 0.5 * 10.0 ** min(int(exponent), 0)
    return math.isclose(shown, exact, rel_tol=1e-6, abs_tol=half_unit * 1.001)
