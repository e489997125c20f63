"""A run in progress. Between any two of its moves it can be reported, saved or taken up again."""

import time
from collections.abc import Generator, Iterator
from concurrent.futures import Executor
from typing import Any

import numpy as np

from .._checks import LARGEST, Floats, Ints
from .._compiled import specialised
from .._compiled.interrupts import interrupts_held
from .._compiled.random import random, stream
from ..variation import new_variation
from .constraints import Constrained, restart
from .evaluation import outcomes
from .loop import CONSULT, DONE, EVALUATE, advance, consult, survive
from .plan import Plan
from .result import History, Result, empty_history
from .search import FAILED, WAITING, WITNESSES, Rows, Search, new_records, new_rows

SLICE_SECONDS = 0.05  # compiled code hears no Ctrl-C, so it comes back to Python about this often
MAX_FAILURES_IN_A_ROW = 100


def _require_hooks(plan: Plan, state: Any) -> None:
    """These two do nothing by default, and a run without them would end wrongly in silence."""
    needed = [survive, restart] if plan.problem.constrained else [survive]
    for hook in needed:
        if hook.dispatch(type(state)) is hook.dispatch(object):
            raise ValueError(
                f"{plan.algorithm.label} has no `{hook.__name__}` hook: register one for "
                f"{type(state).__name__}, with @{hook.__name__}.register"
            )


