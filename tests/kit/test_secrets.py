"""No answer reaches a student."""

import warnings
import zipfile
from functools import partial

import jupytext
import nbformat
import pytest
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as prose
from nbformat.v4 import new_notebook, new_output, new_raw_cell

from r2moead.kit import handouts
from r2moead.kit.homework import for_the_class, read_homework, write_homework
from r2moead.kit.secrets import fragments, leaks
from r2moead.kit.students import for_students, secrets_of_the_pair
from r2moead.kit.wheel import write_wheel, write_zip

SECRET = "the SECRET answer is forty-two exactly"
COLLAPSED = {"jp-MarkdownHeadingCollapsed": True}


def shown(kind, text):
    return code("x", outputs=[new_output("display_data", {kind: text})])


MARKED = {
    **{
        f"the tag {tag}": [code(SECRET, metadata={"tags": [tag]})]
        for tag in ["Solution", "solutions", "remove-cell", "remove_input", "hide-output", "key"]
    },
    "exercise2": [prose(SECRET, metadata={"solution2": "hidden"})],
    "hide_input": [code(SECRET, metadata={"hide_input": True})],
    "nbgrader's metadata": [code(SECRET, metadata={"nbgrader": {"solution": True}})],
    "a note": [prose(SECRET, metadata={"slideshow": {"slide_type": "notes"}})],
    "nbgrader's comment": [code(f"def f():\n    ### BEGIN SOLUTION\n    {SECRET}")],
    "in lower case": [code(f"# begin hidden tests\n{SECRET}")],
    "in a comment": [prose(f"<!-- BEGIN SOLUTION -->\n{SECRET}")],
    "Otter": [code(f"{SECRET} # SOLUTION")],
    "Otter's prose": [prose(f"**SOLUTION:**\n\n{SECRET}")],
    "Otter's cells": [new_raw_cell("# BEGIN SOLUTION"), code(SECRET), prose("# END SOLUTION")],
    **{
        mark: [code(f"{mark}\n{SECRET}")]
        for mark in [
            "### START HIDDEN TESTS",
            "### BEGIN HIDDEN TEST",
            "### BEGIN SECRET TESTS",
            "### Hidden tests begin ###",
            "## Hidden Test ##",
            "# solution:",
            "assert f(1)  # hidden",
            '"""\nhidden: true\n"""',
        ]
    },
    **{
        f"{first} to {last}": [code(f"{first}\n{SECRET}\n{last}")]
        for first, last in [
            ("### BEGIN SOLUTON", "### END SOLUTON"),
            ("# begin soluton", "# End Soluton"),
            ("### BEGN SOLUTION", "### END SOLUTION"),
            ("# BEGIN  SOLUTON", "# END - SOLUTON"),
            ("# START LÖSUNG", "# END LÖSUNG"),
        ]
    },
    "a misspelt begin": [prose("<!-- begin soluton -->"), code(SECRET), code("# END SOLUTION")],
    "a misspelt end": [code("# BEGIN SOLUTION"), code(SECRET), code("# END SOLUTON")],
    "an end of another kind": [
        code("# BEGIN ANSWER\n# end for"),
        code(SECRET),
        code("# END ANSWER"),
    ],
    "Colab's form": [code(f"#@title Solution\n{SECRET}")],
    **{
        f"collapsed: {heading!r}": [
            prose(heading, metadata=COLLAPSED),
            prose("### b"),
            code(SECRET),
        ]
        for heading in [
            '<a id="a"></a>\n\n## A',
            "---\n## A",
            "A\n===",
            "<h2>A</h2>",
            "#### x\n## A",
        ]
    },
    "a heading in code": [prose("## A", metadata=COLLAPSED), prose("```\n# no\n```"), code(SECRET)],
    "classic": [prose("## A", metadata={"heading_collapsed": True}), prose(SECRET)],
    "Colab's section": [prose("## A", metadata={"id": "abc"}), prose(SECRET)],
    **{
        text: [prose(text.format(SECRET))]
        for text in [
            "<details><details>a</details>{}</details>",
            "<DETAILS>never closed\n\n{}",
            "<div hidden><div>a</div>{}</div>",
            '<p style="VISIBILITY: hidden">{}</p>',
            '<span style="color: white">{}</span>',
            '<div class="solution">{}</div>',
        ]
    },
    "in an output": [shown("text/html", f"<details>{SECRET}</details>")],
    "in a raw cell": [new_raw_cell(f"<details>{SECRET}</details>")],
}


