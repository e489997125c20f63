"""The welded beam of notebook 11."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from .._checks import Floats
from .style import GREY, INK, ORANGE, PURPLE, WIDTH


def beam_sketch() -> Figure:
    """Draw the beam from the side and from the end, with its four sizes.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, (side, end) = plt.subplots(1, 2, figsize=(7, 2.1), width_ratios=[3.2, 1])
    wall: dict[str, Any] = {"fc": "0.88", "hatch": "//", "ec": "0.7"}
    side.add_patch(Rectangle((-9, -3.5), 9, 9.5, **wall))
    side.add_patch(Rectangle((-5, 0), 19, 3, fc="w", ec="k"))
    end.add_patch(Rectangle((-2, -3.5), 2, 9.5, **wall))
    end.add_patch(Rectangle((0, 0), 2, 3, fc="w", ec="k"))
    for y, up in [(0, -1), (3, 1)]:
        side.fill_between([-5, 0], y, y + up, color=ORANGE)
        end.fill([0, 1, 0], [y, y, y + up], color=ORANGE)
    side.annotate("6,000 lb", (14, 3), (14, 5.6), ha="center", arrowprops={"arrowstyle": "->"})
    for ax, start, stop, words, place in [
        (side, (0, -1.6), (14, -1.6), "14 inches", (7, -2.6)),
        (side, (-5, 4.6), (0, 4.6), "weld's length", (3.6, 4.6)),
        (side, (9, 0), (9, 3), "height", (7, 1.5)),
        (end, (0, -1.6), (2, -1.6), "width", (1.7, -2.6)),
        (end, (1.6, 2.8), (1.6, 4.2), "weld's\nthickness", (4.4, 4.2)),
    ]:
        ax.annotate("", start, stop, arrowprops={"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0})
        ax.text(*place, words, ha="center", va="center")
    for ax, title, ends in [(side, "from the side", (-9, 16.5)), (end, "from the end", (-2, 6))]:
        ax.set(title=title, aspect="equal", xlim=ends, ylim=(-3.5, 6.6))
        ax.axis("off")
    return figure


def beam_choice(F: Floats, x: Floats, f: Floats, sag: float, used: Mapping[str, float]) -> Figure:
    """Draw the beam's front with one design on it, and how much of each limit that uses.

    Parameters
    ----------
    F : ndarray
        The front: cost and deflection.
    x, f : ndarray
        The chosen design's sizes, and its objectives.
    sag : float
        The largest deflection that is allowed.
    used : mapping of str to float
        Per cent of each limit, by its name.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, (left, right) = plt.subplots(1, 2, figsize=(WIDTH, 3), width_ratios=[1.5, 1])
    left.plot(F[:, 0], F[:, 1], ".", color=PURPLE, ms=3, rasterized=True)
    left.axhline(sag, color=GREY, ls=":")
    left.plot(f[0], f[1], "o", ms=11, mfc="none", color=INK)
    sizes = "weld {:.2f} by {:.2f} in,\nbar {:.1f} by {:.2f} in".format(*x)
    where: dict[str, Any] = {"xytext": (0.4, 0.55), "textcoords": "axes fraction"}
    left.annotate(f"cost {f[0]:.1f}:\n{sizes}", f[:2], arrowprops={"arrowstyle": "-"}, **where)
    left.set(xlabel="cost", ylabel="deflection, inches")
    right.bar_label(right.barh(list(used), list(used.values())), fmt=" %.0f")
    right.set(xlabel="% of the limit used", xlim=(0, 115))
    return figure
