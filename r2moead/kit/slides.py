"""A lecture's slides as a PDF and a .pptx, and its handout as a PDF."""

import warnings
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

from .edition import Edition, read_text
from .lectures import PICTURE, Slide, as_png, placed, slides_as_pdf, with_own_pictures
from .markdown import escaped, filled, with_pairs_unbroken
from .powerpoint import write_pptx
from .typeset import Document, as_typst, asset, quoted, typeset


def _used(text: str, pictures: Mapping[str, bytes]) -> dict[str, bytes]:
    return {name: pictures[name] for name in PICTURE.findall(text) if name in pictures}


def write_slides(
    stem: Path, edition: Edition, title: str, slides: list[Slide], pictures: Mapping[str, bytes]
) -> None:
    used = _used("\n".join(f"{slide.text}\n{slide.exhibit}" for slide in slides), pictures)
    pngs = {name: as_png(name, content) for name, content in used.items()}
    slides = [placed(slide, pngs) for slide in slides]
    below = [line for line in (edition.title, edition.author) if line]
    cover = "\n\n".join([f"# {escaped(title)}", *map(escaped, below)])
    pdf, _ = slides_as_pdf(cover, slides, Document(title, "", used, author=edition.author))
    stem.with_suffix(".pdf").write_bytes(pdf)
    write_pptx(stem.with_suffix(".pptx"), title, edition, slides, pngs)


def handout_as_pdf(
    file: Path, edition: Edition, title: str, names: Mapping[str, Any], pictures: dict[str, bytes]
) -> bytes:
    import pypdfium2

    text = with_pairs_unbroken(with_own_pictures(read_text(file), file, pictures))
    text = filled(text, names["student"], file)
    document = Document(title, text, _used(text, pictures), edition.paper, edition.author)
    layout = f"{asset('handout.typ')}#show: on-one-sheet.with({quoted(edition.title)})\n"
    pdf, notes = typeset(document, layout + as_typst(document))
    with closing(pypdfium2.PdfDocument(pdf)) as printed:
        n_pages = len(printed)
    if n_pages > 2:
        notes.append(f"it takes {n_pages} pages, which is more than one sheet")
    for note in notes:
        warnings.warn(f"{file}, {note}", stacklevel=2)
    return pdf
