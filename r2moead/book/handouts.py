"""Student and teacher editions of the notebooks, from their stored outputs."""

import base64
import copy
import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from . import pairs
from .puzzles import make_puzzles
from .typeset import Document, tools, typeset
from .worksheets import PAGE_BREAK, answer_key, worksheets

SOLUTION = "solution"  # the tag of the cells that students do not get


def write_handouts(
    out: Path, notebooks: Path | None = None, n_worksheets: int | None = None, seed: int = 1
) -> None:
    tools()
    folder = notebooks or pairs.SOURCE
    if not pairs.names(folder):
        raise ValueError(f"{folder} holds no notebooks named like 04_selection_cases.ipynb")
    puzzles = [] if n_worksheets is None else make_puzzles(n_worksheets, seed)
    student, teacher = out / "student", out / "teacher"
    for edition in (student, teacher):
        edition.mkdir(parents=True, exist_ok=True)
    for name in pairs.names(folder):
        full = pairs.read(folder / f"{name}.ipynb")
        cut = without_solutions(full)
        typeset(as_document(full, f"{name}, teacher edition"), teacher / name)
        typeset(as_document(cut, f"{name}, student edition"), student / name)
        _write_unless_edited(student / f"{name}.ipynb", nbformat.writes(cut) + "\n")
    if puzzles:
        typeset(worksheets(puzzles, seed), student / "worksheets")
        typeset(answer_key(puzzles, seed), teacher / "worksheet_answers")


def without_solutions(notebook: NotebookNode) -> NotebookNode:
    cut = copy.deepcopy(notebook)
    cut.cells = [cell for cell in cut.cells if not _is_solution(cell)]
    for key in ("jupytext", "widgets"):  # a pairing or saved widgets could bring them back
        cut.metadata.pop(key, None)
    return cut


def as_document(notebook: NotebookNode, title: str) -> Document:
    blocks: list[str] = []
    pictures: dict[str, bytes] = {}
    first_solution = next(filter(_is_solution, notebook.cells), None)
    for cell in notebook.cells:
        if cell is first_solution:
            blocks.append(PAGE_BREAK)
        if cell.cell_type == "markdown":
            blocks.append(cell.source)
        elif cell.source.strip():
            blocks.append(_fenced(cell.source, "python"))
        blocks += [_output(output, pictures) for output in cell.get("outputs", [])]
    return Document(title, "\n\n".join(blocks), pictures)


def _output(output: NotebookNode, pictures: dict[str, bytes]) -> str:
    data = output.get("data", {})
    if "image/png" in data:
        name = f"picture-{len(pictures)}.png"
        pictures[name] = base64.b64decode(data["image/png"])
        return f"![A picture drawn by the code above]({name})"
    if "text/markdown" in data:
        return data["text/markdown"]
    if "<table" in data.get("text/html", ""):
        return _fenced(data["text/html"], "html-table")
    return _fenced(output.get("text") or data.get("text/plain") or output.get("evalue", ""), "text")


def _fenced(text: str, language: str) -> str:
    fence = "`" * (3 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence}{language}\n{text.rstrip()}\n{fence}"


def _is_solution(cell: NotebookNode) -> bool:
    return SOLUTION in cell.metadata.get("tags", [])


def _write_unless_edited(path: Path, text: str) -> None:
    if not path.exists():
        path.write_text(text, encoding="utf-8")
    elif path.read_bytes().replace(b"\r\n", b"\n") != text.encode():
        print(f"Kept {path}, which differs from the new one: delete it to have it remade.")
