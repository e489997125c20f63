"""A reader's rule in a study, and the answers that tell it from another."""

import functools
import json
import random
import shutil
from pathlib import Path
from typing import NamedTuple

import numba
import numpy as np
import pytest
from scipy.stats import chi2, chi2_contingency

from r2moead import get_problem, minimize, reference_vectors, run_study, select
from r2moead.algorithms import ALGORITHMS
from r2moead.engine.answers import SCENES, _alike, _scene, answers, is_known, updated
from r2moead.engine.plan import Algorithm

SMALL = {"problems": ["dtlz2"], "objectives": [2], "quick": True, "progress": False}
HERE = Path(__file__).parent
VECTORS = reference_vectors(2, layers=9)
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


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
    "class C: j = {}\ndef rule(F, V, z): return F[:, C.j].argmax()",
    "j = functools.cache(lambda: {})\ndef rule(F, V, z): return F[:, j()].argmax()",
    "from r2moead import select\nrule = functools.partial(select, theta=5 + {})",
    "def rule(F, V, z): return 0 if {} and (F[-1] < z).any() else 1",
    "def rule(F, V, z): return 0 if {} and (F[-1] == F[:-1]).all(1).any() else 1",
    "def rule(F, V, z): return 0 if {} and F.max() > 100 else 1",
    "def rule(F, V, z): return 1 / 0 if F.max() > 100 else {}",
    "rng = np.random.default_rng()\ndef rule(*_): return int(rng.random() < 0.1 + {} / 50)",
    "def rule(F, V, z): return np.random.randint(len(F), size=2 + {}).max()",
    "from random import random\ndef rule(*_): return int(random() < 0.1 + {} / 50)",
    "import random\nclass R:\n def __call__(s, *_): return s.r.randrange(5 + {})\n"
    "rule = R(); rule.r = random.Random()",
]


@pytest.mark.parametrize("source", EDITIONS)
def test_an_edit_is_seen_but_not_a_comment(source):
    record = [answers(defined(source.format(0)), VECTORS)]
    assert is_known(record, defined("# a note\n\n" + source.format(0)), VECTORS)
    assert not is_known(record, defined(source.format(1)), VECTORS)


def test_one_scene_is_enough():
    F, *_ = _scene(7, VECTORS)
    record = [",".join(["0"] * SCENES)]
    assert is_known(record, lambda *_: 0, VECTORS)
    assert not is_known(record, lambda G, V, z: int(np.array_equal(F, G)), VECTORS)


def test_the_scenes_are_those_that_stored_answers_are_about():
    """Frozen with format 4. Other scenes would make every stored rule seem edited."""
    scenes = [_scene(number, reference_vectors(3, layers=3)) for number in range(SCENES)]
    sums = [[np.sqrt(A).ravel() @ np.arange(1, A.size + 1) for A in scene] for scene in scenes]
    assert np.sum(sums, axis=0) == pytest.approx([701054.494, 93546.059, 1797.085], abs=0.001)


@pytest.mark.parametrize("n_scenes", [2, 5])
def test_habits_are_compared_as_scipy_would(n_scenes):
    for k in range(12):
        one, other = ["0"] * 11 + ["1"], ["0"] * k + ["1"] * (12 - k)
        test = chi2_contingency([[11, 1], [k, 12 - k]], correction=False)
        expected = chi2.sf(n_scenes * test.statistic, n_scenes) > 1e-5
        both = (",".join([" ".join(scene)] * n_scenes) for scene in (one, other))
        assert _alike(*both) == expected


UNSTEADY = [
    "def rule(F, V, z):\n rng = np.random.default_rng()\n"
    " return rng.integers(11) if rng.random() < 0.1 + {} / 4 else 0",
    "def rule(F, V, z): return np.random.default_rng().choice(F[:, {}].argsort()[-3:])",
    "n = [0]\ndef rule(F, V, z): n[0] += 1; return F[:, n[0] % 2].argsort()[{}]",
]


@pytest.mark.parametrize("source", UNSTEADY)
def test_a_rule_that_draws_lots_or_counts_is_known_by_its_habits(source):
    rule = defined(source.format(0))
    record = [answers(rule, VECTORS)]
    rule(*_scene(0, VECTORS))
    with pytest.warns(UserWarning, match="a small edit to it cannot be seen"):
        assert is_known(record, rule, VECTORS)
    assert not is_known(record, defined(source.format(1)), VECTORS)


COUNTERS = [
    "n = 0\ndef rule(F, V, z):\n global n\n n += 1\n return n",
    "n = []\ndef tick(): n.append(1)\ndef rule(F, V, z): return [tick() or len(n) for _ in 'a'][0]",
    "def make(n):\n def r(*_):\n  nonlocal n\n  n += 1\n  return n\n return r\nrule = make(0)",
    "def rule(F, V, z, n=[]): n.append(1); return len(n)",
    "def rule(F, V, z): rule.n += 1; return rule.n\nrule.n = 0",
    "rule = functools.partial(lambda *_, n: n.append(1) or len(n), n=[])",
    "class R:\n n = 0\n def __call__(s, *_): s.n += 1; return s.n\nrule = R()",
]


@pytest.mark.parametrize("source", COUNTERS)
def test_asking_leaves_a_rule_as_it_was(source):
    rule = defined(source)
    assert "error" not in answers(rule, VECTORS)
    assert rule(None, None, None) == 1


def test_asking_leaves_the_global_generators_as_they_were():
    def first_draws(ask):
        random.seed(1)
        np.random.seed(1)
        ask(lambda *_: int(random.random() + np.random.random() > 2), VECTORS)
        return random.random(), np.random.random()

    assert first_draws(answers) == first_draws(lambda *_: None)


