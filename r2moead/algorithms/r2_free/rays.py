"""Each solution's worth and nearest neighbour, kept up to date as single solutions come and go.

A step then costs O(N m), where working them out afresh would cost O(N^2 m).
"""

from typing import NamedTuple

import numpy as np

from ..._checks import Floats, Ints
from ..._compiled import first_smallest, kernel, larger
from ...scalarize import FLOOR

# Each objective also bears this share of their mean. Without it, a solution that is a hair better
# in one objective and hopeless in the rest is never dominated, and stays for ever.
TILT = 0.002
FARTHEST = 1e100  # so that squares stay finite


class Rays(NamedTuple):
    F: Floats  # N + 1 rows; the last is the child's
    ideal: Floats
    ranges: Floats
    Y: Floats  # a column per solution: scaled, and seen from the ideal point
    tilted: Floats
    reciprocals: Floats  # of `tilted`
    worth: Floats
    runner_up: Ints  # on each solution's own ray
    gap: Floats  # the squared distance to the nearest
    nearest: Ints
    absent: Floats  # infinity for those set aside, and for an empty child's row; else 0
    scratch: Floats  # per solution
    tilt: Floats  # one number
    cap: float  # on the mean that the tilt is a share of


def new_rays(F: Floats, cap: float) -> Rays:
    size, m = F.shape
    (ideal, ranges) = np.zeros((2, m))
    (Y, tilted, reciprocals) = np.zeros((3, m, size))
    worth, gap, absent, scratch = np.zeros((4, size))
    runner_up, nearest = np.zeros((2, size), np.int64)
    per_solution = Y, tilted, reciprocals, worth, runner_up, gap, nearest, absent, scratch
    return Rays(F, ideal, ranges, *per_solution, tilt=np.array([TILT]), cap=cap)


@kernel
def place(r: Rays, i: int) -> None:
    m = len(r.ideal)
    total = 0.0
    for j in range(m):
        r.Y[j, i] = min((r.F[i, j] - r.ideal[j]) / r.ranges[j], FARTHEST)
        total += r.Y[j, i]
    total = min(total, r.cap * m)
    for j in range(m):
        r.tilted[j, i] = r.Y[j, i] + r.tilt[0] * total / m
        r.reciprocals[j, i] = 1 / max(r.tilted[j, i], FLOOR)
    r.absent[i] = 0.0


@kernel
def find_runner_up(r: Rays, i: int) -> None:
    """Another solution y trails x, on x's ray, by the largest (y_j - x_j) / x_j."""
    trails = r.scratch
    for other in range(len(trails)):
        trails[other] = np.inf if r.absent[other] else -np.inf
    for j in range(len(r.ideal)):
        x = r.tilted[j, i]
        reciprocal = r.reciprocals[j, i]
        y = r.tilted[j]
        for other in range(len(trails)):
            trails[other] = larger(trails[other], (y[other] - x) * reciprocal)
    trails[i] = np.inf
    r.runner_up[i] = first_smallest(trails)
    r.worth[i] = trails[r.runner_up[i]]


@kernel
def find_nearest(r: Rays, i: int) -> None:
    squares = r.scratch
    for other in range(len(squares)):
        squares[other] = r.absent[other]
    for j in range(len(r.ideal)):
        x = r.Y[j, i]
        y = r.Y[j]
        for other in range(len(squares)):
            squares[other] += (y[other] - x) * (y[other] - x)
    squares[i] = np.inf
    r.nearest[i] = first_smallest(squares)
    r.gap[i] = squares[r.nearest[i]]


@kernel
def measure_all(r: Rays) -> None:
    """The parents, afresh."""
    n = len(r.F) - 1
    for i in range(n):
        place(r, i)
    r.absent[n] = np.inf
    for i in range(n):
        find_runner_up(r, i)
        find_nearest(r, i)


@kernel
def add_child(r: Rays) -> None:
    child = len(r.F) - 1
    place(r, child)
    find_runner_up(r, child)
    find_nearest(r, child)
    for i in range(child):  # the scratch now holds its distances
        if r.scratch[i] < r.gap[i]:
            r.gap[i] = r.scratch[i]
            r.nearest[i] = child
    trails = r.scratch
    trails[:] = -np.inf
    for j in range(len(r.ideal)):
        y = r.tilted[j, child]
        x = r.tilted[j]
        reciprocal = r.reciprocals[j]
        for i in range(child):
            trails[i] = larger(trails[i], (y - x[i]) * reciprocal[i])
    for i in range(child):
        if trails[i] < r.worth[i]:
            r.worth[i] = trails[i]
            r.runner_up[i] = child


@kernel
def drop(r: Rays, removed: int) -> None:
    """The child has taken the row `removed` of F. Only those that looked there are redone."""
    child = len(r.F) - 1
    place(r, removed)
    r.absent[child] = np.inf
    r.worth[removed] = r.worth[child]
    r.runner_up[removed] = r.runner_up[child]
    r.gap[removed] = r.gap[child]
    r.nearest[removed] = r.nearest[child]
    for i in range(child):
        if r.runner_up[i] == removed:
            find_runner_up(r, i)
        elif r.runner_up[i] == child:
            r.runner_up[i] = removed
        if r.nearest[i] == removed:
            find_nearest(r, i)
        elif r.nearest[i] == child:
            r.nearest[i] = removed


@kernel
def set_aside(r: Rays, removed: int) -> None:
    """Leave a parent out of the others' worths, until the next `measure_all`."""
    r.absent[removed] = r.worth[removed] = np.inf
    for i in range(len(r.F) - 1):
        if r.runner_up[i] == removed and not r.absent[i]:
            find_runner_up(r, i)
