"""Each warning comes when it should, and none on a healthy run."""

import itertools
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from pymoo.problems.functional import FunctionalProblem

from r2moead import Problem, get_problem, minimize
from r2moead.algorithms.catalogue import RECOMMENDED
from r2moead.problems.records import RECORDS

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
BOX, SHORT = {"xl": [0, 0], "xu": [1, 1], "n_obj": 2}, {"seed": 1, "generations": 30, "pop_size": 9}


def line(x):
    return np.array([x[0], 1 - x[0] + x[1]])


@pytest.mark.parametrize("algorithm", ["r2-moead-plus", RECOMMENDED, "dbea"])
@pytest.mark.parametrize(
    ("codes", "sign", "offset"),
    [({99: -9999}, 1, 0), ({3: -1e30}, 1, 0), ({50: -999, 99: -9999}, 1, 0), ({99: -1}, 1, 0),
     ({99: 0}, 1, 3), ({99: 9999}, -1, 0)],
)  # fmt: skip
def test_an_error_code_is_shown_with_its_x(algorithm, codes, sign, offset):
    calls, blamed = itertools.count(), []

    def simulation(x):
        if (call := next(calls)) in codes:
            blamed.append(x.tolist())
            return [codes[call], sign * (offset + 1)]
        return sign * (offset + line(x))

    with pytest.warns(UserWarning, match="objective 1 was .* error code") as said:
        minimize(Problem(simulation, **BOX, maximize=sign < 0), algorithm, **SHORT)
    assert str(blamed[-1]) in str(said[0].message)


def test_an_error_code_from_compiled_code():
    simulation = numba.njit(lambda x: (-9999.0 if x[1] < 0.01 else x[0], 1 - x[0] + x[1]))
    with pytest.warns(UserWarning, match="was -9999"):
        minimize(Problem(simulation, **BOX), RECOMMENDED, **SHORT)


@pytest.mark.parametrize("name", RECORDS)
def test_no_false_alarm_on_a_benchmark(name):
    known = get_problem(name)
    problem = Problem(known.evaluate, known.xl, known.xu, 3, vectorized=True)
    for seed, generations in enumerate([0, 5, 100]):
        result = minimize(problem, RECOMMENDED, seed=seed, generations=generations, batch=91)
        assert len(result.F) == 91


@pytest.mark.parametrize("maximize", [False, True])
def test_no_false_alarm_where_a_formula_is_whole_on_a_bound(maximize):
    steep = Problem(lambda x: (x[0] ** 0.5, 1 - x[0] * x[1]), **BOX, maximize=maximize)
    ends = [minimize(steep, RECOMMENDED, **SHORT | {"seed": seed}).F for seed in range(20)]
    assert any((F % 1 == 0).any() for F in ends)


def test_workers_that_would_idle():
    with ThreadPoolExecutor(8) as pool:
        for batch in (1, 2):
            with pytest.warns(UserWarning, match="pass batch=8"):
                minimize(Problem(line, **BOX), executor=pool, batch=batch, **SHORT)
        minimize(Problem(line, **BOX), executor=pool, batch=8, **SHORT)
        minimize(Problem(line, **BOX), "mombi2", executor=pool, **SHORT)
        objectives = [lambda x: x[0], lambda x: 1 - x[0]]
        runner = {"elementwise_runner": lambda f, X: list(pool.map(f, X))}
        theirs = FunctionalProblem(2, objectives, xl=0, xu=1, **runner)
        with pytest.warns(UserWarning, match="pass batch="):
            minimize(theirs, **SHORT)
        minimize(theirs, batch=8, **SHORT)
