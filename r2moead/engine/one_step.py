"""One selection by an algorithm's real code, for a caller that has a loop of its own."""

from typing import Any

import numpy as np

from .._checks import Floats
from .._compiled import kernel
from .._compiled.objective import Objective
from ..variation import new_variation
from .loop import survive
from .search import Search, new_records, new_rows


def bare_search(F: Floats, CV: Floats) -> Search:
    """A population that is only selected from. Each member's one variable is its row number."""
    (n, m) = F.shape
    nothing = np.zeros(1)
    counter = np.zeros(1, np.int64)
    rows = new_rows(2 * n, 1, m)
    rows.F[:n] = F
    rows.CV[:n] = CV
    return Search(
        n=n,
        rows=rows,
        brood=new_rows(1, 1, m),
        records=new_records(1, m),
        witnesses=new_rows(0, 1, m),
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
