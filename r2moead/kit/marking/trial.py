"""One notebook's trial: its cells run in one process, and the tests in another.

A test runs as soon as the notebook has last defined its functions, so that nothing which the
student does afterwards can spoil a right answer. If it fails, it runs again after the last cell,
which may have brought a helper that it needs.
"""

import multiprocessing
import os
import re
import signal
import sys
import tempfile
from contextlib import ExitStack, suppress
from typing import Any

from . import shell
from .cells import Cell
from .examiner import Examiner, gravity

MAX_WAITS = 20  # all of a notebook may take this many times what a cell may
IMPORTED_ONCE = [__name__, "r2moead.optimize", "pandas", f"{__package__}.warm"]


def tried(own: list[Cell], homework: list[Cell], seconds: int) -> tuple[list[Cell], list[Cell]]:
    """The student's cells and the tests. Each has its outcome."""
    context: Any = multiprocessing.get_context("forkserver" if sys.platform == "linux" else "spawn")
    context.set_forkserver_preload(IMPORTED_ONCE)
    for_student, for_tests = context.Pipe()
    results, for_results = context.Pipe()
    with ExitStack() as stack:
        for job, *arguments in [
            (shell.serve_the_tests, for_student),
            (_examine, for_tests, for_results, own, homework, seconds),
        ]:
            home = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
            process = context.Process(target=job, args=[home, *arguments])
            process.start()
            stack.callback(_end, process)
        for pipe in (for_student, for_tests, for_results):
            pipe.close()  # or the end of a process would go unnoticed
        with suppress(EOFError):
            if results.poll(MAX_WAITS * seconds):
                return results.recv()
    raise ValueError("it did not come to an end")


def _end(process: Any) -> None:
    with suppress(AttributeError, OSError):  # Windows has no groups, and it may have gone
        os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.join()


def _examine(home: str, pipe: Any, results: Any, own: list, homework: list, seconds: int) -> None:
    """The tests' process."""
    shell.move_in(home, pipe)
    tests = [cell for cell in homework if cell.is_code and not cell.is_answer]
    solutions = "\n".join(cell.source for cell in homework if cell.is_code and cell.is_answer)
    code = [cell for cell in own if cell.is_code]
    n_run = 0
    examiner = Examiner(seconds)
    examiner.begin(solutions)
    for test in tests:
        asked = _defined_in(solutions) & set(re.findall(r"\w+", test.source))
        needed = max((_cells_up_to(name, code) for name in asked), default=0)
        for cell in code[n_run:needed]:
            examiner.run_own(cell)
        n_run = max(n_run, needed)
        test.outcome = examiner.run_test(test)
    for cell in code[n_run:]:
        examiner.run_own(cell)
    examiner.begin(solutions)
    for i, test in enumerate(tests):
        if any(later.outcome.fault for later in tests[i:]):  # which may build on this one
            test.outcome = min(test.outcome, examiner.run_test(test), key=gravity)
    results.send((own, tests))


def _cells_up_to(name: str, code: list[Cell]) -> int:
    """How many cells give it its meaning: up to its last `def`, or else to its first mention."""
    defining = [n for n, cell in enumerate(code, 1) if name in _defined_in(cell.source)]
    naming = [n for n, cell in enumerate(code, 1) if re.search(rf"\b{name}\b", cell.source)]
    return max(defining, default=min(naming, default=0))


def _defined_in(source: str) -> set[str]:
    return set(re.findall(r"^(?:def|class) +(\w+)", source, re.MULTILINE))
