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
# **How do I use all this on a real problem, with constraints and costly evaluations?** The paper
# uses unconstrained test problems only (its Section 4.1). We take a design problem from its
# equations to one chosen design.

# %% tags=["plumbing"]
import itertools
import tempfile
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import matplotlib.pyplot as plt
import moocore
import numpy as np
import pandas as pd

import r2moead
from r2moead.algorithms import label
from r2moead.book.exercises import check
from r2moead.paper.outside import shipped_table
from r2moead.plots import show, use_style
from r2moead.plots.style import look

use_style()

# %% [markdown]
# ## A welded beam
#
# A steel bar is welded to a wall, and carries 6,000 lb at 14 inches from it (Deb, Pratap and Moitra
# 2000). We choose the thickness and the length of the weld, and the height and the width of the
# bar, all in inches. We want a low cost, and a small *deflection* of the bar's end.


# %% tags=["slide"]
def objectives(x):
    weld, length, height, width = x
    cost = 1.10471 * weld**2 * length + 0.04811 * height * width * (14 + length)
    deflection = 2.1952 / (height**3 * width)
    return cost, deflection


# %% [markdown]
# The beam must also hold. Each *constraint* is a number that is at most zero when it is met. We
# write each as a share of its limit, so that they can be added up: the *violation* of a design is
# the sum of its positive ones. A design without violation is *feasible*.


# %%
def constraints(x):
    weld, length, height, width = x
    reach = np.hypot(length, weld + height) / 2
    direct = 6000 / (np.sqrt(2) * weld * length)  # the two parts of the weld's shear stress
    inertia = 1.414 * weld * length * (length**2 / 12 + (weld + height) ** 2 / 4)
    twisting = 6000 * (14 + length / 2) * reach / inertia
    shear = np.sqrt(direct**2 + twisting**2 + length * direct * twisting / reach)
    bending = 504_000 / (height**2 * width)
    buckling_load = 64_746.022 * (1 - 0.0282346 * height) * height * width**3
    return shear / 13_600 - 1, bending / 30_000 - 1, weld / width - 1, 1 - buckling_load / 6000


box = {"xl": [0.125, 0.1, 0.1, 0.125], "xu": [5, 10, 10, 5], "n_obj": 2}
beam = r2moead.Problem(objectives, **box, constraints=constraints)

# %% [markdown]
# ## Which algorithm?
#
# The cost runs to tens and the deflection to hundredths, and the paper's algorithm does not scale
# its objectives. Here is the evidence on ten engineering problems, this one included. Each entry is
# a mean hypervolume over 11 runs, as a share of what all runs found together. The first four
# columns are from the library pymoo, at the same population and budget.

# %% tags=["plumbing"]
shares = shipped_table("engineering").query("algorithm != 'r2-free@rule=no-r2'")
shares = shares.pivot_table("hv_share", "problem", "algorithm", sort=False)
behind = shares.max(axis=1) - shares["r2-free"]
assert (
    behind.max() < 0.005
    and (shares["r2-free"] >= shares[["r2-moead", "r2-moead-plus"]].max(axis=1)).all()
)
shares.rename(columns=label).rename_axis(index=None, columns=None).map("{:.3f}".format).replace(
    "nan", "not run"
)

# %% [markdown]
# So **use `"r2-free"`**, which notebook 12 derives. On these ten it is the best of our three, and
# within 0.005 of the best of all. With two or three objectives, pymoo's SMS-EMOA is as good a
# choice. The first four problems helped to design R2-free, so the last six are the fair test.
#
# On a real problem, never trust a single run: any of them can miss a part of the front. `best()`
# keeps a run's feasible, non-dominated designs, and we pool those of five.

# %%
runs = [r2moead.minimize(beam, "r2-free", seed=seed, generations=100).best() for seed in range(5)]
X, F = np.vstack([run.X for run in runs]), np.vstack([run.F for run in runs])
kept = moocore.is_nondominated(F)
X, F = X[kept], F[kept]
assert 2.381 < F[:, 0].min() < 3.5 and np.isclose(F[:, 1].min(), 0.00043904, rtol=1e-3)
print("each design meets each constraint:", all(max(constraints(x)) <= 0 for x in X))

