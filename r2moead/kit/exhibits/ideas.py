"""Exhibits on fronts, vectors, R2 and the operators."""

from collections.abc import Callable
from functools import partial
from typing import Any

import matplotlib.pyplot as plt
import moocore
import numpy as np
from matplotlib.figure import Figure

from ..._checks import Floats
from ...indicators import r2
from ...paper.arguments import hypervolume_work
from ...paper.toys import FIVE_VECTORS, TOYS
from ...plots.fronts import CORNERS
from ...plots.ideas import dominance_plot, pbi_contours, walks
from ...plots.plane import draw_plane, draw_points, draw_shadows
from ...plots.style import BLUE, GREY, INK, ORANGE, PALE, RED
from ...problems import get_problem
from ...scalarize import pbi, tchebycheff
from ...vectors import lattice, reference_vectors, unit

Exhibit = tuple[Figure, str]
FIVE_POINTS = np.array([[0.0, 8], [3, 6], [5, 4], [7, 7], [9, 0]])  # those of notebook 2
ORIGIN = np.zeros(2)


def plane(top: float) -> tuple[Figure, Any]:
    figure, ax = plt.subplots()
    ends = -0.04 * top, top
    ax.set(xlim=ends, ylim=ends, aspect="equal", xlabel="$f_1$", ylabel="$f_2$")
    ax.locator_params(nbins=4)
    return figure, ax


def arc(count: int = 200) -> Floats:
    angles = np.linspace(0, np.pi / 2, count)
    return np.column_stack([np.cos(angles), np.sin(angles)])


def task() -> Exhibit:
    figure, ax = plane(2.1)
    cloud = arc(40) * np.random.default_rng(1).uniform(1.2, 2, (40, 1))
    ax.plot(*arc().T, "-", color=PALE, lw=8, label="the Pareto front")
    ax.plot(*cloud.T, "x", color=GREY, label="other designs")
    ax.plot(*arc(9).T, "o", color=BLUE, label="what we want")
    figure.legend(loc="outside upper center", ncols=2, columnspacing=0.5, handlelength=1)
    return figure, "A cloud of crosses outside a quarter circle, and nine dots evenly on it."


def bicycles() -> Exhibit:
    F = np.array([[3.0, 13], [6, 10], [9, 12], [12, 7]])
    figure = dominance_plot(F, moocore.is_nondominated(F), ["price, $f_1$", "weight, $f_2$"])
    return figure, "Four points, of which c lies in the grey corner that b dominates."


def levels() -> Exhibit:
    figure, ax = plane(10)
    F = np.array([[1.0, 7], [3, 4], [6, 2], [9, 1], [3, 8], [5, 5], [8, 4], [6, 8], [8, 6]])
    ranks = moocore.pareto_rank(F)
    for number, (rank, marker) in enumerate(zip(np.unique(ranks), "os^", strict=True), 1):
        members = F[ranks == rank]
        ax.plot(*members.T, marker=marker, ms=12)
        ax.annotate(f"level {number}", members[0], (0, 14), textcoords="offset points", ha="center")
    return figure, "Nine points, joined into three levels that lie one behind another."


def non_dominated() -> Exhibit:
    figure, ax = plt.subplots()
    sizes = range(2, 16)
    shares = []
    for m in sizes:
        populations = np.random.default_rng(m).random((10, 100, m))
        shares.append(100 * np.mean([moocore.is_nondominated(F) for F in populations]))
    ax.plot(sizes, shares, marker="o")
    ax.set(xlabel="objectives, m", ylabel="non-dominated, %", ylim=(0, 103), xticks=[2, 5, 10, 15])
    return figure, "The share that is non-dominated rises with m, from near zero to 100 per cent."