class LiveRun:
    def __init__(self, plan: Plan, executor: Executor | None) -> None:
        problem = plan.problem
        n = len(plan.V)
        self.plan = plan
        self.executor = executor
        self.history = empty_history(
            plan.history, plan.generations, n, problem, plan.algorithm.has_cases
        )
        rows = new_rows(2 * n, problem.n_var, problem.n_obj)
        trial = plan.algorithm.start(rows.F, plan.V, plan.generations, **plan.options)
        _require_hooks(plan, trial)  # `start` has refused bad options, before any evaluation

        rng = np.random.default_rng(plan.seed)
        rows.X[:n] = rng.uniform(problem.xl, problem.xu, (n, problem.n_var))
        rows.CV[:n] = WAITING
        rows.X[: len(plan.initial)] = plan.initial
        objective = problem._objective()
        brood_size = n if plan.algorithm.generational else plan.batch
        self.search = Search(
            n=n,
            rows=rows,
            brood=new_rows(brood_size, problem.n_var, problem.n_obj),
            records=new_records(problem.n_var, problem.n_obj),
            witnesses=new_rows(2 * WITNESSES, problem.n_var, problem.n_obj),
            variation=new_variation(problem.xl, problem.xu, plan.eta_c, plan.eta_m, plan.sbx),
            objective=objective if executor is None else objective._replace(address=0),
            rng=stream(rng),
            budget=n * plan.generations,
            steps=np.zeros(1, np.int64),
            bred=np.zeros(1, np.int64),
            case_counts=np.zeros(6, np.int64),
            cases=self.history.cases if self.history else np.zeros(0, np.int8),
        )
        self.state: Any = None  # the algorithm's, once the first population is evaluated
        self.first_F = np.zeros((n, problem.n_obj))  # NaN for infeasible members
        # These counters are arrays, so that a checkpoint can store and fill them like the rest.
        self.n_failed = np.zeros(1, np.int64)
        self.n_redrawn = np.zeros(1, np.int64)  # random rows drawn in place of failed ones
        self.n_snapshots = np.zeros(1, np.int64)
        self._stride = 1  # steps between two returns to Python
        self._streak = 0  # failures in a row
        self._streak_end = 0  # the evaluation at which that row ended
        self._advance = advance

    @property
    def generation(self) -> int:
        return int(self.search.steps[0]) // self.search.n

    @property
    def n_eval(self) -> int:
        search = self.search
        waiting = np.isnan(search.rows.CV).sum() + np.isnan(search.brood.CV).sum()
        return int(search.n + self.n_redrawn[0] + search.bred[0] - waiting)

    @property
    def first_feasible(self) -> Floats:
        return self.first_F[~np.isnan(self.first_F[:, 0])]

    @property
    def failures_in_a_row(self) -> int:
        return self._streak if self._streak_end == self.n_eval else 0

    def start_algorithm(self) -> None:
        plan = self.plan
        F = self.search.rows.F
        state = plan.algorithm.start(F, plan.V, plan.generations, **plan.options)
        self.state = Constrained(state) if plan.problem.constrained else state
        first = self.first_F
        records = self.search.records
        first[:] = np.where(self.search.rows.CV[:, None] == 0, F, np.nan)[: self.search.n]
        if not np.isnan(first).all():
            best = np.nanargmin(first, axis=0)
            records.X[:] = self.search.rows.X[best]
            records.F[:] = F[best]
        violators = np.flatnonzero(self.search.rows.CV > 0)[:WITNESSES]
        for witnesses, rows in zip(self.search.witnesses, self.search.rows, strict=True):
            witnesses[: len(violators)] = rows[violators]

    def moves(self, steps: int) -> Generator[None, None, None]:
        """Carry the run on until it has made so many steps, and yield after each move."""
        while self.state is None:
            yield from self._evaluate(self.search.rows)
            if not self._redraw_failed():
                self.start_algorithm()
        history = self.history
        while history and self.n_snapshots[0] < len(history.generations):
            due = int(history.generations[self.n_snapshots[0]]) * self.search.n
            if due > steps:
                break
            yield from self._steps(due)
            population = self._population()
            history.X[self.n_snapshots[0]] = population.X
            history.F[self.n_snapshots[0]] = population.F
            self.n_snapshots += 1
        yield from self._steps(steps)

    def _steps(self, last: int) -> Iterator[None]:
        search = self.search
        while (step := int(search.steps[0])) < last:
            began = time.perf_counter()
            need = self._advance(self.state, search, min(step + self._stride, last))
            if need == DONE:
                pace = (int(search.steps[0]) - step) / max(time.perf_counter() - began, 1e-6)
                self._stride = max(2, min(int(pace * SLICE_SECONDS), 8 * self._stride))
            elif self._advance is advance:  # Python is needed, so there will be a call each step
                self._advance = specialised(advance, self.state, search, last)
            if need == EVALUATE:
                yield from self._evaluate(search.brood)
            elif need == CONSULT:
                consult(self.state, search, self.plan.options)
            yield

    def _evaluate(self, rows: Rows) -> Iterator[None]:
        found = outcomes(self.plan, rows, self.search.objective, self.executor)
        try:
            for i, outcome in found:
                if isinstance(outcome, Exception):
                    self._count_failure(rows, i, outcome)
                else:
                    rows.F[i] = outcome[0]
                    rows.CV[i] = outcome[1]  # last, since it marks the row as done
                    if self._streak and (outcome[0] == LARGEST).any(axis=-1).all():
                        self._streak_end += np.size(i)  # no sign that the objective is back
                yield
        finally:
            found.close()

    def _count_failure(self, rows: Rows, i: int | Ints, failure: Exception) -> None:
        with interrupts_held():
            rows.CV[i] = FAILED
            self.n_failed += 1
        n_eval = self.n_eval
        self._streak = self._streak + 1 if n_eval == self._streak_end + 1 else 1
        self._streak_end = n_eval
        if self._streak >= MAX_FAILURES_IN_A_ROW:
            raise ValueError(f"gave up after {self._streak} failures in a row. The last: {failure}")

    def _redraw_failed(self) -> bool:
        """Put new random rows in place of the failed ones of the first population."""
        rows = self.search.rows
        box = self.search.variation
        failed = np.flatnonzero(rows.CV == FAILED)
        with interrupts_held():
            for i in failed:
                shares = np.array([random(self.search.rng) for _ in box.xl])
                rows.X[i] = box.xl + shares * (box.xu - box.xl)
                rows.CV[i] = WAITING
            self.n_redrawn += len(failed)
        return len(failed) > 0

    def _population(self) -> Rows:
        """A copy of the members that have values, with the problem's own signs."""
        rows = self.search.rows
        ready = np.flatnonzero(np.isfinite(rows.CV[: self.search.n]))
        F = rows.F[ready]
        CV = rows.CV[ready]
        F[(F == LARGEST) & (CV[:, None] > 0)] = np.nan  # what an infeasible x lacks
        return Rows(rows.X[ready], F * self.plan.problem._signs, CV)

    def result(self) -> Result:
        X, F, CV = self._population()
        counts = self.search.case_counts[1:].tolist() if self.plan.algorithm.has_cases else []
        history = self.history
        taken = self.n_snapshots[0]
        if history:
            cases = history.cases[: self.search.steps[0]]
            history = History(
                history.generations[:taken], history.X[:taken], history.F[:taken], cases
            )
        return Result(
            X=X,
            F=F,
            n_eval=self.n_eval,
            case_counts=dict(enumerate(counts, 1)),
            seed=self.plan.seed,
            history=history,
            CV=CV,
            n_failed=int(self.n_failed[0]),
            signs=self.plan.problem._signs,
            settings=self._settings(),
        )

    def _settings(self) -> dict[str, Any]:
        plan = self.plan
        return {
            "problem": plan.problem.name,
            "n_var": plan.problem.n_var,
            "n_position": getattr(plan.problem, "n_position", None),
            "pop_size": len(plan.V),
            "generations": self.generation,
            "eta_c": plan.eta_c,
            "eta_m": plan.eta_m,
            "sbx": plan.sbx,
        }
