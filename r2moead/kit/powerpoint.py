"""Slides as an editable .pptx. pandoc parses their Markdown, and we give each part its room."""

import io
import json
import math
from collections.abc import Iterator, Mapping
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from PIL import Image

from .edition import Edition
from .equations import Equation, add_equation, make_equations
from .lectures import Slide
from .markdown import part
from .typeset import pandoc

Node = dict[str, Any]  # of pandoc's tree: its type "t", and its content "c"
WIDTH = 960  # in points, as are the next three
HEIGHT = 540
MARGIN = 30
SQUARE = 480  # the side of a picture beside the text
POINT = 12_700  # in PowerPoint's units
FONT = "Arial"
ACCENT = (0x00, 0x52, 0x7F)
LETTER = 0.5  # the width of an average one, as a share of its size
STYLES = {"Strong": "bold", "Emph": "italic", "Subscript": "low", "Superscript": "high"}


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    def in_units(self) -> list[Any]:
        return [int(POINT * length) for length in self]

    def centre(self, width: float, height: float) -> "Box":
        left = self.left + (self.width - width) / 2
        return Box(left, self.top + (self.height - height) / 2, width, height)


class Line(NamedTuple):
    """A paragraph."""

    runs: list[tuple[str, frozenset[str]]]  # its pieces of text, each with its styles
    bullet: str = ""  # "•", or a number
    depth: int = 0

    @property
    def text(self) -> str:
        return "".join(text for text, _ in self.runs)


class Piece(NamedTuple):
    """What becomes one shape."""

    kind: str  # "text", "table", "formula" or "picture"
    content: Any  # lines; rows of lines; an Equation; or a PNG with its alt text


def write_pptx(
    path: Path, title: str, edition: Edition, slides: list[Slide], pngs: Mapping[str, bytes]
) -> None:
    from pptx import Presentation

    # A bare title such as "1. Start" would be read as a list.
    texts = [text for s in slides for text in (f"### {s.title}", s.text, s.exhibit, s.notes)]
    tree = json.loads(pandoc("\n\n".join(part("piece", text) for text in texts), "--to=json")[0])
    equations = make_equations(list(_formulas(tree["blocks"])))
    parsed = [list(_pieces(div["c"][1], equations, pngs)) for div in tree["blocks"]]

    deck = Presentation()
    deck.slide_width, deck.slide_height = Box(0, 0, WIDTH, HEIGHT).in_units()[2:]
    deck.core_properties.title = title
    deck.core_properties.author = deck.core_properties.last_modified_by = edition.author
    cover = deck.slides.add_slide(deck.slide_layouts[0])
    _write_title(cover, [_plain(title)], Box(MARGIN, 140, WIDTH - 2 * MARGIN, 130), 40)
    _place(cover.placeholders[1], Box(MARGIN, 280, WIDTH - 2 * MARGIN, 110))
    _write(cover.placeholders[1].text_frame, [_plain(edition.title), _plain(edition.author)], 24)
    for i, slide in enumerate(slides):
        heading, words, exhibit, notes = parsed[4 * i : 4 * i + 4]
        page = deck.slides.add_slide(deck.slide_layouts[5])  # with only a title
        _lay_out(page, heading[0].content, words, exhibit, slide.beside)
        spoken = [line.text for piece in notes if piece.kind == "text" for line in piece.content]
        page.notes_slide.notes_text_frame.text = "\n".join(spoken)
    deck.save(str(path))


# ---- From pandoc's tree to pieces.


def _formulas(node: Any) -> Iterator[str]:
    if isinstance(node, dict) and node.get("t") == "Math":
        yield node["c"][1]
    elif isinstance(node, dict | list):
        for inner in node.values() if isinstance(node, dict) else node:
            yield from _formulas(inner)


def _pieces(
    blocks: list[Node], equations: Mapping[str, Equation], pngs: Mapping[str, bytes]
) -> Iterator[Piece]:
    lines: list[Line] = []
    for item in _items(blocks, equations, pngs):
        if isinstance(item, Line):
            lines.append(item)
            continue
        if lines:
            yield Piece("text", lines)
        lines = []
        yield item
    if lines:
        yield Piece("text", lines)


