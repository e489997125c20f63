"""Runs the tests, and says what became of each in words that a student can use."""

import builtins
import json
import re
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from . import link, shell
from .cells import STOPPED, TIMED_OUT, UNANSWERED, WRONG, Cell, Outcome

FAULTS = {  # by the error's name
    "": "",
    "AssertionError": WRONG,
    "NotImplementedError": UNANSWERED,
    "KeyboardInterrupt": TIMED_OUT,
    "ChildProcessError": STOPPED,
}


def gravity(outcome: Outcome) -> int:
    """Of a test's two tries, the less grave counts. A NameError may only mean "too early"."""
    return [*FAULTS.values(), outcome.fault].index(outcome.fault) + (outcome.fault == "NameError")


class Examiner(dict):
    """The tests' global names. One that they use and never define is what a task asks for."""

    def __init__(self, seconds: int) -> None:
        self.seconds = seconds
        self.after_a_hang = max(seconds // 5, 1)  # an endless loop hangs each cell that calls it

    def begin(self, solutions: str) -> None:
        """Afresh, but for the modules that the lecturer's answers import."""
        self.clear()
        self.update(__name__="__main__", get_ipython=shell.Shell.instance)
        shell.Shell.instance().user_ns = self  # for magics, such as %time
        for line in re.findall(r"^import .*", solutions, re.MULTILINE):
            with suppress(Exception):  # the answer itself will tell of it
                exec(line, self)

    def run_own(self, cell: Cell) -> None:
        link.end.deadline = time.time() + self.seconds
        try:
            outputs, error = link.apply(shell.run_cell, cell.source)
            cell.outputs = json.loads(outputs)
        except BaseException as failure:
            error = type(failure).__name__
        cell.outcome = Outcome(self._fault(error))

    def run_test(self, test: Cell) -> Outcome:
        """Of a test's own errors, only an assertion's message is told: another could quote it."""
        link.end.deadline = time.time() + self.seconds
        self.test, self.last_call = test, Outcome()
        try:
            code = shell.Shell.instance().transform_cell(test.source)
            exec(compile(code, "a test", "exec", optimize=0), self)  # -O would drop the assertions
        except BaseException as error:
            fault = self._fault(type(error).__name__)
            message = error if fault == WRONG else f"The test ended with {type(error).__name__}."
            if self.last_call.fault:
                return self.last_call
            detail = f"{self.last_call.detail} {message}".strip() or "A test failed."
            return Outcome(fault if fault in FAULTS.values() else WRONG, detail)
        return Outcome()

    def __missing__(self, name: str) -> object:
        def function(*arguments: Any, **keywords: Any) -> Any:
            inputs = [*map(_plain, arguments), *(f"{k}={_plain(v)}" for k, v in keywords.items())]
            text = f"{name}({', '.join(inputs)})"
            value, libraries = self._ask(text, shell.call, name, *arguments, **keywords)
            self.test.libraries |= libraries
            self.last_call = Outcome("", f"{text} gave {_plain(value)}.")
            return value

        if hasattr(builtins, name):
            return self.setdefault(name, getattr(builtins, name))
        function.__name__ = name
        value = self._ask(name, shell.look_up, name)
        return self.setdefault(name, function) if value is ... else value

    def _ask(self, text: str, job: Callable, /, *arguments: Any, **keywords: Any) -> Any:
        try:
            return link.apply(job, *arguments, **keywords)
        except BaseException as error:
            fault = self._fault(type(error).__name__)
            words = {UNANSWERED: "Not answered.", TIMED_OUT: f"{text} took too long."}
            words[STOPPED] = "Python had crashed, or no longer answered."
            raised = f"{text} raised {type(error).__name__}: {error}"
            self.last_call = Outcome(fault, words.get(fault, raised))
            raise

    def _fault(self, error: str) -> str:
        if FAULTS.get(error) == TIMED_OUT:
            self.seconds = self.after_a_hang
        return FAULTS.get(error, error)


def _plain(value: object) -> str:
    """As a student would type it."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_plain, value))}]"
    return f"{value:.7g}" if isinstance(value, float) else repr(value)
