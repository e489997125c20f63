"""The answers that lecture 4 gives to its questions, worked out by the package."""

import re

import numpy as np

import r2moead
from r2moead.book import pairs

LECTURE = (pairs.SOURCE / "lectures" / "4.md").read_text(encoding="utf-8")


def slide(title):
    return re.search(rf"^## {title}.*?^::: notes", LECTURE, re.DOTALL | re.MULTILINE)[0]


def in_bold(text):
    return [float(number) for number in re.findall(r"\*\*([\d.]+)\*\*", text)]


def test_the_point_off_the_front_scores_better():
    points = np.array(re.findall(r"\((\d), (\d)\)", slide("Question: which set")), dtype=float)
    front, sets = points[:3], points[3:]
    scores = [round(r2moead.delta_p([point], front), 2) for point in sets]
    assert in_bold(slide("Answer: the one off")) == scores and scores[1] < scores[0]


def test_the_better_mean_rank_loses_head_to_head():
    rows = re.findall(r"\| (?:Steady|Bold) \|(.*)\|", slide("Question: which is better"))
    steady, bold = (np.array(row.split("|"), dtype=int) for row in rows)
    assert in_bold(slide("Answer: each")) == [steady.mean(), bold.mean(), (bold < steady).sum()]
