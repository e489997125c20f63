"""Each rule can give either answer: here are made-up studies on which it must."""

import dataclasses
from itertools import product

import numpy as np
import pandas as pd
import pytest

from r2moead import select
from r2moead.algorithms import PAPER_SIZES
from r2moead.paper import arguments
from r2moead.paper.claims import CLAIMS, FAILS, HOLDS, PAPER_CASES, judge, named_winners
from r2moead.paper.standings import Standings
from r2moead.problems import PROBLEMS, WFG

NAMES = {"R": "r2-moead", "M": "mombi2", "B": "dbea", "P": "moead-pbi", "D": "moeadd"}
# The order, best first, in which the paper's sentence is true; and its exceptions, by m.
AS_CLAIMED = {
    "H1": ("RDMBP", {}),
    "A5": ("RDMBP", {}),
    "D1": ("DRPMB", {}),
    "D2": ("DRPMB", {}),
    "D3": ("DRPMB", {}),
    "D4": ("DRPMB", {}),
    "D5": ("PRDMB", {}),
    "D6": ("DRPMB", {}),
    "D7": ("RDMBP", {}),
    "W1": ("RBMDP", {}),
    "W2": ("RBMDP", {}),
    "W3": ("MRBDP", {}),
    "W4": ("BRMDP", {}),
    "W5": ("MPRBD", {}),
    "W6": ("RBMDP", {8: "BRMDP", 10: "BRMDP", 15: "DRMBP"}),
    "W7": ("RBMDP", {8: "BRMDP", 10: "BRMDP"}),
    "W8": ("RBMDP", {15: "RDMBP"}),
    "W9": ("RBMDP", {10: "DRMBP", 15: "DRMBP"}),
    "W10": ("RBMDP", {}),
    "W11": ("BRMDP", {3: "RBMDP", 15: "RBMDP"}),
    "W12": ("RBMDP", {}),
    "W13": ("RBMPD", {}),
    "W14": ("RBMDP", {}),
    "W15": ("RBMDP", {}),
    **dict.fromkeys(["C1", "C2", "C3", "C4"], ("RBMDP", {})),
}
NOT_BY_REVERSING = {"W2": "MDPRB"}  # the middle place is its own mirror image


def steps_by_case(m, seed, as_claimed):
    if not as_claimed:
        return [5000, 4000, 100, 9000, 2000]
    third, fourth, share = (PAPER_CASES[case][PAPER_SIZES.index(m)] for case in (3, 4, 5))
    moves = (
        np.array([third, fourth + 1]) + seed - 2
    )  # the paper's count is the lowest or the middle
    return [0, 0, *moves, round(moves.sum() * (share + (seed - 2) / 50) / (100 - share))]


def made_up(order, exceptions, as_claimed):
    return made_up_by_instance(lambda problem, m: exceptions.get(m, order), as_claimed)


def made_up_by_instance(order, as_claimed):
    rows = []
    for problem, m, seed in product(PROBLEMS, PAPER_SIZES, [1, 2, 3]):
        for place, letter in enumerate(order(problem, m), 1):
            is_good = (letter == "R") == as_claimed
            row = {"algorithm": NAMES[letter], "problem": problem, "n_obj": m, "seed": seed}
            row["delta_2"] = place + seed * (0.01 if is_good else 0.02)
            row["igd_rays"] = row["igd"] = 0.0 if is_good else 99.0
            row["hv"] = 1.0 if is_good else 0.0
            for case, steps in enumerate(steps_by_case(m, seed, as_claimed), 1):
                row[f"case_{case}"] = steps
            rows.append(row)
    return Standings(pd.DataFrame(rows))


@pytest.mark.parametrize("name", AS_CLAIMED)
def test_a_rule_holds_on_the_papers_story_and_fails_on_its_opposite(name):
    order, exceptions = AS_CLAIMED[name]
    story = made_up(order, exceptions, True)
    reversed_exceptions = {m: other[::-1] for m, other in exceptions.items()}
    opposite = made_up(NOT_BY_REVERSING.get(name, order[::-1]), reversed_exceptions, False)
    verdicts = [judge(s, {name: CLAIMS[name]})["verdict"].item() for s in (story, opposite)]
    assert verdicts == [HOLDS, FAILS]


# Sections 5.1 and 5.2 as one study: the order at m = 3, 5, 8, 10 and 15.
ACCOUNT = {
    "dtlz1": "DRPMB DRPMB DRPMB DRPMB DRPMB",
    "dtlz2": "DPRMB DPRMB DPRMB DPRMB DPRMB",
    "dtlz3": "DRPMB DRPMB DRPMB DRPMB DRPMB",
    "dtlz4": "DRPMB DRPMB DRPMB DRPMB RDPMB",
    "wfg1": "MRBDP MRBDP MBRDP MBRDP MRBDP",
    "wfg2": "BMRDP BMRDP MRBDP MRBDP MPRBD",
    "wfg3": "MRBDP MRBDP MRBDP MRBDP MRBDP",
    "wfg4": "RBMDP RBMDP BRMDP BRMDP DRBMP",
    "wfg5": "RBMDP BRMDP BRMDP BRMDP RBMDP",
    "wfg6": "RBMDP RBMDP BRMDP BRMDP RDBMP",
    "wfg7": "RBMDP RBMDP DRBMP DRBMP DRBMP",
    "wfg8": "RBMDP RBMDP RBMDP RBMDP RBMDP",
    "wfg9": "RBMDP BRMDP BRMDP BRMDP RBMDP",
}


def test_the_papers_whole_account_passes_every_rule_at_once():
    account = made_up_by_instance(lambda p, m: ACCOUNT[p].split()[PAPER_SIZES.index(m)], True)
    assert account.firsts(WFG)["r2-moead"] < 45 / 2  # so "most" cannot mean more than half
    verdicts = judge(account, {name: CLAIMS[name] for name in AS_CLAIMED})["verdict"]
    assert verdicts[verdicts != HOLDS].to_dict() == {}


def test_the_named_winners_are_those_of_section_5_2():
    named = named_winners().map({name: letter for letter, name in NAMES.items()})
    rows = named.unstack().fillna("-").sum(axis=1).to_dict()
    assert rows == dict(wfg4="RRBBD", wfg5="R-BBR", wfg7="RR-DD", wfg8="RRRRR", wfg9="RBBBR")


def by_r2_alone(F, V, ideal):
    decision = select(F, V, ideal)
    return dataclasses.replace(decision, removed=decision.lowest[0])


# These four need no study. Each is given code with the fault that it denies.
FAULTS = {
    "A1": (arguments.lone_members, "select", by_r2_alone),
    "A2": (arguments.assigning_the_child_alone, "assign", lambda partition, i: None),
    "A3": (arguments.rivals_lose_a_subspace, "survivors", lambda name, F, V: [0, 1, 2, 3, 4]),
    "A4": (arguments.monotonic_and_cheap, "r2", lambda F, V, ideal: -np.sum(F)),
}


@pytest.mark.parametrize("name", FAULTS)
def test_an_argument_does_not_hold_of_faulty_code(monkeypatch, name):
    rule, part, faulty = FAULTS[name]
    assert all(passed for passed, _ in rule())
    monkeypatch.setattr(arguments, part, faulty)
    assert not all(passed for passed, _ in rule.__wrapped__())  # past its cache


def test_no_claim_is_left_out():
    assert {*AS_CLAIMED, *FAULTS} == set(CLAIMS)
