import os
import signal
import subprocess
import sys

import numba
import numpy as np
import pymoo.problems
import pytest

from r2moead import Problem, delta_p, get_problem, igd, minimize, reference_vectors
from r2moead.algorithms import ALGORITHMS

every_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)


def curve(x):
    return x[0], 1 - x[0] + x[1] ** 2


def median_over_seeds(algorithm, problem, score):
    return np.median([score(minimize(problem, algorithm, seed=seed).F) for seed in range(1, 22)])


@pytest.mark.parametrize(
    ("name", "m", "low", "high"),
    [
        ("dtlz2", 3, 0.99 * 0.05884, 1.01 * 0.05884),
        ("dtlz2", 8, 0.99 * 0.32305, 1.01 * 0.32305),
        ("wfg4", 3, 0.24, 0.26),
    ],
)
def test_r2_moead_nears_the_score_of_a_perfect_run(name, m, low, high):
    problem = get_problem(name, m)
    front = problem.pareto_front()
    assert low < median_over_seeds("r2-moead", problem, lambda F: delta_p(F, front)) < high


@pytest.mark.parametrize(
    ("algorithm", "published"), [("moeadd", 8.073e-4), ("moead-pbi", 6.406e-4)]
)
def test_rivals_reach_the_published_igd(algorithm, published):
    problem = get_problem("dtlz2", 3)
    targets = problem.pareto_front(reference_vectors(3))
    assert median_over_seeds(algorithm, problem, lambda F: igd(F, targets, p=1)) < 2.5 * published


@pytest.mark.parametrize(("algorithm", "platemo"), [("dbea", 0.2684), ("mombi2-platemo", 0.2855)])
def test_rivals_agree_with_platemo(algorithm, platemo):
    problem = get_problem("wfg4", 3)
    front = problem.pareto_front()
    ours = median_over_seeds(algorithm, problem, lambda F: delta_p(F, front))
    assert ours == pytest.approx(platemo, rel=0.05)


def test_a_seed_gives_the_same_bits_in_a_fresh_process_and_with_a_history():
    problem = get_problem("wfg9", 3)
    here = [minimize(problem, a, seed=7, generations=20, history=3).X.tobytes() for a in ALGORITHMS]
    code = (
        "from r2moead import *\n"
        f"for a in {list(ALGORITHMS)}:\n"
        "    print(minimize(get_problem('wfg9', 3), a, seed=7, generations=20).X.tobytes().hex())"
    )
    there = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert [bits.hex() for bits in here] == there
    assert minimize(problem, seed=8, generations=20).X.tobytes() != here[0]


@every_algorithm
@pytest.mark.parametrize("size", [2, 3, 21])
def test_n_eval_is_the_calls_made_even_in_tiny_populations(algorithm, size):
    calls = []
    problem = Problem(lambda x: calls.append(x) or curve(x), 0, 1, 2, n_var=2)
    result = minimize(problem, algorithm, seed=1, generations=10, pop_size=size)
    assert result.n_eval == len(calls) == 11 * size
    assert result.F.tolist() == [list(curve(x)) for x in result.X]


@every_algorithm
@pytest.mark.parametrize("function", [lambda x: (0, 0, 0), lambda x: (x[0], 1 - x[0], 5)])
def test_constant_objectives(algorithm, function):
    problem = Problem(function, [0, 2], [1, 2], 3)
    result = minimize(problem, algorithm, seed=1, generations=20, pop_size=10)
    assert np.isfinite(result.F).all() and (result.X[:, 1] == 2).all()


@every_algorithm
def test_every_kind_of_function_gives_the_same_run(algorithm):
    def exact(x):
        return x[0], 1 - x[0] + x[1]

    box = {"xl": [0, 0], "xu": [1, 1], "n_obj": 2}
    kinds = [
        Problem(exact, **box),
        Problem(numba.njit(exact), **box),
        Problem(lambda X: np.column_stack(exact(X.T)), **box, vectorized=True),
        Problem(lambda x: np.multiply(exact(x), [1, -1]), **box, maximize=[False, True]),
    ]
    runs = [minimize(kind, algorithm, seed=2, generations=10, pop_size=9) for kind in kinds]
    assert all((run.X == runs[0].X).all() for run in runs)
    assert (runs[0].F * [1, -1] == runs[3].F).all()


@pytest.mark.parametrize("units", [[2.0**20, 1], [2.0**30, 2.0**-20], [2.0**-200, 2.0**100]])
def test_the_default_for_ones_own_problem_does_not_see_units(units):
    scaled = Problem(lambda x: np.multiply(curve(x), units), 0, 1, 2, n_var=2)
    runs = [
        minimize(problem, seed=1, generations=30, pop_size=9)
        for problem in (scaled, Problem(curve, 0, 1, 2, n_var=2))
    ]
    assert (runs[0].X == runs[1].X).all()


