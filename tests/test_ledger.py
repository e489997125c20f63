"""An output folder never loses what someone else did, and never holds half of a pair."""

import errno
import itertools
from pathlib import Path

import pytest

from r2moead._ledger import Ledger, files_in
from r2moead.kit.worksheets import group_of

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
    with pytest.warns(UserWarning, match="kept c.txt.* no longer part"):
        build(tmp_path, "new", ["a.txt"])
    assert contents(tmp_path) == {"a.txt": "new", "c.txt": "mine"}
    assert "Removed b.txt" in capsys.readouterr().out


def everything(out):
    return {name: (out / name).read_bytes() for name in files_in(out) if name != ".kit.lock"}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("stop_at", range(8))
@pytest.mark.parametrize("crashes", [False, True])
def test_an_interrupted_build_leaves_no_mismatch_and_the_next_is_silent(
    tmp_path, monkeypatch, stop_at, crashes
):
    """After Ctrl+C all is as before. After a crash, nothing can be moved back."""
    build(tmp_path, "old")
    before, moves, move = everything(tmp_path), itertools.count(), Path.replace

    def breaking(*paths):
        number = next(moves)
        if number == stop_at or (crashes and number > stop_at):
            raise KeyboardInterrupt
        return move(*paths)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "replace", breaking)
        build(tmp_path, "new")
    assert crashes or everything(tmp_path) == before
    assert len(set(contents(tmp_path).values())) <= 1
    build(tmp_path, "newer")
    assert contents(tmp_path) == dict.fromkeys([SHEET, KEY, "a.txt"], "newer")


def hold_open(monkeypatch, file):
    """As Windows refuses to move or replace what Excel or Acrobat has open."""
    move = Path.replace

    def refusing(*paths):
        if file in paths:
            raise PermissionError(errno.EACCES, "used by another process")
        return move(*paths)

    monkeypatch.setattr(Path, "replace", refusing)
    monkeypatch.setattr("r2moead._ledger.RETRY_SECONDS", [0])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", [SHEET, KEY, "stale.txt", "unknown.txt", "more.txt", ".kit.json"])
def test_a_file_that_cannot_be_replaced_is_named_and_nothing_changes(tmp_path, monkeypatch, name):
    build(tmp_path, "old", [SHEET, KEY, "stale.txt"])
    (tmp_path / "unknown.txt").write_text("mine")
    before = everything(tmp_path)
    hold_open(monkeypatch, tmp_path / name)
    with pytest.raises(ValueError, match="cannot be replaced .used by another") as raised:
        build(tmp_path, "new", [SHEET, KEY, "unknown.txt", "more.txt"])
    assert str(raised.value).startswith(str(tmp_path / name)) and everything(tmp_path) == before


def test_an_open_file_that_would_not_change_is_no_obstacle(tmp_path, monkeypatch):
    build(tmp_path, "same", ["a.txt"])
    hold_open(monkeypatch, tmp_path / "a.txt")
    build(tmp_path, "same", ["a.txt", "b.txt"])
    assert contents(tmp_path) == {"a.txt": "same", "b.txt": "same"}


def test_a_folder_in_the_place_of_a_file_is_left_alone(tmp_path):
    build(tmp_path, "old", [SHEET])
    (tmp_path / "a.txt").mkdir()
    (tmp_path / "a.txt/mine").write_text("mine")
    with pytest.raises(ValueError, match="a.txt cannot be replaced"):
        build(tmp_path, "new")
    assert contents(tmp_path) == {SHEET: "old", "a.txt/mine": "mine"}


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


@pytest.mark.filterwarnings("ignore:there is no record")
def test_what_was_set_aside_is_never_replaced(tmp_path):
    for text in ("first", "second"):
        (tmp_path / ".kit.json").unlink(missing_ok=True)
        (tmp_path / "a.txt").write_text(text)
        build(tmp_path, "new", ["a.txt"])
    aside = {"earlier/a.txt": "first", "earlier_2/a.txt": "second"}
    assert contents(tmp_path) == {"a.txt": "new"} | aside
