import subprocess
import sys

import moocore
import numpy as np
import optproblems.dtlz
import optproblems.wfg
import pymoo.problems
import pytest

from r2moead import delta_p, gd, get_problem, igd, reference_vectors
from r2moead.problems import PROBLEMS, WFG


def sample(problem, rows):
    return np.random.default_rng(1).uniform(problem.xl, problem.xu, (rows, problem.n_var))


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.parametrize("m", [2, 3, 5, 15])
def test_values_agree_with_pymoo_and_optproblems(name, m):
    k = {"k": max(4, 2 * (m - 1))} if name in WFG else {}  # pymoo needs k >= 4
    problem = get_problem(name.upper(), m, **k)
    X = np.vstack([sample(problem, 20), problem.xl, problem.xu, 0.35 * problem.xu])
    F = problem.evaluate(X)
    peer = pymoo.problems.get_problem(name, n_var=problem.n_var, n_obj=m, **k)
    assert np.abs(F - peer.evaluate(X)).max() < 1e-9
    module = optproblems.wfg if name in WFG else optproblems.dtlz
    peer = getattr(module, name.upper())(m, problem.n_var, *k.values())
    assert np.abs(F[:20] - [peer.objective_function(list(x)) for x in X[:20]]).max() < 1e-9


@pytest.mark.parametrize("name", WFG)
def test_wfg_is_finite_at_the_bounds_and_the_optimum(name):
    problem = get_problem(name, 3)
    assert np.isfinite(problem.evaluate([problem.xl, problem.xu, 0.7 * np.arange(1, 25)])).all()


def test_rounding_keeps_the_textbook_optimum_of_wfg1_off_its_front():
    x = np.concatenate([np.zeros(4), 0.7 * np.arange(5, 25)])
    assert get_problem("wfg1", 3).evaluate(x)[0] == pytest.approx(0.069, abs=0.005)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("wfg4", {"k": 1}, "use k=2 or k=4"),
        ("wfg2", {"l": 5}, "use l=4 or l=6"),
        ("wgf4", {}, "did you mean 'wfg4'"),
        ("dtlz2", {"n_obj": 1}, "from 2 to"),
        ("dtlz2", {"l": 4}, "has no l"),
    ],
)
def test_bad_problems(name, options, message):
    with pytest.raises(ValueError, match=message):
        get_problem(name, **options)


def test_wfg4_takes_an_odd_l():
    assert get_problem("wfg4", 3, l=5).n_var == 9


def test_fronts_are_the_same_in_another_process_and_draw_no_random_numbers():
    before = np.random.get_state()[1].copy(), np.random.get_state()[2]
    front = get_problem("wfg4", 3).pareto_front()
    assert (np.random.get_state()[1] == before[0]).all() and np.random.get_state()[2] == before[1]
    assert ((front / [2, 4, 6]) ** 2).sum(axis=1) == pytest.approx(1)
    code = "import r2moead; print(r2moead.get_problem('wfg4', 3).pareto_front().tobytes().hex())"
    assert (
        subprocess.check_output([sys.executable, "-c", code], text=True).strip()
        == front.tobytes().hex()
    )


@pytest.mark.parametrize("name", ["wfg1", "wfg2"])
@pytest.mark.parametrize("m", [2, 3, 5])
def test_convex_fronts_are_non_dominated_and_in_range(name, m):
    front = get_problem(name, m).pareto_front()
    assert (front >= 0).all() and (front <= 2 * np.arange(1, m + 1)).all()
    assert moocore.is_nondominated(front, keep_weakly=True).all()


@pytest.mark.parametrize("name", ["wfg1", "wfg2", "wfg3"])
def test_fronts_are_where_optimal_solutions_land(name):
    problem, optimum = get_problem(name, 3, k=2, l=2), [2.1, 2.8]
    t = np.random.default_rng(1).random((40_000, 2)) ** (50 if name == "wfg1" else 1)
    F = problem.evaluate(np.column_stack([t * [2, 4], np.tile(optimum, (len(t), 1))]))
    F -= problem.evaluate([0, 0, *optimum])[0]  # the distance that rounding leaves in WFG1
    F, front = moocore.filter_dominated(F)[:8000], problem.pareto_front()
    assert igd(F, front) < 0.06 and gd(F, front) < 0.1  # the spacing of the two samples


def test_the_wfg2_front_has_six_pieces_and_no_dominated_stretch():
    front = get_problem("wfg2", 2).pareto_front()
    front = front[front[:, 0].argsort()]
    assert (np.diff(front[:, 0]) > 0.02).sum() == 5
    assert igd(front, [[0.218, 4.0]]) > 0.1 and igd(front, [[0.098, 3.2]]) < 0.03


def test_wfg3_reaches_a_point_that_its_line_does_not_dominate():
    problem = get_problem("wfg3", 3, k=2, l=2)
    assert problem.evaluate([2, 4, 0, 2.8]) == pytest.approx([3, 1, 1])
    assert not (problem.pareto_front() <= [3, 1, 1]).all(axis=1).any()


@pytest.mark.parametrize(
    ("m", "size", "yardsticks"),
    [
        (3, 9870, [0.02187, 0.05884, 0.24331]),
        (5, 8855, [0.05447, 0.17376, 1.02963]),
        (8, 6435, [0.09923, 0.32305, 3.07795]),
        (10, 7007, [0.11356, 0.44675, 4.89667]),
        (15, 6120, [0.19078, 0.64571, 9.89045]),
    ],
)
def test_the_score_of_a_perfect_run(m, size, yardsticks):
    for name, expected in zip(["dtlz1", "dtlz2", "wfg4"], yardsticks, strict=True):
        problem = get_problem(name, m)
        front = problem.pareto_front()
        assert len(front) == size
        perfect = problem.pareto_front(reference_vectors(m))
        assert delta_p(perfect, front) == pytest.approx(expected, abs=6e-6)
