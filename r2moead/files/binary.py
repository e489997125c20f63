"""Spreadsheets, NumPy's .npy and MATLAB's .mat."""

import io
import struct
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from .cells import MAX_BYTES, MAX_CELLS, TOO_LARGE, UNSAVED_FORMULA, Sheet, as_rows, numbered

# From MathWorks' "MAT-File Format": the kinds of element, and the classes that are plain numbers.
MATRIX = 14
COMPRESSED = 15
NUMERIC_CLASSES = range(6, 16)
COMPLEX = 0x800
INTEGERS = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 12: "i8", 13: "u8"}
MAT_TYPES = INTEGERS | {7: "f4", 9: "f8"}


def read_binary(content: bytes) -> Sheet | None:
    """None if the content is in none of these formats."""
    reader: Callable[[bytes], list[Sheet]]
    advice = "save the front as CSV"
    if content.startswith(b"PK\x03\x04"):
        reader = _spreadsheet
    elif content.startswith(b"\x93NUMPY"):
        reader = _npy
    elif content.startswith(b"MATLAB") and content[124:128] in _MAT_MARKS:
        reader = _mat
        advice = "save the matrix of objectives alone, with -v7 or as CSV"
    else:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and such, which are not read
            sheets = reader(content)
    except Exception as error:  # each library has its own kinds
        raise ValueError(f"it cannot be read ({error}): {advice}") from None
    if len(sheets) != 1:
        raise ValueError(f"it holds {len(sheets)} tables of numbers, not one: {advice}")
    return sheets[0]


def _spreadsheet(content: bytes) -> list[Sheet]:
    import openpyxl

    if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist()) > MAX_BYTES:
        raise ValueError(TOO_LARGE)
    stored, written = (
        openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=only)
        for only in (True, False)
    )
    sheets = [_with_formulas_marked(*pair) for pair in zip(stored, written, strict=True)]
    return [s for s in sheets if ((~np.isnan(s.values)).sum(axis=1) > 1).any()]


def _with_formulas_marked(stored: Any, written: Any) -> Sheet:
    """A library that writes formulas cannot work them out. It stores nothing for them, or all 0."""
    stored.reset_dimensions()
    written.reset_dimensions()
    rows = as_rows(stored.iter_rows(values_only=True))
    formulas = [
        (row, j)
        for row, results, sources in zip(rows, stored.rows, written.rows, strict=True)
        for j, (result, source) in enumerate(zip(results, sources, strict=True))
        if source.data_type == "f" and result.data_type == "n"
    ]
    all_zero = len(formulas) > 1 and all(cells[j] == "0" for cells, j in formulas)
    for cells, j in formulas:
        if all_zero or not cells[j]:
            cells[j] = UNSAVED_FORMULA
    return numbered(rows)


def _npy(content: bytes) -> list[Sheet]:
    return _tables([np.load(io.BytesIO(content), allow_pickle=False)])


def _tables(arrays: list[np.ndarray]) -> list[Sheet]:
    matrices = [a for a in arrays if a.ndim == 2 and a.size > 1 and a.dtype.kind in "fiu"]
    if sum(matrix.size for matrix in matrices) > MAX_CELLS:
        raise ValueError(TOO_LARGE)
    return [numbered(matrix.astype(float).tolist()) for matrix in matrices]


_MAT_MARKS = (b"\0\1IM", b"\1\0MI", b"\0\2IM", b"\2\0MI")  # the version and the byte order


def _mat(content: bytes) -> list[Sheet]:
    """SciPy's reader has no size limit, and a damaged file can crash it."""
    if 2 in content[124:126]:
        raise ValueError("it is in MATLAB's format 7.3")
    order = "<" if content[126:128] == b"IM" else ">"
    arrays = []
    room = MAX_BYTES
    for kind, body in _elements(memoryview(content)[128:], order, padded=False):
        if kind == COMPRESSED:
            start = memoryview(zlib.decompressobj().decompress(body, 32))
            if not _is_numeric(start[8:], order):
                continue  # an object or a struct, which may be huge, is never unpacked
            unpacked = zlib.decompressobj().decompress(body, room + 1)
            if (room := room - len(unpacked)) < 0:
                raise ValueError(TOO_LARGE)
            kind, body = next(_elements(memoryview(unpacked), order))
        if kind == MATRIX and _is_numeric(body, order):
            _, (_, shape), (_, name), (number, data) = _elements(body, order)
            if name:  # MATLAB keeps its objects' insides in a nameless matrix
                values = np.frombuffer(data, order + MAT_TYPES[number])
                arrays.append(values.reshape(np.frombuffer(shape, order + "i4"), order="F"))
    return _tables(arrays)


def _is_numeric(matrix: memoryview, order: str) -> bool:
    [flags] = struct.unpack_from(order + "I", matrix, 8)
    return flags & 0xFF in NUMERIC_CLASSES and not flags & COMPLEX


def _elements(
    data: memoryview, order: str, padded: bool = True
) -> Iterator[tuple[int, memoryview]]:
    while data:
        kind, size = struct.unpack_from(order + "II", data)
        if kind >> 16:  # up to four bytes are kept inside the tag
            yield kind & 0xFFFF, data[4 : 4 + (kind >> 16)]
            size = 0
        elif len(data) < 8 + size:
            raise ValueError("it is cut short")
        else:
            yield kind, data[8 : 8 + size]
        data = data[8 + size + (-size % 8 if padded else 0) :]
