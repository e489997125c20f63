"""A sheet of text cells, which every format is turned into."""

from collections.abc import Iterable

import numpy as np

from .numbers import NEXT_CELL, PLAIN, numbers

MAX_BYTES = 20_000_000  # a front of 275 points in 10 objectives is about 70,000
MAX_CELLS = MAX_BYTES // 8
MAX_WIDTH = 20_000
TOO_LARGE = f"unpacked, it is larger than the limit of {MAX_BYTES // 10**6} MB"
UNSAVED_FORMULA = "#formula with no stored value"
Row = list[str]


class Sheet:
    """It drops nothing: a blank line, a rule or a comment is an empty row."""

    def __init__(self, rows: dict[int, str], separator: str = "") -> None:
        self.separator = separator  # of a text file
        self.comments: dict[int, str] = {}  # by line
        self.lines = list(rows)
        self.rows = list(rows.values())  # the cells of each, joined by NEXT_CELL
        self.widths = np.array([row.count(NEXT_CELL) + 1 for row in self.rows])
        self.width = int(self.widths.max(initial=1))
        if len(rows) * self.width > MAX_BYTES or self.width > MAX_WIDTH:
            raise ValueError(f"it has more than {MAX_WIDTH:,} columns or {MAX_BYTES:,} cells")
        self.values = numbers(self.rows, self.width)

    def row(self, i: int) -> Row:
        return [cell.strip() for cell in self.rows[i].split(NEXT_CELL)]

    def doubt(self, i: int, reason: str) -> ValueError:
        seen = f"line {self.lines[i]} ({(self.separator or ',').join(self.row(i))[:60]!r})"
        return ValueError(f"{seen} {reason}. If it is no point, delete it or begin it with #")


def as_rows(table: Iterable[Iterable[object]]) -> list[Row]:
    rows = []
    size = 0
    for values in table:
        rows.append(["" if value is None else str(value).translate(PLAIN) for value in values])
        if (size := size + len(rows[-1]) + 1) > 2 * MAX_CELLS:
            raise ValueError(TOO_LARGE)
    return rows


def numbered(table: Iterable[Iterable[object]]) -> Sheet:
    return Sheet(dict(enumerate(map(NEXT_CELL.join, as_rows(table)), 1)))
