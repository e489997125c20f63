"""Showing a picture with its caption, in a form from which the handouts can take both."""

import base64
import gzip
import io
import os
from typing import Any

import matplotlib.pyplot as plt
from IPython.display import display
from matplotlib.figure import Figure

from .folder import save
from .playable import as_html, can_move
from .style import laid_out_once

MAX_VECTOR_BYTES = 300_000
PAPER_FIGURE = "**Figure {} of the paper, redrawn.** "
UNWATCHED = "R2MOEAD_UNWATCHED"  # `reproduce` sets this variable: it keeps only what is saved


def show(
    figure: Figure,
    caption: str,
    *,
    alt: str,
    number: int | str | None = None,
    saved_as: str | None = None,
    play: dict[str, Any] | None = None,
) -> None:
    """Show a picture with its caption, and close it.

    Parameters
    ----------
    figure : matplotlib.figure.Figure
    caption : str
        What to see in it, in Markdown.
    alt : str
        What is drawn, for a reader who cannot see it.
    number : int or str, optional
        Its number in the paper.
    saved_as : str, optional
        A name under which to `save` it.
    play : dict, optional
        Names a figure of playable.js, with its data. Where scripts run, that takes the
        picture's place.
    """
    if saved_as:
        save(figure, saved_as)
    plt.close(figure)
    if os.environ.get(UNWATCHED):
        return
    png = io.BytesIO()
    svg = io.BytesIO()
    with laid_out_once(figure):
        figure.savefig(svg, format="svg", dpi=200, metadata={"Date": None, "Creator": None})
        is_small = svg.tell() <= MAX_VECTOR_BYTES
        described = {"Software": None, "Description": alt}
        figure.savefig(png, format="png", dpi=100 if is_small else 170, metadata=described)
    # Jupyter shows no SVG in a notebook that is not yet trusted, so it rides in the metadata.
    vector = base64.b64encode(gzip.compress(svg.getvalue(), mtime=0)).decode() if is_small else None
    caption = caption if number is None else PAPER_FIGURE.format(number) + caption
    bundle: dict[str, Any] = {"image/png": png.getvalue(), "text/plain": alt}
    ours: dict[str, Any] = {"caption": caption, "svgz": vector}
    if label := figure.get_label():
        ours["label"] = label
    shown: dict[str, Any] = {"alt": alt, "width": round(100 * figure.get_figwidth())}
    if play and can_move(play):
        bundle["text/html"] = as_html(play, png.getvalue(), alt, shown["width"])
        ours["play"] = play
    elif play:
        print("This figure stands still: the moving one has two objectives, from 0 to 12.")
    display(bundle, raw=True, metadata={"image/png": shown, "r2moead": ours})
    display({"text/markdown": caption}, raw=True, metadata={"r2moead": {"repeats": True}})
