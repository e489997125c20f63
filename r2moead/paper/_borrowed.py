"""The paper's terms that live further down in the package. Notebooks take them from `paper`."""

from ..algorithms import PAPER_ALGORITHMS, PAPER_SIZES, label, paper_generations
from ..problems import DTLZ, WFG
from ..scalarize import pbi, tchebycheff
from ..vectors import PAPER_LAYERS

__all__ = [
    "DTLZ",
    "PAPER_ALGORITHMS",
    "PAPER_LAYERS",
    "PAPER_SIZES",
    "WFG",
    "label",
    "paper_generations",
    "pbi",
    "tchebycheff",
]
