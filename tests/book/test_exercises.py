"""Each `check`, on the notebook's starter and solution, on mutants, and on other right answers."""

import ast
import itertools
import math
import re

import numpy as np
import pandas as pd
import pytest
from record_trials import EXERCISES
from scipy.spatial.distance import cdist
from scipy.stats import gmean, rankdata

from r2moead.book import pairs
from r2moead.book.exercises import Exercise, check
from r2moead.scalarize import pbi, tchebycheff

# By notebook: a piece of the solution, a plausible slip in its place, and a part of the hint.
SLIPS = {
    "00": ("np.mean", "np.sum", "a count"),
    "01": ("(no_worse & better)", "no_worse", "twin"),
    "02": ("argmin", "argmax", "a cost"),
    "03": ("counts[home]", "counts", "each subspace"),
    "04": ("max(", "min(", "need company"),
    "05": ("else 0", "else current", "in a row or not"),
    "06": ("child < holders", "child <= holders", "a tie"),
    "07": ("np.maximum(F - point, 0)", "F - point", "plain IGD"),
    "08": ("1 + ", "", "start at 1"),
    "09": ("max(largest, ", "max(0, ", "end up below"),
    "10": ("np.exp(np.mean(np.log(ratios)))", "np.median(ratios)", "by hand"),
    "11": ("np.maximum(g, 0)", "np.abs(g)", "add nothing"),
    "12": ("np.fill_diagonal(gaps, np.inf)", "pass", "closest to itself"),
    "13": ("best_pbi.argmax()", "len(F) - 1", "does not reach"),
}


CHAPTERS = [name for name in pairs.names() if name[:2] in SLIPS]
norm = np.linalg.norm


def worse_by(F, front):
    return norm(np.maximum(F[:, None] - front, 0), axis=2)


def holm_by_hand(p):
    return [min(1, max(b * (p >= b).sum() for b in p[p <= a])) for a in p]


def stretches(cases, counts):
    return [len(list(run)) for case, run in itertools.groupby(cases, counts) if case]


