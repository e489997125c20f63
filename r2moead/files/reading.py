"""`read_front`: find the objectives among a file's cells, or say why that cannot be done safely."""

import os
import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from .. import _checks as check
from .._checks import Floats
from .cells import LOOKS_NUMERIC, Row, read_rows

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
# These start like numbers, whatever follows, so they must not pass as a label or a title.
DIGITS, DECIMALS = re.compile(r"\W{0,2}\d"), re.compile(r"\W{0,2}\d*[.,]\d")
INTEGER = re.compile(r"\d+")
MISSING = re.compile(r"[-+]?(nan|inf|infinity|n/?a|null|none|#.+)", re.IGNORECASE)
SUMMARY = re.compile(r"(grand )?(totals?|sum|mean|average)\b.*", re.IGNORECASE)
OBJECTIVE = re.compile(r"(?:f|obj|objective|y)[ _.]?\(?(\d+)\b.*", re.IGNORECASE)
INDEX = re.compile(
    r"|#|i|id|idx|index|n[or]\.?|row|point|solution|unnamed: 0|\.\.\.1", re.IGNORECASE
)
ASIDE = re.compile(r"(x|var|variable|g|con)[ _.]?\(?\d+\b.*|cv|rank|seed|run", re.IGNORECASE)
NAME_THEM = "name the objectives' columns, as in --columns 2 3 4"


def read_front(path: str | os.PathLike[str], *, columns: Sequence[int] | None = None) -> Floats:
    """The points in a text, .xlsx, .npy or .mat file of up to 20 MB, a row for each.

    Titles, headers, comments, blank rows, labels and index columns are skipped. `columns`,
    counted from 1, names the objectives where the file does not make that plain.
    """
    try:
        rows, separator = read_rows(Path(path).expanduser())
        above, data = _find_data(rows)
        header = _header(above, data)
        if columns is None:
            chosen = _objective_columns(header, data, separator)
        else:
            chosen = [check.whole("each of columns", j, 1, len(header)) - 1 for j in columns]
        if len(set(chosen)) < max(len(chosen), 2):
            raise ValueError(f"line {data[0].line}: a front needs two different columns or more")
        _refuse_broken_first_rows(above, chosen)
        return _values(data, chosen)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def _is_number(cell: str) -> bool:
    return bool(LOOKS_NUMERIC.fullmatch(cell))


