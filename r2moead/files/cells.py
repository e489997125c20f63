"""A sheet of text cells, which every format is turned into."""

from collections.abc import Iterable

import numpy as np

from .numbers import PLAIN, numbers

MAX_BYTES = 20_000_000  # a front of 275 points in 10 objectives is about 70,000
MAX_CELLS = MAX_BYTES // 8
TOO_LARGE = f"unpacked, it is larger than the limit of {MAX_BYTES // 10**6} MB"
UNSAVED_FORMULA = "#formula"
Row = list[str]


class Sheet:
    """It drops nothing: a blank line, a rule or a comment is a row without cells."""

    def __init__(self, rows: Iterable[tuple[int, Row]], separator: str = "") -> None:
        self.separator = separator  # of a text file
        self.comments: dict[int, str] = {}  # by line
        self.lines = []
        self.widths = []
        cells = []
        for line, row in rows:
            self.lines.append(line)
            self.widths.append(len(row))
            cells += row
        width = max(self.widths, default=0)
        if len(self.lines) * width > MAX_BYTES:
            raise ValueError(TOO_LARGE)
        inside = np.arange(width) < np.array(self.widths)[:, None]
        self.cells = np.full(inside.shape, "", object)
        self.cells[inside] = cells
        self.values = np.full(inside.shape, np.nan)
        self.values[inside] = numbers(cells)

    def row(self, i: int) -> Row:
        return [cell.strip() for cell in self.cells[i, : self.widths[i]]]

    def quoted(self, i: int) -> str:
        return f"line {self.lines[i]} ({(self.separator or ',').join(self.row(i))[:60]!r})"


def as_rows(table: Iterable[Iterable[object]]) -> list[Row]:
    rows = []
    size = 0
    for values in table:
        rows.append(["" if value is None else str(value).translate(PLAIN) for value in values])
        if (size := size + len(rows[-1]) + 1) > 2 * MAX_CELLS:
            raise ValueError(TOO_LARGE)
    return rows


def numbered(table: Iterable[Iterable[object]]) -> Sheet:
    return Sheet(enumerate(as_rows(table), 1))
