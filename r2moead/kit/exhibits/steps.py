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


def scene(toy: Toy, reveal: bool) -> Exhibit:
    figure, ax = plt.subplots()
    draw_toy(ax, toy, reveal)
    if not reveal:
        return figure, "Five parents and a child in their subspaces."
    decision = toy.decide()
    outcome = f"Case {decision.case}: {toy.names[decision.removed]} goes"
    ax.set_title(outcome, loc="center")
    return figure, f"Five parents and a child in their subspaces. {outcome}."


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


def five_cases() -> Exhibit:
    """For a handout's whole width, where the points must be smaller than the titles."""
    figure, axes = plt.subplots(1, 5, label="wide")
    for ax, name in zip(axes, ["3a", "3b", "4a", "4b", "2a"], strict=True):
        toy = TOYS[name]
        decision = toy.decide()
        with plt.rc_context(style(10.5)):
            draw_toy(ax, toy)
        lowest = ", ".join(toy.names[i] for i in decision.lowest)
        crowded = decision.counts[decision.subspaces[decision.lowest]].max() > 1
        found = f"L: {lowest}\n{'company' if crowded else 'no company'}"
        if decision.case == 5:
            found = "z stays\nR2 is not asked"
        ax.set(
            xticks=[], yticks=[], ylabel="", xlabel=f"{found}\n→ {toy.names[decision.removed]} goes"
        )
        ax.set_title(f"Case {decision.case}", loc="center", weight="bold")
    return figure, "One small scene for each of the five cases, with the point that goes in black."


def kept_by(algorithm: str) -> Exhibit:
    toy = TOYS["rivals"]
    figure = survivor_panels(toy, {label(algorithm): survivors(algorithm, toy.F, toy.V)})
    return figure, f"Six candidates, with those that {label(algorithm)} drops in black."


EXHIBITS: dict[str, Callable[[], Any]] = {
    "ideal-stays": partial(arrival, TOYS["2a"]),
    "ideal-moves": partial(arrival, TOYS["2b"]),
    "five-cases": five_cases,
    **{f"scene-{name}": partial(scene, toy, False) for name, toy in TOYS.items()},
    **{f"decided-{name}": partial(scene, toy, True) for name, toy in TOYS.items()},
    **{f"facts-{name}": partial(facts, toy) for name, toy in TOYS.items()},
    **{f"kept-by-{a}": partial(kept_by, a) for a in ("mombi2", "moead-pbi", "dbea", "moeadd")},
}
