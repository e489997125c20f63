"""All that decides a scene for a reader follows the book's rule for ties, as exact numbers do."""

import ast
import json
from fractions import Fraction
from functools import cache
from itertools import product

import exact
import matplotlib.pyplot as plt
import numpy as np
import pytest
from browser import needs_browser
from matplotlib.text import Text
from playwright.sync_api import expect

from r2moead import paper, select
from r2moead.book import pairs
from r2moead.paper import Toy
from r2moead.plots import panels
from r2moead.plots.playable import as_html

SCENES = [
    ([[3, 9], [5, 8], [7, 6], [9, 4], [10, 2]], [3, 2]),
    ([[1, 9], [3, 6], [7, 2], [10, 1]], [1, 1]),
    ([[1, 11], [3, 7], [6, 6], [7, 5], [11, 2]], [1, 2]),
]
# Steps of the child in a unit; then the scale, the offset and θ.
VARIANTS = [
    (2, "1", "0", 5),
    (0.5, "0.1", "0", 0),
    (0.5, "1e-12", "0", 1),
    (0.5, "7e9", "0", 50),
    (0.5, "0.1", "-1000000.3", 5),
]


@cache
def toys_and_answers():
    found = []
    for (parents, ideal), (steps, scale, offset, theta) in product(SCENES, VARIANTS):
        places = np.arange(12 * steps + 1) / steps
        for child in product(places, repeat=2):
            points = np.array(exact.fractions([*parents, child, ideal]))
            *F, z = points * Fraction(scale) + Fraction(offset)
            toy = Toy.of(np.array(F[:-1], float), F[-1].astype(float), z.astype(float), theta=theta)
            found.append((toy, exact.decide(F, exact.fan(len(parents)), z, theta)))
    return found


def defined_in(chapter, *functions):
    """A chapter's own functions, without its pictures."""
    [script] = pairs.SOURCE.glob(f"{chapter}_*.py")
    names = {"np": np} | {
        name: getattr(paper, name) for name in ("mend_ties", "pbi", "tchebycheff")
    }
    for node in ast.parse(script.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.FunctionDef) and node.name in functions:
            exec(ast.unparse(node), names)
    return names


def test_the_toys_and_both_selects_decide_as_exact_arithmetic_does():
    chapter_4, subspaces = defined_in("04", "worst", "select"), defined_in("03", "subspaces")
    for toy, (case, removed, home, L, zeros) in toys_and_answers():
        d = toy.decide()  # which is `r2moead.select`
        assert (d.case, d.removed, list(d.subspaces), list(d.lowest)) == (case, removed, home, L)
        assert np.flatnonzero(d.contributions == 0).tolist() == zeros
        chapter_4["theta"] = toy.theta
        assert chapter_4["select"](toy.F, toy.V, toy.ideal) == (case, removed)
        U = toy.V / np.linalg.norm(toy.V, axis=1, keepdims=True)
        assert subspaces["subspaces"](toy.F, U, d.ideal).tolist() == home
    assert {answer[0] for _, answer in toys_and_answers()} == {1, 2, 3, 4, 5}


@pytest.mark.parametrize(("scale", "offset"), [("1", "0"), ("0.1", "0.3")])
def test_chapter_6s_rivals_decide_as_exact_arithmetic_does(scale, offset):
    rivals = defined_in("06", "mombi2", "moead", "nadir", "dbea")
    V = paper.FIVE_VECTORS
    for child in product(range(11), repeat=2):
        points = np.array(exact.fractions([[0, 9], [3, 7], [6, 6], [7, 3], [9, 0], child]))
        exactly = points * Fraction(scale) + Fraction(offset)
        F = exactly.astype(float)
        kept = [rivals["mombi2"](F, V), rivals["moead"](F, V, 5), rivals["dbea"](F, V)]
        assert [rows for rows, _ in kept] == exact.rivals(points, exact.fan(5), 5)


@needs_browser
def test_the_moving_figures_decide_as_exact_arithmetic_does(page):
    parents, _ = SCENES[2]
    Y = (np.array([*parents, [9, 0]]) - [1, 0]).tolist()
    play = {
        "figure": "contributions",
        "Y": Y,
        "V": paper.FIVE_VECTORS.tolist(),
        "names": [*"abcdeq"],
    }
    page.set_content(as_html(play, b"", "", 1))
    expect(page.locator(".verdict")).to_contain_text("Zero, but not in L: c.")
    expect(page.locator(".figure")).to_contain_text("always follows the book's R2")
    toys, answers = zip(*toys_and_answers(), strict=True)
    scenes = json.dumps([(toy.F.tolist(), toy.V.tolist(), [*toy.ideal], toy.theta) for toy in toys])
    decide = "scene => customElements.get('r2moead-figure').select(...scene)"
    theirs = json.loads(page.evaluate(f"JSON.stringify({scenes}.map({decide}))"))
    for d, answer in zip(theirs, answers, strict=True):
        assert (d["number"], d["removed"], d["subspaces"], d["lowest"]) == answer[:4]


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_a_small_real_difference_is_no_tie(scale):
    """Not even beside a huge value. With a gap of 0, the child would go."""
    F = scale * np.array([[0, 1e15], [4, 1], [5, 0], [4 - 1e-12, 1], [4 - 2e-12, 1]])
    V = [[0, 1], [1, 1], [4, 1.1], [1, 0]]
    assert select(F, V, [0, 0], theta=0).removed == 1


def test_a_still_says_why_a_zero_is_not_in_l():
    parents, ideal = SCENES[2]
    for reveal, child in product([True, False], [[9, 0], [9.5, 0.5]]):
        toy = Toy.of(parents, child, ideal)
        figure = panels({"": toy}, reveal)
        words = " ".join(text.get_text() for text in figure.findobj(Text))
        assert ("Zero, but not in L: c." in words) == (child == [9, 0])
        plt.close(figure)
