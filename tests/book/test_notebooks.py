"""What a reader has in sight, and the algorithm on one page."""

import ast
import re
import subprocess
import sys

import numpy as np
import pytest

from r2moead import reference_vectors, select
from r2moead.book import pairs
from r2moead.paper import TOYS

NOTEBOOKS = {name: pairs.read(pairs.SOURCE / f"{name}.ipynb") for name in pairs.names()}
PLAIN = "\n\n".join(
    cell.source
    for cell in NOTEBOOKS["05_the_algorithm"].cells
    if "plain" in cell.metadata.get("tags", [])
)
PLUMBING = re.compile(r"\b(expect|plt|fig|ax|show|keep|use_style)\b[ .(,]")


def is_folded(cell):
    return cell.metadata.get("jupyter", {}).get("source_hidden")


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_only_the_argument_is_in_sight(name):
    code = [cell for cell in NOTEBOOKS[name].cells if cell.cell_type == "code"]
    assert [
        cell.source for cell in code if not is_folded(cell) and PLUMBING.search(cell.source)
    ] == []
    assert all(re.match(r"# [A-Z]\w+ ", cell.source) for cell in code if is_folded(cell))
    printed = "".join(output.get("text", "") for cell in code for output in cell.outputs)
    assert not re.search(r": True$", printed, re.MULTILINE)
    modules = set(re.findall(r"from (r2moead\S*) import", "\n".join(c.source for c in code)))
    assert modules <= {f"r2moead.{part}" for part in ("book", "paper", "plots", "study")}


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_no_stored_output_is_a_stray_warning_or_names_a_folder(name):
    outputs = [output for cell in NOTEBOOKS[name].cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    printed = "".join(output.get("text", "") for output in outputs)
    assert not re.search(r"(?<!\S)/\w+/\w+", printed)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_no_solution_replaces_a_readers_function_or_ends_the_notebook(name):
    """Run All leaves the cursor in the last cell, which would open a collapsed heading above it."""
    cells, defined = NOTEBOOKS[name].cells, {True: set(), False: set()}
    for cell in (cell for cell in cells if cell.cell_type == "code"):
        functions = [s.name for s in ast.parse(cell.source).body if isinstance(s, ast.FunctionDef)]
        defined["solution" in cell.metadata.get("tags", [])].update(functions)
    assert not defined[True] & defined[False] and "tags" not in cells[-1].metadata


def test_the_plain_cells_run_without_the_package_and_reach_another_front():
    trial = """
def zdt1(x):
    g = 1 + 9 * x[1:].mean()
    return x[0], g - (x[0] * g) ** 0.5

shares = np.linspace(0, 1, 20)
f1, f2 = r2_moead(zdt1, 6, np.column_stack([shares, 1 - shares]), 400)[0].T
print(np.median(f2 - 1 + f1**0.5), np.ptp(f1))
"""
    barred = "import sys; sys.modules['r2moead'] = sys.modules['scipy'] = None\n"
    said = subprocess.check_output([sys.executable, "-c", barred + PLAIN + trial], text=True)
    own, of_the_trial = said.splitlines()
    assert own == "91 solutions, at a median distance of 1.0 from the origin"
    above_the_front, width = map(float, of_the_trial.split())
    assert above_the_front < 0.005 and width > 0.9
    assert len([line for line in PLAIN.splitlines() if line]) < 80


@pytest.mark.parametrize("m", [2, 3, 5])
def test_each_step_of_the_plain_loop_is_the_packages(m):
    names, cases = {}, set()
    exec(PLAIN.replace("generations=100)", "generations=0)"), names)
    plain_select = names["select"]

    def watched(F, V, z):
        theirs, ours = select(F, V, z), plain_select(F, V, z)
        cases.add(ours[0])
        # The two round differently, so a clone of a parent may go in that parent's place.
        assert ours[0] == theirs.case and np.allclose(F[ours[1]], F[theirs.removed], 1e-9, 0)
        return ours

    names["select"] = watched
    V = reference_vectors(m, layers=2) + 0.05
    for _ in range(40):
        names["r2_moead"](
            lambda x: x[:m] / x[:m].sum() * (1 + x[m:].sum()) + 0.1 * x[-m:], m + 4, V, 10
        )
    assert cases >= ({1, 2, 3, 5} if m == 2 else {3, 5})
    for toy in TOYS.values():  # these have Case 4 too
        watched(toy.F, toy.V, toy.ideal)
    assert 4 in cases


def test_no_other_code_lies_among_the_plain_cells():
    code = [cell for cell in NOTEBOOKS["05_the_algorithm"].cells if cell.cell_type == "code"]
    marks = "".join("p" if "plain" in cell.metadata.get("tags", []) else "-" for cell in code)
    assert re.fullmatch("-*p+-*", marks)
