"""DBEA's scaling: where the plane through the population's extreme points meets the axes."""

from typing import NamedTuple

import numpy as np

from ..._checks import Floats, Ints
from ..._compiled import kernel


class Corners(NamedTuple):
    """Corner sort, kept up to date. A member has 3m keys, and each key a leader: its smallest.

    The keys are f_j, the sum of the other objectives' squares, and -f_j. The first 2m leaders
    are the corners; the rest give the population's maximum.
    """

    keys: Floats  # 3m x N
    leader: Ints
    extreme: Ints  # per objective, the corner that is largest in it
    system: Floats  # scratch, m x (m + 1)
    intercepts: Floats


def new_corners(parents: Floats) -> Corners:
    n, m = parents.shape
    keys = np.zeros((3 * m, n))
    leader = np.zeros(3 * m, np.int64)
    extreme = np.zeros(m, np.int64)
    corners = Corners(keys, leader, extreme, np.zeros((m, m + 1)), np.zeros(m))
    for i in range(n):
        set_keys(corners.keys, parents, i)
    corners.leader[:] = corners.keys.argmin(axis=1)
    return corners


@kernel
def set_keys(keys: Floats, F: Floats, i: int) -> None:
    m = F.shape[1]
    for j in range(m):
        squares = 0.0
        for k in range(m):
            squares += F[i, k] ** 2 if k != j else 0.0
        keys[j, i] = F[i, j]
        keys[m + j, i] = squares
        keys[2 * m + j, i] = -F[i, j]


@kernel
def update_corners(c: Corners, F: Floats, changed: int) -> bool:
    """Take in a changed row, and say whether it was or has become a leader."""
    set_keys(c.keys, F, changed)
    matters = False
    for k in range(len(c.leader)):
        key = c.keys[k]
        leader = c.leader[k]
        if leader == changed:
            leader = 0
            for i in range(len(key)):
                if key[i] < key[leader]:
                    leader = i
        elif (key[changed], changed) < (key[leader], leader):
            leader = changed
        matters |= c.leader[k] == changed or leader == changed
        c.leader[k] = leader
    return matters


@kernel
def find_intercepts(c: Corners, F: Floats, ideal: Floats) -> None:
    """Fill `c.intercepts`. Where the plane gives no sensible one, the maximum stands in."""
    m = len(ideal)
    distinct = True
    for j in range(m):
        extreme = c.leader[0]
        for corner in c.leader[: 2 * m]:
            if F[corner, j] > F[extreme, j]:
                extreme = corner
        for k in range(j):
            distinct &= c.extreme[k] != extreme
        c.extreme[j] = extreme
        for k in range(m):
            c.system[j, k] = F[extreme, k]
        c.system[j, m] = 1.0
    solved = distinct and solve(c.system)
    for j in range(m):
        intercept = 1 / c.system[j, m]
        sensible = solved and ideal[j] < intercept < np.inf
        c.intercepts[j] = intercept if sensible else F[c.leader[2 * m + j], j]


@kernel
def solve(system: Floats) -> bool:
    """Gaussian elimination in place, since LAPACK's allocates. False if singular."""
    m = len(system)
    for j in range(m):
        pivot = j
        for i in range(j + 1, m):
            if abs(system[i, j]) > abs(system[pivot, j]):
                pivot = i
        if system[pivot, j] == 0:
            return False
        for k in range(j, m + 1):
            system[j, k], system[pivot, k] = system[pivot, k], system[j, k]
        for i in range(j + 1, m):
            factor = system[i, j] / system[j, j]
            for k in range(j, m + 1):
                system[i, k] -= factor * system[j, k]
    for j in range(m - 1, -1, -1):
        for k in range(j + 1, m):
            system[j, m] -= system[j, k] * system[k, m]
        system[j, m] /= system[j, j]
    return True
