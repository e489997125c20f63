"""Algorithm 3: each solution belongs to the subspace of the vector at the smallest angle.

See Also
--------
r2moead.select : Gives each solution's subspace, and removes one from the most crowded.

References
----------
Li, Liu, Huang and Shi (2018), doi:10.1155/2018/1435463, Sections 2.3 and 3.3.
"""

from typing import NamedTuple

import numpy as np

from ._checks import Floats, Ints
from ._compiled import first_largest, kernel
from .scalarize import distances, project
from .vectors import per_vector, unit_columns


class Partition(NamedTuple):
    """N parents and a child, and what is remembered about them from step to step."""

    F: Floats  # N + 1 rows; the last is the child's
    ideal: Floats
    U: Floats  # unit vectors as columns, padded with repeats of the last
    theta: float
    shrink: Floats  # multiplies each objective; all ones in the paper
    subspace: Ints  # of each solution
    pbi: Floats  # of each solution, on its own subspace's vector
    counts: Ints  # of each subspace
    y: Floats  # scratch, one number per objective
    per_vector: Floats  # scratch


def new_partition(F: Floats, V: Floats, ideal: Floats, theta: float) -> Partition:
    """A partition that works on F itself, with nobody assigned yet."""
    n, m = V.shape
    return Partition(
        F=F[: n + 1],
        ideal=ideal,
        U=unit_columns(V),
        theta=theta,
        shrink=np.ones(m),
        subspace=np.zeros(n + 1, np.int64),
        pbi=np.zeros(n + 1),
        counts=np.zeros(n, np.int64),
        y=np.zeros(m),
        per_vector=per_vector(n),
    )


@kernel
def lower_ideal(ideal: Floats, f: Floats) -> bool:
    """Move the ideal point down to f wherever f is lower, and say whether it moved."""
    moved = False
    for j in range(len(f)):
        if f[j] < ideal[j]:
            ideal[j] = f[j]
            moved = True
    return moved


@kernel
def translate(p: Partition, i: int) -> None:
    """Put solution i, as seen from the ideal point, into `p.y`."""
    for j in range(len(p.y)):
        p.y[j] = (p.F[i, j] - p.ideal[j]) * p.shrink[j]


@kernel
def measure(p: Partition, i: int) -> None:
    translate(p, i)
    d1, d2 = distances(p.y, p.U, p.subspace[i])
    p.pbi[i] = d1 + p.theta * d2


@kernel
def measure_parents(p: Partition) -> None:
    """New PBI values, with everyone left in the subspace that they had."""
    for i in range(len(p.F) - 1):
        measure(p, i)


@kernel
def assign(p: Partition, i: int) -> None:
    """The smallest angle has the longest projection; a tie goes to the lowest index."""
    translate(p, i)
    project(p.y, p.U, p.per_vector)
    nearest = first_largest(p.per_vector)
    p.subspace[i] = nearest
    p.counts[nearest] += 1
    measure(p, i)


@kernel
def assign_first(p: Partition, n_solutions: int) -> None:
    p.counts[:] = 0
    for i in range(n_solutions):
        assign(p, i)


@kernel
def crowding(p: Partition, i: int) -> int:
    """The number of solutions in the subspace of solution i."""
    subspace = np.uint64(p.subspace[i])  # unsigned, which spares a test for a negative index
    return p.counts[subspace]


@kernel
def copy_row(A: Floats, source: int, target: int) -> None:
    for j in range(A.shape[1]):
        A[target, j] = A[source, j]


@kernel
def remove(p: Partition, i: int) -> None:
    """Drop solution i. The child takes its row."""
    child = len(p.F) - 1
    p.counts[p.subspace[i]] -= 1
    p.subspace[i] = p.subspace[child]
    p.pbi[i] = p.pbi[child]
    copy_row(p.F, child, i)
