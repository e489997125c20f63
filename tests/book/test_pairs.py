import json
import os
import shutil
import subprocess
import sys
import tempfile

import nbformat
import pytest

from r2moead.book import pairs
from r2moead.cli import main

TAGS = {"solution", "plumbing", "plain"}
NAME = "01_many_objectives"


@pytest.fixture
def script(tmp_path):
    shutil.copy(pairs.SOURCE / f"{NAME}.ipynb", tmp_path)
    return tmp_path / shutil.copy(pairs.SOURCE / f"{NAME}.py", tmp_path)


def pair_faults(script):
    """What nbval cannot see: a pair that disagrees, or a cell that was never run."""
    source, stored = pairs.read(script), pairs.read(script.with_suffix(".ipynb"))

    def content(notebook):
        return [
            (c.cell_type, c.source, *map(c.metadata.get, ["tags", "jupyter", "name"]))
            for c in notebook.cells
        ]

    faults = [] if content(source) == content(stored) else ["the .py and .ipynb differ"]
    counts = [cell.execution_count for cell in stored.cells if cell.cell_type == "code"]
    if counts != list(range(1, len(counts) + 1)):
        faults.append("the .ipynb was not run from top to bottom")
    return faults


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_all_pairs_agree_and_were_run():
    faults = {script.stem: pair_faults(script) for script in pairs.SOURCE.glob("*.py")}
    assert faults == dict.fromkeys(pairs.names(), []) and len(faults) >= 16


@pytest.mark.parametrize("name", pairs.names())
def test_no_cell_escapes_nbval_or_shows_a_warning_or_a_path(name):
    for cell in pairs.read(pairs.SOURCE / f"{name}.ipynb").cells:
        assert "NBVAL" not in cell.source and set(cell.metadata.get("tags", [])) <= TAGS
        for output in cell.get("outputs", []):
            assert output.get("name") != "stderr" and str(pairs.SOURCE.parent) not in str(output)


@pytest.mark.parametrize("suffix", [".py", ".ipynb"])
def test_an_edit_to_one_side_fails_and_overwrites_nothing(script, suffix):
    os.utime(script.with_suffix(suffix))
    assert pair_faults(script) == []
    edit(script.with_suffix(suffix), "bicycle", "tandem")
    before = {file: file.read_bytes() for file in script.parent.iterdir()}
    assert pair_faults(script) == ["the .py and .ipynb differ"]
    assert before == {file: file.read_bytes() for file in script.parent.iterdir()}


def test_cleared_outputs_fail(script):
    notebook = pairs.read(script.with_suffix(".ipynb"))
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    nbformat.write(notebook, script.with_suffix(".ipynb"))
    assert pair_faults(script) == ["the .ipynb was not run from top to bottom"]


def test_nbval_sees_one_changed_digit(script):
    edit(script.with_suffix(".ipynb"), "92,378", "92,379")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", f"{NAME}.ipynb"]
    result = subprocess.run(command, cwd=script.parent, capture_output=True, text=True)
    assert " 1 failed" in result.stdout and "92,379" in result.stdout


def test_laying_out_never_overwrites_or_shadows_an_edit(tmp_path):
    (tmp_path / f"{NAME}.ipynb").write_text("mine")
    pairs.lay_out(tmp_path)
    assert (tmp_path / f"{NAME}.ipynb").read_text() == "mine"
    assert len(list(tmp_path.iterdir())) == 2 * len(pairs.names()) - 1 + 4
    assert not (tmp_path / f"{NAME}.py").exists()


def test_copy_gives_the_notebooks_with_their_outputs_and_runs_none(tmp_path, monkeypatch):
    monkeypatch.delattr(pairs, "execute")
    assert main(["copy", str(tmp_path / "mine")]) == 0
    for name in [f"{NAME}.ipynb", f"{NAME}.py", "lectures/1.md", "homework/1.py"]:
        copied = tmp_path / "mine/notebooks" / name
        assert copied.read_bytes() == (pairs.SOURCE / name).read_bytes()


def test_every_picture_has_its_own_caption_and_alt_text():
    notebooks = [pairs.read(pairs.SOURCE / f"{name}.ipynb") for name in pairs.names()]
    outputs = [o for notebook in notebooks for c in notebook.cells for o in c.get("outputs", [])]
    pictures = [o.metadata for o in outputs if "image/png" in o.get("data", {})]
    captions = {picture["r2moead"]["caption"] for picture in pictures}
    assert len(captions) == len({p["image/png"]["alt"] for p in pictures}) == len(pictures) > 40


def test_a_dead_kernel_takes_one_line_and_a_long_tmpdir_does_no_harm(tmp_path, monkeypatch):
    (long := tmp_path / ("x" * 100)).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(long))
    (tmp_path / "fine.py").write_text("print(6 * 7)")
    assert pairs.execute(tmp_path / "fine.py").cells[0].outputs[0].text == "42\n"
    (tmp_path / "dies.py").write_text("import os; os._exit(1)")
    with pytest.raises(ValueError, match="dies.py lost its kernel"):
        pairs.execute(tmp_path / "dies.py")


def test_dropped_fields_are_filled_in_or_the_file_is_named(tmp_path):
    def read(**fields):
        cell = {"cell_type": "code", "metadata": {}} | fields
        notebook = {"cells": [cell], "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
        (tmp_path / "16_mine.ipynb").write_text(json.dumps(notebook))
        return pairs.read(tmp_path / "16_mine.ipynb").cells[0]

    cell = read()
    assert (cell.source, cell.outputs, cell.execution_count) == ("", [], None)
    for output in [{}, {"output_type": "stream"}, {"output_type": "new", "data": {}}]:
        with pytest.raises(ValueError, match="16_mine.ipynb is not a readable"):
            read(outputs=[output])


def test_a_reader_among_the_chapters_runs_those_and_no_new_copy(tmp_path):
    (folder := tmp_path / "notebooks").mkdir()
    (folder / f"{pairs.names()[0]}.py").touch()
    for place in (tmp_path, folder, folder / "lectures"):
        assert pairs.root_of(place) == tmp_path
    assert pairs.root_of(folder / "fresh") == folder / "fresh"
    with pytest.raises(ValueError, match="mine holds chapters"):
        pairs.root_of(folder.rename(tmp_path / "mine"))
