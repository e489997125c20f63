"""A formula in a .pptx: an equation to edit, and a picture for viewers that cannot show one."""

import copy
import io
import re
from typing import Any, NamedTuple

from PIL import Image

from .typeset import Document, among, as_typst, pandoc, typeset

POINTS = 24  # the size at which the picture is made
PIXELS_PER_POINT = 4
NAMESPACES = {
    "a": "http://schemas.openxmlformats.org/drawingml/2006/main",
    "a14": "http://schemas.microsoft.com/office/drawing/2010/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
}


class Equation(NamedTuple):
    tex: str
    omml: Any  # Office's form of it; None if pandoc cannot read it
    png: bytes
    width: float  # in units of its letters' size
    height: float


def make_equations(formulas: list[str]) -> dict[str, Equation]:
    from pptx import Presentation

    formulas = list(dict.fromkeys(formulas))
    if not formulas:
        return {}
    written = [f"$${' '.join(tex.split())}$$" for tex in formulas]
    with among({}) as scratch:
        deck = scratch / "formulas.pptx"
        slides = "\n\n".join(f"## A formula\n\n{_paired(formula)}" for formula in written)
        pandoc(slides, "--to=pptx", "--slide-level=2", f"--output={deck}")
        found = [
            s.element.find(".//m:oMathPara", NAMESPACES) for s in Presentation(str(deck)).slides
        ]
    pictures = _pictures(written)
    equations = {}
    for tex, omml, png in zip(formulas, found, pictures, strict=True):
        # For \text, pandoc writes both "normal text" and a style, where the schema allows one.
        for normal in [] if omml is None else omml.iterfind(".//m:nor", NAMESPACES):
            for sibling in [*normal.itersiblings()]:
                normal.getparent().remove(sibling)
            for words in normal.getparent().itersiblings():  # LibreOffice drops plain spaces
                words.text = (words.text or "").replace(" ", "\N{NO-BREAK SPACE}")
        width, height = Image.open(io.BytesIO(png)).size
        unit = POINTS * PIXELS_PER_POINT
        equations[tex] = Equation(tex, omml, png, width / unit, height / unit)
    return equations


def _paired(tex: str) -> str:
    """LibreOffice reads a lone | as "or", and fails at a power of a lone bracket."""
    if "\\left|" not in tex:
        tex = re.sub(r"(?<!\\)\|([^|(){}]+)(?<!\\)\|", r"\\left|\1\\right|", tex)
    return re.sub(r"(?<!\\left)\(([^()]+)(?<!\\right)\)\^", r"\\left(\1\\right)^", tex)


def _pictures(formulas: list[str]) -> list[bytes]:
    document = Document("formulas", "\n\n::: page-break\n:::\n\n".join(formulas), {})
    page = (
        "#set page(width: auto, height: auto, margin: 2pt)\n"
        f'#set text({POINTS}pt, top-edge: "bounds", bottom-edge: "bounds")\n'
    )
    made, _ = typeset(document, page + as_typst(document), format="png", ppi=72 * PIXELS_PER_POINT)
    return made if isinstance(made, list) else [made]


def add_equation(page: Any, equation: Equation, box: list[Any], size: float) -> None:
    from lxml.etree import QName, SubElement
    from pptx.enum.text import MSO_ANCHOR

    picture = page.shapes.add_picture(io.BytesIO(equation.png), *box)._element
    picture.nvPicPr.cNvPr.set("descr", equation.tex)
    if equation.omml is None:
        return
    shape = page.shapes.add_textbox(*box)
    frame = shape.text_frame
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    frame.vertical_anchor = MSO_ANCHOR.MIDDLE
    styles = shape._element.find(".//a:lstStyle", NAMESPACES)
    level = SubElement(styles, QName(NAMESPACES["a"], "lvl1pPr"))
    SubElement(level, QName(NAMESPACES["a"], "defRPr"), sz=str(int(100 * size)))

    tree = picture.getparent()
    either = SubElement(tree, QName(NAMESPACES["mc"], "AlternateContent"), nsmap=NAMESPACES)
    SubElement(either, QName(NAMESPACES["mc"], "Choice"), Requires="a14").append(shape._element)
    SubElement(either, QName(NAMESPACES["mc"], "Fallback")).append(picture)
    holder = SubElement(frame.paragraphs[0]._p, QName(NAMESPACES["a14"], "m"))
    holder.append(copy.deepcopy(equation.omml))
