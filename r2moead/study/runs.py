"""What a run is, and whose it is. Every table, rank, box and count gets its rows from here."""

import warnings
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd

from .. import _checks as check
from ..algorithms import ALGORITHMS, label
from ..files.numbers import agree
from .settings import SETTING_COLUMNS

INSTANCE = ["problem", "n_obj"]
CELL = ["algorithm", *INSTANCE]
DISTANCES = ["delta_2", "delta_1", "gd", "igd", "igd_rays", "delta_2_nd", "delta_1_nd"]
BETTER_IS = dict.fromkeys([*DISTANCES, "exact_distance"], "lower") | {"hv": "higher"}
ALWAYS_SET = [name for name in SETTING_COLUMNS if name != "n_position"]  # only benchmarks have it


class Scores(NamedTuple):
    runs: pd.DataFrame  # a row for each, with all the setting columns
    measure: str  # the column to compare
    better: str  # "lower" or "higher"

    def losses(self) -> pd.Series:
        """The scores, with the sign that makes lower better."""
        return self.runs[self.measure] * (1 if self.better == "lower" else -1)

    def mean_losses(self) -> pd.DataFrame:
        """By instance and algorithm. Means that differ only by rounding come out equal."""
        means = self.losses().groupby([self.runs[name] for name in CELL]).mean()
        return means.map("{:.14g}".format).astype(float).unstack("algorithm")


def checked_scores(results: pd.DataFrame, measure: str, better: str | None) -> Scores:
    """The distinct runs, each with a score, in an order that does not depend on the rows'."""
    if not isinstance(results, pd.DataFrame):
        raise ValueError(f"results must be a DataFrame like load_results(), not {type(results)}")
    if missing := [name for name in CELL if name not in results]:
        raise ValueError(f"the results lack the columns {missing}: see load_results()")
    if results.empty:
        raise ValueError("there are no runs to compare")
    if results[CELL].isna().any(axis=None):
        raise ValueError("some rows lack their algorithm, their problem or their n_obj")
    measure = _column(measure, [name for name in results if name not in CELL])
    better = better or BETTER_IS.get(measure.lower())
    if better is None:
        raise ValueError(f'say which {measure} is better: set better to "lower" or "higher"')
    better = check.choice("value of better", better, ["lower", "higher"])

    runs = _plain(results).reindex(columns=list(dict.fromkeys([*results, *SETTING_COLUMNS])))
    runs.attrs = {}  # pandas would copy them at every step
    runs["algorithm"] = runs["algorithm"].astype(str).str.strip()
    runs["problem"] = runs["problem"].astype(str).str.strip().str.lower()
    runs["n_obj"] = pd.to_numeric(runs["n_obj"]).astype(int)
    runs[measure] = pd.to_numeric(runs[measure].astype(object), "coerce").astype(float)
    unscored = runs[~(runs[measure].abs() <= check.LARGEST)]
    if len(unscored):
        raise ValueError(
            f"{_a_run(unscored)} has no number for {measure} ({len(unscored)} of {len(runs)} "
            "rows have none): score those runs, or leave them out"
        )
    order = dict.fromkeys(name for name in [*CELL, "seed", measure] if name in runs)
    runs = distinct_runs(runs, measure).sort_values(list(order), ignore_index=True)
    _check_for_unnamed_repeats(runs, measure)
    _warn_of_settings(runs)
    return Scores(runs, measure, better)


def distinct_runs(results: pd.DataFrame, measure: str) -> pd.DataFrame:
    """Each run once, under its own algorithm. One that counted twice would make marks too sure.

    Within a cell, a run goes by the checksum of its front if it has one, and else by its seed.
    Of a run's rows, the one with the most digits stays.
    """
    runs = _strangers_apart(_plain(results))
    _refuse_mixed_settings(runs)
    names = runs.reindex(columns=[*CELL, "seed", "checksum"])
    is_named = names[["seed", "checksum"]].notna().any(axis=1)
    seeds = names["seed"].astype(str).str.removesuffix(".0")  # a join makes 1 into 1.0, or "1"
    names["seed"] = seeds.where(names["checksum"].isna())
    shared = names[names.duplicated(keep=False) & is_named]
    if shared.empty:
        return runs
    scores = runs.loc[shared.index].filter({measure, *BETTER_IS}).select_dtypes("number")
    digits = scores.map(repr).map(len).sum(axis=1)
    order = digits.sort_values(ascending=False, kind="stable").index
    run = shared.groupby(list(shared), dropna=False).ngroup()[order]
    kept = scores.loc[order].groupby(run).transform("first").loc[scores.index]
    for i, j in np.argwhere(scores.notna() & (scores != kept)):
        if not agree(scores.iat[i, j], kept.iat[i, j]):
            raise ValueError(
                f"{_a_run(runs.loc[scores.index[i:]])} is listed with different scores. Leave one "
                "row out, or if they come from different tools, give each its own name"
            )
    return runs.drop(order[run.duplicated()])


def _plain(results: pd.DataFrame) -> pd.DataFrame:
    """Without pandas' nullable and categorical types, in which a comparison may be neither way."""
    runs = results.reset_index(drop=True)
    for name, column in runs.items():
        if not isinstance(column.dtype, np.dtype):
            runs[name] = column.to_numpy(object, na_value=np.nan).tolist()
    return runs


