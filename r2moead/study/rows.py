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
KEYS = list(Run._fields)
CASES = [f"case_{case}" for case in range(1, 6)]
DISTANCES = ["delta_2", "delta_1", "gd", "igd", "igd_rays"]
NEEDED = [*KEYS, "n_eval", *DISTANCES, "hv", *CASES]
COLUMNS = [*NEEDED, "delta_2_nd", "delta_1_nd", "exact_distance"]
COUNTS = ["n_obj", "seed", "n_eval", *CASES]
HEADER = re.compile(r"""(?im)^.*(\bn[_ ]obj[" ]*([,;\t|])|([,;\t|])[" ]*n[_ ]obj\b).*""")
WHOLE = re.compile(r"(\d{1,15})([.,]00?)?")  # but 1.000 could be one, or a thousand
UNCUT = re.compile(r"([,;\t|]|\b0[.,]\d{13,}|e-\d\d|[^\d.,e-])$")  # a line's possible ends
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
        cells = _cells(decode(content), recorded)
        table = _restored(_values(cells), recorded)
        for name in table.columns.intersection(COLUMNS[len(KEYS) :]):
            unread = cells[name][table[name].isna()]
            _refuse(unread if name in NEEDED else unread[~unread.isin(["", "NA", "nan", "NaN"])])
        return _each_once(table).astype(dict.fromkeys(COUNTS, int))
    except ValueError as error:
        raise ValueError(f"{file}: {str(error).strip()}. The file is left as it is") from None


def _recorded(folder: Path) -> dict[Run, Row]:
    rows = {}
    for line in _content(folder / "scores.jsonl").splitlines():
        with suppress(ValueError, KeyError, TypeError):  # a line that a full disk cut short
            row = json.loads(line)
            rows[_run(row)] = row
    return rows


def _cells(text: str, recorded: Iterable[Run]) -> pd.DataFrame:
    """The text of each run's cells, by line and column."""
    text = io.StringIO(text, newline=None).read()
    if not (found := HEADER.search(text)):
        raise ValueError("no line names the columns, such as n_obj, between commas or semicolons")
    separator = found[2] or found[3]
    top = text.count("\n", 0, found.start()) + 1
    [names] = csv.reader([found[0]], delimiter=separator, skipinitialspace=True)
    header = [_column(name.strip()) for name in names]
    for name in COLUMNS:
        if header.count(name) > 1 or (name in NEEDED and name not in header):
            raise ValueError(f"the header, line {top}, needs one column named {name}")
    text = _without_a_cut_line(text, found[0], separator, recorded)
    lines = io.StringIO(f"{found[0]}\n{text}")  # the header sets the width, and is line 0
    options = {"sep": separator, "skipinitialspace": True, "skip_blank_lines": False}
    table = pd.read_csv(lines, header=None, dtype=object, na_filter=False, **options)
    filled = (table.to_numpy() != "").sum(axis=1)
    is_title = (table.index < top) & (filled < len(KEYS))
    is_header = table[header.index("seed")] == names[header.index("seed")]
    table = table[~is_title & ~is_header & (filled > 0)]
    places = {name: j for j, name in enumerate(header) if name}
    return pd.DataFrame({name: table[places[name]] for name in COLUMNS + header if name in places})


def _column(cell: str) -> str:
    name = cell.lower().replace(" ", "_")
    return name if name in COLUMNS else cell


def _without_a_cut_line(text: str, header: str, separator: str, recorded: Iterable[Run]) -> str:
    """The last line lacks its end if a disk was full, but also if an editor saved it so."""
    ended, _, last = text.rstrip(" ").rpartition("\n")
    if last in ("", header):
        return text
    has_all_cells = last.count(separator) >= header.count(separator)
    is_recorded = any(last.split(separator)[:4] == list(map(str, run)) for run in recorded)
    counts_none = header.endswith(CASES[-1]) and last.endswith(f"{separator}0")
    if has_all_cells and (is_recorded or counts_none or UNCUT.search(last)):
        return text
    message = f"the last line of runs.csv, {last[:30]!r}..., is left out as half-written"
    warnings.warn(f"{message}. A resume makes that run again", stacklevel=5)
    return ended


def _values(cells: pd.DataFrame) -> pd.DataFrame:
    """NaN for a count or a score that cannot be read."""
    values: dict[str, Any] = {}
    witnesses = cells["delta_2"].tolist()[:100]  # they show the file's decimal mark
    for name, column in cells.items():
        texts = column.tolist()
        if name in KEYS or name in COUNTS:
            read = _count if name in COUNTS else _name
            values[name] = column.map({text: read(text.strip()) for text in set(texts)})
        else:
            found = numbers(texts + witnesses)[: len(texts), 0]
            found[np.isinf(found)] = np.nan
            values[name] = found if name in COLUMNS else _with_points(texts, found.tolist())
        if name in KEYS:
            _refuse(column[values[name].isna()])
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


def _refuse(cells: pd.Series) -> None:
    for line, cell in cells.items():
        raise ValueError(f"line {line} has {cell!r} for {cells.name}: mend or delete that line")


def _restored(table: pd.DataFrame, recorded: dict[Run, Row]) -> pd.DataFrame:
    if not recorded:
        return table
    rows: Any = [recorded.get(run, {}) for run in table[KEYS].itertuples(index=False)]
    shown = table.filter(COLUMNS[len(KEYS) :])
    exact = pd.DataFrame(rows, shown.index, shown.columns, float)
    for i, j in np.argwhere(exact.notna() & (exact != shown)):
        if not agree(shown.iat[i, j], exact.iat[i, j]):
            message = f"{shown.columns[j]} was changed in line {shown.index[i]} of runs.csv"
            advice = "To use the table's scores, and not the runs' own, delete scores.jsonl"
            warnings.warn(f"{message}. {advice}", stacklevel=4)
            break
    return table.assign(**exact.fillna(shown))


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