def _find_data(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows above the data, and the data, padded to one width."""
    while rows and _is_footer(rows[-1].cells):
        rows.pop()
    first = next((i for i, row in enumerate(rows) if _is_point(row, rows[-1])), None)
    if first is None:
        raise ValueError("no line holds two numbers or more, one for each objective")
    first += _is_numbered_header(rows[first:])
    widest = max(rows[first:], key=lambda row: len(row.cells))
    width = len(widest.cells)
    for row in rows[first:]:
        if 2 * len(row.cells) < width:
            raise ValueError(
                f"line {row.line} has {len(row.cells)} cells, but line {widest.line} has {width}"
            )
    return rows[:first], [Row(n, cells + [""] * (width - len(cells))) for n, cells in rows[first:]]


def _is_point(row: Row, last: Row) -> bool:
    """Values side by side make a point, even a broken one. In "Run 3 of 21" they stand apart."""
    numbers = sum(map(_is_number, row.cells))
    is_value = [_is_number(cell) or MISSING.fullmatch(cell) for cell in row.cells]
    if numbers and any(left and right for left, right in pairwise(is_value)):
        return True
    is_title = row.cells[0][:1].isalpha() and _count_words(row) >= _count_words(last) + 2
    return numbers >= 2 and not is_title


def _count_words(row: Row) -> int:
    return sum(cell[:1].isalpha() for cell in row.cells)


def _is_footer(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    remark = not any(re.match(r"[-+]?\.?\d", cell) or MISSING.fullmatch(cell) for cell in filled)
    return remark or bool(SUMMARY.fullmatch(filled[0]))


def _is_numbered_header(rows: list[Row]) -> bool:
    """pandas calls unnamed columns 0, 1, 2, ..., which could also be a point."""
    cells = [cell for cell in rows[0].cells if cell]
    if len(rows) == 1 or cells not in ([str(j + s) for j in range(len(cells))] for s in (0, 1)):
        return False
    below = [cell for row in rows[1:] for cell in row.cells]
    if not rows[0].cells[0] or len(rows[0].cells) < len(rows[1].cells):
        return True
    if any(re.fullmatch(r"\d+[.,]0+", cell) for cell in below):  # so a point would be 0.0, 1.0
        return True
    if (len(cells) > 2) != any(map(INTEGER.fullmatch, below)):
        return len(cells) > 2
    raise ValueError(
        f"line {rows[0].line} could be a header or a point: delete it, or write it with decimals"
    )


def _header(above: list[Row], data: list[Row]) -> list[str | None]:
    """A name for each column, or None. Of several header rows, one that names objectives wins."""
    width = len(data[0].cells)
    used = sum(map(bool, data[0].cells))
    full = [row.cells for row in above if sum(map(bool, row.cells)) >= max(used - 1, 2)]
    if not full:
        return [None] * width
    names = max(reversed(full), key=lambda cells: sum(bool(OBJECTIVE.fullmatch(c)) for c in cells))
    if len(names) == width - 1 and data[0].cells[-1]:  # R and pandas leave the index unnamed
        names = ["", *names]
    return [*names] if len(names) == width else [None] * width


def _objective_columns(header: list[str | None], data: list[Row], separator: str) -> list[int]:
    table = list(zip(*(row.cells for row in data), strict=True))
    named = {
        j: int(m[1]) for j, name in enumerate(header) if (m := OBJECTIVE.fullmatch(name or ""))
    }
    numeric = [
        j
        for j, cells in enumerate(table)
        if j in named or any(DIGITS.match(c) or MISSING.fullmatch(c) for c in cells)
    ]
    line = f"line {data[0].line}"
    unlabelled = separator == "," and len(numeric) >= 4 and header[-1] is None
    if unlabelled and all(INTEGER.fullmatch(cell) for j in numeric for cell in table[j] if cell):
        raise ValueError(f"{line}: its commas could be decimal commas or separators; {NAME_THEM}")
    numeric = [j for j in numeric if not ASIDE.fullmatch(header[j] or "")]
    for j in list(numeric):
        if j not in named and len(numeric) > 2 and _is_index(header[j], table[j], line):
            numeric.remove(j)
    if len(named) < 2:
        return numeric
    if set(numeric) != set(named) or len(set(named.values())) < len(named):
        raise ValueError(f"{line}: it is unclear which of {header} are objectives; {NAME_THEM}")
    return sorted(named, key=named.__getitem__)


def _is_index(name: str | None, cells: Sequence[str], line: str) -> bool:
    whole = [re.fullmatch(r"(\d+)(?:[.,]0*)?", cell) for cell in cells]
    numbers = [int(match[1]) for match in whole if match]
    if len(numbers) < len(cells):
        try:  # as np.savetxt writes it: 1.000e+00
            return len(cells) > 3 and [float(c) - float(cells[0]) for c in cells] == [
                *range(len(cells))
            ]
        except ValueError:
            return False
    if name is not None and INDEX.fullmatch(name):
        return True
    if len(cells) > 2 and numbers in ([*range(s, s + len(cells))] for s in (0, 1)):
        return True
    if name is None and all(map(INTEGER.fullmatch, cells)) and len(set(numbers)) == len(cells) > 2:
        raise ValueError(f"{line}: a column of whole numbers could be an index; {NAME_THEM}")
    return False


def _refuse_broken_first_rows(above: list[Row], chosen: list[int]) -> None:
    """A damaged point just above the data would otherwise pass as a title."""
    if not above:
        return
    line, cells = above[-1]
    if len(cells) < len(chosen) and cells[0][:1].isalpha():  # such as "Version,1.2"
        return
    if any(MISSING.fullmatch(c) or DECIMALS.match(c) for j, c in enumerate(cells) if j in chosen):
        raise ValueError(f"line {line} is neither a header nor a whole point of finite numbers")


def _values(data: list[Row], chosen: list[int]) -> Floats:
    """A cell such as 1,234 reads as the file's other cells do, if they agree on a decimal mark."""
    cells = [(row.line, j, row.cells[j]) for row in data for j in chosen]
    fitting = [[mark for mark in ".," if NUMBER[mark].fullmatch(cell)] for _, _, cell in cells]
    used = {marks[0] for marks in fitting if len(marks) == 1}
    values = []
    for (line, j, cell), marks in zip(cells, fitting, strict=True):
        readings = {mark: float(cell.translate(SPELLING[mark])) for mark in marks}
        if len(set(readings.values())) > 1:
            if len(used) == 2 or (not used and "," in cell):
                raise ValueError(
                    f"line {line}: {cell!r} could have decimals or thousands; "
                    "save the file with decimal points only"
                )
            marks = [*used, "."]
        if not marks or not abs(readings[marks[0]]) <= check.LARGEST:
            found = f"holds {cell[:40]!r}" if cell else "is empty"
            raise ValueError(f"line {line}: column {j + 1} {found}, but needs a finite number")
        values.append(readings[marks[0]])
    return np.reshape(values, (len(data), len(chosen)))
