"""The Problem type, DTLZ, WFG, MaF and their reference fronts."""

from .benchmarks import DTLZ, MAF, PROBLEMS, WFG, get_problem
from .problem import Problem

__all__ = ["DTLZ", "MAF", "PROBLEMS", "WFG", "Problem", "get_problem"]
