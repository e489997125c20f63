import codecs
import io
import sys

import numpy as np
import pandas as pd
import pytest
from scipy.stats import PermutationMethod, friedmanchisquare, hypergeom, mannwhitneyu

from r2moead import compare, score_fronts
from r2moead.algorithms import PAPER_ALGORITHMS
from r2moead.paper.standings import Standings
from r2moead.study.settings import SETTING_COLUMNS
from r2moead.study.statistics import (
    friedman,
    holm,
    mark,
    median_ratio,
    overall_ratio,
    rank_sum,
    smallest_p,
)
from r2moead.study.tables import Table, as_latex

KNOWN = dict.fromkeys(SETTING_COLUMNS, 1)


def test_exact_p_values_by_hand():
    # Fully separated samples are 2 of the C(2n, n) orders: 20 for n = 3, and 70 for n = 4.
    assert rank_sum([1, 2, 3], [4, 5, 6]) == (True, pytest.approx(2 / 20))
    assert rank_sum([5, 6, 7, 8], [1, 2, 3, 4]) == (False, pytest.approx(2 / 70))
    assert (mark([1, 2, 3], [4, 5, 6]), mark([1, 2, 3, 4], [5, 6, 7, 8])) == ("≈", "+")


def test_ties_by_hand():
    # The three tied scores are the lowest in 1 of the C(7, 3) = 35 choices.
    assert rank_sum([0, 0, 0], [5, 6, 7, 8]) == (True, pytest.approx(2 / 35))
    # All three 1s, and two of the three 2s: 3 of the C(10, 5) = 252 choices.
    assert rank_sum([1, 1, 1, 2, 2], [2, 3, 3, 3, 4]) == (True, pytest.approx(2 * 3 / 252))
    assert rank_sum([1] * 21, [1] * 21) == rank_sum([1, 3], [2, 2]) == (False, 1)
    assert rank_sum([0] * 60, [0] * 60) == (False, 1)


def test_small_samples_with_ties_get_scipys_exact_test():
    rng = np.random.default_rng(1)
    marks = set()
    for _ in range(150):
        a = rng.integers(0, rng.integers(1, 7), rng.integers(2, 7))
        b = rng.integers(0, rng.integers(1, 7), rng.integers(2, 7)) + rng.integers(-2, 3)
        exact = mannwhitneyu(a, b, method=PermutationMethod(n_resamples=np.inf))
        lower = exact.statistic < len(a) * len(b) / 2
        assert rank_sum(a, b) == (lower, pytest.approx(exact.pvalue, rel=1e-9))
        assert mark(a, b) == ("≈" if exact.pvalue >= 0.05 else "+" if lower else "−")
        marks.add(mark(a, b))
    assert len(marks) == 3


@pytest.mark.parametrize(
    ("n_a", "n_b", "method"),
    [(9, 12, "exact"), (20, 25, "exact"), (21, 21, "asymptotic"), (20, 231, "asymptotic")],
)
def test_samples_without_ties_get_scipys_p_value(n_a, n_b, method):
    rng = np.random.default_rng(2)
    a, b = rng.random(n_a), rng.random(n_b) + 0.2
    assert rank_sum(a, b)[1] == pytest.approx(mannwhitneyu(a, b, method=method).pvalue, rel=1e-9)


def test_many_runs_with_two_scores_get_fishers_tail():
    # Only the number of ones in a counts, and that is hypergeometric.
    a, b = [0] * 48 + [1] * 2, [0] * 41 + [1] * 9
    assert rank_sum(a, b) == (True, pytest.approx(2 * hypergeom.cdf(2, 100, 11, 50), rel=1e-9))
    assert rank_sum([0, *a], [0, *b])[1] == pytest.approx(mannwhitneyu([0, *a], [0, *b]).pvalue)


def test_an_empty_sample_is_refused():
    with pytest.raises(ValueError, match="at least one score"):
        rank_sum([], [1, 2])


def test_the_mark_follows_ranks_and_not_one_outlier():
    assert mark([*range(20), 10**6], range(30, 51)) == "+"


