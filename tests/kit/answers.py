"""Answers to each homework task, as students might give them. Each is an expression."""

HELPERS = """
import bisect, fractions, heapq, itertools, math, statistics

def dom(p, q): return bool((p <= q).all() and (p < q).any())
def depth(F, i, dom=dom): return max([depth(F, k, dom) + 1 for k in range(len(F)) if dom(F[k], F[i])], default=0)
def peeled(rows):
    level, left, n = {}, set(rows), 0
    while left:
        front = {p for p in left if not any(q != p and all(x <= y for x, y in zip(q, p)) for q in left)}
        level, left, n = level | dict.fromkeys(front, n), left - front, n + 1
    return [level[row] for row in rows]
def best(F, U): return (np.atleast_2d(F)[:, None] / U).max(axis=2).min(axis=0)
def box(rows, corner): return np.prod(corner - np.max(rows, axis=0))
def alternating(F, corner, most):
    return sum((-1) ** (k + 1) * box(c, corner) for k in range(1, most + 1) for c in itertools.combinations(F, k))
def unit(V): return V / np.linalg.norm(V, axis=1)[:, None]
def off(y, u): return np.linalg.norm(y - np.dot(y, u) * u)
def level_at(a, b, u, off=off): return (b @ u - a @ u) / (off(a, u) - off(b, u))
def thinned(home, k, key):
    gone = []
    for _ in range(k):
        left = [i for i in range(len(home)) if i not in gone]
        gone.append(max(left, key=lambda i: key(i, sum(home[j] == home[i] for j in left))))
    return gone
def lows(z, children): return list(itertools.accumulate(children, np.minimum, initial=z))
def gaps(A, B): return np.sqrt(((A[:, None] - B) ** 2).sum(axis=2))
def shares(holds, how=np.mean):
    return [how(holds, axis=tuple(j for j in range(holds.ndim) if j != k)) * 1.0 for k in range(holds.ndim)]
def area(F, corner, i, j=1):
    right = min([f[0] for f in F if f[0] > F[i, 0]] + [corner[0]])
    return (right - F[i, 0]) * (min([f[1] for f in F if f[1] > F[i, 1]] + [corner[j]]) - F[i, 1])
def scaled(F): return (F - F.min(axis=0)) / np.ptp(F, axis=0)
"""
# By each task's name: a constant, three right answers in other styles, and three plausible wrong ones.
ANSWERS = {
    "levels": [
        "[0, 0, 1, 0]",
        "[depth(F, i) for i in range(len(F))]",
        "tuple(float(depth(F, i)) for i in range(len(F)))",
        "peeled([tuple(f) for f in F.tolist()])",
        "[sum(dom(p, q) for p in F) for q in F]",
        "[int(any(dom(p, q) for p in F)) for q in F]",
        "[depth(F, i, lambda p, q: (p < q).all()) for i in range(len(F))]",
    ],
    "gain": [
        "(5 + 20 / 3) / 2",
        "best(F, U).mean() - best(np.vstack([F, y]), U).mean()",
        "float(sum((best(F, U) - best(y, U)).clip(0)) / len(U))",
        "statistics.fmean(max(min(max(f / u) for f in F) - max(y / u), 0) for u in U)",
        "(best(F[0], U) - best(y, U)).clip(0).mean()",
        "(best(F, U) - best(y, U)).mean()",
        "(best(F, U) - best(y, U)).clip(0).sum() / 2",
    ],
    "cubes": [
        "7",
        "alternating(F, corner, len(F))",
        "len({c for f in F for c in itertools.product(*(range(x, corner) for x in f))})",
        "sum(any(all(c >= x for c, x in zip(cube, f)) for f in F.tolist()) for cube in itertools.product(range(corner), repeat=len(F[0])))",
        "alternating(F, corner, 2)",
        "alternating(F, corner, 1)",
        "alternating(F[:, :2], corner, len(F))",
    ],
    "empty_subspaces": [
        "[1]",
        "np.setdiff1d(range(len(V)), (Y @ unit(V).T).argmax(axis=1))",
        "(k for k in range(len(V)) if k not in gaps(unit(Y), unit(V)).argmin(axis=1))",
        "sorted(set(range(len(V))) - {min(range(len(V)), key=lambda k: off(y, unit(V)[k])) for y in Y})",
        "np.setdiff1d(range(len(V)), (Y @ V.T).argmax(axis=1))",
        "np.setdiff1d(range(len(V)), gaps(Y, V).argmin(axis=1))",
        "np.setdiff1d(range(len(V)), (Y @ unit(V).T).argmax(axis=1))[:1]",
    ],
    "tipping_point": [
        "4",
        "level_at(a, b, u) if level_at(a, b, u) > 0 else None",
        "float(level_at(b, a, u)) if (b @ u - a @ u) * (off(a, u) - off(b, u)) > 0 else None",
        "next((t for t in [level_at(a, b, u)] if t > 1e-12), None)",
        "abs(level_at(a, b, u))",
        "level_at(a, b, u) if level_at(a, b, u) >= 0 else None",
        "t if (t := level_at(a, b, u, lambda y, u: off(y, u) ** 2)) > 0 else None",
    ],
    "thin_out": [
        "[2]",
        "thinned(home, k, lambda i, crowd: (crowd, pbi[i]))",
        "np.array(thinned(home, k, lambda i, crowd: 1000 * crowd + pbi[i]))",
        "sorted(range(len(home)), key=lambda i: (sum((home == home[i]) & (pbi <= pbi[i])), pbi[i]), reverse=True)[:k]",
        "thinned(home, k, lambda i, crowd: ((home == home[i]).sum(), pbi[i]))",
        "thinned(home, k, lambda i, crowd: (crowd > 1, pbi[i]))",
        "thinned(home, k, lambda i, crowd: (crowd, -home[i], pbi[i]))",
    ],
    "spreads": [
        "[1.5]",
        "np.where(first == second, 1, (2 * child - first - second) / (first - second))",
        "[1 if p == q else 1 + 2 * (c - p) / (p - q) for p, q, c in zip(first, second, child)]",
        "tuple(map(lambda p, q, c: (c - (p + q) / 2) / ((p - q) / 2) if p != q else 1.0, first, second, child))",
        "(2 * child - first - second) / (first - second)",
        "np.where(first == second, 1, abs((2 * child - first - second) / (first - second)))",
        "np.nan_to_num((2 * child - first - second) / (first - second))",
    ],
    "times_asked": [
        "2",
        "sum((f < low).any() for f, low in zip(children, lows(z, children)))",
        "len({tuple(low) for low in lows(z, children)}) - 1",
        "len([i for i, f in enumerate(children) if any(f < np.vstack([z, *children[:i]]).min(axis=0))])",
        "sum((f < z).any() for f in children)",
        "sum((f <= low).any() for f, low in zip(children, lows(z, children)))",
        "sum((f < low).sum() for f, low in zip(children, lows(z, children)))",
    ],
    "neighbours": [
        "[[0, 1], [1, 0], [2, 1]]",
        "gaps(V, V).argsort()[:, :T].tolist()",
        "[np.argsort(((V - v) ** 2).sum(axis=1))[:T] for v in V]",
        "tuple(heapq.nsmallest(T, range(len(V)), key=lambda k: math.dist(v, V[k])) for v in V)",
        "abs(V[:, None] - V).sum(axis=2).argsort()[:, :T]",
        "gaps(unit(V), unit(V)).argsort()[:, :T]",
        "gaps(V, V).argsort()[:, :2]",
    ],
    "hausdorff": [
        "4",
        "float(max(*gaps(F, front).min(axis=0), *gaps(F, front).min(axis=1)))",
        "np.max([gaps(A, B).min(axis=1).max() for A, B in [(F, front), (front, F)]])",
        "max(min(math.dist(p, q) for q in B) for A, B in itertools.permutations([F, front]) for p in A)",
        "gaps(F, front).min(axis=1).max()",
        "gaps(F, front).max()",
        "max(gaps(F, front).min(axis=0).mean(), gaps(F, front).min(axis=1).max())",
    ],
    "share_won": [
        "15 / 16",
        "(1 + np.sign(b - a[:, None]).mean()) / 2",
        "sum((x < y) + (x == y) / 2 for x, y in itertools.product(a, b)) / len(a) / len(b)",
        "fractions.Fraction(sum(bisect.bisect_left(sorted(a), y) + bisect.bisect_right(sorted(a), y) for y in b), 2 * len(a) * len(b))",
        "(a[:, None] < b).mean()",
        "(a[:, None] <= b).mean()",
        "((a[:, None] < b).sum() + (a[:, None] == b).sum() / 2) / len(a) ** 2",
    ],
    "strongest_choice": [
        "1",
        "int(np.argmax([np.ptp(s) for s in shares(holds)]))",
        "max(reversed(range(holds.ndim)), key=lambda k: np.ptp(shares(holds)[k]))",
        "sorted((min(s) - max(s), k) for k, s in enumerate(shares(holds)))[0][1]",
        "np.argmax([np.ptp(s) for s in shares(holds, np.sum)])",
        "np.argmax([abs(s[-1] - s[0]) for s in shares(holds)])",
        "np.argmax([np.ptp(holds.mean(axis=k)) for k in range(holds.ndim)])",
    ],
    "beats": [
        "True",
        "dom(f_a, f_b) if cv_a == cv_b == 0 else cv_a < cv_b",
        "int(cv_a < cv_b or (cv_a + cv_b == 0 and dom(f_a, f_b)))",
        "(cv_a, sum(f_a)) < (cv_b, sum(f_b)) and (cv_a < cv_b or (cv_a == 0 and all(f_a <= f_b)))",
        "dom(f_a, f_b) if cv_a == cv_b else cv_a < cv_b",
        "(f_a < f_b).all() if cv_a == cv_b == 0 else cv_a < cv_b",
        "dom(f_a, f_b) if cv_a == cv_b == 0 else cv_a <= cv_b",
    ],
    "own_areas": [
        "[6, 15, 3]",
        "[area(F, corner, i) for i in range(len(F))]",
        "np.array([area(F[:, ::-1], corner[::-1], i) for i in range(len(F))])",
        "tuple(math.prod(min([*(g[j] for g in F if g[j] > f[j]), corner[j]]) - f[j] for j in (0, 1)) for f in F)",
        "[area(F, corner, i) for i in F[:, 0].argsort()]",
        "[area(F, corner, i, j=0) for i in range(len(F))]",
        "np.array([area(F, corner, i) for i in range(len(F))], int)",
    ],
    "knee": [
        "1",
        "np.nan_to_num(scaled(F)).sum(axis=1).argmin()",
        "min(range(len(F)), key=lambda i: np.nansum(scaled(F)[i]))",
        "np.argmin([sum((x - min(c)) / (max(c) - min(c) or 1) for x, c in zip(f, F.T)) for f in F])",
        "scaled(F).sum(axis=1).argmin()",
        "np.nansum(F / F.max(axis=0), axis=1).argmin()",
        "np.nansum(scaled(F) ** 2, axis=1).argmin()",
    ],
}
