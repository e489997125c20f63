"""What a run is, and whose it is."""

import warnings

import numpy as np
import pandas as pd
import pytest
from scipy.stats import rankdata

from r2moead import compare, load_results, reference_vectors, score_fronts
from r2moead.plots import box_plots
from r2moead.study import by_instance
from r2moead.study.runs import checked_scores
from r2moead.study.settings import SETTING_COLUMNS

pytestmark = pytest.mark.filterwarnings("error", "ignore:the budget or the settings")
SHIPPED = load_results().query("problem == 'dtlz2' and n_obj == 3")
ARC = np.array([[0, 1], [0.6, 0.8], [1, 0]])


def rows(scores, measure="delta_2", n_obj=3):
    return pd.DataFrame(
        {"algorithm": name, "problem": "dtlz2", "n_obj": n_obj, "seed": seed, measure: value}
        | dict.fromkeys(SETTING_COLUMNS, 1)
        for name, values in scores.items()
        for seed, value in enumerate(values)
    )


def quietly(function, *arguments, **options):
    with warnings.catch_warnings(action="ignore"):
        return function(*arguments, **options)


@pytest.mark.parametrize("seed", range(4))
def test_shuffled_and_repeated_rows_give_the_same_marks_and_ranks(seed):
    rng = np.random.default_rng(seed)
    scores = rng.integers(0, 4, (2, 3, 6)) + rng.integers(0, 3, (2, 3, 1))  # with many ties
    runs = pd.concat(rows(dict(zip("abc", scores[i], strict=True)), "hv", i + 2) for i in (0, 1))
    mixed = pd.concat([runs, runs.sample(20, replace=True, random_state=rng)])
    mixed = mixed.sample(frac=1, random_state=rng)
    once, again = (quietly(compare, r, measure="hv", against="b") for r in (runs, mixed))
    assert again.data.equals(once.data) and again.to_markdown() == once.to_markdown()
    expected = rankdata(-scores.sum(axis=2), axis=1)
    ranks = quietly(checked_scores, mixed, "hv", None).mean_losses().rank(axis=1)
    assert ranks.to_numpy().tolist() == expected.tolist()
    assert again.data["best"].tolist() == (expected.min(axis=1) == expected.T).T.ravel().tolist()
    assert quietly(by_instance, mixed, "hv").to_numpy() == pytest.approx(scores.mean(axis=2))


@pytest.mark.parametrize("seed", range(3))
def test_one_call_or_many_give_the_same_table(seed):
    rng = np.random.default_rng(seed)
    near = score_fronts([ARC * size for size in 1 + rng.random(5) / 20], "dtlz2", "near")
    sizes = rng.choice(3 + np.arange(7) / 10, 9)  # some come twice, and all have hv = 0
    fronts = [rng.permutation(ARC) * size for size in sizes]
    tables = []
    for calls in ([fronts], [[F] for F in fronts], [fronts[:4], fronts[4:], fronts[2:6]]):
        runs = pd.concat([near, *(score_fronts(call, "dtlz2", "far") for call in calls)])
        tables.append(quietly(compare, runs, measure="hv", against="near").data)
    assert tables[0].loc[0, ["runs", "mark"]].tolist() == [len(set(sizes)), "−"]
    assert all(table.equals(tables[0]) for table in tables)


def test_a_run_that_is_listed_twice_counts_once():
    runs = rows({"a": np.array([1, 2, 3, 4, 7]) / 7, "b": np.array([3.5, 5, 6, 8, 2.5]) / 7})
    once = compare(runs, against="a").data
    rounded = runs.assign(delta_2=runs["delta_2"].map("{:.6g}".format).astype(float))
    for again in (runs, runs[2:5].astype({"seed": str}), rounded, runs.round(3)):
        for joined in ([runs, again], [again, runs]):
            assert compare(pd.concat(joined), against="a").data.equals(once)
    [ax] = box_plots(pd.concat([runs, runs]), ["dtlz2"], ["a"]).axes
    assert len(ax.lines[-1].get_xdata()) == 5