def triangle(layers: tuple[int, ...]) -> Exhibit:
    figure, ax = plt.subplots()
    V = reference_vectors(3, layers=layers)
    outer = len(lattice(3, layers[0]))
    ax.fill(*CORNERS.T, color="0.92")
    ax.plot(*(V[:outer] @ CORNERS).T, "o", ms=14)
    ax.plot(*(V[outer:] @ CORNERS).T, "s", ms=14)
    for (x, y), words in zip(CORNERS, ["(1, 0, 0)", "(0, 1, 0)", "(0, 0, 1)"], strict=True):
        ax.text(x, y + (0.07 if y else -0.07), words, ha="center", va="center")
    ax.set(aspect="equal", xlim=(-0.15, 1.15), ylim=(-0.15, 1))
    ax.set_title(f"m = 3, H = {' and '.join(map(str, layers))}: N = {len(V)}", loc="center")
    ax.axis("off")
    return figure, f"A triangle with {len(V)} evenly placed dots."


def walked(Y: Floats, names: str = "abcde") -> Exhibit:
    V = FIVE_VECTORS
    utility = tchebycheff(Y, V, ORIGIN)
    figure, ax = plt.subplots()
    draw_plane(ax, V, ORIGIN, subspaces=False)
    draw_shadows(ax, Y)
    for end in unit(V) * utility.min(axis=0)[:, None]:
        ax.plot([0, end[0]], [0, end[1]], "-", color=RED, lw=4)
    idle = sorted(set(range(len(Y))) - set(utility.argmin(axis=0)))
    draw_points(ax, Y, names, lowest=idle)
    ax.set_title(f"R2 = {r2(Y, V, ORIGIN):.2f}", loc="center")
    return figure, "Points with shadows, and rays that end on them. Squares mark the unpicked."


def passing_b(stage: int) -> Exhibit:
    """How far along u one has passed b in its first objective, and then in both."""
    u = np.array([0.6, 0.8])
    b = FIVE_POINTS[1]
    figure = walks(FIVE_POINTS[:2], np.array([u]), (b / u)[stage : stage + 1])
    [ax] = figure.axes
    ax.axvline(b[0], color=INK, ls=":", lw=1.5)
    if stage:
        ax.axhline(b[1], color=INK, ls=":", lw=1.5)
    words = f"{b[stage]:g} / {u[stage]:g} = {b[stage] / u[stage]:g}"
    ax.annotate(words, b[stage] / u[stage] * u, (12, -24), textcoords="offset points", color=RED)
    return figure, f"A ray that has passed b in {'both objectives' if stage else 'one objective'}."


def effort() -> Exhibit:
    figure, ax = plt.subplots()
    sizes = [3, 5, 8, 10, 15]
    sets = [unit(np.random.default_rng(m).random((15, m))) for m in sizes]
    boxes = np.array([hypervolume_work(F)[1] for F in sets])
    utilities = np.array([len(reference_vectors(m)) for m in sizes])
    ax.plot(sizes, boxes / boxes[0], "s--", color=ORANGE, label="hypervolume")
    ax.plot(sizes, utilities / utilities[0], "o-", color=BLUE, label="R2")
    ax.set(xlabel="objectives, m", ylabel="work, over that at m = 3", xticks=sizes)
    ax.legend()
    return figure, "The hypervolume's work climbs steeply with m, while R2's stays flat."


def contours(theta: float) -> Exhibit:
    """The point b lies on the ray."""

    def on_one_vector(Y: Floats, u: Floats, theta: float) -> Floats:
        return pbi(Y, [u], ORIGIN, theta=theta)[:, 0]

    Y = np.array([[7.0, 4], [8, 6]])
    figure = pbi_contours(Y, unit(Y)[1], on_one_vector, [theta])
    return figure, f"Two points, each with its contour of PBI at a penalty of {theta:g}."


def operator(kind: str) -> Exhibit:
    """The densities, away from the bounds."""
    figure, ax = plt.subplots()
    x = np.linspace(0.001, 0.999, 2000)
    for eta, look in [(30 if kind == "crossover" else 20, "-"), (5, "--")]:
        if kind == "crossover":
            beta = np.abs(x - 0.5) / 0.2
            density = (eta + 1) / 0.8 * np.where(beta < 1, beta**eta, beta ** (-eta - 2.0))
        else:
            density = (eta + 1) / 2 * (1 - np.abs(x - 0.3)) ** eta
        ax.plot(x, density, look, label=f"η = {eta}")
    parents = [0.3, 0.7] if kind == "crossover" else [0.3]
    ax.set(xlabel="the child's x", ylabel="density", xticks=[0, *parents, 1], yticks=[])
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2)
    return figure, f"Where {kind} puts a child: in a peak around each parent."


