"""One look for every figure."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import matplotlib as mpl
import matplotlib.style
import numpy as np
from matplotlib.colors import to_hex, to_rgb, to_rgba
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

# Okabe and Ito's colour-blind safe palette. Shapes and dashes repeat what the colours say.
BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
PINK = "#CC79A7"
PURPLE = "#5B2A86"
CYCLE = [BLUE, ORANGE, GREEN, RED, PINK]
INK = "#222222"
GREY = "#777777"
PALE = "#CCCCCC"
WIDTH = 8.0  # inches, of a full-width figure
TALLEST = 8.5  # inches, which leave room on a page for a caption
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
# For other algorithms. Seven colours against four shapes make 28 pairs before one comes again.
SPARE_COLOURS = ["#882255", "#56B4E9", "#999933", "#EE3377", "#8C510A", "#44AA99", "#332288"]
SPARE_MARKERS = ["h", "<", "d", ">"]
LONGEST_WORD = 28  # letters, which take half of a journal's column
_is_styled = ContextVar("is_styled", default=False)


def look(algorithm: str, among: Iterable[str] = ()) -> tuple[str, str]:
    """Give an algorithm's look, which is the same in every figure.

    Parameters
    ----------
    algorithm : str
        Its name.
    among : iterable of str
        The algorithms beside it. Those that the package does not know are dealt different looks,
        in the order of their names.

    Returns
    -------
    colour, marker : str
    """
    if algorithm in LOOKS:
        colour, marker = LOOKS[algorithm]
        return restyled(colour), marker
    place = sorted({algorithm, *among} - LOOKS.keys(), key=str).index(algorithm)
    return SPARE_COLOURS[place % len(SPARE_COLOURS)], SPARE_MARKERS[place % len(SPARE_MARKERS)]


def restyled(colour: str) -> str:
    """What stands for one of our colours in the present style.

    Those of our cycle go by their place in it. A grey lies as far between paper and ink as before.
    """
    if colour in CYCLE:
        return to_hex(f"C{CYCLE.index(colour)}")
    red, green, blue = to_rgb(colour)
    if not red == green == blue:
        return colour
    ink = np.array(to_rgb(mpl.rcParams["text.color"]))
    *paper, opacity = to_rgba(mpl.rcParams["axes.facecolor"])
    return mixed(ink, paper if opacity else 1 - ink, red)


def mixed(first: Any, second: Any, share: float) -> str:
    """A colour with that share of the second."""
    return to_hex((1 - share) * np.array(to_rgb(first)) + share * np.array(to_rgb(second)))


def style(font_size: float = FONT_SIZE) -> dict[Any, Any]:
    """Where our settings differ from Matplotlib's defaults."""
    return {
        "figure.figsize": (5.5, 3.3),
        "figure.dpi": 100,
        "figure.constrained_layout.use": True,
        "font.size": font_size,
        "axes.titlesize": font_size + 0.5,
        "figure.titlesize": font_size + 0.5,
        "axes.titlelocation": "left",
        "axes.titley": 1.0,  # else each draw measures all ticks to place the title
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.prop_cycle": cycler(color=CYCLE) + cycler(linestyle=["-", "--", "-.", ":", "-"]),
        "legend.frameon": False,
        "pdf.fonttype": 42,
        "svg.hashsalt": "r2moead",  # so that a rerun gives the same file
    }


@contextmanager
def styled(settings: dict[Any, Any] | None = None) -> Iterator[None]:
    """Our settings in place of the user's, which come back afterwards.

    Without `settings`, those of an outer use hold.
    """
    if settings is None and _is_styled.get():
        yield
        return
    token = _is_styled.set(True)
    is_interactive = mpl.is_interactive()
    try:
        with mpl.style.context(["default", settings or style()]):
            yield
            is_interactive = mpl.is_interactive()
    finally:
        _is_styled.reset(token)
        mpl.interactive(is_interactive)  # Jupyter's first figure sets this, and later ones need it


def use_style() -> None:
    """Give your own figures the book's look from now on, and set how arrays print."""
    np.set_printoptions(precision=3, suppress=True)
    mpl.style.use(["default", style()])


def wrapped(name: str, inches: float) -> str:
    """A user's name for something, on as many lines as that width needs. Words stay whole."""
    lines = [""]
    for word in re.findall(rf"[^ _@-]{{1,{LONGEST_WORD}}}[ _@-]?|.", name):
        if lines[-1] and inches_of(lines[-1] + word.rstrip()) > inches:
            lines.append("")
        lines[-1] += word
    return "\n".join(line.rstrip() for line in lines)


def inches_of(text: str) -> float:
    """About how wide its longest line is."""
    return max(map(len, text.split("\n"))) * 0.62 * mpl.rcParams["font.size"] / 72


@contextmanager
def laid_out_once(figure: Figure) -> Iterator[None]:
    """Else each `savefig` would lay the figure out anew, and draw it once more for that."""
    off: Any = {"figure.constrained_layout.use": False}  # or savefig switches it on
    with styled(), mpl.rc_context(getattr(figure, "settings", off)):
        if engine := figure.get_layout_engine():
            engine.execute(figure)
            figure.set_layout_engine(None)
        yield


def cannot_draw(reason: str) -> Figure:
    """What stands in for a picture that these values do not allow."""
    figure = Figure(figsize=(WIDTH, 0.5))
    figure.text(0.5, 0.5, f"No picture: {reason}.", ha="center", va="center", color=GREY)
    return figure


def in_letters(length: float) -> float:
    """A length that keeps its proportion to the letters, which are larger on a slide."""
    return length * mpl.rcParams["font.size"] / FONT_SIZE
