"""The numbers and pictures for one worksheet of each kind. notebooks/worksheets has the words."""

import io
from collections.abc import Iterable
from itertools import combinations
from typing import Any

import moocore
import numpy as np
from matplotlib.figure import Figure
from numpy.random import Generator
from scipy.spatial.distance import cdist, pdist, squareform

from .._checks import Floats, Ints
from ..algorithms.r2_free import rays
from ..indicators import delta_p, gd, igd, r2, r2_contributions
from ..paper.one_step import survivors
from ..paper.toys import Toy
from ..plots.plane import draw_plane, draw_points, limits
from ..plots.scenes import draw_toy, verdict
from ..plots.style import style, styled
from ..scalarize import pbi, tchebycheff
from ..study.statistics import LEVEL, rank_sum
from ..variation import blend, new_variation
from ..vectors import unit
from .markdown import part, table
from .puzzles import MARGIN, VECTORS

Fields = dict[str, Any]
NAMES = np.array([*"abcde"])
ORIGIN = np.zeros(2)


def r2_by_hand(rng: Generator) -> Fields:
    while True:
        F = _points(rng)
        utility = tchebycheff(F, VECTORS, ORIGIN)
        kept = moocore.is_nondominated(F)
        best, second = np.sort(utility, axis=0)[:2]
        if kept.sum() == 4 and (second - best).min() > MARGIN:
            break
    winners = utility.argmin(axis=0)
    gains = r2_contributions(F, VECTORS, ORIGIN)
    return {
        **_utilities(utility, NAMES, winners),
        **_scene(F, NAMES),
        "dominated": NAMES[~kept][0],
        "minima": " + ".join(map(_text, best)),
        "r2": _text(r2(F, VECTORS, ORIGIN)),
        "L": ", ".join(np.delete(NAMES, winners)),
        "asked": NAMES[winners[1]],
        "without": _text(r2(F, VECTORS, ORIGIN) + gains[winners[1]]),
        "contribution": _text(gains[winners[1]]),
    }


def five_cases(toy: Toy) -> Fields:
    """The numbers are from the vectors as they are printed, so a calculator gives the same."""
    d = toy.decide()
    names = np.array(list(toy.names))
    U = unit(toy.V).round(4)
    Y = toy.F - d.ideal
    crowding = d.counts[d.subspaces]
    d1, d2 = _distances(Y, U[d.subspaces])
    values = d1 + toy.theta * d2
    utility = (Y[:, None] / U).max(axis=2)
    homes = [f"$S_{k + 1}$" for k in d.subspaces]
    rows = zip(names, toy.F, Y, homes, crowding, d1, d2, values, strict=True)
    header = ["point", "$f$", "$y$", "subspace", "its count", "$d_1$", "$d_2$", "PBI"]
    pool = d.lowest if d.case in (1, 3) else np.arange(len(names))
    crowded = pool[crowding[pool] == crowding[pool].max()]

    same_homes = (Y @ U.T).round(9).argmax(axis=1) == d.subspaces
    same_winners = utility.round(9).argmin(axis=0) == d.winners
    worst = max(crowded, key=lambda i: (values[i].round(9), i))
    if not (same_homes.all() and same_winners.all() and worst == d.removed):
        raise ValueError(
            f"the scene with its child at {_text(toy.F[-1])} has a tie, or nearly, that a "
            "worksheet's rounded vectors would settle otherwise. Move a point a little"
        )
    return {
        **_scene(toy.F, names, toy.ideal, U),
        **_tables("working", header, rows, given=2),
        **_utilities(utility, names, d.winners),
        "decided": _picture(toy.F, names, toy.ideal, toy),
        "verdict": " ".join(verdict(toy).split()),
        "old_z": _text(toy.ideal),
        "new_z": _text(d.ideal),
        "pool": "$L$" if d.case in (1, 3) else "all",
        "most": crowding[pool].max(),
        "crowded": ", ".join(names[crowded]),
        "removed": names[d.removed],
        "worst_of_all": names[toy.worst_of_all()],
        "alone": ", ".join(names[crowding == 1]) or "none",
    }


