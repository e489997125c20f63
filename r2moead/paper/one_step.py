"""What each of the paper's five algorithms keeps of one scene, by its real code."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks as check
from ..algorithms import moead, moeadd, mombi2
from ..algorithms.catalogue import PAPER_ALGORITHMS
from ..algorithms.dbea import step as dbea
from ..selection import select


def survivors(algorithm: str, F: ArrayLike, V: ArrayLike) -> list[int]:
    """Who is left after one selection step of any of the paper's five algorithms.

    The parents stand as an initial population, so parent i belongs to vector i wherever an
    algorithm has such a notion. Of several slots that the child wins, DBEA takes the first.

    Parameters
    ----------
    algorithm : str
        One of `PAPER_ALGORITHMS`.
    F : array_like, shape (N + 1, n_obj)
        The objectives of the N parents, and then of the child.
    V : array_like, shape (N, n_obj)
        The reference vectors.

    Returns
    -------
    list of int
        The N rows of F that fill the next population. MOEA/D-PBI can hold a row twice.

    Examples
    --------
    >>> survivors("r2-moead", [[1, 4], [4, 1], [5, 2]], [[0, 1], [1, 0]])
    [0, 1]
    """
    algorithm = check.choice("algorithm", algorithm, PAPER_ALGORITHMS)
    F = check.matrix("F", F)
    V = check.directions("V", V, F.shape[1])
    n = len(V)
    rows = np.arange(float(len(F)))[:, None]  # each "solution" is its own row number
    ours = select(F, V, F[:-1].min(axis=0))
    if algorithm == "r2-moead":
        rows[ours.removed] = n
    elif algorithm == "moead-pbi":
        moead.survive(moead.start(F, V, 1), rows, int(ours.subspaces[n]))
    elif algorithm == "moeadd":
        moeadd.survive(moeadd.start(F, V, 1), rows)
    elif algorithm == "dbea":
        dbea.survive(dbea.start(F, V, 1), rows, 0.0)
    else:
        state = mombi2.start(F, V, 1)
        mombi2.update_reference_points(state, F, 0)
        mombi2.survive(state, rows, F)
    return sorted(int(row) for row in rows[:n, 0])
