"""Random selection problems that can be worked with a pocket calculator."""

from itertools import combinations

import numpy as np
from scipy.spatial.distance import pdist

from ..paper.toys import Toy
from ..scalarize import tchebycheff

MAX_PUZZLES = 300
# Unit vectors from the 7-24-25 and 3-4-5 triangles: d1, d2 and PBI come out exact in two decimals.
VECTORS = np.array([[0.28, 0.96], [0.6, 0.8], [0.8, 0.6], [0.96, 0.28]])
MARGIN = 0.1  # the least gap in any comparison that the answer rests on
APART = 2.5  # the least mean distance between two sheets' points of the same name


def make_puzzles(count: int, seed: int) -> list[Toy]:
    """Visibly different puzzles, with the five cases in equal shares as far as `count` allows.

    In those of Cases 1 and 3, R2 changes who goes. They are at least a third of any count.
    A child that sets a record lies on an axis, and so has a large PBI. Lest "the child" be a good
    guess, it goes or is the worst of all in at most a fifth.
    """
    rng = np.random.default_rng(seed)
    cases = np.resize([3, 5, 1, 2, 4], count)
    found: dict[int, list[Toy]] = {case: [] for case in range(1, 6)}
    layouts = np.zeros((0, len(VECTORS) + 1, 2))
    wanted_apart = APART
    for_the_child = count // 5
    while len(layouts) < count:
        if (toy := _draw(rng)) is None:
            continue
        decision = toy.decide()
        if len(found[decision.case]) == (cases == decision.case).sum():
            continue
        worst = toy.worst_of_all()
        if decision.case in (1, 3) and decision.removed == worst:
            continue
        is_the_childs = len(VECTORS) in (decision.removed, worst)
        if is_the_childs and not for_the_child:
            continue
        apart = np.linalg.norm(layouts - toy.F, axis=2).mean(axis=1).min(initial=np.inf)
        if apart < wanted_apart:
            wanted_apart = max(0.99 * wanted_apart, 0.5)  # a large set cannot all be far apart
        elif is_clear(toy):
            found[decision.case].append(toy)
            layouts = np.concatenate([layouts, [toy.F]])
            for_the_child -= is_the_childs
    return [found[case].pop(0) for case in rng.permutation(cases)]


def _draw(rng: np.random.Generator) -> Toy | None:
    """A point near each vector, and one anywhere. One or two lag behind, and so may win nothing.

    Points that are drawn more freely seldom give Cases 1, 2 and 4.
    """
    angles = np.radians([75, 55, 38, 8, rng.triangular(15, 22, 80)] + rng.normal(0, 3, 5))
    radii = rng.uniform(5, 9) * rng.uniform(0.9, 1.1, 5)
    radii[rng.integers(5, size=2)] *= rng.uniform(1, 1.5, 2)
    ideal = rng.integers(1, 3, 2).astype(float)
    Y = radii[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
    F = ideal + Y.round().clip(1, 11)
    child = int(rng.integers(5))
    if rng.random() < 0.95:  # the first point sets a record, and all move along with it
        child = 0
        F[0, 0] = ideal[0]
        F[:, 0] -= 1
    if rng.random() < 0.5:
        F, ideal = F[:, ::-1], ideal[::-1]
    if pdist(np.vstack([F, ideal])).min() < 2:  # their markers would touch
        return None
    parents = sorted(np.delete(F, child, axis=0).tolist())
    return Toy(np.array([*parents, F[child]]), ideal, VECTORS)


def is_clear(toy: Toy) -> bool:
    """No subspace, winner or PBI comparison hangs on a near tie."""
    ideal = np.minimum(toy.ideal, toy.F[-1])
    projections = np.sort((toy.F - ideal) @ toy.V.T, axis=1)
    if (projections[:, -1] - projections[:, -2]).min() < MARGIN:
        return False
    if np.diff(np.sort(tchebycheff(toy.F, toy.V, ideal), axis=0)[:2], axis=0).min() < MARGIN:
        return False
    return all(abs(a - b) >= MARGIN for a, b in combinations(toy.decide().pbi, 2))
