"""A lecture's Markdown as slides, with the notebooks' pictures and numbers filled in by name."""

import io
import re
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import yaml
from PIL import Image

from .chapters import SLIDE, SOLUTION, Chapter
from .edition import read_text, warn_of_unknown_keys
from .exhibits import LETTERS, PREFIX
from .markdown import filled, part, with_pairs_unbroken
from .prose import outside_code
from .typeset import Document, as_typst, asset, typeset

EXHIBIT = re.compile(r"\{\{[\w.-]+\}\}$|\$\$|\||```|!\[")  # how a slide's last paragraph begins
NOTES = re.compile(r"^::: *notes *\n(.*?)^::: *$", re.DOTALL | re.MULTILINE)
PICTURE = re.compile(r"!\[.*\]\((picture-[\w.-]+)\)")
SQUARISH = 1.6  # a picture up to so many times as wide as high goes beside the text
NOTEBOOKS_LETTERS = 9.5  # points, in a picture at its own size
TOO_SMALL = 10  # points; the shipped lectures keep to 16


class Slide(NamedTuple):
    title: str
    text: str
    exhibit: str = ""  # one picture, table, formula or piece of code
    notes: str = ""
    beside: bool = False


class Lecture(NamedTuple):
    file: Path
    title: str
    chapters: list[int]
    body: str

    @property
    def parts(self) -> list[str]:
        """Such as "Dominance (15 min)"."""
        return [title for marks, title, _ in _sections(self.body) if marks == "#"]

    def slides(self, names: Mapping[str, str], pictures: dict[str, bytes]) -> list[Slide]:
        """`pictures` gains the files that the lecture names."""
        slides = []
        for marks, title, text in _sections(with_own_pictures(self.body, self.file, pictures)):
            if marks == "#":
                continue
            notes = "\n\n".join(NOTES.findall(text))
            text = with_pairs_unbroken(NOTES.sub("", text).strip())
            before, _, last = text.rpartition("\n\n")
            text, exhibit = (before, last) if EXHIBIT.match(last) else (text, "")
            pieces = [filled(piece, names, self.file) for piece in (title, text, exhibit, notes)]
            slides.append(Slide(pieces[0], pieces[1], pieces[2], pieces[3]))
        if not slides:
            raise ValueError(f"{self.file} has no slide: each begins with a line like `## Aims`")
        return slides


def names_in(chapter: Chapter) -> dict[str, str]:
    """Its kept numbers; and for each named cell, what it shows, and its code."""
    names = {}
    for block in chapter.blocks:
        if name := block.metadata.get("name"):
            picture = PICTURE.search(block.text) if block.kind == "picture" else None
            key = f"{name}.code" if block.kind == "code" else name
            names[key] = picture[0] if picture else block.markdown()
    return names | chapter.numbers


def read_lecture(file: Path) -> Lecture:
    try:
        _, header, body = re.split(r"^--- *\n", read_text(file), maxsplit=2, flags=re.MULTILINE)
        front = yaml.safe_load(header)
        lecture = Lecture(file, str(front["title"]), [int(n) for n in front["chapters"]], body)
    except (ValueError, KeyError, TypeError, yaml.YAMLError):
        raise ValueError(
            f"{file} must begin with `title:` and `chapters:` between --- lines"
        ) from None
    warn_of_unknown_keys(file, front, ["title", "chapters"])
    return lecture


def with_own_pictures(text: str, source: Path, pictures: dict[str, bytes]) -> str:
    """Store each picture that the text names by its file, which lies beside it or above."""

    def stored(match: re.Match[str]) -> str:
        address = unquote(match["address"].strip("<> "))
        if address.startswith(("picture-", "{{")):
            return match[0]
        places = [folder / address for folder in (source.parent, source.parents[1])]
        file = next((place for place in places if place.is_file()), None)
        if file is None or file.suffix.lower() not in (".png", ".jpg", ".jpeg", ".gif", ".svg"):
            raise ValueError(
                f"{source} shows {address}, but no PNG, JPEG, GIF or SVG has that name"
            )
        name = f"picture-own-{len(pictures)}{file.suffix.lower()}"
        pictures[name] = file.read_bytes()
        return f"![{match['alt']}]({name})"

    return outside_code(text, r'!\[(?P<alt>[^\]]*)\]\((?P<address>[^)"]+)("[^"]*")?\)', stored)


def _sections(body: str) -> list[list[str]]:
    """Each heading's marks and words, and the text below it."""
    sections = [["", "", ""]]
    in_code = False
    for line in body.splitlines(keepends=True):
        in_code ^= line.startswith("```")
        if not in_code and (heading := re.match(r"(##?) (.+)", line)):
            sections.append([heading[1], heading[2], ""])
        else:
            sections[-1][2] += line
    return sections[1:]


def slides_from(chapter: Chapter, with_pictures: bool) -> Iterator[Slide]:
    """What a lecturer has tagged for the slides; of a chapter of their own, its pictures too."""
    for block in chapter.blocks:
        picture = PICTURE.search(block.text) if block.kind == "picture" else None
        if block.has_tag(SLIDE) or (picture and with_pictures and not block.has_tag(SOLUTION)):
            caption = re.search(r"\.caption\}\n(.*?)\n\n:::", block.text, re.DOTALL)
            if picture:
                yield Slide(chapter.title, caption[1] if caption else "", picture[0])
            elif block.kind == "prose":
                yield Slide(chapter.title, block.markdown())
            else:
                yield Slide(chapter.title, "", block.markdown())


def as_png(name: str, content: bytes) -> bytes:
    page = f'#set page(width: auto, height: auto, margin: 0pt)\n#image("{name}", width: 20cm)'
    return typeset(Document(name, "", {name: content}), page, format="png", ppi=200)[0]


def placed(slide: Slide, pngs: Mapping[str, bytes]) -> Slide:
    if picture := PICTURE.match(slide.exhibit):
        width, height = Image.open(io.BytesIO(pngs[picture[1]])).size
        return slide._replace(beside=bool(slide.text) and width / height < SQUARISH)
    return slide


def slides_as_pdf(
    cover: str, slides: list[Slide], document: Document
) -> tuple[bytes, dict[int, float]]:
    """The file, and the size of the smallest letters on each slide, in points."""
    pages = [part("slide", part("words", cover), "below", "letters-0")]
    for slide in slides:
        exhibit = part("exhibit", slide.exhibit) if slide.exhibit else ""
        content = f"## {slide.title}\n\n{part('words', slide.text)}\n\n{exhibit}"
        layout = "beside" if slide.beside else "below"
        pages.append(part("slide", content, layout, f"letters-{10 * _letters(slide.exhibit):.0f}"))
    document = document._replace(markdown="\n\n".join(pages))
    pdf, notes = typeset(document, f"{asset('slides.typ')}#show: on-slides\n{as_typst(document)}")
    smallest: dict[int, float] = {}
    for note in notes:
        if isinstance(note, dict):
            smallest[note["slide"]] = min(note["points"], smallest.get(note["slide"], 99))
    if small := [str(number) for number, points in smallest.items() if points < TOO_SMALL]:
        words = f"{document.title}: the letters are very small on slide {', '.join(small)}"
        warnings.warn(words, stacklevel=2)
    return pdf, smallest


def _letters(exhibit: str) -> float:
    """Their size in a picture. Of text it is 0, and of a lecturer's own picture we cannot know."""
    picture = PICTURE.match(exhibit)
    if picture is None:
        return 0
    if picture[1].startswith(PREFIX):
        return LETTERS
    return 1000 if picture[1].startswith("picture-own") else NOTEBOOKS_LETTERS
