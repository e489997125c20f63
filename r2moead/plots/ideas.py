"""A picture for each idea of the early chapters. Each draws what a reader's own code computed."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import matplotlib.pyplot as plt
import moocore
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._checks import Flags, Floats, Ints
from ..paper.toys import Toy, letters
from ..selection import mend_ties
from ..vectors import unit
from .plane import (
    draw_plane,
    draw_points,
    draw_quadrants,
    draw_shadows,
    limits,
    needs_a_plane,
    planes,
    why_not_plane,
)
from .style import BLUE, GREY, INK, ORANGE, RED, WIDTH, cannot_draw, in_letters

NO_VECTORS = np.zeros((0, 2))
ORIGIN = np.zeros(2)
SQUARE = (3.3, 3.3)


def _plane_for(ax: Axes, Y: Floats, V: Floats = NO_VECTORS) -> float:
    """Axes that hold Y, with rays from the origin. Give their top."""
    low, top = limits(Y)
    draw_plane(ax, V, ORIGIN, top, subspaces=False, low=low)
    return top


def _line(ax: Axes, start: Floats, end: Floats, colour: str, width: float = 2.5) -> None:
    ax.plot(*np.transpose([start, end]), "-", color=colour, lw=in_letters(width))


def _staircase(Y: Floats, corner: Sequence[float]) -> tuple[Floats, Floats, Floats]:
    """The two objectives and the width of each step within the corner, from left to right."""
    counts = moocore.is_nondominated(Y) & (np.array(corner) > Y).all(axis=1)
    f1, f2 = np.unique(Y[counts], axis=0).T
    return f1, f2, np.diff([*f1, corner[0]])


@needs_a_plane
def dominance_plot(F: Floats, kept: Flags, labels: Sequence[str]) -> Figure:
    """Draw solutions, and shade all that the second dominates.

    Parameters
    ----------
    F : ndarray
        The solutions, a row each.
    kept : ndarray of bool
        Which are non-dominated. The others are black.
    labels : sequence of str
        Of the two axes.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, ax = plt.subplots(figsize=(4.5, 2.9))
    names = letters(len(F))
    shading = min(1, len(F) - 1)
    margin = np.maximum(np.ptp(F, axis=0) / 4, 2)
    low = F.min(axis=0) - margin
    top = F.max(axis=0) + margin
    ax.fill_between([F[shading, 0], top[0]], F[shading, 1], top[1], color="0.9")
    words = f"dominated by {names[shading]}"
    ax.text(0.98, 0.97, words, ha="right", va="top", transform=ax.transAxes)
    draw_points(ax, F, names, removed=np.flatnonzero(~np.asarray(kept)).tolist())
    ax.set(xlim=(low[0], top[0]), ylim=(low[1], top[1]), xlabel=labels[0], ylabel=labels[1])
    return figure


@needs_a_plane
def walks(Y: Floats, U: Floats, lengths: Floats, contributions: Floats | None = None) -> Figure:
    """Draw the solutions' shadows, and how far each decision maker walks.

    Parameters
    ----------
    Y : ndarray
        The solutions, as seen from the ideal point.
    U : ndarray
        The vectors, a row each.
    lengths : ndarray
        The best utility on each.
    contributions : ndarray, optional
        Of each solution, to be drawn as bars beside the scene.

    Returns
    -------
    matplotlib.figure.Figure
    """
    names = letters(len(Y))
    if contributions is None:
        figure, ax = plt.subplots(figsize=SQUARE)
    else:
        figure, (ax, right) = plt.subplots(1, 2, figsize=(7, 3.2))
        right.bar_label(right.bar(names, contributions), fmt="%.3f")
        right.set(title=f"R2 = {np.mean(lengths):.3f}", ylabel="contribution")
    draw_shadows(ax, Y, _plane_for(ax, Y, U))
    for u, length in zip(U, lengths, strict=True):
        _line(ax, ORIGIN, length * u, RED)
    draw_points(ax, Y, names)
    return figure


