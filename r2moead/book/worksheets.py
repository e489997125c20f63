"""One page for each puzzle, and an answer key that shows the working."""

import io
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from ..paper.toys import Toy
from ..plots.scenes import draw_plane, draw_points, draw_toy, verdict
from ..scalarize import tchebycheff
from .typeset import Document

PAGE_BREAK = "::: page-break\n:::"
RULES = r"""
1. Lower the ideal point $z$ to the child q wherever q is lower. For each point, $y = f - z$.
2. A point is in the subspace $S_k$ of the vector $u$ with the largest $d_1 = y_1 u_1 + y_2 u_2$.
   On that vector, $d_2 = |y_1 u_2 - y_2 u_1|$ and PBI $= d_1 + 5 d_2$.
3. If $z$ moved: the smallest $\max(y_1 / u_1, y_2 / u_2)$ wins each vector, and $L$ holds the
   points that win none.
4. The *worst* of some points: among those whose subspace is the most crowded, the largest PBI.
5. If $z$ stayed, remove the worst of all (Case 5). Otherwise, if a member of $L$ shares its
   subspace, remove the worst of $L$ (Case 1 if $L$ has one member, else Case 3). If none does,
   remove the worst of all (Case 2 if $L$ has one member, else Case 4).
"""


def worksheets(puzzles: Sequence[Toy], seed: int) -> Document:
    pages, pictures = [], {}
    for number, toy in enumerate(puzzles, 1):
        pictures[f"picture-{number}.png"] = _picture(toy, reveal=False)
        vectors = ", ".join(f"$u = {_pair(u)}$ for $S_{k}$" for k, u in enumerate(toy.V, 1))
        blank = "\u2003" * 5
        rows = [[name, _pair(f), *[blank] * 6] for name, f in zip(toy.names, toy.F, strict=True)]
        pages.append(
            f"# Worksheet {number}: which solution is removed, and by which case?\n\n"
            f"Both objectives are minimised. Before the child q arrived, the ideal point was "
            f"$z = {_pair(toy.ideal)}$, the star. The unit vectors are {vectors}.\n\n"
            f"![The five points and the old ideal point](picture-{number}.png)\n{RULES}\n"
            + _table(["point", "$f$", "$y$", "subspace", "$d_1$", "$d_2$", "PBI", "wins"], rows)
            + "\nCase: ………………  Removed: ………………"
        )
    return Document(f"Worksheets, seed {seed}", f"\n\n{PAGE_BREAK}\n\n".join(pages), pictures)


def answer_key(puzzles: Sequence[Toy], seed: int) -> Document:
    pages = [_answer(number, toy) for number, toy in enumerate(puzzles, 1)]
    pictures = {f"picture-{n}.png": _picture(toy, reveal=True) for n, toy in enumerate(puzzles, 1)}
    return Document(
        f"Worksheet answers, seed {seed}", f"\n\n{PAGE_BREAK}\n\n".join(pages), pictures
    )


def _answer(number: int, toy: Toy) -> str:
    d, names = toy.decide(), np.array(list(toy.names))
    Y, U = toy.F - d.ideal, toy.V[d.subspaces]
    d1, d2 = (Y * U).sum(axis=1), np.abs(Y[:, 0] * U[:, 1] - Y[:, 1] * U[:, 0])
    rows = [
        [
            names[i],
            _pair(Y[i]),
            f"$S_{k + 1}$",
            d.counts[k],
            *(f"{x[i]:.2f}" for x in (d1, d2, d.pbi)),
        ]
        for i, k in enumerate(d.subspaces)
    ]
    parts = [
        f"# Answer {number}",
        f"**{' '.join(verdict(toy).split())}**",
        f"![The decision](picture-{number}.png)",
        f"The ideal point {'stays at' if d.case == 5 else 'moves to'} ${_pair(d.ideal)}$.",
        _table(["point", "$y$", "subspace", "its count", "$d_1$", "$d_2$", "PBI"], rows),
    ]
    if d.case != 5:
        utility = tchebycheff(toy.F, toy.V, d.ideal).T
        rows = [
            [f"$S_{k}$", *(f"{value:.2f}" for value in row), names[row.argmin()]]
            for k, row in enumerate(utility, 1)
        ]
        parts += ["The utilities on each vector:", _table(["vector of", *names, "winner"], rows)]
    pool, whose = (d.lowest, "$L$") if d.case in (1, 3) else (np.arange(len(names)), "all")
    crowding = d.counts[d.subspaces[pool]]
    parts.append(
        f"So we remove the worst of {whose}. The largest count there is {crowding.max()}, which "
        f"leaves {', '.join(names[pool[crowding == crowding.max()]])}. The largest PBI left is "
        f"{d.pbi[d.removed]:.2f}, that of **{names[d.removed]}**."
    )
    return "\n\n".join(parts)


def _picture(toy: Toy, reveal: bool) -> bytes:
    figure, png = Figure(figsize=(3.9, 3.7), layout="constrained"), io.BytesIO()
    ax = figure.subplots()
    if reveal:
        draw_toy(ax, toy, top=14.5)
    else:  # rays would tell whether the ideal point moves
        draw_plane(ax, toy.V[:0], toy.ideal, top=14.5)
        draw_points(ax, toy.F, toy.names)
        ax.grid(color="#DDDDDD", lw=0.5)
    ax.set(xticks=range(15), yticks=range(15))
    figure.savefig(png, format="png", dpi=150)
    return png.getvalue()


def _table(header: Sequence[object], rows: Sequence[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def _pair(point: Sequence[float] | np.ndarray) -> str:
    return f"({point[0]:g}, {point[1]:g})"
