"""A resumed run never mixes two problems, or two rules."""

import contextlib
import functools
import itertools
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from memories import MEMORIES, remembering
from pymoo.problems.functional import FunctionalProblem

from r2moead import Problem, minimize, select
from r2moead.engine import verification

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
BOX, SHORT = {"xl": [0, 0], "xu": [1, 1], "n_obj": 2}, {"seed": 1, "generations": 9, "pop_size": 12}
SHORT["initial"] = [[0.9, 0]]  # on the front, where the editions below differ


def line(x, top=1.0):
    return x[0], top - x[0] + x[1]


def stop(problem, file, algorithm=None, **options):
    generations = itertools.count(1)
    options |= SHORT | {"callback": lambda _: next(generations) == 6}
    return minimize(problem, algorithm, checkpoint=file, **options)


def from_a_table(top):
    table = np.array([top])
    return Problem(lambda x: line(x, table[0]), **BOX)


EDITIONS = {
    "an argument": lambda top: Problem(functools.partial(line, top=top), **BOX),
    "data": from_a_table,
    "one end only": lambda top: Problem(lambda x: line(x, top if x[0] > 0.7 else 1), **BOX),
    "a constraint": lambda top: Problem(line, **BOX, constraints=lambda x: top * x[0] - 1),
    "both in one": lambda top: Problem(lambda x: (line(x), top * x[0] - 1), **BOX, n_ieq_constr=1),
    "vectorized": lambda top: Problem(
        lambda X: np.transpose(line(X.T, top)), **BOX, vectorized=True
    ),
    "compiled": lambda top: Problem(numba.njit(lambda x: (x[0], top - x[0])), **BOX),
    "now failing": lambda top: Problem(
        lambda x: line(x, np.nan if top * x[0] > 1 else 1), **BOX, on_failure="skip"
    ),
    "pymoo": lambda top: FunctionalProblem(2, [lambda x: x[0], lambda x: top - x[0]], xl=0, xu=1),
}


@pytest.mark.parametrize("name", EDITIONS)
def test_a_change_is_refused_and_no_change_keeps_the_bits(tmp_path, name):
    edition, file = EDITIONS[name], tmp_path / "run.npz"
    stop(edition(1.0), file)
    before = file.read_bytes()
    with pytest.raises(ValueError, match="(another problem|now fails).*verify=0"):
        minimize(edition(1.5), checkpoint=file, **SHORT)
    assert file.read_bytes() == before
    resumed = minimize(edition(1.0), checkpoint=file, **SHORT)
    assert np.array_equal(resumed.X, minimize(edition(1.0), **SHORT).X)


def test_a_child_that_waits_for_its_turn_is_tried_too(tmp_path):
    seen = []

    def breaking(x):
        if len(seen) == 15:
            raise KeyboardInterrupt
        seen.append(x.tolist())
        return line(x)

    options = SHORT | {"batch": 6, "checkpoint": tmp_path / "run.npz"}
    with pytest.raises(KeyboardInterrupt):
        minimize(Problem(breaking, **BOX), **options)
    with pytest.raises(ValueError, match="another problem"), ThreadPoolExecutor(3) as pool:
        problem = Problem(lambda x: line(x, 1 + (x.tolist() == seen[-1])), **BOX)
        minimize(problem, executor=pool, **options)


@pytest.mark.parametrize(("verify", "cost"), [(None, 12), (3, 3), (0, 0), (99, 12)])
def test_what_a_resume_costs(tmp_path, verify, cost):
    calls = []
    problem = Problem(lambda x: calls.append(x) or line(x), **BOX)
    stop(problem, tmp_path / "run.npz")
    result = minimize(problem, checkpoint=tmp_path / "run.npz", verify=verify, **SHORT)
    assert len(calls) == result.n_eval + cost


def test_a_few_designs_are_taken_from_end_to_end(tmp_path):
    calls = []
    problem = Problem(lambda x: calls.append(x) or line(x), **BOX)
    options = SHORT | {"checkpoint": tmp_path / "run.npz"}
    X = minimize(problem, **options).X
    minimize(problem, verify=3, **options)
    assert np.array_equal(calls[120:], X[[0, 5, 11]])