def _items(
    blocks: list[Node], equations: Mapping[str, Equation], pngs: Mapping[str, bytes], depth: int = 0
) -> Iterator[Line | Piece]:
    for block in blocks:
        kind = block["t"]
        content = block.get("c", [])
        if kind in ("Para", "Plain", "Header"):
            inlines = content[2] if kind == "Header" else content
            line = Line(list(_runs(inlines)), depth=depth)
            if line.text.strip() or kind == "Header":
                yield line
            for node in inlines:
                if node["t"] == "Math":
                    yield Piece("formula", equations[node["c"][1]])
                elif node["t"] == "Image":
                    yield Piece(
                        "picture", (pngs[node["c"][2][0]], Line(list(_runs(node["c"][1]))).text)
                    )
        elif kind in ("BulletList", "OrderedList"):
            first, entries = (0, content) if kind == "BulletList" else (content[0][0], content[1])
            for number, entry in enumerate(entries, first):
                bullet = "•" if kind == "BulletList" else str(number)
                for place, item in enumerate(_items(entry, equations, pngs, depth + 1)):
                    is_first_line = isinstance(item, Line) and place == 0
                    yield item._replace(bullet=bullet) if is_first_line else item  # type: ignore[call-arg]
        elif kind == "CodeBlock":
            yield Line([(content[1], frozenset({"code"}))])
        elif kind == "Table":
            rows = content[3][1] + [row for body in content[4] for row in body[3]]
            yield Piece("table", [[_cell(cell[4]) for cell in row[1]] for row in rows])
        elif kind in ("Div", "BlockQuote"):
            yield from _items(content[1] if kind == "Div" else content, equations, pngs, depth)


def _cell(blocks: list[Node]) -> Line:
    return Line([run for block in blocks for run in _runs(block.get("c", []))])


def _runs(
    inlines: list[Node], styles: frozenset[str] = frozenset()
) -> Iterator[tuple[str, frozenset[str]]]:
    for node in inlines:
        kind = node["t"]
        content = node.get("c", [])
        if kind == "Str":
            yield content, styles
        elif kind in ("Space", "SoftBreak", "LineBreak"):
            yield "\n" if kind == "LineBreak" else " ", styles
        elif kind == "Code":
            yield content[1], styles | {"code"}
        elif kind in ("Link", "Span", "Quoted"):
            yield from _runs(content[1], styles)
        elif kind in (*STYLES, "Strikeout", "Underline"):
            yield from _runs(content, styles | {STYLES.get(kind, str(kind))})


def _plain(text: str) -> Line:
    return Line([(text, frozenset())])


# ---- From pieces to shapes.


def _lay_out(
    page: Any, title: list[Line], words: list[Piece], exhibit: list[Piece], beside: bool
) -> None:
    width = WIDTH - 2 * MARGIN - (SQUARE + 10 if beside else 0)
    title_box = Box(MARGIN, 20, width, _text_height(title, width / 1.1, 26))
    _write_title(page, title, title_box, 26)
    top = title_box.top + title_box.height
    room = Box(MARGIN, top, width, HEIGHT - 20 - top)
    if beside:
        _stack(page, words, room, 22)
        _stack(page, exhibit, Box(WIDTH - MARGIN - SQUARE, MARGIN, SQUARE, SQUARE), 22)
    else:
        _stack(page, words + exhibit, room, 22 if exhibit else 26)


def _stack(page: Any, pieces: list[Piece], room: Box, largest: int) -> None:
    """One under another, in the largest letters that fit. Pictures share what is left."""
    n_pictures = sum(piece.kind == "picture" for piece in pieces)
    for_pictures = 0.55 * room.height if n_pictures else 0
    for size in range(largest, 5, -1):
        sizes = [_size(piece, room.width, size) for piece in pieces]
        spare = room.height - sum(height for _, height in sizes)
        if spare >= for_pictures and all(width <= room.width for width, _ in sizes):
            break
    spare = max(spare, for_pictures)
    top = room.top if n_pictures else room.top + spare / 2
    for piece, (width, height) in zip(pieces, sizes, strict=True):
        height = spare / n_pictures if piece.kind == "picture" else height
        box = Box(room.left, top, room.width, height)
        top += height
        if piece.kind == "text":
            _write(page.shapes.add_textbox(*box.in_units()).text_frame, piece.content, size)
        elif piece.kind == "table":
            _add_table(page, piece.content, box.centre(width, height - 8), size)
        elif piece.kind == "formula":
            add_equation(page, piece.content, box.centre(width, height - 14).in_units(), size)
        else:
            _add_picture(page, *piece.content, box=box)


