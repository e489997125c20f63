"""The parts of the claims' rules, on studies small enough to work out by hand."""

from itertools import product

import numpy as np
import pandas as pd
import pytest

from r2moead.paper import FAILS, HOLDS, IN_PART, PAPER_ALGORITHMS, PAPER_SIZES, WFG, rules
from r2moead.paper.claims import Claim, judge, verdict
from r2moead.paper.standings import Standings
from r2moead.problems import PROBLEMS

R2, MOMBI, DBEA, PBI, DD = PAPER_ALGORITHMS


def study(scores, **options):
    """`scores` gives, for each instance, each algorithm's runs, in the order of the paper."""
    rows = [
        {"algorithm": algorithm, "problem": problem, "n_obj": m, "delta_2": score}
        for (problem, m), five in scores.items()
        for algorithm, runs in zip(PAPER_ALGORITHMS, five, strict=True)
        for score in np.atleast_1d(runs)
    ]
    return Standings(pd.DataFrame(rows), **options)


def by_size(*rows, problem="wfg1", **options):
    return study({(problem, m): row for m, row in zip(PAPER_SIZES, rows, strict=False)}, **options)


def passed(checks):
    return [ok for ok, _ in checks]


@pytest.mark.parametrize(
    ("checks", "expected"),
    [("1", HOLDS), ("0", FAILS), ("10", IN_PART), ("100", FAILS), ("110", IN_PART)],
)
def test_half_of_the_checks_is_in_part(checks, expected):
    assert verdict([check == "1" for check in checks]) == expected


def test_judge_joins_the_figures_and_counts_the_checks():
    checks = [(True, "one"), (False, ""), (True, "two")]
    claim = Claim("5.1", "It wins.", "Three checks.", lambda standings: checks)
    row = judge(None, {"X": claim}).loc["X"].tolist()
    assert row == ["5.1", "It wins.", "Three checks.", "One; two", "2 of 3", IN_PART]


def test_ties_share_a_place_and_split_a_rank():
    s = by_size([2, 2, 1, 4, 5], [1, 2, 3, 4, 5])
    assert [s.place(a, "wfg1", 3) for a in PAPER_ALGORITHMS] == [2, 2, 1, 4, 5]
    assert list(s.mean_rank(["wfg1"], 3).values()) == [2.5, 2.5, 1, 4, 5]
    assert list(s.mean_rank(["wfg1"]).values()) == [1.75, 2.25, 2, 4, 5]


def test_a_gap_within_the_margin_is_no_win():
    s = by_size([100, 100.9, 101.1, 200, 300], tie=0.01)
    assert not s.beats(R2, MOMBI, "wfg1", 3) and s.beats(R2, DBEA, "wfg1", 3)


@pytest.mark.parametrize(
    ("runs", "instances", "test", "is_a_win"),
    [
        (3, 1, "rank-sum", False),  # a clean sweep has p = 2 / 20
        (4, 1, "rank-sum", True),  # 2 / 70
        (5, 1, "holm-each", False),  # ten pairs: 10 x 2 / 252
        (6, 3, "holm-each", True),  # 10 x 2 / 924
        (6, 3, "holm", False),  # 30 x 2 / 924
    ],
)
def test_a_clean_sweep_needs_enough_runs(runs, instances, test, is_a_win):
    five = np.arange(1, 5 * runs + 1).reshape(5, runs)
    assert by_size(*[five] * instances, test=test).beats(R2, MOMBI, "wfg1", 3) == is_a_win


def test_a_lower_mean_that_loses_most_pairs_is_no_significant_win():
    spoilt = [*range(1, 10), 1000]
    steady = list(range(20, 30))
    s = by_size([spoilt, steady, [2000] * 10, [3000] * 10, [4000] * 10], test="rank-sum")
    assert not s.beats(MOMBI, R2, "wfg1", 3) and not s.beats(R2, MOMBI, "wfg1", 3)


def test_boxes_go_by_medians():
    s = study({("wfg2", 15): [[1, 2, 90], 3, 4, 5, 1.5]})
    checks = rules.boxes_ahead(s, [R2], "wfg2", 15)
    assert passed(checks) == [True, True, True, False]
    assert checks[0][1].startswith("medians: R2-MOEA/D 2, MOMBI-II 3") and not checks[1][1]


FIRST, SECOND, LAST = [1, 2, 3, 4, 5], [2, 1, 3, 4, 5], [5, 1, 2, 3, 4]


def test_places_are_checked_size_by_size():
    checks = rules.placed(by_size(FIRST, SECOND), R2, "wfg1", [3, 5])
    assert checks == [(True, "R2-MOEA/D on WFG1 at m = 3, 5: place 1, 2"), (False, "")]


@pytest.mark.parametrize(("firsts", "is_most"), [(5, False), (6, True)])
def test_exactly_half_is_not_most(firsts, is_most):
    instances = product(["wfg1", "wfg2"], PAPER_SIZES)
    s = study({at: FIRST if i < firsts else SECOND for i, at in enumerate(instances)})
    assert rules.mostly_placed(s, R2, ["wfg1", "wfg2"]) == [(is_most, f"{firsts} of 10 instances")]


def test_a_drawn_record_is_not_ahead():
    s = by_size(FIRST, SECOND, FIRST)
    assert passed(rules.ahead(s, R2, MOMBI, ["wfg1"], [3, 5])) == [False]
    assert passed(rules.ahead(s, R2, MOMBI, ["wfg1"], [3, 5, 8])) == [True]