def test_swapping_mirrors_the_mark():
    pairs = np.random.default_rng(1).integers(0, 4, (300, 2, 9))
    assert {(mark(a, b), mark(b, a)) for a, b in pairs} == {("+", "−"), ("−", "+"), ("≈", "≈")}


def test_holm_by_hand():
    assert holm([0.04, 0.01, 0.03, 0.9]) == pytest.approx([0.09, 0.04, 0.09, 0.9])
    assert holm([0.6, 0.7]).tolist() == [1, 1]


def test_the_interval_of_a_ratio():
    values = np.linspace(1, 1.2, 21)
    ratio, low, high = median_ratio(2 * values, values)
    assert 1.8 < low < ratio == 2 < high < 2.2


def runs(values_by_algorithm):
    return pd.DataFrame(
        {"algorithm": name, "problem": "wfg1", "n_obj": 3, "delta_2": value}
        | {f"case_{case}": 0 for case in range(1, 6)}
        | KNOWN
        for name, values in values_by_algorithm.items()
        for value in values
    )


def test_standings_under_each_reading():
    spread = np.linspace(0, 0.01, 5)
    shifts = dict(zip(PAPER_ALGORITHMS, [1, 1.001, 2, 3, 4], strict=True))
    results = runs({name: shift + spread for name, shift in shifts.items()})

    def ranks(**reading):
        return list(Standings(results, **reading).mean_rank(["wfg1"]).values())

    assert ranks() == [1, 2, 3, 4, 5]
    assert ranks(tie=0.01) == ranks(test="rank-sum") == [1.5, 1.5, 3, 4, 5]
    assert ranks(test="holm") == [3] * 5  # 10 x 2/252 is above 5%
    assert ranks(test="holm-each") == [3] * 5
    assert Standings(results, tie=0.01).place("mombi2", "wfg1", 3) == 1


def test_a_table_by_hand_with_an_awkward_name():
    table = compare(runs({"r2-moead": [5, 6, 7, 8], r"=a_1|<b>&\x": [1, 2, 3, 4]}))
    assert table.cells.iloc[0, 3:].tolist() == ["6.5000 (1.3e+00)", "2.5000 (1.3e+00) +"]
    assert table.cells.iloc[1, 3:].tolist() == ["", "1 / 0 / 0"]
    assert r"=a\_1\|\<b\>\&\\x" in table.to_markdown() and "**2.5000" in table.to_markdown()
    assert r"=a\_1$|$$<$b$>$\&\textbackslash{}x" in table.to_latex()
    assert r"\textbf{2.5000" in table.to_latex() and ",'=a_1" in table.to_csv()


def test_in_a_notebook_an_entry_can_only_break_after_its_mean():
    table = compare(runs({"r2-moead": [0.5, 0.6, 0.7, 0.8], "mine": [0.1, 0.2, 0.3, 0.4]}))
    assert "0.25000 (1.3e\N{MINUS SIGN}01)\N{NO-BREAK SPACE}+" in table._repr_markdown_()
    assert "0.25000 (1.3e-01) +" in table.to_markdown()


def test_scoring_ones_own_fronts():
    scores = score_fronts([[[2, 0]], [[0, 1], [3, 0]]], "DTLZ2", "mine")
    assert scores["gd"].tolist() == pytest.approx([1, 2**0.5])
    with pytest.raises(ValueError, match="front 2"):
        score_fronts([[[1, 0]], [[np.nan, 0]]], "dtlz2", "mine")


def test_the_interval_over_many_instances():
    values = np.linspace(1, 1.2, 21)
    ratio, low, high = overall_ratio([values, 4 * values] * 10, [values] * 20)
    assert 1.95 < low < ratio == pytest.approx(2) and ratio < high < 2.05


