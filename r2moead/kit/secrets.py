"""What may be a secret: the marks that people use for one, and the search for any that got out."""

import html
import io
import json
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from .prose import without_code

# No list of other tools' marks is complete. So a mark counts if it so much as sounds like one.
SECRET_WORD = re.compile(
    r"solution|answer|secret|spoiler|private|remov|hid(e|den)|exclude|skip|withh[eo]ld|teacher"
    r"|instructor|lecturer|tutor|staff|grader|(?<![a-z])(key|soln?|ta)(?![a-z])",
    re.IGNORECASE,
)
SECRET_LINE = re.compile(
    r"^\W*(begin|start)[ _-]+(solution|answer|hidden|mark scheme|rubric)"
    r"|#+ *(?-i:SOLUTION|HIDDEN|ANSWER)\b|^#\| *(hide|include: *false|echo: *false)"
    r"|^#+ *@title +(solution|answer)|^(```|:::)+ *\{solution",
    re.IGNORECASE | re.MULTILINE,
)
UNDERSTOOD = {"jupyter", "tags", "jp-MarkdownHeadingCollapsed", "nbgrader"}  # among the metadata
SHORTEST = 20  # letters and digits; anything shorter could turn up by chance


def secret_mark(cell: NotebookNode) -> str:
    """Why this cell may be meant for the teacher alone, or "" if nothing says so."""
    tags = cell.metadata.get("tags", [])
    for tag in [tags] if isinstance(tags, str) else tags:
        if SECRET_WORD.search(str(tag)):
            return f"a cell tagged `{tag}`"
    for key, value in cell.metadata.items():
        if key not in UNDERSTOOD and value and SECRET_WORD.search(key):
            return f"a cell with the metadata `{key}`"
    if cell.metadata.get("nbgrader", {}).get("solution"):
        return "a cell that nbgrader takes for a solution"
    if cell.metadata.get("slideshow", {}).get("slide_type") == "notes":
        return "a speaker's note"
    if found := SECRET_LINE.search(cell.source):
        return f"a cell with `{found[0].strip()}` in it"
    return ""


def heading_level(cell: NotebookNode) -> int | None:
    """That of its highest heading, wherever it stands, as JupyterLab takes it."""
    if cell.cell_type != "markdown":
        return None
    text = without_code(cell.source)
    levels = [len(marks) for marks in re.findall(r"^ {0,3}(#{1,6})\s", text, re.MULTILINE)]
    levels += [int(digit) for digit in re.findall(r"<h([1-6])\b", text, re.IGNORECASE)]
    underlines = re.findall(r"^[^\W_].*\n {0,3}([=-])\1* *$", text, re.MULTILINE)
    levels += [1 if sign == "=" else 2 for sign in underlines]
    return min(levels, default=None)


def is_collapsed(cell: NotebookNode, notebook: NotebookNode) -> bool:
    """By JupyterLab, by the classic notebook's extension, or by Colab."""
    in_colab = notebook.metadata.get("colab", {}).get("collapsed_sections", [])
    marks = [cell.metadata.get(key) for key in ("jp-MarkdownHeadingCollapsed", "heading_collapsed")]
    return any(marks) or cell.metadata.get("id", cell.get("id")) in in_colab


def letters(text: str) -> str:
    """What survives typesetting."""
    return re.sub(r"[\W_]+", "", text.lower())


def strings_in(value: Any) -> Iterator[str]:
    """All the text in a cell or a notebook, without its pictures."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping):
        for key, inner in value.items():
            if not key.startswith("image/") and key not in ("svgz", "id"):
                yield from strings_in(inner)
    elif isinstance(value, list):
        for inner in value:
            yield from strings_in(inner)


def fragments(withheld: Mapping[str, str], public: Iterable[str]) -> dict[str, str]:
    """The telling lines of what was withheld, each with where it is from."""
    allowed = letters(" ".join(public))
    found = {}
    for origin, text in withheld.items():
        for piece in re.split(r"[\n$]|\{\{.*?\}\}|<[^<>]*>", text):
            if len(telling := letters(piece)[:200]) >= SHORTEST and telling not in allowed:
                found[telling] = origin
    return found


def leaks(files: Iterable[Path], secrets: Mapping[str, str]) -> Iterator[tuple[Path, str]]:
    """Each file that holds one of the `fragments`, with that one's origin."""
    for file in files:
        text = letters(_text_of(file.name, file.read_bytes()))
        origin = next((origin for secret, origin in secrets.items() if secret in text), None)
        if origin:
            yield file, origin


def _text_of(name: str, content: bytes) -> str:
    import pypdfium2

    try:
        if name.endswith(".pdf"):
            with closing(pypdfium2.PdfDocument(content)) as document:
                return " ".join(page.get_textpage().get_text_bounded() for page in document)
        if name.endswith((".zip", ".whl")):
            archive = zipfile.ZipFile(io.BytesIO(content))
            # The package's own code has lines in common with the solutions, and is no secret.
            members = [
                m for m in archive.namelist() if not re.fullmatch(r"r2moead/.*\.(py|csv)", m)
            ]
            return " ".join(_text_of(member, archive.read(member)) for member in members)
        if name.endswith(".ipynb"):
            return " ".join(strings_in(json.loads(content)))
    except (ValueError, zipfile.BadZipFile, pypdfium2.PdfiumError):
        pass  # it is not what its name says, so take it as text
    text = re.sub(r"base64,[\w+/=]+", "", content.decode("utf-8", "replace"))
    return f"{text} {html.unescape(re.sub(r'<[^<>]*>', '', text))}"
