"""Pictures of the claims' verdicts over all readings."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from ..paper.claims import FAILS, HOLDS, IN_PART
from .style import BLUE, GREY, WIDTH

SHADES = {HOLDS: BLUE, IN_PART: "#A9CFE5", FAILS: "white"}


def verdict_bars(verdicts: pd.DataFrame) -> Figure:
    """From a row per reading and a column per claim: a bar per claim, the firmest first."""
    shares = 100 * pd.DataFrame({name: (verdicts == name).mean() for name in SHADES})
    shares = shares.sort_values([HOLDS, IN_PART], ascending=False)
    figure, ax = plt.subplots(figsize=(WIDTH, 2.7))
    shares.plot.bar(ax=ax, stacked=True, color=SHADES, edgecolor=GREY, lw=0.5, width=0.85, ls="-")
    ax.set(ylabel="% of the readings", ylim=(0, 100))
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3)
    return figure


def lever_map(shifts: pd.DataFrame) -> Figure:
    """From a row per choice and a column per claim. The shade is a shift's size, not its sign."""
    figure, ax = plt.subplots(figsize=(WIDTH, 3.1))
    numbers = shifts.round().map(lambda shift: f"{shift:+.0f}" if abs(shift) >= 10 else "")
    options = {"cmap": "Blues", "vmin": 0, "vmax": 100, "cbar": False, "linewidths": 0.5}
    sns.heatmap(
        np.abs(shifts),
        ax=ax,
        annot=numbers,
        fmt="",
        annot_kws={"size": 7},
        xticklabels=True,
        **options,
    )
    ax.tick_params(length=0)
    ax.tick_params("x", rotation=90)
    return figure
