# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 11. Your own problem
#
# **How do I use all this on a real problem, with constraints and costly evaluations?** The paper
# uses unconstrained test problems only (its Section 4.1). We take a design problem from its
# equations to one chosen design.

# %%
import itertools
import tempfile
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import moocore
import numpy as np
import pandas as pd

import r2moead
from r2moead.book import check

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
from r2moead.book import expect
from r2moead.paper import label, shipped_table
from r2moead.plots import beam_choice, beam_sketch, show, use_style

use_style()

# %% [markdown]
# ## A welded beam
#
# A steel bar is welded to a wall, and carries 6,000 lb at 14 inches from it (Deb, Pratap and Moitra
# 2000). We choose the thickness and the length of the weld, and the height and the width of the
# bar, all in inches. We want a low cost, and a small *deflection* of the bar's end.

# %% name="beam" jupyter={"source_hidden": true}
# Draw the beam
show(
    beam_sketch(),
    "The bar (white), welded (orange) to a support. The four sizes are ours to choose.",
    alt="A horizontal bar that overlaps a hatched wall, with a load at its free end.",
)

# %%
price = 1  # what a unit of cost is counted as


def objectives(x):
    weld, length, height, width = x
    cost = 1.10471 * weld**2 * length + 0.04811 * height * width * (14 + length)
    deflection = 2.1952 / (height**3 * width)
    return price * cost, deflection


# %% [markdown]
# The beam must also hold. Each *constraint* is a number that is at most zero when it is met. We
# write each as a share of its limit, so that they can be added up: the *violation* of a design is
# the sum of its positive ones. A design without violation is *feasible*.
#
# The violation steers selection. While some member is infeasible, the largest violation goes,
# whatever its objectives. Once all are feasible, an infeasible child is dropped. So an infeasible
# design needs no objectives: they may be NaN there.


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
# If one simulation gives both, let it return `(objectives, constraints)`, and say
# `Problem(simulation, ..., n_ieq_constr=4)`.
#
# ## Running it
#
# The cost runs to tens and the deflection to hundredths, and the paper's algorithm does not scale
# its objectives. **For a problem of your own, use `"r2-free-plus"`.** Notebook 12 derives it, and
# tests it against the library pymoo on this problem and others.
#
# Even so, never trust a single run: any of them can miss a part of the front. `best()` keeps a
# run's feasible, non-dominated designs, and we pool those of five.

# %%
algorithm = "r2-free-plus"
runs = [r2moead.minimize(beam, algorithm, seed=s, generations=100).best() for s in range(5)]
X, F = np.vstack([run.X for run in runs]), np.vstack([run.F for run in runs])
kept = moocore.is_nondominated(F)
X, F = X[kept], F[kept]

# %% jupyter={"source_hidden": true}
# Check that each design is feasible, and that the ends are near the known ones
expect(all(max(constraints(x)) <= 0 for x in X), "each design is feasible")
expect(lambda: 2.381 < F[:, 0].min() < 3.5, "the cheapest is near the known one")
expect(lambda: 0.000439 < F[:, 1].min() < 0.0005, "the stiffest is near the known one")

# %% [markdown]
# ## Choosing one design
#
# The front is a menu, and someone has to order. Suppose that the end may sag by at most 0.002
# inches. Then we take the cheapest design that meets this. Try another `sag`.

# %%
sag = 0.002
stiff_enough = np.flatnonzero(F[:, 1] <= max(sag, F[:, 1].min()))  # else the stiffest
choice = stiff_enough[F[stiff_enough, 0].argmin()]

# %% jupyter={"source_hidden": true} name="beam-front"
# Draw the front, and what the chosen design uses of each limit
shear, bending, width, buckling = constraints(X[choice])[:4]
used = {"shear": 1 + shear, "bending": 1 + bending, "weld's width": 1 + width}
used = 100 * pd.Series(used | {"buckling": 1 / (1 - buckling)})  # the load over the buckling load
show(
    beam_choice(F, X[choice], F[choice], sag, used.to_dict()),
    f"Left: the pooled front of {len(runs)} runs of {label(algorithm)}, the limit on deflection "
    "(dotted), and the cheapest design within it. Right: how much of each constraint that design "
    f"uses. The {used.idxmax()} comes nearest to its limit.",
    alt="A steeply falling curve with one ringed point, beside four horizontal bars.",
)
expect(used.idxmax() == "shear" and used.max() > 95, "the shear in the weld is what binds")

# %% [markdown]
# The shear in the weld is what binds.
#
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
    r2moead.minimize(problem, "r2-free-plus", **settings)
except ConnectionError as error:
    print(f"{error}, after {error.result.n_eval:,} evaluations")

