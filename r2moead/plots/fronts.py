"""Pictures of final populations, with the true front behind them in grey."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .._checks import Floats
from ..study.scoring import true_front
from ..study.settings import Run
from ..study.store import load_front
from .layout import filled, grid
from .plane import why_not_plane
from .style import (
    BLUE,
    INK,
    PALE,
    TALLEST,
    WIDTH,
    cannot_draw,
    in_letters,
    inches_of,
    look,
    mixed,
    restyled,
    wrapped,
)

MOST_LINES = 400
BAND_STEPS = 8  # from one objective to the next
CORNERS = np.array([[0, 0], [1, 0], [0.5, np.sqrt(0.75)]])  # of the triangle of directions


def draw_front(
    ax: Axes, F: Floats, front: Floats, algorithm: str, among: Iterable[str] = ()
) -> None:
    """A scatter plot for two objectives. For more, parallel coordinates: a line per solution."""
    colour, marker = look(algorithm, among)
    m = F.shape[1]
    if m == 2:
        ax.plot(*front.T, ".", color=PALE, ms=3, rasterized=True)
        ax.plot(*F.T, marker, color=colour, ms=4, mec=INK, mew=0.3)
        ax.set(xlabel="f₁", ylabel="f₂")
        return
    if len(front):
        _draw_band(ax, front)
    # One path, broken by NaN between the solutions, makes a smaller file than a path for each.
    across = np.tile([*range(1, m + 1), np.nan], len(F))
    values = np.column_stack([F, np.full(len(F), np.nan)]).ravel()
    strong = mixed(colour, restyled("black"), 0.35)  # so that it stands out in greyscale too
    ax.plot(across, values, "-", color=strong, lw=in_letters(0.4), snap=False)
    ax.set_xlim(1, m)
    ax.xaxis.set_major_locator(MaxNLocator(4, integer=True, steps=[1, 2, 5, 10]))


def _draw_band(ax: Axes, front: Floats) -> None:
    """From the lowest to the highest of the lines that a front's points would make."""
    m = front.shape[1]
    places = np.linspace(1, m, BAND_STEPS * (m - 1) + 1)
    shares = np.maximum(0, 1 - np.abs(places - np.arange(1, m + 1)[:, None]))
    heights = front @ shares
    ax.fill_between(places, heights.min(axis=0), heights.max(axis=0), color=restyled("0.86"))


