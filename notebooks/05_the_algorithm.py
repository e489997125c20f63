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

# %% tags=["plumbing"]
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist, pdist

import r2moead
from r2moead.algorithms import PAPER_SIZES, paper_generations
from r2moead.book.exercises import check
from r2moead.paper.claims import PAPER_CASES
from r2moead.paper.toys import FIVE_VECTORS, Toy
from r2moead.plots import figures_folder, show, use_style
from r2moead.plots.animation import film_strip, write_animation
from r2moead.plots.distributions import case_usage
from r2moead.plots.fronts import surface_grid

use_style()
rng = np.random.default_rng(1)

# %% [markdown]
# ## Making a child
#
# So far a solution was just its objectives. Behind them stand $n$ *variables* $x$, the things that
# we can actually set, here each between 0 and 1. A child gets its variables from two parents $x'$
# and $x''$ by *simulated binary crossover* (SBX):
#
# $$x = \frac{x' + x''}{2} + \beta \, \frac{x' - x''}{2}.$$
#
# With parents at 0.3 and 0.7, a spread of $\beta = 1$ gives 0.3 again, $\beta = -1$ gives 0.7, and
# $\beta = 1.1$ gives 0.28. Half of the variables keep $\beta = 1$. For the others, $\beta$ is drawn
# close to 1 or to −1, and the larger the index $\eta$, the closer.


# %% tags=["slide"]
def crossover(first, second, eta=30):
    n = len(first)
    r = rng.random(n)
    size = np.where(r <= 0.5, 2 * r, 1 / (2 - 2 * r)) ** (1 / (eta + 1))  # close to 1
    side = rng.choice([-1, 1], n)
    beta = np.where(rng.random(n) < 0.5, 1, side * size)
    return np.clip((first + second) / 2 + beta * (first - second) / 2, 0, 1)


# %% [markdown]
# Crossover makes small steps once the parents are alike. So *polynomial mutation* then nudges each
# variable with probability $1/n$. Draw $r$ between 0 and 1, and let $k = \eta + 1$. If $r \le 1/2$,
# the variable moves down by
#
# $$1 - \left(2r + (1 - 2r)(1 - x)^k\right)^{1/k}.$$
#
# That is nothing at $r = 1/2$, and all the way to the bound at $r = 0$; the power $1/k$ makes most
# moves small. If $r > 1/2$, it moves up in the mirrored way.


# %%
def mutate(x, eta=20):
    r, k = rng.random(len(x)), eta + 1
    down = 1 - (2 * r + (1 - 2 * r) * (1 - x) ** k) ** (1 / k)
    up = 1 - (2 * (1 - r) + (2 * r - 1) * x**k) ** (1 / k)
    moved = np.where(r <= 0.5, x - down, x + up)
    chosen = rng.random(len(x)) < 1 / len(x)
    return np.where(chosen, moved, x).clip(0, 1)


# %%
fig, (left, right) = plt.subplots(1, 2, figsize=(8, 2.2))
left.hist(crossover(np.full(20_000, 0.3), np.full(20_000, 0.7)), bins=120, log=True)
left.set(title="crossover of 0.3 and 0.7", xlabel="the child's x", ylabel="children", xlim=(0, 1))
right.hist([mutate(np.array([0.3]))[0] for _ in range(5000)], bins=60)
right.set(title="mutation of 0.3", xlabel="the child's x", xlim=(0, 1))
show(
    fig,
    "Where children land. Crossover keeps each variable close to one parent or the other "
    "(the scale is logarithmic). Mutation makes mostly small steps.",
    alt="Two histograms: one with sharp peaks at 0.3 and 0.7, and one with a single broader"
    " peak at 0.3.",
)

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
show(
    fig,
    "Where eleven vectors meet a front that is five times as wide as it is high. The "
    "initial vectors bunch at one end, and the adapted ones cover it.",
    alt="Two flat quarter ellipses with rays from the origin, crowded on the left in the "
    "first and spread out in the second.",
)

