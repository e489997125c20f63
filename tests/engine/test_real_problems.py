"""Steering, constraints, failures, batches and a reader's own rule."""

import copy
import gc
import itertools
import pickle
import weakref
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from multiprocessing import get_context

import distributed
import moocore
import numba
import numpy as np
import pymoo.optimize
import pymoo.problems
import pytest
from pymoo.algorithms.moo.nsga3 import NSGA3

from r2moead import (
    Problem,
    Result,
    get_problem,
    minimize,
    reference_vectors,
    select,
)
from r2moead.algorithms import ALGORITHMS

every_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)
BOX, SHORT = {"xl": [0, 0], "xu": [1, 1], "n_obj": 2}, {"seed": 1, "generations": 8, "pop_size": 9}


def line(x):
    return x[0], 1 - x[0] + x[1]


def band(x):
    return 0.3 - x[0], x[0] - 0.6, 0.2 - x[1]


@every_algorithm
@pytest.mark.parametrize("calls", [0, 4, 40])
@pytest.mark.parametrize("fault", [KeyError, KeyboardInterrupt])
def test_an_error_carries_the_run_so_far(algorithm, calls, fault):
    counter = itertools.count()

    def objective(x):
        if next(counter) == calls:
            raise fault
        return line(x)

    with pytest.raises(fault, match="error.result") as caught:
        minimize(Problem(objective, **BOX), algorithm, history=True, **SHORT)
    result = caught.value.result
    assert result.n_eval == calls and len(result.X) == min(calls, 9)
    assert result.F.tolist() == [list(line(x)) for x in result.X]
    assert len(result.history.F) == calls // 9


def test_a_failed_run_leaves_nothing_behind():
    arrays = []

    def watch(result):
        raise KeyError

    try:
        minimize(Problem(line, **BOX), callback=watch, **SHORT)
    except KeyError as error:
        frame = error.__traceback__.tb_next.tb_frame
        arrays.append(weakref.ref(frame.f_locals["run"].search.rows.X))
        del frame
    gc.collect()
    assert arrays[0]() is None


@every_algorithm
def test_a_callback_sees_each_generation_and_can_stop(algorithm):
    seen = []

    def watch(result):
        seen.append(result)
        return True if len(seen) == 5 else "anything else"

    whole = minimize(Problem(line, **BOX), algorithm, history=True, **SHORT)
    stopped = minimize(Problem(line, **BOX), algorithm, callback=watch, **SHORT)
    assert [result.n_eval for result in seen] == [18, 27, 36, 45, 54]
    assert np.array_equal([result.F for result in seen], whole.history.F[1:6])
    assert np.array_equal(stopped.X, seen[-1].X)


@every_algorithm
def test_initial_rows(algorithm):
    problem, given = Problem(line, **BOX), np.array([[0.5, 0.0], [1.0, 0.25]])
    first = minimize(problem, algorithm, initial=given, **SHORT | {"generations": 0})
    assert first.X[:2].tolist() == given.tolist() and len(np.unique(first.X, axis=0)) == 9
    again = minimize(problem, algorithm, initial=first, seed=2, generations=0, pop_size=9)
    assert np.array_equal(again.X, first.X)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"initial": [[0.5, 1.5]]}, "variable 1 of row 0 is 1.5, outside"),
        ({"initial": np.zeros((10, 2))}, "10 rows"),
        ({"initial": [[0.5]]}, "1 columns"),
        ({"batch": 0}, "batch must be"),
        ({"callback": 3}, "callback must be"),
        ({"executor": 4}, "executor must be"),
        ({"checkpoint": "nowhere/run.npz"}, "folder that exists"),
    ],
)
def test_bad_options_cost_no_evaluation(options, message):
    with pytest.raises(ValueError, match=message):
        minimize(Problem(pytest.fail, **BOX), **SHORT | options)


