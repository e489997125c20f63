"""One look for every figure."""

import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from .._moved import old_names

# Okabe and Ito's colour-blind safe palette. Shapes and dashes repeat what the colours say.
BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
PINK = "#CC79A7"
PURPLE = "#5B2A86"
INK = "#222222"
GREY = "#777777"
PALE = "#CCCCCC"
WIDTH = 8.0  # inches, of a full-width figure
FONT_SIZE = 9.5
LOOKS = {
    "r2-moead": (BLUE, "o"),
    "mombi2": (ORANGE, "s"),
    "dbea": (GREEN, "^"),
    "moead-pbi": (RED, "v"),
    "moeadd": (PINK, "D"),
    "mombi2-platemo": (ORANGE, "X"),
    "r2-moead-plus": (INK, "P"),
    "r2-free": (PURPLE, "*"),
    "r2-free-plus": (PURPLE, "p"),
}


def look(algorithm: str) -> tuple[str, str]:
    """Give an algorithm's look, which is the same in every figure.

    Parameters
    ----------
    algorithm : str
        Its name. One that the package does not know is grey.

    Returns
    -------
    colour, marker : str
    """
    return LOOKS.get(algorithm, (GREY, "h"))


def style(font_size: float = FONT_SIZE) -> dict[Any, Any]:
    """Matplotlib's settings."""
    return {
        "figure.figsize": (5.5, 3.3),
        "figure.dpi": 100,
        "figure.constrained_layout.use": True,
        "font.size": font_size,
        "axes.titlesize": font_size + 0.5,
        "axes.titlelocation": "left",
        "axes.titley": 1.0,  # else each draw measures all ticks to place the title
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.prop_cycle": cycler(color=[BLUE, ORANGE, GREEN, RED, PINK])
        + cycler(linestyle=["-", "--", "-.", ":", "-"]),
        "legend.frameon": False,
        "pdf.fonttype": 42,
        "svg.hashsalt": "r2moead",  # so that a rerun gives the same file
    }


def use_style() -> None:
    """Set how figures look, and how arrays print."""
    np.set_printoptions(precision=3, suppress=True)
    mpl.rcParams.update(style())


def wrapped(name: str, inches: float) -> str:
    """A user's name for something, on as many lines as that width needs."""
    letter = 0.62 * mpl.rcParams["font.size"] / 72
    return textwrap.fill(name, max(int(inches / letter), 8))


@contextmanager
def laid_out_once(figure: Figure) -> Iterator[None]:
    """Else each `savefig` would lay the figure out anew, and draw it once more for that."""
    with mpl.rc_context({"figure.constrained_layout.use": False}):  # or savefig switches it on
        if engine := figure.get_layout_engine():
            engine.execute(figure)
            figure.set_layout_engine(None)
        yield


def cannot_draw(reason: str) -> Figure:
    """What stands in for a picture that these values do not allow."""
    figure = Figure(figsize=(WIDTH, 0.5))
    figure.text(0.5, 0.5, f"No picture: {reason}.", ha="center", va="center", color=GREY)
    return figure


def in_letters(points: float) -> float:
    """A length in points that keeps its proportion to the letters, which are larger on a slide."""
    return points * mpl.rcParams["font.size"] / FONT_SIZE


__getattr__ = old_names(__name__)
