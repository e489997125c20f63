"""The paper's claims, and the rule that decides each.

A rule is a list of checks. A claim holds if all of them pass, holds in part if at least half
do, and otherwise does not hold here. The rules of `CLAIMS` were fixed before the study's results
were known, and those of `LATER_CLAIMS` afterwards.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import pandas as pd

from ..algorithms import PAPER_SIZES
from ..problems import DTLZ, PROBLEMS, WFG
from . import arguments, rules
from .rules import (
    DBEA,
    DD,
    MOMBI,
    PBI,
    R2,
    Rule,
    ahead,
    case_usage,
    every,
    mostly_placed,
    placed,
    ranked,
)
from .rules import PAPER_CASES as PAPER_CASES
from .standings import Standings

HOLDS, IN_PART, FAILS = "holds", "holds in part", "does not hold here"


class Claim(NamedTuple):
    section: str
    says: str
    rule: str
    checks: Rule
    vaguer: str = ""  # where the paper says less than our rule asks


def judge(standings: Standings, claims: Mapping[str, Claim] | None = None) -> pd.DataFrame:
    """A row per claim: what it says, the rule, our figures and the verdict.

    Without `claims` it takes the 25 of `CLAIMS`; `ALL_CLAIMS` has every one.
    """
    rows = {}
    for name, claim in (claims or CLAIMS).items():
        passed, figures = zip(*claim.checks(standings), strict=True)
        found = "; ".join(figure for figure in figures if figure)
        found = found[0].upper() + found[1:]
        score = f"{sum(passed)} of {len(passed)}"
        rows[name] = (claim.section, claim.says, claim.rule, found, score, verdict(passed))
    columns = ["section", "says", "rule", "found", "passed", "verdict"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)


def verdict(passed: Sequence[bool]) -> str:
    return HOLDS if all(passed) else IN_PART if 2 * sum(passed) >= len(passed) else FAILS


EACH = "A check for each algorithm and size named."
USAGE = "Two checks, at all sizes: that order by median, and that figure within our runs' range."
COUNTS = "It does not say whether its counts are of one run or of many."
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
        "While the ideal point stays, assigning the child alone gives the same subspaces.",
        "On random steps, the kept partition equals a fresh one.",
        lambda _: arguments.assigning_the_child_alone(),
    ),
    "A3": Claim(
        "3.4",
        "Three rivals can lose a subspace where MOEA/DD and R2-MOEA/D keep it.",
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
        "MOEA/DD does better on most DTLZ problems.",
        "Place 1 on more than half.",
        mostly_placed(DD, DTLZ),
        "It speaks of problems, not instances, and does not say better than whom.",
    ),
    "D2": Claim(
        "5.1", "R2-MOEA/D is second on DTLZ.", "Place 2 by mean rank.", ranked(R2, DTLZ, [2])
    ),
    "D3": Claim(
        "5.1",
        "R2-MOEA/D is ahead of MOMBI-II and MOEA/D-PBI on DTLZ.",
        "More instances won than lost, against each.",
        every(ahead(R2, MOMBI, DTLZ), ahead(R2, PBI, DTLZ)),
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
        rules.near_the_best_on_dtlz2,
        "It gives no measure of doing well.",
    ),
    "W1": Claim(
        "5.2",
        "R2-MOEA/D is best in most cases on WFG.",
        "Place 1 on more than half.",
        mostly_placed(R2, WFG),
        "Most cases could mean more than any rival, and a statistical tie could count as best.",
    ),
    "W2": Claim(
        "5.2",
        "On WFG, DBEA is second and MOMBI-II third.",
        "Those places by mean rank.",
        every(ranked(DBEA, WFG, [2]), ranked(MOMBI, WFG, [3])),
        "It does not say how it ranks over a suite.",
    ),
    "W3": Claim(
        "5.2",
        "On WFG1-3, MOMBI-II is best and R2-MOEA/D second.",
        "Those places by mean rank.",
        every(ranked(MOMBI, WFG[:3], [1]), ranked(R2, WFG[:3], [2])),
    ),
    "W4": Claim(
        "5.2",
        "DBEA is competitive on WFG1 at m = 8, 10, and better on WFG2 at m = 3, 5.",
        f"{EACH} Competitive means place 1 or 2.",
        every(placed(DBEA, "wfg1", [8, 10], TOP_TWO), placed(DBEA, "wfg2", [3, 5])),
        "For WFG2 it says better, not best.",
    ),
    "W5": Claim(
        "5.2",
        "On WFG2 at m = 15, MOMBI-II and MOEA/D-PBI are ahead of the other three.",
        "A check for each of the six pairs.",
        every(*(ahead(a, b, ["wfg2"], [15]) for a in (MOMBI, PBI) for b in (R2, DBEA, DD))),
    ),
    "W6": Claim(
        "5.2",
        "WFG4: R2-MOEA/D is best at m = 3, 5; DBEA at 8, 10; MOEA/DD at 15, with R2-MOEA/D a "
        "steadier second.",
        f"{EACH} Second means place 1 or 2. One more for the deviations.",
        every(
            placed(R2, "wfg4", [3, 5]),
            placed(DBEA, "wfg4", [8, 10]),
            placed(DD, "wfg4", [15]),
            placed(R2, "wfg4", [15], TOP_TWO),
            rules.varies_less,
        ),
    ),
    "W7": Claim(
        "5.2",
        "WFG5: R2-MOEA/D is best at m = 3, 15; DBEA better at 8, 10.",
        EACH,
        every(placed(R2, "wfg5", [3, 15]), placed(DBEA, "wfg5", [8, 10])),
        "For DBEA it says better, not best.",
    ),
    "W8": Claim(
        "5.2",
        "WFG6: R2-MOEA/D and DBEA do better; at m = 15, R2-MOEA/D and MOEA/DD are best.",
        f"{EACH} To lead is to have place 1 or 2.",
        every(
            placed(R2, "wfg6", PAPER_SIZES, TOP_TWO),
            placed(DBEA, "wfg6", PAPER_SIZES[:4], TOP_TWO),
            placed(DD, "wfg6", [15], TOP_TWO),
        ),
        "It names no size below 15.",
    ),
    "W9": Claim(
        "5.2",
        "WFG7: R2-MOEA/D and MOEA/DD are best, suited to low and to high m.",
        f"{EACH} Low means 3 and 5, and high 10 and 15.",
        every(placed(R2, "wfg7", [3, 5]), placed(DD, "wfg7", [10, 15])),
        "It names no sizes, and says only that each suits them.",
    ),
    "W10": Claim(
        "5.2",
        "WFG8: R2-MOEA/D is best.",
        "A check for each size.",
        placed(R2, "wfg8", PAPER_SIZES),
        "It does not say at every size.",
    ),
    "W11": Claim(
        "5.2",
        "WFG9: R2-MOEA/D is best at m = 3, 15; DBEA at 5, 8, 10.",
        EACH,
        every(placed(R2, "wfg9", [3, 15]), placed(DBEA, "wfg9", [5, 8, 10])),
    ),
    "W12": Claim(
        "5.2",
        "MOEA/D-PBI hardly copes with most WFG problems.",
        "Place 4 or 5 on more than half.",
        mostly_placed(PBI, WFG, LAST_TWO),
        "It gives no places, and may mean WFG1-3 only.",
    ),
    "C1": Claim(
        "5.3",
        "On WFG1, Case 5 comes first, with 99.76, 99.88, 99.86, 99.92, 99.60% of steps.",
        USAGE,
        case_usage(5, 1),
        COUNTS,
    ),
    "C2": Claim(
        "5.3",
        "Case 3 comes second, with 80, 171, 300, 396, 1614 steps.",
        USAGE,
        case_usage(3, 2),
        COUNTS,
    ),
    "C3": Claim(
        "5.3", "Case 4 comes third, with 1, 16, 7, 0, 0 steps.", USAGE, case_usage(4, 3), COUNTS
    ),
    "C4": Claim(
        "5.3",
        "Cases 1 and 2 hardly occur.",
        "Together under 1 step in 10,000, at every size.",
        rules.first_cases_are_rare,
    ),
}
LATER_CLAIMS = {
    "H1": Claim(
        "Abstract, 5.2, 6",
        "R2-MOEA/D is competitive with four rivals on DTLZ and WFG, up to 15 objectives.",
        "Its mean rank is better than the middle one, 3: on DTLZ, on WFG, and at m = 15.",
        every(
            rules.in_the_better_half("on DTLZ", DTLZ),
            rules.in_the_better_half("on WFG", WFG),
            rules.in_the_better_half("at m = 15", PROBLEMS, 15),
        ),
        "It does not define competitive.",
    ),
    "A5": Claim(
        "3.3",
        "Assigning the child alone saves much time.",
        "On every instance, a run makes at most a tenth as many assignments.",
        rules.saves_assignments,
        "It gives no figure.",
    ),
    "D6": Claim(
        "5.1",
        "R2-MOEA/D and MOEA/DD are the best on DTLZ.",
        "Each has place 1 or 2 by mean rank.",
        every(ranked(R2, DTLZ, TOP_TWO), ranked(DD, DTLZ, TOP_TWO)),
    ),
    "D7": Claim(
        "5.1",
        "On DTLZ4 at m = 15, R2-MOEA/D's front is excellent beside the rivals'.",
        "Place 1 or 2, or within 1% of the lowest mean. Most runs reach every corner: they come "
        "within 0.05, on average, of where the vectors meet the front.",
        rules.excellent_on_dtlz4,
        "It judges one picture, Figure 7.",
    ),
    "W13": Claim(
        "5.2",
        "MOEA/DD does not lead on WFG1-3.",
        "Some rival has a better mean rank.",
        ranked(DD, WFG[:3], [2, 3, 4, 5]),
    ),
    "W14": Claim(
        "5.2",
        "On WFG8 at m = 15, R2-MOEA/D is ahead of MOMBI-II and MOEA/DD.",
        "It beats each.",
        every(ahead(R2, MOMBI, ["wfg8"], [15]), ahead(R2, DD, ["wfg8"], [15])),
    ),
    "W15": Claim(
        "5.2",
        "R2-MOEA/D's solutions on WFG are well converged and widely spread.",
        "On most instances it is within 10% of a perfect run, by hypervolume and by IGD.",
        rules.near_a_perfect_run,
        "It gives no measure of either.",
    ),
}
ALL_CLAIMS = dict(
    sorted((CLAIMS | LATER_CLAIMS).items(), key=lambda c: ("HADWC".index(c[0][0]), int(c[0][1:])))
)
