"""Text in any usual encoding, with any usual separator."""

import csv
import re

from .cells import PLAIN, Row, Sheet, is_number

SAMPLE_LINES = 200
SEPARATORS = (";", "\t", "|", ",", " ")  # on a tie, the earlier; " " is any run of white space
COMMENT = re.compile(r"(?!#[A-Z/0]+(!|\?|/A))(#|%|//)")  # but #DIV/0! and #N/A are cells
DECORATION = re.compile(r"```|~~~|\"?sep=|(?=.*(--|==|:-))[-=+|:\s]*$|.*\($", re.IGNORECASE)
MARKED_HEADER = re.compile(r"#\s*([,;\t]|[fx]_?\d)", re.IGNORECASE)


def read_text(text: str) -> Sheet:
    lines = []
    comments = []
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text.translate(PLAIN)), 1):
        if MARKED_HEADER.match(line.strip()):
            lines.append((number, line.replace("#", "", 1)))
        elif COMMENT.match(line.strip()):
            comments.append((number, line.strip().lstrip("#%/ ")))
        elif line.strip() and not DECORATION.match(line.strip()):
            lines.append((number, _without_brackets(line)))
    separator = max(SEPARATORS, key=lambda candidate: _fit(lines[-SAMPLE_LINES:], candidate))
    rows = [Row(number, _split(line, separator)) for number, line in lines]
    remarks = [Row(number, _split(line, separator)) for number, line in comments]
    return Sheet(rows, remarks, separator)


def _without_brackets(line: str) -> str:
    """A line of a printed matrix, without its brackets and its comment."""
    if re.search(r"[^\W\deE]", line.partition("#")[0].rpartition("=")[2]):
        return line
    return re.sub(r"^\s*(\w+\s*=\s*)?\[+|(?<!\])\]+[,;]?\s*$|\s#.*", "", line)


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = re.sub(r"[ \t]+", " ", line.strip(" \t;"))
    elif separator == ",":
        line = line.rstrip("; ")
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        cells = [line]
    return [cell.strip() for cell in cells]


def _fit(lines: list[tuple[int, str]], separator: str) -> tuple[int, int]:
    """How many lines give two numbers or more, and then how few other cells these have."""
    data_lines = others = 0
    for _, line in lines:
        cells = [cell for cell in _split(line, separator) if cell]
        numbers = sum(is_number(cell) for cell in cells)
        if numbers >= 2:
            data_lines = data_lines + 1
            others = others + len(cells) - numbers
    return data_lines, -others
