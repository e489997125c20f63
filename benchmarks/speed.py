"""Time per evaluation beside three peers, scaling, start-up, and the cost of whole jobs.

Contestants take turns within each round, and each keeps its best time. Run it on a quiet machine.
"""

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import genoxide
import moocore
import numpy as np
import pandas as pd
import pygmo
import pymoo.optimize
import pymoo.problems
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.rvea import RVEA

import r2moead
from r2moead.algorithms import PAPER_ALGORITHMS, paper_generations
from r2moead.plots.paper import NAMES as FIGURES
from r2moead.study.settings import PAPER_RUNS

INSTANCES = [("dtlz2", 3), ("dtlz2", 5), ("wfg4", 5), ("wfg4", 10)]
OURS = [*PAPER_ALGORITHMS, "r2-free", "r2-free-plus"]
GENOXIDE = ["genoxide MOEA/D", "genoxide NSGA-III"]  # up to six objectives
SMS = "genoxide SMS-EMOA"
ROUNDS = 5
PYMOO = {"pymoo MOEA/D": (MOEAD, 2), "pymoo NSGA-III": (NSGA3, 20), "pymoo RVEA": (RVEA, 20)}
Job = Callable[[], int]  # does some work, and returns the number of evaluations


def race(jobs: dict[str, Job], rounds: int = ROUNDS) -> pd.Series:
    """Microseconds per evaluation."""
    best = pd.Series(np.inf, list(jobs))
    for _ in range(rounds):
        for name, job in jobs.items():
            began = time.perf_counter()
            evaluations = job()
            best[name] = min(best[name], 1e6 * (time.perf_counter() - began) / evaluations)
    return best


def ours(problem: r2moead.Problem, algorithm: str, **options: object) -> Job:
    return lambda: r2moead.minimize(problem, algorithm, seed=1, progress=False, **options).n_eval


def contestants(name: str, m: int) -> dict[str, Job]:
    problem, V = r2moead.get_problem(name, m), r2moead.reference_vectors(m)
    n, k = problem.n_var, {"k": 2 * (m - 1)} if name == "wfg4" else {}
    generations = min(paper_generations(name, m), 750)
    X = np.random.default_rng(1).uniform(problem.xl, problem.xu, (20_000, n))

    def by_pagmo() -> int:
        peer = pygmo.wfg(4, n, m, k["k"]) if k else pygmo.dtlz(2, n, m)
        moead = pygmo.moead(100, "low discrepancy", "bi", neighbours=20, seed=1)
        return (
            pygmo.algorithm(moead)
            .evolve(pygmo.population(peer, len(V), seed=1))
            .problem.get_fevals()
        )

    def by_pymoo(kind: type, generations: int) -> int:
        peer = pymoo.problems.get_problem(name, n_var=n, n_obj=m, **k)
        result = pymoo.optimize.minimize(peer, kind(V), ("n_gen", generations), seed=1)
        return result.algorithm.evaluator.n_eval

    def by_genoxide(kind: type, generations: int = generations, **settings: object) -> int:
        peer = genoxide.problems.Wfg4(m, k["k"], 20) if k else genoxide.problems.Dtlz2(m, n)
        algorithm = kind(
            peer.genome,
            objectives=peer.objectives,
            crossover=genoxide.SimulatedBinaryCrossover(30),
            mutation=genoxide.PolynomialMutation(20, rate=1 / n),
            seed=1,
            **settings,
        )
        return algorithm.run(peer, generations=generations).evaluations

    in_rust = [
        partial(by_genoxide, genoxide.Moead, weights=V, decomposition=genoxide.Pbi(5)),
        partial(by_genoxide, genoxide.Nsga3, reference_directions=V),
    ]
    by_volume = {SMS: partial(by_genoxide, genoxide.SmsEmoa, population_size=len(V))}
    return {
        "the objective alone": lambda: len(problem._values(X)[0]),
        **{algorithm: ours(problem, algorithm, generations=generations) for algorithm in OURS},
        **(dict(zip(GENOXIDE, in_rust, strict=True)) if m <= 6 else {}),
        **(by_volume if m == 3 else {}),
        "pagmo MOEA/D": by_pagmo,
        **{label: partial(by_pymoo, *settings) for label, settings in PYMOO.items()},
    }


def start_up() -> pd.DataFrame:
    """Whole commands, in seconds and in units of importing NumPy and Numba."""
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)

        def command(*words: str) -> Job:
            def job() -> int:
                subprocess.check_output([sys.executable, *words], env=environment)
                return 10**6  # so that `race` gives seconds

            return job

        run = command("-m", "r2moead", "run", "dtlz2")
        first = race({"the first run dtlz2": run}, rounds=1)
        jobs = {
            "import numpy, numba": command("-c", "import numpy, numba"),
            "--help": command("-m", "r2moead", "--help"),
            "run dtlz2": run,
        }
        seconds = pd.concat([race(jobs), first])
    return pd.DataFrame({"seconds": seconds, "units": seconds / seconds.iloc[0]})


def batch_speed_up() -> float:
    """An objective that sleeps 20 ms, with batch=8 on 8 threads against one at a time."""

    def sleepy(x: np.ndarray) -> tuple[float, float, float]:
        time.sleep(0.02)
        return x[0], x[1], 2 - x[0] - x[1] + x[2]

    problem = r2moead.Problem(sleepy, 0, 1, n_obj=3, n_var=12)
    with ThreadPoolExecutor(8) as pool:
        alone = race({"": ours(problem, "r2-moead", generations=3)}, rounds=1)
        together = race({"": ours(problem, "r2-moead", generations=3, batch=8, executor=pool)}, 2)
    return alone.item() / together.item()


