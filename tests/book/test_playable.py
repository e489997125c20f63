"""The moving figures, alone on a page."""

import io

import numpy as np
from browser import needs_browser
from PIL import Image
from playwright.sync_api import expect

from r2moead.paper import Toy
from r2moead.plots.playable import as_html

pytestmark = needs_browser
EIGHT = [[1, 11], [2, 9], [3, 8], [5, 7], [7, 8], [7, 4], [9, 3], [11, 2]]


def put(page, **play):
    page.set_content(as_html(play, b"", "", 1))


def put_scene(page, toy):
    numbers = {"F": toy.F.tolist(), "V": toy.V.tolist(), "ideal": toy.ideal.tolist()}
    put(page, figure="selection", theta=toy.theta, names=list(toy.names), **numbers)


def test_each_verdict_that_a_flip_changed_is_in_sight_with_what_it_was(page):
    choices = [["θ", [5, 10]], ["score", ["mean", "median"]]]
    verdicts = ["2002", "2002", "2122", "2102"]
    put(page, figure="readings", choices=choices, claims=[*"ABCD"], verdicts=verdicts, foremost=1)
    in_sight = page.locator("tr").filter(visible=True)
    expect(in_sight).to_have_text(["holds A"], use_inner_text=True)
    page.get_by_label("θ").select_option("10")
    wanted = ["holds A", "in part was: fails B", "holds was: fails C"]
    expect(in_sight).to_have_text(wanted, use_inner_text=True)
    page.get_by_label("score").select_option("median")  # which takes C back to its default
    wanted = ["holds A", "in part by default: fails B", "fails was: holds C"]
    expect(in_sight).to_have_text(wanted, use_inner_text=True)
    expect(page.locator(".verdict")).to_contain_text("2 of 4. Verdicts that this flip changed: 1.")


def test_scenes_of_three_to_eight_parents_are_decided_as_the_package_does(page):
    for count in range(3, 9):
        toy = Toy.of(EIGHT[:count], child=[0.2, 10], ideal=[1, 1])
        put_scene(page, toy)
        decision = toy.decide()
        expect(page.locator(".verdict")).to_contain_text(f"Case {decision.case}")
        expect(page.locator(".verdict")).to_contain_text(f"Removed: {toy.names[decision.removed]}")


def test_a_scene_fits_a_phone_and_keeps_its_look_in_high_contrast(page):
    def look():
        return np.array(Image.open(io.BytesIO(page.locator(".figure > svg").screenshot())))[2:-2]

    page.set_viewport_size({"width": 360, "height": 700})
    put_scene(page, Toy.of(EIGHT, child=[0, 10], ideal=[1, 1]))
    size = "text => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a"
    assert page.locator(".handle text").first.evaluate(size) >= 12
    assert page.locator(".figure > div").evaluate("side => side.scrollWidth <= side.clientWidth")
    light = look()
    page.emulate_media(color_scheme="dark", forced_colors="active")
    assert np.array_equal(look(), light)
    expect(page.locator("td").first).to_have_css("color", "rgb(34, 34, 34)")
