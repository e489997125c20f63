"""Evaluating solutions from Python: one by one, all at once, or on an executor."""

from collections.abc import Generator, Iterator
from concurrent.futures import Executor

import numpy as np

from .._checks import Floats
from ..problems.objective import Objective, evaluate_rows
from ..problems.problem import Problem, WrongReturn
from .search import Rows

Outcome = tuple[Floats, float] | Exception  # f to be minimised and the violation, or a skipped x


def outcomes(
    problem: Problem, rows: Rows, objective: Objective, executor: Executor | None
) -> Generator[tuple[int, Outcome], None, None]:
    """The outcome of each waiting row, as soon as it is known."""
    waiting = np.isnan(rows.CV).nonzero()[0].tolist()
    if executor is not None:
        yield from _on_executor(problem, rows.X, waiting, executor)
    elif problem.vectorized:
        yield from zip(waiting, attempt(problem, rows.X[waiting]), strict=True)
    else:
        for i in waiting:
            x = rows.X[i : i + 1]
            yield i, _compiled(objective, x, problem.n_obj) or attempt(problem, x)[0]


def attempt(problem: Problem, X: Floats) -> list[Outcome]:
    """This runs on the executor's workers, so a broken executor is never taken for a bad x."""
    try:
        F, CV = problem._values(X)
    except Exception as error:
        if problem.on_failure == "raise" or isinstance(error, WrongReturn):
            raise
        if len(X) > 1:  # find out which rows are to blame
            return [attempt(problem, x[None])[0] for x in X]
        return [RuntimeError(" ".join([repr(error), *getattr(error, "__notes__", [])]))]
    return list(zip(F * problem._signs, CV, strict=True))


def _compiled(objective: Objective, x: Floats, n_obj: int) -> Outcome | None:
    """None if there is no compiled objective, or it failed: Python can then say why."""
    if not objective.address:
        return None
    F, CV = np.empty((1, n_obj)), np.empty(1)
    evaluate_rows(objective, x, F, CV)
    return None if np.isnan(CV[0]) else (F[0], CV[0])


def _on_executor(
    problem: Problem, X: Floats, waiting: list[int], executor: Executor
) -> Iterator[tuple[int, Outcome]]:
    """In the order of the rows, whichever ends first. An error loses none that has ended."""
    futures = {}
    try:
        for i in waiting:
            futures[i] = executor.submit(attempt, problem, X[i : i + 1].copy())
        for i in waiting:
            yield i, futures[i].result()[0]
            del futures[i]
    except (Exception, KeyboardInterrupt):
        for i, future in futures.items():
            if future.done() and not future.cancelled() and future.exception() is None:
                yield i, future.result()[0]
        raise
    finally:
        for future in futures.values():
            future.cancel()
