"""Which of a chapter's cells become slides."""

import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from r2moead.kit.chapters import as_chapter
from r2moead.kit.lectures import slides_from


def drawing(name, *tags):
    """A folded cell, whose picture has that name as its alt text."""
    picture = new_output(
        "display_data", {"image/png": "AAAA"}, metadata={"image/png": {"alt": name}}
    )
    return new_code_cell("draw()", outputs=[picture], metadata={"tags": ["plumbing", *tags]})


@pytest.mark.parametrize(
    ("is_own", "shown"), [(False, ["tagged", "x = 1"]), (True, ["plain", "tagged", "x = 1"])]
)
def test_tagged_cells_become_slides_and_so_do_the_open_pictures_of_an_own_chapter(is_own, shown):
    cells = [drawing("plain"), drawing("secret", "solution"), drawing("tagged", "slide")]
    cells += [new_code_cell("x = 1", metadata={"tags": ["slide"]}), new_code_cell("y = 2")]
    slides = slides_from(as_chapter("20_mine", new_notebook(cells=cells)), is_own)
    for slide, words in zip(slides, shown, strict=True):
        assert words in slide.exhibit
