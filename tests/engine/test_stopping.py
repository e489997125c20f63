"""Ctrl-C, kill -9 and checkpoints."""

import itertools
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

from r2moead import Problem, _ledger, get_problem, minimize
from r2moead.algorithms import ALGORITHMS
from r2moead.engine import checkpoint

HERE = Path(__file__).parent
every_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)
posix = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
BOX, SHORT = {"xl": [0, 0], "xu": [1, 1], "n_obj": 2}, {"seed": 1, "generations": 8, "pop_size": 5}


def line(x):
    return x[0], 1 - x[0] + x[1]


def everything(result):
    arrays = [
        result.X,
        result.F,
        result.CV,
        *(vars(result.history).values() if result.history else []),
    ]
    return [a.tobytes() for a in arrays], result.n_eval, result.n_failed, result.case_counts


@posix
def test_real_interrupts_at_random_instants():
    printed = subprocess.check_output([sys.executable, HERE / "interrupts.py", "72"], text=True)
    assert json.loads(printed) == {"KeyboardInterrupt": 72}


KILLED = """
import sys
from r2moead import get_problem, minimize
from r2moead.engine import checkpoint
checkpoint.SAVE_SECONDS = 0  # so that most kills land in the middle of a write
for algorithm in sys.argv[2:]:
    options = dict(seed=1, generations=150, pop_size=10, batch=3, history=7)
    file, ready = f"{sys.argv[1]}/{algorithm}.npz", lambda _: print(algorithm, flush=True)
    minimize(get_problem("wfg4"), algorithm, checkpoint=file, callback=ready, **options)
"""


@every_algorithm
def test_killed_at_random_and_resumed(tmp_path, algorithm):
    options = {"seed": 1, "generations": 150, "pop_size": 10, "batch": 3, "history": 7}
    unbroken, file = (
        minimize(get_problem("wfg4"), algorithm, **options),
        tmp_path / f"{algorithm}.npz",
    )
    rng = np.random.default_rng(len(algorithm))
    with subprocess.Popen([sys.executable, "-c", KILLED, tmp_path, algorithm], stdout=-1) as run:
        for _ in range(rng.integers(5, 60)):
            run.stdout.readline()
        time.sleep(rng.uniform(0, 0.005))
        run.kill()
    assert 0 < np.load(file)["search.steps"][0] < 1500
    resumed = minimize(get_problem("wfg4"), algorithm, checkpoint=file, **options)
    assert everything(resumed) == everything(unbroken)


@every_algorithm
def test_broken_off_again_and_again_it_repeats_no_evaluation(tmp_path, algorithm):
    calls = itertools.count(1)

    def flaky(x, period):
        if next(calls) % period == 0:
            raise KeyboardInterrupt
        return (np.nan, 0) if x[1] > 0.7 else line(x)

    constraints = (lambda x: 0.6 - x[0]) if ALGORITHMS[algorithm].takes_constraints else None
    kind = BOX | {"constraints": constraints, "on_failure": "skip"}
    options, breaks = SHORT | {"batch": 2, "history": True}, 0
    while True:
        try:
            problem = Problem(lambda x: flaky(x, 4), **kind)
            resumed = minimize(problem, algorithm, checkpoint=tmp_path / "run", verify=0, **options)
            break
        except KeyboardInterrupt:
            breaks += 1
    assert next(calls) - 1 == resumed.n_eval + breaks and breaks > 10
    unbroken = minimize(Problem(lambda x: flaky(x, 10**9), **kind), algorithm, **options)
    assert everything(resumed) == everything(unbroken)


@pytest.mark.parametrize("name", sorted(f"{f.parent.name}/{f.stem}" for f in HERE.glob("*/*.npz")))
def test_checkpoints_of_older_formats_still_resume(tmp_path, name):
    """Each was stopped after generation 3. Never remake them: users have their like."""
    file = shutil.copy(HERE / f"{name}.npz", tmp_path)
    algorithm = name.partition("/")[2]
    seen = []
    resumed = minimize(
        Problem(line, **BOX), algorithm, checkpoint=file, callback=seen.append, **SHORT
    )
    assert len(seen) == 5
    assert pytest.approx(minimize(Problem(line, **BOX), algorithm, **SHORT).F) == resumed.F


@pytest.mark.parametrize(("seconds", "steps"), [(0, 40), (10**6, 0)])
def test_the_file_is_there_at_once_and_is_saved_when_due(tmp_path, monkeypatch, seconds, steps):
    monkeypatch.setattr(checkpoint, "SAVE_SECONDS", seconds)
    file, seen = tmp_path / "run.npz", []

    def look(_):
        with np.load(file) as stored:
            seen.append(stored["search.steps"][0])

    minimize(Problem(line, **BOX), checkpoint=file, callback=look, **SHORT)
    assert seen[-1] == steps


