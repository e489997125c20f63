"""An edition: a folder of notebooks, and what its course.toml says of the course."""

import difflib
import tomllib
import warnings
from collections.abc import Collection
from pathlib import Path
from typing import Any, NamedTuple

from ..book import pairs
from ..files.decoding import decode

SHIPPED_LECTURES = (1, 2, 3, 4, 5)
PAPERS = {"a4": "a4", "letter": "us-letter", "usletter": "us-letter"}


class Edition(NamedTuple):
    folder: Path
    title: str = "R2-MOEA/D, step by step"
    author: str = ""
    paper: str = "a4"  # by Typst's name
    lectures: tuple[int, ...] = SHIPPED_LECTURES
    lists_its_lectures: bool = False

    def source(self, name: str) -> Path | None:
        """The edition's own lecture, handout, worksheet or homework; or else ours, if any."""
        for folder in (self.folder, pairs.SOURCE):
            if (folder / name).exists():
                return folder / name
        return None


def read_text(file: Path) -> str:
    """However an editor has saved it."""
    try:
        return "\n".join(decode(file.read_bytes()).splitlines()) + "\n"
    except ValueError:
        raise ValueError(f"{file} is no text: save it as plain text") from None


def warn_of_unknown_keys(file: Path, keys: Collection[Any], known: list[str]) -> None:
    for key in map(str, keys):
        if key not in known:
            close = difflib.get_close_matches(key.lower(), known, n=1)
            hint = f"did you mean `{close[0]}`?" if close else f"it knows {', '.join(known)}"
            warnings.warn(
                f"{file}: `{key}` is not understood, and is ignored: {hint}", stacklevel=3
            )


def read_edition(folder: Path | None) -> Edition:
    folder = pairs.SOURCE if folder is None else Path(folder).expanduser()
    if not pairs.names(folder) and pairs.names(folder / "notebooks"):
        folder /= "notebooks"  # as `reproduce` lays it out
    if not pairs.names(folder):
        raise ValueError(f"{folder} holds no notebooks named like 04_selection_cases.ipynb")
    edition = Edition(folder)
    places = [folder, folder.parent] if folder.name == "notebooks" else [folder]
    for file in (place / "course.toml" for place in places):
        if file.exists():
            edition = _with_settings(edition, file)
            break
    _warn_of_what_is_passed_over(edition)
    return edition


def _with_settings(edition: Edition, file: Path) -> Edition:
    try:
        settings = tomllib.loads(read_text(file))
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f'{file}: {error}. A line looks like: title = "My course"') from None
    warn_of_unknown_keys(file, settings, ["title", "author", "paper", "lectures"])
    for key in settings.keys() & {"title", "author", "paper"}:
        if not isinstance(settings[key], str):
            raise ValueError(f"{file}: {key} must be text in quotes, not {settings[key]!r}")
    paper = "".join(filter(str.isalnum, settings.get("paper", "a4").lower()))
    if paper not in PAPERS:
        raise ValueError(f'{file}: paper must be "a4" or "letter", not {settings["paper"]!r}')
    lectures = settings.get("lectures", list(SHIPPED_LECTURES))
    if not isinstance(lectures, list) or not all(type(number) is int for number in lectures):
        raise ValueError(f"{file}: lectures must be numbers, as in [1, 2], not {lectures!r}")
    for number in lectures:
        if edition.source(f"lectures/{number}.md") is None:
            raise ValueError(f"{file} lists lecture {number}, but there is no lectures/{number}.md")
    return edition._replace(
        title=" ".join(settings.get("title", edition.title).split()),
        author=" ".join(settings.get("author", "").split()),
        paper=PAPERS[paper],
        lectures=tuple(dict.fromkeys(lectures)),
        lists_its_lectures="lectures" in settings,
    )


def _warn_of_what_is_passed_over(edition: Edition) -> None:
    folder = edition.folder
    chapters = pairs.names(folder)
    for file in sorted([*folder.glob("*.ipynb"), *folder.glob(f"{pairs.CHAPTER}.py")]):
        if file.stem not in chapters:
            why = "a chapter is a notebook that has been run, named like 20_mine.ipynb"
            warnings.warn(f"{file.name} is left out: {why}", stacklevel=3)
    own = {file.name for file in folder.glob("lectures/*.md")}
    usual = {f"{number}.md" for number in SHIPPED_LECTURES}
    if (folder / "lectures").is_dir() and not edition.lists_its_lectures and own != usual:
        absent = [f"ours stands in for {name}" for name in sorted(usual - own)]
        unused = [f"{name} is left out" for name in sorted(own - usual)]
        warnings.warn(
            f"in {folder / 'lectures'}, {', and '.join(absent + unused)}. To choose the lectures, "
            "write a line such as `lectures = [1, 2]` into course.toml",
            stacklevel=3,
        )