@every_algorithm
def test_constraints_are_met_or_refused_by_name(algorithm):
    if not ALGORITHMS[algorithm].takes_constraints:
        with pytest.raises(ValueError, match=f"{algorithm} .* handles none"):
            minimize(Problem(pytest.fail, **BOX, constraints=band), algorithm)
        return
    kinds = [(line, band), (numba.njit(line), numba.njit(band))]
    plain, compiled = (
        minimize(Problem(f, **BOX, constraints=g), algorithm, **SHORT | {"generations": 150})
        for f, g in kinds
    )
    assert np.array_equal(plain.X, compiled.X) and not plain.CV.any()
    assert max(max(band(x)) for x in plain.X) <= 0
    assert np.median(plain.X[:, 1]) < 0.22 and np.ptp(plain.X[:, 0]) > 0.25


def test_nothing_feasible_is_said():
    with pytest.warns(UserWarning, match="no feasible solution"):
        result = minimize(Problem(line, **BOX, constraints=lambda x: [1 + x[0], -5, 2]), **SHORT)
    assert result.CV.tolist() == pytest.approx(3 + result.X[:, 0])
    with pytest.warns(UserWarning, match="no solution is feasible"):
        assert result.best().X.shape == (0, 2)


@pytest.mark.parametrize("wrap", [lambda function: function, numba.njit])
def test_a_constraint_that_answers_true_or_false_is_refused(wrap):
    problem = Problem(wrap(line), **BOX, constraints=wrap(lambda x: x[0] < 0.5), on_failure="skip")
    with pytest.raises(ValueError, match="at most 0 where"):
        minimize(problem, **SHORT)


def test_best_by_hand():
    F, X = np.array([[1.0, 1], [2, 2], [1, 1], [3, 1], [0, 9]]), np.arange(5.0)[:, None]
    result = Result(X, F, 5, {}, 1, None, np.array([0, 0, 0, 0, 1.0]), 0, np.array([1, -1]), {})
    assert result.best().X.ravel().tolist() == [0, 1]
    assert replace(result, CV=np.zeros(5), signs=np.ones(2)).best().X.ravel().tolist() == [0, 4]


@pytest.mark.parametrize("name", ["bnh", "tnk"])
def test_constrained_pymoo_problems_beside_nsga3(name):
    problem, V = pymoo.problems.get_problem(name), reference_vectors(2, layers=19)
    ours = minimize(problem, "r2-moead-plus", seed=1, generations=60, ref_dirs=V).best()
    theirs = pymoo.optimize.minimize(problem, NSGA3(V), ("n_gen", 61), seed=1).F
    corner = theirs.max(axis=0) + 0.1 * np.ptp(theirs, axis=0)
    assert (problem.evaluate(ours.X, return_values_of=["G"]) <= 0).all()
    assert moocore.hypervolume(ours.F, ref=corner) > 0.9 * moocore.hypervolume(theirs, ref=corner)


def patchy(x):
    if x[1] > 0.8:
        raise ArithmeticError("no mesh")
    return (np.nan, 0.0) if 0.4 < x[0] < 0.6 else (x[0], 1 - x[0] + x[1])


@every_algorithm
def test_failures_are_skipped_and_counted(algorithm):
    calls = []
    kinds = [
        Problem(lambda x: calls.append(x) or patchy(x), **BOX, on_failure="skip"),
        Problem(numba.njit(patchy), **BOX, on_failure="skip"),
        Problem(lambda X: [*map(patchy, X)], **BOX, on_failure="skip", vectorized=True),
    ]
    first, *others = (minimize(kind, algorithm, batch=3, eta_m=1, **SHORT) for kind in kinds)
    failures = sum(x[1] > 0.8 or 0.4 < x[0] < 0.6 for x in calls)
    assert (first.n_eval, first.n_failed) == (len(calls), failures) and failures > 5
    assert first.F.tolist() == [list(patchy(x)) for x in first.X] and len(first.X) == 9
    assert all(np.array_equal(r.X, first.X) and r.n_failed == failures for r in others)


