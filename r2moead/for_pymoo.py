"""R2-MOEA/D as a pymoo Algorithm: pymoo breeds, evaluates and stops; our code selects."""

import inspect
import re
from collections.abc import Generator
from typing import Any

import numpy as np
import pymoo
from numpy.typing import ArrayLike
from pymoo.algorithms.base.genetic import GeneticAlgorithm
from pymoo.core.algorithm import Algorithm, LoopwiseAlgorithm
from pymoo.core.duplicate import NoDuplicateElimination
from pymoo.core.population import Population
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.sampling.rnd import FloatRandomSampling
from pymoo.operators.selection.rnd import RandomSelection
from pymoo.util.display.multi import MultiObjectiveOutput

from . import _checks as check
from ._checks import LARGEST, Floats
from .algorithms import r2_moead
from .algorithms.catalogue import ALGORITHMS, RECOMMENDED, default_algorithm, look_up
from .algorithms.r2_moead.step import refit
from .engine import cautions
from .engine.constraints import Constrained
from .engine.one_step import bare_search, offer
from .problems.from_pymoo import has_own_workers, is_benchmark

if [int(n) for n in re.findall(r"\d+", pymoo.__version__)[:3]] < [0, 6, 2]:  # no random_state
    raise ImportError(f"pymoo {pymoo.__version__} is too old")

PAPER = ALGORITHMS["r2-moead"]
UNUSED = {"kwargs", "survival", "n_offsprings", "advance_after_initial_infill"}
PYMOOS = {
    name for kind in (Algorithm, GeneticAlgorithm) for name in inspect.signature(kind).parameters
} - UNUSED
MAX_DRAWS = 100


class R2MOEAD(LoopwiseAlgorithm, GeneticAlgorithm):
    """As in pymoo's MOEA/D, a generation is N steps of one child each."""

    def __init__(self, ref_dirs: ArrayLike, **settings: Any) -> None:
        self.ref_dirs = check.directions("ref_dirs", ref_dirs)
        n = check.whole("the number of ref_dirs", len(self.ref_dirs), 2)
        check.options("pymoo_algorithm", settings, [*PAPER.defaults, *sorted(PYMOOS)])
        self.given = {name: settings.pop(name) for name in PAPER.defaults if name in settings}
        if settings.pop("pop_size", n) != n:
            raise ValueError(f"there are {n} ref_dirs, and so many members: leave pop_size out")
        operators = {
            "sampling": FloatRandomSampling(),
            "selection": RandomSelection(),
            "crossover": SBX(prob=1.0, eta=30),
            "mutation": PM(prob=1.0, eta=20),
            "eliminate_duplicates": NoDuplicateElimination(),
            "output": MultiObjectiveOutput(),
        }
        super().__init__(pop_size=n, **operators | settings)
        self.adaptations = 0

    def _setup(self, problem: Any, **settings: Any) -> None:
        check.directions("ref_dirs", self.ref_dirs, problem.n_obj)
        for name in sorted(settings.keys() & PAPER.defaults.keys()):
            raise ValueError(f"pymoo's minimize would ignore {name}: give it to pymoo_algorithm")
        self.minds_units = not ("scale" in self.given or is_benchmark(problem))
        name = default_algorithm(self.minds_units, self.given, self.ref_dirs)
        _, self.options = look_up(name, self.given, self.ref_dirs)
        if has_own_workers(problem):
            cautions.warn(cautions.idle_workers(None, 1))

    def _initialize_infill(self) -> Any:
        """Where duplicates were eliminated, draw again; if no more can be had, repeat members."""
        given = self.initialization.sampling
        if not callable(given) and len(given) != self.pop_size:
            raise ValueError(
                f"the first population has {len(given)} members, "
                f"but there are {self.pop_size} ref_dirs"
            )
        members = super()._initialize_infill()
        for _ in range(MAX_DRAWS if callable(given) else 0):
            if len(members) >= self.pop_size:
                break
            more = self.eliminate_duplicates.do(super()._initialize_infill(), members)
            members = Population.merge(members, more)
        return members[np.arange(self.pop_size) % len(members)]

    def _initialize_advance(self, infills: Any = None, **settings: Any) -> None:
        m = self.problem.n_obj
        self.records = np.full(m, np.inf)
        self.holders = [None] * m
        F, CV = map(np.array, zip(*map(self._values, infills), strict=True))
        self.search = bare_search(F, CV)
        self.first_F = F[CV == 0]
        if self.minds_units and not self.options["scale"]:
            remedy = "scale=False keeps their units, and scale=True scales by the first population"
            cautions.require_like_ranges(self.first_F, remedy)
        self.paper = r2_moead.start(self.search.rows.F, self.ref_dirs, 1, **self.options)

    def _values(self, member: Any) -> tuple[Floats, float]:
        """An infeasible member needs no objectives, and an undefined violation is the largest."""
        if (violation := np.fmin(member.CV[0], LARGEST)) > 0:
            return np.where(np.abs(member.F) <= LARGEST, member.F, LARGEST), violation
        f = check.numbers(f"at x = {member.X}, F", member.F)
        for j in np.flatnonzero(f < self.records):
            self.records[j] = f[j]
            self.holders[j] = member.X
        return f, 0.0

    def _next(self) -> Generator[Any, Any, None]:
        n = self.pop_size
        rows = self.search.rows
        # A copied or unpickled Algorithm has lost the sharing of this array.
        paper = self.paper._replace(partition=self.paper.partition._replace(F=rows.F[: n + 1]))
        # pymoo's stopping rules know no budget, only how far the run has come.
        due = int(self.termination.perc / self.options["fr"]) if self.options["fr"] else 0
        if due > self.adaptations and not rows.CV[:n].any():
            self.adaptations = due
            refit(paper, True, paper.elite_ranges)
        for _ in range(n):
            bred = self.mating.do(
                self.problem, self.pop, 1, algorithm=self, random_state=self.random_state
            )
            if len(bred) == 0:  # every possible child is a duplicate
                self.termination.force_termination = True
                return
            child = yield bred[0]
            rows.F[n], rows.CV[n] = self._values(child)
            removed = offer(Constrained(paper), self.search)
            if removed < n:
                self.pop[removed] = child

    def _finalize(self) -> None:
        _, F, CV = (array[: self.pop_size] for array in self.search.rows)
        first = self.first_F
        last = F[CV == 0]
        signs = np.ones(self.problem.n_obj)
        cautions.warn(cautions.nothing_feasible(CV))
        cautions.warn(
            cautions.error_codes(np.vstack([first, last]), self.records, self.holders, signs)
        )
        if not self.options["scale"]:
            remedy = f'scale=True, or r2moead.minimize with "{RECOMMENDED}"'
            cautions.warn(cautions.unequal_ranges(first, last, PAPER.label, remedy))
