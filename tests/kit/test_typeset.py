"""Chapters and slides that are hard to typeset."""

import base64
import io
import re
import warnings

import pandas as pd
import pypdfium2
import pytest
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as prose
from nbformat.v4 import new_notebook, new_output
from PIL import Image
from pptx import Presentation

from r2moead.kit.chapters import as_chapter, link_targets
from r2moead.kit.edition import Edition
from r2moead.kit.lectures import Slide, slides_from
from r2moead.kit.slides import write_slides
from r2moead.kit.typeset import as_html, as_pdf


def png():
    Image.new("RGB", (600, 500), "red").save(content := io.BytesIO(), "png")
    return content.getvalue()


def typeset(*cells):
    """The HTML, the PDF's first page, and what was named."""
    chapter = as_chapter("17_text", new_notebook(cells=list(cells)))
    document = chapter.document("student", {"17_text.ipynb": "chapter:17_text"})
    (page, losses), (pdf, notes) = as_html(document), as_pdf(document)
    page = re.sub("<annotation.*?</annotation>", "", page, flags=re.DOTALL)
    return page, pypdfium2.PdfDocument(pdf)[0], losses + notes


def boxes(page):
    text = page.get_textpage()
    return [text.get_rect(i) for i in range(text.count_rects())]


@pytest.mark.parametrize(
    ("definition", "use", "wanted"),
    [
        (r"\newcommand{\a}{z^*}", r"$\a$", "<msup><mi>z"),
        (r"\renewcommand{\vec}[1]{\mathbf{#1}}", r"$\vec{x}$", 'mathvariant="bold'),
        (r"\def\a#1{#1_7}\newcommand\b{\a{y}}", r"$$\b$$", "<msub><mi>y</mi><mn>7"),
        (r"\DeclareMathOperator{\pbi}{PBI}", r"\begin{align}\pbi x\end{align}", "PBI"),
        (r"\newcommand{\a}{1}\renewcommand{\a}{2}", r"$\a$", "<mn>2"),
        (r"\newcommand{\a}{7} \a_1", r"$\a$", "<msub><mn>7</mn><mn>1"),
        (r"\newcommand{\a}{7}", r"\begin{align}\a &= 1 \\ b &= 2\end{align}", "<mn>7"),
        ("", r"$$x \tag{47} \label{e}$$", "(47)"),
    ],
)
def test_macros_and_tags_are_as_in_jupyter(definition, use, wanted):
    page, _, named = typeset(prose(f"${definition}$" if definition else ""), prose(use))
    assert wanted in page and "command" not in page and not named


def is_astral(text, i):
    """As the letters of formulas are; PDFium may give half of a surrogate pair."""
    return pypdfium2.raw.FPDFText_GetUnicode(text, i) >= 0xD800


@pytest.mark.parametrize("bar", [r"\|", r"\Vert ", r"\parallel ", "‖"])
def test_the_index_of_a_norm_is_beside_it(bar):
    _, pdf, _ = typeset(prose(f"${bar}x{bar}_7$"))
    text = pdf.get_textpage()
    index = text.search("7").get_next()[0]
    seven = text.get_charbox(index)
    x = next(text.get_charbox(i) for i in range(index) if is_astral(text, i))
    assert abs(seven[1] - x[1]) < 5 and seven[0] > x[2] + 2


def table(columns):
    frame = pd.DataFrame([[0.123456 + j for j in range(columns)]])
    return code("", outputs=[new_output("display_data", {"text/html": frame._repr_html_()})])


def terms(count):
    return prose("$$" + " + ".join(f"w_{{{i}}} f_{{{i}}}(x)" for i in range(count)) + "$$")


@pytest.mark.parametrize(
    ("cell", "is_named"),
    [
        (table(15), False),
        (table(40), False),
        (prose("| a | b |\n|---|---|\n" + f"| {'x' * 150} | 1 |"), False),
        (code("a_" * 120), False),
        (terms(12), False),
        (terms(40), True),
    ],
)
def test_what_is_too_wide_stays_on_the_page_without_overlap(cell, is_named):
    _, pdf, named = typeset(cell)
    found = boxes(pdf)
    assert min(box[0] for box in found) > 50 and max(box[2] for box in found) < 545
    assert bool(named) == is_named
    if cell.get("outputs"):
        rows = sorted((round(box[1]), box[0], box[2]) for box in found)
        assert all(a[0] != b[0] or a[2] < b[1] for a, b in zip(rows, rows[1:], strict=False))


def test_links_breaks_progress_and_pictures_are_as_in_jupyter():
    data = base64.b64encode(png()).decode()
    pieces = ["step 1\r", "step 2\rstep 3\n", "ab\x08c\n"]
    page, _, named = typeset(
        prose("[a](#Thé-end) [b](./17_text.ipynb#Th%C3%A9-end) [c](./17_text.ipynb) x<br/>y<BR>z"),
        code("", outputs=[new_output("stream", text=text) for text in pieces]),
        prose(
            f"![p](data:image/png;base64,{data}) "
            f'<img width="120" src="data:image/png;base64,{data}">'
        ),
        prose("## Thé end"),
    )
    [anchor] = re.findall(r'<span id="(s17-\w+)"', page)
    assert page.count(f'href="17_text.html#{anchor}"') == 2 and 'href="17_text.html"' in page
    assert page.count("<br") == page.count("<img") == 2 and 'width="120"' in page
    assert "step 3\nac" in page and "step 2" not in page and not named
    assert "printed as text" in typeset(prose("f<sub>2</sub>"))[2][0]


