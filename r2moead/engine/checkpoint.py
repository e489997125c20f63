"""A run on disk, as one .npz file. docs/real-problems.md describes the format."""

import hashlib
import io
import json
import os
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from .._checks import add_note
from .._ledger import replace
from .._version import __version__
from .old_checkpoints import up_to_date
from .plan import Plan
from .run import LiveRun
from .search import Rows
from .transcript import HALFWAY, Transcript
from .verification import Doubt, repeat_designs, repeat_run

FORMAT = 5
SAVE_SECONDS = 3
WAYS_ON = (
    "The file is left as it is. If you know that nothing has changed, or the function is noisy, "
    "resume with verify=0. Otherwise choose another file name"
)
UNSAVED = ("variation", "objective")  # they follow from the settings
AS_GIVEN = ("generations", "seed", "eta_c", "eta_m", "sbx", "batch")
ENTRIES = {"settings", "memory", "unproven_at", "search.steps", "questions", "answers"}
ZIP = b"PK\x03\x04"


class Checkpoint:
    def __init__(self, path: Any) -> None:
        if not isinstance(path, str | os.PathLike):
            raise ValueError(f'checkpoint must be a file name, such as "run.npz", not {path!r}')
        self.path = Path(path).expanduser().resolve()
        if self.path.is_dir() or not self.path.parent.is_dir():
            raise ValueError(f"checkpoint needs a file in a folder that exists, not {path}")
        self.header: dict[str, Any] = {}
        self.arrays: dict[str, np.ndarray] = {}
        self.transcript: Transcript | None = None  # of the user's own rule
        self.saved_at = -np.inf
        if self.path.exists():
            self._read()

    def _read(self) -> None:
        try:
            with open(self.path, "rb") as file:
                if file.read(len(ZIP)) != ZIP:
                    raise ValueError("it is no .npz file")
                file.seek(0)
                self.arrays = dict(np.load(file, allow_pickle=False))
            self.header = json.loads(self.arrays.pop("header").item())
            newer = self.header["format"] > FORMAT
            if not newer:
                self.header = up_to_date(self.header, self.arrays)
                if lacking := ENTRIES - self.header.keys() - self.arrays.keys():
                    raise ValueError(f"it lacks {min(lacking)}")
        except Exception as error:  # zipfile, zlib, NumPy and JSON each have their own kinds
            raise self._refusal(f"is damaged, or no checkpoint ({error})") from None
        if newer:
            raise ValueError(
                f"{self.path} has format {self.header['format']}, and this version reads up to "
                f"{FORMAT}: upgrade r2moead"
            )

    def _refusal(self, cause: str) -> ValueError:
        return ValueError(f"{self.path} {cause}. It is left as it is: choose another file name")

    def restore(self, run: LiveRun, count: int | None) -> None:
        """Bring a new run to where the stored one was, if there is one and it passes."""
        options = run.plan.options
        if callable(options.get("rule")):
            self.transcript = options["rule"] = Transcript(options["rule"], run.plan.V)
        if self.header:
            self._require_same_settings(run.plan)
            if count != 0 and self._must_repeat_all():
                self._repeat_all(run)
            else:
                self._take_up(run, count)
            self.arrays = {}
        self.save(run)  # so that a folder that cannot be written costs no evaluation

    def _require_same_settings(self, plan: Plan) -> None:
        settings = plan.algorithm.defaults | self.header["settings"]  # options may be newer
        for name, value in _settings(plan).items():
            if (stored := settings.get(name)) != value:
                raise self._refusal(f"holds a run with {name} = {stored}, not {value}")

    @property
    def _is_begun(self) -> bool:
        return any(name.startswith("state.") for name in self.arrays)

    def _must_repeat_all(self) -> bool:
        """An old file may hold too little to check, and no file holds a rule's memory."""
        is_unproven = self.header["unproven_at"] == self.arrays["search.steps"].item()
        memory = self.header["memory"]
        is_forgotten = self.transcript and memory not in (None, self.transcript.first)
        return self._is_begun and bool(is_unproven or is_forgotten)

    def _repeat_all(self, run: LiveRun) -> None:
        stored = Rows(*(self.arrays[f"search.rows.{field}"] for field in Rows._fields))
        with self._checking():
            if self.transcript and self.header["memory"] == self.transcript.first + HALFWAY:
                raise Doubt(f"holds a run that left the rule{HALFWAY}: define the rule anew")
            repeat_run(run, stored, self.arrays["search.steps"].item())
        self.header["unproven_at"] = None

    def _take_up(self, run: LiveRun, count: int | None) -> None:
        transcript = self.transcript
        has_memory = self.header["memory"] is not None
        self._fill(run)
        if self._is_begun:
            run.start_algorithm()
            self._fill(run)
        if transcript:
            transcript.take_up(self.arrays["questions"], self.arrays["answers"], has_memory)
        if count == 0:
            return
        with self._checking():
            if transcript and not has_memory and not transcript.repeats():
                raise Doubt("holds a run of another rule, or of a random one: it answers otherwise")
            repeat_designs(run, count)

    @contextmanager
    def _checking(self) -> Iterator[None]:
        try:
            yield
        except Doubt as doubt:
            raise ValueError(f"{self.path} {doubt}. {WAYS_ON}") from None
        except Exception as error:
            add_note(error, f"This happened while {self.path.name} was being verified. {WAYS_ON}.")
            raise

    def _fill(self, run: LiveRun) -> None:
        for name, array in _arrays(run):
            stored = self.arrays.get(name)
            if stored is None or (stored.shape, stored.dtype) != (array.shape, array.dtype):
                raise self._refusal(f"is damaged: {name} is missing, or has the wrong shape")
            array[...] = stored

    def save_if_due(self, run: LiveRun) -> None:
        if time.monotonic() - self.saved_at >= SAVE_SECONDS:
            self.save_or_warn(run)

    def save_or_warn(self, run: LiveRun) -> None:
        """A run is worth more than its checkpoint, so it goes on."""
        try:
            self.save(run)
        except OSError as fault:
            self.saved_at = time.monotonic()
            warnings.warn(f"{self.path} could not be brought up to date: {fault}", stacklevel=2)

    def save(self, run: LiveRun) -> None:
        header = {"unproven_at": None, "unscaled_by_default": False} | self.header
        header |= {"format": FORMAT, "version": __version__, "settings": _settings(run.plan)}
        header["memory"] = self.transcript.memory() if self.transcript else None
        entries = self.transcript.entries if self.transcript else ()
        arrays = dict(_arrays(run))
        arrays["questions"] = [question for question, _ in entries]
        arrays["answers"] = [row for _, row in entries]
        content = io.BytesIO()
        np.savez(content, header=json.dumps(header), **arrays)
        replace(self.path, content.getvalue())
        self.saved_at = time.monotonic()


