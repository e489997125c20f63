from collections import Counter

import numpy as np
import plain
import pytest

from r2moead import Problem, get_problem, minimize, reference_vectors, select
from r2moead.selection import choose, mend_ties, new_contest
from r2moead.subspaces import assign_first, new_partition


def as_a_run_decides(F, V, ideal, theta):
    partition = new_partition(F, V, ideal.copy(), theta)
    assign_first(partition, len(V))
    return choose(partition, new_contest(V))


@pytest.mark.parametrize("coarse", [False, True])
def test_the_runs_and_select_agree_with_plain_algorithm_2_in_all_five_cases(coarse):
    """Coarse points tie. There the plain version rounds as a run does, and `select` does not."""
    rng, seen = np.random.default_rng(1), Counter()
    shapes = [reference_vectors(m, layers=h) for m, h in [(2, 2), (2, 4), (3, 2), (4, 1)]]
    for trial in range(3000):
        V, theta = shapes[trial % 4], [5.0, 5.0, 0.5][trial % 3]
        F = plain.random_points(rng, len(V) + 1, V.shape[1], coarse)
        ideal = F[:-1].min(axis=0) - trial % 5 // 4
        case, removed = plain.algorithm_2(F, plain.unit(V), ideal, theta)
        assert as_a_run_decides(F, V, ideal, theta) == (case, removed)
        if not coarse:
            decision = select(F, V, ideal, theta=theta)
            assert (decision.case, decision.removed) == (case, removed)
            assert (decision.contributions[decision.lowest] == 0).all()
        seen[case] += 1
    assert min(seen[case] for case in range(1, 6)) >= 1


@pytest.mark.parametrize(("name", "n_obj", "layers"), [("wfg1", 3, 4), ("dtlz1", 2, 4)])
def test_the_loop_follows_select_across_moves_and_adaptations(name, n_obj, layers):
    benchmark, V0, log = get_problem(name, n_obj), reference_vectors(n_obj, layers=layers), []
    n, generations = len(V0), 60

    def logged(x):
        log.append(benchmark.evaluate(x))
        return log[-1]

    options = {"seed": 3, "generations": generations, "ref_dirs": V0, "history": True}
    minimize(Problem(logged, benchmark.xl, benchmark.xu, n_obj), "r2-moead", **options)
    history = minimize(benchmark, **options).history
    F, V = np.array(log[: n + 1]), V0
    ideal = F[:n].min(axis=0)
    for step, child in enumerate(log[n:], 1):
        F[n] = child
        decision = select(F, V, ideal)
        F[decision.removed], ideal = child, decision.ideal
        assert decision.case == history.cases[step - 1]
        if step % (n * generations // 10) == 0:
            V = V0 * (F[:n].max(axis=0) - ideal)
        if step % n == 0:
            assert (F[:n] == history.F[step // n]).all()
    assert (history.cases != 5).sum() > 5 and not np.allclose(plain.unit(V), plain.unit(V0))


def test_equal_rows_lose_the_child_and_stay_finite():
    decision = select(np.ones((10, 2)), reference_vectors(2, layers=8), [1, 1])
    assert decision.removed == 9 and np.isfinite([decision.pbi, decision.contributions]).all()


def test_the_callers_arrays_are_left_alone():
    arrays = np.array([[2.0, 4], [4, 2], [1, 3]]), np.array([[0.0, 2], [2, 0]]), np.array([2.0, 2])
    copies = [array.copy() for array in arrays]
    assert select(*arrays).ideal.tolist() == [1, 2]
    assert all((array == copy).all() for array, copy in zip(arrays, copies, strict=True))


@pytest.mark.parametrize(
    ("F", "ideal", "message"),
    [
        ([[1, 2], [2, 1]], [0, 0], "2 vectors need 3"),
        ([[1, 2], [2, 1], [1, np.nan]], [0, 0], r"F\[2, 1\] is nan"),
        ([[1, 2], [2, 1], [1, 1]], [0, 0, 0], "ideal must hold 2"),
        ([[1, 2], [2, 1], [1, 1]], [2, 0], r"use \[1.0, 1.0\] or lower"),
    ],
)
def test_bad_input(F, ideal, message):
    with pytest.raises(ValueError, match=message):
        select(F, [[0, 1], [1, 0]], ideal)


@pytest.mark.parametrize(("ideal", "cases"), [(0.0, {5}), (1.0, {1, 2, 3, 4})])
def test_the_numbers_behind_a_decision(ideal, cases):
    rng, V = np.random.default_rng(1), reference_vectors(3, layers=3)
    for _ in range(10):
        F = 1 + rng.random((len(V) + 1, 3))
        F[-1, 0] = 0.9
        decision = select(F, V, [ideal] * 3, theta=0)
        along = (F - decision.ideal) @ plain.unit(V).T
        assert decision.case in cases and decision.pbi == pytest.approx(along.max(axis=1))
        assert decision.subspaces.tolist() == along.argmax(axis=1).tolist()
        assert decision.lowest.tolist() == np.flatnonzero(decision.contributions == 0).tolist()
    with pytest.raises(ValueError, match="theta must be"):
        select(F, V, [0, 0, 0], theta=-0.1)
    with pytest.raises(AttributeError):
        decision.removed = 0
    assert decision in [select(F, V, [ideal] * 3), decision]  # comparing arrays would raise


def test_mend_ties_leaves_all_else_alone():
    values = [[0.1 + 0.2, np.inf, 0], [0.3, -1, 1e-300]]
    assert mend_ties(values).tolist() == [[0.3, np.inf, 0], [0.3, -1, 1e-300]]
    assert np.ptp(mend_ties([1000.4 - 1000.1, 0.3], origin=[0, 1000.1])) == 0
