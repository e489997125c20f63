"""The whole kit; and its site in real Chromium."""

import base64
import gzip
import io
import re
import warnings

import numpy as np
import pypdfium2
import pytest
from browser import TOY, V, needs_browser
from playwright.sync_api import expect
from pptx import Presentation
from pypdf import PdfReader

from r2moead import r2, r2_contributions
from r2moead.book import pairs
from r2moead.kit.handouts import write_handouts
from r2moead.paper import TOYS, pbi
from r2moead.plots.playable import as_html

UNSEEN_OVERFLOW = """[...document.querySelectorAll("body *")]
    .flatMap(e => [e, ...(e.shadowRoot?.querySelectorAll("div") ?? [])])
    .filter(e => getComputedStyle(e).overflowX !== "visible" && e.scrollWidth > e.clientWidth + 1)
    .filter(e => !e.matches("input"))
    .filter(e => !getComputedStyle(e, "::before").content.includes("scrolls"))
    .map(e => e.outerHTML.slice(0, 200))"""


@pytest.fixture(scope="module")
def kit(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kit")
    no_warning = warnings.catch_warnings(action="error", category=UserWarning)
    with no_warning, pytest.MonkeyPatch.context() as patch:
        patch.setattr("r2moead.kit.slides.TOO_SMALL", 16)  # points: so no slide has smaller letters
        write_handouts(folder, seed=1)
    return folder


@pytest.fixture
def offline(page):
    page.context.set_offline(True)
    page.set_default_timeout(20_000)
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    assert not errors and all(url.startswith(("data:", "file:")) for url in requests)


def letters(text):
    return re.sub(r"[^a-z0-9]", "", text.lower())


def everything_in(folder):
    """The letters of all text in an edition, and the text of its files other than PDFs."""
    files = [file for file in folder.rglob("*") if file.is_file()]
    raw = "".join(
        file.read_text(encoding="utf-8")
        for file in files
        if file.suffix not in (".pdf", ".pptx", ".zip", ".whl", ".otf")
    )
    documents = [pypdfium2.PdfDocument(file) for file in files if file.suffix == ".pdf"]
    pages = [page.get_textpage().get_text_bounded() for pdf in documents for page in pdf]
    shown = re.sub(r"<[^>]*>", "", raw.replace("\\n", ""))
    return letters(shown + "".join(pages)), raw


def test_no_solution_or_reveal_reaches_any_student_file(kit):
    cells = [c for name in pairs.names() for c in pairs.read(pairs.SOURCE / f"{name}.ipynb").cells]
    secret = [cell for cell in cells if "solution" in cell.metadata.get("tags", [])]
    public = letters("".join(cell.source for cell in cells if cell not in secret))
    notes = [o.get("metadata", {}).get("r2moead", {}) for c in secret for o in c.get("outputs", [])]
    sources = [cell.source for cell in secret] + [note.get("caption", "") for note in notes]
    lines = {letters(line) for source in sources for line in re.split(r"[\n$]", source)}
    lines = {line for line in lines if len(line) > 25 and line not in public}
    packed = [note["svgz"] for note in notes if note.get("svgz")]
    pictures = [base64.b64encode(gzip.decompress(base64.b64decode(p))).decode() for p in packed]
    (student, student_raw), (teacher, teacher_raw) = map(
        everything_in, [kit / "student", kit / "teacher"]
    )
    assert [line for line in lines if line in student] == []
    assert not any(picture in student_raw for picture in pictures + packed)
    assert sum(line in teacher for line in lines) > 80  # so the search can find them
    assert len(pictures) >= 2 and all(picture in teacher_raw for picture in pictures)


def test_the_book_has_live_references_and_no_plumbing(kit):
    book = PdfReader(kit / "student/book.pdf")
    text = "\n".join(page.extract_text() for page in book.pages)
    assert not re.search(r"^(assert|show\(|use_style)|docs/|\.gif", text, re.MULTILINE)
    assert sum(len(page.annotations or []) for page in book.pages[1:]) > 60
    assert set(re.findall(r"Figure (\d)\S* of the paper", " ".join(text.split()))) == set(
        "123456789"
    )
    notebooks = "".join(file.read_text("utf-8") for file in kit.glob("student/*.ipynb"))
    assert not re.search(r"docs/|\.\./", notebooks)


@pytest.mark.parametrize("number", range(1, 6))
def test_a_lecture_can_be_taught_and_edited(kit, number):
    stem = kit / f"teacher/slides/lecture_{number}"
    deck, pages = Presentation(f"{stem}.pptx"), PdfReader(f"{stem}.pdf").pages
    _, *slides = deck.slides
    titles = [slide.shapes.title.text for slide in slides]
    assert len(pages) == len(deck.slides) and (titles[0], titles[-1]) == ("Aims", "Summary")
    asked = [i for i, title in enumerate(titles) if title.startswith("Question")]
    assert len(asked) >= 2 and all(titles[i + 1].startswith("Answer") for i in asked)
    for kind in ("Worked example", "Try it", "Your worksheet"):
        assert any(title.startswith(kind) for title in titles)
    assert any(slide.element.xpath(".//*[local-name()='oMath']") for slide in slides)
    sides = PdfReader(kit / f"student/handouts/lecture_{number}.pdf").pages
    handout = "".join(side.extract_text() for side in sides)
    assert all(part in handout for part in ("Worked example", "Remember", "Sources"))
    for slide, page in zip(slides, pages[1:], strict=True):
        assert min(map(int, slide.element.xpath(".//a:rPr/@sz | .//a:defRPr/@sz"))) >= 1600
        assert not any(".png" in alt for alt in slide.element.xpath(".//@descr"))
        equations = slide.element.xpath(".//*[local-name()='AlternateContent']")
        assert all(e.find("{*}Fallback/{*}pic") is not None for e in equations)
        assert not slide.element.xpath(".//*[local-name()='nor']/following-sibling::*")
        assert len(slide.notes_slide.notes_text_frame.text) > 30
        assert letters(slide.shapes.title.text)[:8] in letters(page.extract_text())
        for shape in slide.shapes:
            assert 0 <= shape.top <= deck.slide_height - shape.height
            assert 0 <= shape.left <= deck.slide_width - shape.width
    minutes = re.findall(
        r"\((\d+) min\)", (pairs.SOURCE / f"lectures/{number}.md").read_text("utf-8")
    )
    assert sum(map(int, minutes)) == 75


@needs_browser
@pytest.mark.parametrize("edition", ["student", "teacher"])
def test_on_a_phone_every_link_works_and_nothing_overflows_unseen(offline, kit, edition):
    offline.set_viewport_size({"width": 360, "height": 700})
    links, anchors = set(), set()
    for file in (kit / edition).glob("*.html"):
        offline.goto(file.as_uri())
        links |= set(offline.eval_on_selector_all("a", "all => all.map(a => a.href)"))
        ids = offline.eval_on_selector_all("[id]", "all => all.map(e => e.id)")
        anchors |= {f"{file.as_uri()}#{name}" for name in ids}
        assert offline.evaluate("document.documentElement.scrollWidth") <= 360, file.name
        assert offline.evaluate(UNSEEN_OVERFLOW) == [], file.name
        assert offline.locator(".formula.scrolls").count() == 0, file.name
        assert offline.evaluate("[...document.images].every(i => i.naturalWidth > 200 && i.alt)")
    files = {file.as_uri() for file in (kit / edition).rglob("*")}
    assert len(links) > 100 and all(link.startswith("https:") for link in links - files - anchors)


@needs_browser
def test_reading_and_searching(offline, kit):
    offline.goto((kit / "student/07_benchmarks_and_delta_p.html").as_uri())
    offline.fill("#search", 'What is the "Tchebycheff utility"?')
    offline.locator("#found a").first.click()
    expect(offline.locator("h1")).to_have_text("2. The R2 indicator")
    offline.go_back()
    offline.locator("#found a").first.click()
    expect(offline.locator("nav").first).to_contain_text(
        "from this folder, in JupyterHandout 1Worksheet 1"
    )
    fraction = offline.locator("math[display=block] mfrac").first
    above, below = (fraction.locator("> *").nth(i).bounding_box() for i in (0, 1))
    assert above["y"] + above["height"] <= below["y"]
    offline.locator("h2:text-is('Next') + p a").click()
    expect(offline.locator("h1")).to_have_text("3. Subspaces and PBI")
    offline.set_viewport_size({"width": 1000, "height": 700})
    offline.goto((kit / "student/08_the_study.html").as_uri())
    heights = offline.eval_on_selector_all("tbody tr", "all => all.map(row => row.offsetHeight)")
    assert max(heights) < 1.5 * min(heights)  # no entry of Table 2 or 3 breaks


@needs_browser
def test_search_puts_a_definition_first_and_knows_endings_and_the_first_page(offline, kit):
    offline.goto((kit / "student/index.html").as_uri())
    firsts = {"rank sum": "08_", "hypervolumes": "02_", "Pareto front": "01_", "Colab": "index"}
    for query, page in firsts.items():
        offline.fill("#search", query)
        assert offline.locator("#found a").first.get_attribute("href").startswith(page), query
    assert offline.locator("p > a[href$='.whl']").count() == 1


@needs_browser
def test_a_function_has_a_space_after_it_and_a_moving_figure_no_stills_caption(offline, kit):
    offline.goto((kit / "student/02_r2_indicator.html").as_uri())
    name = offline.locator("munder:has(mi:text-is('min'))").first
    before, after = name.bounding_box(), name.locator("+ *").bounding_box()
    assert after["x"] > before["x"] + before["width"] + 2
    expect(offline.locator(".playing .caption")).to_be_hidden()
    offline.emulate_media(media="print")
    expect(offline.locator(".playing .caption")).to_be_visible()


@needs_browser
def test_on_a_phone_a_tap_enlarges_a_picture_and_the_maths_font_is_ours(offline, kit):
    offline.set_viewport_size({"width": 360, "height": 700})
    offline.goto((kit / "student/05_the_algorithm.html").as_uri())
    offline.locator("figure img").first.click()
    large = offline.locator("dialog img")
    assert large.bounding_box()["width"] > 500
    offline.locator("dialog button").click()
    expect(large).to_have_count(0)
    fonts = "document.fonts.ready.then(all => [...all].map(font => font.status))"
    assert offline.evaluate(fonts) == ["loaded"]
    assert (kit / "student/fonts/GUST-FONT-LICENSE.txt").exists()


@pytest.mark.parametrize("edition", ["student", "teacher"])
def test_no_two_files_are_saved_under_one_name(kit, edition):
    names = re.findall(r'download="(.*?)"', (kit / edition / "index.html").read_text("utf-8"))
    assert len(set(names)) == len(names) > 10


@needs_browser
@pytest.mark.parametrize("by", ["mouse", "finger"])
def test_dragging_a_point_and_resetting(offline, kit, by):
    offline.set_viewport_size({"width": 360, "height": 700})
    offline.goto((kit / "student/04_selection_cases.html").as_uri())
    decision = offline.locator(".verdict")
    expect(decision).to_contain_text("Case 5")
    plane = offline.locator(".figure > svg")
    plane.scroll_into_view_if_needed()
    place = "(svg, [x, y]) => new DOMPoint(x, -y).matrixTransform(svg.getScreenCTM()).toJSON()"
    start, end = (plane.evaluate(place, at) for at in ([9.6, 7.4], [1, 10]))  # not quite on q
    path = np.linspace([start["x"], start["y"]], [end["x"], end["y"]], 12).tolist()
    scrolled = offline.evaluate("scrollY")
    if by == "mouse":
        offline.mouse.move(*path[0])
        offline.mouse.down()
        offline.mouse.move(*path[-1], steps=4)
        offline.mouse.up()
    else:
        session = offline.context.new_cdp_session(offline)
        for i, (x, y) in enumerate(path):
            touch = {"type": "touchMove" if i else "touchStart", "touchPoints": [{"x": x, "y": y}]}
            session.send("Input.dispatchTouchEvent", touch)
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    moved = TOYS["2a"].with_child(1, 10)
    case, name = moved.decide().case, moved.names[moved.decide().removed]
    assert case != 5
    expect(decision).to_have_text(re.compile(f"Case {case}: .* Removed: {name}"))
    expect(offline.locator(".figure tr").last).to_contain_text("(1, 10)")
    assert offline.evaluate("scrollY") == scrolled
    offline.get_by_role("button", name="Reset").click()
    expect(decision).to_contain_text("Case 5")


def wander(page, names, seed):
    """Move the points by keyboard, and give the numbers of the table after each few moves."""
    rng = np.random.default_rng(seed)
    for name in rng.choice([*names], 12):
        for key in 3 * [rng.choice(["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"])]:
            page.get_by_label(f"point {name}").press(key)
        rows = page.locator(".figure tr").all_inner_texts()[1:]
        yield np.array([re.findall(r"(?<!v)[\d.]+", row) for row in rows], float)


@needs_browser
def test_the_contributions_on_the_page_are_the_packages(offline, kit):
    offline.goto((kit / "student/02_r2_indicator.html").as_uri())
    for table in wander(offline, "abcde", 1):
        assert table[:, 2] == pytest.approx(r2_contributions(table[:, :2], V, [0, 0]), abs=5.1e-4)
        assert offline.locator(".verdict").inner_text() == f"R2 = {r2(table[:, :2], V, [0, 0]):.3f}"
    assert (table[:, :2] != TOY).any()


@needs_browser
def test_the_penalty_on_the_page_is_the_packages(offline, kit):
    offline.goto((kit / "student/03_subspaces_and_pbi.html").as_uri())
    for i, table in enumerate(wander(offline, "abc", 2)):
        values = pbi(table[:, :2], [[0.6, 0.8]], [0, 0], theta=5 - i / 4)[:, 0]
        assert table[:, -1] == pytest.approx(values, abs=0.0051)
        worst = "abc".index(offline.locator(".verdict").inner_text()[-2])
        assert values[worst] == pytest.approx(values.max())
        offline.locator(".figure input").press("ArrowLeft")


@needs_browser
@pytest.mark.parametrize(("width", "media"), [(1920, "screen"), (375, "screen"), (680, "print")])
@pytest.mark.parametrize("spacing", ["normal", "0.1em"])
def test_tables_2_and_3_are_whole(offline, kit, width, media, spacing):
    """A4 with margins of 15 mm leaves 680 pixels. The spacing stands for a reader's broad font."""
    offline.set_viewport_size({"width": width, "height": 900})
    offline.emulate_media(media=media)
    offline.goto((kit / "student/08_the_study.html").as_uri())
    offline.add_style_tag(content=f"table {{ letter-spacing: {spacing} }}")
    edges = "all => all.map(e => [e.getBoundingClientRect().left, e.getBoundingClientRect().right])"
    cells = np.array(offline.eval_on_selector_all(".wide td", edges))
    assert len(cells) > 65 * 8 and cells.min() >= 0 and cells.max() <= width


@needs_browser
@pytest.mark.parametrize("height", ["20cm", "24cm", "28cm"])
def test_printing_a_page_keeps_each_picture_with_its_caption(offline, kit, height):
    offline.goto((kit / "student/04_selection_cases.html").as_uri())
    offline.add_style_tag(content='figure > p::before { content: "TOPMARK"; position: absolute }')
    offline.add_style_tag(content='figure .caption p::after { content: " ENDMARK" }')
    pages = [
        page.extract_text() for page in PdfReader(io.BytesIO(offline.pdf(height=height))).pages
    ]
    tops = [page.count("TOPMARK") for page in pages]
    assert tops == [page.count("ENDMARK") for page in pages] and sum(tops) > 5


@needs_browser
def test_a_large_penalty_is_not_cut_down(offline):
    play = {"figure": "penalty", "Y": [[5, 5]], "u": [0.6, 0.8], "names": ["a"], "theta": 20.1}
    offline.set_content(as_html(play, b"", "", 1))
    expect(offline.locator("output")).to_have_text("20.1")
    expect(offline.locator("tr").last).to_contain_text("27.10")
