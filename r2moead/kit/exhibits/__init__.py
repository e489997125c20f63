"""Pictures and tables made for a screen. A lecture or a handout takes one as {{exhibit.NAME}}.

A notebook's wide pictures would have small letters on a slide. These are drawn with large ones,
and shrink to a handout's column just as well. Keep each name that docs/handouts.md lists, since
a lecturer's copy may use it.
"""

import io
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import matplotlib.pyplot as plt

from ...plots.style import style, styled
from ..markdown import escaped
from ..scenes import Scene
from . import evidence, ideas, steps

PREFIX = "picture-exhibit-"
LETTERS = 16.5  # points
SQUARE = (5.8, 5.8)  # inches: the room beside a slide's text
WIDE = (10.8, 3.8)  # and under it


@dataclass
class Exhibit:
    """It is made only when it is put into a text. Its picture is then added to `pictures`."""

    make: Callable[[], Any]  # gives a figure with its alt text, or a table in Markdown
    pictures: dict[str, bytes]

    @styled(style(LETTERS) | {"lines.linewidth": 2.5, "lines.markersize": 9, "axes.titlepad": 11})
    def __str__(self) -> str:
        made = self.make()
        if isinstance(made, str):
            return made
        figure, alt = made
        figure.set_size_inches(WIDE if figure.get_label() == "wide" else SQUARE)
        svg = io.BytesIO()
        figure.savefig(svg, format="svg", dpi=150, metadata={"Date": None, "Creator": None})
        plt.close(figure)
        file = f"{PREFIX}{len(self.pictures)}.svg"
        self.pictures[file] = svg.getvalue()
        return f"![{escaped(alt)}]({file})"


def exhibits(scenes: Mapping[str, Scene], pictures: dict[str, bytes]) -> dict[str, Exhibit]:
    makers = ideas.EXHIBITS | steps.exhibits(scenes) | evidence.EXHIBITS
    return {f"exhibit.{name}": Exhibit(make, pictures) for name, make in makers.items()}
