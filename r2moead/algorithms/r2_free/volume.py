"""The volume that one solution alone dominates, as R2 estimates it (Shang and others 2020)."""

from typing import NamedTuple

import numpy as np

from ..._checks import Floats
from ..._compiled import kernel, larger
from ...vectors import unit
from .rays import Rays

N_DIRECTIONS = 32
WALL = 1.5  # in ranges; beyond it no volume counts


class Fan(NamedTuple):
    """Fixed random directions, which lead away from a solution into what it dominates."""

    slowness: Floats  # [j, k]: how far to go along direction k, to rise by 1 in objective j
    lengths: Floats  # scratch, per direction


def new_fan(m: int) -> Fan:
    directions = unit(np.abs(np.random.default_rng(0).normal(size=(N_DIRECTIONS, m))))
    return Fan(np.ascontiguousarray(1 / directions.T), np.zeros(N_DIRECTIONS))


@kernel
def own_volume(fan: Fan, rays: Rays, i: int) -> float:
    """Follow each direction to the wall or into another's shadow; sum the lengths to the power m.

    It is written for two or three objectives: with two, the last one simply counts twice.
    """
    Y = rays.Y
    lengths = fan.lengths
    last = len(rays.Y) - 1
    slow_x = fan.slowness[0]
    slow_y = fan.slowness[1]
    slow_z = fan.slowness[last]
    x = WALL - Y[0, i]
    y = WALL - Y[1, i]
    z = WALL - Y[last, i]
    for k in range(N_DIRECTIONS):
        lengths[k] = min(x * slow_x[k], y * slow_y[k], z * slow_z[k])
    for other in range(Y.shape[1]):
        if other != i:
            x = Y[0, other] - Y[0, i]
            y = Y[1, other] - Y[1, i]
            z = Y[last, other] - Y[last, i]
            for k in range(N_DIRECTIONS):
                to_shadow = larger(larger(x * slow_x[k], y * slow_y[k]), z * slow_z[k])
                lengths[k] = -larger(-lengths[k], -to_shadow)
    volume = 0.0
    for k in range(N_DIRECTIONS):
        volume += max(lengths[k], 0.0) ** len(Y)
    return volume
