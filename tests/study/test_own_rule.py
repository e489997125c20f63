"""A reader's rule in a study, and the fingerprint that tells it from another."""

import functools
from typing import NamedTuple

import numba
import numpy as np
import pytest

from r2moead import get_problem, minimize, run_study, select
from r2moead.algorithms import ALGORITHMS
from r2moead.engine.fingerprint import changed_parts, fingerprint
from r2moead.engine.plan import Algorithm

SMALL = {"problems": ["dtlz2"], "objectives": [2], "quick": True, "progress": False}


def defined(source, **names):
    exec(source, names := {"np": np, "functools": functools, "__name__": "__main__", **names})
    return names["rule"]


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


EDITIONS = [
    "def rule(F, V, z): return F[:, {}].argmax()",
    "def rule(F, V, z, j={}): return F[:, j].argmax()",
    "def rule(F, V, z, *, j={}): return F[:, j].argmax()",
    "j = {}\ndef rule(F, V, z): return F[:, j].argmax()",
    "w = np.array([1, {}])\ndef rule(F, V, z): return (F @ w).argmax()",
    "s = dict(j={})\ndef rule(F, V, z): return F[:, s['j']].argmax()",
    "def key(f): return f[{}]\ndef rule(F, V, z): return np.argmax([key(f) for f in F])",
    "def rule(F, V, z): return max(range(len(F)), key=lambda i: F[i, {}])",
    "def make(j):\n def rule(F, V, z): return F[:, j].argmax()\n return rule\nrule = make({})",
    "rule = functools.partial(lambda F, V, z, j: F[:, j].argmax(), j={})",
    "rule = functools.partial(lambda j, F, V, z: F[:, j].argmax(), {})",
    "class R:\n j = {}\n def __call__(s, F, V, z): return F[:, s.j].argmax()\nrule = R()",
    "class R:\n def go(s, F, V, z): return F[:, s.j].argmax()\nr = R(); r.j = {}; rule = r.go",
    "import numba\nj = {}\n@numba.njit\ndef rule(F, V, z): return F[:, j].argmax()",
]


@pytest.mark.parametrize("source", EDITIONS)
def test_the_fingerprint_sees_an_edit_but_not_a_comment(source):
    stored = fingerprint(defined(source.format(0)))
    assert not changed_parts(stored, defined("# a note\n\n" + source.format(0)))
    assert changed_parts(stored, defined(source.format(1)))


def test_a_changed_rule_is_refused_and_a_count_of_its_calls_is_no_change(tmp_path):
    source = "j, calls = {}, [0]\ndef rule(F, V, z): calls[0] += 1; return F[:, j].argmax()"
    rule = defined(source.format(0))
    for runs in (1, 2):
        assert len(run_study(tmp_path, algorithms=[rule], runs=runs, **SMALL)) == runs
    before = (tmp_path / "runs.csv").read_bytes()
    with pytest.raises(ValueError, match="another rule: `j` has changed"):
        run_study(tmp_path, algorithms=[defined(source.format(1))], runs=3, **SMALL)
    assert (tmp_path / "runs.csv").read_bytes() == before


def test_a_rule_needs_a_name_of_its_own(tmp_path):
    one, two = (defined(EDITIONS[0].format(j)) for j in (0, 1))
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
