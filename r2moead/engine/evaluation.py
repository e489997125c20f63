"""Evaluating solutions from Python: one by one, all at once, or on an executor."""

from collections.abc import Generator, Iterator
from concurrent.futures import Executor
from contextlib import suppress
from typing import Any

import numpy as np

from .._checks import LARGEST, Floats, Ints
from .._compiled.objective import Objective, evaluate_rows
from ..problems.problem import Problem
from ..problems.returns import WrongReturn
from .plan import Plan
from .search import Rows

# f to be minimised, the violation, and the constraints as they were returned; or a dropped x.
Outcome = tuple[Floats, Any, Any] | Exception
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


def attempt(problem: Problem, x: Floats, on_failure: str) -> Outcome:
    """Evaluate one x, or many rows if the problem is vectorized.

    This runs on the executor's workers, so a broken executor is never taken for a bad x.
    """
    try:
        return _evaluated(problem, x)
    except WrongReturn:
        raise
    except Exception as error:
        if on_failure == "raise" and not _is_forgiven(problem, x, error):
            raise
        return RuntimeError(" ".join([repr(error), *getattr(error, "__notes__", [])]))


def _evaluated(problem: Problem, x: Floats) -> tuple[Floats, Any, Any]:
    if problem.vectorized and x.ndim == 1:
        F, CV, G = _evaluated(problem, x[None])
        return F[0], CV[0], G
    f, violation, g = problem._checked(x)
    f *= problem._signs
    if problem.constrained:
        f = np.fmin(f, LARGEST)  # kernels take no NaN
    return f, violation, g


def one_by_one(
    problem: Problem, rows: int | Ints, outcome: Outcome
) -> Iterator[tuple[int, Outcome]]:
    """What `outcomes` gave, for each row alone, with its constraints as a flat array."""
    numbers = np.atleast_1d(rows).tolist()
    if isinstance(outcome, Exception):
        yield from ((i, outcome) for i in numbers)
        return
    F, CV, G = outcome
    G = np.array(G if problem.constrained and G is not None else [], float)
    each = np.atleast_2d(F), np.atleast_1d(CV), G.reshape(len(numbers), G.size // len(numbers))
    for i, f, violation, g in zip(numbers, *each, strict=True):
        yield i, (f, violation, g)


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
    return None if np.isnan(CV[0]) else (F[0], CV[0], None)


def _on_executor(
    plan: Plan, X: Floats, waiting: list[int], executor: Executor
) -> Iterator[tuple[int, Outcome]]:
    """In the order of the rows, whichever ends first. An error loses none that has ended."""
    futures = {}
    try:
        for i in waiting:
            futures[i] = executor.submit(attempt, plan.problem, X[i].copy(), plan.on_failure)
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