@pytest.mark.parametrize("working", [0, 30])
def test_it_gives_up_with_the_cause(working):
    counter = itertools.count()
    problem = Problem(
        lambda x: line(x) if next(counter) < working else 1 / 0, **BOX, on_failure="skip"
    )
    with pytest.raises(ValueError, match="100 failures in a row.*ZeroDivisionError") as caught:
        minimize(problem, seed=1, pop_size=9)
    assert caught.value.result.n_failed == 100


def test_a_batch_is_one_call_of_a_vectorized_function():
    sizes = []
    problem = Problem(
        lambda X: sizes.append(len(X)) or np.transpose(line(X.T)), **BOX, vectorized=True
    )
    assert minimize(problem, batch=20, **SHORT).n_eval == 81 and sizes == [9, 20, 20, 20, 12]


def test_the_result_does_not_depend_on_the_executor():
    problems = [get_problem("dtlz2", 2), pymoo.problems.get_problem("tnk")]

    def runs(executor):
        options = SHORT | {"batch": 4, "executor": executor}
        return [minimize(problem, "r2-moead-plus", **options).X.tolist() for problem in problems]

    alone = runs(None)
    with (
        ThreadPoolExecutor(3) as threads,
        ProcessPoolExecutor(2, get_context("spawn")) as processes,
    ):
        assert runs(threads) == runs(processes) == alone
        with pytest.raises(Exception, match="pickle|local object"):  # not skipped as a bad x
            local_function = Problem(lambda x: x, **BOX, on_failure="skip")
            minimize(local_function, executor=processes, batch=2, **SHORT)
    local = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 2}
    with distributed.LocalCluster(n_workers=1, **local) as cluster, cluster.get_client() as client:
        assert runs(client.get_executor()) == runs(client) == alone
        noise = Problem(lambda x: np.random.default_rng().random(2), **BOX)
        same_x = SHORT | {"generations": 0, "initial": np.zeros((9, 2)), "batch": 4}
        for executor in (client, client.get_executor()):  # each x is evaluated, also an equal one
            assert len(np.unique(minimize(noise, executor=executor, **same_x).F)) == 18


def test_a_used_problem_pickles_and_copies():
    for problem in (get_problem("wfg4", 2), Problem(numba.njit(line), **BOX)):
        X = minimize(problem, **SHORT).X
        for twin in (pickle.loads(pickle.dumps(problem)), copy.deepcopy(problem)):
            assert np.array_equal(minimize(twin, **SHORT).X, X)


@pytest.mark.parametrize("rule", [select, lambda F, V, ideal: select(F, V, ideal).removed])
@pytest.mark.parametrize("fr", [0, 0.1])
def test_select_as_a_rule_is_the_papers_algorithm(rule, fr):
    options = {"seed": 3, "generations": 30, "pop_size": 28, "fr": fr}
    for problem in (get_problem("wfg4"), pymoo.problems.get_problem("c2dtlz2")):
        papers = minimize(problem, "r2-moead", **options)
        assert np.array_equal(minimize(problem, rule, **options).X, papers.X)


@pytest.mark.parametrize("answer", [None, -1, 10, 2.0, True, [3]])
def test_a_bad_answer_of_a_rule(answer):
    with pytest.raises(ValueError, match="one whole number from 0 to 9"):
        minimize(Problem(line, **BOX), lambda F, V, ideal: answer, **SHORT)


def test_warnings_about_runs_that_would_mislead(recwarn):
    dtlz2 = get_problem("dtlz2")
    scaled = Problem(lambda x: dtlz2.evaluate(x) * [1, 100, 1e4], dtlz2.xl, dtlz2.xu, 3)
    minimize(scaled, seed=1, generations=5)
    assert not recwarn.list
    for algorithm in ("r2-moead", "mombi2"):
        with pytest.warns(UserWarning, match="ranges differ.*r2-free"):
            minimize(scaled, algorithm, seed=1, generations=5)
    with pytest.warns(UserWarning, match="6 vectors twice"):
        reference_vectors(3, layers=(12, 2))
