"""What a reader does: change a value in sight, run all, and look."""

import base64
import contextlib
import io
import re

import matplotlib.pyplot as plt
import numpy as np
import pytest
from pictures import opened, same_pixels

import r2moead
from r2moead import plots
from r2moead.book import pairs
from r2moead.book.checks import NO_LONGER, UNKNOWN
from r2moead.paper import PAPER_ALGORITHMS, TOYS, survivors
from r2moead.plots import captions, explorer, folder

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning", "ignore::UserWarning")
NOTEBOOKS = {name[:2]: pairs.read(pairs.SOURCE / f"{name}.ipynb") for name in pairs.names()}
FIGURE_9 = 'name = "wfg1"'
# The chapter, its exercise (or None), the cell whose picture must change, and old and new text.
EDITS = [
    ("00", 1, "first-run", "generations = 250", "generations = 10"),
    ("00", 2, "first-run", 'algorithm = "r2-moead"', 'algorithm = "moeadd"'),
    ("00", None, "first-run", 'name = "dtlz2"', 'name = "wfg4"'),
    ("00", None, "first-run", "n_obj = 3", "n_obj = 5"),
    ("00", None, "first-run", "n_obj = 3", "n_obj = 2"),
    ("01", 1, "non-dominated", "population = 100", "population = 400"),
    ("02", 2, "contributions", "[9, 0]])", "[9, 0], [3, 6]])"),
    ("02", None, "one-walk", "[0, 8], [3, 6]", "[0, 8], [3, 5]"),
    ("02", None, "five-walks", "[7, 7]", "[4, 4]"),
    ("02", None, "hypervolume", "[7, 7]", "[17, -2]"),
    ("02", 1, "one-walk", "u = np.array([0.6, 0.8])", "u = np.array([0.8, 0.6])"),
    ("03", None, "penalty", "theta = 5 ", "theta = 2 "),
    ("03", None, "penalty", "d1 + theta * d2", "d1 + theta * d2**2"),
    ("03", None, "figure-2", "child = [9, 7]", "child = [6, 5]"),
    ("03", 3, "subspaces", "ideal = [3, 2]", "ideal = [3, -20]"),
    ("04", 1, "figure-1b", "[6, 2]], child=[10, 0]", "[6, 2]], child=[10, 1]"),
    ("04", None, "figure-1a", "[6, 2], [7, 4]]", "[6, 2], [7, 1]]"),
    ("04", None, "answer-3a", "return 1, L[0]", "return 1, worst([0, 1], crowding, values)"),
    ("04", None, "explorer", "return 5, worst(everyone,", "return 5, worst([0, 1],"),
    ("05", 1, "figure-9", FIGURE_9, 'name = "dtlz2"'),
    ("05", 2, "figure-9", "n_obj = 3\npop_size = None", "n_obj = 2\npop_size = 3"),
    ("05", None, "figure-9", FIGURE_9, 'name = "dtlz1"'),
    ("05", None, "plain-run", "theta=5", "theta=0"),
    ("06", 1, "figure-6", "child = [4, 2]", "child = [6, 2]"),
    ("06", 2, "figure-5", "theta = 5", "theta = 0"),
    ("06", None, "figure-6", "everyone if i != goes", "range(N + 2) if i != goes"),
    ("07", 1, "three-sets", "strays = []", "strays = [[2, 2]]"),
    ("08", 1, "critical-difference", 'measure = "delta_2"', 'measure = "gd"'),
    ("09", 1, "verdicts", "only = {}", 'only = {"MOMBI-II": "PlatEMO"}'),
    ("10", 1, "live-ablation", 'original = "r2-moead"', 'original = "r2-moead-plus"'),
    ("11", 1, "beam-front", 'algorithm = "r2-free-plus"', 'algorithm = "r2-moead"'),
    ("11", 2, "beam-front", "price = 1 ", "price = 1024 "),
    ("12", 2, "own-rays", "units = [1, 1]", "units = [2, 1]"),
    ("13", 1, "greedy-run", "return np.linalg.norm(Y, axis=1).argmax()", "return len(F) - 1"),
]


def is_folded(cell):
    return cell.metadata.get("jupyter", {}).get("source_hidden")


@pytest.fixture
def run(monkeypatch):
    """Runs an edited chapter in this process. Only the watched cell's picture is rendered."""
    shown = []
    monkeypatch.setattr(captions, "display", lambda data, **_: shown.append(data))
    monkeypatch.setattr(folder, "write_figure", lambda *_: None)
    monkeypatch.setattr(plots, "write_animation", lambda *_: None)

    def run_edited(chapter, watched=None, old="", new="", until=None):
        cells = [cell for cell in NOTEBOOKS[chapter].cells if cell.cell_type == "code"]
        edited = next(cell for cell in cells if old in cell.source)
        assert not is_folded(edited) or not old
        names = {"__name__": "__main__"}
        with contextlib.redirect_stdout(io.StringIO()) as printed, plt.rc_context():
            for cell in cells:
                is_watched = watched and cell.metadata.get("name") == watched
                monkeypatch.setenv(captions.UNWATCHED, "" if is_watched else "1")
                source = cell.source.replace(old, new, 1) if cell is edited else cell.source
                exec(source, names)
                if is_watched and watched == "explorer":
                    eval(source.splitlines()[-1], names)._ipython_display_()
                if until and until in source:
                    break
        return names, printed.getvalue(), shown

    with np.printoptions():
        yield run_edited


@pytest.mark.parametrize(("chapter", "exercise", "watched", "old", "new"), EDITS)
def test_an_edit_runs_to_the_end_and_changes_its_picture(run, chapter, exercise, watched, old, new):
    _, _, shown = run(chapter, watched, old, new)
    [cell] = [cell for cell in NOTEBOOKS[chapter].cells if cell.metadata.get("name") == watched]
    [stored] = [o.data["image/png"] for o in cell.outputs if "image/png" in o.get("data", {})]
    assert not same_pixels(opened(stored), opened(base64.b64encode(shown[0]["image/png"])))


