# %% [markdown]
# # Homework 4: scores and tests
#
# This follows chapters 7 to 9. Lower scores are better.
#
# Tests mark the first three tasks. Each is worth 4 points: half a point for the example below it,
# and the rest for hidden tests. Those try NumPy arrays of many sizes, with edge cases among them.
# Rows are counted from 0. The last task is marked by hand.

# %%
import copy

import numpy as np


def assert_gives(function, inputs, *right):
    """For the hidden tests: on these inputs, the function must give one of the right answers."""
    given = function(*copy.deepcopy(inputs))
    given = list(given) if np.iterable(given) else given  # so any sequence will do
    is_right = any(is_the_same(given, answer) for answer in right)
    assert is_right, f"A right answer is {in_plain_numbers(right[0])}."


def is_the_same(given, answer):
    """Apart from rounding. A text is no number."""
    if given is None or answer is None:
        return given is answer
    if np.shape(given) != np.shape(answer) or np.array(given).dtype.kind == "U":
        return False
    return np.allclose(np.array(given, float), np.array(answer, float), 1e-6, 1e-9, equal_nan=True)


def in_plain_numbers(answer):
    """Without NumPy's words, or needless digits."""
    answer = np.array(answer)
    return (answer.round(7) if answer.dtype == float else answer).tolist()


def smallest_first(draw):
    """For the hidden tests: 200 lists of inputs, in the order of how many numbers they hold."""
    return sorted((draw() for _ in range(200)), key=lambda inputs: sum(map(np.size, inputs)))


# %% [markdown]
# ## 1. The worst gap (4 points)
#
# The rows of `F` and of `front` are two sets of points. A point's distance from a set is its
# Euclidean distance from the set's nearest point. The *Hausdorff distance* is the furthest that any
# point of either set is from the other set. Work it out. As $p$ grows, $\Delta_p$ tends to it.


# %%
def hausdorff(F, front):
    ### BEGIN SOLUTION
    d = np.linalg.norm(F[:, None] - front, axis=2)
    return max(d.min(axis=0).max(), d.min(axis=1).max())
    ### END SOLUTION


# %% points=0.5
assert np.isclose(hausdorff(np.array([[0, 3], [4, 0]]), np.array([[0, 0]])), 4)


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _furthest(A, B):
    return max(min(np.sqrt(((a - b) ** 2).sum()) for b in B) for a in A)


def _draw():
    m = rng.integers(2, 6)
    return [rng.integers(-3, 9, (rng.integers(1, 9), m)) / 2 for _ in range(2)]


rng = np.random.default_rng(4)
for F, front in smallest_first(_draw):
    assert_gives(hausdorff, [F, front], max(_furthest(F, front), _furthest(front, F)))
### END HIDDEN TESTS

# %% [markdown]
# ## 2. How often does A win? (4 points)
#
# A p-value says how surprising a difference would be by luck alone, but not how large it is. `a`
# and `b` hold the scores of two algorithms' runs, and may differ in length. Give the share of all
# pairs, one run of `a` and one of `b`, in which `a` has the lower score. A tie counts as half.


# %%
def share_won(a, b):
    ### BEGIN SOLUTION
    return np.mean((a[:, None] < b) + 0.5 * (a[:, None] == b))
    ### END SOLUTION


# %% points=0.5
assert np.isclose(share_won(np.array([1, 2, 3, 5]), np.array([4, 6, 7, 8])), 15 / 16)


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _share_won(a, b):
    return sum(1 if x < y else 0.5 if x == y else 0 for x in a for y in b) / (len(a) * len(b))


def _draw():
    top = rng.choice([2, 6, 99])
    return [rng.integers(0, top, rng.integers(1, 12)) / 4 for _ in range(2)]


rng = np.random.default_rng(4)
for a, b in smallest_first(_draw):
    assert_gives(share_won, [a, b], _share_won(a, b))
### END HIDDEN TESTS

# %% [markdown]
# ## 3. Which setting matters most? (4 points)
#
# The array `holds` has an axis for each setting, and a place along that axis for each of its
# values. An entry is true if a claim holds under that combination of settings.
#
# For each value of a setting, take the share of true entries among all those with that value. The
# setting's *effect* is the largest of its shares minus the smallest. Give the number of the axis
# with the largest effect. On a tie, any of them will do.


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
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _ranges(holds):
    along = [[holds.take(i, k).mean() for i in range(n)] for k, n in enumerate(holds.shape)]
    return [max(shares) - min(shares) for shares in along]


def _draw():
    return [rng.random(rng.integers(2, 6, rng.integers(1, 5))) < rng.uniform(0.2, 0.8)]


rng = np.random.default_rng(4)
for (holds,) in smallest_first(_draw):
    _widest = np.isclose(_ranges(holds), max(_ranges(holds)))
    assert_gives(strongest_choice, [holds], *np.flatnonzero(_widest))
### END HIDDEN TESTS

# %% [markdown]
# ## 4. A contest of your own (6 points)
#
# `problem = r2moead.get_problem("wfg4", 3)` is WFG4 with three objectives.
# `r2moead.minimize(problem, algorithm, seed=1, generations=100)` makes one run.
# `r2moead.score_fronts(runs, "wfg4", algorithm)` scores a list of runs, as a table with $\Delta_2$
# in its column `delta_2`. `r2moead.compare(table)` tests the algorithms in such a table against
# each other, and gives a mark.
#
# Run `"r2-moead"` and `"moeadd"` with seven seeds each. Plot each run's $\Delta_2$. Join the two
# tables with `pandas.concat`, and test the difference. Then say in a few sentences what you can
# conclude, and what you cannot.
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
# one measure, and only 100 generations, so it does not say which is the better
# algorithm.
# ### END SOLUTION
