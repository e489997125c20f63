"""What programs and studies made with earlier releases rely on."""

import argparse
import inspect
import json
import shutil
import subprocess
import sys
from pathlib import Path
from pkgutil import resolve_name

import pytest
from released_runs import RUNS, digest

import r2moead
from r2moead.cli import build_parser
from r2moead.study.store import SHIPPED

# What the latest release's docs and notebooks use, and the bits of every released algorithm.
RELEASED = Path(__file__).with_name("released")
IMPORTS = json.loads((RELEASED / "imports.json").read_text())
BITS = json.loads((RELEASED / "bits.json").read_text())


@pytest.mark.parametrize("run", RUNS)
def test_a_short_run_is_the_released_one(run):
    assert digest(run) == BITS[run]


def test_every_algorithm_and_form_of_sbx_has_frozen_bits():
    from r2moead.algorithms import ALGORITHMS
    from r2moead.variation import SBX_FORMS

    ways = {"batched", "plain", *SBX_FORMS} - {"clipped"}
    assert {f"{name} {way}" for name in ALGORITHMS for way in ways} <= set(RUNS) == set(BITS)


def test_each_released_name_takes_its_arguments():
    for name, arguments in IMPORTS["names"].items():
        found = resolve_name(name)
        if arguments:
            today = list(inspect.signature(found).parameters)
            positional = [word for word in arguments.split() if not word.endswith("=")]
            assert today[: len(positional)] == positional, name
            assert set(arguments.replace("=", "").split()) <= set(today), name


def test_each_released_command_takes_its_options():
    [commands] = [a for a in build_parser()._actions if isinstance(a, argparse._SubParsersAction)]
    for command, options in IMPORTS["commands"].items():
        assert set(options.split()) <= set(commands.choices[command]._option_string_actions)


def test_a_study_in_format_1_opens_and_extends(tmp_path):
    shutil.copy(SHIPPED / "study.json", tmp_path)
    lines = (SHIPPED / "runs.csv").read_text().splitlines(keepends=True)
    (tmp_path / "runs.csv").write_text("".join(lines[:2]))
    options = {"problems": "dtlz1", "objectives": 3, "algorithms": "dbea", "progress": False}
    grown = r2moead.run_study(tmp_path, runs=2, **options)
    assert grown.attrs["format"] == 5 and grown["seed"].tolist() == [1, 2]
    assert (tmp_path / "runs.csv").read_text().splitlines(keepends=True)[:2] == lines[:2]
    assert "delta_2_nd" not in grown
    with pytest.raises(ValueError, match="wfg_l = 20, not 10"):
        r2moead.run_study(tmp_path, wfg_l=10, **options)


def test_every_public_name_loads_but_only_when_used():
    assert all(getattr(r2moead, name) for name in r2moead.__all__)
    code = "import sys, r2moead.cli; r2moead.cli.build_parser(); sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
