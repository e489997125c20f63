"""The homework, from the copy that is handed out to the table of marks."""

import json
import os
import re
import subprocess
import sys
import zipfile

import nbformat
import pandas as pd
import pytest
from answers import ANSWERS, HELPERS
from nbgrader.api import Gradebook

from r2moead.book import pairs
from r2moead.cli import main
from r2moead.kit.homework import read_homework, secrets_of, write_homework
from r2moead.kit.typeset import asset

STUDENTS = ["constant", "right1", "right2", "wrong1", "wrong2", "wrong3"]
SMALL = """\
# %% [markdown]
# ## Double

# %%
def double(x):
    ### BEGIN SOLUTION
    return x + x
    ### END SOLUTION

# %% points=1
assert double(0) == 0

# %% points=2
# Hidden
### BEGIN HIDDEN TESTS
for x in (0, 7):
    assert double(x) == x + x, f"wrong on {x}"
### END HIDDEN TESTS

# %% [markdown]
# ## Explain

# %% [markdown] points=5
# ### BEGIN SOLUTION
# Because.
# ### END SOLUTION
"""


def hand_out(kit, file):
    write_homework(kit / "teacher/homework", read_homework(file), 1, "a.whl", "The rules.")
    return (kit / "teacher/homework/hand_out/homework_1.ipynb").read_text(encoding="utf-8")


def answered(handed_out, code):
    return handed_out.replace("raise NotImplementedError", code)


