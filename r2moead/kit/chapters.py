"""A notebook, with its stored outputs, as a chapter: all that Jupyter shows of it."""

import base64
import gzip
import hashlib
import json
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

from nbformat import NotebookNode

from ..book.numbers import NUMBERS
from .markdown import escaped, fenced, part
from .prose import outside_code, with_maths_lifted, without_hidden
from .typeset import NO_GLYPH, Document

# The tags of cells.
SOLUTION = "solution"
PLUMBING = "plumbing"
SLIDE = "slide"
UNSTARTED = "Not yet: it returns nothing."  # what `check` says of a starter cell
IMAGES = {"image/svg+xml": "svg", "image/png": "png", "image/jpeg": "jpg", "image/gif": "gif"}


class Block(NamedTuple):
    kind: str  # "prose", "code", "picture" or "output"
    text: str  # in Markdown
    cell: int  # counted from 1
    metadata: NotebookNode  # the cell's
    chapter: str = ""
    notes: Mapping[str, Any] = {}  # of a picture: what `r2moead.plots.show` stored with it

    @property
    def caption(self) -> str:
        return self.notes.get("caption", "")

    @property
    def anchor(self) -> str:
        """Of one of the paper's figures, such as "figure-1a"."""
        number = re.match(r"\*\*Figure (\w+)(?:\((\w)\))? ", self.caption)
        return f"figure-{''.join(number.groups(''))}" if number else ""

    def has_tag(self, tag: str) -> bool:
        return tag in self.metadata.get("tags", [])

    def markdown(self) -> str:
        """Prose is parsed on its own, so that nothing that it leaves open reaches the next cell."""
        if self.kind == "prose":
            return fenced(with_maths_lifted(self.text), f"cell-{self.cell}-{quote(self.chapter)}")
        if self.kind != "picture":
            return self.text
        content = [self.text, part("caption", self.caption) if self.caption else ""]
        if "play" in self.notes:
            content.append(fenced(json.dumps(self.notes["play"]), "play"))
        return part("picture", "\n\n".join(content), self.anchor, self.notes.get("label", ""))


class Chapter(NamedTuple):
    name: str
    blocks: list[Block]
    pictures: dict[str, bytes]
    numbers: dict[str, str]  # that its cells keep for the lectures
    losses: list[str]  # what Jupyter shows and a handout may not

    @property
    def title(self) -> str:
        found = (re.match(r"# (.+)", b.text) for b in self.blocks if b.kind == "prose")
        return next((match[1] for match in found if match), self.name)

    def document(self, edition: str, targets: Mapping[str, str] = {}) -> Document:
        """`edition` is "student" or "teacher"."""
        texts = [block.markdown() for block in self.blocks]
        for i, block in enumerate(self.blocks):
            if i and block.kind == "code" and "# Your code here" in block.text:
                texts[i - 1 : i + 1] = "", part("together", f"{texts[i - 1]}\n\n{texts[i]}")
        first_solution = next((i for i, b in enumerate(self.blocks) if b.has_tag(SOLUTION)), None)
        if first_solution is not None:
            texts.insert(first_solution, part("solutions", ""))
        texts.insert(0, fenced(json.dumps(dict(targets)), "targets"))
        return Document(f"{self.title} ({edition}'s edition)", "\n\n".join(texts), self.pictures)


def is_hidden(cell: NotebookNode, what: str) -> bool:
    """`what` is its "source" or its "outputs"."""
    by_tag = what == "source" and PLUMBING in cell.metadata.get("tags", [])
    by_old_mark = what == "outputs" and cell.metadata.get("collapsed")
    return bool(by_tag or by_old_mark or cell.metadata.get("jupyter", {}).get(f"{what}_hidden"))


def as_chapter(name: str, notebook: NotebookNode) -> Chapter:
    chapter = Chapter(name, [], {}, {}, [])
    for number, cell in enumerate(notebook.cells, 1):
        losses: list[str] = []
        for kind, text, notes in _blocks(cell, chapter, losses):
            if text.strip() and UNSTARTED not in text:
                chapter.blocks.append(Block(kind, text, number, cell.metadata, name, notes))
                shown = text + notes.get("caption", "")
                if rare := "".join(dict.fromkeys(NO_GLYPH.findall(shown)))[:10]:
                    losses.append(f"the PDF shows {rare} only if this computer has a font for it")
        chapter.losses.extend(f"cell {number}: {loss}" for loss in losses)
    return chapter


def _blocks(
    cell: NotebookNode, chapter: Chapter, losses: list[str]
) -> Iterator[tuple[str, str, Any]]:
    source = "" if is_hidden(cell, "source") else cell.source
    if cell.cell_type == "markdown":
        yield "prose", _with_pictures_stored(without_hidden(source), cell, chapter), {}
    elif source.strip():
        yield "code", fenced(source, "python" if cell.cell_type == "code" else "text"), {}
    for output in [] if is_hidden(cell, "outputs") else _joined(cell.get("outputs", [])):
        notes = output.get("metadata", {}).get("r2moead", {})
        if NUMBERS in output.get("data", {}):
            chapter.numbers.update(output.data[NUMBERS])
        elif not notes.get("repeats"):
            yield *_output(output, chapter, losses), notes


