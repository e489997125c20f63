"""Which columns are the objectives."""

import re
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import accumulate

from .cells import HAS_DECIMALS, MISSING, NAME_THEM, Row, Sheet
from .table import INTEGER, Table

_name = partial(re.compile, flags=re.IGNORECASE)
NUMBERED = r"[ _.]?[(\[]?(\d+)\b.*"
OBJECTIVE = _name(rf"(?:f|y|(?:pop)?objs?|objectives?|fitness|obj_?fn|response_fn){NUMBERED}")
OPTUNA = _name(r"values_.+")
HINTED = _name(r"(f|obj|objective)[ _.:-]\D.*|.+[ _.:-](obj|objective)")  # such as obj_cost
INDICATOR = _name(r"(quality ?)?indicators?[ _]?(name|value)?|hv|hypervolume|i?gd(\+|_?plus)?")
OBJECTIVE_GROUP = _name(r"f|(pop)?objs?|objectives?")
OTHER_GROUP = _name(r"[xg]|(pop)?decs?|(decision )?variables?|param(eter)?s|constraints?")
ROW_NAME = _name(r"(eval_?)?id|idx|index")
INDEX = _name(rf"|#|i|{ROW_NAME.pattern}|n[or]\.?|row|point|solution|unnamed: 0|\.\.\.1")
RUN = _name(r"(run|seed|set|rep(l|licat\w+|eat)?)([ _]?(id|no\.?))?|(n_)?gen|generation|algorithm")
ASIDE = _name(
    rf"(x|g|vars?|variables?|(pop)?decs?|con(s|straints?)?|nln_(in)?eq_con){NUMBERED}|(x|var|params?)_.+|cv|rank"
)
REMARKS = _name(r"(note|comment|remark)s?")
COUNT = _name(r"(?:number ?of ?|n_?)?(variables|var|objectives|obj) ?[=:] ?(\d{1,6})")
SAID = _name(r"\b(\d{1,3})[ -]?obj|(?:obj[a-z]*|\bm) ?[=:] ?(\d{1,3})\b(?![.,]\d)")  # in prose
DIGITS = re.compile(r"\W{0,2}\d")  # it starts like a number, whatever follows, so it is no label
Choice = tuple[list[int], list[str]]  # the columns, and our doubts about them


def find_header(table: Table, comments: list[Row]) -> list[str | None]:
    """A name for each column, or None. Of several header rows, the one we know best wins."""
    first = table.data[0]
    width = len(first.cells)
    used = sum(map(bool, first.cells))
    telling = [row for row in comments if row.line < first.line and _is_telling(row.cells, width)]
    candidates = [row.cells for row in sorted(table.above + telling)]
    full = [cells for cells in candidates if sum(map(bool, cells)) >= max(used - 1, 2)]
    if not full:
        return [None] * width
    names = max(reversed(full), key=lambda cells: len(_known(cells)))
    if len(names) == width - 1 and first.cells[-1]:  # R and pandas leave the index unnamed
        names = ["", *names]
    return [*names] if len(names) == width else [None] * width


def _known(cells: list[str]) -> list[str]:
    kinds = OBJECTIVE, OPTUNA, HINTED, INDICATOR, ASIDE, RUN
    return [cell for cell in cells if any(kind.fullmatch(cell) for kind in kinds)]


def _is_telling(cells: list[str], width: int) -> bool:
    """A comment counts as a header only if it has the table's width and a name that we know."""
    known = _known(cells)
    if len(cells) != width:
        return False
    return len(known) > 1 or cells[0] in known or cells[-1] in known or _is_row_name(cells[0])


def _is_row_name(cell: str) -> bool:
    return bool(ROW_NAME.fullmatch(cell))


def titles(header: list[str | None]) -> list[str]:
    return [f"{j} ({name[:30]})" if name else str(j) for j, name in enumerate(header, 1)]


def choose_columns(sheet: Sheet, table: Table, header: list[str | None]) -> Choice:
    counts = {
        match[1][:3].lower(): int(match[2])
        for row in sheet.comments + table.above
        if (match := COUNT.fullmatch(" ".join(row.cells)))
    }
    n_var = counts.get("var")
    n_obj = counts.get("obj")
    unnamed = not any(OBJECTIVE.fullmatch(name or "") for name in header)
    if n_var and n_obj and n_var + n_obj <= len(header) and unnamed:  # MOEA Framework's layout
        return list(range(n_var, n_var + n_obj)), []
    grouped = _under_a_group(table.above, len(header))
    optuna = [j for j, name in enumerate(header) if OPTUNA.fullmatch(name or "")]
    declared = grouped or optuna
    chosen, doubts = (declared, []) if declared else _of_numbers(sheet, table, header)
    if n_obj not in (None, len(chosen)):
        raise ValueError(
            f"it declares {n_obj} objectives, but {len(chosen)} columns could be; {NAME_THEM}"
        )
    return chosen, doubts


