"""A lecture's Markdown as slides, with the notebooks' pictures and numbers filled in by name."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import yaml

from .chapters import SLIDE, SOLUTION, Chapter
from .edition import read_text, warn_of_unknown_keys
from .markdown import filled, part, with_pairs_unbroken
from .prose import outside_code

EXHIBIT = re.compile(r"\{\{[\w.-]+\}\}$|\$\$|\||```|!\[")  # how a slide's last paragraph begins
NOTES = re.compile(r"^::: *notes *\n(.*?)^::: *$", re.DOTALL | re.MULTILINE)


class Slide(NamedTuple):
    title: str
    text: str
    exhibit: str = ""  # one picture, table, formula or piece of code
    notes: str = ""


class Lecture(NamedTuple):
    file: Path
    title: str
    chapters: list[int]
    body: str

    @property
    def parts(self) -> list[str]:
        """Such as "Dominance (15 min)"."""
        return [title for marks, title, _ in _sections(self.body) if marks == "#"]

    def slides(self, names: Mapping[str, str], pictures: dict[str, bytes]) -> Iterator[Slide]:
        """`pictures` gains the files that the lecture names."""
        body = with_own_pictures(self.body, self.file, pictures)
        sections = [(title, text) for marks, title, text in _sections(body) if marks == "##"]
        if not sections:
            raise ValueError(f"{self.file} has no slide: each begins with a line like `## Aims`")
        for title, text in sections:
            notes = "\n\n".join(NOTES.findall(text))
            text = with_pairs_unbroken(NOTES.sub("", text).strip())
            before, _, last = text.rpartition("\n\n")
            text, exhibit = (before, last) if EXHIBIT.match(last) else (text, "")
            yield Slide(*(filled(it, names, self.file) for it in (title, text, exhibit, notes)))


def names_in(chapter: Chapter) -> dict[str, str]:
    """Its kept numbers; and for each named cell, what it shows, and its code."""
    names = {}
    for block in chapter.blocks:
        if name := block.metadata.get("name"):
            key = f"{name}.code" if block.kind == "code" else name
            names[key] = block.text if block.kind == "picture" else block.markdown()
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
    earlier = ""  # the prose so far, for the macros of its formulas
    for block in chapter.blocks:
        if block.kind == "picture":
            if block.has_tag(SLIDE) or (with_pictures and not block.has_tag(SOLUTION)):
                yield Slide(chapter.title, block.caption, block.text)
        elif block.kind == "prose":
            if block.has_tag(SLIDE):
                yield Slide(chapter.title, f"{part('unseen', earlier)}\n\n{block.markdown()}")
            earlier += f"{block.markdown()}\n\n"
        elif block.has_tag(SLIDE):
            yield Slide(chapter.title, "", block.markdown())