def peak_bytes(job: Job) -> int:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def scaling(algorithm: str) -> dict[str, float]:
    problem = r2moead.get_problem("dtlz2", 3)
    jobs = {
        "base": ours(problem, algorithm, generations=250),
        "longer": ours(problem, algorithm, generations=2500),
        "larger": ours(problem, algorithm, generations=100, pop_size=903),
    }
    cost = race(jobs, rounds=2)
    return {
        "time, 10 x generations": 10 * cost["longer"] / cost["base"],
        "memory, 10 x generations": peak_bytes(jobs["longer"]) / peak_bytes(jobs["base"]),
        "time per evaluation, 10 x population": cost["larger"] / cost["base"],
    }


def python_overhead() -> float:
    def objective(x: np.ndarray) -> tuple[float, float, float]:
        return x[0], x[1], 2 - x[0] - x[1] + x[2]

    problem = r2moead.Problem(objective, 0, 1, n_obj=3, n_var=12)
    X = np.random.default_rng(1).random((10_000, 12))
    jobs = {
        "run": ours(problem, "r2-moead", generations=100),
        "alone": lambda: len([*map(objective, X)]),
    }
    cost = race(jobs)
    return cost["run"] - cost["alone"]


def reading_milliseconds() -> dict[int, float]:
    times = {}
    with tempfile.TemporaryDirectory() as folder:
        for rows in (275, 2750, 27_500):
            np.savetxt(
                file := Path(folder, "front.txt"), np.random.default_rng(1).random((rows, 10))
            )

            def score(file: Path = file) -> int:
                return len(r2moead.score_fronts([r2moead.read_front(file)], "dtlz2", "mine"))

            times[rows] = round(race({"score": score}, rounds=2)["score"] / 1000)
    return times


def beside_peers() -> pd.DataFrame:
    """Milliseconds to read a CSV of 27,500 rows by 10, and for Delta_2 of 275 of those rows."""
    F = np.random.default_rng(1).random((27_500, 10))
    front = r2moead.get_problem("dtlz2", 10).pareto_front()

    def milliseconds(ours: Callable[[], object], peer: Callable[[], object]) -> pd.Series:
        def job(call: Callable[[], object]) -> int:
            call()
            return 1000  # so that `race` gives milliseconds

        return race({"ours": partial(job, ours), "peer": partial(job, peer)})

    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "front.csv")
        pd.DataFrame(F, columns=[f"f{j}" for j in range(1, 11)]).to_csv(file, index=False)
        reading = milliseconds(partial(r2moead.read_front, file), partial(pd.read_csv, file))
    scoring = milliseconds(
        partial(r2moead.delta_p, F[:275], front),
        partial(moocore.avg_hausdorff_dist, F[:275], front, p=2),
    )
    table = pd.DataFrame({"read_front, pandas": reading, "delta_p, moocore": scoring}).T
    return table.assign(ratio=table["ours"] / table["peer"])


def figure_seconds() -> pd.Series:
    """The whole command for each figure, at a column's width. The first round compiles."""
    with tempfile.TemporaryDirectory() as folder:

        def job(name: str) -> int:
            command = [sys.executable, "-m", "r2moead", "figure", name, "--width", "3.5"]
            subprocess.check_output(command, cwd=folder)
            return 10**6  # so that `race` gives seconds

        return race({name: partial(job, name) for name in FIGURES}, rounds=2)


def study_minutes() -> float:
    """Every cell twice at its full budget, scored and stored, on two workers.

    The first pass also builds the reference fronts, which a study does once. So the second
    stands for all the further seeds.
    """
    seconds = []
    with tempfile.TemporaryDirectory() as folder:
        for runs in (1, 2):
            began = time.perf_counter()
            r2moead.run_study(folder, runs=runs, workers=2, progress=False)
            seconds.append(time.perf_counter() - began)
    return (seconds[0] + (PAPER_RUNS - 1) * seconds[1]) / 60


def reproduce_seconds() -> float:
    with tempfile.TemporaryDirectory() as folder:

        def job() -> int:
            subprocess.check_output([sys.executable, "-m", "r2moead", "reproduce", folder])
            return 10**6  # so that `race` gives seconds

        return race({"": job}, rounds=2).item()


def show(title: str, table: pd.DataFrame | pd.Series) -> None:
    print(f"\n{title}\n{table.round(2).to_string()}", flush=True)


def main() -> None:
    cost = pd.DataFrame({f"{name}, m={m}": race(contestants(name, m)) for name, m in INSTANCES})
    show("Microseconds per evaluation", cost)
    for peer, rows in [("genoxide", GENOXIDE), ("pagmo", ["pagmo MOEA/D"]), ("pymoo", [*PYMOO])]:
        show(f"Times as fast as {peer}'s fastest", cost.loc[rows].min() / cost.loc[OURS])
    plus = cost.loc["r2-free-plus"]
    show("r2-free-plus: its cost over r2-free's", plus / cost.loc["r2-free"])
    show(f"r2-free-plus: times as fast as {SMS}", (cost.loc[SMS] / plus).dropna())
    show("Scaling on DTLZ2, m=3", pd.DataFrame({a: scaling(a) for a in OURS}))
    print(f"\nA plain Python objective: R2-MOEA/D adds {python_overhead():.0f} microseconds a step")
    print(f"Reading and scoring a front, milliseconds by rows: {reading_milliseconds()}")
    show("Milliseconds beside a peer", beside_peers())
    print(f"A batch of 8 on 8 threads is {batch_speed_up():.2f} times as fast")
    show("Start-up", start_up())
    show("r2moead figure, in seconds", figure_seconds())
    print(f"\nreproduce, with a warm cache: {reproduce_seconds():.0f} seconds")
    print(f"The whole study on two cores, projected: {study_minutes():.1f} minutes")


if __name__ == "__main__":
    main()