def _arrays(run: LiveRun) -> Iterator[tuple[str, Any]]:
    unsaved = UNSAVED + run.plan.algorithm.unsaved
    for name in ("search", "state", "first_F", "n_failed", "n_redrawn", "n_snapshots"):
        yield from _inside(name, getattr(run, name), unsaved)
    if run.history:
        yield from [("history.X", run.history.X), ("history.F", run.history.F)]


def _inside(path: str, value: Any, unsaved: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    if isinstance(value, np.ndarray):
        yield path, value
    for name in getattr(value, "_fields", ()):
        if name not in unsaved:
            yield from _inside(f"{path}.{name}", getattr(value, name), unsaved)


def _settings(plan: Plan) -> dict[str, Any]:
    problem = plan.problem
    settings = {
        "algorithm": plan.algorithm.label,
        "n_obj": problem.n_obj,
        "n_var": problem.n_var,
        "bounds": _digest(np.array([problem.xl, problem.xu])),
        "maximize": (problem._signs < 0).tolist(),
        "constraints": problem.constrained,
        "pop_size": len(plan.V),
        "ref_dirs": _digest(plan.V),
        "initial": _digest(plan.initial),
        "history": int(plan.history or 0),
        **{name: getattr(plan, name) for name in AS_GIVEN},
        **{name: value for name, value in plan.options.items() if not callable(value)},
    }
    return {name: np.asarray(value).tolist() for name, value in settings.items()}


def _digest(array: np.ndarray) -> str:
    return "#" + hashlib.sha256(array.tobytes()).hexdigest()[:12]