def _under_a_group(above: list[Row], width: int) -> list[int]:
    """A header row such as "variables, , objectives, ," in which each name runs to the next."""
    for _, cells in above:
        names = set(cells) - {""}
        ours = {name for name in names if OBJECTIVE_GROUP.fullmatch(name)}
        others_fit = all(map(OTHER_GROUP.fullmatch, names - ours))
        if len(cells) == width and ours and ours != names and others_fit:
            groups: Iterable[str] = accumulate(cells, lambda left, name: name or left)
            return [j for j, name in enumerate(groups) if name in ours]
    return []


def _of_numbers(sheet: Sheet, table: Table, header: list[str | None]) -> Choice:
    cells_of = list(zip(*(row.cells for row in table.data), strict=True))
    line = f"line {table.data[0].line}"
    title = titles(header)
    doubts = []
    named = {
        j: int(m[1][:9]) for j, name in enumerate(header) if (m := OBJECTIVE.fullmatch(name or ""))
    }
    numeric = [
        j
        for j, cells in enumerate(cells_of)
        if j in named or any(DIGITS.match(c) or MISSING.fullmatch(c) for c in cells)
    ]
    unlabelled = sheet.separator == "," and len(numeric) >= 4 and header[-1] is None
    if unlabelled and all(INTEGER.fullmatch(cell) for j in numeric for cell in cells_of[j] if cell):
        raise ValueError(f"{line}: its commas could be decimal commas or separators; {NAME_THEM}")

    chosen = [j for j in numeric if not _is_declared_aside(header[j], cells_of[j])]
    counting = [j for j in chosen if j not in named and _counts_rows(cells_of[j])]
    for j in counting[: max(len(chosen) - 2, 0)]:
        chosen.remove(j)
        doubts.append(f"column {title[j]} counts the rows, so it was taken for an index")
    for j in chosen:
        if len(chosen) > 2 and header[j] is None and _could_be_an_index(cells_of[j]):
            raise ValueError(f"{line}: a column of whole numbers could be an index; {NAME_THEM}")
    if len(named) >= 2:
        if set(chosen) != set(named) or len(set(named.values())) < len(named):
            shown = ", ".join(title[j] for j in chosen[:20])
            raise ValueError(f"{line}: it is unclear which of {shown} are objectives; {NAME_THEM}")
        return sorted(named, key=named.__getitem__), []
    hinted = [j for j in chosen if j in named or HINTED.fullmatch(header[j] or "")]
    if 2 <= len(hinted) < len(chosen):
        chosen = hinted
        doubts.append(f"only columns {', '.join(title[j] for j in chosen)} are named as objectives")
    for j, name in enumerate(header):
        if INDICATOR.fullmatch(name or "") and (j in chosen or len(hinted) < 2):
            raise ValueError(
                f"column {title[j]} names an indicator, so its rows seem to be the scores of runs, "
                f"which compare() takes. If they are points, {NAME_THEM}"
            )

    for row in sheet.comments + table.above:
        could_be_header = row in table.above and header[0] is None and sheet.separator != " "
        is_wider = sum(map(bool, row.cells)) > len(header)
        if _speaks_against(row, len(chosen), header) or (could_be_header and is_wider):
            doubts.append(f"line {row.line} does not fit the {len(chosen)} columns that were taken")
            break
    for j in sorted(set(range(len(header))) - set(numeric)):
        if all(map(HAS_DECIMALS.search, cells_of[j])):
            doubts.append(f"column {title[j]} has numbers inside text, and was taken for labels")
        elif header[j] and not any(cells_of[j]) and not REMARKS.fullmatch(header[j] or ""):
            doubts.append(f"column {title[j]} is empty, and was left out")
    return chosen, [f"{doubt}; to be sure, {NAME_THEM}" for doubt in doubts]


def _speaks_against(skipped: Row, n_taken: int, header: list[str | None]) -> bool:
    """Does this line count the objectives otherwise, or name columns that we cannot place?"""
    text = " ".join(skipped.cells)
    names = {w for w in re.findall(r"\w+", text) if OBJECTIVE.fullmatch(w) or ASIDE.fullmatch(w)}
    unplaced = header[0] is None and len(names) > 1
    said = [int(a or b) for a, b in SAID.findall(text)]
    said += [sum(bool(OBJECTIVE.fullmatch(name)) for name in names)] * unplaced
    return bool(said) and n_taken not in said


def _is_declared_aside(name: str | None, cells: Sequence[str]) -> bool:
    if name is None:
        return False
    whole = all(re.fullmatch(r"\d+([.,]0*)?", cell) for cell in cells)
    return bool(ASIDE.fullmatch(name) or RUN.fullmatch(name) or whole and INDEX.fullmatch(name))


def _counts_rows(cells: Sequence[str]) -> bool:
    if all(re.fullmatch(r"\d{1,18}([.,]0*)?", cell) for cell in cells):
        numbers = [int(re.split("[.,]", cell)[0]) for cell in cells]
        return len(cells) > 2 and numbers in ([*range(s, s + len(cells))] for s in (0, 1))
    try:  # as np.savetxt writes it: 1.000e+00
        steps = [float(cell) - float(cells[0]) for cell in cells]
    except ValueError:
        return False
    return len(cells) > 3 and steps == [*range(len(cells))]


def _could_be_an_index(cells: Sequence[str]) -> bool:
    return all(map(INTEGER.fullmatch, cells)) and len(set(cells)) == len(cells) > 2
