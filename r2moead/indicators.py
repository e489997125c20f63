"""Numbers that judge a whole set: R2 (Section 2.1), and GD, IGD and Delta_p (Section 4.2)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from . import _checks as check
from ._checks import Floats
from .scalarize import tchebycheff

BLOCK = 256  # rows of a distance table held at a time
HV_SAMPLES = 2**15
MAX_HV_OBJECTIVES = 31


def r2(F: ArrayLike, V: ArrayLike, ideal: ArrayLike) -> float:
    """The R2 indicator of a set (Definition 1). Lower is better.

    Each vector, scaled to the unit vector u, picks the point f that suits it best::

        R2 = mean over u of  min over f of  max_j |f_j - z_j| / u_j

    A zero in u is read as 1e-6. Improving a point never raises R2, as long as z stays fixed and no
    point passes it.

    moocore's ``r2_exact`` and the R package emoa multiply by weights, where this divides by
    directions. So their values cannot be compared with these. Notebook 2 computes both forms.

    Parameters
    ----------
    F : array_like, shape (n, n_obj)
        The points, one to a row. Objectives are minimised.
    V : array_like, shape (N, n_obj)
        The vectors, one to a row. Only their directions count.
    ideal : array_like, shape (n_obj,)
        The point z from which the vectors start. No point may lie below it in any objective.

    Returns
    -------
    float

    See Also
    --------
    r2_contributions : What each point adds.
    delta_p : A score against a known front.

    References
    ----------
    Hansen and Jaszkiewicz (1998). Evaluating the quality of approximations to the non-dominated
    set.

    Brockhoff, Wagner and Trautmann (2012). On the properties of the R2 indicator.
    doi:10.1145/2330163.2330230

    Examples
    --------
    >>> round(r2([[3, 6], [6, 4]], [[3, 4], [4, 3]], ideal=[0, 0]), 6)
    7.5
    """
    F = _at_or_above(F, ideal)
    blocks = np.array_split(F, len(F) // BLOCK + 1)
    best = np.min([tchebycheff(block, V, ideal).min(axis=0) for block in blocks], axis=0)
    return float(best.mean())


def r2_contributions(F: ArrayLike, V: ArrayLike, ideal: ArrayLike) -> Floats:
    """What each point adds to R2 (Definition 2)::

        contribution of f = R2(F without f) - R2(F)

    Parameters
    ----------
    F : array_like, shape (n, n_obj)
        The points, one to a row. Objectives are minimised.
    V : array_like, shape (N, n_obj)
        The vectors, one to a row. Only their directions count.
    ideal : array_like, shape (n_obj,)
        The point z from which the vectors start. No point may lie below it in any objective.

    Returns
    -------
    ndarray, shape (n,)
        Zero for a point that is the sole best on no vector. An empty set has no R2, so a lone
        point gets the set's own R2.

    See Also
    --------
    r2 : The score of the whole set.
    select : The step that removes a point by its contribution.

    References
    ----------
    Hansen and Jaszkiewicz (1998). Evaluating the quality of approximations to the non-dominated
    set.

    Brockhoff, Wagner and Trautmann (2012). On the properties of the R2 indicator.
    doi:10.1145/2330163.2330230

    Examples
    --------
    >>> F = [[3, 6], [6, 4], [9, 9]]
    >>> r2_contributions(F, [[3, 4], [4, 3]], ideal=[0, 0]).round(2).tolist()
    [1.25, 1.25, 0.0]
    """
    return contributions_of(tchebycheff(_at_or_above(F, ideal), V, ideal))


def _at_or_above(F: ArrayLike, ideal: ArrayLike) -> Floats:
    """The utility takes |f - z|, so below z it would prefer the worse of two points."""
    F = check.matrix("F", F)
    below = check.vector("ideal", ideal, F.shape[1]) > F
    if below.any():
        i, j = np.argwhere(below)[0]
        raise ValueError(
            f"F[{i}, {j}] = {F[i, j]:g} lies below the ideal point, where R2 ranks wrongly: "
            "choose an ideal that no point passes, such as F.min(axis=0)"
        )
    return F


def contributions_of(utility: Floats) -> Floats:
    """From a table of utilities, with a row for each point and a column for each vector."""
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
    to_front = np.empty(len(F))
    to_set = np.full(len(front), np.inf)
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
    """Generational distance: how far the points lie from the front.

    With d the Euclidean distance from a point of F to the nearest point of the front::

        GD = (mean of d^p)^(1/p)

    The 1/n is inside the root. With it outside, an older definition, the example gives 2.5.

    Parameters
    ----------
    F : array_like, shape (n, n_obj)
        The points to judge, one to a row.
    front : array_like, shape (k, n_obj)
        A sample of the true front, such as ``problem.pareto_front()``.
    p : float
        The power, 1 or more. The larger it is, the more one far point counts.

    Returns
    -------
    float
        Lower is better.

    See Also
    --------
    igd : The distance the other way.
    delta_p : The larger of the two.

    References
    ----------
    Schütze, Esquivel, Lara and Coello Coello (2012). Using the averaged Hausdorff distance as a
    performance measure in evolutionary multiobjective optimization. doi:10.1109/TEVC.2011.2161872

    Examples
    --------
    >>> round(gd([[0, 3], [4, 0]], [[0, 0]]), 4)
    3.5355
    """
    return power_mean(nearest_distances(F, front)[0], p)


def igd(F: ArrayLike, front: ArrayLike, p: float = 2) -> float:
    """Inverted generational distance: how far the front lies from the points.

    With d the Euclidean distance from a point of the front to the nearest point of F::

        IGD = (mean of d^p)^(1/p)

    Parameters
    ----------
    F : array_like, shape (n, n_obj)
        The points to judge, one to a row.
    front : array_like, shape (k, n_obj)
        A sample of the true front, such as ``problem.pareto_front()``.
    p : float
        The power, 1 or more. The larger it is, the more one far point counts.

    Returns
    -------
    float
        Lower is better.

    See Also
    --------
    gd : The distance the other way.
    delta_p : The larger of the two.

    References
    ----------
    Schütze, Esquivel, Lara and Coello Coello (2012). Using the averaged Hausdorff distance as a
    performance measure in evolutionary multiobjective optimization. doi:10.1109/TEVC.2011.2161872

    Examples
    --------
    >>> igd([[0, 3], [4, 0]], [[0, 0]])
    3.0
    """
    return power_mean(nearest_distances(F, front)[1], p)


def delta_p(F: ArrayLike, front: ArrayLike, p: float = 2) -> float:
    """The averaged Hausdorff distance, by which the paper ranks the algorithms.

    A set scores well only if it is near the front and also covers it::

        Delta_p = max(GD, IGD)

    Parameters
    ----------
    F : array_like, shape (n, n_obj)
        The points to judge, one to a row.
    front : array_like, shape (k, n_obj)
        A sample of the true front, such as ``problem.pareto_front()``.
    p : float
        The power, 1 or more. The larger it is, the more one far point counts.

    Returns
    -------
    float
        Lower is better.

    See Also
    --------
    gd, igd : Its two halves.
    score_fronts : All our scores of runs on a test problem.

    References
    ----------
    Schütze, Esquivel, Lara and Coello Coello (2012). Using the averaged Hausdorff distance as a
    performance measure in evolutionary multiobjective optimization. doi:10.1109/TEVC.2011.2161872

    Examples
    --------
    >>> delta_p([[0, 3], [4, 0]], [[0, 0]], p=1)
    3.5
    """
    return max(power_mean(distances, p) for distances in nearest_distances(F, front))


def hypervolume_share(F: Floats, nadir: Floats) -> float:
    """The share of the box from 0 to 1.1 x nadir that F dominates. Higher is better.

    Exact up to five objectives. Up to 15 it is moocore's deterministic estimate, which can be off
    by 0.01 at m = 8 and 0.03 at m = 15. Beyond, that errs widely, so we count seeded points.
    """
    import moocore

    scaled = np.maximum(F, 0) / (1.1 * nadir)
    corner = np.ones(len(nadir))
    inside = scaled[(scaled < 1).all(axis=1)]
    if len(inside) == 0:
        return 0.0
    if len(nadir) <= 5:
        return float(moocore.hypervolume(inside, ref=corner))
    if len(nadir) <= 15:
        return float(moocore.hv_approx(inside, corner, nsamples=HV_SAMPLES, method="Rphi-FWE+"))
    undominated = np.random.default_rng(0).random((HV_SAMPLES, len(nadir)))
    for point in inside:
        undominated = undominated[(undominated < point).any(axis=1)]
    return 1 - len(undominated) / HV_SAMPLES