def child_and_rivals(rng: Generator) -> Fields:
    """The objectives are ten times the variables. The parents a and d fix z at the origin."""
    box = new_variation(ORIGIN, np.ones(2))
    x = np.zeros(2)
    names = np.array([*"abcdq"])
    while True:
        F = np.vstack([VECTORS * rng.uniform(6, 10, (4, 1)) + rng.normal(0, 1, (4, 2)), x])
        F = F.round().clip(0, 10)
        F[0, 0] = F[3, 1] = 0
        spread = rng.choice([-1.4, -1.2, -0.8, -0.6, 0.6, 0.8, 1.2, 1.4], 2)
        blend(F[1] / 10, F[2] / 10, spread, box, x)
        F[4] = (10 * x).round(6)
        values = pbi(F, VECTORS, ORIGIN)
        d = Toy(F, ORIGIN, VECTORS).decide()
        nearest, next_nearest = np.sort(VECTORS @ F[4])[:-3:-1]
        gaps = [nearest - next_nearest, *abs(values[4] - values.diagonal())]
        makes_copies = (values[4] < values.diagonal()).sum() > 1  # which the sheet is to show
        is_apart = pdist(F[:4]).min() > 1.5
        is_one_each = d.subspaces[:4].tolist() == [0, 1, 2, 3]
        if is_one_each and min(gaps) > MARGIN and is_apart and makes_copies:
            break
    slots = [f"$u_{k}$" for k in range(1, 5)]
    holders = np.where(values[4] < values.diagonal(), "q", names[:4])
    d1, d2 = _distances(F[4], VECTORS)
    rows = zip(slots, names[:4], values.diagonal(), d1, d2, values[4], holders, strict=True)
    header = ["slot", "holder", "its PBI", "q's $d_1$", "q's $d_2$", "q's PBI", "next holder"]
    fields = _tables("slots", header, rows, given=3) | _scene(F[:4], names[:4])
    fields |= {"first": _text(F[1] / 10), "second": _text(F[2] / 10), "spread": _text(spread)}
    fields |= {"x": _text(x), "f": _text(F[4]), "subspace": d.subspaces[4] + 1}
    fields |= {"moead": ", ".join(names[survivors("moead-pbi", F, VECTORS)])}
    fields["copies"] = f"q is there {(holders == 'q').sum()} times"
    return fields | {"rival": names[d.subspaces[4]], "removed": names[d.removed]}


def scores(rng: Generator) -> Fields:
    front = np.array([[0.0, 6], [3, 3], [6, 0]])
    while True:
        F = _points(rng, 3)
        if (F.sum(axis=1) > 6).all() and abs(gd(F, front) - igd(F, front)) > MARGIN:
            break
    squares = cdist(F, front, "sqeuclidean")
    rows = [[name, *row, row.min()] for name, row in zip(NAMES, squares, strict=False)]
    rows.append(["least", *squares.min(axis=0), ""])
    return {
        **_tables("squares", ["$d^2$ to", *map(_text, front), "least"], rows),
        **_scene(F, NAMES[:3]),
        "gd": _text(gd(F, front)),
        "igd": _text(igd(F, front)),
        "delta_p": _text(delta_p(F, front)),
        **_a_test(rng),
    }


def _a_test(rng: Generator) -> Fields:
    """Four runs against four. One lost pair is the lecture's own example, so it is not asked."""
    fewer = 1
    while fewer == 1:
        runs = np.sort(rng.choice(np.arange(20, 60), 8, replace=False))
        roughly_in_order = np.argsort(np.arange(8) + rng.normal(0, 2, 8))
        first = runs[np.sort(roughly_in_order[:4])]
        second = np.setdiff1d(runs, first)
        lost = int((first[:, None] > second).sum())
        fewer = min(lost, 16 - lost)
    _, p = rank_sum(first, second)
    # Four of the places 0 to 7 add up to 6 if they lose no pair, and to one more for each lost.
    losses = np.array([sum(places) - 6 for places in combinations(range(8), 4)])
    ways = [(losses <= most).sum() for most in range(9)]
    return {
        "A": ", ".join(map(str, first)),
        "B": ", ".join(map(str, second)),
        "lost": lost,
        "fewer": fewer,
        "p": f"{p:.3f}",
        "is": "is" if p < LEVEL else "is not",
        "ways": table(["pairs lost", *range(9)], [["ways with so few", *ways]]),
    }


