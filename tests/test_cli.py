import os
import subprocess
import sys

import numpy as np
import pytest

from r2moead import delta_p, get_problem, load_results, minimize
from r2moead.algorithms import ALGORITHMS
from r2moead.cli import main


def test_run_saves_the_front_that_score_then_reads(tmp_path, capsys):
    out = tmp_path / "front.csv"
    assert main(["run", "DTLZ2", "--objectives", "2", "--generations", "9", "--out", str(out)]) == 0
    printed = capsys.readouterr().out
    expected = minimize(get_problem("dtlz2", 2), seed=1, generations=9)
    assert (np.loadtxt(out, delimiter=",", skiprows=1) == expected.F).all()
    assert f"Case 5: {expected.case_counts[5]}" in printed
    assert out.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
    assert main(["score", "missing.csv", str(out), "--problem", "dtlz2"]) == 1
    scored = capsys.readouterr()
    assert "100 rows, m = 2" in scored.out and printed.splitlines()[1] in scored.out
    assert "missing.csv" in scored.err


def test_a_quick_study_says_so(tmp_path, capsys):
    main(
        f"study --quick --problems dtlz2 --objectives 3 --algorithms dbea --out {tmp_path}".split()
    )
    printed = capsys.readouterr()
    assert "not the default budget" in printed.err and "holds 5 runs" in printed.out


def test_one_cell_is_rerun_and_set_beside_the_shipped_runs(tmp_path, capsys):
    cell = "--problems dtlz2 --objectives 3 --algorithms r2-moead --runs 2 --workers 1"
    main(f"study {cell} --out {tmp_path}".split())
    printed = capsys.readouterr().out
    a, b = load_results(tmp_path)["delta_2"]
    assert f"mean {(a + b) / 2:#.5g} (sd {abs(a - b) / 2**0.5:.1e})" in printed
    assert "2 of these runs repeat shipped ones" in printed


def test_figure_writes_a_file_of_that_width(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.mplstyle").write_text("text.color: red\nsavefig.bbox: tight")
    command = "figure 2 --width 3.5 --style grayscale mine.mplstyle --out 2.SVG"
    assert main(command.split()) == 0
    svg = (tmp_path / "2.SVG").read_text(encoding="utf-8")
    assert 'width="252pt"' in svg and "#ff0000" in svg and "<image" not in svg
    assert "invented scene" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("figure 10", "choose from 1, 2"),
        ("figure 1 --width 2", "from 3.3"),
        ("figure 1 --style grey", "grayscale"),
        ("figure 1 --out figure", ".pdf, .svg, .png"),
        ("run wgf4", "did you mean 'wfg4'"),
        ("run wfg4 --objectives 1", "from 2 to"),
        ("run wfg4 --algorithm nsga", "choose from r2-moead"),
        ("run wfg4 --seed -1", "seed must be"),
        ("run wfg4 --out nowhere/front.csv", "folder that exists"),
        ("study --out s --runs 0", "runs must be"),
        ("handouts --worksheets 100000", "from 1 to 300"),
    ],
)
def test_errors_take_one_line_and_leave_nothing(command, message, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(command.split()) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert message in line and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("command", "module", "extra"),
    [
        ("handouts", "typst", "handouts"),
        ("study --scheduler 127.0.0.1:1", "distributed", "cluster"),
    ],
)
def test_a_missing_extra_is_named(command, module, extra, capsys, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    assert main([*command.split(), "--out", str(tmp_path)]) == 1
    assert f'pip install ".[{extra}]"' in capsys.readouterr().err


def test_the_help_names_every_algorithm(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "999")
    with pytest.raises(SystemExit):
        main(["run", "--help"])
    assert ", ".join(ALGORITHMS) in capsys.readouterr().out


def test_run_uses_the_form_of_sbx_that_it_is_given(capsys):
    main(["run", "dtlz2", "--generations", "3", "--sbx", "every"])
    problem = get_problem("dtlz2")
    F = minimize(problem, seed=1, generations=3, sbx="every").F
    assert f"Delta_2 = {delta_p(F, problem.pareto_front()):.6g}," in capsys.readouterr().out


def test_output_in_a_small_code_page(tmp_path):
    (tmp_path / "θ-DEA.csv").write_text("0.1,0.9\n0.5,0.5\n\n0.9,0.1\n0.2,0.8\n")
    command = [sys.executable, "-m", "r2moead", "score", "θ-DEA.csv", "--problem", "dtlz2"]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True)
    assert b"-DEA.csv, run 2: 2 rows" in done.stdout


def test_run_keeps_the_files_that_it_was_not_told_to_write(tmp_path, capsys):
    for name in ("results.csv", "results_2.csv"):
        (tmp_path / name).write_text("mine")
    main(["run", "dtlz2", "--generations", "1", "--out", str(tmp_path / "results.png")])
    beginnings = [file.read_text()[:4] for file in sorted(tmp_path.glob("*.csv"))]
    assert beginnings == ["mine", "mine", "f1,f"]
    assert "results_3.csv" in capsys.readouterr().out
