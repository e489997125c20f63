# %% [markdown]
# # Homework 2: subspaces and PBI
#
# This follows chapters 3 and 4. Each point is measured from the ideal point, which is thus the
# origin.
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
# ## 1. Empty subspaces (4 points)
#
# The rows of `Y` are solutions, and the rows of `V` are vectors, which need not have length 1. A
# solution lies in the *subspace* of the vector with which it makes the smallest angle. There are no
# ties. List, in rising order, the rows of `V` whose subspace holds no solution.


# %%
def empty_subspaces(Y, V):
    ### BEGIN SOLUTION
    home = (Y @ (V / np.linalg.norm(V, axis=1, keepdims=True)).T).argmax(axis=1)
    return [k for k in range(len(V)) if k not in home]
    ### END SOLUTION


# %% points=0.5
V = np.array([[0, 1], [0.6, 0.8], [1, 0]])
assert list(empty_subspaces(np.array([[1, 9], [0, 4], [7, 1]]), V)) == [1]


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _empty(Y, V):
    nearest = {max(range(len(V)), key=lambda k: y @ V[k] / np.sqrt(V[k] @ V[k])) for y in Y}
    return sorted(set(range(len(V))) - nearest)


def _draw():
    m = rng.integers(2, 6)
    Y = rng.uniform(0.1, 9, (rng.integers(1, 12), m)).round(1)
    V = rng.uniform(0.1, 1, (rng.integers(1, 9), m)) ** 2 * rng.choice([1, 20])
    return Y, V.round(3)


rng = np.random.default_rng(2)
for Y, V in smallest_first(_draw):
    assert_gives(empty_subspaces, [Y, V], _empty(Y, V))
### END HIDDEN TESTS

# %% [markdown]
# ## 2. The tipping point (4 points)
#
# On the unit vector `u`, a point's PBI is $d_1 + \theta d_2$. Here $d_1$ is how far along the
# vector's line the point is, and $d_2$ is its distance from that line.
#
# At which penalty $\theta > 0$ do the points `a` and `b` have the same PBI? Give `None` if there is
# no such penalty. Their distances $d_2$ differ.


# %%
def tipping_point(a, b, u):
    ### BEGIN SOLUTION
    off_a, off_b = (np.linalg.norm(y - (y @ u) * u) for y in (a, b))
    theta = (b @ u - a @ u) / (off_a - off_b)
    return theta if theta > 0 else None
    ### END SOLUTION


# %% points=0.5
assert np.isclose(tipping_point(np.array([2, 1]), np.array([6, 0]), np.array([1, 0])), 4)


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _tipping(a, b, u):
    off_a, off_b = (np.sqrt(y @ y - (y @ u) ** 2) for y in (a, b))
    theta = ((b - a) @ u) / (off_a - off_b)
    return theta if theta > 0 else None


def _draw():
    a, b, u = rng.uniform(0.1, 9, (3, rng.integers(2, 6))).round(2)
    if rng.random() < 0.1:  # both are equally far along, so only a penalty of 0 would do
        u, b[0] = np.eye(len(u))[0], a[0]
    return a, b, u / np.linalg.norm(u)


rng = np.random.default_rng(2)
for a, b, u in smallest_first(_draw):
    assert_gives(tipping_point, [a, b, u], _tipping(a, b, u))
### END HIDDEN TESTS

# %% [markdown]
# ## 3. Thin out a crowd (4 points)
#
# Solution `i` lies in the subspace with the number `home[i]`, and has the PBI `pbi[i]`. No two have
# the same PBI. A solution's *crowding* is the number of solutions in its subspace. The *worst*
# solution has the highest crowding. If several have it, in one subspace or in many, the worst is
# the one of them with the largest PBI.
#
# Remove the worst `k` times over, and count the crowding afresh each time. List the numbers `i` of
# those that go, in the order in which they go. `k` may be 0.


# %%
def thin_out(home, pbi, k):
    ### BEGIN SOLUTION
    left, gone = list(range(len(home))), []
    for _ in range(k):
        gone.append(max(left, key=lambda i: ((home[left] == home[i]).sum(), pbi[i])))
        left.remove(gone[-1])
    return gone
    ### END SOLUTION


# %% points=0.5
assert list(thin_out(np.array([0, 1, 1, 2]), np.array([9, 4, 5, 1]), 1)) == [2]


# %% points=3.5
# The hidden tests will run here. There is nothing for you to write.
### BEGIN HIDDEN TESTS
def _thin_out(home, pbi, k):
    members, gone = dict(enumerate(home.tolist())), []
    while len(gone) < k:
        homes = list(members.values())
        gone.append(max((homes.count(h), pbi[i], i) for i, h in members.items())[2])
        del members[gone[-1]]
    return gone


def _draw():
    home = rng.integers(0, rng.integers(1, 6), rng.integers(1, 14))
    return home, rng.permutation(len(home)) + 0.5, int(rng.integers(len(home) + 1))


rng = np.random.default_rng(2)
for home, pbi, k in smallest_first(_draw):
    assert_gives(thin_out, [home, pbi, k], _thin_out(home, pbi, k))
### END HIDDEN TESTS

# %% [markdown]
# ## 4. What the penalty does (6 points)
#
# `problem = r2moead.get_problem("dtlz2", 2)` is DTLZ2 with two objectives.
# `r2moead.minimize(problem, seed=1, pop_size=11, theta=5).F` is the final population of a run with
# the penalty 5. Its vectors are `r2moead.reference_vectors(2, n_points=11)`.
#
# Make that run, and one with `theta=0`. Plot both final populations with the vectors. Then explain
# in a few sentences where the solutions lie in each, and why.
#
# | points | for |
# |---|---|
# | 1.5 | the runs that are asked for, with seeds, so that they can be repeated |
# | 1.5 | one plot with labelled axes, from which the comparison can be read |
# | 1.5 | saying where each population lies, relative to the rays |
# | 1.5 | explaining that by $d_1$ and $d_2$ |

# %% points=3
import matplotlib.pyplot as plt

import r2moead

### BEGIN SOLUTION
circle = r2moead.get_problem("dtlz2", 2)
for v in r2moead.reference_vectors(2, n_points=11):
    plt.plot(*np.transpose([[0, 0], 1.1 * v / np.linalg.norm(v)]), color="0.8")
for theta, marker in [(0, "x"), (5, "o")]:
    F = r2moead.minimize(circle, seed=1, pop_size=11, theta=theta).F
    plt.plot(*F.T, marker, label=f"theta = {theta}")
plt.gca().set(xlabel="f1", ylabel="f2", aspect="equal")
plt.legend()
### END SOLUTION

# %% [markdown] points=3
# ### BEGIN SOLUTION
# With a penalty of 5, each solution sits on or near its ray. With none, only the distance along the
# ray counts, and on a circle that is smallest furthest from the ray. So the solutions drift towards
# the edges of their subspaces. The subspaces still keep one each.
# ### END SOLUTION
