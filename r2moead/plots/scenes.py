"""A step of selection in two objectives, with a table and the decision beside it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from ..paper.toys import Select, Toy, place
from ..selection import Decision
from .folder import save
from .layout import StyledFigure, filled, is_narrow, stacked_side
from .plane import draw_key, draw_plane, draw_points, limits, needs_a_plane, planes, why_not_plane
from .style import INK, WIDTH, cannot_draw, in_letters, restyled

# Where each column of a table stands, from 0 to 1. A narrow one leaves out what the scene shows.
COLUMNS = {0: 0.03, 1: 0.17, 2: 0.4, 3: 0.68, 4: 0.92}
FEW_COLUMNS = {0: 0.04, 3: 0.38, 4: 0.86}


def draw_toy(
    ax: Axes, toy: Toy, reveal: bool = True, top: float = 12, rule: Select | None = None
) -> None:
    """The scene after the child has arrived. A hollow star is where the ideal point was."""
    decision = toy.decide(rule)
    moved = _moves_the_ideal(toy)
    low, needed = limits(toy.F, toy.ideal)
    draw_plane(ax, toy.V, decision.ideal, needed if toy.F.max() > top - 0.5 else top, low=low)
    if moved:
        face, edge = restyled("white"), restyled(INK)
        ax.plot(*toy.ideal, "*", mfc=face, mec=edge, ms=in_letters(10), zorder=3)
    lowest = decision.lowest.tolist() if reveal and moved else []
    draw_points(ax, toy.F, toy.names, [decision.removed] if reveal else [], lowest)


def _moves_the_ideal(toy: Toy) -> bool:
    return bool((toy.F[-1] < toy.ideal).any())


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
    if not _moves_the_ideal(toy):
        return "the ideal point stays"
    lowest = "L = {" + ", ".join(toy.names[i] for i in decision.lowest) + "}"
    has_company = decision.counts[decision.subspaces[decision.lowest]].max() > 1
    if len(decision.lowest) > 1:
        return f"{lowest}, not all alone" if has_company else f"{lowest}, each alone"
    if has_company:
        return f"{lowest}, which shares its subspace"
    return f"{lowest}, alone in its subspace"


def by_r2_alone(toy: Toy) -> str:
    """Say what would become of a scene if the lowest contribution alone decided.

    Parameters
    ----------
    toy : Toy

    Returns
    -------
    str
    """
    decision = toy.decide()
    if len(decision.lowest) > 1:
        return f"R2 alone cannot choose among these {len(decision.lowest)} zeros."
    [row] = decision.lowest
    home = decision.subspaces[row]
    effect = "empty" if decision.counts[home] == 1 else "thin out"
    return f"R2 alone would remove {toy.names[row]}, and {effect} $S_{{{home + 1}}}$."


def _signs(toys: Iterable[Toy], reveal: bool) -> list[str]:
    """Those that these scenes show."""
    moved = any(map(_moves_the_ideal, toys))
    is_shown = {"removed": reveal, "before": moved, "lowest": reveal and moved}
    order = ["parent", "child", "removed", "ideal", "before", "vector", "lowest"]
    return [sign for sign in order if is_shown.get(sign, True)]


def _scene_width(width: float) -> float:
    """In inches, without its labels."""
    return 0.75 * width - in_letters(1.15) if is_narrow(width) else 0.37 * width


def draw_panel(
    figure: Figure | SubFigure,
    toy: Toy,
    title: str,
    reveal: bool = True,
    note: str = "",
    rule: Select | None = None,
    key: bool = True,
) -> None:
    """A scene on the left. On the right its table and, if revealed, the decision."""
    width = figure.bbox.width / figure.dpi
    narrow = is_narrow(width)
    scene = _scene_width(width)
    table = width - scene - in_letters(0.75)
    left, right = figure.subplots(1, 2, width_ratios=[scene, table])
    draw_toy(left, toy, reveal, limits(toy.F)[1], rule)
    left.set_anchor("N")
    outcome = verdict(toy, rule) if reveal else "Which point goes, and why?"
    answer = "\n".join(filter(None, [toy.zeros_outside_l(), note, outcome]))
    if narrow:
        figure.suptitle(filled(f"{title} {answer}", width), x=0.02, ha="left", size="medium")
    else:
        left.set_title(title)
        right.text(0, len(toy.F) + 1.3, filled(answer, table), va="top", linespacing=1.4)
    right.axis("off")
    right.set(xlim=(0, 1), ylim=(_last_line(toy, narrow), -0.5))
    right.plot([0, 0.98], [0.6, 0.6], "-", color=restyled(INK), lw=0.6)
    bold_row = toy.decide(rule).removed + 1 if reveal else None
    for i, row in enumerate(table_rows(toy)):
        weight = "bold" if i == bold_row else "normal"
        height = i + 0.2 if i else 0  # room for the line under the headings
        for column, x in (FEW_COLUMNS if narrow else COLUMNS).items():
            right.text(x, height, row[column], ha="center", va="center", weight=weight)
    if key:
        draw_key(figure, _signs([toy], reveal), 2, "lower right")


def _last_line(toy: Toy, narrow: bool) -> int:
    """Of the table, with the words and the key that a wide figure has below it."""
    return len(toy.F) + (1 if narrow else 9 + len(toy.zeros_outside_l().splitlines()))


def panels(
    toys: Mapping[str, Toy],
    reveal: bool = True,
    notes: Sequence[str] = ("", ""),
    rule: Select | None = None,
    width: float = WIDTH,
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
    width : float
        In inches. A narrow figure has a shorter table, and the decision above the scene.

    Returns
    -------
    matplotlib.figure.Figure
    """
    for toy in toys.values():
        if reason := why_not_plane(toy.F):
            return cannot_draw(reason)
    narrow = is_narrow(width)
    has_room_for_the_key = len(toys) == 1 and not narrow
    lines = max(_last_line(toy, narrow) for toy in toys.values())
    scene = min(_scene_width(width), stacked_side() if narrow else in_letters(2.55))
    each = max(scene, in_letters(0.17 * lines))
    each += in_letters(0.7 + narrow * (0.45 if any(notes) else 0.3))
    for_the_key = in_letters(0 if has_room_for_the_key else 0.95 if narrow else 0.6)
    figure = plt.figure(figsize=(width, each * len(toys) + for_the_key), FigureClass=StyledFigure)
    figure.set_label("halves" if has_room_for_the_key else "")  # a phone stacks them
    rows = figure.subfigures(len(toys), 1, squeeze=False)[:, 0]
    for i, (title, toy) in enumerate(toys.items()):
        note = notes[i] if i < len(notes) else ""
        draw_panel(rows[i], toy, title, reveal, note, rule, has_room_for_the_key)
    if not has_room_for_the_key:
        draw_key(figure, _signs(toys.values(), reveal), 2 if narrow else 4, "outside lower center")
    return figure


