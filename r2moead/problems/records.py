"""One record for each benchmark: all that the package knows of it. Nothing goes by its name."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .. import _checks as check
from .._checks import Floats
from . import fronts, maf_fronts
from .distances import to_ellipsoid, to_simplex
from .dtlz import dtlz
from .maf import maf
from .wfg import wfg

WFG_BUDGET = (400, 750, 1500, 2000, 3000)
Front = Callable[[int, Floats | None], Floats]


class Record(NamedTuple):
    function: Callable[..., Any]  # its family's, to be compiled
    number: int  # tells that function which member to be
    n_distance: int  # distance variables, by default
    front: Front  # of n_obj, and the rays or None
    nadir: Callable[[int], Floats]  # of n_obj
    generations: tuple[int, ...]  # the budget at 3, 5, 8, 10 and 15 objectives
    exact_distance: Callable[[Floats], Floats | None] | None = None  # from each row to the front
    wfg_sizes: bool = False  # k position and l distance variables, and variable i reaches 2 i
    paired: bool = False  # its distance variables act in pairs


def _on_the_sphere(number: int, generations: tuple[int, ...]) -> Record:
    def distance(F: Floats) -> Floats | None:
        return to_ellipsoid(F, np.ones(F.shape[1]))

    return Record(dtlz, number, 10, fronts.sphere, np.ones, generations, distance)


def _wfg(number: int, front: Front, **more: Any) -> Record:
    return Record(wfg, number, 20, front, fronts.wfg_scales, WFG_BUDGET, wfg_sizes=True, **more)


def _on_the_ellipsoid(number: int) -> Record:
    def distance(F: Floats) -> Floats | None:
        return to_ellipsoid(F, fronts.wfg_scales(F.shape[1]))

    return _wfg(number, fronts.ellipsoid, exact_distance=distance)


def _maf(number: int, front: Front, n_distance: int = 10, **more: Any) -> Record:
    """The paper has no MaF, so these get its budget for WFG."""

    def nadir(n_obj: int) -> Floats:
        return front(n_obj, None).max(axis=0)

    return Record(maf, number, n_distance, front, nadir, WFG_BUDGET, **more)


def _to_maf5(F: Floats) -> Floats | None:
    return to_ellipsoid(F, maf_fronts.powers_of_two(F.shape[1])[::-1])


RECORDS = {
    "dtlz1": Record(
        function=dtlz,
        number=1,
        n_distance=5,
        front=fronts.simplex,
        nadir=lambda n_obj: np.full(n_obj, 0.5),
        generations=(400, 600, 750, 1000, 1500),
        exact_distance=lambda F: to_simplex(F, 0.5),
    ),
    "dtlz2": _on_the_sphere(2, generations=(250, 350, 500, 750, 1000)),
    "dtlz3": _on_the_sphere(3, generations=(1000, 1000, 1000, 1500, 2000)),
    "dtlz4": _on_the_sphere(4, generations=(600, 1000, 1250, 2000, 3000)),
    "wfg1": _wfg(1, fronts.wavy),
    "wfg2": _wfg(2, fronts.in_pieces, paired=True),
    "wfg3": _wfg(3, fronts.line, paired=True),
    "wfg4": _on_the_ellipsoid(4),
    "wfg5": _on_the_ellipsoid(5),
    "wfg6": _on_the_ellipsoid(6),
    "wfg7": _on_the_ellipsoid(7),
    "wfg8": _on_the_ellipsoid(8),
    "wfg9": _on_the_ellipsoid(9),
    "maf1": _maf(1, maf_fronts.inverted_simplex, exact_distance=lambda F: to_simplex(1 - F, 1.0)),
    "maf2": _maf(2, maf_fronts.patch),
    "maf3": _maf(3, maf_fronts.convex),
    "maf4": _maf(4, maf_fronts.inverted_ellipsoid),
    "maf5": _maf(5, maf_fronts.steep_ellipsoid, exact_distance=_to_maf5),
    "maf6": _maf(6, maf_fronts.curve),
    "maf7": _maf(7, maf_fronts.pieces, n_distance=20),
}
ELSEWHERE = {
    "dtlz5": "pymoo has it, and minimize takes pymoo's problems; 'maf6' has the same front",
    "dtlz6": "pymoo has it, and minimize takes pymoo's problems; 'maf6' has the same front",
    "dtlz7": "use 'maf7', which is the same problem",
}


def known_name(name: object) -> str:
    """The benchmark that `name` spells, in any letter case."""
    if hint := ELSEWHERE.get(str(name).strip().lower()):
        raise ValueError(f"unknown problem {name!r}: {hint}")
    return check.choice("problem", name, RECORDS)


def exact_distances(name: str, F: Floats) -> Floats | None:
    """From each row to the nearest point of the true front; None for fronts of other shapes."""
    measure = RECORDS[name].exact_distance
    return None if measure is None else measure(F)
