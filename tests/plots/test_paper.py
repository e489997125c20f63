"""`r2moead.figure`: whole at any width, in the user's style, and the same as the chapters'."""

import io
import itertools
import re

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pictures
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.rcsetup import cycler
from matplotlib.transforms import Bbox
from pypdf import PdfReader

import r2moead
from r2moead.book import pairs
from r2moead.plots import folder, fronts, paper
from r2moead.plots.style import laid_out_once

THEIRS = {
    "font.family": "serif",
    "font.serif": ["STIXGeneral"],
    "axes.prop_cycle": cycler(color=["#ff00ff", "#00ffff"]),
}
CARELESS = {"font.size": 30, "xtick.labelsize": 3, "savefig.bbox": "tight"}
LAYOUTS = ["1", "2", "6", "7", "8", "9", "s4"]  # the other figures repeat these


def words_drawn(figure, monkeypatch):
    """Each line of text that reaches the canvas: its words, its size, and its box in pixels."""
    lines = []

    def note(renderer, _, x, y, words, font, angle, ismath=False, mtext=None):
        width, height, descent = renderer.get_text_width_height_descent(words, font, ismath)
        box = [[x, y + descent - height], [x + width, y + descent]]
        if angle:
            box = [[x + descent - height, y - width], [x + descent, y]]
        lines.append((words, font.get_size_in_points(), Bbox(box)))

    monkeypatch.setattr(RendererAgg, "draw_text", note)
    FigureCanvasAgg(figure).draw()
    return lines


@pytest.mark.parametrize(("width", "style"), [(3.3, CARELESS), (6.5, {"font.size": 10})])
@pytest.mark.parametrize("name", LAYOUTS)
def test_all_words_are_legible_whole_and_apart(name, width, style, monkeypatch):
    figure = r2moead.figure(name, width=width, style=[{"font.family": "serif"}, style])
    lines = words_drawn(figure, monkeypatch)
    page = figure.bbox.padded(1)
    assert len(lines) > 20 and figure.get_figheight() <= 8.5
    assert [words for words, size, _ in lines if size < 7] == []
    assert [words for words, _, box in lines if page.count_contains(box.corners()) < 4] == []
    pairs_of_lines = itertools.combinations(lines, 2)
    assert [(a[0], b[0]) for a, b in pairs_of_lines if a[2].padded(-1).overlaps(b[2])] == []
    assert re.search(r"m = \d", " ".join(words for words, _, _ in lines))


@pytest.mark.parametrize("name", ["3", "7", "8", "9"])
def test_it_is_saved_in_its_own_style_whatever_is_set_by_then(name):
    before = dict(mpl.rcParams), plt.get_fignums()
    figure = r2moead.figure(name, width=3.3, style=["dark_background", THEIRS])
    assert (dict(mpl.rcParams), plt.get_fignums()) == before
    pdf = io.BytesIO()
    with mpl.rc_context(CARELESS | {"savefig.facecolor": "green", "pdf.fonttype": 3}):
        figure.savefig(pdf, format="pdf")
    [page] = PdfReader(pdf).pages
    assert page.mediabox.width == pytest.approx(3.3 * 72) and not page.images
    fonts = [font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
    assert fonts and all("STIXGeneral" in font for font in fonts)
    steps = page.get_contents().get_data().decode("latin-1")
    colours = np.array(re.findall(r"([\d.]+)\s([\d.]+)\s([\d.]+)\s(?:rg|RG)\b", steps), float)
    red, green, blue = colours.T
    is_magenta, is_cyan = (red == blue) & (green < red), (green == blue) & (red < green)
    assert is_magenta.any() and is_cyan.any() and (is_magenta | is_cyan).all()
    assert not re.search(r"\s0\sg\s+BT", steps)  # black letters


@pytest.mark.parametrize("name", [*"123456789", "s1"])
def test_a_chapter_saves_what_figure_draws(name, tmp_path):
    """nbval holds figures/ equal to the chapters, whose scenes a reader can see and edit."""
    fresh = tmp_path / f"figure_{name}.pdf"
    with laid_out_once(figure := r2moead.figure(name)):  # as the chapters save theirs
        figure.savefig(fresh)
    stored = pairs.SOURCE.parent / "figures" / fresh.name
    assert pictures.same_file(fresh, stored) and stored.stat().st_size < 300_000


def test_each_figure_has_a_caption_and_the_supplement_its_algorithm(monkeypatch):
    monkeypatch.setattr(paper, "median_fronts", lambda runs, title, width: title)
    for name in paper.NAMES:
        caption = folder.CONTENTS["files"][f"figure_{name}"]["caption"]
        if name.startswith("s"):
            assert f"of {paper._draw(name, 8).split(',')[0]} on each" in caption


def test_the_grey_band_runs_from_the_lowest_line_to_the_highest():
    ax = mpl.figure.Figure().subplots()
    fronts.draw_front(ax, np.ones((1, 3)), np.array([[1.0, 0, 0], [0, 2, 0], [0, 0, 4]]), "dbea")
    outline = ax.collections[0].get_paths()[0].vertices
    for place, heights in {1: {0, 1}, 1.25: {0, 0.75}, 1.5: {0, 1}, 2.5: {0, 2}}.items():
        assert set(outline[outline[:, 0] == place, 1]) == heights


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("10", {}, "choose from 1, 2, .* s5"),
        (None, {}, "choose from 1, 2"),
        (1, {"width": 3.2}, "width, in inches, must be .* 3.3"),
        ("S1", {"width": "3.5"}, "width"),
        ("1", {"width": float("nan")}, "width"),
        ("1", {"style": "greyscale"}, "one of .* grayscale"),
        ("1", {"style": {"font.famliy": "serif"}}, "font.famliy"),
        ("1", {"style": {"font.size": "big"}}, "font.size"),
        ("1", {"style": 3}, "unknown style 3"),
        ("1", {"style": {"font.family": "No Such Font"}}, "no font No Such Font"),
    ],
)
def test_an_error_says_what_will_do(name, options, message):
    before = dict(mpl.rcParams)
    with pytest.raises(ValueError, match=message):
        r2moead.figure(name, **options)
    assert dict(mpl.rcParams) == before
