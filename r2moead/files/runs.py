"""Which points belong to which run."""

from collections import defaultdict

import numpy as np

from .._checks import Flags, Ints
from .columns import INDEX, Header, describe, named
from .table import Table

SAY_BY = "Name the columns that tell runs apart, as in --by 1 or by=[1]; for one run, --by or by=[]"


def by_keys(table: Table, keys: list[int]) -> list[Ints]:
    if not keys:
        return [np.arange(len(table.points))]
    runs = defaultdict(list)
    for i, key in enumerate(zip(*map(table.column, keys), strict=True)):
        if not all(key):
            raise ValueError(f"{table.sheet.quoted(table.points[i])} does not say whose run it is")
        runs[tuple(cell.removesuffix(".0") for cell in key)].append(i)
    return list(map(np.array, runs.values()))


def find_runs(table: Table, header: Header, keys: list[int], spare: list[int]) -> list[Ints]:
    """By the columns named so, or else by gaps. A `spare` column must not hide any more."""
    indexes = [j for j in named(header, INDEX) if j in spare and table.is_whole(j)]
    is_after_text = np.diff(np.searchsorted(list(table.texts), table.points), prepend=-1) > 0
    is_after_text[0] = False
    is_after_gap = np.diff(table.points, prepend=table.points[0]) > 1
    for index in map(table.values, indexes):
        falls = np.diff(index, prepend=-np.inf) < 0
        if (index[falls] == index[0]).all():  # it begins again, as in joined tables
            is_after_gap |= falls
    keyed = by_keys(table, keys)
    runs = [part for run in keyed for part in _parts(run, is_after_gap, is_after_text)]
    if len(keyed) > 1 and len(keyed) in (len(table.points), *range(len(runs))):
        seen = describe(table, header, keys[0])
        raise ValueError(f"{seen} makes each row a run, or does not fit the gaps. {SAY_BY}")
    for j in spare:
        if table.is_whole(j) or np.isnan(table.values(j)).all():
            cells = np.array(table.column(j), object)
            if any(_groups(cells[run].tolist(), j in indexes) for run in runs):
                raise ValueError(f"{describe(table, header, j)} could tell runs apart. {SAY_BY}")
    return runs


def _parts(run: Ints, is_after_gap: Flags, is_after_text: Flags) -> list[Ints]:
    """Empty rows that set only single points apart divide nothing."""
    parts = np.split(run, np.flatnonzero(np.diff(is_after_gap.cumsum()[run])) + 1)
    are_runs = sum(len(part) > 1 for part in parts) > 1 or is_after_text[run[1:]].any()
    return parts if are_runs else [run]


def _groups(labels: list[str], is_index: bool) -> bool:
    n_groups = len(set(labels))
    return all(labels) and 1 < n_groups <= (len(labels) - 1 if is_index else len(labels) / 2)
