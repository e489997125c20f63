"""Which rows are points. Any other row is left out only if it cannot be one."""

import re
from collections import Counter
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from .._checks import Flags, Floats, Ints
from .cells import Row, Sheet
from .numbers import NEXT_CELL, agree, is_number

DAMAGED = re.compile(  # a number that is missing, or has something stuck to it
    r"(?is)[-+]?(nan|inf|infinity|n/?a|null|none|#.+)|\?|\.\.\.|…|\W{0,2}\d*[.,]\d.*"
)
TOTAL = re.compile(rf"(?i) *(grand )?totals?:? *{NEXT_CELL}")
SUMMARY = re.compile(r"(?i)((grand )?totals?|sum|mean|average|median|std):?")
RUN_WORDS = "run|seed|trial|set|front|gen|generation"
RUN_NUMBER = rf"([a-z]+ )*({RUN_WORDS})( number| no)?\W*\d+( of \d+)?"
RUN_TITLE = re.compile(rf"(?i)({RUN_NUMBER})?\W*(\d+ (points|solutions)\W*)?")
STATISTICS: list[Any] = [np.sum, np.mean, np.median, np.min, np.max]
LAST_ROWS = 8  # in which a summary of the others is looked for


class Table(NamedTuple):
    sheet: Sheet
    points: Ints  # their rows in the sheet
    texts: dict[int, Row]  # titles, headers and footers, by their row

    def above(self) -> list[Row]:
        return [row for i, row in self.texts.items() if i < self.points[0]]

    def comments(self) -> list[str]:
        first = self.sheet.lines[self.points[0]]
        return [comment for line, comment in self.sheet.comments.items() if line < first]


def find_table(sheet: Sheet) -> Table:
    """Most rows have their numbers in the same columns. Only the others need a closer look."""
    has_number = ~np.isnan(sheet.values)
    rich = has_number[has_number.sum(axis=1) >= 2]
    if not len(rich):
        raise ValueError("no line holds two numbers or more, one for each objective")
    usual = np.flatnonzero(rich.mean(axis=0) >= 0.5).tolist() or [0]
    is_point = np.asarray(has_number[:, usual].all(axis=1))
    for i in range(is_point.argmax() + 1):
        if _numbers_the_columns(sheet, i, is_point):
            is_point &= [row != sheet.rows[i] for row in sheet.rows]
            sheet.values[i] = np.nan
    if usual[0] > 0:
        is_point &= [not TOTAL.match(row) for row in sheet.rows]
    first = int(is_point.argmax())
    others = {i: row for i in np.flatnonzero(~is_point).tolist() if any(row := sheet.row(i))}
    texts = _texts(sheet, others, first, usual)
    is_point[list(others.keys() - texts)] = True  # damaged ones, or with gaps beside the objectives
    if not is_point.any():
        raise ValueError("no line fits the others as a row of a table")
    table = Table(sheet, np.flatnonzero(is_point), texts)
    _refuse_a_count(table, len(usual))
    return table


def _texts(sheet: Sheet, rows: dict[int, Row], first: int, usual: list[int]) -> dict[int, Row]:
    point = sheet.row(first)
    is_spaced = sheet.separator == " "
    above: dict[int, Row] = {}
    is_preamble = False  # whatever stands above a header
    for i in sorted((i for i in rows if i < first), reverse=True):
        has_numbers = not np.isnan(sheet.values[i]).all()
        is_numbered = not has_numbers and any(map(is_number, rows[i]))
        if is_preamble or is_numbered or not _could_be_a_point(rows[i], point, usual, is_spaced):
            above[i] = rows[i]
            is_preamble |= not has_numbers and _filled(rows[i]) >= max(len(usual) - 1, 2)
    texts = dict(sorted(above.items()))
    wordings = {wording(*row) for row in above.values()}
    for i, row in rows.items():
        if i < first:
            continue
        if row in above.values() or says_it_is_no_point(row):
            texts[i] = row
        elif not _could_be_a_point(row, point, usual, is_spaced):
            is_labelled_alike = usual[0] > 0 and wording(row[0]) == wording(point[0])
            fills = not is_spaced and _filled(row) >= len(usual) and wording(*row) not in wordings
            if is_labelled_alike or fills or sorted(row) in map(sorted, above.values()):
                raise sheet.doubt(i, "is neither a point nor the header")
            texts[i] = row
    return texts


def says_it_is_no_point(row: Row) -> bool:
    filled = list(filter(None, row))
    is_title = any(map(str.isalpha, "".join(row))) and RUN_TITLE.fullmatch(" ".join(filled))
    return bool(is_title or SUMMARY.fullmatch(filled[0]))


