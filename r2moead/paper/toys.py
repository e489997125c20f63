"""Two-objective scenes. Their coordinates are chosen; what is removed is always computed."""

from typing import NamedTuple

import numpy as np

from .._checks import Floats
from ..scalarize import THETA
from ..selection import Decision, select

# Kept off the axes, so that no utility divides by zero and the tables stay readable.
FIVE_VECTORS = np.array([[1, 9], [3, 7], [5, 5], [7, 3], [9, 1]]) / 10


class Toy(NamedTuple):
    F: Floats  # the parents a, b, c, ..., then the child q
    ideal: Floats  # before the child
    V: Floats = FIVE_VECTORS
    theta: float = THETA

    @property
    def names(self) -> str:
        return "abcdefghijklmnop"[: len(self.F) - 1] + "q"

    def decide(self) -> Decision:
        return select(self.F, self.V, self.ideal, theta=self.theta)

    def worst_of_all(self) -> int:
        """Who would go if R2 were never asked."""
        d = self.decide()
        return max(range(len(self.F)), key=lambda i: (d.counts[d.subspaces[i]], d.pbi[i], i))

    def with_child(self, f1: float, f2: float) -> "Toy":
        return self._replace(F=np.vstack([self.F[:-1], [f1, f2]]))


def _toy(parents: list[list[float]], child: list[float], ideal: list[float]) -> Toy:
    return Toy(np.array([*parents, child], dtype=float), np.array(ideal, dtype=float))


# By the figure that each makes. In "r2", R2 changes who goes.
TOYS = {
    "1a": _toy([[1, 9], [3, 8], [4, 3], [6, 2], [7, 4]], child=[9, 0], ideal=[0, 1]),
    "1b": _toy([[0, 8], [1, 6], [4, 9], [4, 5], [6, 2]], child=[10, 0], ideal=[0, 1]),
    "2a": _toy([[3, 9], [5, 8], [7, 6], [9, 4], [10, 2]], child=[9, 7], ideal=[3, 2]),
    "2b": _toy([[3, 9], [5, 8], [7, 6], [9, 4], [10, 2]], child=[0, 10], ideal=[3, 2]),
    "3a": _toy([[4, 8], [5, 4], [6, 8], [7, 3], [8, 1]], child=[0, 10], ideal=[1, 0]),
    "3b": _toy([[3, 9], [5, 7], [6, 4], [7, 2], [10, 1]], child=[0, 10], ideal=[1, 0]),
    "4a": _toy([[1, 6], [2, 10], [4, 8], [4, 5], [9, 3]], child=[6, 0], ideal=[0, 1]),
    "4b": _toy([[0, 7], [1, 5], [3, 7], [8, 7], [9, 4]], child=[8, 0], ideal=[0, 1]),
    "r2": _toy([[0, 9], [2, 8], [5, 5], [6, 3], [10, 1]], child=[8, 0], ideal=[0, 1]),
    "rivals": _toy([[0, 8], [3, 5], [7, 8], [7, 3], [9, 0]], child=[4, 2], ideal=[0, 0]),
}
