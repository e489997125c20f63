"""From a learning platform's download to a table of marks. This runs the students' code.

nbgrader runs and scores the cells. Its collector would pass over a renamed or absent notebook,
its gradebook knows a cell only by its metadata, and its table has one total and no status.
"""

import json
import re
import tempfile
import zipfile
from pathlib import Path

import nbformat
import pandas as pd
from nbformat import NotebookNode
from nbgrader.preprocessors import Execute, LimitOutput
from nbgrader.utils import determine_grade, is_grade, is_solution

from .._ledger import Ledger
from ..book import pairs
from ..study.tables import inert

Cells = list[NotebookNode]
TIMED_OUT = "CellTimeoutError"
WORDS = {TIMED_OUT: "timed out", "NotImplementedError": "not answered"}
LITTER = re.compile(r"(^|/)(\.|__MACOSX/)")
MOODLE = re.compile(r"([^/]+)_assignsubmission_")


def mark(source: Path, download: Path, out: Path, seconds: int) -> None:
    """Write marks.csv, each student's feedback, and their notebooks as they ran."""
    homework = _with_columns(pairs.read(source).cells)
    # The tests run after all of a student's cells, so those need no metadata and no order.
    tests = [cell for cell in homework if cell.cell_type == "code" and not is_solution(cell)]
    ledger = Ledger(out, "marks")
    with tempfile.TemporaryDirectory() as unpacked, ledger.building() as draft:
        handed_in = _by_student(download, Path(unpacked))
        # This also compiles the algorithms, which no student's time should pay for.
        if errors := _errors(_run(homework + tests, 600)):
            raise ValueError(f"{source} fails with its own solutions: {errors[0].ename}")
        (draft / "feedback").mkdir()
        (draft / "notebooks").mkdir()
        rows = []
        row: dict[str, object]
        feedback: list[str]
        for student, files in handed_in.items():
            try:
                own = _cells_in(files)
                ran = _run(own + tests, seconds)
            except ValueError as error:
                row, feedback = {"status": f"not marked: {error}"}, []
            else:
                row, feedback = _judged(ran[: len(own)], ran[len(own) :])
                notebook = nbformat.v4.new_notebook(cells=ran[: len(own)])
                nbformat.write(notebook, draft / f"notebooks/{student}.ipynb")
            text = "\n\n".join([student, f"Status: {row['status']}", *feedback])
            (draft / f"feedback/{student}.txt").write_text(text + "\n", encoding="utf-8")
            print(f"{student}: {row['status']}")
            rows.append({"student": inert(student)} | row)
        columns = dict.fromkeys(cell.metadata.column for cell in homework if is_grade(cell))
        table = pd.DataFrame(rows, columns=["student", *columns, "status"])
        table.to_csv(draft / "marks.csv", index=False, encoding="utf-8-sig")  # Excel needs the mark
        ledger.publish(draft, whole=False)


def _with_columns(homework: Cells) -> Cells:
    """A cell's points go to the column of the heading above it."""
    task = "tests"
    for cell in homework:
        if cell.cell_type == "markdown" and cell.source.startswith("## "):
            task = cell.source.splitlines()[0].removeprefix("## ")
        cell.metadata.column = f"{task}, by hand" if is_solution(cell) else task
    return homework


def _by_student(download: Path, unpacked: Path) -> dict[str, list[Path]]:
    """A student is named as Moodle does it, or else by a folder or file at the top."""
    if download.is_dir():
        unpacked = download
    elif zipfile.is_zipfile(download):
        with zipfile.ZipFile(download) as archive:
            archive.extractall(unpacked)
    handed_in: dict[str, list[Path]] = {}
    for path in sorted(unpacked.rglob("*")):
        name = path.relative_to(unpacked).as_posix()
        if not LITTER.search(name) and not any(path.glob("*")):  # a file, or an empty folder
            found = MOODLE.search(name)
            student = found[1] if found else name.split("/")[0].removesuffix(".ipynb")
            handed_in.setdefault(student, []).append(path)
    if not handed_in:
        raise ValueError(f"{download} is not a ZIP file or a folder with submissions in it")
    return handed_in


def _cells_in(files: list[Path]) -> Cells:
    notebooks = [file for file in files if file.suffix.lower() == ".ipynb" and file.is_file()]
    if len(notebooks) != 1:
        names = ", ".join(file.name for file in files)
        raise ValueError(f"{len(notebooks) or 'no'} notebooks among {names}")
    cells = []
    try:
        for cell in json.loads(notebooks[0].read_bytes())["cells"]:
            text = "".join(cell.get("source", ""))
            if cell["cell_type"] == "code":
                cells.append(nbformat.v4.new_code_cell(text))
            else:
                pasted = nbformat.from_dict(cell.get("attachments", {}))
                cells.append(nbformat.v4.new_markdown_cell(text, attachments=pasted))
    except (ValueError, KeyError, TypeError, AttributeError, nbformat.ValidationError):
        raise ValueError(f"{notebooks[0].name} is damaged") from None
    return cells


def _run(cells: Cells, seconds: int) -> Cells:
    notebook = nbformat.from_dict({**nbformat.v4.new_notebook(), "cells": cells})  # a copy

    def limit(cell: NotebookNode) -> int:
        """An endless loop hangs each cell that calls it, so we wait in full only once."""
        has_hung = any(error.ename == TIMED_OUT for error in _errors(notebook.cells))
        return max(seconds // 5, 1) if has_hung else seconds

    with tempfile.TemporaryDirectory() as folder:
        runner = Execute(timeout_func=limit, shutdown_kernel="immediate")
        runner.nb, runner.km = notebook, pairs.kernel_of_this_python(folder)
        runner.extra_arguments = pairs.KERNEL_OPTIONS
        try:
            runner.execute(cwd=folder, cleanup_kc=True)
        except TimeoutError:
            raise ValueError("timed out, and no longer answered") from None
        except RuntimeError as error:
            raise ValueError(f"Python stopped ({error})") from None
    return LimitOutput().preprocess(notebook, {})[0].cells


def _errors(cells: Cells) -> Cells:
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    return [output for output in outputs if output.output_type == "error"]


def _judged(own: Cells, tests: Cells) -> tuple[dict[str, object], list[str]]:
    """A row of the table, and feedback. That has no traceback, which would show a hidden test."""
    row: dict[str, object] = {}
    feedback = []
    faults = [_fault("the notebook", own)]
    for task in dict.fromkeys(cell.metadata.column for cell in tests if is_grade(cell)):
        cells = [cell for cell in tests if is_grade(cell) and cell.metadata.column == task]
        errors = _errors(cells)
        if all(error.ename != TIMED_OUT for error in errors):
            row[task] = sum(determine_grade(cell)[0] for cell in cells)
        faults.append(_fault(task, cells))
        feedback.append(f"{task}: {row.get(task, 'timed out')}")
        feedback += [f"{e.ename}: {e.evalue[:5000]}" for e in errors if e.evalue]
    return row | {"status": "; ".join(filter(None, faults)) or "ok"}, feedback


def _fault(place: str, cells: Cells) -> str:
    """A wrong answer is no fault: its mark tells of it."""
    kinds = {error.ename for error in _errors(cells)} - {"AssertionError", "KeyboardInterrupt"}
    words = " and ".join(WORDS.get(kind, kind) for kind in sorted(kinds))
    return f"{words} in {place}" if words else ""