@needs_a_plane
def strips(Y: Floats, corner: Sequence[float]) -> Figure:
    """Draw the hypervolume as strips, each marked with its area.

    Parameters
    ----------
    Y : ndarray
        The solutions, a row each.
    corner : sequence of float
        Where the shadows are cut off.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, ax = plt.subplots(figsize=SQUARE)
    _plane_for(ax, np.vstack([Y, corner]))
    for k, (left, bottom, width) in enumerate(zip(*_staircase(Y, corner), strict=True)):
        shade = 0.4 if k % 2 else 0.2
        ax.fill_between([left, left + width], bottom, corner[1], color=BLUE, alpha=shade, lw=0)
        area = width * (corner[1] - bottom)
        ax.text(left + width / 2, corner[1] - 1, f"{area:g}", ha="center", va="center")
    ax.plot(*corner, "k+", ms=10)
    ax.annotate("corner", (corner[0], corner[1]), (0, 7), textcoords="offset points", ha="center")
    draw_points(ax, Y, letters(len(Y)))
    return figure


@needs_a_plane
def subspace_plot(toy: Toy) -> Figure:
    """Draw a toy's points in their subspaces, with nothing decided.

    Parameters
    ----------
    toy : Toy

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, ax = plt.subplots(figsize=SQUARE)
    _draw_subspaces(ax, toy)
    return figure


def _draw_subspaces(ax: Axes, toy: Toy) -> None:
    low, top = limits(toy.F, toy.ideal)
    draw_plane(ax, toy.V, np.minimum(toy.ideal, toy.F[-1]), top, low=low)
    draw_points(ax, toy.F, toy.names)


def arrivals(
    toys: Sequence[Toy],
    subspaces: Callable[[Floats, Floats, Floats], Ints] | None = None,
    width: float = WIDTH,
) -> Figure:
    """Draw where each toy's child lands, and which parents then change subspace.

    Parameters
    ----------
    toys : sequence of Toy
        A panel for each.
    subspaces : callable, optional
        A `subspaces(F, U, z)` that gives each row's subspace, in place of the package's.
    width : float
        In inches.

    Returns
    -------
    matplotlib.figure.Figure
    """
    if reason := why_not_plane(toys[0].F):
        return cannot_draw(reason)
    quadrants = {(False, False): "I", (True, False): "II", (True, True): "III", (False, True): "IV"}
    titles = []
    for letter, toy in zip(letters(len(toys)), toys, strict=True):
        without_a_record = toy.with_child(*toy.F[0])
        before, after = (_homes(scene, subspaces)[:-1] for scene in (without_a_record, toy))
        changed = ", ".join(toy.names[i] for i in np.flatnonzero(before != after))
        quadrant = quadrants[tuple(toy.F[-1] < toy.ideal)]  # type: ignore[index]
        effect = "stays" if quadrant == "I" else "moves"
        titles.append(
            f"({letter}) q in quadrant {quadrant}: the star {effect}\n"
            f"change of subspace: {changed or 'none'}"
        )
    figure, axes = planes(titles, width, ["parent", "child", "ideal", "vector"])
    for ax, toy in zip(axes, toys, strict=True):
        _draw_subspaces(ax, toy)
        draw_quadrants(ax, toy.ideal)
    return figure


def _homes(toy: Toy, subspaces: Callable[[Floats, Floats, Floats], Ints] | None) -> Ints:
    decision = toy.decide()
    return subspaces(toy.F, unit(toy.V), decision.ideal) if subspaces else decision.subspaces


