"""Exhibits on single steps of selection. Each decision is computed."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from ...algorithms import label
from ...paper.one_step import survivors
from ...paper.toys import TOYS, Toy, place
from ...plots.ideas import arrivals
from ...plots.scenes import draw_toy, survivor_panels
from ...plots.style import style
from ..markdown import table
from ..scenes import Scene
from .ideas import Exhibit

RIVALS = {"mombi2": "5(a)", "moead-pbi": "5(b)", "dbea": "6(a)", "moeadd": "6(b)"}  # their figures


def _heading(figure: str, words: str) -> str:
    """`figure` is a number in the paper, if the scene has one."""
    return f"Figure {figure} of the paper, redrawn\n{words}".strip() if figure else words


def drawn(scene: Scene, reveal: bool) -> Exhibit:
    figure, ax = plt.subplots()
    toy = scene.toy
    draw_toy(ax, toy, reveal, top=max(12, 1.2 * toy.F.max()))  # room for the rays' names
    decision = toy.decide()
    outcome = f"Case {decision.case}: {toy.names[decision.removed]} goes" if reveal else ""
    ax.set_title(_heading(scene.figure, outcome))
    return figure, f"{toy.in_words()} {outcome}".strip()


def facts(scene: Scene) -> str:
    toy = scene.toy
    decision = toy.decide()
    rows = []
    for i, name in enumerate(toy.names):
        won = ", ".join(f"$u_{k + 1}$" for k in np.flatnonzero(decision.winners == i))
        home = f"$S_{decision.subspaces[i] + 1}$"
        f = place(toy.F[i]).replace(" ", "\N{NO-BREAK SPACE}")
        rows.append([name, f, home, won or "none", f"{decision.pbi[i]:.2f}"])
    return table(["", "$f$", "in", "wins", "PBI"], rows)


def arrival(scene: Scene) -> Exhibit:
    figure = arrivals([scene.toy])
    [ax] = figure.axes
    ax.set_title(_heading(scene.figure, ax.get_title("left").splitlines()[1]))
    return figure, "A fan of subspaces from the ideal point, with four quadrants marked."


def strip(scenes: list[Scene], reveal: bool) -> Exhibit:
    """For a handout's whole width, where the points must be smaller than the titles."""
    figure, axes = plt.subplots(1, len(scenes), label="wide")
    for ax, (toy, number, _) in zip(axes, scenes, strict=True):
        with plt.rc_context(style(11)):
            draw_toy(ax, toy, reveal)
        ax.set(xticks=[], yticks=[], ylabel="")
        ax.set_xlabel(_answer(toy) if reveal else _question(toy), size=14)
        ax.set_title(f"Figure {number}" if number else "", loc="center", size=15)
    return figure, " ".join(scene.toy.in_words() for scene in scenes)


def _answer(toy: Toy) -> str:
    decision = toy.decide()
    lowest = ", ".join(toy.names[i] for i in decision.lowest)
    found = f"L: {lowest}\n{'company' if decision.case in (1, 3) else 'no company'}"
    if decision.case == 5:
        found = "z stays\nR2 is not asked"
    return f"{found}\nCase {decision.case}: {toy.names[decision.removed]} goes"


def _question(toy: Toy) -> str:
    decision = toy.decide()
    idle = ", ".join(toy.names[i] for i in decision.lowest)
    values = [f"{name} {value:.1f}" for name, value in zip(toy.names, decision.pbi, strict=True)]
    return f"{'   '.join(values[:3])}\n{'   '.join(values[3:])}\nwin nothing: {idle}"


def kept_by(algorithm: str) -> Exhibit:
    """An algorithm that scales the objectives is drawn as it sees them."""
    toy = TOYS["rivals"]
    title = f"{label(algorithm)}: Figure {RIVALS[algorithm]}, redrawn"
    scales = algorithm in ("mombi2", "dbea")
    ranges = toy.F.max(axis=0) / 10 if scales else 1
    kept = {title: survivors(algorithm, toy.F, toy.V)}
    figure = survivor_panels(toy._replace(F=toy.F / ranges), kept)
    if scales:
        figure.axes[0].set(xlabel="$f_1$, in tenths of its range")
        figure.axes[0].set_ylabel("$f_2$, in tenths of its range", rotation=90)
    return figure, f"Six candidates, with those that {label(algorithm)} drops in black."


def exhibits(scenes: Mapping[str, Scene]) -> dict[str, Callable[[], Any]]:
    # Chapter 4 asks students to decide Figures 3 and 4, so other scenes show the cases.
    cases = [scenes[name] for name in ("1a", "1b", "case-3", "case-4", "2a")]
    asked = [scenes[name] for name in ("3a", "3b", "4a", "4b")]
    return {
        "ideal-stays": partial(arrival, scenes["2a"]),
        "ideal-moves": partial(arrival, scenes["2b"]),
        "each-case": partial(strip, cases, True),
        "figures-3-and-4": partial(strip, asked, False),
        **{f"scene-{name}": partial(drawn, scene, False) for name, scene in scenes.items()},
        **{f"decided-{name}": partial(drawn, scene, True) for name, scene in scenes.items()},
        **{f"facts-{name}": partial(facts, scene) for name, scene in scenes.items()},
        **{f"kept-by-{rival}": partial(kept_by, rival) for rival in RIVALS},
    }
