"""Slides as an editable .pptx, which looks as their PDF does.

The look is that of assets/office/slides.pptx. pandoc turns each piece of a slide (its title, a
run of text, a table, a formula) into a shape, and the piece goes where Typst has set it in the PDF.
"""

import io
from contextlib import closing
from pathlib import Path
from typing import Any

from PIL import Image, ImageOps

from .edition import Edition
from .typeset import ASSETS, Document, pandoc

Piece = dict[str, Any]  # as assets/slides.typ notes it. Its "box" is in shares of the page
PIXELS_PER_POINT = 3
POINT = 12_700  # in PowerPoint's units
NAMESPACES = {
    "a": "http://schemas.openxmlformats.org/drawingml/2006/main",
    "a14": "http://schemas.microsoft.com/office/drawing/2010/main",
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
}


def write_pptx(
    path: Path, document: Document, edition: Edition, pdf: bytes, pieces: list[Piece]
) -> None:
    import pypdfium2
    from pptx import Presentation

    pandoc(document.markdown, "--to=pptx", "--slide-level=2", f"--output={path}")
    parts = Presentation(str(path)).slides  # one for each piece; the deck will replace this file
    deck: Any = Presentation(str(ASSETS / "office/slides.pptx"))
    deck.core_properties.title = document.title
    deck.core_properties.author = deck.core_properties.last_modified_by = edition.author
    slide = deck.slides.add_slide(deck.slide_layouts.get_by_name("Title Slide"))
    slide.shapes.title.text = document.title
    slide.placeholders[1].text = f"{edition.title}\n{edition.author}"

    size = [deck.slide_width, deck.slide_height] * 2
    with closing(pypdfium2.PdfDocument(pdf)) as printed:
        for piece, part in zip(pieces, parts, strict=True):
            if piece["kind"] == "title":
                slide = deck.slides.add_slide(deck.slide_layouts.get_by_name("Title and Content"))
                for empty in list(slide.shapes):
                    slide.shapes.element.remove(empty.element)
                slide.notes_slide.notes_text_frame.text = part.notes_slide.notes_text_frame.text
            if piece["kind"] in ("picture", "formula"):
                page = printed[piece["slide"] - 1].render(scale=PIXELS_PER_POINT).to_pil()
                picture = _add_picture(slide, page, piece, deck.slide_width / page.width)
                _add_equation(slide, picture, part, piece["size"])
            else:
                box = [round(a * b) for a, b in zip(piece["box"], size, strict=True)]
                _add_shape(slide, part.shapes[-1], box, piece["size"])
    deck.save(str(path))


def _add_shape(slide: Any, shape: Any, box: list[int], points: float) -> None:
    """A title, a text or a table."""
    left, top, right, bottom = box
    shape.element.xpath(".//p:cNvPr")[0].set("id", str(slide.shapes._next_shape_id))
    slide.shapes.element.append(shape.element)
    shape.left, shape.top, shape.width, shape.height = left, top, right - left, bottom - top
    for run in shape.element.xpath(".//a:r"):
        run.get_or_add_rPr().set("sz", str(round(100 * points)))
    if shape.has_table:
        rows = [[len(cell.text) + 4 for cell in row.cells] for row in shape.table.rows]
        letters = [max(column) for column in zip(*rows, strict=True)]
        for column, count in zip(shape.table.columns, letters, strict=True):
            column.width = (right - left) * count // sum(letters)
        for row in shape.table.rows:
            row.height = (bottom - top) // len(rows)
        for cell in shape.table.iter_cells():
            cell.margin_right = 0  # room for a broader font


def _add_picture(slide: Any, page: Image.Image, piece: Piece, pixel: float) -> Any:
    """Cut out of the PDF's page, without its white margins."""
    left, top, right, bottom = (a * b for a, b in zip(piece["box"], page.size * 2, strict=True))
    cut = page.convert("RGB").crop((left, top, right, bottom))
    inked = ImageOps.invert(cut).getbbox() or (0, 0, 1, 1)
    png = io.BytesIO()
    cut.crop(inked).save(png, "png")
    place = [left + inked[0], top + inked[1], inked[2] - inked[0], inked[3] - inked[1]]
    picture = slide.shapes.add_picture(png, *(round(pixel * length) for length in place))
    picture.element.nvPicPr.cNvPr.set("descr", piece["alt"])
    return picture


def _add_equation(slide: Any, picture: Any, part: Any, points: float) -> None:
    """If pandoc has made one, the picture is only for viewers that cannot show an equation."""
    from lxml.etree import QName, SubElement

    equation = part.element.find(".//a14:m", NAMESPACES)
    if equation is None:
        return
    # For \text, pandoc writes both "normal text" and a style, where the schema allows one.
    for normal in equation.iterfind(".//{*}nor"):
        for sibling in [*normal.itersiblings()]:
            normal.getparent().remove(sibling)
        for words in normal.getparent().itersiblings():  # LibreOffice drops plain spaces
            words.text = (words.text or "").replace(" ", "\N{NO-BREAK SPACE}")
    spare = round(0.2 * points * POINT)  # an equation is a little higher than its ink
    box = picture.left, picture.top - spare, picture.width, picture.height + 2 * spare
    shape = slide.shapes.add_textbox(*box)
    frame = shape.text_frame
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    frame.paragraphs[0]._p.append(equation)
    styles = shape.element.find(".//a:lstStyle", NAMESPACES)
    level = SubElement(styles, QName(NAMESPACES["a"], "lvl1pPr"))
    SubElement(level, QName(NAMESPACES["a"], "defRPr"), sz=str(round(100 * points)))

    tree = slide.shapes.element
    either = SubElement(tree, QName(NAMESPACES["mc"], "AlternateContent"), nsmap=NAMESPACES)
    SubElement(either, QName(NAMESPACES["mc"], "Choice"), Requires="a14").append(shape.element)
    SubElement(either, QName(NAMESPACES["mc"], "Fallback")).append(picture.element)
