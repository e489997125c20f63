"""`make notebooks`: run each .py source that is named, check it, and store its pair."""

import json
import sys
from pathlib import Path

import jupytext
import nbformat
from nbformat import NotebookNode
from quotes import misquoted
from reruns import unrepeatable

from r2moead.book.pairs import FINGERPRINT, SOURCE, execute, failed_checks, fingerprint, read
from r2moead.plots.folder import index

KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}


def refresh(script: Path) -> None:
    """Run a .py source, and store both sides of its pair as JupyterLab would save them."""
    source = _at_rest(read(script))
    if faults := misquoted(source):
        why = "as no one sentence of its text has the words that `expect` quotes"
        raise ValueError("\n  ".join([f"{script} is not stored, {why}:", *faults]))
    jupytext.write(source, script, fmt="py:percent")  # now, or an edit during the run is lost
    code = fingerprint(script)
    notebook = execute(script, R2MOEAD_RUN="build")
    if faults := failed_checks(notebook):
        raise ValueError("\n  ".join([f"{script} is not stored, as a check fails:", *faults]))
    if faults := unrepeatable(notebook):
        why = "as a code cell could differ when it is run again"
        raise ValueError("\n  ".join([f"{script} is not stored, {why}:", *faults]))
    notebook.metadata["kernelspec"] = KERNEL
    notebook.metadata[FINGERPRINT] = code
    notebook.metadata.get("jupytext", {}).pop("text_representation", None)
    for number, cell in enumerate(notebook.cells):
        cell["id"] = f"cell-{number}"
    nbformat.write(_at_rest(notebook), script.with_suffix(".ipynb"))


def _at_rest(notebook: NotebookNode) -> NotebookNode:
    """A stored notebook has its keys sorted, and a browser writes 5.0 as 5."""

    def number(digits: str) -> float:
        value = float(digits)
        return int(value) if value.is_integer() else value

    return nbformat.from_dict(json.loads(json.dumps(notebook, sort_keys=True), parse_float=number))


if __name__ == "__main__":
    faults = []
    for argument in sys.argv[1:]:
        try:
            refresh(Path(argument))
        except (ValueError, SyntaxError) as error:
            faults.append(str(error))
    (SOURCE.parent / "figures/README.md").write_text(index(), encoding="utf-8", newline="\n")
    sys.exit("\n".join(faults) or None)
