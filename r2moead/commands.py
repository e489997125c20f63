"""What each command does. The heavy imports wait until a command needs them."""

from pathlib import Path
from typing import Any

import numpy as np

from . import _checks as check
from .algorithms import label, minimize
from .indicators import r2
from .problems import PROBLEMS, get_problem
from .study.reading import read_front
from .study.runner import run_study
from .study.scoring import distance_scores, true_front
from .study.store import write_front
from .vectors import reference_vectors


def reproduce(root: Path) -> None:
    from .book import pairs

    print("The first run also compiles the algorithms, which takes a minute or two.")
    pairs.reproduce(root)
    print(f"The figures and tables are in {root / 'figures'}.")


def run(
    problem: str,
    objectives: int,
    algorithm: str,
    seed: int,
    generations: int | None,
    out: Path | None,
) -> None:
    instance, algorithm = get_problem(problem, objectives), algorithm.lower()
    if out is not None and (out.is_dir() or not out.parent.is_dir()):
        raise ValueError(
            f"--out needs a file in a folder that exists, such as front.csv, not {out}"
        )
    result = minimize(instance, algorithm, seed=seed, generations=generations)
    scores = distance_scores(result.F, instance.name)
    title = f"{label(algorithm)} on {instance.name.upper()}, m = {objectives}, seed {seed}"
    print(f"{title}: {result.n_eval:,} evaluations")
    print(f"Delta_2 = {scores['delta_2']:.6g}, Delta_1 = {scores['delta_1']:.6g}")
    if result.case_counts:
        print(", ".join(f"Case {case}: {steps}" for case, steps in result.case_counts.items()))
    if out is not None:
        pictured = out.suffix.lower() in (".png", ".pdf", ".svg")
        table, picture = (
            (out.with_suffix(".csv"), out) if pictured else (out, out.with_suffix(".png"))
        )
        write_front(table, result.F, digits=17)
        import matplotlib

        matplotlib.use("agg")
        from .plots import fronts, use_style

        use_style()
        figure = fronts.front_grid(
            {title: (result.F, true_front(instance.name, objectives), algorithm)}, ""
        )
        figure.set_figheight(4)
        figure.savefig(picture, dpi=130)
        print(f"Wrote {table} and {picture}.")


def study(out: Path, **options: Any) -> None:
    try:
        print(f"{out} holds {len(run_study(out, **options)):,} runs.")
    except OSError as error:
        raise OSError(f"{error}. Finished runs are kept, and the same command resumes.") from None


def score(files: list[Path], problem: str, columns: list[int] | None) -> None:
    """A file that cannot be read does not stop the others from being scored."""
    problem, faults = check.choice("problem", problem, PROBLEMS), []
    for file in files:
        try:
            F = read_front(file, columns=columns)
            m = check.objective_count(F.shape[1])
        except (ValueError, OSError) as error:
            faults.append(str(error))
            continue
        scores = distance_scores(F, problem)
        print(
            f"{file}: {len(F)} rows, m = {m}, GD = {scores['gd']:.6g}, IGD = {scores['igd']:.6g}, "
            f"Delta_2 = {scores['delta_2']:.6g}, Delta_1 = {scores['delta_1']:.6g}, "
            f"R2 = {r2(F, reference_vectors(m), np.zeros(m)):.6g}"
        )
    if faults:
        raise ValueError(" | ".join(faults))


def handouts(out: Path, notebooks: Path | None, worksheets: int | None, seed: int) -> None:
    from .book.handouts import write_handouts

    write_handouts(out, notebooks, worksheets, seed)
    print(f"Wrote {out / 'student'} and {out / 'teacher'}.")
