import math
import re
import shutil
import subprocess
import warnings
from pathlib import Path

import matplotlib.image
import matplotlib.text
import numpy as np
import pandas as pd
import pytest

import r2moead
from r2moead import compare, load_results, minimize, report, run_study, score_fronts
from r2moead.algorithms import PAPER_ALGORITHMS
from r2moead.cli import main
from r2moead.paper.claims import judge
from r2moead.paper.standings import Standings
from r2moead.plots import box_plots
from r2moead.plots.style import laid_out_once
from r2moead.reporting import report as reporting
from r2moead.reporting.pages import Exhibit, write_latex
from r2moead.reporting.runs import agreement_in_words, beside_shipped, papers_study
from r2moead.study.runs import checked_scores
from r2moead.study.settings import SETTING_COLUMNS
from r2moead.study.tables import Table

SHIPPED = load_results().query(f"algorithm in {list(PAPER_ALGORITHMS)}")
SLICE = SHIPPED.query("problem == 'wfg4' and n_obj == 3")
SMALL = {"problems": ["dtlz2"], "objectives": [3], "progress": False}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    run_study(folder, algorithms=["r2-moead", "dbea"], runs=4, workers=1, **SMALL)
    return folder


@pytest.fixture(scope="module")
def quick(tmp_path_factory):
    folder = tmp_path_factory.mktemp("quick")
    options = SMALL | {"algorithms": ["r2-moead", "dbea"], "objectives": [2, 3], "quick": True}
    run_study(folder, runs=5, workers=1, **options)
    return folder


@pytest.fixture
def figures(monkeypatch):
    """The figures by their names. Drawing them is the slow part, so a stand-in is saved."""
    kept = {}

    def keep(figure, stem, dpi):
        kept[stem.name] = figure
        for suffix in (".pdf", ".png"):
            stem.with_suffix(suffix).write_text(str(len(figure.axes[0].lines)))

    monkeypatch.setattr(reporting, "write_figure", keep)
    return kept


def ladder(names, problems=("wfg1",), sizes=(3,)):
    """Four runs of each. Every name scores above the one before it, and takes less time."""
    return pd.DataFrame(
        {"algorithm": name, "problem": problem, "n_obj": m, "seed": seed}
        | {"delta_2": (i + 5 + seed / 10) / 100, "igd": -i, "time": 100 - i - seed / 10}
        | dict.fromkeys(SETTING_COLUMNS, 400)
        for i, name in enumerate(names)
        for problem in problems
        for m in sizes
        for seed in range(4)
    )


def text_of(page):
    return page.read_text(encoding="utf-8").replace("\\", "")


def mean_ranks(folder):
    return pd.read_csv(folder / "ranks.csv").set_index("algorithm")["mean_rank"].to_dict()


def test_a_study_gets_tables_and_figures_with_their_data(study, tmp_path, capsys):
    assert main(["report", str(study), "--out", str(tmp_path), "--width", "3.5"]) == 0
    said = capsys.readouterr()
    assert "8 of these runs repeat shipped ones" in said.out and not said.err
    assert "no verdicts" in said.out and "Not the default budget" not in said.out
    assert said.out.startswith("8 runs of R2-MOEA/D, DBEA on 1 instance, 4 of each on each. All")
    assert "pop_size = 91, generations = 250" in said.out and "at most" not in said.out
    for stem in ("ranks", "boxes_dtlz2", "fronts_dtlz2"):
        assert {file.suffix for file in tmp_path.glob(f"{stem}.*")} == {".csv", ".pdf", ".png"}
    assert {file.suffix for file in tmp_path.glob("table_dtlz.*")} == {".csv", ".md", ".tex"}
    assert matplotlib.image.imread(tmp_path / "ranks.png").shape[1] == 3.5 * 200
    boxes = pd.read_csv(tmp_path / "boxes_dtlz2.csv")
    assert boxes["delta_2"].tolist() == pytest.approx(load_results(study)["delta_2"], rel=1e-5)