def test_without_a_seed_the_checkpoints_own_is_taken(tmp_path):
    options = {"generations": 8, "checkpoint": tmp_path / "run.npz"}
    seed = minimize(get_problem("dtlz2"), callback=lambda result: True, **options).seed
    resumed = minimize(get_problem("dtlz2"), **options)
    assert everything(resumed) == everything(
        minimize(get_problem("dtlz2"), seed=seed, generations=8)
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"seed": 2}, "seed = 1, not 2"),
        ({"theta": 2}, "theta = auto, not 2"),
        ({"algorithm": "dbea"}, "algorithm = R2-MOEA/D., not DBEA"),
        ({"generations": 9}, "generations = 8, not 9"),
        ({"initial": [[0, 0]]}, "initial"),
        ({"eta_c": 20}, "eta_c = 30.0, not 20"),
        ({"eta_m": 5}, "eta_m = 20.0, not 5"),
        ({"sbx": "every"}, "sbx = clipped, not every"),
        ({"batch": 2}, "batch = 1, not 2"),
        ({"history": True}, "history = 0, not 1"),
        ({"ref_dirs": np.linspace([0, 1], [2, 0], 5)}, "ref_dirs"),
        ({"problem": Problem(line, **BOX, maximize=True)}, r"maximize = \[False, False\]"),
        ({"problem": Problem(line, **BOX, constraints=lambda x: -1)}, "constraints = False"),
        ({"problem": Problem(line, [0, 0], [1, 2], 2)}, "bounds"),
        ({"problem": Problem(lambda x: (x[0], 2 - x[0]), **BOX)}, "another problem"),
    ],
)
def test_other_settings_are_refused(tmp_path, change, message):
    call = SHORT | {"problem": Problem(line, **BOX), "checkpoint": tmp_path / "run.npz"}
    minimize(**call)
    before = (tmp_path / "run.npz").read_bytes()
    with pytest.raises(ValueError, match=message):
        minimize(**call | change)
    assert (tmp_path / "run.npz").read_bytes() == before


def test_damage_is_refused_and_left_as_it_is(tmp_path):
    file, problem = tmp_path / "run.npz", Problem(line, **BOX)
    minimize(problem, checkpoint=file, **SHORT)
    whole, arrays = file.read_bytes(), dict(np.load(file))
    place = whole.index(arrays["search.rows.X"].tobytes())
    for content in (b"", b"my notes", whole[:-40], whole[:place] + b"oops" + whole[place + 4 :]):
        file.write_bytes(content)
        with pytest.raises(ValueError, match="damaged"):
            minimize(problem, checkpoint=file, **SHORT)
        assert file.read_bytes() == content
    for change, message in [
        ({"header": '{"format": 6}'}, "format 6.*upgrade"),
        ({"header": '{"format": 5}'}, "damaged.*lacks memory"),
        ({"search.rng": np.array([print])}, "damaged.*allow_pickle=False"),
        ({"search.rng": np.zeros(3)}, "search.rng"),
    ]:
        np.savez(file, **arrays | change)
        with pytest.raises(ValueError, match=message):
            minimize(problem, checkpoint=file, **SHORT)


@pytest.mark.parametrize("version", [2, 3, 4])
def test_an_old_checkpoint_knows_its_constraints(tmp_path, version):
    file = Path(shutil.copy(HERE / f"format_{version}/constrained/r2-free-plus.npz", tmp_path))
    before = file.read_bytes()
    same, loose = (Problem(line, **BOX, constraints=lambda x, t=t: x[0] - t) for t in (0.6, 2))
    with pytest.raises(ValueError, match="another problem"):
        minimize(loose, "r2-free-plus", checkpoint=file, **SHORT)
    assert file.read_bytes() == before
    resumed = minimize(same, "r2-free-plus", checkpoint=file, **SHORT)
    assert pytest.approx(minimize(same, "r2-free-plus", **SHORT).F) == resumed.F


@pytest.mark.parametrize("verify", [None, 0])
@pytest.mark.parametrize("version", [3, 4])
def test_an_old_checkpoint_knows_its_rule(tmp_path, version, verify):
    file = Path(shutil.copy(HERE / f"format_{version}/own/rule.npz", tmp_path))
    before = file.read_bytes()
    problem = Problem(line, **BOX)
    same, edited = (lambda F, V, z, j=j: F[:, j].argmax() for j in (0, 1))
    with pytest.raises(ValueError, match="another rule"):
        minimize(problem, edited, checkpoint=file, **SHORT)
    assert file.read_bytes() == before
    resumed = minimize(problem, same, checkpoint=file, verify=verify, **SHORT)
    assert pytest.approx(minimize(problem, same, **SHORT).F) == resumed.F
    with pytest.raises(ValueError, match="another rule"):
        minimize(problem, edited, checkpoint=file, **SHORT)


@pytest.mark.parametrize("version", [1, 2, 3, 4])
def test_an_old_checkpoint_keeps_the_default_that_it_was_begun_with(tmp_path, version):
    file = shutil.copy(HERE / f"format_{version}/r2-moead.npz", tmp_path)
    problem = Problem(line, **BOX)
    minimize(problem, checkpoint=file, callback=lambda _: True, **SHORT)
    resumed = minimize(problem, checkpoint=file, **SHORT)
    assert pytest.approx(minimize(problem, "r2-moead", **SHORT).F) == resumed.F


@pytest.mark.parametrize(("refusals", "n_warnings"), [(2, 0), (20, 1), (10**6, 2)])
def test_a_file_that_is_held_open_does_not_end_the_run(
    tmp_path, monkeypatch, recwarn, refusals, n_warnings
):
    calls, replace = itertools.count(), Path.replace

    def held_open(draft, target):
        if 0 < next(calls) <= refusals:
            raise PermissionError("in use")
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", held_open)
    monkeypatch.setattr(checkpoint, "SAVE_SECONDS", 0)
    monkeypatch.setattr(_ledger, "RETRY_SECONDS", (0, 0, 0))
    result = minimize(Problem(line, **BOX), checkpoint=tmp_path / "run.npz", **SHORT)
    said = [w for w in recwarn if "could not be brought up to date" in str(w.message)]
    assert result.n_eval == 45 and len(said) == n_warnings and len(list(tmp_path.iterdir())) == 1
