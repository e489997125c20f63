"""Which columns are the objectives. A column of numbers is left out only if its name says so."""

import re
from collections.abc import Collection, Iterable
from functools import partial
from itertools import accumulate, groupby

import numpy as np

from .cells import UNSAVED_FORMULA, Row
from .numbers import is_number
from .table import MISSING, Table, says_it_is_no_point

NAME_THEM = "Name the objectives' columns, as in --columns 2 3 4 or columns=[2, 3, 4]"
_name = partial(re.compile, flags=re.IGNORECASE)
NUMBERED = r"[ _.]?[(\[]?(?P<number>\d{1,9})\b.*"
OBJECTIVE = _name(
    rf"(f|y|(pop)?objs?|objectives?|fitness|obj_?fn|response_fn){NUMBERED}"
    r"|(f|obj|objective)[ _.:-]\D.*|.+[ _.:-](obj|objective)"
)
OPTUNA = _name(r"values_.+")
VARIABLE = _name(rf"(x|vars?|variables?|(pop)?decs?|g|con(s|straints?)?|nln_\w+_con){NUMBERED}")
PERHAPS_ASIDE = _name(r"(x|var|params?)_.+|cv|rank")  # but x_error or rank may be an objective
INDEX = _name(r"|#|i|(eval_?)?id|idx|index|n[or]\.?|row|point|solution|trial|unnamed: 0|\.\.\.1")
RUN = _name(r"(run|seed|set|rep(l|licat\w+|eat)?)([ _]?(id|no\.?))?|(n_)?gen|generation|algorithm")
INDICATOR = _name(r"(quality ?)?indicators?[ _]?(name|value)?|hv|hypervolume|i?gd(\+|_?plus)?")
REMARKS = _name(r"(note|comment|remark)s?")
KNOWN = (OBJECTIVE, OPTUNA, VARIABLE, PERHAPS_ASIDE, INDEX, RUN, INDICATOR)
OBJECTIVE_GROUP = _name(r"f|(pop)?objs?|objectives?")
OTHER_GROUP = _name(r"[xg]|(pop)?decs?|(decision )?variables?|param(eter)?s|constraints?")
N_VARIABLES = _name(r"(?:number ?of ?|n_?)?(?:variables|var) ?[=:] ?(\d{1,6})")
N_OBJECTIVES = _name(r"\b(\d{1,3})[ -]?obj|(?:obj[a-z]*|\bm) ?[=:] ?(\d{1,3})\b(?![.,]\d)")
QUANTITY = re.compile(r"\W{0,2}\d+\D*|\D*\d+[.,]\d.*")  # such as 5 kg or USD 1.50
Header = dict[int, str]  # a column without a name is absent


def find_header(table: Table) -> Header:
    """Of the lines above the points, the one whose names we know best."""
    rows = [row for row in table.above() if not says_it_is_no_point(row)]
    if table.sheet.separator == " ":  # a title splits into words too
        rows = [row for row in rows if _known(row) or _counts_rows(table, 0)]
    for comment in _comments(table):
        names = re.split(r" *[,;|\t] *" if re.search(r"[,;|\t]", comment) else " +", comment)
        rows += [names] if _known(names) else []
    headers = [_placed(row, table) for row in reversed(rows)]
    return max(headers, key=_worth, default={})


def _comments(table: Table) -> list[str]:
    first = table.sheet.lines[table.points[0]]
    return [comment for line, comment in table.sheet.comments.items() if line < first]


def _known(names: Collection[str]) -> int:
    if any(map(is_number, names)):
        return 0
    return sum(any(kind.fullmatch(name) for kind in KNOWN) for name in names if name)


def _worth(header: Header) -> tuple[int, int]:
    return _known(header.values()), sum(map(bool, header.values()))


def _placed(names: Row, table: Table) -> Header:
    cells = table.sheet.cells[table.points[:100]]
    filled = np.flatnonzero((cells != "").all(axis=0))
    width = max(filled, default=0) + 1
    may_be_index = table.is_whole(0) or np.isnan(table.values(0)).all()
    if len(names) == width - 1 and may_be_index:  # R and pandas leave the index unnamed
        names = ["", *names]
    is_spaced = table.sheet.separator == " "
    is_too_long = is_spaced and len(names) > table.sheet.widths[table.points[0]]
    if len(names) < width or is_too_long or sum(map(bool, names)) < max(len(filled) - 2, 2):
        return {}
    return dict(enumerate(names))


def describe(table: Table, header: Header, j: int) -> str:
    name = f"{header[j][:30]}: " if header.get(j) else ""
    return f"column {j + 1} ({name}{', '.join(cell[:20] for cell in table.column(j)[:3])})"


def named(header: Header, kind: re.Pattern[str]) -> list[int]:
    return [j for j, name in header.items() if kind.fullmatch(name)]


def declared_objectives(table: Table, header: Header) -> list[int]:
    """Where a format says what every column is: MOEA Framework's, Optuna's, or groups of names."""
    n_var = [int(found[1]) for found in map(N_VARIABLES.fullmatch, _comments(table)) if found]
    n_obj = [n for comment in _comments(table) for n in _stated_counts(comment)]
    if n_var and n_obj and not named(header, OBJECTIVE):
        end = n_var[0] + n_obj[0]
        if end <= table.sheet.widths[table.points[0]]:
            return list(range(n_var[0], end))
    for row in table.above():
        if any(map(OTHER_GROUP.fullmatch, row)):
            groups: Iterable[str] = accumulate(row, lambda left, name: name or left)
            found = named(dict(enumerate(groups)), OBJECTIVE_GROUP)
            if len(found) > 1:
                return found
    return named(header, OPTUNA)


