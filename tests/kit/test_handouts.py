"""A teacher's own notebooks."""

import base64
import html
import io
import os
import re
import subprocess
import sys
import venv
import zipfile
from importlib.util import find_spec

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from PIL import Image
from pypdf import PdfReader
from record_trials import EXERCISES

from r2moead._ledger import files_in
from r2moead.kit.handouts import write_handouts
from r2moead.kit.wheel import OWN_WHEEL, source_of_package, write_zip

URL = "https://example.org/r2moead.whl"  # nothing is fetched, and no wheel need be packed
AWKWARD = r"#let x = 1; @key <b>bold</b> <script>1</script> a_b ~x^2 {y} 5% & \input{z} // [w] /*"
TABLE = (
    '<table><tr><td onclick="f()" data-src="mine.txt" rowspan="2">|left|</td><td>up</td></tr>'
    '<tr><td><img src="mine.txt">*down*</td></tr></table>'
)


def pdf_pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def build(folder, *cells, package=URL, **options):
    nbformat.write(new_notebook(cells=list(cells)), folder / "01_trial.ipynb")
    (folder / "course.toml").write_text("lectures = []")  # which saves time
    write_handouts(folder, notebooks=folder, package=package, **options)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder, tagged = tmp_path_factory.mktemp("handouts"), {"tags": ["solution"]}
    Image.new("RGB", (20, 20)).save(png := io.BytesIO(), "png")
    folded, collapsed = {"jupyter": {"source_hidden": True}}, {"jp-MarkdownHeadingCollapsed": True}
    hidden = {"jupyter": {"outputs_hidden": True}}
    pasted = {"my image.png": {"image/png": base64.b64encode(png.getvalue()).decode()}}
    cells = [
        new_markdown_cell(f"# Question\n\n{AWKWARD}\n\n| + / x | = y |\n|---|---|\n| - z | 1. w |"),
        new_markdown_cell(
            r"$A \cap B$, $\bigcap_i A_i \otimes \langle b \rangle \odot \partial c$"
        ),
        new_markdown_cell("\\begin{align}\na &= b \\\\\nc &= d\n\\end{align}"),
        new_markdown_cell("![pasted](attachment:my%20image.png)", attachments=pasted),
        new_markdown_cell('::: {onclick="f()"}\nfenced\n:::'),
        new_code_cell("x", outputs=[new_output("display_data", {"text/html": TABLE})]),
        new_markdown_cell("SECRETPROSE", metadata=tagged),
        new_code_cell(
            "SECRETCODE", metadata=tagged, outputs=[new_output("stream", text="SECRETOUTPUT")]
        ),
        new_markdown_cell("<!-- UNSEEN\n\nUNSEEN -->A <!-- UNSEEN --> B\n\n[//]: # (UNSEEN)"),
        new_markdown_cell("UNSEEN", metadata=folded),
        new_code_cell("1", metadata=hidden, outputs=[new_output("stream", text="UNSEEN")]),
        new_code_cell("FOLDED", metadata=folded, outputs=[new_output("stream", text="ITSOUTPUT")]),
        new_code_cell("import os\nassert os"),
        new_markdown_cell(
            "$$\nf = a\n+ b\n- c\n= d\n$$ and $ x^2 $, \\begin{bmatrix}1\\end{bmatrix}"
        ),
        new_markdown_cell("**results**.csv, [paper](https://example.org).pdf, *a*(b), $x$.y"),
        new_markdown_cell(
            "![by reference][2]\n\n[2]: attachment:my%20image.png", attachments=pasted
        ),
        new_markdown_cell(
            "~~~\nnotebook 1 $a$ <!-- kept -->\n~~~\n\n    notebook 1 $b$\n\n```\nopen"
        ),
        new_markdown_cell("A **tagged** thought", metadata={"tags": ["slide"]}),
        new_markdown_cell("## Answers", metadata=collapsed),
        new_markdown_cell("### Deeper\n\nSECRETSECTION"),
        new_markdown_cell("## After"),
    ]
    with pytest.warns(UserWarning, match="students do not get a cell under a collapsed heading"):
        build(folder, *cells, package="default")
    return folder


def texts(out, edition):
    page = (out / edition / "01_trial.html").read_text(encoding="utf-8")
    body = page.partition("<body>")[2].partition('<script type="module">')[0]
    shown = html.unescape(re.sub(r"<[^>]*>", "", body))
    return [shown, *(" ".join(pdf_pages(out / edition / f)) for f in ("01_trial.pdf", "book.pdf"))]


