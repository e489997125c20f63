"""R2-MOEA/D, the paper's algorithm: its options here, and its step in `step`.

See Also
--------
r2moead.select : One step of its selection, on plain arrays.
r2moead.algorithms.own_rule : The same loop, around another selection.

References
----------
.. [1] Li, Liu, Huang and Shi (2018). An R2 indicator and decomposition based steady-state
   evolutionary algorithm for many-objective optimization. doi:10.1155/2018/1435463
.. [2] Cheng, Jin, Olhofer and Sendhoff (2016). A reference vector guided evolutionary algorithm for
   many-objective optimization. doi:10.1109/TEVC.2016.2519378. It adapts its vectors likewise.
"""

import numpy as np

from ... import _checks as check
from ..._checks import LARGEST, Floats
from ...scalarize import THETA
from ...selection import new_contest
from ...subspaces import new_partition
from .ablations import R2Alone, WithoutR2
from .step import State, refit

RULES = {"hybrid": State, "no-r2": WithoutR2, "r2-only": R2Alone}


def start(
    F: Floats,
    V: Floats,
    generations: int,
    *,
    theta: float | str = THETA,
    fr: float = 0.1,
    rule: str = "hybrid",
    scale: bool = False,
    elite_ranges: bool = False,
) -> State:
    """`fr` is the share of the budget between adaptations, or 0 for none.

    `rule` "no-r2" always removes the worst of all, and "r2-only" always a member of L.
    With `scale`, adapting divides the objectives by their ranges and leaves the vectors alone.
    With `elite_ranges`, those are the ranges of the non-dominated members only.
    `theta="auto"` is sqrt(2 (m - 1)): below sqrt(m - 1), PBI gives up a linear front's corners.
    """
    n = len(V)
    fr = check.real("fr", fr, 0, 1)
    if theta == "auto":
        theta = np.sqrt(2 * (V.shape[1] - 1))
    state = RULES[check.choice("rule", rule, RULES)](
        partition=new_partition(F, V, F[:n].min(axis=0), check.real("theta", theta, 0)),
        contest=new_contest(V),
        V0=V,
        scale=check.flag("scale", scale),
        elite_ranges=check.flag("elite_ranges", elite_ranges),
        period=max(round(fr * generations * n), 1) if fr else 0,
        units=_units(F[:n]) if scale else np.ones(V.shape[1]),
        ranges=np.zeros(V.shape[1]),
    )
    refit(state, state.scale, False)
    return state


def _units(first: Floats) -> Floats:
    """So that an objective in tiny units is not taken for one that has collapsed."""
    known = first < LARGEST  # an infeasible design may lack its objectives
    ranges = first.max(axis=0, where=known, initial=-np.inf) - first.min(axis=0)
    shares = ranges / max(ranges.max(), 1e-100)
    return np.where((shares > 0) & (shares < 1e-10), shares, 1.0)