@pytest.mark.parametrize(("algorithm", "n_tried"), [("r2-moead", 12 + 3), ("mombi2", 12 + 9)])
def test_exactly_the_children_that_can_still_enter_are_tried(tmp_path, algorithm, n_tried):
    """After a generation and a batch of six, three more children have their values."""
    seen = []

    def breaking(x):
        if len(seen) == 12 + 12 + 6 + 3:
            raise KeyboardInterrupt
        seen.append(x.tolist())
        return line(x)

    options = SHORT | {"batch": 6, "checkpoint": tmp_path / "run.npz"}
    with pytest.raises(KeyboardInterrupt):
        minimize(Problem(breaking, **BOX), algorithm, **options)
    calls = []
    problem = Problem(lambda x: calls.append(x.tolist()) or line(x), **BOX)
    minimize(problem, algorithm, **options)
    assert len(calls) == n_tried + 120 - len(seen)
    assert calls[12:n_tried] == seen[12 - n_tried :]


@pytest.mark.parametrize("is_finished", [False, True])
def test_a_noisy_function_is_refused_until_its_user_vouches_for_it(tmp_path, is_finished):
    rng, file = np.random.default_rng(1), tmp_path / "run.npz"
    problem = Problem(lambda x: line(x, 1 + rng.normal(0, 0.001)), **BOX)
    first = minimize(problem, checkpoint=file, callback=lambda _: not is_finished, **SHORT)
    before = file.read_bytes()
    with pytest.raises(ValueError, match="noisy.*objective 2.*verify=0"):
        minimize(problem, checkpoint=file, **SHORT)
    assert file.read_bytes() == before
    resumed = minimize(problem, checkpoint=file, verify=0, **SHORT)
    assert resumed.n_eval == 120 and np.array_equal(resumed.F, first.F) == is_finished


@pytest.mark.parametrize(("shift", "is_edit"), [(1e-6, False), (1e-5, True)])
@pytest.mark.parametrize(("unit", "offset"), [(1, 0), (1e-9, 0), (1e6, 0), (1, 1e6)])
def test_rounding_is_measured_by_the_spread_which_no_penalty_widens(
    tmp_path, shift, is_edit, unit, offset
):
    """The quartiles of the second objective lie 0.5 apart."""

    def edition(shift):
        return Problem(
            lambda x: (x[0], 1e30 if x[1] == 1 else offset + unit * (x[1] + shift)), **BOX
        )

    options = SHORT | {"generations": 0, "checkpoint": tmp_path / "run.npz"}
    options["initial"] = np.linspace([0, 0], [1, 1], 12)
    minimize(edition(0), **options)
    with pytest.raises(ValueError, match="objective 2") if is_edit else contextlib.nullcontext():
        minimize(edition(shift), **options)


def test_a_member_that_is_no_longer_feasible_is_no_rounding(tmp_path):
    options = SHORT | {"generations": 0, "checkpoint": tmp_path / "run.npz"}
    minimize(Problem(line, **BOX, constraints=lambda x: max(x[0] - 0.5, 0)), **options)
    with pytest.raises(ValueError, match="the violation has changed by 1e-16"):
        minimize(Problem(line, **BOX, constraints=lambda x: max(x[0] - 0.5, 1e-16)), **options)


def test_a_surrogate_that_rounds_by_the_batch_resumes_exactly(tmp_path):
    rng = np.random.default_rng(2)
    centres = rng.random((120, 2))

    def kernel(X):
        return np.exp(-((X[:, None] - centres) ** 2).sum(axis=2))

    targets = np.transpose(line(centres.T)) + np.sin(7 * centres)
    weights = np.linalg.solve(kernel(centres) + 1e-9 * np.eye(120), targets)
    problem = Problem(lambda X: kernel(X) @ weights, **BOX, vectorized=True)
    stop(problem, tmp_path / "run.npz")
    resumed = minimize(problem, checkpoint=tmp_path / "run.npz", **SHORT)
    assert np.array_equal(resumed.F, minimize(problem, **SHORT).F)


@pytest.mark.parametrize("rounds", [9, 10])
def test_a_design_that_fails_is_tried_ten_times(tmp_path, rounds):
    problem = Problem(Simulator(range(121, 121 + 12 * rounds)), **BOX, on_failure="skip")
    options = SHORT | {"checkpoint": tmp_path / "run.npz"}
    minimize(problem, **options)
    refused = pytest.raises(ValueError, match="now fails.*no licence.*verify=0")
    with refused if rounds == 10 else contextlib.nullcontext():
        minimize(problem, **options)


