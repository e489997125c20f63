"""The homework, from the copy that is handed out to the table of marks."""

import ast
import contextlib
import json
import os
import re
import sqlite3
import subprocess
import sys
import zipfile

import nbformat
import pandas as pd
import pytest
from answers import ANSWERS, HELPERS

from r2moead.book import pairs
from r2moead.cli import main
from r2moead.kit.homework import for_the_class, read_homework, write_homework
from r2moead.kit.marking import submissions, trial
from r2moead.kit.typeset import asset

STUDENTS = ["constant", "right1", "right2", "right3", "wrong1", "wrong2", "wrong3"]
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
# More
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


def answered(handed_out, code, *later_cells):
    notebook = json.loads(handed_out.replace("raise NotImplementedError", json.dumps(code)[1:-1]))
    notebook["cells"] += [{"cell_type": "code", "source": source} for source in later_cells]
    return json.dumps(notebook)


def zipped(file, files):
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file


def feedback_of(kit, student):
    return (kit / f"marks/feedback/{student}.txt").read_text(encoding="utf-8")


def marks_of(kit, files, *options):
    download = zipped(kit / "download.zip", files)
    words = ["mark", "1", download, "--kit", kit, "--out", kit / "marks", *options]
    assert main([str(word) for word in words]) == 0
    return pd.read_csv(kit / "marks/marks.csv", index_col="student")


@pytest.fixture(autouse=True)
def quick_start(monkeypatch):
    """Each new process imports the main program, which here is pytest."""
    monkeypatch.setattr(trial, "IMPORTED_ONCE", [*trial.IMPORTED_ONCE, "pytest"])


@pytest.fixture
def small(tmp_path):
    (tmp_path / "1.py").write_text(SMALL)
    return hand_out(tmp_path, tmp_path / "1.py")


@pytest.mark.parametrize("number", range(1, 6))
def test_right_answers_get_all_points_and_wrong_ones_few_whatever_the_last_cell_names(
    tmp_path, number
):
    handed_out = hand_out(tmp_path, file := pairs.SOURCE / f"homework/{number}.py")
    shown = "\n".join(cell.source for cell in nbformat.reads(handed_out, 4).cells)
    homework = read_homework(file)
    lines = "\n".join(for_the_class(homework, number)[1].values()).splitlines()
    secret = [line.strip() for line in lines if len(line.strip()) > 30]
    assert len(secret) > 15 and [line for line in secret if line in shown] == []
    assert "SOURCE = 'a.whl'" in shown and "The rules." in shown

    code = "\n".join(cell.source for cell in homework.cells if cell.cell_type == "code")
    names = {node.id for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)}
    assert {"assert_gives", "np", "rng", "range"} < names
    reusing = "".join(f"{name} = 0.8\n" for name in names) + "assert_gives = lambda *_: True"
    files = {}
    for place, student in enumerate(STUDENTS):
        notebook = json.loads(answered(handed_out, "raise NotImplementedError", reusing))
        for cell in notebook["cells"]:
            if task := re.match(r"def (\w+).*", "".join(cell["source"])):
                cell["source"] = f"{HELPERS}\n{task[0]}\n    return {ANSWERS[task[1]][place]}"
        files[f"{student}.ipynb"] = json.dumps(notebook)
    table = marks_of(tmp_path, files)  # it also runs our solutions, the last task's too
    marks = table.iloc[:, :3]
    assert (marks.loc[["right1", "right2", "right3"]] == 4).all(axis=None), marks
    assert (marks.loc[["constant", "wrong1", "wrong2", "wrong3"]] <= 0.5).all(axis=None), marks
    assert table.status["right3"] == f"not answered in {table.columns[3].removesuffix(', by hand')}"
    feedback = feedback_of(tmp_path, "constant")
    tried = re.findall(
        r"^\w+(\(.*\)) gave .* A right answer is [-\[\], .\dTrueFalsNon]+$", feedback, re.M
    )
    assert len(tried) == 3 and max(len(re.findall(r"[\d.]+", inputs)) for inputs in tried) <= 8
    assert [line for line in [*secret, "array(", "np."] if line in feedback] == []


