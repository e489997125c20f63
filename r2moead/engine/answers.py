"""A reader's rule is known by its answers: the rows that it removes from seeded populations.

A copy of the rule is asked, with its random generators seeded by the scene. If its answers still
vary, it is known by how often it gives each. A record holds the answers of a fresh rule. If running
changes those, as with a schedule by the count of calls, it also holds the latest.
"""

import random
import warnings
from collections import Counter
from contextlib import suppress
from copy import deepcopy
from functools import partial
from types import CellType, CodeType, FunctionType
from typing import Any

import numpy as np

from .._checks import Floats
from ..selection import Decision
from ..vectors import unit
from .plan import Rule

SCENES = 400
FIRST_ROUNDS = 4  # if these all agree, the others are taken to agree too
ROUNDS = 12  # with so many, a single scene that is always answered otherwise is enough
CHANCE = 1e-5  # of taking a random rule for another
RARE = 4  # answers that are given fewer times are counted together
GENERATORS = (np.random.Generator, np.random.RandomState, random.Random)


def is_known(record: list[str], rule: Rule, V: Floats) -> bool:
    now = answers(rule, V)
    if not any(_alike(stored, now) for stored in record):
        return False
    if " " in now:
        message = "the rule's answers vary from call to call, so a small edit to it cannot be seen"
        warnings.warn(message, stacklevel=6)
    return True


def updated(record: list[str], rule: Rule, V: Floats) -> list[str]:
    now = answers(rule, V)
    return record if any(_alike(stored, now) for stored in record) else [*record[:1], now]


def answers(rule: Rule, V: Floats) -> str:
    """With commas between the scenes, and spaces between a scene's answers unless all rounds agree.

    Asking leaves the rule and the global generators as they were.
    """
    copies: dict[Any, Any] = {}
    twin = copied(rule, copies)
    generators = [random, np.random, *(c for c in copies.values() if isinstance(c, GENERATORS))]
    python_state = random.getstate()
    numpy_state = np.random.get_state()
    found: list[list[str]] = [[] for _ in range(SCENES)]
    with warnings.catch_warnings(action="ignore"):
        for rounds in (FIRST_ROUNDS, ROUNDS - FIRST_ROUNDS):
            # In a new order each time, so that a rule that goes by its calls seems random.
            for number in np.random.default_rng().permutation(SCENES * rounds) % SCENES:
                _seed(generators, SCENES + int(number))
                found[number].append(_answer(twin, number, V))
            if all(len(set(scene)) == 1 for scene in found):
                found = [scene[:1] for scene in found]
                break
    random.setstate(python_state)
    np.random.set_state(numpy_state)
    return ",".join(" ".join(scene) for scene in found)


def _seed(generators: list[Any], seed: int) -> None:
    for generator in generators:
        if isinstance(generator, np.random.Generator):
            generator.bit_generator.state = type(generator.bit_generator)(seed).state
        else:
            generator.seed(seed)


def _answer(rule: Rule, number: int, V: Floats) -> str:
    try:
        answer = rule(*_scene(number, V))
        return str(int(answer.removed if isinstance(answer, Decision) else answer))
    except Exception:  # a run may never meet such a scene
        return "error"


def _scene(number: int, V: Floats) -> tuple[Floats, Floats, Floats]:
    """F, V and the ideal point, as early or late in a run. Stored answers depend on this code."""
    rng = np.random.default_rng(number)
    n, m = V.shape
    scatter = 10 ** (0.5 - 3 * rng.random())
    # The child, and some of the parents, lie near a vector that is not their own.
    is_stray = rng.random(n + 1) < rng.random() ** 4
    is_stray[n] = True
    nearest = np.where(is_stray, n * rng.random(n + 1), np.arange(n + 1)).astype(int)
    F = unit(unit(V)[nearest] + scatter * rng.random((n + 1, m)))
    if rng.random() < 0.3:  # a flat front
        F /= F.sum(axis=1, keepdims=True)
    F *= 1 + 3 * scatter * rng.random((n + 1, 1))
    if rng.random() < 0.2:  # equal rows
        F = F[nearest]
    ranges = np.arange(1, m + 1) ** (number % 2) * 10 ** (3 * rng.random() ** 4)
    F *= ranges
    ideal = F[:n].min(axis=0) * rng.random() ** 0.2
    if rng.random() < 0.4:  # the child moves the ideal point
        F[n, number // 2 % m] = ideal[number // 2 % m] * rng.random()
    return F, unit(V * ranges), ideal


def _tallies(given: str) -> list[Counter[str]]:
    scenes = [scene.split() for scene in given.split(",")]
    return [Counter(scene * (ROUNDS // len(scene))) for scene in scenes]


def _alike(one: str, other: str) -> bool:
    """Pearson's chi-squared test, summed over the scenes."""
    from scipy.special import chdtrc

    statistic = 0.0
    freedom = 0
    for a, b in zip(_tallies(one), _tallies(other), strict=True):
        counts = [(a[answer], b[answer]) for answer, n in (a + b).items() if n >= RARE]
        rest = tuple(ROUNDS - sum(pair[side] for pair in counts) for side in (0, 1))
        cells = [pair for pair in [*counts, rest] if any(pair)]
        statistic += sum((x - y) ** 2 / (x + y) for x, y in cells)
        freedom += len(cells) - 1
    return freedom == 0 or chdtrc(freedom, statistic) > CHANCE


def copied(value: Any, memo: dict[Any, Any]) -> Any:
    """`deepcopy`, which here also copies a function, with the values and helpers that it reads."""
    if id(value) in memo:
        return memo[id(value)]
    if isinstance(value, partial):
        arguments, keywords = copied((value.args, value.keywords), memo)
        return partial(copied(value.func, memo), *arguments, **keywords)
    if not isinstance(value, FunctionType):
        try:
            return deepcopy(value, memo)
        except Exception:  # such as a module, or an open file
            memo[id(value)] = value
            return value
    home = memo.setdefault("home", value.__globals__)
    if value.__globals__ is not home:  # a library's
        return value
    names = memo.setdefault("names", dict(home))
    closure = value.__closure__ or ()
    cells = tuple(memo.setdefault(id(cell), CellType()) for cell in closure)
    twin = memo[id(value)] = FunctionType(value.__code__, names, closure=cells)
    for cell, original in zip(cells, closure, strict=True):
        with suppress(ValueError):  # it is not assigned yet
            cell.cell_contents = copied(original.cell_contents, memo)
    for name in _names_in(value.__code__) & home.keys():
        names[name] = copied(home[name], memo)
    for part in ("__defaults__", "__kwdefaults__", "__dict__"):
        setattr(twin, part, copied(getattr(value, part), memo))
    return twin


def _names_in(code: CodeType) -> set[str]:
    inner = (_names_in(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*inner)
