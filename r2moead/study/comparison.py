"""Tables 2 and 3, for any set of results; and the warnings that keep such a table honest."""

import warnings
from collections.abc import Iterable

import pandas as pd

from .. import _checks as check
from ..algorithms import ALGORITHMS, label
from .settings import SETTING_COLUMNS
from .statistics import BETTER, INSTANCE, LEVEL, SAME, WORSE, mark, smallest_p
from .tables import Table

MEASURES = (
    "delta_2",
    "delta_1",
    "gd",
    "igd",
    "igd_rays",
    "delta_2_nd",
    "delta_1_nd",
    "exact_distance",
    "hv",
)
HIGHER_IS_BETTER = ("hv",)


def compare(results: pd.DataFrame, *, measure: str = "delta_2", against: str = "r2-moead") -> Table:
    """Make a table like the paper's Tables 2 and 3.

    It warns if budgets or settings differ or are unknown, if a run is listed twice, and if there
    are too few runs for a test.

    Parameters
    ----------
    results : pandas.DataFrame
        A row per run, as from `load_results` and `score_fronts`.
    measure : str
        The column to compare, such as "delta_2", "igd" or "hv". Lower is better, but for "hv".
    against : str
        The algorithm against which the others are tested.

    Returns
    -------
    Table
        With `to_markdown()`, `to_latex()`, `to_csv()`, `save(stem)` and the numbers in `data`.
        Each entry is a mean with its deviation, and the best of a row is bold. A mark says that
        Wilcoxon's rank-sum test at 5% finds its algorithm better (+) or worse (−) than `against`,
        or neither (≈). The last row counts the marks. "Gen." is blank if a budget is unknown.

    Examples
    --------
    >>> from r2moead import load_results
    >>> runs = load_results().query("problem == 'wfg4' and n_obj == 8")
    >>> compare(runs).data.set_index("algorithm").at["dbea", "mark"]
    '+'
    """
    measure = check.choice("measure", measure, MEASURES)
    runs = _each_run_once(tidy(results, measure), measure)
    against = _control(against, list(dict.fromkeys(runs["algorithm"])))
    data = _summary(runs, measure, against)
    _warn_of_missing_tests(data, against)
    _warn_of_settings(runs)
    return _laid_out(data, runs)


def tidy(results: pd.DataFrame, measure: str) -> pd.DataFrame:
    """A checked copy with one spelling of each problem, and with all the setting columns."""
    if not isinstance(results, pd.DataFrame):
        raise ValueError(f"results must be a DataFrame like load_results(), not {type(results)}")
    if missing := sorted({"algorithm", *INSTANCE, measure} - set(results.columns)):
        hint = "see load_results()"
        if measure.endswith("_nd"):
            hint = (
                "a study in format 1, such as the headline's, has no _nd scores. "
                'load_results(name="sbx30") has them for its first seven runs'
            )
        raise ValueError(f"the results lack the columns {missing}: {hint}")
    if results.empty:
        raise ValueError("there are no runs to compare")
    if results[["algorithm", *INSTANCE]].isna().any(axis=None):
        raise ValueError("some rows lack their algorithm, their problem or their n_obj")
    columns = list(dict.fromkeys([*results.columns, *SETTING_COLUMNS]))
    runs = results.reindex(columns=columns).reset_index(drop=True)
    runs.attrs = {}  # pandas would copy them at every step
    runs["problem"] = runs["problem"].map(lambda name: str(name).strip().lower())
    return runs


def in_order(algorithms: Iterable[str]) -> list[str]:
    """Each once: the package's in its own order, and then any others."""
    present = list(dict.fromkeys(algorithms))
    return [a for a in ALGORITHMS if a in present] + [a for a in present if a not in ALGORITHMS]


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
    if generations.isna().any():
        return ""
    return "/".join(f"{count:.0f}" for count in sorted(set(generations)))


def _tally(marks: pd.Series) -> str:
    if (marks == "").all():
        return ""
    return " / ".join(str((marks == sign).sum()) for sign in (BETTER, WORSE, SAME))


