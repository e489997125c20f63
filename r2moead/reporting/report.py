"""Writing a report: its tables, its figures with their data, and a page that lists them."""

import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from .. import _checks as check
from .._ledger import Ledger
from ..algorithms import label, paper_generations
from ..paper.claims import judge
from ..paper.standings import Standings
from ..plots.distributions import box_grid, box_layout, critical_difference
from ..plots.folder import write_figure
from ..plots.fronts import front_grid
from ..plots.style import TALLEST, style, styled
from ..problems import PROBLEMS
from ..study.comparison import table_of
from ..study.runs import CELL, INSTANCE, Scores, in_order, spelt
from ..study.scoring import true_front
from ..study.settings import SETTING_COLUMNS
from ..study.statistics import LEVEL, friedman
from ..study.store import Folder, load_front, median_run
from ..study.tables import Table
from .pages import Exhibit, write_latex, write_markdown
from .runs import agreement_in_words, beside_shipped, fit_for_a_report, papers_study

FULL_WIDTH = 7.0  # inches, across both columns of a journal's page
NAMES = {"delta_2": "Δ₂", "delta_1": "Δ₁", "gd": "GD", "igd": "IGD", "hv": "hypervolume"}
PAGE_OF = {".tex": "report.tex", ".pdf": "report.tex", ".png": "report.md"}  # that shows a file


def report(
    results: Folder | pd.DataFrame,
    out: Folder,
    *,
    width: float = FULL_WIDTH,
    measure: str = "delta_2",
    against: str | None = None,
    better: str | None = None,
) -> Path:
    """Write the tables, figures and verdicts of a study.

    It needs two algorithms or more, each with at least two runs on every instance. Like `compare`,
    it warns if budgets or settings differ or are unknown. A file that you have changed is kept.

    Parameters
    ----------
    results : str, path or pandas.DataFrame
        A study's folder, or rows like those of `load_results`. Only a folder has fronts.
    out : str or path
        A folder for the report. It may not be a study's.
    width : float
        Of the figures, in inches, from 3 to 12. A journal's column is about 3.5. At that size no
        text is below 7 points.
    measure, better : str
        As for `compare`. The tables, ranks, boxes and median runs all go by this measure.
    against : str, optional
        The algorithm against which the others are tested. By default, the table's first.

    Returns
    -------
    pathlib.Path
        `report.md`, which shows everything. `report.tex` is the same as a two-column article.
        Beside them lie each table as Markdown, LaTeX and CSV, and each figure as PDF, PNG and CSV.

    Examples
    --------
    >>> import tempfile
    >>> from r2moead import load_results
    >>> runs = load_results().query("problem == 'wfg4' and n_obj == 3")
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     report(runs, folder, width=3.5).name
    'report.md'
    """
    write_report(results, out, width, measure, against, better)
    return Path(out).expanduser() / "report.md"


def write_report(
    results: Folder | pd.DataFrame,
    out: Folder,
    width: float,
    measure: str = "delta_2",
    against: str | None = None,
    better: str | None = None,
) -> list[str]:
    """Write a report, and give the paragraphs that sum it up."""
    width = check.real("width", width, 3, 12)
    out = Path(out).expanduser()
    _refuse_a_study(out)
    source = results if isinstance(results, pd.DataFrame) else Path(results).expanduser()
    cautions: list[str] = []
    with _noted(cautions):
        scores = fit_for_a_report(source, measure, better)
    algorithms = in_order(scores.runs["algorithm"])
    control = spelt(against or algorithms[0], algorithms)
    if control not in algorithms:
        raise ValueError(f"{against!r} has no runs: set against to one of {', '.join(algorithms)}")

    ledger = Ledger(out, "report")
    # Hinted letters widen with the resolution, and would outgrow the room that was left for them.
    ours: Any = {"figure.titlesize": "medium", "text.hinting": "none"}
    with ledger.building() as folder, styled(style(7.5 if width < 5.5 else 9) | ours):
        with _noted(cautions):
            exhibits = [*_tables(scores, control, folder), _ranks(scores, folder, width)]
            exhibits += _boxes(scores, folder, width)
            if isinstance(source, Path) and (source / "fronts").is_dir():
                exhibits += _fronts(scores, source, folder, width)
        runs = scores.runs
        summary = [_overview(runs), _agreement(runs, folder), _verdicts(runs, folder)]
        paragraphs = summary + [f"Warning: {caution}." for caution in cautions]
        write_markdown(folder, paragraphs, exhibits)
        write_latex(folder, paragraphs, exhibits, width)
        ledger.publish(folder, lambda name: _kept_with(name, ledger))
    for caution in cautions:
        warnings.warn(caution, stacklevel=3)
    return summary


