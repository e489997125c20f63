"""A worksheet for each lecture, a page for each student, and a key that shows the working."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from .._compiled import watched
from . import sheets
from .edition import Edition, read_text
from .markdown import filled, part
from .puzzles import make_puzzles
from .scenes import read_scenes
from .typeset import Document, as_pdf, as_typst, quoted

DRAWN = {1: sheets.r2_by_hand, 3: sheets.child_and_rivals, 4: sheets.scores, 5: sheets.worths}
CASES = 2  # the lecture whose sheets practise the five cases, on scenes
WHICH = "Do one sheet only: the number that your lecturer gives you, or else any."
AT_ONCE = 50  # sheets; Typst needs about 2 MB for each
RULE = re.compile(r"^[ \t]*([-*_])(?:[ \t]*\1){2,}[ \t\xa0]*$", re.MULTILINE)


class Template(NamedTuple):
    file: Path
    sheet: str
    key: str


def read_templates(edition: Edition) -> dict[int, Template]:
    """All after the first rule is the key. Without a rule, nothing tells the two apart."""
    templates = {}
    for lecture in edition.lectures:
        file = edition.source(f"worksheets/{lecture}.md")
        if file is None:
            continue
        if lecture not in (*DRAWN, CASES):
            raise ValueError(f"{file}: only the worksheets of lectures 1 to 5 can be drawn")
        text = read_text(file)
        rule = RULE.search(text)
        if rule is None:
            raise ValueError(f"{file} needs a line of three hyphens between the sheet and its key")
        templates[lecture] = Template(file, text[: rule.start()], text[rule.end() :])
    return templates


def group_of(name: str) -> str:
    """A lecture's sheets and their keys must match, so they are replaced together or not at all."""
    found = re.fullmatch(r"\w+/worksheet\w+/(lecture_\d+)\.\w+", name)
    return found[1] if found else name


def sheets_for(edition: Edition, lecture: int, count: int, seed: int) -> Iterator[sheets.Fields]:
    """A lecturer's own scenes come last, so that the other sheets keep their numbers."""
    if lecture == CASES:
        own = [scene.toy for scene in read_scenes(edition).values() if scene.worksheet]
        return map(sheets.five_cases, make_puzzles(count, seed) + own)
    return (DRAWN[lecture](np.random.default_rng([seed, lecture, i])) for i in range(count))


def write_worksheets(
    out: Path, edition: Edition, templates: dict[int, Template], count: int, seed: int
) -> None:
    for lecture, template in tqdm(templates.items(), "Worksheets", delay=2, disable=not watched()):
        made = list(sheets_for(edition, lecture, count, seed))
        # Neither shows the seed: from one key that is handed back, it would give all the others.
        sides = [
            ("student/worksheets", template.sheet, "worksheets", f"{edition.title}. {WHICH}"),
            ("teacher/worksheet_answers", template.key, "answers", edition.title),
        ]
        for folder, text, kind, head in sides:
            blank = Document(f"Lecture {lecture}: {kind}", text, {}, edition.paper)
            pdfs = _typeset(blank, made, head, template.file)
            _write(out / folder / f"lecture_{lecture}.pdf", *pdfs)


def _typeset(blank: Document, made: list[sheets.Fields], head: str, file: Path) -> Iterator[bytes]:
    """A PDF for each batch of sheets. `blank` has the template's text, which is from `file`."""
    pages = []
    pictures: dict[str, bytes] = {}
    for number, fields in enumerate(made, 1):
        drawn = {k: f"picture-{k}-{number}.svg" for k, v in fields.items() if isinstance(v, bytes)}
        pictures |= {name: fields[k] for k, name in drawn.items()}
        pages.append(filled(blank.markdown, fields | drawn | {"number": number}, file))
    # A sheet bears its own number, so its page needs none.
    header = f"#set page(header: text(9pt, {quoted(head)}), footer: text(8pt, sys.inputs.title))\n"
    for i in range(0, len(pages), AT_ONCE):
        text = "\n\n".join(part("sheet", page) for page in pages[i : i + AT_ONCE])
        batch = blank._replace(markdown=text, pictures=pictures)
        pdf, notes = as_pdf(batch, header + as_typst(batch))
        for note in set(notes):
            warnings.warn(f"{file}, {note}", stacklevel=2)
        yield pdf


def _write(path: Path, first: bytes, *rest: bytes) -> None:
    import pypdfium2

    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(first)
    if rest:
        with closing(pypdfium2.PdfDocument(first)) as whole:
            for pdf in rest:
                whole.import_pages(pypdfium2.PdfDocument(pdf))
            whole.save(path)
