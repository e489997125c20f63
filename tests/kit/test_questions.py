"""The lectures' questions to the room: each answer is worked out from its question's numbers."""

import re

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.lines import Line2D
from matplotlib.text import Text

import r2moead
from r2moead.book import pairs
from r2moead.kit.edition import Edition
from r2moead.kit.exhibits import steps
from r2moead.kit.scenes import read_scenes
from r2moead.paper import TOYS, pbi, tchebycheff

ORIGIN = np.zeros(2)


def text_of(name):
    return (pairs.SOURCE / f"{name}.md").read_text("utf-8")


def asked(lecture, title):
    """A question's slide and the next, without their notes."""
    slides = re.sub(r"(?s)::: notes.*?:::", "", text_of(f"lectures/{lecture}")).split("\n## ")
    [i] = [i for i, slide in enumerate(slides) if slide.startswith(f"Question: {title}")]
    return slides[i], slides[i + 1]


def numbers(text):
    return [float(number) for number in re.findall(r"-?\d+\.?\d*", text.replace("−", "-"))]


def points(text):
    return np.array([numbers(pair) for pair in re.findall(r"\([\d.]+, [\d.]+\)", text)])


def rows(text):
    return np.array([numbers(line) for line in text.splitlines() if line.startswith("|")][2:])


def bold(text):
    return numbers(" ".join(re.findall(r"\*\*(.*?)\*\*", text)))


def test_the_pairs_in_which_one_dominates():
    _, answer = asked(1, "ten objectives")
    F = np.random.default_rng(1).random((200, 100, 10))
    counts = [(each[:, None] < each).all(axis=2).sum() for each in F]
    assert bold(answer) == pytest.approx([np.mean(counts)], abs=1)


def test_r2_of_a_new_set():
    question, answer = asked(1, "a new set")
    U, Y = np.split(points(question), [2])
    assert rows(question)[:, 2:] == pytest.approx(tchebycheff(Y, U, ORIGIN))
    idle, one, other = r2moead.r2_contributions(Y, U, ORIGIN)
    assert bold(answer) == pytest.approx([r2moead.r2(Y, U, ORIGIN), one, idle])
    assert one == pytest.approx(other)


def test_the_penalty_at_which_the_dominated_one_wins():
    question, answer = asked(2, "when does")
    a, b, u = points(question)
    [of_a], [of_b] = pbi([a, b], [u], ORIGIN, theta=numbers(answer)[0])
    assert (a < b).all() and of_a == pytest.approx(of_b)


@pytest.mark.parametrize("title", ["who goes?", "who goes now", "several win", "and here"])
def test_who_goes(title):
    question, answer = asked(2, title)
    toy = TOYS[re.search(r"scene-([\w-]+)", question)[1]]
    step = r2moead.select(toy.F, toy.V, toy.ideal)
    assert answer.startswith(f"Answer: Case {step.case}, and {toy.names[step.removed]} goes")
    in_l = re.findall(r"\b\w\b", re.search(r"holds (.*?)\.", answer)[1])
    assert in_l == [toy.names[i] for i in step.lowest]


def test_the_handouts_worked_step():
    text = text_of("handouts/2").split("For a = ")[1].split("\n")[0]
    toy = TOYS["1b"]
    a, u, b = points(text.replace("max(", ""))
    assert (toy.F[:2] == [a, b]).all() and u == pytest.approx([1, 9] / np.sqrt(82), abs=5e-5)
    wanted = [*pbi([a], [u], ORIGIN)[0], *tchebycheff([a, b], [u], ORIGIN)[:, 0]]
    assert bold(text) == pytest.approx(wanted, abs=0.005)


def test_no_handout_decides_the_scenes_that_chapter_4_asks_about():
    for number in range(1, 6):
        assert not re.search(r"(decided|answer)-[34][ab]", text_of(f"handouts/{number}"))
    figure, alt = steps.exhibits(read_scenes(Edition(pairs.SOURCE)))["figures-3-and-4"]()
    plt.close(figure)
    words = [alt, *(text.get_text() for text in figure.findobj(Text))]
    assert "Figure 4(b)" in words and not re.search("Case|goes|company", " ".join(words))
    circles = [line for line in figure.findobj(Line2D) if line.get_marker() in ("o", "D")]
    assert len(circles) == 24 and len({line.get_mfc() for line in circles}) == 1  # none is black


def test_the_records():
    question, answer = asked(3, "how often")
    ideals = np.minimum.accumulate(points(question))
    moves_it = np.diff(ideals, axis=0).any(axis=1)
    assert "The second and the fourth" in answer and list(moves_it) == [0, 1, 0, 1, 0]
    assert (points(answer) == ideals[-1]).all()


def test_the_slots():
    question, answer = asked(3, "which slots")
    child, *U = points(question)
    [values] = pbi([child], U, ORIGIN)
    holders, d1, d2 = rows(question)[:, 2:].T
    assert d1 == pytest.approx(U @ child) and d1 + 5 * d2 == pytest.approx(values)
    assert rows(answer)[:, 3] == pytest.approx(values)
    assert "the second and the third" in answer and list(values < holders) == [0, 1, 1]


def test_the_distances_that_dbea_compares():
    slide = text_of("lectures/3").split("## DBEA")[1].split("::: notes")[0]
    a, _, c, _, e, q = TOYS["rivals"].F
    scaled = 10 * np.array([q, c]) / [e[0], a[1]]
    off_the_diagonal = abs(scaled[:, 0] - scaled[:, 1]) / np.sqrt(2)
    assert bold(slide) == pytest.approx(off_the_diagonal, abs=0.05)


def test_the_effect_of_a_part():
    question, answer = asked(5, "does the part help")
    with_it, without = rows(question)
    effect = np.median(without) / np.median(with_it)
    assert bold(answer) == pytest.approx([effect, with_it.mean(), without.mean()])
