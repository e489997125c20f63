"""Making children: simulated binary crossover (SBX) and polynomial mutation."""

from typing import NamedTuple

from numpy.random import Generator

from ._checks import Floats, Ints
from ._compile import kernel


class Variation(NamedTuple):
    xl: Floats
    xu: Floats
    eta_c: float = 30.0  # the larger an index, the nearer a child stays to its parent
    eta_m: float = 20.0


@kernel
def draw(n: int, rng: Generator) -> int:
    """One of 0..n-1; much faster than `rng.integers` in compiled code."""
    return int(rng.random() * n)


@kernel
def draw_two(n: int, rng: Generator) -> tuple[int, int]:
    """Two different ones of 0..n-1."""
    first, second = draw(n, rng), draw(n - 1, rng)
    return first, second + (second >= first)


@kernel
def shuffle(order: Ints, rng: Generator) -> None:
    for i in range(len(order) - 1, 0, -1):
        j = draw(i + 1, rng)
        order[i], order[j] = order[j], order[i]


@kernel
def sbx(p: Floats, q: Floats, children: Floats, how: Variation, rng: Generator) -> None:
    """Cross parents p and q into the one or two rows of `children`."""
    exponent = 1 / (how.eta_c + 1)
    for j in range(len(p)):
        first, second = p[j], q[j]
        coin = rng.random()
        if coin < 0.5:  # half of the variables are crossed, and half of those change sides
            r = rng.random()
            spread = (2 * r if r <= 0.5 else 1 / (2 - 2 * r)) ** exponent
            middle, offset = (first + second) / 2, spread * (first - second) / 2
            offset = -offset if coin < 0.25 else offset
            first = min(max(middle + offset, how.xl[j]), how.xu[j])
            second = min(max(middle - offset, how.xl[j]), how.xu[j])
        children[0, j] = first
        if len(children) > 1:
            children[1, j] = second


@kernel
def mutate(x: Floats, how: Variation, rng: Generator) -> None:
    """Polynomial mutation in place, of each variable with probability 1/n."""
    rate, k = 1 / len(x), how.eta_m + 1
    for j in range(len(x)):
        if rng.random() < rate and how.xu[j] > how.xl[j]:
            width = how.xu[j] - how.xl[j]
            s, r = (x[j] - how.xl[j]) / width, rng.random()
            if r <= 0.5:
                shift = (2 * r + (1 - 2 * r) * (1 - s) ** k) ** (1 / k) - 1
            else:
                shift = 1 - (2 * (1 - r) + (2 * r - 1) * s**k) ** (1 / k)
            x[j] = min(max(x[j] + shift * width, how.xl[j]), how.xu[j])


@kernel
def breed(p: Floats, q: Floats, children: Floats, how: Variation, rng: Generator) -> None:
    sbx(p, q, children, how, rng)
    for i in range(len(children)):
        mutate(children[i], how, rng)
