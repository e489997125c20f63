"""The paper's 25 claims, and the rule that decides each.

A rule is a list of checks. A claim holds if all of them pass, holds in part if at least half
do, and otherwise does not hold here.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import pandas as pd

from ..algorithms import PAPER_SIZES, label
from ..problems import DTLZ, WFG
from . import arguments
from .standings import Standings

OURS, MOMBI, DBEA, PBI, DD = "r2-moead", "mombi2", "dbea", "moead-pbi", "moeadd"
HOLDS, IN_PART, FAILS = "holds", "holds in part", "does not hold here"
# Section 5.3, on WFG1 at m = 3, 5, 8, 10 and 15. Case 5 is in per cent, the others in steps.
PAPER_CASES = {
    3: (80, 171, 300, 396, 1614),
    4: (1, 16, 7, 0, 0),
    5: (99.76, 99.88, 99.86, 99.92, 99.60),
}

Check = tuple[bool, str]  # did it pass, and our figure
Rule = Callable[[Standings], list[Check]]


class Claim(NamedTuple):
    section: str
    says: str
    rule: str
    checks: Rule


def judge(standings: Standings) -> pd.DataFrame:
    """A row per claim: what it says, the rule, our figures and the verdict."""
    rows = {}
    for name, claim in CLAIMS.items():
        passed, figures = zip(*claim.checks(standings), strict=True)
        found = "; ".join(figure for figure in figures if figure)
        found = found[0].upper() + found[1:]
        score = f"{sum(passed)} of {len(passed)}"
        rows[name] = (claim.section, claim.says, claim.rule, found, score, verdict(passed))
    columns = ["section", "says", "rule", "found", "passed", "verdict"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)


def verdict(passed: Sequence[bool]) -> str:
    return HOLDS if all(passed) else IN_PART if 2 * sum(passed) >= len(passed) else FAILS


def every(*rules: Rule) -> Rule:
    return lambda s: [check for rule in rules for check in rule(s)]


def placed(
    algorithm: str, problem: str, sizes: Sequence[int], places: Sequence[int] = (1,)
) -> Rule:
    def rule(s: Standings) -> list[Check]:
        found = [s.place(algorithm, problem, m) for m in sizes]
        figure = (
            f"{label(algorithm)} on {problem.upper()} at m = {_list(sizes)}: place {_list(found)}"
        )
        return [(place in places, "" if i else figure) for i, place in enumerate(found)]

    return rule


def mostly_placed(algorithm: str, problems: Sequence[str], places: Sequence[int] = (1,)) -> Rule:
    def rule(s: Standings) -> list[Check]:
        hits = [s.place(algorithm, p, m) in places for p in problems for m in PAPER_SIZES]
        return [(2 * sum(hits) > len(hits), f"{sum(hits)} of {len(hits)} instances")]

    return rule


def ranked(algorithm: str, problems: Sequence[str], places: Sequence[int]) -> Rule:
    def rule(s: Standings) -> list[Check]:
        ranks = s.mean_ranks(problems)
        place = 1 + int((ranks < ranks[algorithm] - 1e-9).sum())
        figure = f"{label(algorithm)} has place {place}, with mean rank {ranks[algorithm]:.2f}"
        return [(place in places, figure)]

    return rule


def ahead(a: str, b: str, problems: Sequence[str], sizes: Sequence[int] = PAPER_SIZES) -> Rule:
    def rule(s: Standings) -> list[Check]:
        won, lost = (
            sum(s.beats(x, y, p, m) for p in problems for m in sizes) for x, y in [(a, b), (b, a)]
        )
        return [(won > lost, f"{label(a)} against {label(b)} {won}:{lost}")]

    return rule


def near_the_best_on_dtlz2(s: Standings) -> list[Check]:
    means = s.means.loc["dtlz2"]
    gaps = means[PBI] / means.min(axis=1) - 1
    passed = [s.place(PBI, "dtlz2", m) <= 2 or gaps[m] < 0.01 for m in PAPER_SIZES]
    figure = f"at most {gaps.max():.2%} above the lowest mean"
    return [(bool(ok), "" if i else figure) for i, ok in enumerate(passed)]


def varies_less(s: Standings) -> list[Check]:
    ours, theirs = (s.values[a, "wfg4", 15].std(ddof=1) for a in (OURS, DD))
    return [(bool(ours < theirs), f"deviations {ours:.2g} (ours) and {theirs:.2g}")]


def case_usage(case: int, place: int) -> Rule:
    def rule(s: Standings) -> list[Check]:
        medians = s.cases.groupby("n_obj").median()
        in_order = (medians.rank(axis=1, ascending=False, method="min")[case] == place).all()
        usage = 100 * s.cases[5] / s.cases.sum(axis=1) if case == 5 else s.cases[case]
        runs, digits = usage.groupby("n_obj"), 2 if case == 5 else 0
        low, high = runs.min().round(digits), runs.max().round(digits)
        stated = list(PAPER_CASES[case])
        within = (low <= stated) & (high >= stated)
        return [
            (bool(in_order), f"medians {_list([f'{x:.{digits}f}' for x in runs.median()])}"),
            (bool(within.all()), f"the paper's figure is within our range at {within.sum()} of 5"),
        ]

    return rule


def first_cases_are_rare(s: Standings) -> list[Check]:
    totals = s.cases.groupby("n_obj").sum()
    rare, steps = totals[1] + totals[2], totals.sum(axis=1)
    return [(bool((rare < 1e-4 * steps).all()), f"{rare.sum():,} of {steps.sum():,} steps")]


def _list(values: Sequence[object]) -> str:
    return ", ".join(map(str, values))


EACH = "A check for each algorithm and size named."
USAGE = "Two checks, at all sizes: that order by median, and that figure within our runs' range."
TOP_TWO, LAST_TWO = (1, 2), (4, 5)
CLAIMS = {
    "A1": Claim(
        "2.3",
        "R2 alone can remove the only member of a subspace; the hybrid rule does not.",
        "A toy shows the first. On random sets, the hybrid rule never empties a subspace.",
        lambda _: arguments.lone_members(),
    ),
    "A2": Claim(
        "2.3",
        "While the ideal point stays, assigning the child alone is as good as assigning everyone.",
        "On random steps, the kept partition equals a fresh one.",
        lambda _: arguments.assigning_the_child_alone(),
    ),
    "A3": Claim(
        "3.4",
        "On some set, MOMBI-II, MOEA/D-PBI and DBEA lose a subspace, but not MOEA/DD or ours.",
        "One toy, and a check for each algorithm's real selection code.",
        lambda _: arguments.rivals_lose_a_subspace(),
    ),
    "A4": Claim(
        "1",
        "R2 is weakly monotonic, and cheaper than the hypervolume as m grows.",
        "No random improvement raises R2. The hypervolume's work grows faster than R2's.",
        lambda _: arguments.monotonic_and_cheap(),
    ),
    "D1": Claim(
        "5.1",
        "MOEA/DD is best on most DTLZ instances.",
        "Place 1 on more than half.",
        mostly_placed(DD, DTLZ),
    ),
    "D2": Claim("5.1", "Ours is second on DTLZ.", "Place 2 by mean rank.", ranked(OURS, DTLZ, [2])),
    "D3": Claim(
        "5.1",
        "Ours is ahead of MOMBI-II and MOEA/D-PBI on DTLZ.",
        "More instances won than lost, against each.",
        every(ahead(OURS, MOMBI, DTLZ), ahead(OURS, PBI, DTLZ)),
    ),
    "D4": Claim(
        "5.1",
        "MOMBI-II and DBEA are last on DTLZ.",
        "Each has place 4 or 5 by mean rank.",
        every(ranked(MOMBI, DTLZ, LAST_TWO), ranked(DBEA, DTLZ, LAST_TWO)),
    ),
    "D5": Claim(
        "5.1",
        "MOEA/D-PBI does well on DTLZ2.",
        "At each size: place 1 or 2, or within 1% of the lowest mean.",
        near_the_best_on_dtlz2,
    ),
    "W1": Claim(
        "5.2",
        "Ours is best on most WFG instances.",
        "Place 1 on more than half.",
        mostly_placed(OURS, WFG),
    ),
    "W2": Claim(
        "5.2",
        "On WFG, DBEA is second and MOMBI-II third.",
        "Those places by mean rank.",
        every(ranked(DBEA, WFG, [2]), ranked(MOMBI, WFG, [3])),
    ),
    "W3": Claim(
        "5.2",
        "On WFG1-3, MOMBI-II is best and ours second.",
        "Those places by mean rank.",
        every(ranked(MOMBI, WFG[:3], [1]), ranked(OURS, WFG[:3], [2])),
    ),
    "W4": Claim(
        "5.2",
        "DBEA is competitive on WFG1 at m = 8, 10, and leads on WFG2 at m = 3, 5.",
        f"{EACH} Competitive means place 1 or 2.",
        every(placed(DBEA, "wfg1", [8, 10], TOP_TWO), placed(DBEA, "wfg2", [3, 5])),
    ),
    "W5": Claim(
        "5.2",
        "On WFG2 at m = 15, MOMBI-II and MOEA/D-PBI are ahead of the other three.",
        "A check for each of the six pairs.",
        every(*(ahead(a, b, ["wfg2"], [15]) for a in (MOMBI, PBI) for b in (OURS, DBEA, DD))),
    ),
    "W6": Claim(
        "5.2",
        "WFG4: ours is best at m = 3, 5; DBEA at 8, 10; MOEA/DD at 15, where ours is second and "
        "varies less.",
        f"{EACH} Second means place 1 or 2. One more for the deviations.",
        every(
            placed(OURS, "wfg4", [3, 5]),
            placed(DBEA, "wfg4", [8, 10]),
            placed(DD, "wfg4", [15]),
            placed(OURS, "wfg4", [15], TOP_TWO),
            varies_less,
        ),
    ),
    "W7": Claim(
        "5.2",
        "WFG5: ours is best at m = 3, 15; DBEA at 8, 10.",
        EACH,
        every(placed(OURS, "wfg5", [3, 15]), placed(DBEA, "wfg5", [8, 10])),
    ),
    "W8": Claim(
        "5.2",
        "WFG6: ours and DBEA lead; at m = 15, ours and MOEA/DD.",
        f"{EACH} To lead is to have place 1 or 2.",
        every(
            placed(OURS, "wfg6", PAPER_SIZES, TOP_TWO),
            placed(DBEA, "wfg6", PAPER_SIZES[:4], TOP_TWO),
            placed(DD, "wfg6", [15], TOP_TWO),
        ),
    ),
    "W9": Claim(
        "5.2",
        "WFG7: ours is best at low m, MOEA/DD at high m.",
        f"{EACH} Low means 3 and 5, and high 10 and 15.",
        every(placed(OURS, "wfg7", [3, 5]), placed(DD, "wfg7", [10, 15])),
    ),
    "W10": Claim(
        "5.2", "WFG8: ours is best.", "A check for each size.", placed(OURS, "wfg8", PAPER_SIZES)
    ),
    "W11": Claim(
        "5.2",
        "WFG9: ours is best at m = 3, 15; DBEA at 5, 8, 10.",
        EACH,
        every(placed(OURS, "wfg9", [3, 15]), placed(DBEA, "wfg9", [5, 8, 10])),
    ),
    "W12": Claim(
        "5.2",
        "MOEA/D-PBI does badly on most WFG instances.",
        "Place 4 or 5 on more than half.",
        mostly_placed(PBI, WFG, LAST_TWO),
    ),
    "C1": Claim(
        "5.3",
        "On WFG1, Case 5 comes first, with 99.76, 99.88, 99.86, 99.92, 99.60% of steps.",
        USAGE,
        case_usage(5, 1),
    ),
    "C2": Claim(
        "5.3", "Case 3 comes second, with 80, 171, 300, 396, 1614 steps.", USAGE, case_usage(3, 2)
    ),
    "C3": Claim("5.3", "Case 4 comes third, with 1, 16, 7, 0, 0 steps.", USAGE, case_usage(4, 3)),
    "C4": Claim(
        "5.3",
        "Cases 1 and 2 hardly occur.",
        "Together under 1 step in 10,000, at every size.",
        first_cases_are_rare,
    ),
}
