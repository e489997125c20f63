"""The folder figures/, where only an unedited chapter gives a file one of the book's names."""

import os
import shutil
import tempfile
import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from .._ledger import NEW
from .style import laid_out_once

if TYPE_CHECKING:
    from ..study.tables import Table

# This variable says what runs a notebook: `make notebooks` ("build"), or `reproduce`, which has
# found its code "unedited" or "edited". In a reader's hands it is unset, since anything may change.
RUN = "R2MOEAD_RUN"
SAVED_APART = f"Saved in figures/{NEW}: "
CONTENTS = tomllib.loads(Path(__file__).with_name("contents.toml").read_text(encoding="utf-8"))


def figures_folder() -> Path:
    """Find the folder that figures are saved in, and make it if that is allowed.

    Returns
    -------
    pathlib.Path
        figures/ beside notebooks/, unless the variable R2MOEAD_FIGURES names another.
    """
    here = Path.cwd()
    root = here.parent if here.name == "notebooks" else here
    folder = Path(os.environ.get("R2MOEAD_FIGURES") or root / "figures")
    with suppress(OSError):  # whatever writes there says so
        folder.mkdir(parents=True, exist_ok=True)
    return folder


@contextmanager
def if_writable() -> Iterator[None]:
    """A reader who cannot save still sees the chapter. A command that is run to save must fail."""
    try:
        yield
    except OSError as error:
        if RUN in os.environ:
            raise
        print(f"Not saved: {error}")


def save(figure: Figure, name: str) -> None:
    """Write name.png and name.pdf into `figures_folder`, and close the figure.

    A name that the book uses goes into the subfolder new/. Only `r2moead reproduce` puts it into
    the folder itself: if the chapter is unedited, and no other version lies there.

    Parameters
    ----------
    figure : matplotlib.figure.Figure
    name : str
        Such as "figure_9".
    """
    _save(name, lambda stem: write_figure(figure, stem))
    plt.close(figure)


def save_table(table: "Table", name: str) -> None:
    """Write name.csv, name.md and name.tex, by the rule of `save`.

    Parameters
    ----------
    table : r2moead.study.Table
    name : str
        Such as "table_2".
    """
    _save(name, table.save)


def write_figure(figure: Figure, stem: Path, dpi: int = 130) -> None:
    """Undated, so that a rerun gives the same files."""
    with laid_out_once(figure):
        figure.savefig(f"{stem}.png", dpi=dpi, metadata={"Software": None})
        figure.savefig(f"{stem}.pdf", dpi=max(dpi, 150), metadata={"CreationDate": None})


@if_writable()
def _save(name: str, write: Callable[[Path], object]) -> None:
    """`write` makes the files, given their path without its suffix."""
    folder = figures_folder()
    run = os.environ.get(RUN)
    if run == "build" or name.lower() not in CONTENTS["files"]:
        write(folder / name)
        return
    with tempfile.TemporaryDirectory() as scratch:
        write(Path(scratch, name))
        drafts = list(Path(scratch).iterdir())
        if run == "unedited" and not any(differs(draft, folder / draft.name) for draft in drafts):
            drafts = [draft for draft in drafts if not (folder / draft.name).exists()]
        else:
            folder /= NEW
            folder.mkdir(exist_ok=True)
            why = "its chapter is edited" if run == "edited" else "figures/ keeps another version"
            if run:
                print(f"{SAVED_APART}{name}, since {why}.")
        for draft in drafts:
            shutil.copyfile(draft, folder / draft.name)


def differs(new: Path, old: Path) -> bool:
    """Would `new` replace something else? A checkout may have changed the ends of the lines."""
    return old.exists() and new.read_bytes().splitlines() != old.read_bytes().splitlines()


def index() -> str:
    """The README.md of figures/."""
    parts = [CONTENTS["preface"]]
    for name, entry in CONTENTS["files"].items():
        files = [f"{name}.{suffix}" for suffix in entry.get("formats", ["png", "pdf"])]
        links = ", ".join(f"[{file}]({file})" for file in files)
        notebook = entry["notebook"]
        parts.append(f"## {name}\n")
        if files[0].endswith((".png", ".gif")):
            parts.append(f"![{name}]({files[0]})\n")
        parts.append(f"{entry['caption']}\n")
        parts.append(f"{links}. Made by [{notebook}](../notebooks/{notebook}.ipynb).\n")
    return "\n".join(parts)
