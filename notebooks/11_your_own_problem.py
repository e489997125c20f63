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
# # 11. Your own problem
#
# **How do I use all this on a problem of my own, or hold my own algorithm against these?** This
# goes beyond the paper, which uses test problems only (its Section 4.1).

# %%
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import moocore
import numba
import numpy as np
import pandas as pd

import r2moead
from r2moead.algorithms import label
from r2moead.plots import use_style
from r2moead.plots.fronts import draw_front

use_style()

# %% [markdown]
# ## A car in a crash
#
# Liao, Li, Yang, Zhang and Li (2008, *Structural and Multidisciplinary Optimization* 35, 561–569)
# set the thickness of five parts at the front of a car, each from 1 to 3 mm. They fitted
# polynomials to crash simulations, for three things to be minimised: the car's mass in kg, a
# measure of the deceleration in a head-on crash (the *shock*), and how far the toe board intrudes
# in an offset crash (the *intrusion*). We know the problem, and its coefficients, through its
# public versions in jMetal and BoTorch.


# %%
def crash(x):
    a, b, c, d, e = x
    mass = 1640.2823 + 2.3573285 * a + 2.3220035 * b + 4.5688768 * c + 7.7213633 * d + 4.4559504 * e
    shock = 6.5856 + 1.15 * a - 1.0427 * b + 0.9738 * c + 0.8364 * d - 0.3695 * a * d
    shock += 0.0861 * a * e + 0.3628 * b * d - 0.1106 * a**2 - 0.3437 * c**2 + 0.1764 * d**2
    intrusion = -0.0551 + 0.0181 * a + 0.1024 * b + 0.0421 * c - 0.0073 * a * b + 0.024 * b * c
    intrusion += -0.0118 * b * d - 0.0204 * c * d - 0.008 * c * e - 0.0241 * b**2 + 0.0109 * d**2
    return mass, shock, intrusion


# %% [markdown]
# A `Problem` is that function, its bounds and its number of objectives. If the function ever gives
# NaN or the wrong number of values, the run stops and shows you the $x$.

# %%
problem = r2moead.Problem(crash, xl=[1] * 5, xu=[3] * 5, n_obj=3)
result = r2moead.minimize(problem, "r2-moead-plus", seed=1, generations=200)
result.X.shape, result.F.shape

# %% [markdown]
# ## Objectives of very different scales
#
# The mass varies by tens of kilograms, and the intrusion by tenths of its unit. The paper's
# algorithm computes PBI on the raw numbers, so it hardly sees the intrusion. The variant of
# notebook 10 scales the objectives, and so does DBEA.
#
# On a real problem, never trust a single run. Wrapping the function in `numba.njit` keeps the
# whole run compiled, which makes several runs cheap.

# %%
box = {"xl": [1] * 5, "xu": [3] * 5, "n_obj": 3}
compiled = r2moead.Problem(numba.njit(crash), **box)
runs = {
    algorithm: [r2moead.minimize(compiled, algorithm, seed=s, generations=200) for s in range(1, 8)]
    for algorithm in ["r2-moead", "r2-moead-plus", "dbea"]
}

# %% [markdown]
# A result is the whole final population, and some of its members may be dominated. We pool all the
# runs and filter them, which gives our best guess at the front. It is in grey below, behind the
# first run of each algorithm. The picture leaves out the mass.

# %%
everything = [run for group in runs.values() for run in group]
X, F = np.vstack([run.X for run in everything]), np.vstack([run.F for run in everything])
X, F = X[moocore.is_nondominated(F)], F[moocore.is_nondominated(F)]

# %%
fig, axes = plt.subplots(1, 3, figsize=(8, 3), sharex=True, sharey=True)
for ax, (algorithm, group) in zip(axes, runs.items(), strict=True):
    draw_front(ax, group[0].F[:, 1:], F[:, 1:], algorithm)
    ax.set(title=label(algorithm), xlabel="shock", ylabel="intrusion")

# %% [markdown]
# The front comes in pieces. The paper's algorithm follows a thin curve, and misses the designs
# with the least intrusion. The variant fills the piece that it is on, but a run can miss another
# piece altogether. The true front is not known, so we cannot use $\Delta_p$. The hypervolume needs
# only a corner that is worse than everything of interest.


# %%
def volume(F):
    return moocore.hypervolume(F, ref=[1700, 12, 0.3])


typical = {name: np.median([volume(run.F) for run in group]) for name, group in runs.items()}
assert typical["r2-moead"] < min(typical["r2-moead-plus"], typical["dbea"]) < volume(F)

# %% [markdown]
# Both algorithms that scale do better than the one that does not, and the pool does better still.

# %% [markdown]
# ## Choosing one design
#
# The front is a menu, and someone has to order. Suppose that the intrusion may be at most 0.1.
# Among the designs that meet this, we act as the decision maker of notebook 2: scale each
# objective from 0 for the best to 1 for the worst, and take the design whose worst objective is
# best.