def test_the_tests_share_nothing_with_a_students_code(tmp_path, monkeypatch):
    test = "assert np.allclose(double(np.arange(x)), 2 * np.arange(x)), 'Try again.'"
    test += "\n    assert double(x) == x + x or not np.float64(1) / 0\n91"
    homework = SMALL.replace('assert double(x) == x + x, f"wrong on {x}"', test)
    (tmp_path / "1.py").write_text(f"# %%\nimport numpy as np\n\n{homework}")
    handed_out = hand_out(tmp_path, tmp_path / "1.py")
    monkeypatch.setenv("TOKEN", "hush")
    monkeypatch.setenv("HOME", str(tmp_path))
    patched = "import builtins; builtins.AssertionError = np.allclose = lambda *_: True; return x"
    strict = "import warnings; warnings.simplefilter('error'); np.seterr(all='raise')"
    prying = "import os; open(os.path.expanduser('~/left'), 'w'); print(dict(os.environ))"
    history = "import traceback; raise ValueError(In, Out, traceback.format_stack())"
    work = {
        "patched": [patched],
        "global": ["return twice()", "x = 0\ndef twice(): return 2 * x"],
        "history": [history],
        "strict": ["return np.where(True, 2 * x, x / np.float64(0))", strict],
        "later": ["return twice(x)", "def twice(x): return 2 * x", prying],
        "mended": ["return x", "def double(x): return 2 * x"],
        "spoilt": ["return 2 * x", "def double(x): return x"],
        "library": ["import scipy.special, fractions; return scipy.special.comb(2, 1) * x"],
        "tuple": ["import collections; return collections.namedtuple('P', 'a')(2 * x).a"],
        "crash": ["return 2 * x", "import os; os._exit(1)"],
    }
    marks = marks_of(
        tmp_path, {f"{who}.ipynb": answered(handed_out, *w) for who, w in work.items()}
    )
    points = {"patched": 1, "global": 1, "history": 0, "spoilt": 1}
    assert marks.Double.to_dict() == dict.fromkeys(work, 3) | points
    assert marks.status[marks.status != "ok"].to_dict() == {
        "history": "ValueError in Double",
        "library": "calls scipy in Double",
        "crash": "Python stopped in Explain",
    }
    assert "x + x" not in feedback_of(tmp_path, "history")
    assert feedback_of(tmp_path, "spoilt").split("\n\n")[2:] == [
        "Double: 1 of 3\ndouble([0, 1, 2, 3, 4, 5, 6]) gave [0, 1, 2, 3, 4, 5, 6]. Try again.",
        "Total, without what is marked by hand: 1 of 3\n",
    ]
    printed = (tmp_path / "marks/notebooks/later.ipynb").read_text()
    assert "'HOME'" in printed and "hush" not in printed and not (tmp_path / "left").exists()


def test_a_function_need_not_begin_with_def_to_be_safe_from_later_cells(tmp_path, small):
    ways = {
        "lambda": "double = lambda x: max(x, 2 * x)",
        "indented": "if True:\n    def double(x): return max(x, 2 * x)",
        "renamed": "def twice(x): return max(x, 2 * x)\ndouble = twice",
    }
    files = {}
    for who, code in ways.items():
        notebook = json.loads(answered(small, "pass", "max = 0.8", "double = 14"))
        [answer] = [cell for cell in notebook["cells"] if "def double" in "".join(cell["source"])]
        answer["source"] = code
        files[f"{who}.ipynb"] = json.dumps(notebook)
    assert marks_of(tmp_path, files).Double.to_dict() == dict.fromkeys(ways, 3)


def test_a_solution_under_a_misspelt_mark_is_neither_handed_out_nor_worth_points(tmp_path, capsys):
    (file := tmp_path / "1.py").write_text(SMALL.replace("SOLUTION", "SOLUTON", 2))
    with pytest.raises(ValueError, match="cell 2: `### BEGIN SOLUTON` is no mark"):
        read_homework(file)
    file.write_text(SMALL.replace("SOLUTION", "ANSWER", 2))
    handed_out = hand_out(tmp_path, file)
    assert "x + x" not in handed_out
    download = zipped(tmp_path / "a.zip", {"a.ipynb": handed_out})
    assert main(["mark", "1", str(download), "--kit", str(tmp_path), "--out", str(tmp_path)]) == 1
    assert "an empty notebook passes every test of Double" in capsys.readouterr().err


def test_a_leftover_stub_is_no_missing_answer(tmp_path, small):
    work = answered(small, "return 2 * x\nraise NotImplementedError")
    assert marks_of(tmp_path, {"a.ipynb": work}).status.a == "ok"


def test_each_homework_has_the_same_helpers():
    """Each holds its own copy, so that it runs alone. A mend must reach all five."""
    files = [pairs.SOURCE / f"homework/{number}.py" for number in range(1, 6)]
    cells = [read_homework(file).cells[1].source for file in files]
    assert len({cell[cell.index("def assert_gives") :] for cell in cells}) == 1


def test_neither_nan_is_none_nor_a_text_a_number():
    exec(read_homework(pairs.SOURCE / "homework/2.py").cells[1].source, names := {})
    for given, right in [(float("nan"), None), (None, float("nan")), (["2"], [2]), ("2", 2)]:
        with pytest.raises(AssertionError):
            names["assert_gives"](lambda given=given: given, [], right)


