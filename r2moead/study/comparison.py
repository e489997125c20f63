"""Tables 2 and 3, for any set of results."""

import warnings

import pandas as pd

from ..algorithms import label
from .runs import INSTANCE, Scores, checked_scores, in_order, spelt
from .statistics import BETTER, LEVEL, SAME, WORSE, mark, smallest_p
from .tables import Table


def compare(
    results: pd.DataFrame,
    *,
    measure: str = "delta_2",
    against: str = "r2-moead",
    better: str | None = None,
) -> Table:
    """Make a table like the paper's Tables 2 and 3.

    A run that is listed twice counts once. Runs of one algorithm with different budgets or settings
    are refused. It warns if those differ between algorithms, or are unknown.

    Parameters
    ----------
    results : pandas.DataFrame
        A row per run, as from `load_results` and `score_fronts`.
    measure : str
        The column to compare, such as "delta_2", "hv" or a column of numbers that you added.
    against : str
        The algorithm against which the others are tested.
    better : {"lower", "higher"}, optional
        Which scores are better. It is needed only for a column of your own.

    Returns
    -------
    Table
        With `to_markdown()`, `to_latex()`, `to_csv()`, `save(stem)` and the numbers in `data`.
        Each entry is a mean with its deviation, and the best of a row is bold. A mark says that
        Wilcoxon's rank-sum test at 5% finds its algorithm better (+) or worse (−) than `against`,
        or neither (≈). The last row counts the marks. "Gen." lists the budgets in generations,
        with "?" for an unknown one.

    Examples
    --------
    >>> from r2moead import load_results
    >>> runs = load_results().query("problem == 'wfg4' and n_obj == 8")
    >>> compare(runs).data.set_index("algorithm").at["dbea", "mark"]
    '+'
    """
    return table_of(checked_scores(results, measure, better), against)


def table_of(scores: Scores, against: str) -> Table:
    against = spelt(against, in_order(scores.runs["algorithm"]))
    data = _summary(scores, against)
    _warn_of_missing_tests(data, against)
    return _laid_out(data, scores.runs)


def _laid_out(data: pd.DataFrame, runs: pd.DataFrame) -> Table:
    names = in_order(data["algorithm"])
    budgets = runs.groupby(INSTANCE)["generations"].apply(_budgets)
    rows: list[list[object]] = []
    bold = set()
    for (problem, n_obj), entries in data.groupby(INSTANCE):
        row = [problem.upper(), n_obj, budgets[problem, n_obj], *[""] * len(names)]
        for entry in entries.itertuples():
            column = 3 + names.index(entry.algorithm)
            spread = f" ({entry.sd:.1e})" if entry.runs > 1 else ""
            row[column] = f"{entry.mean:#.5g}{spread} {entry.mark}".strip()
            if entry.best:
                bold.add((len(rows), column))
        rows.append(row)
    totals = [_tally(data.loc[data["algorithm"] == name, "mark"]) for name in names]
    rows.append([f"{BETTER} / {WORSE} / {SAME}", "", "", *totals])
    cells = pd.DataFrame(rows, columns=["Problem", "m", "Gen.", *map(label, names)])
    return Table(cells, data, frozenset(bold))


def _budgets(generations: pd.Series) -> str:
    """One budget in a row would be taken for everyone's."""
    known = [f"{count:.0f}" for count in sorted(set(generations.dropna()))]
    return "/".join([*known, "?"] if generations.hasnans else known)


def _tally(marks: pd.Series) -> str:
    if (marks == "").all():
        return ""
    return " / ".join(str((marks == sign).sum()) for sign in (BETTER, WORSE, SAME))


def _warn_of_missing_tests(data: pd.DataFrame, against: str) -> None:
    control = data[data["algorithm"] == against]
    rivals = data[data["algorithm"] != against].merge(control, "left", INSTANCE)
    untested = rivals[rivals["runs_y"].isna()].drop_duplicates(INSTANCE)
    if len(untested):
        where = ", ".join(f"{p} at m = {m}" for p, m in untested[INSTANCE].head(3).to_numpy())
        warnings.warn(
            f"{against!r} has no runs on {where}{' and more' * (len(untested) > 3)}, so no test is "
            f"made there: set against= to one of {', '.join(map(str, data['algorithm'].unique()))}",
            stacklevel=4,
        )
    for n_a, n_b in rivals[["runs_x", "runs_y"]].dropna().astype(int).to_numpy().tolist():
        if smallest_p(n_a, n_b) >= LEVEL:
            warnings.warn(
                f"{n_a} runs against {n_b} are too few for any difference to be significant, "
                "so a tie says nothing there: make at least 4 runs of each",
                stacklevel=4,
            )
            return


def _summary(scores: Scores, against: str) -> pd.DataFrame:
    keys = [*INSTANCE, "algorithm"]
    cells = scores.runs.assign(_loss=scores.losses()).groupby(keys)
    data = cells[scores.measure].agg(runs="size", mean="mean", sd="std")
    is_known = cells["generations"].count() == data["runs"]
    data.insert(0, "generations", cells["generations"].first().where(is_known).astype(float))
    losses = {cell: runs.to_numpy() for cell, runs in cells["_loss"]}
    data["mark"] = ""
    for problem, n_obj, algorithm in losses:
        if algorithm != against and (problem, n_obj, against) in losses:
            cell = problem, n_obj, algorithm
            data.at[cell, "mark"] = mark(losses[cell], losses[problem, n_obj, against])
    data["best"] = scores.mean_losses().rank(axis=1, method="min").stack() == 1
    return data.astype({"best": bool}).reset_index()
