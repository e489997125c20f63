"""The way in: `minimize` checks what is asked for, and hands an algorithm to the engine."""

from __future__ import annotations

import os
import secrets
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _checks as check
from ._checks import Floats
from .algorithms import ALGORITHMS, paper_generations
from .algorithms.catalogue import RECOMMENDED, default_algorithm, look_up
from .engine import cautions
from .engine.checkpoint import Checkpoint
from .engine.plan import Algorithm, Plan, Rule
from .engine.result import Result
from .engine.run import LiveRun
from .engine.supervision import carry_out, rescue
from .problems import Problem
from .problems.from_pymoo import as_problem, has_own_workers, is_benchmark
from .problems.problem import ON_FAILURE
from .variation import SBX_FORMS
from .vectors import reference_vectors

MAX_POPULATION = 5_000
MAX_GENERATIONS = 10**9
UNITS = '"r2-moead" keeps their units, and "r2-moead-plus" scales by the first population'


def minimize(
    problem: Problem,
    algorithm: str | Rule | None = None,
    *,
    seed: int | None = None,
    generations: int | None = None,
    ref_dirs: ArrayLike | None = None,
    pop_size: int | None = None,
    eta_c: float = 30.0,
    eta_m: float = 20.0,
    sbx: str = "clipped",
    history: bool | int = False,
    progress: bool | None = None,
    initial: ArrayLike | Result | None = None,
    callback: Callable[[Result], object] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    batch: int = 1,
    executor: Executor | None = None,
    on_failure: str | None = None,
    verify: int | None = None,
    **options: Any,
) -> Result:
    """Run an algorithm on a problem, by default with the settings of our study.

    A run evaluates N random solutions and then N children a generation, where N is the size of
    the population.

    Parameters
    ----------
    problem : Problem, or a pymoo problem
        A benchmark from `get_problem`, or your own.
    algorithm : str or callable, optional
        The paper's "r2-moead"; its rivals "mombi2", "dbea", "moead-pbi" and "moeadd";
        "mombi2-platemo"; or our "r2-moead-plus", "r2-free" and "r2-free-plus". A name can carry
        options, as in "r2-moead@theta=2". Or your own ``rule(F, V, ideal)``, which takes the
        arguments of `select` and gives the row to remove. By default a benchmark gets "r2-moead",
        and a problem of your own "r2-moead-plus", which scales the objectives.
    seed : int, optional
        One seed gives one result, on one machine. Without it a seed is drawn, and is kept as
        ``result.seed``.
    generations : int, optional
        The budget. By default that of our study for this benchmark, or else that for WFG.
    ref_dirs : array_like, shape (N, n_obj), optional
        The reference vectors, one to each member. By default ``reference_vectors(n_obj)``.
        If they cover only a part of the front, they are not adapted: `fr` is then 0 by default.
    pop_size : int, optional
        N, in place of `ref_dirs`. An algorithm with vectors needs the size of a whole lattice.
    eta_c, eta_m : float
        The distribution indices of crossover and mutation. The larger an index, the nearer a
        child stays to its parent.
    sbx : {"clipped", "bounded", "every"}
        The form of crossover. "clipped" crosses half of the variables, and clips to the bounds.
        "bounded" crosses half and never leaves the bounds, as in pymoo and jMetal. "every"
        crosses them all and clips, as in RVEA's MATLAB code.
    history : bool or int
        True keeps the population of every generation, and k that of every k-th.
    progress : bool, optional
        Whether to show a bar. By default a long run shows one.
    initial : array_like or Result, optional
        Up to N rows of variables to start from. The rest are random.
    callback : callable, optional
        Called with the `Result` so far after each generation. It stops the run by returning True.
    checkpoint : str or path, optional
        A file in which the run is kept, and from which the same call resumes. A resumed run
        first repeats a little stored work, and stops unless that comes out the same.
    batch : int
        The number of children that are bred from one population, and evaluated together.
    executor : concurrent.futures.Executor, optional
        Evaluates the children of a batch side by side.
    on_failure : {"raise", "skip"}, optional
        "skip" drops an x at which the function raises or gives NaN. By default the problem's own.
    verify : int, optional
        The number of stored designs that a resumed run tries. By default all. With 0 it trusts
        the file and repeats nothing, as a noisy function needs.
    **options
        The algorithm's own. For "r2-moead" the chief ones are `theta`, PBI's penalty (5), and
        `fr`, the share of the budget between two adaptations of the vectors (0.1; 0 for none).
        An unknown option is refused with a list of the known ones.

    Returns
    -------
    Result
        The last population as ``.X`` and ``.F``, and the run's counts.

    Raises
    ------
    ValueError
        If an argument is wrong, before any evaluation. Whatever ends a run early, Ctrl-C too,
        carries the run so far as ``error.result``.

    See Also
    --------
    get_problem, Problem : The benchmarks, and a problem of your own.
    select : One step of the paper's selection.
    run_study : Many runs, scored and stored.
    pymoo_algorithm : R2-MOEA/D with pymoo's operators.

    References
    ----------
    .. [1] Li, Liu, Huang and Shi (2018), R2-MOEA/D. doi:10.1155/2018/1435463
    .. [2] Hernández Gómez and Coello Coello (2015), MOMBI-II. doi:10.1145/2739480.2754776
    .. [3] Asafuddoula, Ray and Sarker (2015), DBEA. doi:10.1109/TEVC.2014.2339823
    .. [4] Zhang and Li (2007), MOEA/D. doi:10.1109/TEVC.2007.892759
    .. [5] Li, Deb, Zhang and Kwong (2015), MOEA/DD. doi:10.1109/TEVC.2014.2373386

    Examples
    --------
    >>> from r2moead import get_problem
    >>> result = minimize(get_problem("dtlz2", n_obj=3), seed=1, generations=10)
    >>> result.F.shape, result.n_eval
    ((91, 3), 1001)
    """
    problem = as_problem(problem)
    given = None if ref_dirs is None else check.directions("ref_dirs", ref_dirs, problem.n_obj)
    file = None if checkpoint is None else Checkpoint(checkpoint)
    stored = file.header if file else {}
    is_settled = algorithm is not None or "scale" in options or stored.get("unscaled_by_default")
    minds_units = not (is_settled or is_benchmark(problem))
    if algorithm is None:
        algorithm = default_algorithm(minds_units, options, given)
    entry, options = look_up(algorithm, options, given)
    if problem.constrained and not entry.takes_constraints:
        able = ", ".join(name for name, other in ALGORITHMS.items() if other.takes_constraints)
        raise ValueError(
            f"{problem.name} has constraints, and {algorithm} ({entry.label}) handles none: "
            f"choose from {able}"
        )
    if not (callback is None or callable(callback)):
        raise ValueError(f"callback must be a function of the result so far, not {callback!r}")
    if not (executor is None or hasattr(executor, "submit")):
        raise ValueError(f"executor must be a concurrent.futures executor, not {executor!r}")
    V = _vectors(entry, problem.n_obj, given, pop_size)
    if generations is None:
        generations = paper_generations(problem.name, problem.n_obj)
    if seed is None:
        seed = stored["settings"].get("seed") if stored else secrets.randbits(32)
    plan = Plan(
        problem=problem,
        algorithm=entry,
        options=options,
        V=V,
        generations=check.whole("generations", generations, 0, MAX_GENERATIONS),
        seed=check.whole("seed", seed, 0),
        eta_c=check.real("eta_c", eta_c, 0),
        eta_m=check.real("eta_m", eta_m, 0),
        sbx=check.choice("sbx", sbx, SBX_FORMS),
        batch=check.whole("batch", batch, 1, MAX_POPULATION),
        initial=_initial_rows(problem, initial, len(V)),
        history=history,
        on_failure=check.choice("on_failure", on_failure or problem.on_failure, ON_FAILURE),
    )
    verify = None if verify is None else check.whole("verify", verify, 0)
    run = LiveRun(plan, executor)
    if executor is not None or has_own_workers(getattr(problem, "original", None)):
        cautions.warn(cautions.idle_workers(executor, len(run.search.brood.X)))
    if file:
        file.restore(run, verify)
    try:
        if minds_units and not options["scale"]:
            carry_out(run, 0, None, file, progress)
            cautions.require_like_ranges(run.first_feasible, UNITS)
        carry_out(run, plan.generations, callback, file, progress)
        result = run.result()
        cautions.warn(_cautions_after(run, result))
    except BaseException as error:
        rescue(run, file, error)
        raise
    return result


