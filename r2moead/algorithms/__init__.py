"""The five algorithms, a file each, and the loop that drives them."""

from .catalogue import ALGORITHMS, PAPER_ALGORITHMS, PAPER_SIZES, label, paper_generations
from .loop import History, Result, minimize

__all__ = [
    "ALGORITHMS",
    "PAPER_ALGORITHMS",
    "PAPER_SIZES",
    "History",
    "Result",
    "label",
    "minimize",
    "paper_generations",
]
