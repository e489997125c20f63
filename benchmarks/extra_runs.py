"""The runs behind the notebooks that are not part of a study.

    python benchmarks/extra_runs.py SUITE DIR [ALGORITHM ...]

SUITE is a key of SUITES, below. Each run's front goes into DIR, and the same command resumes.
Without names of algorithms it runs them all, and writes the scores into the package.
"""

import sys
import warnings
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import moocore
import numpy as np
import pandas as pd
import pymoo.optimize
import pymoo.problems
from genoxide.problems import multi_engineering
from pymoo.algorithms.moo.age import AGEMOEA
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.core.problem import Problem as PymooProblem

import r2moead
from r2moead.problems import MAF, WFG
from r2moead.study.store import SHIPPED

PEERS = {
    "NSGA-II": lambda V: NSGA2(len(V)),
    "NSGA-III": NSGA3,
    "AGE-MOEA": lambda V: AGEMOEA(len(V)),
    "SMS-EMOA": lambda V: SMSEMOA(len(V)),
}
ENGINEERING = [
    "VehicleCrashworthiness",
    "TwoBarTruss",
    "WeldedBeam",
    "CarSideImpact",
    "FourBarTruss",
    "DiscBrake",
    "SpeedReducer",
    "RocketInjector",
    "MarineDesign",
    "WaterResourcePlanning",
]
CONSTRAINED = {"bnh": 100, "tnk": 100, "osy": 200, "truss2d": 100, "carside": 100}
CONSTRAINED |= {"c1dtlz1": 500, "c2dtlz2": 250, "c3dtlz4": 500}  # generations
CONSTRAINED |= {"mw1": 150}
# These played no part in the design of "r2-free-plus". The last six have constraints.
UNSEEN = ["zdt3", "zdt4", "zdt6", "kursawe", "dtlz5", "dtlz6"]
UNSEEN += ["mw3", "mw5", "mw7", "mw14", "ctp6", "dc1dtlz3"]
BATCHED = [("dtlz2", 3), ("wfg4", 3), ("wfg1", 3), ("dtlz1", 3)]
PLUS = "r2-free-plus"
ABLATION = "r2-free@rule=no-r2"


class Suite(NamedTuple):
    instances: list[tuple[str, int]]
    algorithms: list[str]
    run: Callable[[str, int, str, int], np.ndarray]
    score: Callable[[str, int, list[np.ndarray]], dict[str, list[float]]]
    n_seeds: Callable[[str, int, str], int] = lambda name, m, algorithm: 11


class FromGenoxide(PymooProblem):
    def __init__(self, name: str) -> None:
        self.source = getattr(multi_engineering, name)()
        n_var = self.source.dimensions
        xl, xu = np.broadcast_to(self.source.genome.bounds, (n_var, 2)).T
        constrained = int(self.source.constraint_count > 0)  # it gives their total violation
        super().__init__(n_var, len(self.source.objectives), constrained, xl=xl, xu=xu)

    def _evaluate(self, X: np.ndarray, out: dict[str, Any]) -> None:
        values = self.source.evaluate(X)
        out.update(zip("FG", values, strict=True) if self.n_ieq_constr else {"F": values})

    def as_ours(self) -> r2moead.Problem:
        """Straight to genoxide, which is far quicker for one x than pymoo's `evaluate`."""
        box = {"xl": self.xl, "xu": self.xu, "n_obj": self.n_obj, "on_failure": "skip"}
        if not self.n_ieq_constr:
            return r2moead.Problem(self.source, **box)
        return r2moead.Problem(
            lambda x: self.source(x)[0], constraints=lambda x: self.source(x)[1], **box
        )


def feasible_front(problem: Any, ours: Any, algorithm: str, seed: int, length: int) -> np.ndarray:
    """All get the same population and evaluations. pymoo says what is feasible."""
    if algorithm in PEERS:
        peer = PEERS[algorithm](r2moead.reference_vectors(problem.n_obj))
        X = pymoo.optimize.minimize(problem, peer, ("n_gen", length + 1), seed=seed).pop.get("X")
    else:
        X = r2moead.minimize(ours, algorithm, seed=seed, generations=length, progress=False).X
    F, G = problem.evaluate(X, return_values_of=["F", "G"])
    return F[(G <= 0).all(axis=1)]


def run_engineering(name: str, m: int, algorithm: str, seed: int) -> np.ndarray:
    problem = FromGenoxide(name)
    return feasible_front(problem, problem.as_ours(), algorithm, seed, 100)


def run_from_pymoo(name: str, m: int, algorithm: str, seed: int) -> np.ndarray:
    problem = pymoo.problems.get_problem(name)
    return feasible_front(problem, problem, algorithm, seed, CONSTRAINED.get(name, 150))


def shares_of_the_pool(name: str, m: int, fronts: list[np.ndarray]) -> dict[str, list[float]]:
    """Hypervolume, over that of all runs together, up to a tenth beyond their front's ranges."""
    pool = moocore.filter_dominated(np.vstack(fronts))
    corner = pool.max(axis=0) + 0.1 * np.ptp(pool, axis=0)
    whole = moocore.hypervolume(pool, ref=corner)
    shares = [moocore.hypervolume(F, ref=corner) / whole if len(F) else 0.0 for F in fronts]
    return {"hv_share": shares, "feasible": [len(F) for F in fronts]}


def run_maf(name: str, m: int, algorithm: str, seed: int) -> np.ndarray:
    """The CEC 2018 competition's budget, and N = 25 m; a lattice takes its usual size."""
    problem = r2moead.get_problem(name, m)
    size = 25 * m if algorithm.startswith("r2-free") else len(r2moead.reference_vectors(m))
    generations = max(100_000, 10_000 * problem.n_var) // size - 1
    return r2moead.minimize(problem, algorithm, seed=seed, generations=generations, pop_size=size).F


