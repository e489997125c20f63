"""What a kit remembers between builds: its worksheets' number and seed, and its package."""

import warnings
from pathlib import Path
from random import SystemRandom
from typing import Any

from .. import _checks as check
from .._ledger import NEW, Ledger
from ..book import pairs
from .puzzles import MAX_PUZZLES
from .wheel import source_of_package

FORMAT = 2  # of the options
PUBLIC_SEED = 1  # the default of format 1


def read_record(
    out: Path, count: int | None, seed: int | None, package: str | None
) -> tuple[Ledger, dict[str, Any]]:
    """The kit's ledger with this build's options, and the last build's options as it stored them.

    What is not asked for is as before, since students may hold the sheets. With the seed, the
    public code remakes the keys. So the first build draws one that is too large to guess.
    """
    ledger = Ledger(out, "kit")
    stored = dict(ledger.options)
    asked = {"count": count, "seed": seed}
    asked = {name: value for name, value in asked.items() if value is not None}
    if "format" not in stored:
        _bring_up_to_date(ledger, keep_sheets=asked.items() <= stored.items())
    first = {"count": 5, "seed": SystemRandom().getrandbits(63), "package": "default"}
    options: dict[str, Any] = first | ledger.options | asked
    ledger.options = options | {
        "format": FORMAT,
        "count": check.whole("the number of worksheets", options["count"], 1, MAX_PUZZLES),
        "seed": check.whole("seed", options["seed"], 0),
        "package": source_of_package(package or options["package"]),
    }
    return ledger, stored


def _bring_up_to_date(ledger: Ledger, keep_sheets: bool) -> None:
    """From format 1, whose seeds gave other sheets, or from a kit that has no record."""

    def files(pattern: str) -> list[str]:
        return [file.relative_to(ledger.out).as_posix() for file in ledger.out.glob(pattern)]

    if not ledger.digests:  # else a chapter that is gone would stay in silence
        for who in ("student", "teacher"):
            ledger.unrecorded += files(f"{who}/{pairs.CHAPTER}.*") + files(f"{who}/*.whl")
    if ledger.options.get("seed") == PUBLIC_SEED:
        del ledger.options["seed"]
    sheets = files("student/worksheets/*.pdf")
    if sheets and keep_sheets:
        ledger.digests |= {name: [] for name in sheets}  # no build may replace them
        warnings.warn(
            "this kit's worksheets cannot be drawn again, and your students may hold them. So "
            f"they stay, with their keys, and new ones go into {ledger.out / NEW}. Unless you "
            "gave a --seed, anyone can work out the old keys. To change to the new ones, delete "
            f"{ledger.out / 'student/worksheets'} and build again",
            stacklevel=4,
        )
