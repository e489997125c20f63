"""Pictures of the claims' verdicts over all combinations of settings."""

import textwrap
from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from ..paper.claims import CLAIMS, FAILS, HOLDS, IN_PART
from .style import BLUE, GREY, INK, WIDTH, cannot_draw

SHADES = {HOLDS: BLUE, IN_PART: "#A9CFE5", FAILS: "white"}
WORDS = {HOLDS: "holds", IN_PART: "in part", FAILS: "fails"}
GRADES = [FAILS, IN_PART, HOLDS]


def verdict_bars(verdicts: pd.DataFrame) -> Figure:
    """Draw a bar for each claim, with how often it gets each verdict.

    Parameters
    ----------
    verdicts : pandas.DataFrame
        A row per combination of settings, and a column per claim. The columns' names label
        the bars.

    Returns
    -------
    matplotlib.figure.Figure
    """
    if verdicts.empty:
        return cannot_draw("no combination has those choices")
    counts = pd.DataFrame({verdict: (verdicts == verdict).sum() for verdict in SHADES})
    total = len(verdicts)
    figure, ax = plt.subplots(figsize=(WIDTH, 1.5 + 0.2 * len(counts)))
    left = np.zeros(len(counts))
    for verdict, shade in SHADES.items():
        bars = ax.barh(counts.index, counts[verdict], left=left, color=shade, ec=GREY, lw=0.5)
        bars.set_label(WORDS[verdict])
        left += counts[verdict].to_numpy()
    ax.bar_label(bars, [f"holds in {count:,}" for count in counts[HOLDS]], padding=5)
    ax.set(xlim=(0, total), ylim=(len(counts) - 0.5, -0.5), xticks=[0, total])
    ax.set_xlabel(f"combinations of settings, out of {total:,}")
    ax.tick_params("y", length=0)
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3)
    return figure


def lever_map(shifts: pd.DataFrame) -> Figure:
    """Draw how far each choice moves each claim: blue where it helps, and red where it harms.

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
    options = {"cmap": "RdBu", "vmin": -100, "vmax": 100, "cbar": False, "linewidths": 0.5}
    sns.heatmap(
        shifts, ax=ax, annot=numbers, fmt="", annot_kws={"size": 7}, xticklabels=True, **options
    )
    ax.tick_params(length=0)
    ax.tick_params("x", rotation=90)
    return figure


def flips(verdicts: pd.DataFrame, foremost: Mapping[str, str]) -> tuple[Figure, dict[str, Any]]:
    """Draw some claims under the first combination of settings, and with each choice flipped alone.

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
    grades = verdicts[order].map(GRADES.index)
    choices = {name: grades.index.unique(name).tolist() for name in grades.index.names}
    first = {name: values[0] for name, values in choices.items()}
    rows = {"our default settings": first}
    for name, values in choices.items():
        for value in values[1:]:
            rows[f"{name}: {value}"] = first | {name: value}
    by_combination = dict(zip(grades.index, grades.to_numpy(), strict=True))
    near = np.array([by_combination[tuple(row.values())][: len(foremost)] for row in rows.values()])

    figure, ax = plt.subplots(figsize=(WIDTH, 3.5))
    shades = ListedColormap([SHADES[verdict] for verdict in GRADES])
    ax.pcolormesh(near, cmap=shades, vmin=0, vmax=2, ec="0.8")
    for (i, j), grade in np.ndenumerate(near):
        ink = "white" if GRADES[grade] == HOLDS else INK
        ax.text(j + 0.5, i + 0.5, WORDS[GRADES[grade]], color=ink, ha="center", va="center")
    headings = [textwrap.fill(words, 80 // len(foremost)) for words in foremost.values()]
    ax.set_xticks(np.arange(len(foremost)) + 0.5, headings)
    ax.set_yticks(np.arange(len(rows)) + 0.5, list(rows))
    ax.tick_params(length=0, labeltop=True, labelbottom=False)
    ax.invert_yaxis()

    play = {
        "figure": "readings",
        "choices": [[name, values] for name, values in choices.items()],
        "claims": [foremost.get(name) or CLAIMS[name].says.rstrip(".") for name in order],
        "verdicts": ["".join(map(str, row)) for row in grades.to_numpy()],
        "foremost": len(foremost),
    }
    return figure, play
