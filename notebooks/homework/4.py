# %% [markdown]
# # Homework 4: scores and tests
#
# This follows chapters 7 to 9. Lower scores are better. The first three tasks need NumPy alone.
# Each is worth 4 points: half a point for the example below it, and the rest for hidden tests on
# inputs of many sizes, edge cases among them. The last task is marked by hand.

# %%
import numpy as np


def assert_same(given, wanted):
    """Equal in shape, and in value but for rounding. A list will do for an array."""
    given, wanted = np.array(given, dtype=float), np.array(wanted, dtype=float)
    assert given.shape == wanted.shape and np.allclose(given, wanted, rtol=1e-6, atol=1e-9)


# %% [markdown]
# ## 1. The worst gap (4 points)
#
# As $p$ grows, $\Delta_p$ tends to the *Hausdorff distance*: the furthest that any point of either
# set is from the other set. Work it out.


# %%
def hausdorff(F, front):
    ### BEGIN SOLUTION
    d = np.linalg.norm(F[:, None] - front, axis=2)
    return max(d.min(axis=0).max(), d.min(axis=1).max())
    ### END SOLUTION


# %% points=0.5
assert np.isclose(hausdorff(np.array([[0, 3], [4, 0]]), np.array([[0, 0]])), 4)


# %% points=3.5
# Hidden tests
### BEGIN HIDDEN TESTS
def _furthest(A, B):
    return max(min(np.sqrt(((a - b) ** 2).sum()) for b in B) for a in A)


rng = np.random.default_rng(4)
for _ in range(200):
    m = rng.integers(2, 6)
    F, front = (rng.integers(-3, 9, (rng.integers(1, 9), m)) / 2 for _ in range(2))
    assert_same(hausdorff(F.copy(), front.copy()), max(_furthest(F, front), _furthest(front, F)))
### END HIDDEN TESTS

# %% [markdown]
# ## 2. How often does A win? (4 points)
#
# A p-value says whether a difference is real, but not how large. Give the share of all pairs, one
# run of `a` and one of `b`, that `a` wins. A tie counts as half.


# %%
def share_won(a, b):
    ### BEGIN SOLUTION
    return np.mean((a[:, None] < b) + 0.5 * (a[:, None] == b))
    ### END SOLUTION


# %% points=0.5
assert np.isclose(share_won(np.array([1, 2, 3, 5]), np.array([4, 6, 7, 8])), 15 / 16)


# %% points=3.5
# Hidden tests
### BEGIN HIDDEN TESTS
def _share_won(a, b):
    return sum(1 if x < y else 0.5 if x == y else 0 for x in a for y in b) / (len(a) * len(b))


rng = np.random.default_rng(4)
for _ in range(200):
    top = rng.choice([2, 6, 99])
    a, b = (rng.integers(0, top, rng.integers(1, 12)) / 4 for _ in range(2))
    assert_same(share_won(a.copy(), b.copy()), _share_won(a, b))
### END HIDDEN TESTS

# %% [markdown]
# ## 3. Count the readings (4 points)
#
# `holds` has an axis for each choice, and is true for the readings in which a claim holds. Which
# axis matters most? That is the one along which the share of true readings ranges the widest.


# %%
def strongest_choice(holds):
    ### BEGIN SOLUTION
    shares = [
        np.moveaxis(holds, k, 0).reshape(holds.shape[k], -1).mean(axis=1) for k in range(holds.ndim)
    ]
    return np.argmax([np.ptp(share) for share in shares])
    ### END SOLUTION


# %% points=0.5
assert strongest_choice(np.array([[True, False], [True, False]])) == 1


# %% points=3.5
# Hidden tests
### BEGIN HIDDEN TESTS
def _ranges(holds):
    along = [[holds.take(i, k).mean() for i in range(n)] for k, n in enumerate(holds.shape)]
    return [max(shares) - min(shares) for shares in along]


rng = np.random.default_rng(4)
for _ in range(200):
    holds = rng.random(rng.integers(2, 6, rng.integers(1, 5))) < rng.uniform(0.2, 0.8)
    ranges = _ranges(holds)
    assert_same(ranges[int(strongest_choice(holds.copy()))], max(ranges))  # any, on a tie
### END HIDDEN TESTS

# %% [markdown]
# ## 4. A contest of your own (6 points)
#
# Run `"r2-moead"` and `"moeadd"` seven times each with `r2moead.minimize`, on WFG4 with three
# objectives, for 100 generations. Score them with `r2moead.score_fronts`, plot each run's
# $\Delta_2$, and test the difference with `r2moead.compare`. Then say in a few sentences what you
# can conclude, and what you cannot.
#
# | points | for |
# |---|---|
# | 1.5 | the runs that are asked for, with seeds, so that they can be repeated |
# | 1.5 | one plot with labelled axes, from which the comparison can be read |
# | 1.5 | reading the mark and the size of the gap rightly |
# | 1.5 | naming two limits of the conclusion |

# %% points=3
import matplotlib.pyplot as plt

import r2moead

### BEGIN SOLUTION
problem, rows = r2moead.get_problem("wfg4", 3), []
for algorithm in ("r2-moead", "moeadd"):
    runs = [r2moead.minimize(problem, algorithm, seed=s, generations=100) for s in range(7)]
    rows.append(r2moead.score_fronts(runs, "wfg4", algorithm))
    plt.plot(rows[-1]["delta_2"], rows[-1]["algorithm"], "o")
plt.xlabel("Delta_2 (lower is better)")
print(r2moead.compare(rows[0].merge(rows[1], how="outer")))
### END SOLUTION

# %% [markdown] points=3
# ### BEGIN SOLUTION
# The mark says whether the two sets of runs differ by more than luck, and the plot how large that
# is beside their spread. A tie would not show that they are equal. Either way this is one instance,
# one measure, and a quarter of the paper's budget, so it does not say which is the better
# algorithm.
# ### END SOLUTION
