"""The answers to the book's exercises, and the mistakes that `check` can name.

Students install the package, so it holds none of this code: only the numbers that it gives on each
trial. After an edit, record those again with `python tools/record_trials.py`.
"""

import gzip
import json
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy.spatial.distance import cdist
from scipy.stats import rankdata

from r2moead._checks import Floats
from r2moead.book.exercises import RECORDED, Exercise, trials_of
from r2moead.study.statistics import holm


def _size(rng: Generator, least: int = 1) -> int:
    """Mostly small, so that it can be worked by hand, and now and then large."""
    return least + int(rng.integers(rng.choice([3, 6, 24])))


def _grid(rng: Generator, *shape: int) -> Floats:
    """Few values, so that ties are common; in any unit, and some below zero."""
    return rng.integers(-1, rng.choice([2, 5, 40]), shape) * rng.choice([1, 1, 1, 0.125, 2**-16])


def _distinct(rng: Generator, rows: int, columns: int) -> Floats:
    return (1 + rng.permutation(rows * columns).reshape(rows, columns)) * rng.choice([1, 2**-12])


def _near_a_sphere(rng: Generator) -> tuple[Floats, float]:
    m = 2 + _size(rng, 0) % 5
    margin = rng.choice([0, 0.03125, 0.25, 0.5])
    F = rng.random((_size(rng), m)) + 0.1
    F = (F * rng.uniform(0.7, 1.7, (len(F), 1)) / np.linalg.norm(F, axis=1)[:, None]).round(3)
    if rng.random() < 0.2:
        F[0] = (1 + margin) * np.eye(m)[0]  # just on the line
    return F, margin


def _two_sets(rng: Generator) -> tuple[Floats, Floats]:
    both = _grid(rng, _size(rng, 2), 2 + _size(rng, 0) % 5)
    split = rng.integers(1, len(both))
    return both[:split], both[split:]


def _set_and_point(rng: Generator) -> tuple[Floats, Floats]:
    F, others = _two_sets(rng)
    return F, others.max(axis=0) if rng.random() < 0.8 else F[0].copy()


def _cases(rng: Generator) -> tuple[Any]:
    size = _size(rng, 0)
    return (np.where(rng.random(size) < rng.random(), 5, rng.integers(1, 5, size)),)


def _idle(utilities: Floats) -> list[int]:
    return sorted(set(range(len(utilities))) - set(utilities.argmin(axis=0)))


def _case(moved: bool, crowding: Floats, has_company: Callable[..., Any] = np.any) -> int:
    return 5 if not moved else (1 if len(crowding) == 1 else 3) + (not has_company(crowding > 1))


def _shortfalls(F: Floats, front: Floats, sign: int = 1) -> Floats:
    return np.linalg.norm(np.maximum(sign * (F[:, None] - front), 0), axis=2)


def _holm_in_part(p: Floats) -> Floats:
    return np.minimum(p * (len(p) - p.argsort().argsort()), 1)


def _points(rng: Generator) -> tuple[Floats]:
    return (rng.random((_size(rng, 2), _size(rng, 2))).round(6) * rng.choice([1, 1000]),)


def _gaps(Y: Floats) -> Floats:
    return cdist(Y, Y) + np.diag(np.full(len(Y), np.inf))


