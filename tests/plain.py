"""Slow, plain versions of each selection step, written from the algorithms' descriptions."""

from collections import Counter
from math import sqrt

import numpy as np


def dot(a, b):
    total = 0.0  # not sum(), whose rounding depends on the Python version and would split ties
    for x, y in zip(a, b, strict=True):
        total += x * y
    return total


def unit(V):
    return V / np.linalg.norm(V, axis=1, keepdims=True)


def d1_d2(y, u):
    residual = y - dot(y, u) * u
    return abs(dot(y, u)), sqrt(dot(residual, residual))


def pbi(y, u, theta=5):
    d1, d2 = d1_d2(y, u)
    return d1 + theta * d2


def subspace(y, U):
    return int(np.argmax([dot(y, u) for u in U]))


def algorithm_2(F, U, ideal, theta=5):
    """The case and the row removed."""
    moved = (F[-1] < ideal).any()
    Y = F - np.minimum(ideal, F[-1])
    everyone = range(len(F))
    home = [subspace(y, U) for y in Y]

    def worst(pool):
        return max(pool, key=lambda i: (home.count(home[i]), pbi(Y[i], U[home[i]], theta), i))

    if not moved:
        return 5, worst(everyone)
    winners = {np.argmin((Y * (1 / np.maximum(u, 1e-6))).max(axis=1)) for u in U}
    L = [i for i in everyone if i not in winners]
    if any(home.count(home[i]) > 1 for i in L):
        return (1, L[0]) if len(L) == 1 else (3, worst(L))
    return 2 if len(L) == 1 else 4, worst(everyone)


def levels(F):
    level, left, depth = np.zeros(len(F), int), set(range(len(F))), 0
    while left:
        dominated = {i for i in left for j in left if (F[j] <= F[i]).all() and (F[j] < F[i]).any()}
        level[list(left - dominated)] = depth
        left, depth = dominated, depth + 1
    return level


def moeadd(F, labels, U, ideal):
    """The row removed, of parents and child with these region labels."""
    level, count, everyone = levels(F), Counter(labels), range(len(F))
    value = [pbi(F[i] - ideal, U[labels[i]]) for i in everyone]

    def members(h):
        return [i for i in everyone if labels[i] == h]

    def crowded(regions):
        def pbi_sum(h):
            return dot([value[i] for i in members(h)], [1] * count[h])

        return max(regions, key=lambda h: (count[h], pbi_sum(h), -h))

    def largest(rows):
        return max(rows, key=lambda i: (value[i], i == len(F) - 1, -i))

    last = np.flatnonzero(level == level.max())
    if level.max() > 0 and count[h := crowded({labels[i] for i in last})] > 1:
        return last[0] if len(last) == 1 else largest(members(h))
    rows = members(crowded(count))
    return largest([i for i in rows if level[i] == level[rows].max()])


def intercepts(P, ideal):
    m = P.shape[1]
    others = [[dot(np.delete(f, j), np.delete(f, j)) for f in P] for j in range(m)]
    corners = [*P.argmin(axis=0), *np.argmin(others, axis=1)]
    extremes = [max(corners, key=lambda i: P[i, j]) for j in range(m)]
    if len(set(extremes)) < m or np.linalg.matrix_rank(P[extremes]) < m:
        return P.max(axis=0)
    with np.errstate(divide="ignore"):
        a = 1 / np.linalg.solve(P[extremes], np.ones(m))
    return np.where(np.isfinite(a) & (a > ideal), a, P.max(axis=0))


def dbea_slots(P, child, U, ideal, a):
    """The slots that the child wins."""
    if (child >= P).all(axis=1).any():
        return []
    shrink = 1 / np.maximum(a - ideal, 1e-12)

    def key(f, u):
        return d1_d2((f - ideal) * shrink, u)[::-1]

    return [j for j, u in enumerate(U) if key(child, u) < key(P[j], u)]


def mombi2_survivors(F, V, zmin, zmax, zero):
    Y = (F - zmin) / np.maximum(zmax - zmin, 1e-12)
    norm = [sqrt(dot(y, y)) for y in Y]
    rank = np.full(len(F), len(F))
    for w in V / V.sum(axis=1, keepdims=True):
        asf = (Y * (1 / np.where(w == 0, zero, w))).max(axis=1)
        rank = np.minimum(rank, np.argsort(np.lexsort((norm, asf))))
    return np.lexsort((norm, rank))[: len(V)]


def mombi2_zmax(zmin, zmax, record, rest):
    """The recommended update of zmax and the counters, in place, from a full record."""
    nadir = record[-1]
    for j, past in enumerate(np.transpose(record)):
        if past.var() > 0.5:
            zmax[:] = nadir.max()
            return
        if abs(zmax[j] - zmin[j]) < 1e-3:
            zmax[j], rest[j] = zmax.max(), 5
        elif nadir[j] > zmax[j]:
            zmax[j], rest[j] = 2 * nadir[j] - zmax[j], 5
        elif len(set(past)) == 1 and rest[j] == 0:
            zmax[j], rest[j] = (zmax[j] + past.max()) / 2, 5
        rest[j] = max(rest[j] - 1, 0)


def random_points(rng, rows, n_obj, coarse):
    """Coarse points lie on a small grid, so they tie and repeat."""
    if coarse:
        return rng.integers(1, 6, (rows, n_obj)).astype(float)
    return rng.uniform(1, 6, (rows, n_obj))