def test_a_changed_rule_is_refused_and_a_schedule_is_no_change(tmp_path):
    source = "n = [0]\ndef rule(F, V, z): n[0] += 1; return F[:, {}].argsort()[-(n[0] > 2000)]"
    rule = defined(source.format(0))
    assert len(run_study(tmp_path, algorithms=[rule], runs=2, workers=1, **SMALL)) == 2
    assert len(run_study(tmp_path, algorithms=[rule], runs=3, **SMALL)) == 3
    assert len(run_study(tmp_path, algorithms=[defined(source.format(0))], runs=4, **SMALL)) == 4
    before = [(tmp_path / name).read_bytes() for name in ("runs.csv", "study.json")]
    with pytest.raises(ValueError, match="another rule: this one removes other rows"):
        run_study(tmp_path, algorithms=[defined(source.format(1))], runs=5, **SMALL)
    assert [(tmp_path / name).read_bytes() for name in ("runs.csv", "study.json")] == before


def test_an_edit_for_large_populations_is_seen_also_by_a_narrower_call(tmp_path):
    source = "def rule(F, V, z): return F[:, {} * (len(F) > 200)].argmax()"
    wide = SMALL | {"objectives": [2, 5]}
    run_study(tmp_path, algorithms=[defined(source.format(0))], runs=1, **wide)
    with pytest.raises(ValueError, match="other rows at m = 5"):
        run_study(tmp_path, algorithms=[defined(source.format(1))], runs=2, **SMALL)


def test_a_rule_without_finished_runs_may_still_be_mended(tmp_path):
    with pytest.raises(ValueError, match="the rule returned -1"):
        run_study(tmp_path, algorithms=[defined("def rule(*_): return -1")], runs=1, **SMALL)
    for runs in (1, 2):
        run_study(tmp_path, algorithms=[defined(EDITIONS[0].format(0))], runs=runs, **SMALL)
    with pytest.raises(ValueError, match="another rule"):
        run_study(tmp_path, algorithms=[defined("def rule(*_): return -1")], runs=3, **SMALL)


@pytest.mark.parametrize("version", [2, 3])
def test_a_released_study_extends_in_its_own_format(tmp_path, version):
    """Releases 1.2 and 1.3 made these. Never remake them: users have their like."""
    shutil.copytree(HERE / f"format_{version}", tmp_path, dirs_exist_ok=True)
    before = (tmp_path / "runs.csv").read_bytes()
    same, edited = (defined(EDITIONS[0].format(j)) for j in (0, 1))
    if version == 3:
        with pytest.raises(ValueError, match="another rule: this one ends otherwise"):
            run_study(tmp_path, algorithms=[edited], runs=2, **SMALL)
    grown = run_study(tmp_path, algorithms=[same, "r2-moead"], runs=2, **SMALL)
    assert grown.attrs["format"] == version and grown["seed"].tolist() == [1, 2, 1, 2]
    assert (tmp_path / "runs.csv").read_bytes().startswith(before)
    with pytest.raises(ValueError, match="another rule: this one removes other rows"):
        run_study(tmp_path, algorithms=[edited], runs=3, **SMALL)


@pytest.mark.parametrize("way", ["it is random", "the user vouches for it"])
def test_a_released_study_whose_run_cannot_be_repeated(tmp_path, way, recwarn):
    shutil.copytree(HERE / "format_3", tmp_path, dirs_exist_ok=True)
    file = tmp_path / "study.json"
    if way != "it is random":
        file.write_text(json.dumps(json.loads(file.read_text()) | {"answers": {"rule": {}}}))
    rule = defined((UNSTEADY[1] if way == "it is random" else EDITIONS[0]).format(1))
    assert len(run_study(tmp_path, algorithms=[rule], runs=2, **SMALL)) == 3
    assert any("cannot be seen" in str(w.message) for w in recwarn) == (way == "it is random")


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


def test_a_scenes_seed_is_that_of_the_stored_answers():
    """Frozen with format 4, like the scenes."""
    expected = [random.Random(400 + number).randrange(1000) for number in range(400)]
    assert answers(lambda *_: random.randrange(1000), VECTORS) == ",".join(map(str, expected))


@pytest.mark.parametrize(("source", "calls"), [("0", 4 * 400), ("next(lots) % 7", 12 * 400)])
def test_what_asking_costs(source, calls):
    lots = (n for n in range(10**6))  # a generator cannot be copied
    given = answers(defined(f"def rule(*_): next(lots); return {source}", lots=lots), VECTORS)
    assert next(lots) == calls * (1 + source.count("next"))
    assert {len(scene.split()) for scene in given.split(",")} == {1 if source == "0" else 12}


def test_a_record_keeps_the_first_answers_and_the_latest():
    first, second, third = (",".join([digit] * SCENES) for digit in "012")
    assert updated([first, second], lambda *_: 2, VECTORS) == [first, third]
    assert updated([first, second], lambda *_: 0, VECTORS) == [first, second]


@pytest.mark.parametrize(("times", "is_alike"), [(3, True), (4, False)])
def test_answers_that_are_given_under_four_times_count_as_one(times, is_alike):
    one, other = (" ".join(rare * times + "0" * (12 - times)) for rare in "12")
    assert _alike(",".join([one] * 50), ",".join([other] * 50)) == is_alike


def test_a_librarys_function_keeps_its_own_names():
    source = "from fnmatch import fnmatch\ndef rule(*_): return fnmatch('abc', 'a*')"
    assert set(answers(defined(source), VECTORS).split(",")) == {"1"}
