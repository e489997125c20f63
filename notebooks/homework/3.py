# %% [markdown]
# # Homework 3: children and rivals
#
# This follows chapters 5 and 6. Lower objectives are better.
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
# ## 1. Work back to the spread (4 points)
#
# The crossover SBX made `child` from the parents `first` and `second`, with no clipping and no
# mutation. In each variable, the parents' values $x'$ (of `first`) and $x''$ (of `second`) gave the
# child's value
#
# $$x = \frac{x' + x''}{2} + \beta \, \frac{x' - x''}{2}.$$
#
# Give each variable's spread $\beta$, with its sign: it may be negative. Where the parents agree,
# give 1.


# %%
def spreads(first, second, child):
    ### BEGIN SOLUTION
    differ = first != second
    return np.where(differ, (2 * child - first - second) / np.where(differ, first - second, 1), 1)
    ### END SOLUTION


# %% points=0.5
assert np.allclose(spreads(np.array([0.2]), np.array([0.6]), np.array([0.1])), [1.5])


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _child(first, second, beta):
    return (first + second) / 2 + beta * (first - second) / 2


def _draw():
    first, second = rng.integers(0, rng.choice([2, 9]), (2, rng.integers(1, 9))) / 8
    return first, second, np.where(first == second, 1, rng.uniform(-2, 2, len(first)).round(2))


rng = np.random.default_rng(3)
for first, second, beta in smallest_first(_draw):
    assert_gives(spreads, [first, second, _child(first, second, beta)], beta)
### END HIDDEN TESTS

# %% [markdown]
# ## 2. Count the records (4 points)
#
# The ideal point holds the lowest value seen so far in each objective. At first it is `z`. The rows
# of `children` arrive in order, one in each step. A child that is strictly below the ideal point in
# at least one objective sets a record, and the ideal point moves. R2-MOEA/D asks R2 in just those
# steps.
#
# In how many steps is R2 asked? There may be no children. Do not change the array `z` that you are
# given.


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
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _times_asked(z, children):
    lows = np.minimum.accumulate(np.vstack([z, children]))
    return (np.diff(lows, axis=0) < 0).any(axis=1).sum()


def _draw():
    z = rng.integers(2, 6, rng.integers(2, 5)) / 2
    return z, rng.integers(0, 9, (rng.integers(0, 15), len(z))) / 2


rng = np.random.default_rng(3)
for z, children in smallest_first(_draw):
    assert_gives(times_asked, [z, children], _times_asked(z, children))
    own = z.copy()
    times_asked(own, children.copy())
    assert (own == z).all(), "But it changed z."
### END HIDDEN TESTS

# %% [markdown]
# ## 3. Neighbours in MOEA/D (4 points)
#
# MOEA/D offers a child only to the solutions of nearby vectors. For each row of `V`, list the
# numbers of the `T` rows that are nearest to it by Euclidean distance, nearest first. A row is its
# own nearest, and there are no ties.


# %%
def neighbours(V, T):
    ### BEGIN SOLUTION
    return np.linalg.norm(V[:, None] - V, axis=2).argsort(axis=1)[:, :T]
    ### END SOLUTION


# %% points=0.5
V = np.array([[0, 1], [0.4, 0.6], [1, 0]])
assert np.array_equal(neighbours(V, 2), [[0, 1], [1, 0], [2, 1]])


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _neighbours(V, T):
    return [sorted(range(len(V)), key=lambda k: ((V[k] - v) ** 2).sum())[:T] for v in V]


def _draw():
    V = rng.random((rng.integers(1, 12), rng.integers(2, 6))).round(3)
    return V, int(rng.integers(1, len(V) + 1))


rng = np.random.default_rng(3)
for V, T in smallest_first(_draw):
    assert_gives(neighbours, [V, T], _neighbours(V, T))
### END HIDDEN TESTS

# %% [markdown]
# ## 4. Count the copies (6 points)
#
# `problem = r2moead.get_problem("dtlz2", 3)` is DTLZ2 with three objectives. `run =
# r2moead.minimize(problem, "moead-pbi", seed=1, generations=50, history=True)` runs MOEA/D on it.
# Then `run.history.X` holds the population of each generation, with one solution's variables in
# each row.
#
# Make that run, and one of `"r2-moead"`. For both, plot the number of *different* solutions in the
# population against the generation. Then explain the difference in a few sentences.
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
sphere = r2moead.get_problem("dtlz2", 3)
for algorithm in ("moead-pbi", "r2-moead"):
    run = r2moead.minimize(sphere, algorithm, seed=1, generations=50, history=True)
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
