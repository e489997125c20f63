# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: kernelspec,jupytext,-jupytext.text_representation
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 5. The algorithm
#
# **What does the whole of R2-MOEA/D look like, and how often is each of the five cases used?** We
# write the paper's Algorithm 1 (Section 3.1) in plain NumPy, and then redo its Section 5.3 and
# Figure 9.

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.spatial.distance import pdist

import r2moead
from r2moead.algorithms import PAPER_SIZES, paper_generations
from r2moead.paper.claims import PAPER_CASES
from r2moead.paper.toys import FIVE_VECTORS, Toy
from r2moead.plots import figures_folder, save, use_style
from r2moead.plots.animation import write_animation
from r2moead.plots.distributions import case_usage
from r2moead.plots.fronts import surface_grid

use_style()
rng = np.random.default_rng(1)

# %% [markdown]
# ## Making a child
#
# So far a solution was just its objectives. Behind them stand $n$ *variables* $x$, the things that
# we can actually set, here each between 0 and 1. A child gets its variables from two parents $p$
# and $q$ by *simulated binary crossover* (SBX):
#
# $$x = \frac{p + q}{2} + \beta \, \frac{p - q}{2}.$$
#
# With $p = 0.3$ and $q = 0.7$, a spread of $\beta = 1$ gives 0.3 again, $\beta = -1$ gives 0.7,
# and $\beta = 1.1$ gives 0.28. Half of the variables keep $\beta = 1$. For the others, $\beta$ is
# drawn close to 1 or to −1, and the larger the index $\eta$, the closer.


# %%
def crossover(p, q, eta=30):
    r = rng.random(len(p))
    beta = np.where(r <= 0.5, 2 * r, 1 / (2 - 2 * r)) ** (1 / (eta + 1))
    beta = np.where(rng.random(len(p)) < 0.5, 1, beta * rng.choice([-1, 1], len(p)))
    return np.clip((p + q) / 2 + beta * (p - q) / 2, 0, 1)


# %% [markdown]
# Crossover makes small steps once the parents are alike. So *polynomial mutation* then nudges each
# variable with probability $1/n$, by an amount that is usually small and never crosses a bound.


# %%
def mutate(x, eta=20):
    r, k = rng.random(len(x)), eta + 1
    down = (2 * r + (1 - 2 * r) * (1 - x) ** k) ** (1 / k) - 1
    up = 1 - (2 * (1 - r) + (2 * r - 1) * x**k) ** (1 / k)
    return np.where(rng.random(len(x)) < 1 / len(x), x + np.where(r <= 0.5, down, up), x).clip(0, 1)


# %%
fig, (left, right) = plt.subplots(1, 2, figsize=(8, 2.5))
left.hist(crossover(np.full(20_000, 0.3), np.full(20_000, 0.7)), bins=120, log=True)
left.set(title="crossover of 0.3 and 0.7", xlabel="the child's x", ylabel="children", xlim=(0, 1))
right.hist([mutate(np.array([0.3]))[0] for _ in range(5000)], bins=60)
right.set(title="mutation of 0.3", xlabel="the child's x", xlim=(0, 1))
plt.show()

# %% [markdown]
# ## Fitting the vectors to the front
#
# One more part is needed. Suppose that $f_1$ ranges five times as far as $f_2$. The vector
# $(1, 1)$ was meant to ask for a balanced solution, but on such a front the balanced solution lies
# along $(5, 1)$. So, after each tenth of the run, the paper stretches the initial vectors $v^0$ by
# the population's ranges, as the algorithm RVEA does (Cheng, Jin, Olhofer and Sendhoff 2016):
#
# $$v_j = v^0_j \, (\max f_j - z_j), \quad \text{then scaled to length 1}.$$


# %%
def adapt(V0, F, z):
    V = V0 * (F.max(axis=0) - z)
    return V / np.linalg.norm(V, axis=1, keepdims=True)


# %%
V0, angles = r2moead.reference_vectors(2, layers=10), np.linspace(0, np.pi / 2)
front = np.column_stack([5 * np.cos(angles), np.sin(angles)])
fig, axes = plt.subplots(1, 2, figsize=(8, 1.8))
for ax, V, title in zip(axes, [V0, adapt(V0, front, 0)], ["initial", "adapted"], strict=True):
    for hit in V / np.linalg.norm(V / [5, 1], axis=1, keepdims=True):
        ax.plot([0, hit[0]], [0, hit[1]], "o-", color="C0", lw=0.6, ms=4, markevery=[1])
    ax.plot(*front.T, "-", color="0.6", zorder=0)
    ax.set(title=f"{title} vectors", aspect="equal", xlabel="$f_1$", ylabel="$f_2$")

