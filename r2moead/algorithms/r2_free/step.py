"""R2 without a lattice: every solution is its own reference vector.

A solution's *worth* is its R2 contribution on its own ray, as a share of its utility there: by
how much the runner-up is worse. It is positive exactly when nothing dominates the solution.

The worth, mating with the runner-up and taking the ranges from the better half are from the cost
value algorithm of Yuan, Liu and Gu (2018). Thinning out the closest pair is as in SPEA2.

"r2-free-plus" turns on the guards, each of which prevents one failure. Notebook 12 shows them.
"""

from typing import NamedTuple

import numpy as np

from ... import _checks as check
from ..._checks import Floats
from ..._compiled import first_smallest, kernel
from ..._compiled.random import random
from ...engine import loop
from ...engine.constraints import breed_by_violation, breed_infeasible, restart
from ...engine.search import Search, copy_solution, make_child
from ...subspaces import lower_ideal
from ...variation import draw, draw_two
from .rays import TILT, Rays, add_child, drop, measure_all, new_rays, set_aside
from .volume import Fan, new_fan, own_volume

CONTESTANTS = 3  # the first parent is the best of so many
WITH_RUNNER_UP = 0.5  # the share of matings; in the others, the second parent is anyone
LEAPS = 0.2  # the share of children in which one variable is drawn afresh
RESCALE_GENERATIONS = 5
CAP = 50.0  # in ranges: the tilt takes no larger mean, so that a far find is not dominated at once
EARLY_TILT = 0.004  # times m squared
EARLY = 0.3  # the share of the run in which the tilt falls to TILT
MOST_FOR_VOLUME = 3  # objectives; with more, the estimate costs much and gains little


class FreeState(NamedTuple):
    rays: Rays
    with_r2: bool
    first_tilt: float
    with_volume: bool
    explore: bool
    fan: Fan


def start(
    F: Floats,
    V: Floats,
    generations: int,
    *,
    rule: str = "r2",
    cap_tilt: bool = False,
    early_tilt: bool = False,
    volume: bool = False,
    explore: bool = False,
) -> FreeState:
    """`rule="no-r2"` is the ablation, which knows of a worth only whether it is positive."""
    n, m = V.shape
    state = FreeState(
        rays=new_rays(F[: n + 1], CAP if check.flag("cap_tilt", cap_tilt) else np.inf),
        with_r2=check.choice("rule", rule, ("r2", "no-r2")) == "r2",
        first_tilt=EARLY_TILT * m**2 if check.flag("early_tilt", early_tilt) else TILT,
        with_volume=check.flag("volume", volume) and m <= MOST_FOR_VOLUME,
        explore=check.flag("explore", explore),
        fan=new_fan(m),
    )
    begin(state, 0.0)
    return state


@kernel
def choose(state: FreeState) -> int:
    """The least worth if that is dominated; else, of the closest pair, the one worth less."""
    rays = state.rays
    least = first_smallest(rays.worth)
    if rays.worth[least] <= 0:
        return least
    a = first_smallest(rays.gap)
    b = rays.nearest[a]
    if state.with_volume:
        of_a = own_volume(state.fan, rays, a)
        of_b = own_volume(state.fan, rays, b)
        if of_a != of_b:
            return a if of_b > of_a else b
    return a if is_worth_more(state, b, a) else b  # on a tie the later row, so the child


@kernel
def is_worth_more(state: FreeState, a: int, b: int) -> bool:
    worth = state.rays.worth
    return worth[a] > worth[b] if state.with_r2 else worth[a] > 0 >= worth[b]


@loop.breed.register
def _breed(state: FreeState, search: Search, step: int, row: int) -> None:
    rng = search.rng
    first, second = draw_two(search.n, rng)
    for _ in range(CONTESTANTS - 1):
        contestant = draw(search.n, rng)
        if is_worth_more(state, contestant, first):
            first = contestant
    if random(rng) < WITH_RUNNER_UP:
        second = state.rays.runner_up[first]
    make_child(search, first, second, row)
    maybe_leap(search, row)


@breed_infeasible.register
def _breed_infeasible(state: FreeState, search: Search, row: int) -> None:
    """Tournaments soon make all parents alike, and then a plateau is a trap."""
    if state.explore:
        first, second = draw_two(search.n, search.rng)
        make_child(search, first, second, row)
        maybe_leap(search, row)
    else:
        breed_by_violation(search, row)


@kernel
def maybe_leap(search: Search, row: int) -> None:
    """Small steps alone cannot reach a separate piece of the front."""
    rng = search.rng
    box = search.variation
    if random(rng) < LEAPS:
        j = draw(len(box.xl), rng)
        search.brood.X[row, j] = box.xl[j] + random(rng) * (box.xu[j] - box.xl[j])


@loop.survive.register
def _survive(state: FreeState, search: Search, step: int) -> None:
    rays = state.rays
    if lower_ideal(rays.ideal, rays.F[search.n]):
        measure_all(rays)
    add_child(rays)
    removed = choose(state)
    copy_solution(search.rows, search.n, search.rows, removed)
    drop(rays, removed)


@loop.tend.register
def _tend(state: FreeState, search: Search, step: int) -> None:
    if (step + 1) % (RESCALE_GENERATIONS * search.n) == 0:
        set_tilt(state, (step + 1) / search.budget)
        rescale(state)


@restart.register
def _restart(state: FreeState, search: Search) -> None:
    begin(state, search.steps[0] / max(search.budget, 1))


@kernel
def set_tilt(state: FreeState, share_done: float) -> None:
    """It falls geometrically. Worths follow it at the next `measure_all`."""
    state.rays.tilt[0] = TILT * (state.first_tilt / TILT) ** max(1 - share_done / EARLY, 0.0)


@kernel
def begin(state: FreeState, share_done: float) -> None:
    rays = state.rays
    set_tilt(state, share_done)
    rays.ideal[:] = np.inf
    rays.ranges[:] = 1.0
    for i in range(len(rays.F) - 1):
        lower_ideal(rays.ideal, rays.F[i])
    take_ranges(rays)
    rescale(state)


@kernel
def rescale(state: FreeState) -> None:
    """Set the least worth aside until half are left, none dominated, and take their ranges."""
    rays = state.rays
    n = len(state.rays.F) - 1
    for left in range(n, 2, -1):
        least = first_smallest(rays.worth[:n])
        if rays.worth[least] > 0 and (2 * left <= n or not state.with_r2):
            break
        set_aside(rays, least)
    take_ranges(rays)


@kernel
def take_ranges(rays: Rays) -> None:
    """From those not set aside. An objective in which they all but agree keeps its range."""
    for j in range(len(rays.ideal)):
        kept = everyone = 0.0
        for i in range(len(rays.F) - 1):
            everyone = max(everyone, rays.F[i, j] - rays.ideal[j])
            if not rays.absent[i]:
                kept = max(kept, rays.F[i, j] - rays.ideal[j])
        if kept > max(1e-12 * everyone, 1e-200):
            rays.ranges[j] = kept
    measure_all(rays)