RIGHT = {
    "share_on_front": [
        lambda F, margin: sum(math.hypot(*f) < 1 + margin for f in F) / len(F),
        lambda F, margin: ((F**2).sum(axis=1) < (1 + margin) ** 2).mean(),
    ],
    "count_dominators": [
        lambda F, q: sum(all(f <= q) and any(f != q) for f in F),
        lambda F, q: len([f for f in F - q if f.max() <= 0 and f.min() < 0]),
    ],
    "find_lowest": [
        lambda t: set(range(len(t))) - set(t.argmin(axis=0)),
        lambda t: np.where((t > t.min(axis=0)).all(axis=1)),
    ],
    "count_crowding": [
        lambda home: ([*home].count(k) for k in home),
        lambda home: pd.Series(home).map(pd.Series(home).value_counts()),
    ],
    "name_the_case": [
        lambda moved, c: 1 + 2 * (len(c) > 1) + all(c == 1) if moved else 5,
        lambda moved, c: [[2, 1], [4, 3]][len(c) > 1][int(sum(c) > len(c))] if moved else 5.0,
    ],
    "longest_wait": [
        lambda cases: max(stretches(cases, lambda case: case == 5), default=0),
        lambda cases: max(map(len, re.split("[1-4]", "".join(map(str, cases))))),
    ],
    "slots_taken": [
        lambda child, holders, limit: [i for i, c in enumerate(child) if c < holders[i]][:limit],
        lambda child, holders, k: np.where((child < holders) & (np.cumsum(child < holders) <= k)),
    ],
    "igd_plus": [
        lambda F, front: worse_by(F, front).min(axis=0).mean(),
        lambda F, front: np.mean([min(math.dist(np.maximum(f, p), p) for f in F) for p in front]),
    ],
    "mean_ranks": [
        lambda means: rankdata(means, axis=1).mean(axis=0),
        lambda means: pd.DataFrame(means).rank(axis=1).mean(),
    ],
    "adjust_by_holm": [holm_by_hand, lambda p: pd.Series(holm_by_hand(p))],
    "overall_effect": [gmean, lambda ratios: math.prod(ratios) ** (1 / len(ratios))],
    "violation": [lambda g: sum(x for x in g if x > 0), lambda g: (g + abs(g)).sum() / 2],
    "widest_gap": [lambda Y: max(sorted(math.dist(y, other) for other in Y)[1] for y in Y)],
}
WRONG = {
    "share_on_front": [
        lambda F, margin: np.mean(norm(F, axis=1) < 1.15),
        lambda F, margin: np.sum(norm(F, axis=1) < 1 + margin) / 4,
        lambda F, margin: np.mean(norm(F, axis=1) <= 1 + margin),
        lambda F, margin: np.mean(abs(norm(F, axis=1) - 1) < margin),
        lambda F, margin: np.mean(norm(F[:, :3], axis=1) < 1 + margin),
    ],
    "count_dominators": [
        lambda F, q: sum(all(f[:2] <= q[:2]) and any(f[:2] < q[:2]) for f in F),
        lambda F, q: any(all(f <= q) and any(f < q) for f in F),
        lambda F, q: sum(all(f <= q) and not np.allclose(f, q, atol=1e-3) for f in F),
    ],
    "find_lowest": [
        lambda t: [i for i in range(4) if i not in t.argmin(axis=0)],
        lambda t: [i for i in range(len(t)) if i not in t.argmin(axis=0)][:1],
        lambda t: [i for i in range(len(t)) if i not in t.argmin(axis=0)][::-1],
    ],
    "count_crowding": [
        lambda home: np.minimum(np.bincount(home)[home], 4),
        lambda home: [sum(home[:5] == k) for k in home],
    ],
    "name_the_case": [
        lambda moved, c: 1 + 2 * (len(c) > 1) + (not any(c == 2)) if moved else 5,
        lambda moved, c: 1 + 2 * (len(c) > 1) + (c[0] == 1) if moved else 5,
        lambda moved, c: 1 + 2 * (len(c) in (2, 3)) + all(c == 1) if moved else 5,
    ],
    "longest_wait": [
        lambda cases: max(stretches(cases, lambda case: case == 5), default=1),
        lambda cases: max(stretches(cases, lambda case: case not in (3, 4)), default=0),
        lambda cases: max(stretches(cases, lambda case: case), default=0),
    ],
    "slots_taken": [
        lambda child, holders, limit: np.flatnonzero(child < holders)[:2],
        lambda child, holders, limit: np.flatnonzero(child[:limit] < holders[:limit]),
        lambda child, holders, limit: np.flatnonzero(child < holders)[: max(limit, 1)],
    ],
    "igd_plus": [
        lambda F, front: worse_by(F[:, :2], front[:, :2]).min(axis=0).mean(),
        lambda F, front: np.median(worse_by(F, front).min(axis=0)),
        lambda F, front: np.maximum(F[:, None] - front, 0).sum(axis=2).min(axis=0).mean(),
    ],
    "mean_ranks": [
        lambda means: np.median(rankdata(means, axis=1), axis=0),
        lambda means: rankdata(means.mean(axis=0)),
        lambda means: rankdata(means, axis=1).sum(axis=0) / 2,
    ],
    "adjust_by_holm": [
        lambda p: sorted(holm_by_hand(p)),
        lambda p: [max(b * (p >= b).sum() for b in p[p <= a]) for a in p],
        lambda p: np.round(holm_by_hand(p), 3),
    ],
    "overall_effect": [lambda ratios: np.prod(ratios) ** (1 / 3), np.prod, np.median],
    "violation": [
        lambda g: g[g >= 1].sum(),
        lambda g: g[g > 1e-4].sum(),
        lambda g: max(g.max(), 0),
        lambda g: np.maximum(g[:3], 0).sum(),
    ],
    "widest_gap": [lambda Y: np.sort(cdist(Y, Y))[:, 1].min(), lambda Y: cdist(Y, Y).max()],
    "my_rule": [
        lambda F, V, ideal: norm(F, axis=1).argmax(),
        lambda F, V, ideal: pbi(F[:, :2], V[:, :2] + 1e-9, ideal[:2]).min(axis=1).argmax(),
    ],
}


