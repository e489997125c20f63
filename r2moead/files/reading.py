"""`read_front` and `read_fronts`: from a path to points, and to the runs that they belong to."""

from __future__ import annotations

import csv
import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from .. import _checks as check
from .._checks import Floats
from .binary import read_binary
from .cells import MAX_BYTES, Sheet
from .columns import (
    NAME_THEM,
    RUN,
    Column,
    declared_objectives,
    find_columns,
    find_objectives,
    variables,
)
from .decoding import decode
from .numbers import is_number
from .runs import by_keys, find_runs
from .structured import read_frame, read_json
from .table import Table, find_table, refuse_a_summary, refuse_a_summary_after_a_gap
from .text import read_text

if TYPE_CHECKING:
    import pandas as pd

File = str | os.PathLike[str]
Numbers = Sequence[int] | None  # of columns, from 1
Found = tuple[list[Floats], str]  # the fronts, and a note if columns were left out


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
    fronts, _ = read_file(path, columns, by)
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
    return read_file(path, columns, by)[0]


def read_file(source: File | pd.DataFrame, columns: Numbers, by: Numbers) -> Found:
    try:
        return _read(find_table(_sheet(source)), columns, by)
    except (ValueError, csv.Error) as error:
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


def _read(table: Table, given: Numbers, by: Numbers) -> Found:
    columns = find_columns(table)
    keys = [columns[check.whole("each of by", j, 1, len(columns)) - 1] for j in by or []]
    aside = variables(columns)
    declared = declared_objectives(table, columns)
    if given is None:
        chosen = declared or find_objectives(table, [c for c in columns if c not in aside + keys])
    else:
        chosen = [columns[check.whole("each of columns", j, 1, len(columns)) - 1] for j in given]
    F = _values(table, chosen)
    refuse_a_summary_after_a_gap(table, F)
    others = [c for c in columns if c not in chosen and (not c.is_text() or any(c.cells))]
    spare = [] if declared else [column for column in others if column not in aside]
    if by is None:
        runs = find_runs(table, [column for column in others if column.is_named(RUN)], spare)
    else:
        runs = by_keys(table, keys)
    for labels in (column.cells for column in spare if np.isnan(column.values).any()):
        for run in runs:
            refuse_a_summary(table, run, [labels[i] for i in run], F[run])
    note = f"took columns {', '.join(map(str, chosen))} of {len(chosen + others)}"
    return [F[run] for run in runs], note if others else ""


def _values(table: Table, chosen: list[Column]) -> Floats:
    sheet, points, _ = table
    if len(set(chosen)) < max(len(chosen), 2):
        hint = "names such as x1 and Var1 stand for variables"
        raise ValueError(f"a front needs two different objectives, and {hint}. {NAME_THEM}")
    F = np.column_stack([column.values for column in chosen])
    for i, k in np.argwhere(~(np.abs(F) <= check.LARGEST)):
        cell = chosen[k].cells[i]
        seen = f"has {cell[:40]!r} in column {chosen[k]}"
        if np.isinf(F[i, k]) and is_number(cell):
            raise sheet.doubt(points[i], f"{seen}: decimals or thousands? Use decimal points only")
        raise sheet.doubt(points[i], f"{seen}, which needs a finite number. {NAME_THEM}")
    reach = np.flatnonzero(~np.isnan(sheet.values[points]).all(axis=0))[-1] + 1
    for i in points[sheet.widths[points] < reach]:
        raise sheet.doubt(i, "has fewer cells than another point, so they may be shifted")
    return F