def front_grid(
    panels: Mapping[str, tuple[Floats, Floats, str]], title: str, width: float = WIDTH
) -> Figure:
    """Draw final populations over their true fronts. Over one front, they share their axes.

    Parameters
    ----------
    panels : mapping of str to tuple
        By each panel's title: the population, the true front and the algorithm's name.
    title : str
        Of the whole figure.
    width : float
        In inches. A narrow figure has fewer columns.

    Returns
    -------
    matplotlib.figure.Figure
    """
    if len(panels) == 4:
        columns = 2
    elif len(panels) > 9:
        columns = 5
    else:
        columns = min(len(panels), 3)
    longest_word = max(inches_of(wrapped(name, 0)) for name in panels)
    narrowest = max(in_letters(1.1 if len(panels) > 9 else 1.6), longest_word + 0.35)
    columns = max(1, min(columns, int(width / narrowest)))
    rows = -(-len(panels) // columns)
    each = min(in_letters(1.45), 0.95 * width / columns)
    height = min(in_letters(0.8) + each * rows, max(TALLEST, width, 0.7 * rows))
    _, fronts, algorithms = zip(*panels.values(), strict=True)
    same = all(np.array_equal(front, fronts[0]) for front in fronts)
    figure, axes = grid(len(panels), columns, (width, height), sharey=same)
    for ax, (name, content) in zip(axes, panels.items(), strict=True):
        if same:
            ax.sharex(axes[0])  # unlike the option of subplots, this keeps each panel's labels
        draw_front(ax, *content, algorithms)
        ax.set_title(wrapped(name, width / columns - 0.35), parse_math=False)
    figure.suptitle(title, parse_math=False)
    if fronts[0].shape[1] > 2:
        key = "objective (a line per solution; grey: the true front's range)"
        figure.supxlabel(filled(key, width), size="medium")
        figure.supylabel("value", size="medium")
    return figure


def median_fronts(runs: Mapping[str, Run], title: str, width: float = WIDTH) -> Figure:
    """Draw shipped runs over their true fronts.

    Parameters
    ----------
    runs : mapping of str to Run
        As from `r2moead.study.median_run`, by each panel's title.
    title : str
        Of the whole figure.
    width : float
        In inches.

    Returns
    -------
    matplotlib.figure.Figure
    """
    panels = {
        name: (load_front(run), true_front(run.problem, run.n_obj), run.algorithm)
        for name, run in runs.items()
    }
    return front_grid(panels, title, width)


def surface_grid(panels: Mapping[str, Floats], top: float | None = None) -> Figure:
    """Draw sets of points side by side: in space with three objectives, and else as `front_grid`.

    Parameters
    ----------
    panels : mapping of str to ndarray
        The sets, by their titles.
    top : float, optional
        Where all axes in space end, unless a point lies further out.

    Returns
    -------
    matplotlib.figure.Figure
    """
    if any(F.shape[1] != 3 for F in panels.values()):
        return _flat_grid(panels)
    size = WIDTH, min(WIDTH / len(panels) + 0.2, 3.4)
    figure = plt.figure(figsize=size, layout="none")  # Matplotlib 3.10 collapses a 3-D layout
    room = {"left": 0.02, "right": 0.98, "bottom": 0.03, "top": 0.91, "wspace": 0.05}
    axes = figure.subplots(1, len(panels), subplot_kw={"projection": "3d"}, gridspec_kw=room)
    for ax, (name, F) in zip(np.atleast_1d(axes), panels.items(), strict=True):
        F = F[np.isfinite(F).all(axis=1)]
        ax.scatter(*F.T, s=10 if len(F) < 500 else 0.3, rasterized=True)
        ax.view_init(25, 35)
        ax.set_box_aspect((1, 1, 1), zoom=0.88)
        ax.set_title(name, loc="center")
        ax.tick_params(pad=-2, labelsize="small")
        for j, axis in enumerate([ax.xaxis, ax.yaxis, ax.zaxis]):
            end = float(f"{F[:, j].max(initial=top or 0):.2g}")
            if top:
                ax.set(**{f"{'xyz'[j]}lim": (0, 1.05 * end)})
            axis.set_ticks([0, end], ["0", f"{end:g}"])
            axis.set_rotate_label(False)
            axis.set_label_text(f"$f_{j + 1}$")
            axis.labelpad = -12
    return figure


def _flat_grid(panels: Mapping[str, Floats]) -> Figure:
    figure, axes = plt.subplots(1, len(panels), figsize=(WIDTH, 2.6), squeeze=False)
    for ax, (name, F) in zip(axes.flat, panels.items(), strict=True):
        sample = np.random.default_rng(0).permutation(len(F))[:MOST_LINES]
        draw_front(ax, F[sample], F[:0], "r2-moead")
        ax.set_title(name)
        if F.shape[1] != 2:
            ax.set_xlabel("objective (a line per solution)")
    return figure


def seen_along_the_diagonal(panels: Mapping[str, Floats], front: Floats) -> Figure:
    """Draw directions in three objectives as points in a triangle whose corners are the axes.

    With another number of objectives it is a `front_grid`.

    Parameters
    ----------
    panels : mapping of str to ndarray
        The sets, by their titles.
    front : ndarray
        Drawn behind each, in grey.

    Returns
    -------
    matplotlib.figure.Figure
    """
    if front.shape[1] != 3:
        return front_grid({title: (F, front, "r2-moead") for title, F in panels.items()}, "")
    figure, axes = plt.subplots(1, len(panels), figsize=(3.2 * len(panels), 2.9), squeeze=False)
    for ax, (title, F) in zip(axes.flat, panels.items(), strict=True):
        ax.fill(*CORNERS.T, fill=False, ec=PALE)
        for rows, ink, size in [(front, "#DDDDDD", 2), (F, INK, 5)]:
            places = rows / rows.sum(axis=1, keepdims=True) @ CORNERS
            ax.plot(*places.T, ".", color=ink, ms=size, rasterized=rows is front)
        ax.set_title(title, loc="center")
        ax.set_aspect("equal")
        ax.axis("off")
    return figure


def vector_triangles(panels: Mapping[str, Floats]) -> Figure:
    """Draw vectors whose three entries sum to 1, as points in a triangle.

    Parameters
    ----------
    panels : mapping of str to ndarray
        The sets of vectors, by their titles.

    Returns
    -------
    matplotlib.figure.Figure
    """
    if any(V.ndim != 2 or V.shape[1] != 3 for V in panels.values()):
        return cannot_draw("a triangle holds vectors with three entries")
    figure, axes = plt.subplots(1, len(panels), figsize=(WIDTH, 2.2), squeeze=False)
    for ax, (title, V) in zip(axes.flat, panels.items(), strict=True):
        ax.fill(*CORNERS.T, color="0.92")
        ax.plot(*(V @ CORNERS).T, "o", ms=5)
        ax.set(title=title, aspect="equal")
        ax.axis("off")
    return figure


def sets_on_a_front(panels: Mapping[str, Floats], front: Floats) -> Figure:
    """Draw sets in two objectives over one front, all on the same axes.

    Parameters
    ----------
    panels : mapping of str to ndarray
        The sets, by their titles.
    front : ndarray
        Drawn behind each, in grey.

    Returns
    -------
    matplotlib.figure.Figure
    """
    if reason := why_not_plane(front):
        return cannot_draw(reason)
    top = 1.08 * max(F.max(initial=front.max()) for F in panels.values())
    figure, axes = plt.subplots(1, len(panels), figsize=(WIDTH, 2.9), squeeze=False)
    for ax, (title, F) in zip(axes.flat, panels.items(), strict=True):
        ax.plot(*front.T, ".", color="0.7", ms=1, rasterized=True)
        ax.plot(*F.T, "o", color=BLUE, ms=4)
        ends = -0.04 * top, top
        ax.set(title=title, aspect="equal", xlim=ends, ylim=ends, xlabel="$f_1$", ylabel="$f_2$")
    return figure
