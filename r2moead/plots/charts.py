"""Small charts of any numbers."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from .style import BLUE, GREY, WIDTH, cannot_draw


def curves(panels: Mapping[str, pd.Series], marker: str = "o", **axes: Any) -> Figure:
    """Draw each series against its index.

    Parameters
    ----------
    panels : mapping of str to pandas.Series
        A panel for each, by its title.
    marker : str
        Matplotlib's, or "" for none.
    **axes
        Labels, limits and scales, as for `Axes.set`.

    Returns
    -------
    matplotlib.figure.Figure
    """
    if axes.get("yscale") == "log" and not all(
        s.between(1e-300, 1e300).any() for s in panels.values()
    ):
        return cannot_draw("a logarithmic axis needs a finite value above zero")
    size = (5.5, 2.5) if len(panels) == 1 else (WIDTH, 2)
    figure, all_axes = plt.subplots(1, len(panels), figsize=size, squeeze=False)
    for ax, (title, series) in zip(all_axes.flat, panels.items(), strict=True):
        ax.plot(series, marker=marker, lw=1.5 if marker else 0.8)
        ax.set(title=title, **axes)
    return figure


def bars(heights: pd.Series | Mapping[Any, float], unit: str, along: str = "") -> Figure:
    """Draw a bar for each number, marked with its value.

    Parameters
    ----------
    heights : pandas.Series or mapping
        The numbers, by their names.
    unit : str
        What they count or measure.
    along : str
        What the names are.

    Returns
    -------
    matplotlib.figure.Figure
    """
    heights = pd.Series(heights)
    figure, ax = plt.subplots(figsize=(5.5, 1.9))
    ax.bar_label(ax.bar(heights.index.map(str), heights), fmt="{:,.4g}")
    ax.set(ylabel=unit, xlabel=along)
    ax.margins(y=0.2)
    return figure


def histograms(panels: Mapping[str, ArrayLike], along: str) -> Figure:
    """Draw how samples between 0 and 1 are spread, on a logarithmic scale.

    Parameters
    ----------
    panels : mapping of str to array_like
        A panel for each sample, by its title.
    along : str
        What the numbers are.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, axes = plt.subplots(1, len(panels), figsize=(WIDTH, 2.2), squeeze=False)
    for ax, (title, sample) in zip(axes.flat, panels.items(), strict=True):
        values = np.ravel(sample)
        counts, edges = np.histogram(values[np.isfinite(values)], 101)
        ax.stairs(counts, edges, fill=True)
        ax.set(title=title, xlabel=along, yscale="log", ylim=(0.7, 2 * max(counts.max(), 1)))
        ax.set_xlim(min(0, edges[0]), max(1, edges[-1]))
    axes[0, 0].set_ylabel("how many")
    return figure


def dot_rows(panels: Mapping[str, Mapping[str, ArrayLike]], along: str | list[str]) -> Figure:
    """Draw each run as a mark, in a row for each group. Of two, the first is grey.

    Parameters
    ----------
    panels : mapping of str to mapping of str to array_like
        By each panel's title, the scores of each group.
    along : str or list of str
        What the scores are, in all panels or in each.

    Returns
    -------
    matplotlib.figure.Figure
    """
    n_rows = max(map(len, panels.values()))
    size = (5.5 if len(panels) == 1 else WIDTH), 1.3 + 0.35 * n_rows
    figure, axes = plt.subplots(1, len(panels), figsize=size, sharey=True, squeeze=False)
    labels = [along] * len(panels) if isinstance(along, str) else along
    for ax, words, (title, groups) in zip(axes.flat, labels, panels.items(), strict=True):
        for row, scores in enumerate(groups.values()):
            values = np.ravel(scores)
            marker, colour = ("x", GREY) if row == 0 and len(groups) == 2 else ("o", BLUE)
            ax.plot(values, row + np.linspace(-0.25, 0.25, len(values)), marker, color=colour, ms=4)
        ax.set_yticks(range(len(groups)), list(groups), parse_math=False)
        ax.set(title=title, xlabel=words, ylim=(n_rows - 0.4, -0.6))
        ax.locator_params("x", nbins=5)
    return figure
