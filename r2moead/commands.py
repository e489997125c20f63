"""What each command does. The heavy imports wait until a command needs them."""

import glob
from pathlib import Path
from typing import Any

from . import _checks as check
from ._checks import Floats


def reproduce(root: Path) -> None:
    from .book import pairs

    root = pairs.root_of(root)
    print("The first run also compiles the algorithms, which takes about a minute.")
    pairs.reproduce(root)
    print(f"The figures and tables are in {root / 'figures'}.")


def copy(root: Path) -> None:
    from .book import pairs

    pairs.lay_out(root / "notebooks")
    print(f"Your copy is in {root / 'notebooks'}. What was there already is unchanged.")


def figure(name: str, out: Path | None, **options: Any) -> None:
    import matplotlib

    matplotlib.use("agg")
    from .plots import folder, paper
    from .plots.style import laid_out_once

    name = check.choice("figure", name, paper.NAMES)
    out = out or Path(f"figure_{name}.pdf")
    check.choice("ending of --out", out.suffix, [".pdf", ".svg", ".png"])
    drawn = paper.figure(name, **options)
    with laid_out_once(drawn):
        drawn.savefig(out)
    print(f"Wrote {out}. It is our redrawing, and not the paper's own figure.")
    print(folder.CONTENTS["files"][f"figure_{name}"]["caption"])


def run(problem: str, objectives: int, algorithm: str, out: Path | None, **options: Any) -> None:
    from ._ledger import unused
    from .algorithms import label
    from .optimize import minimize
    from .problems import get_problem
    from .study.scoring import distance_scores, true_front

    instance = get_problem(problem, objectives)
    algorithm = algorithm.lower()
    if out is not None and (out.is_dir() or not out.parent.is_dir()):
        raise ValueError(
            f"--out needs a file in a folder that exists, such as front.csv, not {out}"
        )
    result = minimize(instance, algorithm, **options)
    scores = distance_scores(result.F, instance.name)
    title = f"{label(algorithm)} on {instance.name.upper()}, m = {objectives}, seed {result.seed}"
    print(f"{title}: {result.n_eval:,} evaluations")
    print(f"Delta_2 = {scores['delta_2']:.6g}, Delta_1 = {scores['delta_1']:.6g}")
    if result.case_counts:
        print(", ".join(f"Case {case}: {steps}" for case, steps in result.case_counts.items()))
    if out is not None:
        pictured = out.suffix.lower() in (".png", ".pdf", ".svg")
        beside = unused(out.with_suffix(".csv" if pictured else ".png"))  # the user did not name it
        table, picture = (beside, out) if pictured else (out, beside)
        import matplotlib

        matplotlib.use("agg")
        from .plots.fronts import front_grid
        from .plots.style import styled
        from .study.store import write_front

        write_front(table, result.F, digits=17)
        panel = result.F, true_front(instance.name, objectives), algorithm
        with styled():
            figure = front_grid({title: panel}, "")
            figure.set_figheight(4)
            figure.savefig(picture, dpi=130)
        print(f"Wrote {table} and {picture}.")


def study(out: Path, **options: Any) -> None:
    from .reporting.runs import agreement_in_words, beside_shipped
    from .study.runner import run_study
    from .study.runs import CELL

    try:
        runs = run_study(out, **options)
    except OSError as error:
        raise OSError(f"{error}. Finished runs are kept, and the same command resumes.") from None
    except KeyboardInterrupt:
        print("Finished runs are kept, and the same command resumes.")
        raise
    print(f"{out} holds {len(runs):,} runs.")
    if len(runs) > 1 and (runs[CELL].nunique() == 1).all():  # as a table would show that cell
        print(f"Δ₂ has the mean {runs['delta_2'].mean():#.5g} (sd {runs['delta_2'].std():.1e}).")
    if not options["quick"] and len(cells := beside_shipped(runs)):
        print(agreement_in_words(cells))


def report(study: Path, out: Path, **options: Any) -> None:
    import matplotlib

    matplotlib.use("agg")
    from .reporting.report import write_report

    given = {name: value for name, value in options.items() if value is not None}
    print(*write_report(study, out, **given), sep="\n")
    print(f"The report is {out / 'report.md'}.")


def score(files: list[Path], problem: str, runs: bool, **layout: list[int] | None) -> None:
    """A file that cannot be read does not stop the others from being scored."""
    from .files.reading import read_file
    from .problems.records import known_name

    problem = known_name(problem)
    faults = []
    for file in (match for pattern in files for match in _expanded(pattern)):
        try:
            fronts, note = read_file(file, **layout)
            if note:
                print(f"{file}: {note}")
            for number, F in enumerate(fronts, 1):
                run = f", run {number}" if runs or len(fronts) > 1 else ""
                print(f"{file}{run}: {_scores(F, problem)}")
        except (ValueError, OSError) as error:
            faults.append(str(error))
    if faults:
        raise ValueError(" | ".join(faults))


def _expanded(pattern: Path) -> list[Path]:
    """Windows' shells leave wildcards to the program."""
    matches = [] if pattern.exists() else sorted(glob.glob(str(pattern.expanduser())))
    return [Path(match) for match in matches] or [pattern]


def _scores(F: Floats, problem: str) -> str:
    from .study.scoring import distance_scores, exact_scores

    m = check.objective_count(F.shape[1])
    scores = distance_scores(F, problem)
    line = (
        f"{len(F)} rows, m = {m}, GD = {scores['gd']:.6g}, IGD = {scores['igd']:.6g}, "
        f"Delta_2 = {scores['delta_2']:.6g}, Delta_1 = {scores['delta_1']:.6g}"
    )
    return line + "".join(f", exact distance = {x:.6g}" for x in exact_scores(F, problem).values())


def handouts(out: Path, worksheets: int | None, **options: Any) -> None:
    from .kit.handouts import write_handouts

    write_handouts(out, n_worksheets=worksheets, **options)
    print(f"The kit is in {out / 'student'} and {out / 'teacher'}.")


def mark(number: int, download: Path, kit: Path, out: Path | None, seconds: int) -> None:
    from .kit.marking import marks

    source = kit / f"teacher/homework/source/homework_{number}/homework_{number}.ipynb"
    if not source.exists():
        raise ValueError(f"there is no {source}: give the kit's folder with --kit")
    out = out or Path(f"marks_{number}")
    marks.mark(source, download, out, check.whole("--seconds", seconds, 1))
    print(f"The marks and the feedback are in {out}.")
