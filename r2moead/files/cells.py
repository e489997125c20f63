"""Rows of text cells, which every format is turned into, and the numbers in them."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .._checks import LARGEST, Floats

MAX_BYTES = 20_000_000  # a front of 275 points in 10 objectives is about 70,000
MAX_CELLS = MAX_BYTES // 8
TOO_LARGE = f"unpacked, it is larger than the limit of {MAX_BYTES // 10**6} MB"
NAME_THEM = "name the objectives' columns, as in --columns 2 3 4 or columns=[2, 3, 4]"
UNSAVED_FORMULA = "#formula"

PLAIN = {
    **{0xFF01 + i: chr(0x21 + i) for i in range(94)},  # full-width forms
    **dict.fromkeys(map(ord, "\u2212\u2013\u2011"), "-"),
    **dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"), ""),
}
LOOKS_NUMERIC = re.compile(r"[-+]?[.,]?\d[\d.,'\u00a0\u202f]*([eEdD][-+]?\d+)?")
MISSING = re.compile(r"[-+]?(nan|inf|infinity|n/?a|null|none|#.+)|\.\.\.|…", re.IGNORECASE)
HAS_DECIMALS = re.compile(r"\d[.,]\d")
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


class Row(NamedTuple):
    line: int
    cells: list[str]


class Sheet(NamedTuple):
    rows: list[Row]  # a gap in their lines is a blank line, a rule or a comment
    comments: list[Row] = []
    separator: str = ""  # of a text file


def numbered(table: Iterable[Iterable[object]]) -> Sheet:
    rows = []
    size = 0
    for line, values in enumerate(table, 1):
        cells = ["" if value is None else str(value).translate(PLAIN).strip() for value in values]
        rows.append(Row(line, cells))
        if (size := size + len(cells) + 1) > 2 * MAX_CELLS:
            raise ValueError(TOO_LARGE)
    return Sheet(rows)


def is_number(cell: str) -> bool:
    return bool(LOOKS_NUMERIC.fullmatch(cell))


def values(data: list[Row], chosen: list[int], titles: list[str]) -> Floats:
    """A cell such as 1,234 reads as the file's other cells do, if they agree on a decimal mark."""
    cells = [(row.line, j, row.cells[j]) for row in data for j in chosen]
    fitting = [[mark for mark in ".," if NUMBER[mark].fullmatch(cell)] for _, _, cell in cells]
    used = {marks[0] for marks in fitting if len(marks) == 1}
    found = []
    for (line, j, cell), marks in zip(cells, fitting, strict=True):
        readings = {mark: float(cell.translate(SPELLING[mark])) for mark in marks}
        if len(set(readings.values())) > 1:
            if len(used) == 2 or (not used and "," in cell):
                raise ValueError(
                    f"line {line}: {cell!r} could have decimals or thousands; "
                    "save the file with decimal points only"
                )
            marks = [*used, "."]
        if not marks or not abs(readings[marks[0]]) <= LARGEST:
            raise ValueError(f"line {line}: {_fault(j, cell, titles[j])}")
        found.append(readings[marks[0]])
    return np.reshape(found, (len(data), len(chosen)))


def _fault(j: int, cell: str, title: str) -> str:
    if cell == UNSAVED_FORMULA:
        return (
            f"column {title} holds a formula with no stored value: "
            "open the file in a spreadsheet, and save it again"
        )
    found = f"holds {cell[:40]!r}" if cell else "is empty"
    return f"column {j + 1} {found}, but needs a finite number; if it is no objective, {NAME_THEM}"
