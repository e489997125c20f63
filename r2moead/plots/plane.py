"""The parts of a picture in two objectives: rays, subspaces, shadows and lettered points."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Collection, Sequence
from typing import Any, TypeVar, cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase
from matplotlib.lines import Line2D
from matplotlib.patches import Wedge
from numpy.typing import ArrayLike

from .._checks import Floats
from ..vectors import unit
from .layout import filled, grid, is_narrow, stacked_side
from .style import BLUE, GREY, INK, ORANGE, cannot_draw, in_letters, mixed, restyled

TOP = 12.0  # the ends of the axes of the book's own toys
LOW = -0.9
INVENTED = "Invented example; m = 2 objectives, minimised"
# What a key may explain: each thing's words, its marker, and the colours of its face and its edge.
SIGNS = {
    "parent": ("parent", "o", "white", BLUE),
    "child": ("child", "D", "white", ORANGE),
    "removed": ("removed", "o", INK, BLUE),
    "lowest": ("$L$: lowest R2 contribution", "s", "white", INK),
    "ideal": ("ideal point", "*", INK, INK),
    "before": ("ideal point before the child", "*", "white", INK),
    "vector": ("vector of subspace $S_k$", "_", GREY, GREY),
}
Drawing = TypeVar("Drawing", bound=Callable[..., Figure])


def why_not_plane(points: ArrayLike) -> str:
    """Why these points cannot be drawn in a plane, or "" if they can."""
    rows = np.array(points, dtype=float, ndmin=2)
    if rows.shape[1] != 2:
        return f"this one needs two objectives, and these points have {rows.shape[1]}"
    if not np.isfinite(rows).all():
        return "a point is infinite or NaN"
    return ""


def needs_a_plane(draw: Drawing) -> Drawing:
    """For a drawing whose first argument is its points, or a toy."""

    @functools.wraps(draw)
    def checked(points: Any, *others: Any, **options: Any) -> Figure:
        if reason := why_not_plane(getattr(points, "F", points)):
            return cannot_draw(reason)
        return draw(points, *others, **options)

    return cast(Drawing, checked)


def limits(*points: ArrayLike) -> tuple[float, float]:
    """The low and the high end of axes that hold all these. The book's toys get the same."""
    values = np.concatenate([np.ravel(np.asarray(p, dtype=float)) for p in points])
    top = max(TOP, 1.15 * values.max())
    return min(0, values.min()) + LOW * (top - min(0, values.min())) / TOP, top


def draw_plane(
    ax: Axes, V: Floats, ideal: Floats, top: float = TOP, subspaces: bool = True, low: float = LOW
) -> None:
    """Draw equal axes, with the vectors as rays from the ideal point.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
    V : ndarray
        The vectors, a row each. There may be none.
    ideal : ndarray
        Drawn as a star.
    top, low : float
        The ends of both axes.
    subspaces : bool
        Shade the vectors' subspaces in stripes.
    """
    ax.set(xlim=(low, top), ylim=(low, top), aspect="equal", xlabel="$f_1$")
    ax.set_ylabel("$f_2$", rotation=0, labelpad=8)
    ax.grid(False)  # its lines would pass for vectors
    ax.locator_params(nbins=7, integer=True, steps=[1, 2, 5, 10])
    if subspaces:
        _draw_stripes(ax, V, (ideal[0], ideal[1]), 3 * (top - low))
    letter = "S" if subspaces else "v"
    for k, u in enumerate(unit(V)):
        reach = ((0.975 * top - ideal) / np.maximum(u, 1e-9)).min()
        end = ideal + (reach - 0.06 * top) * u
        ax.plot(*np.transpose([ideal, end]), "-", color=restyled(GREY), lw=0.8)
        name = f"{letter}_{{{k + 1}}}" if len(V) > 1 else "u"
        x, y = ideal + reach * u
        ax.text(x, y, f"${name}$", ha="center", va="center")
    ax.plot(*ideal, "*", color=restyled(INK), ms=in_letters(11), zorder=3)


def _draw_stripes(ax: Axes, V: Floats, ideal: tuple[float, float], radius: float) -> None:
    angles = np.sort(np.degrees(np.arctan2(V[:, 1], V[:, 0])))[::-1]
    edges = [90, *(angles[1:] + angles[:-1]) / 2, 0]
    for k in range(len(V)):
        shade = restyled("0.98") if k % 2 else mixed(restyled("0.93"), restyled(BLUE), 0.06)
        ax.add_patch(Wedge(ideal, radius, edges[k + 1], edges[k], color=shade, lw=0, zorder=0))


