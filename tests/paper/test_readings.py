"""The stored verdicts are those that the rules give on the shipped runs."""

import re

import pandas as pd
import pytest

from r2moead.book import pairs
from r2moead.paper import HOLDS, all_readings, shipped_table
from r2moead.paper.readings import CHOICES


@pytest.mark.parametrize("crosses", CHOICES["SBX crosses"])
def test_the_stored_verdicts_are_up_to_date(crosses):
    fresh = all_readings([crosses], afresh=True)
    pd.testing.assert_frame_equal(all_readings([crosses]), fresh, check_dtype=False, atol=1e-9)


def test_the_tally_is_up_to_date():
    holds = (all_readings()["verdict"] == HOLDS).sum()
    assert holds.to_dict() == dict(shipped_table("tally").to_numpy())


def test_chapter_9_spells_each_choice_as_a_reader_must_type_it():
    chapter = (pairs.SOURCE / "09_what_holds.py").read_text(encoding="utf-8")
    for setting, choices in CHOICES.items():
        if setting != "a place":
            row = re.search(rf"^# \| {setting} \|.*\| (.*) \| (.*) \|$", chapter, re.MULTILINE)
            typed = [row[1], *row[2].split(", ")]
            assert typed == [str(choice) for choice in choices if choice != "alone"]