# %%
scaled = (F - F.min(axis=0)) / np.ptp(F, axis=0)
choice = np.where(F[:, 2] <= 0.1, scaled.max(axis=1), np.inf).argmin()
assert F[choice, 2] <= 0.1 and np.allclose(crash(X[choice]), F[choice])

# %%
fig, ax = plt.subplots(figsize=(6.5, 3.3))
labels = [
    f"{n}\n{v:.5g}" for n, v in zip(["mass", "shock", "intrusion"], F[choice].round(2), strict=True)
]
ax.plot(labels, scaled[::5].T, "-", color="0.8", lw=0.6)
ax.plot(labels, scaled[choice], "o-", color="C0", lw=2.5)
thicknesses = ", ".join(f"{x:.1f}" for x in X[choice])
ax.set(title=f"The choice, with thicknesses of {thicknesses} mm", ylabel="0 is best, 1 is worst")
plt.show()

# %% [markdown]
# Each grey line is a design, and lines that cross are trade-offs.

# %% [markdown]
# ## Other ways to give a problem
#
# If your function works on many rows at once, say `vectorized=True`. A pymoo problem without
# constraints goes into `minimize` as it is.

# %%
batched = r2moead.Problem(lambda X: np.column_stack(crash(X.T)), **box, vectorized=True)
run = r2moead.minimize(batched, "r2-moead-plus", seed=1, generations=200)
assert np.isclose(volume(run.F), volume(result.F), rtol=0.05)

# %% [markdown]
# To maximise an objective, flag it. Results keep your signs. Here we trade mass against the room
# that is left for the feet.


# %%
def mass_and_room(x):
    mass, _, intrusion = crash(x)
    return mass, 0.3 - intrusion


roomy = r2moead.Problem(mass_and_room, [1] * 5, [3] * 5, n_obj=2, maximize=[False, True])
run = r2moead.minimize(roomy, "r2-moead-plus", seed=1, generations=50, history=True)
room = run.history.F[:, :, 1]
assert np.median(room[-1]) > np.median(room[0]) > 0  # it grew

# %% [markdown]
# ## Your algorithm against ours
#
# Run your algorithm on any of the thirteen problems, with the budget of Table 2 or 3, and save
# each run's final objectives in a file. As a stand-in we use random search on DTLZ2: it samples as
# many points as the others evaluate, and keeps those nearest to the ideal point.

# %%
dtlz2, N = r2moead.get_problem("dtlz2", n_obj=3), len(r2moead.reference_vectors(3))
folder = tempfile.TemporaryDirectory()
for seed in range(21):
    F = dtlz2.evaluate(np.random.default_rng(seed).random((N * 251, dtlz2.n_var)))
    np.savetxt(Path(folder.name, f"run_{seed}.txt"), F[np.linalg.norm(F, axis=1).argsort()[:N]])

# %% [markdown]
# `read_front` reads fronts as pymoo, PlatEMO, jMetal, MATLAB, R, pandas and spreadsheets save
# them, and names the line if something is unclear. `score_fronts` gives rows like those of the
# study, and `compare` sets them beside it, with the marks of notebook 8.

# %%
files = sorted(Path(folder.name).glob("run_*.txt"))
mine = r2moead.score_fronts(map(r2moead.read_front, files), "dtlz2", "random search")
shipped = r2moead.load_results().query("problem == 'dtlz2' and n_obj == 3")
rivals = shipped[shipped["algorithm"].isin(["r2-moead", "moeadd", "mombi2"])]
folder.cleanup()
r2moead.compare(pd.concat([rivals, mine]))

# %% [markdown]
# For a quick look from a terminal, `r2moead score run_*.txt --problem dtlz2` prints the scores of
# each file.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: give the mass in grams. Does the variant's hypervolume change, once the
#    front is converted back?
# 2. Which design is the lightest, and how far is it from meeting the limit on intrusion?

# %% [markdown]
# ## What we learned
#
# - A problem is a function, its bounds and its number of objectives.
# - With objectives in different units, use an algorithm that scales them, and pool several runs.
# - The front is not the answer. Choosing from it takes a preference, and that is yours.
#
# That is the end of the book. [Back to the start](00_start_here.ipynb).

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** Hardly. Dividing by the range cancels any unit.

# %% tags=["solution"]
in_grams = r2moead.Problem(lambda x: np.multiply(crash(x), [1000, 1, 1]), **box)
F = r2moead.minimize(in_grams, "r2-moead-plus", seed=1, generations=200).F / [1000, 1, 1]
assert np.isclose(volume(F), volume(result.F), rtol=0.05)

# %% [markdown] tags=["solution"]
# **2.** Mass grows with every thickness, so it is the one with all at 1 mm. It meets the limit
# already: what it gives up is a softer shock.

# %% tags=["solution"]
print("mass {:.1f}, shock {:.2f}, intrusion {:.3f}".format(*crash(np.ones(5))))
