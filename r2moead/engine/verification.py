"""Is a restored run one of this problem? No fingerprint of code can tell, but evaluating can.

Nothing here touches the run until every design has a value again. So whatever goes wrong on the
way, the checkpoint stays as it was.
"""

import warnings
from collections.abc import Iterator
from contextlib import closing
from typing import NamedTuple

import numpy as np

from .._checks import LARGEST, Floats
from .evaluation import one_by_one, outcomes
from .run import LiveRun
from .search import WAITING, Rows

TOLERANCE = 1e-10  # relative; a batch or a compiler may round in another way
PATIENCE = 5  # rounds in a row in which no failing design recovers
NOISE_ROUNDS = 8  # of evaluating all designs, in search of noise that seldom shows
NOISY = (
    "the function gives other values each time, so nothing can show that the checkpoint is of the "
    "same problem. Its designs are evaluated afresh, and the run goes on from them. If you know "
    "that nothing has changed, verify=0 resumes exactly, at no cost"
)


class Doubt(Exception):
    """Why the run cannot be taken for one of this problem."""


class Values(NamedTuple):
    f: Floats | None  # None stands for what is not known
    violation: float | None
    g: Floats | None


def verify(run: LiveRun, count: int | None) -> None:
    """Evaluate `count` of the stored designs again, or all, and raise a Doubt if they differ.

    If the function turns out to be noisy, the run gets fresh values instead.
    """
    members = list(_members(run))
    designs = [(rows.X[i], Values(rows.F[i], rows.CV[i], None)) for rows, i in members]
    witnesses = [*run.witnesses.first, *run.witnesses.infeasible] if run.witnesses else []
    designs = _spread(designs, count)
    designs += [(x, Values(None, None, g)) for x, g in _spread(witnesses, count)]
    X = np.array([x for x, _ in designs])
    stored = [values for _, values in designs]
    F = run.search.rows.F[: run.search.n]
    sizes = np.where(F < LARGEST, np.abs(F), 0).max(axis=0)

    now = _patiently(run, X)
    differing = [i for i in range(len(X)) if not _agree(stored[i], now[i], sizes)]
    if not differing:
        return
    if not _is_noisy(run, X, now, differing, sizes):
        raise Doubt(
            f"seems to hold a run of another problem: {len(differing)} of {len(X)} designs keep "
            f"giving other values, as at x = {X[differing[0]].tolist()}. So the function, its "
            "constraints or its data have changed, unless it has noise that seldom shows"
        )
    if count is not None and count < len(members):
        now = _patiently(run, np.array([rows.X[i] for rows, i in members]))
    warnings.warn(NOISY, stacklevel=4)
    for (rows, i), values in zip(members, now, strict=False):
        rows.F[i] = values.f
        rows.CV[i] = values.violation
    run.search.records.F[:] = np.inf
    run.state = None  # so that the algorithm starts anew from these


def _members(run: LiveRun) -> Iterator[tuple[Rows, int]]:
    """The population, and the children that can still enter it, as far as they have values."""
    search = run.search
    turn = int(search.steps[0] % len(search.brood.X))
    end = turn + int(search.bred[0] - search.steps[0])
    children = range(0 if run.plan.algorithm.generational else turn, end)
    for rows, numbers in [(search.rows, range(search.n)), (search.brood, children)]:
        yield from ((rows, i) for i in numbers if np.isfinite(rows.CV[i]))


def _spread(designs: list, count: int | None) -> list:
    if count is None or count >= len(designs):
        return designs
    return [designs[i] for i in np.linspace(0, len(designs) - 1, count).astype(int)]


def _patiently(run: LiveRun, X: Floats) -> list[Values]:
    """The values of every row. Each has had some before, so a failure is tried again."""
    problem = run.plan.problem
    rows = Rows(X, np.zeros((len(X), problem.n_obj)), np.full(len(X), WAITING))
    objective = run.search.objective
    if problem.constrained:  # compiled code gives only the violation
        objective = objective._replace(address=0)
    found: dict[int, Values] = {}
    failure = None
    idle_rounds = 0
    while len(found) < len(X):
        before = len(found)
        with closing(outcomes(run.plan, rows, objective, run.executor)) as results:
            for numbers, together in results:
                for i, outcome in one_by_one(problem, numbers, together):
                    if isinstance(outcome, Exception):
                        failure = outcome
                    else:
                        found[i] = Values(*outcome)
                        rows.CV[i] = 0
        idle_rounds = idle_rounds + 1 if len(found) == before else 0
        if idle_rounds == PATIENCE:
            raise Doubt(
                f"holds {len(X) - len(found)} designs at which the function now keeps failing, "
                f"with {failure}. If that is an outage, try again later; else this is another "
                "problem"
            )
    return [found[i] for i in range(len(X))]


def _is_noisy(
    run: LiveRun, X: Floats, now: list[Values], differing: list[int], sizes: Floats
) -> bool:
    """Does some design give other values again? An edit gives the same new ones each time."""

    def changes(numbers: list[int]) -> bool:
        again = _patiently(run, X[numbers])
        return not all(_agree(now[i], new, sizes) for i, new in zip(numbers, again, strict=True))

    if changes(differing):
        return True
    if len(differing) >= max(8, len(X) / 2):  # noise would not repeat itself so often
        return False
    return any(changes(list(range(len(X)))) for _ in range(NOISE_ROUNDS))


def _agree(a: Values, b: Values, sizes: Floats) -> bool:
    """In all that `a` knows."""
    if a.f is not None and not np.isclose(a.f, np.asarray(b.f), TOLERANCE, 1e-14 * sizes).all():
        return False
    if a.violation is not None and b.violation is not None:
        same_side = (a.violation > 0) == (b.violation > 0)
        if not (same_side and np.isclose(a.violation, b.violation, TOLERANCE, 1e-14)):
            return False
    if a.g is not None and b.g is not None:
        return a.g.shape == b.g.shape and np.allclose(a.g, b.g, TOLERANCE, 1e-14, equal_nan=True)
    return True