def test_the_middle_rank_is_not_in_the_better_half():
    s = by_size(FIRST, LAST, [3, 1, 3, 4, 5])
    assert passed(rules.in_the_better_half(by_size(FIRST, LAST), "", ["wfg1"])) == [False]
    assert rules.in_the_better_half(s, "here", ["wfg1"], 8) == [(True, "mean rank 2.50 here")]


@pytest.mark.parametrize(
    ("row", "places", "strictly", "or_better"),
    [(FIRST, [3], False, True), (FIRST, [4], False, False), (LAST, [3], False, False)],
)
def test_a_better_place_will_do_only_for_the_first_three(row, places, strictly, or_better):
    found = [rules.ranked(by_size(row, or_better=b), R2, ["wfg1"], places) for b in (False, True)]
    assert [checks[0][0] for checks in found] == [strictly, or_better]


def test_near_the_best_means_second_or_within_one_per_cent():
    scores = [100.9, 101.1, 150, 100, 101.1]  # of MOEA/D-PBI, against a best of 100
    seconds = [100.5, 100.5, 200, 200, 100.5]
    rows = [[100, second, 300, pbi, 400] for pbi, second in zip(scores, seconds, strict=True)]
    checks = rules.near_the_best_on_dtlz2(by_size(*rows, problem="dtlz2"))
    assert passed(checks) == [True, False, True, True, False]
    assert [figure for _, figure in checks if figure] == ["at most 50.00% above the lowest mean"]


def test_varying_less_goes_by_the_samples_deviation():
    s = study({("wfg4", 15): [[1, 2, 3], 9, 9, 9, [0, 2, 4]]})
    assert rules.varies_less(s) == [(True, "deviations 1 (R2-MOEA/D) and 2")]


def counted(*runs):
    """Every instance has these runs of R2-MOEA/D, each given by its steps of Cases 1 to 5."""
    rows = [
        {"algorithm": R2, "problem": problem, "n_obj": m, "delta_2": 1.0}
        | {f"case_{case}": count for case, count in enumerate(steps, 1)}
        for problem, m, steps in product(PROBLEMS, PAPER_SIZES, runs)
    ]
    return Standings(pd.DataFrame(rows))


@pytest.mark.parametrize(("fewest", "most", "within"), [(80, 1614, 5), (81, 1613, 3)])
def test_the_papers_counts_may_lie_on_the_edge_of_our_range(fewest, most, within):
    s = counted([0, 0, fewest, 1, 9000], [0, 0, 100, 1, 9000], [0, 0, most, 1, 9000])
    assert rules.case_usage(s, 3, place=2) == [
        (True, "medians 100, 100, 100, 100, 100"),
        (within == 5, f"the paper's figure is within our range at {within} of 5"),
    ]
    assert not rules.case_usage(s, 3, place=3)[0][0]


def test_case_5_is_counted_in_per_cent():
    checks = rules.case_usage(counted([0, 0, 30, 10, 9960], [0, 0, 10, 2, 9988]), 5, place=1)
    assert checks[0][1].startswith("medians 99.74,") and checks[1][1].endswith("at 4 of 5")


@pytest.mark.parametrize(("others", "is_rare"), [(19_990, False), (20_010, True)])
def test_rare_means_under_one_step_in_ten_thousand(others, is_rare):
    [(ok, figure)] = rules.first_cases_are_rare(counted([1, 1, 10, 0, others - 10]))
    assert (ok, figure) == (is_rare, f"10 of {5 * (others + 2):,} steps")


@pytest.mark.parametrize(("fifths", "saving"), [(90, "9 to 10"), (120, "12 to 12")])
def test_the_saving_of_assignments(fifths, saving):
    """With 91 members, 10 full steps and 90 short ones save 100 x 92 / (10 x 92 + 90) = 9.1."""
    checks = rules.saves_assignments(counted([1, 2, 3, 4, fifths]))
    assert checks == [(fifths == 120, f"{saving} times fewer")]


@pytest.mark.parametrize(
    ("ours", "rivals", "expected"),
    [
        ([0.06, 0.04, 0.06], 0.06, [True, True]),
        ([0.04, 0.06, 0.04], 0.06, [False, True]),
        ([0.06, 0.04, 0.04], 0.04, [True, False]),
    ],
)
def test_figure_7_looks_at_the_median_run_and_then_at_all(ours, rivals, expected):
    runs = pd.DataFrame(product(PAPER_ALGORITHMS, [1, 2, 3]), columns=["algorithm", "delta_2"])
    runs = runs.assign(problem="dtlz4", n_obj=15, igd_rays=[*ours, *[rivals] * 12])
    assert passed(rules.whole_in_figure_7(Standings(runs))) == expected


@pytest.mark.parametrize(("by_volume", "by_igd"), [(23, 22), (22, 23)])
def test_near_a_perfect_run_means_within_a_tenth_on_most(monkeypatch, by_volume, by_igd):
    monkeypatch.setattr(rules, "_perfect", lambda problem, n_obj: (0.5, 2.0))
    runs = pd.DataFrame(product(WFG, PAPER_SIZES), columns=["problem", "n_obj"])
    runs["hv"] = np.where(runs.index < by_volume, 0.451, 0.449)
    runs["igd"] = np.where(runs.index < by_igd, 2.19, 2.21)
    assert rules.near_a_perfect_run(Standings(runs.assign(algorithm=R2, delta_2=1.0))) == [
        (by_volume == 23, f"by hypervolume on {by_volume} of 45"),
        (by_igd == 23, f"by IGD on {by_igd} of 45"),
    ]
