"""A study's runs.csv. It is read however a spreadsheet saved it, and no row of it is ever lost."""

import csv
import io
import math
import re
import shutil
import warnings
from collections.abc import Iterable
from itertools import count
from pathlib import Path
from typing import Any

from .._ledger import replace
from ..algorithms import ALGORITHMS
from ..files.decoding import decode
from ..problems.records import RECORDS
from .settings import Run

Row = dict[str, Any]
SEPARATOR = re.compile(r"""(?i)\bn[_ ]obj[" ]*([,;\t|])|([,;\t|])[" ]*n[_ ]obj\b""")
WHOLE = re.compile(r"(\d+)([.,]00?)?")  # but 1.000 could be one, or a thousand
MAY_BE_EMPTY = "exact_distance"  # not every front has one
OUR_NAMES = {*ALGORITHMS, *RECORDS}


class RunsFile:
    def __init__(self, path: Path, kinds: dict[str, type]) -> None:
        self.path = path
        self.kinds = kinds
        self.columns = list(kinds)  # and then those that the user has added
        self.rows: dict[Run, Row] = {}
        self.unsure: Run | None = None  # its line has no end, so its last number may be cut short
        self._can_append = False
        content = path.read_bytes() if path.exists() else b""
        if content.endswith(bytes(4)):  # as a power cut leaves a file
            content = content.rstrip(b"\0")
        if not _as_csv([self.columns]).startswith(content):  # else it was only just begun
            try:
                self._read(decode(content))
            except (ValueError, csv.Error) as error:
                raise ValueError(f"{path}: {error}. The file is left as it is") from None

    def _read(self, text: str) -> None:
        lines = _lines(text)
        top = max(lines, key=lambda n: len(self.kinds.keys() & map(_column_name, lines[n])))
        header = [_column_name(c) if _column_name(c) in self.kinds else c for c in lines[top]]
        if wrong := [name for name in self.kinds if header.count(name) != 1]:
            raise ValueError(f"the header, line {top}, needs one column named {wrong[0]}")
        self.columns = list(dict.fromkeys([*self.kinds, *filter(None, header)]))
        unended = None if text.rstrip(" ").endswith(("\r", "\n")) else max(lines)
        for number, cells in lines.items():
            is_title = number < top and sum(map(bool, cells)) < len(Run._fields)
            if is_title or cells == lines[top] or not any(cells):
                continue
            try:
                run = self._take(header, cells)
            except ValueError as error:
                if number != unended:
                    raise ValueError(f"line {number} {error}: mend or delete it") from None
                run = None
            if number == unended:
                self.unsure = run
                fate = "its last number may be cut short" if run else "is left out as half-written"
                message = f"{self.path}: line {number} has no line end, and {fate}"
                warnings.warn(f"{message}. A resume makes that run again", stacklevel=5)

    def _take(self, header: list[str], cells: list[str]) -> Run:
        if len(cells) < sum(map(bool, header)) or any(cells[len(header) :]):
            raise ValueError(f"has {len(cells)} cells, but the header has {len(header)}")
        row: Row = dict(zip(header, cells, strict=False))
        row |= {name: _value(name, kind, row.get(name, "")) for name, kind in self.kinds.items()}
        run = Run(*(row[name] for name in Run._fields))
        if not is_same_run(self.rows.setdefault(run, row), row):
            raise ValueError(f"repeats {run} with other scores")
        return run

    def add(self, run: Run, row: Row) -> None:
        if not self._can_append:
            self._set_aside_unless_plain()
        is_new = run not in self.rows
        self.rows[run] = self.rows.get(run, {}) | row
        if self._can_append and is_new:
            with open(self.path, "ab") as file:
                file.write(_as_csv([map(row.get, self.columns)]))
        else:
            replace(self.path, self._plain())
            self._can_append = True

    def _plain(self) -> bytes:
        return _as_csv([self.columns, *(map(row.get, self.columns) for row in self.rows.values())])

    def _set_aside_unless_plain(self) -> None:
        """Whatever else the file holds, such as a title, is not ours to drop."""
        if self.path.exists() and not self._plain().startswith(self.path.read_bytes()):
            names = (self.path.with_name(f"runs_earlier_{number}.csv") for number in count(1))
            copy = shutil.copy(self.path, next(name for name in names if not name.exists()))
            message = f"{self.path} is written anew as plain CSV. The file as it was is now {copy}"
            warnings.warn(message, stacklevel=5)


def is_same_run(one: Row, other: Row) -> bool:
    """As far as a spreadsheet keeps digits."""
    return math.isclose(one["delta_2"], other["delta_2"], rel_tol=1e-5)


def _lines(text: str) -> dict[int, list[str]]:
    found = SEPARATOR.search(text)
    if not found:
        raise ValueError("no line names the columns, such as n_obj, between commas or semicolons")
    if text.count('"') % 2:  # all that follows it would be one cell
        raise ValueError("a quotation mark is never closed")
    stream = io.StringIO(text, newline=None)
    reader = csv.reader(stream, delimiter=found[1] or found[2], skipinitialspace=True)
    return {reader.line_num: [cell.strip() for cell in cells] for cells in reader}  # noqa: B035


def _column_name(cell: str) -> str:
    return cell.lower().replace(" ", "_")


def _value(column: str, kind: type, cell: str) -> Any:
    if kind is str:
        meant = cell.lower().rstrip(".")
        if cell and (cell == meant or meant not in OUR_NAMES):
            return cell
        raise ValueError(f"has {cell!r} for its {column}, and should have {meant or 'a name'}")
    if kind is int:
        if whole := WHOLE.fullmatch(cell):
            return int(whole[1])
        raise ValueError(f"has {cell!r} for {column}, which needs digits alone, such as 36491")
    if column == MAY_BE_EMPTY and cell.lower() in ("", "na", "nan"):
        return None
    try:
        if math.isfinite(number := float(cell.replace(",", "."))):
            return number
    except ValueError:
        pass
    raise ValueError(f"has {cell!r} for {column}, which needs a finite number")


def _as_csv(rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()
