"""Whose files a download holds, and the cells of each one's notebook. Nothing is unpacked."""

import os
import re
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import IO

from .cells import Cell, encodable, read_cells

Files = list[tuple[str, Callable[[], IO]]]  # each one's name, and how to open it
MAX_MEGABYTES = 50
LITTER = re.compile(r"(^|/)(__MACOSX/|\.ipynb_checkpoints/|\.git/|\._|\.DS_Store$)")
MOODLE = re.compile(r"([^/]+)_assignsubmission_")
CANVAS = re.compile(r"(.+?)(?:_LATE|_late)?(_\d+)_(?:\d+_|text|link)")


def by_student(download: Path) -> dict[str, Files]:
    """A student is named as Moodle or Canvas does it, or else by a folder or file at the top."""
    files = [(name, opener) for name, opener in _files_in(download) if not LITTER.search(name)]
    outer = os.path.commonprefix([name.split("/")[:-1] for name, _ in files])
    depth = len(outer)
    is_lone = sum(_is_notebook(name) for name, _ in files) <= 1
    if outer and is_lone and any(name.count("/") == depth for name, _ in files):
        depth -= 1  # that folder is the student's own
    handed_in: dict[str, Files] = {}
    for name, opener in sorted(files, key=lambda file: file[0]):
        parts = name.split("/")
        found = MOODLE.search(name) or CANVAS.match(parts[len(outer)])
        student = "".join(found.groups()) if found else parts[depth].removesuffix(".ipynb")
        if student:
            handed_in.setdefault(student, []).append((parts[-1], opener))
    if not handed_in:
        raise ValueError(f"{download} holds no submissions")
    return handed_in


def _files_in(download: Path) -> Files:
    """An empty folder counts, since its student needs a row. Its name ends in a slash."""
    files: Files = []
    if download.is_dir():
        for path in download.rglob("*"):
            name = path.relative_to(download).as_posix()
            files.append((f"{name}/" if path.is_dir() else name, partial(path.open, "rb")))
    else:
        try:
            archive = zipfile.ZipFile(download)
        except (zipfile.BadZipFile, UnicodeError, NotImplementedError):
            raise ValueError(f"{download} is not a ZIP file, or is cut short") from None
        for member in archive.infolist():
            files.append((member.filename.replace("\\", "/"), partial(archive.open, member)))
    filled = {name.rstrip("/").rpartition("/")[0] + "/" for name, _ in files}
    return [(encodable(name), opener) for name, opener in files if name not in filled]


def cells_in(files: Files) -> list[Cell]:
    """An error's message can serve as a status."""
    notebooks = [(name, opener) for name, opener in files if _is_notebook(name)]
    if len(notebooks) != 1:
        names = ", ".join(name for name, _ in files if name) or "no files"
        raise ValueError(f"{len(notebooks) or 'no'} notebooks among {names}")
    name, opener = notebooks[0]
    try:
        with opener() as file:
            content = file.read(MAX_MEGABYTES * 10**6 + 1)
        if len(content) <= MAX_MEGABYTES * 10**6:
            return read_cells(content)
    except Exception as error:  # each method of compression has errors of its own
        raise ValueError(f"{name} is damaged ({type(error).__name__})") from None
    raise ValueError(f"{name} is larger than {MAX_MEGABYTES} MB")


def _is_notebook(name: str) -> bool:
    return name.lower().endswith(".ipynb")
