"""Sliders that move the child, the ideal point and theta in a scene."""

import io

import ipywidgets as widgets
import numpy as np
from matplotlib.figure import Figure

from ..paper.toys import Toy
from .captions import present
from .scenes import draw_panel, verdict
from .style import WIDTH

WIDGET_MIME = "application/vnd.jupyter.widget-view+json"
CAPTION = (
    "The explorer: five parents, a child and five vectors, with the subspaces, the case and the "
    "solution that goes. It follows every change in JupyterLab and in the book's web pages."
)
ALT = "A scene of six points in five subspaces, beside a table and the decision on it."


class Explorer:
    def __init__(self, toy: Toy) -> None:
        self.toy = toy
        highest = toy.F[:-1].min(axis=0)  # an ideal point is never above a parent
        ranges = {
            "child f1": (toy.F[-1, 0], 10),
            "child f2": (toy.F[-1, 1], 10),
            "ideal z1": (toy.ideal[0], highest[0]),
            "ideal z2": (toy.ideal[1], highest[1]),
            "theta": (toy.theta, 10),
        }
        self.sliders = [
            widgets.FloatSlider(value, max=top, step=0.5, description=name, continuous_update=False)
            for name, (value, top) in ranges.items()
        ]
        self.picture, self.decision = widgets.Image(format="png"), widgets.Label()
        self.decision.add_class("r2moead-decision")
        for slider in self.sliders:
            slider.observe(self.redraw, "value")
        self.redraw()

    def redraw(self, change: object = None) -> None:
        f1, f2, z1, z2, theta = (slider.value for slider in self.sliders)
        toy = self.toy.with_child(f1, f2)._replace(ideal=np.array([z1, z2]), theta=theta)
        figure, png = Figure(figsize=(WIDTH, 3.7), layout="constrained"), io.BytesIO()
        draw_panel(figure, toy, rf"The explorer, with $\theta$ = {theta:g}")
        figure.savefig(png, format="png")
        self.picture.value, self.decision.value = png.getvalue(), verdict(toy).replace("\n", " ")

    def _ipython_display_(self) -> None:
        """Offers the widgets and a still; a page that cannot run widgets shows the still."""
        controls = widgets.Box(self.sliders, layout={"flex_flow": "row wrap"})
        box = widgets.VBox([controls, self.decision, widgets.Box([self.picture])])
        bundle: dict[str, object] = {
            "image/png": bytes(self.picture.value),
            "text/plain": self.decision.value,
        }
        bundle[WIDGET_MIME] = box._repr_mimebundle_()[WIDGET_MIME]
        present(bundle, CAPTION, ALT, explorer=True)
