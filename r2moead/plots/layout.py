"""Figures that are laid out for their width, and that keep their style."""

import textwrap
from typing import Any

import matplotlib as mpl
import matplotlib.pyplot as plt
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.textpath import text_to_path

from .style import in_letters

SAMPLE = "R2-MOEA/D removes one member of a crowded subspace"  # letters as wide as most of ours


class WholeLayout(ConstrainedLayoutEngine):
    """Equal axes shrink within their room only afterwards, or their labels could be cut off."""

    def execute(self, fig: Figure) -> None:
        equal = [ax for ax in fig.axes if ax.get_aspect() == 1]
        for ax in equal:
            ax.set_aspect("auto")
        super().execute(fig)
        for ax in equal:
            ax.set_aspect("equal")


class StyledFigure(Figure):
    """Keeps the settings under which it was made. Matplotlib reads many only when it draws."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if self.get_constrained_layout():
            self.set_layout_engine(WholeLayout())
        now: Any = mpl.rcParams
        self.settings = {name: now[name] for name in now if name not in ("backend", "interactive")}
        self.settings["figure.constrained_layout.use"] = False  # or savefig switches it on again

    def draw(self, renderer: Any) -> None:
        with mpl.rc_context(self.settings):
            super().draw(renderer)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with mpl.rc_context(self.settings):
            super().savefig(*arguments, **options)


def grid(n_panels: int, columns: int, size: tuple[float, float], **options: Any) -> Any:
    """A figure, and a list of its panels row by row."""
    figure = plt.figure(figsize=size, FigureClass=StyledFigure)
    axes = list(figure.subplots(-(-n_panels // columns), columns, squeeze=False, **options).flat)
    for spare in axes[n_panels:]:
        spare.remove()
    return figure, axes[:n_panels]


def is_narrow(width: float) -> bool:
    """Is a figure of so many inches too narrow for its usual layout?"""
    return width < in_letters(6.1)


def stacked_side() -> float:
    """The inches of a scene that stands above another, so that the two fit on a page."""
    return max(2.1, in_letters(1.6))


def filled(text: str, inches: float) -> str:
    """Our own words, with each line broken at spaces to fit that width."""
    points = text_to_path.get_text_width_height_descent(SAMPLE, FontProperties(), False)[0]
    room = int(72 * inches / points * len(SAMPLE))
    whole: Any = {"break_on_hyphens": False, "break_long_words": False}
    return "\n".join(textwrap.fill(line, room, **whole) for line in text.split("\n"))
