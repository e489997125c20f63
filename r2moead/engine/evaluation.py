"""Evaluating solutions from Python: one by one, all at once, or on an executor."""

from collections.abc import Generator, Iterator
from concurrent.futures import Executor
from contextlib import suppress
from typing import Any
from uuid import uuid4

import numpy as np

from .._checks import LARGEST, Floats, Ints
from .._compiled.objective import Objective, evaluate_rows
from ..problems.problem import Problem
from ..problems.returns import WrongReturn
from .plan import Plan
from .search import Rows

Outcome = tuple[Floats, Any] | Exception  # f to be minimised and the violation, or a dropped x
HAIR = 1e-9  # of a variable's range


def outcomes(
    plan: Plan, rows: Rows, objective: Objective, executor: Executor | None
) -> Generator[tuple[int | Ints, Outcome], None, None]:
    """The outcome of each waiting row as soon as it is known, or of all of them at once."""
    problem = plan.problem
    waiting = np.isnan(rows.CV).nonzero()[0]
    if executor is not None:
        yield from _on_executor(plan, rows.X, waiting.tolist(), executor)
        return
    if problem.vectorized and len(waiting) > 1:
        together = attempt(problem, rows.X[waiting], plan.on_failure)
        if not isinstance(together, Exception):  # else find out, below, which rows are to blame
            yield waiting, together
            return
    for i in waiting.tolist():
        x = rows.X[i]
        yield i, _compiled(objective, x, problem.n_obj) or attempt(problem, x, plan.on_failure)


def attempt(problem: Problem, x: Floats, on_failure: str, tag: int = 0) -> Outcome:
    """Evaluate one x, or many rows if the problem is vectorized.

    This runs on the executor's workers, so a broken executor is never taken for a bad x.
    Dask merges tasks with equal arguments, so there each has a `tag` of its own.
    """
    try:
        return _evaluated(problem, x)
    except WrongReturn:
        raise
    except Exception as error:
        if on_failure == "raise" and not _is_forgiven(problem, x, error):
            raise
        return RuntimeError(" ".join([repr(error), *getattr(error, "__notes__", [])]))


def _evaluated(problem: Problem, x: Floats) -> tuple[Floats, Any]:
    if problem.vectorized and x.ndim == 1:
        F, CV = _evaluated(problem, x[None])
        return F[0], CV[0]
    f, violation = problem._checked(x)
    f *= problem._signs
    if problem.constrained:
        f = np.fmin(f, LARGEST)  # kernels take no NaN
    return f, violation


def _is_forgiven(problem: Problem, x: Floats, error: Exception) -> bool:
    """Our crossover lands exactly on bounds, where many formulas give 0/0 or log 0.

    Such an x is dropped if the function works a hair inside. Of many rows, each is tried alone.
    """
    is_numerical = isinstance(error, ArithmeticError | ValueError)
    if x.ndim == 2:
        return is_numerical or problem.constraints is not None
    hair = HAIR * (problem.xu - problem.xl)
    inside = x.clip(problem.xl + hair, problem.xu - hair)
    if is_numerical and (inside != x).any():
        with suppress(ArithmeticError, ValueError):
            _evaluated(problem, inside)
            return True
    return False


def _compiled(objective: Objective, x: Floats, n_obj: int) -> Outcome | None:
    """None if there is no compiled objective, or it failed: Python can then say why."""
    if not objective.address:
        return None
    F = np.empty((1, n_obj))
    CV = np.empty(1)
    evaluate_rows(objective, x[None], F, CV)
    return None if np.isnan(CV[0]) else (F[0], CV[0])


def _on_executor(
    plan: Plan, X: Floats, waiting: list[int], executor: Executor
) -> Iterator[tuple[int, Outcome]]:
    """In the order of the rows, whichever ends first. An error loses none that has ended."""
    futures = {}
    try:
        for i in waiting:
            task = plan.problem, X[i].copy(), plan.on_failure, uuid4().int
            futures[i] = executor.submit(attempt, *task)
        for i in waiting:
            yield i, futures[i].result()
            del futures[i]
    except (Exception, KeyboardInterrupt):
        for i, future in futures.items():
            if future.done() and not future.cancelled() and future.exception() is None:
                yield i, future.result()
        raise
    finally:
        for future in futures.values():
            future.cancel()
