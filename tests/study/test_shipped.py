import numpy as np
import pytest

from r2moead import load_results
from r2moead.algorithms import ALGORITHMS, PAPER_ALGORITHMS
from r2moead.paper import outside
from r2moead.problems import PROBLEMS
from r2moead.study.scoring import distance_scores, execute
from r2moead.study.settings import Run, population_size, shared_settings
from r2moead.study.statistics import rank_sum
from r2moead.study.store import ABLATIONS, SHIPPED, load_front, median_run

RESULTS = load_results()


def test_every_run_is_there_at_its_full_budget():
    assert RESULTS["algorithm"].isin(PAPER_ALGORITHMS).sum() == 6825
    assert len(RESULTS) == 1365 * len(ALGORITHMS)
    for table in (RESULTS, load_results(ABLATIONS)):
        assert table.attrs["settings"] == shared_settings(quick=False)
        assert (table.groupby(["algorithm", "problem", "n_obj"]).size() == 21).all()
        runs = map(Run._make, table[list(Run._fields)].itertuples(index=False))
        budgets = [population_size(run.n_obj) * (run.generations(1) + 1) for run in runs]
        assert table["n_eval"].tolist() == budgets
    assert sum(file.stat().st_size for file in SHIPPED.parent.rglob("*")) < 10**7


@pytest.mark.parametrize("algorithm", ALGORITHMS)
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


@pytest.mark.parametrize("algorithm", ALGORITHMS)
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
