"""The checks of the text and of the pictures can fail, and an edit loses no figure."""

import copy
import re
import shutil

import nbformat
import numpy as np
import pictures
import pytest
from matplotlib.figure import Figure
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from quotes import misquoted
from reruns import unrepeatable
from store_notebooks import refresh

from r2moead.book import pairs
from r2moead.book.checks import NO_LONGER
from r2moead.plots import playable, save

NOTEBOOKS = {name: pairs.read(pairs.SOURCE / f"{name}.ipynb") for name in pairs.names()}
FIGURES = pairs.SOURCE.parent / "figures"


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_each_check_holds_and_quotes_one_sentence_of_the_text(name):
    assert pairs.failed_checks(NOTEBOOKS[name]) == [] and misquoted(NOTEBOOKS[name]) == []
    code = [cell.source for cell in NOTEBOOKS[name].cells if cell.cell_type == "code"]
    assert not re.search(r"^\s*assert\b", "\n".join(code), re.MULTILINE)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_each_cell_can_be_run_again(name):
    assert unrepeatable(NOTEBOOKS[name]) == []


@pytest.mark.parametrize(
    "cells",
    [
        "x = 1 | out = x | x = 2",
        "x = 1 | out = x | for x in (3, 4): pass",
        "x = 1 | x += 1; out = x",
        "x = [1] | out = x[0] | x[0] = 2",
        "x = [1] | x.append(1); out = len(x)",
        "x = 1 | def f(): return x | def g(): return f() | out = g() | x = 2",
        "x = [] | def f(): x.append(1) | f(); out = len(x)",
        "x = 1 | out = sum(x for _ in 'ab') | x = 2",
        "from math import pi | out = pi | pi = 3",
        "rng = np.random.default_rng(1) | def f(): return rng.random() | out = f()",
        "def f(): return rng.random() | rng = np.random.default_rng(1); out = f()",
        "x = 1; out = x | x = 2; out = x",
        "x = 1 | out = x | y = [x for x in (3, 4)] | def f(x): x.append(1)",
        "x = [2, 1]; x.sort() | out = x[0]",
        "x = [1] | out = len(x) | x.clear()",
    ],
)
def test_a_cell_is_flagged_just_if_running_it_again_gives_another_result(cells):
    def outputs(source):
        names.pop("out", None)
        exec(source, names)
        return names.get("out")

    names, sources = {"np": np}, cells.split(" | ")
    first = [outputs(source) for source in sources]
    again = [outputs(source) for source in reversed(sources)][::-1]
    notebook = new_notebook(cells=[new_code_cell(source) for source in sources])
    assert bool(unrepeatable(notebook)) == (first != again)


def test_the_stored_notebooks_hold_todays_moving_figures():
    outputs = [o for book in NOTEBOOKS.values() for c in book.cells for o in c.get("outputs", [])]
    pages = [output.get("data", {}).get("text/html", "") for output in outputs]
    assert {playable.script() in page for page in pages if "<r2moead-figure" in page} == {True}


PROSE = r"""Li et al. use $\theta = 5$, which gives **12.5
here**. d gets better. See [the rule](04.ipynb) for 1,024 runs

- one `item`
- another"""


@pytest.mark.parametrize(
    ("quote", "is_right"),
    [
        ('"Li et al. use θ = 5, which gives 12.5 here."', True),
        ('"use … 12.5"', True),
        ('"see the rule for 1,024 runs"', True),
        ('"one item"', True),
        ('"gives 12"', False),
        ('"024 runs"', False),
        ('"gets bet"', False),
        ('"12.5 … use"', False),
        ('"here … d gets better"', False),
        ('"runs … one item"', False),
        ('"one item … another"', False),
        ('sentence="d improves"', False),
        ('f"d gets {how}"', False),
    ],
)
def test_a_quote_is_whole_words_of_one_sentence_in_their_order(quote, is_right):
    cells = [new_markdown_cell(PROSE), new_code_cell(f"expect(True, {quote})")]
    assert len(misquoted(new_notebook(cells=cells))) == (not is_right)