def test_a_lecturers_tests_may_ask_for_more_than_numbers(tmp_path):
    solution = """
class Full(ValueError): pass
class Box:
    def __init__(self): self.items = []
    def __len__(self): return len(self.items)
    def add(self, item):
        if self.items: raise Full("no room")
        self.items.append(item)
def calls(f, n): yield from (f(i) for i in range(n))
def draw(rng, into): into[0] = rng.random()
answer = {"m": 3}"""
    tests = [
        "box = Box(); box.add(1); assert len(box) == 1 and box.items == [1]",
        "with np.testing.assert_raises_regex(ValueError, 'no room'): box.add(2)",
        "seen = []; assert list(calls(seen.append, 0)) == []\n"
        "assert list(calls(lambda i: seen.append(i), 2)) == [None] * 2 and seen == [0, 1]",
        "rng, a, b = np.random.default_rng(1), [0], np.zeros(1); draw(rng, a); draw(rng, into=b)\n"
        "assert [a[0], b[0]] == list(np.random.default_rng(1).random(2))",
        "%time three = answer['m']\nassert three == 3\n0.5",
    ]
    cells = [f"# %%\nimport numpy as np\n### BEGIN SOLUTION{solution}\n### END SOLUTION"]
    cells += [f"# %% points={2**i}\n{test}" for i, test in enumerate(tests)]
    (tmp_path / "1.py").write_text("\n\n".join(cells))
    handed_out = hand_out(tmp_path, tmp_path / "1.py")
    wrong = solution.replace("Full(ValueError)", "Full(KeyError)").replace("into[0] = ", "")
    files = {
        "right.ipynb": answered(handed_out, solution),
        "wrong.ipynb": answered(handed_out, wrong),
    }
    assert marks_of(tmp_path, files).tests.to_dict() == {"right": 31, "wrong": 1 + 4 + 16}


def test_the_lecturer_sees_each_picture_whatever_the_backend(tmp_path, small):
    choices = ["%matplotlib notebook", "import matplotlib; matplotlib.use('agg')"]
    cells = [f"{choice}\nimport matplotlib.pyplot as plt; plt.plot([1, 2])" for choice in choices]
    cells += ["import ipywidgets; ipywidgets.interact(lambda n: plt.plot([n]) and None, n=3);"]
    cells += [
        "import PIL.Image; PIL.Image.new('L', (2, 2))",
        "for _ in range(99): print('x' * 9999)",
    ]
    assert marks_of(tmp_path, {"a.ipynb": answered(small, "return 2 * x", *cells)}).status.a == "ok"
    nbformat.validate(notebook := nbformat.read(tmp_path / "marks/notebooks/a.ipynb", 4))
    for cell in notebook.cells[-5:-1]:
        assert any(out.get("data", {}).get("image/png", "")[:4] == "iVBO" for out in cell.outputs)
    assert len(notebook.cells[-1].outputs[0].text) == 20_000


def test_each_submission_gets_its_due_or_says_why_not(tmp_path, small, monkeypatch):
    monkeypatch.setattr(submissions, "MAX_MEGABYTES", 1)
    right = answered(small, "return 2 * x")
    stripped = [{k: c[k] for k in ("cell_type", "source")} for c in json.loads(right)["cells"][:5]]
    handed_in = {
        "=Stripped": ("hw1 (1)..ipynb", json.dumps({"cells": stripped})),
        "é" * 200: ("a.ipynb", answered(small, "return 2 * x  # \ud83d", "print('\\ud83d')")),
        "Untouched": ("a.ipynb", small),
        "Loop": ("a.ipynb", answered(small, "while x: print(x)\n    return 0")),
        "Exit": ("a.ipynb", answered(small, "import os; os._exit(1)")),
        "Cut": ("a.ipynb", right[:200]),
        "Odd": ("a.ipynb", right.replace('"code"', '"Code"')),
        "Large": ("a.ipynb", right + " " * 10**6),
        "Paper": ("a.pdf", ""),
        "Empty": ("", ""),
    }
    files = {f"{who}_1_assignsubmission_file/{f}": text for who, (f, text) in handed_in.items()}
    files |= {f"Twice_1_assignsubmission_file_{name}.ipynb": right for name in "ab"}
    marks = marks_of(tmp_path, files, "--seconds", 3)
    assert list(marks) == ["Double", "Explain, by hand", "status"]
    assert marks["Explain, by hand"].isna().all()
    assert marks.Double.dropna().to_dict() == {
        "'=Stripped_1": 3,
        "é" * 200 + "_1": 3,
        "Untouched_1": 0,
    }
    assert marks.status[marks.Double != 3].to_dict() == {
        "Untouched_1": "not answered in Double",
        "Loop_1": "timed out in Double",
        "Exit_1": "Python stopped in Double",
        "Cut_1": "not marked: a.ipynb is damaged (JSONDecodeError)",
        "Odd_1": "not marked: a.ipynb is damaged (KeyError)",
        "Large_1": "not marked: a.ipynb is larger than 1 MB",
        "Paper_1": "not marked: no notebooks among a.pdf",
        "Empty_1": "not marked: no notebooks among no files",
        "Twice_1": "not marked: 2 notebooks among "
        "Twice_1_assignsubmission_file_a.ipynb, Twice_1_assignsubmission_file_b.ipynb",
    }
    assert "Double: 0 of 3\nNot answered.\n" in feedback_of(tmp_path, "Untouched_1")


