"""A resumed run never mixes two problems."""

import contextlib
import functools
import itertools
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from pymoo.problems.functional import FunctionalProblem

from r2moead import Problem, minimize
from r2moead.algorithms import ALGORITHMS

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
BOX, SHORT = {"xl": [0, 0], "xu": [1, 1], "n_obj": 2}, {"seed": 1, "generations": 9, "pop_size": 12}
SHORT["initial"] = [[0.9, 0]]  # on the front, where the editions below differ


def line(x, top=1.0):
    return x[0], top - x[0] + x[1]


def stop(problem, file, algorithm="r2-moead", **options):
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
    with pytest.raises(ValueError, match="another problem"):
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


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_noisy_function_resumes_and_keeps_no_old_value(tmp_path, algorithm):
    rng = np.random.default_rng(1)
    old, new = (
        Problem(lambda x, top=top: line(x, top + rng.normal(0, 0.01)), **BOX) for top in (1, 5)
    )
    stop(old, tmp_path / "run.npz", algorithm, batch=5)
    with pytest.warns(UserWarning, match="other values each time.*verify=0"):
        result = minimize(new, algorithm, checkpoint=tmp_path / "run.npz", batch=5, **SHORT)
    assert result.n_eval == 120 and np.allclose(result.F, [line(x, 5) for x in result.X], atol=0.1)


@pytest.mark.parametrize(
    ("change", "is_edit"),
    [
        (lambda f: f * (1 + 1e-11), False),
        (lambda f: f * (1 + 1e-9), True),
        (lambda f: f + 1e-9, False),  # beside a million, also where the value is 0
        (lambda f: f + 1e-7, True),
    ],
)
def test_rounding_is_no_edit(tmp_path, change, is_edit):
    options = SHORT | {"generations": 0, "initial": [[0, 0]], "checkpoint": tmp_path / "run.npz"}
    minimize(Problem(lambda x: 1e6 * x, **BOX), **options)
    with (
        pytest.raises(ValueError, match="another problem") if is_edit else contextlib.nullcontext()
    ):
        minimize(Problem(lambda x: change(1e6 * x), **BOX), **options)


def test_a_member_that_is_no_longer_feasible_is_no_rounding(tmp_path):
    options = SHORT | {"generations": 0, "checkpoint": tmp_path / "run.npz"}
    minimize(Problem(line, **BOX, constraints=lambda x: 0), **options)
    with pytest.raises(ValueError, match="the violation keeps giving other values at 12 of 22"):
        minimize(Problem(line, **BOX, constraints=lambda x: 1e-16), **options)


def test_a_few_designs_are_taken_from_end_to_end(tmp_path):
    calls = []
    problem = Problem(lambda x: calls.append(x) or line(x), **BOX)
    options = SHORT | {"checkpoint": tmp_path / "run.npz"}
    X = minimize(problem, **options).X
    minimize(problem, verify=3, **options)
    assert np.array_equal(calls[120:], X[[0, 5, 11]])


@pytest.mark.parametrize(("shifted", "cost"), [(12, 24), (8, 20), (7, 19 + 8 * 12)])
def test_the_fewer_designs_differ_the_longer_noise_is_looked_for(tmp_path, shifted, cost):
    calls = []
    options = SHORT | {"generations": 0, "checkpoint": tmp_path / "run.npz"}
    X = minimize(Problem(line, **BOX), **options).X[:shifted].tolist()
    edited = Problem(lambda x: calls.append(x) or line(x, 1 + (x.tolist() in X)), **BOX)
    with pytest.raises(ValueError, match=f"objective 2 .* {shifted} of 12 .* x = .{X[0][0]},"):
        minimize(edited, **options)
    assert len(calls) == cost


@pytest.mark.parametrize("rounds", [4, 5])
def test_five_rounds_of_nothing_but_failures_are_an_outage(tmp_path, rounds):
    problem = Problem(Simulator(range(121, 121 + 12 * rounds)), **BOX, on_failure="skip")
    options = SHORT | {"checkpoint": tmp_path / "run.npz"}
    minimize(problem, **options)
    with pytest.raises(ValueError, match="12 designs") if rounds == 5 else contextlib.nullcontext():
        minimize(problem, **options)


