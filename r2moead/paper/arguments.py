"""Claims A1-A4 need no study: they are decided on toys and on seeded random sets."""

from __future__ import annotations

import time
from collections.abc import Iterator
from functools import cache

import moocore
import numpy as np

from .._checks import Floats
from .._compiled import kernel
from ..algorithms import PAPER_ALGORITHMS, label
from ..indicators import r2
from ..selection import select
from ..subspaces import Partition, assign, assign_first, new_partition, remove
from ..vectors import reference_vectors, unit
from .one_step import survivors
from .rules import Checks
from .toys import TOYS

TRIALS = 1000


def random_sets() -> Iterator[tuple[Floats, Floats]]:
    """Parents and a child, with their vectors, in two, three and five objectives."""
    rng = np.random.default_rng(1)
    shapes = [reference_vectors(m, layers=layers) for m, layers in [(2, 4), (3, 3), (5, 2)]]
    for trial in range(TRIALS):
        V = shapes[trial % 3]
        yield rng.random((len(V) + 1, V.shape[1])), V


@cache
def lone_members() -> Checks:
    toy = TOYS["1b"].decide()
    by_r2_alone = len(toy.lowest) == 1 and toy.counts[toy.subspaces[toy.lowest[0]]] == 1
    decisions = [select(F, V, F[:-1].min(axis=0)) for F, V in random_sets()]
    emptied = sum(d.counts[d.subspaces[d.removed]] == 1 for d in decisions)
    return [
        (
            bool(by_r2_alone),
            f"R2 alone {'empties one' if by_r2_alone else 'does not'} in Figure 1(b)",
        ),
        (not emptied, f"the hybrid rule does in {emptied} of {TRIALS:,} sets"),
    ]


@cache
def assigning_the_child_alone() -> Checks:
    rng = np.random.default_rng(2)
    V = reference_vectors(3, layers=4)
    n = len(V)
    differing = 0
    kept = new_partition(rng.random((n + 1, 3)), V, np.zeros(3), 5.0)
    assign_first(kept, n)
    for _ in range(TRIALS):
        kept.F[n] = rng.random(3)
        assign(kept, n)
        differing += (kept.subspace != (unit(kept.F) @ unit(V).T).argmax(axis=1)).any()
        remove(kept, int(rng.integers(n + 1)))
    return [(not differing, f"they differ in {differing} of {TRIALS:,} steps")]


@kernel
def _assign_often(p: Partition, first: int, times: int) -> None:
    for _ in range(times):
        for i in range(first, len(p.F)):
            assign(p, i)


@cache  # so that a cell shows the same times when it is run again
def assignment_seconds(n_obj: int = 10) -> dict[str, float]:
    """Time one step's assigning to subspaces, with and without the paper's shortcut.

    Parameters
    ----------
    n_obj : int
        The number of objectives. The population has the paper's size.

    Returns
    -------
    dict of str to float
        Seconds on this machine, for "everyone" and for "the child alone".
    """
    V = reference_vectors(n_obj)
    seconds = {}
    p = new_partition(np.random.default_rng(1).random((len(V) + 1, n_obj)), V, np.zeros(n_obj), 5.0)
    _assign_often(p, 0, 1)  # compiles
    for name, first, times in [("everyone", 0, 200), ("the child alone", len(V), 50_000)]:
        began = time.perf_counter()
        _assign_often(p, first, times)
        seconds[name] = (time.perf_counter() - began) / times
    return seconds


@cache
def rivals_lose_a_subspace() -> Checks:
    toy = TOYS["rivals"]
    checks = []
    subspaces = toy.decide().subspaces
    for algorithm in PAPER_ALGORITHMS:
        lost = len(set(subspaces)) - len(set(subspaces[survivors(algorithm, toy.F, toy.V)]))
        should_lose = algorithm in ("mombi2", "moead-pbi", "dbea")
        checks.append((bool(lost) == should_lose, f"{label(algorithm)} loses {lost}"))
    return checks


@cache
def monotonic_and_cheap() -> Checks:
    rng = np.random.default_rng(3)
    raised = 0
    for F, V in random_sets():
        improved = F * rng.random(F.shape) ** 0.1
        ideal = np.zeros(F.shape[1])
        raised += r2(improved, V, ideal) > r2(F, V, ideal)
    boxes = [hypervolume_work(unit(rng.random((15, m))))[1] for m in (3, 10)]
    growth = boxes[1] / boxes[0]
    of_r2 = len(reference_vectors(10)) / len(reference_vectors(3))
    return [
        (not raised, f"R2 rose in {raised} of {TRIALS:,} improvements"),
        (
            growth > of_r2,
            f"from m = 3 to 10, boxes grow {growth:.0f}-fold and vectors {of_r2:.0f}-fold",
        ),
    ]


def hypervolume_work(F: Floats) -> tuple[float, int]:
    """The exact volume that F dominates below (1, ..., 1), and the work that it took.

    Each point adds its own box, less the part of it that the later points dominate.

    Parameters
    ----------
    F : ndarray, shape (n, n_obj)
        Points with no objective above 1.

    Returns
    -------
    volume : float
    boxes : int
        The number of boxes that were added or taken away.

    Examples
    --------
    >>> hypervolume_work(np.array([[0.0, 0.5], [0.5, 0.0]]))
    (0.75, 3)
    """
    volume = 0.0
    boxes = len(F)
    F = F[np.argsort(-F[:, -1], kind="stable")]
    for i, point in enumerate(F):
        volume += float(np.prod(1 - point))
        if i + 1 < len(F):
            overlap, more = hypervolume_work(
                moocore.filter_dominated(np.maximum(F[i + 1 :], point))
            )
            volume = volume - overlap
            boxes = boxes + more
    return volume, boxes
