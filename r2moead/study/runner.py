"""`run_study`: many runs, on this machine's cores or on a Dask cluster."""

import logging
import os
from asyncio import CancelledError
from collections.abc import Callable, Container, Generator, Iterable
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import closing
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from tqdm import tqdm

from .. import _checks as check
from .._compiled import notices
from ..engine.memory import fresh
from ..engine.plan import Rule
from ..engine.verification import evenly
from ..optimize import minimize
from ..problems import get_problem
from ..variation import SBX_FORMS
from .rows import Row, is_same_run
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
from .store import Folder, load_front, load_results, open_for_writing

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
    verify: int | None = None,
) -> pd.DataFrame:
    """Carry out the runs that a study still lacks. The same call resumes, and a wider one extends.

    The defaults are the paper's study, on all cores. All runs in one folder share `quick`,
    `eta_c`, `sbx` and the sizes of WFG.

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
        by its `__name__`. Each of its runs gets a fresh copy of it.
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
    verify : int, optional
        The number of stored runs that a resume repeats, for each algorithm and each number of
        objectives. It stops if one ends otherwise. By default it repeats one run of each rule of
        your own, and none of a named algorithm. With 0 it trusts the folder.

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
    verify = None if verify is None else check.whole("verify", verify, 0)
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

    job = partial(_carry_out, budget=settings["budget"], conditions=conditions, rules=rules)
    if scheduler is None:
        carry_out = partial(_on_threads, job, workers=workers, rules=rules)
    else:
        carry_out = partial(_on_cluster, job, address=scheduler)
    with open_for_writing(out, settings, wanted) as (missing, store, rows):
        if repeats := _runs_to_repeat(rows, rules if verify is None else entered, verify):
            with closing(carry_out(repeats)) as outcomes:
                for outcome in outcomes:
                    _require_as_stored(outcome, rows[outcome.run], out)
        outcomes = carry_out(missing)
        total = sum(map(_cost, missing))
        shown = progress and bool(missing)
        bar = tqdm(total=total, file=notices(), disable=not shown, **BAR)
        with closing(outcomes), bar:
            for count, outcome in enumerate(outcomes, len(wanted) - len(missing) + 1):
                store(outcome)
                bar.set_description_str(f"{count:,} of {len(wanted):,} runs", refresh=False)
                bar.update(_cost(outcome.run))
    return load_results(out)


def _carry_out(run: Run, budget: float, conditions: Conditions, rules: dict[str, Rule]) -> Outcome:
    """No run sees what another has left in a rule's memory."""
    if run.algorithm not in rules:
        return execute(run, budget, conditions)
    with fresh(rules[run.algorithm], run.seed) as rule:
        return execute(run, budget, conditions, {run.algorithm: rule})


def _runs_to_repeat(stored: Iterable[Run], names: Container[str], count: int | None) -> list[Run]:
    """For each name and size. The longest comes first, since it meets all of a rule's phases."""
    count = 1 if count is None else count
    groups: dict[tuple[str, int], list[Run]] = {}
    for run in sorted(stored, key=lambda run: (_cost(run), run), reverse=True):
        if run.algorithm in names:
            groups.setdefault((run.algorithm, run.n_obj), []).append(run)
    return [runs[i] for runs in groups.values() for i in evenly(len(runs), count)]


def _require_as_stored(outcome: Outcome, row: Row, folder: Folder) -> None:
    try:
        is_same = np.allclose(outcome.F, load_front(outcome.run, folder), rtol=1e-6, atol=0)
    except ValueError:  # the front is lost
        is_same = is_same_run(row, outcome.row)
    if not is_same:
        name, problem, n_obj, seed = outcome.run
        raise ValueError(
            f"{folder} holds runs of another {name}: run {seed} on {problem} at m = {n_obj} now "
            "ends otherwise. The files are left as they are. If you know that it has not "
            "changed, resume with verify=0. Otherwise rename it, or choose another folder"
        )


def _on_threads(
    job: Job, runs: list[Run], workers: int, rules: Container[str]
) -> Generator[Outcome, None, None]:
    """The compiled loops release the interpreter's lock, so threads fill the cores.

    The runs of a user's rule go one at a time, so they queue apart and block no others.
    """
    for problem in dict.fromkeys(run.problem for run in runs):
        get_problem(problem)._objective()  # compiles it just once
    pool = ThreadPoolExecutor(workers)
    queue = ThreadPoolExecutor(1) if workers > 1 else pool
    futures = ((queue if run.algorithm in rules else pool).submit(job, run) for run in runs)
    try:
        for future in as_completed(futures):
            yield future.result()
    finally:
        queue.shutdown(wait=False, cancel_futures=True)
        pool.shutdown(cancel_futures=True)
        queue.shutdown()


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
