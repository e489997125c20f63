"""Selection steps as an animated GIF, or side by side."""

from collections.abc import Mapping
from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from ..paper.toys import Toy
from .folder import if_writable
from .scenes import draw_panel, draw_toy
from .style import WIDTH


@if_writable()
def write_animation(steps: Mapping[str, Toy], path: Path) -> None:
    """Write a GIF with two frames for each step: the question, and then the decision.

    Parameters
    ----------
    steps : mapping of str to Toy
        By their titles.
    path : pathlib.Path
    """
    frames = []
    for title, toy in steps.items():
        for reveal in (False, True):
            canvas = FigureCanvasAgg(Figure(figsize=(WIDTH, 3.7), dpi=85, constrained_layout=False))
            canvas.figure.subplots_adjust(left=0.07, bottom=0.12, right=0.99, top=0.93, wspace=0.03)
            draw_panel(canvas.figure, toy, title, reveal)
            pixels, size = canvas.print_to_buffer()
            frames.append(Image.frombytes("RGBA", size, pixels).convert("RGB").quantize(256))
    milliseconds = [1000, 2000] * len(steps)
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=milliseconds, loop=0)


def film_strip(steps: Mapping[str, Toy]) -> Figure:
    """Draw up to six steps, each with its decision.

    Parameters
    ----------
    steps : mapping of str to Toy
        By their titles.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, axes = plt.subplots(2, 3, figsize=(WIDTH, 5), sharex=True, sharey=True)
    for ax, (title, toy) in zip(axes.flat, steps.items(), strict=False):
        draw_toy(ax, toy)
        ax.set_title(f"{title}: Case {toy.decide().case}")
        ax.label_outer()
    return figure
