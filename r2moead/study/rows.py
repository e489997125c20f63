"""A study's runs.csv, which a spreadsheet may save at any time.

So runs.csv says only which runs there are, and holds the user's own columns. Their scores come
from scores.jsonl, wherever that has them.
"""

import csv
import io
import json
import math
import re
import shutil
import unicodedata
import warnings
from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._ledger import replace
from ..algorithms import ALGORITHMS
from ..files.decoding import decode
from ..files.numbers import agree, numbers
from ..problems.records import RECORDS
from .settings import Run

Row = dict[str, Any]
Cells = tuple[str, ...]
KEYS = list(Run._fields)
CASES = [f"case_{case}" for case in range(1, 6)]
DISTANCES = ["delta_2", "delta_1", "gd", "igd", "igd_rays"]
NEEDED = [*KEYS, "n_eval", *DISTANCES, "hv", *CASES]
COLUMNS = [*NEEDED, "delta_2_nd", "delta_1_nd", "exact_distance"]
COUNTS = ["n_obj", "seed", "n_eval", *CASES]
SEPARATOR = re.compile(r"""(?i)\bn[_ ]obj[" ]*([,;\t|])|([,;\t|])[" ]*n[_ ]obj\b""")
WHOLE = re.compile(r"(\d{1,15})([.,]00?)?")  # but 1.000 could be one, or a thousand
UNCUT = re.compile(r"0[.,]\d{13,}|.*e-\d\d")
OUR_NAMES = {*ALGORITHMS, *RECORDS}


def read_runs(folder: Path) -> pd.DataFrame:
    """Each run once, in the file's order. The user's own columns stay text."""
    file = folder / "runs.csv"
    content = _content(file)
    if content.endswith(bytes(4)):  # as a power cut leaves a file
        content = content.rstrip(b"\0")
    if _as_csv([COLUMNS]).startswith(content):  # it was only just begun
        content = _as_csv([COLUMNS])
    recorded = _recorded(folder)
    try:
        cells = _cells(decode(content), recorded, file)
        table = _restored(_values(cells), recorded, file)
        for name in table.columns.intersection(COLUMNS[2:]):
            is_absent = name not in NEEDED and cells[name].str.lower().isin(["", "na", "nan"])
            _require(table[name].notna() | is_absent, cells[name])
        return _each_once(table).astype(dict.fromkeys(COUNTS, int))
    except (ValueError, csv.Error) as error:
        raise ValueError(f"{file}: {error}. The file is left as it is") from None


def _recorded(folder: Path) -> dict[Run, Row]:
    rows = {}
    for line in _content(folder / "scores.jsonl").splitlines():
        with suppress(ValueError, KeyError, TypeError):  # a line that a full disk cut short
            row = json.loads(line)
            rows[_run(row)] = row
    return rows


def _cells(text: str, recorded: dict[Run, Row], file: Path) -> pd.DataFrame:
    """The text of each run's cells, by line and column."""
    lines = _lines(text)
    top = next((n for n in lines if {"n_obj", "seed"} <= set(map(_column, lines[n]))), min(lines))
    header = list(map(_column, lines[top]))
    for name in COLUMNS:
        if header.count(name) > 1 or (name in NEEDED and name not in header):
            raise ValueError(f"the header, line {top}, needs one column named {name}")
    last = max(lines)
    is_ended = text.rstrip(" ").endswith(("\r", "\n"))
    if not is_ended and last != top and not _is_whole(header, lines[last], recorded):
        del lines[last]
        message = f"{file}: line {last} has no line end, and is left out as half-written"
        warnings.warn(f"{message}. A resume makes that run again", stacklevel=4)
    named = {name: j for j, name in enumerate(header) if name}
    width = max(named.values()) + 1
    rows = {}
    for number, cells in lines.items():
        is_title = number < top and sum(map(bool, cells)) < len(KEYS)
        if is_title or cells == lines[top] or not any(cells):
            continue
        if len(cells) < width or any(cells[len(header) :]):
            raise ValueError(f"line {number} has {len(cells)} cells, and the header {len(header)}")
        rows[number] = cells[:width]
    table = pd.DataFrame(list(rows.values()), list(rows), header[:width], object)
    order = dict.fromkeys(name for name in [*COLUMNS, *named] if name in named)
    return table.iloc[:, [named[name] for name in order]]


def _lines(text: str) -> dict[int, Cells]:
    found = SEPARATOR.search(text)
    if not found:
        raise ValueError("no line names the columns, such as n_obj, between commas or semicolons")
    if text.count('"') % 2:  # all that follows it would be one cell
        raise ValueError("a quotation mark is never closed")
    stream = io.StringIO(text, newline=None)
    reader = csv.reader(stream, delimiter=found[1] or found[2], skipinitialspace=True)
    return {reader.line_num: tuple(map(str.strip, cells)) for cells in reader}  # noqa: B035


def _column(cell: str) -> str:
    name = cell.lower().replace(" ", "_")
    return name if name in COLUMNS else cell


def _is_whole(header: list[str], cells: Cells, recorded: dict[Run, Row]) -> bool:
    """A line lacks its end if a disk was full, but also if an editor saved it so."""
    if len(cells) < len(header):
        return not any(cells)
    if header[-1] not in COLUMNS[len(KEYS) :] or UNCUT.fullmatch(cells[-1]):
        return True
    run = _run(dict(zip(header, cells, strict=False)))
    is_recorded = any(run == tuple(map(str, known)) for known in recorded)
    return is_recorded or (header[-1] in CASES and cells[-1] == "0")


