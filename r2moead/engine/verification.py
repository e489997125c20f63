"""Is a restored run one of this problem? A problem is known by the values that it gives.

Nothing here touches the run until every design has a value again. So whatever goes wrong on the
way, the checkpoint stays as it was.
"""

import warnings
from collections.abc import Iterator
from contextlib import closing
from typing import Any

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
    "same problem. {}. If you know that nothing has changed, verify=0 resumes exactly, at no cost"
)
VIOLATION = "the violation"
Values = dict[str, float]  # all that is known of one design, by names such as "objective 2"
Designs = list[tuple[Floats, Values]]


class Doubt(Exception):
    """Why the run cannot be taken for one of this problem."""


def verify(run: LiveRun, count: int | None) -> None:
    """Evaluate `count` of the stored designs again, or all, and raise a Doubt if they differ.

    If only noise makes them differ, an unfinished run gets fresh values instead.
    """
    places = list(_members(run))
    members = [(rows.X[i], _named(rows.F[i], rows.CV[i])) for rows, i in places]
    witnesses = run.witnesses.designs if run.witnesses else []
    designs = _spread(members, count) + [(x, _named(g=g)) for x, g in _spread(witnesses, count)]
    now = _patiently(run, designs)
    differing = _differences(run, designs, now)
    if not differing:
        return
    if changed := _not_by_noise(run, now, differing):
        name = changed[0]
        raise Doubt(
            f"seems to hold a run of another problem: {name} keeps giving other values at "
            f"{len(differing[name])} of {len(now)} designs, as at x = "
            f"{now[differing[name][0]][0].tolist()}. So the function, its constraints or its data "
            "have changed, unless it has noise that seldom shows"
        )
    if run.state is not None and run.generation == run.plan.generations:
        warnings.warn(NOISY.format("The run had finished, and keeps its values"), stacklevel=6)
        return
    if count is not None and count < len(members):
        now = _patiently(run, members)
    warnings.warn(NOISY.format("The run goes on from fresh values"), stacklevel=6)
    for (rows, i), (_, values) in zip(places, now, strict=False):
        rows.F[i] = [values.get(f"objective {j + 1}", LARGEST) for j in range(rows.F.shape[1])]
        rows.CV[i] = values[VIOLATION]
    run.search.records.F[:] = np.inf
    run.state = None  # so that the algorithm starts anew from these


def _named(f: Any = (), violation: float | None = None, g: Any = ()) -> Values:
    """An objective that an infeasible design lacks is left out: it may have been down."""
    values = {f"objective {j}": value for j, value in enumerate(f, 1) if value < LARGEST}
    values |= {f"constraint {k}": value for k, value in enumerate(g, 1)}
    if len(g):
        values["the number of constraints"] = len(g)
    return values if violation is None else values | {VIOLATION: violation}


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


def _patiently(run: LiveRun, designs: Designs) -> Designs:
    """With their present values. Each has had some before, so a failure is tried again."""
    problem = run.plan.problem
    X = np.array([x for x, _ in designs])
    rows = Rows(X, np.zeros((len(X), problem.n_obj)), np.full(len(X), WAITING))
    objective = run.search.objective
    if problem.constrained:  # compiled code gives only the violation
        objective = objective._replace(address=0)
    found: dict[int, Values] = {}
    failure: object = "no objectives"
    idle_rounds = 0
    while len(found) < len(X):
        before = len(found)
        with closing(outcomes(run.plan, rows, objective, run.executor)) as results:
            for numbers, together in results:
                for i, outcome in one_by_one(problem, numbers, together):
                    if isinstance(outcome, Exception):
                        failure = outcome
                    elif _has_objectives(now := _named(*outcome), designs[i][1]):
                        found[i] = now
                        rows.CV[i] = 0
        idle_rounds = idle_rounds + 1 if len(found) == before else 0
        if idle_rounds == PATIENCE:
            raise Doubt(
                f"holds {len(X) - len(found)} designs at which the function now keeps failing, "
                f"with {failure}. If that is an outage, try again later; else this is another "
                "problem"
            )
    return [(x, found[i]) for i, x in enumerate(X)]


def _has_objectives(now: Values, before: Values) -> bool:
    return all(name in now for name in before if name.startswith("objective"))


def _differences(run: LiveRun, before: Designs, now: Designs) -> dict[str, list[int]]:
    """For each value that is not as before, the numbers of the designs at which it is not."""
    F = run.search.rows.F[: run.search.n]
    sizes = _named(np.where(F < LARGEST, np.abs(F), 0).max(axis=0))
    found: dict[str, list[int]] = {}
    for i, ((_, old), (_, new)) in enumerate(zip(before, now, strict=True)):
        for name, a in old.items():
            b = new.get(name, np.nan)
            is_close = np.isclose(a, b, TOLERANCE, 1e-14 * sizes.get(name, 1), equal_nan=True)
            if not is_close or (name == VIOLATION and (a > 0) != (b > 0)):
                found.setdefault(name, []).append(i)
    return found


def _not_by_noise(run: LiveRun, now: Designs, differing: dict[str, list[int]]) -> list[str]:
    """The differing values that then repeat themselves. Noise in one excuses no other."""
    steady = list(differing)
    designs = [now[i] for i in sorted(set().union(*differing.values()))]
    for _ in range(1 + NOISE_ROUNDS):
        noisy = set(_differences(run, designs, _patiently(run, designs)))
        if any(name.startswith("constraint") for name in noisy):
            noisy.add(VIOLATION)
        steady = [name for name in steady if name not in noisy]
        # Noise would not repeat itself so often.
        certain = [name for name in steady if len(differing[name]) >= max(8, len(now) / 2)]
        if certain or not steady:
            return certain
        designs = now
    return steady
