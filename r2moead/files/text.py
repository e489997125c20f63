"""Text with any usual separator."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice

from .cells import Row, Sheet
from .numbers import PLAIN, is_number

SAMPLE_LINES = 30
SEPARATORS = (";", "\t", "|", ",", " ")  # on a tie, the earlier; " " is any run of white space
COMMENT = r"(?!#[A-Z/0]+(!|\?|/A))(#|%|//)(?P<comment>.*)"  # but #DIV/0! and #N/A are cells
DECORATION = r"""```|~~~|"?sep=|(?=[-=+|:\s]*$).*(--|==|:-)|$"""
NO_ROW = re.compile(rf"\s*({COMMENT}|{DECORATION})")
BRACKETS = re.compile(r"^[\w\s=.(]*\[+|\]+\)?[,;]?\s*$|\s#\s.*")  # of a printed matrix


def read_text(text: str) -> Sheet:
    lines = text.translate(PLAIN).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    last = (line for line in reversed(lines) if re.search(r"\d", line) and not NO_ROW.match(line))
    sample = list(islice(last, SAMPLE_LINES))
    separator = max(SEPARATORS, key=lambda candidate: _fit(sample, candidate))
    comments: dict[int, str] = {}
    sheet = Sheet(_rows(lines, separator, comments), separator)
    sheet.comments = comments
    return sheet


def _rows(lines: list[str], separator: str, comments: dict[int, str]) -> Iterator[tuple[int, Row]]:
    unread = enumerate(lines, 1)
    for number, line in unread:
        if match := NO_ROW.match(line):
            if match["comment"]:
                comments[number] = match["comment"].lstrip("#%/ ").rstrip()
            yield number, []
        elif '"' in line:
            following = (f"\n{later}" for _, later in unread)  # a cell may hold line ends
            yield number, _unquoted(number, line, following, separator)
        else:
            yield number, _split(line, separator)


def _split(line: str, separator: str) -> Row:
    if "[" in line or "]" in line or "#" in line:
        bare = BRACKETS.sub("", line)
        line = line if re.search(r"[^\W\deE]", bare) else bare
    if separator == " ":
        return list(filter(None, line.rstrip("; ").replace("\t", " ").split(" ")))
    return (line.rstrip("; ") if separator == "," else line).split(separator)


def _unquoted(number: int, line: str, following: Iterator[str], separator: str) -> Row:
    if separator == " ":
        line = line.replace("\t", " ").strip()
    reader = csv.reader(chain([line], following), delimiter=separator, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error as error:
        raise ValueError(f"line {number} cannot be split into cells ({error})") from None
    swallowed = [later for cell in cells for later in cell.split("\n")[1:]]
    if _fit(swallowed, separator)[0]:
        raise ValueError(f"line {number} has a quotation mark that is not closed")
    return cells


def _fit(lines: list[str], separator: str) -> tuple[int, int]:
    """How many lines give two numbers or more, and then how few other cells these have."""
    data_lines = others = 0
    for line in lines:
        cells = _unquoted(0, line, iter([]), separator) if '"' in line else _split(line, separator)
        filled = [cell for cell in cells if cell.strip()]
        n_numbers = sum(map(is_number, filled))
        if n_numbers >= 2:
            data_lines += 1
            others += len(filled) - n_numbers
    return data_lines, -others
