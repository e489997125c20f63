"""One look for our figures, whatever the user's settings are."""

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

from r2moead import plots, report
from r2moead.algorithms import ALGORITHMS
from r2moead.plots.style import inches_of, styled, wrapped

THEIRS = {"text.usetex": True, "xtick.labelsize": 3, "savefig.bbox": "tight", "font.size": 20}
RUNS = pd.DataFrame(
    {"algorithm": [*"aabb"], "problem": "p", "n_obj": 2, "seed": range(4), "delta_2": range(4)}
)


def in_a_report(folder):
    report(RUNS, folder)
    return (folder / "ranks.png").read_bytes()


def on_its_own(folder):
    figure = plots.bars({"a": 1, "b": 2}, "runs")
    plots.save(figure, folder.name)
    plt.close(figure)
    return (folder.parent / f"{folder.name}.png").read_bytes()


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("draw", [in_a_report, on_its_own])
def test_the_users_settings_change_nothing_and_stay(draw, tmp_path, monkeypatch):
    monkeypatch.setenv("R2MOEAD_FIGURES", str(tmp_path))
    usual = draw(tmp_path / "usual")
    with plt.style.context(["dark_background", THEIRS]):
        before = dict(mpl.rcParams)
        assert draw(tmp_path / "theirs") == usual
        assert dict(mpl.rcParams) == before


def test_use_style_undoes_a_dark_style():
    with plt.style.context("dark_background"), np.printoptions():
        plots.use_style()
        assert mpl.rcParams["text.color"] == "black" and mpl.rcParams["font.size"] == 9.5


def test_the_outermost_style_holds_and_jupyter_stays_interactive():
    with mpl.rc_context({"interactive": False}):
        with styled({"font.size": 20}), styled():
            assert mpl.rcParams["font.size"] == 20
            mpl.interactive(True)
        assert mpl.is_interactive()


def test_each_algorithm_has_a_look_of_its_own():
    names = [*ALGORITHMS, *(f"rule {i}" for i in range(28))]
    looks = [plots.look(name, names) for name in names]
    assert len(set(looks)) == len(names)
    assert looks == [plots.look(name, names[::-1]) for name in names]


def test_names_break_between_words():
    room = inches_of("12 letters..")
    assert wrapped("scaled_angle_rule of mine", room) == "scaled_\nangle_rule\nof mine"
    assert wrapped("AVeryLongNameOfTwentyFive", room) == "AVeryLongNameOfTwentyFive"
    assert wrapped("x" * 30, room) == "x" * 28 + "\nxx"
