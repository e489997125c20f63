"""A run on disk, as one .npz file. docs/real-problems.md describes the format."""

import hashlib
import io
import json
import os
import time
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from .._checks import add_note
from .._ledger import replace
from .._version import __version__
from .answers import is_known, updated
from .plan import Plan
from .run import LiveRun
from .verification import Doubt, verify
from .witnesses import Witnesses

FORMAT = 4
SAVE_SECONDS = 3
WAYS_ON = (
    "The file is left as it is. If you know that nothing has changed, resume with verify=0. "
    "Otherwise choose another file name"
)
TOO_OLD = "this checkpoint is from before version {}, so it cannot show whether {}"
UNSAVED = ("variation", "objective")  # they follow from the settings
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
        self.answers: list[str] = []  # of the user's own rule
        self.saved_at = -np.inf
        self.is_behind = False  # the last save failed
        if self.path.exists():
            self._read()

    @property
    def seed(self) -> int | None:
        return self.header.get("settings", {}).get("seed")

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
                self.header["settings"] = dict(self.header["settings"])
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
        """Bring a new run to where the stored one was, if there is one, and try its rows."""
        if run.plan.problem.constrained:
            run.witnesses = Witnesses()
        if self.header:
            self._resume(run, count)
        if not self.answers:
            self._note_answers(run.plan)
        self.save(run)  # so that a folder that cannot be written costs no evaluation

    def _note_answers(self, plan: Plan) -> None:
        if callable(rule := plan.options.get("rule")):
            self.answers = updated(self.answers, rule, plan.V)

    def _resume(self, run: LiveRun, count: int | None) -> None:
        settings = run.plan.algorithm.defaults | self.header["settings"]  # options may be newer
        for name, value in _settings(run.plan).items():
            if (stored := settings.get(name)) != value:
                raise self._refusal(f"holds a run with {name} = {stored}, not {value}")
        self._fill(run)
        if any(name.startswith("state.") for name in self.arrays):
            run.start_algorithm()
            self._fill(run)
        if run.witnesses is not None and self.header["format"] >= 3:
            try:
                run.witnesses.fill(self.arrays, run.plan.problem.n_var)
            except (KeyError, ValueError, TypeError) as error:
                raise self._refusal(f"is damaged in its witnesses ({error})") from None
        if count != 0:
            self.answers = self.header.get("answers", [])
            self._verify(run, count)
        self.arrays = {}

    def _verify(self, run: LiveRun, count: int | None) -> None:
        rule = run.plan.options.get("rule")
        try:
            if callable(rule) and self.answers and not is_known(self.answers, rule, run.plan.V):
                raise Doubt("holds a run of another rule: this one removes other rows")
            verify(run, count)
        except Doubt as doubt:
            raise ValueError(f"{self.path} {doubt}. {WAYS_ON}") from None
        except Exception as error:
            add_note(error, f"This happened while {self.path.name} was being verified. {WAYS_ON}.")
            raise
        if run.plan.problem.constrained and self.header["format"] < 3:
            warnings.warn(TOO_OLD.format("1.3", "a constraint was loosened"), stacklevel=5)
        if callable(rule) and not self.answers:
            warnings.warn(TOO_OLD.format("1.4", "the rule was edited"), stacklevel=5)

    def _fill(self, run: LiveRun) -> None:
        newer = ("records", *run.plan.algorithm.since_format_2)  # they keep their first values
        for name, array in _arrays(run, newer if self.header["format"] == 1 else ()):
            stored = self.arrays.get(name)
            if stored is None or (stored.shape, stored.dtype) != (array.shape, array.dtype):
                raise self._refusal(f"is damaged: {name} is missing, or has the wrong shape")
            array[...] = stored

    def save_if_due(self, run: LiveRun) -> None:
        if time.monotonic() - self.saved_at >= SAVE_SECONDS:
            self.save_or_warn(run)

    def save_answers(self, run: LiveRun) -> None:
        """Running may have changed the rule. Asking it takes time, so the run is saved first."""
        before = self.answers
        self._note_answers(run.plan)
        if self.answers != before:
            self.save_or_warn(run)

    def save_or_warn(self, run: LiveRun) -> None:
        """A run is worth more than its checkpoint, so it goes on."""
        try:
            self.save(run)
        except OSError as fault:
            self.saved_at = time.monotonic()
            if not self.is_behind:
                warnings.warn(f"{self.path} could not be brought up to date: {fault}", stacklevel=2)
            self.is_behind = True

    def save(self, run: LiveRun) -> None:
        header = {"format": FORMAT, "version": __version__, "settings": _settings(run.plan)}
        header["answers"] = self.answers
        arrays = dict(_arrays(run))
        if run.witnesses is not None:
            arrays |= run.witnesses.as_arrays(run.plan.problem.n_var)
        content = io.BytesIO()
        np.savez(content, header=json.dumps(header), **arrays)
        replace(self.path, content.getvalue())
        self.saved_at = time.monotonic()
        self.is_behind = False


def _arrays(run: LiveRun, without: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    unsaved = UNSAVED + run.plan.algorithm.unsaved + without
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
        **{
            name: getattr(plan, name)
            for name in ("generations", "seed", "eta_c", "eta_m", "sbx", "batch")
        },
        **{name: value for name, value in plan.options.items() if not callable(value)},
    }
    return {name: np.asarray(value).tolist() for name, value in settings.items()}


def _digest(array: np.ndarray) -> str:
    return "#" + hashlib.sha256(array.tobytes()).hexdigest()[:12]
