"""Helpers for loops that the processor takes several numbers at a time. None changes a result."""

import math
from typing import Any

import numba
import numpy as np
from numpy.typing import NDArray

from .._checks import Floats, Ints
from .kernels import intrinsic, kernel

LANES = 8  # the numbers in a line of the processor's cache


def padded(A: NDArray[Any]) -> NDArray[Any]:
    """A copy with its last column repeated until each row fills whole lines of the cache.

    A loop along 275 numbers takes twice as long as one along 280 that are laid out so.
    """
    shape = *A.shape[:-1], math.ceil(A.shape[-1] / LANES) * LANES
    room = np.empty(math.prod(shape) + LANES, A.dtype)
    start = -(room.ctypes.data // A.itemsize) % LANES
    copy = room[start : start + math.prod(shape)].reshape(shape)
    copy[..., : A.shape[-1]] = A
    copy[..., A.shape[-1] :] = A[..., -1:]
    return copy


@intrinsic(max)
def larger(context: Any, a: Any, b: Any) -> Any:
    """max(a, b), with the promise of no NaN, without which LLVM takes one number at a time."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        first_is_larger = builder.fcmp_ordered(">", *values, flags=("nnan", "nsz"))
        return builder.select(first_is_larger, *values, flags=("nnan", "nsz"))

    return numba.float64(numba.float64, numba.float64), generate


@intrinsic(lambda bits: int(bits & -bits).bit_length() - 1)
def _trailing_zeros(context: Any, bits: Any) -> Any:
    """The place of the lowest bit that is set, in one instruction."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.cttz(*values, context.get_constant(numba.boolean, False))

    return bits(bits), generate


@kernel
def first_largest(values: Floats) -> int:
    """argmax, for values without a NaN."""
    largest = -np.inf
    for i in range(len(values)):
        largest = larger(values[i], largest)
    return _first_equal(values, largest)


@kernel
def first_smallest(values: Floats) -> int:
    """argmin, for values without a NaN."""
    negated = -np.inf
    for i in range(len(values)):
        negated = larger(-values[i], negated)
    return _first_equal(values, -negated)


@kernel
def _first_equal(values: Floats, wanted: float) -> int:
    """Stopping at the first hit would not vectorise, and 32 bits have a quick minimum."""
    first = last = np.int32(len(values) - 1)
    for i in range(len(values)):
        first = min(first, np.int32(i) if values[i] == wanted else last)
    return int(first)


@kernel
def list_equal(values: NDArray[Any], wanted: int, places: Ints) -> int:
    """List the places where `values` equals `wanted`, and count them. It is quick if they are few.

    Each 64 comparisons become the bits of one number, and only the bits that are set are visited.
    """
    size = 0
    for start in range(0, len(values), 64):
        block = values[start : start + 64]
        hits = np.int64(0)
        for k in range(len(block)):
            hits |= np.int64(block[k] == wanted) << k
        while hits:
            places[size] = start + _trailing_zeros(hits)
            size += 1
            hits &= hits - 1  # clears the lowest bit
    return size
