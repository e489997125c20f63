"""Seeing a run through: its progress bar, callbacks and checkpoints, and its rescue."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager

import numpy as np

from .. import _checks as check
from .._compiled import notices, watched
from .._compiled.interrupts import interrupts_held
from .checkpoint import Checkpoint
from .result import Result
from .run import LiveRun

RESCUED = "The run so far is in error.result (at a prompt or in a notebook, sys.last_value.result)."


def carry_out(
    run: LiveRun,
    last: int,
    callback: Callable[[Result], object] | None,
    file: Checkpoint | None,
    progress: bool | None,
) -> None:
    """Carry the run to the end of the generation `last`."""
    stops = range(min(run.generation + 1, last), last + 1) if callback else [last]
    with _progress_bar(run, progress) as show_progress:
        for stop in stops:
            is_new = stop > run.generation
            with closing(run.moves(stop * run.search.n)) as moves:
                for _ in moves:
                    show_progress()
                    if file:
                        file.save_if_due(run)
            # Only True stops: a callback may well return what `plt.plot` or `file.write` gave it.
            answer = callback(run.result()) if callback and is_new else None
            if isinstance(answer, bool | np.bool_) and answer:
                break
    if file:
        file.save_or_warn(run)


def rescue(run: LiveRun, file: Checkpoint | None, error: BaseException) -> None:
    """Attach the run so far to whatever ended it early, and bring the checkpoint up to date."""
    with interrupts_held():
        vars(error)["result"] = run.result()
        check.add_note(error, RESCUED)
        if file:
            try:
                file.save(run)
            except OSError as fault:
                check.add_note(error, f"The checkpoint could not be brought up to date: {fault}")
            else:
                check.add_note(error, f"The same call resumes from {file.path.name}.")


@contextmanager
def _progress_bar(run: LiveRun, progress: bool | None) -> Iterator[Callable[[], object]]:
    if not (watched() if progress is None else progress):
        yield lambda: None
        return
    from tqdm import tqdm

    look = {"unit": " generations", "delay": 0 if progress else 2, "leave": False, "disable": False}
    with tqdm(total=run.plan.generations, initial=run.generation, file=notices(), **look) as bar:
        yield lambda: bar.update(run.generation - bar.n)