OWN = Problem(curve, 0, 1, 2, n_var=2)
PART = np.linspace([0.8, 0.2], [0.6, 0.4], 9)


@pytest.mark.parametrize(
    ("problem", "options", "meant"),
    [
        (OWN, {}, "r2-moead-plus"),
        (OWN, {"theta": 2}, "r2-moead-plus"),
        (pymoo.problems.get_problem("zdt1"), {}, "r2-moead-plus"),
        (get_problem("wfg4", 2), {}, "r2-moead"),
        (pymoo.problems.get_problem("dtlz2", n_obj=2), {}, "r2-moead"),
        (OWN, {"scale": False}, "r2-moead"),
        (OWN, {"fr": 0}, "r2-moead"),
        (OWN, {"ref_dirs": PART}, "r2-moead@fr=0"),
        (OWN, {"ref_dirs": PART, "algorithm": "r2-moead-plus"}, "r2-moead-plus@fr=0"),
    ],
)
def test_the_default_algorithm(problem, options, meant):
    options = options | {"seed": 1, "generations": 20, "pop_size": 9}
    named = minimize(problem, **options | {"algorithm": meant})
    assert np.array_equal(minimize(problem, **options).X, named.X)


def test_vectors_that_cover_a_part_get_that_part():
    dtlz2, V = get_problem("dtlz2"), 0.2 * reference_vectors(3) + 0.8 * np.array([0.6, 0.3, 0.1])
    wanted = V / np.linalg.norm(V, axis=1, keepdims=True)
    assert igd(minimize(dtlz2, seed=1, ref_dirs=V).F, wanted) < 0.05
    assert igd(minimize(dtlz2, seed=1, ref_dirs=V, fr=0.1).F, wanted) > 0.2  # as was asked for


def test_unequal_units_that_cannot_be_scaled_are_refused_after_the_first_population():
    scaled = Problem(lambda x: np.multiply(curve(x), [1, 1e4]), 0, 1, 2, n_var=2)
    with pytest.raises(ValueError, match="ranges differ.*r2-moead-plus") as caught:
        minimize(scaled, seed=1, ref_dirs=PART)
    assert caught.value.result.n_eval == 9


def test_pymoo_problems():
    zdt1 = pymoo.problems.get_problem("zdt1", n_var=5)
    result = minimize(zdt1, seed=1, generations=100, batch=100)
    assert igd(result.F, zdt1.pareto_front()) < 0.03


@pytest.mark.parametrize("wrap", [lambda function: function, numba.njit])
@pytest.mark.parametrize(("length", "value"), [(2, np.nan), (2, -np.inf), (3, 0.0)])
def test_a_bad_value_shows_its_x(wrap, length, value):
    def objective(x):
        return np.full(length, value) if x[0] > 0.95 else np.array([x[0], 1 - x[0]])

    with pytest.raises(ValueError, match=r"at x = \[(0\.9[5-9]|1\.0)"):
        minimize(Problem(wrap(objective), [0], [1], 2), seed=1, pop_size=4)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "moead"}, "did you mean 'moeadd'"),
        ({"algorithm": "dbea", "theta": 2}, "no option 'theta'"),
        ({"theta": -1}, "theta must be"),
        ({"pop_size": 100}, "91 or 105"),
        ({"generations": -1}, "generations must be"),
        ({"ref_dirs": [[1, 0], [0, 1]]}, "2 columns"),
        ({"ref_dirs": [[1, 0, 0], [0, 0, 0]]}, "row 1 of ref_dirs"),
        ({"generations": 10**8, "history": True}, "history needs"),
    ],
)
def test_bad_options_cost_no_evaluation(options, message):
    with pytest.raises(ValueError, match=message):
        minimize(Problem(pytest.fail, 0, 1, 3, n_var=4), **options)


def test_bad_bounds():
    with pytest.raises(ValueError, match="variable 1 has xl = 2.0 above"):
        Problem(curve, [0, 2], [1, 1], 2)


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_ctrl_c_stops_an_endless_run_that_shows_progress():
    code = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from r2moead import *\n"
        "minimize(get_problem('dtlz2'), generations=1)\n"
        "minimize(get_problem('dtlz2'), generations=10**9, progress=True)"
    )
    with subprocess.Popen([sys.executable, "-c", code], stderr=subprocess.PIPE) as run:
        try:
            assert b"generations" in run.stderr.read(400)
            run.send_signal(signal.SIGINT)
            assert b"KeyboardInterrupt" in run.communicate(timeout=60)[1]
        finally:
            run.kill()
