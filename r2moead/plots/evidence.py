"""Pictures of the experiments that go beyond the paper."""

from __future__ import annotations

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from .._checks import Floats
from ..algorithms import label
from .style import BLUE, GREY, INK, LOOKS, WIDTH, look


def instance_effects(effects: pd.DataFrame, meaning: str) -> Figure:
    """Draw one change's effect on each instance, with its interval, cut off at ±30%.

    Parameters
    ----------
    effects : pandas.DataFrame
        The columns ratio, low and high, indexed by problem and n_obj.
    meaning : str
        What the ratio is.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, ax = plt.subplots(figsize=(WIDTH, 2.6))
    numbers, problems = pd.factorize(effects.index.get_level_values("problem"))
    places = np.arange(len(effects)) + numbers  # a gap after each problem
    ax.axhline(1, color=GREY, lw=0.8)
    ax.vlines(places, effects["low"], effects["high"], color=INK, lw=0.9)
    ax.plot(places, effects["ratio"], "o", ms=3)
    middles = [places[numbers == number].mean() for number in range(len(problems))]
    ax.set_xticks(middles, [name.upper() for name in problems])
    ax.set(ylabel=meaning, ylim=(0.7, 1.3))
    return figure


def adaptation_plot(histories: Mapping[float, Floats]) -> Figure:
    """Draw each objective's largest value over a run, with a tick at each adaptation.

    Parameters
    ----------
    histories : mapping of float to ndarray
        A run's `history.F`, by its `fr`.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, axes = plt.subplots(1, len(histories), figsize=(WIDTH, 2.3), sharey=True, squeeze=False)
    for ax, (fr, F) in zip(axes.flat, histories.items(), strict=True):
        names = [f"$f_{{{j + 1}}}$" for j in range(F.shape[2])]
        ax.semilogy(F.max(axis=1).clip(1e-12), label=names)
        if fr:
            ax.vlines(np.arange(fr, 1, fr) * (len(F) - 1), 0.2, 0.3, color=INK, lw=0.8)
        ax.set(title=f"fr = {fr}", xlabel="generation")
    axes[0, 0].set_ylabel("the population's maximum")
    axes[0, 0].legend(loc="upper right")
    return figure


def median_and_worst(median: pd.DataFrame, worst: pd.DataFrame) -> Figure:
    """Draw each algorithm's median share of the hypervolume, with a line back to its worst.

    Parameters
    ----------
    median, worst : pandas.DataFrame
        A row per problem and a column per algorithm. The last algorithm is blue.

    Returns
    -------
    matplotlib.figure.Figure
    """
    n_rows = -(-len(median) // 6)
    figure, axes = plt.subplots(n_rows, 6, figsize=(WIDTH, 1.7 * n_rows), sharex=True, sharey=True)
    names = median.columns.map(label)
    inks = (len(names) - 1) * [GREY] + [BLUE]
    for ax, problem in zip(axes.flat, median.index, strict=False):
        ax.hlines(names, worst.loc[problem], median.loc[problem], inks, lw=2)
        ax.scatter(median.loc[problem], names, 18, inks)
        ax.set(title=problem.upper(), xlim=(-0.08, 1.08), xticks=[0, 1])
        ax.set_ylim(len(names) - 0.4, -0.6)
    figure.supxlabel("hypervolume, as a share of what all runs found together", size="medium")
    return figure


def stalled_runs(runs: Mapping[str, pd.DataFrame], published: float) -> Figure:
    """Draw each run's hypervolume against its distance from the origin.

    Parameters
    ----------
    runs : mapping of str to pandas.DataFrame
        The columns radius and hv, by the name of their group.
    published : float
        A hypervolume to compare with.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, ax = plt.subplots(figsize=(6.5, 2.6))
    for marker, (name, group) in zip("ox^s", runs.items(), strict=False):
        ax.plot(group["radius"], group["hv"], marker, ms=4, label=name)
    ax.axhline(published, color=GREY, ls=":", label="the published mean")
    ax.set(xlabel="the population's median radius (1 is on the front)", ylabel="hypervolume")
    ax.legend(loc="lower left")
    return figure


def convergence(scores: Mapping[str, pd.Series]) -> Figure:
    """Draw how Delta_2 falls over some runs.

    Parameters
    ----------
    scores : mapping of str to pandas.Series
        By each algorithm's name, its score at each generation.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, ax = plt.subplots(figsize=(5.5, 2.6))
    for name, series in scores.items():
        colour, _ = look(name, scores)
        ax.plot(series, color=colour, ls="-" if name in LOOKS else "--", label=label(name))
    ax.set(xlabel="generation", ylabel="Δ₂ (lower is better)", ylim=(0, None))
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3)
    return figure