def variables(table: Table, header: Header) -> set[int]:
    """And constraints. Numbers in names count from 0 or 1, so var_95 is no variable."""
    matches = {j: found for j, name in header.items() if (found := VARIABLE.fullmatch(name))}
    begun = {found[1].lower() for found in matches.values() if int(found["number"]) <= 1}
    aside = {j for j, found in matches.items() if found[1].lower() in begun}
    prefixed = named(header, _name("x_.+"))
    for j in named(header, PERHAPS_ASIDE):
        is_constant = table.is_whole(j) and len(set(table.column(j))) == 1
        if (
            len(named(header, OBJECTIVE)) > 1
            or is_constant
            or (j in prefixed and len(prefixed) > 1)
        ):
            aside.add(j)
    return aside


def find_objectives(table: Table, header: Header, aside: set[int]) -> list[int]:
    """The columns that are named as objectives, or else all columns of numbers."""
    objectives = named(header, OBJECTIVE)
    labels = {j for j in named(header, INDEX) + named(header, RUN) if table.is_whole(j)}
    rest = sorted(set(range(table.sheet.values.shape[1])) - aside - labels)
    chosen = [j for j in rest if j in objectives or not np.isnan(table.values(j)).all()]
    if len(objectives) > 1:
        if unclear := [j for j in chosen if j not in objectives]:
            raise _doubt(
                table, header, unclear[0], "holds numbers, but is not named as an objective"
            )
        return _in_order(header, chosen)
    for j in named(header, INDICATOR):
        raise _doubt(
            table, header, j, "names an indicator, so the rows may be scores for compare()"
        )
    for j in rest:
        reason = (
            _why_no_objective(table, header, j, chosen)
            if j in chosen
            else _why_no_label(table, header, j)
        )
        if reason:
            raise _doubt(table, header, j, reason)
    for line in _comments(table) + [" ".join(row) for row in table.above()]:
        names = dict(enumerate(re.findall(r"\w+", line)))
        counts = _stated_counts(line)
        if not header and len(named(names, OBJECTIVE) + named(names, VARIABLE)) > 1:
            counts.append(len(named(names, OBJECTIVE)))
        if counts and len(chosen) not in counts:
            raise ValueError(f"{line[:60]!r} does not fit {len(chosen)} objectives. {NAME_THEM}")
    return chosen


def _in_order(header: Header, chosen: list[int]) -> list[int]:
    numbers = [OBJECTIVE.fullmatch(header[j])["number"] for j in chosen]  # type: ignore[index]
    if not all(numbers):
        return chosen
    by_number = dict(zip(map(int, numbers), chosen, strict=True))
    if len(by_number) < len(chosen):
        raise ValueError(f"{', '.join(header[j] for j in chosen)} repeat a number. {NAME_THEM}")
    return [by_number[number] for number in sorted(by_number)]


def _doubt(table: Table, header: Header, j: int, reason: str) -> ValueError:
    return ValueError(f"{describe(table, header, j)} {reason}. {NAME_THEM}")


def _stated_counts(line: str) -> list[int]:
    return [int(before or after) for before, after in N_OBJECTIVES.findall(line)]


def _why_no_label(table: Table, header: Header, j: int) -> str:
    cells = list(filter(None, table.column(j)))
    if not cells:
        return "is empty" if header.get(j) and not REMARKS.fullmatch(header[j]) else ""
    if UNSAVED_FORMULA in cells:
        return "holds a formula with no stored value: save the file again from a spreadsheet"
    is_numeric = all(QUANTITY.fullmatch(cell) or MISSING.fullmatch(cell) for cell in cells)
    return "could be labels or numbers" if is_numeric else ""


def _why_no_objective(table: Table, header: Header, j: int, chosen: list[int]) -> str:
    if j in header and (PERHAPS_ASIDE.fullmatch(header[j]) or header[j].lower() in ("", "index")):
        return "may or may not be an objective"
    if len(chosen) < 3 or not table.is_whole(j):
        return ""
    is_mixed = not all(map(table.is_whole, chosen))
    may_be_pairs = not header and len(chosen) > 3 and table.sheet.separator == ","
    if may_be_pairs and all(cell.lstrip("-").isdigit() for k in chosen for cell in table.column(k)):
        return "may end in a decimal comma"
    values = table.values(j)
    if len(values) < 3 or not (header or values.any()):
        return ""
    distinct = np.unique(values)
    blocks = [len(list(block)) for _, block in groupby(values)]
    could_number = _counts_rows(table, j) or (min(blocks) > 1 and (is_mixed or len(blocks) > 1))
    if is_mixed:  # beside measurements
        is_gapless = np.ptp(values) < len(distinct)
        is_rising = (np.diff(values) >= 0).all()
        could_number |= not header or j == chosen[0] or is_gapless or is_rising
    elif not header:
        could_number |= j == chosen[0] and len(distinct) == len(values)
    return "could be an objective, or number the rows or the runs" if could_number else ""


def _counts_rows(table: Table, j: int) -> bool:
    return table.values(j)[0] in (0, 1) and bool((np.diff(table.values(j)) == 1).all())
