"""WFG1-9 (Huband, Hingston, Barone and While 2006).

A problem transforms its k position and l distance variables, reduces them to m numbers, and puts
those on a shape. Every transformation is clamped to [0, 1], as pymoo's are: rounding can leave
WFG1's flat bias at -1e-16, whose power 0.02 would be NaN.
"""

from math import cos, pi, sin

from .._checks import Floats, Ints
from .._compiled import kernel
from .._compiled.elementary import cos_pi, power


@kernel
def clamp(y: float) -> float:
    return min(max(y, 0.0), 1.0)


@kernel
def shift_linear(y: float) -> float:
    return clamp(abs(y - 0.35) / (0.65 if y > 0.35 else 0.35))


@kernel
def shift_deceptive(y: float) -> float:
    a = 0.35
    b = 0.001
    c = 0.05
    slope = 1 / b
    if y < a - b:
        slope -= (1 - c + (a - b) / b) / (a - b)
    elif y > a + b:
        slope -= (1 - c + (1 - a - b) / b) / (1 - a - b)
    return clamp(1 + (abs(y - a) - b) * slope)


@kernel
def shift_multimodal(y: float, hill_size: float) -> float:
    t = (0.35 - y) * (0.5 / 0.65 if y > 0.35 else 0.5 / 0.35)
    return clamp((1 + cos_pi(122 * (0.5 - t)) + 4 * hill_size * t * t) * (1 / (hill_size + 2)))


@kernel
def bias_flat(y: float) -> float:
    a = 0.8
    b = 0.75
    c = 0.85
    return clamp(a - a * max(b - y, 0.0) / b + (1 - a) * max(y - c, 0.0) / (1 - c))


@kernel
def bias_dependent(y: float, mean: float) -> float:
    a = 0.98 / 49.98
    return clamp(power(y, 0.02 + 49.98 * (a - (1 - 2 * mean) * (a if mean <= 0.5 else 1 - a))))


@kernel
def bias_by_later(x: Floats, y: Floats, stop: int) -> None:
    """Bias each of y[:stop] by the mean of the variables after it."""
    total = 0.0
    for i in range(len(y) - 1, -1, -1):
        value = y[i]
        if i < stop:
            y[i] = total / (len(y) - 1 - i)
        total += value
    for i in range(stop):
        y[i] = bias_dependent(x[i] / (2.0 * (i + 1)), y[i])


@kernel
def bias_by_earlier(x: Floats, y: Floats, start: int) -> None:
    """Bias each of y[start:] by the mean of the variables before it."""
    total = 0.0
    for i in range(len(y)):
        value = y[i]
        if i >= start:
            y[i] = total / i
        total += value
    x = x[start:]
    y = y[start:]
    for i in range(len(y)):
        y[i] = bias_dependent(x[i] / (2.0 * (start + i + 1)), y[i])


@kernel
def reduce_mean(y: Floats, start: int, stop: int, weighted: bool) -> float:
    total = weights = 0.0
    for i in range(start, stop):
        weight = 2.0 * (i + 1) if weighted else 1.0
        total += weight * y[i]
        weights += weight
    return clamp(total / weights)


@kernel
def reduce_nonseparable(y: Floats) -> float:
    total = 0.0
    half = (len(y) + 1) // 2
    for i in range(len(y)):
        gaps = 0.0
        for j in range(i):
            gaps += abs(y[i] - y[j])
        total += y[i] + 2 * gaps
    return clamp(total / (half * (1 + 2 * len(y) - 2 * half)))


@kernel
def transform(number: int, x: Floats, y: Floats, k: int) -> int:
    """Fill y with the transformed x, and return how many of its entries are in use."""
    n = len(y)
    distance = y[k:]
    for i in range(n):
        y[i] = x[i] / (2.0 * (i + 1))
    if number in (7, 9):
        bias_by_later(x, y, k if number == 7 else n - 1)
    elif number == 8:
        bias_by_earlier(x, y, k)

    if number == 4:
        for i in range(n):
            y[i] = shift_multimodal(y[i], 10.0)
    elif number in (5, 9):
        for i in range(n if number == 5 else k):
            y[i] = shift_deceptive(y[i])
        for i in range(len(distance) if number == 9 else 0):
            distance[i] = shift_multimodal(distance[i], 95.0)
    else:
        for i in range(len(distance)):
            distance[i] = shift_linear(distance[i])

    if number == 1:
        for i in range(len(distance)):
            distance[i] = bias_flat(distance[i])
        for i in range(n):
            y[i] = power(y[i], 0.02)
    elif number in (2, 3):
        for pair in range((n - k) // 2):
            y[k + pair] = reduce_nonseparable(y[k + 2 * pair : k + 2 * pair + 2])
        return k + (n - k) // 2
    return n


@kernel
def reduce_group(number: int, y: Floats, start: int, stop: int) -> float:
    if number in (6, 9):
        return reduce_nonseparable(y[start:stop])
    return reduce_mean(y, start, stop, number == 1)


def wfg(x: Floats, f: Floats, y: Floats, settings: Ints) -> float:
    number = settings[0]
    k = settings[1]
    m = len(f)
    distance = reduce_group(number, y, k, transform(number, x, y, k))
    group = k // (m - 1)
    product = 1.0
    for i in range(m - 1):
        t = reduce_group(number, y, i * group, (i + 1) * group)
        if number == 3:  # linear, and degenerate where the distance is zero
            t = distance * (t - 0.5) + 0.5 if i else t
            height = 1 - t
            rest = t
        elif number > 3:  # concave
            height = cos(t * pi / 2)
            rest = sin(t * pi / 2)
        else:  # convex, but mixed (WFG1) or disconnected (WFG2) in the last objective
            height = 1 - sin(t * pi / 2)
            rest = 1 - cos(t * pi / 2)
            if i == 0 and number == 1:
                height = 1 - t - cos(10 * pi * t + pi / 2) / (10 * pi)
            elif i == 0:
                height = 1 - t * cos(5 * pi * t) ** 2
        f[m - 1 - i] = distance + 2 * (m - i) * clamp(product * height)
        product *= rest
    f[0] = distance + 2 * product
    return 0.0
