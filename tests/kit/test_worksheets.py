"""Each kind of key, against a calculation that starts from what its sheet tells the student."""

import math
import re
from collections import Counter
from itertools import combinations, product

import numpy as np
import plain
import pytest
from pypdf import PdfReader

from r2moead.book import pairs
from r2moead.kit import sheets
from r2moead.kit.edition import Edition
from r2moead.kit.puzzles import make_puzzles
from r2moead.kit.worksheets import Template, read_templates, sheets_for, write_worksheets

OURS = Edition(pairs.SOURCE)
U = [(0.28, 0.96), (0.6, 0.8), (0.8, 0.6), (0.96, 0.28)]


@pytest.fixture
def undrawn(monkeypatch):
    monkeypatch.setattr(sheets, "_picture", lambda *_: b"")
    return lambda lecture, count=40: list(sheets_for(OURS, lecture, count, seed=7))


def numbers(text):
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


def points(sheet):
    return {name: numbers(f) for name, f in re.findall(r"(\w) at (\(.*?\))", sheet["points"])}


def near(printed, value):
    return abs(float(printed) - value) < 0.00501


def test_r2_by_hand(undrawn):
    def utility(f, u):
        return max(f[0] / u[0], f[1] / u[1])

    for sheet in undrawn(1):
        P = points(sheet)
        winners = {min(P, key=lambda name: utility(P[name], u)) for u in U}
        whole, without = (
            sum(min(utility(P[name], u) for name in P if name != gone) for u in U) / 4
            for gone in ("", sheet["asked"])
        )
        dominated = [a for a in P if any(P[b][0] < P[a][0] and P[b][1] < P[a][1] for b in P)]
        assert dominated == [sheet["dominated"]] and sheet["L"] == ", ".join(
            sorted(P.keys() - winners)
        )
        assert near(sheet["r2"], whole) and near(sheet["contribution"], without - whole)


def test_the_five_cases(undrawn):
    for sheet in undrawn(2, count=10):
        P = points(sheet)
        z = np.array(numbers(sheet["old_z"]))
        case, removed = plain.algorithm_2(np.array([*P.values()]), np.array(U), z)
        assert f"Case {case}:" in sheet["verdict"] and sheet["removed"] == [*P][removed]


def test_a_child_and_the_rivals(undrawn):
    def pbi(f, u):
        return u[0] * f[0] + u[1] * f[1] + 5 * abs(u[1] * f[0] - u[0] * f[1])

    made = undrawn(3)
    for sheet in made:
        P, given = points(sheet), [numbers(sheet[k]) for k in ("first", "second", "spread")]
        f = [
            10 * min(max((a + b) / 2 + s * (a - b) / 2, 0), 1)
            for a, b, s in zip(*given, strict=True)
        ]
        slots = ["q" if pbi(f, u) < pbi(P[name], u) else name for name, u in zip(P, U, strict=True)]
        home = int(np.argmax(np.dot(U, f)))
        assert numbers(sheet["f"]) == pytest.approx(f) and sheet["moead"] == ", ".join(
            sorted(slots)
        )
        assert sheet["subspace"] == home + 1
        assert sheet["removed"] == ("abcd"[home] if slots[home] == "q" else "q")
        assert numbers(sheet["copies"]) == [slots.count("q")] and slots.count("q") > 1
    assert len({sheet["points"] for sheet in made}) == len(made)


def test_a_score_and_a_test(undrawn):
    def root_mean(A, B):
        return math.sqrt(sum(min(math.dist(a, b) for b in B) ** 2 for a in A) / 3)

    def fewer_lost(first, everyone):
        lost = sum(a > b for a in first for b in set(everyone) - set(first))
        return min(lost, 16 - lost)

    made, front = undrawn(4), [(0, 6), (3, 3), (6, 0)]
    for sheet in made:
        F, A, B = points(sheet).values(), numbers(sheet["A"]), numbers(sheet["B"])
        assert near(sheet["delta_p"], max(root_mean(F, front), root_mean(front, F)))
        fewer = fewer_lost(A, A + B)
        p = sum(fewer_lost(dealt, A + B) <= fewer for dealt in combinations(A + B, 4)) / 70
        from_the_table = min(1, 2 * numbers(sheet["ways"].splitlines()[-1])[fewer] / 70)
        assert (sheet["fewer"], sheet["p"], sheet["p"]) == (
            fewer,
            f"{p:.3f}",
            f"{from_the_table:.3f}",
        )
    assert {sheet["is"] for sheet in made} == {"is", "is not"}
    assert 1 not in {sheet["fewer"] for sheet in made}  # the lecture's own example