def marks_of(kit, files, *options):
    with zipfile.ZipFile(download := kit / "download.zip", "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    words = ["mark", "1", download, "--kit", kit, "--out", kit / "marks", *options]
    assert main([str(word) for word in words]) == 0
    return pd.read_csv(kit / "marks/marks.csv", index_col="student")


@pytest.fixture
def small(tmp_path):
    (tmp_path / "1.py").write_text(SMALL)
    return hand_out(tmp_path, tmp_path / "1.py")


@pytest.mark.parametrize("number", range(1, 6))
def test_right_answers_get_all_points_wrong_ones_lose_some_and_constants_get_few(tmp_path, number):
    handed_out = hand_out(tmp_path, file := pairs.SOURCE / f"homework/{number}.py")
    shown = "\n".join(cell.source for cell in nbformat.reads(handed_out, 4).cells)
    lines = secrets_of(read_homework(file)).splitlines()
    secret = [line.strip() for line in lines if len(line.strip()) > 30]
    assert len(secret) > 15 and [line for line in secret if line in shown] == []
    assert "SOURCE = 'a.whl'" in shown and "The rules." in shown

    files = {}
    for place, student in enumerate(STUDENTS):
        notebook = nbformat.reads(handed_out, 4)
        for cell in notebook.cells:
            if task := re.match(r"def (\w+).*", cell.source):
                cell.source = f"{HELPERS}\n{task[0]}\n    return {ANSWERS[task[1]][place]}"
        files[f"{student}.ipynb"] = nbformat.writes(notebook)
    marks = marks_of(tmp_path, files).iloc[:, :3]  # it also runs our solutions, the last task's too
    assert (marks.loc[["right1", "right2"]] == 4).all(axis=None)
    assert marks.loc["constant"].sum() <= 12 / 5
    assert (marks.loc[["wrong1", "wrong2", "wrong3"]] <= 0.5).all(axis=None), marks
    feedback = (tmp_path / "marks/feedback/constant.txt").read_text(encoding="utf-8")
    assert feedback.count("On the inputs [array(") == 3
    assert [line for line in secret if line in feedback] == []


def test_each_submission_in_moodles_zip_gets_its_due_or_says_why_not(tmp_path, small):
    right = answered(small, "return 2 * x")
    deleted, stripped = json.loads(right), json.loads(right)
    deleted["cells"] = [cell for cell in deleted["cells"] if cell["source"] != ["# Hidden"]]
    assert len(deleted["cells"]) < len(stripped["cells"])
    for cell in stripped["cells"]:
        del cell["metadata"], cell["id"]
    warning = "import sys; print('careful', file=sys.stderr); return 2 * x"
    handed_in = {
        "Déleted": ("homework_1.ipynb", json.dumps(deleted)),
        "Stripped": ("hw1 (1)..ipynb", json.dumps(stripped)),
        "=Warned": ("homework_1.ipynb", answered(small, warning)),
        "Wrong": ("homework_1.ipynb", answered(small, "return x").replace("== 0", "== 1")),
        "Untouched": ("homework_1.ipynb", small),
        "Loop": ("homework_1.ipynb", answered(small, "while x: pass\\n    return 0")),
        "Exit": ("homework_1.ipynb", answered(small, "import os; os._exit(1)")),
        "Damaged": ("homework_1.ipynb", right[:200]),
        "Paper": ("homework_1.pdf", ""),
        "Empty": ("", ""),
    }
    files = {f"{who}_1_assignsubmission_file/{f}": text for who, (f, text) in handed_in.items()}
    files |= {f"Twice_1_assignsubmission_file_{name}.ipynb": right for name in "ab"}
    files["__MACOSX/Stripped_1_assignsubmission_file/._a.ipynb"] = ""
    marks = marks_of(tmp_path, files, "--seconds", 5)
    assert list(marks) == ["Double", "Explain, by hand", "status"]
    assert len(marks) == 11 and marks["Explain, by hand"].isna().all()
    scores = {"Déleted_1": 3, "Stripped_1": 3, "'=Warned_1": 3, "Wrong_1": 1, "Untouched_1": 0}
    assert marks["Double"].dropna().to_dict() == scores
    statuses = {
        "Stripped": "ok",
        "Wrong": "ok",
        "Untouched": "not answered in the notebook; not answered in Double",
        "Loop": "timed out in Double",
        "Exit": "not marked: Python stopped",
        "Damaged": "not marked: homework_1.ipynb is damaged",
        "Paper": "not marked: no notebooks among homework_1.pdf",
        "Empty": "not marked: no notebooks",
        "Twice": "not marked: 2 notebooks",
    }
    for student, status in statuses.items():
        assert marks.status[f"{student}_1"].startswith(status)
    feedback = (tmp_path / "marks/feedback/Wrong_1.txt").read_text()
    assert "wrong on 7" in feedback and "x + x" not in feedback

    (table := tmp_path / "marks/marks.csv").write_text("student,by hand\nWrong_1,4\n")
    assert marks_of(tmp_path, {"late.pdf": ""})["by hand"].tolist() == [4]
    assert "late.pdf" in (table.parent / "new/marks.csv").read_text(encoding="utf-8")
    assert (table.parent / "feedback/Wrong_1.txt").exists()


def test_a_homework_that_fails_its_own_tests_marks_nobody(tmp_path, capsys):
    (file := tmp_path / "1.py").write_text(SMALL.replace("return x + x", "return x"))
    (folder := tmp_path / "in").mkdir()
    (folder / "a.ipynb").write_text(hand_out(tmp_path, file))
    options = ["--kit", str(tmp_path), "--out", str(tmp_path / "marks")]
    for download, message in [(folder, "fails with its own solutions"), (file, "not a ZIP")]:
        assert main(["mark", "1", str(download), *options]) == 1
        assert message in capsys.readouterr().err


def nbgrader(folder, *words):
    (folder / "nbgrader_config.py").write_text(asset("nbgrader_config.txt"))
    environment = os.environ | {"PATH": os.defpath}  # as if the environment were not activated
    command = [sys.executable, "-m", "nbgrader", *words]
    subprocess.run(command, cwd=folder, env=environment, check=True)


def test_nbgrader_alone_releases_the_same_and_marks_what_we_hand_out(tmp_path, small):
    nbgrader(folder := tmp_path / "teacher/homework", "generate_assignment", "homework_1")
    theirs = nbformat.read(folder / "release/homework_1/homework_1.ipynb", 4).cells
    ours = nbformat.reads(small, 4).cells
    assert [c.source for c in ours] == [c.source.replace("Error()", "Error") for c in theirs]
    for cells in (ours[3:], theirs[3:]):
        editable = [cell.source for cell in cells if cell.metadata.get("editable", True)]
        assert len(editable) == 2 and all("YOUR" in source for source in editable)

    notebook = nbformat.reads(answered(small, "return 2 * x").replace("== 0", "== 1"), 4)
    notebook.cells = [cell for cell in notebook.cells if cell.source != "# Hidden"]
    (submitted := folder / "submitted/a/homework_1").mkdir(parents=True)
    nbformat.write(notebook, submitted / "homework_1.ipynb")
    nbgrader(folder, "autograde", "homework_1")
    with Gradebook(f"sqlite:///{folder / 'gradebook.db'}") as book:
        assert book.find_submission("homework_1", "a").score == 3


def test_other_spellings_and_tests_without_points_release_no_secret(tmp_path):
    cells = [
        "# %% [markdown]\n# # Mine",
        "# %%\ndef f():\n    # begin solution\n    return 'SECRET'\n    # End Solution",
        "# %% points=0\n### BEGIN HIDDEN TESTS\nassert f() == 'SECRET'\n### END HIDDEN TESTS",
        "# %%\n### begin_hidden_tests\nassert f() == 'SECRET'\n### END HIDDEN TESTS",
    ]
    (file := tmp_path / "6.py").write_text("\n\n".join(cells))
    assert "SECRET" not in hand_out(tmp_path, file)
    for bad, message in [("# %%\n### BEGIN SOLUTION\n1", "END"), ('# %% points="a"\n1', "points")]:
        file.write_text(bad)
        with pytest.raises(ValueError, match=f"6.py, cell 1: .*{message}"):
            read_homework(file)