def test_an_error_while_verifying_says_so(tmp_path):
    stop(Problem(line, **BOX), tmp_path / "run.npz")
    with pytest.raises(ConnectionError, match="while run.npz was being verified"):
        minimize(Problem(Simulator(range(9)), **BOX), checkpoint=tmp_path / "run.npz", **SHORT)


def limited(top):
    return lambda x: x[0] - top


LOOSENED = {
    "loosened": lambda old: {"constraints": limited(0.3 if old else 0.9)},
    "clipped by the user": lambda old: {
        "constraints": lambda x: max(x[0] - (0.3 if old else 2), 0)
    },
    "one removed": lambda old: {"constraints": lambda x: [x[1] - 2, x[0] - 0.3][: 1 + old]},
    "compiled": lambda old: {
        "function": numba.njit(lambda x: (x[0], 1 - x[0] + x[1])),
        "constraints": numba.njit(limited(0.3 if old else 0.9)),
    },
    "both in one": lambda old: {
        "function": lambda x: (line(x), x[0] - (0.3 if old else 0.9)),
        "n_ieq_constr": 1,
    },
    "vectorized": lambda old: {
        "function": lambda X: np.transpose(line(X.T)),
        "constraints": lambda X: X[:, 0] - (0.3 if old else 0.9),
        "vectorized": True,
    },
}


@pytest.mark.parametrize("name", LOOSENED)
def test_a_loosened_constraint_is_refused_although_all_members_meet_both(tmp_path, name):
    old, new = (Problem(**{"function": line} | BOX | LOOSENED[name](age)) for age in (True, False))
    options = SHORT | {"checkpoint": tmp_path / "run.npz"}
    assert stop(old, tmp_path / "run.npz").CV.max() == 0
    with pytest.raises(ValueError, match="another problem.*verify=0"):
        minimize(new, **options)
    assert np.array_equal(minimize(old, **options).X, minimize(old, **SHORT).X)


def test_a_constraint_that_was_loosened_only_where_the_run_has_gone(tmp_path):
    """The first designs and all members have their old values: only late violators can tell."""
    old, new = (
        Problem(line, **BOX, constraints=lambda x, g=g: g if x[1] < 0.5 else -1) for g in (1, -1)
    )
    options = SHORT | {"initial": np.linspace([0, 0.51], [1, 0.51], 12)}
    options["checkpoint"] = tmp_path / "run.npz"
    assert minimize(old, **options).CV.max() == 0
    with pytest.raises(ValueError, match="another problem.*the violation"):
        minimize(new, **options)


class Simulator:
    def __init__(self, down, how="raise"):
        self.calls, self.is_down, self.how = 0, lambda: self.calls in down, how

    def __call__(self, x):
        self.calls += 1
        if self.is_down() and self.how == "Ctrl-C":
            raise KeyboardInterrupt
        if self.is_down() and self.how == "raise":
            raise ConnectionError("no licence")
        return np.transpose(line(x.T)) * [1, np.nan if self.is_down() else 1]


@pytest.mark.parametrize("moment", range(1, 30, 2))
def test_a_run_that_an_outage_ended_resumes(tmp_path, moment):
    simulator = Simulator(range(moment, 10**6))
    problem = Problem(simulator, **BOX, constraints=limited(0.3))
    options = SHORT | {"checkpoint": tmp_path / "run.npz"}
    with pytest.raises(ConnectionError):
        minimize(problem, **options)
    simulator.is_down = lambda: False
    result = minimize(problem, **options)
    assert result.n_eval == 120 and np.array_equal(result.best().F.T, line(result.best().X.T))


@pytest.mark.parametrize("how", ["raise", "NaN"])
@pytest.mark.parametrize("batch", [1, 4])
def test_a_lasting_outage_is_given_up_with_constraints_too(how, batch):
    simulator = Simulator(range(40, 10**6), how)
    problem = Problem(
        simulator,
        **BOX,
        constraints=lambda x: 0.8 - x.T[0],
        vectorized=batch > 1,
        on_failure="skip",
    )
    with pytest.raises(ValueError, match="gave up after 100 failures") as caught:
        minimize(problem, seed=1, pop_size=12, generations=200, batch=batch)
    assert caught.value.result.n_failed == 100


