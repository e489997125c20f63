"""A notebook's cells, with what marking needs to know of each. nbformat takes seconds to import."""

import json
from dataclasses import dataclass, field
from typing import NamedTuple

WRONG, UNANSWERED, TIMED_OUT, STOPPED = "wrong", "not answered", "timed out", "Python stopped"


class Outcome(NamedTuple):
    fault: str = ""  # one of the four above, or an error's name
    detail: str = ""  # for the student


@dataclass
class Cell:
    is_code: bool
    source: str
    task: str  # the heading above it
    attachments: dict
    is_answer: bool = False
    points: float | None = None
    outputs: list[dict] = field(default_factory=list)
    outcome: Outcome = Outcome()
    libraries: set[str] = field(default_factory=set)  # that the answer called during this test


def read_cells(content: bytes, is_homework: bool = False) -> list[Cell]:
    """Only the homework's metadata count: a student's may be lost, or changed."""
    cells = []
    task = "tests" if is_homework else "the notebook"
    for stored in json.loads(content)["cells"]:
        source = encodable("".join(stored.get("source", "")))
        if stored["cell_type"] == "markdown" and source.startswith("## "):
            task = source.splitlines()[0].removeprefix("## ")
        is_code = {"code": True, "markdown": False, "raw": False}[stored["cell_type"]]
        cell = Cell(is_code, source, task, stored.get("attachments") or {})
        if is_homework and (marks := stored["metadata"].get("nbgrader")):
            cell.is_answer = marks["solution"]
            cell.points = float(marks["points"]) if marks["grade"] else None
        cells.append(cell)
    return cells


def as_notebook(cells: list[Cell]) -> str:
    stored = []
    for cell in cells:
        code = {"cell_type": "code", "execution_count": None, "outputs": cell.outputs}
        prose = {"cell_type": "markdown", "attachments": cell.attachments}
        stored.append({"metadata": {}, "source": cell.source, **(code if cell.is_code else prose)})
    notebook = {"cells": stored, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
    return json.dumps(notebook, ensure_ascii=False, indent=1)


def encodable(text: str) -> str:
    """Half an emoji becomes a question mark."""
    return text.encode(errors="replace").decode()
