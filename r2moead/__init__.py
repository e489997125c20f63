"""The code behind the R2-MOEA/D notebooks. `__all__` lists the names that stay."""

from ._version import __version__
from .algorithms import Result, minimize
from .indicators import delta_p, gd, igd, r2, r2_contributions
from .problems import Problem, get_problem
from .selection import Decision, select
from .study.reading import read_front
from .study.runner import run_study
from .study.scoring import score_fronts
from .study.store import load_results
from .study.tables import compare
from .vectors import reference_vectors

__all__ = [
    "Decision",
    "Problem",
    "Result",
    "__version__",
    "compare",
    "delta_p",
    "gd",
    "get_problem",
    "igd",
    "load_results",
    "minimize",
    "r2",
    "r2_contributions",
    "read_front",
    "reference_vectors",
    "run_study",
    "score_fronts",
    "select",
]
