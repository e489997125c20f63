"""What all algorithms share: the population, the children on their way in, and the clock."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._checks import Floats, Ints
from .._compiled import kernel
from .._compiled.objective import Objective
from .._compiled.random import Stream
from ..variation import Variation, cross_and_mutate

# These stand for the violation of a row that has no values.
WAITING = np.nan
FAILED = np.inf
WITNESSES = 10  # of the first population, and as many of the latest children


class Rows(NamedTuple):
    X: Floats
    F: Floats  # every objective to be minimised
    CV: Floats  # the violation of the constraints


class Search(NamedTuple):
    n: int  # the size of the population
    rows: Rows  # 2N: the population, then the child whose turn it is, then room
    brood: Rows  # children that are bred and evaluated together, and then enter one by one
    records: Rows  # row j: the feasible solution with the lowest objective j so far
    witnesses: Rows  # infeasible designs: only they can show that a constraint was loosened
    variation: Variation
    objective: Objective
    rng: Stream
    budget: int  # of steps; a step is one child
    steps: Ints  # one counter: the children that have had their turn
    bred: Ints  # one counter
    case_counts: Ints  # by case, 1 to 5; steps without a case may count under 0
    cases: NDArray[np.int8]  # of each step; empty unless a history is kept


def new_rows(size: int, n_var: int, n_obj: int) -> Rows:
    return Rows(np.zeros((size, n_var)), np.zeros((size, n_obj)), np.zeros(size))


@kernel
def make_child(search: Search, first: int, second: int, row: int) -> None:
    """Breed two members of the population into a row of the brood."""
    X = search.rows.X
    child = search.brood.X[row : row + 1]
    cross_and_mutate(X[first], X[second], child, search.variation, search.rng)


@kernel
def copy_solution(source: Rows, i: int, target: Rows, j: int) -> None:
    for k in range(source.X.shape[1]):
        target.X[j, k] = source.X[i, k]
    for k in range(source.F.shape[1]):
        target.F[j, k] = source.F[i, k]
    target.CV[j] = source.CV[i]


def new_records(n_var: int, n_obj: int) -> Rows:
    return Rows(np.zeros((n_obj, n_var)), np.full((n_obj, n_obj), np.inf), np.zeros(n_obj))


@kernel
def keep_records(search: Search, i: int) -> None:
    """For the warning of error codes, and for a resume. The algorithm may drop this solution."""
    rows = search.rows
    records = search.records
    for j in range(len(records.F)):
        if rows.F[i, j] < records.F[j, j] and rows.CV[i] == 0:
            copy_solution(rows, i, records, j)
    if rows.CV[i] > 0:
        copy_solution(rows, i, search.witnesses, WITNESSES + search.steps[0] % WITNESSES)