# %% [markdown]
# Note that only the vectors change. The objectives are not rescaled, which will matter in
# notebook 10.

# %% [markdown]
# ## The loop
#
# The algorithm is *steady-state*: one child comes, one solution goes, and the next child can
# already have the newcomer as a parent. A *generation* is just a unit of effort, $N$ such steps.
# Here is the paper's Algorithm 1 in our words, and then in code, with the `select` of notebook 4.
#
# 1. Make the vectors, and a random population of $N$.
# 2. Breed one child, and evaluate it.
# 3. Remove one of the $N + 1$ by Algorithm 2, which also adapts the vectors now and then.
# 4. Repeat from step 2 until the budget is spent.


# %% tags=["slide"]
def r2_moead(objective, n, V0, generations):
    N, steps = len(V0), len(V0) * generations
    X = rng.random((N + 1, n))  # step 1; the last row is the child's
    F = np.array([objective(x) for x in X])
    z, V = F[:N].min(axis=0), V0
    for step in range(1, steps + 1):  # step 4
        first, second = X[rng.choice(N, 2, replace=False)]
        X[N] = mutate(crossover(first, second))  # step 2
        F[N] = objective(X[N])
        decision = r2moead.select(F, V, z)  # step 3
        z, removed = decision.ideal, decision.removed
        X[removed], F[removed] = X[N], F[N]  # the child takes that row
        if step % (steps // 10) == 0:
            V = adapt(V0, F[:N], z)
    return F[:N]


# %% [markdown]
# That is all of it. We try it on the test problem DTLZ2, whose front is an eighth of the unit
# sphere. Its first two variables are angles, and the other ten set the radius, which is 1 when
# they all equal 0.5.


# %%
def dtlz2(x):
    a, b = x[:2] * np.pi / 2
    radius = 1 + ((x[2:] - 0.5) ** 2).sum()
    return radius * np.array([np.cos(a) * np.cos(b), np.cos(a) * np.sin(b), np.sin(a)])


plain = r2_moead(dtlz2, 12, r2moead.reference_vectors(3), generations=150)

# %% [markdown]
# The package runs the same loop compiled, and remembers subspaces and PBI from step to step. It
# draws its random numbers differently, so we compare where the two runs end.

# %%
problem = r2moead.get_problem("dtlz2", n_obj=3)
result = r2moead.minimize(problem, "r2-moead", seed=1, generations=150, history=True)

# %%
figure = surface_grid({"at the start": result.history.F[0], "plain": plain, "package": result.F})
show(
    figure,
    "A random first population on DTLZ2, and where our plain loop and the package's "
    "compiled one end after 150 generations. Both reach the same even grid on the sphere.",
    alt="Three 3-D scatter plots: a loose cloud, and two nearly identical grids on an "
    "eighth of a sphere.",
)

# %%
apart = np.median(cdist(plain, result.F).min(axis=1))  # to the nearest point of the other run
assert apart < 0.02 and np.median(np.linalg.norm(plain, axis=1)) < 1.01
print("the two runs' points are typically within 0.02 of each other:", apart < 0.02)

# %% [markdown]
# ## Watching it work
#
# To see single steps, we record every point that the package evaluates in a tiny two-objective run,
# and replay them through `select`. The option `fr`, the share of the run between adaptations, is 0
# here, which keeps the vectors fixed. A low $\eta$ spreads the children widely.

# %%
seen = []


def arc(x):
    f = np.round((6 + 5 * x[1]) * np.array([np.cos(x[0]), np.sin(x[0])]), 1)
    seen.append(f)
    return f


settings = {"ref_dirs": FIVE_VECTORS, "generations": 8, "fr": 0, "eta_c": 1, "eta_m": 1}
small = r2moead.minimize(r2moead.Problem(arc, [0, 0], [np.pi / 2, 1], n_obj=2), seed=1, **settings)

# %%
parents, children, scenes = np.array(seen[:5]), seen[5:], []
z = parents.min(axis=0)
for child in children:
    scenes.append(Toy(np.vstack([parents, child]), z))
    decision = scenes[-1].decide()
    z = decision.ideal
    if decision.removed < 5:  # else the child itself goes
        parents[decision.removed] = child
assert np.array_equal(parents, small.F)
print("the replay ends with the package's own population:", np.array_equal(parents, small.F))

# %%
legible = {f"Step {i} of a run": toy for i, toy in enumerate(scenes, 1) if pdist(toy.F).min() > 0.8}
write_animation(dict(list(legible.items())[:6]), figures_folder() / "selection_steps.gif")
show(
    film_strip(dict(list(legible.items())[:6])),
    "Six early steps of that run, those in which no two points overlap. The diamond is the "
    "child, and the black point goes. `figures/selection_steps.gif` plays them with their "
    "tables.",
    alt="Six small scenes in two rows, in which the five parents move towards the ideal "
    "point one at a time.",
)

# %% [markdown] tags=["plumbing"]
# ![The same steps in motion: first the scene, then the decision](../figures/selection_steps.gif)

# %% [markdown]
# ## How often does each case fire?
#
# The paper counts the cases on WFG1, a test problem on which progress is slow. Figure 9 is one
# such run, with three objectives.

# %%
run = r2moead.minimize(r2moead.get_problem("wfg1", n_obj=3), seed=1, history=True)
show(
    case_usage(run.history.cases, len(run.F)),
    "How often each case has been used so far, over one run on WFG1 with three objectives. "
    "Each panel has its own scale: Case 5 takes nearly every step.",
    alt="Five rising step curves. The first two stay flat near zero, and the last is a "
    "straight line to tens of thousands.",
    number=9,
    saved_as="figure_9",
)
assert run.case_counts[5] > 0.99 * sum(run.case_counts.values())

# %% [markdown]
# More than 99 steps in 100 are Case 5, in which R2 plays no part. Cases 1 and 2 need every vector
# to have a different winner, as notebook 2 showed, and a population that is still improving is
# seldom so tidy.
#
# The paper's prose gives its counts. Here they are beside the medians of our 21 stored runs for
# each $m$.

# %% tags=["plumbing"]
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
# column. We have not tuned anything to close the gap. Notebook 9 tries the other plausible
# settings.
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
# 3. **Write it.** `cases` holds the case of each step, as in `run.history.cases`. Find the length
#    of the longest stretch in which R2 is not asked at all.


# %%
def longest_wait(cases):
    # Your code here.
    return None


check(longest_wait)

# %% [markdown]
# ## What we learned
#
# - The whole algorithm is: breed a child, remove one solution, and now and then stretch the
#   vectors.
# - Nearly every step is Case 5. In Figure 9, R2 is consulted in fewer than one step in a hundred.
# - The paper's own counts confirm the product of population size and generations that we assume.
#
# Next: [6. Four rivals](06_four_rivals.ipynb) meets the algorithms that it is compared with.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** In the first tenth. The ideal point of DTLZ2 is soon found, and then it has nowhere to go.

# %% tags=["solution"]
moves = r2moead.minimize(problem, seed=1, history=True).history.cases != 5
early, late = np.split(moves, [len(moves) // 10])
assert early.sum() > late.sum()
print("more in the first tenth:", early.sum() > late.sum())

# %% [markdown] tags=["solution"]
# **2.** Three vectors easily have three different winners, so these cases become common.

# %% tags=["solution"]
wfg1 = r2moead.get_problem("wfg1", n_obj=2)
tiny = pd.DataFrame(r2moead.minimize(wfg1, seed=s, pop_size=3).case_counts for s in range(50)).sum()
share = (tiny[1] + tiny[2]) / (tiny[3] + tiny[4])
assert share > 0.1
print("at least a tenth as common as Cases 3 and 4:", share > 0.1)

# %% [markdown] tags=["solution"]
# **3.** Updating the record at every step also catches a stretch that lasts to the end.


# %% tags=["solution"]
def longest_wait(cases):
    longest = current = 0
    for case in cases:
        current = current + 1 if case == 5 else 0
        longest = max(longest, current)
    return longest


check(longest_wait)