def test_a_narrow_figure_has_no_small_text_and_none_outside(study, tmp_path, monkeypatch):
    seen = {}

    def inspect(figure, stem, dpi):
        with laid_out_once(figure):
            figure.set_dpi(dpi)
            box = figure.get_tightbbox()
        texts = [t for t in figure.findobj(matplotlib.text.Text) if t.get_text()]
        seen[stem.name] = [text.get_text() for text in texts]
        assert figure.get_figwidth() == 3.5 and min(text.get_fontsize() for text in texts) >= 7
        assert box.x0 >= 0 and box.y0 >= 0 and box.x1 <= 3.5 and box.y1 <= figure.get_figheight()

    monkeypatch.setattr(reporting, "write_figure", inspect)
    report(study, tmp_path, width=3.5)
    names = [r"my $very$ long_name & {co} with \ signs", "AVeryLongNameOfTwentyFive"]
    report(ladder(names), tmp_path, width=3.5)
    assert len(seen) == 4 and r"\$very\$ long\_name \&" in (tmp_path / "report.tex").read_text()
    assert names[1] in seen["ranks"] and names[1] in seen["boxes_wfg1"]


@pytest.mark.parametrize(
    ("options", "first", "marks", "words"),
    [
        ({}, "a", ["", "−"], "Mean Δ₂, with its standard deviation. Lower is better"),
        ({"measure": "time", "better": "lower"}, "b", ["", "+"], "worse (−) than a,"),
        ({"measure": "time", "better": "higher", "against": "B"}, "a", ["+", ""], "than b,"),
    ],
)
def test_all_exhibits_go_by_the_measure(options, first, marks, words, figures, tmp_path):
    rows = ladder("ab")[::-1]
    assert words in text_of(report(rows, tmp_path, **options))
    table = pd.read_csv(tmp_path / "table_wfg.csv", keep_default_na=False)
    assert table["mark"].tolist() == marks and table.query("best")["algorithm"].item() == first
    assert mean_ranks(tmp_path)[first] == 1
    measure = options.get("measure", "delta_2")
    drawn = figures["boxes_wfg1"].axes[0].lines[-1].get_xdata()
    assert sorted(drawn) == sorted(rows.query("algorithm == 'b'")[measure])
    assert f"({options.get('better', 'lower')} is better)" in figures["boxes_wfg1"].get_supxlabel()
    assert list(pd.read_csv(tmp_path / "boxes_wfg1.csv"))[-2:] == ["seed", measure]


@pytest.mark.parametrize(
    ("n", "words"),
    [  # One algorithm that wins on all n instances gives chi-squared = n.
        (3, "p = 0.083, which is rough with so few instances. So these ranks show no difference."),
        (9, "p = 0.0027, which is rough with so few instances. By Nemenyi's test, two"),
        (10, "p = 0.0016. By Nemenyi's test, two algorithms differ if their bars do not overlap."),
    ],
)
def test_the_ranks_caption_gives_friedmans_verdict(n, words, tmp_path, figures):
    scores = checked_scores(ladder("ab", sizes=range(2, 2 + n)), "delta_2", None)
    caption = reporting._ranks(scores, tmp_path, 7).caption
    assert caption.startswith(f"The mean rank by mean Δ₂, over {n} instances") and words in caption
    saved = pd.read_csv(tmp_path / "ranks.csv").iloc[0]
    assert saved["friedman_p"] == pytest.approx(math.erfc(math.sqrt(n / 2)), rel=1e-5)
    assert saved["critical_difference"] == pytest.approx(1.96 / math.sqrt(n), rel=1e-4)


def test_fronts_are_of_the_median_runs_at_the_largest_size(quick, figures, tmp_path, capsys):
    words = ["report", str(quick), "--out", str(tmp_path), "--measure", "hv", "--against", "dbea"]
    assert main(words) == 0
    assert "20 runs, of R2-MOEA/D, DBEA, had 5% of its generations" in capsys.readouterr().out
    assert "median runs by hypervolume on DTLZ2, m = 3" in text_of(tmp_path / "report.md")
    saved = pd.read_csv(tmp_path / "fronts_dtlz2.csv")
    for algorithm, runs in load_results(quick).query("n_obj == 3").groupby("algorithm"):
        front = saved[saved["algorithm"] == algorithm]
        [hv] = score_fronts([front[["f1", "f2", "f3"]]], "dtlz2", algorithm)["hv"]
        assert hv == pytest.approx(runs["hv"].median(), abs=1e-5)
        assert set(front["seed"]) == set(runs.loc[runs["hv"] == runs["hv"].median(), "seed"])
    left, right = figures["fronts_dtlz2"].axes
    assert left.get_ylim() == right.get_ylim()


