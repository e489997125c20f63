"""A few designs, with their constraints as the function returned them.

A run keeps only each member's violation, which is 0 however loosely a constraint is met. So by
its members alone, a resumed run could not tell that a constraint was loosened or removed.
"""

import numpy as np

from .._checks import Floats

EACH = 10


class Witnesses:
    def __init__(self) -> None:
        # The first ones, which lie all over the box, and then the latest infeasible ones.
        self.designs: list[tuple[Floats, Floats]] = []

    def wants(self, violation: float) -> bool:
        return len(self.designs) < EACH or violation > 0

    def note(self, x: Floats, g: Floats) -> None:
        self.designs.append((x.copy(), g))
        del self.designs[EACH:-EACH]

    def as_arrays(self, n_var: int) -> dict[str, np.ndarray]:
        """The constraints lie end to end, since a function may give more of them for some x."""
        return {
            "witnesses.X": np.array([x for x, _ in self.designs]).reshape(-1, n_var),
            "witnesses.G": np.concatenate([np.zeros(0), *(g for _, g in self.designs)]),
            "witnesses.counts": np.array([len(g) for _, g in self.designs], np.int64),
        }

    def fill(self, arrays: dict[str, np.ndarray], n_var: int) -> None:
        X, G, counts = (arrays[f"witnesses.{name}"] for name in ("X", "G", "counts"))
        if X.shape != (len(counts), n_var) or G.shape != (counts.sum(),):
            raise ValueError("their shapes do not fit")
        for x, end, count in zip(X, counts.cumsum(), counts, strict=True):
            self.note(x, G[end - count : end])
