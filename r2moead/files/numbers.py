"""From cells of text to numbers, with either decimal mark."""

import io
import math
import re
from csv import QUOTE_NONE
from decimal import Decimal
from itertools import compress
from typing import Any

import numpy as np

from .._checks import Floats

NEXT_CELL = "\x1f"  # ASCII's own separators, which no cell holds
NEXT_ROW = "\x1e"
EDGE = 32  # rows at each end that are converted apart, so that a header slows only them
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
PLAIN_NUMBER = re.compile(r"\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*")
GROUPING = dict.fromkeys(".,'\u00a0\u202f")
SPELLING = {mark: str.maketrans(GROUPING | {mark: ".", "d": "e", "D": "e"}) for mark in NUMBER}


def is_number(cell: str) -> bool:
    return any(form.fullmatch(cell.strip()) for form in NUMBER.values())


def numbers(rows: list[str], width: int = 1) -> Floats:
    """The numbers in rows of cells, which are joined by NEXT_CELL.

    A cell that is no number gives NaN. One such as 1,234 reads as the other cells do, if they
    agree on a decimal mark, and otherwise gives infinity.
    """
    values, unread = _with_points(rows, width)
    if not any(map(is_number, unread)):
        return values
    cells = [row.split(NEXT_CELL) for row in rows]
    point, comma = (np.full(values.shape, np.nan) for _ in NUMBER)
    for i, row in enumerate(cells):
        point[i, : len(row)] = [_spelt(cell.strip(), ".") for cell in row]
        comma[i, : len(row)] = [_spelt(cell.strip(), ",") for cell in row]
    has_points = (np.isnan(comma) & ~np.isnan(point)).any()
    has_commas = (np.isnan(point) & ~np.isnan(comma)).any()
    if has_points != has_commas:
        return point if has_points else comma
    differs = (point < comma) | (point > comma)
    if has_points:  # either mark is a decimal one, so neither groups thousands
        values, _ = _with_points([row.replace(",", ".") for row in rows], width)
        return np.where(differs, np.inf, values)
    return np.where(differs & np.isnan(values), np.inf, point)


def _with_points(rows: list[str], width: int) -> tuple[Floats, set[str]]:
    """Plain numbers, by pandas' parser, which is many times as fast as `float`; and the rest."""
    import pandas as pd

    if not rows:
        return np.empty((0, width)), set()
    options: dict[str, Any] = {"sep": NEXT_CELL, "lineterminator": NEXT_ROW, "quoting": QUOTE_NONE}
    if np.lib.NumpyVersion(pd.__version__) < "3.1.0":  # its default then lost the last bit
        options["float_precision"] = "round_trip"
    text = io.BytesIO(NEXT_ROW.join([NEXT_CELL.join("x" * width), *rows, ""]).encode())
    blocks = []
    unread: set[str] = set()
    reader = pd.read_csv(text, skip_blank_lines=False, iterator=True, low_memory=False, **options)
    sizes = [EDGE, len(rows) - 2 * EDGE, EDGE] if len(rows) > 8 * EDGE else [len(rows)]
    for block in map(reader.get_chunk, sizes):
        columns = [column.to_numpy() for _, column in block.items()]
        for j in (j for j, column in enumerate(columns) if column.dtype.kind not in "fiu"):
            cells = list(map(str, columns[j]))
            columns[j] = np.array([c if PLAIN_NUMBER.fullmatch(c) else "nan" for c in cells], float)
            unread.update(compress(cells, np.isnan(columns[j])))
        blocks.append(np.column_stack(columns).astype(float))
    return np.vstack(blocks), unread


def _spelt(cell: str, mark: str) -> float:
    return float(cell.translate(SPELLING[mark])) if NUMBER[mark].fullmatch(cell) else math.nan


def agree(one: float, other: float) -> bool:
    """Are they one number, to as many decimals as the shorter shows?"""
    if one == other or not math.isfinite(one + other):
        return one == other
    exponents = [Decimal(repr(float(x))).normalize().as_tuple().exponent for x in (one, other)]
    unit = 10.0 ** min(max(map(int, exponents)), 0)
    return math.isclose(one, other, rel_tol=1e-6, abs_tol=0.5001 * unit)
