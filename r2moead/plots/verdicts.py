"""Pictures of the claims' verdicts over all readings."""

from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from ..paper.claims import CORRECTED_CLAIMS, FAILS, HOLDS, IN_PART
from .style import BLUE, GREY, INK, WIDTH, cannot_draw

SHADES = {HOLDS: BLUE, IN_PART: "#A9CFE5", FAILS: "white"}


def verdict_bars(verdicts: pd.DataFrame) -> Figure:
    """Draw a bar for each claim with its share of each verdict, the firmest claim first.

    Parameters
    ----------
    verdicts : pandas.DataFrame
        A row per reading and a column per claim.

    Returns
    -------
    matplotlib.figure.Figure
    """
    if verdicts.empty:
        return cannot_draw("no reading has those choices")
    shares = 100 * pd.DataFrame({name: (verdicts == name).mean() for name in SHADES})
    shares = shares.sort_values([HOLDS, IN_PART], ascending=False)
    figure, ax = plt.subplots(figsize=(WIDTH, 2.7))
    shares.plot.bar(ax=ax, stacked=True, color=SHADES, edgecolor=GREY, lw=0.5, width=0.85, ls="-")
    ax.set(ylabel="% of the readings", ylim=(0, 100))
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3)
    return figure


def lever_map(shifts: pd.DataFrame) -> Figure:
    """Draw how far each choice moves each claim. The shade is a shift's size, not its sign.

    Parameters
    ----------
    shifts : pandas.DataFrame
        In percentage points, with a row per choice and a column per claim.

    Returns
    -------
    matplotlib.figure.Figure
    """
    import seaborn as sns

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


def flips(verdicts: pd.DataFrame, foremost: Mapping[str, str]) -> tuple[Figure, dict[str, Any]]:
    """Draw some claims under the first reading, and with each choice flipped alone.

    Parameters
    ----------
    verdicts : pandas.DataFrame
        A row for every combination of the choices in its index, and a column per claim.
    foremost : mapping of str to str
        The claims to draw, each with its wording.

    Returns
    -------
    figure : matplotlib.figure.Figure
    play : dict
        For `show`, so that a reader can flip several choices, and see all the claims.
    """
    order = [*foremost, *(name for name in verdicts if name not in foremost)]
    grades = verdicts[order].map([FAILS, IN_PART, HOLDS].index)
    choices = {name: grades.index.unique(name).tolist() for name in grades.index.names}
    first = {name: values[0] for name, values in choices.items()}
    columns = {"the headline": first}
    for name, values in choices.items():
        for value in values[1:]:
            columns[f"{name}: {value}"] = first | {name: value}
    by_reading = dict(zip(grades.index, grades.to_numpy(), strict=True))
    near = np.array([by_reading[tuple(c.values())][: len(foremost)] for c in columns.values()]).T

    figure, ax = plt.subplots(figsize=(WIDTH, 3))
    shades = ListedColormap([SHADES[verdict] for verdict in (FAILS, IN_PART, HOLDS)])
    ax.pcolormesh(near, cmap=shades, vmin=0, vmax=2, ec="0.8")
    for (i, j), grade in np.ndenumerate(near):
        ink = "white" if grade == 2 else INK
        word = ["fails", "part", "holds"][grade]
        ax.text(j + 0.5, i + 0.5, word, color=ink, size=7.5, ha="center", va="center")
    slanted: dict[str, Any] = {"rotation": 35, "ha": "right", "rotation_mode": "anchor"}
    ax.set_xticks(np.arange(len(columns)) + 0.5, list(columns), **slanted)
    ax.set_yticks(np.arange(len(foremost)) + 0.5, list(foremost.values()))
    ax.invert_yaxis()

    says = {name: claim.says.rstrip(".") for name, claim in CORRECTED_CLAIMS.items()} | {**foremost}
    play = {
        "figure": "readings",
        "choices": [[name, values] for name, values in choices.items()],
        "claims": [f"{says[name]} ({name})" for name in order],
        "verdicts": ["".join(map(str, row)) for row in grades.to_numpy()],
        "foremost": len(foremost),
    }
    return figure, play
