"""The classroom kit: student and teacher editions of the notebooks, from their stored outputs.

It is built in a scratch folder, searched for secrets, and only then moved into place.
"""

import warnings
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from .._ledger import Ledger, files_in
from ..book import pairs
from .book import write_book
from .chapters import as_chapter
from .course import Course, write_course
from .edition import read_edition, read_text
from .homework import for_the_class
from .markdown import filled
from .record import read_record
from .secrets import fragments, leaks, strings_in
from .site import write_site
from .students import for_students, secrets_of_the_pair, write_notebook
from .typeset import ASSETS, Document, as_html, asset, tools
from .wheel import what_pip_is_given, write_wheel, write_zip
from .worksheets import group_of, read_templates, write_worksheets


def write_handouts(
    out: Path,
    notebooks: Path | None = None,
    n_worksheets: int | None = None,
    seed: int | None = None,
    package: str | None = None,
    lecture: int | None = None,
) -> None:
    """The number of worksheets, their seed and the package are remembered.

    With a `lecture`, only what depends on that lecture's own files is written.
    """
    tools()
    out = Path(out)
    edition = read_edition(notebooks)
    ledger, earlier = read_record(out, n_worksheets, seed, package)
    options = ledger.options
    source = what_pip_is_given(options["package"])
    templates = read_templates(edition)
    course = Course(edition)
    options["outline"] = course.outline()
    if lecture is not None:
        lecture = _part(lecture, course, ledger, earlier)

    full = {name: pairs.read(edition.folder / f"{name}.ipynb") for name in course.chapter_names}
    cut: dict[str, NotebookNode] = {}
    withheld = {f"the key of worksheet {n}": template.key for n, template in templates.items()}
    for name, notebook in full.items():
        also_secret = secrets_of_the_pair(edition.folder / f"{name}.ipynb", notebook)
        cut[name], lacking = for_students(name, notebook, also_secret)
        withheld |= lacking
        course.unlink_absent_chapters(name, notebook)  # only now: a secret is known by its source
        with warnings.catch_warnings(action="ignore"):  # it would say the same again
            course.unlink_absent_chapters(name, cut[name])
    public = [*strings_in(list(cut.values())), *(t.sheet for t in templates.values())]
    for number, homework in course.homework.items():
        handed_out, lacking = for_the_class(homework, number)
        public += strings_in(handed_out)
        withheld |= lacking
    public += [read_text(file) for file in [*course.handouts.values(), *ASSETS.glob("*.*")]]
    secrets = fragments(withheld, public)

    with ledger.building() as draft:
        notebooks_of = {"teacher": full, "student": cut}
        chapters = {}
        for who, sources in notebooks_of.items():
            (draft / who).mkdir()
            chapters[who] = [as_chapter(name, notebook) for name, notebook in sources.items()]
        write_course(draft, course, chapters, source, lecture)
        wanted = {n: template for n, template in templates.items() if lecture in (None, n)}
        write_worksheets(draft, edition, wanted, options["count"], options["seed"])
        if lecture is None:
            start = _start(source, course)
            for who, sources in notebooks_of.items():
                _write_notebooks(draft / who, sources, options["package"])
                bodies = write_book(draft / who, edition, chapters[who])
                write_site(draft / who, edition, course.lecture_of, bodies, start)
        _refuse_a_leak(draft, secrets)
        ledger.publish(draft, group_of, whole=lecture is None)
    theirs = [out / "student" / name for name in files_in(out / "student")]
    theirs = [file for file in theirs if ledger.is_changed(file.relative_to(out).as_posix())]
    for file, origin in leaks(theirs, secrets):
        warnings.warn(f"{file} is your file, and holds text withheld from {origin}", stacklevel=2)


def _part(lecture: int, course: Course, ledger: Ledger, earlier: dict[str, Any]) -> int | None:
    """One lecture must fit the rest of the kit, which stays as it is. None stands for all."""
    if lecture not in course.lectures:
        raise ValueError(f"there is no lecture {lecture}: the course has {list(course.lectures)}")
    if (ledger.out / "student").exists() and ledger.options["outline"] != earlier.get("outline"):
        print("The kit's format, chapters, files or settings have changed, so all of it is built.")
        return None
    if earlier and ledger.options != earlier:
        raise ValueError("a new --worksheets, --seed or --package changes all: leave out --lecture")
    return lecture


def _refuse_a_leak(draft: Path, secrets: dict[str, set[str]]) -> None:
    files = [draft / "student" / name for name in files_in(draft / "student")]
    files = [file for file in files if file.name != "notebooks.zip"]  # it repeats the others
    files += draft.glob("teacher/homework/hand_out/*")
    for file, origin in leaks(files, secrets):
        raise ValueError(
            f"{file.relative_to(draft).as_posix()} would show students text that is withheld from "
            f"{origin}, so nothing was written. Take it out of there, or reword the secret"
        )


def _write_notebooks(folder: Path, notebooks: dict[str, NotebookNode], package: str) -> None:
    source = what_pip_is_given(package)
    for name, notebook in notebooks.items():
        write_notebook(folder / f"{name}.ipynb", notebook, source)
    if "://" not in source:
        write_wheel(folder / source, package)
    files = sorted([*folder.glob("*.ipynb"), *folder.glob("*.whl")])
    write_zip(folder / "notebooks.zip", {file.name: file.read_bytes() for file in files})


def _start(source: str, course: Course) -> str:
    fields = {
        "wheel": "" if "://" in source else f"Keep `{source}` beside it, or upload that too.",
        "homework": asset("homework.md") if course.homework else "",
    }
    return as_html(Document("", filled(asset("start.md"), fields, "start.md"), {}))[0]
