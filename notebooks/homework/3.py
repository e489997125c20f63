# %% [markdown]
# # Homework 3: children and rivals
#
# This follows chapters 5 and 6. The first three tasks need NumPy alone. Each is worth 4 points:
# half a point for the example below it, and the rest for hidden tests on inputs of many sizes, edge
# cases among them. The last task is marked by hand.

# %%
import numpy as np


def assert_same(given, wanted):
    """Equal in shape, and in value but for rounding. A list will do for an array."""
    given, wanted = np.array(given, dtype=float), np.array(wanted, dtype=float)
    assert given.shape == wanted.shape and np.allclose(given, wanted, rtol=1e-6, atol=1e-9)


# %% [markdown]
# ## 1. Work back to the spread (4 points)
#
# SBX made `child` from `first` and `second`, with no clipping and no mutation. Give each variable's
# spread $\beta$. Where the parents agree, give 1.


# %%
def spreads(first, second, child):
    ### BEGIN SOLUTION
    differ = first != second
    return np.where(differ, (2 * child - first - second) / np.where(differ, first - second, 1), 1)
    ### END SOLUTION


# %% points=0.5
assert np.allclose(spreads(np.array([0.2]), np.array([0.6]), np.array([0.1])), [1.5])


# %% points=3.5
# Hidden tests
### BEGIN HIDDEN TESTS
def _child(first, second, beta):
    return (first + second) / 2 + beta * (first - second) / 2


rng = np.random.default_rng(3)
for _ in range(200):
    first, second = rng.integers(0, rng.choice([2, 9]), (2, rng.integers(1, 9))) / 8
    beta = np.where(first == second, 1, rng.uniform(-2, 2, len(first)))
    assert_same(spreads(first.copy(), second.copy(), _child(first, second, beta)), beta)
### END HIDDEN TESTS

# %% [markdown]
# ## 2. Count the records (4 points)
#
# `z` is the first ideal point, and the rows of `children` arrive in order. In how many steps is R2
# asked? Leave `z` as it is.


# %%
def times_asked(z, children):
    ### BEGIN SOLUTION
    asked = 0
    for f in children:
        asked += (f < z).any()
        z = np.minimum(z, f)
    return asked
    ### END SOLUTION


# %% points=0.5
assert times_asked(np.array([2, 2]), np.array([[3, 3], [1, 5], [4, 0]])) == 2


# %% points=3.5
# Hidden tests
### BEGIN HIDDEN TESTS
def _times_asked(z, children):
    lows = np.minimum.accumulate(np.vstack([z, children]))
    return (np.diff(lows, axis=0) < 0).any(axis=1).sum()


rng = np.random.default_rng(3)
for _ in range(200):
    z = rng.integers(2, 6, rng.integers(2, 5)) / 2
    children = rng.integers(0, 9, (rng.integers(0, 15), len(z))) / 2
    own = z.copy()
    assert_same(times_asked(own, children.copy()), _times_asked(z, children))
    assert_same(own, z)
### END HIDDEN TESTS

# %% [markdown]
# ## 3. Neighbours in MOEA/D (4 points)
#
# MOEA/D offers a child only to nearby slots. For each row of `V`, list the `T` rows that are
# nearest to it by plain distance, nearest first. A row is its own nearest, and there are no ties.


# %%
def neighbours(V, T):
    ### BEGIN SOLUTION
    return np.linalg.norm(V[:, None] - V, axis=2).argsort(axis=1)[:, :T]
    ### END SOLUTION


# %% points=0.5
V = np.array([[0, 1], [0.4, 0.6], [1, 0]])
assert np.array_equal(neighbours(V, 2), [[0, 1], [1, 0], [2, 1]])


# %% points=3.5
# Hidden tests
### BEGIN HIDDEN TESTS
def _neighbours(V, T):
    return [sorted(range(len(V)), key=lambda k: ((V[k] - v) ** 2).sum())[:T] for v in V]


rng = np.random.default_rng(3)
for _ in range(200):
    V = rng.random((rng.integers(1, 12), rng.integers(2, 6)))
    T = int(rng.integers(1, len(V) + 1))
    assert_same(neighbours(V.copy(), T), _neighbours(V, T))
### END HIDDEN TESTS

# %% [markdown]
# ## 4. Count the copies (6 points)
#
# Run `"moead-pbi"` and `"r2-moead"` with `r2moead.minimize` on DTLZ2 with three objectives, for 50
# generations, with `history=True`. Plot the number of *different* solutions in the population
# against the generation, for both. Then explain the difference in a few sentences.
#
# | points | for |
# |---|---|
# | 1.5 | the runs that are asked for, with seeds, so that they can be repeated |
# | 1.5 | one plot with labelled axes, from which the comparison can be read |
# | 1.5 | saying what the plot shows, with figures from it |
# | 1.5 | explaining it by the two rules of selection |

# %% points=3
import matplotlib.pyplot as plt

import r2moead

### BEGIN SOLUTION
problem = r2moead.get_problem("dtlz2", 3)
for algorithm in ("moead-pbi", "r2-moead"):
    run = r2moead.minimize(problem, algorithm, seed=1, generations=50, history=True)
    plt.plot([len(np.unique(X, axis=0)) for X in run.history.X], label=algorithm)
plt.gca().set(xlabel="generation", ylabel="different solutions")
plt.legend()
### END SOLUTION

# %% [markdown] points=3
# ### BEGIN SOLUTION
# MOEA/D loses many of its different solutions at once, and slowly regains them. Early on a good
# child beats many holders, and takes all their slots. Later each holder is good on its own vector,
# and a child wins few. R2-MOEA/D adds one solution a step, so it has few copies or none.
# ### END SOLUTION
