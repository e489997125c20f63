"""Exhibits on scores, and on what the shipped runs show."""

from collections.abc import Callable
from functools import cache, partial
from itertools import combinations
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist

from ...algorithms import PAPER_ALGORITHMS, PAPER_SIZES, label
from ...indicators import gd, igd
from ...paper.outside import shipped_table
from ...paper.rules import PAPER_CASES
from ...plots.distributions import critical_difference
from ...plots.fronts import draw_front
from ...plots.sketches import beam_sketch
from ...plots.style import BLUE, GREY, INK, PALE, RED
from ...study.scoring import true_front
from ...study.statistics import by_instance, friedman
from ...study.store import load_front, load_results, median_run
from .ideas import Exhibit, arc, plane


@cache
def _default_runs() -> pd.DataFrame:
    runs = load_results()
    return runs[runs["algorithm"].isin(PAPER_ALGORITHMS)]


def _on_wfg1() -> pd.DataFrame:
    return _default_runs().query("algorithm == 'r2-moead' and problem == 'wfg1'")


def case_shares() -> Exhibit:
    figure, ax = plt.subplots()
    steps = _on_wfg1().query("n_obj == 3").filter(like="case_").median()
    ax.bar_label(ax.bar(range(1, 6), steps), fmt="{:,.0f}")
    ax.set(title="WFG1, m = 3: the median of 21 runs", xlabel="case", ylabel="steps", yticks=[])
    ax.set_xticks(range(1, 6))
    ax.margins(y=0.12)
    return figure, "The number of steps of each case. Beside Case 5, the others are tiny."


def case_3(with_guess: bool) -> Exhibit:
    figure, ax = plt.subplots()
    settings = [("half of the variables, η = 30", _on_wfg1(), "s--", GREY)]
    if with_guess:
        settings.append(("every one, η = 20", load_results(name="every20-counts"), "o-", BLUE))
    for name, runs, look, colour in settings:
        counts = runs.groupby("n_obj")["case_3"]
        ax.fill_between(PAPER_SIZES, counts.min(), counts.max(), color=colour, alpha=0.2, lw=0)
        ax.plot(counts.median(), look, color=colour, label=name)
    ax.plot(PAPER_SIZES, PAPER_CASES[3], "*", color=INK, ms=17, label="the paper")
    ax.set(xlabel="objectives, m", ylabel="steps of Case 3", xticks=PAPER_SIZES, ylim=(0, 3600))
    ax.legend(loc="upper left", handlelength=1.2)
    return figure, "The range and the median of our counts at five sizes, and the paper's as stars."


def distances(inverted: bool) -> Exhibit:
    figure, ax = plane(1.55)
    front = arc(9)
    F = arc(9)[[1, 3, 4]] * [[1.35], [1.2], [1.45]]
    sources, targets = (front, F) if inverted else (F, front)
    for start, end in zip(sources, targets[cdist(sources, targets).argmin(axis=1)], strict=True):
        ax.annotate(
            "", end, start, arrowprops={"arrowstyle": "->", "color": RED, "lw": 1.5, "shrinkB": 6}
        )
    ax.plot(*front.T, "s", color=GREY, label="the front, P")
    ax.plot(*F.T, "o", color=BLUE, ms=12, label="our set, A")
    figure.legend(loc="outside upper center", ncols=2)
    return figure, f"Arrows from each point of {'the front' if inverted else 'our set'}."


def two_faults() -> Exhibit:
    figure, axes = plt.subplots(1, 2, label="wide")
    front = arc(500)
    sets = {"a stray": np.vstack([arc(10), [1.7, 1.3]]), "bunched": arc(46)[18:28]}
    for ax, (name, F) in zip(axes, sets.items(), strict=True):
        ax.plot(*front.T, "-", color=PALE, lw=5)
        ax.plot(*F.T, "o", color=BLUE)
        ax.set(aspect="equal", xlim=(-0.1, 1.9), ylim=(-0.1, 1.45), xticks=[0, 1], yticks=[0, 1])
        ax.set_title(f"{name}: GD {gd(F, front):.2f}, IGD {igd(F, front):.2f}", loc="center")
    return figure, "A good set with one far point, and a set that is bunched on the front."


