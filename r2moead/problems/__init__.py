"""The Problem type, DTLZ, WFG and their reference fronts."""

from .benchmarks import DTLZ, PROBLEMS, WFG, get_problem
from .problem import Problem

__all__ = ["DTLZ", "PROBLEMS", "WFG", "Problem", "get_problem"]