def _warn_of_settings(runs: pd.DataFrame) -> None:
    needed = [name for name in SETTING_COLUMNS if name != "n_position"]  # only benchmarks have it
    unknown = runs.loc[runs[needed].isna().any(axis=1), "algorithm"].unique()
    if len(unknown):
        warnings.warn(
            f"the budget or the settings of {', '.join(map(str, unknown))} are unknown, so this "
            "comparison may be unfair. Rows from load_results, or from score_fronts of Results, "
            "carry both",
            stacklevel=3,
        )
    differs = runs.groupby(INSTANCE)[SETTING_COLUMNS].nunique() > 1
    if differs.any(axis=None):
        problem, n_obj = differs.index[differs.any(axis=1)][0]
        there = runs[(runs["problem"] == problem) & (runs["n_obj"] == n_obj)]
        details = []
        for name in differs.columns[differs.loc[problem, n_obj]]:
            values = " and ".join(f"{value:g}" for value in sorted(set(there[name].dropna())))
            details.append(f"{name} is {values}")
        warnings.warn(
            f"the settings differ between runs on {differs.any(axis=1).sum()} of {len(differs)} "
            f"instances, so this is no fair comparison. On {problem} at m = {n_obj}, "
            + "; ".join(details),
            stacklevel=3,
        )


def _each_run_once(results: pd.DataFrame, measure: str) -> pd.DataFrame:
    """A run that counted twice would make a tie look significant."""
    check.numbers(measure, results[measure])
    cell = ["algorithm", *INSTANCE]
    runs = results[cell].assign(score=results[measure].map("{:.6g}".format))  # as a CSV rounds it
    if "seed" in results:
        again = (
            runs.assign(seed=results["seed"]).duplicated() & results["seed"].notna()
        ).to_numpy()
        results = results[~again]
        runs = runs[~again]
        if again.any():
            warnings.warn(
                f"{again.sum()} rows repeat a run, with its seed and its score, and each run was "
                "counted once: were two tables merged twice?",
                stacklevel=3,
            )
    times = runs.value_counts().groupby(cell)
    for algorithm, problem, n_obj in times.min().index[(times.min() > 1) & (times.size() > 2)][:1]:
        warnings.warn(
            f"each score of {algorithm} on {problem} at m = {n_obj} occurs more than once. If "
            "those are the same runs, drop the repeats, or the marks will be too sure",
            stacklevel=3,
        )
    return results


def _control(against: str, present: list[str]) -> str:
    """The algorithm that a name or a label stands for, in any letter case."""
    spellings = {str(text).lower(): name for name in present for text in (label(name), name)}
    return against if against in present else spellings.get(str(against).strip().lower(), against)


def _warn_of_missing_tests(data: pd.DataFrame, against: str) -> None:
    control = data[data["algorithm"] == against]
    rivals = data[data["algorithm"] != against].merge(control, "left", INSTANCE)
    untested = rivals[rivals["runs_y"].isna()].drop_duplicates(INSTANCE)
    if len(untested):
        where = ", ".join(f"{p} at m = {m}" for p, m in untested[INSTANCE].head(3).to_numpy())
        warnings.warn(
            f"{against!r} has no runs on {where}{' and more' * (len(untested) > 3)}, so no test is "
            f"made there: set against= to one of {', '.join(map(str, data['algorithm'].unique()))}",
            stacklevel=3,
        )
    for n_a, n_b in rivals[["runs_x", "runs_y"]].dropna().astype(int).to_numpy().tolist():
        if smallest_p(n_a, n_b) >= LEVEL:
            warnings.warn(
                f"{n_a} runs against {n_b} are too few for any difference to be significant, "
                "so a tie says nothing there: make at least 4 runs of each",
                stacklevel=3,
            )
            return


def _summary(results: pd.DataFrame, measure: str, against: str) -> pd.DataFrame:
    sign = -1 if measure in HIGHER_IS_BETTER else 1
    entries = []
    for (problem, n_obj), cell in results.groupby(INSTANCE):
        reference = cell.loc[cell["algorithm"] == against, measure]
        lowest = (sign * cell.groupby("algorithm")[measure].mean()).min()
        for algorithm, runs in cell.groupby("algorithm"):
            values = runs[measure]
            is_tested = algorithm != against and len(reference) > 0
            budgets = runs["generations"].unique()
            entries.append(
                {
                    "problem": problem,
                    "n_obj": n_obj,
                    "algorithm": algorithm,
                    "generations": float(budgets[0] if len(budgets) == 1 else "nan"),
                    "runs": len(values),
                    "mean": values.mean(),
                    "sd": values.std(),
                    "mark": mark(sign * values, sign * reference) if is_tested else "",
                    "best": bool(sign * values.mean() <= lowest + 1e-14 * abs(lowest)),
                }
            )
    return pd.DataFrame(entries)