def _refuse_mixed_settings(runs: pd.DataFrame) -> None:
    facts = runs.reindex(columns=[*CELL, *SETTING_COLUMNS, "n_eval"])
    facts["n_eval"] = facts["n_eval"].where(facts["generations"].isna())
    if difference := _first_difference(facts, CELL):
        raise ValueError(
            f"runs with different budgets or settings cannot be averaged: {difference}. "
            "Give each kind its own name in the column algorithm"
        )


def _first_difference(facts: pd.DataFrame, keys: list[str]) -> str:
    """In words, where rows with the same keys first differ in another column."""
    groups = facts.groupby(keys)
    counts = groups.nunique()
    for key, row in counts[(counts > 1).any(axis=1)].iterrows():
        there = groups.get_group(key)
        values = {name: np.unique(there[name].dropna()) for name in row.index[row > 1]}
        details = [f"{name} is {' and '.join(map('{:g}'.format, values[name]))}" for name in values]
        return f"for {' on '.join(key[:-1])} at m = {key[-1]}, {'; '.join(details)}"
    return ""


def in_order(algorithms: Iterable[str]) -> list[str]:
    """Each once: the package's in its own order, and then any others by name."""
    present = set(algorithms)
    return [name for name in ALGORITHMS if name in present] + sorted(present - ALGORITHMS.keys())


def spelt(name: str, algorithms: Iterable[str]) -> str:
    """The algorithm that a name or a label stands for, in any letter case; or else that name."""
    spellings = {text.lower(): known for known in algorithms for text in (label(known), known)}
    return name if name in algorithms else spellings.get(str(name).strip().lower(), name)


def _strangers_apart(runs: pd.DataFrame) -> pd.DataFrame:
    """Another tool's DBEA must neither melt into ours nor share its heading."""
    names = runs["algorithm"]
    facts = runs.reindex(columns=[*ALWAYS_SET, "checksum"])
    made_here = facts.pop("checksum").isna() & facts.notna().all(axis=1)
    is_ours = names.isin(list(ALGORITHMS)) & (made_here | ~names.isin(names[made_here]))
    ours = set(names[is_ours])
    alike = [name for name in names[~is_ours].unique() if spelt(name, ours) in ours]
    for name in alike:
        apart = f"{name} (outside)"
        runs["algorithm"] = runs["algorithm"].astype(str).mask((names == name) & ~is_ours, apart)
        _warn(
            f"some runs called {name} are not known to be the package's {label(spelt(name, ours))}"
            f', so they were kept apart, as "{apart}". Give them a name of their own'
        )
    return runs


def _column(measure: str, columns: list[str]) -> str:
    for name in (measure, str(measure).strip().lower()):
        if name in columns:
            return name
    hint = f"choose from {', '.join(map(str, columns))}"
    if str(measure).endswith("_nd"):
        hint = 'the default study has no _nd scores, but load_results(name="sbx30") has some'
    raise ValueError(f"the results lack the measure {measure!r}: {hint}")


def _a_run(runs: pd.DataFrame) -> str:
    """The first of these runs, in words."""
    run = runs.iloc[0]
    which = "a run" if pd.isna(run.get("seed")) else f"run {run['seed']}".removesuffix(".0")
    return f"{which} of {run['algorithm']} on {run['problem']} at m = {run['n_obj']}"


def _check_for_unnamed_repeats(runs: pd.DataFrame, measure: str) -> None:
    """Without their seeds, or with new ones, repeats cannot be told from ties."""
    scores = runs[CELL].assign(score=runs[measure].map("{:.6g}".format))
    by_cell = [runs[name] for name in CELL]
    all_again = scores.duplicated(keep=False).groupby(by_cell).transform("all")
    is_varied = scores["score"].groupby(by_cell).transform("nunique") > 2
    is_unnamed = runs.filter(["seed", "checksum"]).isna().all(axis=1)
    if (unclear := is_unnamed & scores.duplicated()).any():
        raise ValueError(
            f"{_a_run(runs[unclear])} has the score of another, and could be the same run: "
            "give the rows a column seed"
        )
    if (doubled := all_again & is_varied).any():
        _warn(
            f"every score occurs more than once, as in {_a_run(runs[doubled])}. If those are the "
            "same runs, give them one seed, or the marks will be too sure"
        )


def _warn_of_settings(runs: pd.DataFrame) -> None:
    unknown = runs.loc[runs[ALWAYS_SET].isna().any(axis=1), "algorithm"].unique()
    if len(unknown):
        _warn(
            f"the budget or the settings of {', '.join(unknown)} are unknown, so this "
            "comparison may be unfair. Rows from load_results, or from score_fronts of the "
            "package's own Results, carry both"
        )
    if difference := _first_difference(runs[INSTANCE + SETTING_COLUMNS], INSTANCE):
        _warn(f"the algorithms' settings differ, so this is no fair comparison: {difference}")


def _warn(message: str) -> None:
    warnings.warn(message, stacklevel=5)  # the line that called compare
