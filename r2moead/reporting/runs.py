"""The runs that a report is about: are they fit for one, and do they repeat shipped ones?"""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from ..algorithms import PAPER_ALGORITHMS, PAPER_SIZES, paper_generations
from ..problems import PROBLEMS
from ..study.runs import CELL, INSTANCE, Scores, checked_scores
from ..study.settings import PAPER_RUNS, SETTING_COLUMNS, Run, population_size
from ..study.statistics import LEVEL, rank_sum
from ..study.store import SHIPPED, load_results

SAME_RUN = [*Run._fields, *SETTING_COLUMNS]
RESUME = "The command that began the study resumes it"


def fit_for_a_report(results: pd.DataFrame | Path, measure: str, better: str | None) -> Scores:
    """The checked rows."""
    rows = load_results(results) if isinstance(results, Path) else results
    if isinstance(results, Path) and rows.empty:
        raise ValueError(f"{results} has no finished run. {RESUME}")
    scores = checked_scores(rows, measure, better)
    hint = f". {RESUME}" if isinstance(results, Path) else ""
    counts = scores.runs.groupby(CELL).size().unstack("algorithm", fill_value=0)
    if len(counts.columns) < 2:
        raise ValueError(f"a report compares algorithms, and only {counts.columns[0]} has runs")
    (problem, m, algorithm) = counts.stack().idxmin()
    fewest = counts.min(axis=None)
    where = f"{algorithm} on {problem} at m = {m}"
    if fewest == 0:
        missing = (counts == 0).sum().sum()
        raise ValueError(
            f"there is no run of {where}; {missing} of {counts.size} cells are empty. Ranks need "
            f"every algorithm on every instance, so add those runs or leave them out{hint}"
        )
    if fewest == 1:
        raise ValueError(
            f"there is only one run of {where}, so the report needs more runs: two of each for "
            "a spread, and four for a mark"
        )
    if isinstance(results, Path) and (uneven := counts.columns[counts.nunique() > 1]).size:
        some = counts[uneven[0]]
        raise ValueError(
            f"{results} is half-written: {uneven[0]} has {some.min()} runs on some instances and "
            f"{some.max()} on others{hint}. To report on it as it is, give report() its rows, "
            "from load_results()"
        )
    return scores


def papers_study(runs: pd.DataFrame) -> pd.DataFrame | None:
    """The five algorithms' runs, if they are all that the paper's claims are about."""
    needed = ["seed", "delta_2", "igd", "igd_rays", "hv", *(f"case_{case}" for case in range(1, 6))]
    is_papers = runs["algorithm"].isin(PAPER_ALGORITHMS) & runs["problem"].isin(PROBLEMS)
    five = runs[is_papers & runs["n_obj"].isin(PAPER_SIZES)]
    if not set(needed) <= set(five) or five[needed].isna().any(axis=None):
        return None
    counts = five.groupby(CELL)["seed"].nunique()
    n_cells = len(PAPER_ALGORITHMS) * len(PROBLEMS) * len(PAPER_SIZES)
    if len(counts) < n_cells or counts.min() < PAPER_RUNS or counts.sum() < len(five):
        return None
    for (problem, m), cell in five.groupby(INSTANCE):
        budget = [population_size(m), paper_generations(problem, m)]
        if not (cell[["pop_size", "generations"]] == budget).all(axis=None):
            return None
    return five


@cache
def _shipped() -> pd.DataFrame:
    studies = [load_results(file.parent) for file in sorted(SHIPPED.parent.glob("*/study.json"))]
    return pd.concat(studies).drop_duplicates(SAME_RUN)[[*SAME_RUN, "delta_2"]]


def beside_shipped(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each cell that repeats shipped runs, with their seeds and all their settings."""
    known = runs.reindex(columns=[*SAME_RUN, "delta_2"])
    known[SAME_RUN[2:]] = known[SAME_RUN[2:]].apply(pd.to_numeric, errors="coerce").astype(float)
    known = known.dropna()
    if known.empty:
        return known
    both = known.merge(_shipped().astype(known.dtypes), on=SAME_RUN, suffixes=("", "_shipped"))
    # A table that was saved and read again may have lost its last bit.
    both["exact"] = np.isclose(both["delta_2"], both["delta_2_shipped"], rtol=1e-14, atol=0)
    cells = both.groupby(CELL).agg(repeated=("exact", "size"), exact=("exact", "sum"))
    others = both[~both["exact"]].groupby(CELL)
    cells["median of the others"] = others["delta_2"].median()
    cells["their shipped median"] = others["delta_2_shipped"].median()
    tests = {cell: rank_sum(some["delta_2"], some["delta_2_shipped"])[1] for cell, some in others}
    cells["p of the rank-sum test"] = [tests.get(cell, np.nan) for cell in cells.index]
    return cells.reset_index()


def agreement_in_words(cells: pd.DataFrame) -> str:
    repeated = cells["repeated"].sum()
    exact = cells["exact"].sum()
    words = (
        f"{repeated:,} of these runs repeat shipped ones, with the same seed and settings. "
        f"In Δ₂, {exact:,} agree exactly."
    )
    if exact < repeated:
        gaps = (cells["median of the others"] / cells["their shipped median"] - 1).abs().dropna()
        algorithm, problem, m = cells.loc[gaps.idxmax(), CELL]
        n_significant = (cells["p of the rank-sum test"] < LEVEL).sum()
        words += (
            f" The other {repeated - exact:,} lie in {len(gaps)} cells. There, their median and "
            f"the shipped one are typically {gaps.median():.2%} apart, and at most {gaps.max():.2%}"
            f" ({algorithm} on {problem} at m = {m:g}). Another processor rounds differently, and "
            "a run then takes another path. By the rank-sum test, the runs differ significantly in "
            f"{n_significant} of those cells; chance alone does that to at most one in twenty."
        )
    return words