@pytest.mark.parametrize("spoil", [Path.unlink, lambda file: file.write_text("f1,f2\n0.")])
def test_a_lost_front_is_named(study, spoil, figures, tmp_path):
    copy = shutil.copytree(study, tmp_path / "study")
    for file in copy.glob("fronts/r2-moead_*"):
        spoil(file)
    with pytest.warns(UserWarning, match="fronts on DTLZ2, m = 3 lack r2-moead.*r2-moead_dtlz2_3"):
        assert "Warning: the fronts on" in text_of(report(copy, tmp_path / "out"))
    assert [ax.get_title("left") for ax in figures["fronts_dtlz2"].axes] == ["DBEA"]


def included(article):
    return re.findall(r"\\(?:input|includegraphics\[.*?\])\{(.*?)\}", article.read_text("utf-8"))


@pytest.mark.parametrize(
    ("n_algorithms", "n_sizes", "shapes"),
    [(5, 59, [(60, 8)]), (2, 81, [(41, 5)] * 2), (14, 2, [(3, 8), (3, 8), (3, 7)])],
)
def test_a_table_in_parts_has_each_cell_once(n_algorithms, n_sizes, shapes, tmp_path):
    names = [f"a{i:02}" for i in range(n_algorithms)]
    rows = ladder(names, sizes=range(2, 2 + n_sizes))
    table = compare(rows, measure="time", better="lower", against="a00")
    write_latex(tmp_path, [], [Exhibit("t", "Words.", table)], 7)

    def read(latex):
        head, *body = (line[:-3].split(" & ") for line in latex.splitlines() if "&" in line)
        return pd.DataFrame(body, columns=head)

    def entries(frames):
        return sorted(
            map(tuple, pd.concat(f.melt(["Problem", "m", "Gen."]) for f in frames).values)
        )

    stems = included(tmp_path / "report.tex")
    parts = [read((tmp_path / f"{stem}.tex").read_text()) for stem in stems]
    assert [part.shape for part in parts] == shapes
    assert entries(parts) == entries([read(table.to_latex())])
    assert re.findall(r"label\{(.*?)\}", (tmp_path / "report.tex").read_text()) == stems


def test_boxes_that_outgrow_a_page_go_on_in_another_figure(figures, tmp_path):
    report(ladder("abcdefgh", sizes=range(2, 7)), tmp_path, width=3.5)
    first, second = figures["boxes_wfg1"], figures["boxes_wfg1_2"]
    titles = [ax.get_title("left") for ax in first.axes + second.axes]
    assert titles == [f"WFG1, m = {m}" for m in range(2, 7)] and first.get_figheight() < 8.5
    assert set(pd.read_csv(tmp_path / "boxes_wfg1_2.csv")["n_obj"]) == {5, 6}
    assert r"\begin{figure}" in (tmp_path / "report.tex").read_text("utf-8")


def test_an_edited_article_keeps_what_it_includes(figures, tmp_path):
    report(ladder("ab", ["dtlz1", "wfg1"]), tmp_path)
    article = tmp_path / "report.tex"
    article.write_text(article.read_text("utf-8") + "% mine", "utf-8")
    before = {f: f.read_bytes() for f in tmp_path.iterdir() if f.suffix in (".tex", ".pdf")}
    with pytest.warns(UserWarning, match="kept report.tex"):
        report(ladder("abc"), tmp_path)
    assert len(before) == 6 and all(file.read_bytes() == old for file, old in before.items())
    assert "c" in mean_ranks(tmp_path) and not (tmp_path / "boxes_dtlz1.png").exists()
    new = tmp_path / "new"
    assert {file.stem for file in new.iterdir()} == {"report", *included(new / "report.tex")}


