"""From a file as people save it to numbered rows of text cells."""

import codecs
import csv
import io
import re
import zipfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

MAX_BYTES = 20_000_000  # a front of 275 points in 10 objectives is about 70,000
SAMPLE_LINES = 200
SEPARATORS = (";", "\t", "|", ",", " ")  # on a tie, the earlier; " " is any run of white space
PLAIN = {
    **{0xFF01 + i: chr(0x21 + i) for i in range(94)},  # full-width forms
    **dict.fromkeys(map(ord, "\u2212\u2013\u2011"), "-"),
    **dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"), ""),
}
NOT_DATA = re.compile(r"#|%|//|```|~~~|\"?sep=|[-=+|:\s]*$|.*\(\s*$", re.IGNORECASE)
LOOKS_NUMERIC = re.compile(r"[-+]?[.,]?\d[\d.,'\u00a0\u202f]*([eEdD][-+]?\d+)?")


class Row(NamedTuple):
    line: int
    cells: list[str]


def read_rows(path: Path) -> tuple[list[Row], str]:
    """The rows that hold anything, and their separator, which is "" for a binary format."""
    with open(path, "rb") as file:
        content = file.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise ValueError(f"it is larger than the limit of {MAX_BYTES // 10**6} MB")
    if content.startswith((b"PK\x03\x04", b"\x93NUMPY", b"MATLAB ")):
        rows = [
            Row(line, ["" if cell is None else str(cell).strip() for cell in cells])
            for line, cells in enumerate(_binary_table(content), 1)
        ]
        separator = ""
    else:
        lines = _data_lines(_decode(content))
        separator = max(SEPARATORS, key=lambda candidate: _fit(lines[-SAMPLE_LINES:], candidate))
        rows = [Row(number, _split(line, separator)) for number, line in lines]
    return [row for row in rows if any(row.cells)], separator


def _binary_table(content: bytes) -> list[list[object]]:
    file = io.BytesIO(content)
    try:
        tables = _sheets(file) if content.startswith(b"PK") else _matrices(file)
    except Exception as error:  # each library has its own kinds
        raise ValueError(f"it cannot be read ({error}): save the front as CSV") from None
    if len(tables) != 1:
        raise ValueError(
            f"it holds {len(tables)} tables of numbers, not one: save the front as CSV"
        )
    return tables[0]


def _sheets(file: io.BytesIO) -> list[list[list[object]]]:
    import openpyxl

    if sum(part.file_size for part in zipfile.ZipFile(file).infolist()) > MAX_BYTES:
        raise ValueError(f"unpacked, it is larger than the limit of {MAX_BYTES // 10**6} MB")
    tables = []
    for sheet in openpyxl.load_workbook(file, read_only=True, data_only=True):
        sheet.reset_dimensions()
        tables.append([list(row) for row in sheet.iter_rows(values_only=True)])
    return [table for table in tables if any(cell is not None for row in table for cell in row)]


def _matrices(file: io.BytesIO) -> list[list[list[object]]]:
    from scipy.io import loadmat, whosmat

    if file.getvalue().startswith(b"MATLAB"):
        if sum(np.prod(shape, dtype=float) for _, shape, _ in whosmat(file)) > MAX_BYTES / 8:
            raise ValueError(f"unpacked, it is larger than the limit of {MAX_BYTES // 10**6} MB")
        arrays = [np.asarray(value) for value in loadmat(file).values()]
    else:
        arrays = [np.load(file, allow_pickle=False)]
    matrices = [a for a in arrays if a.ndim == 2 and a.size > 1 and a.dtype.kind in "fiu"]
    return [matrix.astype(float).tolist() for matrix in matrices]


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif content.count(0) > len(content) / 4:
        encoding = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    else:
        encoding = "utf-8"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")  # digits are the same in any code page
    if "\0" in text:
        raise ValueError("it is not text, .xlsx, .npy or .mat: save the front as CSV")
    return text.translate(PLAIN)


def _data_lines(text: str) -> list[tuple[int, str]]:
    lines = []
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        if re.match(r"\s*#\s*([,;\t]|[fx]_?\d)", line, re.IGNORECASE):  # a header, after all
            line = line.replace("#", "", 1)
        elif NOT_DATA.match(line.strip()) and not re.match(r"\s*#[A-Z/0]+(!|\?|/A)", line):
            continue
        if not re.search(r"[^\W\deE]", line.partition("#")[0].rpartition("=")[2]):
            line = re.sub(r"^\s*(\w+\s*=\s*)?\[+|\]+[,;]?\s*$|\s#.*", "", line)  # a printed matrix
        lines.append((number, line))
    return lines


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
        numbers = sum(bool(LOOKS_NUMERIC.fullmatch(cell)) for cell in cells)
        if numbers >= 2:
            data_lines, others = data_lines + 1, others + len(cells) - numbers
    return data_lines, -others
