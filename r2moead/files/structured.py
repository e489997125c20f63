"""Data frames; and JSON: a list of rows, or of solutions as Platypus and pandas write them."""

import json
from typing import Any

from .cells import Sheet, is_number, numbered


def read_frame(frame: Any) -> Sheet:
    """Its header is known, so the names 0, 1 must not look like a point, nor the reverse."""
    if not hasattr(frame, "columns"):
        raise ValueError(f"a path or a pandas.DataFrame is needed, not {type(frame)}")
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    levels = [frame.columns.get_level_values(i) for i in range(frame.columns.nlevels)]
    header = [[f"no. {name}" if is_number(str(name)) else name for name in row] for row in levels]
    rows = frame.itertuples(index=False)
    return numbered([*header, *([float(x) if type(x) is int else x for x in row] for row in rows)])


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
    if _is_list_of(list, solutions):  # rows, or runs of rows with a gap after each
        runs = solutions if all(_is_list_of(list, run) for run in solutions) else [solutions]
        return numbered(map(str, row) for run in runs for row in [*run, ()])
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
