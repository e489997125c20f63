import json
from pathlib import Path

import moocore
import numpy as np
import pytest
from scipy.optimize import minimize as solve

from r2moead import gd, get_problem, run_study, score_fronts
from r2moead.problems import MAF
from r2moead.problems.records import exact_distances

# Values computed by EvoX 0.9.0 in double precision, which needs JAX and so is not installed here.
EVOX = json.loads(Path(__file__).with_name("maf_from_evox.json").read_text())


@pytest.mark.parametrize("case", EVOX, ids=lambda case: f"{case['problem']}-{len(case['f'])}")
def test_objectives_agree_with_evox(case):
    problem = get_problem(case["problem"], len(case["f"]))
    assert problem.evaluate(case["x"]) == pytest.approx(case["f"], rel=1e-12)


@pytest.mark.parametrize("name", MAF)
def test_the_front_is_what_the_optimal_solutions_give(name):
    problem, grid = get_problem(name, 3), np.linspace(0, 1, 150) ** (0.01 if name == "maf5" else 1)
    X = np.full((len(grid) ** 2, problem.n_var), 0.0 if name == "maf7" else 0.5)
    X[:, :2] = np.stack(np.meshgrid(grid, grid), axis=-1).reshape(-1, 2)
    F, front = moocore.filter_dominated(problem.evaluate(X)), problem.pareto_front()
    size = front.max(axis=0)
    assert gd(F / size, front / size) < 0.01 and gd(front / size, F / size) < 0.01


def test_the_sizes_of_the_fronts():
    sizes = [len(get_problem(name, 5).pareto_front()) for name in MAF]
    assert sizes == [8855, 190, 8855, 8855, 8855, 10_000, 10_000]
    with pytest.raises(ValueError, match="limit"):
        get_problem("maf7", 30).pareto_front()


def test_a_study_takes_them(tmp_path):
    options = {"objectives": [3], "algorithms": ["r2-moead"], "runs": 1, "progress": False}
    runs = run_study(tmp_path, problems=MAF, quick=True, **options)
    assert runs["problem"].tolist() == list(MAF) and runs["hv"].between(0, 1).all()


def test_exact_distances_by_hand():
    assert exact_distances("dtlz2", np.array([[3.0, 4], [0, 0], [-1, 1]])) == pytest.approx(
        [4, 1, 1]
    )
    assert exact_distances("dtlz1", np.array([[0.5, 0.5], [1.5, 0]])) == pytest.approx([8**-0.5, 1])
    # From (0, 1), inside the ellipse with axes 2 and 4, the nearest point is not on the axis.
    assert exact_distances("wfg4", np.array([[0.0, 1]])) == pytest.approx((11 / 3) ** 0.5)
    assert "exact_distance" not in score_fronts([[[1, 1]]], "wfg2", "mine")


@pytest.mark.parametrize("name", ["dtlz1", "dtlz3", "wfg9", "maf1", "maf5"])
def test_exact_distances_against_a_general_solver(name):
    problem, rng = get_problem(name, 4), np.random.default_rng(1)
    F = problem.pareto_front(rng.random((6, 4))) * rng.uniform(0.5, 1.6, (6, 4))
    assert exact_distances(name, problem.pareto_front()).max() < 1e-12
    for f, exact in zip(F, exact_distances(name, F), strict=True):

        def distance(ray, f=f):
            return np.linalg.norm(problem.pareto_front([ray])[0] - f)

        assert solve(distance, np.full(4, 0.5), bounds=4 * [(1e-9, 1)]).fun == pytest.approx(
            exact, 1e-4
        )
