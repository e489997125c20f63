"""A lecturer's own course, and chapters that are hard to typeset."""

import base64
import io
import re
import shutil
import warnings

import nbformat
import pandas as pd
import pypdfium2
import pytest
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as prose
from nbformat.v4 import new_notebook, new_output
from PIL import Image
from pptx import Presentation

from r2moead._ledger import files_in
from r2moead.book import pairs
from r2moead.kit.chapters import as_chapter
from r2moead.kit.course import Course
from r2moead.kit.edition import read_edition
from r2moead.kit.equations import NAMESPACES, make_equations
from r2moead.kit.handouts import write_handouts
from r2moead.kit.lectures import Slide, read_lecture, slides_as_pdf, with_own_pictures
from r2moead.kit.typeset import Document, as_html, as_pdf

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
    settings = f"title = '{TITLE}'\nauthor = '{AUTHOR}'\npaper = 'US Letter'\nlectures = [2]\n"
    (tmp_path / "mine/course.toml").write_text(settings)
    (folder / "lectures/my plot.png").write_bytes(png())
    with open(folder / "lectures/2.md", "a", encoding="utf-8") as lecture:
        lecture.write("\n## Mine\n\nLook.\n\n![A red square](my%20plot.png)\n")
    table = prose(
        "Two rules:\n\n| a | b |\n|---|---|\n| 1 | 2 |\n\n$$x^2$$", metadata={"tags": ["slide"]}
    )
    nbformat.write(new_notebook(cells=[prose("# Own"), table]), folder / "20_own.ipynb")
    with warnings.catch_warnings(action="error", category=UserWarning):
        write_handouts(out := tmp_path / "kit", tmp_path / "mine", n_worksheets=1)

    names = files_in(out)
    assert not [name for name in names if re.search(r"(lecture|homework)_[1345]", name)]
    appendices = [name[:2] for name in pairs.names() if name >= "14"]
    chapters = [file.name[:2] for file in sorted(out.glob("student/*.ipynb"))]
    assert chapters == ["03", "04", *appendices, "20"]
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
    assert changed == {"teacher/slides/lecture_7.pdf", "teacher/slides/lecture_7.pptx"}
    assert "novelty" in text_of(out / "teacher/slides/lecture_7.pdf")
    with warnings.catch_warnings(action="error", category=UserWarning):
        write_handouts(out, short)  # it still knows every file as its own
    for options, message in [({"lecture": 1}, "no lecture 1"), ({"lecture": 7, "seed": 2}, "seed")]:
        with pytest.raises(ValueError, match=message):
            write_handouts(out, short, **options)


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


def typeset(*cells):
    """The HTML, the PDF's first page, and what was named."""
    chapter = as_chapter("17_text", new_notebook(cells=list(cells)))
    document = chapter.document("student", {"17_text.ipynb": "chapter:17_text"})
    (page, losses), (pdf, notes) = as_html(document), as_pdf(document)
    page = re.sub("<annotation.*?</annotation>", "", page, flags=re.DOTALL)
    return page, pypdfium2.PdfDocument(pdf)[0], losses + notes


def boxes(page):
    text = page.get_textpage()
    return [text.get_rect(i) for i in range(text.count_rects())]


@pytest.mark.parametrize(
    ("definition", "use", "wanted"),
    [
        (r"\newcommand{\a}{z^*}", r"$\a$", "<msup><mi>z"),
        (r"\renewcommand{\vec}[1]{\mathbf{#1}}", r"$\vec{x}$", 'mathvariant="bold'),
        (r"\def\a#1{#1_7}\newcommand\b{\a{y}}", r"$$\b$$", "<msub><mi>y</mi><mn>7"),
        (r"\DeclareMathOperator{\pbi}{PBI}", r"\begin{align}\pbi x\end{align}", "PBI"),
        (r"\newcommand{\a}{1}\renewcommand{\a}{2}", r"$\a$", "<mn>2"),
        ("", r"$$x \tag{47} \label{e}$$", "(47)"),
    ],
)
def test_macros_and_tags_are_as_in_jupyter(definition, use, wanted):
    page, _, named = typeset(prose(f"${definition}$" if definition else ""), prose(use))
    assert wanted in page and "command" not in page and not named


