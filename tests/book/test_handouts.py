import html
import re
from collections import Counter

import nbformat
import plain
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from pypdf import PdfReader

from r2moead.book import pairs
from r2moead.book.handouts import as_document, without_solutions, write_handouts
from r2moead.book.puzzles import make_puzzles

AWKWARD = r"#let x = 1; @key <b>bold</b> <script>1</script> a_b ~x^2 {y} 5% & \input{z} // [w] /*"


def pdf_pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder, tagged = tmp_path_factory.mktemp("handouts"), {"tags": ["solution"]}
    output = new_output("stream", text="SECRETOUTPUT")
    cells = [
        new_markdown_cell(f"# Question\n\n{AWKWARD}\n\n| + / x | = y |\n|---|---|\n| - z | 1. w |"),
        new_markdown_cell("SECRETPROSE", metadata=tagged),
        new_code_cell("SECRETCODE", metadata=tagged, outputs=[output]),
    ]
    nbformat.write(new_notebook(cells=cells), folder / "01_trial.ipynb")
    write_handouts(folder, notebooks=folder, n_worksheets=5, seed=3)
    return folder


def texts(out, edition):
    page = (out / edition / "01_trial.html").read_text(encoding="utf-8")
    shown = html.unescape(re.sub(r"<[^>]*>", "", page.partition("<body>")[2]))
    return [shown, " ".join(pdf_pages(out / edition / "01_trial.pdf"))]


def test_only_the_teacher_gets_solutions(out):
    for text in [*texts(out, "student"), (out / "student/01_trial.ipynb").read_text()]:
        assert "Question" in text and "SECRET" not in text
    for text in texts(out, "teacher"):
        assert all(f"SECRET{kind}" in text for kind in ("PROSE", "CODE", "OUTPUT"))


def test_special_characters_stay_text(out):
    for text in texts(out, "student"):
        assert AWKWARD.replace(" ", "") in text.replace(" ", "")
        assert all(cell in text for cell in ("+ / x", "= y", "- z", "1. w"))


def test_an_edited_student_notebook_is_kept(out, tmp_path):
    (tmp_path / "student").mkdir()
    (tmp_path / "student/01_trial.ipynb").write_text("my answers")
    write_handouts(tmp_path, notebooks=out)
    assert (tmp_path / "student/01_trial.ipynb").read_text() == "my answers"


@pytest.mark.parametrize("name", pairs.names())
def test_each_notebook_has_exercises_whose_solutions_students_do_not_get(name):
    notebook = pairs.read(pairs.SOURCE / f"{name}.ipynb")
    teacher = as_document(notebook, "").markdown
    student = as_document(without_solutions(notebook), "").markdown
    before, _, solutions = teacher.partition("\n\n::: page-break\n:::\n\n## Solutions")
    assert student == before and "```python" in solutions
    questions = re.findall(r"^\d\. ", student.partition("## Exercises")[2], re.MULTILINE)
    assert 2 <= len(questions) == len(re.findall(r"^\*\*\d\.\*\*", solutions, re.MULTILINE)) <= 4


def test_worksheets_take_a_page_each_and_the_key_is_right(out):
    sheets, key = (
        pdf_pages(out / f) for f in ("student/worksheets.pdf", "teacher/worksheet_answers.pdf")
    )
    for toy, sheet, answer in zip(make_puzzles(5, 3), sheets, key, strict=True):
        case, removed = plain.algorithm_2(toy.F, toy.V, toy.ideal)
        assert f"Case {case}:" in answer and f"Removed: {toy.names[removed]}." in answer
        assert "Removed: …" in sheet


def test_puzzles_differ_cover_the_cases_and_survive_small_errors():
    puzzles = make_puzzles(15, seed=1)
    assert len({toy.F.tobytes() for toy in puzzles}) == 15
    assert Counter(toy.decide().case for toy in puzzles) == dict.fromkeys(range(1, 6), 3)
    for toy in puzzles:
        assert (toy.F % 1 == 0).all()
        for error in ([0.002, 0], [0, 0.002]):
            assert toy._replace(V=toy.V + error).decide().removed == toy.decide().removed