def test_worth_and_hypervolume(undrawn):
    def squares(P, gone=""):
        kept = [P[name] for name in P if name != gone]
        return sum(
            any(f[0] <= x and f[1] <= y for f in kept) for x, y in product(range(10), repeat=2)
        )

    for sheet in undrawn(5):
        P = points(sheet)
        worth = {a: min(max(np.divide(P[b], P[a])) for b in P if b != a) - 1 for a in P}
        pair = min(combinations(P, 2), key=lambda two: math.dist(*map(P.get, two)))
        assert (sheet["pair"], sheet["area"]) == (" and ".join(pair), str(squares(P)))
        assert sheet["by_worth"] == min(pair, key=worth.get)
        assert sheet["by_area"] == max(pair, key=lambda name: squares(P, name))
        rows = sheet["worths"].splitlines()[2:]
        assert all(near(numbers(row)[2], worth[name]) for name, row in zip(P, rows, strict=True))


@pytest.mark.filterwarnings("error::UserWarning")
def test_each_student_has_one_page_of_their_own_with_no_answer_on_it(tmp_path, monkeypatch):
    monkeypatch.setattr("r2moead.kit.worksheets.AT_ONCE", 2)
    edition = Edition(pairs.SOURCE)
    write_worksheets(tmp_path, edition, read_templates(edition), 3, seed=3)
    files = [*tmp_path.rglob("*.*")]
    assert len(files) == 10
    for file in files:
        pages = [page.extract_text() for page in PdfReader(file).pages]
        assert len(pages) == 3 and all(
            ("Name: …" in page) == ("student" in file.parts) for page in pages
        )
        assert [re.search(r"(?:sheet|key) (\d)", page)[1] for page in pages] == ["1", "2", "3"]
        assert len({re.sub(r"(sheet|key) \d", "", page) for page in pages}) == 3
        assert all(edition.title in page for page in pages)
        assert all(("Do one sheet only" in page) == ("student" in file.parts) for page in pages)
        assert "seed" not in pages[0] + PdfReader(file).metadata.title  # a key may be handed out
    for lecture in range(1, 6):
        question = (
            (pairs.SOURCE / f"worksheets/{lecture}.md").read_text("utf-8").partition("\n---\n")[0]
        )
        given = "number points picture vectors asked old_z first second spread A B ways"
        assert set(re.findall(r"\{\{(?!blank_)(\w+)", question)) <= set(given.split())


def test_a_sheet_that_overflows_its_page_is_named(tmp_path):
    long = {1: Template(tmp_path / "1.md", "A line.\n\n" * 60, "The key")}
    with pytest.warns(UserWarning, match="1.md, a sheet runs on to a second page"):
        write_worksheets(tmp_path, OURS, long, 1, seed=1)


def test_puzzles_cover_the_cases_and_survive_small_errors():
    puzzles = make_puzzles(10, seed=1)
    assert Counter(toy.decide().case for toy in puzzles) == dict.fromkeys(range(1, 6), 2)
    steps = [(toy.F, toy.V, z) for toy in puzzles for z in (toy.ideal, toy.decide().ideal)]
    assert sum(plain.algorithm_2(*step)[1] == 4 for step in steps) <= 4  # the child's fair share
    for toy in puzzles:
        assert (toy.F % 1 == 0).all()
        for error in ([0.002, 0], [0, 0.002]):
            assert toy._replace(V=toy.V + error).decide().removed == toy.decide().removed


@pytest.mark.parametrize("count", [1, 3, 7])
def test_puzzles_differ_visibly_and_r2_matters_in_a_third(count):
    puzzles = make_puzzles(count, seed=count)
    stayed = [plain.algorithm_2(toy.F, toy.V, toy.decide().ideal)[1] for toy in puzzles]
    assert 3 * sum(t.decide().removed != s for t, s in zip(puzzles, stayed, strict=True)) >= count
    for a, b in combinations(puzzles, 2):
        assert np.linalg.norm(a.F - b.F, axis=1).mean() > 1.5


@pytest.mark.parametrize("rule", ["---", "--- ", "  ----\t", "* * *", "___", "—", ""])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_sheet_is_parted_from_its_key_or_refused(tmp_path, rule, newline):
    (tmp_path / "worksheets").mkdir()
    (tmp_path / "worksheets/1.md").write_text(f"Ask\n\n{rule}\n\nKEY", "utf-8", newline=newline)
    edition = Edition(tmp_path, lectures=(1,))
    if rule.strip("—"):
        [(_, sheet, key)] = read_templates(edition).values()
        assert sheet.strip() == "Ask" and "KEY" in key
    else:
        with pytest.raises(ValueError, match="1.md needs a line of three hyphens"):
            read_templates(edition)
