"""The style of someone else's page, laid over ours and fitted to a figure's width."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.rcsetup import cycler

from .style import FONT_SIZE, WIDTH, style, styled

SMALLEST = 7  # points
POINTS_PER_INCH_OF_WIDTH = 2.6  # the largest letters for which every layout has room


@contextmanager
def on_a_page(width: float, theirs: Any) -> Iterator[None]:
    """`theirs` is whatever `matplotlib.style.use` takes, or None."""
    size = max(np.interp(width, [3.3, WIDTH], [8, FONT_SIZE]), FONT_SIZE * width / WIDTH)
    ours = {"axes.titlesize": "large", "figure.titlesize": "large", "savefig.dpi": 300}
    with styled(style(round(size, 1)) | ours):
        _lay_over(theirs)
        _fit_letters(width)
        if not mpl.rcParams["text.usetex"]:
            _match_formulas()
        colours = mpl.rcParams["axes.prop_cycle"].by_key().get("color")
        mpl.rcParams["axes.prop_cycle"] = cycler(color=colours or [mpl.rcParams["text.color"]])
        # Whatever the style says, the figure is whole, and as wide as was asked.
        mpl.rcParams.update({"figure.autolayout": False, "figure.constrained_layout.use": True})
        mpl.rcParams["savefig.bbox"] = "standard"
        yield


def _lay_over(theirs: Any) -> None:
    try:
        mpl.style.use({} if theirs is None else theirs)
    except (OSError, KeyError, TypeError, ValueError, AttributeError) as error:
        names = ", ".join(name for name in mpl.style.available if not name.startswith("_"))
        cause = "" if isinstance(error, OSError) else f" ({error})"
        raise ValueError(
            f"unknown style {theirs!r}{cause}: give a .mplstyle file, a dict of Matplotlib's "
            f"settings, or one of {names}"
        ) from None


def _fit_letters(width: float) -> None:
    """The layouts go by font.size, so no other text may be much larger."""
    settings: Any = mpl.rcParams
    usual = float(np.clip(settings["font.size"], SMALLEST, POINTS_PER_INCH_OF_WIDTH * width))
    settings["font.size"] = usual
    for name in settings.find_all("(title|label|font)size$"):
        points = FontProperties(size=settings[name]).get_size_in_points()
        settings[name] = float(np.clip(points, SMALLEST, usual + 0.5))


def _match_formulas() -> None:
    """Set formulas in the text's font, unless the style has chosen theirs."""
    try:
        file = findfont(FontProperties(), fallback_to_default=False)
    except ValueError:
        raise ValueError(
            f"Matplotlib finds no font {', '.join(mpl.rcParams['font.family'])}: give an "
            "installed one, or serif, sans-serif or monospace"
        ) from None
    font = mpl.font_manager.get_font(file).family_name
    if mpl.rcParams["mathtext.fontset"] == "dejavusans" and font != "DejaVu Sans":
        faces: Any = {"mathtext.rm": font, "mathtext.it": f"{font}:italic", "mathtext.cal": font}
        mpl.rcParams.update(faces | {"mathtext.fontset": "custom"})
