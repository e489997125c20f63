"""Markdown to PDF (pandoc, then Typst) and to HTML that needs no network."""

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

ASSETS = Path(__file__).with_name("assets")
DIALECT = "commonmark+tex_math_dollars+pipe_tables+fenced_divs"  # the nearest to Jupyter's


class Document(NamedTuple):
    title: str
    markdown: str
    pictures: Mapping[str, bytes]  # by the file names that the Markdown uses


def tools() -> tuple[Any, Any]:
    try:
        import pypandoc
        import typst
    except ImportError:
        raise ValueError(
            'handouts need an extra: pip install ".[handouts]" in a clone of the project, '
            "or pip install pypandoc_binary typst"
        ) from None
    return pypandoc, typst


def typeset(document: Document, stem: Path) -> None:
    """Write stem.pdf and stem.html."""
    pypandoc, typst = tools()
    with tempfile.TemporaryDirectory() as scratch:
        for name, content in document.pictures.items():
            Path(scratch, name).write_bytes(content)

        def convert(to: str, *options: str) -> str:
            shared = ["--columns=10000", f"--lua-filter={ASSETS / 'outputs.lua'}"]
            arguments = [*shared, f"--resource-path={scratch}", *options]
            return pypandoc.convert_text(
                document.markdown, to, DIALECT, arguments, verify_format=False
            )

        source = Path(scratch, "page.typ")
        try:
            source.write_text(
                (ASSETS / "page.typ").read_text() + convert("typst"), encoding="utf-8"
            )
            pdf = typst.compile(
                source, ignore_system_fonts=True, sys_inputs={"title": document.title}
            )
            style, title = f"--css={ASSETS / 'page.css'}", f"--metadata=pagetitle:{document.title}"
            html = convert("html5", "--standalone", "--embed-resources", "--mathml", style, title)
        except (RuntimeError, typst.TypstError) as error:
            raise ValueError(f"{stem.name} could not be typeset: {error}") from None
    Path(f"{stem}.pdf").write_bytes(pdf)
    Path(f"{stem}.html").write_text(html, encoding="utf-8")
