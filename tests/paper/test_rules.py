"""The parts of the claims' rules, on studies small enough to work out by hand."""

import re
from itertools import product

import numpy as np
import pandas as pd
import pytest

from r2moead.paper import FAILS, HOLDS, IN_PART, PAPER_ALGORITHMS, PAPER_SIZES, WFG, rules
from r2moead.paper.claims import CLAIMS, Claim, judge, verdict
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
    assert verdict(checks.count("1") / len(checks)) == expected


def test_judge_joins_the_figures_and_counts_the_checks():
    checks = [(True, "one"), (False, ""), (True, "two")]
    claim = Claim("5.1", "Wins", "It wins.", "Three checks.", lambda standings: checks)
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


@pytest.mark.parametrize(("rows", "is_most"), [(2, False), (3, False), (4, True)])
def test_most_often_first_needs_no_majority_but_a_lead(rows, is_most):
    s = by_size(*[SECOND, FIRST, [3, 2, 1, 4, 5], FIRST][:rows])
    figure = f"{1 + is_most} first places, and MOMBI-II has 1"
    assert rules.most_often_first(s, R2, ["wfg1"]) == [(is_most, figure)]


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


@pytest.mark.parametrize(("claim", "case"), [("C1", 5), ("C2", 3), ("C3", 4)])
def test_the_figures_that_are_checked_are_those_that_the_claim_quotes(claim, case):
    quoted = re.findall(r"\d+(?:\.\d+)?", CLAIMS[claim].says)[-5:]
    assert tuple(map(float, quoted)) == rules.PAPER_CASES[case]


def test_a_perfect_run_by_hand():
    """On WFG4 at m = 2, the vectors meet a quarter of an ellipse with half-axes 2 and 4."""
    volume, distance = rules._perfect("wfg4", 2)
    assert volume == pytest.approx(1 - np.pi / 4 / 1.1**2, abs=0.01) and 0 < distance < 0.05


def test_a_tenth_from_perfect_is_near_enough(monkeypatch):
    monkeypatch.setattr(rules, "_perfect", lambda problem, n_obj: (1, 1))
    runs = pd.DataFrame(product(WFG, PAPER_SIZES), columns=["problem", "n_obj"])
    s = Standings(runs.assign(algorithm=R2, delta_2=1.0, hv=0.9, igd=1.1))
    assert passed(rules.near_a_perfect_run(s)) == [True, True]


def test_other_runs_may_stand_for_mombi():
    names = [DBEA, MOMBI, "other", R2]
    runs = pd.DataFrame({"algorithm": names, "problem": "wfg1", "n_obj": 3, "igd": [1, 2, 3, 4]})
    for mombi, mean in [(MOMBI, 2), ("other", 3)]:
        means = Standings(runs, measure="igd", mombi=mombi).mean
        assert {a: x for (a, _, _), x in means.items()} == {DBEA: 1, MOMBI: mean, R2: 4}


def test_an_equal_spread_is_not_less_and_a_larger_one_neither():
    for ours in ([1, 3, 5], [0, 3, 6]):
        s = study({("wfg4", 15): [ours, 9, 9, 9, [0, 2, 4]]})
        assert passed(rules.varies_less(s)) == [False]


@pytest.mark.parametrize(("places", "or_better"), [([2, 3], True), ([3, 4], False)])
def test_a_place_by_mean_rank_is_shared_and_named(places, or_better):
    s = by_size([1, 1, 3, 4, 5], or_better=True)
    figure = "R2-MOEA/D has place 1, with mean rank 1.50"
    assert rules.ranked(s, R2, ["wfg1"], places) == [(or_better, figure)]


def test_of_an_even_number_of_runs_figure_7_draws_the_better_middle_one():
    runs = pd.DataFrame(product(PAPER_ALGORITHMS, range(6)), columns=["algorithm", "delta_2"])
    runs = runs.assign(problem="dtlz4", n_obj=15, igd_rays=0.05)
    runs.loc[2, "igd_rays"] = 0.049
    first, second = rules.whole_in_figure_7(Standings(runs))
    assert first == (True, "its median run reaches every corner")
    assert second[0] and second[1].startswith("whole runs: R2-MOEA/D 1, MOMBI-II 0,")


def test_a_p_of_exactly_five_per_cent_is_no_win():
    for n, is_a_win in [(39, False), (40, True)]:
        s = by_size([1, range(2, 2 + n), 50, 60, 70], test="rank-sum")
        assert s.beats(R2, MOMBI, "wfg1", 3) == is_a_win


def test_holm_on_each_instance_keeps_problems_apart():
    five = np.arange(1, 31).reshape(5, 6)  # 10 x 2 / 924 is below 5%, and 30 x 2 / 924 is not
    s = study({(problem, 3): five for problem in WFG[:3]}, test="holm-each")
    assert s.beats(R2, MOMBI, "wfg1", 3)


@pytest.mark.parametrize(("fifths", "is_enough"), [(827, False), (828, True)])
def test_exactly_a_tenth_of_the_assignments_is_few_enough(fifths, is_enough):
    """With 91 members, 82 full steps and 828 short ones save 910 x 92 / (82 x 92 + 828) = 10."""
    assert passed(rules.saves_assignments(counted([0, 0, 82, 0, fifths]))) == [is_enough]


def test_a_losing_record_is_not_ahead():
    checks = rules.ahead(by_size(SECOND, SECOND, FIRST), R2, MOMBI, ["wfg1"])
    assert checks == [(False, "R2-MOEA/D against MOMBI-II wins 1 and loses 2")]
