"""Two-objective scenes. Their coordinates are chosen; what is removed is always computed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks as check
from .._checks import Floats
from ..scalarize import THETA
from ..selection import Decision, checked_step, select

Select = Callable[[Floats, Floats, Floats], tuple[Any, Any]]  # (F, V, z) gives (case, row)


def _fan(count: int) -> Floats:
    """Evenly spaced vectors. They keep off the axes, so that no utility divides by zero."""
    tenths = np.linspace(1, 9, count)
    return np.column_stack([tenths, 10 - tenths]) / 10


FIVE_VECTORS = _fan(5)


def letters(count: int) -> list[str]:
    """Name some points a, b, c and so on.

    Parameters
    ----------
    count : int
        How many names are needed. After p they are numbers, since q is the child's.

    Returns
    -------
    list of str

    Examples
    --------
    >>> letters(3)
    ['a', 'b', 'c']
    """
    return ["abcdefghijklmnop"[i] if i < 16 else str(i + 1) for i in range(count)]


def place(f: Floats) -> str:
    """A point as the text writes it, such as (3, 9)."""
    return f"({', '.join(f'{value:g}' for value in f)})"


class Toy(NamedTuple):
    """One step of selection, small enough to draw.

    Attributes
    ----------
    F : ndarray
        The parents a, b, c, ..., and then the child q, a row each.
    ideal : ndarray
        The ideal point before the child.
    V : ndarray
        The vectors, one for each parent.
    theta : float
        PBI's penalty.
    letters : str
        A letter for each parent. By default they run from a.

    Examples
    --------
    >>> toy = Toy.of([[1, 4], [4, 1]], child=[5, 2], ideal=[0, 0], V=[[0, 1], [1, 0]])
    >>> toy.names[toy.decide().removed]
    'q'
    """

    F: Floats
    ideal: Floats
    V: Floats = FIVE_VECTORS
    theta: float = THETA
    letters: str = "abcdefghijklmnop"

    @classmethod
    def of(
        cls,
        parents: ArrayLike,
        child: ArrayLike,
        ideal: ArrayLike,
        V: ArrayLike | None = None,
        theta: float = THETA,
    ) -> Toy:
        """A checked toy. A parent below `ideal` takes the ideal point with it, as in a run.

        Without `V`, it has one vector for each parent, evenly spaced from (0.1, 0.9) to (0.9, 0.1).
        """
        parents = check.matrix("parents", parents)
        n_obj = parents.shape[1]
        F = np.vstack([parents, check.vector("child", child, n_obj)])
        lowest = np.minimum(check.vector("ideal", ideal, n_obj), parents.min(axis=0))
        F, V, lowest = checked_step(F, _fan(len(parents)) if V is None else V, lowest)
        return cls(F, lowest, V, check.real("theta", theta, 0))

    @property
    def names(self) -> str:
        """A letter for each row. Only the first 16 parents have one of their own."""
        return self.letters[: len(self.F) - 1].ljust(len(self.F) - 1, "?") + "q"

    def decide(self, rule: Select | None = None) -> Decision:
        """What `select` decides. With a `rule(F, V, z)`, the case and the row are that rule's."""
        papers = select(self.F, self.V, self.ideal, theta=self.theta)
        if rule is None:
            return papers
        case, removed = rule(*checked_step(self.F, self.V, self.ideal))
        return replace(papers, case=case, removed=int(removed))

    def zeros_outside_l(self) -> str:
        """Why a solution that contributes nothing is not in L. It is empty if there is none."""
        facts = self.decide()
        tied = [self.names[i] for i in np.unique(facts.winners) if facts.contributions[i] == 0]
        if not tied:
            return ""
        return f"Zero, but not in L: {', '.join(tied)}.\nIn a tie, the earlier row wins the vector."

    def in_words(self) -> str:
        """The scene, for a reader who cannot see its picture."""
        facts = self.decide()
        rows = zip(self.names, self.F, facts.subspaces + 1, strict=True)
        places = "; ".join(f"{name} is at {place(f)} in S{home}" for name, f, home in rows)
        return f"{len(self.V)} subspaces fan out from z = {place(facts.ideal)}: {places}."

    def worst_of_all(self) -> int:
        """Who would go if R2 were never asked."""
        return self._replace(ideal=self.decide().ideal).decide().removed  # no record, so Case 5

    def with_child(self, f1: float, f2: float) -> Toy:
        """The same parents with another child."""
        return self._replace(F=np.vstack([self.F[:-1], [f1, f2]]))


# By the figure that each makes. In "r2", R2 changes who goes.
TOYS = {
    "1a": Toy.of([[1, 9], [3, 8], [4, 3], [6, 2], [7, 4]], child=[9, 0], ideal=[0, 1]),
    "1b": Toy.of([[0, 8], [1, 6], [4, 9], [4, 5], [6, 2]], child=[10, 0], ideal=[0, 1]),
    "2a": Toy.of([[3, 9], [5, 8], [7, 6], [9, 4], [10, 2]], child=[9, 7], ideal=[3, 2]),
    "2b": Toy.of([[3, 9], [5, 8], [7, 6], [9, 4], [10, 2]], child=[0, 10], ideal=[3, 2]),
    "3a": Toy.of([[4, 8], [5, 4], [6, 8], [7, 3], [8, 1]], child=[0, 10], ideal=[1, 0]),
    "3b": Toy.of([[3, 9], [5, 7], [6, 4], [7, 2], [10, 1]], child=[0, 10], ideal=[1, 0]),
    "4a": Toy.of([[1, 6], [2, 10], [4, 8], [4, 5], [9, 3]], child=[6, 0], ideal=[0, 1]),
    "4b": Toy.of([[0, 7], [1, 5], [3, 7], [8, 7], [9, 4]], child=[8, 0], ideal=[0, 1]),
    "r2": Toy.of([[0, 9], [2, 8], [5, 5], [6, 3], [10, 1]], child=[8, 0], ideal=[0, 1]),
    "rivals": Toy.of([[0, 8], [3, 5], [7, 8], [7, 3], [9, 0]], child=[4, 2], ideal=[0, 0]),
}
