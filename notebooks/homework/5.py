# %% [markdown]
# # Homework 5: choosing and guarding
#
# This follows chapters 10 to 13. Lower objectives are better.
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
# ## 1. Feasibility first (4 points)
#
# Does design a beat design b? Give `True` or `False`. Each has objectives `f`, and a violation
# `cv`, which is 0 if it is feasible. The smaller violation wins. If both are infeasible by the same
# amount, neither wins. If both are feasible, a wins only if it *dominates* b: it is no larger in
# any objective, and smaller in at least one.


# %%
def beats(f_a, cv_a, f_b, cv_b):
    ### BEGIN SOLUTION
    if cv_a > 0 or cv_b > 0:
        return cv_a < cv_b
    return (f_a <= f_b).all() and (f_a < f_b).any()
    ### END SOLUTION


# %% points=0.5
good, bad = np.array([1, 1]), np.array([2, 2])
assert beats(good, 0, bad, 0) and beats(bad, 0, good, 0.5) and not beats(bad, 0, good, 0)


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _beats(f_a, cv_a, f_b, cv_b):
    if cv_a == cv_b == 0:
        return max(f_a - f_b) <= 0 and min(f_a - f_b) < 0
    return cv_a < cv_b


def _draw():
    f_a, f_b = rng.integers(0, 3, (2, rng.integers(2, 5))) / 2
    cv_a, cv_b = rng.choice([0, 0, 0, 0.1, 0.1, 2], 2)
    return f_a, cv_a, f_b, cv_b


rng = np.random.default_rng(5)
for designs in smallest_first(_draw):
    assert_gives(beats, designs, _beats(*designs))
### END HIDDEN TESTS

# %% [markdown]
# ## 2. Own areas (4 points)
#
# `F` has two objectives, and its rows come in any order. No row dominates or equals another. A
# row's *shadow* is the rectangle between it and the point `corner`, which is larger than every row.
# For each row, in the order of `F`, give the area that lies in its shadow and in no other.


# %%
def own_areas(F, corner):
    ### BEGIN SOLUTION
    order, areas = F[:, 0].argsort(), np.zeros(len(F))
    f1, f2 = F[order].T
    areas[order] = np.diff([*f1, corner[0]]) * -np.diff([corner[1], *f2])
    return areas
    ### END SOLUTION


# %% points=0.5
assert np.allclose(own_areas(np.array([[1, 8], [4, 3], [7, 2]]), np.array([10, 10])), [6, 15, 3])


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _own_areas(F, corner):
    squares = np.array(list(np.ndindex(corner)))
    covers = (squares >= F[:, None]).all(axis=2)
    return (covers & (covers.sum(axis=0) == 1)).sum(axis=1)


def _draw():
    size = rng.integers(1, 8)
    f1, f2 = (np.sort(rng.choice(12, size, replace=False)) for _ in range(2))
    return rng.permutation(np.column_stack([f1, f2[::-1]])), tuple(rng.integers(12, 16, 2))


rng = np.random.default_rng(5)
for F, corner in smallest_first(_draw):
    assert_gives(own_areas, [F / 2, np.array(corner) / 2], _own_areas(F, corner) / 4)
### END HIDDEN TESTS

# %% [markdown]
# ## 3. The knee (4 points)
#
# With no preference to go by, people often take the *knee*. Scale each objective of `F` so that its
# smallest value is 0 and its largest is 1. An objective in which all rows agree counts as 0. Give
# the number of the row with the smallest sum. On a tie, any of them will do.


# %%
def knee(F):
    ### BEGIN SOLUTION
    ranges = np.ptp(F, axis=0)
    return ((F - F.min(axis=0)) / np.where(ranges > 0, ranges, 1)).sum(axis=1).argmin()
    ### END SOLUTION


# %% points=0.5
assert knee(np.array([[0, 10], [2, 3], [10, 0]])) == 1


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _sums(F):
    varied = [(f - f.min()) / (f.max() - f.min()) for f in F.T if f.max() > f.min()]
    return sum(varied, np.zeros(len(F)))


def _draw():
    m = rng.integers(2, 6)
    F = rng.random((rng.integers(1, 12), m)).round(2) * rng.choice([0, 1, 1, 500], m)
    return [F + rng.choice([-3, 0, 40], m)]


rng = np.random.default_rng(5)
for (F,) in smallest_first(_draw):
    assert_gives(knee, [F], *np.flatnonzero(np.isclose(_sums(F), _sums(F).min())))
### END HIDDEN TESTS

# %% [markdown]
# ## 4. An ablation of your own (6 points)
#
# `dtlz2 = r2moead.get_problem("dtlz2", 2)` is DTLZ2 with two objectives, which `dtlz2.evaluate(x)`
# gives. `r2moead.Problem(function, dtlz2.xl, dtlz2.xu, 2)` makes a problem of your own with the
# same bounds. Make one that is DTLZ2 with its second objective multiplied by 100.
#
# Run `r2moead.minimize(problem, seed=1, pop_size=21, generations=150)`, once as it is and once with
# `scale=True`, which scales the objectives. Plot both final populations, each a result's `.F`. Then
# explain in a few sentences what you see, and what one pair of runs cannot show.
#
# | points | for |
# |---|---|
# | 1.5 | the runs that are asked for, with seeds, so that they can be repeated |
# | 1.5 | one plot with labelled axes, from which the comparison can be read |
# | 1.5 | describing the two fronts, and explaining the difference |
# | 1.5 | saying what a fair test would add |

# %% points=3
import matplotlib.pyplot as plt

import r2moead

### BEGIN SOLUTION
plain = r2moead.get_problem("dtlz2", 2)
problem = r2moead.Problem(lambda x: plain.evaluate(x) * [1, 100], plain.xl, plain.xu, 2)
for scale, marker in [(False, "x"), (True, "o")]:
    F = r2moead.minimize(problem, seed=1, pop_size=21, generations=150, scale=scale).F
    plt.plot(*F.T, marker, label=f"scale={scale}")
plt.gca().set(xlabel="f1", ylabel="f2")
plt.legend()
### END SOLUTION

# %% [markdown] points=3
# ### BEGIN SOLUTION
# With scaling, the solutions spread evenly along the front. Without it, the vectors are stretched,
# but the angles and PBI are still measured in units in which the second objective swamps the first,
# and our run loses the part of the front where the first is small. One seed on one problem is an
# anecdote: a fair test needs many seeds, a score, and other problems.
# ### END SOLUTION
