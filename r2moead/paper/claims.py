"""The verdicts on the paper's claims, which claims.toml lists.

A claim's rule is a list of checks. It holds if all of them pass, holds in part if at least half
do, and otherwise does not hold here.
"""

import tomllib
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from ..problems import DTLZ, PROBLEMS, WFG
from . import arguments, rules
from .rules import PAPER_CASES as PAPER_CASES
from .standings import Standings

SUITES = {"dtlz": DTLZ, "wfg": WFG, "all": PROBLEMS}
HOLDS = "holds"
IN_PART = "holds in part"
FAILS = "does not hold here"


class Claim(NamedTuple):
    section: str
    brief: str
    says: str
    rule: str
    checks: Callable[[Standings], rules.Checks]
    vaguer: str = ""  # where the paper says less than our rule asks
    corrected: str = ""  # why this rule replaces an earlier one
    later: bool = False  # the rule was written after the results were known


def judge(standings: Standings, claims: Mapping[str, Claim] | None = None) -> pd.DataFrame:
    """Judge the paper's claims on a study.

    Parameters
    ----------
    standings : Standings
        The runs of the five algorithms, and what counts as a win.
    claims : mapping of str to Claim, optional
        By default all 32, which are `CLAIMS`.

    Returns
    -------
    DataFrame
        A row per claim: its section, what it says, the rule, our figures and the verdict.
    """
    rows = {}
    for name, claim in (claims or CLAIMS).items():
        checks = claim.checks(standings)
        passed, figures = zip(*checks, strict=True)
        found = "; ".join(figure for figure in figures if figure)
        found = found[0].upper() + found[1:]
        score = f"{sum(passed)} of {len(passed)}"
        outcome = verdict(share_passed(checks))
        rows[name] = (claim.section, claim.says, claim.rule, found, score, outcome)
    columns = ["section", "says", "rule", "found", "passed", "verdict"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)


def share_passed(checks: rules.Checks) -> float:
    return sum(passed for passed, _ in checks) / len(checks)


def verdict(share: float) -> str:
    if share == 1:
        return HOLDS
    return IN_PART if share >= 0.5 else FAILS


def _run(checks: list[dict[str, Any]], standings: Standings) -> rules.Checks:
    return [result for check in checks for result in _run_one(standings, **check)]


def _run_one(standings: Standings, test: str, **given: Any) -> rules.Checks:
    if hasattr(arguments, test):  # it needs no study
        return getattr(arguments, test)()
    if isinstance(given.get("problems"), str):
        given["problems"] = SUITES[given["problems"]]
    return getattr(rules, test)(standings, **given)


def named_winners() -> pd.Series:
    """Give the algorithm that the paper's Section 5.2 calls best, on instances of WFG4 to WFG9.

    Returns
    -------
    pandas.Series
        By problem and number of objectives. An instance without one named winner is left out.
    """
    winners: dict[tuple[str, int], str] = {}
    for entry in _LISTED.values():
        for check in entry["checks"]:
            names_a_winner = check["test"] == "placed" and "places" not in check
            if names_a_winner and check["problem"] in WFG[3:]:
                winners |= {(check["problem"], m): check["who"] for m in check["sizes"]}
    return pd.Series(winners).sort_index().rename_axis(["problem", "n_obj"])


_LISTED = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
CLAIMS = {
    name: Claim(**entry)._replace(checks=partial(_run, entry["checks"]))
    for name, entry in _LISTED.items()
}
LATER_CLAIMS = {name: claim for name, claim in CLAIMS.items() if claim.later}
