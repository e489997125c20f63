"""A reader's rule in a study."""

import random
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

import numba
import numpy as np
import pytest
from memories import MEMORIES, defined, remembering

from r2moead import get_problem, minimize, run_study, select
from r2moead.algorithms import ALGORITHMS
from r2moead.engine.memory import fresh
from r2moead.engine.plan import Algorithm
from r2moead.study import runner
from r2moead.study.settings import Run
from r2moead.study.store import load_front

SMALL = {"problems": ["dtlz2"], "objectives": [2], "quick": True, "progress": False}
HERE = Path(__file__).parent
LARGEST_IN = "def rule(F, V, z): return F[:, {}].argmax()"
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def files(folder):
    return {file: file.read_bytes() for file in folder.rglob("*.*") if file.suffix != ".lock"}


def As_The_Paper(F, V, ideal):
    return select(F, V, ideal)


def test_a_rule_enters_by_its_name_and_resumes(tmp_path):
    first = run_study(tmp_path, algorithms=[As_The_Paper, "r2-moead"], runs=1, **SMALL)
    both = run_study(tmp_path, algorithms=["r2-moead", As_The_Paper], runs=2, **SMALL)
    assert both["algorithm"].tolist() == 2 * ["As_The_Paper"] + 2 * ["r2-moead"]
    assert both["delta_2"][:2].tolist() == both["delta_2"][2:].tolist()
    assert both["delta_2"][0] == first["delta_2"][0]


def test_a_compiled_rule_is_its_plain_self(tmp_path):
    rule = defined("def rule(F, V, ideal): return F.sum(axis=1).argmax()")
    plain = run_study(tmp_path / "a", algorithms=rule, runs=1, **SMALL)
    assert plain.equals(run_study(tmp_path / "b", algorithms=[numba.njit(rule)], runs=1, **SMALL))


@pytest.mark.parametrize("kind", MEMORIES)
def test_each_copy_of_a_rule_has_a_memory_of_its_own(kind):
    scenes = np.random.default_rng(1).random((40, 9, 2))

    def answers(rule):
        return [rule(F, None, None) for F in scenes]

    rule, expected = remembering(kind, late=20), answers(remembering(kind, late=20))
    for seed in (1, 2):
        with fresh(rule, seed) as copy:
            assert answers(copy) == expected
    assert answers(rule) == expected  # so the original was left as it was


def test_a_memory_in_the_users_own_modules_is_copied_too(tmp_path, monkeypatch):
    (tmp_path / "tally.py").write_text("n = []\ndef tick(): n.append(1); return len(n)")
    (tmp_path / "my_rules.py").write_text("import tally\ndef rule(): return tally.tick()")
    monkeypatch.syspath_prepend(tmp_path)
    from my_rules import rule

    for seed in (1, 2):
        with fresh(rule, seed) as copy:
            assert [copy(), copy()] == [1, 2]
    assert sys.modules["tally"].n == []


def test_a_class_still_reads_its_own_globals_after_it_was_copied():
    rule = defined("j = 0\nclass R:\n def __call__(self): return j\nrule = R()")
    names = type(rule).__call__.__globals__
    with fresh(rule, 1):
        names["j"] = 5
    assert rule() == 5


@pytest.mark.parametrize(
    "source",
    [
        "def rule(): return np.random.random()",
        "from random import random\ndef rule(): return random()",
        "import numba\n@numba.njit\ndef rule(): return np.random.random()",
    ],
)
def test_the_global_generators_are_seeded_by_the_run_and_then_put_back(source):
    rule, draws = defined(source), []
    before = random.getstate(), np.random.get_state()[1].tolist()
    for seed in (1, 2, 1):
        with fresh(rule, seed) as copy:
            draws.append(copy())
    assert draws[0] == draws[2] != draws[1]
    assert (random.getstate(), np.random.get_state()[1].tolist()) == before


def test_an_open_file_is_shared_and_a_hidden_memory_is_refused(tmp_path):
    with open(tmp_path / "log", "w") as log, fresh(lambda: log.write("asked"), 1) as copy:
        copy()
    assert (tmp_path / "log").read_text() == "asked"
    rule = defined("rows = (i % 9 for i in range(10**6))\ndef rule(*_): return next(rows)")
    with pytest.raises(ValueError, match="generator.*cannot be copied"):
        run_study(tmp_path / "study", algorithms=[rule], runs=1, **SMALL)


@pytest.mark.parametrize("kind", ["global", "generator"])
def test_a_study_stopped_anywhere_is_the_unbroken_one_on_any_workers(tmp_path, monkeypatch, kind):
    def study(folder, **options):
        both = [remembering(kind, late=700), "r2-moead"]
        return run_study(tmp_path / folder, algorithms=both, runs=3, **SMALL | options)

    unbroken = study("unbroken", workers=1)
    alone = minimize(get_problem("dtlz2", 2), remembering(kind, late=700), seed=3, generations=12)
    assert pytest.approx(alone.F) == load_front(Run("rule", "dtlz2", 2, 3), tmp_path / "unbroken")
    rng, execute = np.random.default_rng(len(kind)), runner.execute
    for trial in range(2):
        last = Run(["rule", "r2-moead"][trial], "dtlz2", 2, rng.integers(2, 4))

        def breaking(run, *others, last=last):
            if run == last:
                raise KeyboardInterrupt
            return execute(run, *others)

        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr(runner, "execute", breaking)
            study(str(trial), workers=rng.integers(1, 4))
        assert study(str(trial), workers=rng.integers(1, 4)).equals(unbroken)


