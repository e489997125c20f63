"""`minimize`: the one loop that drives every algorithm."""

import os
import sys
import time
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from tqdm import tqdm

from .. import _checks as check
from .._checks import Floats, Ints
from ..problems.objective import evaluate_rows
from ..problems.problem import Problem, as_problem
from ..variation import Variation
from ..vectors import reference_vectors
from . import r2_moead
from .catalogue import look_up, paper_generations
from .search import Search

MAX_POPULATION = 5_000
MAX_GENERATIONS = 10**9
MAX_HISTORY_BYTES = 2 * 10**9
SLICE_SECONDS = 0.1  # compiled code hears no Ctrl-C, so it comes back to Python this often


@dataclass(frozen=True, eq=False)
class History:
    generations: Ints  # when each snapshot was taken; 0 is the initial population
    X: Floats = field(repr=False)  # snapshots x N x variables
    F: Floats = field(repr=False)  # snapshots x N x objectives
    cases: NDArray[np.int8] = field(repr=False)  # R2-MOEA/D's case at every step; else empty


@dataclass(frozen=True, eq=False)
class Result:
    X: Floats = field(repr=False)  # the whole final population, dominated members included
    F: Floats = field(repr=False)
    n_eval: int
    case_counts: dict[int, int]  # R2-MOEA/D's steps in each of Cases 1-5; else empty
    seed: int  # repeats the run, also when none was given
    history: History | None = field(repr=False)


def minimize(
    problem: Problem,
    algorithm: str = "r2-moead",
    *,
    seed: int | None = None,
    generations: int | None = None,
    ref_dirs: ArrayLike | None = None,
    pop_size: int | None = None,
    eta_c: float = 30.0,
    eta_m: float = 20.0,
    history: bool | int = False,
    progress: bool | None = None,
    **options: Any,
) -> Result:
    """Run an algorithm on a Problem or a pymoo problem, with the paper's settings by default.

    A run evaluates N random solutions and then N children a generation, where N is the number
    of `ref_dirs`. `history=True` keeps every generation, and `history=k` every k-th. A long run
    shows a progress bar in a terminal or a notebook, unless `progress` says otherwise.
    Further options, such as `theta`, are the algorithm's own.

    >>> from r2moead import get_problem
    >>> minimize(get_problem("dtlz2", n_obj=3), seed=1, generations=10).n_eval
    1001
    """
    problem = as_problem(problem)
    module, options = look_up(algorithm, options)
    V = _vectors(problem.n_obj, ref_dirs, pop_size)
    if generations is None:
        generations = paper_generations(problem.name, problem.n_obj)
    generations = check.whole("generations", generations, 0, MAX_GENERATIONS)
    if seed is None:
        seed = int(np.random.default_rng().integers(2**32))
    rng = np.random.default_rng(check.whole("seed", seed, 0))
    etas = check.real("eta_c", eta_c, 0), check.real("eta_m", eta_m, 0)
    n = len(V)
    X, F = np.zeros((2 * n, problem.n_var)), np.zeros((2 * n, problem.n_obj))
    kept = _empty_history(history, generations, n, problem, module is r2_moead)
    module.start(F, V, generations, **options)  # a bad option must not cost any evaluations

    with problem._objective() as objective, _progress_bar(generations, progress) as bar:
        X[:n] = rng.uniform(problem.xl, problem.xu, (n, problem.n_var))
        evaluate_rows(objective, X[:n], F[:n])
        search = Search(X, F, Variation(problem.xl, problem.xu, *etas), objective)
        state = module.start(F, V, generations, **options)
        if kept and module is r2_moead:
            state = state._replace(cases=kept.cases)
        done, stride = 0, 1
        for snapshot, stop in enumerate(kept.generations.tolist() if kept else [generations]):
            while done < stop:
                began, until = time.perf_counter(), min(done + stride, stop)
                module.advance(state, search, rng, done, until)
                pace = (until - done) / max(time.perf_counter() - began, 1e-6)
                bar.update(until - done)
                done, stride = until, max(1, min(int(pace * SLICE_SECONDS), 8 * stride))
            if kept:
                kept.X[snapshot], kept.F[snapshot] = X[:n], F[:n] * problem._signs

    counts = state.case_counts[1:].tolist() if module is r2_moead else []
    n_eval = int(objective.calls[0])
    return Result(X[:n], F[:n] * problem._signs, n_eval, dict(enumerate(counts, 1)), seed, kept)


def _vectors(n_obj: int, ref_dirs: ArrayLike | None, pop_size: int | None) -> Floats:
    if pop_size is not None:
        pop_size = check.whole(
            "pop_size", pop_size, n_obj if ref_dirs is None else 2, MAX_POPULATION
        )
    if ref_dirs is None:
        return reference_vectors(n_obj, n_points=pop_size)
    V = check.directions("ref_dirs", ref_dirs, n_obj)
    check.whole("the number of ref_dirs", len(V), 2, MAX_POPULATION)
    if pop_size not in (None, len(V)):
        raise ValueError(f"pop_size is {pop_size}, but there are {len(V)} ref_dirs: leave it out")
    return V


def _empty_history(
    every: bool | int, generations: int, n: int, problem: Problem, has_cases: bool
) -> History | None:
    if not every:
        return None
    every = 1 if every is True else check.whole("history", every, 1)
    snapshots, steps = -(-generations // every) + 1, n * generations * has_cases
    size = 8 * snapshots * n * (problem.n_var + problem.n_obj) + steps
    if size > MAX_HISTORY_BYTES:
        raise ValueError(
            f"this history needs {size / 1e9:.1f} GB; the limit is {MAX_HISTORY_BYTES / 1e9:g}: "
            f"keep fewer generations, with history={max(generations // 100, 2 * every)}"
        )
    return History(
        generations=np.minimum(np.arange(snapshots) * every, generations),
        X=np.empty((snapshots, n, problem.n_var)),
        F=np.empty((snapshots, n, problem.n_obj)),
        cases=np.zeros(steps, np.int8),
    )


def _progress_bar(generations: int, progress: bool | None) -> "tqdm[Any]":
    watched = sys.stderr is not None and sys.stderr.isatty()
    watched |= type(sys.stderr).__module__.startswith("ipykernel")
    watched &= not os.environ.get("TQDM_DISABLE")
    hidden, delay = not (watched if progress is None else progress), 0 if progress else 2
    return tqdm(total=generations, unit=" generations", delay=delay, leave=False, disable=hidden)