def adapting() -> Exhibit:
    figure, axes = plt.subplots(2, 1)
    ranges = np.array([3, 1])
    initial = reference_vectors(2, layers=10)
    for ax, title, V in [(axes[0], "initial", initial), (axes[1], "adapted", initial * ranges)]:
        ax.plot(*(ranges * arc()).T, "-", color=PALE)
        for x, y in V / np.linalg.norm(V / ranges, axis=1, keepdims=True):
            ax.plot([0, x], [0, y], "o-", color=BLUE, lw=1, markevery=[1])
        ax.set(title=f"{title} vectors", aspect="equal", xlabel="$f_1$", ylabel="$f_2$")
    return figure, "Rays that bunch at one end of a wide front, and rays that cover it."


def dtlz2() -> Exhibit:
    figure, ax = plane(1.75)
    for t, colour in [(0, BLUE), (0.25, GREY), (0.5, GREY)]:
        ax.plot(*((1 + t) * arc()).T, "-", color=colour, lw=4 if t == 0 else 1.5)
        ax.text(0.04, 1.04 + t, f"t = {t:g}", color=colour)
    end = 1.5 * arc(5)[1]
    ax.plot([0, end[0]], [0, end[1]], "o:", color=INK, markevery=[1])
    ax.text(0.45, 0.04, r"$\pi x_1 / 2$")
    return figure, "Three nested quarter circles. The innermost is the front."


def traps() -> Exhibit:
    figure, axes = plt.subplots(1, 3, label="wide")
    shares = np.linspace(0, 1, 2001)
    for ax, name, best in zip(axes, ["dtlz2", "dtlz3", "wfg5"], [0.5, 0.5, 0.35], strict=True):
        problem = get_problem(name, n_obj=2)
        X = np.tile(best * problem.xu, (len(shares), 1))
        X[:, -1] = shares * problem.xu[-1]
        ax.plot(shares, problem.evaluate(X)[:, 0], lw=1.5)
        ax.set(title=name.upper(), xlabel="the last variable", ylabel="$f_1$", yticks=[])
    return figure, "A bowl, a row of ripples, and a roof with a thin slot in its top."


def rays_that_miss() -> Exhibit:
    figure, ax = plt.subplots()
    V = reference_vectors(3)
    hits = V.max(axis=1) <= 0.5
    ax.fill(*((1 - np.eye(3)) / 2 @ CORNERS).T, color="0.85")
    ax.plot(*(V[hits] @ CORNERS).T, "o", color=BLUE, label=f"{hits.sum()} rays meet the front")
    ax.plot(*(V[~hits] @ CORNERS).T, "x", color=GREY, label=f"{(~hits).sum()} miss it")
    ax.set_aspect("equal")
    ax.axis("off")
    figure.legend(loc="outside lower center")
    return figure, "A triangle of rays, most of which miss a grey triangle that points down."


EXHIBITS: dict[str, Callable[[], Any]] = {
    "task": task,
    "bicycles": bicycles,
    "levels": levels,
    "non-dominated": non_dominated,
    "lattice": partial(triangle, (4,)),
    "layers": partial(triangle, (2, 1)),
    "passing-one": partial(passing_b, 0),
    "passing-both": partial(passing_b, 1),
    "all-five": partial(walked, FIVE_POINTS),
    "without-b": partial(walked, np.delete(FIVE_POINTS, 1, axis=0), names="acde"),
    "one-too-many": partial(walked, TOYS["1a"].F, names=TOYS["1a"].names),
    "effort": effort,
    **{f"penalty-{theta}": partial(contours, theta) for theta in (1, 5)},
    "crossover": partial(operator, "crossover"),
    "mutation": partial(operator, "mutation"),
    "adapting": adapting,
    "dtlz2": dtlz2,
    "traps": traps,
    "rays-that-miss": rays_that_miss,
}