def test_a_misquote_stops_a_build(tmp_path):
    script = tmp_path / "20_mine.py"
    script.write_text('# %% [markdown]\n# Two is more.\n\n# %%\nexpect(2 > 1, "two is larger")')
    with pytest.raises(ValueError, match="two is larger"):
        refresh(script)


def test_a_failed_check_stops_a_build_and_reproduce_lists_it(tmp_path, monkeypatch, capsys):
    (tmp_path / "notebooks").mkdir()
    script = tmp_path / "notebooks/20_mine.py"
    code = 'from r2moead.book import expect\n\nexpect(1 > 2, "one is more")'
    script.write_text(f"# %% [markdown]\n# One is more.\n\n# %%\n{code}")
    (tmp_path / "notebooks/Untitled.ipynb").write_text(nbformat.writes(nbformat.v4.new_notebook()))
    with pytest.raises(ValueError, match="No longer true"):
        refresh(script)
    assert not script.with_suffix(".ipynb").exists()
    monkeypatch.setattr(pairs, "lay_out", lambda _: None)
    pairs.reproduce(tmp_path)
    said = capsys.readouterr().out
    assert f'{NO_LONGER}"one is more"' in said and "Untitled.ipynb is not run" in said


@pytest.mark.parametrize("edited", [".py", ".ipynb"])
def test_reproduce_takes_the_edited_side_whatever_the_times_say(tmp_path, capsys, edited):
    stem, other = "01_many_objectives", {".py": ".ipynb", ".ipynb": ".py"}[edited]
    text = (pairs.SOURCE / f"{stem}{edited}").read_text(encoding="utf-8")
    (tmp_path / f"{stem}{edited}").write_text(text.replace("[3, 13]", "[4, 13]"), encoding="utf-8")
    shutil.copy(pairs.SOURCE / f"{stem}{other}", tmp_path)  # so the unedited side is the newer
    assert pairs._to_run(tmp_path) == [tmp_path / f"{stem}{edited}"]
    assert f"{stem}{other} is not run" in capsys.readouterr().out


def line(height):
    figure = Figure()
    figure.subplots().plot([0, 1, 2], [0, height, 2])
    return figure


def test_any_two_swapped_pictures_are_found():
    cells = [cell for notebook in NOTEBOOKS.values() for cell in notebook.cells]
    shown = [
        (c, o) for c in cells for o in c.get("outputs", []) if "image/png" in o.get("data", {})
    ]
    assert pictures.LIVE - {c.metadata.get("name") for c, _ in shown} == {
        "figure_9",
        "selection_steps",
    }
    for (cell, output), (_, other) in zip(shown, shown[1:] + shown[:1], strict=True):
        assert pictures.faults_of_outputs(cell, [output]) == []
        swapped = copy.deepcopy(cell)
        for stored in swapped.outputs:
            if "image/png" in stored.get("data", {}):
                stored.data["image/png"] = other.data["image/png"]
        assert "the picture" in pictures.faults_of_outputs(swapped, [output])


def test_stale_data_to_play_with_is_found_but_not_its_last_digit():
    [cell] = [c for c in NOTEBOOKS["04_selection_cases"].cells if "explorer" in c.metadata.values()]
    for theta, faults in [(5 + 1e-13, 0), (5.25, 1)]:
        fresh = copy.deepcopy(cell.outputs)
        fresh[0].metadata["r2moead"]["play"]["theta"] = theta
        assert len(pictures.faults_of_outputs(cell, fresh)) == faults


@pytest.mark.parametrize("suffix", [".png", ".pdf"])
def test_a_stale_file_is_found_but_not_a_last_digit(tmp_path, monkeypatch, suffix):
    monkeypatch.setenv("R2MOEAD_FIGURES", str(tmp_path))
    for name, height in [("a", 1.1), ("b", 1.1 + 1e-12), ("c", 1.12)]:
        save(line(height), name)
    a, b, c = (tmp_path / f"{name}{suffix}" for name in "abc")
    assert pictures.same_file(a, b) and not pictures.same_file(a, c)
    assert not pictures.same_file(FIGURES / f"figure_3{suffix}", FIGURES / f"figure_4{suffix}")