def function_in(source):
    names = {"np": np, "cdist": cdist, "pbi": pbi, "tchebycheff": tchebycheff}
    definition = ast.parse(source).body[0]
    exec(ast.unparse(definition), names)
    return names[definition.name]


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_check_passes_the_solution_alone(name):
    cells = pairs.read(pairs.SOURCE / f"{name}.ipynb").cells
    starter, solution = (c for c in cells if c.cell_type == "code" and "check(" in c.source)
    assert [cell.metadata.get("tags") for cell in (starter, solution)] == [None, ["solution"]]
    (right, slip, hint), unstarted = SLIPS[name[:2]], function_in(starter.source)
    assert check(function_in(solution.source), unstarted.__name__) and not check(unstarted)
    feedback = check(function_in(solution.source.replace(right, slip)), unstarted.__name__)
    assert not feedback and hint in repr(feedback)


@pytest.mark.parametrize("exercise", WRONG)
def test_mutants_fail_and_other_right_answers_pass(exercise):
    assert [i for i, mutant in enumerate(WRONG[exercise]) if check(mutant, exercise)] == []
    refusals = [check(answer, exercise) for answer in RIGHT.get(exercise, [])]
    assert [refusal for refusal in refusals if not refusal] == []


@pytest.mark.parametrize(
    ("exercise", "answer", "said"),
    [
        ("name_the_case", lambda moved, c: "Case 3", "should be a single number"),
        ("violation", lambda g: np.maximum(g, 0), "should be a single number"),
        ("find_lowest", lambda table: 0, "should be a list or an array"),
        ("find_lowest", lambda t: t[(t > t.min(axis=0)).all(axis=1)], "numbers of those rows"),
        ("find_lowest", lambda t: [r for r in t if all(r > t.min(axis=0))], "numbers of those"),
        ("find_lowest", lambda t: set(t.argmin(axis=0)), "Which are left?"),
        ("find_lowest", lambda t: np.argwhere((t > t.min(axis=0)).all(axis=1)), "a column"),
        ("find_lowest", lambda t: t[:1], "should be a list or an array"),
        ("mean_ranks", lambda means: means.rank(axis=1).mean(), "for the arguments np.array([["),
    ],
)
def test_a_refusal_says_what_form_is_wanted(exercise, answer, said):
    assert said in repr(check(answer, exercise))


@pytest.mark.parametrize("name", EXERCISES)
def test_the_recorded_trials_are_those_of_the_answers_and_give_every_hint(name):
    exercise = EXERCISES[name]
    assert check(exercise.answer, name), "run tools/record_trials.py"
    for hint, mistake in exercise.mistakes.items():
        assert repr(check(mistake, name)).startswith(f"Not yet: {hint}")


def test_a_notebook_can_set_its_own_exercise():
    span = Exercise(lambda rng: (rng.random(rng.integers(2, 9)),), np.ptp, {"and the least?": max})
    assert check(lambda x: max(x) - min(x), span)
    assert repr(check(np.max, span)) == "Not yet: and the least?"
    named = Exercise(lambda rng: (rng.integers(9),), lambda n: "odd" if n % 2 else "even")
    assert check(lambda n: ["even", "odd"][n % 2], named) and not check(lambda n: "odd", named)


@pytest.mark.parametrize("name", CHAPTERS)
def test_each_exercise_has_a_solution_and_each_solution_shows_its_result(name):
    cells = pairs.read(pairs.SOURCE / f"{name}.ipynb").cells
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    questions, _, solutions = prose.partition("## Exercises")[2].partition("## Solutions")
    numbers = re.findall(r"^(\d)\. ", questions, re.MULTILINE)
    assert len(numbers) >= 3 and numbers == re.findall(r"^\*\*(\d)\.\*\*", solutions, re.MULTILINE)
    solutions = [
        c for c in cells if c.cell_type == "code" and c.metadata.get("tags") == ["solution"]
    ]
    for cell, after in zip(solutions, [*solutions[1:], solutions[-1]], strict=True):
        assert (
            cell.outputs or cell.source.startswith("# Check") or after.source.startswith("# Draw")
        )


def test_an_error_in_a_students_function_is_reported():
    def violation(g):
        return g[7]

    assert "it raises IndexError" in repr(check(violation))