def _values(cells: pd.DataFrame) -> pd.DataFrame:
    """NaN for a count or a score that cannot be read."""
    values: dict[str, Any] = {}
    witnesses = cells["delta_2"].tolist()[:100]  # they show the file's decimal mark
    for name, column in cells.items():
        texts = column.tolist()
        if name in KEYS or name in COUNTS:
            read = _count if name in COUNTS else _name
            values[name] = column.map({text: read(text) for text in set(texts)})
        else:
            found = numbers(texts + witnesses)[: len(texts)]
            found[np.isinf(found)] = np.nan
            values[name] = found if name in COLUMNS else _with_points(texts, found.tolist())
        if name in KEYS:
            _require(values[name].notna(), column)
    return pd.DataFrame(values, cells.index)


def _count(cell: str) -> float:
    whole = WHOLE.fullmatch(cell)
    return float(whole[1]) if whole else math.nan


def _name(cell: str) -> str | None:
    """None for a name of ours that a spreadsheet has capitalised: it would pass for another."""
    name = unicodedata.normalize("NFKC", cell)
    meant = name.lower().rstrip(".")
    return name if name and (name == meant or meant not in OUR_NAMES) else None


def _with_points(cells: list[str], values: list[float]) -> list[str]:
    """A user's column of numbers, spelt so that it means the same in any file."""
    pairs = list(zip(cells, values, strict=True))
    if any(cell and math.isnan(value) for cell, value in pairs):
        return cells
    return [cell if cell.isdigit() or not cell else repr(value) for cell, value in pairs]


def _require(is_read: pd.Series, cells: pd.Series) -> None:
    if not is_read.all():
        line = is_read.idxmin()
        needed = "digits alone, such as 36491" if cells.name in COUNTS else "a finite number"
        if cells.name in KEYS[:2]:
            needed = "a name as the study wrote it"
        raise ValueError(
            f"line {line} has {cells[line]!r} for {cells.name}, which needs {needed}: "
            "mend or delete that line"
        )


def _restored(table: pd.DataFrame, recorded: dict[Run, Row], file: Path) -> pd.DataFrame:
    if not recorded:
        return table
    runs = zip(*(table[name].tolist() for name in KEYS), strict=True)
    scores = table.columns.intersection(COLUMNS[len(KEYS) :])
    exact = pd.DataFrame([recorded.get(run, {}) for run in runs], table.index, scores, float)  # type: ignore[call-overload]
    for name in scores:
        differing = table.index[exact[name].notna() & (exact[name] != table[name])]
        changed = [n for n in differing if not agree(table.at[n, name], exact.at[n, name])]
        if changed:
            warnings.warn(
                f"{file}: {name} was changed in line {changed[0]}, and the run's own score is "
                "used. To use the table's scores instead, delete scores.jsonl",
                stacklevel=4,
            )
    return table.assign(**exact.fillna(table[scores]))


def _each_once(table: pd.DataFrame) -> pd.DataFrame:
    first: dict[Run, Row] = {}
    for line, row in table[table.duplicated(KEYS, keep=False)].iterrows():
        if not is_same_run(first.setdefault(_run(row), row), row):
            raise ValueError(f"line {line} repeats a run with other scores: delete one of the two")
    return table.drop_duplicates(KEYS)


def is_same_run(one: Row, other: Row) -> bool:
    """As far as a spreadsheet has kept their digits."""
    return all(agree(one[name], other[name]) for name in DISTANCES)


class RunsFile:
    """For the one process that writes to a study."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / "runs.csv"
        self.columns, self.rows = self._read()
        self._written: bytes | None = None

    def add(self, run: Run, row: Row) -> None:
        with open(self.path.with_name("scores.jsonl"), "a", encoding="utf-8") as file:
            file.write("\n" + json.dumps(row))  # so that it never goes on from a cut line
        self.rows[run] = row
        if _content(self.path) != self._written:
            self._rewrite()
            return
        line = _as_csv([map(row.get, self.columns)])
        with open(self.path, "ab") as table:
            table.write(line)
        self._written += line

    def _read(self) -> tuple[list[str], dict[Run, Row]]:
        table = read_runs(self.path.parent)
        rows = table.astype(object).where(table.notna(), None).to_dict("records")
        return list(table.columns), {_run(row): row for row in rows}

    def _rewrite(self) -> None:
        """With what a user has added to the file, and with the rows that their save dropped."""
        self.columns, saved = self._read()
        if not self._plain(saved).startswith(_content(self.path)):  # the rest is not ours to drop
            names = (self.path.with_name(f"runs_earlier_{number}.csv") for number in count(1))
            copy = shutil.copy(self.path, next(name for name in names if not name.exists()))
            message = f"{self.path} is written anew as plain CSV. The file as it was is now {copy}"
            warnings.warn(message, stacklevel=5)
        self.rows |= saved
        self._written = self._plain(self.rows)
        replace(self.path, self._written)

    def _plain(self, rows: dict[Run, Row]) -> bytes:
        return _as_csv([self.columns, *(map(row.get, self.columns) for row in rows.values())])


def _run(row: Row) -> Run:
    return Run(*(row[name] for name in KEYS))


def _content(file: Path) -> bytes:
    return file.read_bytes() if file.exists() else b""


def _as_csv(rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()