# %% [markdown]
# The initial vectors bunch at one end of this front, and the adapted ones cover it. Note that only
# the vectors change. The objectives are never rescaled, which will matter in notebook 10.

# %% [markdown]
# ## The loop
#
# Here is the selection step of notebook 4 once more, with nothing hidden. It returns the row to
# remove, and the new ideal point.


# %%
def select(F, U, z):
    moved, z = (F[-1] < z).any(), np.minimum(z, F[-1])
    Y, pool = F - z, np.arange(len(F))
    home = (Y @ U.T).argmax(axis=1)
    d1 = (Y * U[home]).sum(axis=1)
    pbi = d1 + 5 * np.linalg.norm(Y - d1[:, None] * U[home], axis=1)
    crowding = np.bincount(home)[home]
    if moved:
        L = np.setdiff1d(pool, (Y[:, None] / np.maximum(U, 1e-6)).max(axis=2).argmin(axis=0))
        pool = L if crowding[L].max() > 1 else pool
    return pool[np.lexsort((pbi[pool], crowding[pool]))[-1]], z


# %% [markdown]
# The algorithm is *steady-state*: one child comes, one solution goes, and the next child can
# already have the newcomer as a parent. A *generation* is just a unit of effort, $N$ such steps.


# %%
def r2_moead(objective, n, V0, generations):
    N, steps = len(V0), len(V0) * generations
    X = rng.random((N + 1, n))  # the last row is the child's
    F = np.array([objective(x) for x in X])
    z, U = F[:N].min(axis=0), V0 / np.linalg.norm(V0, axis=1, keepdims=True)
    for step in range(1, steps + 1):
        p, q = X[rng.choice(N, 2, replace=False)]
        X[N] = mutate(crossover(p, q))
        F[N] = objective(X[N])
        removed, z = select(F, U, z)
        X[removed], F[removed] = X[N], F[N]
        if step % (steps // 10) == 0:
            U = adapt(V0, F[:N], z)
    return F[:N]


# %% [markdown]
# That is all of it. We try it on the test problem DTLZ2, whose front is an eighth of the unit
# sphere. Its first two variables are angles, and the other ten set the radius, which is 1 when
# they all equal 0.5.


# %%
def dtlz2(x):
    (cos_a, cos_b), (sin_a, sin_b) = np.cos(x[:2] * np.pi / 2), np.sin(x[:2] * np.pi / 2)
    return (1 + ((x[2:] - 0.5) ** 2).sum()) * np.array([cos_a * cos_b, cos_a * sin_b, sin_a])


plain = r2_moead(dtlz2, 12, r2moead.reference_vectors(3), generations=150)

# %% [markdown]
# The package runs the same loop compiled, and remembers subspaces and PBI from step to step. It
# draws its random numbers differently, so we compare where the two runs end.

# %%
problem = r2moead.get_problem("dtlz2", n_obj=3)
result = r2moead.minimize(problem, "r2-moead", seed=1, generations=150, history=True)
figure = surface_grid({"at the start": result.history.F[0], "plain": plain, "package": result.F})

# %%
distances = np.linalg.norm(plain[:, None] - result.F, axis=2)
assert np.median(distances.min(axis=1)) < 0.02  # nearly the same points
assert np.median(np.linalg.norm(plain, axis=1)) < 1.01  # and on the sphere

# %% [markdown]
# We can also ask for exact agreement. We record every point that the package evaluates in a small
# two-objective run, and feed the same children to our plain `select`. The option `fr`, the share
# of the run between adaptations, is 0 here, which keeps the vectors fixed. A low $\eta$ for
# crossover and mutation spreads the children widely.


# %%
def arc(x):
    seen.append(np.round((6 + 5 * x[1]) * np.array([np.cos(x[0]), np.sin(x[0])]), 1))
    return seen[-1]


seen = []
settings = {"ref_dirs": FIVE_VECTORS, "generations": 8, "fr": 0, "eta_c": 1, "eta_m": 1}
small = r2moead.minimize(r2moead.Problem(arc, [0, 0], [np.pi / 2, 1], n_obj=2), seed=1, **settings)

# %%
F, steps = np.array(seen[:6]), {}
z, U = F[:5].min(axis=0), FIVE_VECTORS / np.linalg.norm(FIVE_VECTORS, axis=1, keepdims=True)
for number, F[5] in enumerate(seen[5:], 1):
    steps[f"Step {number} of a run"] = Toy(F.copy(), z)
    removed, z = select(F, U, z)
    F[removed] = F[5]
assert (F[:5] == small.F).all()

# %% [markdown]
# The first steps of that run in which no two points overlap make the animation
# `figures/selection_steps.gif`.

# %%
legible = [(title, toy) for title, toy in steps.items() if pdist(toy.F).min() > 0.8]
write_animation(dict(legible[:6]), figures_folder() / "selection_steps.gif")

# %% [markdown]
# ## How often does each case fire?
#
# The paper counts the cases on WFG1, a test problem on which progress is slow. Figure 9 is one
# such run, with three objectives.

# %%
run = r2moead.minimize(r2moead.get_problem("wfg1", n_obj=3), seed=1, history=True)
save(case_usage(run.history.cases, len(run.F)), "figure_9")
assert run.case_counts[5] > 0.99 * sum(run.case_counts.values())

# %% [markdown]
# Mind the scales. More than 99 steps in 100 are Case 5, in which R2 plays no part. Cases 1 and 2
# need every vector to have a different winner, as notebook 2 showed, and a population that is
# still improving is never so tidy.
#
# The paper's prose gives its counts. Here they are beside the medians of our 21 stored runs for
# each $m$.

# %%
runs = r2moead.load_results().query("algorithm == 'r2-moead' and problem == 'wfg1'")
counts = (
    runs.groupby(runs["n_obj"].rename("m"))[[f"case_{case}" for case in range(1, 5)]]
    .median()
    .astype(int)
)
counts = counts.assign(paper_3=PAPER_CASES[3], paper_4=PAPER_CASES[4])
counts.assign(ratio_3=(counts["case_3"] / counts["paper_3"]).round(1))

# %% [markdown]
# The pattern is the paper's, but our ideal point moves more often, by the factor in the last
# column. We do not know why, and we have not tuned anything to close the gap.
#
# The paper's counts also let us check our reconstructed budgets. It states what share of all steps
# were Case 5. If our $N$ and our number of generations are right, then its other counts must leave
# that share.

# %%
total = [len(r2moead.reference_vectors(m)) * paper_generations("wfg1", m) for m in PAPER_SIZES]
implied = 100 * (1 - (counts["paper_3"] + counts["paper_4"]) / total)
assert np.allclose(implied, PAPER_CASES[5], atol=0.02)
pd.DataFrame({"steps": total, "implied %": implied.round(3), "stated %": PAPER_CASES[5]})

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: over a whole run on DTLZ2, are there more steps of Cases 1 to 4 in the
#    first tenth, or in the other nine together?
# 2. Cases 1 and 2 need all the vectors to have different winners. Predict what a population of
#    three does to them, and try `pop_size=3` on WFG1 with two objectives, over 50 seeds.

# %% [markdown]
# ## What we learned
#
# - The whole algorithm is: breed a child, remove one solution, and now and then stretch the
#   vectors.
# - Nearly every step is Case 5. R2 is consulted in fewer than one step in a hundred.
# - The paper's own counts confirm the product of population size and generations that we assume.
#
# Next: [6. Four rivals](06_four_rivals.ipynb) meets the algorithms that it is compared with.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** In the first tenth. The ideal point of DTLZ2 is soon found, and then it has nowhere to go.

# %% tags=["solution"]
moves = r2moead.minimize(problem, seed=1, history=True).history.cases != 5
assert moves[: len(moves) // 10].sum() > moves[len(moves) // 10 :].sum()

# %% [markdown] tags=["solution"]
# **2.** Three vectors easily have three different winners, so these cases become common.

# %% tags=["solution"]
wfg1 = r2moead.get_problem("wfg1", n_obj=2)
tiny = pd.DataFrame(r2moead.minimize(wfg1, seed=s, pop_size=3).case_counts for s in range(50)).sum()
assert tiny[1] + tiny[2] > 0.1 * (tiny[3] + tiny[4])
