"""A pymoo problem as a Problem."""

from typing import Any

import numpy as np

from .._checks import Floats
from .benchmarks import Benchmark
from .problem import Problem
from .records import RECORDS

EQUALITY_TOLERANCE = 1e-4  # pymoo's own


class PymooProblem(Problem):
    def __init__(self, original: Any) -> None:
        name = type(original).__name__
        if getattr(original, "vars", None) or original.vtype not in (None, float, np.float64):
            raise ValueError(
                f"{name} has variables that are not real numbers, which SBX cannot cross: "
                "use r2moead.pymoo_algorithm with pymoo's operators"
            )
        if original.xl is None or original.xu is None:
            raise ValueError(f"{name} has no bounds: give it xl and xu")
        box = original.xl, original.xu
        super().__init__(original.evaluate, *box, original.n_obj, vectorized=True, name=name)
        self.original = original
        self.constrained = original.n_ieq_constr + original.n_eq_constr > 0

    def _call(self, x: Floats) -> tuple[Any, Any]:
        F, G, H = self.original.evaluate(x.copy(), return_values_of=["F", "G", "H"])
        return F, np.hstack([G, np.abs(H) - EQUALITY_TOLERANCE]) if self.constrained else None


def is_benchmark(problem: Any) -> bool:
    """One of ours, or pymoo's own version of one of those."""
    kind = type(getattr(problem, "original", problem))
    is_pymoos = kind.__module__.startswith("pymoo.") and kind.__name__.lower() in RECORDS
    return kind is Benchmark or is_pymoos


def has_own_workers(original: Any) -> bool:
    runner = getattr(original, "elementwise_runner", None)
    is_serial = runner is None or type(runner).__name__ == "LoopedElementwiseEvaluation"
    return getattr(original, "elementwise", False) and not is_serial


def as_problem(problem: Any) -> Problem:
    """A Problem as it is, or a pymoo problem as a Problem."""
    if isinstance(problem, Problem):
        return problem
    if not all(hasattr(problem, name) for name in ("evaluate", "n_obj", "n_ieq_constr")):
        raise ValueError(
            f"{problem!r} is not a problem: use get_problem('dtlz2', n_obj=3), "
            "Problem(function, xl, xu, n_obj), or a problem of pymoo 0.6 or later"
        )
    return PymooProblem(problem)
