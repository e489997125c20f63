"""An edition as web pages that work from a folder: chapters, contents and search."""

import html
import json
import re
import shutil
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import quote

from ..plots.playable import script
from .chapters import Chapter
from .edition import Edition
from .markdown import filled
from .typeset import ASSETS, asset

CODE = re.compile("<pre.*?</pre>", re.DOTALL)
STRESSED = re.compile("<(?:em|strong)>([^<]{1,40})<")  # a term, and no whole sentence
SEARCH = (
    '<input type="search" id="search" aria-label="Search" placeholder="Search the book">'
    '<div id="found" aria-live="polite"></div><script src="search.js" defer></script>'
)
# Further files, by their titles. A site links those that its folder holds.
OF_THE_COURSE = {
    "The whole book (PDF)": "book.pdf",
    "All notebooks (ZIP)": "notebooks.zip",
    "Plan": "slides/plan.pdf",
}
OF_A_LECTURE = {
    "Lecture {}": "slides/lecture_{}.pdf",
    "{}.pptx": "slides/lecture_{}.pptx",
    "Handout {}": "handouts/lecture_{}.pdf",
    "Worksheet {}": "worksheets/lecture_{}.pdf",
    "Key {}": "worksheet_answers/lecture_{}.pdf",
}


def write_site(
    folder: Path,
    edition: Edition,
    lecture_of: Mapping[str, int],
    bodies: list[tuple[Chapter, str]],
    start: str,
) -> None:
    """`bodies` and `start` are in HTML. `lecture_of` gives each chapter's lecture."""
    for wheel in (file.name for file in folder.glob("*.whl")):
        start = start.replace(f"<code>{wheel}</code>", _link(quote(wheel), wheel, wheel))
    sections = [_entry("index.html", "The first page", start)]
    contents = []
    links = [_link(f"{quote(chapter.name)}.html", chapter.title) for chapter, _ in bodies]
    scripts = f'<script type="module">\n{script()}{asset("page.js")}</script>'
    for i, (chapter, body) in enumerate(bodies):
        stem = quote(chapter.name)
        body, parts = _sections(body)
        for anchor, heading, source in parts:
            place = f"{chapter.title}: {heading}".rstrip(": ")
            sections.append(_entry(f"{stem}.html{anchor}", place, source))
        inside = [_link(f"{stem}.html{anchor}", heading) for anchor, heading, _ in parts[1:]]
        contents.append(f'<h3>{links[i]}</h3><p class="caption">{" · ".join(inside)}</p>')

        ways = [_link("index.html", "Contents")]
        if i > 0:
            ways.append(f"<span>← {links[i - 1]}</span>")
        if i + 1 < len(links):
            ways.append(f"<span>{links[i + 1]} →</span>")
        ways.append(_link(f"{stem}.pdf", "PDF"))
        ways.append(_link(f"{stem}.ipynb", "Notebook", f"{chapter.name}.ipynb"))
        ways.append(_downloads(folder, OF_A_LECTURE, lecture_of.get(chapter.name)))
        nav = f"<nav>{''.join(ways)}</nav>"
        page = nav + SEARCH + body + nav + scripts
        _write_page(folder / f"{chapter.name}.html", chapter.title, page)

    title = f"{edition.title} ({folder.name}'s edition)"
    weekly = "".join(_downloads(folder, OF_A_LECTURE, number) for number in edition.lectures)
    nav = f"<nav>{_downloads(folder, OF_THE_COURSE)}{weekly}</nav>"
    head = f"<h1>{html.escape(title)}</h1><p>{html.escape(edition.author)}</p>"
    index = f"{head}{nav}{SEARCH}{start}<h2>Contents</h2>{''.join(contents)}"
    _write_page(folder / "index.html", title, index)
    search = f"const SECTIONS = {json.dumps(sections)};\n{asset('search.js')}"
    (folder / "search.js").write_text(search, encoding="utf-8")
    shutil.copytree(ASSETS / "fonts", folder / "fonts")


def _downloads(folder: Path, files: dict[str, str], lecture: int | None = None) -> str:
    """A lecture's files share their name, so each is saved under its folder's name too."""
    titles = {file.format(lecture): title.format(lecture) for title, file in files.items()}
    present = [file for file in titles if (folder / file).exists()]
    return "".join(_link(file, titles[file], file.replace("/", "_")) for file in present)


def _write_page(path: Path, title: str, body: str) -> None:
    fields = {"title": html.escape(title), "style": asset("page.css"), "fit": asset("fit.js")}
    path.write_text(filled(asset("page.html"), fields | {"body": body}, path), encoding="utf-8")


def _sections(body: str) -> tuple[str, list[tuple[str, str, str]]]:
    """The body with an anchor at each section, and each section's anchor, heading and HTML."""
    opening, *rest = body.split("<h2>")
    parts = [("", "", opening)]
    for number, section in enumerate(rest, 1):
        heading, _, text = section.partition("</h2>")
        parts.append((f"#section-{number}", _text(heading), text))
        opening += f'<h2 id="section-{number}">{section}'
    return opening, parts


def _entry(address: str, title: str, source: str) -> dict[str, str]:
    """A section as assets/search.js takes it."""
    terms = _text(" and ".join(STRESSED.findall(source)))
    texts = {"prose": _text(CODE.sub("", source)), "code": _text(" ".join(CODE.findall(source)))}
    return {"address": address, "title": title, "terms": terms} | texts


def _text(source: str) -> str:
    source = re.sub(r"<annotation.*?</annotation>", "", source, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", source)).split())


def _link(address: str, words: str, saved_as: str = "") -> str:
    download = f' download="{html.escape(saved_as)}"' if saved_as else ""
    return f'<a href="{address}"{download}>{html.escape(words)}</a>'
