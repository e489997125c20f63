"""Pictures of many runs: box plots, ranks and effect sizes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from ..algorithms import label
from ..paper.toys import letters
from ..study.runs import distinct_runs
from ..study.statistics import Friedman
from .layout import grid
from .style import BLUE, GREY, INK, WIDTH, cannot_draw, in_letters, look, restyled, wrapped


def box_plots(
    results: pd.DataFrame, problems: Sequence[str], algorithms: Sequence[str], width: float = WIDTH
) -> Figure:
    """Draw Delta_2 of every run on some problems, each at its largest number of objectives.

    Parameters
    ----------
    results : pandas.DataFrame
        As from `load_results`.
    problems, algorithms : sequence of str
        A panel for each problem, and in it a box for each algorithm.
    width : float
        In inches.

    Returns
    -------
    matplotlib.figure.Figure
    """
    results = distinct_runs(results, "delta_2")
    panels = {}
    for letter, problem in zip(letters(len(problems)), problems, strict=True):
        runs = results[results["problem"] == problem]
        if runs.empty:
            return cannot_draw(f"there are no runs on {problem}")
        m = runs["n_obj"].max()
        panels[f"({letter}) {problem.upper()}, m = {m}"] = runs[runs["n_obj"] == m]
    figure = box_grid(panels, algorithms, width)
    for ax in figure.axes:
        ax.locator_params("x", nbins=5, steps=[1, 2, 5, 10])
    along = r"$\Delta_2$, the distance to the true front" + "\n(a mark per run; lower is better)"
    figure.supxlabel(along, size="medium", parse_math=True)
    return figure


def box_grid(
    panels: Mapping[str, pd.DataFrame],
    algorithms: Sequence[str],
    width: float = WIDTH,
    measure: str = "delta_2",
    along: str = "Δ₂ (lower is better)",
) -> Figure:
    """A panel for each table of runs, by its title."""
    _, columns, height = box_layout(len(panels), algorithms, width)
    size = width if len(panels) > 1 else min(width, 6), height
    figure, axes = grid(len(panels), columns, size, sharey=True)
    for ax, (title, runs) in zip(axes, panels.items(), strict=True):
        for row, algorithm in enumerate(algorithms):
            scores = runs.loc[runs["algorithm"] == algorithm, measure]
            _draw_box(ax, scores, row, *look(algorithm, algorithms))
        ax.set_title(wrapped(title, width / columns / 2), parse_math=False)
        ax.xaxis.set_major_locator(MaxNLocator(4 if width >= 5.5 else 3))
        ax.xaxis.set_major_formatter("{x:.6g}")
    axes[0].set_yticks(range(len(algorithms)), _names(algorithms)[0], parse_math=False)
    axes[0].set_ylim(len(algorithms) - 0.5, -0.5)
    figure.supxlabel(wrapped(along, width), size="medium", parse_math=False)
    return figure


def box_layout(n_panels: int, algorithms: Sequence[str], width: float) -> tuple[int, int, float]:
    """The rows and columns of a `box_grid`, and its height in inches."""
    columns = min(n_panels, 2 if width >= 5.5 else 1)
    rows = -(-n_panels // columns)
    return rows, columns, in_letters(0.3 + rows * (0.65 + 0.2 * _names(algorithms)[1]))


def _names(algorithms: Iterable[str]) -> tuple[list[str], float]:
    """The names along an axis, and the room that they need, where a name on one line needs 1."""
    names = [wrapped(label(algorithm), in_letters(1.5)) for algorithm in algorithms]
    return names, len(names) * max(1 + 0.7 * name.count("\n") for name in names)


def _draw_box(ax: Axes, values: pd.Series, row: int, colour: str, marker: str) -> None:
    line: Any = {"color": restyled(INK)}
    ax.boxplot(
        values,
        positions=[row],
        orientation="horizontal",
        widths=0.6,
        showfliers=False,
        manage_ticks=False,
        **dict.fromkeys(["medianprops", "boxprops", "whiskerprops", "capprops"], line),
    )
    offsets = np.linspace(-0.2, 0.2, len(values))
    ax.plot(values, row + offsets, marker, color=colour, ms=in_letters(3), alpha=0.7)


def critical_difference(test: Friedman, width: float = 6.0) -> Figure:
    """Draw the mean ranks, each with a bar as long as the critical difference.

    Two algorithms differ significantly if their bars do not overlap.

    Parameters
    ----------
    test : Friedman
        From `r2moead.study.friedman`.
    width : float
        In inches.

    Returns
    -------
    matplotlib.figure.Figure
    """
    ranks = test.mean_ranks
    half = test.critical_difference / 2
    names, lines = _names(ranks.index)
    figure, ax = plt.subplots(figsize=(width, in_letters(0.85 + 0.27 * lines)))
    ax.axvspan(ranks.iloc[0] - half, ranks.iloc[0] + half, color="0.92", lw=0)
    for row, (algorithm, rank) in enumerate(ranks.items()):
        colour, marker = look(str(algorithm), ranks.index)
        ax.plot([rank - half, rank + half], [row, row], "-", color=INK, lw=1.2)
        ax.plot(rank, row, marker, color=colour, mec=INK, mew=0.4, ms=in_letters(6))
        ax.annotate(f" {rank:.2f}", (rank + half, row), va="center")
    ax.set_yticks(range(len(names)), names, parse_math=False)
    left = min(1, ranks.min() - half)
    right = max(len(ranks), ranks.max() + half)
    ax.set(xlim=(left - 0.1, right + 0.22 * (right - left)), ylim=(len(names) - 0.5, -0.5))
    ax.set_xticks(range(1, len(ranks) + 1, 1 + len(ranks) // 8))
    ax.set_xlabel("mean rank (lower is better)")
    figure.suptitle(f"Each bar spans the critical difference, {2 * half:.2f}", size="medium")
    return figure


def _blocks(
    tables: Mapping[str, pd.Series], columns: int, height: float
) -> Iterator[tuple[Axes, pd.DataFrame]]:
    """A titled panel for each table, with that table as problems by sizes."""
    rows = -(-len(tables) // columns)
    _, axes = plt.subplots(
        rows, columns, figsize=(WIDTH, height * rows), sharey=True, squeeze=False
    )
    for ax, (title, table) in zip(axes.flat, tables.items(), strict=False):
        yield ax, table.unstack().rename(index=str.upper)
        ax.set(xlabel="m", title=title)
        ax.tick_params(length=0)


def _shade(ax: Axes, block: pd.DataFrame, darkest: float, palest: float) -> None:
    """Whole numbers on shaded cells. seaborn's heatmap would draw the whole figure each time."""
    ax.pcolormesh(block, cmap="Blues_r", vmin=darkest, vmax=palest, ec="white", lw=0.5)
    ax.set_xticks(np.arange(block.shape[1]) + 0.5, block.columns)
    ax.set_yticks(np.arange(len(block)) + 0.5, block.index)
    ax.set_ylim(len(block), 0)
    ax.spines[:].set_visible(False)
    for (i, j), value in np.ndenumerate(block.to_numpy()):
        ink = "white" if value - darkest < 0.51 * (palest - darkest) else "0.15"
        text = "" if np.isnan(value) else f"{value:.0f}"
        ax.text(j + 0.5, i + 0.5, text, color=ink, ha="center", va="center", in_layout=False)


