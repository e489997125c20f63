"""Every combination of the choices that our copy of the paper leaves open."""

import copy
from collections.abc import Iterator
from functools import cache
from itertools import product

import pandas as pd

from ..algorithms import PAPER_ALGORITHMS
from ..problems import DTLZ, WFG
from ..study.store import load_results
from .claims import ALL_CLAIMS, verdict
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
WINS: dict[str, dict] = {
    "lower mean": {},
    "by 1%": {"tie": 0.01},
    "significant": {"test": "rank-sum"},
    "after Holm": {"test": "holm-each"},
}
WITH_THETA = ("r2-moead", "moead-pbi", "moeadd")


@cache
def runs_of(sizes: str, sbx_index: int, theta: int, mombi: str) -> pd.DataFrame:
    """The five algorithms' runs in one setting. Runs that a choice does not touch are shared."""
    runs = _study(f"sbx{sbx_index}")
    if sizes == "small":
        runs = pd.concat([runs[runs["problem"].isin(DTLZ)], _study(f"sbx{sbx_index}-small")])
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


def readings() -> Iterator[tuple[tuple, Standings]]:
    """Each reading's choices, in the order of CHOICES, and who beats whom under it."""
    for *setting, p, scored, win in product(*list(CHOICES.values())[:-1]):
        measure = f"delta_{p}" + ("_nd" if scored == "non-dominated" else "")
        strict = Standings(runs_of(*setting), measure=measure, **WINS[win])
        lenient = copy.copy(strict)
        lenient.or_better = True
        yield (*setting, p, scored, win, "as fixed"), strict
        yield (*setting, p, scored, win, "or better"), lenient


@cache
def crossed() -> pd.DataFrame:
    """A row per reading. Under "verdict" and "passed" (a share of its checks) a column per claim;
    under "DTLZ" and "WFG" each algorithm's mean rank; under "WFG firsts" its first places."""
    rows = {}
    for choices, s in readings():
        row: dict[tuple[str, str], object] = {}
        for name, claim in ALL_CLAIMS.items():
            passed = [ok for ok, _ in claim.checks(s)]
            row["verdict", name], row["passed", name] = verdict(passed), sum(passed) / len(passed)
        for suite, problems in [("DTLZ", DTLZ), ("WFG", WFG)]:
            row |= {(suite, a): rank for a, rank in s.mean_rank(problems).items()}
        for a in PAPER_ALGORITHMS:
            row["WFG firsts", a] = sum(s.place(a, p, m) == 1 for p, m in s.instances if p in WFG)
        rows[choices] = row
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis(list(CHOICES))