@needs_a_plane
def pbi_parts(y: Floats, u: Floats) -> Figure:
    """Draw the two distances of PBI: d1 along the ray, and d2 off it.

    Parameters
    ----------
    y : ndarray
        A solution, as seen from the ideal point.
    u : ndarray
        The vector.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, ax = plt.subplots(figsize=SQUARE)
    [u] = unit(np.array([u], dtype=float))
    foot = (y @ u) * u
    top = 1.45 * max(y.max(), foot.max(), 1)
    draw_plane(ax, np.array([u]), ORIGIN, top, subspaces=False, low=min(0, y.min()) - 0.06 * top)
    _line(ax, ORIGIN, foot, BLUE)
    _line(ax, foot, y, RED)
    along = f"$d_1$ = {y @ u:.3g}"
    across = f"$d_2$ = {round(np.linalg.norm(y - foot), 9):.3g}"
    beside: dict[str, Any] = {"textcoords": "offset points"}
    ax.annotate(along, tuple(foot / 2), (-5, 5), ha="right", color=BLUE, **beside)
    ax.annotate(across, tuple((foot + y) / 2), (in_letters(9), in_letters(9)), color=RED, **beside)
    draw_points(ax, np.array([y]), "y")
    return figure


@needs_a_plane
def pbi_contours(
    Y: Floats, u: Floats, pbi: Callable[[Floats, Floats, float], Floats], thetas: Sequence[float]
) -> Figure:
    """Draw each solution's contour of PBI, and shade all that beats the worst.

    Parameters
    ----------
    Y : ndarray
        The solutions, as seen from the ideal point.
    u : ndarray
        Their common unit vector.
    pbi : callable
        `pbi(y, u, theta)`, for an array of points y.
    thetas : sequence of float
        A panel for each.

    Returns
    -------
    matplotlib.figure.Figure
    """
    names = letters(len(Y))
    side = np.linspace(*limits(Y), 200)
    grid = np.stack(np.meshgrid(side, side), axis=-1)
    figure, axes = plt.subplots(1, len(thetas), figsize=(WIDTH, 2.8), squeeze=False)
    for ax, theta in zip(axes.flat, thetas, strict=True):
        values = pbi(Y, u, theta)
        heights = pbi(grid.reshape(-1, 2), u, theta).reshape(grid.shape[:2])
        worst = int(mend_ties(values).argsort(stable=True)[-1])  # of equals, the later row
        if np.isfinite(values).all() and heights.min() < values[worst]:
            ax.contourf(side, side, heights, [heights.min() - 1, values[worst]], colors="0.88")
            ax.contour(side, side, heights, np.unique(values), colors=BLUE, linewidths=0.8)
        _plane_for(ax, Y, np.array([u]))
        ax.texts[-1].set_bbox({"fc": "white", "ec": "none", "pad": 1})  # contours may cross the u
        draw_points(ax, Y, names, removed=[worst])
        ax.set_title(rf"$\theta$ = {theta:g}: the worst is {names[worst]}")
    return figure


def adapted_vectors(vectors: Mapping[str, Floats], ranges: Sequence[float]) -> Figure:
    """Draw where vectors meet a quarter of an ellipse.

    Parameters
    ----------
    vectors : mapping of str to ndarray
        A panel for each set, by its title.
    ranges : sequence of float
        The ellipse's width and height.

    Returns
    -------
    matplotlib.figure.Figure
    """
    angles = np.linspace(0, np.pi / 2)
    front = ranges * np.column_stack([np.cos(angles), np.sin(angles)])
    figure, axes = plt.subplots(1, len(vectors), figsize=(WIDTH, 1.8), squeeze=False)
    for ax, (title, V) in zip(axes.flat, vectors.items(), strict=True):
        for x, y in V / np.linalg.norm(V / ranges, axis=1, keepdims=True):
            ax.plot([0, x], [0, y], "o-", color=BLUE, lw=0.6, ms=4, markevery=[1])
        ax.plot(*front.T, "-", color="0.6", zorder=0)
        ax.set(title=title, aspect="equal", xlabel="$f_1$", ylabel="$f_2$")
    return figure


@needs_a_plane
def own_rays_plot(Y: Floats, worths: Floats) -> Figure:
    """Draw each solution's own ray, and how far it would go on without that solution.

    Parameters
    ----------
    Y : ndarray
        The solutions, as seen from the ideal point.
    worths : ndarray
        Of each.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, ax = plt.subplots(figsize=SQUARE)
    top = _plane_for(ax, Y)
    draw_shadows(ax, Y, top)
    for y, worth in zip(Y, np.nan_to_num(worths).clip(0, 1e3), strict=True):
        _line(ax, ORIGIN, y, GREY, 0.7)
        _line(ax, y, (1 + worth) * y, RED)
    draw_points(ax, Y, letters(len(Y)))
    return figure


@needs_a_plane
def own_areas(Y: Floats, corner: Sequence[float]) -> Figure:
    """Draw what each solution alone adds to the hypervolume.

    Parameters
    ----------
    Y : ndarray
        The solutions, a row each.
    corner : sequence of float
        Where the shadows are cut off.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, ax = plt.subplots(figsize=SQUARE)
    _plane_for(ax, np.vstack([Y, corner]))
    f1, f2, widths = _staircase(Y, corner)
    heights = -np.diff([corner[1], *f2])
    ax.bar(f1, corner[1] - f2, widths, f2, align="edge", color="0.9", zorder=0)
    ax.bar(f1, heights, widths, f2, align="edge", color=ORANGE, alpha=0.5, ec=INK, lw=0.3)
    draw_points(ax, Y, letters(len(Y)))
    return figure
