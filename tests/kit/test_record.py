"""The worksheets' seed, and kits of older formats."""

import hashlib
import json
import shutil

import pytest

from r2moead._ledger import files_in
from r2moead.kit.record import read_record
from r2moead.kit.worksheets import group_of

SHEET, KEY = "student/worksheets/lecture_2.pdf", "teacher/worksheet_answers/lecture_2.pdf"
CHAPTER, WHEEL = "student/01_a.ipynb", "student/r2moead-1.4.0-py3-none-any.whl"


def write(folder, names, text):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def build(out, count=None, seed=None):
    ledger, _ = read_record(out, count, seed, None)
    with ledger.building() as draft:
        write(draft, [SHEET, KEY, CHAPTER], str(ledger.options["seed"]))
        ledger.publish(draft, group_of)
    return ledger.options


def older_kit(out, options):
    write(out, [SHEET, KEY, CHAPTER, WHEEL], "old")
    files = {name: [hashlib.sha256(b"old").hexdigest()[:16]] for name in files_in(out)}
    if options:
        (out / ".kit.json").write_text(
            json.dumps({"format": 1, "options": options, "files": files})
        )


def test_the_first_build_draws_a_seed_and_later_ones_remember_it(tmp_path):
    first, other = build(tmp_path / "a", count=30), build(tmp_path / "b")
    assert first["seed"] != other["seed"] and first["seed"] > 2**32 and other["count"] == 5
    assert build(tmp_path / "a") == first
    assert build(tmp_path / "a", seed=1) == build(tmp_path / "a") == first | {"seed": 1}


@pytest.mark.filterwarnings("ignore:kept", "ignore:there is no record")
@pytest.mark.parametrize(
    "options",
    [{}, {"count": 5, "seed": 1}, {"count": 30, "seed": 7, "package": "https://a.example/b.whl"}],
)
def test_an_older_kit_keeps_its_sheets_and_keys_until_its_owner_deletes_them(tmp_path, options):
    older_kit(tmp_path, options)
    with pytest.warns(UserWarning, match="your students may hold them"):
        now = build(tmp_path)
    assert now == build(tmp_path) and now["seed"] != 1 and not (tmp_path / WHEEL).exists()
    assert options.get("seed") == 1 or options.items() <= now.items()
    assert [(tmp_path / name).read_text() for name in (SHEET, KEY)] == ["old", "old"]
    shutil.rmtree(tmp_path / "student/worksheets")
    build(tmp_path)
    assert {(tmp_path / name).read_text() for name in (SHEET, KEY, CHAPTER)} == {str(now["seed"])}


@pytest.mark.filterwarnings("error")
def test_an_older_kit_gets_other_sheets_if_they_are_asked_for(tmp_path):
    older_kit(tmp_path, {"count": 5, "seed": 1})
    build(tmp_path, seed=9)
    assert (tmp_path / SHEET).read_text() == (tmp_path / KEY).read_text() == "9"