def test_the_control_by_label_and_when_it_is_absent(recwarn):
    results = runs({"moeadd": [5, 6, 7, 8], "Mine": [1, 2, 3, 4]})
    for against, marks in [("moea/dd", ["+", ""]), ("MOEADD", ["+", ""]), ("mine", ["", "−"])]:
        assert compare(results, against=against).data["mark"].tolist() == marks
    assert not recwarn.list
    with pytest.warns(UserWarning, match="'r2-moead' has no runs on wfg1.*Mine, moeadd"):
        assert "0 / 0" not in repr(compare(results))
    with pytest.warns(UserWarning, match="3 runs against 3 are too few"):
        compare(runs({"r2-moead": [5, 6, 7], "mine": [1, 2, 3]}))


def test_a_higher_hypervolume_is_better():
    results = runs({"r2-moead": [5, 6, 7, 8], "x": [1, 2, 3, 4]}).rename(columns={"delta_2": "hv"})
    data = compare(results, measure="hv").data
    assert data["best"].tolist() == [True, False] and data["mark"].tolist() == ["", "−"]


def test_tables_on_other_peoples_machines(tmp_path, monkeypatch):
    table = compare(runs({"r2-moead": [1, 2, 3, 4], "θ-DEA Δ": [5, 6, 7, 8]}))
    table.save(tmp_path / "t")
    assert (tmp_path / "t.csv").read_bytes().startswith(codecs.BOM_UTF8)
    assert table.to_latex().isascii() and r"$\theta$-DEA $\Delta$" in table.to_latex()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252"))
    assert b"(1.3e+00) -" in repr(table).encode("cp1252")


def test_friedman_by_hand():
    # Rank sums 4, 8 and 12 over four instances give chi-squared = 8, and p = exp(-8 / 2).
    test = friedman(pd.DataFrame({"c": [3] * 4, "a": [1] * 4, "b": [2] * 4}))
    assert list(test.mean_ranks.items()) == [("a", 1), ("b", 2), ("c", 3)]
    assert (test.p_value, test.n_instances) == (pytest.approx(np.exp(-4)), 4)
    # Table 5(a) of Demsar 2006 has q = 2.343 for three.
    assert test.critical_difference == pytest.approx(2.343 * np.sqrt(12 / (6 * 4)), abs=1e-3)
    assert friedman(pd.DataFrame({"a": [1, 2], "b": [1, 2]})).p_value == 1


def test_friedman_with_ties_is_scipys():
    means = pd.DataFrame(np.random.default_rng(1).integers(0, 4, (12, 5)))
    expected = friedmanchisquare(*means.to_numpy().T).pvalue
    assert 0.01 < friedman(means).p_value == pytest.approx(expected)


@pytest.mark.parametrize("means", [{"a": [1]}, {"a": [], "b": []}, {"a": [1], "b": [np.nan]}])
def test_ranking_needs_a_full_table(means):
    with pytest.raises(ValueError, match="two algorithms or more"):
        friedman(pd.DataFrame(means))


def test_a_p_of_exactly_five_per_cent_gives_no_mark():
    assert rank_sum([0], range(1, 40))[1] == smallest_p(1, 39) == 0.05
    assert (mark([0], range(1, 40)), mark([0], range(1, 41))) == ("≈", "+")


def test_each_form_of_a_table_in_full():
    cells = pd.DataFrame({"a": ["x", "y"], "Δ₂": [1, 2]})
    table = Table(cells, cells.assign(a=["-", "-x"], b=[1 / 3, 2]), frozenset({(1, 0)}))
    assert table.to_markdown() == "| a | Δ₂ |\n| --- | --- |\n| x | 1 |\n| **y** | 2 |\n"
    assert table.to_csv() == "a,Δ₂,b\n-,1,0.333333\n'-x,2,2\n"
    assert Table(cells, cells.set_axis(["a", "-log(gap)"], axis=1)).to_csv().startswith("a,'-log")
    assert table.to_latex().splitlines() == [
        r"\begin{tabular}{ll}",
        r"\hline",
        r"a & $\Delta$$_2$ \\",
        r"\hline",
        r"x & 1 \\",
        r"\textbf{y} & 2 \\",
        r"\hline",
        r"\end{tabular}",
    ]
    with pytest.warns(UserWarning, match="pdflatex may lack '中'"):
        assert as_latex("é中") == "é中"


