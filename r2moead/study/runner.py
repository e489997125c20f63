"""`run_study`: many runs, on this machine's cores or on a Dask cluster."""

import logging
import os
from asyncio import CancelledError
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import closing
from functools import partial
from typing import Any

import pandas as pd
from tqdm import tqdm

from .. import _checks as check
from .._compiled import notices
from ..algorithms.catalogue import Rule
from ..optimize import minimize
from ..problems import get_problem
from ..variation import SBX_FORMS
from .scoring import Outcome, execute, nadir
from .settings import (
    DEFAULTS,
    PAPER_RUNS,
    QUICK_BUDGET,
    QUICK_RUNS,
    Conditions,
    Run,
    entrants,
    plan,
    population_size,
    shared_settings,
)
from .store import Folder, load_results, open_for_writing

Job = Callable[[Run], Outcome]
CONNECT_SECONDS = 10
PROGRESS = "{desc} {percentage:3.0f}%|{bar}| {elapsed} gone, {remaining} left"
BAR: dict[str, Any] = {"bar_format": PROGRESS, "smoothing": 0, "mininterval": 1}


def run_study(
    out: Folder,
    *,
    problems: Iterable[str] | None = None,
    objectives: Iterable[int] | None = None,
    algorithms: Iterable[str | Rule] | None = None,
    runs: int | None = None,
    workers: int | None = None,
    quick: bool = False,
    scheduler: str | None = None,
    progress: bool = True,
    eta_c: float = DEFAULTS.eta_c,
    wfg_k_factor: int = DEFAULTS.wfg_k_factor,
    wfg_l: int = DEFAULTS.wfg_l,
    sbx: str = DEFAULTS.sbx,
) -> pd.DataFrame:
    """Carry out the runs that a study still lacks. The same call resumes, and a wider one extends.

    The defaults are the paper's study, on all cores. All runs in one folder share `quick` and
    the last four settings.

    Parameters
    ----------
    out : str or path
        The study's folder.
    problems : list of str, optional
        Names that `get_problem` knows. By default, DTLZ1-4 and WFG1-9.
    objectives : list of int, optional
        By default 3, 5, 8, 10 and 15. The most is 31.
    algorithms : list of str or callable, optional
        As for `minimize`; by default the paper's five. A rule of your own, plain or compiled, goes
        by its `__name__`. If it answers otherwise than in its stored runs, it is refused.
    runs : int, optional
        Of each algorithm on each instance, with seeds from 1. By default 21, or 5 if quick.
    workers : int, optional
        Threads. By default, one for each core.
    quick : bool
        Make a trial, with 5% of the usual generations.
    scheduler : str, optional
        The address of a Dask scheduler, whose workers need this package but no disk.
    progress : bool
        Show a bar.
    eta_c : float
        The SBX index.
    wfg_k_factor, wfg_l : int
        WFG gets `wfg_k_factor` (m - 1) position variables and `wfg_l` distance variables.
    sbx : {"clipped", "bounded", "every"}
        The form of SBX, as for `minimize`.

    Returns
    -------
    pandas.DataFrame
        All the runs that the folder then holds, as from `load_results`.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     rows = run_study(folder, problems=["dtlz2"], objectives=[3], algorithms=["r2-moead"],
    ...                      runs=2, progress=False)
    >>> rows["seed"].tolist()
    [1, 2]
    """
    conditions = Conditions(
        eta_c=check.real("eta_c", eta_c, 0),
        wfg_k_factor=check.whole("wfg_k_factor", wfg_k_factor, 1),
        wfg_l=check.whole("wfg_l", wfg_l, 1),
        sbx=check.choice("sbx", sbx, SBX_FORMS),
    )
    settings = shared_settings(check.flag("quick", quick), conditions)
    if runs is None:
        runs = QUICK_RUNS if quick else PAPER_RUNS
    entered = entrants(algorithms)
    rules = {name: rule for name, rule in entered.items() if callable(rule)}
    wanted = plan(problems, objectives, entered.values(), runs)
    if workers is not None and scheduler is not None:
        raise ValueError("give workers or scheduler, not both: a cluster has its own workers")
    workers = _cores() if workers is None else check.whole("workers", workers, 1, 1024)
    for algorithm in entered.values():  # refuse bad options now
        minimize(get_problem("dtlz2"), algorithm, seed=0, generations=0, progress=False)
    for instance in dict.fromkeys((run.problem, run.n_obj) for run in wanted):  # and bad sizes
        conditions.problem(*instance)
        nadir(*instance)
    if quick and progress:
        notice = f"Quick: {QUICK_BUDGET:.0%} of the generations. This is not the default budget."
        print(notice, file=notices())

    with open_for_writing(out, settings, wanted) as (missing, store, _):
        job = partial(execute, budget=settings["budget"], conditions=conditions, rules=rules)
        if scheduler is None:
            outcomes = _on_threads(job, missing, workers)
        else:
            outcomes = _on_cluster(job, missing, scheduler)
        total = sum(map(_cost, missing))
        shown = progress and bool(missing)
        bar = tqdm(total=total, file=notices(), disable=not shown, **BAR)
        with closing(outcomes), bar:
            for count, outcome in enumerate(outcomes, len(wanted) - len(missing) + 1):
                store(outcome)
                bar.set_description_str(f"{count:,} of {len(wanted):,} runs", refresh=False)
                bar.update(_cost(outcome.run))
    return load_results(out)


def _on_threads(job: Job, runs: list[Run], workers: int) -> Generator[Outcome, None, None]:
    """The compiled loops release the interpreter's lock, so threads fill the cores."""
    for problem in dict.fromkeys(run.problem for run in runs):
        get_problem(problem)._objective()  # compiles it just once
    pool = ThreadPoolExecutor(workers)
    try:
        for future in as_completed(pool.submit(job, run) for run in runs):
            yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _on_cluster(job: Job, runs: list[Run], address: str) -> Generator[Outcome, None, None]:
    try:
        import distributed
    except ImportError:
        raise ValueError(
            'a cluster needs Dask: in a clone of the project, run pip install ".[cluster]"'
        ) from None
    logs = map(logging.getLogger, ("distributed", "distributed.client"))  # each has its own level
    levels = {log: log.level for log in logs}
    for log in levels:
        log.setLevel(logging.CRITICAL)  # Dask would print its own traceback for each fault below
    try:
        with distributed.Client(address, timeout=CONNECT_SECONDS) as client:
            if not client.nthreads():
                print(f"{address} has no workers yet: waiting for some.", file=notices())
            for future in distributed.as_completed(client.map(job, runs, pure=False)):
                yield future.result()
    except (Exception, CancelledError) as error:  # Dask has many kinds, and wraps some in others
        cause = (str(error).strip().splitlines() or [type(error).__name__])[-1]
        raise OSError(
            f"the cluster at {address} failed ({cause}). Its scheduler must stay up, and both it "
            "and the workers need this package"
        ) from None
    finally:
        for log, level in levels.items():
            log.setLevel(level)


def _cost(run: Run) -> int:
    return population_size(run.n_obj) * run.generations(1)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