def pymoo_algorithm(ref_dirs: ArrayLike, **settings: Any) -> Any:
    """R2-MOEA/D for pymoo's own `minimize`, with pymoo's operators and stopping rules.

    Parameters
    ----------
    ref_dirs : array_like, shape (N, n_obj)
        The reference vectors, one to each member of the population.
    **settings
        The options of "r2-moead", such as `theta`, and those of any genetic algorithm in pymoo,
        such as `sampling`, `crossover`, `mutation`, `repair` or `mating`. The defaults are those
        of `minimize`: a problem of your own is scaled, and ``scale=False`` gives the paper's.

    Returns
    -------
    pymoo.core.algorithm.Algorithm
        It needs pymoo 0.6.2 or newer. One of its generations is N steps.

    See Also
    --------
    minimize : It takes pymoo's problems too, and is much faster. It has the references.

    Examples
    --------
    >>> import pymoo.optimize, pymoo.problems
    >>> algorithm = pymoo_algorithm(reference_vectors(3, layers=3))
    >>> problem = pymoo.problems.get_problem("dtlz2")
    >>> len(pymoo.optimize.minimize(problem, algorithm, ("n_gen", 3), seed=1).pop)
    10
    """
    try:
        from .for_pymoo import R2MOEAD
    except ImportError as error:
        raise ValueError(f'{error}: pip install "pymoo>=0.6.2"') from None
    return R2MOEAD(ref_dirs, **settings)


