"""DTLZ1-4 (Deb, Thiele, Laumanns and Zitzler 2005).

The first m - 1 variables give the position along the front, and the rest the distance g from it.
"""

from math import cos, pi, sin

from .._checks import Floats, Ints
from .._compiled import kernel
from .._compiled.elementary import cos_pi


@kernel
def sphere(x: Floats) -> float:
    g = 0.0
    for value in x:
        g += (value - 0.5) ** 2
    return g


@kernel
def rastrigin(x: Floats) -> float:
    g = float(len(x))
    for value in x:
        g += (value - 0.5) ** 2 - cos_pi(20 * (value - 0.5))
    return 100 * g


def dtlz(x: Floats, f: Floats, scratch: Floats, settings: Ints) -> float:
    number = settings[0]
    m = len(f)
    g = rastrigin(x[m - 1 :]) if number in (1, 3) else sphere(x[m - 1 :])
    product = (1 + g) / 2 if number == 1 else 1 + g
    for i in range(m - 1):
        if number == 1:
            f[m - 1 - i] = product * (1 - x[i])
            product *= x[i]
        else:
            angle = (x[i] ** 100.0 if number == 4 else x[i]) * pi / 2
            f[m - 1 - i] = product * sin(angle)
            product *= cos(angle)
    f[0] = product
    return 0.0
