"""A few designs, with their constraints as the function returned them.

A run keeps only each member's violation, which is 0 however loosely a constraint is met. So by
its members alone, a resumed run could not tell that a constraint was loosened or removed.
"""

from collections import deque

import numpy as np

from .._checks import Floats

EACH = 10


class Witnesses:
    def __init__(self) -> None:
        self.first: list[tuple[Floats, Floats]] = []  # they lie all over the box
        self.infeasible: deque[tuple[Floats, Floats]] = deque(maxlen=EACH)  # the latest

    def wants(self, violation: float) -> bool:
        return len(self.first) < EACH or violation > 0

    def note(self, x: Floats, g: Floats) -> None:
        (self.first if len(self.first) < EACH else self.infeasible).append((x.copy(), g))

    def as_arrays(self, n_var: int) -> dict[str, np.ndarray]:
        """The constraints lie end to end, since a function may give more of them for some x."""
        both = [*self.first, *self.infeasible]
        return {
            "witnesses.X": np.array([x for x, _ in both]).reshape(-1, n_var),
            "witnesses.G": np.concatenate([np.zeros(0), *(g for _, g in both)]),
            "witnesses.counts": np.array([len(g) for _, g in both], np.int64),
        }

    def fill(self, arrays: dict[str, np.ndarray], n_var: int) -> None:
        X, G, counts = (arrays[f"witnesses.{name}"] for name in ("X", "G", "counts"))
        if X.shape != (len(counts), n_var) or G.shape != (counts.sum(),):
            raise ValueError("their shapes do not fit")
        for x, end, count in zip(X, counts.cumsum(), counts, strict=True):
            self.note(x, G[end - count : end])