def test_every_exercise_that_asks_to_predict_and_run_is_among_the_edits():
    asked = set()
    for chapter, notebook in NOTEBOOKS.items():
        prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
        for number, words in re.findall(r"^(\d)\. (.*(?:\n   .*)*)", prose, re.MULTILINE):
            if "Predict, then run" in " ".join(words.split()):
                asked.add((chapter, int(number)))
    assert len(asked) > 15 and asked <= {edit[:2] for edit in EDITS}


def test_a_failed_check_is_one_line_and_the_notebook_goes_on(run):
    names, printed, _ = run("00", old="generations = 250", new="generations = 10")
    [line] = [line for line in printed.splitlines() if line.startswith(NO_LONGER)]
    assert "settles on the sphere" in line and "solution" in names


@pytest.mark.parametrize(
    ("chapter", "old", "new", "flagged", "said"),
    [
        ("01", "[3, 13]", "[3, 9]", ["Between a and b"], "a dominates b"),
        ("01", "[9, 12]", "[6, 12]", ["both cheaper and lighter"], "b dominates c"),
        ("02", "(10, 10)", "(8, 8)", [], "hypervolume = 16\n"),  # 2 × 2 + 3 × 4
        ("02", "[9, 0]])", "[9, 0], [2.9, 7.9]])", [], "exact R2 = 8.0807"),
        ("02", ", [7, 7], [9, 0]]", "]", ["not fall", "touch both", "error falls"], "is infinite"),
        ("07", "n_obj=3, l=2", "n_obj=2, l=2", ["(3, 1, 1)", "nothing on the line"], ""),
        ("07", "n_obj=8", "n_obj=10", ["eight objectives"], ""),
        ("07", '["dtlz2", "dtlz3"', '["zdt1"', [], f'{UNKNOWN}"zdt1". Choose from "dtlz1"'),
    ],
)
def test_an_edit_flags_just_the_sentences_that_it_makes_false(
    run, chapter, old, new, flagged, said
):
    _, printed, _ = run(chapter, old=old, new=new)
    lines = [line for line in printed.splitlines() if line.startswith(NO_LONGER)]
    assert all(words in line for words, line in zip(flagged, lines, strict=True))
    assert said in printed


def test_a_population_that_no_lattice_has_gives_way_to_the_nearest(run):
    names, printed, _ = run("05", old="pop_size = None", new="pop_size = 12", until="suspect")
    assert f"{UNKNOWN}12. Choose from 3, 6, 10, 15." in printed and len(names["V"]) == 10


@pytest.mark.parametrize("case", range(1, 6))
def test_a_rule_of_the_readers_stops_the_moving_figure_from_showing_the_papers(
    case, monkeypatch, capsys
):
    def rule(F, V, z):
        papers = r2moead.select(F, V, z)
        return papers.case, (papers.removed + (papers.case == case)) % len(F)

    plays = []
    monkeypatch.setattr(explorer, "panels", lambda *_, **__: None)
    monkeypatch.setattr(explorer, "show", lambda *_, play, **__: plays.append(play))
    plots.Explorer(TOYS["2a"], rule)._ipython_display_()
    said = capsys.readouterr().out
    assert plays == [None] and "stands still" in said and f"Case {case}" in said


def test_flipping_the_line_of_the_crossover_lowers_the_count(run):
    names, _, _ = run(
        "05", old="rng.random(n) < 0.5  #", new="rng.random(n) < 1  #", until="suspect"
    )
    headline = r2moead.load_results().query("algorithm == 'r2-moead' and problem == 'wfg1'")
    assert np.sum(names["cases"] == 3) < headline.query("n_obj == 3")["case_3"].min()


@pytest.mark.parametrize("count", [3, 8])
@pytest.mark.parametrize(
    ("chapter", "name", "toy"),
    [("03", "2a", "toy"), ("04", "1b", "toy_1b"), ("06", "rivals", "toy")],
)
def test_a_toy_takes_three_to_eight_parents(run, chapter, name, toy, count):
    parents = [[1 + i, 10 - i] for i in range(count)]
    five = TOYS[name].F[:-1].astype(int).tolist()
    names, printed, _ = run(chapter, old=str(five), new=str(parents))
    assert len(names[toy].V) == count and NO_LONGER in printed and "solution" in names


def test_chapter_4s_toys_are_the_packages(run):
    names, printed, _ = run("04")
    assert NO_LONGER not in printed
    for name in TOYS.keys() - {"2b", "rivals"}:
        assert np.array_equal(names[f"toy_{name}"].F, TOYS[name].F)


@pytest.mark.parametrize("child", ["[4, 2]", "[6, 2]"])
def test_chapter_6s_rivals_keep_what_the_compiled_ones_keep(run, child):
    names, _, _ = run("06", old="child = [4, 2]", new=f"child = {child}")
    for algorithm in PAPER_ALGORITHMS:
        kept = sorted(names["by_" + algorithm.removesuffix("-pbi").replace("-", "_")])
        assert kept == survivors(algorithm, names["F"], names["V"]), algorithm


@pytest.mark.parametrize("chapter", ["02", "04", "06"])
def test_the_chapters_on_toys_compile_nothing(chapter, tmp_path):
    [script] = pairs.SOURCE.glob(f"{chapter}_*.py")
    pairs.execute(script, NUMBA_CACHE_DIR=str(tmp_path / "cache"), R2MOEAD_UNWATCHED="1")
    assert not list(tmp_path.rglob("*.nbc"))
