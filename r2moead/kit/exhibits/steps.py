"""Exhibits on single steps of selection. Each decision is computed."""

from collections.abc import Callable
from functools import partial
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from ...algorithms import label
from ...paper.one_step import survivors
from ...paper.toys import TOYS, Toy
from ...plots.ideas import arrivals
from ...plots.scenes import draw_toy, survivor_panels
from ...plots.style import style
from ...scalarize import tchebycheff
from ..markdown import table
from .ideas import Exhibit

# Students are asked about the scenes of Figures 3 and 4, so the lectures decide others.
SCENES = TOYS | {
    "case-3": Toy.of([[2, 8], [5, 6], [6, 10], [7, 6], [9, 2]], child=[0, 10], ideal=[1, 0]),
    "case-4": Toy.of([[3, 5], [6, 1], [7, 3], [7, 6], [8, 0]], child=[0, 9], ideal=[1, 0]),
    "quiz-1": Toy.of([[3, 9], [4, 7], [8, 6], [9, 2], [9, 4]], child=[0, 10], ideal=[1, 0]),
    "quiz-2": Toy.of([[1, 10], [4, 3], [5, 10], [8, 2], [8, 4]], child=[10, 0], ideal=[0, 1]),
}


def scene(toy: Toy, reveal: bool) -> Exhibit:
    figure, ax = plt.subplots()
    draw_toy(ax, toy, reveal)
    decision = toy.decide()
    outcome = f"Case {decision.case}: {toy.names[decision.removed]} goes" if reveal else ""
    ax.set_title(outcome, loc="center")
    return figure, f"{toy.in_words()} {outcome}".strip()


def facts(toy: Toy) -> str:
    decision = toy.decide()
    winners = tchebycheff(toy.F, toy.V, decision.ideal).argmin(axis=0)
    rows = []
    for i, name in enumerate(toy.names):
        won = ", ".join(f"$v_{k + 1}$" for k in np.flatnonzero(winners == i))
        rows.append(
            [name, f"$S_{decision.subspaces[i] + 1}$", won or "none", f"{decision.pbi[i]:.1f}"]
        )
    return table(["", "subspace", "wins", "PBI"], rows)


def arrival(toy: Toy) -> Exhibit:
    figure = arrivals([toy], lambda F, U, z: ((F - z) @ U.T).argmax(axis=1))
    [ax] = figure.axes
    ax.set_title(ax.get_title("left").splitlines()[1].removeprefix("parents that "))
    return figure, "A fan of subspaces from the ideal point, with four quadrants marked."


def five_cases(names: list[str]) -> Exhibit:
    """For a handout's whole width, where the points must be smaller than the titles."""
    figure, axes = plt.subplots(1, 5, label="wide")
    for ax, name in zip(axes, names, strict=True):
        toy = SCENES[name]
        decision = toy.decide()
        with plt.rc_context(style(10.5)):
            draw_toy(ax, toy)
        lowest = ", ".join(toy.names[i] for i in decision.lowest)
        found = f"L: {lowest}\n{'company' if decision.case in (1, 3) else 'no company'}"
        if decision.case == 5:
            found = "z stays\nR2 is not asked"
        goes = toy.names[decision.removed]
        ax.set(xticks=[], yticks=[], ylabel="", xlabel=f"{found}\n→ {goes} goes")
        ax.set_title(f"Case {decision.case}", loc="center", weight="bold")
    return figure, "One small scene for each of the five cases, with the point that goes in black."


def kept_by(algorithm: str) -> Exhibit:
    """An algorithm that scales the objectives is drawn as it sees them."""
    toy = TOYS["rivals"]
    kept = {label(algorithm): survivors(algorithm, toy.F, toy.V)}
    scales = algorithm in ("mombi2", "dbea")
    ranges = toy.F.max(axis=0) / 10 if scales else 1
    figure = survivor_panels(toy._replace(F=toy.F / ranges), kept)
    if scales:
        figure.axes[0].set(xlabel="$f_1$, in tenths of its range")
        figure.axes[0].set_ylabel("$f_2$, in tenths of its range", rotation=90)
    return figure, f"Six candidates, with those that {label(algorithm)} drops in black."


EXHIBITS: dict[str, Callable[[], Any]] = {
    "ideal-stays": partial(arrival, TOYS["2a"]),
    "ideal-moves": partial(arrival, TOYS["2b"]),
    "five-cases": partial(five_cases, ["3a", "3b", "4a", "4b", "2a"]),
    "each-case": partial(five_cases, ["1a", "1b", "case-3", "case-4", "2a"]),
    **{f"scene-{name}": partial(scene, toy, False) for name, toy in SCENES.items()},
    **{f"decided-{name}": partial(scene, toy, True) for name, toy in SCENES.items()},
    **{f"facts-{name}": partial(facts, toy) for name, toy in SCENES.items()},
    **{f"kept-by-{a}": partial(kept_by, a) for a in ("mombi2", "moead-pbi", "dbea", "moeadd")},
}