@pytest.mark.parametrize(
    "source",
    [
        "from r2moead import select\ndef rule(*scene): return select(*scene, theta=5 + {} / 20)",
        "n = [0]\ndef rule(F, V, z): n[0] += 1; return F[:, {} * (n[0] > 1500)].argmax()",
    ],
    ids=["theta", "a phase that only the longer problem reaches"],
)
def test_an_edited_rule_is_refused_unless_that_is_waived(tmp_path, source):
    options = SMALL | {"problems": ["wfg4", "dtlz2"], "runs": 1}
    run_study(tmp_path, algorithms=[defined(source.format(0))], **options)
    before, edited = files(tmp_path), defined(source.format(1))
    with pytest.raises(ValueError, match="another rule: run 1 on wfg4 at m = 2.*verify=0"):
        run_study(tmp_path, algorithms=[edited], **SMALL)
    assert files(tmp_path) == before
    assert len(run_study(tmp_path, algorithms=[edited], verify=0, **options)) == 2


@pytest.mark.parametrize(("verify", "cost"), [(None, 2), (0, 0), (1, 4), (9, 8)])
def test_what_a_resume_repeats(verify, cost, tmp_path, monkeypatch):
    options = SMALL | {"algorithms": [defined(LARGEST_IN.format(0)), "r2-moead"], "runs": 2}
    options["objectives"] = [2, 3]
    run_study(tmp_path, **options)
    repeated, execute = [], runner.execute
    monkeypatch.setattr(runner, "execute", lambda *job: repeated.append(job) or execute(*job))
    run_study(tmp_path, verify=verify, **options)
    assert len(repeated) == cost


def test_a_rule_is_known_by_its_row_if_its_front_is_lost(tmp_path):
    same, edited = (defined(LARGEST_IN.format(j)) for j in (0, "-1 + (F[-1, 0] > 0.5)"))
    run_study(tmp_path, algorithms=[same], runs=1, **SMALL)
    shutil.rmtree(tmp_path / "fronts")
    with pytest.warns(UserWarning, match="fronts"):
        with pytest.raises(ValueError, match="another rule"):
            run_study(tmp_path, algorithms=[edited], runs=2, **SMALL)
        assert len(run_study(tmp_path, algorithms=[same], runs=2, **SMALL)) == 2


def test_a_rule_without_finished_runs_may_still_be_mended(tmp_path):
    with pytest.raises(ValueError, match="the rule returned -1"):
        run_study(tmp_path, algorithms=[defined("def rule(*_): return -1")], runs=1, **SMALL)
    for runs in (1, 2):
        run_study(tmp_path, algorithms=[defined(LARGEST_IN.format(0))], runs=runs, **SMALL)
    with pytest.raises(ValueError, match="another rule"):
        run_study(tmp_path, algorithms=[defined("def rule(*_): return 0")], runs=3, **SMALL)


@pytest.mark.parametrize("version", [2, 3, 4])
def test_a_released_study_extends_and_knows_its_rule(tmp_path, version):
    """Releases 1.2 to 1.4 made these. Never remake them: users have their like."""
    shutil.copytree(HERE / f"format_{version}", tmp_path, dirs_exist_ok=True)
    before = files(tmp_path)
    same, edited = (defined(LARGEST_IN.format(j)) for j in (0, 1))
    if version > 2:
        with pytest.raises(ValueError, match="another rule"):
            run_study(tmp_path, algorithms=[edited], runs=2, **SMALL)
        assert files(tmp_path) == before
    grown = run_study(tmp_path, algorithms=[same, "r2-moead"], runs=2, **SMALL)
    assert grown["seed"].tolist() == [1, 2, 1, 2]
    assert (tmp_path / "runs.csv").read_bytes().startswith(before[tmp_path / "runs.csv"])


def test_a_rule_needs_a_name_of_its_own(tmp_path):
    one, two = (defined(LARGEST_IN.format(j)) for j in (0, 1))
    dbea = defined("def dbea(F, V, z): return 0\nrule = dbea")
    for rules, message in [([lambda *_: 0], "__name__"), ([one, two], "too"), ([dbea], "too")]:
        with pytest.raises(ValueError, match=message):
            run_study(tmp_path, algorithms=rules, **SMALL)


def test_forms_of_sbx_are_not_mixed(tmp_path):
    options = SMALL | {"algorithms": ["r2-moead"], "runs": 1}
    [score] = run_study(tmp_path / "every", sbx="every", **options)["delta_2"]
    assert score != run_study(tmp_path / "half", **options)["delta_2"][0]
    with pytest.raises(ValueError, match="sbx = every, not clipped"):
        run_study(tmp_path / "every", **options)


class Idle(NamedTuple):
    nothing: np.ndarray


def test_an_algorithm_without_its_hook_is_refused(monkeypatch):
    monkeypatch.setitem(ALGORITHMS, "idle", Algorithm("Idle", "none"))
    monkeypatch.setattr(Algorithm, "start", staticmethod(lambda F, V, generations: Idle(F)))
    with pytest.raises(ValueError, match="Idle has no `survive` hook"):
        minimize(get_problem("dtlz2"), "idle")


def test_dtlz7_is_pointed_to_maf7():
    with pytest.raises(ValueError, match="use 'maf7'"):
        get_problem("DTLZ7")
