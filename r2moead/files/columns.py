"""Which columns are the objectives. A column of numbers is left out only if its name says so."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import accumulate, groupby

import numpy as np

from .._checks import Floats
from .cells import Row
from .numbers import is_number
from .table import DAMAGED, Table, says_it_is_no_point

NAME_THEM = "Name the objectives' columns, as in --columns 2 3 4 or columns=[2, 3, 4]"
_name = partial(re.compile, flags=re.IGNORECASE)
NUMBERED = r"[ _.]?[(\[]?(?P<number>\d{1,9})\b.*"
OBJECTIVE = _name(
    rf"(f|y|(pop)?objs?|objectives?|fitness|obj_?fn|response_fn){NUMBERED}"
    r"|(f|obj|objective)[ _.:-]\D.*|.+[ _.:-](obj|objective)"
)
OPTUNA = _name(r"values_.+")
VARIABLE = _name(rf"(x|vars?|variables?|(pop)?decs?|g|con(s|straints?)?|nln_\w+_con){NUMBERED}")
PERHAPS_ASIDE = _name(r"(x|var|params?)_.+|cv|rank|crowding.*")  # x_error may be an objective
INDEX = _name(r"|#|i|(eval_?)?id|idx|index|n[or]\.?|row|point|solution|trial|unnamed: 0|\.\.\.1")
RUN = _name(r"(run|seed|set|rep(l|licat\w+|eat)?)([ _]?(id|no\.?))?|(n_)?gen|generation|algorithm")
INDICATOR = _name(r"(quality ?)?indicators?[ _]?(name|value)?|hv|hypervolume|i?gd(\+|_?plus)?")
REMARKS = _name(r"(note|comment|remark)s?")
KNOWN = (OBJECTIVE, OPTUNA, VARIABLE, PERHAPS_ASIDE, INDEX, RUN, INDICATOR)
OBJECTIVE_GROUP = _name(r"f|(pop)?objs?|objectives?")
OTHER_GROUP = _name(r"[xg]|(pop)?decs?|(decision )?variables?|param(eter)?s|constraints?")
N_VARIABLES = _name(r"(?:number ?of ?|n_?)?(?:variables|var) ?[=:] ?(\d{1,6})")
N_OBJECTIVES = _name(r"\b(\d{1,3})[ -]?obj|(?:obj[a-z]*|\bm) ?[=:] ?(\d{1,3})\b(?![.,]\d)")
FIRST_OF_SEVERAL = re.compile(r".*\D1")  # such as par.1 or run2_f1
QUANTITY = re.compile(r"\W{0,2}\d+\D*|\D*\d+[.,]\d.*")  # such as 5 kg or USD 1.50


@dataclass(frozen=True, eq=False)
class Column:
    table: Table
    j: int
    name: str | None  # None if no header names it

    @cached_property
    def values(self) -> Floats:
        return self.table.sheet.values[self.table.points, self.j]

    @cached_property
    def cells(self) -> list[str]:
        rows = map(self.table.sheet.row, self.table.points)
        return [row[self.j] if self.j < len(row) else "" for row in rows]

    def is_whole(self) -> bool:
        """But not 1.25e+07, which has only lost its decimals."""
        if not (self.values == self.values.round()).all():
            return False
        largest = np.abs(self.values).argmax()
        return abs(self.values[largest]) < 1e6 or "e" not in self.cells[largest].lower()

    def is_text(self) -> bool:
        return bool(np.isnan(self.values).all())

    def is_named(self, kind: re.Pattern[str]) -> bool:
        return self.name is not None and bool(kind.fullmatch(self.name))

    def counts_rows(self) -> bool:
        return self.values[0] in (0, 1) and bool((np.diff(self.values) == 1).all())

    def __str__(self) -> str:
        return f"{self.j + 1} ({self.name[:30]})" if self.name else str(self.j + 1)

    def doubt(self, reason: str, advice: str = NAME_THEM) -> ValueError:
        seen = ", ".join(repr(cell[:30]) for cell in self.cells[:3])
        return ValueError(f"column {self}, with {seen}, {reason}. {advice}")


def find_columns(table: Table) -> list[Column]:
    """Their header is that line above the points whose names we know best."""
    first = Column(table, 0, None)
    rows = [row for row in table.above() if not says_it_is_no_point(row)]
    if table.sheet.separator == " ":  # a title splits into words too
        rows = [row for row in rows if _known(row) or first.counts_rows()]
    for comment in table.comments():
        names = re.split(r" *[,;|\t] *" if re.search(r"[,;|\t]", comment) else " +", comment)
        rows += [names] if _known(names) else []
    headers = [_placed(row, first) for row in reversed(rows)]
    best = max(headers, key=lambda row: (_known(row), sum(map(bool, row))), default=[])
    return [Column(table, j, dict(enumerate(best)).get(j)) for j in range(table.sheet.width)]


def _known(names: Row) -> int:
    if any(map(is_number, names)):
        return 0
    return sum(any(kind.fullmatch(name) for kind in KNOWN) for name in names if name)


def _placed(names: Row, first: Column) -> Row:
    """No names, if they do not fit the columns that the points fill."""
    sheet, points, _ = first.table
    filled = np.flatnonzero(list(map(all, zip(*map(sheet.row, points[:100]), strict=False))))
    width = max(filled, default=0) + 1
    if len(names) == width - 1 and (first.is_whole() or first.is_text()):
        names = ["", *names]  # R and pandas leave the index unnamed
    room = sheet.widths[points[0]] if sheet.separator == " " else sheet.width
    fits = width <= len(names) <= room and sum(map(bool, names)) >= max(len(filled) - 2, 2)
    return names if fits else []


def declared_objectives(table: Table, columns: list[Column]) -> list[Column]:
    """Where a format says what every column is: MOEA Framework's, Optuna's, or groups of names."""
    n_var = [int(found[1]) for found in map(N_VARIABLES.fullmatch, table.comments()) if found]
    n_obj = [n for comment in table.comments() for n in _stated_counts(comment)]
    if n_var and n_obj and n_var[0] + n_obj[0] <= len(columns) and not _named(columns, OBJECTIVE):
        return columns[n_var[0] : n_var[0] + n_obj[0]]
    for row in table.above():
        groups: Iterable[str] = accumulate(row, lambda left, name: name or left)
        found = [columns[j] for j, group in enumerate(groups) if OBJECTIVE_GROUP.fullmatch(group)]
        if len(found) > 1 and any(map(OTHER_GROUP.fullmatch, row)):
            return found
    return _named(columns, OPTUNA)


def _named(columns: list[Column], kind: re.Pattern[str]) -> list[Column]:
    return [column for column in columns if column.is_named(kind)]


def variables(columns: list[Column]) -> list[Column]:
    """And constraints. Numbers in names count from 0 or 1, so var_95 is no variable."""
    matches = {c: found for c in columns if (found := VARIABLE.fullmatch(c.name or ""))}
    begun = {found[1].lower() for found in matches.values() if int(found["number"]) <= 1}
    aside = [column for column, found in matches.items() if found[1].lower() in begun]
    doubtful = _named(columns, PERHAPS_ASIDE)
    if len(_named(columns, OBJECTIVE)) > 1:
        return aside + doubtful
    prefixed = _named(columns, _name("x_.+"))
    constant = [column for column in doubtful if column.is_whole() and not np.ptp(column.values)]
    return aside + constant + (prefixed if len(prefixed) > 1 else [])


def find_objectives(table: Table, columns: list[Column]) -> list[Column]:
    """Those that are named as objectives, or else all columns of numbers."""
    rest = [c for c in columns if not (c.is_whole() and (c.is_named(INDEX) or c.is_named(RUN)))]
    chosen = [column for column in rest if column.is_named(OBJECTIVE) or not column.is_text()]
    if len(_named(chosen, OBJECTIVE)) > 1:
        return _by_number(chosen)
    for column in rest:
        reason = _why_no_objective(column, chosen) if column in chosen else _why_no_label(column)
        if column.is_named(INDICATOR):
            reason = "names an indicator, so the rows may be scores for compare()"
        if reason:
            raise column.doubt(reason)
    for line in table.comments() + [" ".join(row) for row in table.above()]:
        names = [w for w in re.findall(r"\w+", line) if OBJECTIVE.match(w) or VARIABLE.match(w)]
        counts = _stated_counts(line)
        if len(names) > 1 and all(column.name is None for column in columns):  # a header, unplaced
            counts.append(len(list(filter(OBJECTIVE.match, names))))
        if counts and len(chosen) not in counts:
            raise ValueError(f"{line[:60]!r} does not fit {len(chosen)} objectives. {NAME_THEM}")
    return chosen


def _by_number(chosen: list[Column]) -> list[Column]:
    numbered: dict[int, Column] = {}
    for column in chosen:
        if not (found := OBJECTIVE.fullmatch(column.name or "")):
            raise column.doubt("holds numbers, but is not named as an objective")
        if found["number"] and numbered.setdefault(int(found["number"]), column) is not column:
            raise column.doubt("has the number of another objective")
    return [numbered[n] for n in sorted(numbered)] if len(numbered) == len(chosen) else chosen


def _stated_counts(line: str) -> list[int]:
    return [int(before or after) for before, after in N_OBJECTIVES.findall(line)]


def _why_no_label(column: Column) -> str:
    cells = list(filter(None, column.cells))
    if not cells:
        return "is empty" if column.name and not column.is_named(REMARKS) else ""
    if all(OBJECTIVE.fullmatch(cell) for cell in cells):
        return "names objectives, as if the table lay on its side"
    is_numeric = all(QUANTITY.fullmatch(cell) or DAMAGED.fullmatch(cell) for cell in cells)
    return "could be labels or numbers" if is_numeric else ""


def _why_no_objective(column: Column, chosen: list[Column]) -> str:
    if column.is_named(PERHAPS_ASIDE) or column.name in ("", "index"):
        return "may or may not be an objective"
    is_repeated = column.name and [other.name for other in chosen].count(column.name) > 1
    firsts = _named(chosen, FIRST_OF_SEVERAL)
    if is_repeated or column in firsts[1:]:
        return "has the name or the number of another, as if two tables stood side by side"
    if len(chosen) < 3 or not column.is_whole():
        return ""
    is_bare = column.name is None
    may_be_halves = is_bare and len(chosen) > 3 and column.table.sheet.separator == ","
    if may_be_halves and all(cell.lstrip("-").isdigit() for c in chosen for cell in c.cells):
        return "may end in a decimal comma"
    values = column.values
    if len(values) < 3 or (is_bare and not values.any()):
        return ""
    is_key = is_bare and column is chosen[0] and len(np.unique(values)) == len(values)
    blocks = [len(list(block)) for _, block in groupby(values)]
    is_regular = is_key or column.counts_rows() or min(*blocks, len(blocks)) > 1
    if is_regular or not all(map(Column.is_whole, chosen)):
        return "could be an objective, or number the rows or the runs"
    return ""