def test_an_edited_table_holds_nothing_else_back(figures, tmp_path):
    report(ladder("ab"), tmp_path)
    (tmp_path / "table_wfg.tex").write_text("mine")
    with pytest.warns(UserWarning, match="kept table_wfg.tex"):
        report(ladder("abc"), tmp_path)
    assert [file.name for file in (tmp_path / "new").iterdir()] == ["table_wfg.tex"]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_article_compiles(tmp_path):
    report(ladder(["θ-DEA", "my_rule & [co] 100%"], ["my beam_2"]), tmp_path)
    words = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "report.tex"]
    done = subprocess.run(words, cwd=tmp_path, capture_output=True)
    assert done.returncode == 0 and not re.search(b"Overfull|too large", done.stdout)


def test_problems_with_like_names_get_files_of_their_own(figures, tmp_path):
    report(ladder("ab", ["my beam", "my/beam", "π"]), tmp_path)
    assert set(figures) == {"ranks", "boxes_my-beam", "boxes_my-beam-", "boxes_other"}
    assert len(pd.read_csv(tmp_path / "table_other.csv")) == 6


def test_agreement_counts_exact_runs_and_measures_the_others(figures, tmp_path):
    rows = SLICE.copy()
    rows.loc[rows["algorithm"] == "dbea", "delta_2"] *= 1.02
    text = report(rows, tmp_path).read_text(encoding="utf-8")
    assert "105 of these runs repeat" in text and "84 agree exactly" in text
    assert "other 21 lie in 1 cells" in text and "at most 2.00% (dbea on wfg4" in text
    other = report(rows.assign(eta_c=7.0), tmp_path).read_text(encoding="utf-8")
    assert "None of these runs" in other and not (tmp_path / "agreement.csv").exists()


