"""Figures to play with. One script draws them, in a notebook and in the book's web pages."""

import base64
import html
import json
from pathlib import Path
from typing import Any

import numpy as np

TOP = 12  # the plane of playable.js runs from 0 to here
STILL = "This is a still. In Jupyter, choose Run, then Run All Cells, and it moves."


def script() -> str:
    return Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


def can_move(play: dict[str, Any]) -> bool:
    for key in play.keys() & {"F", "Y", "ideal"}:
        points = np.array(play[key], dtype=float, ndmin=2)
        if points.shape[1] != 2 or not ((points >= 0) & (points <= TOP)).all():
            return False
    return True


def as_html(play: dict[str, Any], png: bytes, alt: str, width: int) -> str:
    """An element that holds the still, and a script that takes over where it may run.

    Unlike a widget, this needs no kernel, so it survives being saved.
    """
    still = base64.b64encode(png).decode()
    return (
        f'<r2moead-figure data-play="{html.escape(json.dumps(play))}">'
        f'<img src="data:image/png;base64,{still}" alt="{html.escape(alt)}" width="{width}">'
        f"<p><small>{STILL}</small></p></r2moead-figure>\n<script>\n{script()}</script>"
    )
