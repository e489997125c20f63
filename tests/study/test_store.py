"""Copying a study into the package."""

from pandas.testing import assert_frame_equal

from r2moead import load_results, run_study
from r2moead.study.store import ship


def test_a_shipped_study_keeps_every_score_and_only_the_median_front_at_15(tmp_path):
    part = {"problems": ["dtlz2"], "objectives": [3, 15], "algorithms": ["r2-moead"]}
    runs = run_study(tmp_path / "mine", runs=3, quick=True, progress=False, **part)
    ship(tmp_path / "mine", target := tmp_path / "shipped")
    assert_frame_equal(load_results(target), runs, check_exact=True)
    _, middle, _ = runs.query("n_obj == 15").sort_values("delta_2")["seed"]
    assert [file.name for file in target.glob("fronts/*")] == [f"r2-moead_dtlz2_15_{middle}.csv"]

    ship(tmp_path / "mine", target, fronts=False)
    assert not list(target.glob("fronts/*"))
