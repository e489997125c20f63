"""`read_front` and `read_fronts`: from a path to points, and to the runs that they belong to."""

from __future__ import annotations

import os
import warnings
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .. import _checks as check
from .._checks import Floats
from .binary import read_binary
from .cells import HAS_DECIMALS, MAX_BYTES, NAME_THEM, Row, Sheet, values
from .columns import ASIDE, OBJECTIVE, RUN, choose_columns, find_header, titles
from .decoding import decode
from .structured import read_frame, read_json
from .table import doubts_about_rows, find_table
from .text import read_text

if TYPE_CHECKING:
    import pandas as pd

File = str | os.PathLike[str]


def read_front(path: File | pd.DataFrame, *, columns: Sequence[int] | None = None) -> Floats:
    """Read the points in a file, as most tools save them.

    Titles, headers, comments, labels, variables and index columns are skipped, with a warning
    wherever that rests on a guess. Several runs come as one front, with a warning.

    Parameters
    ----------
    path : str, path or pandas.DataFrame
        A text, JSON, .xlsx, .npy or .mat file of up to 20 MB. A data frame is read as its file
        would be, with the header as line 1.
    columns : sequence of int, optional
        The objectives' columns, counted from 1, where the file does not make them plain.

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
    return read_file(path, columns).as_one_front()


def read_fronts(path: File | pd.DataFrame, *, columns: Sequence[int] | None = None) -> list[Floats]:
    """Read a file that holds several runs.

    Runs are told apart by a column such as `run` or `seed`, or else by the blank lines,
    comments, titles or headers between them.

    Parameters
    ----------
    path : str, path or pandas.DataFrame
        As for `read_front`.
    columns : sequence of int, optional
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
    return read_file(path, columns).fronts()


class Found(NamedTuple):
    path: File  # or what else to call the source
    F: Floats
    runs: list[list[int]]  # the rows of each
    divided_by: str
    notes: list[str]  # on what was left out

    def fronts(self) -> list[Floats]:
        return [self.F[rows] for rows in self.runs]

    def as_one_front(self) -> Floats:
        if len(self.runs) > 1:
            warnings.warn(
                f"{self.path} seems to hold {len(self.runs)} runs, divided by {self.divided_by}, "
                "and all are taken as one front: read_fronts, or score --runs, takes them apart",
                stacklevel=3,
            )
        return self.F


def _sheet(source: File | pd.DataFrame) -> Sheet:
    if not isinstance(source, str | os.PathLike):
        return read_frame(source)
    with open(Path(source).expanduser(), "rb") as file:
        content = file.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise ValueError(f"it is larger than the limit of {MAX_BYTES // 10**6} MB")
    return read_binary(content) or read_json(text := decode(content)) or read_text(text)


def read_file(
    source: File | pd.DataFrame, columns: Sequence[int] | None, called: str = "the data frame"
) -> Found:
    path = source if isinstance(source, str | os.PathLike) else called
    try:
        sheet = _sheet(source)
        table = find_table(sheet.rows)
        header = find_header(table, sheet.comments)
        doubts: list[str] = []
        if columns is None:
            chosen, doubts = choose_columns(sheet, table, header)
        else:
            chosen = [check.whole("each of columns", j, 1, len(header)) - 1 for j in columns]
        if len(set(chosen)) < max(len(chosen), 2):
            line = table.data[0].line
            raise ValueError(f"line {line}: a front needs two different columns; {NAME_THEM}")
        doubts += doubts_about_rows(table, chosen)
        title = titles(header)
        F = values(table.data, chosen, title)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    notes = [f"skipped line {row.line}, below the points" for row in table.below]
    if any(any(row.cells[j] for row in table.data) for j in set(range(len(header))) - set(chosen)):
        notes.insert(0, f"took columns {', '.join(title[j] for j in chosen)} of {len(header)}")
    keys = [j for j, name in enumerate(header) if RUN.fullmatch(name or "") and j not in chosen]
    divided_by = "column " + " and ".join(title[j] for j in keys)
    if len(runs := _runs_by_key(table.data, keys)) < 2:
        runs = _runs_by_gaps(table.data, F)
        divided_by = f"a gap after line {table.data[runs[0][-1]].line}"
    for j, name in enumerate(header):
        is_known = OBJECTIVE.fullmatch(name or "") or ASIDE.fullmatch(name or "")
        is_spare = j not in chosen or (columns is None and len(chosen) > 2)
        if is_spare and not is_known and _comes_in_blocks(table.data, runs, j):
            doubts.append(f"column {title[j]} may tell runs apart: if so, call it run or seed")
    for doubt in doubts:
        warnings.warn(f"{path}: {doubt}", stacklevel=3)
    return Found(path, F, runs, divided_by, notes)


def _comes_in_blocks(data: list[Row], runs: list[list[int]], j: int) -> bool:
    """Inside a run, a column of labels changes, but each stays for two rows or more."""
    blocks = [[len([*same]) for _, same in groupby(data[i].cells[j] for i in run)] for run in runs]
    labels = all(
        row.cells[j] and not HAS_DECIMALS.search(row.cells[j].removesuffix(".0")) for row in data
    )
    return labels and any(len(sizes) > 1 and min(sizes) > 1 for sizes in blocks)


def _runs_by_key(data: list[Row], keys: list[int]) -> list[list[int]]:
    runs: dict[tuple[str, ...], list[int]] = {}
    for i, row in enumerate(data):
        runs.setdefault(tuple(row.cells[j] for j in keys), []).append(i)
    return list(runs.values()) if len(runs) < len(data) else []  # a key for each row is a label


def _runs_by_gaps(data: list[Row], F: Floats) -> list[list[int]]:
    """Gaps are stray if they set single rows apart, or if an objective runs on in order."""
    lines = np.array([row.line for row in data])
    blocks = np.split(np.arange(len(data)), np.flatnonzero(np.diff(lines) > 1) + 1)
    steps = np.diff(F, axis=0)
    in_order = ((steps > 0).all(axis=0) | (steps < 0).all(axis=0)).any()
    if in_order or 2 * sum(len(block) == 1 for block in blocks) >= len(blocks):
        return [list(range(len(data)))]
    return [block.tolist() for block in blocks]