def draw_points(
    ax: Axes,
    F: Floats,
    names: Sequence[str],
    removed: Collection[int] = (),
    lowest: Collection[int] = (),
) -> None:
    """Draw lettered points. The child q is a diamond, and points in one place share a label.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
    F : ndarray
        The points, a row each.
    names : sequence of str
        A name for each.
    removed, lowest : collection of int
        The rows to draw in black, and those to frame.
    """
    seen: dict[tuple[float, float], int] = {}  # how many points lie at each place so far
    for i, ((x, y), name) in enumerate(zip(F, names, strict=True)):
        marker, size, edge = ("D", 11.5, ORANGE) if name == "q" else ("o", 14, BLUE)
        face, ink = map(restyled, (INK, "white") if i in removed else ("white", INK))
        covered = seen.get((x, y), 0)
        seen[x, y] = covered + 1
        if covered:
            words = f"= {name}" + (" (goes)" if i in removed else "")
            offset = in_letters(11), in_letters(11) * (1 - covered)
            ax.annotate(words, (x, y), offset, textcoords="offset points", va="center")
            continue
        if i in lowest:
            ax.plot(x, y, "s", ms=in_letters(19), mfc="none", mec=restyled(INK), mew=0.9, zorder=4)
        outline: dict[str, Any] = {"mec": restyled(edge), "mew": 1.4, "clip_on": False}
        ax.plot(x, y, marker, ms=in_letters(size), mfc=face, zorder=5, **outline)
        ax.text(x, y, name, color=ink, ha="center", va="center_baseline", zorder=6)


def draw_key(figure: FigureBase, signs: Sequence[str], columns: int, place: Any) -> None:
    """Say that the scene is invented and what those `SIGNS` mean."""
    handles = []
    for words, marker, face, edge in (SIGNS[sign] for sign in signs):
        colours: dict[str, Any] = {"mfc": restyled(face), "mec": restyled(edge)}
        size = in_letters(10 if marker in "*_" else 7)
        handles.append(Line2D([], [], ls="", marker=marker, ms=size, label=words, **colours))
    close = {"handlelength": 1, "handletextpad": 0.5, "columnspacing": 1.2, "labelspacing": 0.3}
    figure.legend(handles=handles, title=INVENTED, ncols=columns, loc=place, borderpad=0, **close)


def planes(titles: Sequence[str], width: float, signs: Sequence[str]) -> Any:
    """A figure with titled axes for some scenes, stacked if it is narrow. Several share a key."""
    n_scenes = len(titles)
    columns = n_scenes if width / n_scenes >= in_letters(2.4) else 1
    largest = in_letters(2.8) if columns == n_scenes else stacked_side()
    side = min(width / columns - in_letters(0.65), largest)
    overhang = in_letters(0.15 if columns == n_scenes else 0.45)
    titles = [filled(title, side + overhang) for title in titles]
    title_lines = 1 + max(title.count("\n") for title in titles)
    each = side + in_letters(0.6 + 0.17 * title_lines)
    key_columns = 2 if is_narrow(width) else len(signs)
    key_lines = 1 + math.ceil(len(signs) / key_columns) if n_scenes > 1 else 0
    height = each * n_scenes / columns + in_letters(0.19 * key_lines)
    figure, axes = grid(n_scenes, columns, (width, height))
    for ax, title in zip(axes, titles, strict=True):
        ax.set_title(title)
    if key_lines:
        draw_key(figure, signs, key_columns, "outside lower center")
    return figure, axes


def draw_shadows(ax: Axes, F: Floats, top: float = TOP) -> None:
    """Shade all that each solution dominates.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
    F : ndarray
        The solutions, a row each.
    top : float
        Where the shadows end.
    """
    for x, y in F:
        ax.fill_between([x, top], y, top, color="0.5", alpha=0.12, lw=0)


def draw_quadrants(ax: Axes, ideal: Floats) -> None:
    """Mark and number the four quadrants around a point.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
    ideal : ndarray
        Their common corner.
    """
    ax.axvline(ideal[0], color=restyled(INK), ls=":", lw=1)
    ax.axhline(ideal[1], color=restyled(INK), ls=":", lw=1)
    gap = in_letters(15)
    letters: dict[str, Any] = {"ha": "center", "va": "center", "weight": "bold"}
    for name, x, y in [("I", gap, gap), ("II", -gap, gap), ("III", -gap, -gap), ("IV", gap, -gap)]:
        label = ax.annotate(name, tuple(ideal), (x, y), textcoords="offset points", **letters)
        label.set_bbox({"fc": restyled("white"), "ec": "none", "pad": 1.5})
