import warnings

import matplotlib.text
import numpy as np
import pandas as pd
import pytest
from scipy.stats import friedmanchisquare

import r2moead
from r2moead import compare, load_results, minimize, report, run_study, score_fronts
from r2moead.algorithms import PAPER_ALGORITHMS
from r2moead.cli import main
from r2moead.plots import box_plots
from r2moead.reporting import report as reporting
from r2moead.reporting.runs import papers_study
from r2moead.study import by_instance, friedman
from r2moead.study.runs import checked_scores

SHIPPED = load_results().query(f"algorithm in {list(PAPER_ALGORITHMS)}")
SLICE = SHIPPED.query("problem == 'wfg4' and n_obj == 3")
SMALL = {"problems": ["dtlz2"], "objectives": [3], "progress": False}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    run_study(folder, algorithms=["r2-moead", "dbea"], runs=4, **SMALL)
    return folder


def test_a_study_gets_tables_and_figures_with_their_data(study, tmp_path, capsys):
    assert main(["report", str(study), "--out", str(tmp_path), "--width", "3.5"]) == 0
    said = capsys.readouterr()
    assert "8 of these runs repeat shipped ones" in said.out and not said.err
    assert "no verdicts" in said.out
    for stem in ("ranks", "boxes_dtlz2", "fronts_dtlz2"):
        assert {file.suffix for file in tmp_path.glob(f"{stem}.*")} == {".csv", ".pdf", ".png"}
    assert {file.suffix for file in tmp_path.glob("table_dtlz.*")} == {".csv", ".md", ".tex"}
    boxes = pd.read_csv(tmp_path / "boxes_dtlz2.csv")
    assert boxes["delta_2"].tolist() == pytest.approx(load_results(study)["delta_2"], rel=1e-5)


def test_a_narrow_figure_has_no_small_text_and_none_outside(study, tmp_path, monkeypatch):
    seen = []

    def inspect(figure, stem, dpi):
        figure.draw_without_rendering()
        texts = [t for t in figure.findobj(matplotlib.text.Text) if t.get_text()]
        box = figure.get_tightbbox()
        seen.append(stem.name)
        assert figure.get_figwidth() == 3.5 and min(text.get_fontsize() for text in texts) >= 7
        assert box.x0 >= 0 and box.y0 >= 0 and box.x1 <= 3.5 and box.y1 <= figure.get_figheight()

    monkeypatch.setattr(reporting, "write_figure", inspect)
    report(study, tmp_path, width=3.5)
    name = r"my $very$ long_name & {co} with \ signs"
    report(SLICE.replace({"algorithm": {"dbea": name}}), tmp_path, width=3.5)
    assert len(seen) == 5 and r"\$very\$ long\_name \&" in (tmp_path / "report.tex").read_text()


def test_agreement_counts_exact_runs_and_measures_the_others(tmp_path):
    rows = SLICE.copy()
    rows.loc[rows["algorithm"] == "dbea", "delta_2"] *= 1.02
    text = report(rows, tmp_path).read_text(encoding="utf-8")
    assert "105 of these runs repeat" in text and "84 agree exactly" in text
    assert "at most 2.00% (dbea on wfg4" in text
    other = report(rows.assign(eta_c=7.0), tmp_path).read_text(encoding="utf-8")
    assert "None of these runs" in other and not (tmp_path / "agreement.csv").exists()