def _joined(outputs: list[NotebookNode]) -> list[NotebookNode]:
    """What was printed in several pieces, as one."""
    joined: list[NotebookNode] = []
    for output in outputs:
        if joined and "text" in output and joined[-1].get("name") == output.get("name"):
            joined[-1] = NotebookNode(joined[-1], text=joined[-1]["text"] + output["text"])
        else:
            joined.append(output)
    return joined


def _with_pictures_stored(text: str, cell: NotebookNode, chapter: Chapter) -> str:
    """Those that were pasted into the cell, by Jupyter as an attachment or by Colab as data."""

    def stored(address: str, width: object = None) -> str | None:
        if address.startswith("attachment:"):
            name = unquote(address.removeprefix("attachment:"))
            return _image(cell.get("attachments", {}).get(name, {}), chapter, width)
        kind, _, content = address.removeprefix("data:").partition(";base64,")
        if kind == "image/svg+xml":
            content = base64.b64decode(content + "==").decode(errors="replace")
        return _image({kind: content}, chapter, width)

    def change(match: re.Match[str]) -> str:
        if not match["tag"]:
            return stored(match[0]) or match[0][:80]
        attributes = dict(re.findall(r"""(\w+)\s*=\s*["']?([^"'\s>]+)""", match["tag"]))
        name = stored(attributes.get("src", ""), attributes.get("width"))
        return f"![A pasted picture]({name})" if name else match[0]

    pattern = r"(?P<tag><img\s[^<>]*>)|attachment:[^\s)>]+|data:image/[\w+]+;base64,[\w+/=]+"
    return outside_code(text, pattern, change)


def _image(data: Mapping[str, str], chapter: Chapter, width: object = None) -> str | None:
    """Store a picture, and give its name. That ends in its width in pixels, if it has one."""
    pixels = re.fullmatch(r"(\d+)(\.\d*)?(px)?", str(width))
    for kind, suffix in IMAGES.items():
        if kind in data:
            text = data[kind]
            content = text.encode() if suffix == "svg" else base64.b64decode(text + "==")
            # By its content, so that no name can stand for a student's picture and a teacher's.
            stem = f"picture-{hashlib.sha256(content).hexdigest()[:16]}"
            name = f"{stem}-w{pixels[1]}.{suffix}" if pixels else f"{stem}.{suffix}"
            chapter.pictures[name] = content
            return name
    return None


def _output(output: NotebookNode, chapter: Chapter, losses: list[str]) -> tuple[str, str]:
    data = output.get("data", {})
    metadata = output.get("metadata", {})
    ours = metadata.get("r2moead", {})
    if ours.get("svgz"):
        data = {"image/svg+xml": gzip.decompress(base64.b64decode(ours["svgz"])).decode()}
    widths = [metadata[kind].get("width") for kind in IMAGES if kind in metadata and not ours]
    if name := _image(data, chapter, *widths[:1]):
        unnamed = f"Picture {len(chapter.pictures)} of this chapter"
        alt = metadata.get("image/png", {}).get("alt", unnamed)
        return "picture", f"![{escaped(alt)}]({name})"
    for kind in ("text/markdown", "text/latex"):
        if kind in data:
            return "prose", without_hidden(data[kind])
    if "<table" in data.get("text/html", ""):
        return "output", fenced(without_hidden(data["text/html"]), "html-tables")
    if richer := sorted(set(data) - {"text/plain"}):
        losses.append(f"an output of type {richer[0]} is shown as plain text")
    text = output.get("text") or data.get("text/plain") or output.get("evalue", "")
    return "output", fenced(_as_last_shown(text), "text") if text.strip() else ""


def _as_last_shown(text: str) -> str:
    """Without colours, and with each line as a progress bar has left it."""
    text = re.sub(r"\x1b\[[\d;?]*[A-Za-z]", "", text)
    while (erased := re.sub(r"[^\n\x08]\x08", "", text)) != text:
        text = erased
    lines = []
    for line in text.split("\n"):
        shown = ""
        for overwriting in line.split("\r"):
            shown = overwriting + shown[len(overwriting) :]
        lines.append(shown)
    return "\n".join(lines)


def link_targets(chapters: list[Chapter]) -> dict[str, str]:
    """The place behind each "notebook 4", "figure 3" and file name, for assets/prepare.lua."""
    targets = {}
    for chapter in chapters:
        address = f"chapter:{quote(chapter.name)}"
        targets[f"notebook {int(chapter.name[:2])}"] = targets[f"{chapter.name}.ipynb"] = address
        for block in chapter.blocks:
            if found := re.match(r"figure-(S?\d+)", block.anchor):
                targets.setdefault(f"figure {found[1].lower()}", f"{address}#{block.anchor}")
    return targets
