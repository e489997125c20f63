# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 11. Your own problem
#
# **How do I use all this on a real problem?** A real design must meet constraints, and each
# evaluation may be costly. The paper's test problems have neither difficulty (its Section 4.1).
# Here we take a design problem from its equations to one chosen design.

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
from r2moead.book import expect, is_known
from r2moead.paper import label, shipped_table
from r2moead.plots import beam_choice, beam_sketch, show, use_style

use_style()

# %% [markdown]
# ## A welded beam
#
# A steel bar is welded to a wall. It carries 6,000 lb, at 14 inches from the wall (Deb, Pratap and
# Moitra 2000). We choose four sizes, all in inches: the thickness and the length of the weld, and
# the height and the width of the bar.
#
# There are two objectives. One is the cost. The other is the *deflection*, which is how far the
# bar's end sags under the load.

# %% jupyter={"source_hidden": true} name="beam"
# Draw the beam
show(
    beam_sketch(),
    "The bar (white) is welded (orange) to a support. The four sizes are ours to choose.",
    alt="The beam from the side and from the end. The weld runs along the top and the bottom of "
    "the bar, where it overlaps the wall. The load presses on the bar's free end.",
)

# %%
price = 1  # what a unit of cost is counted as


def objectives(x):
    weld, length, height, width = x
    cost = 1.10471 * weld**2 * length + 0.04811 * height * width * (14 + length)
    deflection = 2.1952 / (height**3 * width)
    return price * cost, deflection


# %% [markdown]
# The beam must also hold. That gives four *constraints*.
#
# 1. The shear stress in the weld must stay within its limit.
# 2. So must the bending stress in the bar.
# 3. The weld must be no thicker than the bar is wide.
# 4. The bar must not buckle.
#
# We write each constraint as a number that is at most zero when it is met. The *violation* of a
# design is the sum of its positive constraint values. To make that sum fair, we give each value as
# a share of its limit. A design without violation is *feasible*.
#
# The violation comes first in selection. While some member is infeasible, the one with the largest
# violation goes. Once all members are feasible, an infeasible child is dropped. So the objectives
# of an infeasible design are never used, and may be NaN.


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
# Here `xl` and `xu` are the lower and upper bounds of the four sizes.
#
# You may have one simulation that gives both the objectives and the constraints. Then let it return
# `(objectives, constraints)`. Tell `Problem` how many constraints there are, as in
# `Problem(simulation, ..., n_ieq_constr=4)`.
#
# ## Running it
#
# The cost runs to tens, and the deflection to hundredths. The paper's algorithm adapts its vectors
# to such ranges. But it still measures PBI in the objectives' own units, in which the deflection
# hardly counts. So it is a poor choice here. If you name no algorithm, a problem of your own gets
# notebook 10's R2-MOEA/D+, which first divides each objective by its range.
#
# We recommend another. **For a problem of your own, use `"r2-free-plus"`.** That is R2-free+, this
# book's own algorithm. Notebook 12 derives it, and tests it on this problem and others.
#
# Even so, never trust a single run. Any run can miss a part of the front, so we make five and pool
# their designs. From each run, `best()` gives the designs that are feasible and non-dominated.

# %%
algorithm = "r2-free-plus"

# %% jupyter={"source_hidden": true}
# Check that it is an algorithm that takes constraints
able = ["r2-moead", "r2-moead-plus", "r2-free", "r2-free-plus"]
if not is_known(algorithm, able, "We go on with R2-free+"):
    algorithm = "r2-free-plus"

# %%
runs = [r2moead.minimize(beam, algorithm, seed=s, generations=100).best() for s in range(5)]
X, F = np.vstack([run.X for run in runs]), np.vstack([run.F for run in runs])
kept = moocore.is_nondominated(F)
X, F = X[kept], F[kept]

# %% jupyter={"source_hidden": true}
# Check that each design is feasible, and that the ends are near the known ones
expect(all(max(constraints(x)) <= 0 for x in X), "Each design that is left is feasible")
expect(lambda: 2.381 < F[:, 0].min() < 3.5, "The pool gets below 3.5")
expect(lambda: 0.000439 < F[:, 1].min() < 0.0005, "0.00044 inches, and ours comes within 15%")

