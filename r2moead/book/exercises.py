"""`check`: it tries a student's function, and says what is wrong without giving the answer."""

import gzip
import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from copy import deepcopy
from functools import cache
from itertools import starmap
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from .. import _checks

TRIALS = 300
# The book's own exercises, as numbers alone: students have this package, and could read an answer.
RECORDED = Path(__file__).with_name("trials.json.gz")
FORMS = ["a single number", "a list or an array of numbers", "an array with rows and columns"]


class Exercise(NamedTuple):
    """A task that `check` can mark.

    Attributes
    ----------
    example : callable
        Draws the arguments of one trial from a NumPy generator. It should vary each size and
        parameter, and reach edge cases.
    answer : callable
        The right function.
    mistakes : dict of str to callable
        Common wrong functions, by the hint that each gets.
    """

    example: Callable[[Generator], tuple[Any, ...]]
    answer: Callable[..., Any]
    mistakes: dict[str, Callable[..., Any]] = {}


class Trials(NamedTuple):
    arguments: list[tuple[Any, ...]]
    right: list[Any]  # the result for each
    mistakes: Mapping[str, Iterable[Any]]  # a wrong function's results, by its hint


class Feedback(NamedTuple):
    passed: bool
    message: str

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.message


def check(function: Callable[..., Any], exercise: Exercise | str | None = None) -> Feedback:
    """Try a function on an exercise, and say what is wrong without giving the answer.

    Parameters
    ----------
    function : callable
        The student's.
    exercise : str or Exercise, optional
        One of the book's by its name, or your own. By default, that of the function's name.

    Returns
    -------
    Feedback
        It is true if the function passes, and prints as a sentence.

    Examples
    --------
    >>> double = Exercise(example=lambda rng: (rng.integers(9),), answer=lambda x: 2 * x)
    >>> check(lambda x: x + x, double).passed
    True
    """
    name = getattr(function, "__name__", str(function))
    trials = trials_of(exercise) if isinstance(exercise, Exercise) else _named(exercise or name)
    try:
        fault = _fault(function, trials) if trials else _fault_of_a_rule(function)
    except Exception as error:
        fault = f"it raises {type(error).__name__}: {error}"
    if not fault:
        return Feedback(True, f"{name} passes every check.")
    return Feedback(False, f"Not yet: {fault}" + "." * (not fault.endswith("?")))


def trials_of(exercise: Exercise) -> Trials:
    rng = np.random.default_rng(1)
    drawn = [exercise.example(rng) for _ in range(TRIALS)]
    drawn.sort(key=lambda arguments: sum(map(np.size, arguments)))  # a small one explains best
    right = list(starmap(exercise.answer, deepcopy(drawn)))
    mistakes = {hint: starmap(wrong, deepcopy(drawn)) for hint, wrong in exercise.mistakes.items()}
    return Trials(drawn, right, mistakes)


@cache
def _recorded() -> dict[str, Trials]:
    def with_arrays(entry: dict[str, Any]) -> Any:
        return np.array(entry["array"], entry["dtype"]) if "array" in entry else entry

    stored = json.loads(gzip.decompress(RECORDED.read_bytes()), object_hook=with_arrays)
    return {name: Trials(**trials) for name, trials in stored.items()}


def _named(name: str) -> Trials | None:
    """None stands for "my_rule", which has no one right answer."""
    try:
        return _recorded().get(_checks.choice("exercise", name, [*_recorded(), "my_rule"]))
    except ValueError as error:
        raise ValueError(
            f"{error}. Give your function the exercise's name, or name the exercise, "
            'as in check(my_function, "find_lowest")'
        ) from None


def _fault(function: Callable[..., Any], trials: Trials) -> str:
    given: list[np.ndarray] = []
    for arguments in trials.arguments:
        own = deepcopy(arguments)
        try:
            result = function(*own)
        except Exception as error:
            return f"it raises {type(error).__name__} ({error}) for {_listed(arguments)}"
        if result is None or result is ...:
            return "it returns nothing" + f" for {_listed(arguments)}" * bool(given)
        if not all(map(_same, own, arguments)):
            return "it changes its arguments; work on a copy"
        given.append(_plain(result))
    wrong = [i for i in range(TRIALS) if not _same(given[i], trials.right[i])]
    if not wrong:
        return ""
    for hint, results in trials.mistakes.items():
        if all(map(_same, given, results)):
            return hint
    result = given[wrong[0]]
    right = _plain(trials.right[wrong[0]])
    gives = f"it gives {result.tolist()!r} for {_listed(trials.arguments[wrong[0]])}"
    if result.shape[1:] == (1,) and all(map(_same, map(np.ravel, given), trials.right)):
        return f"{gives}: a column, as np.argwhere makes. Flatten it, as with .ravel()"
    if _is_numeric(right) and (result.ndim != right.ndim or not _is_numeric(result)):
        return f"{gives}, but the answer should be {FORMS[min(right.ndim, 2)]}"
    return f"{gives}. Work that example by hand"


def _plain(result: Any) -> np.ndarray:
    """The usual containers all count as an array."""
    if isinstance(result, set | frozenset):
        result = sorted(result)
    elif isinstance(result, Iterator):
        result = list(result)
    elif isinstance(result, tuple) and len(result) == 1 and np.ndim(result[0]) == 1:
        result = result[0]  # as np.where gives it
    try:
        return np.asarray(result)
    except ValueError:  # its rows differ in length
        return np.asarray(result, object)


def _is_numeric(values: np.ndarray) -> bool:
    return values.dtype.kind in "biuf"


def _same(a: Any, b: Any) -> bool:
    a = _plain(a)
    b = _plain(b)
    if a.size == b.size == 0:
        return True
    if _is_numeric(a) and _is_numeric(b):
        return a.shape == b.shape and np.allclose(a, b, rtol=1e-6, atol=1e-12)
    return np.array_equal(a, b)


def _listed(arguments: tuple[Any, ...]) -> str:
    """So that they can be pasted into a call."""
    shown = (f"np.array({a.tolist()})" if isinstance(a, np.ndarray) else str(a) for a in arguments)
    return f"the arguments {', '.join(shown)}"


def _fault_of_a_rule(rule: Callable[..., Any]) -> str:
    """There is no one right rule, but each must name a row, judge by the points, and converge."""
    from ..optimize import minimize
    from ..problems import get_problem

    V = np.array([[0.1, 0.9], [0.5, 0.5], [0.9, 0.1]])
    ideal = np.zeros(2)
    if rule(np.array([[1.0, 5], [3, 3], [5, 1], [9, 9]]), V, ideal) is None:
        return "it returns nothing"
    for m, size in [(2, 10), (3, 15)]:
        F = minimize(get_problem("dtlz2", m), rule, seed=1, pop_size=size, generations=150).F
        on = f"on DTLZ2 with {m} objectives"
        if np.median(np.linalg.norm(F, axis=1)) > 1.1:
            return f"{on} it does not reach the front. Does a better solution push out a worse?"
        if np.ptp(F, axis=0).min() < 0.5:
            return f"{on} it leaves much of the front bare. What protects a lonely solution?"
    return ""
