"""Data frames; and JSON: a list of rows, or of solutions as Platypus and pandas write them."""

import json
from typing import Any

from .cells import Sheet, numbered
from .columns import RUN
from .numbers import is_number


def read_frame(frame: Any) -> Sheet:
    """Its header and its index are known, so neither must pass for numbers of the front."""
    if not hasattr(frame, "columns"):
        raise ValueError(f"a path or a pandas.DataFrame is needed, not {type(frame)}")
    levels = [frame.columns.get_level_values(i) for i in range(frame.columns.nlevels)]
    header = [[f"no. {name}" if is_number(str(name)) else name for name in row] for row in levels]
    index = map(frame.index.get_level_values, range(frame.index.nlevels))
    names = [name if RUN.fullmatch(str(name)) else "index" for name in frame.index.names]
    left = [*[names] * len(header), *zip(*index, strict=True)]
    right = [*header, *(map(_with_decimals, row) for row in frame.itertuples(index=False))]
    if any(frame.index.names):
        return numbered([*a, *b] for a, b in zip(left, right, strict=True))
    if frame.index.dtype.kind not in "iuf" or frame.index.has_duplicates:  # labels, or joined runs
        return numbered([*b, *a] for a, b in zip(left, right, strict=True))
    return numbered(right)


def _with_decimals(value: object) -> object:
    return float(value) if type(value) is int else value


def read_json(text: str) -> Sheet | None:
    """None if the text is not JSON."""
    if not text.lstrip().startswith(("[", "{")):
        return None
    try:
        content = json.loads(text, parse_int=float)
    except (ValueError, RecursionError) as error:
        if '":' in text:
            raise ValueError(f"it looks like JSON, but is not valid ({error})") from None
        return None
    solutions: Any = content
    if isinstance(content, dict):
        solutions = next(iter(content.values())) if len(content) == 1 else content.get("result")
    if _is_list_of(list, solutions):  # rows, or runs of rows with a title before the next
        runs = solutions if all(_is_list_of(list, run) for run in solutions) else [solutions]
        rows = [row for run in runs for row in [["Run 0"], *run]]
        return numbered(map(str, row) for row in rows[1:])
    if _is_list_of(dict, solutions):
        if all(isinstance(s.get("objectives"), list) for s in solutions):
            names = [f"f{j}" for j in range(1, len(solutions[0]["objectives"]) + 1)]
            return numbered([names, *(map(str, s["objectives"]) for s in solutions)])
        names = list(solutions[0])
        if all(s.keys() == solutions[0].keys() for s in solutions):
            return numbered([names, *([str(s[name]) for name in names] for s in solutions)])
    raise ValueError("it is JSON, but no list of rows or of solutions: save the front as CSV")


def _is_list_of(kind: type, value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, kind) for v in value)
