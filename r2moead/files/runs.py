"""Which points belong to which run."""

import re
import unicodedata
from collections import Counter, defaultdict

import numpy as np

from .._checks import Flags, Ints
from .columns import INDEX, Column
from .numbers import is_number
from .table import DAMAGED, RUN_WORDS, Table, wording

SAY_BY = "Name the columns that tell runs apart, as in --by 1 or by=[1]; for one run, --by or by=[]"
ADD_RUN = "If there are several, add a column `run`; for one run, say --by or by=[]"
DIVIDER = re.compile(rf"(?i)(?<![a-z])({RUN_WORDS}|end)(?![a-z])|^\W*$")


def by_keys(table: Table, keys: list[Column]) -> list[Ints]:
    runs = defaultdict(list)
    for i, key in enumerate(zip(*(map(_meant, column.cells) for column in keys), strict=True)):
        if not all(key):
            raise table.sheet.doubt(table.points[i], "does not say to which run it belongs")
        runs[key].append(i)
    return list(map(np.array, runs.values())) or [np.arange(len(table.points))]


def _meant(label: str) -> str:
    """Whatever its letter case, and 1 for 1.0."""
    return re.sub(r"[.,]0?$", "", unicodedata.normalize("NFKC", label).lower())


def find_runs(table: Table, keys: list[Column], spare: list[Column]) -> list[Ints]:
    """By the keys, or else by gaps. A `spare` column must not hide any more runs."""
    indexes = [column for column in spare if column.is_named(INDEX) and column.is_whole()]
    texts_before = np.searchsorted(list(table.texts), table.points)
    is_after_gap = _gaps(table)
    for index in indexes:
        falls = np.diff(index.values, prepend=-np.inf) < 0
        if (index.values[falls] == index.values[0]).all():  # it begins again, as in joined tables
            is_after_gap |= falls
    keyed = by_keys(table, keys)
    runs = [part for run in keyed for part in _parts(run, is_after_gap, texts_before)]
    if len(keyed) > 1 and (len(keyed) < len(runs) or len(keyed) == len(table.points)):
        raise keys[0].doubt("makes each row a run, or does not fit the gaps", SAY_BY)
    for column in (c for c in spare if c not in keys and (c.is_whole() or c.is_text())):
        for labels in ([column.cells[i] for i in run] for run in runs):
            most = len(labels) - 1 if column in indexes else len(labels) / 2
            if all(labels) and 1 < len(set(labels)) <= most:
                advice = ADD_RUN if column in indexes else SAY_BY
                raise column.doubt("could tell runs apart", advice)
    return runs


def _gaps(table: Table) -> Flags:
    """Whether something divides each point from the one before. A point commented out does not."""
    sheet, points, _ = table
    wordings = Counter(map(wording, filter(None, sheet.comments.values())))
    is_after_gap = np.diff(points, prepend=points[0]) > 1
    for i in np.flatnonzero(is_after_gap):
        lines = sheet.lines[points[i - 1] + 1 : points[i]]
        comments = [sheet.comments.get(line, "") for line in lines]
        if not all(comments):  # an empty row or a title divides in any case
            continue
        if all(_is_a_point(comment, table) for comment in comments):
            is_after_gap[i] = False
        elif all(wordings[wording(c)] == 1 and not DIVIDER.search(c) for c in comments):
            raise ValueError(
                f"line {lines[0]} ({comments[0][:60]!r}) is a comment that could begin another "
                f"run. {ADD_RUN}"
            )
    return is_after_gap


def _is_a_point(comment: str, table: Table) -> bool:
    """Whole numbers alone could count the next run's points."""
    cells = comment.split(table.sheet.separator.strip() or None)
    values = [cell.strip() for cell in cells if is_number(cell) or DAMAGED.fullmatch(cell.strip())]
    is_as_wide = len(cells) == table.sheet.widths[table.points[0]]
    return is_as_wide and len(values) > 1 and not all(map(str.isdigit, values))


def _parts(run: Ints, is_after_gap: Flags, texts_before: Ints) -> list[Ints]:
    """Empty rows that set only single points apart divide nothing."""
    parts = np.split(run, np.flatnonzero(np.diff(is_after_gap.cumsum()[run])) + 1)
    are_runs = sum(len(part) > 1 for part in parts) > 1 or np.ptp(texts_before[run])
    return parts if are_runs else [run]
