"""What all five algorithms share: the population, and making a child from it."""

from typing import NamedTuple

from numpy.random import Generator

from .._checks import Floats
from .._compile import kernel
from ..problems.objective import Objective, evaluate
from ..variation import Variation, breed


class Search(NamedTuple):
    X: Floats  # 2N rows: the population, then room for children
    F: Floats  # the same rows, in objective space
    variation: Variation
    objective: Objective


@kernel
def make_child(search: Search, first: int, second: int, rng: Generator) -> None:
    """Breed two members of the population into row N, and evaluate it."""
    X, n = search.X, len(search.X) // 2
    breed(X[first], X[second], X[n : n + 1], search.variation, rng)
    evaluate(search.objective, X[n : n + 1], search.F[n : n + 1])
