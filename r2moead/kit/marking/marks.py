"""Marks a class: each student's row and feedback, and the table of all."""

import os
import re
import zlib
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pandas as pd

from ..._ledger import NEW, Ledger, some
from ...study.tables import inert
from .cells import STOPPED, TIMED_OUT, UNANSWERED, WRONG, Cell, as_notebook, read_cells
from .submissions import Files, by_student, cells_in
from .trial import tried

AT_ONCE = min(os.cpu_count() or 1, 4)  # students
MAX_DETAIL = 3000  # characters


def mark(source: Path, download: Path, out: Path, seconds: int) -> None:
    """Write marks.csv, each student's feedback, and their notebooks as they ran."""
    homework = read_cells(source.read_bytes(), is_homework=True)
    handed_in = by_student(download)
    allowed = _libraries_of_a_sound_homework(source, homework)
    ledger = Ledger(out, "marks")
    with ledger.building() as draft, ThreadPoolExecutor(AT_ONCE) as pool:
        mark_one = partial(_mark_one, homework, allowed, seconds, draft, out)
        rows = []
        results = pool.map(mark_one, handed_in, handed_in.values())
        for student, (status, marks) in zip(handed_in, results, strict=True):
            print(f"{student}: {status}")
            if marks is not None:
                rows.append({"student": student, **marks, "status": status})
        graded = [cell for cell in homework if cell.points is not None]
        columns = [f"{cell.task}, by hand" if cell.is_answer else cell.task for cell in graded]
        blank = dict.fromkeys(["student", *columns, "status"], "")
        table = pd.DataFrame([blank | row for row in rows], columns=list(blank))
        _write_table(table.map(inert).rename(columns=inert), ledger, draft)
        ledger.publish(draft, whole=False)


def _libraries_of_a_sound_homework(source: Path, homework: list[Cell]) -> set[str]:
    """Those that its solutions call. They must pass its tests, and an empty notebook must not."""
    # This also compiles the algorithms, which no student's time should pay for.
    own, tests = tried(read_cells(source.read_bytes()), homework, 600)
    for cell in [*tests, *own]:
        if cell.outcome.fault:
            why = cell.outcome.detail or cell.outcome.fault
            raise ValueError(f"{source} fails with its own solutions, in {cell.task}: {why}")
    for_nothing = [test for test in tried([], homework, 600)[1] if test.points]
    failed = {test.task for test in for_nothing if test.outcome.fault}
    for task in (test.task for test in for_nothing if test.task not in failed):
        raise ValueError(
            f"in {source}, an empty notebook passes every test of {task}: "
            "put its answer between BEGIN SOLUTION and END SOLUTION, and build the kit again"
        )
    return {library for test in tests for library in test.libraries}


def _mark_one(
    homework: list[Cell],
    allowed: set[str],
    seconds: int,
    draft: Path,
    out: Path,
    student: str,
    files: Files,
) -> tuple[str, dict[str, str] | None]:
    """The status and each task's mark; or None for the marks, if earlier ones are to stand."""
    stem = re.sub(r'[\0-\x1f<>:"/\\|?*]', "_", student)[:60]
    if stem != student:  # so that no two students get one file
        stem = f"{stem[:50]}_{zlib.crc32(student.encode()):08x}"
    try:
        own, tests = tried(cells_in(files), homework, seconds)
        status = _status(own, tests, allowed)
        marks, feedback = _marks([test for test in tests if test.points is not None])
        _write(draft / f"notebooks/{stem}.ipynb", as_notebook(own))
    except ValueError as error:
        if (out / f"notebooks/{stem}.ipynb").exists():
            return f"not marked: {error}, so the earlier marks stand", None
        status, marks, feedback = f"not marked: {error}", {}, []
    text = "\n\n".join([student, f"Status: {status}", *feedback])
    _write(draft / f"feedback/{stem}.txt", text + "\n")
    return status, marks


def _status(own: list[Cell], tests: list[Cell], allowed: set[str]) -> str:
    """A wrong answer is no fault: its mark tells of it. Nor does a copy of a test count."""
    sources = {test.source.strip() for test in tests}
    tested = {(test.task, UNANSWERED) for test in tests if test.points}  # there the tests know best
    own = [cell for cell in own if (cell.task, cell.outcome.fault) not in tested]
    notes = []
    for cell in [*tests, *(cell for cell in own if cell.source.strip() not in sources)]:
        if cell.outcome.fault not in ("", WRONG):
            notes.append(f"{cell.outcome.fault} in {cell.task}")
        notes += [f"calls {name} in {cell.task}" for name in sorted(cell.libraries - allowed)]
    return "; ".join(dict.fromkeys(notes)) or "ok"


def _marks(tests: list) -> tuple[dict[str, str], list[str]]:
    """Each task's mark, and the feedback's paragraphs. A task that was stopped has no mark."""
    marks, feedback = {}, []
    for task in dict.fromkeys(test.task for test in tests):
        of_task = [test for test in tests if test.task == task]
        failed = [test.outcome for test in of_task if test.outcome.fault]
        worth = sum(test.points for test in of_task)
        points = sum((test.points for test in of_task if not test.outcome.fault), 0.0)
        if not any(outcome.fault in (TIMED_OUT, STOPPED) for outcome in failed):
            marks[task] = str(round(points, 9))
        words = f"{points:g} of {worth:g}" if task in marks else "no mark yet"
        details = dict.fromkeys(outcome.detail[:MAX_DETAIL] for outcome in failed)
        feedback.append("\n".join([f"{task}: {words}", *details]))
    total, most = sum(map(float, marks.values())), sum(test.points for test in tests)
    return marks, [*feedback, f"Total, without what is marked by hand: {total:g} of {most:g}"]


def _write_table(table: pd.DataFrame, ledger: Ledger, draft: Path) -> None:
    """With the rows of earlier markings. A table that the lecturer has edited is left alone."""
    name = "marks.csv"
    while ledger.is_changed(name):
        name = f"{NEW}/{name}"
    rows = pd.concat([_rows_in(ledger, name), table]).fillna("").drop_duplicates()
    is_replaced = rows.duplicated("student", keep="last")
    _write(draft / name, _as_csv(rows[~is_replaced].sort_values("student")))
    if name != "marks.csv":
        print(f"marks.csv stays as you edited it. Bring it up to date from {name}.")
    if is_replaced.any():
        name = name.replace("marks", "replaced")
        _write(draft / name, _as_csv(pd.concat([_rows_in(ledger, name), rows[is_replaced]])))
        print(f"The earlier rows of {some(list(rows.student[is_replaced]))} are now in {name}.")


def _rows_in(ledger: Ledger, name: str) -> pd.DataFrame | None:
    """Those of a table that is as we wrote it."""
    if ledger.is_changed(name) or not (ledger.out / name).exists():
        return None
    return pd.read_csv(ledger.out / name, dtype=str, na_filter=False)


def _as_csv(table: pd.DataFrame) -> str:
    return "\ufeff" + table.to_csv(index=False, lineterminator="\n")  # Excel needs that first mark


def _write(file: Path, text: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text, encoding="utf-8", errors="replace")
