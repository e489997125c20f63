"""Pictures and tables made for a screen. A lecture or a handout takes one as {{exhibit.NAME}}.

A notebook's wide pictures would have small letters on a slide. These are drawn with large ones,
and shrink to a handout's column just as well. A name stays when our lectures stop using it, since
a lecturer's copy may still do so.
"""

import io
from collections.abc import Iterator, Mapping

import matplotlib.pyplot as plt

from ...plots.style import style, styled
from ..markdown import escaped
from . import evidence, ideas, steps

PREFIX = "picture-exhibit-"
LETTERS = 16.5  # points
SQUARE = (5.8, 5.8)  # inches: the room beside a slide's text
WIDE = (10.8, 3.8)  # and under it
# Each gives a picture with its alt text, or a table in Markdown.
_BY_NAME = ideas.EXHIBITS | steps.EXHIBITS | evidence.EXHIBITS
MAKERS = {f"exhibit.{name}": make for name, make in _BY_NAME.items()}


class Exhibits(Mapping[str, str]):
    """Each is made when it is first asked for, and its picture is put into `pictures`."""

    def __init__(self, pictures: dict[str, bytes]) -> None:
        self.pictures = pictures
        self.made: dict[str, str] = {}

    def __iter__(self) -> Iterator[str]:
        return iter(MAKERS)

    def __len__(self) -> int:
        return len(MAKERS)

    def __getitem__(self, key: str) -> str:
        if key not in self.made:
            self.made[key] = self._make(key)
        return self.made[key]

    def _make(self, key: str) -> str:
        with styled(style(LETTERS) | {"lines.linewidth": 2.5, "lines.markersize": 9}):
            made = MAKERS[key]()
            if isinstance(made, str):
                return made
            figure, alt = made
            figure.set_size_inches(WIDE if figure.get_label() == "wide" else SQUARE)
            svg = io.BytesIO()
            figure.savefig(svg, format="svg", dpi=150, metadata={"Date": None, "Creator": None})
            plt.close(figure)
        file = f"{PREFIX}{key.removeprefix('exhibit.')}.svg"
        self.pictures[file] = svg.getvalue()
        return f"![{escaped(alt)}]({file})"
