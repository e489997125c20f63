"""Markdown to PDF (pandoc, then Typst) and to HTML that needs no network."""

import base64
import json
import mimetypes
import re
import subprocess
import tempfile
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

ASSETS = Path(__file__).with_name("assets")
# The nearest to Jupyter's Markdown.
DIALECT = "commonmark+tex_math_dollars+pipe_tables+fenced_divs+strikeout"
# Beyond these scripts and signs, Typst's own fonts have no glyphs.
NO_GLYPH = re.compile("[^\0-\u052f\u1d00-\u22ff\u2500-\u2606\u27e6-\u27ff\U0001d400-\U0001d7ff]")


class Document(NamedTuple):
    title: str
    markdown: str
    pictures: Mapping[str, bytes]  # by the file names that the Markdown uses
    paper: str = "a4"
    author: str = ""


def tools() -> None:
    """Marking needs none of them, so each is imported only where it is used."""
    if not all(map(find_spec, ["pptx", "pypandoc", "pypdfium2", "typst"])):
        raise ValueError(
            'handouts need an extra: pip install ".[handouts]" in a clone of the project, '
            "or pip install pypandoc_binary pypdfium2 python-pptx typst"
        )


def asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


def pandoc(markdown: str, *options: str) -> tuple[str, list[str]]:
    """The converted text, and what assets/prepare.lua says was lost on the way."""
    import pypandoc

    command = [pypandoc.get_pandoc_path(), f"--from={DIALECT}", "--columns=10000", *options]
    command.append(f"--lua-filter={ASSETS / 'prepare.lua'}")
    done = subprocess.run(command, input=markdown, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise ValueError(f"pandoc failed: {done.stderr}")
    return done.stdout, re.findall(r"^cell \d+: .*", done.stderr, re.MULTILINE)


def as_typst(document: Document) -> str:
    return pandoc(document.markdown, "--to=typst")[0]


def typeset(document: Document, source: str) -> tuple[bytes, list[Any]]:
    """`source` is the document in Typst. Give the file, and its notes on what had to shrink."""
    from typst import Compiler

    inputs = {"title": document.title, "paper": document.paper, "author": document.author}
    needs_more_fonts = NO_GLYPH.search(source + document.title + document.author)
    with tempfile.TemporaryDirectory() as scratch:
        for name, content in document.pictures.items():
            Path(scratch, name).write_bytes(content)
        file = Path(scratch, "page.typ")
        file.write_text(asset("page.typ") + source, encoding="utf-8")
        try:
            compiler = Compiler(file, ignore_system_fonts=not needs_more_fonts, sys_inputs=inputs)
            pdf: Any = compiler.compile()
            return pdf, json.loads(compiler.query("<note>", field="value"))
        except RuntimeError as error:
            raise ValueError(f"{document.title} could not be typeset: {error}") from None
        finally:  # Typst keeps about 2 MB for each page, until ten compilations have not used it
            file.write_bytes(b"")
            empty = Compiler(file, ignore_system_fonts=True)
            for _ in range(11):
                empty.compile()


def as_pdf(document: Document, source: str = "") -> tuple[bytes, list[Any]]:
    """`source` is the document in Typst, if that is at hand."""
    return typeset(document, "#show: on-paper\n" + (source or as_typst(document)))


def quoted(text: str) -> str:
    """As a string in Typst."""
    return json.dumps(text, ensure_ascii=False)


def as_html(document: Document) -> tuple[str, list[str]]:
    """The body, with its pictures inside it; and what was lost."""

    def embedded(match: re.Match[str]) -> str:
        content = base64.b64encode(document.pictures.get(match[1], b"")).decode()
        pixels = re.search(r"-w(\d+)\.", match[1])
        width = f' width="{pixels[1]}"' if pixels else ""
        return f'<img src="data:{mimetypes.guess_type(match[1])[0]};base64,{content}"{width}'

    body, losses = pandoc(document.markdown, "--to=html5", "--mathml")
    body = re.sub(r"<mi(?=[^>]*>[a-z]{2,}<)", '<mi class="function"', body)  # such as min
    return re.sub(r'<img src="(picture-[\w.-]+)"', embedded, body), losses
