"""What a lecturer needs each week: the slides, the handout, the homework, and a plan of all."""

import re
import warnings
from collections import ChainMap
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from ..book import pairs
from .chapters import Chapter, as_chapter
from .edition import SHIPPED_LECTURES, Edition, read_text
from .exhibits import exhibits
from .homework import read_homework, title_of, write_homework
from .lectures import Lecture, Slide, names_in, read_lecture, slides_from
from .markdown import escaped, filled, part
from .scenes import read_scenes
from .slides import handout_as_pdf, write_slides
from .students import for_students
from .typeset import Document, as_pdf, asset

FIRST_APPENDIX = 14  # our chapters from this number on belong to none of our lectures
NO_NEXT = "## Next\n\nThis course leaves out the next chapter of the book."


class Course:
    """An edition's lectures, and the chapters, handouts and homework that go with each."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        every = dict.fromkeys([*SHIPPED_LECTURES, *edition.lectures])
        files = {number: edition.source(f"lectures/{number}.md") for number in every}
        known = {number: read_lecture(file) for number, file in files.items() if file}
        present = pairs.names(edition.folder)
        own = set(present) - set(pairs.names())
        listed_by = {name: _listed_by(name, known, own) for name in present}
        self.chapter_names = [
            name for name in present if not _is_dropped(name, edition, listed_by[name])
        ]
        if not self.chapter_names:
            raise ValueError(
                f"no chapter in {edition.folder} goes with the lectures of course.toml"
            )
        self.own_chapters = own & set(self.chapter_names)

        self.lecture_of: dict[str, int] = {}
        self.reading: dict[int, list[str]] = {number: [] for number in edition.lectures}
        for name in self.chapter_names:
            numbers = [number for number in edition.lectures if number in listed_by[name]]
            if not numbers and name in own:
                numbers = list(edition.lectures[-1:])
            for number in numbers:
                self.lecture_of.setdefault(name, number)
                self.reading[number].append(name)
        self.lectures = {
            number: known[number]
            for number in edition.lectures
            if edition.lists_its_lectures or self.reading[number]
        }
        self.handouts = self._sources("handouts/{}.md")
        self.rules = self._sources("homework/rules.md")
        self.homework = {n: read_homework(f) for n, f in self._sources("homework/{}.py").items()}

    def _sources(self, pattern: str) -> dict[int, Path]:
        files = {number: self.edition.source(pattern.format(number)) for number in self.lectures}
        return {number: file for number, file in files.items() if file}

    def outline(self) -> list[Any]:
        """All that the book and the site take from the lectures and from course.toml."""
        edition = self.edition
        parts: list[Any] = [self.handouts, self._sources("worksheets/{}.md"), self.homework]
        weeks = [[n, self.reading[n], [n in part for part in parts]] for n in self.lectures]
        return [edition.title, edition.author, edition.paper, self.chapter_names, weeks]

    def unlink_absent_chapters(self, name: str, notebook: NotebookNode) -> None:
        """A link to one of our chapters that this course lacks becomes plain words."""
        dead = []
        for cell in (cell for cell in notebook.cells if cell.cell_type == "markdown"):
            for absent in sorted(set(pairs.names()) - set(self.chapter_names)):
                link = rf"\[([^\]]*)\]\({absent}\.ipynb[^)]*\)"
                text, found = re.subn(link, r"\1 (not in this course)", cell.source)
                if found:
                    cell.source = NO_NEXT if re.match(f"## Next\\s+{link}", cell.source) else text
                    dead.append(absent)
        if dead:
            absent = ", ".join(sorted(set(dead)))
            warnings.warn(f"{name} refers to {absent}, which this course leaves out", stacklevel=2)


def _listed_by(chapter: str, lectures: Mapping[int, Lecture], own: set[str]) -> dict[int, Lecture]:
    """Where an `own` chapter shares its number with one of our appendices, a lecture means it."""
    number = int(chapter[:2])
    is_our_appendix = chapter not in own and number >= FIRST_APPENDIX
    if is_our_appendix and any(int(name[:2]) == number for name in own):
        return {}
    return {n: lecture for n, lecture in lectures.items() if number in lecture.chapters}


def _is_dropped(chapter: str, edition: Edition, listed_by: Mapping[int, Lecture]) -> bool:
    """Does it belong only to lectures that the edition leaves out? Ours claim only our chapters."""
    claimed_by = {
        number
        for number, lecture in listed_by.items()
        if chapter in pairs.names() or lecture.file.parents[1] == edition.folder
    }
    return bool(claimed_by) and not claimed_by & set(edition.lectures)


def write_course(
    out: Path, course: Course, chapters: Mapping[str, list[Chapter]], source: str, only: int | None
) -> None:
    """Write what goes with each lecture, or with `only` one."""
    if not course.lectures:
        return
    pictures: dict[str, bytes] = {}
    names = _names(course, chapters, pictures)
    (out / "teacher/slides").mkdir(parents=True)
    weeks = []
    for number, lecture in course.lectures.items():
        reading = [c for c in chapters["teacher"] if c.name in course.reading[number]]
        unmade = lecture.slides(names["teacher"], pictures)
        aims = next(unmade)
        weeks.append(_week(course, number, lecture, aims, reading))
        if only not in (None, number):
            continue
        title = f"Lecture {number}: {lecture.title}"
        slides = [aims, *unmade]
        added = [s for c in reading for s in slides_from(c, c.name in course.own_chapters)]
        stem = out / f"teacher/slides/lecture_{number}"
        all_slides = [*slides[:-1], *added, slides[-1]]  # the summary stays last
        write_slides(stem, course.edition, title, all_slides, pictures)
        if number in course.handouts:
            pdf = handout_as_pdf(course.handouts[number], course.edition, title, names, pictures)
            for who in chapters:
                (out / who / "handouts").mkdir(exist_ok=True)
                (out / who / f"handouts/lecture_{number}.pdf").write_bytes(pdf)
        if number in course.homework:
            rules = read_text(course.rules[number])
            write_homework(out / "teacher/homework", course.homework[number], number, source, rules)
    if course.homework:
        config = out / "teacher/homework/nbgrader_config.py"
        config.parent.mkdir(exist_ok=True)
        config.write_text(asset("nbgrader_config.txt"), encoding="utf-8")
    _write_plan(out / "teacher/slides/plan.pdf", course, weeks)


def _names(
    course: Course, chapters: Mapping[str, list[Chapter]], pictures: dict[str, bytes]
) -> dict[str, Any]:
    """What a text can take by name. A handout is for students, so it can take nothing secret."""
    drawn: Any = exhibits(read_scenes(course.edition), pictures)
    is_ours = course.edition.folder == pairs.SOURCE
    stand_ins = [name for name in pairs.names() if not is_ours or name not in course.chapter_names]
    shipped = {name: pairs.read(pairs.SOURCE / f"{name}.ipynb") for name in stand_ins}
    names = {}
    for who, own in chapters.items():
        found: dict[str, str] = {}
        ours = []
        for name, notebook in shipped.items():
            if who == "student":
                notebook, _ = for_students(name, notebook)
            ours.append(as_chapter(name, notebook))
        for chapter in ours + own:  # an edition's own names replace ours
            pictures |= chapter.pictures
            found |= names_in(chapter)
        names[who] = ChainMap(found, drawn)
    return names


def _week(
    course: Course, number: int, lecture: Lecture, aims: Slide, reading: list[Chapter]
) -> str:
    minutes = re.findall(r"\((\d+) min", " ".join(lecture.parts))
    folders = [f for f in ("handouts", "worksheets") if course.edition.source(f"{f}/{number}.md")]
    homework = course.homework.get(number)
    fields = {
        "title": escaped(f"Lecture {number}: {lecture.title}"),
        "aims": aims.text,
        "minutes": sum(map(int, minutes)),
        "timings": " · ".join(lecture.parts),
        "reading": " · ".join(chapter.title for chapter in reading) or "None.",
        "to_print": ", ".join(f"`student/{f}/lecture_{number}.pdf`" for f in folders) or "Nothing.",
        "homework": title_of(homework) if homework else "No homework.",
    }
    return part("together", filled(asset("week.md"), fields, "week.md"))


def _write_plan(path: Path, course: Course, weeks: list[str]) -> None:
    edition = course.edition
    fields = {"title": escaped(edition.title), "first": next(iter(course.lectures))}
    text = part("sheet", "\n\n".join([filled(asset("plan.md"), fields, "plan.md"), *weeks]))
    document = Document("The plan of the course", text, {}, edition.paper, edition.author)
    path.write_bytes(as_pdf(document)[0])