# %% [markdown]
# ## Choosing one design
#
# The front is a menu, and someone has to order. Suppose that the end may sag by at most 0.002
# inches. Then we take the cheapest design that meets this.

# %%
stiff_enough = np.flatnonzero(F[:, 1] <= 0.002)
choice = stiff_enough[F[stiff_enough, 0].argmin()]

# %%
fig, (left, right) = plt.subplots(1, 2, figsize=(8, 3), width_ratios=[1.5, 1])
left.plot(*F.T, ".", color=look("r2-free")[0], ms=3, rasterized=True)
left.axhline(0.002, color="0.5", ls=":")
left.plot(*F[choice], "o", ms=11, mfc="none", color="k")
sizes = "weld {:.2f} by {:.2f} in,\nbar {:.1f} by {:.2f} in".format(*X[choice])
left.annotate(
    f"cost {F[choice, 0]:.1f}:\n{sizes}", F[choice], (14, 0.005), arrowprops={"arrowstyle": "-"}
)
left.set(xlabel="cost", ylabel="deflection, inches")
used = 100 * (1 + np.array(constraints(X[choice])))
used[3] = 100 / (2 - used[3] / 100)  # the load over the buckling load
right.bar_label(right.barh(["shear", "bending", "weld's width", "buckling"], used), fmt=" %.0f")
right.set(xlabel="% of the limit used", xlim=(0, 115))
show(
    fig,
    "Left: the pooled front of five runs, the limit on deflection (dotted), and the "
    "cheapest design within it. Right: how much of each constraint that design uses. The "
    "weld is what binds.",
    alt="A steeply falling curve with one ringed point at its knee, beside four horizontal bars.",
)

# %% [markdown]
# ## Stopping and resuming
#
# If one evaluation is a simulation, a run takes hours, and something will interrupt it. Here the
# objective fails at its 3,000th call, as if a licence had run out. Nothing is lost: the error
# carries the run so far, and so would Ctrl-C.

# %%
calls = itertools.count(1)


def fragile(x):
    if next(calls) == 3000:
        raise ConnectionError("the licence server is down")
    return objectives(x)


folder = tempfile.TemporaryDirectory()
settings = {"seed": 0, "generations": 100, "checkpoint": Path(folder.name, "beam.npz")}
problem = r2moead.Problem(fragile, **box, constraints=constraints)
try:
    r2moead.minimize(problem, "r2-free", **settings)
except ConnectionError as error:
    print(f"{error}, after {error.result.n_eval:,} evaluations")

# %% [markdown]
# The `checkpoint` file is renewed every few seconds, so it also survives a power cut. The same call
# takes the run up again, and ends exactly where an unbroken run does.

# %%
resumed = r2moead.minimize(problem, "r2-free", **settings)
assert np.array_equal(resumed.best().X, runs[0].X)
print("the same designs as the unbroken run:", np.array_equal(resumed.best().X, runs[0].X))
print(f"{resumed.n_eval:,} evaluations, from {next(calls) - 1:,} calls")

# %% [markdown]
# If a simulator fails for some designs only, say `Problem(..., on_failure="skip")`, and those are
# counted and dropped. You can also start from designs that you have, with `initial=`, and watch or
# stop a run with `callback=`.
#
# ## Several evaluations at once
#
# A steady-state algorithm waits for each child before it breeds the next. With `batch=8` it breeds
# eight, hands them to an *executor* together, and then selects them one by one. The executor can be
# threads, processes or a cluster, and the result does not depend on which.

# %%
short = {"seed": 1, "generations": 10, "batch": 8}
with ThreadPoolExecutor(8) as pool:
    parallel = r2moead.minimize(beam, "r2-free", executor=pool, **short)
serial = r2moead.minimize(beam, "r2-free", **short)
assert np.array_equal(parallel.X, serial.X)
print("the same with and without the executor:", np.array_equal(parallel.X, serial.X))

