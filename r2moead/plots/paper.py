"""The paper's fourteen figures. The chapters call the same functions, with the reader's values."""

from collections.abc import Mapping, Sequence
from typing import Any

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from .. import _checks as check
from .._checks import Floats
from ..algorithms import PAPER_ALGORITHMS, label
from ..optimize import minimize
from ..paper.one_step import survivors
from ..paper.rules import PAPER_CASES
from ..paper.toys import TOYS, Toy, letters
from ..problems import PROBLEMS, Problem, get_problem
from ..study.store import load_results, median_run
from ..vectors import reference_vectors
from .cases import case_usage
from .distributions import box_plots
from .fronts import median_fronts
from .ideas import arrivals
from .page import on_a_page
from .scenes import by_r2_alone, panels, survivor_panels
from .style import WIDTH

NAMES = [*"123456789", "s1", "s2", "s3", "s4", "s5"]
RIVALS = {"5": ["mombi2", "moead-pbi"], "6": ["dbea", "moeadd", "r2-moead"]}


def figure(name: str | int, *, width: float = WIDTH, style: Any = None) -> Figure:
    """Draw a figure of the paper for a page of your own.

    Its scenes are invented, and its numbers come from our runs: they are not the paper's.

    Parameters
    ----------
    name : str or int
        1 to 9, or "s1" to "s5" for the supplement's.
    width : float
        In inches, from 3.3 to 48. The figure is laid out for it, and is exactly so wide when saved.
    style : str, path, dict or list of these, optional
        Whatever `matplotlib.style.context` takes, laid over our style. The colours are those of
        its `axes.prop_cycle`. Letters are at least 7 points, and at most 2.6 for each inch of
        width.

    Returns
    -------
    matplotlib.figure.Figure
        It keeps its style whenever you show or save it.

    Examples
    --------
    >>> figure("3", width=3.5, style={"font.family": "serif"}).get_figwidth().item()
    3.5
    """
    name = check.choice("figure", name, NAMES)
    width = check.real("width, in inches,", width, 3.3, 48)
    with on_a_page(width, style):
        drawn = _draw(name, width)
    plt.close(drawn)  # or Jupyter would show it twice
    return drawn


def _draw(name: str, width: float) -> Figure:
    match name:
        case "1" | "3" | "4":
            toys = {"(a)": TOYS[f"{name}a"], "(b)": TOYS[f"{name}b"]}
            notes = [by_r2_alone(toy) for toy in toys.values() if name == "1"]
            return panels(toys, notes=notes, width=width)
        case "2":
            return arrivals([TOYS["2a"], TOYS["2b"]], width=width)
        case "5" | "6":
            toy = TOYS["rivals"]
            kept = {label(rival): survivors(rival, toy.F, toy.V) for rival in RIVALS[name]}
            return kept_by(toy, kept, width)
        case "7":
            return fronts_on(load_results(), "dtlz4", width)
        case "8":
            return wfg_boxes(load_results(), width)
        case "9":
            return cases_on(get_problem("wfg1", 3), reference_vectors(3), 400, width=width)
    return fronts_of(load_results(), PAPER_ALGORITHMS[int(name[1]) - 1], width)


def kept_by(toy: Toy, kept: Mapping[str, Sequence[int]], width: float = WIDTH) -> Figure:
    """Draw Figure 5 or 6: what some algorithms keep of a scene. Those that agree share a panel.

    Parameters
    ----------
    toy : Toy
    kept : mapping of str to sequence of int
        The rows that survive, by the algorithm's name.
    width : float
        In inches.

    Returns
    -------
    matplotlib.figure.Figure
    """
    agreeing: dict[tuple[int, ...], list[str]] = {}
    for algorithm, rows in kept.items():
        agreeing.setdefault(tuple(sorted(rows)), []).append(algorithm)
    lettered = zip(letters(len(agreeing)), agreeing.items(), strict=True)
    titled = {f"({letter}) {' and '.join(names)}": rows for letter, (rows, names) in lettered}
    return survivor_panels(toy, titled, width)


def fronts_on(results: pd.DataFrame, problem: str, width: float = WIDTH) -> Figure:
    """Draw Figure 7: each algorithm's median run on one problem, with 15 objectives.

    Parameters
    ----------
    results : pandas.DataFrame
        The shipped runs, from `load_results`.
    problem : str
    width : float
        In inches.

    Returns
    -------
    matplotlib.figure.Figure
    """
    runs = {label(a): median_run(results, a, problem, 15) for a in PAPER_ALGORITHMS}
    return median_fronts(runs, f"{problem.upper()}, m = 15: the median runs", width=width)


def fronts_of(results: pd.DataFrame, algorithm: str, width: float = WIDTH) -> Figure:
    """Draw one of Figures S1 to S5: an algorithm's median run on each problem, with 15 objectives.

    Parameters
    ----------
    results : pandas.DataFrame
        The shipped runs, from `load_results`.
    algorithm : str
    width : float
        In inches.

    Returns
    -------
    matplotlib.figure.Figure
    """
    runs = {name.upper(): median_run(results, algorithm, name, 15) for name in PROBLEMS}
    return median_fronts(runs, f"{label(algorithm)}, m = 15: the median runs", width=width)


def wfg_boxes(results: pd.DataFrame, width: float = WIDTH) -> Figure:
    """Draw Figure 8: the score of every run on four WFG problems.

    Parameters
    ----------
    results : pandas.DataFrame
        As from `load_results`.
    width : float
        In inches.

    Returns
    -------
    matplotlib.figure.Figure
    """
    return box_plots(results, ["wfg2", "wfg4", "wfg6", "wfg8"], PAPER_ALGORITHMS, width)


def cases_on(
    problem: Problem,
    V: Floats,
    generations: int,
    beside: Mapping[str, ArrayLike] | None = None,
    width: float = WIDTH,
) -> Figure:
    """Draw Figure 9: run R2-MOEA/D with two crossovers, and count the steps of each case.

    With the paper's problem and sizes, stars mark the paper's counts.

    Parameters
    ----------
    problem : Problem
    V : ndarray
        The reference vectors.
    generations : int
    beside : mapping of str to array_like, optional
        The case of each step of other runs, by their names.
    width : float
        In inches.

    Returns
    -------
    matplotlib.figure.Figure
    """
    common: Any = {"ref_dirs": V, "generations": generations, "seed": 1, "history": True}
    half: Any = minimize(problem, **common).history
    every: Any = minimize(problem, sbx="every", eta_c=20, **common).history
    papers = None
    if (problem.name, V.shape, generations) == ("wfg1", (91, 3), 400):
        papers = {case: counts[0] for case, counts in PAPER_CASES.items()}
        papers[5] *= len(half.cases) / 100  # of this case the paper gives only the share
    return case_usage(
        half.cases,
        len(V),
        {r"SBX on all variables, $\eta$=20": every.cases, **(beside or {})},
        papers,
        name=r"SBX on half of the variables, $\eta$=30",
        title=f"R2-MOEA/D on {problem.name.upper()}, m = {problem.n_obj}",
        width=width,
    )
