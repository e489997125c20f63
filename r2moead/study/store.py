"""A study on disk: study.json, runs.csv, scores.jsonl and fronts/. See docs/study.md."""

from __future__ import annotations

import json
import os
import shutil
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .. import _checks as check
from .._checks import Floats
from .._ledger import locked, replace, some
from ..problems.records import RECORDS
from .rows import COLUMNS, KEYS, Row, RunsFile, is_same_run, read_runs
from .scoring import Outcome
from .settings import SETTING_COLUMNS, Conditions, Run, as_columns, population_size

FORMAT = 5
SHIPPED = Path(__file__).parents[1] / "paper" / "results" / "paper"
Folder = str | os.PathLike[str]


def load_results(folder: Folder | None = None, *, name: str | None = None) -> pd.DataFrame:
    """Load a study's runs.

    Parameters
    ----------
    folder : str or path, optional
        One that `run_study` wrote. By default, the shipped study behind Tables 2 and 3.
    name : str, optional
        Another shipped study, such as "ablations". An unknown name lists them all.

    Returns
    -------
    pandas.DataFrame
        A row per finished run: its `algorithm`, `problem`, `n_obj` and `seed`; scores such as
        `delta_2` and `hv`; its steps in each case; and its budget and settings. `.attrs` holds the
        study's format and settings, and the versions that wrote it.

    Examples
    --------
    >>> runs = load_results().query("algorithm == 'dbea' and problem == 'wfg4' and n_obj == 3")
    >>> len(runs), int(runs["generations"].max())
    (21, 400)
    """
    if name is not None:
        if folder is not None:
            raise ValueError("give a folder or the name of a shipped study, not both")
        shipped = sorted(file.parent.name for file in SHIPPED.parent.glob("*/study.json"))
        folder = SHIPPED.with_name(check.choice("shipped study", name, shipped))
    path = _path(folder)
    description = _read_description(path)
    table = read_runs(path).drop(columns=SETTING_COLUMNS, errors="ignore")
    for name in table.columns.difference(COLUMNS):  # the user's own
        with suppress(ValueError):
            table[name] = pd.to_numeric(table[name])
    table = _with_settings(table.sort_values(KEYS, ignore_index=True), description["settings"])
    table.attrs = description
    return table


def _with_settings(table: pd.DataFrame, settings: dict[str, Any]) -> pd.DataFrame:
    """In each row, since `.attrs` is lost when two tables are joined."""
    conditions = Conditions(*(settings[name] for name in Conditions._fields))
    instances = table[["problem", "n_obj"]].drop_duplicates()
    known = []
    for name, n_obj in instances.itertuples(index=False):
        facts: dict[str, Any] = {"pop_size": population_size(n_obj)}
        if name in RECORDS:
            problem: Any = conditions.problem(name, n_obj)
            facts |= {"n_var": problem.n_var, "n_position": problem.n_position}
        known.append(as_columns(settings | facts))
    columns = pd.DataFrame(known, instances.index, SETTING_COLUMNS)
    table = table.merge(instances.join(columns), "left", ["problem", "n_obj"])
    table["generations"] = table["n_eval"] // table["pop_size"] - 1
    return table


def load_front(run: Run, folder: Folder | None = None) -> Floats:
    """The final objectives of a stored run.

    Parameters
    ----------
    run : Run
        The algorithm, problem, number of objectives and seed, as from `median_run`.
    folder : str or path, optional
        A study. By default the shipped one, which keeps only the fronts that the book draws.

    Returns
    -------
    ndarray, shape (N, n_obj)
    """
    path = _front_path(_path(folder), run)
    if not path.exists():
        raise ValueError(f"{path.name} is not kept in this study: `r2moead study` remakes any run")
    with suppress(ValueError):
        text = path.read_text(encoding="utf-8")
        F = np.array([line.split(",") for line in text.split()[1:]], float)
        is_whole = text.endswith("\n") and F.shape == (population_size(run.n_obj), run.n_obj)
        if is_whole and np.isfinite(F).all():
            return F
    raise ValueError(f"{path} is damaged: the command that began the study remakes it")


def write_front(path: Path, F: Floats, digits: int = 7) -> None:
    header = ",".join(f"f{j + 1}" for j in range(F.shape[1]))
    np.savetxt(path, F, f"%.{digits}g", ",", header=header, comments="")


