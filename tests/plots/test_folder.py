"""Only an unedited chapter gives a file one of the book's names, and nothing there is replaced."""

import contextlib
import io
import re
import shutil
import threading

import nbformat
import pytest
from matplotlib.figure import Figure
from nbformat.v4 import new_code_cell, new_notebook, new_output
from pypdf import PdfReader

from r2moead import plots
from r2moead.book import pairs
from r2moead.paper import TOYS
from r2moead.plots import captions, folder

FIGURES = pairs.SOURCE.parent / "figures"
CHAPTER = "05_the_algorithm"


@pytest.fixture(autouse=True)
def figures(tmp_path, monkeypatch):
    """Here a figure is its text."""
    monkeypatch.setenv("R2MOEAD_FIGURES", str(tmp_path / "figures"))
    monkeypatch.setattr(folder, "write_figure", write_label)
    return tmp_path / "figures"


def write_label(figure, stem):
    stem.with_suffix(".pdf").write_text(figure.get_label())


def save(text, name="figure_9"):
    figure = Figure()
    figure.set_label(text)
    plots.save(figure, name)


@pytest.mark.parametrize("name", ["figure_9", "Figure_9", "table_2", "ranks"])
def test_what_a_reader_runs_never_takes_a_name_of_the_book(figures, name, capsys):
    save("mine", name)
    assert [file.relative_to(figures).parts for file in figures.rglob("*.pdf")] == [
        ("new", f"{name}.pdf")
    ]
    assert capsys.readouterr().out == ""


def test_any_other_name_is_the_readers(figures):
    for text in ("first", "second"):
        save(text, "figure_10")
    assert (figures / "figure_10.pdf").read_text() == "second"


def test_a_file_that_was_touched_up_stays(figures, monkeypatch, capsys):
    monkeypatch.setenv(folder.RUN, "unedited")
    save("ours")
    save("ours")
    assert capsys.readouterr().out == "" and not (figures / "new").exists()
    (figures / "figure_9.pdf").write_text("touched up")
    save("ours")
    assert (figures / "figure_9.pdf").read_text() == "touched up"
    assert (figures / "new/figure_9.pdf").read_text() == "ours"
    assert "figure_9, since figures/ keeps another" in capsys.readouterr().out


@pytest.mark.parametrize("is_a_clone", [False, True])
def test_reproduce_knows_an_edit_and_its_undoing(figures, monkeypatch, capsys, is_a_clone):
    def execute(path, **variables):
        # Real chapters each have a process, but these share the variables and the output.
        with one_at_a_time, contextlib.redirect_stdout(io.StringIO()) as printed:
            monkeypatch.setenv(folder.RUN, variables[folder.RUN])
            save(re.search(r'name = \\?"(wfg1|dtlz2)', path.read_text(encoding="utf-8"))[1])
        said = new_output("stream", text=printed.getvalue())
        return new_notebook(cells=[new_code_cell(outputs=[said])])

    def reproduce_with(problem):
        notebook = nbformat.read(original, 4)
        for cell in notebook.cells:
            cell.source = cell.source.replace('name = "wfg1"', f'name = "{problem}"')
        nbformat.write(notebook, chapters / original.name)
        pairs.reproduce(figures.parent)

    one_at_a_time = threading.Lock()
    original = pairs.SOURCE / f"{CHAPTER}.ipynb"
    chapters = figures.parent / "notebooks"
    chapters.mkdir()
    monkeypatch.setattr(pairs, "lay_out", lambda _: None)
    monkeypatch.setattr(pairs, "execute", execute)
    if is_a_clone:
        monkeypatch.setattr(pairs, "SOURCE", chapters)
    reproduce_with("dtlz2")
    assert not (figures / "figure_9.pdf").exists()
    assert (figures / "new/figure_9.pdf").read_text() == "dtlz2"
    assert "figure_9, since its chapter is edited" in capsys.readouterr().out
    assert (figures / "README.md").read_text(encoding="utf-8") == folder.index()

    (figures / "README.md").write_text("mine")
    shutil.copy(chapters / original.name, chapters / f"{CHAPTER}-Copy1.ipynb")
    reproduce_with("wfg1")
    assert (figures / "figure_9.pdf").read_text() == "wfg1"
    assert (figures / "README.md").read_text() == "mine"


def test_each_chapter_that_saves_is_known_to_be_unedited():
    chapters = {entry["notebook"] for entry in folder.CONTENTS["files"].values()}
    assert [name for name in chapters if not pairs._is_ours(pairs.SOURCE / f"{name}.py")] == []


def test_a_folder_that_cannot_be_written_costs_a_reader_no_picture(figures, monkeypatch, capsys):
    shown = []
    monkeypatch.setattr(captions, "display", lambda data, **_: shown.append(data))
    figures.touch()  # unlike a lack of permission, this stops root too
    plots.write_animation({"": TOYS["1a"]}, plots.figures_folder() / "steps.gif")
    plots.show(plots.bars({"a": 1}, ""), "A caption.", alt="Nothing.", saved_as="figure_9")
    assert "image/png" in shown[0] and capsys.readouterr().out.count("Not saved: ") == 2
    monkeypatch.setenv(folder.RUN, "unedited")
    with pytest.raises(OSError):
        save("ours")


def test_the_index_is_fresh_and_links_every_file():
    readme = (FIGURES / "README.md").read_text(encoding="utf-8")
    assert readme == folder.index()
    linked = {(FIGURES / link).resolve() for link in re.findall(r"\]\((.*?)\)", readme)}
    assert all(file.exists() for file in linked)
    assert set(FIGURES.glob("*.*")) - linked == {FIGURES / "README.md"}
    for name, entry in folder.CONTENTS["files"].items():
        source = (pairs.SOURCE / f"{entry['notebook']}.py").read_text(encoding="utf-8")
        assert '"' + re.sub(r"_s\d", "_s", name) in source


def test_no_pdf_holds_a_bitmap():
    assert [pdf.name for pdf in FIGURES.glob("*.pdf") if PdfReader(pdf).pages[0].images] == []