def test_verdicts_need_the_whole_study_at_its_budget(tmp_path):
    whole = checked_scores(SHIPPED, "delta_2", None).runs
    assert "32 claims (holds: " in reporting._verdicts(whole, tmp_path)
    assert len(pd.read_csv(tmp_path / "claims.csv")) == 32
    for less in (whole[1:], whole.query("n_obj < 15"), whole.assign(generations=20)):
        assert papers_study(less) is None


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (SLICE[:0], "no runs"),
        (SLICE.query("algorithm == 'dbea'"), "only dbea has runs"),
        (SLICE.query("seed == 1"), "only one run"),
        (pd.concat([SLICE, SHIPPED[:21]]), "no run of moead-pbi on dtlz1 at m = 3; 4 of 10"),
        (SLICE.assign(delta_2=np.nan), "no number for delta_2"),
        (SLICE.drop(columns="problem"), "lack the columns"),
    ],
)
def test_bad_rows_are_refused_before_anything_is_written(rows, message, tmp_path):
    with pytest.raises(ValueError, match=message):
        report(rows, tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_study_is_never_overwritten_and_must_be_whole(study, tmp_path):
    for out in (study, study / "fronts", study / "x" / ".."):
        with pytest.raises(ValueError, match="holds a study"):
            report(SLICE, out)
    options = SMALL | {"algorithms": ["r2-moead", "dbea"], "objectives": [2, 3], "quick": True}
    run_study(tmp_path, runs=3, workers=1, **options)
    lines = (tmp_path / "runs.csv").read_text().splitlines(keepends=True)
    for text, message in [("".join(lines[:-1]), "half-written"), ("", "no finished run")]:
        (tmp_path / "runs.csv").write_text(text)
        with pytest.raises(ValueError, match=f"{message}.*resumes"):
            report(tmp_path, tmp_path / "out")


def test_friedman_is_scipys_and_the_critical_difference_is_demsars():
    means = by_instance(SHIPPED).round(2)  # with ties
    test = friedman(means)
    assert test.p_value == pytest.approx(friedmanchisquare(*means.to_numpy().T).pvalue)
    # Table 5(a) of Demsar 2006 has q = 2.728 for five.
    assert test.critical_difference == pytest.approx(2.728 * np.sqrt(30 / (6 * 65)), abs=1e-3)


def test_box_plots_take_one_size():
    [ax] = box_plots(SHIPPED, ["wfg4"], ["dbea"]).axes
    assert "m = 15" in ax.get_title("left") + ax.get_title() and len(ax.lines[-1].get_xdata()) == 21


def short_runs():
    problem = r2moead.get_problem("wfg4")
    return [minimize(problem, seed=seed, pop_size=28, generations=10) for seed in range(4)]


def test_no_budget_is_printed_that_is_not_known():
    with warnings.catch_warnings(action="error"):
        assert compare(SLICE).cells.at[0, "Gen."] == "400"
    results = short_runs()
    with pytest.warns(UserWarning, match="pop_size is 28 and 91; generations is 10 and 400"):
        table = compare(pd.concat([SLICE, score_fronts(results, "wfg4", "mine")]))
    assert table.cells.at[0, "Gen."] == "10/400"
    with pytest.warns(UserWarning, match="settings of mine are unknown"):
        table = compare(pd.concat([SLICE, score_fronts([r.F for r in results], "wfg4", "mine")]))
    assert table.cells.at[0, "Gen."] == "400/?"
    with pytest.raises(ValueError, match="made on wfg4, not on wfg5"):
        score_fronts(results, "wfg5", "mine")


@pytest.mark.parametrize(
    ("name", "column"), [("sbx20", "eta_c"), ("sbx30-small", "n_var"), ("every30", "sbx_share")]
)
def test_each_other_setting_is_named(name, column):
    other = load_results(name=name).query("problem == 'wfg4' and n_obj == 3")
    with pytest.warns(UserWarning, match=f"settings differ.*{column} is"):
        compare(pd.concat([SLICE, other.assign(seed=other["seed"] + 100)]))


def test_a_scored_result_is_its_studys_row(study):
    result = minimize(r2moead.get_problem("dtlz2"), "dbea", seed=2)
    stored = load_results(study).query("algorithm == 'dbea' and seed == 2").iloc[0]
    assert score_fronts([result], "DTLZ2", "dbea").iloc[0][stored.index].equals(stored.rename(0))


def test_a_problem_in_any_letter_case_is_one_row():
    mixed = SLICE.assign(problem=np.where(SLICE["algorithm"] == "dbea", " WFG4", "wfg4"))
    assert compare(mixed).to_markdown() == compare(SLICE).to_markdown()
    with pytest.raises(ValueError, match="format 1.*sbx30"):
        compare(SLICE, measure="delta_2_nd")