EXERCISES = {
    "share_on_front": Exercise(
        _near_a_sphere,
        lambda F, margin: np.mean(np.linalg.norm(F, axis=1) < 1 + margin),
        {
            "that is a count, and a share is asked for": lambda F, margin: np.sum(
                np.linalg.norm(F, axis=1) < 1 + margin
            )
        },
    ),
    "count_dominators": Exercise(
        _set_and_point,
        lambda F, q: np.sum((q >= F).all(axis=1) & (q > F).any(axis=1)),
        {
            "does a solution dominate its own twin?": lambda F, q: np.sum((q >= F).all(axis=1)),
            "it misses those that tie in one objective": lambda F, q: np.sum((q > F).all(axis=1)),
        },
    ),
    "find_lowest": Exercise(
        lambda rng: (_distinct(rng, _size(rng), _size(rng)),),
        _idle,
        {
            "remember that a utility is a cost": lambda table: _idle(-table),
            "give the numbers of those rows, not their entries": lambda table: table[_idle(table)],
            "those rows win a vector. Which are left?": lambda t: np.unique(t.argmin(axis=0)),
            "a vector's winner is found down its column, not along a row": lambda table: sorted(
                set(range(len(table))) - set(table.argmin(axis=1))
            ),
        },
    ),
    "count_crowding": Exercise(
        lambda rng: (rng.integers(0, _size(rng), _size(rng)),),
        lambda home: np.bincount(home)[home],
        {
            "that is a number for each subspace, not for each solution": np.bincount,
            "a solution counts itself too": lambda home: np.bincount(home)[home] - 1,
        },
    ),
    "name_the_case": Exercise(
        lambda rng: (bool(rng.random() < 0.85), rng.geometric(0.6, _size(rng))),
        _case,
        {"how many members of L need company?": lambda *a: _case(a[0], a[1], np.all)},
    ),
    "longest_wait": Exercise(
        _cases,
        lambda cases: np.diff([-1, *np.flatnonzero(cases != 5), len(cases)]).max() - 1,
        {
            "it counts all steps of Case 5, in a row or not": lambda cases: np.sum(cases == 5),
            "it forgets a stretch that lasts to the end": lambda cases: (
                np.diff([-1, *np.flatnonzero(cases != 5)]).max(initial=1) - 1
            ),
        },
    ),
    "slots_taken": Exercise(
        lambda rng: (*_grid(rng, 2, _size(rng)), _size(rng, 0)),
        lambda child, holders, limit: np.flatnonzero(child < holders)[:limit],
        {
            "it ignores the limit": lambda child, holders, limit: np.flatnonzero(child < holders),
            "who keeps a slot on a tie?": lambda child, holders, limit: np.flatnonzero(
                child <= holders
            )[:limit],
        },
    ),
    "igd_plus": Exercise(
        _two_sets,
        lambda F, front: _shortfalls(F, front).min(axis=0).mean(),
        {
            "that is the plain IGD": lambda F, front: cdist(F, front).min(axis=0).mean(),
            "over which of the two sets should the mean run?": lambda F, front: (
                _shortfalls(F, front).min(axis=1).mean()
            ),
            "it counts where a solution is better": lambda F, front: (
                _shortfalls(F, front, -1).min(axis=0).mean()
            ),
        },
    ),
    "mean_ranks": Exercise(
        lambda rng: (_distinct(rng, _size(rng), _size(rng, 2)),),
        lambda means: rankdata(means, axis=1).mean(axis=0),
        {
            "ranks start at 1": lambda means: rankdata(means, axis=1).mean(axis=0) - 1,
            "argsort says who has each place, not which place each has": lambda means: (
                1 + means.argsort(axis=1).mean(axis=0)
            ),
        },
    ),
    "adjust_by_holm": Exercise(
        lambda rng: (rng.integers(1, 21, _size(rng)) / rng.choice([20, 100, 10_000]),),
        holm,
        {
            "not all are multiplied by the same number": lambda p: np.minimum(p * len(p), 1),
            "a larger p-value must not end up below a smaller one": _holm_in_part,
        },
    ),
    "overall_effect": Exercise(
        lambda rng: (rng.choice([0.01, 0.25, 0.5, 0.9, 1, 2, 3, 500], _size(rng)),),
        lambda ratios: np.exp(np.log(ratios).mean()),
        {"half on one instance and double on another should cancel": np.mean},
    ),
    "violation": Exercise(
        lambda rng: (_grid(rng, _size(rng)) * rng.choice([-1, 1]),),
        lambda g: np.maximum(g, 0).sum(),
        {
            "slack in one constraint cannot make up for another": lambda g: max(g.sum(), 0),
            "a constraint that is met should add nothing": lambda g: np.abs(g).sum(),
        },
    ),
    "widest_gap": Exercise(
        _points,
        lambda Y: _gaps(Y).min(axis=1).max(),
        {
            "every point is closest to itself": lambda Y: 0,
            "that is the distance between the two furthest rows": lambda Y: cdist(Y, Y).max(),
        },
    ),
}


def recorded(exercise: Exercise) -> dict[str, Any]:
    arguments, right, mistakes = trials_of(exercise)
    return {
        "arguments": [[_stored(argument) for argument in trial] for trial in arguments],
        "right": [np.asarray(result).tolist() for result in right],
        "mistakes": {
            hint: [np.asarray(result).tolist() for result in results]
            for hint, results in mistakes.items()
        },
    }


def _stored(argument: Any) -> Any:
    """An array keeps its type, which an empty list could not show."""
    if isinstance(argument, np.ndarray):
        return {"array": argument.tolist(), "dtype": argument.dtype.name}
    return np.asarray(argument).item()


if __name__ == "__main__":
    text = json.dumps({name: recorded(exercise) for name, exercise in EXERCISES.items()})
    RECORDED.write_bytes(gzip.compress(text.encode(), mtime=0))
