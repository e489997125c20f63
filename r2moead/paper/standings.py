"""Who beats whom on each instance, under one reading of "beats"."""

import copy
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from statistics import median

import numpy as np
import pandas as pd

from .._checks import Floats
from ..algorithms import PAPER_ALGORITHMS
from ..study.statistics import INSTANCE, LEVEL, holm, rank_sum

Win = tuple[str, str, str, int]  # the winner, the loser, and the instance
_rank_sum = lru_cache(maxsize=2**15)(rank_sum)  # the readings share most of their runs


class Standings:
    """Who beats whom on each instance. By default the lower mean wins, however small the gap.

    Parameters
    ----------
    results : pandas.DataFrame
        Runs of the paper's five algorithms, as from `load_results`.
    measure : str
        The column to go by. Lower is better.
    tie : float
        A relative gap below this is a tie.
    test : {None, "rank-sum", "holm", "holm-each"}
        With "rank-sum" the winner must also be significantly lower. With "holm" it must stay so
        after correcting for all pairs and instances, which takes a dozen runs or more; with
        "holm-each", for the ten pairs of its own instance.
    mombi : str
        The name of the runs that stand for MOMBI-II.
    or_better : bool
        A claim to be second or third is also met by a better place.
    """

    def __init__(
        self,
        results: pd.DataFrame,
        *,
        measure: str = "delta_2",
        tie: float = 0.0,
        test: str | None = None,
        mombi: str = "mombi2",
        or_better: bool = False,
    ) -> None:
        names = {mombi if name == "mombi2" else name: name for name in PAPER_ALGORITHMS}
        groups = results.groupby(["algorithm", *INSTANCE]).indices
        self._rows = {
            (names[a], p, int(m)): rows for (a, p, m), rows in groups.items() if a in names
        }
        self._columns = {name: results[name].to_numpy() for name in results.select_dtypes("number")}
        self._tie = tie
        self._test = test
        self.or_better = or_better
        self.values = {key: self.column(measure, *key) for key in self._rows}
        # Quicker than x.mean(), which tells when there are hundreds of readings.
        self.mean = {key: float(x.sum() / len(x)) for key, x in self.values.items()}
        self.instances = sorted({key[1:] for key in self._rows})
        self._find_wins()

    def _find_wins(self) -> None:
        wins = [
            (a, b, *instance)
            for instance in self.instances
            for a, b in combinations(self._best_first(*instance), 2)
        ]
        if self._test:
            wins = self._significant(wins, self._test)
        margin = 1 + self._tie
        self._wins = {
            (a, b, p, m) for a, b, p, m in wins if self.mean[b, p, m] > margin * self.mean[a, p, m]
        }
        self._lost = Counter((b, p, m) for _, b, p, m in self._wins)
        won = Counter((a, p, m) for a, _, p, m in self._wins)
        self._net_losses = np.array(
            [[self._lost[a, *at] - won[a, *at] for a in PAPER_ALGORITHMS] for at in self.instances]
        )

    def by_medians(self, problem: str, n_obj: int) -> "Standings":
        """The same reading of one instance, with each median in place of the mean."""
        other = copy.copy(self)
        other.instances = [(problem, n_obj)]
        other.values = {key: x for key, x in self.values.items() if key[1:] == (problem, n_obj)}
        other.mean = {key: median(x.tolist()) for key, x in other.values.items()}
        other._find_wins()
        return other

    def column(self, name: str, algorithm: str, problem: str, n_obj: int) -> Floats:
        """One value for each run."""
        return self._columns[name][self._rows[algorithm, problem, n_obj]]

    def _best_first(self, problem: str, n_obj: int) -> list[str]:
        present = [a for a in PAPER_ALGORITHMS if (a, problem, n_obj) in self.mean]
        return sorted(present, key=lambda a: self.mean[a, problem, n_obj])

    def _significant(self, wins: list[Win], test: str) -> list[Win]:
        families: dict[object, list[Win]] = {}  # the tests that are corrected for together
        for win in wins:
            family = {"rank-sum": win, "holm-each": win[2:], "holm": None}[test]
            families.setdefault(family, []).append(win)
        samples = {key: tuple(x.tolist()) for key, x in self.values.items()}  # a cache needs tuples
        significant = []
        for members in families.values():
            tests = [_rank_sum(samples[a, p, m], samples[b, p, m]) for a, b, p, m in members]
            lower, p = zip(*tests, strict=True)
            passed = np.array(lower) & ((holm(p) if len(p) > 1 else p[0]) < LEVEL)
            significant += [win for win, ok in zip(members, passed, strict=True) if ok]
        return significant

    def beats(self, a: str, b: str, problem: str, n_obj: int) -> bool:
        return (a, b, problem, n_obj) in self._wins

    def place(self, algorithm: str, problem: str, n_obj: int) -> int:
        """One more than the number of algorithms that beat it, so tied ones share a place."""
        return 1 + self._lost[algorithm, problem, n_obj]

    def firsts(self, problems: Sequence[str]) -> dict[str, int]:
        """On how many instances no rival beats each algorithm."""
        chosen = [at for at in self.instances if at[0] in problems]
        return {a: sum(self.place(a, *at) == 1 for at in chosen) for a in PAPER_ALGORITHMS}

    def wins(self, a: str, b: str, problems: Sequence[str]) -> int:
        """On how many instances a beats b."""
        return sum(self.beats(a, b, *at) for at in self.instances if at[0] in problems)

    def mean_rank(self, problems: Sequence[str], n_obj: int | None = None) -> dict[str, float]:
        """On each instance, from 1 for beating all to 5 for losing to all; a tie counts half."""
        chosen = [p in problems and n_obj in (None, m) for p, m in self.instances]
        ranks = 3 + self._net_losses[chosen].sum(axis=0) / (2 * sum(chosen))
        return dict(zip(PAPER_ALGORITHMS, ranks.tolist(), strict=True))
