"""The algorithms, a file each, and the loop that drives them."""

from typing import Any

from numpy.typing import ArrayLike

from .catalogue import ALGORITHMS, PAPER_ALGORITHMS, PAPER_SIZES, label, paper_generations
from .loop import minimize
from .result import History, Result

__all__ = [
    "ALGORITHMS",
    "PAPER_ALGORITHMS",
    "PAPER_SIZES",
    "History",
    "Result",
    "label",
    "minimize",
    "paper_generations",
    "pymoo_algorithm",
]


def pymoo_algorithm(ref_dirs: ArrayLike, **settings: Any) -> Any:
    """R2-MOEA/D for pymoo's own `minimize`, with pymoo's operators and stopping rules.

    `settings` are the options of "r2-moead", such as `theta`, and those of any genetic algorithm
    in pymoo, such as `sampling`, `crossover`, `mutation`, `repair` or `mating`.
    """
    try:
        from .for_pymoo import R2MOEAD
    except ModuleNotFoundError as error:
        raise ValueError(f"this needs pymoo: pip install pymoo ({error})") from None
    return R2MOEAD(ref_dirs, **settings)