def deck_of(folder, *slides):
    write_slides(
        folder / "deck", Edition(folder), "Lecture", list(slides), {"picture-a.png": png()}
    )
    return Presentation(folder / "deck.pptx")


def test_bars_and_brackets_reach_office_as_pairs(tmp_path):
    pairs = {r"|A| + |b_1|": 2, r"\sum_i (x_i - 1)^2": 1, r"\left(x\right)^2": 1}
    _, *slides = deck_of(tmp_path, *(Slide("Title", "", f"$${tex}$$") for tex in pairs)).slides
    assert [len(slide.element.findall(".//{*}d")) for slide in slides] == list(pairs.values())


def test_each_kind_of_exhibit_fits_a_slide(tmp_path, monkeypatch):
    monkeypatch.setattr("r2moead.kit.slides.TOO_SMALL", 16)
    exhibits = ["$$x + 47$$", "| a |\n|---|\n| 47 |", "```\nx = 47\n```"]
    slides = [Slide("Title", words, exhibit) for words in ("", "Words.") for exhibit in exhibits]
    with warnings.catch_warnings(action="error", category=UserWarning):
        _, *made = deck_of(tmp_path, *slides).slides
    _, *pages = pypdfium2.PdfDocument(tmp_path / "deck.pdf")
    for page, slide in zip(pages, made, strict=True):
        assert "47" in page.get_textpage().get_text_bounded()
        assert "47" in "".join(slide.element.xpath(".//text()"))


def test_a_tagged_cell_has_the_macros_of_earlier_cells_and_not_their_words(tmp_path):
    cells = [prose(r"Earlier $\def\a{47}$"), prose(r"Now $\a$", metadata={"tags": ["slide"]})]
    chapter = as_chapter("17_text", new_notebook(cells=cells))
    _, slide = deck_of(tmp_path, *slides_from(chapter, with_pictures=False)).slides
    assert [shape.text for shape in slide.shapes] == ["17_text", "Now 47"]


def test_mentions_become_links_but_not_in_headings_links_or_code():
    text = (
        "# Notebook 17\n\n(notebook\n17). `notebook 17`, [notebook 17](https://a.org), notebook 18"
    )
    chapter = as_chapter("17_text", new_notebook(cells=[prose(text)]))
    page, _ = as_html(chapter.document("student", link_targets([chapter])))
    assert '(<a href="17_text.html">notebook 17</a>).' in page and page.count("<a ") == 2


def test_a_crowded_slide_keeps_its_pieces_in_order_and_apart(tmp_path):
    words = "One [link](https://example.org)\n$$x^2$$\ntwo\n\n---\n\n# Three\n\n"
    words += "| a |\n|---|\n| 4 |\n\n- five $$y$$\n\n" + "A long line. " * 60
    wide = "![Red](picture-a.png)"
    with pytest.warns(UserWarning, match="very small on slide 2"):
        deck = deck_of(tmp_path, Slide("1. Start", words, wide, "Say *this*."))
    _, slide = deck.slides
    assert deck.slide_width / deck.slide_height == pytest.approx(16 / 9)
    assert deck.slide_master.placeholders[0].width > 0.9 * deck.slide_width
    assert slide.notes_slide.notes_text_frame.text == "Say this."
    title, one, two, table, five, long, red = slide.shapes
    assert [s.text.strip() for s in (title, one, two)] == ["1. Start", "One link", "two\nThree"]
    assert table.table.cell(1, 0).text == "4" and "five" in five.element.xpath(".//@descr")[0]
    middles = [shape.top + shape.height / 2 for shape in (title, one, two, table, five, long)]
    assert middles == sorted(middles) and long.top + long.height < deck.slide_height
    assert long.left + long.width < red.left and red.width / red.height == pytest.approx(1.2, 0.01)
    assert Image.open(io.BytesIO(red.image.blob)).getpixel((9, 9)) == (255, 0, 0)


@pytest.mark.parametrize("n_before", range(22, 41, 3))
def test_a_picture_and_the_pointer_keep_to_the_page_of_their_text(n_before):
    picture = new_output("display_data", {"image/png": base64.b64encode(png()).decode()})
    picture.metadata["r2moead"] = {"caption": "CAPTION"}
    filler = prose("\n\n".join(["Words."] * n_before))
    cells = [filler, prose("LEAD"), code("draw()", outputs=[picture]), prose("AFTER")]
    cells += [
        prose("\n\n".join(["Words."] * (n_before - 14))),
        prose("LAST"),
        prose("## Next\n\nOn."),
    ]
    pdf, _ = as_pdf(as_chapter("17_text", new_notebook(cells=cells)).document("student"))
    pages = [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(pdf)]
    assert any(re.search(r"LEAD\s+draw\(\)\s+CAPTION", page) for page in pages)
    assert any(re.search(r"LAST\s+Next", page) for page in pages)