def rank_map(means: pd.DataFrame) -> Figure:
    """Draw a block for each algorithm, with its rank on each instance. Darker is better.

    Parameters
    ----------
    means : pandas.DataFrame
        As from `r2moead.study.by_instance`. Lower is better.

    Returns
    -------
    matplotlib.figure.Figure
    """
    ranks = means.rank(axis=1, method="min")
    n = len(means.columns)
    for ax, block in _blocks({label(a): ranks[a] for a in ranks}, n, 3.2):
        _shade(ax, block, 1, n)
    return plt.gcf()


def change_map(changes: Mapping[str, pd.Series], framed: Iterable[tuple[str, int]] = ()) -> Figure:
    """Draw changes in per cent, where lower is better. Gains are dark, and losses pale and bold.

    Parameters
    ----------
    changes : mapping of str to pandas.Series
        By each panel's title, a number for each problem and n_obj.
    framed : iterable of (str, int)
        Instances to frame.

    Returns
    -------
    matplotlib.figure.Figure
    """
    framed = list(framed)
    for ax, block in _blocks(changes, len(changes), 3.6):
        block = block.round().astype(int)
        _shade(ax, block, -40, 0)
        for text in ax.texts:
            if int(text.get_text()) >= 3:
                text.set(text=f"+{text.get_text()}", weight="bold", color="#A33B00")
        for problem, m in framed:
            corner = block.columns.get_loc(m), block.index.get_loc(problem.upper())
            ax.add_patch(Rectangle(corner, 1, 1, fill=False, clip_on=False))
    return plt.gcf()


def effect_plot(effects: pd.DataFrame) -> Figure:
    """Draw a panel for each change, with its ratio on each instance and an interval.

    A ratio that would flatten the rest is written at the edge instead.

    Parameters
    ----------
    effects : pandas.DataFrame
        The columns change, problem, n_obj, ratio, low and high.

    Returns
    -------
    matplotlib.figure.Figure
    """
    changes = list(dict.fromkeys(effects["change"]))
    columns = min(len(changes), 4)
    rows = -(-len(changes) // columns)
    figure, axes = plt.subplots(
        rows, columns, figsize=(WIDTH, 0.5 + 2.4 * rows), sharey=True, squeeze=False
    )
    for ax, change in zip(axes.flat, changes, strict=False):
        part = effects[effects["change"] == change]
        names = [
            f"{p.upper()}, m = {m}" for p, m in zip(part["problem"], part["n_obj"], strict=True)
        ]
        ax.axvline(1, color=GREY, lw=0.8)
        ax.hlines(names, part["low"], part["high"], color=INK)
        ax.plot(part["ratio"], names, "o", color=BLUE, ms=4)
        ax.set(title=change, ylim=(len(names) - 0.5, -0.5), xlim=(0.6, 1.5))
        ax.set_xticks([0.75, 1, 1.25], ["0.75", "1", "1.25"])
        for name, ratio in zip(names, part["ratio"], strict=True):
            if ratio > 1.48:
                box = {"facecolor": "white", "edgecolor": "none", "pad": 1}
                ax.text(1.5, name, f"{ratio:.3g} →", ha="right", va="center", bbox=box)
    figure.supxlabel(r"median $\Delta_2$ relative to R2-MOEA/D's (left of 1 is better)", size=9.5)
    return figure
