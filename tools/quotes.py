"""The build's check that each `expect` quotes one sentence of its notebook, word for word."""

import ast
import re

from nbformat import NotebookNode

GAP = "…"
SIGNS = {r"\theta": "θ", r"\Delta": "Δ", r"\times": "×", r"\eta": "η"}
LINK = re.compile(r"\[([^\]]*)\]\([^)]*\)")
# A blank line ends a block, and so does the start of a list's item or of a table's row.
BLOCK_END = re.compile(r"\n\s*\n|\n(?=\s*(?:[-*] |\d\. |\|))")
SENTENCE_END = re.compile(r"(?<=[.?!])(?<!et al\.)[\")]* ")


def misquoted(notebook: NotebookNode) -> list[str]:
    """The words of each `expect` that no one sentence of the notebook's Markdown has."""
    blocks = BLOCK_END.split(_source(notebook, "markdown"))
    sentences = [sentence for block in blocks for sentence in SENTENCE_END.split(_plain(block))]
    faults = []
    for node in ast.walk(ast.parse(_source(notebook, "code"))):
        match node:
            case ast.Call(func=ast.Name("expect"), args=[_, ast.Constant(str(quote))]):
                if not any(map(_pattern(quote).search, sentences)):
                    faults.append(quote)
            case ast.Call(func=ast.Name("expect")):
                faults.append(f"{ast.unparse(node)} (its second argument must be a plain string)")
    return faults


def _source(notebook: NotebookNode, kind: str) -> str:
    return "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type == kind)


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
