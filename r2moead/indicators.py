"""Numbers that judge a whole set: R2 (Section 2.1), and GD, IGD and Delta_p (Section 4.2)."""

import numpy as np
from numpy.typing import ArrayLike

from . import _checks as check
from ._checks import Floats
from .scalarize import tchebycheff

BLOCK = 256  # rows of a distance table held at a time
HV_SAMPLES = 2**15
MAX_HV_OBJECTIVES = 31


def r2(F: ArrayLike, V: ArrayLike, ideal: ArrayLike) -> float:
    """Definition 1: the mean, over the vectors, of the best utility in F. Lower is better.

    >>> round(r2([[3, 6], [6, 4]], [[3, 4], [4, 3]], ideal=[0, 0]), 6)
    7.5
    """
    F = check.matrix("F", F)
    blocks = np.array_split(F, len(F) // BLOCK + 1)
    best = np.min([tchebycheff(block, V, ideal).min(axis=0) for block in blocks], axis=0)
    return float(best.mean())


def r2_contributions(F: ArrayLike, V: ArrayLike, ideal: ArrayLike) -> Floats:
    """Definition 2: for each row, R2 without it minus R2 with it.

    An empty set has no R2, so a lone row gets the set's own R2.
    """
    utility = tchebycheff(F, V, ideal)
    if len(utility) == 1:
        return utility.mean(axis=1)
    best, runner_up = np.partition(utility, 1, axis=0)[:2]
    losses = np.bincount(utility.argmin(axis=0), weights=runner_up - best, minlength=len(utility))
    return np.asarray(losses / utility.shape[1], dtype=np.float64)


def nearest_distances(F: ArrayLike, front: ArrayLike) -> tuple[Floats, Floats]:
    """From each row of F to the front, and from each point of the front to F."""
    from scipy.spatial.distance import cdist

    front = check.matrix("front", front)
    F = check.matrix("F", F, front.shape[1])
    to_front, to_set = np.empty(len(F)), np.full(len(front), np.inf)
    for start in range(0, len(F), BLOCK):
        squares = cdist(F[start : start + BLOCK], front, "sqeuclidean")
        to_front[start : start + BLOCK] = squares.min(axis=1)
        np.minimum(to_set, squares.min(axis=0), out=to_set)
    return np.sqrt(to_front), np.sqrt(to_set)


def power_mean(distances: Floats, p: float) -> float:
    p = check.real("p", p, 1)
    size = distances.max() or 1.0  # divided out, so that a large p cannot overflow
    return float(size * np.mean((distances / size) ** p) ** (1 / p))


def gd(F: ArrayLike, front: ArrayLike, p: float = 2) -> float:
    """Generational distance: the power mean ((1/n) sum d^p)^(1/p) of distances from F to the front.

    The 1/n is inside the root. With it outside, an older definition, this example gives 2.5.

    >>> round(gd([[0, 3], [4, 0]], [[0, 0]]), 4)
    3.5355
    """
    return power_mean(nearest_distances(F, front)[0], p)


def igd(F: ArrayLike, front: ArrayLike, p: float = 2) -> float:
    """Inverted generational distance: the power mean of distances from the front to F.

    >>> igd([[0, 3], [4, 0]], [[0, 0]])
    3.0
    """
    return power_mean(nearest_distances(F, front)[1], p)


def delta_p(F: ArrayLike, front: ArrayLike, p: float = 2) -> float:
    """The averaged Hausdorff distance: the larger of `gd` and `igd`.

    >>> delta_p([[0, 3], [4, 0]], [[0, 0]], p=1)
    3.5
    """
    return max(power_mean(distances, p) for distances in nearest_distances(F, front))


def hypervolume_share(F: Floats, nadir: Floats) -> float:
    """The share of the box from 0 to 1.1 x nadir that F dominates. Higher is better.

    Exact up to five objectives; beyond, moocore's deterministic estimate, which takes up to 31.
    That can be off by 0.01 at m = 8 and 0.03 at m = 15, but uses the same directions for every set.
    """
    import moocore

    scaled, corner = F / (1.1 * nadir), np.ones(len(nadir))
    inside = scaled[(scaled < 1).all(axis=1)]
    if len(inside) == 0:
        return 0.0
    if len(nadir) <= 5:
        return float(moocore.hypervolume(inside, ref=corner))
    return float(moocore.hv_approx(inside, ref=corner, nsamples=HV_SAMPLES, method="Rphi-FWE+"))
