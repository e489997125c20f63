"""Short runs of every algorithm, in each way that a release offers, and a digest of each.

Mutation calls the C library's pow and log, so rounding leaves room for another machine's last
digits. A changed step changes far more.
"""

import hashlib

import numpy as np

import r2moead

RIVALS = ["mombi2", "dbea", "moead-pbi", "moeadd", "mombi2-platemo"]
OURS = ["r2-moead", "r2-moead-plus", "r2-free", "r2-free-plus"]
WAYS = {
    "plain": {},
    "batched": {"batch": 4},
    "constrained": {},
    "bounded": {"sbx": "bounded"},
    "every": {"sbx": "every"},
}
RUNS = [f"{a} {way}" for way in WAYS for a in OURS + (RIVALS if way != "constrained" else [])]
RUNS += [f"r2-moead@rule={rule} plain" for rule in ("no-r2", "r2-only")]
RUNS += ["moeadd@first_regions=angle plain"]


def digest(run):
    algorithm, way = run.split()
    problem = r2moead.get_problem("wfg4")
    if way == "constrained":
        box = problem.xl, problem.xu
        problem = r2moead.Problem(problem.evaluate, *box, 3, constraints=lambda x: x[:2] - 1)
    options = {"seed": 1, "generations": 12, "pop_size": 15} | WAYS[way]
    X = r2moead.minimize(problem, algorithm, **options).X
    return hashlib.sha256(np.round(X, 5).tobytes()).hexdigest()[:12]
