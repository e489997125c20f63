"""Selection in two objectives, with no rounding at all: fractions, and their squares."""

from fractions import Fraction


def fractions(rows):
    return [[Fraction(value) for value in row] for row in rows]


def fan(count):
    """The directions of a toy's vectors."""
    tenths = [1 + Fraction(8 * k, count - 1) for k in range(count)]
    return [(a, 10 - a) for a in tenths]


def decide(F, V, before, theta):
    """The case, the row removed, the subspaces, L, and the rows that contribute nothing.

    A vector's length is a square root, so we compare squares, or leave a common length out.
    """
    z = [min(pair) for pair in zip(before, F[-1], strict=True)]
    Y = [(f1 - z[0], f2 - z[1]) for f1, f2 in F]
    everyone = range(len(Y))
    home, squared_pbi = [], []
    for y1, y2 in Y:
        squared_d1 = [(y1 * a + y2 * b) ** 2 / (a * a + b * b) for a, b in V]
        home.append(squared_d1.index(max(squared_d1)))
        a, b = V[home[-1]]
        squared_pbi.append((y1 * a + y2 * b + theta * abs(y1 * b - y2 * a)) ** 2 / (a * a + b * b))
    winners, missed = set(), set()
    for a, b in V:
        utility = [max(y1 / a, y2 / b) for y1, y2 in Y]
        winners.add(winner := utility.index(min(utility)))
        if utility.count(utility[winner]) == 1:
            missed.add(winner)
    L = [i for i in everyone if i not in winners]
    if z == list(before):
        case, pool = 5, everyone
    elif any(home.count(home[i]) > 1 for i in L):
        case, pool = (1 if len(L) == 1 else 3), L
    else:
        case, pool = (2 if len(L) == 1 else 4), everyone
    removed = max(pool, key=lambda i: (home.count(home[i]), squared_pbi[i], i))
    return case, removed, home, L, [i for i in everyone if i not in missed]


def rivals(Y, V, theta):
    """What MOMBI-II, MOEA/D-PBI and DBEA keep, if z is 0 and the parents reach equally far."""
    everyone, child = range(len(Y)), len(V)
    squared = [y1 * y1 + y2 * y2 for y1, y2 in Y]
    lines = [
        sorted(everyone, key=lambda i: (max(Y[i][0] / a, Y[i][1] / b), squared[i])) for a, b in V
    ]
    by_rank = sorted(everyone, key=lambda i: (min(line.index(i) for line in lines), squared[i]))
    by_pbi, by_d2 = list(range(child)), list(range(child))
    is_out = any((parent <= Y[child]).all() for parent in Y[:child])
    for slot, (a, b) in enumerate(V):
        d1 = [y1 * a + y2 * b for y1, y2 in Y]
        d2 = [abs(y1 * b - y2 * a) for y1, y2 in Y]
        if d1[child] + theta * d2[child] < d1[slot] + theta * d2[slot]:
            by_pbi[slot] = child
        if d2[child] < d2[slot] and not is_out and child not in by_d2:
            by_d2[slot] = child
    return [by_rank[:child], by_pbi, by_d2]
