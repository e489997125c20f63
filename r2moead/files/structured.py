"""JSON, as Platypus and pandas write it."""

import json
from typing import Any

from .cells import Sheet, numbered


def read_json(text: str) -> Sheet | None:
    """None if the text is not JSON with named parts. A bare matrix reads as text."""
    if not text.lstrip().startswith(("[", "{")) or "{" not in text:
        return None
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        if '":' in text:
            raise ValueError(f"it looks like JSON, but is not valid ({error})") from None
        return None
    solutions: Any = content.get("result") if isinstance(content, dict) else content
    if solutions and isinstance(solutions, list) and all(isinstance(s, dict) for s in solutions):
        if all(isinstance(s.get("objectives"), list) for s in solutions):
            names = [f"f{j}" for j in range(1, len(solutions[0]["objectives"]) + 1)]
            return numbered([names, *(map(str, s["objectives"]) for s in solutions)])
        names = list(solutions[0])
        if all(s.keys() == solutions[0].keys() for s in solutions):
            return numbered([names, *([str(s[name]) for name in names] for s in solutions)])
    raise ValueError(
        'it is JSON, but not a list of solutions with "objectives": save the front as CSV'
    )