def scene(toys: Mapping[str, Toy], which: int, note: str = "") -> Figure:
    """Draw one of the `panels` alone, which fits a page better.

    Parameters
    ----------
    toys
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
    return panels({title: toys[title]}, notes=[note])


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
    save(panels(toys, notes=notes, rule=rule), name)


@needs_a_plane
def survivor_panels(toy: Toy, kept: Mapping[str, Sequence[int]], width: float = WIDTH) -> Figure:
    """Draw the same candidates for each algorithm, with those that it drops in black.

    Parameters
    ----------
    toy : Toy
    kept : mapping of str to sequence of int
        The rows that survive, by the panel's title. One that the toy lacks is shown as "?".
    width : float
        In inches.

    Returns
    -------
    matplotlib.figure.Figure
    """
    decision = toy.decide()
    titles = []
    for title, rows in kept.items():
        held = {home for i, home in enumerate(decision.subspaces) if i in rows}
        emptied = set(decision.subspaces) - held
        lost = ", ".join(f"$S_{{{k + 1}}}$" for k in sorted(emptied))
        names = ", ".join(toy.names[i] if 0 <= i < len(toy.F) else "?" for i in rows)
        titles.append(f"{title}\nkeeps {names}\nloses {lost or 'no subspace'}")
    figure, axes = planes(titles, width, ["parent", "child", "removed", "ideal", "vector"])
    low, top = limits(toy.F, toy.ideal)
    for ax, rows in zip(axes, kept.values(), strict=True):
        draw_plane(ax, toy.V, decision.ideal, top, low=low)
        draw_points(ax, toy.F, toy.names, removed=set(range(len(toy.F))) - set(rows))
    return figure
