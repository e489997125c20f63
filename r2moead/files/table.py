"""Which rows are points: not the titles and headers above them, nor the footers below."""

import re
from itertools import pairwise
from typing import NamedTuple

from .cells import HAS_DECIMALS, MISSING, Row, is_number

INTEGER = re.compile(r"\d+")
STARTS_WITH_DECIMALS = re.compile(r"\W{0,2}\d*[.,]\d")
SUMMARY = re.compile(r"(?:grand )?(?:totals?|sum|mean|average)\b(.*)", re.IGNORECASE)
RUN_NUMBER = r"([a-z]+ )*(run|seed|trial|set|front|gen|generation)( number| no)?\W*\d+( of \d+)?"
POINTS = r"(points|solutions)"
RUN_SIZE = rf"\d+ {POINTS}|(size|(number of )?{POINTS})( (of|in) the \w+)?\W+\d+"
RUN_TITLE = re.compile(rf"(?i){RUN_NUMBER}(\W+({RUN_SIZE}))?\)?:?|({RUN_SIZE}):?")


class Table(NamedTuple):
    above: list[Row]
    data: list[Row]  # padded to one width
    below: list[Row]


def find_table(rows: list[Row]) -> Table:
    rows = [row for row in rows if any(row.cells) and not _is_run_title(row)]
    end = len(rows)
    while end and _is_footer(rows[end - 1].cells):
        end -= 1
    words_of_a_point = _count_words(rows[end - 1]) if end else 0
    first = next((i for i in range(end) if _is_point(rows[i], words_of_a_point)), None)
    if first is None:
        raise ValueError("no line holds two numbers or more, one for each objective")
    first += _is_numbered_header(rows[first:end]) or _numbers_its_groups(rows[:end], first)
    headings = {_wording(row) for row in rows[:first] if _count_words(row)}
    data = [row for row in rows[first:end] if _wording(row) not in headings]  # runs repeat them
    if not data:
        raise ValueError(f"line {rows[first - 1].line} is a header with no points below it")
    widest = max(data, key=lambda row: len(row.cells))
    width = len(widest.cells)
    for row in data:
        if 2 * len(row.cells) < width:
            raise ValueError(
                f"line {row.line} has {len(row.cells)} cells, but line {widest.line} has {width}"
            )
    padded = [Row(line, cells + [""] * (width - len(cells))) for line, cells in data]
    return Table(rows[:first], padded, rows[end:])


def doubts_about_rows(table: Table, chosen: list[int]) -> list[str]:
    """A warning for each skipped line that could be a damaged point; an error if it is likely."""
    doubtful = []
    for line, cells in table.above:
        is_remark = sum(map(bool, cells)) < len(chosen) and cells[0][:1].isalpha()  # "Version,1.2"
        taken = [cells[j] for j in chosen if j < len(cells)]
        has_a_value = any(MISSING.fullmatch(c) or STARTS_WITH_DECIMALS.match(c) for c in taken)
        fits = len(taken) == len(chosen) and all(map(HAS_DECIMALS.search, taken))
        if has_a_value and not is_remark:
            if line == table.above[-1].line:
                raise ValueError(f"line {line} is neither a header nor a point of finite numbers")
            doubtful.append(line)
        elif all(map(is_number, cells)) or fits:
            doubtful.append(line)
    for line, cells in table.below:
        summary = SUMMARY.fullmatch(next(filter(None, cells)))
        is_total = summary and not summary[1].strip(": ")
        if not is_total and all(j < len(cells) and cells[j] for j in chosen):
            doubtful.append(line)
    return [f"line {line} was skipped, but could be a point: check it" for line in doubtful]


def _wording(row: Row) -> str:
    """A title may come again with other numbers. In a header such as f1, f2 they must stay."""
    text = " ".join(row.cells)
    is_header = len(re.findall(r"[^\W\d]\d", text)) > 1
    return text if is_header else re.sub(r"\d+", "0", text)


def _is_run_title(row: Row) -> bool:
    return bool(RUN_TITLE.fullmatch(" ".join(filter(None, row.cells))))


def _is_point(row: Row, words_of_a_point: int) -> bool:
    """Values side by side make a point, even a broken one. In "Run 3 of 21" they stand apart."""
    numbers = sum(map(is_number, row.cells))
    is_value = [is_number(cell) or MISSING.fullmatch(cell) for cell in row.cells]
    if numbers and any(left and right for left, right in pairwise(is_value)):
        return True
    is_title = row.cells[0][:1].isalpha() and _count_words(row) >= words_of_a_point + 2
    return numbers >= 2 and not is_title


def _count_words(row: Row) -> int:
    return sum(cell[:1].isalpha() for cell in row.cells)


def _is_footer(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    remark = not any(re.match(r"[-+]?\.?\d", cell) or MISSING.fullmatch(cell) for cell in filled)
    return remark or bool(SUMMARY.fullmatch(filled[0]))


def _is_numbered_header(rows: list[Row]) -> bool:
    """pandas calls unnamed columns 0, 1, 2, ..., which could also be a point."""
    cells = [cell for cell in rows[0].cells if cell]
    if len(rows) == 1 or cells not in ([str(j + s) for j in range(len(cells))] for s in (0, 1)):
        return False
    below = [cell for row in rows[1:] for cell in row.cells]
    if not rows[0].cells[0]:
        return True
    if any(re.fullmatch(r"\d+[.,]0+", cell) for cell in below):  # so a point would be 0.0, 1.0
        return True
    if (len(cells) > 2) != any(map(INTEGER.fullmatch, below)):
        return len(cells) > 2
    raise ValueError(
        f"line {rows[0].line} could be a header or a point: delete it, or write it with decimals"
    )


def _numbers_its_groups(rows: list[Row], i: int) -> bool:
    """pandas' two-row header: X, X, F, F and below it 0, 1, 0, 1."""
    groups = rows[i - 1].cells if i else []
    if not len(set(groups)) < len(groups) == len(rows[i].cells) or len(groups) > 2000:
        return False
    counted = [str(groups[:j].count(name)) if name else "" for j, name in enumerate(groups)]
    return rows[i].cells == counted
