"""What `check` compares with: for each exercise an answer, and the mistakes that it can name."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from .._checks import Floats
from ..study.statistics import holm


class Exercise(NamedTuple):
    example: Callable[[Generator], tuple[Any, ...]]  # draws arguments
    answer: Callable[..., Any]
    mistakes: dict[str, Callable[..., Any]]  # by the hint that each gets


def _points(rng: Generator, rows: int = 4, top: int = 5) -> Floats:
    return rng.integers(0, top, (rows, 2)).astype(float)


def _distances(A: Floats, B: Floats) -> Floats:
    return np.linalg.norm(A[:, None] - B, axis=2)


def _idle(utilities: Floats) -> list[int]:
    return sorted(set(range(len(utilities))) - set(utilities.argmin(axis=0)))


def _case(moved: bool, crowding: Floats, has_company: Callable[..., Any] = np.any) -> int:
    return 5 if not moved else (1 if len(crowding) == 1 else 3) + (not has_company(crowding > 1))


def _shortfalls(F: Floats, front: Floats, sign: int = 1) -> Floats:
    return np.linalg.norm(np.maximum(sign * (F[:, None] - front), 0), axis=2)


def _ranks(means: Floats, axis: int) -> Any:
    return 1 + means.argsort(axis=axis).argsort(axis=axis)


def _holm_in_part(p: Floats) -> Floats:
    return np.minimum(p * (len(p) + 1 - _ranks(p, 0)), 1)


def _closest(Y: Floats) -> list[int]:
    gaps = _distances(Y, Y) + np.diag(np.full(len(Y), np.inf))
    return sorted(int(i) for i in np.unravel_index(gaps.argmin(), gaps.shape))


EXERCISES = {
    "share_on_front": Exercise(
        lambda rng: (rng.uniform(0.4, 0.9, (4, 3)).round(1), 0.15),
        lambda F, margin: np.mean(np.linalg.norm(F, axis=1) < 1 + margin),
        {
            "that is a count, and a share is asked for": lambda F, margin: np.sum(
                np.linalg.norm(F, axis=1) < 1 + margin
            )
        },
    ),
    "count_dominators": Exercise(
        lambda rng: (_points(rng), _points(rng)[0]),
        lambda F, q: np.sum((q >= F).all(axis=1) & (q > F).any(axis=1)),
        {
            "does a solution dominate its own twin?": lambda F, q: np.sum((q >= F).all(axis=1)),
            "it misses those that tie in one objective": lambda F, q: np.sum((q > F).all(axis=1)),
        },
    ),
    "find_lowest": Exercise(
        lambda rng: (rng.permutation(12).reshape(4, 3),),
        _idle,
        {"remember that a utility is a cost": lambda table: _idle(-table)},
    ),
    "count_crowding": Exercise(
        lambda rng: (rng.integers(0, 4, 5),),
        lambda home: np.bincount(home)[home],
        {
            "that is a number for each subspace, not for each solution": np.bincount,
            "a solution counts itself too": lambda home: np.bincount(home)[home] - 1,
        },
    ),
    "name_the_case": Exercise(
        lambda rng: (bool(rng.random() < 0.85), rng.integers(1, 3, rng.integers(1, 4))),
        _case,
        {"how many members of L need company?": lambda *a: _case(a[0], a[1], np.all)},
    ),
    "longest_wait": Exercise(
        lambda rng: (rng.choice([3, 4, 5, 5, 5, 5], 8),),
        lambda cases: np.diff([-1, *np.flatnonzero(cases != 5), len(cases)]).max() - 1,
        {
            "it counts all steps of Case 5, in a row or not": lambda cases: np.sum(cases == 5),
            "it forgets a stretch that lasts to the end": lambda cases: (
                np.diff([-1, *np.flatnonzero(cases != 5)]).max(initial=1) - 1
            ),
        },
    ),
    "slots_taken": Exercise(
        lambda rng: (*rng.integers(1, 6, (2, 5)), 2),
        lambda child, holders, limit: np.flatnonzero(child < holders)[:limit],
        {
            "it ignores the limit": lambda child, holders, limit: np.flatnonzero(child < holders),
            "who keeps a slot on a tie?": lambda child, holders, limit: np.flatnonzero(
                child <= holders
            )[:limit],
        },
    ),
    "igd_plus": Exercise(
        lambda rng: (_points(rng, 2), _points(rng, 3)),
        lambda F, front: _shortfalls(F, front).min(axis=0).mean(),
        {
            "that is the plain IGD": lambda F, front: _distances(F, front).min(axis=0).mean(),
            "over which of the two sets should the mean run?": lambda F, front: (
                _shortfalls(F, front).min(axis=1).mean()
            ),
            "it counts where a solution is better": lambda F, front: (
                _shortfalls(F, front, -1).min(axis=0).mean()
            ),
        },
    ),
    "mean_ranks": Exercise(
        lambda rng: (rng.permutation(6).reshape(2, 3),),
        lambda means: _ranks(means, 1).mean(axis=0),
        {
            "ranks start at 1": lambda means: _ranks(means, 1).mean(axis=0) - 1,
            "argsort says who has each place, not which place each has": lambda means: (
                1 + means.argsort(axis=1).mean(axis=0)
            ),
        },
    ),
    "adjust_by_holm": Exercise(
        lambda rng: (rng.choice(np.arange(1, 50), 3, replace=False) / 100,),
        holm,
        {
            "not all are multiplied by the same number": lambda p: np.minimum(p * len(p), 1),
            "a larger p-value must not end up below a smaller one": _holm_in_part,
        },
    ),
    "overall_effect": Exercise(
        lambda rng: (rng.choice([0.25, 0.5, 1, 2, 4], 3),),
        lambda ratios: np.exp(np.log(ratios).mean()),
        {"half on one instance and double on another should cancel": np.mean},
    ),
    "violation": Exercise(
        lambda rng: (rng.integers(-3, 4, 3),),
        lambda g: np.maximum(g, 0).sum(),
        {
            "slack in one constraint cannot make up for another": lambda g: max(g.sum(), 0),
            "a constraint that is met should add nothing": lambda g: np.abs(g).sum(),
        },
    ),
    "closest_pair": Exercise(
        lambda rng: (rng.random((4, 2)).round(3),),
        _closest,
        {"every point is closest to itself": lambda Y: [0, 0]},
    ),
}
