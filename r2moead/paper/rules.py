"""The checks that claims.toml names, as far as they need the study."""

from collections.abc import Sequence
from functools import cache
from statistics import fmean

import numpy as np

from .._checks import Flags, Floats
from ..algorithms import PAPER_ALGORITHMS, PAPER_SIZES, label
from ..indicators import hypervolume_share, igd
from ..problems import PROBLEMS, WFG
from ..study.scoring import nadir, ray_targets, true_front
from ..study.settings import population_size
from .standings import Standings

R2 = "r2-moead"
PBI = "moead-pbi"
DD = "moeadd"
# Section 5.3, on WFG1 at m = 3, 5, 8, 10 and 15. Case 5 is in per cent, the others in steps.
PAPER_CASES = {
    3: (80, 171, 300, 396, 1614),
    4: (1, 16, 7, 0, 0),
    5: (99.76, 99.88, 99.86, 99.92, 99.60),
}

Checks = list[tuple[bool, str]]  # did each pass, and our figure


def placed(
    s: Standings, who: str, problem: str, sizes: Sequence[int], places: Sequence[int] = (1,)
) -> Checks:
    found = [s.place(who, problem, m) for m in sizes]
    figure = f"{label(who)} on {problem.upper()} at m = {_list(sizes)}: place {_list(found)}"
    return [(place in places, "" if i else figure) for i, place in enumerate(found)]


def mostly_placed(
    s: Standings, who: str, problems: Sequence[str], places: Sequence[int] = (1,)
) -> Checks:
    hits = [s.place(who, p, m) in places for p in problems for m in PAPER_SIZES]
    return [(2 * sum(hits) > len(hits), f"{sum(hits)} of {len(hits)} instances")]


def most_often_first(s: Standings, who: str, problems: Sequence[str]) -> Checks:
    rivals = s.firsts(problems)
    own = rivals.pop(who)
    nearest = max(rivals, key=rivals.__getitem__)
    figure = f"{own} first places, and {label(nearest)} has {rivals[nearest]}"
    return [(own > rivals[nearest], figure)]


def ranked(s: Standings, who: str, problems: Sequence[str], places: Sequence[int]) -> Checks:
    ranks = s.mean_rank(problems)
    place = 1 + sum(rank < ranks[who] for rank in ranks.values())
    figure = f"{label(who)} has place {place}, with mean rank {ranks[who]:.2f}"
    better_will_do = s.or_better and max(places) <= 3  # not where it is claimed to be last
    return [(place in places or (better_will_do and place < min(places)), figure)]


def ahead(
    s: Standings, who: str, of: str, problems: Sequence[str], sizes: Sequence[int] = PAPER_SIZES
) -> Checks:
    won = sum(s.beats(who, of, p, m) for p in problems for m in sizes)
    lost = sum(s.beats(of, who, p, m) for p in problems for m in sizes)
    return [(won > lost, f"{label(who)} against {label(of)} wins {won} and loses {lost}")]


def _above_the_lowest(s: Standings, algorithm: str, problem: str, n_obj: int) -> float:
    lowest = min(s.mean[other, problem, n_obj] for other in PAPER_ALGORITHMS)
    return s.mean[algorithm, problem, n_obj] / lowest - 1


def near_the_best_on_dtlz2(s: Standings) -> Checks:
    gaps = {m: _above_the_lowest(s, PBI, "dtlz2", m) for m in PAPER_SIZES}
    passed = [s.place(PBI, "dtlz2", m) <= 2 or gaps[m] < 0.01 for m in PAPER_SIZES]
    figure = f"at most {max(gaps.values()):.2%} above the lowest mean"
    return [(bool(ok), "" if i else figure) for i, ok in enumerate(passed)]


def varies_less(s: Standings) -> Checks:
    ours, theirs = (s.values[a, "wfg4", 15].std(ddof=1) for a in (R2, DD))
    return [(bool(ours < theirs), f"deviations {ours:.2g} (R2-MOEA/D) and {theirs:.2g}")]


def _cases(s: Standings, problem: str = "wfg1") -> Floats:
    """R2-MOEA/D's steps: sizes x cases x runs."""
    return np.array(
        [[s.column(f"case_{c}", R2, problem, m) for c in range(1, 6)] for m in PAPER_SIZES]
    )