def test_only_the_teacher_gets_solutions(out):
    for text in [*texts(out, "student"), (out / "student/01_trial.ipynb").read_text()]:
        assert "Question" in text and "After" in text and not re.search("SECRET|UNSEEN", text)
    for text in texts(out, "teacher"):
        assert all(f"SECRET{kind}" in text for kind in ("PROSE", "CODE", "OUTPUT", "SECTION"))


def test_special_characters_stay_text(out):
    for text in texts(out, "student"):
        assert AWKWARD.replace(" ", "") in text.replace(" ", "")
        assert all(cell in text for cell in ("+ / x", "= y", "- z", "1. w", "|left|", "*down*"))


def test_what_jupyter_shows_is_shown_and_nothing_else_passes(out):
    page, pdf = (
        (out / "student/01_trial.html").read_text(encoding="utf-8"),
        texts(out, "student")[1],
    )
    assert all(sign in pdf for sign in "∩⊗⊙") and "begin" not in pdf
    assert page.count('<img src="data:image/png') == page.count("<img") == 2
    assert not re.search(r"<[^>]*onclick", page) and "mine.txt" not in page
    as_text = '<p>::: {onclick="f()"} fenced :::</p>'  # Jupyter knows no fenced blocks either
    assert as_text in page and "onclick" not in page.replace(as_text, "")


def test_what_cannot_be_shown_names_its_cell(tmp_path):
    plot = new_output("display_data", {"application/vnd.plotly.v1+json": {}, "text/plain": "plot"})
    sources = ["多目标优化", f"![a]({'ж' * 29}.{'х' * 40}.png)", '<img src="a.png">']
    sources.append(rf"$\mymacro{{x}} \text{{ {'Р' * 30}}}$")  # a cut by bytes would halve a letter
    with pytest.warns(UserWarning) as said:
        build(tmp_path, *map(new_markdown_cell, sources), new_code_cell("x", outputs=[plot]))
    assert sorted(str(w.message).partition(":")[0] for w in said) == [
        f"01_trial, cell {number}" for number in range(1, 6)
    ]


def test_files_without_a_record_are_kept_or_set_aside(out, tmp_path):
    (tmp_path / "student").mkdir()
    for name in ("01_trial.ipynb", "book.pdf", "07_withdrawn.pdf", "notes.txt"):
        (tmp_path / "student" / name).write_text("mine")
    with pytest.warns(UserWarning) as said:
        write_handouts(tmp_path, notebooks=out, package=URL)
    told = " ".join(str(warning.message) for warning in said)
    assert "no record of student/01_trial.ipynb, student/book.pdf" in told
    mine = ["earlier/student/01_trial.ipynb", "student/notes.txt"]
    mine += ["earlier/student/book.pdf", "earlier/student/07_withdrawn.pdf"]
    assert {(tmp_path / name).read_text() for name in mine} == {"mine"}


def test_what_jupyter_shows_is_printed_as_it_is_there(out):
    for text in texts(out, "student"):
        assert "FOLDED" not in text and "ITSOUTPUT" in text and "import os" in text
        assert all(words in text for words in ("results.csv", "paper.pdf", "a(b)", "assert os"))
        assert "notebook 1 $a$ <!-- kept -->" in text and "notebook 1 $b$" in text
        assert "**tagged**" not in text and "•" not in text
    page = (out / "student/01_trial.html").read_text(encoding="utf-8")
    assert "<mo>+</mo><mi>b</mi><mo>−</mo><mi>c</mi><mo>=</mo>" in page
    assert "<msup><mi>x</mi>" in page and page.count("<mtable") == 2


def test_html_that_jupyter_does_not_show_is_withheld_with_a_word(tmp_path):
    hidden = ["<details><summary>Hint</summary>42</details>", '<b style="display:none">42</b>']
    with pytest.warns(UserWarning, match="students do not get HTML"):
        build(tmp_path, *map(new_markdown_cell, hidden))
    assert [c.source for c in nbformat.read(tmp_path / "student/01_trial.ipynb", 4).cells[1:]] == [
        "",
        "",
    ]


def test_an_error_in_typesetting_names_its_cell(tmp_path):
    broken = new_output("display_data", {"image/svg+xml": "<svg"})
    with pytest.raises(ValueError, match="01_trial, cell 2, could not be typeset"):
        build(tmp_path, new_markdown_cell("# A"), new_code_cell(outputs=[broken]))