def _cautions_after(run: LiveRun, result: Result) -> Iterator[str]:
    plan = run.plan
    records = run.search.records
    yield from cautions.outage(run.failures_in_a_row)
    yield from cautions.nothing_feasible(result.CV)
    if is_benchmark(plan.problem):
        return
    first = run.first_feasible
    last = (result.F * result.signs)[result.CV == 0]
    both = np.vstack([first, last])
    lowest = records.F.diagonal()
    yield from cautions.error_codes(both, lowest, records.X.tolist(), result.signs)
    if not (plan.algorithm.scales or plan.options.get("scale")):
        yield from cautions.unequal_ranges(first, last, plan.algorithm.label, f'"{RECOMMENDED}"')


def _vectors(entry: Algorithm, n_obj: int, V: Floats | None, pop_size: int | None) -> Floats:
    if pop_size is not None:
        fewest = n_obj if V is None and entry.takes_vectors else 2
        pop_size = check.whole("pop_size", pop_size, fewest, MAX_POPULATION)
    if not entry.takes_vectors:
        if V is not None:
            raise ValueError(f"{entry.label} has no use for ref_dirs: give pop_size instead")
        return np.ones((pop_size or len(reference_vectors(n_obj)), n_obj))  # only the shape counts
    if V is None:
        return reference_vectors(n_obj, n_points=pop_size)
    check.whole("the number of ref_dirs", len(V), 2, MAX_POPULATION)
    if pop_size not in (None, len(V)):
        raise ValueError(f"pop_size is {pop_size}, but there are {len(V)} ref_dirs: leave it out")
    return V


def _initial_rows(problem: Problem, initial: ArrayLike | Result | None, n: int) -> Floats:
    rows = initial.X if isinstance(initial, Result) else initial
    if rows is None or check.numbers("initial", rows).size == 0:
        return np.zeros((0, problem.n_var))
    rows = problem._inside("initial", rows)
    if len(rows) > n:
        raise ValueError(
            f"initial has {len(rows)} rows, but the population has only {n}: "
            "give fewer, or a larger pop_size"
        )
    return rows
