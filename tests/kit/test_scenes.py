"""A lecturer's own scene, on its way to a slide, a handout and a worksheet."""

import re
import textwrap
from pathlib import Path

import nbformat
import numpy as np
import plain
import pypdfium2
import pytest

from r2moead.book import pairs
from r2moead.kit import sheets
from r2moead.kit.edition import Edition
from r2moead.kit.exhibits import exhibits
from r2moead.kit.handouts import write_handouts
from r2moead.kit.scenes import FILE, read_scenes
from r2moead.kit.slides import handout_as_pdf
from r2moead.paper import TOYS, Toy
from r2moead.vectors import unit

DOCS = (Path(__file__).parents[2] / "docs/handouts.md").read_text("utf-8")
GOOD = "[mine]\nparents = [[1, 9], [9, 1]]\nchild = [5, 5]\nideal = [0, 0]\n"


def pages(pdf):
    texts = [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(pdf)]
    return [" ".join(text.split()) for text in texts]


def edition_with(folder, scenes):
    (folder / "lectures").mkdir(exist_ok=True)
    (folder / FILE).write_text(scenes)
    return Edition(folder)


def test_the_recipe_in_the_docs(tmp_path, recwarn):
    recipe = re.findall(r"```\w+\n(.*?) *```", DOCS.split("## A scene of")[1], re.DOTALL)
    scene, slides = map(textwrap.dedent, recipe[:2])
    edition_with(tmp_path, scene)
    (tmp_path / "course.toml").write_text('lectures = [2]\npaper = "letter"')  # the shorter page
    nbformat.write(nbformat.v4.new_notebook(), tmp_path / "04_mine.ipynb")
    (tmp_path / "lectures/2.md").write_text(f"---\ntitle: T\nchapters: [4]\n---\n{slides}")
    (tmp_path / "handouts").mkdir()
    (tmp_path / "handouts/2.md").write_text("{{exhibit.scene-seven}}")
    write_handouts(out := tmp_path / "kit", tmp_path, n_worksheets=1, seed=1, lecture=2)
    assert not [each.message for each in recwarn if each.category is UserWarning]
    assert "(11, 4)" in pages(out / "teacher/slides/lecture_2.pdf")[1]
    _, sheet = pages(out / "student/worksheets/lecture_2.pdf")
    _, key = pages(out / "teacher/worksheet_answers/lecture_2.pdf")
    toy = read_scenes(Edition(tmp_path))["seven"].toy
    case, removed = plain.algorithm_2(toy.F, unit(toy.V), toy.ideal)
    assert "(11, 4)" in sheet and f"Case {case}:" not in sheet
    assert f"Case {case}:" in key and f"Removed: {toy.names[removed]}." in key


def test_the_docs_list_each_exhibit():
    listed = set(re.findall(r"`([\w-]+)`", DOCS.split("| Exhibits on")[1].split("\n\n")[0]))
    scenes = read_scenes(Edition(pairs.SOURCE))
    names = {name.removeprefix("exhibit.") for name in exhibits(scenes, {})}
    kinds = {re.sub(r"^(scene|decided|facts)-.*", r"\1-S", name) for name in names}
    assert listed == kinds | scenes.keys()


def test_a_changed_scene_loses_the_papers_number(tmp_path):
    scenes = read_scenes(edition_with(tmp_path, GOOD.replace("mine", "1a")))
    assert (scenes["1a"].figure, scenes["1b"].figure, scenes["r2"].figure) == ("", "1(b)", "")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("[mine]", "", "must have parents, child and ideal"),
        ("mine", "'my scene'", "letters, digits and hyphens"),
        ("child", "kid", "must have parents, child and ideal"),
        ("[5, 5]", "(5, 5)", "line 3"),
        ("[5, 5]", "[5]", "child"),
        ("[5, 5]", "[1.2, 9]", "a and q would hide each other: set them 0.[0-9]+ apart"),
        ("[9, 1]", "[9, 1]" + ", [3, 3]" * 7, "2 to 8 parents"),
        ("[0, 0]", "[0, 0]\nworksheet = 'no'", "true or false"),
    ],
)
def test_a_bad_scene_names_its_file_and_the_cause(tmp_path, old, new, cause):
    with pytest.raises(ValueError, match=f"scenes.toml: .*{cause}"):
        read_scenes(edition_with(tmp_path, GOOD.replace(old, new)))


def test_a_key_settles_ties_by_the_stated_rules(monkeypatch):
    monkeypatch.setattr(sheets, "_picture", lambda *_: b"")
    equal_pbi = TOYS["2a"].with_child(5.5, 5)  # c and q both have 4 sqrt(2)
    assert sheets.five_cases(equal_pbi)["removed"] == "q"
    equal_utility = Toy.of([[1, 11], [3, 7], [6, 6], [7, 5], [11, 2]], [9, 0], [1, 2])
    assert "L = {d, e}" in sheets.five_cases(equal_utility)["verdict"]
    # On (1, 9), both a and b have the utility sqrt(82). With four decimals, b is ahead.
    tie = Toy.of([[1, 5], [0, 9], [4, 4], [7, 5], [11, 2]], [9, 0], [0, 1])
    with pytest.raises(ValueError, match="rounded vectors would settle otherwise"):
        sheets.five_cases(tie)


@pytest.mark.parametrize("text", ["{{mine}}", "::: boxed\n{{mine}}\n:::"])
@pytest.mark.parametrize("inches", [(8, 3.25), (8, 6.5), (4, 6)])
def test_a_notebooks_picture_keeps_legible_letters_in_a_handout(tmp_path, text, inches):
    width, height = 72 * np.array(inches)
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
    svg += f'viewBox="0 0 {width} {height}"><rect width="9.5" height="9.5" fill="red"/></svg>'
    (file := tmp_path / "2.md").write_text(text)
    names = {"student": {"mine": "![A letter's size](picture-a.svg)"}}
    pdf = handout_as_pdf(file, Edition(tmp_path), "T", names, {"picture-a.svg": svg.encode()})
    pixels = np.array(pypdfium2.PdfDocument(pdf)[0].render(scale=4).to_pil().convert("RGB"))
    assert np.sqrt((pixels == (255, 0, 0)).all(axis=2).sum()) / 4 > 7


def test_a_handout_of_more_than_one_sheet_is_named(tmp_path):
    (file := tmp_path / "2.md").write_text("A line.\n\n" * 250)
    with pytest.warns(UserWarning, match="2.md, it takes more than the two sides"):
        handout_as_pdf(file, Edition(tmp_path), "T", {"student": {}}, {})