def test_equal_scores_without_seeds_are_refused():
    runs = rows({"a": [1, 2, 3, 4], "b": [0, 0, 1, 1]})
    with pytest.raises(ValueError, match="a run of b on dtlz2 at m = 3 .* column seed"):
        compare(runs.drop(columns="seed"), against="a")
    compare(runs, against="a")


def test_one_seed_with_two_scores_is_refused():
    runs = rows({"a": [1, 2, 3, 4], "b": [5, 6, 7, 8]}).assign(hv=0.0)
    with pytest.raises(ValueError, match="run 1 of b on dtlz2 at m = 3 is listed with different"):
        compare(pd.concat([runs, runs[5:6].assign(delta_2=9)]), measure="hv", against="a")


@pytest.mark.parametrize("function", [compare, by_instance])
@pytest.mark.parametrize("column", ["generations", "pop_size", "eta_c", "n_eval"])
def test_unequal_budgets_and_settings_are_not_averaged(function, column):
    runs = rows({"r2-moead": [1, 2, 3, 4]}).drop(columns="generations")
    with pytest.raises(ValueError, match=f"for r2-moead on dtlz2 at m = 3, {column} is 15 and 250"):
        function(runs.assign(**{column: [15, 15, 250, 250]}))


def test_nullable_and_categorical_columns_change_nothing():
    runs = pd.concat([SHIPPED, rows({"a": [1.5, 2, 3, 4]}).drop(columns=SETTING_COLUMNS)])
    for other in (runs.convert_dtypes(), runs.astype({"algorithm": "category"})):
        assert compare(other).to_markdown() == compare(runs).to_markdown()
        assert by_instance(other).equals(by_instance(runs))


@pytest.mark.parametrize("name", ["dbea", "DBEA", "MOEA/DD"])
def test_another_tools_runs_stay_apart_from_ours(name):
    V = reference_vectors(3)
    theirs = score_fronts([V * size for size in (2, 3, 4, 5)], "dtlz2", name)
    if name == "dbea":  # even if its settings were filled in
        theirs = theirs.assign(**SHIPPED.iloc[0][SETTING_COLUMNS])
    with pytest.warns(UserWarning, match=f"runs called {name} .* kept apart"):
        table = compare(pd.concat([SHIPPED, theirs]))
    counts = table.data.set_index("algorithm")["runs"]
    assert counts.pop(f"{name} (outside)") == 4 and set(counts) == {21}
    assert table.cells.columns.is_unique and table.cells.columns[-1] == f"{name} (outside)"


def test_a_name_of_ours_is_free_where_none_of_our_runs_has_it():
    theirs = rows({"dbea": [1, 2, 3, 4]}).drop(columns=SETTING_COLUMNS)
    ours = SHIPPED.query("algorithm == 'r2-moead'")
    assert list(compare(pd.concat([theirs, ours])).cells)[3:] == ["R2-MOEA/D", "DBEA"]


def test_means_that_differ_only_by_rounding_share_their_rank():
    runs = rows({"a": [0.1, 0.2] * 2, "b": [0.15] * 4, "c": [0.15000000001] * 4})
    assert compare(runs, against="a").data["best"].tolist() == [True, True, False]


def test_any_column_once_its_direction_is_known():
    runs = rows({"a": [1, 2, 3, 4], "b": [5, 6, 7, 8]}, "IGD+")
    for better, mark in [("lower", "−"), ("Higher", "+")]:
        table = compare(runs, measure="IGD+", better=better, against="a")
        assert table.data["mark"].tolist() == ["", mark]
        assert table.data["mean"].tolist() == [2.5, 6.5]
        assert table.bold == {(0, 3 if better == "lower" else 4)}
    for column in ("hv", "HV"):
        table = compare(runs.rename(columns={"IGD+": column}), measure="HV", against="a")
        assert table.data["mark"].tolist() == ["", "+"]


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        ({"time": 1}, {"measure": "time"}, "say which time is better"),
        ({}, {"better": "less"}, "choose from lower, higher"),
        ({}, {"measure": "time"}, "lack the measure 'time': choose from seed, delta_2"),
        ({"delta_2": [1, 2, np.inf, np.nan]}, {}, r"run 0 of b on dtlz2 .* \(2 of 4 rows"),
        ({"delta_2": [1, "failed", 3, 4], "seed": None}, {}, "a run of a on dtlz2 at m = 3 has no"),
        ({"algorithm": ["a", None, "b", "b"]}, {}, "lack their algorithm"),
    ],
)
def test_what_cannot_be_compared_is_named(change, options, message):
    with pytest.raises(ValueError, match=message):
        compare(rows({"a": [1, 2], "b": [3, 4]}).assign(**change), **options)


