"""An output folder never loses what someone else did, and never holds half of a pair."""

import errno
import itertools
from pathlib import Path

import pytest

from r2moead._ledger import Ledger, files_in
from r2moead.kit.worksheets import choose_sheets, group_of

SHEET, KEY = "student/worksheets/lecture_1.pdf", "teacher/worksheet_answers/lecture_1.pdf"


def build(out, text, names=(SHEET, KEY, "a.txt"), whole=True):
    ledger = Ledger(out, "kit")
    with ledger.building() as draft:
        for name in names:
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_text(text)
        ledger.publish(draft, group_of, whole)


def contents(out):
    return {name: (out / name).read_text() for name in files_in(out) if name[0] != "."}


def test_a_changed_file_is_kept_with_its_partner_until_it_is_deleted(tmp_path):
    build(tmp_path, "old")
    (tmp_path / SHEET).write_text("mine")
    for _ in range(2):
        with pytest.warns(UserWarning, match=f"kept {SHEET}"):
            build(tmp_path, "new")
        offered = {f"new/{SHEET}": "new", f"new/{KEY}": "new"}
        assert contents(tmp_path) == {SHEET: "mine", KEY: "old", "a.txt": "new"} | offered
    (tmp_path / SHEET).unlink()
    build(tmp_path, "newer")
    assert contents(tmp_path) == dict.fromkeys([SHEET, KEY, "a.txt"], "newer")


def test_what_was_offered_and_then_changed_is_not_lost_either(tmp_path):
    build(tmp_path, "old", ["a.txt"])
    (tmp_path / "a.txt").write_text("mine")
    with pytest.warns(UserWarning):
        build(tmp_path, "new", ["a.txt"])
        (tmp_path / "new/a.txt").write_text("merged")
        build(tmp_path, "newer", ["a.txt"])
    assert {"mine", "merged"} <= set(contents(tmp_path).values())


def test_a_stale_file_goes_with_a_word_unless_it_was_changed(tmp_path, capsys):
    build(tmp_path, "old", ["a.txt", "b.txt", "c.txt"])
    (tmp_path / "c.txt").write_text("mine")
    with pytest.warns(UserWarning, match="c.txt: no longer part"):
        build(tmp_path, "new", ["a.txt"])
    assert contents(tmp_path) == {"a.txt": "new", "c.txt": "mine"}
    assert "Removed b.txt" in capsys.readouterr().out


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("stop_at", range(8))
def test_an_interrupted_build_leaves_no_mismatch_and_the_next_is_silent(
    tmp_path, monkeypatch, stop_at
):
    build(tmp_path, "old")
    moves = itertools.count()

    def breaking(method):
        def wrapped(*arguments, **options):
            if next(moves) == stop_at:
                raise KeyboardInterrupt
            return method(*arguments, **options)

        return wrapped

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "replace", breaking(Path.replace))
        patch.setattr(Path, "unlink", breaking(Path.unlink))
        build(tmp_path, "new")
    assert len(set(contents(tmp_path).values())) <= 1
    build(tmp_path, "newer")
    assert contents(tmp_path) == dict.fromkeys([SHEET, KEY, "a.txt"], "newer")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{", "damaged"),
        ('{"format": 2}', "upgrade"),
        ('{"format": 1, "options": {}, "files": {"../a": []}}', "outside"),
    ],
)
def test_a_bad_ledger_is_refused(tmp_path, text, message):
    (tmp_path / ".kit.json").write_text(text)
    with pytest.raises(ValueError, match=message):
        Ledger(tmp_path, "kit")


def test_the_sheets_are_remembered_also_from_a_kit_without_a_ledger(tmp_path):
    assert choose_sheets(tmp_path, {}, None, None) == {"count": 5, "seed": 1}
    assert choose_sheets(tmp_path, {"count": 30, "seed": 2}, None, 7) == {"count": 30, "seed": 7}
    (tmp_path / "teacher").mkdir()
    page = "<title>Lecture 2: worksheet answers, seed 9</title>" + 3 * '<div class="sheet">'
    (tmp_path / "teacher/worksheet_answers.html").write_text(page)
    assert choose_sheets(tmp_path, {}, None, None) == {"count": 3, "seed": 9}


def test_a_kept_group_keeps_what_the_new_build_lacks_until_it_is_remade(tmp_path):
    build(tmp_path, "old")
    (tmp_path / SHEET).write_text("mine")
    with pytest.warns(UserWarning, match=f"kept {SHEET}"):
        build(tmp_path, "new", [SHEET])
    assert contents(tmp_path) == {SHEET: "mine", KEY: "old", f"new/{SHEET}": "new"}
    (tmp_path / SHEET).unlink()
    build(tmp_path, "newer", [SHEET])
    assert contents(tmp_path) == {SHEET: "newer"}


@pytest.mark.parametrize("number", [errno.ENOLCK, 524])
def test_a_disk_that_refuses_locks_is_named(tmp_path, monkeypatch, number):
    def refuse(*_):
        raise OSError(number, "refused")

    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", refuse)
    with pytest.raises(ValueError, match=r"refuses to lock .*kit\.lock.* local disk"):
        build(tmp_path, "old")


def test_a_second_build_is_refused_until_the_first_has_ended(tmp_path):
    with Ledger(tmp_path, "kit").building(), pytest.raises(ValueError, match="another process"):
        build(tmp_path, "second")
    build(tmp_path, "third", ["a.txt"])
    assert contents(tmp_path) == {"a.txt": "third"}


def test_a_partial_build_removes_nothing(tmp_path):
    build(tmp_path, "old")
    build(tmp_path, "new", ["a.txt"], whole=False)
    assert contents(tmp_path) == {SHEET: "old", KEY: "old", "a.txt": "new"}
