from itertools import product

import numpy as np
import pandas as pd
import pytest

from r2moead import load_results
from r2moead.algorithms import PAPER_ALGORITHMS
from r2moead.paper import outside
from r2moead.paper.claims import FAILS, HOLDS, judge
from r2moead.paper.readings import CHOICES, runs_of
from r2moead.paper.rules import ranked
from r2moead.paper.standings import Standings
from r2moead.problems import DTLZ, PROBLEMS, WFG
from r2moead.study.scoring import distance_scores, execute
from r2moead.study.settings import Conditions, Run, population_size, shared_settings
from r2moead.study.statistics import rank_sum
from r2moead.study.store import SHIPPED, load_front, median_run

RESULTS = load_results()
RELEASED = [*PAPER_ALGORITHMS, "mombi2-platemo", "r2-moead-plus"]


def test_every_run_is_there_at_its_full_budget():
    assert RESULTS["algorithm"].isin(PAPER_ALGORITHMS).sum() == 6825
    assert len(RESULTS) == 1365 * len(RELEASED)
    for table in (RESULTS, load_results(name="ablations"), load_results(name="no-r2")):
        assert table.attrs["settings"] == shared_settings(quick=False)
        assert (table.groupby(["algorithm", "problem", "n_obj"]).size() == 21).all()
        runs = map(Run._make, table[list(Run._fields)].itertuples(index=False))
        budgets = [population_size(run.n_obj) * (run.generations(1) + 1) for run in runs]
        assert table["n_eval"].tolist() == budgets
    assert sum(file.stat().st_size for file in SHIPPED.parent.rglob("*")) < 15 * 10**6


@pytest.mark.parametrize("algorithm", RELEASED)
def test_shipped_fronts_have_their_rows_scores(algorithm):
    scores = RESULTS.set_index(list(Run._fields))["delta_2"]
    for problem in PROBLEMS:
        run = median_run(RESULTS, algorithm, problem, 15)
        assert distance_scores(load_front(run), problem)["delta_2"] == pytest.approx(
            scores[run], 1e-5
        )


def agrees(fresh_runs, algorithm):
    """Another processor may give other runs, so only the distributions have to agree."""
    for (problem, m), rows in fresh_runs.items():
        cell = RESULTS[
            (RESULTS[["algorithm", "problem", "n_obj"]] == [algorithm, problem, m]).all(axis=1)
        ]
        for measure in ("delta_2", "igd_rays"):
            if rank_sum([row[measure] for row in rows], cell[measure])[1] < 1e-4:
                return False
    return True


def rerun(algorithm, seeds=range(1, 12)):
    return {
        (problem, m): [execute(Run(algorithm, problem, m, seed), 1.0).row for seed in seeds]
        for problem, m in [("dtlz2", 3), ("wfg4", 3)]
    }


@pytest.mark.parametrize("algorithm", RELEASED)
def test_reruns_agree_with_the_shipped_runs(algorithm):
    assert agrees(rerun(algorithm), algorithm)


def test_that_comparison_accepts_other_runs_and_catches_a_broken_algorithm():
    assert agrees(rerun("r2-moead", seeds=range(101, 112)), "r2-moead")
    assert not agrees(rerun("r2-moead@fr=0"), "r2-moead")
    assert not agrees(rerun("moead-pbi@theta=1"), "moead-pbi")


def test_the_rivals_match_all_outside_results():
    published, platemo = outside.beside_published(RESULTS), outside.beside_platemo(RESULTS)
    assert len(published) == 14 and published["ratio"].max() <= 2.5
    assert len(platemo) == 5 and np.allclose(platemo["ratio"], 1, atol=0.05)


@pytest.mark.parametrize(("crosses", "stem"), [("half", "sbx"), ("every", "every")])
def test_every_reading_has_the_same_seven_runs_of_everything(crosses, stem):
    for setting in product(*list(CHOICES.values())[1:5]):
        runs = runs_of(*setting, crosses=crosses)
        seeds = runs.groupby(["algorithm", "problem", "n_obj"])["seed"].apply(sorted)
        assert seeds.tolist() == 5 * 65 * [[1, 2, 3, 4, 5, 6, 7]]
    form = "every" if crosses == "every" else "clipped"
    for index, ending in product([30, 20], ["", "-small"]):
        sizes = {"wfg_k_factor": 1, "wfg_l": 10} if ending else {}
        stored = load_results(name=f"{stem}{index}{ending}").attrs["settings"]
        wanted = shared_settings(False, Conditions(eta_c=index, sbx=form, **sizes))
        assert stored == wanted


def test_a_choice_changes_only_the_runs_that_it_touches():
    def scores(*setting):
        return runs_of(*setting).set_index(list(Run._fields))["delta_2"].sort_index()

    headline = scores("large", 30, 5, "C library")
    assert np.allclose(headline, RESULTS.set_index(list(Run._fields))["delta_2"][headline.index])
    for setting, level, touched in [
        (("small", 30, 5, "C library"), "problem", set(WFG)),
        (("large", 30, 10, "C library"), "algorithm", {"r2-moead", "moead-pbi", "moeadd"}),
        (("large", 30, 5, "PlatEMO"), "algorithm", {"mombi2"}),
    ]:
        assert set(headline.index[scores(*setting) != headline].unique(level)) == touched


def test_or_better_helps_a_claim_to_be_second_but_not_one_to_be_last():
    strict, lenient = (judge(Standings(RESULTS, or_better=b))["verdict"] for b in (False, True))
    assert (strict["D2"], lenient["D2"]) == (FAILS, HOLDS)
    [(passed, _)] = ranked(Standings(RESULTS, or_better=True), "r2-moead", DTLZ, (4, 5))
    assert not passed


def test_judge_gives_the_verdicts_that_the_book_saves():
    saved = pd.read_csv(SHIPPED.parents[3] / "figures/claims.csv", index_col="claim")
    columns = ["passed", "verdict"]
    judged = judge(Standings(RESULTS))
    assert judged[columns].to_dict() == saved[columns].to_dict()
    of_the_study = judged.index.drop(["A1", "A2", "A3", "A4"])
    assert judged.loc[of_the_study, "found"].tolist() == saved.loc[of_the_study, "found"].tolist()
