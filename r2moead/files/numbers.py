"""From cells of text to numbers, with either decimal mark."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

import numpy as np

from .._checks import Floats

BLOCK = 256  # cells that are converted at once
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


def is_number(cell: str) -> bool:
    return any(form.fullmatch(cell.strip()) for form in NUMBER.values())


def numbers(cells: Sequence[str]) -> Floats:
    """NaN for a cell that is no number, and infinity for one that can be read in two ways.

    A cell such as 1,234 reads as the other cells do, if they agree on a decimal mark.
    """
    values = np.empty(len(cells))
    for start in range(0, len(cells), BLOCK):
        values[start : start + BLOCK] = _floats(cells[start : start + BLOCK])
    if not any(map(is_number, {cells[i] for i in np.flatnonzero(np.isnan(values))})):
        return values
    point, comma = (np.array([_spelt(cell.strip(), mark) for cell in cells]) for mark in ".,")
    has_points = (np.isnan(comma) & ~np.isnan(point)).any()
    has_commas = (np.isnan(point) & ~np.isnan(comma)).any()
    if has_points != has_commas:
        return point if has_points else comma
    if has_points:  # either mark is a decimal one, so neither groups thousands
        values = _floats([cell.replace(",", ".") for cell in cells])
        return np.where((point < comma) | (point > comma), np.inf, values)
    return np.where(np.isnan(values) & (point != comma), point * np.inf, point)


def _floats(cells: Sequence[str]) -> Floats:
    """As Python reads them, but for 1_000."""
    with suppress(ValueError):
        if "_" not in "".join(cells):
            return np.array(cells, float)
    values = np.full(len(cells), np.nan)
    for i, cell in enumerate(cells):
        with suppress(ValueError):
            values[i] = float(cell.replace("_", "?"))
    return values


def _spelt(cell: str, mark: str) -> float:
    return float(cell.translate(SPELLING[mark])) if NUMBER[mark].fullmatch(cell) else math.nan


def agree(one: float, other: float) -> bool:
    """Are they one number, to as many decimals as the shorter shows?"""
    if not math.isfinite(one + other):
        return False
    exponents = [Decimal(repr(float(x))).normalize().as_tuple().exponent for x in (one, other)]
    unit = 10.0 ** min(max(map(int, exponents)), 0)
    return math.isclose(one, other, rel_tol=1e-6, abs_tol=0.5001 * unit)
