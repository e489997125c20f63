"""Text with any usual separator."""

import csv
import re
from collections.abc import Iterable
from itertools import chain, islice

from .cells import Sheet
from .numbers import NEXT_CELL, PLAIN, is_number

SAMPLE_LINES = 30
SEPARATORS = (";", "\t", "|", ",", " ")  # on a tie, the earlier; " " is any run of white space
COMMENT = r"(?!#[A-Z/0]+(!|\?|/A))(#|%|//)(?P<comment>.*)"  # but #DIV/0! and #N/A are cells
DECORATION = r"""```|~~~|"?sep=|(?=[-=+|:\s]*$).*(--|==|:-)|$"""
NO_ROW = re.compile(rf"\s*({COMMENT}|{DECORATION})")
BRACKETS = re.compile(r"^[\w\s=.(]*\[+|\]+\)?[,;]?\s*$|\s#(?![A-Z]).*")  # of a printed matrix


def read_text(text: str) -> Sheet:
    lines = text.translate(PLAIN).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    last = (line for line in reversed(lines) if re.search(r"\d", line) and not NO_ROW.match(line))
    sample = list(islice(last, SAMPLE_LINES))
    separator = max(SEPARATORS, key=lambda candidate: _fit(sample, candidate))
    rows = {}
    comments = {}
    unread = enumerate(lines, 1)
    later = (f"\n{line}" for _, line in unread)  # a quoted cell may go on in the next lines
    for number, line in unread:
        if no_row := NO_ROW.match(line):
            comments[number] = (no_row["comment"] or "").lstrip("#%/ ").rstrip()
        rows[number] = "" if no_row else _cells(line, separator, later)
    sheet = Sheet(rows, separator)
    sheet.comments = comments
    return sheet


def _cells(line: str, separator: str, later: Iterable[str] = ()) -> str:
    if "[" in line or "]" in line or "#" in line:
        bare = BRACKETS.sub("", line)
        line = line if re.search(r"[^\W\deE]", bare) else bare
    if separator == " ":
        line = " ".join(filter(None, line.replace("\t", " ").split(" ")))
    if separator in " ,":
        line = line.rstrip("; ")
    if '"' not in line:
        return line.replace(separator, NEXT_CELL)
    cells = next(csv.reader(chain([line], later), delimiter=separator, skipinitialspace=True))
    if _fit([part for cell in cells for part in cell.split("\n")[1:]], separator)[0]:
        raise ValueError(f"the line {line[:60]!r} has a quotation mark that is not closed")
    return NEXT_CELL.join(cells)


def _fit(lines: list[str], separator: str) -> tuple[int, int]:
    """How many lines give two numbers or more, and then how few other cells these have."""
    data_lines = others = 0
    for line in lines:
        filled = [cell for cell in _cells(line, separator).split(NEXT_CELL) if cell.strip()]
        n_numbers = sum(map(is_number, filled))
        if n_numbers >= 2:
            data_lines += 1
            others += len(filled) - n_numbers
    return data_lines, -others