def deals() -> Exhibit:
    figure, ax = plt.subplots()
    lost = np.bincount([sum(places) - 6 for places in combinations(range(8), 4)])
    is_extreme = np.abs(np.arange(17) - 8) >= 7
    ax.bar_label(ax.bar(range(17), lost, color=np.where(is_extreme, INK, PALE)))
    ax.set(xlabel="pairs that A loses", ylabel=f"ways, of {lost.sum()}", yticks=[])
    ax.set_xticks(range(0, 17, 4))
    return figure, "A bell of 17 bars, with the two at each end in black."


def mean_ranks() -> Exhibit:
    figure = critical_difference(friedman(by_instance(_default_runs())))
    return figure, "Five bars around the mean ranks. The first three overlap."


def lost_corner() -> Exhibit:
    figure, axes = plt.subplots(1, 2, label="wide")
    for ax, algorithm in zip(axes, ["r2-moead", "moeadd"], strict=True):
        F = load_front(median_run(_default_runs(), algorithm, "dtlz4", 15))
        draw_front(ax, F, true_front("dtlz4", 15), algorithm)
        ax.set(title=label(algorithm), xlabel="objective", xticks=[1, 3, 5, 10, 15], yticks=[0, 1])
    return figure, "Two populations. Each peaks at every objective, except the left at the third."


def without_r2() -> Exhibit:
    figure, ax = plt.subplots()
    without = by_instance(load_results(name="no-r2"), how="median").iloc[:, 0]
    change = 100 * (without / by_instance(_default_runs(), how="median")["r2-moead"] - 1)
    ax.hist(change.clip(-10, 10), bins=21, range=(-10.5, 10.5))
    ax.set(xlabel="change in the median score, %", ylabel=f"instances, of {len(change)}")
    return figure, "The change in score without R2. On most instances it is near zero."


def parts() -> Exhibit:
    figure, ax = plt.subplots()
    medians = by_instance(load_results(name="ablations"), how="median")
    options = {"no R2": "rule=no-r2", "R2 alone": "rule=r2-only", "fixed\nvectors": "fr=0"}
    options |= {"θ = 10": "theta=10", "scaled": "scale=true"}
    for name, option in options.items():
        changes = 100 * (medians[f"r2-moead@{option}"] / medians["r2-moead"] - 1)
        ax.plot(changes, [name] * len(changes), "o", color=BLUE, alpha=0.6, ms=11)
    ax.axvline(0, color=INK, lw=1)
    ax.set(xlabel="change in the median score, %", ylim=(len(options) - 0.5, -0.5))
    return figure, "Each change on ten instances. Without R2 all stay near zero. The others spread."


def beam() -> Exhibit:
    figure = beam_sketch()
    figure.set_label("wide")
    return figure, "A bar that is welded to a wall, with a load at its free end."


def unseen() -> Exhibit:
    figure, ax = plt.subplots()
    runs = shipped_table("unseen").groupby(["problem", "algorithm"])["hv_share"]
    best_peer = runs.median().unstack().drop(columns="r2-free-plus").max(axis=1)
    ratios = (runs.min().xs("r2-free-plus", level=1) / best_peer)[best_peer > 0]
    ax.axvline(1, color=GREY, lw=1)
    ax.plot(ratios, ratios.index.str.upper(), "o")
    ax.set_xlabel("our worst run, over\nthe best rival's median")
    return figure, f"On each of {len(ratios)} problems, our worst run is near or above that median."


EXHIBITS: dict[str, Callable[[], Any]] = {
    "case-shares": case_shares,
    "case-3": partial(case_3, False),
    "case-3-explained": partial(case_3, True),
    "gd": partial(distances, False),
    "igd": partial(distances, True),
    "two-faults": two_faults,
    "deals": deals,
    "mean-ranks": mean_ranks,
    "lost-corner": lost_corner,
    "without-r2": without_r2,
    "parts": parts,
    "beam": beam,
    "unseen": unseen,
}
