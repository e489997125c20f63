"""The homework, in the real nbgrader, by the commands that the plan gives."""

import os
import re
import subprocess
import sys

import nbformat
import pytest
from answers import ANSWERS, HELPERS
from nbgrader.api import Gradebook

from r2moead.book import pairs
from r2moead.kit.homework import read_homework, secrets_of, write_homework
from r2moead.kit.typeset import asset

STUDENTS = ["constant", "right1", "right2", "wrong1", "wrong2", "wrong3"]


def nbgrader(folder, *words):
    (folder / "nbgrader_config.py").write_text(asset("nbgrader_config.txt"))
    environment = os.environ | {"PATH": os.defpath}  # as if the environment were not activated
    command = [sys.executable, "-m", "nbgrader", *words]
    subprocess.run(command, cwd=folder, env=environment, check=True)


@pytest.mark.parametrize("number", range(1, 6))
def test_right_answers_get_all_points_wrong_ones_lose_some_and_constants_get_few(tmp_path, number):
    name = f"homework_{number}"
    homework = read_homework(pairs.SOURCE / f"homework/{number}.py")
    write_homework(tmp_path, homework, number, "a.whl")
    nbgrader(tmp_path, "generate_assignment", name)
    released = (tmp_path / f"release/{name}/{name}.ipynb").read_text()
    shown = "\n".join(cell.source for cell in nbformat.reads(released, 4).cells)
    secret = [line.strip() for line in secrets_of(homework).splitlines() if len(line.strip()) > 30]
    assert len(secret) > 15 and [line for line in secret if line in shown] == []

    solved = nbformat.read(tmp_path / f"source/{name}/{name}.ipynb", 4)
    for place, student in enumerate([*STUDENTS, "model"]):
        handed_in = nbformat.reads(released, 4)
        for cell, model in zip(handed_in.cells, solved.cells, strict=True):
            if "nbgrader" not in cell.metadata:
                continue
            if student == "model" and cell.metadata.nbgrader.solution:
                cell.source = model.source
            elif cell.metadata.nbgrader.solution and (
                task := re.match(r"def (\w+).*", cell.source)
            ):
                cell.source = f"{HELPERS}\n{task[0]}\n    return {ANSWERS[task[1]][place]}"
        (folder := tmp_path / "submitted" / student / name).mkdir(parents=True)
        nbformat.write(handed_in, folder / f"{name}.ipynb")
    nbgrader(tmp_path, "autograde", name)

    marks = {}
    with Gradebook(f"sqlite:///{tmp_path / 'gradebook.db'}") as book:
        assert book.find_assignment(name).max_score == 18
        for student in [*STUDENTS, "model"]:
            grades = book.find_submission_notebook(name, name, student).grades
            scores = [grade.score for grade in sorted(grades, key=lambda g: int(g.name[5:]))]
            marks[student] = [scores[i] + scores[i + 1] for i in (0, 2, 4)]
    assert marks["model"] == marks["right1"] == marks["right2"] == [4, 4, 4]
    assert sum(marks["constant"]) <= 12 / 5
    assert max(marks["wrong1"] + marks["wrong2"] + marks["wrong3"]) <= 0.5, marks
    graded = nbformat.read(tmp_path / f"autograded/model/{name}/{name}.ipynb", 4)
    outputs = [output for cell in graded.cells for output in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not any(output.output_type == "error" for output in outputs)


def test_other_spellings_and_tests_without_points_release_no_secret(tmp_path):
    cells = [
        "# %% [markdown]\n# # Mine",
        "# %%\ndef f():\n    # begin solution\n    return 'SECRET'\n    # End Solution",
        "# %% points=0\n### BEGIN HIDDEN TESTS\nassert f() == 'SECRET'\n### END HIDDEN TESTS",
        "# %%\n### begin_hidden_tests\nassert f() == 'SECRET'\n### END HIDDEN TESTS",
    ]
    (file := tmp_path / "6.py").write_text("\n\n".join(cells))
    write_homework(tmp_path, read_homework(file), 6, "a.whl")
    nbgrader(tmp_path, "generate_assignment", "homework_6")
    assert "SECRET" not in (tmp_path / "release/homework_6/homework_6.ipynb").read_text()
    for bad, message in [("# %%\n### BEGIN SOLUTION\n1", "END"), ('# %% points="a"\n1', "points")]:
        file.write_text(bad)
        with pytest.raises(ValueError, match=f"6.py, cell 1: .*{message}"):
            read_homework(file)
