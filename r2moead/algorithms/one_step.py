"""One selection by an algorithm's real code, outside the loop: for pictures, and for pymoo."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks as check
from .._checks import Floats
from .._compile import kernel
from ..problems.objective import Objective
from ..selection import select
from ..variation import new_variation
from . import dbea, moead, moeadd, mombi2
from .catalogue import PAPER_ALGORITHMS
from .search import Search, new_rows
from .steps import survive


def survivors(algorithm: str, F: ArrayLike, V: ArrayLike, *, luck: float = 0.0) -> list[int]:
    """The rows of F, N parents and then a child, that fill the next population.

    The parents stand as an initial population, so parent i belongs to vector i wherever an
    algorithm has such a notion. `luck`, from [0, 1), is DBEA's choice among the slots won.
    """
    algorithm = check.choice("algorithm", algorithm, PAPER_ALGORITHMS)
    F = check.matrix("F", F)
    V = check.directions("V", V, F.shape[1])
    n, rows = len(V), np.arange(float(len(F)))[:, None]  # each "solution" is its own row number
    ours = select(F, V, F[:-1].min(axis=0))
    if algorithm == "r2-moead":
        rows[ours.removed] = n
    elif algorithm == "moead-pbi":
        moead.survive(moead.start(F, V, 1), rows, int(ours.subspaces[n]))
    elif algorithm == "moeadd":
        moeadd.survive(moeadd.start(F, V, 1), rows)
    elif algorithm == "dbea":
        dbea.survive(dbea.start(F, V, 1), rows, check.real("luck", luck, 0, 1 - 1e-9))
    else:
        state = mombi2.start(F, V, 1)
        mombi2.update_reference_points(state, F, 0)
        mombi2.survive(state, rows, F)
    return sorted(int(row) for row in rows[:n, 0])


def bare_search(F: Floats, CV: Floats) -> Search:
    """A population that is only selected from. Each member's one variable is its row number."""
    (n, m), nothing, counter = F.shape, np.zeros(1), np.zeros(1, np.int64)
    rows = new_rows(2 * n, 1, m)
    rows.F[:n], rows.CV[:n] = F, CV
    return Search(
        n=n,
        rows=rows,
        brood=new_rows(1, 1, m),
        variation=new_variation(nothing, nothing),
        objective=Objective(0, counter, nothing),
        rng=np.zeros(4, np.uint64),
        budget=0,
        steps=counter,
        bred=counter,
        case_counts=np.zeros(6, np.int64),
        cases=np.zeros(0, np.int8),
    )


@kernel
def offer(state: Any, search: Search) -> int:
    """Let an algorithm decide on the child in row N of a bare search; give the row removed."""
    for i in range(search.n + 1):
        search.rows.X[i, 0] = i
    survive(state, search, 0)
    for i in range(search.n):
        if search.rows.X[i, 0] != i:
            return i
    return search.n
