"""Pictures of many runs: box plots, ranks, effect sizes and the use of the five cases."""

from collections.abc import Sequence

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from ..algorithms import label
from .style import BLUE, GREY, INK, WIDTH, look


def box_plots(results: pd.DataFrame, problems: Sequence[str], algorithms: Sequence[str]) -> Figure:
    """Delta_2 of every run, a panel for each problem."""
    rows = -(-len(problems) // 2)
    figure, axes = plt.subplots(rows, 2, figsize=(WIDTH, 2.6 * rows), squeeze=False)
    for letter, ax, problem in zip("abcdefgh", axes.flat, problems, strict=False):
        runs = results[results["problem"] == problem]
        for row, algorithm in enumerate(algorithms):
            values, (colour, marker) = (
                runs.loc[runs["algorithm"] == algorithm, "delta_2"],
                look(algorithm),
            )
            box = {"widths": 0.6, "showfliers": False, "medianprops": {"color": INK}}
            ax.boxplot(values, positions=[row], orientation="horizontal", **box)
            offsets = np.linspace(-0.2, 0.2, len(values))
            ax.plot(values, row + offsets, marker, color=colour, ms=3, alpha=0.7)
        ax.set_yticks(range(len(algorithms)), map(label, algorithms))
        ax.invert_yaxis()
        ax.set(title=f"({letter}) {problem.upper()}, m = {runs['n_obj'].max()}")
        ax.set_xlabel(r"$\Delta_2$ (lower is better)")
    for ax in axes.flat[len(problems) :]:
        ax.remove()
    return figure


def rank_map(means: pd.DataFrame) -> Figure:
    """A block for each algorithm, with its rank on each problem and size. Darker is better."""
    ranks, n = means.rank(axis=1, method="min"), len(means.columns)
    figure, axes = plt.subplots(1, n, figsize=(WIDTH, 4.2), sharey=True, squeeze=False)
    for ax, algorithm in zip(axes.flat, means.columns, strict=True):
        block = ranks[algorithm].unstack().rename(index=str.upper)
        options = {"cmap": "Blues_r", "vmin": 1, "vmax": n, "linewidths": 0.5, "cbar": False}
        sns.heatmap(block, ax=ax, annot=True, xticklabels=True, yticklabels=True, **options)
        ax.set(xlabel="m", ylabel="", title=label(algorithm))
        ax.tick_params(length=0, rotation=0)
    figure.suptitle(r"Rank by mean $\Delta_2$ (1 and dark is best)")
    return figure


def effect_plot(effects: pd.DataFrame) -> Figure:
    """A panel for each change: its ratio on each instance, with an interval."""
    changes = list(dict.fromkeys(effects["change"]))
    columns = min(len(changes), 4)
    rows = -(-len(changes) // columns)
    figure, axes = plt.subplots(
        rows, columns, figsize=(WIDTH, 0.5 + 2.6 * rows), sharey=True, squeeze=False
    )
    for ax, change in zip(axes.flat, changes, strict=False):
        part = effects[effects["change"] == change]
        names = [
            f"{p.upper()}, m = {m}" for p, m in zip(part["problem"], part["n_obj"], strict=True)
        ]
        ax.axvline(1, color=GREY, lw=0.8)
        ax.hlines(names, part["low"], part["high"], color=INK)
        ax.plot(part["ratio"], names, "o", color=BLUE, ms=4)
        ax.set(title=change, ylim=(len(names) - 0.5, -0.5))
        ax.set_xlim(min(0.9, 0.95 * part["low"].min()), max(1.1, 1.05 * part["high"].max()))
        ax.xaxis.set_major_locator(MaxNLocator(4))
        if part["high"].max() > 10:
            ax.set(xscale="log", xlim=(0.5, 2 * part["high"].max()))
    figure.supxlabel(r"median $\Delta_2$ relative to R2-MOEA/D's (left of 1 is better)", size=9.5)
    return figure


def case_usage(cases: NDArray[np.int8], population: int) -> Figure:
    """How often each case has fired so far, over a run."""
    figure, axes = plt.subplots(2, 3, figsize=(WIDTH, 4.4))
    for case, (letter, ax) in enumerate(zip("abcde", axes.flat, strict=False), 1):
        so_far = np.append(0, np.cumsum(cases == case))[::population]
        ax.plot(so_far, drawstyle="steps-post")
        ax.set(title=f"({letter}) Case {case}: {so_far[-1]:,} steps", xlabel="generation")
        top = max(so_far[-1], 4)
        ax.set_ylim(-0.04 * top, 1.05 * top)
        ax.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    axes[1, 2].remove()
    figure.supylabel("steps so far", size=9.5)
    return figure
