"""Who beats whom on each instance, under one reading of "beats"."""

from collections.abc import Sequence
from itertools import combinations

import pandas as pd

from ..algorithms import PAPER_ALGORITHMS
from ..study.statistics import INSTANCE, LEVEL, by_instance, holm, rank_sum


class Standings:
    """By default the lower mean wins, however small the gap.

    With `tie`, a relative gap below it is a tie. With `test` "rank-sum" the winner must also be
    significantly lower, and with "holm" still so after correcting for all pairs and instances.
    `mombi` names the runs that stand for MOMBI-II.
    """

    def __init__(
        self,
        results: pd.DataFrame,
        *,
        measure: str = "delta_2",
        tie: float = 0.0,
        test: str | None = None,
        mombi: str = "mombi2",
    ) -> None:
        names = {mombi if name == "mombi2" else name: name for name in PAPER_ALGORITHMS}
        runs = results.assign(algorithm=results["algorithm"].map(names)).dropna(subset="algorithm")
        self.means = by_instance(runs, measure)
        groups = runs.groupby(["algorithm", *INSTANCE])[measure]
        self.values = {key: values.to_numpy() for key, values in groups}
        on_wfg1 = runs.query("algorithm == 'r2-moead' and problem == 'wfg1'").set_index("n_obj")
        self.cases = on_wfg1.filter(like="case_").set_axis(range(1, 6), axis=1)

        wins = [
            (a, b, *instance)
            for instance, mean in self.means.iterrows()
            for a, b in combinations(mean.sort_values().index, 2)
        ]
        self._wins = {
            (a, b, p, m)
            for a, b, p, m in (self._significant(wins, test) if test else wins)
            if self.means.at[(p, m), b] > (1 + tie) * self.means.at[(p, m), a]
        }

    def _significant(self, wins: list[tuple], test: str) -> list[tuple]:
        tests = [rank_sum(self.values[a, p, m], self.values[b, p, m]) for a, b, p, m in wins]
        lower, p_values = zip(*tests, strict=True)
        p = holm(p_values) if test == "holm" else p_values
        return [win for i, win in enumerate(wins) if lower[i] and p[i] < LEVEL]

    def beats(self, a: str, b: str, problem: str, n_obj: int) -> bool:
        return (a, b, problem, n_obj) in self._wins

    def place(self, algorithm: str, problem: str, n_obj: int) -> int:
        """One more than the number of algorithms that beat it, so tied ones share a place."""
        return 1 + sum(self.beats(other, algorithm, problem, n_obj) for other in PAPER_ALGORITHMS)

    def mean_ranks(self, problems: Sequence[str]) -> pd.Series:
        """On each instance, from 1 for beating all to 5 for losing to all; a tie counts half."""
        ranks = pd.Series(3.0, PAPER_ALGORITHMS)
        step = 0.5 / len(self.means.loc[list(problems)])
        for winner, loser, problem, _ in sorted(self._wins):
            if problem in problems:
                ranks[winner] -= step
                ranks[loser] += step
        return ranks
