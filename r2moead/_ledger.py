"""An output folder that knows which files it wrote, and so never loses what someone else did.

A build writes into a scratch folder. Only when it is whole are its files moved into place: all of
them, or none.
"""

import errno
import hashlib
import json
import os
import shutil
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain, count
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

FORMAT = 1
NEW = "new"  # the folder for what could not go into place
EARLIER = "earlier"  # the folder for what was in the way
OLD = ".old"  # in the scratch folder: what is replaced, until all is in place
RETRY_SECONDS = (0.01, 0.05, 0.2, 0.5)
NO_LOCKS = (None, errno.ENOLCK, errno.ENOSYS, errno.ENOTSUP, 524)  # 524 is Linux's own ENOTSUPP


class Ledger:
    def __init__(self, out: Path, kind: str) -> None:
        self.out = out
        self.file = out / f".{kind}.json"
        self.digests: dict[str, list[str]] = {}  # by path: each content that counts as ours
        self.options: dict[str, Any] = {}  # what the next build should remember
        self.unrecorded: list[str] = []  # files that a build without a ledger may have left
        if out.exists() and not out.is_dir():
            raise ValueError(f"{out} is a file, and a folder is needed")
        if self.file.exists():
            self._read()

    def _read(self) -> None:
        try:
            stored = json.loads(self.file.read_bytes())
            is_newer = stored["format"] > FORMAT
            if not is_newer:
                self.digests = {name: list(known) for name, known in stored["files"].items()}
                self.options = dict(stored["options"])
                if any(Path(name).anchor or ".." in Path(name).parts for name in self.digests):
                    raise ValueError("it names a file outside its folder")
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise ValueError(f"{self.file} is damaged ({error}): delete it") from None
        if is_newer:
            raise ValueError(f"{self.file} is from a later version: upgrade r2moead")

    @contextmanager
    def building(self) -> Iterator[Path]:
        """A scratch folder on the same disk. One build at a time."""
        self.out.mkdir(parents=True, exist_ok=True)
        scratch = self.file.with_suffix(".draft")
        with locked(self.file.with_suffix(".lock")):
            try:
                shutil.rmtree(scratch, ignore_errors=True)  # left by a build that was killed
                scratch.mkdir()
                yield scratch
            finally:
                shutil.rmtree(scratch, ignore_errors=True)

    def is_changed(self, name: str) -> bool:
        """Is it there, and not as a build left it?"""
        file = self.out / name
        return file.is_file() and _digest(file) not in self.digests.get(name, [])

    def publish(
        self, scratch: Path, group_of: Callable[[str], str] = str, whole: bool = True
    ) -> None:
        """Move a finished build into place. A group's files are replaced or removed as one.

        Only a whole build removes the files that it no longer has.
        """
        built = {name: _digest(scratch / name) for name in files_in(scratch)}
        edited = [name for name in self._in_the_way(built) if name in self.digests]
        kept_groups = {group_of(name) for name in edited}
        for name in [name for name in built if group_of(name) in kept_groups]:
            _move(scratch / name, scratch / NEW / name)
            built[f"{NEW}/{name}"] = built.pop(name)

        unknown = self._in_the_way(built)
        unknown += [name for name in self.unrecorded if name not in built | self.digests]
        stale = [name for name in self.digests if whole and name not in built]
        stale = [name for name in stale if group_of(name) not in kept_groups]
        stale_but_edited = [name for name in stale if self.is_changed(name)]
        stale = [name for name in stale if name not in stale_but_edited]
        removed = [name for name in stale if (self.out / name).is_file()]
        digests = {name: known for name, known in self.digests.items() if name not in stale}
        digests |= {name: [digest] for name, digest in built.items()}
        record = {"format": FORMAT, "options": self.options, "files": digests}
        (scratch / self.file.name).write_text(json.dumps(record, indent=1), encoding="utf-8")

        # All go before any comes, so that old and new never lie side by side, even after a crash.
        differing = [name for name in built if _digest(self.out / name) != built[name]]
        coming = [self.file.name, *differing]
        going = [name for name in [*removed, *reversed(coming)] if (self.out / name).is_file()]
        aside = unused(self.out / EARLIER)
        moves = [(self.out / name, aside / name) for name in unknown]
        moves += [(self.out / name, scratch / OLD / name) for name in going if name not in unknown]
        moves += [(scratch / name, self.out / name) for name in coming]
        _move_all_or_none(moves)
        self.digests = digests

        if removed:
            print(f"Removed {some(removed)}: no longer part of this build.")
        _warn(unknown, "there is no record of", f"which may hold your work. Moved to {aside}")
        _warn(stale_but_edited, "kept", "as changed by you, though no longer part of this build")
        _warn(
            edited,
            "kept",
            "as yours, with any file that must match. This build's versions are in "
            f"{self.out / NEW}; delete yours to have them remade",
        )

    def _in_the_way(self, built: dict[str, str]) -> list[str]:
        changed = [name for name in built if self.is_changed(name)]
        return [name for name in changed if _digest(self.out / name) != built[name]]


def _warn(names: list[str], before: str, after: str) -> None:
    if names:
        warnings.warn(f"{before} {some(names)}, {after}", stacklevel=4)


def _move_all_or_none(moves: list[tuple[Path, Path]]) -> None:
    with ExitStack() as undo:
        for source, target in moves:
            undo.callback(_move_back, source, target)
            try:
                _move(source, target)
            except OSError as error:
                file = min(source, target, key=lambda path: len(path.parts))  # the one in place
                raise ValueError(
                    f"{file} cannot be replaced ({error.strerror}), so nothing was changed. "
                    "If a program has it open, close it and try again"
                ) from None
        undo.pop_all()


def _move_back(source: Path, target: Path) -> None:
    if not source.exists():
        _move(target, source)


@contextmanager
def locked(file: Path) -> Iterator[None]:
    """One writer at a time. The system frees the lock, however its holder ends."""
    lock = FileLock(file)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise ValueError(f"another process is writing to {file.parent}: wait for it") from None
    except (OSError, NotImplementedError) as error:
        if getattr(error, "errno", None) not in NO_LOCKS:
            raise
        raise ValueError(
            f"the disk refuses to lock {file} ({error}), as some network disks do. "
            "Choose a folder on a local disk, and copy it over afterwards"
        ) from None
    try:
        yield
    finally:
        lock.release()


def replace(path: Path, content: bytes) -> None:
    """Write a file so that the old one stays whole until the new one is."""
    draft = path.with_name(f"{path.name}.{os.getpid()}.new")
    try:
        with open(draft, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        _move(draft, path)
    finally:
        with suppress(OSError):
            draft.unlink()


def unused(path: Path) -> Path:
    """That path if nothing is there, or else the first free one of path_2, path_3 and so on."""
    others = (path.with_stem(f"{path.stem}_{number}") for number in count(2))
    return next(name for name in chain([path], others) if not name.exists())


def files_in(folder: Path) -> list[str]:
    return sorted(f.relative_to(folder).as_posix() for f in folder.rglob("*") if f.is_file())


def _digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()[:16] if file.is_file() else ""


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    for seconds in RETRY_SECONDS:  # Windows refuses while a virus scanner has either file open
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(seconds)
    source.replace(target)


def some(names: list[str], most: int = 8) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
