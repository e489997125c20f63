"""The one step that brings a checkpoint of an older format up to date."""

from typing import Any

import numpy as np

from .._checks import LARGEST
from .search import WITNESSES, Rows, new_records, new_rows


def up_to_date(header: dict[str, Any], arrays: dict[str, np.ndarray]) -> dict[str, Any]:
    """Complete the arrays, and give the header as it would be written today."""
    if header["format"] >= 5:
        return header
    settings = header["settings"]
    sizes = settings["n_var"], settings["n_obj"]
    if header["format"] < 2:
        _put(arrays, "search.records", new_records(*sizes))
        for name in [name for name in arrays if name.endswith(".tilted")]:
            arrays[name.removesuffix("ed")] = np.array([0.002])  # R2-free's tilt was fixed
    for name in [name for name in arrays if name.endswith(".V0")]:
        arrays[name.removesuffix("V0") + "units"] = np.ones(settings["n_obj"])
    witnesses = new_rows(2 * WITNESSES, *sizes)
    witnesses.F[:] = LARGEST  # only their constraints were kept, end to end
    if has_witnesses := "witnesses.X" in arrays:
        X = arrays["witnesses.X"]
        G = np.split(arrays["witnesses.G"], arrays["witnesses.counts"].cumsum())[:-1]
        witnesses.X[: len(X)] = X
        witnesses.CV[: len(X)] = [np.nansum(g.clip(0, LARGEST)) for g in G]
    _put(arrays, "search.witnesses", witnesses)
    arrays["questions"] = arrays["answers"] = np.zeros(0)
    has_rule = settings["algorithm"] == "your rule"
    is_unproven = has_rule or (settings["constraints"] and not has_witnesses)
    return {
        "settings": settings,
        "memory": None,
        "unproven_at": arrays["search.steps"].item() if is_unproven else None,
        "unscaled_by_default": True,
    }


def _put(arrays: dict[str, np.ndarray], name: str, rows: Rows) -> None:
    arrays.update({f"{name}.{field}": array for field, array in rows._asdict().items()})
