"""What a user should be told about a run that would otherwise mislead, or waste their time."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from .._checks import Floats

OUTAGE = 10  # failures in a row
UNEQUAL = 30  # WFG's ranges, which the paper's algorithms are meant for, differ up to 15-fold
# An error code lies this far beyond all other values, in their range. Less will do if it is whole,
# as a formula's value on a bound can also be; and less again if it is also alone below zero.
FAR = 10
FAR_IF_WHOLE = 1
FAR_IF_NEGATIVE = 0.2


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=3)


def idle_workers(pool: Any, at_once: int) -> Iterator[str]:
    """Only the standard pools know their size. Any other is taken to have several workers."""
    workers = getattr(pool, "_max_workers", None)
    busy_enough = workers == 1 if at_once == 1 else (workers or 0) <= 2 * at_once
    if not busy_enough:
        yield (
            f"most of your workers will idle, since children are evaluated {at_once} at a time: "
            f"pass batch={workers or 'the number of workers'} to r2moead.minimize"
        )


def outage(failures_in_a_row: int) -> Iterator[str]:
    if failures_in_a_row >= OUTAGE:
        yield (
            f"the run ended with {failures_in_a_row} failures in a row. If that was an outage, "
            "their share of the budget was lost: go on from here, with initial=result"
        )


def nothing_feasible(CV: Floats) -> Iterator[str]:
    if CV.min() > 0:
        yield (
            f"no feasible solution was found; the smallest violation is {CV.min():.3g}. "
            "Check that the constraints are <= 0 where x is feasible, run more generations, "
            "or start from a feasible design"
        )


def unequal_ranges(first: Floats, last: Floats, label: str, remedy: str) -> Iterator[str]:
    """Asking at both ends of the run tells unequal units from a population that has collapsed."""
    ratio = min((_ratio_of_ranges(F) for F in (first, last) if len(F) > 1), default=1.0)
    if ratio > UNEQUAL:
        yield (
            f"the objectives' ranges differ {ratio:,.0f}-fold, and {label} then "
            f"neglects the narrow ones: scale them alike, or use {remedy}"
        )


def require_like_ranges(first: Floats, remedy: str) -> None:
    """Without adapting, nothing tells the front's ranges, and so nothing can scale by them."""
    if (ratio := _ratio_of_ranges(first)) > UNEQUAL:
        raise ValueError(
            f"the objectives' ranges differ {ratio:,.0f}-fold, and cannot be scaled as the run "
            "goes, since fr is 0 or the ref_dirs cover only a part of the front. Scale them alike "
            f"in your function. Or choose: {remedy}"
        )


def error_codes(F: Floats, records: Floats, holders: Sequence[Any], signs: Any) -> Iterator[str]:
    """F holds ordinary values, and `records` each objective's lowest ever, both as minimised."""
    for j, (column, record) in enumerate(zip(F.T, records, strict=True)):
        if record <= column.min(initial=np.inf) and _stands_apart(np.unique([*column, record])):
            yield (
                f"objective {j + 1} was {record * signs[j]:g} at x = {holders[j]}, far beyond its "
                "other values, and all is measured from there. If that is an error code, the front "
                'is spoilt: return NaN in its place, and run again with on_failure="skip"'
            )


def _stands_apart(values: Floats) -> bool:
    """Is there a wide gap after the first of these rising values, or after the first few?"""
    for n_codes in range(1, min(len(values) - 4, 4)):
        codes = values[:n_codes]
        rest = values[n_codes:]
        is_whole = (codes % 1 == 0).all() and (rest % 1 > 0).mean() > 0.5
        far_if_whole = FAR_IF_NEGATIVE if codes[-1] < 0 <= rest[0] else FAR_IF_WHOLE
        if rest[0] - codes[-1] > (far_if_whole if is_whole else FAR) * np.ptp(rest):
            return True
    return False


def _ratio_of_ranges(F: Floats) -> float:
    ranges = np.ptp(F, axis=0) if len(F) else np.zeros(1)
    return float(ranges.max() / ranges[ranges > 0].min()) if ranges.any() else 1.0
