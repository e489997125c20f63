"""Starts Numba, which is slow. On Linux, the process that forks the students' does it for all."""

from ...problems import get_problem

problem = get_problem("dtlz2", 2)
problem.evaluate(problem.xl)
