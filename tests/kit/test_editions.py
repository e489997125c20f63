"""A lecturer's own course, and chapters that are hard to typeset."""

import io
import re
import shutil
import warnings
from functools import partial

import nbformat
import pypdfium2
import pytest
from nbformat.v4 import new_markdown_cell as prose
from nbformat.v4 import new_notebook
from PIL import Image
from pptx import Presentation

from r2moead._ledger import files_in
from r2moead.book import pairs
from r2moead.kit import handouts
from r2moead.kit.course import Course
from r2moead.kit.edition import read_edition
from r2moead.kit.lectures import read_lecture, with_own_pictures

# Nothing is fetched, and no wheel need be packed.
write_handouts = partial(handouts.write_handouts, package="https://example.org/r2moead.whl")
TITLE, AUTHOR = 'Choice & "chance" <1> #2', "The Department of Examples"


def png():
    Image.new("RGB", (600, 500), "red").save(content := io.BytesIO(), "png")
    return content.getvalue()


def text_of(pdf):
    return " ".join(
        " ".join(p.get_textpage().get_text_bounded() for p in pypdfium2.PdfDocument(pdf)).split()
    )


def test_one_lecture_on_us_letter_under_the_lecturers_name(tmp_path):
    pairs.lay_out(folder := tmp_path / "mine/notebooks")
    for needless in {*folder.glob("1[56]_*"), *folder.glob("*.py")}:  # which saves time
        needless.unlink()
    settings = f"title = '{TITLE}'\nauthor = '{AUTHOR}'\npaper = 'US Letter'\nlectures = [2]\n"
    (tmp_path / "mine/course.toml").write_text(settings)
    (folder / "lectures/my plot.png").write_bytes(png())
    with open(folder / "lectures/2.md", "a", encoding="utf-8") as lecture:
        lecture.write("\n## Mine\n\nLook.\n\n![A red square](my%20plot.png)\n")
    table = prose(
        "Two rules:\n\n| a | b |\n|---|---|\n| 1 | 2 |\n\n$$x^2$$", metadata={"tags": ["slide"]}
    )
    nbformat.write(new_notebook(cells=[prose("# Own"), table]), folder / "16_own.ipynb")
    with pytest.warns(UserWarning, match="04_selection_cases refers to .*05_the_algo") as warned:
        write_handouts(out := tmp_path / "kit", tmp_path / "mine", n_worksheets=1, seed=1)
    assert all("leaves out" in str(w.message) for w in warned if w.category is UserWarning)
    for page in [*out.glob("*/*.html"), *out.glob("*/*.ipynb")]:
        for target in re.findall(r'[("](\d\d_\w+\.(?:ipynb|html))', page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page, target)
    assert "leaves out the next chapter" in text_of(out / "student/04_selection_cases.pdf")

    names = files_in(out)
    assert not [name for name in names if re.search(r"(lecture|homework)_[1345]", name)]
    chapters = [file.name[:2] for file in sorted(out.glob("student/*.ipynb"))]
    assert chapters == ["03", "04", "14", "16"]
    for name in (name for name in names if name.endswith(".pdf") and "slides/lec" not in name):
        assert pypdfium2.PdfDocument(out / name)[0].get_size() == (612, 792), name
    for name in [
        "student/book.pdf",
        "student/handouts/lecture_2.pdf",
        "teacher/slides/lecture_2.pdf",
    ]:
        assert TITLE in text_of(out / name) and AUTHOR in text_of(out / name), name
    plan = text_of(out / "teacher/slides/plan.pdf")
    assert re.findall(r"Lecture (\d)", plan) == ["2"] and "75 minutes in all" in plan
    assert "&lt;1&gt;" in (out / "student/index.html").read_text(encoding="utf-8")
    *_, tagged, own = Presentation(out / "teacher/slides/lecture_2.pptx").slides
    assert own.element.xpath(".//p:pic//@descr") == ["A red square"]
    assert any(shape.has_table for shape in tagged.shapes)
    last = pypdfium2.PdfDocument(out / "teacher/slides/lecture_2.pdf")
    assert last[len(last) - 1].render().to_pil().getpixel((600, 230)) == (255, 0, 0)