@pytest.mark.parametrize("name", MARKED)
def test_what_may_be_a_secret_is_withheld_with_a_word(name):
    cells = [prose("# Public"), *MARKED[name], prose("# Open again")]
    notebook = new_notebook(cells=cells, metadata={"colab": {"collapsed_sections": ["abc"]}})
    with pytest.warns(UserWarning, match="mine, cell [234]: students do not get"):
        cut, withheld = for_students("mine", notebook)
    assert SECRET not in str(cut) and SECRET in str(withheld) and "Open again" in str(cut)


def test_ordinary_cells_stay_and_a_hidden_picture_goes():
    cells = [
        prose("The solution is hidden in `<details>`. Begin with a solution.\n## Solution space"),
        prose('<div style="opacity: 0.5; background-color: white">seen</div>'),
        code("solution = 1  # the answer", metadata={"tags": ["parameters", "keyword", "data"]}),
        code("n = 9  # solutions\n# Your answer\n# Solutions that are hidden by others\n# END"),
        prose("## Start here\n\n$$\n\\begin{cases}\n1\n\\end{cases}\n$$\n\n## End notes"),
        code("# start timer\nf(\n    begin_time,\n    end_time,\n)\n# stop timer"),
    ]
    pasted = prose("<!-- ![](attachment:a.png) -->", attachments={"a.png": {"image/png": "AAAA"}})
    with warnings.catch_warnings(action="error"):
        cut, _ = for_students("mine", new_notebook(cells=[*cells, pasted]))
    assert cut.cells[:-1] == cells and "AAAA" not in str(cut)


@pytest.mark.parametrize("mark", ['tags=["solution"]', 'tags=["remove-cell"]'])
def test_a_mark_in_the_script_alone_counts(tmp_path, mark):
    notebook = new_notebook(cells=[prose("# A"), code("x = 'SECRET'")])
    script = jupytext.writes(notebook, "py:percent").replace("# %%\nx", f"# %% {mark}\nx")
    (tmp_path / "20_a.py").write_text(script)
    with pytest.warns(UserWarning, match="20_a"):
        also_secret = secrets_of_the_pair(tmp_path / "20_a.ipynb", notebook)
        assert "SECRET" not in str(for_students("20_a", notebook, also_secret)[0])


@pytest.fixture
def build(tmp_path):
    cells = [prose("# Mine"), prose(SECRET, metadata={"tags": ["solution"]})]
    nbformat.write(new_notebook(cells=cells), tmp_path / "20_mine.ipynb")
    (tmp_path / "course.toml").write_text("lectures = []")
    url = "https://example.org/r2moead.whl"  # nothing is fetched, and no wheel need be packed
    return partial(handouts.write_handouts, tmp_path / "kit", tmp_path, package=url)


@pytest.mark.parametrize("name", ["book.pdf", "20_mine.html", "search.js", "20_mine.ipynb"])
def test_the_finished_folder_is_searched(build, tmp_path, monkeypatch, name):
    """As if a fault had let one of the teacher's files through."""
    search = handouts._refuse_a_leak

    def after_a_slip(draft, secrets):
        (draft / "teacher" / name).replace(draft / "student" / name)
        search(draft, secrets)

    monkeypatch.setattr(handouts, "_refuse_a_leak", after_a_slip)
    with pytest.raises(ValueError, match=f"student/{name} would show.*20_mine, cell 2"):
        build()
    assert not (tmp_path / "kit/student").exists()


def test_a_lecturers_own_file_among_the_students_is_searched_too(build, tmp_path):
    build()
    (tmp_path / "kit/student/notes.txt").write_text(SECRET.upper())
    with pytest.warns(UserWarning, match="notes.txt is your file, and holds text withheld"):
        build()


