"""Every combination of the choices that our copy of the paper leaves open.

The code calls such a combination a reading.
"""

from functools import cache
from itertools import product

import pandas as pd

from .. import _checks as check
from ..algorithms import PAPER_ALGORITHMS
from ..problems import DTLZ, WFG
from ..study.store import load_results
from .claims import CLAIMS, verdict
from .standings import Standings

# The first value of each choice is our default. The first four need runs of their own.
CHOICES: dict[str, tuple] = {
    "WFG sizes": ("large", "small"),
    "SBX index": (30, 20),
    "θ": (5, 10),
    "MOMBI-II": ("C library", "PlatEMO"),
    "p": (2, 1),
    "scored": ("everyone", "non-dominated"),
    "a win": ("lower mean", "by 1%", "significant", "after Holm"),
    "a place": ("as fixed", "or better"),
}
# The choice of crossover was found afterwards. Earlier notebooks import `CHOICES` without it.
ALL_CHOICES: dict[str, tuple] = {"SBX crosses": ("half", "every"), **CHOICES}
STUDIES = {"half": "sbx", "every": "every"}  # how the names of their shipped studies begin
WINS: dict[str, dict] = {
    "lower mean": {},
    "by 1%": {"tie": 0.01},
    "significant": {"test": "rank-sum"},
    "after Holm": {"test": "holm-each"},
}
WITH_THETA = ("r2-moead", "moead-pbi", "moeadd")


@cache
def runs_of(
    sizes: str, sbx_index: int, theta: int, mombi: str, crosses: str = "half"
) -> pd.DataFrame:
    """Give seven shipped runs of each of the five algorithms on each instance, in one setting.

    Parameters
    ----------
    sizes, sbx_index, theta, mombi
        Values of the first four `CHOICES`.
    crosses : {"half", "every", "alone"}
        Which variables SBX crosses. With "alone" it crosses every one in R2-MOEA/D, and half of
        them in its rivals.

    Returns
    -------
    pandas.DataFrame
        Rows like those of `load_results`. Runs that a choice does not touch are shared.
    """
    if check.choice("crosses", crosses, [*STUDIES, "alone"]) == "alone":
        ours = runs_of(sizes, sbx_index, theta, mombi, "every").query("algorithm == 'r2-moead'")
        rivals = runs_of(sizes, sbx_index, theta, mombi).query("algorithm != 'r2-moead'")
        return pd.concat([ours, rivals], ignore_index=True)
    study = f"{STUDIES[crosses]}{sbx_index}"
    runs = _study(study)
    if sizes == "small":
        runs = pd.concat([runs[runs["problem"].isin(DTLZ)], _study(f"{study}-small")])
    stored_as = {name: name for name in PAPER_ALGORITHMS}
    if theta != 5:
        stored_as |= {name: f"{name}@theta={theta}" for name in WITH_THETA}
    if mombi == "PlatEMO":
        stored_as["mombi2"] = "mombi2-platemo"
    names = runs["algorithm"].map({stored: name for name, stored in stored_as.items()})
    return runs.assign(algorithm=names).dropna(subset="algorithm").reset_index(drop=True)


@cache
def _study(name: str) -> pd.DataFrame:
    table = load_results(name=name)
    table.attrs = {}
    return table


@cache
def all_readings() -> pd.DataFrame:
    """Judge the paper's claims under every combination of `ALL_CHOICES`, on seven runs each.

    Returns
    -------
    pandas.DataFrame
        A row per combination, with our defaults first. Under "verdict" and "passed" (the share of
        its checks) there is a column per claim. Under "DTLZ" and "WFG" is each algorithm's mean
        rank, and under "WFG firsts" its first places.

    Notes
    -----
    The choice "a place" changes three verdicts and no rank, so fix it before you count rows.
    Claims C1 to C3 go by the range of the runs, which seven runs understate: judge those on 21.
    """
    rows = {}
    *other_choices, _ = ALL_CHOICES.values()
    for choices in product(*other_choices):
        crosses, sizes, sbx_index, theta, mombi, p, scored, win = choices
        runs = runs_of(sizes, sbx_index, theta, mombi, crosses)
        measure = f"delta_{p}_nd" if scored == "non-dominated" else f"delta_{p}"
        standings = Standings(runs, measure=measure, **WINS[win])
        rows[*choices, "as fixed"] = _judged(standings)
        standings.or_better = True
        rows[*choices, "or better"] = _judged(standings)
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis(list(ALL_CHOICES))


def crossed() -> pd.DataFrame:
    """Give the rows of `all_readings` in which SBX crosses half of the variables.

    Returns
    -------
    pandas.DataFrame
        512 rows, by the eight `CHOICES`.
    """
    return all_readings().xs("half", level="SBX crosses")


def _judged(s: Standings) -> dict[tuple[str, str], object]:
    row: dict[tuple[str, str], object] = {}
    for name, claim in CLAIMS.items():
        passed = [ok for ok, _ in claim.checks(s)]
        row["verdict", name] = verdict(passed)
        row["passed", name] = sum(passed) / len(passed)
    for suite, problems in [("DTLZ", DTLZ), ("WFG", WFG)]:
        for algorithm, rank in s.mean_rank(problems).items():
            row[suite, algorithm] = rank
    on_wfg = [instance for instance in s.instances if instance[0] in WFG]
    for algorithm in PAPER_ALGORITHMS:
        row["WFG firsts", algorithm] = sum(s.place(algorithm, *at) == 1 for at in on_wfg)
    return row
