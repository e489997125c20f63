"""A homework in nbgrader's format: the source with its solutions, and the copy to hand out."""

import copy
import re
import warnings
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from ..book import pairs
from .secrets import BOUND
from .students import for_students, install_cell

MARK = r"(?:BEGIN|END) (?:SOLUTION|HIDDEN TESTS|MARK SCHEME)"
SECRET = re.compile(  # with the whole lines of its two marks
    r"^( *)[^\n]*?BEGIN (SOLUTION|HIDDEN TESTS|MARK SCHEME)(.*?)END \2[^\n]*", re.S | re.MULTILINE
)
STUBS = {"code": r"\1# YOUR CODE HERE\n\1raise NotImplementedError", "markdown": "YOUR ANSWER HERE"}
KERNEL = {"name": "python3", "display_name": "Python 3"}


def read_homework(file: Path) -> NotebookNode:
    """nbgrader knows its marks only in capitals, and would release what another spelling hides."""
    notebook = pairs.read(file)
    loosely = re.compile(rf"^([^\w\n]*)({MARK.replace(' ', '[ _-]+')})\b", re.I | re.MULTILINE)
    for number, cell in enumerate(notebook.cells, 1):
        cell.source = loosely.sub(lambda m: m[1] + re.sub("[ _-]+", " ", m[2].upper()), cell.source)
        if re.search(MARK, SECRET.sub("", cell.source)):
            raise ValueError(f"{file}, cell {number}: a BEGIN and its END do not match")
        for line in re.findall(r"^ *(#+ *BEGIN [A-Z].*)", cell.source, re.MULTILINE):
            if not BOUND.match(line):
                raise ValueError(
                    f"{file}, cell {number}: `{line}` is no mark that we know, so students would "
                    "see what follows. Write BEGIN SOLUTION or BEGIN HIDDEN TESTS"
                )
        points = cell.metadata.get("points", 0)
        if isinstance(points, bool) or not isinstance(points, int | float) or points < 0:
            raise ValueError(f"{file}, cell {number}: points must be 0 or more, not {points!r}")
    if not notebook.cells:
        raise ValueError(f"{file} is empty")
    return notebook


def title_of(homework: NotebookNode) -> str:
    return re.sub(r"^#+ ", "", homework.cells[0].source.partition("\n")[0])


def for_the_class(homework: NotebookNode, number: int) -> tuple[NotebookNode, dict[str, str]]:
    """The cells to hand out, and the text that they lack.

    What lies between nbgrader's marks is cut out. The rest is sifted as a chapter is.
    """
    name = f"homework {number}"
    stubbed = copy.deepcopy(homework)
    withheld: dict[str, str] = {}
    for place, cell in enumerate(stubbed.cells, 1):
        for _, kind, text in SECRET.findall(cell.source):
            origin = f"the {kind.lower()} of {name}, cell {place}"
            withheld[origin] = withheld.get(origin, "") + text
            cell.metadata = {}  # its marks say which part is secret, and students need the rest
        cell.source = _without_secrets(cell)
    cut, lacking = for_students(name, stubbed)
    return cut, withheld | lacking


def write_homework(out: Path, homework: NotebookNode, number: int, source: str, rules: str) -> None:
    """A cell with `points` is a test; or, if it holds a solution, it is marked by hand."""
    with warnings.catch_warnings(action="ignore"):  # the build has warned already
        shown = {cell.id: cell.source for cell in for_the_class(homework, number)[0].cells}
    whole, handed_out = [], []
    for i, cell in enumerate(homework.cells, 1):
        is_answer = "BEGIN SOLUTION" in cell.source
        is_graded = "points" in cell.metadata or "BEGIN HIDDEN TESTS" in cell.source
        marks = {"schema_version": 3, "grade_id": f"cell-{i}", "task": False}
        marks |= {"grade": is_graded, "solution": is_answer, "locked": not is_answer}
        if is_graded:
            marks["points"] = cell.metadata.get("points", 0)
        whole.append(cell | {"id": f"cell-{i}", "metadata": {"nbgrader": marks}})
        if cell.id in shown:
            metadata = {"nbgrader": marks, "deletable": False, "editable": is_answer}
            handed_out.append(whole[-1] | {"source": shown[cell.id], "metadata": metadata})
    locked = {"deletable": False, "editable": False}
    rules_cell = nbformat.v4.new_markdown_cell(rules, id="rules", metadata=locked)
    name = f"homework_{number}"
    for folder, cells in [(out / "source" / name, whole), (out / "hand_out", handed_out)]:
        notebook = nbformat.v4.new_notebook(metadata={"kernelspec": KERNEL})
        notebook.cells = [install_cell(source), *cells[:1], rules_cell, *cells[1:]]
        folder.mkdir(parents=True, exist_ok=True)
        nbformat.write(nbformat.from_dict(notebook), folder / f"{name}.ipynb")


def _without_secrets(cell: NotebookNode) -> str:
    stubs = {"SOLUTION": STUBS.get(cell.cell_type, "")}
    return SECRET.sub(lambda found: found.expand(stubs.get(found[2], "")), cell.source).strip()