@contextmanager
def _noted(cautions: list[str]) -> Iterator[None]:
    """Whoever reads the report must see its warnings too."""
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always", UserWarning)
        yield
    cautions += dict.fromkeys(str(one.message) for one in said if one.category is UserWarning)


def _kept_with(name: str, ledger: Ledger) -> str:
    """An edited page keeps the files that it shows, since its captions speak of those."""
    page = PAGE_OF.get(Path(name).suffix, name)
    return page if "/" not in name and ledger.is_changed(page) else name


def _refuse_a_study(out: Path) -> None:
    folder = out.resolve()
    if folder.name == "fronts" and (folder.parent / "study.json").exists():
        folder = folder.parent
    if (folder / "study.json").exists() or (folder / "runs.csv").exists():
        raise ValueError(f"{folder} holds a study: choose another folder for the report")


def _stems(names: pd.Series) -> pd.Series:
    """A part of a file's name for each of these, which may be a user's. Different ones differ."""
    found: dict[str, str] = {}
    for name in names.unique():
        stem = re.sub(r"[^a-z0-9]+", "-", name)[:40].strip("-") or "other"
        while stem in found.values():
            stem += "-"
        found[name] = stem
    return names.map(found)


def _name(scores: Scores) -> str:
    return NAMES.get(scores.measure, scores.measure)


def _tables(scores: Scores, against: str, folder: Path) -> Iterator[Exhibit]:
    caption = (
        f"Mean {_name(scores)}, with its standard deviation. {scores.better.title()} is better, "
        "and the best is bold. By the rank-sum test at 5%, an algorithm is better (+) or worse (−) "
        f"than {label(against)}, or neither (≈). Gen. is the budget, in generations."
    )
    families = scores.runs["problem"].str.extract(r"^(dtlz|wfg|maf)\d+$")[0].fillna("other")
    for family, part in scores.runs.groupby(families):
        table = table_of(scores._replace(runs=part), against)
        table.save(folder / f"table_{family}")
        yield Exhibit(f"table_{family}", caption, table)


def _save(figure: Figure, data: pd.DataFrame, stem: Path) -> None:
    write_figure(figure, stem, dpi=200)
    plt.close(figure)
    Table(data, data).save_csv(stem)


def _ranks(scores: Scores, folder: Path, width: float) -> Exhibit:
    test = friedman(scores.mean_losses()[in_order(scores.runs["algorithm"])])
    data = test.mean_ranks.rename_axis("algorithm").reset_index(name="mean_rank")
    data["critical_difference"] = test.critical_difference
    data["friedman_p"] = test.p_value
    _save(critical_difference(test, width), data, folder / "ranks")
    caption = (
        f"The mean rank by mean {_name(scores)}, over {_counted(test.n_instances, 'instance')}. "
        f"Friedman's test gives p = {test.p_value:.2g}"
    )
    caption += ", which is rough with so few instances. " if test.n_instances < 10 else ". "
    if test.p_value < LEVEL:
        caption += "By Nemenyi's test, two algorithms differ if their bars do not overlap."
    else:
        caption += "So these ranks show no difference."
    return Exhibit("ranks", caption)


def _boxes(scores: Scores, folder: Path, width: float) -> Iterator[Exhibit]:
    """A figure for each problem, or several if its panels outgrow a page."""
    runs, measure, better = scores
    algorithms = in_order(runs["algorithm"])
    along = f"{_name(scores)} ({better} is better)"
    for stem, part in runs.groupby(_stems(runs["problem"])):
        name = part["problem"].iloc[0].upper()
        sizes = part["n_obj"].unique()
        fitting = [
            n for n in range(1, len(sizes) + 1) if box_layout(n, algorithms, width)[2] <= TALLEST
        ]
        pages = np.array_split(sizes, math.ceil(len(sizes) / max(fitting, default=1)))
        for number, page in enumerate(pages, 1):
            panels = {f"{name}, m = {m}": part[part["n_obj"] == m] for m in page}
            data = pd.concat(panels.values()).filter(dict.fromkeys([*CELL, "seed", measure]))
            file = f"boxes_{stem}" if number == 1 else f"boxes_{stem}_{number}"
            _save(box_grid(panels, algorithms, width, measure, along), data, folder / file)
            caption = f"The {_name(scores)} of each run on {name}. A box holds the middle half."
            yield Exhibit(file, caption)


