"""A cosine and a power in plain arithmetic, so that loops over them vectorise.

Calls to the C library's do not, and were half the cost of a step on WFG.
"""

from math import factorial, log, pi, sqrt

import numpy as np

from .._checks import Floats
from .kernels import kernel

# Taylor coefficients, long enough for double precision on the ranges used below.
SINE = np.array([(-1) ** k * pi ** (2 * k + 1) / factorial(2 * k + 1) for k in range(12)])
ATANH = np.array([2 / (2 * k + 1) for k in range(10)])
EXP = np.array([1 / factorial(k) for k in range(14)])
LN2 = log(2)
ROOT_HALF_BITS = np.float64(sqrt(0.5)).view(np.int64)


@kernel
def polynomial(coefficients: Floats, x: float) -> float:
    """Horner's rule on the even and the odd terms apart, so that neither waits for the other."""
    even = coefficients[-2]
    odd = coefficients[-1]
    for k in range(len(coefficients) - 4, -1, -2):
        even = even * (x * x) + coefficients[k]
        odd = odd * (x * x) + coefficients[k + 1]
    return even + x * odd


@kernel
def cos_pi(x: float) -> float:
    """cos(pi x), to within 1e-15."""
    t = 0.5 - abs(x - 2 * np.rint(x / 2))
    return t * polynomial(SINE, t * t)


@kernel
def power(x: float, exponent: float) -> float:
    """x ** exponent for x >= 0 and exponent > 0, to a relative 1e-12. Below 1e-307 it gives 0."""
    bits = np.float64(x * 2.0**64).view(np.int64)  # scaled, so that no x is subnormal
    twos = (bits - ROOT_HALF_BITS) >> 52
    mantissa = np.int64(bits - (twos << 52)).view(np.float64)
    s = (mantissa - 1) / (mantissa + 1)
    logarithm = exponent * (np.int32(twos - 64) * LN2 + s * polynomial(ATANH, s * s))
    whole = max(np.rint(logarithm * (1 / LN2)), -1023.0)
    scale = np.int64(np.int64(np.int32(whole) + 1023) << 52).view(np.float64)
    return scale * polynomial(EXP, logarithm - whole * LN2) * (x > 0)
