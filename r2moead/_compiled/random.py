"""NumPy's default generator, PCG64, with its state in a plain array.

Compiled code can then take it safely, and a checkpoint can store it.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numpy.typing import NDArray

from .kernels import intrinsic, kernel

Stream = NDArray[np.uint64]  # the state and the increment, each as a high and a low half
HIGH, LOW = (np.uint64(half) for half in divmod(0x2360ED051FC65DA44385DF649FCCF645, 2**64))


def stream(rng: np.random.Generator) -> Stream:
    """The numbers that `rng.random()` would give from here on."""
    state = rng.bit_generator.state["state"]
    return np.array([*divmod(state["state"], 2**64), *divmod(state["inc"], 2**64)], np.uint64)


@intrinsic(lambda a, b: np.uint64(int(a) * int(b) >> 64))
def _overflow(context: Any, a: Any, b: Any) -> Any:
    """The high half of a product, which a 64-bit multiplication drops."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        wide = ir.IntType(128)
        product = builder.mul(*(builder.zext(value, wide) for value in values))
        return builder.trunc(builder.lshr(product, wide(64)), ir.IntType(64))

    return a(a, b), generate


@kernel
def random(rng: Stream) -> float:
    """A uniform number from [0, 1)."""
    low = rng[1] * LOW + rng[3]
    high = _overflow(rng[1], LOW) + rng[0] * LOW + rng[1] * HIGH + rng[2] + np.uint64(low < rng[3])
    rng[0] = high
    rng[1] = low
    mixed = high ^ low
    turn = high >> np.uint64(58)
    bits = (mixed >> turn) | (mixed << (-turn & np.uint64(63)))
    return np.int64(bits >> np.uint64(11)) * 2.0**-53