def median_run(results: pd.DataFrame, algorithm: str, problem: str, n_obj: int) -> Run:
    """The run in the middle by Delta_2; of two middle ones, the better.

    Parameters
    ----------
    results : DataFrame
        A row per run, as from `load_results`.
    algorithm, problem : str
    n_obj : int

    Returns
    -------
    Run
        Its algorithm, problem, number of objectives and seed, for `load_front`.
    """
    same = results[["algorithm", "problem", "n_obj"]] == [algorithm, problem, n_obj]
    cell = results[same.all(axis=1)]
    if cell.empty:
        raise ValueError(f"this study has no run of {algorithm} on {problem} with m = {n_obj}")
    seeds = cell.sort_values(["delta_2", "seed"])["seed"]
    return Run(algorithm, problem, n_obj, int(seeds.iloc[(len(seeds) - 1) // 2]))


def ship(folder: Folder, target: Path, fronts: bool = True) -> None:
    """Copy a study in sorted order, with only the fronts that figures show: medians at m = 15."""
    results = load_results(folder)
    shutil.rmtree(target / "fronts", ignore_errors=True)
    target.mkdir(parents=True, exist_ok=True)
    shutil.copy(_path(folder) / "study.json", target)
    results.drop(columns=SETTING_COLUMNS).to_csv(
        target / "runs.csv", index=False, lineterminator="\n"
    )
    largest = results.query("n_obj == 15 and @fronts")
    for algorithm, problem in largest.groupby(["algorithm", "problem"]).groups:
        run = median_run(results, algorithm, problem, 15)
        (target / "fronts").mkdir(exist_ok=True)
        shutil.copy(_front_path(_path(folder), run), target / "fronts")


@contextmanager
def open_for_writing(
    folder: Folder, settings: dict[str, Any], wanted: Iterable[Run] = ()
) -> Iterator[tuple[list[Run], Callable[[Outcome], None], dict[Run, Row]]]:
    """The wanted runs that must yet be made, a function to store one, and the stored rows.

    One writer at a time. No file changes before a run is stored.
    """
    path = _path(folder)
    if (path / "runs.csv").exists() and not (path / "study.json").exists():
        raise ValueError(f"{path} holds a runs.csv but no study.json: choose another folder")
    path.mkdir(parents=True, exist_ok=True)
    with locked(path / "study.lock"):
        description = _join(path, settings)
        file = RunsFile(path)
        done = file.rows.keys() & wanted
        done -= _without_fronts(path, done)
        missing = [run for run in wanted if run not in done]
        yield missing, partial(_store, file, description), dict(file.rows)


def _without_fronts(path: Path, runs: set[Run]) -> set[Run]:
    lacking = set()
    for run in runs:
        try:
            load_front(run, path)
        except ValueError:
            lacking.add(run)
    if lacking:
        names = some(sorted(_front_path(path, run).name for run in lacking))
        warnings.warn(f"these fronts are missing or damaged, and are remade: {names}", stacklevel=5)
    return lacking


def _join(path: Path, settings: dict[str, Any]) -> dict[str, Any]:
    if not (path / "study.json").exists():
        _write_description(path, {"format": FORMAT, "versions": [], "settings": settings})
    description = _read_description(path)
    for name, value in settings.items():
        if (stored := description["settings"].get(name)) != value:
            hint = " (--quick changes it)" if name == "budget" else ""
            raise ValueError(
                f"{path} holds a study with {name} = {stored}, not {value}{hint}: "
                "choose another folder"
            )
    return description


def _store(file: RunsFile, description: dict[str, Any], outcome: Outcome) -> None:
    """The row goes last, so a run with a whole row has everything."""
    path = file.path.parent
    run = outcome.run
    if run in file.rows and not is_same_run(file.rows[run], outcome.row):
        warnings.warn(
            f"{run} now ends otherwise than its row says, as it may on another processor. "
            "The row stays, and the new front is not stored",
            stacklevel=4,
        )
        return
    if outcome.version not in description["versions"]:
        description["versions"].append(outcome.version)
    if json.loads((path / "study.json").read_bytes()) != description:
        _write_description(path, description)
    (path / "fronts").mkdir(exist_ok=True)
    write_front(_front_path(path, run), outcome.F)
    if run not in file.rows:
        file.add(run, outcome.row)


def _read_description(path: Path) -> dict[str, Any]:
    file = path / "study.json"
    if not file.exists():
        raise ValueError(f"{path} is not a study, as it has no study.json: see `r2moead study`")
    try:
        stored = json.loads(file.read_bytes())
        if stored["format"] < 1:
            raise ValueError("there is no such format")
        if stored["format"] <= FORMAT:
            return _up_to_date(stored)
    except (ValueError, KeyError, TypeError) as error:
        raise ValueError(f"{file} is damaged: {error!r}") from None
    raise ValueError(
        f"{path} has format {stored['format']}, and this version reads up to {FORMAT}: "
        "upgrade r2moead"
    )


def _up_to_date(stored: dict[str, Any]) -> dict[str, Any]:
    """All that knows of older formats. What else they lack is optional in today's."""
    fixed_before_format_3 = {"wfg_k_factor": 2, "wfg_l": 20, "sbx": "clipped"}
    kept = {key: value for key, value in stored.items() if key not in ("rules", "answers")}
    settings = fixed_before_format_3 | stored["settings"]
    return kept | {"format": FORMAT, "versions": [*stored["versions"]], "settings": settings}


def _write_description(path: Path, description: dict[str, Any]) -> None:
    replace(path / "study.json", json.dumps(description, indent=2).encode() + b"\n")


def _path(folder: Folder | None) -> Path:
    return SHIPPED if folder is None else Path(folder).expanduser()


def _front_path(path: Path, run: Run) -> Path:
    return path / "fronts" / f"{run.algorithm}_{run.problem}_{run.n_obj}_{run.seed}.csv"
