"""A lecture's slides as a PDF and a .pptx, and its handout as a PDF."""

import re
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .edition import Edition, read_text
from .exhibits import LETTERS, PREFIX
from .lectures import Slide, with_own_pictures
from .markdown import filled, part, with_pairs_unbroken
from .powerpoint import write_pptx
from .typeset import Document, as_typst, asset, quoted, typeset

PICTURE = re.compile(r"!\[.*\]\((picture-[\w.-]+)\)")
NOTEBOOKS_LETTERS = 9.5  # points, in a picture at its own size
TOO_SMALL = 10  # points; the shipped lectures keep to 16


def _used(text: str, pictures: Mapping[str, bytes]) -> dict[str, bytes]:
    return {name: pictures[name] for name in PICTURE.findall(text) if name in pictures}


def write_slides(
    stem: Path, edition: Edition, title: str, slides: list[Slide], pictures: Mapping[str, bytes]
) -> None:
    text = "\n\n".join(map(_as_markdown, slides))
    document = Document(title, text, _used(text, pictures), author=edition.author)
    layout = f"{asset('slides.typ')}#show: on-slides.with({quoted(edition.title)})\n"
    pdf, notes = typeset(document, layout + as_typst(document))
    letters = [note for note in notes if isinstance(note, dict) and "points" in note]
    if small := sorted({note["slide"] for note in letters if note["points"] < TOO_SMALL}):
        numbers = ", ".join(map(str, small))
        warnings.warn(f"{title}: the letters are very small on slide {numbers}", stacklevel=2)
    stem.with_suffix(".pdf").write_bytes(pdf)
    pieces = [note for note in notes if isinstance(note, dict) and "box" in note]
    write_pptx(stem.with_suffix(".pptx"), document, edition, pdf, pieces)


def _as_markdown(slide: Slide) -> str:
    parts = [part("words", slide.text), part("exhibit", slide.exhibit), part("notes", slide.notes)]
    content = "\n\n".join([f"## {slide.title}", *parts])
    picture = PICTURE.match(slide.exhibit)
    letters = _letters(picture[1]) if picture else 0
    return part("slide", content, f"letters-{10 * letters:.0f}")


def _letters(picture: str) -> float:
    """Their size in it. In a file of the lecturer's we cannot know, and take them for large."""
    if picture.startswith(PREFIX):
        return LETTERS
    return 1000 if picture.startswith("picture-own") else NOTEBOOKS_LETTERS


def handout_as_pdf(
    file: Path, edition: Edition, title: str, names: Mapping[str, Any], pictures: dict[str, bytes]
) -> bytes:
    text = with_pairs_unbroken(with_own_pictures(read_text(file), file, pictures))
    text = filled(text, names["student"], file)
    document = Document(title, text, _used(text, pictures), edition.paper, edition.author)
    sizes = "".join(f"{quoted(name)}: {_letters(name)}, " for name in document.pictures)
    layout = f"#let letters = ({sizes})\n{asset('handout.typ')}"
    layout += f"#show: on-one-sheet.with({quoted(edition.title)})\n"
    pdf, notes = typeset(document, layout + as_typst(document))
    for note in notes:
        warnings.warn(f"{file}, {note}", stacklevel=2)
    return pdf