def test_an_untouched_notebook_is_refreshed_and_an_own_chapter_is_taught(tmp_path):
    def edition(words):
        cells = [
            new_markdown_cell(f"# {words}"),
            new_markdown_cell("Aside", metadata={"tags": ["slide"]}),
        ]
        for name in ("15_mine", "20_more"):
            nbformat.write(new_notebook(cells=cells), tmp_path / f"{name}.ipynb")
        write_handouts(tmp_path, notebooks=tmp_path, package=URL)

    (tmp_path / "course.toml").write_text("lectures = [6]")
    (tmp_path / "lectures").mkdir()
    slides = "## Aims\n\nA.\n\n## Summary\n\nB.\n"
    (tmp_path / "lectures/6.md").write_text(f"---\ntitle: T\nchapters: [15]\n---\n{slides}")
    edition("Draft")
    edited = tmp_path / "student/20_more.ipynb"
    edited.write_text(edited.read_text().replace("Aside", "My note"))
    with pytest.warns(UserWarning, match="kept student/20_more.ipynb"):
        edition("Final")
    assert "Final" in (tmp_path / "student/15_mine.ipynb").read_text()
    assert "Draft" in edited.read_text() and "My note" in edited.read_text()
    assert "Final · Final" in " ".join(pdf_pages(tmp_path / "teacher/slides/plan.pdf"))
    *_, own, summary = pdf_pages(tmp_path / "teacher/slides/lecture_6.pdf")
    assert own.startswith("Final Aside") and summary.startswith("Summary")


def test_the_first_cell_installs_the_given_wheel_and_never_a_bare_name(tmp_path):
    for name in ("r2moead", "r2moead>=1.2", "https://example.org/r2moead", "--index-url=x.whl"):
        with pytest.raises(ValueError, match="--package must be"):
            source_of_package(name)
    assert source_of_package("https://example.org/a.git") == "git+https://example.org/a.git"
    write_zip(wheel := tmp_path / "r2moead-9-py3-none-any.whl", {"r2moead.py": b""})
    build(tmp_path, new_markdown_cell("# A"), package=str(wheel))
    build(tmp_path, new_markdown_cell("# A"), package=None)  # which remembers the wheel
    first = nbformat.read(tmp_path / "student/01_trial.ipynb", 4).cells[0]
    assert f"SOURCE = {wheel.name!r}" in first.source
    assert [file.name for file in tmp_path.glob("student/*.whl")] == [wheel.name]
    assert first.source.startswith("# @title ") and first.metadata["cellView"] == "form"
    build(tmp_path, new_markdown_cell("# A"))
    assert not list(tmp_path.glob("student/*.whl"))


@pytest.mark.parametrize("for_the_user", [False, True])
def test_a_notebook_installs_the_package_from_the_students_zip(out, tmp_path, for_the_user):
    """On a shared computer, pip installs into a folder of the user's that it makes first."""
    archive = zipfile.ZipFile(out / "student/notebooks.zip")
    assert {member.external_attr >> 16 & 0o777 for member in archive.infolist()} == {0o644}
    archive.extractall(tmp_path)
    first = nbformat.read(tmp_path / "01_trial.ipynb", 4).cells[0].source
    venv.create(tmp_path / "bare", system_site_packages=for_the_user, symlinks=True)
    (tmp_path / "pip").symlink_to(find_spec("pip").submodule_search_locations[0])  # it saves time
    variables = {"PIP_NO_DEPS": "1", "PIP_NO_INDEX": "1", "PIP_COMPILE": "0"}
    variables |= {"PIP_USER": str(for_the_user), "PYTHONUSERBASE": str(tmp_path / "home")}
    shown = "from importlib.metadata import requires; print(requires('r2moead'))"
    command = [tmp_path / "bare/bin/python", "-c", f"{first}\n{shown}"]
    needs = subprocess.check_output(command, cwd=tmp_path, env=os.environ | variables, text=True)
    assert "numba" in needs and "pytest" not in needs
    place = tmp_path / ("home" if for_the_user else "bare")
    assert list(place.glob("**/r2moead/paper/results/paper/runs.csv"))


def test_the_students_wheel_gives_hints_and_holds_no_answer(out, tmp_path):
    zipfile.ZipFile(out / "student" / OWN_WHEEL).extractall(tmp_path)
    assert not [name for name in files_in(tmp_path) if re.search("/kit/|/notebooks/|pyc$", name)]
    code = "".join(file.read_text("utf-8") for file in tmp_path.rglob("*.py"))
    hints = [hint for exercise in EXERCISES.values() for hint in exercise.mistakes]
    assert [hint for hint in hints if hint in code] == []
    trial = (
        "import r2moead.book as b; print(b.__file__, b.check(lambda g: sum(abs(g)), 'violation'))"
    )
    said = subprocess.check_output([sys.executable, "-c", trial], cwd=tmp_path, text=True)
    assert str(tmp_path) in said and "should add nothing" in said
