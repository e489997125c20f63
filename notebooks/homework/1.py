# %% [markdown]
# # Homework 1: fronts and utilities
#
# This follows chapters 0 to 2. Each row of `F` is a solution, and each column an objective. Lower
# is better.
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
# ## 1. Peel the fronts (4 points)
#
# One row *dominates* another if it is no larger in any objective, and smaller in at least one.
# Level 0 holds the rows that nothing dominates. Level 1 holds those that nothing dominates once
# level 0 is gone, and so on. NSGA-II selects by these levels. Give each row's level.


# %%
def levels(F):
    ### BEGIN SOLUTION
    level, left, current = np.zeros(len(F), int), list(range(len(F))), 0
    while left:
        level[left] = current
        left = [i for i in left if any((F[k] <= F[i]).all() and (F[k] < F[i]).any() for k in left)]
        current += 1
    return level
    ### END SOLUTION


# %% points=0.5
assert list(levels(np.array([[3, 13], [6, 10], [9, 12], [12, 7]]))) == [0, 0, 1, 0]


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _levels(F):
    level = np.zeros(len(F), int)
    for i in np.argsort(F.sum(axis=1)):  # so that a row's dominators come before it
        above = (F[i] >= F).all(axis=1) & (F[i] > F).any(axis=1)
        level[i] = level[above].max(initial=-1) + 1
    return level


def _draw():
    size = rng.integers(1, 14), rng.integers(2, 5)
    return [rng.integers(-2, rng.choice([1, 4, 30]), size) / 2]


rng = np.random.default_rng(1)
for (F,) in smallest_first(_draw):
    assert_gives(levels, [F], _levels(F))
### END HIDDEN TESTS

# %% [markdown]
# ## 2. What a newcomer adds (4 points)
#
# The ideal point is the origin, and the rows of `U` are unit vectors without zeros. On a vector
# $u$, a point $f$ has the utility $\max_i f_i / u_i$. For each vector, take the smallest utility in
# the set. R2 is the mean of those, over the vectors.
#
# By how much does R2 fall when the point `y` joins the set `F`?


# %%
def gain(F, y, U):
    ### BEGIN SOLUTION
    before = (F[:, None] / U).max(axis=2).min(axis=0)
    return np.mean(before - np.minimum(before, (y / U).max(axis=1)))
    ### END SOLUTION


# %% points=0.5
U = np.array([[0.6, 0.8], [0.8, 0.6]])
assert np.isclose(gain(np.array([[6, 8]]), np.array([3, 4]), U), (5 + 20 / 3) / 2)


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _r2(F, U):
    return np.mean([min(max(f / u) for f in F) for u in U])


def _draw():
    m = rng.integers(2, 6)
    F, y = rng.integers(0, 9, (rng.integers(1, 8), m)) / 2, rng.integers(0, 7, m) / 2
    U = rng.uniform(0.1, 1, (rng.integers(1, 7), m))
    return F, y, U / np.linalg.norm(U, axis=1, keepdims=True)


rng = np.random.default_rng(1)
for F, y, U in smallest_first(_draw):
    assert_gives(gain, [F, y, U], _r2(F, U) - _r2([*F, y], U))
### END HIDDEN TESTS

# %% [markdown]
# ## 3. A hypervolume by counting (4 points)
#
# `F` holds whole numbers from 0 to `corner`, in any number of objectives. A row's *shadow* is all
# the points that are at least as large as it in every objective. Cut the space between the origin
# and (`corner`, ..., `corner`) into cubes of side 1. Count the cubes that lie wholly in some row's
# shadow.


# %%
def cubes(F, corner):
    ### BEGIN SOLUTION
    lower_corners = np.ndindex(*[corner] * F.shape[1])
    return sum((np.array(low) >= F).all(axis=1).any() for low in lower_corners)
    ### END SOLUTION


# %% points=0.5
assert cubes(np.array([[1, 3], [2, 1]]), 4) == 7


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _cubes(F, corner):
    covered = np.zeros([corner] * F.shape[1], bool)
    for f in F:
        covered[tuple(slice(low, None) for low in f)] = True
    return covered.sum()


def _draw():
    corner = int(rng.integers(1, 6))
    return rng.integers(0, corner + 1, (rng.integers(1, 8), rng.integers(2, 5))), corner


rng = np.random.default_rng(1)
for F, corner in smallest_first(_draw):
    assert_gives(cubes, [F, corner], _cubes(F, corner))
### END HIDDEN TESTS

# %% [markdown]
# ## 4. Dominance in a real run (6 points)
#
# `problem = r2moead.get_problem("dtlz2", m)` is DTLZ2 with `m` objectives. `run =
# r2moead.minimize(problem, seed=1, generations=30, history=True)` runs R2-MOEA/D on it. Then
# `run.history.F` holds the population of each generation, as an array like `F` above.
#
# Make one run with 3 objectives, and one with 10. For both, plot the share of the population that
# nothing in it dominates, against the generation. Then explain in a few sentences what the plot
# shows, and what it means for an algorithm that selects by dominance.
#
# | points | for |
# |---|---|
# | 1.5 | the runs that are asked for, with seeds, so that they can be repeated |
# | 1.5 | one plot with labelled axes, from which the comparison can be read |
# | 1.5 | saying what the plot shows, with figures from it |
# | 1.5 | explaining the difference, and its consequence |

# %% points=3
import matplotlib.pyplot as plt

import r2moead

### BEGIN SOLUTION
for m in (3, 10):
    run = r2moead.minimize(r2moead.get_problem("dtlz2", m), seed=1, generations=30, history=True)
    shares = []
    for F in run.history.F:
        beaten = [((f >= F).all(axis=1) & (f > F).any(axis=1)).any() for f in F]
        shares.append(1 - np.mean(beaten))
    plt.plot(shares, label=f"m = {m}")
plt.gca().set(xlabel="generation", ylabel="share that is non-dominated")
plt.legend()
### END SOLUTION

# %% [markdown] points=3
# ### BEGIN SOLUTION
# In our run the share is higher with ten objectives throughout. It passes 90% by generation 15, and
# ends near 100%; with three it ends near 80%. To dominate, a solution must be as good in every
# objective, which gets rare as they are added. So dominance soon cannot say who should go.
# ### END SOLUTION