def worths(rng: Generator) -> Fields:
    while True:
        F = _points(rng)
        measured = rays.new_rays(np.vstack([F, ORIGIN]), np.inf)
        measured.ranges[:] = 1
        measured.tilt[:] = 0
        rays.measure_all(measured)
        worth = measured.worth[:5]
        own = moocore.hv_contributions(F, ref=[10, 10])
        a, b = pair = np.argwhere(squareform(pdist(F)) == pdist(F).min())[0]
        is_clear = np.diff(np.sort(pdist(F))[:2]) > 0 and abs(worth[a] - worth[b]) > 0.02
        if worth.min() > 0 and is_clear and own[a] != own[b]:
            break
    rows = zip(NAMES, F, NAMES[measured.runner_up[:5]], worth, own, strict=True)
    header = ["point", "$y$", "runner-up", "worth", "own area"]
    fields = _tables("worths", header, rows, given=2) | _scene(F, NAMES)
    fields |= {
        "pair": " and ".join(NAMES[pair]),
        "area": f"{moocore.hypervolume(F, ref=[10, 10]):g}",
    }
    by_worth, by_area = (NAMES[pair[measure[pair].argmin()]] for measure in (worth, own))
    return fields | {"by_worth": by_worth, "by_area": by_area}


def _points(rng: Generator, count: int = 5) -> Floats:
    """Whole numbers from 1 to 9, from left to right and mostly falling."""
    f1, f2 = (np.sort(rng.choice(np.arange(1.0, 10), count, replace=False)) for _ in range(2))
    return np.column_stack([f1, f2[np.argsort(rng.normal(0, 0.6, count) - np.arange(count))]])


def _distances(Y: Floats, U: Floats) -> tuple[Floats, Floats]:
    return (Y * U).sum(axis=1), np.abs(Y[..., 0] * U[:, 1] - Y[..., 1] * U[:, 0])


def _utilities(utility: Floats, names: Any, winners: Ints) -> Fields:
    rows = [[f"$u_{k + 1}$", *row, names[winners[k]]] for k, row in enumerate(utility.T)]
    return _tables("utilities", ["utility on", *names, "winner"], rows)


def _tables(name: str, header: list[str], rows: Iterable[Any], given: int = 1) -> Fields:
    """One for the key, and one to write in, which has only the first columns."""
    whole = [[_text(cell) for cell in row] for row in rows]
    blank = [row[:given] + [""] * (len(row) - given) for row in whole]
    return {name: table(header, whole), f"blank_{name}": part("ruled", table(header, blank))}


def _scene(F: Floats, names: Any, ideal: Floats = ORIGIN, U: Floats = VECTORS) -> Fields:
    points = ", ".join(f"{name} at {_text(f)}" for name, f in zip(names, F, strict=True))
    vectors = ", ".join(f"$u_{k} = {_text(u)}$" for k, u in enumerate(U, 1))
    return {"points": points, "vectors": vectors, "picture": _picture(F, names, ideal)}


@styled(style() | {"figure.constrained_layout.use": False})
def _picture(F: Floats, names: Any, ideal: Floats, decided: Toy | None = None) -> bytes:
    figure = Figure(figsize=(3.7, 3.5))
    ax = figure.add_axes((0.14, 0.13, 0.84, 0.85))
    low, top = limits(F, ideal)
    if decided:
        draw_toy(ax, decided, top=top)
    else:  # rays would tell whether the ideal point moves
        draw_plane(ax, VECTORS[:0], ideal, top, low=low)
        draw_points(ax, F, names)
        ax.grid(color="#DDDDDD", lw=0.5)
    ax.locator_params(nbins=17 if top < 16 else 7)  # a line at each whole number, if they fit
    ax.tick_params(labelsize=8.6)
    svg = io.BytesIO()
    figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None})
    return svg.getvalue()


def _text(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return f"({value[0]:g}, {value[1]:g})"
    return f"{value:.2f}".removesuffix(".00") if isinstance(value, float) else str(value)