def _fronts(scores: Scores, study: Path, folder: Path, width: float) -> Iterator[Exhibit]:
    """For each problem, the median runs at its largest size."""
    runs = scores.runs.assign(delta_2=scores.losses())  # median_run goes by that column
    for problem, part in runs.groupby("problem"):
        m = int(part["n_obj"].max())
        title = f"{problem.upper()}, m = {m}"
        panels = {}
        tables = []
        for algorithm in in_order(part["algorithm"]):
            run = median_run(part, algorithm, problem, m)
            try:
                F = load_front(run, study)
            except ValueError as error:
                warnings.warn(f"the fronts on {title} lack {algorithm}: {error}", stacklevel=1)
                continue
            panels[label(algorithm)] = F, true_front(problem, m), algorithm
            objectives = pd.DataFrame(F).rename(columns=lambda j: f"f{j + 1}")
            tables.append(objectives.assign(algorithm=algorithm, seed=run.seed))
        if panels:
            figure = front_grid(panels, f"{title}: the median runs", width)
            _save(figure, pd.concat(tables), folder / f"fronts_{problem}")
            caption = f"The median runs by {_name(scores)} on {title}, over the true front in grey."
            yield Exhibit(f"fronts_{problem}", caption)


def _counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}" + ("" if count == 1 else "s")


def _overview(runs: pd.DataFrame) -> str:
    per_cell = runs.groupby(CELL).size()
    each = " to ".join(map(str, sorted({per_cell.min(), per_cell.max()})))
    names = ", ".join(map(label, in_order(runs["algorithm"])))
    instances = _counted(runs.groupby(INSTANCE).ngroups, "instance")
    words = f"{len(runs):,} runs of {names} on {instances}, {each} of each on each."
    shared = [c for c in SETTING_COLUMNS if runs[c].notna().all() and runs[c].nunique() == 1]
    if shared:
        words += f" All have {', '.join(f'{c} = {runs[c].iloc[0]:g}' for c in shared)}."
    return words + _budgets(runs)


def _budgets(runs: pd.DataFrame) -> str:
    """A quick study must not pass for one at the default budget."""
    runs = runs[runs["problem"].isin(PROBLEMS)]
    papers = list(map(paper_generations, runs["problem"], runs["n_obj"]))
    shares = (runs["generations"] / papers).dropna()
    others = shares[shares != 1]
    if others.empty:
        return ""
    span = " to ".join(dict.fromkeys(f"{share:.0%}" for share in (others.min(), others.max())))
    names = ", ".join(map(label, in_order(runs.loc[others.index, "algorithm"])))
    return (
        f" Not the default budget: {len(others):,} runs, of {names}, had {span} of its generations."
    )


def _agreement(runs: pd.DataFrame, folder: Path) -> str:
    cells = beside_shipped(runs)
    if cells.empty:
        return "None of these runs is known to repeat a shipped one, and none of those is used."
    Table(cells, cells).save_csv(folder / "agreement")
    more = "See agreement.csv. The rest of this report uses only the runs that it was given."
    return f"{agreement_in_words(cells)} {more}"


def _verdicts(runs: pd.DataFrame, folder: Path) -> str:
    five = papers_study(runs)
    if five is None:
        return (
            "There are no verdicts on the paper's claims. They need its five algorithms on its 65 "
            "instances, with 21 runs of each at its budget."
        )
    claims = judge(Standings(five)).rename_axis("claim").reset_index()
    Table(claims, claims).save(folder / "claims")
    counts = "; ".join(f"{verdict}: {n}" for verdict, n in claims["verdict"].value_counts().items())
    return (
        f"These runs give verdicts on the paper's {len(claims)} claims ({counts}). "
        "The file claims.md has each claim, its rule and its figures."
    )