def test_verdicts_need_the_whole_study_at_its_budget(tmp_path):
    whole = checked_scores(SHIPPED, "delta_2", None).runs
    verdicts = judge(Standings(SHIPPED))["verdict"]
    assert f"holds: {(verdicts == 'holds').sum()}" in reporting._verdicts(whole, tmp_path)
    assert pd.read_csv(tmp_path / "claims.csv")["verdict"].tolist() == verdicts.tolist()
    twenty = whole.query("seed < 21")
    for less in (twenty, whole[1:], whole.query("n_obj < 15"), whole.assign(generations=20)):
        assert papers_study(less) is None
    for other in (
        whole.assign(hv=np.nan),
        whole.drop(columns="igd"),
        pd.concat([whole, whole[:1]]),
    ):
        assert papers_study(other) is None
    others = [whole[:1].assign(**change) for change in ({"algorithm": "a"}, {"n_obj": 4})]
    assert len(papers_study(pd.concat([whole, *others]))) == len(whole)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (SLICE[:0], "no runs"),
        (SLICE.query("algorithm == 'dbea'"), "only dbea has runs"),
        (SLICE.query("seed == 1"), "only one run.*needs more runs"),
        (pd.concat([SLICE, SHIPPED[:21]]), "no run of moead-pbi on dtlz1 at m = 3; 4 of 10"),
        (SLICE.assign(delta_2=np.nan), "run 1 of dbea on wfg4 at m = 3 has no number for delta_2"),
        (SLICE.drop(columns="problem"), "lack the columns"),
    ],
)
def test_bad_rows_are_refused_before_anything_is_written(rows, message, tmp_path):
    with pytest.raises(ValueError, match=message):
        report(rows, tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_an_absent_control_is_refused(tmp_path):
    with pytest.raises(ValueError, match="'c' has no runs: set against to one of a, b"):
        report(ladder("ab"), tmp_path, against="c")


def test_a_study_is_never_overwritten_and_must_be_whole(study, quick, tmp_path):
    for out in (study, study / "fronts", study / "x" / ".."):
        with pytest.raises(ValueError, match="holds a study"):
            report(SLICE, out)
    shutil.copytree(quick, tmp_path, dirs_exist_ok=True)
    lines = (tmp_path / "runs.csv").read_text().splitlines(keepends=True)
    for text, message in [("".join(lines[:-1]), "half-written"), ("", "no finished run")]:
        (tmp_path / "runs.csv").write_text(text)
        with pytest.raises(ValueError, match=f"{message}.*resumes"):
            report(tmp_path, tmp_path / "out")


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
        compare(pd.concat([SLICE, other.assign(algorithm="other " + other["algorithm"])]))


def test_a_scored_result_is_its_studys_row(study):
    result = minimize(r2moead.get_problem("dtlz2"), "dbea", seed=2)
    stored = load_results(study).query("algorithm == 'dbea' and seed == 2").iloc[0]
    assert score_fronts([result], "DTLZ2", "dbea").iloc[0][stored.index].equals(stored.rename(0))


def test_a_problem_in_any_letter_case_is_one_row():
    mixed = SLICE.assign(problem=np.where(SLICE["algorithm"] == "dbea", " WFG4", "wfg4"))
    assert compare(mixed).to_markdown() == compare(SLICE).to_markdown()
    with pytest.raises(ValueError, match="no _nd scores.*sbx30"):
        compare(SLICE, measure="delta_2_nd")


def test_the_overview_gives_uneven_runs_and_budgets():
    rows = ladder("abc", ["wfg1", "mine"])[1:]  # WFG's budget at m = 3 is 400 generations
    rows["generations"] = rows["algorithm"].map({"a": 20, "b": 400, "c": 600})
    rows = rows.assign(n_var=np.nan, eta_c=rows["seed"], eta_m=[np.nan] + [1] * 22)
    assert reporting._overview(rows) == (
        "23 runs of a, b, c on 2 instances, 3 to 4 of each on each. All have pop_size = 400, "
        "n_position = 400, sbx_share = 400, sbx_bounded = 400. "
        "Not the default budget: 7 runs, of a, c, had 5% to 150% of its generations."
    )


@pytest.mark.parametrize("width", [2.9, 12.1])
def test_a_width_that_no_page_has_is_refused(width, tmp_path):
    with pytest.raises(ValueError, match="width must be .* 3 .* 12,"):
        report(SLICE, tmp_path, width=width)


@pytest.mark.parametrize(
    ("options", "inches", "points"), [({}, 7, 9), ({"width": 5.5}, 5.5, 9), ({"width": 5}, 5, 7.5)]
)
def test_the_size_of_figures_and_their_type(options, inches, points, figures, tmp_path):
    report(ladder("ab"), tmp_path, **options)
    assert figures["ranks"].get_figwidth() == inches
    assert figures["ranks"].axes[0].xaxis.label.get_fontsize() == points


def test_two_runs_are_enough_and_the_warning_is_the_callers(figures, tmp_path):
    with pytest.warns(UserWarning, match="2 runs against 2 are too few") as said:
        page = report(ladder("ab", ["dtlz1", "wfg1"]).query("seed < 2"), tmp_path)
    assert [warning.filename for warning in said] == [__file__]
    blocks = text_of(page).split("\n\n")
    stems = ["table_dtlz", "table_wfg", "ranks", "boxes_dtlz1", "boxes_wfg1"]
    assert [block[3:] for block in blocks if block.startswith("## ")] == stems
    assert [block[:9] for block in blocks if block[0] in "|!"] == [
        "| Problem",
        "| Problem",
        "![ranks](",
        "![boxes_d",
        "![boxes_w",
    ]
    assert sum(block.startswith("Warning: 2 runs") for block in blocks) == 1


@pytest.mark.parametrize(("width", "kind"), [(3, "figure"), (3.6, "figure"), (3.7, "figure*")])
def test_the_articles_floats_fit_and_are_flushed(width, kind, tmp_path):
    write_latex(tmp_path, [], [Exhibit(f"f{i}", "Words.") for i in range(33)], width)
    pages = (tmp_path / "report.tex").read_text().split(r"\clearpage")
    assert [page.count(rf"\begin{{{kind}}}") for page in pages] == [16, 16, 1]


@pytest.mark.parametrize(
    ("n_rows", "letters", "n_parts"),
    [
        (60, [59, 58], 1),
        (61, [59, 58], 2),
        (1, [59, 59], 2),
        (1, [5, 5, 200], 2),
        (61, [70] * 3, 6),
    ],
)
def test_a_page_holds_60_rows_of_125_letters(n_rows, letters, n_parts, tmp_path):
    """Each column takes one letter more than its longest cell, so the three keys take six."""
    cells = pd.DataFrame([["x" * n for n in [1, 1, 1, *letters]]] * n_rows).rename(columns=str)
    write_latex(tmp_path, [], [Exhibit("t", "Words.", Table(cells, cells))], 7)
    numbers = range(1, n_parts + 1)
    stems = [f"t_{number}" for number in numbers] if n_parts > 1 else ["t"]
    assert included(tmp_path / "report.tex") == stems
    captions = re.findall(r"Part (\d) of (\d)", (tmp_path / "report.tex").read_text())
    assert captions == [(str(number), str(n_parts)) for number in numbers if n_parts > 1]


def test_a_long_name_is_cut_for_its_file():
    assert reporting._stems(pd.Series(["x" * 50])).item() == "x" * 40


@pytest.mark.parametrize("name", ["study.json", "runs.csv"])
def test_either_file_marks_a_study(name, tmp_path):
    (tmp_path / name).touch()
    with pytest.raises(ValueError, match="holds a study"):
        report(SLICE, tmp_path)
    for beside in ("figures", "report", "other/fronts"):
        reporting._refuse_a_study(tmp_path / beside)


def test_agreement_tells_other_rounding_from_other_results():
    cell = SLICE.query("algorithm == 'dbea'")
    for scores, count in [(np.roll(cell["delta_2"], 1), 0), (2 * cell["delta_2"], 1)]:
        words = agreement_in_words(beside_shipped(cell.assign(delta_2=scores)))
        assert f"differ significantly in {count} of" in words


def test_agreement_by_hand():
    factors = dict(zip(PAPER_ALGORITHMS, [1 + 1e-15, 1 + 1e-12, 0.9, 1.02, 1.04], strict=True))
    cells = beside_shipped(SLICE.assign(delta_2=SLICE["delta_2"] * SLICE["algorithm"].map(factors)))
    assert agreement_in_words(cells).startswith(
        "105 of these runs repeat shipped ones, with the same seed and settings. In Δ₂, 21 agree "
        "exactly. The other 84 lie in 4 cells. There, their median and the shipped one are "
        "typically 3.00% apart, and at most 10.00% (dbea on wfg4 at m = 3)."
    )
    assert agreement_in_words(beside_shipped(SLICE.astype({"seed": str}))).endswith("exactly.")
    assert beside_shipped(SLICE.assign(seed="mine")).empty


def test_verdicts_need_every_column_and_the_papers_population():
    for column in ("seed", "igd_rays", "case_1", "case_5"):
        assert papers_study(SHIPPED.drop(columns=column)) is None
    for change in (-1, 1):
        assert papers_study(SHIPPED.assign(pop_size=SHIPPED["pop_size"] + change)) is None
    one_more = pd.concat([SHIPPED, SHIPPED[:1].assign(seed=22)])
    assert len(papers_study(one_more)) == len(one_more)


def test_a_half_written_study_names_an_uneven_algorithm(quick, tmp_path):
    copy = shutil.copytree(quick, tmp_path / "study")
    lines = (copy / "runs.csv").read_text().splitlines(keepends=True)
    kept = [line for line in lines if not line.startswith("r2-moead,dtlz2,3,5,")]
    (copy / "runs.csv").write_text("".join(kept))
    with pytest.raises(ValueError, match="r2-moead has 4 runs on some instances and 5 on others"):
        report(copy, tmp_path / "out")


@pytest.mark.parametrize(("n_algorithms", "n_sizes", "n_figures"), [(2, 3, 1), (45, 2, 2)])
def test_boxes_take_as_few_figures_as_fit(n_algorithms, n_sizes, n_figures, figures, tmp_path):
    rows = ladder([f"a{i}" for i in range(n_algorithms)], sizes=range(2, 2 + n_sizes))
    exhibits = reporting._boxes(checked_scores(rows, "delta_2", None), tmp_path, 3.5)
    assert [exhibit.stem for exhibit in exhibits] == ["boxes_wfg1", "boxes_wfg1_2"][:n_figures]


def test_a_study_without_fronts_gets_no_figure_of_them(study, figures, tmp_path, recwarn):
    copy = shutil.copytree(study, tmp_path / "study", ignore=shutil.ignore_patterns("fronts"))
    assert "fronts" not in text_of(report(copy, tmp_path / "out"))
    (copy / "fronts").mkdir()
    assert text_of(report(copy, tmp_path / "out")).count("Warning: the fronts on") == 2
    assert set(figures) == {"ranks", "boxes_dtlz2"}