def test_the_witnesses_are_the_first_ten_and_the_latest_violators(tmp_path):
    calls, file = [], tmp_path / "run.npz"
    problem = Problem(line, **BOX, constraints=lambda x: calls.append(x) or [x[0] - 0.3, -1])
    options = SHORT | {"generations": 60, "checkpoint": file}
    minimize(problem, **options)
    violators = [x for x in calls[10:] if x[0] > 0.3]
    X = np.array(calls[:10] + violators[-10:])
    minimize(problem, **options)
    stored = dict(np.load(file))
    assert len(violators) > 10 and np.array_equal(stored["witnesses.X"], X)
    assert np.array_equal(stored["witnesses.G"].reshape(20, 2), [[x[0] - 0.3, -1] for x in X])
    X, G = stored["witnesses.X"], stored.pop("witnesses.G")
    for wrong_X, wrong_G in [(X[1:], G), (X[:, [0, 1, 1]], G), (X, G[1:]), (X, [*G, 0]), (X, None)]:
        damage = {"witnesses.X": wrong_X} | ({} if wrong_G is None else {"witnesses.G": wrong_G})
        np.savez(file, **stored | damage)
        with pytest.raises(ValueError, match="damaged in its witnesses"):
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
    "one added": lambda old: {"constraints": lambda x: [x[0] - 0.3, -1][: 2 - old]},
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


@pytest.mark.parametrize("noise", [0, 1e-9])
@pytest.mark.parametrize(("begins", "lasts"), [(0, 2), (2, 20), (13, 30), (0, 10**6), (14, 10**6)])
def test_an_outage_during_a_resume_spoils_nothing(tmp_path, noise, begins, lasts, recwarn):
    rng, calls, file = np.random.default_rng(0), [], tmp_path / "run.npz"

    def simulate(x):
        if calls and begins <= next(calls[0]) < begins + lasts:
            raise ConnectionError("no licence")
        return line(x) + noise * rng.normal(size=2)

    problem = Problem(simulate, **BOX, on_failure="skip")
    finished = minimize(problem, checkpoint=file, **SHORT)
    before = file.read_bytes()
    calls.append(itertools.count())
    if lasts > 100 and (noise or not begins):
        with pytest.raises(ValueError, match="no licence.*outage.*verify=0"):
            minimize(problem, checkpoint=file, **SHORT)
        assert file.read_bytes() == before
    else:
        assert np.array_equal(minimize(problem, checkpoint=file, **SHORT).X, finished.X)
    assert np.array_equal(np.load(file)["search.rows.X"][:12], finished.X)


@pytest.mark.parametrize("kind", ["coarse", "rare", "one objective", "flaky"])
def test_a_healthy_resume_is_seldom_refused(tmp_path, kind, recwarn):
    rng, refused = np.random.default_rng(1), 0

    def simulate(x):
        f = np.array(line(x))
        if kind == "flaky" and rng.random() < 0.2:
            raise ConnectionError
        if kind == "coarse":
            return (f + rng.normal(0, 0.001, 2)).round(2)
        return f - (kind != "flaky") * (rng.random() < 0.05) * np.array([kind == "rare", 1]) / 100

    problem = Problem(simulate, **BOX, on_failure="skip")
    for trial in range(20):
        stop(problem, tmp_path / str(trial))
        try:
            minimize(problem, checkpoint=tmp_path / str(trial), **SHORT)
        except ValueError:
            refused += 1
    assert refused <= 1


def test_a_rule_with_another_argument_is_refused_unless_that_is_waived(tmp_path):
    def rule(F, V, ideal, j):
        return int(F[:, j].argmax())

    options, problem = SHORT | {"checkpoint": tmp_path / "run.npz"}, Problem(line, **BOX)
    stop(problem, tmp_path / "run.npz", functools.partial(rule, j=0))
    with pytest.raises(ValueError, match="another rule.*verify=0"):
        minimize(problem, functools.partial(rule, j=1), **options)
    resumed = minimize(problem, functools.partial(rule, j=0), **options)
    assert np.array_equal(resumed.X, minimize(problem, functools.partial(rule, j=0), **SHORT).X)
    assert minimize(problem, functools.partial(rule, j=1), verify=0, **options).n_eval == 120
    assert minimize(problem, functools.partial(rule, j=1), **options).n_eval == 120