def case_usage(s: Standings, case: int, place: int) -> Checks:
    steps = _cases(s)
    medians = np.median(steps, axis=2)
    in_order = (1 + (medians > medians[:, [case - 1]]).sum(axis=1) == place).all()
    usage = 100 * steps[:, 4] / steps.sum(axis=1) if case == 5 else steps[:, case - 1]
    digits = 2 if case == 5 else 0
    low = usage.min(axis=1).round(digits)
    high = usage.max(axis=1).round(digits)
    within = (low <= PAPER_CASES[case]) & (high >= PAPER_CASES[case])
    return [
        (bool(in_order), f"medians {_list([f'{x:.{digits}f}' for x in np.median(usage, 1)])}"),
        (bool(within.all()), f"the paper's figure is within our range at {within.sum()} of 5"),
    ]


def first_cases_are_rare(s: Standings) -> Checks:
    totals = _cases(s).sum(axis=2)
    rare = totals[:, :2].sum(axis=1)
    steps = totals.sum(axis=1)
    return [(bool((rare < 1e-4 * steps).all()), f"{rare.sum():,} of {steps.sum():,} steps")]


def in_the_better_half(
    s: Standings, where: str, problems: Sequence[str], n_obj: int | None = None
) -> Checks:
    rank = s.mean_rank(problems, n_obj)[R2]
    return [(rank < 3, f"mean rank {rank:.2f} {where}")]


def saves_assignments(s: Standings) -> Checks:
    """A step of Case 5 assigns one solution, and any other step all N + 1."""
    savings = []
    for problem in PROBLEMS:
        for m, steps in zip(PAPER_SIZES, _cases(s, problem).sum(axis=2), strict=True):
            everyone = population_size(m) + 1
            savings.append(steps.sum() * everyone / (steps[:4].sum() * everyone + steps[4]))
    return [(bool(min(savings) >= 10), f"{min(savings):.0f} to {max(savings):.0f} times fewer")]


def _whole_runs(s: Standings, algorithm: str) -> Flags:
    return s.column("igd_rays", algorithm, "dtlz4", 15) < 0.05


def whole_in_figure_7(s: Standings) -> Checks:
    by_score = np.argsort(s.values[R2, "dtlz4", 15], kind="stable")
    median_run = by_score[(len(by_score) - 1) // 2]
    is_whole = bool(_whole_runs(s, R2)[median_run])
    shares = {a: _whole_runs(s, a).mean() for a in PAPER_ALGORITHMS}
    counts = _list([f"{label(a)} {_whole_runs(s, a).sum()}" for a in PAPER_ALGORITHMS])
    return [
        (is_whole, f"its median run {'reaches every' if is_whole else 'has lost a'} corner"),
        (bool(shares[R2] == max(shares.values())), f"whole runs: {counts}"),
    ]


def boxes_ahead(s: Standings, who: Sequence[str], problem: str, n_obj: int) -> Checks:
    """Each of `who` against each of the others."""
    by_medians = s.by_medians(problem, n_obj)
    others = [a for a in PAPER_ALGORITHMS if a not in who]
    passed = [by_medians.beats(a, b, problem, n_obj) for a in who for b in others]
    medians = [f"{label(a)} {by_medians.mean[a, problem, n_obj]:.3g}" for a in PAPER_ALGORITHMS]
    return [(ok, "" if i else f"medians: {_list(medians)}") for i, ok in enumerate(passed)]


@cache
def _perfect(problem: str, n_obj: int) -> tuple[float, float]:
    """The hypervolume and the IGD of one solution on each vector, on the front."""
    F = ray_targets(problem, n_obj)
    return hypervolume_share(F, nadir(problem, n_obj)), igd(F, true_front(problem, n_obj))


def near_a_perfect_run(s: Standings) -> Checks:
    instances = [(problem, m) for problem in WFG for m in PAPER_SIZES]
    ours = [[fmean(s.column(name, R2, *at)) for name in ("hv", "igd")] for at in instances]
    # WFG4 to WFG9 have one front, which need be measured only once.
    perfect = [_perfect(p if p in WFG[:3] else "wfg4", m) for p, m in instances]
    volume, distance = (np.array(ours) / perfect).T
    return [
        (bool(near.mean() > 0.5), f"{name} on {near.sum()} of {len(near)}")
        for name, near in [("by hypervolume", volume >= 0.9), ("by IGD", distance <= 1.1)]
    ]


def _list(values: Sequence[object]) -> str:
    return ", ".join(map(str, values))