def run_as_in_the_paper(name: str, m: int, algorithm: str, seed: int) -> np.ndarray:
    return r2moead.minimize(r2moead.get_problem(name, m), algorithm, seed=seed).F


def maf_seeds(name: str, m: int, algorithm: str) -> int:
    if algorithm == f"{PLUS}@early_tilt=false":
        return 11 if name == "maf6" else 0
    return 11 if algorithm in ("r2-free", PLUS) else 5


def run_batched(name: str, m: int, algorithm: str, seed: int) -> np.ndarray:
    algorithm, batch = algorithm.split()
    return r2moead.minimize(r2moead.get_problem(name, m), algorithm, seed=seed, batch=int(batch)).F


def distances(name: str, m: int, fronts: list[np.ndarray]) -> dict[str, list[float]]:
    front = r2moead.get_problem(name, m).pareto_front()
    return {"igd_1": [r2moead.igd(F, front, p=1) for F in fronts]}


def run_as_in_rvea(name: str, m: int, algorithm: str, seed: int) -> np.ndarray:
    """The settings of the RVEA paper's Table V."""
    algorithm, form = algorithm.split()
    problem = r2moead.get_problem(name, m, k={3: 4, 8: 7}[m], l=10)
    V = r2moead.reference_vectors(m, layers={3: 13, 8: (3, 2)}[m])
    settings = {"ref_dirs": V, "generations": 1000, "eta_c": 30 if algorithm == "moeadd" else 20}
    return r2moead.minimize(problem, algorithm, seed=seed, sbx=form, **settings).F


def volumes_as_in_rvea(name: str, m: int, fronts: list[np.ndarray]) -> dict[str, list[float]]:
    corner = 2.0 * np.arange(1, m + 1) + 1
    estimate = partial(moocore.hv_approx, nsamples=2**18, method="Rphi-FWE+")
    volume = moocore.hypervolume if m == 3 else estimate
    # At the optimum every solution lies on the ellipsoid, whose radius is then 1.
    radii = [np.median(np.linalg.norm(F / (corner - 1), axis=1)) for F in fronts]
    return {"hv": [volume(F / corner, ref=np.ones(m)) for F in fronts], "radius": radii}


SUITES = {
    "wfg_hv": Suite(
        list(product(WFG[3:], [3, 8])),
        [f"{a} {form}" for a in ("moeadd", "moead-pbi") for form in ("clipped", "bounded")],
        run_as_in_rvea,
        volumes_as_in_rvea,
        lambda name, m, algorithm: 61 if name == "wfg9" and algorithm.startswith("moeadd") else 11,
    ),
    "engineering_plus": Suite(
        [(name, FromGenoxide(name).n_obj) for name in ENGINEERING],
        [*PEERS, "r2-moead", PLUS, f"{PLUS}@volume=false"],
        run_engineering,
        shares_of_the_pool,
        lambda name, m, algorithm: 0 if algorithm == "SMS-EMOA" and m > 3 else 11,
    ),
    "maf": Suite(
        list(product(MAF, [5, 10, 15])),
        ["r2-moead", "r2-free", ABLATION, PLUS, f"{PLUS}@early_tilt=false"],
        run_maf,
        distances,
        maf_seeds,
    ),
    "collapses": Suite(
        [("dtlz4", 3), ("dtlz4", 5), ("wfg2", 3)],
        ["r2-free", PLUS, f"{PLUS}@cap_tilt=false"],
        run_as_in_the_paper,
        distances,
        lambda name, m, algorithm: 21,
    ),
    "constrained": Suite(
        [(name, pymoo.problems.get_problem(name).n_obj) for name in CONSTRAINED],
        ["NSGA-III", "r2-moead-plus", PLUS, f"{PLUS}@explore=false"],
        run_from_pymoo,
        shares_of_the_pool,
    ),
    "unseen": Suite(
        [(name, pymoo.problems.get_problem(name).n_obj) for name in UNSEEN],
        [*PEERS, PLUS],
        run_from_pymoo,
        shares_of_the_pool,
    ),
    "batches": Suite(
        BATCHED,
        [f"{a} {batch}" for a in ("r2-moead", "r2-free", PLUS) for batch in (1, 8, 32, 91)],
        run_batched,
        distances,
    ),
}


def stored_front(suite: Suite, folder: Path, *run: Any) -> np.ndarray:
    file = folder / ("_".join(map(str, run)) + ".npy")
    if not file.exists():
        np.save(draft := file.with_suffix(".new.npy"), suite.run(*run))
        draft.replace(file)
    return np.load(file)


def main(title: str, out: str, *algorithms: str) -> None:
    suite, folder, tables = SUITES[title], Path(out, title), []
    folder.mkdir(parents=True, exist_ok=True)
    warnings.simplefilter("ignore")  # the paper's algorithm is run on unequal ranges on purpose
    for name, m in suite.instances:
        chosen = algorithms or suite.algorithms
        runs = [(a, seed + 1) for a in chosen for seed in range(suite.n_seeds(name, m, a))]
        fronts = {run: stored_front(suite, folder, name, m, *run) for run in runs}
        if not algorithms:
            table = pd.DataFrame(list(fronts), columns=["algorithm", "seed"])
            scores = suite.score(name, m, list(fronts.values()))
            tables.append(table.assign(problem=name, n_obj=m, **scores))
        print(name, m, flush=True)
    if tables:
        pd.concat(tables).to_csv(
            SHIPPED.with_name(f"{title}.csv"), index=False, float_format="%.7g"
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