@pytest.mark.parametrize("fault", [None, KeyboardInterrupt])
def test_a_rule_with_a_schedule_keeps_its_bits_and_resumes(tmp_path, fault, recwarn):
    def fresh():
        calls = []
        return lambda F, V, ideal: calls.append(1) or F[:, int(len(calls) > 60)].argmax()

    def halt(result):
        if fault and result.n_eval == 84:
            raise fault
        return result.n_eval == 84

    problem, rule, file = Problem(line, **BOX), fresh(), tmp_path / "run.npz"
    with contextlib.suppress(KeyboardInterrupt):
        minimize(problem, rule, checkpoint=file, callback=halt, **SHORT)
    resumed = minimize(problem, rule, checkpoint=file, **SHORT)
    assert np.array_equal(resumed.X, minimize(problem, fresh(), **SHORT).X)
    assert np.array_equal(resumed.X, minimize(problem, fresh(), checkpoint=file, **SHORT).X)


def noisy(top=1.0, shift=0.0):
    rng = np.random.default_rng(int(10 * top))
    return lambda x: (x[0] + shift, top - x[0] + x[1] + rng.normal(0, 0.01))


def test_a_finished_run_of_a_noisy_function_keeps_its_values(tmp_path):
    problem, options = Problem(noisy(), **BOX), SHORT | {"checkpoint": tmp_path / "run.npz"}
    finished = minimize(problem, **options)
    with pytest.warns(UserWarning, match="had finished, and keeps its values"):
        assert np.array_equal(minimize(problem, **options).F, finished.F)
    assert np.array_equal(np.load(tmp_path / "run.npz")["search.rows.F"][:12], finished.F)


@pytest.mark.parametrize("verify", [None, 3])
def test_noise_in_one_value_excuses_no_other(tmp_path, verify):
    rng = np.random.default_rng(1)

    def edition(shift=0.0, top=0.3):
        both = lambda x: (x[1] - 0.9 + rng.normal(0, 0.01), x[0] - top)  # noqa: E731
        return Problem(noisy(rng.uniform(1, 9), shift), **BOX, constraints=both)

    options = SHORT | {"checkpoint": tmp_path / "run.npz", "verify": verify}
    stop(edition(), tmp_path / "run.npz")
    for problem, name in [(edition(top=0.9), "constraint 2"), (edition(0.1), "objective 1")]:
        with pytest.raises(ValueError, match=f"another problem: {name} keeps"):
            minimize(problem, **options)
    with pytest.warns(UserWarning, match="goes on from fresh values"):
        resumed = minimize(edition(), **options)
    assert np.ptp(resumed.F.sum(axis=1) - resumed.X[:, 1]) < 0.1  # no old value is left


def test_a_constraint_that_was_loosened_only_where_the_run_has_gone(tmp_path):
    """The first designs and all members have their old values: only late violators can tell."""
    old, new = (
        Problem(line, **BOX, constraints=lambda x, g=g: g if x[1] < 0.5 else -1) for g in (1, -1)
    )
    options = SHORT | {"initial": np.linspace([0, 0.51], [1, 0.51], 12)}
    options["checkpoint"] = tmp_path / "run.npz"
    assert minimize(old, **options).CV.max() == 0
    with pytest.raises(ValueError, match="another problem: constraint 1"):
        minimize(new, **options)


class Simulator:
    def __init__(self, down, how="raise"):
        self.calls, self.is_down, self.how = 0, lambda: self.calls in down, how

    def __call__(self, x):
        self.calls += 1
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


