"""The build's check that each `expect` quotes one sentence of its notebook, word for word."""

import ast
import re
from collections.abc import Iterator

from IPython.core.inputtransformer2 import TransformerManager
from nbformat import NotebookNode

GAP = "…"
SIGNS = {r"\theta": "θ", r"\Delta": "Δ", r"\times": "×", r"\eta": "η"}
LINK = re.compile(r"\[([^\]]*)\]\([^)]*\)")
# A blank line ends a block, and so does the start of a list's item or of a table's row.
BLOCK_END = re.compile(r"\n\s*\n|\n(?=\s*(?:[-*] |\d\. |\|))")
SENTENCE_END = re.compile(r"(?<=[.?!])(?<!et al\.)[\")]* ")


def misquoted(notebook: NotebookNode) -> list[str]:
    """The words of each `expect` that no one sentence of the notebook's Markdown has."""
    sentences = list(_sentences(notebook))
    faults = []
    for quote in _quotes(notebook):
        if not isinstance(quote, ast.Constant):
            faults.append(f"{ast.unparse(quote)} (not a plain string)")
        elif not any(map(_pattern(str(quote.value)).search, sentences)):
            faults.append(str(quote.value))
    return faults


def _quotes(notebook: NotebookNode) -> Iterator[ast.expr]:
    for cell in notebook.cells:
        if cell.cell_type == "code":
            python = TransformerManager().transform_cell(cell.source)  # it may have magics
            for node in ast.walk(ast.parse(python)):
                if isinstance(node, ast.Call) and ast.unparse(node.func) == "expect":
                    yield from node.args[1:]
                    yield from (named.value for named in node.keywords if named.arg == "sentence")


def _sentences(notebook: NotebookNode) -> Iterator[str]:
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            for block in BLOCK_END.split(cell.source):
                yield from SENTENCE_END.split(_plain(block))


def _plain(text: str) -> str:
    for tex, sign in SIGNS.items():
        text = text.replace(tex, sign)
    text = LINK.sub(r"\1", text)
    text = re.sub(r"[$*`\\]", "", text)
    return " ".join(text.lower().split())


def _pattern(quote: str) -> re.Pattern[str]:
    """Whole words and whole numbers, in their order: "2" is not found in "12" or in "2.5"."""
    parts = [re.escape(_plain(part)) for part in quote.split(GAP) if part.strip()]
    return re.compile(".*".join(rf"(?<!\w)(?<!\d[.,]){part}(?!\w|[.,]\d)" for part in parts))
