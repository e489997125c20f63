"""A study's files after a spreadsheet, an editor or a crash has been at them."""

import csv
import json
import re
import shutil
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from r2moead import __version__, load_results, run_study
from r2moead.study.rows import COLUMNS, COUNTS
from r2moead.study.scoring import execute
from r2moead.study.settings import QUICK_BUDGET, Run, shared_settings
from r2moead.study.store import SHIPPED, load_front, open_for_writing

SMALL = {"problems": ["dtlz2", "wfg1"], "objectives": [2], "algorithms": ["r2-moead"]}
SMALL |= {"quick": True, "progress": False, "workers": 1}
SCORES = [name for name in COLUMNS[2:] if name not in COUNTS]
FIRST = Run("r2-moead", "dtlz2", 2, 1)
FRONT = "fronts/r2-moead_dtlz2_2_1.csv"
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("made")
    three = run_study(folder / "three", runs=3, **SMALL)
    return folder / "two", run_study(folder / "two", runs=2, **SMALL), three


@pytest.fixture
def study(made, tmp_path):
    shutil.copytree(made[0], tmp_path, dirs_exist_ok=True)
    return tmp_path, tmp_path / "runs.csv", *made[1:]


@pytest.fixture
def unrecorded(study):
    """With runs.csv alone to go by, as in the older formats."""
    (study[0] / "scores.jsonl").unlink()
    return study


def edited(change):
    return lambda file: file.write_bytes(change(file.read_text()).encode())


def saved(change=lambda table: table, **how):
    def save(file):
        table = pd.read_csv(
            file, converters=dict.fromkeys(SCORES, lambda cell: float(cell or "nan"))
        )
        change(table).to_csv(file, **{"index": False} | how)

    return save