# %% [markdown]
# Each design that is left is feasible. The stiffest possible design sags by 0.00044 inches, and
# ours comes within 15% of that.
#
# The cheap end of the front is harder to reach. The cheapest design that is known costs 2.38, and a
# single run often stops above 3.5. The pool gets below 3.5, and the next picture shows how far.
#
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
used = {"shear": 1 + shear, "bending": 1 + bending, "weld's thickness": 1 + width}
used = 100 * pd.Series(used | {"buckling": 1 / (1 - buckling)})  # the load over the buckling load
show(
    beam_choice(F, X[choice], F[choice], sag, used.to_dict()),
    f"Left: the pooled front of {len(runs)} runs of {label(algorithm)}. The dotted line is the "
    "limit on deflection, and the ring marks the chosen design. Right: how much of each "
    f"constraint's limit that design uses. The {used.idxmax()} comes nearest to its limit.",
    alt="Deflection against cost for the pooled designs, with the chosen one ringed. Beside it, a "
    "bar for each of the four constraints gives the share of its limit that the design uses.",
)
expect(used.idxmax() == "shear" and used.max() > 95, "The shear in the weld is almost at its limit")

# %% [markdown]
# The shear in the weld is almost at its limit. So the weld cannot be made much smaller.
#
# ## Stopping and resuming
#
# If each evaluation is a simulation, a run takes hours. Sooner or later something will interrupt
# it. So give `minimize` a *checkpoint*, a file in which it saves the run every few seconds.
#
# To try this, we let the objective fail from its 3,000th call on, as if a licence had run out.
# Nothing is lost. The error carries the run so far, as `error.result`. So does the error that
# Ctrl-C raises.

# %%
calls = itertools.count(1)


def fragile(x):
    if next(calls) >= 3000:
        raise ConnectionError("the licence server is down")
    return objectives(x)


folder = tempfile.TemporaryDirectory()
settings = {"seed": 0, "generations": 100, "checkpoint": Path(folder.name, "beam.npz")}
problem = r2moead.Problem(fragile, **box, constraints=constraints)
try:
    so_far = r2moead.minimize(problem, "r2-free-plus", **settings)
except ConnectionError as error:
    so_far = error.result
    print(f"{error}, after about {round(so_far.n_eval, -2):,} evaluations")

# %% [markdown]
# The checkpoint is on disk, so it would survive a power cut too. To take the run up again, make the
# same call with an objective that works, as in `beam`. It ends exactly where an unbroken run does.

# %%
resumed = r2moead.minimize(beam, "r2-free-plus", **settings)
print(f"{resumed.n_eval:,} evaluations in all")

# %% jupyter={"source_hidden": true}
# Check that it ends where the unbroken run did
unbroken = r2moead.minimize(beam, "r2-free-plus", **settings | {"checkpoint": None})
expect(so_far.n_eval < resumed.n_eval, "The error carries the run so far")
expect(np.array_equal(resumed.X, unbroken.X), "It ends exactly where an unbroken run does")

# %% [markdown]
# Before it goes on, a resumed run evaluates its stored designs again, as a check. If their values
# have changed, it refuses to go on. To make that check cheaper, `verify=5` tries only five designs.
# A noisy function never gives the same values again, so resume it with `verify=0`.
#
# A simulator may also fail for some designs only. Then let it raise an error, or return NaN. With
# `minimize(..., on_failure="skip")`, those designs are counted and dropped. Never return a code
# such as −9999, which would be taken for an excellent design.
#
# Two more options help with long runs. With `initial=` a run starts from designs that you already
# have. With `callback=` you can watch a run, or stop it.
#
# ## Several evaluations at once
#
# A steady-state algorithm waits for each child before it breeds the next. So it can keep only one
# processor busy. With `batch=8` it breeds eight children at a time. They are evaluated together,
# and then go through selection one by one.
#
# An *executor* shares out the evaluations among threads, processes or the machines of a cluster.
# The result does not depend on the executor.

# %%
short = {"seed": 1, "generations": 10, "batch": 8}
with ThreadPoolExecutor(8) as pool:
    parallel = r2moead.minimize(beam, "r2-free-plus", executor=pool, **short)

# %% jupyter={"source_hidden": true}
# Check that a run without the executor ends the same
serial = r2moead.minimize(beam, "r2-free-plus", **short)
expect(np.array_equal(parallel.X, serial.X), "the result does not depend on the executor")


