# %% [markdown]
# # Homework 5: choosing and guarding
#
# This follows chapters 10 to 13. Lower objectives are better. The first three tasks need NumPy
# alone. Each is worth 4 points: half a point for the example below it, and the rest for hidden
# tests on inputs of many sizes, edge cases among them. The last task is marked by hand.

# %%
import numpy as np


def assert_same(given, wanted):
    """Equal in shape, and in value but for rounding. A list will do for an array."""
    given, wanted = np.array(given, dtype=float), np.array(wanted, dtype=float)
    assert given.shape == wanted.shape and np.allclose(given, wanted, rtol=1e-6, atol=1e-9)


# %% [markdown]
# ## 1. Feasibility first (4 points)
#
# Does design a beat design b? Each has objectives `f` and a violation `cv`. The smaller violation
# wins. Between two feasible designs, a wins only if it dominates b. Equally infeasible ones tie.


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
# Hidden tests
### BEGIN HIDDEN TESTS
def _beats(f_a, cv_a, f_b, cv_b):
    if cv_a == cv_b == 0:
        return max(f_a - f_b) <= 0 and min(f_a - f_b) < 0
    return cv_a < cv_b


rng = np.random.default_rng(5)
for _ in range(200):
    f_a, f_b = rng.integers(0, 3, (2, rng.integers(2, 5))) / 2
    cv_a, cv_b = rng.choice([0, 0, 0, 0.1, 0.1, 2], 2)
    assert bool(beats(f_a.copy(), cv_a, f_b.copy(), cv_b)) == _beats(f_a, cv_a, f_b, cv_b)
### END HIDDEN TESTS

# %% [markdown]
# ## 2. Own areas (4 points)
#
# No row of `F` dominates or equals another, and there are two objectives. Give the area that each
# row alone dominates, up to the point `corner`. The rows come in any order.


# %%
def own_areas(F, corner):
    ### BEGIN SOLUTION
    order, areas = F[:, 0].argsort(), np.zeros(len(F))
    f1, f2 = F[order].T
    areas[order] = np.diff([*f1, corner[0]]) * -np.diff([corner[1], *f2])
    return areas
    ### END SOLUTION


# %% points=0.5
assert np.allclose(own_areas(np.array([[1, 8], [4, 3], [7, 2]]), (10, 10)), [6, 15, 3])


# %% points=3.5
# Hidden tests
### BEGIN HIDDEN TESTS
def _own_areas(F, corner):
    squares = np.array(list(np.ndindex(corner)))
    covers = (squares >= F[:, None]).all(axis=2)
    return (covers & (covers.sum(axis=0) == 1)).sum(axis=1)


rng = np.random.default_rng(5)
for _ in range(200):
    size = rng.integers(1, 8)
    f1, f2 = (np.sort(rng.choice(12, size, replace=False)) for _ in range(2))
    F, corner = rng.permutation(np.column_stack([f1, f2[::-1]])), tuple(rng.integers(12, 16, 2))
    assert_same(own_areas(F / 2, (corner[0] / 2, corner[1] / 2)), _own_areas(F, corner) / 4)
### END HIDDEN TESTS

# %% [markdown]
# ## 3. The knee (4 points)
#
# With no preference to go by, people often take the *knee*. Scale each objective of `F` to run from
# 0 to 1, and give the row with the smallest sum. An objective in which all rows agree counts as 0.


# %%
def knee(F):
    ### BEGIN SOLUTION
    ranges = np.ptp(F, axis=0)
    return ((F - F.min(axis=0)) / np.where(ranges > 0, ranges, 1)).sum(axis=1).argmin()
    ### END SOLUTION


# %% points=0.5
assert knee(np.array([[0, 10], [2, 3], [10, 0]])) == 1


# %% points=3.5
# Hidden tests
### BEGIN HIDDEN TESTS
def _sums(F):
    varied = [(f - f.min()) / (f.max() - f.min()) for f in F.T if f.max() > f.min()]
    return sum(varied, np.zeros(len(F)))


rng = np.random.default_rng(5)
for _ in range(200):
    m = rng.integers(2, 6)
    F = rng.random((rng.integers(1, 12), m)) * rng.choice([0, 1, 1, 500], m) + rng.choice(
        [-3, 0, 40], m
    )
    sums = _sums(F)
    assert_same(sums[int(knee(F.copy()))], sums.min())  # any, on a tie
### END HIDDEN TESTS

# %% [markdown]
# ## 4. An ablation of your own (6 points)
#
# Make an `r2moead.Problem` that is DTLZ2 with two objectives, but with the second multiplied by
# 100. Run `"r2-moead"` on it with `pop_size=21` for 150 generations, once as it is and once with
# `scale=True`. Plot both final populations. Then explain in a few sentences what you see, and what
# one pair of runs cannot show.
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
dtlz2 = r2moead.get_problem("dtlz2", 2)
problem = r2moead.Problem(lambda x: dtlz2.evaluate(x) * [1, 100], dtlz2.xl, dtlz2.xu, 2)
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