# %% [markdown]
# The `checkpoint` file is renewed every few seconds, so it also survives a power cut. The same call
# takes the run up again, and ends exactly where an unbroken run does.

# %%
resumed = r2moead.minimize(problem, "r2-free-plus", **settings)
print(f"{resumed.n_eval:,} evaluations, from {next(calls) - 1:,} calls")

# %% jupyter={"source_hidden": true}
# Check that it ends where the unbroken run did
expect(np.array_equal(resumed.best().X, runs[0].X), "it ends exactly where an unbroken run does")

# %% [markdown]
# One extra call is the one that failed. The others are the stored designs, which a resumed run
# evaluates again: had the function or its data changed, it would refuse to go on. `verify=5` tries
# only five of them.
#
# If a simulator fails for some designs only, let it raise an error or return NaN, never a code such
# as −9999. Then `minimize(..., on_failure="skip")` counts those designs, and drops them. You can
# also start from designs that you have, with `initial=`, and watch or stop a run with `callback=`.
#
# ## Several evaluations at once
#
# A steady-state algorithm waits for each child before it breeds the next. With `batch=8` it breeds
# eight, hands them to an *executor* together, and then selects them one by one. The executor can be
# threads, processes or a cluster, and the result does not depend on which.

# %%
short = {"seed": 1, "generations": 10, "batch": 8}
with ThreadPoolExecutor(8) as pool:
    parallel = r2moead.minimize(beam, "r2-free-plus", executor=pool, **short)

# %% jupyter={"source_hidden": true}
# Check that a run without the executor ends the same
serial = r2moead.minimize(beam, "r2-free-plus", **short)
expect(np.array_equal(parallel.X, serial.X), "the result does not depend on the executor")


# %% [markdown]
# The children of one batch cannot build on each other. Here is what that costs on four test
# problems with three objectives, as the median IGD of 11 runs over that with `batch=1`. A batch of
# 91 is a whole generation, and even that costs at most 4% here.

# %% jupyter={"source_hidden": true}
# Lay out what a batch costs
batches = shipped_table("batches").query("algorithm.str.startswith('r2-free-plus')")
batches = batches.assign(batch=batches["algorithm"].str.split().str[1].astype(int))
medians = batches.pivot_table("igd_1", "batch", "problem", "median")
cost = (medians / medians.loc[1]).drop(1)
expect(cost.max(axis=None) < 1.04, "even that costs at most 4% here")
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
# notebook 8. A file does not say what budget its runs had, so `compare` warns, and leaves "Gen."
# blank: that the contest is fair is up to you. From a terminal,
# `r2moead score runs.txt --runs --problem dtlz2` prints the scores.

# %%
mine = r2moead.score_fronts(r2moead.read_fronts(file), "dtlz2", "random search")
study = r2moead.load_results().query("problem == 'dtlz2' and n_obj == 3")
rivals = study[study["algorithm"].isin(["r2-moead", "moeadd"])]
with warnings.catch_warnings(record=True) as said:
    table = r2moead.compare(pd.concat([rivals, mine]))
print(*(warning.message for warning in said))
table

# %% jupyter={"source_hidden": true}
# Delete the scratch files
folder.cleanup()


# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: set `algorithm` to the paper's, `"r2-moead"`. What does it tell you after a
#    run on the beam?
# 2. Predict, then run: give the cost in 1,024ths of its unit, with `price = 1024`. Does R2-free+
#    choose other designs?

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
# - A problem is a function, its bounds and its constraints. Use `"r2-free-plus"`, and pool several
#   runs.
# - A checkpoint makes a long run safe, and a batch lets it use many processors.
# - The front is not the answer. Choosing from it takes a preference, and that is yours.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** That the objectives' ranges are too unequal for it.

# %% tags=["solution"]
with warnings.catch_warnings(record=True) as said:
    warnings.simplefilter("always")
    r2moead.minimize(beam, "r2-moead", seed=1, generations=20)
for warning in said:
    print(str(warning.message).partition(", and ")[2])

# %% [markdown] tags=["solution"]
# **2.** No. It divides each objective by its range, and with a power of two even the rounding is
# the same.

# %% tags=["solution"]
finer = r2moead.Problem(
    lambda x: np.multiply(objectives(x), [1024, 1]), **box, constraints=constraints
)
before, after = (r2moead.minimize(p, "r2-free-plus", seed=0, generations=40) for p in (beam, finer))
print("the largest change in any size:", np.abs(after.X - before.X).max())


# %% [markdown] tags=["solution"]
# **3.** Only the positive values count.


# %% tags=["solution"]
def solution(g):
    return np.maximum(g, 0).sum()


check(solution, "violation")

# %% [markdown]
# ## Next
#
# [12. Without a lattice](12_without_a_lattice.ipynb) derives the algorithm that we have just used.