@pytest.fixture
def short(tmp_path):
    """An edition that is quick to build: one chapter, and two lectures of one slide."""
    (folder := tmp_path / "short/lectures").mkdir(parents=True)
    nbformat.write(new_notebook(cells=[prose("# Mine")]), folder.parent / "15_mine.ipynb")
    for number in (6, 7):
        text = f"---\ntitle: T\nchapters: [{number + 9}]\n---\n## Aims\n\nA draft.\n"
        (folder / f"{number}.md").write_text(text)
    (folder.parent / "course.toml").write_text("lectures = [6, 7]")
    return folder.parent


def test_building_one_lecture_changes_its_slides_and_nothing_else(short, tmp_path):
    write_handouts(out := tmp_path / "kit", short)
    before = {name: (out / name).read_bytes() for name in files_in(out) if name[0] != "."}
    for file in short.glob("lectures/*.md"):
        file.write_text(file.read_text().replace("draft", "novelty"))
    write_handouts(out, short, lecture=7)
    changed = {name for name in before if (out / name).read_bytes() != before[name]}
    slides = ["lecture_7.pdf", "lecture_7.pptx", "plan.pdf"]
    assert changed == {f"teacher/slides/{name}" for name in slides}
    assert "novelty" in text_of(out / "teacher/slides/lecture_7.pdf")
    (short / "handouts").mkdir()
    (short / "handouts/6.md").write_text("A first handout, to which the site must link")
    with warnings.catch_warnings(action="error", category=UserWarning):
        write_handouts(out, short, lecture=6)  # it still knows every file as its own
    assert "handouts/lecture_6.pdf" in (out / "student/index.html").read_text("utf-8")
    for options, message in [({"lecture": 1}, "no lecture 1"), ({"lecture": 7, "seed": 2}, "seed")]:
        with pytest.raises(ValueError, match=message):
            write_handouts(out, short, **options)


def test_a_secret_with_a_link_to_a_dropped_chapter_stays_secret(short, tmp_path):
    text = "SECRET, as in [5](05_the_algorithm.ipynb)"
    nbformat.write(new_notebook(cells=[prose("# Mine"), prose(text)]), short / "15_mine.ipynb")
    script = f'# %% [markdown]\n# # Mine\n\n# %% [markdown] tags=["solution"]\n# {text}\n'
    (short / "15_mine.py").write_text(script)
    (short / "course.toml").write_text("lectures = []")
    with pytest.warns(UserWarning):
        write_handouts(tmp_path / "kit", short)
    assert "SECRET" not in (tmp_path / "kit/student/15_mine.ipynb").read_text("utf-8")


def test_an_own_chapter_can_share_its_number_with_an_appendix(short):
    shutil.copy(pairs.SOURCE / "15_checking_the_rivals.ipynb", short)
    course = Course(read_edition(short))
    assert course.chapter_names == ["15_checking_the_rivals", "15_mine"]
    assert course.reading == {6: ["15_mine"], 7: []}


@pytest.fixture
def folder(tmp_path):
    shutil.copy(pairs.SOURCE / "14_glossary.ipynb", tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("course.toml", "autor = 'a'", "`autor` is not understood.*`author`"),
        ("course.toml", "[course]\ntitle = 'a'", "`course` is not understood"),
        ("lectures/1.md", "", "ours stands in for 2.md"),
        ("lectures/6.md", "", "6.md is left out"),
        ("mine.ipynb", "", "mine.ipynb is left out"),
        ("16_mine.py", "", "16_mine.py is left out"),
    ],
)
def test_what_is_passed_over_is_named(folder, name, text, message):
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_text(text)
    with pytest.warns(UserWarning, match=message):
        read_edition(folder)


@pytest.mark.parametrize(
    "text", ["title = a", "title = 1", "paper = 'a5'", "lectures = 2", "lectures = [7]"]
)
def test_a_bad_setting_names_its_file(folder, text):
    (folder / "course.toml").write_text(text)
    with pytest.raises(ValueError, match="course.toml"):
        read_edition(folder)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_editors_save_them(folder, encoding):
    (folder / "course.toml").write_text('title = "Séance"\n', encoding, newline="\r\n")
    assert read_edition(folder).title == "Séance"
    (file := folder / "1.md").write_text(
        "--- \ntitle: É\nchapters: [1]\nauthor: a\n---\n", encoding
    )
    with pytest.warns(UserWarning, match="`author` is not understood"):
        assert read_lecture(file).title == "É"
    with pytest.raises(ValueError, match="shows absent.png"):
        with_own_pictures("![a](absent.png)", file, {})