def is_astral(text, i):
    """As the letters of formulas are; PDFium may give half of a surrogate pair."""
    return pypdfium2.raw.FPDFText_GetUnicode(text, i) >= 0xD800


@pytest.mark.parametrize("bar", [r"\|", r"\Vert ", r"\parallel ", "‖"])
def test_the_index_of_a_norm_is_beside_it(bar):
    _, pdf, _ = typeset(prose(f"${bar}x{bar}_7$"))
    text = pdf.get_textpage()
    index = text.search("7").get_next()[0]
    seven = text.get_charbox(index)
    x = next(text.get_charbox(i) for i in range(index) if is_astral(text, i))
    assert abs(seven[1] - x[1]) < 5 and seven[0] > x[2] + 2


def table(columns):
    frame = pd.DataFrame([[0.123456 + j for j in range(columns)]])
    return code("", outputs=[new_output("display_data", {"text/html": frame._repr_html_()})])


def terms(count):
    return prose("$$" + " + ".join(f"w_{{{i}}} f_{{{i}}}(x)" for i in range(count)) + "$$")


@pytest.mark.parametrize(
    ("cell", "is_named"),
    [
        (table(15), False),
        (table(40), False),
        (prose("| a | b |\n|---|---|\n" + f"| {'x' * 150} | 1 |"), False),
        (code("a_" * 120), False),
        (terms(12), False),
        (terms(40), True),
    ],
)
def test_what_is_too_wide_stays_on_the_page_without_overlap(cell, is_named):
    _, pdf, named = typeset(cell)
    found = boxes(pdf)
    assert min(box[0] for box in found) > 50 and max(box[2] for box in found) < 545
    assert bool(named) == is_named
    if cell.get("outputs"):
        rows = sorted((round(box[1]), box[0], box[2]) for box in found)
        assert all(a[0] != b[0] or a[2] < b[1] for a, b in zip(rows, rows[1:], strict=False))


def test_links_breaks_progress_and_pictures_are_as_in_jupyter():
    data = base64.b64encode(png()).decode()
    pieces = ["step 1\r", "step 2\rstep 3\n", "ab\x08c\n"]
    page, _, named = typeset(
        prose("[a](#Thé-end) [b](./17_text.ipynb#Th%C3%A9-end) [c](./17_text.ipynb) x<br/>y<BR>z"),
        code("", outputs=[new_output("stream", text=text) for text in pieces]),
        prose(
            f"![p](data:image/png;base64,{data}) "
            f'<img width="120" src="data:image/png;base64,{data}">'
        ),
        prose("## Thé end"),
    )
    [anchor] = re.findall(r'<span id="(s17-\w+)"', page)
    assert page.count(f'href="17_text.html#{anchor}"') == 2 and 'href="17_text.html"' in page
    assert page.count("<br") == page.count("<img") == 2 and 'width="120"' in page
    assert "step 3\nac" in page and "step 2" not in page and not named
    assert "printed as text" in typeset(prose("f<sub>2</sub>"))[2][0]


@pytest.mark.parametrize(
    ("tex", "pairs"), [(r"|A| + |b_1|", 2), (r"\sum_i (x_i - 1)^2", 1), (r"\left(x\right)^2", 1)]
)
def test_bars_and_brackets_reach_office_as_pairs(tex, pairs):
    omml = make_equations([tex])[tex].omml
    assert len(omml.findall(".//m:d", NAMESPACES)) == pairs


@pytest.mark.parametrize("words", ["", "Some words."])
@pytest.mark.parametrize("exhibit", ["$$x + 47$$", "| a |\n|---|\n| 47 |", "```\nx = 47\n```"])
def test_each_kind_of_exhibit_fits_a_slide(words, exhibit):
    slide = Slide("Title", words, exhibit)
    pdf, smallest = slides_as_pdf("# Cover", [slide], Document("Lecture", "", {}))
    assert "47" in pypdfium2.PdfDocument(pdf)[1].get_textpage().get_text_bounded()
    assert min(smallest.values()) >= 16