def test_a_data_frame_is_scored_as_its_file_would_be():
    frame = pd.DataFrame(2 * ARC, columns=["f1", "f2"]).assign(x1=0.5).reset_index()
    for fronts in (frame, [frame]):
        assert score_fronts(fronts, "dtlz2", "a").equals(score_fronts([2 * ARC], "dtlz2", "a"))


def test_pymoos_results_bring_their_seed_and_budget():
    pytest.importorskip("pymoo")
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.optimize import minimize
    from pymoo.problems import get_problem

    result = quietly(minimize, get_problem("dtlz2", n_var=12), NSGA2(20), ("n_gen", 2), seed=7)
    row = score_fronts(result, "dtlz2", "NSGA-II").iloc[0]
    facts = ["seed", "n_eval", "pop_size", "generations", "n_var"]
    assert row[facts].tolist() == [7, 40, 20, 1, 12]
    radii = np.linalg.norm(result.pop.get("F"), axis=1)
    assert row["exact_distance"] == pytest.approx(radii.mean() - 1) and len(result.F) < len(radii)
    with pytest.raises(ValueError, match="made on dtlz2, not on dtlz1"):
        score_fronts([result], "dtlz1", "NSGA-II")
    result.F = None
    with pytest.raises(ValueError, match="front 1 is a result without solutions"):
        score_fronts([result], "dtlz2", "NSGA-II")


def test_the_first_instance_with_other_settings_is_named():
    scores = {"a": [1, 2, 3, 4], "b": [5, 6, 7, 8]}
    runs = pd.concat(
        rows(scores, n_obj=m).assign(problem=problem, eta_c=[eta] * 4 + [other] * 4)
        for problem, m, eta, other in [
            ("a", 3, 1, 1),
            ("b", 2, 2, 2),
            ("b", 3, 3, 4),
            ("b", 4, 5, 6),
            ("c", 3, 7, 8),
        ]
    )
    with pytest.warns(UserWarning, match="for b at m = 3, eta_c is 3 and 4$"):
        compare(runs, against="a")


def test_three_scores_that_all_come_twice_are_suspected():
    with pytest.warns(UserWarning, match="more than once, as in run 0 of b"):
        compare(rows({"a": [1, 2, 3, 4], "b": [5, 6, 7] * 2}), against="a")
    compare(rows({"a": [1, 2, 3, 4], "b": [5, 6, 7, 7]}), against="a")
    compare(rows({"a": [1, 2, 3, 4], "b": [5, 6, 7, 8]}).drop(columns="seed"), against="a")


def test_scores_may_reach_the_limit_of_objectives():
    runs = rows({"a": [1, 2, 3, 4], "b": [5, 6, 7, -1e100]})
    assert compare(runs, against="a").data["mean"].tolist() == [2.5, -2.5e99]
    with pytest.raises(ValueError, match="run 3 of b .* has no number"):
        compare(runs.assign(delta_2=2 * runs["delta_2"]), against="a")


def test_a_run_is_ours_only_with_all_its_settings():
    theirs = SHIPPED.query("algorithm == 'dbea'").assign(eta_m=np.nan, delta_2=np.arange(21))
    with pytest.warns(UserWarning, match="runs called dbea .* kept apart"):
        table = compare(pd.concat([SHIPPED, theirs.assign(n_position=np.nan)]))
    assert table.data.set_index("algorithm").at["dbea (outside)", "mean"] == 10


def test_only_unknown_settings_are_said_to_be_unknown():
    runs = rows({"a": [1, 2, 3, 4], "b": [5, 6, 7, 8]}).assign(n_position=np.nan)
    runs.loc[7, "sbx_share"] = np.nan
    with pytest.warns(UserWarning, match="the settings of b are unknown"):
        compare(runs, against="a")
