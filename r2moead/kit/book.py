"""The chapters as PDFs, each alone and all as one book, and as the bodies of web pages."""

import warnings
from pathlib import Path

from .chapters import Chapter, link_targets
from .edition import Edition
from .typeset import Document, as_html, as_pdf, as_typst, quoted


def write_book(
    folder: Path, edition: Edition, chapters: list[Chapter]
) -> list[tuple[Chapter, str]]:
    """Write the PDFs, and give each chapter with its HTML."""
    who = folder.name
    targets = link_targets(chapters)
    look = {"paper": edition.paper, "author": edition.author}

    def convert(chapter: Chapter) -> tuple[str, str, list[str]]:
        document = chapter.document(who, targets)._replace(**look)  # type: ignore[arg-type]
        source = f"#anchor({quoted(chapter.name)})\n{as_typst(document)}"
        try:
            pdf, notes = as_pdf(document, source)
        except ValueError:
            for block in chapter.blocks:  # the first that fails alone is named in its error
                title = f"{chapter.name}, cell {block.cell},"
                as_pdf(Document(title, block.markdown(), chapter.pictures))
            raise
        (folder / f"{chapter.name}.pdf").write_bytes(pdf)
        body, losses = as_html(document)
        return source, body, chapter.losses + losses + notes

    sources, bodies, losses = zip(*map(convert, chapters), strict=True)
    if who == "teacher":  # it has every cell
        for chapter, its_losses in zip(chapters, losses, strict=True):
            for loss in dict.fromkeys(its_losses):
                warnings.warn(f"{chapter.name}, {loss}", stacklevel=3)
    pictures = {name: content for chapter in chapters for name, content in chapter.pictures.items()}
    book = Document(f"{edition.title} ({who}'s edition)", "", pictures, **look)
    cover = f'#cover({quoted(edition.title)}, "The {who}\'s edition")\n'
    source = cover + "\n#pagebreak(weak: true)\n".join(sources)
    (folder / "book.pdf").write_bytes(as_pdf(book, source)[0])
    return list(zip(chapters, bodies, strict=True))
