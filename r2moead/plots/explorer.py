"""A scene in which to drag the points, and watch who goes."""

from __future__ import annotations

from itertools import product

import numpy as np

from ..paper.toys import TOYS, Select, Toy, place
from .captions import show
from .playable import TOP
from .scenes import panels, verdict
from .style import styled


class Explorer:
    """Shown in a notebook, a scene whose points can be dragged.

    Parameters
    ----------
    toy : r2moead.paper.Toy
        Where it starts.
    rule : callable, optional
        A `select(F, V, z)` of the reader's. The moving scene knows only the paper's rule, and
        always says so. The reader's is shown as a still if it decides otherwise in this scene,
        at any half step of the child, or in one of the book's scenes.
    """

    def __init__(self, toy: Toy, rule: Select | None = None) -> None:
        self.toy = toy
        self.rule = rule

    @styled()
    def _ipython_display_(self) -> None:
        toy = self.toy
        play = None
        if difference := self._first_difference():
            print(f"This figure stands still, and shows your rule. {difference}")
        else:
            play = {"figure": "selection", "theta": toy.theta, "names": list(toy.names)}
            play |= {"F": toy.F.tolist(), "V": toy.V.tolist(), "ideal": toy.ideal.tolist()}
        show(
            panels({rf"The explorer, with $\theta$ = {toy.theta:g}": toy}, rule=self.rule),
            "The explorer: a scene, its case, and the solution that goes. Its points can be "
            "dragged in a running notebook, and in the book's web pages.",
            alt=f"{toy.in_words()} {verdict(toy, self.rule)}".replace("\n", " "),
            play=play,
        )

    def _first_difference(self) -> str:
        """Where the reader's rule is seen to part from the paper's, if it is."""
        if self.rule is None:
            return ""
        scenes = [self.toy]
        if self.toy.F.shape[1] == 2:
            half_steps = np.arange(2 * TOP + 1) / 2
            scenes += [self.toy.with_child(*child) for child in product(half_steps, repeat=2)]
        scenes += [toy._replace(theta=self.toy.theta) for toy in TOYS.values()]
        for scene in scenes:
            papers = scene.decide()
            case, removed = self.rule(scene.F.copy(), scene.V.copy(), scene.ideal.copy())
            if (case, removed) != (papers.case, papers.removed):
                return (
                    "The moving one knows only the paper's, and the two differ.\n"
                    f"Take the parents {', '.join(map(place, scene.F[:-1]))}, the child "
                    f"{place(scene.F[-1])} and z = {place(scene.ideal)}.\nThe paper's rule gives "
                    f"Case {papers.case} and row {papers.removed}, and yours Case {case} and "
                    f"row {removed}."
                )
        return ""