def _could_be_a_point(row: Row, point: Row, usual: list[int], is_spaced: bool) -> bool:
    """Values side by side make a point, even a broken one. In a sentence they stand apart."""
    places = [j for j, cell in enumerate(row) if is_number(cell) or DAMAGED.fullmatch(cell)]
    if says_it_is_no_point(row):
        return False
    if any(right == left + 1 for left, right in pairwise(places)):
        return True
    if is_spaced and _words(row) >= _words(point) + 2 and not DAMAGED.fullmatch(row[0]):
        return False
    return usual[0] in places or (len(row) == len(point) and bool(set(usual) & set(places)))


def _numbers_the_columns(sheet: Sheet, i: int, is_full: Flags) -> bool:
    """pandas calls unnamed columns 0, 1, 2, ..., which could also be a point."""
    row = sheet.row(i)
    before = sheet.row(i - 1) if i else []
    digits = list(filter(is_number, row))
    if len(digits) < 2 or not all(map(str.isdigit, digits)) or not is_full[i + 1 :].any():
        return False
    if len(set(before)) < len(before) == len(row) < 2000:  # X, X, F, F and below it 0, 1, 0, 1
        counted = [str(before[:j].count(name)) if name else "" for j, name in enumerate(before)]
        if row == counted:
            return True
    if digits not in ([str(j + start) for j in range(len(digits))] for start in (0, 1)):
        return False
    point = sheet.row(i + 1 + int(is_full[i + 1 :].argmax()))
    if point[0] and not row[0]:  # above an index
        return True
    if not is_full[i]:  # it has names too, or is printed above an index
        has_a_name = any(cell[:1].isalpha() and not DAMAGED.fullmatch(cell) for cell in row)
        return has_a_name or (point[0].isdigit() and not point[-1].isdigit())
    if _filled(before) == _filled(row) and sheet.separator != " ":  # the header is there already
        return False
    below = " ".join(sheet.rows[i + 1 : i + 200]).replace(NEXT_CELL, " ")
    if re.search(r"\d[.,]0+(?!\S)", below):  # so a point would be 0.0, 1.0
        return True
    has_wholes = bool(re.search(r"(?<!\S)\d+(?!\S)", below))
    if has_wholes and len(digits) == 2:
        return False
    if not has_wholes and len(digits) > 2 and digits[0] == "0":
        return True
    raise sheet.doubt(i, "could be a header: write a point with decimals")


def _refuse_a_count(table: Table, width: int) -> None:
    """Some formats begin with the number of points and of columns."""
    first = list(filter(None, table.sheet.row(table.points[0])))
    n_more = len(table.points) - 1
    if n_more < 2 or str(width) not in first or not all(map(str.isdigit, first)):
        return
    first.remove(str(width))
    stands_out = not all(map(str.isdigit, table.sheet.row(table.points[1])))
    if any(int(n) == n_more or (stands_out and 1 < int(n) < n_more) for n in first):
        raise table.sheet.doubt(table.points[0], "could count the points: write one with decimals")


def refuse_a_summary(table: Table, run: Ints, labels: list[str], F: Floats) -> None:
    """A row with a label of its own may be a mean, a deviation or the like, in any language."""
    alike = Counter(map(wording, labels))
    is_patterned = max(alike.values()) > max(len(labels) / 2, 2)
    for i, label in enumerate(labels):
        is_odd = is_patterned and i == len(labels) - 1
        if alike[wording(label)] == 1 and (is_odd or SUMMARY.fullmatch(label) or _sums_up(F, i)):
            raise table.sheet.doubt(table.points[run[i]], "could sum up the rows: label them alike")


def refuse_a_summary_after_a_gap(table: Table, F: Floats) -> None:
    for i in np.flatnonzero(np.diff(table.points) > 1) + 1:
        if _sums_up(F, int(i)):
            raise table.sheet.doubt(table.points[i], "could sum up the rows above the gap")


def _sums_up(F: Floats, i: int) -> bool:
    """Is row i one of the last, and a statistic of those above it?"""
    if i < max(len(F) - LAST_ROWS, 3):
        return False
    row, F = F[i], F[:i]
    summaries = [*(how(F, axis=0) for how in STATISTICS), F.std(axis=0), F.std(axis=0, ddof=1)]
    near = [one for one in summaries if (abs(row - one) <= np.ptp(F, axis=0) / 10).all()]
    return any(all(map(agree, row, summary)) for summary in near)


def wording(*cells: str) -> str:
    """The same for lines that differ only in their numbers."""
    return re.sub(r"\d+", "0", " ".join(cells))


def _words(row: Row) -> int:
    return sum(cell[:1].isalpha() for cell in row)


def _filled(row: Row) -> int:
    return sum(map(bool, row))
