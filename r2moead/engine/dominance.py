"""Pareto levels, kept up to date as single solutions come and go. Level 0 is non-dominated."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._checks import Floats, Ints
from .._compiled import kernel, list_equal, padded

BETTER = 1  # a flag: better in some objective
WORSE = 2


class Comparison(NamedTuple):
    """One point against all N parents."""

    n: int  # the arrays are padded beyond it
    columns: Floats  # the parents' objectives, a parent to a column
    verdict: Ints  # per parent; BETTER alone means that the point dominates it


class Levels(NamedTuple):
    comparison: Comparison
    level: NDArray[np.int32]  # of N parents and the child; 32 bits have a quick maximum
    affected: Ints  # scratch: the rows that one solution dominates


def new_comparison(parents: Floats) -> Comparison:
    return Comparison(len(parents), padded(parents.T), padded(np.zeros(len(parents), np.int64)))


def new_levels(parents: Floats) -> Levels:
    import moocore

    ranks = moocore.pareto_rank(parents)
    level = np.append(ranks - ranks.min(), 0).astype(np.int32)
    return Levels(new_comparison(parents), level, np.zeros(len(level), np.int64))


@kernel
def compare(c: Comparison, f: Floats) -> None:
    c.verdict[:] = 0
    for j in range(0, len(f), 3):  # three objectives a pass; a repeat changes nothing
        k = min(j + 1, len(f) - 1)
        last = min(j + 2, len(f) - 1)
        x = f[j]
        y = f[k]
        z = f[last]
        X = c.columns[j]
        Y = c.columns[k]
        Z = c.columns[last]
        for i in range(len(X)):
            better = (x < X[i]) | (y < Y[i]) | (z < Z[i])
            worse = (x > X[i]) | (y > Y[i]) | (z > Z[i])
            c.verdict[i] |= BETTER * better | WORSE * worse


@kernel
def set_parent(c: Comparison, i: int, f: Floats) -> None:
    for j in range(len(f)):
        c.columns[j, i] = f[j]


@kernel
def dominates(a: Floats, b: Floats) -> bool:
    better = False
    for j in range(len(a)):
        if a[j] > b[j]:
            return False
        better |= a[j] < b[j]
    return better


@kernel
def is_dominated(F: Floats, i: int) -> bool:
    dominators = 0
    for other in range(len(F)):
        dominators += dominates(F[other], F[i])
    return dominators > 0


@kernel
def last_level(levels: Levels) -> int:
    last = levels.level[0]
    for i in range(len(levels.level)):
        last = max(last, levels.level[i])
    return last


@kernel
def level_below_dominators(levels: Levels) -> int:
    """The level of the point last compared: one below the deepest parent that dominates it."""
    c = levels.comparison
    none = np.int32(-1)
    deepest = none
    for i in range(c.n):
        level = levels.level[i]
        deepest = max(deepest, level if c.verdict[i] == WORSE else none)
    return int(deepest) + 1


@kernel
def list_dominated(levels: Levels) -> int:
    """List the parents that the point last compared dominates, best level first; count them."""
    c = levels.comparison
    level = levels.level
    affected = levels.affected
    size = list_equal(c.verdict[: c.n], BETTER, affected)
    for end in range(1, size):  # an insertion sort
        i = affected[end]
        place = end
        while place and level[affected[place - 1]] > level[i]:
            affected[place] = affected[place - 1]
            place -= 1
        affected[place] = i
    return size


@kernel
def add_child(levels: Levels, F: Floats) -> None:
    """Only solutions that the child dominates can sink, and only by one level."""
    level = levels.level
    child = len(F) - 1
    compare(levels.comparison, F[child])
    level[child] = level_below_dominators(levels)
    for place in range(list_dominated(levels)):
        i = levels.affected[place]
        sinks = level[i] == level[child]
        for j in levels.affected[:place]:
            sinks = sinks or (level[j] == level[i] and dominates(F[j], F[i]))
        level[i] += sinks


@kernel
def drop(levels: Levels, F: Floats, removed: int) -> None:
    """Give the child the row `removed`. Only solutions that that row dominated can rise."""
    c = levels.comparison
    level = levels.level
    child = len(F) - 1
    dominated_none = level[removed] == last_level(levels)
    if removed != child:
        set_parent(c, removed, F[child])
        level[removed] = level[child]
    if not dominated_none:
        if removed != child:  # else `add_child` has just compared it
            compare(c, F[removed])
        for i in levels.affected[: list_dominated(levels)]:
            compare(c, F[child if i == removed else i])
            level[i] = level_below_dominators(levels)