# %% [markdown]
# The children of one batch cannot build on each other. Here is what that costs on four test
# problems with three objectives, as the median IGD of 11 runs over that with `batch=1`. A batch of
# 91 is a whole generation, and even that costs at most 4% here.

# %% tags=["plumbing"]
batches = shipped_table("batches")
batches[["algorithm", "batch"]] = batches["algorithm"].str.split(expand=True)
batches = batches.astype({"batch": int}).replace(
    {"algorithm": {a: label(a) for a in batches["algorithm"]}}
)
medians = batches.pivot_table("igd_1", ["algorithm", "batch"], "problem", "median")
cost = (medians / medians.xs(1, level="batch")).drop(1, level="batch")
assert cost.max(axis=None) < 1.045
cost.rename(columns=str.upper).rename_axis(columns=None).round(2)

# %% [markdown]
# ## Your algorithm against ours
#
# To compare an algorithm of your own with the study, run it on a test problem with the budget of
# Table 2 or 3, and save each run's final objectives. As a stand-in we use random search on DTLZ2,
# and write its 21 runs into one file, with a blank line after each.

# %%
dtlz2, file = r2moead.get_problem("dtlz2", n_obj=3), Path(folder.name, "runs.txt")
with open(file, "w") as out:
    for seed in range(21):
        tried = dtlz2.evaluate(np.random.default_rng(seed).random((91 * 251, dtlz2.n_var)))
        nearest = np.linalg.norm(tried, axis=1).argsort()[:91]  # to the ideal point
        np.savetxt(out, tried[nearest])
        out.write("\n")

# %% [markdown]
# `read_fronts` reads such files as most tools save them, and names the line if something is
# unclear. `score_fronts` gives rows like those of the study, and `compare` adds the marks of
# notebook 8. From a terminal, `r2moead score runs.txt --runs --problem dtlz2` prints the scores.

# %%
mine = r2moead.score_fronts(r2moead.read_fronts(file), "dtlz2", "random search")
study = r2moead.load_results().query("problem == 'dtlz2' and n_obj == 3")
rivals = study[study["algorithm"].isin(["r2-moead", "moeadd"])]
r2moead.compare(pd.concat([rivals, mine]))

# %% tags=["plumbing"]
folder.cleanup()

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: what does the paper's algorithm, `"r2-moead"`, tell you after a run on the
#    beam?
# 2. Predict, then run: give the cost in 1,024ths of its unit. Does R2-free choose other designs?

# %% [markdown]
# 3. **Write it.** Turn the constraint values `g` of one design into its violation.


# %%
def violation(g):
    # Your code here.
    return None


check(violation)

# %% [markdown]
# ## What we learned
#
# - A problem is a function, its bounds and its constraints. Use `"r2-free"`, and pool several runs.
# - A checkpoint makes a long run safe, and a batch lets it use many processors.
# - The front is not the answer. Choosing from it takes a preference, and that is yours.
#
# Next: [12. Without a lattice](12_without_a_lattice.ipynb) derives the algorithm that we have just
# used.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** That the objectives' ranges are too unequal for it.

# %% tags=["solution"]
with warnings.catch_warnings(record=True) as said:
    r2moead.minimize(beam, "r2-moead", seed=1, generations=20)
print(str(said[0].message).partition(", and ")[2])

# %% [markdown] tags=["solution"]
# **2.** No. It divides each objective by its range, and with a power of two even the rounding is
# the same.

# %% tags=["solution"]
finer = r2moead.Problem(
    lambda x: np.multiply(objectives(x), [1024, 1]), **box, constraints=constraints
)
same = np.array_equal(
    r2moead.minimize(finer, "r2-free", seed=0, generations=100).best().X, runs[0].X
)
assert same
print("the very same designs:", same)

# %% [markdown] tags=["solution"]
# **3.** Only the positive values count.


# %% tags=["solution"]
def violation(g):
    return np.maximum(g, 0).sum()


check(violation)
