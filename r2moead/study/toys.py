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

    def with_child(self, f1: float, f2: float) -> "Toy":
        return self._replace(F=np.vstack([self.F[:-1], [f1, f2]]))


def _toy(parents: list[list[float]], child: list[float], ideal: list[float]) -> Toy:
    return Toy(np.array([*parents, child], dtype=float), np.array(ideal, dtype=float))


# By the figure that each makes.
TOYS = {}
