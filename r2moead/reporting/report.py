"""Writing a report: its tables, its figures with their data, and a page that lists them."""

import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.figure import Figure

from .. import _checks as check
from .._ledger import Ledger
from ..algorithms import label
from ..paper.claims import CORRECTED_CLAIMS, judge
from ..paper.standings import Standings
from ..plots.distributions import box_grid, critical_difference
from ..plots.folder import write_figure
from ..plots.fronts import median_fronts
from ..plots.style import style
from ..study.comparison import compare, in_order
from ..study.settings import SETTING_COLUMNS
from ..study.statistics import LEVEL, by_instance, friedman
from ..study.store import Folder, has_front, load_front, median_run
from ..study.tables import Table, as_latex, as_markdown
from .runs import agreement_in_words, beside_shipped, fit_for_a_report, papers_study

FULL_WIDTH = 7.0  # inches, across both columns of a journal's page
ARTICLE = r"""\documentclass[twocolumn]{article}
\usepackage[margin=0.7in]{geometry}
\usepackage{graphicx}
\newcommand{\fitted}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
\begin{document}
\section*{Report}
"""


class Exhibit(NamedTuple):
    stem: str  # of its files
    caption: str
    is_table: bool = False


def report(results: Folder | pd.DataFrame, out: Folder, *, width: float = FULL_WIDTH) -> Path:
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
    width = check.real("width", width, 3, 12)
    out = Path(out).expanduser()
    _refuse_a_study(out)
    study = None if isinstance(results, pd.DataFrame) else Path(results).expanduser()
    runs = fit_for_a_report(results if study is None else study)
    ledger = Ledger(out, "report")
    sizes: Any = {"figure.titlesize": "medium"}
    with ledger.building() as folder, plt.rc_context(style(7.5 if width < 5.5 else 9) | sizes):
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always", UserWarning)
            exhibits = list(_tables(runs, folder))
        cautions = list(dict.fromkeys(str(warning.message) for warning in said))
        exhibits.append(_ranks(runs, folder, width))
        exhibits += _boxes(runs, folder, width)
        exhibits += _fronts(runs, study, folder, width) if study else []
        paragraphs = [_overview(runs), *(f"Warning: {caution}." for caution in cautions)]
        paragraphs += [_agreement(runs, folder), _verdicts(runs, folder)]
        _write_markdown(folder, paragraphs, exhibits)
        _write_latex(folder, paragraphs, exhibits, width)
        ledger.publish(folder)
    for caution in cautions:
        warnings.warn(caution, stacklevel=2)
    return out / "report.md"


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


def _tables(runs: pd.DataFrame, folder: Path) -> Iterator[Exhibit]:
    algorithms = in_order(runs["algorithm"])
    against = algorithms[0]
    families = runs["problem"].str.extract(r"^(dtlz|wfg|maf)\d+$")[0].fillna("other")
    for family, part in runs.groupby(families):
        compare(part, against=against).save(folder / f"table_{family}")
        caption = (
            "Mean Δ2, with its standard deviation. The lowest is bold. By the rank-sum test at 5%, "
            f"an algorithm is better (+) or worse (−) than {label(against)}, or neither (≈)."
        )
        yield Exhibit(f"table_{family}", caption, is_table=True)


def _save(figure: Figure, data: pd.DataFrame, stem: Path) -> None:
    write_figure(figure, stem, dpi=200)
    plt.close(figure)
    Table(data, data).save_csv(stem)


def _ranks(runs: pd.DataFrame, folder: Path, width: float) -> Exhibit:
    test = friedman(by_instance(runs)[in_order(runs["algorithm"])])
    data = test.mean_ranks.rename_axis("algorithm").reset_index(name="mean_rank")
    data["critical_difference"] = test.critical_difference
    data["friedman_p"] = test.p_value
    _save(critical_difference(test, width), data, folder / "ranks")
    caption = (
        f"The mean rank by mean Δ2, over {_counted(test.n_instances, 'instance')}. "
        f"Friedman's test gives p = {test.p_value:.2g}"
    )
    caption += ", which is rough with so few instances. " if test.n_instances < 10 else ". "
    if test.p_value < LEVEL:
        caption += "By Nemenyi's test, two algorithms differ if their bars do not overlap."
    else:
        caption += "So these ranks show no difference."
    return Exhibit("ranks", caption)


def _boxes(runs: pd.DataFrame, folder: Path, width: float) -> Iterator[Exhibit]:
    algorithms = in_order(runs["algorithm"])
    columns = [c for c in ("algorithm", "problem", "n_obj", "seed", "delta_2") if c in runs]
    for stem, part in runs.groupby(_stems(runs["problem"])):
        name = part["problem"].iloc[0].upper()
        panels = {f"{name}, m = {m}": cell for m, cell in part.groupby("n_obj")}
        _save(box_grid(panels, algorithms, width), part[columns], folder / f"boxes_{stem}")
        yield Exhibit(f"boxes_{stem}", f"Δ2 of each run on {name}. A box holds the middle half.")


