"""MaF1-7 (Cheng and others 2017): DTLZ's problems, turned over, bent, scaled or broken.

The first m - 1 variables give the position along the front, and the rest the distance from it.
"""

from math import cos, pi, sin

from .._checks import Floats, Ints
from .._compiled import kernel
from .dtlz import rastrigin, sphere


@kernel
def on_simplex(t: Floats, f: Floats) -> None:
    product = 1.0
    for i in range(len(t)):
        f[len(t) - i] = product * (1 - t[i])
        product *= t[i]
    f[0] = product


@kernel
def on_sphere(t: Floats, f: Floats) -> None:
    product = 1.0
    for i in range(len(t)):
        f[len(t) - i] = product * sin(t[i] * pi / 2)
        product *= cos(t[i] * pi / 2)
    f[0] = product


@kernel
def group_distance(d: Floats, j: int, m: int) -> float:
    """MaF2 gives each objective its own distance variables, and the last one the rest."""
    size = len(d) // m
    g = 0.0
    for value in d[j * size : len(d) if j == m - 1 else (j + 1) * size]:
        g += (value / 2 - 0.25) ** 2
    return g


@kernel
def in_pieces(x: Floats, f: Floats) -> None:
    """MaF7, which is DTLZ7."""
    m = len(f)
    total = 0.0
    for value in x[m - 1 :]:
        total += value
    height = 2 + 9 * total / (len(x) - m + 1)
    f[m - 1] = height * m
    for j in range(m - 1):
        f[j] = x[j]
        f[m - 1] -= x[j] * (1 + sin(3 * pi * x[j]))


def maf(x: Floats, f: Floats, scratch: Floats, settings: Ints) -> float:
    number = settings[0]
    m = len(f)
    if number == 7:
        in_pieces(x, f)
        return 0.0
    t = scratch[: m - 1]
    d = x[m - 1 :]
    g = rastrigin(d) if number in (3, 4) else sphere(d)
    for i in range(m - 1):
        if number == 2:  # a patch
            t[i] = x[i] / 2 + 0.25
        elif number == 5:  # biased
            t[i] = x[i] ** 100.0
        elif number == 6 and i > 0:  # a curve, where g is zero
            t[i] = (1 + 2 * g * x[i]) / (2 + 2 * g)
        else:
            t[i] = x[i]
    if number == 1:
        on_simplex(t, f)
    else:
        on_sphere(t, f)
    for j in range(m):
        if number == 1:  # inverted
            f[j] = (1 + g) * (1 - f[j])
        elif number == 2:
            f[j] *= 1 + group_distance(d, j, m)
        elif number == 3:  # convex
            f[j] = ((1 + g) * f[j]) ** (2 if j == m - 1 else 4)
        elif number == 4:  # inverted, and scaled
            f[j] = 2.0 ** (j + 1) * (1 + g) * (1 - f[j])
        elif number == 5:
            f[j] *= 2.0 ** (m - j) * (1 + g)
        else:
            f[j] *= 1 + 100 * g
    return 0.0
