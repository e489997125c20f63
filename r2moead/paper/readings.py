"""Every combination of the choices that our copy of the paper leaves open."""

import copy
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product

import pandas as pd

from .. import _checks as check
from ..algorithms import PAPER_ALGORITHMS
from ..problems import DTLZ, WFG
from ..study.store import load_results
from .claims import ALL_CLAIMS, CORRECTED_CLAIMS, Claim, verdict
from .standings import Standings

# The first value of each choice is the headline's. The first four need runs of their own.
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
# The ninth choice was found afterwards. `CHOICES` and `crossed` keep to the eight, as released.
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


def readings(crosses: str = "half") -> Iterator[tuple[tuple, Standings]]:
    """Each reading's choices, in the order of CHOICES, and who beats whom under it."""
    for *setting, p, scored, win in product(*list(CHOICES.values())[:-1]):
        measure = f"delta_{p}_nd" if scored == "non-dominated" else f"delta_{p}"
        strict = Standings(runs_of(*setting, crosses=crosses), measure=measure, **WINS[win])
        lenient = copy.copy(strict)
        lenient.or_better = True
        yield (*setting, p, scored, win, "as fixed"), strict
        yield (*setting, p, scored, win, "or better"), lenient


@cache
def all_readings() -> pd.DataFrame:
    """Judge the `CORRECTED_CLAIMS` under every combination of `ALL_CHOICES`.

    Returns
    -------
    pandas.DataFrame
        A row per reading, the headline's first. Under "verdict" and "passed" (the share of its
        checks) there is a column per claim. Under "DTLZ" and "WFG" is each algorithm's mean rank,
        and under "WFG firsts" its first places.
    """
    rows = {}
    for crosses in ALL_CHOICES["SBX crosses"]:
        for choices, standings in readings(crosses):
            rows[crosses, *choices] = _judged(standings, CORRECTED_CLAIMS)
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis(list(ALL_CHOICES))


@cache
def crossed() -> pd.DataFrame:
    """Judge `ALL_CLAIMS`, uncorrected, under the eight `CHOICES`, as notebooks before 1.3 do.

    Returns
    -------
    pandas.DataFrame
        512 rows like those of `all_readings`.
    """
    rows = {choices: _judged(standings, ALL_CLAIMS) for choices, standings in readings()}
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis(list(CHOICES))


def _judged(s: Standings, claims: Mapping[str, Claim]) -> dict[tuple[str, str], object]:
    row: dict[tuple[str, str], object] = {}
    for name, claim in claims.items():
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
