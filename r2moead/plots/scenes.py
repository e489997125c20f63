"""A step of selection in two objectives, with a table and the decision beside it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase

from ..paper.toys import Select, Toy, place
from ..selection import Decision
from .folder import save
from .plane import draw_plane, draw_points, limits, needs_a_plane, why_not_plane
from .style import INK, WIDTH, cannot_draw, in_letters

KEY = "○ parent    ◇ child    □ in $L$    ● removed    ★ ideal point"


def draw_toy(
    ax: Axes, toy: Toy, reveal: bool = True, top: float = 12, rule: Select | None = None
) -> None:
    """The scene after the child has arrived. A hollow star is where the ideal point was."""
    decision = toy.decide(rule)
    moved = (decision.ideal != toy.ideal).any()
    low, needed = limits(toy.F, toy.ideal)
    draw_plane(ax, toy.V, decision.ideal, needed if toy.F.max() > top - 0.5 else top, low=low)
    if moved:
        ax.plot(*toy.ideal, "*", mfc="white", mec=INK, ms=in_letters(10), zorder=3)
    lowest = decision.lowest.tolist() if reveal and moved else []
    draw_points(ax, toy.F, toy.names, [decision.removed] if reveal else [], lowest)


def table_rows(toy: Toy) -> list[list[str]]:
    decision = toy.decide()
    rows = [["", "f", "subspace", "contribution", "PBI"]]
    for i, (name, size) in enumerate(zip(toy.names, decision.contributions, strict=True)):
        home = f"$S_{{{decision.subspaces[i] + 1}}}$"
        contribution = f"{size:.2f}" if size >= 0.005 else f"{size:.1g}"  # only 0 looks like 0
        rows.append([name, place(toy.F[i]), home, contribution, f"{decision.pbi[i]:.2f}"])
    return rows


def verdict(toy: Toy, rule: Select | None = None) -> str:
    decision = toy.decide(rule)
    reason = _facts(toy, decision)
    return f"Case {decision.case}: {reason}.\nRemoved: {toy.names[decision.removed]}."


def _facts(toy: Toy, decision: Decision) -> str:
    """What the rule had to go by. It is read off the scene, since the rule may be a reader's."""
    if (decision.ideal == toy.ideal).all():
        return "the ideal point stays"
    lowest = "L = {" + ", ".join(toy.names[i] for i in decision.lowest) + "}"
    has_company = decision.counts[decision.subspaces[decision.lowest]].max() > 1
    if len(decision.lowest) > 1:
        return f"{lowest}, not all alone" if has_company else f"{lowest}, each alone"
    if has_company:
        return f"{lowest}, which shares its subspace"
    return f"{lowest}, alone in its subspace"


def draw_panel(
    figure: FigureBase,
    toy: Toy,
    title: str,
    reveal: bool = True,
    note: str = "",
    rule: Select | None = None,
) -> None:
    """A scene on the left. On the right its table and, if revealed, the decision."""
    left, right = figure.subplots(1, 2, width_ratios=[1, 1.15])
    draw_toy(left, toy, reveal, limits(toy.F)[1], rule)
    left.set_title(title)
    remarks = [*toy.zeros_outside_l().splitlines(), note]
    bottom = max(13, len(toy.F) + 6 + len(remarks))
    right.set(xlim=(0, 1), ylim=(bottom, -0.5))
    right.axis("off")
    right.plot([0, 0.98], [0.6, 0.6], "-", color=INK, lw=0.6)
    bold_row = toy.decide(rule).removed + 1 if reveal else None
    for i, row in enumerate(table_rows(toy)):
        weight = "bold" if i == bold_row else "normal"
        height = i + 0.2 if i else 0  # room for the line under the headings
        for x, cell in zip([0.03, 0.17, 0.4, 0.67, 0.91], row, strict=True):
            right.text(x, height, cell, ha="center", va="center", weight=weight)
    answer = verdict(toy, rule) if reveal else "Which point goes, and why?"
    answer = "\n".join(filter(None, [*remarks, answer]))
    right.text(0, len(toy.F) + 1.3, answer, va="top", linespacing=1.5)
    key = KEY if reveal else "○ parent    ◇ child    ★ ideal point"
    key += "\n☆ the ideal point before the child"
    right.text(0, bottom - 0.7, key, size=8, va="top", color="#444")


def panels(
    toys: Mapping[str, Toy],
    reveal: bool = True,
    notes: Sequence[str] = ("", ""),
    rule: Select | None = None,
) -> Figure:
    """Draw some scenes, one under another, each beside its table.

    Parameters
    ----------
    toys : mapping of str to Toy
        The scenes, by their titles.
    reveal : bool
        Show the decision, or else ask for it.
    notes : sequence of str
        A line to put above each decision.
    rule : callable, optional
        A `select(F, V, z)` that decides in place of the paper's.

    Returns
    -------
    matplotlib.figure.Figure
    """
    for toy in toys.values():
        if reason := why_not_plane(toy.F):
            return cannot_draw(reason)
    figure = plt.figure(figsize=(WIDTH, 3.25 * len(toys)))
    figure.set_label("halves" if len(toys) == 1 else "")  # a phone shows them one above the other
    rows = figure.subfigures(len(toys), 1, squeeze=False)[:, 0]
    for i, (title, toy) in enumerate(toys.items()):
        note = notes[i] if i < len(notes) else ""
        draw_panel(rows[i], toy, title, reveal, note, rule)
    return figure


def scene(
    toys: Mapping[str, Toy],
    which: int,
    reveal: bool = True,
    note: str = "",
    rule: Select | None = None,
) -> Figure:
    """Draw one of the `panels` alone, which fits a page better.

    Parameters
    ----------
    toys, reveal, rule
        As for `panels`.
    which : int
        The scene's place among them, from 0.
    note : str
        A line to put above the decision.

    Returns
    -------
    matplotlib.figure.Figure
    """
    title = list(toys)[which]
    return panels({title: toys[title]}, reveal, [note], rule)


def save_scenes(
    toys: Mapping[str, Toy], name: str, notes: Sequence[str] = ("", ""), rule: Select | None = None
) -> None:
    """Save the `panels` without showing them.

    Parameters
    ----------
    toys, notes, rule
        As for `panels`.
    name : str
        As for `save`.
    """
    figure = panels(toys, notes=notes, rule=rule)
    save(figure, name)
    plt.close(figure)


@needs_a_plane
def survivor_panels(toy: Toy, kept: Mapping[str, Sequence[int]]) -> Figure:
    """Draw the same candidates for each algorithm, with those that it drops in black.

    Parameters
    ----------
    toy : Toy
    kept : mapping of str to sequence of int
        The rows that survive, by the panel's title. One that the toy lacks is shown as "?".

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, axes = plt.subplots(1, len(kept), figsize=(WIDTH, 3.5), squeeze=False)
    decision = toy.decide()
    low, top = limits(toy.F, toy.ideal)
    for ax, (title, rows) in zip(axes.flat, kept.items(), strict=True):
        draw_plane(ax, toy.V, decision.ideal, top, low=low)
        draw_points(ax, toy.F, toy.names, removed=set(range(len(toy.F))) - set(rows))
        held = {home for i, home in enumerate(decision.subspaces) if i in rows}
        emptied = set(decision.subspaces) - held
        lost = ", ".join(f"$S_{{{k + 1}}}$" for k in sorted(emptied))
        names = ", ".join(toy.names[i] if 0 <= i < len(toy.F) else "?" for i in rows)
        ax.set_title(f"{title}\nkeeps {names}\nloses {lost or 'no subspace'}")
    return figure