def test_an_objective_that_is_down_at_infeasible_members_proves_nothing(tmp_path):
    options = SHORT | {"checkpoint": tmp_path / "run.npz"}
    with pytest.warns(UserWarning, match="no feasible"):
        stop(Problem(line, **BOX, constraints=limited(-1)), tmp_path / "run.npz")
    with pytest.raises(ValueError, match="keeps failing, with no objectives.*outage"):
        minimize(Problem(Simulator(range(10**6)), **BOX, constraints=limited(-1)), **options)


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


@pytest.mark.parametrize("verify", [None, 3])
@pytest.mark.parametrize("is_finished", [False, True])
def test_noise_is_said_at_the_callers_line(tmp_path, is_finished, verify):
    problem = Problem(noisy(), **BOX, constraints=limited(-1))
    options = SHORT | {"checkpoint": tmp_path / "run.npz", "verify": verify}
    with pytest.warns(UserWarning, match="no feasible"):
        minimize(problem, callback=lambda _: not is_finished, **options)
    with pytest.warns(UserWarning) as said:
        resumed = minimize(problem, **options)
    assert said[0].filename == __file__ and "other values each time" in str(said[0].message)
    assert pytest.approx(resumed.X[:, 0] + 1) == resumed.CV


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


@pytest.mark.parametrize(("shifted", "cost"), [(10, 30), (9, 29 + 8 * 20)])
def test_half_of_many_designs_must_differ_to_rule_noise_out_at_once(tmp_path, shifted, cost):
    calls = []
    options = SHORT | {"generations": 0, "pop_size": 20, "checkpoint": tmp_path / "run.npz"}
    X = minimize(Problem(line, **BOX), **options).X[:shifted].tolist()
    edited = Problem(lambda x: calls.append(x) or line(x, 1 + (x.tolist() in X)), **BOX)
    with pytest.raises(ValueError, match="another problem"):
        minimize(edited, **options)
    assert len(calls) == cost


@pytest.mark.parametrize(("now", "is_edit"), [(-0.9e-14, False), (-1.1e-14, True)])
def test_how_far_a_constraint_of_zero_may_round(tmp_path, now, is_edit):
    options = SHORT | {"generations": 0, "checkpoint": tmp_path / "run.npz"}
    minimize(Problem(line, **BOX, constraints=lambda x: 0), **options)
    with pytest.raises(ValueError, match="constraint 1") if is_edit else contextlib.nullcontext():
        minimize(Problem(line, **BOX, constraints=lambda x: now), **options)


def test_neither_a_large_objective_nor_a_missing_one_hides_an_edit(tmp_path):
    def edition(shift):
        def function(x):
            return np.nan if x[0] > 0.5 else (1e9 + x[0], x[1] + shift)

        return Problem(function, **BOX, constraints=limited(0.5))

    options = SHORT | {"generations": 0, "checkpoint": tmp_path / "run.npz"}
    assert minimize(edition(0), **options).CV.max() > 0
    minimize(edition(0), **options)
    with pytest.raises(ValueError, match="another problem: objective 2"):
        minimize(edition(1e-7), **options)


def test_a_rule_whose_answers_vary_is_said_at_the_callers_line(tmp_path):
    lots = (n for n in itertools.count())  # a generator cannot be copied
    call = SHORT | {"algorithm": lambda *_: next(lots) % 3, "checkpoint": tmp_path / "run.npz"}
    minimize(Problem(line, **BOX), **call)
    with pytest.warns(UserWarning, match="answers vary") as said:
        minimize(Problem(line, **BOX), **call)
    assert said[0].filename == __file__


@pytest.mark.parametrize("rounds", [4, 5])
def test_the_five_rounds_count_from_the_last_recovery(tmp_path, rounds):
    """One design gets its value at once, and the other eleven fail for 1 + `rounds` rounds."""
    problem = Problem(Simulator(range(122, 122 + 11 * (1 + rounds))), **BOX, on_failure="skip")
    options = SHORT | {"checkpoint": tmp_path / "run.npz"}
    minimize(problem, **options)
    with pytest.raises(ValueError, match="11 designs") if rounds == 5 else contextlib.nullcontext():
        minimize(problem, **options)
