"""A student's copy of a notebook: without what is secret or hidden, and able to run alone."""

import copy
import re
import warnings
from pathlib import Path
from urllib.parse import unquote

import nbformat
from nbformat import NotebookNode

from ..book import pairs
from .chapters import SOLUTION, is_hidden
from .markdown import filled
from .prose import without_comments, without_hidden
from .secrets import between_marks, heading_level, is_collapsed, secret_mark, strings_in
from .typeset import asset

FOLDED = "folded prose"  # this and the tag `solution` are the documented ways, and need no warning
DEEPEST = 6  # a heading's level


def secrets_of_the_pair(file: Path, notebook: NotebookNode) -> set[str]:
    """The kit prints the .ipynb. If its .py differs, say so, and heed that one's marks too."""
    script = file.with_suffix(".py")
    if not script.exists():
        return set()
    other = pairs.read(script)

    def content(side: NotebookNode) -> list[tuple[str, bool, bool]]:
        return [(c.source.strip(), bool(secret_mark(c)), is_collapsed(c, side)) for c in side.cells]

    if content(other) == content(notebook):
        return set()
    warnings.warn(
        f"{file.stem}: its .py and .ipynb differ. The kit has the .ipynb, less what either marks "
        "as secret: open the notebook, run it and save it",
        stacklevel=2,
    )
    reasons = _reasons_to_withhold(other, set())
    return {cell.source.strip() for cell, why in zip(other.cells, reasons, strict=True) if why}


def for_students(
    name: str, notebook: NotebookNode, also_secret: set[str] | None = None
) -> tuple[NotebookNode, dict[str, str]]:
    """The student's copy, and the text that it lacks. Folded code stays: the rest needs it."""
    cut = copy.deepcopy(notebook)
    cut.cells = []
    withheld = {}
    reasons = _reasons_to_withhold(notebook, also_secret or set())
    for number, (cell, reason) in enumerate(zip(notebook.cells, reasons, strict=True), 1):
        origin = f"{name}, cell {number}"
        shown = None
        if not reason:
            shown, reason = _as_shown(cell)
            cut.cells.append(shown)
        if shown != cell:
            withheld[origin] = "\n".join(strings_in([cell.source, cell.get("outputs", [])]))
        if reason not in ("", SOLUTION, FOLDED):
            warnings.warn(f"{origin}: students do not get {reason}", stacklevel=2)
    for key in ("jupytext", "widgets"):  # a pairing or saved widgets could bring them back
        cut.metadata.pop(key, None)
    return cut, withheld


def _reasons_to_withhold(notebook: NotebookNode, also_secret: set[str]) -> list[str]:
    """For each cell, why it is withheld, or "" if it is not."""
    reasons = []
    collapsed_at = 0  # the level of the collapsed heading that we are under
    marked = between_marks(notebook.cells)
    for place, cell in enumerate(notebook.cells):
        level = heading_level(cell)
        if level and level <= collapsed_at:
            collapsed_at = 0
        if SOLUTION in cell.metadata.get("tags", []):
            reasons.append(SOLUTION)
        elif collapsed_at:
            reasons.append("a cell under a collapsed heading")
        elif cell.source.strip() in also_secret:
            reasons.append("a cell that its .py marks as secret")
        elif cell.cell_type != "code" and is_hidden(cell, "source"):
            reasons.append(FOLDED)
        else:
            between = "a cell between the marks of a secret" if place in marked else ""
            reasons.append(secret_mark(cell) or between)
        if not collapsed_at and is_collapsed(cell, notebook):
            collapsed_at = level or DEEPEST
    return reasons


def _as_shown(cell: NotebookNode) -> tuple[NotebookNode, str]:
    """A copy with only what Jupyter shows; and what was cut, if its author may not know of that."""
    shown = copy.deepcopy(cell)
    shown.metadata.pop("jp-MarkdownHeadingCollapsed", None)
    if cell.cell_type == "code" and is_hidden(cell, "outputs"):
        shown.outputs = []
    places = [(shown, "source")] if cell.cell_type != "code" else []
    for output in shown.get("outputs", []):
        data = output.get("data", {})
        if "r2moead" not in output.get("metadata", {}):
            places += [(data, kind) for kind in ("text/markdown", "text/html") if kind in data]
    reason = ""
    for holder, key in places:
        # A table from pandas comes with a style, which hides nothing.
        text = re.sub(r"<style scoped>.*?</style>", "", holder[key], flags=re.DOTALL)
        if without_hidden(text) != without_comments(text):
            reason = "HTML that Jupyter does not show at first"
        if without_hidden(text) != text:
            holder[key] = without_hidden(text)
    for name in list(shown.get("attachments", {})):
        if f"attachment:{name}" not in unquote(shown.source):
            del shown.attachments[name]
    return shown, reason


def install_cell(source: str) -> NotebookNode:
    """`source` is what pip is given."""
    text = filled(asset("install.txt"), {"source": repr(source)}, "install.txt").strip()
    return nbformat.v4.new_code_cell(
        text, id="install", metadata={"jupyter": {"source_hidden": True}}
    )


def write_notebook(path: Path, notebook: NotebookNode, source: str) -> None:
    """With a first cell that installs the package."""
    notebook = nbformat.v4.upgrade(copy.deepcopy(notebook))
    for number, cell in enumerate(notebook.cells):  # else an upgrade draws random ones
        cell["id"] = f"cell-{number}"
    notebook.cells.insert(0, install_cell(source))
    for cell in notebook.cells:  # Colab folds in its own way
        if cell.metadata.get("jupyter", {}).get("source_hidden"):
            cell.metadata["cellView"] = "form"
            cell.source = re.sub(r"\A# ", "# @title ", cell.source)
    nbformat.write(notebook, path)
