"""A scene in which to drag the points, and watch who goes."""

from __future__ import annotations

import numpy as np

from ..paper.toys import Select, Toy
from .captions import show
from .scenes import panels, verdict
from .style import styled

PROBES = 40


class Explorer:
    """Shown in a notebook, a scene whose points can be dragged.

    Parameters
    ----------
    toy : r2moead.paper.Toy
        Where it starts.
    rule : callable, optional
        A `select(F, V, z)` of the reader's. The moving scene knows only the paper's rule, so
        one that decides otherwise is shown as a still.
    """

    def __init__(self, toy: Toy, rule: Select | None = None) -> None:
        self.toy = toy
        self.rule = rule

    @styled()
    def _ipython_display_(self) -> None:
        toy = self.toy
        play = None
        if self._has_the_papers_rule():
            play = {"figure": "selection", "theta": toy.theta, "names": list(toy.names)}
            play |= {"F": toy.F.tolist(), "V": toy.V.tolist(), "ideal": toy.ideal.tolist()}
        else:
            print("This figure stands still: the moving one knows only the paper's rule.")
        show(
            panels({rf"The explorer, with $\theta$ = {toy.theta:g}": toy}, rule=self.rule),
            "The explorer: a scene, its case, and the solution that goes. Its points can be "
            "dragged in a running notebook, and in the book's web pages.",
            alt=f"{toy.in_words()} {verdict(toy, self.rule)}".replace("\n", " "),
            play=play,
        )

    def _has_the_papers_rule(self) -> bool:
        """Tried on scenes near this one, with the child anywhere."""
        rng = np.random.default_rng(0)
        for _ in range(PROBES):
            F = self.toy.F + rng.normal(0, 2, self.toy.F.shape)
            probe = self.toy._replace(F=F, ideal=F[:-1].min(axis=0))
            probe.F[-1, rng.integers(F.shape[1])] -= rng.uniform(0, 10)
            ours = probe.decide()
            theirs = probe.decide(self.rule)
            if (ours.case, ours.removed) != (theirs.case, theirs.removed):
                return False
        return True