def _size(piece: Piece, room: float, size: float) -> tuple[float, float]:
    """An estimate of its width and height."""
    if piece.kind == "text":
        return room, _text_height(piece.content, room, size)
    if piece.kind == "formula":
        return piece.content.width * size, (piece.content.height + 0.3) * size + 14
    if piece.kind == "table":
        rows = piece.content
        return sum(_column_widths(rows, size)), len(rows) * (1.2 * size + 7) + 8
    return room, 0


def _text_height(lines: list[Line], width: float, size: float) -> float:
    count = 0
    for line in lines:
        per_row = (width - 8 - 26 * line.depth) / (LETTER * size)
        is_code = any("code" in styles for _, styles in line.runs)
        for text in line.text.split("\n"):
            count += max(1, math.ceil(len(text) * (1.2 if is_code else 1) / per_row))
    return size * (1.2 * count + 0.45 * len(lines)) + 6


def _column_widths(rows: list[list[Line]], size: float) -> list[float]:
    longest = [max(len(cell.text) for cell in column) for column in zip(*rows, strict=False)]
    return [16 + size * (1.1 * LETTER * count + 0.3) for count in longest]


def _place(shape: Any, box: Box) -> None:
    shape.left, shape.top, shape.width, shape.height = box.in_units()


def _write_title(page: Any, lines: list[Line], box: Box, size: float) -> None:
    from pptx.dml.color import RGBColor

    _place(page.shapes.title, box)
    frame = page.shapes.title.text_frame
    _write(frame, lines, size)
    for run in frame.paragraphs[0].runs:
        run.font.bold = True
        run.font.color.rgb = RGBColor(*ACCENT)


def _write(frame: Any, lines: list[Line], size: float, gap: float = 0.45) -> None:
    from pptx.enum.text import MSO_AUTO_SIZE, PP_ALIGN

    frame.word_wrap = True
    frame.auto_size = MSO_AUTO_SIZE.NONE
    frame.margin_left = frame.margin_right = 4 * POINT
    for i, line in enumerate(lines):
        paragraph = frame.add_paragraph() if i else frame.paragraphs[0]
        paragraph.alignment = PP_ALIGN.LEFT
        paragraph.space_after = int(gap * size * POINT)
        paragraph.font.size = int(size * POINT)
        _indent(paragraph, line)
        for styles, same in groupby(line.runs, key=lambda run: run[1]):
            for number, text in enumerate("".join(text for text, _ in same).split("\n")):
                if number:
                    paragraph.add_line_break()
                _style(paragraph.add_run(), text, styles, size)


def _indent(paragraph: Any, line: Line) -> None:
    settings = paragraph._p.get_or_add_pPr()
    settings.set("marL", str(26 * POINT * line.depth))
    if not line.bullet:
        return
    settings.set("indent", str(-26 * POINT))
    drawing = settings.tag.removesuffix("pPr")
    if line.bullet == "•":
        bullet = settings.makeelement(f"{drawing}buChar", char="•")
    else:
        bullet = settings.makeelement(f"{drawing}buAutoNum", type="arabicPeriod")
    settings.find(f"{drawing}defRPr").addprevious(bullet)


def _style(run: Any, text: str, styles: frozenset[str], size: float) -> None:
    run.text = text
    run.font.size = int(size * POINT)
    run.font.name = "Courier New" if "code" in styles else FONT
    run.font.bold = "bold" in styles
    run.font.italic = "italic" in styles
    if shift := styles & {"low", "high"}:
        run.font._element.set("baseline", "-25000" if "low" in shift else "30000")
    if "Strikeout" in styles:
        run.font._element.set("strike", "sngStrike")


def _add_table(page: Any, rows: list[list[Line]], box: Box, size: float) -> None:
    table = page.shapes.add_table(len(rows), len(rows[0]), *box.in_units()).table
    for column, width in zip(table.columns, _column_widths(rows, size), strict=False):
        column.width = int(POINT * width)
    for i, row in enumerate(rows):
        for j, line in enumerate(row[: len(rows[0])]):
            _write(table.cell(i, j).text_frame, [line], size, gap=0)


def _add_picture(page: Any, png: bytes, alt: str, *, box: Box) -> None:
    width, height = Image.open(io.BytesIO(png)).size
    scale = min(box.width / width, box.height / height)
    place = box.centre(scale * width, scale * height)
    picture = page.shapes.add_picture(io.BytesIO(png), *place.in_units())
    picture._element.nvPicPr.cNvPr.set("descr", alt)
