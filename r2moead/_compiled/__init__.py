"""What makes the package fast. No other folder knows Numba's insides, and no reader needs to.

Elsewhere, read a function marked `@kernel` or `@compiled` as the plain Python that it is, and
`padded(A)` as A. Each use of something that Numba does not document is marked "Inside:", with its
reason. Those are why pyproject.toml bounds Numba's version.
"""

from . import version  # first, so that its warning comes before any failure
from .kernels import DISABLED, compiled, generic, kernel, notices, specialised, watched
from .lanes import first_largest, first_smallest, larger, list_equal, padded

__all__ = [
    "DISABLED",
    "compiled",
    "first_largest",
    "first_smallest",
    "generic",
    "kernel",
    "larger",
    "list_equal",
    "notices",
    "padded",
    "specialised",
    "version",
    "watched",
]