@pytest.mark.parametrize(("down", "said"), [((111, 121), 1), ((112, 121), 0), ((90, 120), 0)])
def test_an_outage_that_the_budget_ends_is_said(recwarn, down, said):
    minimize(Problem(Simulator(range(*down)), **BOX, on_failure="skip"), **SHORT)
    assert ["ended with 10 failures in a row" in str(w.message) for w in recwarn] == [True] * said


@pytest.mark.parametrize("nothing", [np.nan, np.inf, [np.nan], [], None])
def test_an_infeasible_design_needs_no_objectives(nothing):
    problem = Problem(lambda x: nothing if x[0] > 0.5 else line(x), **BOX, constraints=limited(0.5))
    assert minimize(problem, "r2-free-plus", **SHORT).best().X[:, 0].max() <= 0.5


def test_a_rule_with_another_argument_is_refused_unless_that_is_waived(tmp_path):
    problem, file = Problem(line, **BOX), tmp_path / "run.npz"
    same, edited = (functools.partial(select, theta=theta) for theta in (5, 3))
    stop(problem, file, same)
    before = file.read_bytes()
    with pytest.raises(ValueError, match="another rule.*verify=0"):
        minimize(problem, edited, checkpoint=file, **SHORT)
    assert file.read_bytes() == before
    assert minimize(problem, edited, checkpoint=file, verify=0, **SHORT).n_eval == 120


def test_a_rule_that_failed_may_be_mended(tmp_path):
    def rule(F, V, ideal, patience):
        return F[:, 0].argmax() if F[:-1, 0].max() > patience else -1

    problem, file = Problem(line, **BOX), tmp_path / "run.npz"
    with pytest.raises(ValueError, match="the rule returned -1"):
        minimize(problem, functools.partial(rule, patience=0.5), checkpoint=file, **SHORT)
    mended = functools.partial(rule, patience=-1)
    resumed = minimize(problem, mended, checkpoint=file, **SHORT)
    assert np.array_equal(resumed.X, minimize(problem, mended, **SHORT).X)


@pytest.mark.parametrize("kind", MEMORIES)
def test_a_run_stopped_anywhere_and_resumed_is_the_unbroken_one(tmp_path, kind):
    """With the rule as the stop left it, or as a new process would define it."""
    rng = np.random.default_rng(len(kind))
    for trial in range(6):
        options = SHORT | {"seed": trial, "batch": int(rng.integers(1, 5)), "history": 2}
        limit = {"constraints": limited(0.8)} if rng.random() < 0.5 else {}
        problem = Problem(line, **BOX, **limit)
        unbroken = minimize(problem, remembering(kind, late=60), **options)
        options["checkpoint"] = tmp_path / str(trial)
        rule = remembering(kind, late=60)
        breaking = Problem(Simulator([rng.integers(1, 120)], "Ctrl-C"), **BOX, **limit)
        with pytest.raises(KeyboardInterrupt):
            minimize(breaking, rule, **options)
        resumed = minimize(problem, remembering(kind, late=60) if trial % 2 else rule, **options)
        assert np.array_equal(resumed.history.X, unbroken.history.X)
        assert resumed.n_eval == unbroken.n_eval


def test_an_edit_to_a_rule_with_a_memory_is_refused(tmp_path):
    problem, file = Problem(line, **BOX), tmp_path / "run.npz"
    stop(problem, file, remembering("global", late=30))
    with pytest.raises(ValueError, match="another rule.*verify=0"):
        minimize(problem, remembering("global", late=60), checkpoint=file, **SHORT)


def test_only_a_lost_memory_costs_the_whole_run_and_that_has_a_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(verification, "REPEAT_MINUTES", -1)
    problem, file, rule = Problem(line, **BOX), tmp_path / "run.npz", remembering("global", 60)
    stop(problem, file, rule)
    with pytest.raises(ValueError, match="repeating its whole run.*verify=0"):
        minimize(problem, remembering("global", 60), checkpoint=file, **SHORT)
    assert minimize(problem, rule, checkpoint=file, **SHORT).n_eval == 120


def test_a_memory_that_was_left_in_the_middle_of_a_call_is_refused(tmp_path):
    calls = []

    def rule(F, V, ideal):
        calls.append(1)
        return 1 // (len(calls) != 30)

    options = SHORT | {"checkpoint": tmp_path / "run.npz"}
    with pytest.raises(ZeroDivisionError):
        minimize(Problem(line, **BOX), rule, **options)
    with pytest.raises(ValueError, match="middle of a call: define the rule anew"):
        minimize(Problem(line, **BOX), rule, **options)
