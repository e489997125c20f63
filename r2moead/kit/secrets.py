"""What may be a secret: the marks that people use for one, and the search for any that got out."""

import html
import io
import json
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, suppress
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
WHAT = r"(solution|soln|answer|hid(e|den)|secret|private|mark[ _-]scheme|rubric|teacher|instructor)"
BOUND = re.compile(  # of a stretch of lines, or of cells
    rf"^[^\w\n]*((?P<begin>begin|start)|end|stop)[ _-]+(of )?{WHAT}", re.IGNORECASE | re.MULTILINE
)
ANY_BOUND = re.compile(  # a comment such as BEGIN SOLUTON, whatever it names
    r"^ *(#|<!--|=)[^\w\n]*((?P<begin>begin|start)|end)(?P<name>([ _-]+[^\W_]+){1,3})[^\w\n]*$",
    re.IGNORECASE | re.MULTILINE,
)
SECRET_LINE = re.compile(
    r"#+ *(?-i:SOLUTION|HIDDEN|ANSWER)\b|^#\| *(hide|include: *false|echo: *false)"
    r"|^#+ *@title +(solution|answer)|^(```|:::)+ *\{solution|^ *hidden: *true"
    r"|^\W*(?-i:SOLUTION)\W*$",
    re.IGNORECASE | re.MULTILINE,
)
SECRET_COMMENT = re.compile(  # one that says nothing else, in a cell of code
    rf"(^ *#[^\w\n]*{WHAT}|#+ *(hidden|secret))([ _-]+(tests?|begins?|starts?|only))*[^\w\n]*$",
    re.IGNORECASE | re.MULTILINE,
)
UNDERSTOOD = {"jupyter", "tags", "jp-MarkdownHeadingCollapsed", "nbgrader"}  # among the metadata
SHIPPED_RUNS = re.compile(r"r2moead/paper/results/.*\.csv")  # public, and a solution may show them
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
    found = [*BOUND.finditer(cell.source), *SECRET_LINE.finditer(cell.source)]
    if cell.cell_type == "code":
        found += SECRET_COMMENT.finditer(cell.source)
    return f"a cell with `{found[0][0].strip()}` in it" if found else ""


def between_marks(cells: list[NotebookNode]) -> set[int]:
    """The places of the cells from a mark such as BEGIN SOLUTION to its END."""
    return {place for kind in (BOUND, ANY_BOUND) for place in _between(kind, cells)}


def _between(kind: re.Pattern[str], cells: list[NotebookNode]) -> Iterator[int]:
    begun = []
    for place, cell in enumerate(cells):
        for bound in kind.finditer(cell.source):
            if bound["begin"]:
                begun.append((place, bound))
            elif begun and _are_a_pair(begun[-1][1], bound):
                yield from range(begun.pop()[0], place + 1)


def _are_a_pair(begin: re.Match[str], end: re.Match[str]) -> bool:
    """One names a secret, and the other may be misspelt; or else both name the same thing."""
    names_a_secret = BOUND.match(begin[0]) or BOUND.match(end[0])
    return bool(names_a_secret) or letters(begin["name"]) == letters(end["name"])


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


def fragments(withheld: Mapping[str, str], public: Iterable[str]) -> dict[str, set[str]]:
    """The telling lines of what was withheld, by where it is from."""
    allowed = letters(" ".join(public))
    found = {}
    for origin, text in withheld.items():
        pieces = re.split(r"(?m)^ *(?:from \S+ )?import .*|[\n$]|\{\{.*?\}\}|</?\w[^<>\n]*>", text)
        lines = {letters(piece)[:200] for piece in pieces}
        found[origin] = {line for line in lines if len(line) >= SHORTEST and line not in allowed}
    return found


def leaks(files: Iterable[Path], secrets: Mapping[str, set[str]]) -> Iterator[tuple[Path, str]]:
    """Each file, or member of an archive, that gives a secret away; and that secret's origin.

    One line does so. But any two programs have a line in common, so a module of the package must
    hold most of a secret.
    """
    for file in files:
        for path, text in _texts(file, file.read_bytes()):
            is_module = path.suffix == ".py" and any(p.suffix == ".whl" for p in path.parents)
            shown = letters(text)
            for origin, lines in secrets.items():
                tolerated = sum(map(len, lines)) / 2 if is_module else 0
                if sum(len(line) for line in lines if line in shown) > tolerated:
                    yield path, origin
                    break


def _texts(path: Path, content: bytes) -> Iterator[tuple[Path, str]]:
    if path.suffix in (".zip", ".whl") and zipfile.is_zipfile(io.BytesIO(content)):
        archive = zipfile.ZipFile(io.BytesIO(content))
        for member in archive.namelist():
            if not SHIPPED_RUNS.fullmatch(member):
                yield from _texts(path / member.lstrip("/"), archive.read(member))
    else:
        yield path, _text_of(path.suffix, content)


def _text_of(suffix: str, content: bytes) -> str:
    import pypdfium2

    with suppress(ValueError, pypdfium2.PdfiumError):  # it is not what its name says
        if suffix == ".pdf":
            with closing(pypdfium2.PdfDocument(content)) as document:
                return " ".join(page.get_textpage().get_text_bounded() for page in document)
        if suffix == ".ipynb":
            return " ".join(strings_in(json.loads(content)))
    text = re.sub(r"base64,[\w+/=]+", "", content.decode("utf-8", "replace"))
    return f"{text} {html.unescape(re.sub(r'<[^<>]*>', '', text))}"