def _fronts(runs: pd.DataFrame, study: Path, folder: Path, width: float) -> Iterator[Exhibit]:
    """For each problem, at the largest size at which the median runs' fronts are stored."""
    algorithms = in_order(runs["algorithm"])
    for problem, part in runs.groupby("problem"):
        for m in sorted(set(part["n_obj"]), reverse=True):
            medians = {label(a): median_run(part, a, problem, m) for a in algorithms}
            stored = {name: run for name, run in medians.items() if has_front(run, study)}
            if stored:
                break
        else:
            continue
        tables = []
        for run in stored.values():
            F = pd.DataFrame(load_front(run, study)).rename(columns=lambda j: f"f{j + 1}")
            tables.append(F.assign(algorithm=run.algorithm, seed=run.seed))
        title = f"{problem.upper()}, m = {m}"
        figure = median_fronts(stored, f"{title}: the median runs", study, width)
        _save(figure, pd.concat(tables), folder / f"fronts_{problem}")
        yield Exhibit(f"fronts_{problem}", f"The median runs on {title}, over the true front.")


def _counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}" + ("" if count == 1 else "s")


def _overview(runs: pd.DataFrame) -> str:
    per_cell = runs.groupby(["algorithm", "problem", "n_obj"]).size()
    each = " to ".join(map(str, sorted({per_cell.min(), per_cell.max()})))
    names = ", ".join(map(label, in_order(runs["algorithm"])))
    instances = _counted(len(by_instance(runs)), "instance")
    words = f"{len(runs):,} runs of {names} on {instances}, {each} of each on each."
    shared = [c for c in SETTING_COLUMNS if runs[c].notna().all() and runs[c].nunique() == 1]
    if shared:
        words += f" All have {', '.join(f'{c} = {runs[c].iloc[0]:g}' for c in shared)}."
    return words


def _agreement(runs: pd.DataFrame, folder: Path) -> str:
    cells = beside_shipped(runs)
    if cells.empty:
        return "None of these runs is known to repeat a shipped one, and none of those is used."
    Table(cells, cells).save_csv(folder / "agreement")
    more = "See agreement.csv. Nothing else in this report uses the package's copy of its runs."
    return f"{agreement_in_words(cells)} {more}"


def _verdicts(runs: pd.DataFrame, folder: Path) -> str:
    five = papers_study(runs)
    if five is None:
        return (
            "There are no verdicts on the paper's claims. They need its five algorithms on its 65 "
            "instances, with 21 runs of each at its budget."
        )
    claims = judge(Standings(five), CORRECTED_CLAIMS).rename_axis("claim").reset_index()
    Table(claims, claims).save(folder / "claims")
    sentences = [f"The verdicts on the paper's {len(claims)} claims, from these runs."]
    for verdict, names in claims.groupby("verdict", sort=False)["claim"]:
        sentences.append(f"{verdict.capitalize()}: {', '.join(names)}.")
    return " ".join([*sentences, "The file claims.md has each claim, its rule and its figures."])


def _write_markdown(folder: Path, paragraphs: list[str], exhibits: list[Exhibit]) -> None:
    blocks = ["# Report", *map(as_markdown, paragraphs)]
    for stem, caption, is_table in exhibits:
        blocks += [f"## {stem}", as_markdown(caption)]
        if is_table:
            blocks.append((folder / f"{stem}.md").read_text(encoding="utf-8").strip())
        else:
            blocks.append(f"![{stem}]({stem}.png)\n\n[PDF]({stem}.pdf), [data]({stem}.csv)")
    (folder / "report.md").write_text("\n\n".join(blocks) + "\n", encoding="utf-8")


def _write_latex(
    folder: Path, paragraphs: list[str], exhibits: list[Exhibit], width: float
) -> None:
    blocks = [ARTICLE + r"\raggedright", *map(as_latex, paragraphs)]
    for number, (stem, caption, is_table) in enumerate(exhibits, 1):
        if is_table:
            kind = "table*"
            content = rf"\footnotesize\fitted{{\input{{{stem}}}}}"
        else:
            kind = "figure" if width <= 3.6 else "figure*"
            room = r"width=\linewidth,height=0.9\textheight,keepaspectratio"
            content = rf"\includegraphics[{room}]{{{stem}}}"
        words = rf"\caption{{{as_latex(caption)}}}"
        blocks.append(rf"\begin{{{kind}}}[tp]\centering {content}{words}\end{{{kind}}}")
        if number % 16 == 0:  # LaTeX holds only so many floats
            blocks.append(r"\clearpage")
    text = "\n\n".join([*blocks, r"\end{document}"])
    (folder / "report.tex").write_text(text + "\n", encoding="utf-8")
