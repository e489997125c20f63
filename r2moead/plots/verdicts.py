"""Pictures of the claims' verdicts over all combinations of settings."""

import textwrap
from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap, to_rgba
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.patches import Rectangle

from ..algorithms import label
from ..paper.claims import CLAIMS, FAILS, HOLDS, IN_PART
from .style import BLUE, GREY, INK, WIDTH, cannot_draw, look

SHADES = {HOLDS: BLUE, IN_PART: "#A9CFE5", FAILS: "white"}
WORDS = {HOLDS: "holds", IN_PART: "in part", FAILS: "fails"}
GRADES = [FAILS, IN_PART, HOLDS]


def verdict_bars(verdicts: pd.DataFrame) -> Figure:
    """Draw a bar for each claim, with how often it gets each verdict.

    Parameters
    ----------
    verdicts : pandas.DataFrame
        A row per combination of settings, and a column per claim, named by its code or in words.
        An empty cell is not counted.

    Returns
    -------
    matplotlib.figure.Figure
    """
    verdicts = verdicts.dropna(axis=1, how="all").rename(columns=_in_words)
    if verdicts.empty:
        return cannot_draw("no combination has those choices")
    totals = verdicts.count()
    figure, ax = plt.subplots(figsize=(WIDTH, 1.5 + 0.2 * len(totals)), layout=_roomy())
    left = np.zeros(len(totals))
    for verdict, shade in SHADES.items():
        shares = 100 * (verdicts == verdict).sum() / totals
        bars = ax.barh(totals.index, shares, left=left, color=shade, ec=GREY, lw=0.5)
        bars.set_label(WORDS[verdict])
        left += shares.to_numpy()
    counts = zip((verdicts == HOLDS).sum(), totals, strict=True)
    ax.bar_label(bars, [f"holds in {count:,} of {total:,}" for count, total in counts], padding=5)
    ax.set(xlim=(0, 100), ylim=(len(totals) - 0.5, -0.5), xticks=[0, 50, 100])
    ax.set_xlabel("% of the combinations of settings")
    ax.tick_params("y", length=0)
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3)
    return figure


def _roomy() -> ConstrainedLayoutEngine:
    """A long label's width varies a little with the resolution, so keep it off the edge."""
    return ConstrainedLayoutEngine(w_pad=0.12)


def _in_words(claim: str) -> str:
    return f"{CLAIMS[claim].brief}  [{claim}]" if claim in CLAIMS else claim


def winner_maps(panels: Mapping[str, pd.Series]) -> Figure:
    """Draw who is best on each instance, and frame the winners that the first panel has too.

    Parameters
    ----------
    panels : mapping of str to pandas.Series
        By each panel's title, the winner's name for each problem and number of objectives.

    Returns
    -------
    matplotlib.figure.Figure
    """
    winners = pd.concat(panels, axis=1).sort_index()
    problems = winners.index.unique(0)
    sizes = winners.index.unique(1)
    first = winners.columns[0]
    figure, axes = plt.subplots(1, len(panels), figsize=(WIDTH, 3.5), sharey=True, squeeze=False)
    for ax, title in zip(axes[0], panels, strict=True):
        for (problem, m), who in winners[title].dropna().items():
            x = sizes.get_loc(m)
            y = problems.get_loc(problem)
            agrees = title != first and who == winners.at[(problem, m), first]
            shade = to_rgba(look(who)[0], 0.45)
            cell = Rectangle((x - 0.46, y - 0.44), 0.92, 0.88, fc=shade, ec=INK, lw=1.3 * agrees)
            ax.add_patch(cell)
            name = label(who).replace("-", "-\n", 1).replace("MOEA/DD", "MOEA/\nDD")
            ax.text(x, y, name, size=7, ha="center", va="center", linespacing=1)
        ax.set(title=title, xlabel="objectives", xlim=(-0.5, len(sizes) - 0.5))
        ax.set_xticks(range(len(sizes)), sizes)
        ax.set_yticks(range(len(problems)), problems.str.upper())
        ax.set_ylim(len(problems) - 0.5, -0.5)
        ax.tick_params(length=0)
        ax.spines[:].set_visible(False)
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

    by_claim = shifts.rename(columns=_in_words).T
    figure, ax = plt.subplots(figsize=(WIDTH, 1.8 + 0.2 * len(by_claim)), layout=_roomy())
    numbers = by_claim.round().map(lambda shift: f"{shift:+.0f}" if abs(shift) >= 10 else "")
    key = {"label": "change in how often it holds, in percentage points"}
    scale = {"cmap": "RdBu", "vmin": -100, "vmax": 100, "cbar_kws": key}
    sns.heatmap(by_claim, ax=ax, annot=numbers, fmt="", annot_kws={"size": 7}, lw=0.5, **scale)
    colour_bar: Any = ax.collections[0].colorbar
    colour_bar.solids.set_rasterized(False)  # or a PDF would hold a bitmap
    ax.set_xticks(np.arange(len(shifts)) + 0.5, shifts.index, rotation=45, ha="right")
    ax.set_yticks(np.arange(len(by_claim)) + 0.5, by_claim.index)
    ax.tick_params(length=0)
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