SPELLINGS = {
    "CR": edited(lambda text: text.replace("\n", "\r")),
    "CRLF and a byte order mark": saved(lineterminator="\r\n", encoding="utf-8-sig"),
    "quotes": saved(quoting=csv.QUOTE_ALL),
    "German": saved(sep=";", decimal=","),
    "decimal commas in quotes": saved(decimal=","),
    "Unicode text": saved(sep="\t", encoding="utf-16"),
    "an index": saved(index=True),
    "columns reversed": saved(lambda table: table.iloc[:, ::-1]),
    "capitals": saved(lambda table: table.rename(columns=str.title)),
    "seeds with a point": saved(lambda table: table.astype({"seed": float})),
    "a title": edited(lambda text: f"sep=,\nMy runs; all of them\n\n{text},,,\n\n"),
    "pasted twice": edited(lambda text: 2 * text),
    "header sorted last": edited(lambda text: "".join(text.splitlines(True)[::-1])),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_table_saved_again_gives_the_same_runs_and_extends(unrecorded, spelling):
    folder, file, two, three = unrecorded
    SPELLINGS[spelling](file)
    before = file.read_bytes()
    assert_frame_equal(run_study(folder, runs=2, **SMALL), two, check_exact=True)
    assert file.read_bytes() == before
    with pytest.warns(UserWarning, match="runs_earlier_1.csv"):
        assert_frame_equal(run_study(folder, runs=3, **SMALL), three, check_exact=True)
    assert (folder / "runs_earlier_1.csv").read_bytes() == before


def test_ones_own_columns_and_earlier_copies_stay(study):
    folder, file, _, three = study
    (folder / "runs_earlier_1.csv").write_text("mine")
    notes = ['a "good" one;\nsee, page 3', "", "é", ""]
    saved(lambda t: t.assign(Time=[1.5, 2, 3, 4], note=notes, eta_c=30), sep=";", decimal=",")(file)
    with pytest.warns(UserWarning, match="runs_earlier_2.csv"):
        grown = run_study(folder, runs=3, **SMALL)
    assert_frame_equal(grown.drop(columns=["Time", "note"]), three)
    assert grown["Time"].fillna(0).tolist() == [1.5, 3, 0, 2, 4, 0]
    assert grown["note"][:2].tolist() == [notes[0], "é"]
    assert (folder / "runs_earlier_1.csv").read_text() == "mine"


def cell(column, value):
    return saved(lambda table: table.assign(**{column: [value, *table[column][1:]]}))


DAMAGE = {
    "line 3 has '' for problem": edited(
        lambda text: text.replace("\nr2-moead,wfg1", "\noops\nr2", 1)
    ),
    "Expected 19 fields": edited(lambda text: text.replace(",dtlz2,", ",dtlz2,2,", 1)),
    "line 2 has '#DIV/0!' for hv": cell("hv", "#DIV/0!"),
    "line 2 has 'inf' for gd": cell("gd", np.inf),
    "line 2 has '' for igd": cell("igd", ""),
    "line 2 has '1.000' for n_eval": cell("n_eval", "1.000"),
    "line 2 has 'R2-moead' for algorithm": cell("algorithm", "R2-moead"),
    "line 2 has '' for problem": cell("problem", ""),
    "line 4 repeats": cell("seed", 2),
    "one column named hv": saved(lambda table: table.drop(columns="hv")),
    "one column named gd": saved(lambda table: table.assign(GD=1)),
    "no line names the columns": edited(lambda text: text.partition("\n")[2]),
    "EOF inside string": edited(lambda text: text.replace("wfg1", '"wfg1', 1)),
    "save it as CSV": lambda file: file.write_bytes(b"PK\3\4\0\0 a workbook"),
}


@pytest.mark.parametrize("cause", DAMAGE)
def test_damage_is_named_and_left_as_it_is(unrecorded, cause):
    folder, file, *_ = unrecorded
    DAMAGE[cause](file)
    before = file.read_bytes()
    with pytest.raises(ValueError, match=f"runs.csv: .*{re.escape(cause)}"):
        run_study(folder, runs=3, **SMALL)
    assert file.read_bytes() == before


@pytest.mark.parametrize("is_recorded", [True, False])
def test_a_table_that_is_cut_anywhere_gives_no_wrong_score(study, is_recorded):
    folder, file, two, _ = study
    if not is_recorded:
        (folder / "scores.jsonl").unlink()
    whole = b"".join(file.read_bytes().splitlines(True)[:-1])
    for lost, padding in [(1, 99), (12, 0), (19, 0), (40, 99)]:
        file.write_bytes(whole[:-lost] + bytes(padding))
        with warnings.catch_warnings(action="ignore"):
            found = load_results(folder)
            kept = 3 if lost == 1 or (is_recorded and lost < 20) else 2
            assert_frame_equal(found, two.merge(found[["problem", "seed"]]), check_exact=True)
            assert len(found) == kept
            assert_frame_equal(run_study(folder, runs=2, **SMALL), two, check_exact=True)
        if not is_recorded:
            (folder / "scores.jsonl").unlink(missing_ok=True)


def test_a_cut_number_is_not_made_permanent_by_another_command(unrecorded):
    folder, file, two, _ = unrecorded
    file.write_bytes(b"".join(file.read_bytes().splitlines(True)[:-1])[:-12])
    with pytest.warns(UserWarning, match="half-written|runs_earlier"):
        run_study(folder, runs=1, **SMALL | {"problems": "wfg2"})
    assert_frame_equal(run_study(folder, runs=2, **SMALL)[:4], two, check_exact=True)


def test_a_cut_record_costs_nothing(study):
    folder, file, _, three = study
    edited(lambda text: text[:-9])(folder / "scores.jsonl")
    run_study(folder, runs=3, **SMALL)
    saved(lambda table: table.assign(hv=table["hv"].mask(table["seed"] == 3, 0.0)))(file)
    assert_frame_equal(load_results(folder), three, check_exact=True)


def test_rounding_changes_no_score(study):
    folder, file, two, _ = study
    saved(lambda table: pd.concat([table.round(2), table.round(4)]), sep=";", decimal=",")(file)
    assert_frame_equal(load_results(folder), two, check_exact=True)


@pytest.mark.parametrize(
    "change",
    [
        lambda table: table.assign(gd=sorted(table["gd"], reverse=True)),  # one column is sorted
        lambda table: table.rename(columns={"gd": "igd", "igd": "gd"}),
        lambda table: table.assign(gd="1.234.567"),
    ],
)
def test_a_mangled_column_changes_no_score(study, change):
    folder, file, two, _ = study
    saved(change)(file)
    with pytest.warns(UserWarning, match="gd was changed in line 2.*delete scores.jsonl"):
        assert_frame_equal(load_results(folder), two, check_exact=True)


@pytest.mark.parametrize("digits", ["%.4f", "%.3g"])
def test_a_rounded_run_counts_once_and_gets_its_front_again(unrecorded, digits):
    folder, file, *_ = unrecorded
    exact = file.read_text().partition("\n")[2]
    saved(float_format=digits)(file)
    edited(lambda text: text + exact)(file)
    shutil.rmtree(folder / "fronts")
    with pytest.warns(UserWarning, match="remade"):
        assert len(run_study(folder, runs=2, **SMALL)) == 4
    assert len(list((folder / "fronts").iterdir())) == 4


def test_a_save_while_the_study_runs_loses_and_swaps_nothing(study):
    folder, file, _, three = study
    opened = pd.read_csv(file).round(3).iloc[:, ::-1].assign(note="seen")
    wanted = [Run("r2-moead", problem, 2, 3) for problem in SMALL["problems"]]
    with open_for_writing(folder, shared_settings(True), wanted) as (missing, store, _):
        store(execute(missing[0], QUICK_BUDGET))
        opened.to_csv(file, sep=";", decimal=",", index=False)
        with pytest.warns(UserWarning, match="runs_earlier_1.csv"):
            store(execute(missing[1], QUICK_BUDGET))
    found = load_results(folder)
    assert found.pop("note").tolist() == ["seen", "seen", ""] * 2
    assert_frame_equal(found, three, check_exact=True)


@pytest.mark.parametrize(
    ("how", "cells", "expected"),
    [
        ({}, ["1,202", "901", "", "12,000.5"], [1202, 901, 0, 12000.5]),
        ({"sep": ";", "decimal": ","}, ["1,202", "1.202", "", "2,5"], [1.202, 1202, 0, 2.5]),
    ],
)
def test_ones_own_numbers_go_by_the_files_decimal_mark(study, how, cells, expected):
    folder, file, *_ = study
    saved(lambda table: table.sort_values(["problem", "seed"]).assign(ms=cells), **how)(file)
    assert load_results(folder)["ms"].fillna(0).tolist() == expected
    with pytest.warns(UserWarning, match="runs_earlier"):
        grown = run_study(folder, runs=3, **SMALL)
    assert grown.query("seed < 3")["ms"].fillna(0).tolist() == expected


@pytest.mark.parametrize("version", [1, 2, 3, 4])
def test_a_released_study_that_its_owner_edited_opens_whole_and_extends(tmp_path, version):
    """Format 1 is that of the first shipped study."""
    source = SHIPPED if version == 1 else Path(__file__).with_name(f"format_{version}")
    shutil.copy(source / "study.json", tmp_path)
    file = tmp_path / "runs.csv"
    header, *lines = (source / "runs.csv").read_text().splitlines(True)
    file.write_text(header + next(line for line in lines if not line.startswith("rule")))
    [stored] = csv.DictReader(file.read_text().splitlines())
    saved(lambda table: table.assign(note="café"), sep=";", decimal=",", encoding="cp1252")(file)
    before = load_results(tmp_path)
    assert before.iloc[0][[*stored, "note"]].map(str).tolist() == [*stored.values(), "café"]
    cell = {"algorithms": stored["algorithm"], "problems": stored["problem"], "progress": False}
    with pytest.warns(UserWarning, match="runs_earlier|remade|ends otherwise"):
        grown = run_study(
            tmp_path, objectives=int(stored["n_obj"]), runs=2, quick=version > 1, **cell
        )
    assert_frame_equal(grown[:1], before, check_exact=True)
    assert grown["seed"].tolist() == [1, 2] and grown.notna().all(axis=None)
    assert json.loads((tmp_path / "study.json").read_text())["format"] == 5


def test_a_half_written_header_is_an_empty_study(study):
    folder, file, two, _ = study
    file.write_bytes(file.read_bytes()[:30])
    assert load_results(folder).empty
    assert_frame_equal(run_study(folder, runs=2, **SMALL), two, check_exact=True)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda file: file.unlink(),
        lambda file: file.write_bytes(b"\xff\0"),
        edited(lambda text: ""),
        edited(lambda text: text[:-3]),
        edited(lambda text: "".join(text.splitlines(True)[:-1])),
        edited(lambda text: re.sub(r"\n[^,]+", "\nnan", text, count=1)),
    ],
)
def test_a_front_is_named_and_remade(study, spoil):
    folder, file, *_ = study
    before = file.read_bytes(), (folder / FRONT).read_bytes()
    spoil(folder / FRONT)
    with pytest.raises(ValueError, match="r2-moead_dtlz2_2_1.csv is (damaged|not kept)"):
        load_front(FIRST, folder)
    with pytest.warns(UserWarning, match="remade: r2-moead_dtlz2_2_1.csv$"):
        run_study(folder, runs=2, **SMALL)
    assert (file.read_bytes(), (folder / FRONT).read_bytes()) == before