def test_the_numbers_behind_a_table():
    results = runs({"r2-moead": [1, 2, 6], "mine": [5]}).assign(generations=[20, 20, 20, 10])
    with pytest.warns(UserWarning) as said:
        table = compare(results)
    assert table.cells.iloc[0].tolist() == ["WFG1", 3, "10/20", "3.0000 (2.6e+00)", "5.0000 ≈"]
    assert table.cells.iloc[1].tolist() == ["+ / − / ≈", "", "", "", "0 / 0 / 1"]
    assert table.data["generations"].fillna(0).tolist() == [10, 20]
    settings, few = (str(warning.message) for warning in said)
    assert settings.endswith("m = 3, generations is 10 and 20")
    assert few.startswith("1 runs against 3 are too few")
    assert {warning.filename for warning in said} == {__file__}


@pytest.mark.parametrize(("n", "more"), [(3, ""), (4, " and more")])
def test_instances_without_the_control_are_listed(n, more):
    theirs = [runs({"mine": [1, 2, 3, 4]}).assign(n_obj=m) for m in range(3, 4 + n)]
    with pytest.warns(UserWarning, match=f"on wfg1 at m = 4, .* m = 5, wfg1 at m = 6{more}, so"):
        table = compare(pd.concat([runs({"r2-moead": [5, 6, 7, 8]}), *theirs]))
    assert table.data["mark"].tolist() == ["+"] + [""] * (n + 1)


def test_where_counting_gives_way_to_the_normal_curve():
    assert rank_sum([0, 0, 1, 2], range(4, 1250))[1] / smallest_p(4, 1246) == pytest.approx(1)
    a, b = [0, 0, 1], range(3, 1667)  # 3 x 1667 is one more than 4 x 1250
    assert rank_sum(a, b)[1] == pytest.approx(mannwhitneyu(a, b, method="asymptotic").pvalue)
    # One tie is enough to have 21 runs counted.
    assert rank_sum([0, *range(20)], range(20, 41))[1] / smallest_p(21, 21) == pytest.approx(1)


def test_the_books_intervals_are_those_of_2000_draws_from_seed_0():
    a, b = np.random.default_rng(4).lognormal(size=(2, 40))
    rng = np.random.default_rng(0)
    top, bottom = (np.median(x[rng.integers(40, size=(2000, 40))], axis=1) for x in (a, b))
    ends = np.quantile(top / bottom, [0.025, 0.975])
    assert median_ratio(a, b)[1:] == pytest.approx(ends, rel=1e-9)


@pytest.mark.parametrize(("n", "mark"), [(2, "≈"), (39, "≈"), (40, "−")])
def test_one_run_of_the_control_is_tested_against(n, mark, recwarn):
    table = compare(runs({"r2-moead": [0], "mine": range(1, n + 1)}))
    assert table.cells.iloc[0, 4] == f"{(n + 1) / 2:#.5g} ({(n * (n + 1) / 12) ** 0.5:.1e}) {mark}"
    assert ["too few" in str(w.message) for w in recwarn] == [True] * (n < 40)


def test_the_control_is_known_by_its_letters_wherever_it_stands():
    results = runs({"aa": [1, 2, 3, 4], "mm": [5, 6, 7, 8], "zz": [9, 10, 11]})
    results = pd.concat([results, results.assign(n_obj=5)])
    with pytest.warns(UserWarning, match="^3 runs against 4 are too few") as said:
        table = compare(results, against="MM".lower())
    assert table.data["mark"].tolist() == ["+", "", "≈"] * 2 and len(said) == 1
    assert table.cells.iloc[-1, 3:].tolist() == ["2 / 0 / 0", "", "0 / 0 / 2"]
    assert table.bold == {(0, 3), (1, 3)}
    with pytest.warns(UserWarning, match="^4 runs against 3 are too few"):
        compare(results, against="zz")
    with pytest.warns(UserWarning, match="no runs on wfg1 at m = 3, wfg1 at m = 5, so") as said:
        compare(results, against="absent")
    assert said[0].filename == __file__
