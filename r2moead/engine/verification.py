"""Is a stored run one of this problem and this rule? Some of its work is repeated, to see."""

import time
from contextlib import closing

import numpy as np

from .._checks import LARGEST, Floats, Ints
from .evaluation import outcomes
from .run import LiveRun
from .search import Rows, new_rows

TOLERANCE = 1e-5  # of a value's spread: a batch or a compiler may round in another way
TRIES = 10  # of a design that fails, if failures are skipped
REPEAT_MINUTES = 5


class Doubt(Exception):
    """Why the stored run cannot be taken for this one."""


def evenly(length: int, count: int | None) -> Ints:
    """The numbers of so many items, from end to end; by default of all."""
    count = length if count is None else min(count, length)
    return np.linspace(0, length - 1, count).astype(int)


def repeat_designs(run: LiveRun, count: int | None) -> None:
    """Evaluate `count` of a restored run's designs again, or all."""
    stored = _designs(run)
    tried = evenly(len(stored.X), count)
    now = new_rows(len(stored.X), run.plan.problem.n_var, run.plan.problem.n_obj)
    now.X[:] = stored.X
    now.CV[tried] = np.nan  # so they wait for their values
    for _ in range(TRIES):
        failure = None
        with closing(outcomes(run.plan, now, run.search.objective, run.executor)) as found:
            for i, outcome in found:
                if isinstance(outcome, Exception):
                    failure = outcome
                else:
                    now.F[i], now.CV[i] = outcome
    if failure:
        raise Doubt(f"holds designs at which the function now fails, with {failure}")
    _require_same_values(stored, now, tried)


def repeat_run(run: LiveRun, stored: Rows, steps: int) -> None:
    """Carry a new run to where the stored one was. That also rebuilds a rule's memory."""
    deadline = time.monotonic() + 60 * REPEAT_MINUTES
    with closing(run.moves(steps)) as moves:
        for _ in moves:
            if time.monotonic() > deadline:
                raise Doubt(
                    "can only be checked by repeating its whole run, as its rule has a memory or "
                    f"its format is old. That takes over {REPEAT_MINUTES} minutes"
                )
    members = np.arange(run.search.n)
    if not np.allclose(run.search.rows.X[members], stored.X[members], rtol=1e-9, atol=0):
        raise Doubt("holds a run of another rule or another problem: repeated, it ends otherwise")
    _require_same_values(stored, run.search.rows, members)


def _designs(run: LiveRun) -> Rows:
    """The members, the children that can still enter, and the witnesses, if they have values."""
    search = run.search
    turn = int(search.steps[0] % len(search.brood.X))
    end = turn + int(search.bred[0] - search.steps[0])
    children = slice(0 if run.plan.algorithm.generational else turn, end)
    witnesses = search.witnesses.CV > 0
    X, F, CV = (
        np.concatenate([rows[: search.n], brood[children], others[witnesses]])
        for rows, brood, others in zip(search.rows, search.brood, search.witnesses, strict=True)
    )
    ready = np.isfinite(CV)
    return Rows(X[ready], F[ready], CV[ready])


def _require_same_values(stored: Rows, now: Rows, tried: Ints) -> None:
    names = [f"objective {j + 1}" for j in range(stored.F.shape[1])] + ["the violation"]
    for name, old, new in zip(names, [*stored.F.T, stored.CV], [*now.F.T, now.CV], strict=True):
        is_known = old < LARGEST  # an infeasible design may lack its objectives
        is_same = np.isclose(new, old, rtol=1e-13, atol=TOLERANCE * _spread(old[is_known]))
        if name == "the violation":
            is_same &= (new > 0) == (old > 0)
        for i in tried[(is_known & ~is_same)[tried]]:
            raise Doubt(
                f"holds a run of another problem, or of a noisy one: at x = {stored.X[i].tolist()}"
                f", {name} has changed by {abs(new[i] - old[i]):.3g}"
            )


def _spread(values: Floats) -> float:
    """Between the quartiles, so that one huge penalty hides no edit."""
    return float(np.ptp(np.percentile(np.unique(values), [25, 75]))) if len(values) else 0.0
