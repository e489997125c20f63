"""Each `check`, on the notebook's own starter and solution, and on that solution with a slip."""

import ast
import re

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from r2moead.book import pairs
from r2moead.book.exercises import check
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


def function_in(source):
    names = {"np": np, "cdist": cdist, "pbi": pbi, "tchebycheff": tchebycheff}
    definition = ast.parse(source).body[0]
    exec(ast.unparse(definition), names)
    return names[definition.name]


@pytest.mark.parametrize("name", [name for name in pairs.names() if "glossary" not in name])
def test_a_check_passes_the_solution_alone(name):
    cells = pairs.read(pairs.SOURCE / f"{name}.ipynb").cells
    starter, solution = (c for c in cells if c.cell_type == "code" and "check(" in c.source)
    assert [cell.metadata.get("tags") for cell in (starter, solution)] == [None, ["solution"]]
    right, slip, hint = SLIPS[name[:2]]
    assert check(function_in(solution.source)) and not check(function_in(starter.source))
    feedback = check(function_in(solution.source.replace(right, slip)))
    assert not feedback and hint in repr(feedback)


@pytest.mark.parametrize("name", [name for name in pairs.names() if "glossary" not in name])
def test_each_exercise_has_a_solution_and_each_solution_shows_its_result(name):
    cells = pairs.read(pairs.SOURCE / f"{name}.ipynb").cells
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    questions, _, solutions = prose.partition("## Exercises")[2].partition("## Solutions")
    numbers = re.findall(r"^(\d)\. ", questions, re.MULTILINE)
    assert len(numbers) >= 3 and numbers == re.findall(r"^\*\*(\d)\.\*\*", solutions, re.MULTILINE)
    assert all(
        c.outputs for c in cells if c.cell_type == "code" and c.metadata.get("tags") == ["solution"]
    )


def test_an_error_in_a_students_function_is_reported():
    def violation(g):
        return g[7]

    assert "it raises IndexError" in repr(check(violation))
