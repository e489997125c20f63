"""`read_front` and `read_fronts`: from a path to points, and to the runs that they belong to."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .. import _checks as check
from .._checks import Floats
from .binary import read_binary
from .cells import MAX_BYTES, UNSAVED_FORMULA, Sheet
from .columns import (
    NAME_THEM,
    RUN,
    Header,
    declared_objectives,
    find_header,
    find_objectives,
    named,
    variables,
)
from .decoding import decode
from .numbers import is_number
from .runs import by_keys, find_runs
from .structured import read_frame, read_json
from .table import SETTLE, Table, find_table, refuse_a_summary
from .text import read_text

if TYPE_CHECKING:
    import pandas as pd

File = str | os.PathLike[str]
Numbers = Sequence[int] | None  # of columns, from 1


def read_front(path: File | pd.DataFrame, *, columns: Numbers = None, by: Numbers = None) -> Floats:
    """Read the points in a file, as most tools save them.

    Titles, headers, comments, labels, variables and index columns are left out. A file that can
    be read in two ways is refused, and so is one with several runs.

    Parameters
    ----------
    path : str, path or pandas.DataFrame
        A text, JSON, .xlsx, .npy or .mat file of up to 20 MB. A data frame is read as its file
        would be, with the header as line 1.
    columns : sequence of int, optional
        The objectives' columns, counted from 1, where the file does not make them plain.
    by : sequence of int, optional
        The columns that tell runs apart, counted from 1. With ``by=[]``, all points are one run.

    Returns
    -------
    ndarray
        A row per point, and a column per objective.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "front.csv")
    ...     _ = file.write_text("x1;f1;f2\\n0,3;1,5;4\\n0,6;2,5;3\\n")
    ...     read_front(file).tolist()
    [[1.5, 4.0], [2.5, 3.0]]
    """
    fronts = read_file(path, columns, by).fronts
    if len(fronts) > 1:
        sizes = ", ".join(str(len(front)) for front in fronts[:5]) + ", ..." * (len(fronts) > 5)
        raise ValueError(
            f"{_called(path)} holds {len(fronts)} runs, of {sizes} points: read_fronts takes "
            "them apart. If they are one front, say by=[]"
        )
    return fronts[0]


def read_fronts(
    path: File | pd.DataFrame, *, columns: Numbers = None, by: Numbers = None
) -> list[Floats]:
    """Read a file that holds several runs.

    Runs are told apart by a column such as `run` or `seed`, by an index that begins again, or by
    the blank lines, comments, titles or headers between them.

    Parameters
    ----------
    path : str, path or pandas.DataFrame
        As for `read_front`.
    columns, by : sequence of int, optional
        As for `read_front`.

    Returns
    -------
    list of ndarray
        A front for each run, in the file's order.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "runs.txt")
    ...     _ = file.write_text("1 9\\n8 2\\n\\n2 8\\n7 3\\n")
    ...     [len(front) for front in read_fronts(file)]
    [2, 2]
    """
    return read_file(path, columns, by).fronts


class Found(NamedTuple):
    fronts: list[Floats]
    notes: list[str]  # on what was left out


def read_file(source: File | pd.DataFrame, columns: Numbers, by: Numbers) -> Found:
    try:
        return _read(find_table(_sheet(source)), columns, by)
    except ValueError as error:
        raise ValueError(f"{_called(source)}: {error}") from None


def _called(source: File | pd.DataFrame) -> File:
    return source if isinstance(source, str | os.PathLike) else "the data frame"


def _sheet(source: File | pd.DataFrame) -> Sheet:
    if not isinstance(source, str | os.PathLike):
        return read_frame(source)
    with open(Path(source).expanduser(), "rb") as file:
        content = file.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise ValueError(f"it is larger than the limit of {MAX_BYTES // 10**6} MB")
    return read_binary(content) or read_json(text := decode(content)) or read_text(text)


def _read(table: Table, columns: Numbers, by: Numbers) -> Found:
    header = find_header(table)
    width = table.sheet.values.shape[1]
    keys = [check.whole("each of by", j, 1, width) - 1 for j in by or []]
    aside = variables(table, header)
    declared = declared_objectives(table, header)
    if columns is None:
        chosen = declared or find_objectives(table, header, aside.union(keys))
    else:
        chosen = [check.whole("each of columns", j, 1, width) - 1 for j in columns]
    F = _values(table, chosen)
    others = [j for j in range(width) if j not in chosen and any(table.column(j))]
    spare = [] if declared else [j for j in others if j not in aside]
    if by is None:
        runs = find_runs(table, header, [j for j in named(header, RUN) if j in others], spare)
    else:
        runs = by_keys(table, keys)
    for labels in (table.column(j) for j in spare if np.isnan(table.values(j)).any()):
        for run in runs:
            refuse_a_summary(table, run, [labels[i] for i in run], F[run])
    return Found([F[run] for run in runs], _notes(table, header, chosen, others))


def _values(table: Table, chosen: list[int]) -> Floats:
    sheet = table.sheet
    if len(set(chosen)) < max(len(chosen), 2):
        first = sheet.quoted(table.points[0])
        raise ValueError(f"{first} does not give two different objectives. {NAME_THEM}")
    values = sheet.values[table.points]
    for i, k in np.argwhere(~(np.abs(values[:, chosen]) <= check.LARGEST)):
        row = table.points[i]
        raise ValueError(
            f"line {sheet.lines[row]}: {_fault(sheet.cells[row, chosen[k]], chosen[k])}"
        )
    reach = np.flatnonzero(~np.isnan(values).all(axis=0))[-1] + 1
    for row in table.points[np.array(sheet.widths)[table.points] < reach]:
        raise ValueError(
            f"{sheet.quoted(row)} has fewer cells than another point, so they may be shifted"
        )
    return values[:, chosen]


def _fault(cell: str, j: int) -> str:
    cell = cell.strip()
    if cell == UNSAVED_FORMULA:
        return (
            f"column {j + 1} holds a formula with no stored value: "
            "open the file in a spreadsheet, and save it again"
        )
    if is_number(cell) and "e" not in cell.lower():
        return f"{cell[:40]!r} could have decimals or thousands: save with decimal points only"
    found = f"holds {cell[:40]!r}" if cell else "is empty"
    return f"column {j + 1} {found}, but needs a finite number. {SETTLE}. {NAME_THEM}"


def _notes(table: Table, header: Header, chosen: list[int], others: list[int]) -> list[str]:
    titles = [f"{j + 1} ({header[j][:30]})" if header.get(j) else str(j + 1) for j in chosen]
    notes = [f"took columns {', '.join(titles)} of {len(chosen + others)}"] if others else []
    footers = [i for i in table.texts if i > table.points[-1]]
    return notes + [f"left out {table.sheet.quoted(i)}, below the points" for i in footers]
