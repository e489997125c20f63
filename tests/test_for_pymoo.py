"""R2-MOEA/D inside pymoo."""

import itertools
import subprocess
import sys

import numpy as np
import pymoo.optimize
import pymoo.problems
import pytest
from pymoo.core import mixed
from pymoo.core.problem import ElementwiseProblem
from pymoo.core.variable import Integer, Real
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair
from pymoo.operators.sampling.rnd import BinaryRandomSampling, IntegerRandomSampling

from r2moead import (
    delta_p,
    get_problem,
    pymoo_algorithm,
    reference_vectors,
)

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
TEN = reference_vectors(2, layers=9)


class Simulated(ElementwiseProblem):
    def __init__(self, simulate, n_ieq_constr=0, xu=1, **options):
        super().__init__(n_var=2, n_obj=2, n_ieq_constr=n_ieq_constr, xl=0, xu=xu, **options)
        self.simulate = simulate

    def _evaluate(self, x, out):
        out.update(self.simulate(x))


def line(x):
    return {"F": [x[0], 1 - x[0] + x[1]]}


def run(problem, algorithm=None, generations=20, **settings):
    algorithm = algorithm or pymoo_algorithm(TEN)
    return pymoo.optimize.minimize(problem, algorithm, ("n_gen", generations), seed=1, **settings)


def test_the_adapter_reaches_the_yardstick():
    problem = pymoo.problems.get_problem("dtlz2", n_var=12, n_obj=3)
    algorithm = pymoo_algorithm(reference_vectors(3))
    result = pymoo.optimize.minimize(problem, algorithm, ("n_gen", 120), seed=1)
    assert result.algorithm.evaluator.n_eval == 91 * 120 and result.algorithm.adaptations >= 9
    assert delta_p(result.F, get_problem("dtlz2").pareto_front()) < 1.05 * 0.05884


def test_the_adapter_takes_other_variables_and_constraints():
    V = reference_vectors(2, layers=9)
    bits = {"sampling": BinaryRandomSampling(), "mutation": BitflipMutation()}
    algorithm = pymoo_algorithm(V, crossover=TwoPointCrossover(), scale=True, **bits)
    zdt5 = pymoo.problems.get_problem("zdt5")
    result = pymoo.optimize.minimize(zdt5, algorithm, ("n_eval", 400), seed=1, save_history=True)
    assert result.X.dtype == bool and np.array_equal(zdt5.evaluate(result.X), result.F)
    assert result.F[:, 1].min() < result.history[0].pop.get("F")[:, 1].min()
    tnk = pymoo.problems.get_problem("tnk")
    result = pymoo.optimize.minimize(tnk, pymoo_algorithm(V), ("n_gen", 40), seed=1)
    assert not result.pop.get("CV").any()


def test_the_adapter_takes_mixed_variables():
    class Mixed(ElementwiseProblem):
        def _evaluate(self, x, out):
            out["F"] = [x["size"], 1 - x["size"] + abs(x["teeth"] - 7)]

    problem = Mixed(vars={"size": Real(bounds=(0, 1)), "teeth": Integer(bounds=(0, 20))}, n_obj=2)
    operators = {
        "sampling": mixed.MixedVariableSampling(),
        "mating": mixed.MixedVariableMating(
            eliminate_duplicates=mixed.MixedVariableDuplicateElimination()
        ),
    }
    algorithm = pymoo_algorithm(reference_vectors(2, layers=7), **operators)
    result = pymoo.optimize.minimize(problem, algorithm, ("n_gen", 40), seed=1)
    assert {x["teeth"] for x in result.X} == {7}


@pytest.mark.parametrize("lacking", [np.inf, -np.inf, np.nan])
def test_an_infeasible_design_needs_no_objectives(lacking):
    def simulate(x):
        violation = abs(x[1] - 0.7) - 0.01
        return (line(x) if violation <= 0 else {"F": [lacking, 0]}) | {"G": [violation]}

    result = run(Simulated(simulate, 1), generations=80)
    assert np.isfinite(result.pop.get("F")).all() and not result.pop.get("CV").any()


@pytest.mark.parametrize("top", [2, 3, 5])  # with 2 there are fewer designs than members
def test_a_first_population_without_duplicates_is_filled_up(top):
    whole = {"prob": 1.0, "eta": 3, "vtype": float, "repair": RoundingRepair()}
    operators = {
        "sampling": IntegerRandomSampling(),
        "crossover": SBX(**whole),
        "mutation": PM(**whole),
    }
    algorithm = pymoo_algorithm(TEN, eliminate_duplicates=True, **operators)
    X = run(Simulated(line, xu=top, vtype=int), algorithm, 1).pop.get("X")
    assert len(X) == 10 and len(np.unique(X, axis=0)) == min((top + 1) ** 2, 10)


def test_no_option_is_ignored_in_silence():
    for wrong, right in [("thetta", "theta"), ("mutaton", "mutation"), ("popsize", "pop_size")]:
        with pytest.raises(ValueError, match=f"no option '{wrong}': did you mean '{right}'"):
            pymoo_algorithm(TEN, **{wrong: 2})
    with pytest.raises(ValueError, match="no option 'n_offsprings'"):
        pymoo_algorithm(TEN, n_offsprings=4)
    with pytest.raises(ValueError, match="would ignore theta"):
        run(Simulated(line), theta=2)


def test_it_gives_the_cautions_of_minimize():
    calls = itertools.count()
    for message, problem in {
        "no feasible": Simulated(lambda x: line(x) | {"G": [1]}, 1),
        "ranges differ": Simulated(lambda x: {"F": np.multiply(line(x)["F"], [1, 1e4])}),
        "was -9999": Simulated(lambda x: {"F": [-9999, 1]} if next(calls) == 50 else line(x)),
        "idle": Simulated(line, elementwise_runner=lambda f, X: [*map(f, X)]),
    }.items():
        with pytest.warns(UserWarning) as said:
            run(problem, pymoo_algorithm(TEN, scale=False))
        assert any(message in str(warning.message) for warning in said)


def test_its_defaults_are_those_of_minimize():
    def ends(problem, V=TEN, **options):
        return run(problem, pymoo_algorithm(V, **options), 8).pop.get("X").tolist()

    in_other_units = Simulated(lambda x: {"F": np.multiply(line(x)["F"], [1, 2**20])})
    assert ends(in_other_units) == ends(Simulated(line))
    benchmark = pymoo.problems.get_problem("dtlz2", n_obj=2)
    assert ends(benchmark) == ends(benchmark, scale=False) != ends(benchmark, scale=True)
    part = 0.2 * TEN + [0.6, 0.2]
    assert ends(benchmark, part) == ends(benchmark, part, fr=0) != ends(benchmark, part, fr=0.1)
    with pytest.raises(ValueError, match="ranges differ.*scale=False"):
        ends(in_other_units, part)


def test_an_older_pymoo_gets_one_line():
    code = (
        "import pymoo.algorithms.moo.nsga2, pymoo.util, r2moead\n"
        "pymoo.__version__ = '0.6.1'\n"
        "r2moead.pymoo_algorithm([[1, 0], [0, 1]])"
    )
    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    assert said.splitlines()[-1] == 'ValueError: pymoo 0.6.1 is too old: pip install "pymoo>=0.6.2"'