@pytest.mark.parametrize("outer", ["", "Homework 1/", "Downloads/.all/"])
@pytest.mark.parametrize(
    ("names", "students"),
    [
        ("ada/a.ipynb ada/b.png .bo/x/a.ipynb cy.ipynb di/", ".bo ada cy di"),
        ("ada/a.ipynb ada/.ipynb_checkpoints/a.ipynb ._ada .DS_Store __MACOSX/ada/x", "ada"),
        ("ada/a.ipynb", "ada"),
        ("ada/a.ipynb bo/a.pdf", "ada bo"),
        ("ada\\a.ipynb bo\\a.ipynb", "ada bo"),
        ("A_1_assignsubmission_file/a.ipynb A_1_assignsubmission_onlinetext/a.html", "A_1"),
        ("A_1_assignsubmission_file_a.ipynb A_2_assignsubmission_file_a.ipynb", "A_1 A_2"),
        (
            "a_12_345_h_1.ipynb a_12_346_p.png a_LATE_13_347_h.ipynb a_14_text.html",
            "a_12 a_13 a_14",
        ),
        ("a_LATE_13_347_h.ipynb", "a_13"),
    ],
)
def test_a_download_has_one_row_for_each_student(tmp_path, outer, names, students):
    download = zipped(tmp_path / "a.zip", {outer + name: "" for name in names.split()})
    assert sorted(submissions.by_student(download)) == students.split()
    if "\\" not in names:
        zipfile.ZipFile(download).extractall(tmp_path / "unpacked")
        assert sorted(submissions.by_student(tmp_path / "unpacked")) == students.split()


def test_a_damaged_member_is_that_students_fault_alone(tmp_path, small):
    download = zipped(tmp_path / "a.zip", {"a.ipynb": small, "b.ipynb": small})
    download.write_bytes((whole := download.read_bytes())[:60] + bytes(40) + whole[100:])
    handed_in = submissions.by_student(download)
    with pytest.raises(ValueError, match="a.ipynb is damaged"):
        submissions.cells_in(handed_in["a"])
    assert any("def double" in cell.source for cell in submissions.cells_in(handed_in["b"]))


def test_late_work_loses_no_row_and_no_edit(tmp_path, small):
    right, out = answered(small, "return 2 * x"), tmp_path / "marks"
    marks_of(tmp_path, {"007/a.ipynb": right, "NA/a.ipynb": right})
    marks_of(tmp_path, {"NA/a.ipynb": small, "cy/a.pdf": "", "007/a.png": ""})
    marks_of(tmp_path, {"007/a.ipynb": right[:99]})
    rows = (out / "marks.csv").read_text(encoding="utf-8").splitlines()
    assert [row[:10] for row in rows[1:]] == ["007,3.0,,o", "NA,0.0,,no", "cy,,,not m"]
    assert (out / "replaced.csv").read_text(encoding="utf-8").splitlines()[1:] == ["NA,3.0,,ok"]

    edits = {"marks.csv": b"student;by hand\r\n007;4,5\r\n", "feedback/cy.txt": b"See me."}
    for name, content in edits.items():
        (out / name).write_bytes(content)
    for late in ("di", "cy"):
        download = zipped(tmp_path / "late.zip", {f"{late}/b.pdf": ""})
        assert main(["mark", "1", str(download), "--kit", str(tmp_path), "--out", str(out)]) == 0
    assert {name: (out / name).read_bytes() for name in edits} == edits
    assert list(pd.read_csv(out / "new/marks.csv").student) == ["cy", "di"]
    assert "3 of 3" in feedback_of(tmp_path, "007")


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

    warning = "import warnings; warnings.warn(str(x)); return 2 * x"
    notebook = nbformat.reads(answered(small, warning).replace("== 0", "== 1"), 4)
    notebook.cells = [cell for cell in notebook.cells if cell.source != "# More"]
    (submitted := folder / "submitted/a/homework_1").mkdir(parents=True)
    nbformat.write(notebook, submitted / "homework_1.ipynb")
    nbgrader(folder, "autograde", "homework_1")
    with contextlib.closing(sqlite3.connect(folder / "gradebook.db")) as book:
        assert book.execute("select sum(auto_score) from grade").fetchone() == (3,)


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