def test_a_row_outlives_a_remade_run_that_ends_otherwise(unrecorded):
    folder, file, *_ = unrecorded
    cell("delta_2", 7.0)(file)
    (folder / FRONT).unlink()
    with pytest.warns(UserWarning, match="remade"), pytest.warns(UserWarning, match="row stays"):
        assert run_study(folder, runs=2, **SMALL)["delta_2"][0] == 7
    assert not (folder / FRONT).exists()


def test_rows_have_the_exact_distance_where_there_is_one(study):
    folder, _, two, _ = study
    radii = np.linalg.norm(load_front(FIRST, folder), axis=1)
    assert two["exact_distance"][0] == pytest.approx((radii - 1).mean(), abs=1e-6)
    assert two["exact_distance"].isna().tolist() == [False, False, True, True]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "holds a runs.csv but no study.json"),
        ("{", "study.json is damaged"),
        ('{"format": 0}', "there is no such format"),
        ('{"format": 4, "settings": {}}', "damaged: KeyError..versions"),
    ],
)
def test_a_table_without_a_sound_description_is_not_touched(study, content, cause):
    folder, file, *_ = study
    before = file.read_bytes()
    (folder / "study.json").unlink()
    if content:
        (folder / "study.json").write_text(content)
    with pytest.raises(ValueError, match=cause):
        run_study(folder, runs=3, **SMALL)
    assert file.read_bytes() == before


def test_a_plain_table_is_only_added_to(study):
    folder, file, *_ = study
    before = file.read_bytes()
    grown = run_study(folder, runs=3, **SMALL)
    assert file.read_bytes().startswith(before) and len(file.read_text().splitlines()) == 7
    assert grown.attrs["versions"] == [__version__] and not list(folder.glob("runs_*"))


def test_a_disk_that_refuses_locks_is_named(study, monkeypatch):
    def refuse(*_, **__):
        raise OSError(524, "Unknown error 524")

    monkeypatch.setattr("filelock.BaseFileLock.acquire", refuse)
    with pytest.raises(ValueError, match="refuses to lock .*study.lock.*local disk"):
        run_study(study[0], runs=3, **SMALL)
