"""How often each of the five cases is used."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import cycle

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from ..algorithms import PAPER_SIZES
from ..paper.rules import PAPER_CASES
from .layout import filled, grid, is_narrow
from .style import BLUE, GREY, INK, ORANGE, WIDTH, in_letters, restyled


def case_usage(
    cases: ArrayLike,
    population: int,
    beside: Mapping[str, ArrayLike] | None = None,
    papers: Mapping[int, float] | None = None,
    *,
    name: str = "this run",
    title: str = "",
    width: float = WIDTH,
) -> Figure:
    """Draw how often each case has fired so far, over a run.

    Parameters
    ----------
    cases : array_like
        The case of each step.
    population : int
        The steps in a generation.
    beside : mapping of str to array_like, optional
        The cases of other runs, by their names.
    papers : mapping of int to float, optional
        The paper's final count of some cases, each to be marked by a star.
    name, title : str
        Of the first run, and of the whole figure.
    width : float
        In inches.

    Returns
    -------
    matplotlib.figure.Figure
    """
    runs = {name: cases, **(beside or {})}
    columns = 2 if is_narrow(width) else 3
    figure, axes = grid(5, columns, (width, in_letters(3.9 if columns == 3 else 4.9)))
    for case, (letter, ax) in enumerate(zip("abcde", axes, strict=True), 1):
        for (words, steps), dashes in zip(runs.items(), cycle(["-", "--", ":"])):
            so_far = np.append(0, np.cumsum(np.equal(steps, case)))[::population]
            ax.plot(so_far, dashes, drawstyle="steps-post", label=words)
        if papers and case in papers:
            end = np.size(cases) / population
            star = {"color": restyled(INK), "ms": in_letters(10), "label": "the paper"}
            ax.plot(end, papers[case], "*", **star)
        ax.set(title=f"({letter}) Case {case}", xlabel="generation")
        top = max(ax.dataLim.ymax, 4)
        ax.set_ylim(-0.04 * top, 1.1 * top)
        ax.margins(x=0.07)
        ax.locator_params("x", nbins=4)
        ax.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    handles, labels = axes[2].get_legend_handles_labels()
    labels = [filled(words, width / columns - in_letters(0.65)) for words in labels]
    figure.legend(handles, labels, loc="lower right", borderpad=0)
    figure.suptitle(filled(title, width))
    figure.supylabel("selection steps so far", size="medium")
    return figure


def case_ranges(settings: Mapping[str, pd.DataFrame]) -> Figure:
    """Draw the paper's ten counts of Cases 3 and 4 against the range of our runs.

    Parameters
    ----------
    settings : mapping of str to pandas.DataFrame
        Up to three tables of R2-MOEA/D's runs on WFG1, by their names.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, axes = plt.subplots(1, 2, figsize=(WIDTH, 3))
    places = np.arange(len(PAPER_SIZES))
    looks = [(-0.2, BLUE, "s"), (0, GREY, "^"), (0.2, ORANGE, "o")]  # as in Figure 9
    for ax, case in zip(axes, (3, 4), strict=True):
        ax.hlines(PAPER_CASES[case], places - 0.4, places + 0.4, INK, lw=1.2, label="the paper")
        for (shift, colour, marker), (name, runs) in zip(looks, settings.items(), strict=False):
            counts = runs.groupby("n_obj")[f"case_{case}"]
            ax.vlines(places + shift, counts.min(), counts.max(), colour, lw=2)
            ax.plot(places + shift, counts.median(), marker, color=colour, ms=5, label=name)
        ax.set_xticks(places, map(str, PAPER_SIZES))
        ax.set(title=f"Case {case}", xlabel="objectives, m")
    axes[0].set(yscale="log", ylabel="steps")
    axes[0].set_yticks([100, 300, 1000, 3000], ["100", "300", "1,000", "3,000"])
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
