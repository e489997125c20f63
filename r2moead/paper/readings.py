"""Every combination of the choices that our copy of the paper leaves open.

The code calls such a combination a reading.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import product

import pandas as pd

from .. import _checks as check
from ..algorithms import PAPER_ALGORITHMS
from ..problems import DTLZ, WFG
from ..study.store import SHIPPED, load_results
from .claims import CLAIMS, HOLDS, share_passed, verdict
from .standings import Standings

# The first value of each choice is our default. The first five need runs of their own.
CHOICES: dict[str, tuple] = {
    "SBX crosses": ("half", "every", "alone"),
    "WFG sizes": ("large", "small"),
    "SBX index": (30, 20),
    "θ": (5, 10),
    "MOMBI-II": ("C library", "PlatEMO"),
    "p": (2, 1),
    "scored": ("everyone", "non-dominated"),
    "a win": ("lower mean", "by 1%", "significant", "after Holm"),
    "a place": ("as fixed", "or better"),
}
STORED = SHIPPED.with_name("readings.csv")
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
    sizes : {"large", "small"}
        Of the WFG problems.
    sbx_index : {30, 20}
    theta : {5, 10}
    mombi : {"C library", "PlatEMO"}
        Whose version of MOMBI-II.
    crosses : {"half", "every", "alone"}
        Which variables SBX crosses. With "alone" it crosses every one in R2-MOEA/D, and half of
        them in its rivals.

    Returns
    -------
    pandas.DataFrame
        Rows like those of `load_results`. Runs that a choice does not touch are shared.
    """
    if check.choice("crosses", crosses, CHOICES["SBX crosses"]) == "alone":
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


def all_readings(
    crosses: Sequence[str] = ("half", "every"), *, afresh: bool = False
) -> pd.DataFrame:
    """Give the verdicts under every combination of settings, each judged on seven runs.

    Parameters
    ----------
    crosses : sequence of str
        The crossovers to take, as in `runs_of`. By default, those that all five algorithms share.
    afresh : bool
        Judge the shipped runs now, which takes ten seconds for each crossover. Otherwise read the
        stored verdicts, which a test holds equal to fresh ones.

    Returns
    -------
    pandas.DataFrame
        A row per combination, with our defaults first. Under "verdict" and "passed" (the share of
        its checks) there is a column per claim. Under "DTLZ" and "WFG" is each algorithm's mean
        rank, and under "WFG firsts" its first places. Under "WFG lead" are R2-MOEA/D's wins less
        its losses, against each rival.

    Notes
    -----
    The choice "a place" changes three verdicts and no rank, so fix it before you count rows.
    Claims C1 to C3 go by the range of the runs, which seven runs understate: judge those on 21.
    """
    forms = [check.choice("crosses", form, CHOICES["SBX crosses"]) for form in crosses]
    table = pd.concat(map(_judge_all, forms)) if afresh else _stored().loc[forms]
    verdicts = pd.concat({"verdict": table["passed"].map(verdict)}, axis=1)
    return pd.concat([verdicts, table], axis=1)


def store_readings() -> None:
    """Write the stored verdicts, and their tally. Do so after a change to a rule or to the runs."""
    table = pd.concat(map(_judge_all, CHOICES["SBX crosses"]))
    table.to_csv(STORED, float_format="%.12g", lineterminator="\n")
    tally = (all_readings()["verdict"] == HOLDS).sum().rename_axis("claim").rename("readings")
    tally.to_csv(STORED.with_stem("tally"), lineterminator="\n")


def _stored() -> pd.DataFrame:
    return pd.read_csv(STORED, header=[0, 1], index_col=list(range(len(CHOICES))))


def _judge_all(crosses: str) -> pd.DataFrame:
    rows = {}
    _, *other_choices, _ = CHOICES.values()
    for choices in product(*other_choices):
        sizes, sbx_index, theta, mombi, p, scored, win = choices
        runs = runs_of(sizes, sbx_index, theta, mombi, crosses)
        measure = f"delta_{p}_nd" if scored == "non-dominated" else f"delta_{p}"
        standings = Standings(runs, measure=measure, **WINS[win])
        rows[crosses, *choices, "as fixed"] = _judged(standings)
        standings.or_better = True
        rows[crosses, *choices, "or better"] = _judged(standings)
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis(list(CHOICES))


def _judged(s: Standings) -> dict[tuple[str, str], float]:
    ours, *rivals = PAPER_ALGORITHMS
    groups: dict[str, Mapping[str, float]] = {
        "passed": {name: share_passed(claim.checks(s)) for name, claim in CLAIMS.items()},
        "DTLZ": s.mean_rank(DTLZ),
        "WFG": s.mean_rank(WFG),
        "WFG firsts": s.firsts(WFG),
        "WFG lead": {b: s.wins(ours, b, WFG) - s.wins(b, ours, WFG) for b in rivals},
    }
    return {(group, name): x for group, values in groups.items() for name, x in values.items()}