# %% [markdown]
# Batches have a price, since the children of one batch cannot build on each other. We measured that
# price on four test problems with three objectives. Each entry is a ratio: the median IGD of 11
# runs with that batch, divided by the median with `batch=1`. So above 1, the batch does harm.
#
# A batch of 91 is a whole generation. Even that costs at most 4% here.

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
# You can compare an algorithm of your own with the runs behind Tables 2 and 3. Run it on one of
# their test problems, with the same population size and number of generations. Save the final
# objectives of each run.
#
# As a stand-in for your algorithm, we use random search on DTLZ2. We write its 21 runs into one
# file, with a blank line after each.

# %%
scratch = tempfile.TemporaryDirectory()  # it is deleted when Python ends
dtlz2, file = r2moead.get_problem("dtlz2", n_obj=3), Path(scratch.name, "runs.txt")
with open(file, "w") as out:
    for seed in range(21):
        tried = dtlz2.evaluate(np.random.default_rng(seed).random((91 * 251, dtlz2.n_var)))
        nearest = np.linalg.norm(tried, axis=1).argsort()[:91]  # to the ideal point
        np.savetxt(out, tried[nearest])
        out.write("\n")

# %% [markdown]
# Three functions lead from that file to a table.
#
# 1. `read_fronts` reads the file, as most tools save it. If something is unclear, it names the
#    line.
# 2. `score_fronts` scores each run. It gives rows like those of our stored runs.
# 3. `compare` makes the table, with the marks of notebook 8.
#
# A file does not say how many evaluations its runs had. So `compare` warns, and puts a question
# mark in the column "Gen." (generations). It is up to you that the contest is fair. There is no
# such warning if you give `score_fronts` the `Result` objects that `minimize` returns, since they
# know their budget.
#
# From a terminal, `r2moead score runs.txt --runs --problem dtlz2` prints the scores.

# %%
mine = r2moead.score_fronts(r2moead.read_fronts(file), "dtlz2", "random search")
study = r2moead.load_results().query("problem == 'dtlz2' and n_obj == 3")
rivals = study[study["algorithm"].isin(["r2-moead", "moeadd"])]
with warnings.catch_warnings(record=True) as said:
    table = r2moead.compare(pd.concat([rivals, mine]))
print(*(warning.message for warning in said))
table


# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: halve `sag`, to 0.001. How much more does the chosen design cost? Which of
#    its sizes grows most?
# 2. Predict, then run: count the cost in a unit that is 1,024 times smaller, with `price = 1024`.
#    Does R2-free+ find other designs?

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
# - A problem is a function, its bounds and its constraints.
# - For a problem of your own, use `"r2-free-plus"`, and pool several runs.
# - A checkpoint makes a long run safe. A batch lets it use many processors.
# - The front is not the answer. Choosing from it takes a preference, and that is yours.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** It costs nearly twice as much. The bar is already as high as its bounds allow. So to halve
# the deflection, its width must double.


# %% tags=["solution"]
def beam_at(unit):  # undoes your `price`, so that the solutions do not depend on it
    def priced(x):
        return np.multiply(objectives(x), [unit / price, 1])

    return r2moead.Problem(priced, **box, constraints=constraints)


best = r2moead.minimize(beam_at(1), "r2-free-plus", seed=0, generations=100).best()
designs = pd.DataFrame(best.X, columns=["weld", "length", "height", "width"])
designs[["cost", "deflection"]] = best.F
loose, tight = (designs[designs["deflection"] <= s].nsmallest(1, "cost") for s in (0.002, 0.001))
growth = tight.iloc[0] / loose.iloc[0]
print(f"the cost grows about {growth['cost']:.0f} times, and the width {growth['width']:.0f} times")

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check how the design grows
expect(1.7 < growth["cost"] < 2.1, "It costs nearly twice as much")
expect(loose["height"].min() > 9.8, "The bar is already as high as its bounds allow")
expect(1.8 < growth["width"] < 2.2, "its width must double")

# %% [markdown] tags=["solution"]
# **2.** No. R2-free+ divides each objective by its range, so the unit cancels. Since 1,024 is a
# power of two, even the rounding is the same.

# %% tags=["solution"]
before = r2moead.minimize(beam_at(1), "r2-free-plus", seed=0, generations=40)
after = r2moead.minimize(beam_at(1024), "r2-free-plus", seed=0, generations=40)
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