def test_the_students_wheel_has_nothing_of_the_teachers(build, tmp_path):
    names = ["r2moead/book/notebooks/homework/1.py", "r2moead/kit/sheets.py", "r2moead/book/a.py"]
    with zipfile.ZipFile(wheel := tmp_path / "r2moead-9-py3-none-any.whl", "w") as archive:
        for name in names:
            archive.writestr(name, "")
        archive.writestr("r2moead-9.dist-info/RECORD", "".join(f"{name},,\n" for name in names))
    write_wheel(tmp_path / "part.whl", str(wheel))
    part = zipfile.ZipFile(tmp_path / "part.whl")
    assert part.namelist() == [names[2], "r2moead-9.dist-info/RECORD"]
    empty = "sha256=47DEQpj8HBSa-_TImW-5JCeuQeRkm5NMpJWZG3hSuFU"
    record = part.read("r2moead-9.dist-info/RECORD").decode().split()
    assert record == [f"{names[2]},{empty},", "r2moead-9.dist-info/RECORD,,"]


@pytest.mark.parametrize(
    ("member", "text", "message"),
    [
        ("r2moead/book/mine.py", f"# {SECRET}", r"whl/r2moead/book/mine\.py would show students"),
        ("r2moead/notes.txt", SECRET, "would show students"),
        ("r2moead/book/answers.py", "", "an older wheel"),
    ],
)
def test_a_wheel_that_gives_a_solution_away_is_refused(build, tmp_path, member, text, message):
    with zipfile.ZipFile(wheel := tmp_path / "r2moead-9-py3-none-any.whl", "w") as archive:
        archive.writestr(member, text)
    with pytest.raises(ValueError, match=message):
        build(package=str(wheel))


def test_a_solution_may_share_a_line_with_the_package_but_with_no_other_file(tmp_path):
    shared = "from scipy.spatial.distance import cdist\nexcept ValueError as error:"
    secrets = fragments({"mine": f"{shared}\n{SECRET}"}, [])
    write_zip(wheel := tmp_path / "a.whl", {"r2moead/a.py": shared, "r2moead/a.txt": shared})
    assert list(leaks([wheel], secrets)) == [(wheel / "r2moead/a.txt", "mine")]


def handed_out(folder, cells):
    answer = code("def f():\n    ### BEGIN SOLUTION\n    return 4711\n    ### END SOLUTION")
    answer.metadata = {"nbgrader": {"solution": True}}
    jupytext.write(new_notebook(cells=[prose("# Task"), answer, *cells]), folder / "1.py")
    homework = read_homework(folder / "1.py")
    write_homework(folder, homework, 1, "a.whl", "Rules")
    text = (folder / "hand_out/homework_1.ipynb").read_text()
    assert "def f():" in text and "4711" not in text and "Rules" in text
    return text, for_the_class(homework, 1)[1]


@pytest.mark.parametrize(
    "cell",
    [
        code(f"### BEGIN HIDDEN TEST\n{SECRET}\n### END HIDDEN TEST", metadata={"points": 1}),
        code(f"### START HIDDEN TESTS\n{SECRET}\n### STOP"),
        code(f"def g():\n    ### begin soluton\n    {SECRET}\n    ### end soluton"),
        code(f"# HIDDEN\n{SECRET}"),
        code(f"x = '{SECRET}'  # SOLUTION"),
        code(SECRET, metadata={"tags": ["hide"]}),
        prose(f"Think. <details>{SECRET}</details>"),
    ],
)
def test_homework_passes_the_same_net_and_its_source_keeps_all(tmp_path, cell):
    with pytest.warns(UserWarning, match="homework 1, cell 3: students do not get"):
        text, withheld = handed_out(tmp_path, [cell, prose("The end")])
    assert SECRET not in text and "The end" in text and SECRET in str(withheld)
    assert SECRET in (tmp_path / "source/homework_1/homework_1.ipynb").read_text()
