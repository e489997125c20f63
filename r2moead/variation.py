"""Making children: simulated binary crossover (SBX) and polynomial mutation.

Notebook 5 explains both, and writes them in plain NumPy.

See Also
--------
r2moead.minimize : Its options `sbx`, `eta_c` and `eta_m` set these operators.

References
----------
Deb and Agrawal (1995). Simulated binary crossover for continuous search space.

Deb and Goyal (1996). A combined genetic adaptive search (GeneAS) for engineering design. This is
the origin of polynomial mutation.

Tian, Cheng, Zhang and Jin (2017). PlatEMO: a MATLAB platform for evolutionary multi-objective
optimization. Our default SBX has that library's form.
"""

from math import log1p
from typing import NamedTuple

import numpy as np

from ._checks import Floats, Ints
from ._compiled import generic, kernel
from ._compiled.elementary import power
from ._compiled.random import Stream, random


class Variation(NamedTuple):
    xl: Floats
    xu: Floats
    eta_c: float  # the larger an index, the nearer a child stays to its parent
    eta_m: float
    crossed: Ints  # scratch: the variables that are crossed
    draws: Floats  # scratch: a number for each of those


class Bounded(Variation):
    """With the other common form of SBX, in which no child falls outside the box."""


class Every(Variation):
    """With the SBX of RVEA's MATLAB code, which crosses every variable, and then clips."""


SBX_FORMS = {"clipped": Variation, "bounded": Bounded, "every": Every}


def new_variation(
    xl: Floats, xu: Floats, eta_c: float = 30.0, eta_m: float = 20.0, form: str = "clipped"
) -> Variation:
    crossed = np.zeros(len(xl), np.int64)
    draws = np.zeros(len(xl) + 3)
    return SBX_FORMS[form](xl, xu, eta_c, eta_m, crossed, draws)


@kernel
def draw(n: int, rng: Stream) -> int:
    """One of 0..n-1."""
    return int(random(rng) * n)


@kernel
def draw_two(n: int, rng: Stream) -> tuple[int, int]:
    """Two different ones of 0..n-1."""
    first = draw(n, rng)
    second = draw(n - 1, rng)
    if second >= first:
        second += 1  # steps over the first
    return first, second


@kernel
def shuffle(order: Ints, rng: Stream) -> None:
    for i in range(len(order) - 1, 0, -1):
        j = draw(i + 1, rng)
        order[i], order[j] = order[j], order[i]


@kernel
def clip(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


@kernel
def sbx(p: Floats, q: Floats, children: Floats, how: Variation, rng: Stream) -> None:
    """Cross half of the variables of parents p and q into the one or two rows of `children`."""
    n_crossed = 0
    for j in range(len(p)):
        # One draw from [0, 4) serves thrice: is it crossed, to which side, and how far?
        number = 4 * random(rng)
        # An `if` would be mispredicted half of the time. So write always, and keep if crossed.
        how.crossed[n_crossed] = j
        how.draws[n_crossed] = number
        n_crossed += number < 2
    turn_into_spreads(how.draws, n_crossed, how.eta_c)
    spread = children[0]  # borrowed, until the first child is written over it
    spread[:] = 1.0
    for k in range(n_crossed):
        spread[how.crossed[k]] = how.draws[k]
    if len(children) > 1:
        blend(q, p, spread, how, children[1])
    blend(p, q, spread, how, children[0])


@kernel
def turn_into_spreads(draws: Floats, count: int, eta_c: float) -> None:
    """Of a draw from [0, 2), the whole part gives the spread's sign, and the rest its size."""
    exponent = 1 / (eta_c + 1)
    padded_count = (count + 3) // 4 * 4  # four at a time cost no more than one
    for k in range(padded_count):
        side = np.floor(draws[k])
        r = draws[k] - side
        base = 2 * r if r <= 0.5 else 1 / (2 - 2 * r)
        sign = 1 - 2 * side
        draws[k] = sign * power(base, exponent)


@kernel
def blend(p: Floats, q: Floats, spread: Floats, how: Variation, child: Floats) -> None:
    """(p + q) / 2 + spread (p - q) / 2, written so that a spread of 1 gives exactly p."""
    for j in range(len(p)):
        value = p[j] + (spread[j] - 1) * (p[j] - q[j]) / 2
        child[j] = clip(value, how.xl[j], how.xu[j])


@generic
def cross(how: Variation, p: Floats, q: Floats, children: Floats, rng: Stream) -> None:
    sbx(p, q, children, how, rng)


@cross.register
def _sbx_of_every_variable(how: Every, p: Floats, q: Floats, children: Floats, rng: Stream) -> None:
    spread = how.draws
    spread[:] = 0.0  # the padding too, which would otherwise grow from call to call
    for j in range(len(p)):
        spread[j] = 2 * random(rng)
    turn_into_spreads(spread, len(p), how.eta_c)
    blend(p, q, spread, how, children[0])
    if len(children) > 1:
        blend(q, p, spread, how, children[1])


@cross.register
def _bounded_sbx(how: Bounded, p: Floats, q: Floats, children: Floats, rng: Stream) -> None:
    """Deb's form cuts the spread's distribution off at the bounds. Clipping piles it up on them."""
    k = how.eta_c + 1
    for j in range(len(p)):
        middle = (p[j] + q[j]) / 2
        half = abs(p[j] - q[j]) / 2
        crossed = random(rng) < 0.5 and half > 1e-14
        upwards = random(rng) < 0.5
        r = random(rng)
        for i in range(len(children)):
            children[i, j] = p[j] if i == 0 else q[j]
            if crossed:
                bound = how.xu[j] if upwards else how.xl[j]
                widest = max(abs(bound - middle) / half, 1.0)
                u = r * (2 - widest**-k)
                base = u if u <= 1 else 1 / (2 - u)
                spread = base ** (1 / k)
                child = middle + (bound - middle) * spread / widest
                children[i, j] = clip(child, how.xl[j], how.xu[j])
            upwards = not upwards  # the second child goes the other way


@kernel
def mutate(x: Floats, how: Variation, rng: Stream) -> None:
    """Polynomial mutation in place, of each variable with probability 1/n."""
    log_skip = np.log1p(-1 / len(x))
    k = how.eta_m + 1
    j = -1
    while True:
        gap = int(log1p(-random(rng)) / log_skip)  # the gaps between mutations are geometric
        j += 1 + gap
        if j >= len(x):
            return
        width = how.xu[j] - how.xl[j]
        s = (x[j] - how.xl[j]) / width if width else 0.0  # where x lies between its bounds
        r = random(rng)
        if r <= 0.5:
            shift = (2 * r + (1 - 2 * r) * (1 - s) ** k) ** (1 / k) - 1
        else:
            shift = 1 - (2 * (1 - r) + (2 * r - 1) * s**k) ** (1 / k)
        x[j] = clip(x[j] + shift * width, how.xl[j], how.xu[j])


@kernel
def cross_and_mutate(p: Floats, q: Floats, children: Floats, how: Variation, rng: Stream) -> None:
    cross(how, p, q, children, rng)
    for i in range(len(children)):
        mutate(children[i], how, rng)
