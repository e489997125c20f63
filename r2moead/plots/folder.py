"""The folder figures/, and the rule that a run replaces none of the paper's figures."""

import os
import re
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.figure import Figure
from PIL import Image, UnidentifiedImageError

from .._ledger import NEW
from .style import laid_out_once

if TYPE_CHECKING:
    from ..study.tables import Table

REPLACE = "R2MOEAD_REPLACE"  # `make notebooks` sets this variable
DIFFERS = "This differs from "
OF_THE_PAPER = re.compile(
    r"(figure|table)_s?\d|(ranks|ranks_platemo|main_claims|verdicts|levers|claims)$"
)
# Two pictures are the same if at most so many pixels differ by more than so many of 255 levels.
# Another processor's last digits stay below that, and one changed digit in a label does not.
FEW_PIXELS = 10
FEW_LEVELS = 64


def figures_folder(own_study: bool = False) -> Path:
    """Find, and make, the folder that figures are saved in.

    Parameters
    ----------
    own_study : bool
        Give the subfolder for a reader's own study.

    Returns
    -------
    pathlib.Path
        figures/ beside notebooks/, unless the variable R2MOEAD_FIGURES names another.
    """
    here = Path.cwd()
    root = here.parent if here.name == "notebooks" else here
    folder = Path(os.environ.get("R2MOEAD_FIGURES") or root / "figures")
    if own_study:
        folder /= "own_study"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def save(figure: Figure, name: str, own_study: bool = False) -> None:
    """Write name.png and name.pdf into `figures_folder`.

    If one of the paper's figures is there already, it stays. A version that differs from it goes
    into new/, with a word.

    Parameters
    ----------
    figure : matplotlib.figure.Figure
    name : str
        Such as "figure_9".
    own_study : bool
        As for `figures_folder`.
    """
    _save(name, lambda stem: write_figure(figure, stem), own_study)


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


def _save(name: str, write: Callable[[Path], object], own_study: bool = False) -> None:
    """`write` makes the files, given their path without its suffix."""
    folder = figures_folder(own_study)
    if own_study or os.environ.get(REPLACE) or not OF_THE_PAPER.match(name):
        write(folder / name)
        return
    with tempfile.TemporaryDirectory() as scratch:
        write(Path(scratch, name))
        drafts = list(Path(scratch).iterdir())
        if any(differs(draft, folder / draft.name) for draft in drafts):
            print(f"{DIFFERS}figures/{name}, which stays. It is saved as figures/{NEW}/{name}.")
            folder /= NEW
            folder.mkdir(exist_ok=True)
        else:
            drafts = [draft for draft in drafts if not (folder / draft.name).exists()]
        for draft in drafts:
            shutil.copyfile(draft, folder / draft.name)


def differs(new: Path, old: Path) -> bool:
    """Would `new` replace something that shows otherwise? A PDF goes by the PNG beside it."""
    if not old.exists() or (new.suffix == ".pdf" and old.with_suffix(".png").exists()):
        return False
    try:
        with Image.open(new) as first, Image.open(old) as second:
            return not same_pixels(first, second)
    except UnidentifiedImageError:  # a table, for instance
        return new.read_bytes().splitlines() != old.read_bytes().splitlines()


def same_pixels(first: Image.Image, second: Image.Image) -> bool:
    if first.size != second.size:
        return False
    gaps = np.asarray(first.convert("RGB"), np.int16) - np.asarray(second.convert("RGB"), np.int16)
    return bool((np.abs(gaps).max(axis=2) > FEW_LEVELS).sum() <= FEW_PIXELS)
