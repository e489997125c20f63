# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 5. The algorithm
#
# **What does the whole of R2-MOEA/D look like, and how often is each of the five cases used?** We
# write the paper's Algorithm 1 (Section 3.1) in plain NumPy. Then we count the cases, as its
# Section 5.3 and Figure 9 do, and that leads to a piece of detective work.
#
# The code from `import numpy` down to the first run needs nothing else: paste it into a file, and
# you have the algorithm. Our copy of the paper names each part, but has lost the values of the
# settings. So each setting below is our assumption, taken from the field's custom.

# %%
import r2moead
from r2moead.book import check

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
from math import comb
from string import ascii_uppercase

import pandas as pd
from scipy.spatial.distance import cdist, pdist

from r2moead.book import expect, is_known, keep
from r2moead.paper import DTLZ, FIVE_VECTORS, PAPER_CASES, PAPER_SIZES, WFG, Toy, paper_generations
from r2moead.plots import (
    adapted_vectors,
    bars,
    case_ranges,
    cases_on,
    figures_folder,
    film_strip,
    histograms,
    save,
    show,
    surface_grid,
    use_style,
    write_animation,
)

use_style()

# %% tags=["plain"]
import numpy as np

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
# The factor $\beta$ is chosen anew for each variable. With parents at 0.3 and 0.7, $\beta = 1$
# gives 0.3 again, $\beta = -1$ gives 0.7, and $\beta = 1.1$ gives 0.28. Half of the variables keep
# $\beta = 1$, and so are copied from the first parent. The others are *crossed*: their $\beta$ is
# drawn close to 1 or to −1. A setting $\eta$, the *distribution index*, says how close. The larger
# it is, the nearer a child stays to its parents.


# %% name="crossover" tags=["plain"]
def crossover(first, second, eta=30):
    n = len(first)
    r = rng.random(n)
    size = np.where(r <= 0.5, 2 * r, 1 / (2 - 2 * r)) ** (1 / (eta + 1))  # close to 1
    side = np.where(rng.random(n) < 0.5, -1, 1)
    crossed = rng.random(n) < 0.5  # remember this line
    beta = np.where(crossed, side * size, 1)
    return np.clip((first + second) / 2 + beta * (first - second) / 2, 0, 1)


# %% [markdown]
# Crossover makes small steps once the parents are alike. So *polynomial mutation* then nudges each
# variable with probability $1/n$. It has an index $\eta$ of its own. Draw $r$ between 0 and 1, and
# let $k = \eta + 1$. If $r \le 1/2$, the variable moves down by
#
# $$1 - \left(2r + (1 - 2r)(1 - x)^k\right)^{1/k}.$$
#
# That is nothing at $r = 1/2$, and all the way down to 0 at $r = 0$. The power $1/k$ makes most
# moves small. If $r > 1/2$, it moves up in the mirrored way.


# %% tags=["plain"]
def mutate(x, eta=20):
    r, k = rng.random(len(x)), eta + 1
    down = 1 - (2 * r + (1 - 2 * r) * (1 - x) ** k) ** (1 / k)
    up = 1 - (2 * (1 - r) + (2 * r - 1) * x**k) ** (1 / k)
    moved = np.where(r <= 0.5, x - down, x + up)
    chosen = rng.random(len(x)) < 1 / len(x)
    return np.where(chosen, moved, x).clip(0, 1)


# %% [markdown]
# ## Adapting the vectors to the front
#
# One more part is needed. Suppose that $f_1$ ranges five times as far as $f_2$. The vector
# $(1, 1)$ was meant to ask for a balanced solution, but on such a front the balanced solution lies
# along $(5, 1)$. So the paper *adapts* the vectors now and then, by the method of an earlier
# algorithm, RVEA (Cheng, Jin, Olhofer and Sendhoff 2016). That stretches each initial vector $v^0$
# by the population's range in each objective:
#
# $$v_j = v^0_j \, (\max f_j - z_j), \quad \text{then scaled to length 1}.$$
#
# Our copy does not say how often. We assume that it happens after each tenth of the run.


# %% tags=["plain"]
def adapt(V0, F, z):
    V = V0 * np.maximum(F.max(axis=0) - z, 1e-12)  # a range of 0 would leave no direction
    return V / np.linalg.norm(V, axis=1, keepdims=True)


# %% [markdown]
# Note that only the vectors change. The objectives are not rescaled, which will matter in
# notebook 10.

# %% [markdown]
# ## Choosing who goes
#
# This is notebooks 2 to 4 in one cell, with the step numbers of the paper's Algorithm 2. `F` holds
# the $N$ parents and then the child, and `z` is the ideal point before the child. Like the
# package's runs, it does without notebook 4's `mend_ties`. So here rounding can settle a tie.


# %% tags=["plain"]
def select(F, V, z, theta=5):
    """The case, and the row to remove."""
    moved = (F[-1] < z).any()  # steps 1-2
    Y = F - np.minimum(z, F[-1])
    U = V / np.linalg.norm(V, axis=1, keepdims=True)
    home = (Y @ U.T).argmax(axis=1)  # steps 4 and 22: the subspaces
    crowding = np.bincount(home)[home]
    d1 = (Y * U[home]).sum(axis=1)
    d2 = np.linalg.norm(Y - d1[:, None] * U[home], axis=1)
    pbi = d1 + theta * d2

    def worst(pool):  # the most crowded, then the largest PBI, then the later row
        return max(pool, key=lambda i: (crowding[i], pbi[i], i))

    everyone = range(len(F))
    if not moved:
        return 5, worst(everyone)  # step 23
    utility = (Y[:, None] / np.maximum(U, 1e-6)).max(axis=2)  # of each solution on each vector
    winners = utility.argmin(axis=0)  # step 5
    L = [i for i in everyone if i not in winners]  # step 6
    if crowding[L].max() > 1:  # steps 8 and 14: someone in L has company
        return (1 if len(L) == 1 else 3), worst(L)  # steps 9 and 15
    return (2 if len(L) == 1 else 4), worst(everyone)  # steps 11 and 17


# %% [markdown]
# ## The loop
#
# The algorithm is *steady-state*: one child comes, one solution goes, and the next child can
# already have the newcomer as a parent. A *generation* is just a unit of effort, $N$ such steps.
# Here is the paper's Algorithm 1 in our words, and then in code.
#
# 1. Make the vectors, and a random population of $N$.
# 2. Breed one child, and evaluate it.
# 3. Remove one of the $N + 1$ by Algorithm 2, which also adapts the vectors now and then.
# 4. Repeat from step 2 until the *budget*, a set number of generations, is spent.


# %% name="loop" tags=["plain"]
def r2_moead(objective, n, V0, generations):
    """The final objectives, and each step's case. There are n variables, between 0 and 1."""
    N, steps = len(V0), len(V0) * generations
    X = rng.random((N, n))  # step 1
    F = np.array([objective(x) for x in X], dtype=float)
    z, V, cases = F.min(axis=0), V0, []
    for step in range(1, steps + 1):  # step 4
        first, second = X[rng.choice(N, 2, replace=False)]
        x = mutate(crossover(first, second))  # step 2
        f = objective(x)
        case, removed = select(np.vstack([F, f]), V, z)  # step 3
        z = np.minimum(z, f)
        cases.append(case)
        if removed < N:  # else the child itself goes
            X[removed], F[removed] = x, f
        if step % max(steps // 10, 1) == 0:  # Algorithm 2's steps 27-30
            V = adapt(V0, F, z)
    return F, np.array(cases)


# %% [markdown]
# That is all of it. We try it on the test problem DTLZ2, whose front is an eighth of the unit
# sphere. Its first two variables are angles. The others set the distance from the origin, which is
# 1 when they all equal 0.5. The initial vectors are notebook 1's lattice, with $H = 12$.


# %% tags=["plain"]
def dtlz2(x):
    a, b = x[:2] * np.pi / 2
    radius = 1 + ((x[2:] - 0.5) ** 2).sum()
    return radius * np.array([np.cos(a) * np.cos(b), np.cos(a) * np.sin(b), np.sin(a)])


H = 12
V0 = np.array([(i, j, H - i - j) for i in range(H + 1) for j in range(H + 1 - i)]) / H
rng = np.random.default_rng(1)  # afresh, so that this cell always gives the same run
plain, _ = r2_moead(dtlz2, 12, V0, generations=100)
radii = np.linalg.norm(plain, axis=1)
print(f"{len(plain)} solutions, at a median distance of {np.median(radii):.1f} from the origin")

# %% [markdown]
# The package runs the same loop compiled, and remembers subspaces and PBI from step to step. It
# draws its random numbers differently, so we compare where the two runs end. Both reach the same
# even grid on the sphere.

# %%
same = r2moead.get_problem("dtlz2", n_obj=V0.shape[1])
result = r2moead.minimize(same, "r2-moead", ref_dirs=V0, seed=1, generations=100, history=True)

# %% jupyter={"source_hidden": true} name="plain-run"
# Draw both runs
figure = surface_grid({"at the start": result.history.F[0], "plain": plain, "package": result.F})
show(
    figure,
    f"A random first population on {same.name.upper()}, where our plain loop ends, and where "
    "the package's compiled loop ends.",
    alt=f"Three plots of {len(V0)} solutions by their objectives: the random start, the plain "
    "loop's result, and the package's result.",
)
gaps = cdist(plain, result.F)
apart = max(np.median(gaps.min(axis=0)), np.median(gaps.min(axis=1)))
expect(H == 12, "The initial vectors are notebook 1's lattice, with H = 12")
expect(apart < 0.03 and np.median(radii) < 1.03, "Both reach the same even grid on the sphere")

# %% [markdown]
# ## Two of the parts, in pictures
#
# First, where the children of two parents land. Move the parents, or lower `eta` above.

# %%
first, second = 0.3, 0.7
rng = np.random.default_rng(1)
crossed = crossover(np.full(20_000, first), np.full(20_000, second))
mutated = [mutate(np.array([first])) for _ in range(3000)]

# %% jupyter={"source_hidden": true} name="children"
# Draw where children land
samples = {f"crossover of {first} and {second}": crossed, f"mutation of {first}": mutated}
off_a_parent = np.quantile(np.minimum(abs(crossed - first), abs(crossed - second)), 0.9)
moved_by = np.quantile(abs(np.ravel(mutated) - first), 0.9)
show(
    histograms(samples, "the child's x"),
    "Where one variable of a child lands, counted on a logarithmic scale. After crossover, nine "
    f"in ten lie within {off_a_parent:.3f} of a parent. Of the mutations, nine in ten move it by "
    f"at most {moved_by:.2f}.",
    alt=f"Two histograms of a child's variable: after crossing parents at {first} and {second}, "
    f"and after mutating {first}.",
)
copied = np.mean(abs(crossed - first) < 1e-12)
expect(first == second or abs(copied - 0.5) < 0.05, "Half of the variables … are copied")

# %% [markdown]
# Second, what adapting does on a front whose width and height differ.

# %%
width, height = 5, 1
initial = r2moead.reference_vectors(2, layers=10)
adapted = adapt(initial, np.diag([width, height]), z=0)

# %% jupyter={"source_hidden": true} name="adapted"
# Draw the vectors before and after
show(
    adapted_vectors({"initial vectors": initial, "adapted vectors": adapted}, [width, height]),
    f"Where {len(initial)} vectors meet a front that is {width} wide and {height} high. "
    "The more unequal those are, the more the initial vectors bunch. The adapted ones cover it.",
    alt=f"A quarter of an ellipse, {width} wide and {height} high, drawn twice: with rays along "
    "the initial vectors, and with rays along the adapted ones, which are spread over all of it.",
)

# %% [markdown]
# ## Watching it work
#
# The next picture shows single steps of a tiny run, with two objectives and five parents. We record
# each point that the package evaluates, and replay the steps with notebook 4's rule. The replay
# ends with the same population as the run. The vectors stay fixed here, and a low $\eta$ spreads
# the children widely.

# %% jupyter={"source_hidden": true}
# Record a tiny run, and check that the replay ends with its population
seen = []


def arc(x):
    f = np.round((6 + 5 * x[1]) * np.array([np.cos(x[0]), np.sin(x[0])]), 1)
    seen.append(f)
    return f


settings = {"ref_dirs": FIVE_VECTORS, "generations": 8, "fr": 0, "eta_c": 1, "eta_m": 1}
small = r2moead.minimize(r2moead.Problem(arc, [0, 0], [np.pi / 2, 1], n_obj=2), seed=1, **settings)
parents, children, scenes = np.array(seen[:5]), seen[5:], []
z = parents.min(axis=0)
held, unused = [*"abcde"], [*"fghijklmnoprstuvwxyz", *ascii_uppercase]
for child in children:
    scenes.append(Toy(np.vstack([parents, child]), z, letters="".join(held)))
    decision = scenes[-1].decide()
    z = decision.ideal
    if decision.removed < 5:  # else the child itself goes
        parents[decision.removed], held[decision.removed] = child, unused.pop(0)
expect(np.array_equal(parents, small.F), "The replay ends with the same population as the run")

# %% jupyter={"source_hidden": true} name="steps"
# Draw six of its steps, and save them as an animation
legible = {f"Step {i} of a run": toy for i, toy in enumerate(scenes, 1) if pdist(toy.F).min() > 0.8}
write_animation(dict(list(legible.items())[:6]), figures_folder() / "selection_steps.gif")
show(
    film_strip(dict(list(legible.items())[:6])),
    "Six steps of a tiny run with two objectives and five parents: the first six in which no "
    "point hides another's letter. The diamond is the child, squares mark L, and the black point "
    "goes. The black star is the ideal point, and a hollow one is where it was. "
    "A child that stays gets the next unused letter.",
    alt="Six small scenes, each titled with its step and its case. Each shows five parents and "
    "a child among five subspaces, with the removed point in black.",
)

# %% [markdown] tags=["plumbing"]
# ![The same steps in motion: first the scene, then the decision](../figures/selection_steps.gif)

# %% [markdown]
# ## How often does each case fire?
#
# The paper counts the cases on WFG1, a test problem on which progress is slow. Our Figure 9 shows three
# runs on WFG1 with three objectives. The dotted curve is the plain loop, which takes a few seconds.
# The solid one is the package's run with the same settings, and other random numbers. The dashed
# one has another crossover, which we explain below.

# %%
name = "wfg1"
n_obj = 3
pop_size = None  # as in notebook 1's Table 1
generations = 400

# %% jupyter={"source_hidden": true}
# Check that these values have a meaning
if not is_known(str(name).lower(), [*DTLZ, *WFG], 'We go on with "wfg1"'):
    name = "wfg1"
if not is_known(n_obj, range(2, 16), "We go on with 3"):
    n_obj = 3
if pop_size is not None:
    sizes = {comb(parts + n_obj - 1, parts) for parts in range(1, 500)}  # of whole lattices
    sizes.add(len(r2moead.reference_vectors(n_obj)))
    nearest = sorted(sizes, key=lambda size: abs(size - pop_size))[:4]
    if not is_known(pop_size, sorted(nearest), f"We go on with a lattice of {nearest[0]} vectors"):
        pop_size = nearest[0]

# %%
problem = r2moead.get_problem(name, n_obj)
V = r2moead.reference_vectors(n_obj, n_points=pop_size)
upper = problem.xu  # its variables run from 0 to these bounds, so we stretch ours to match
rng = np.random.default_rng(1)
_, cases = r2_moead(lambda x: problem.evaluate(x * upper), problem.n_var, V, generations)

# %% jupyter={"source_hidden": true} name="figure-9"
# Draw Figure 9, and save it without the plain loop
save(cases_on(problem, V, generations), "figure_9")
on_wfg1 = (problem.name, n_obj) == ("wfg1", 3)
as_in_the_paper = on_wfg1 and (len(V), generations) == (91, 400)
about_the_stars = (
    " The stars are the paper's counts. For Case 5 the paper says only that it takes "
    f"{PAPER_CASES[5][0]}% of the steps, so that star is at {PAPER_CASES[5][0]}% of ours."
)
show(
    cases_on(problem, V, generations, {"the plain loop": cases}),
    f"How often each case has been used so far, over three runs on {problem.name.upper()} with "
    f"{n_obj} objectives and a population of {len(V)}. Each panel has its own scale."
    + (about_the_stars if as_in_the_paper else ""),
    alt=f"Five panels, one for each case, with its running count over {generations} generations. "
    "The solid and the dotted curve cross half of the variables, and the dashed one crosses all.",
    number=9,
)
steps_of = np.bincount(cases, minlength=6)  # by case
expect(on_wfg1, "Our Figure 9 shows three runs on WFG1 with three objectives")
expect(steps_of[5] > 0.99 * len(cases), "More than 99 steps in 100 are Case 5")
expect(steps_of[1:3].sum() <= 0.1 * steps_of[3:5].sum(), "Cases 1 and 2 hardly ever occur")
expect(
    as_in_the_paper and steps_of[3] > 1.5 * PAPER_CASES[3][0],
    "the plain loop ends far above the star",
)

# %% [markdown]
# More than 99 steps in 100 are Case 5, in which R2 plays no part. Cases 1 and 2 hardly ever occur.
# They need every vector to have a different winner, as notebook 2 showed, and a large population
# that is still improving is seldom so tidy.
#
# ## A count that does not match
#
# Now look at panel (c): the plain loop ends far above the star, which is the paper's count of
# Case 3. Is that luck? The package stores the results of 21 runs on WFG1, for each of the paper's
# five numbers of objectives $m$. The table gives their median count of each case. Beside those are
# the paper's own counts of Cases 3 and 4, ten numbers in all.

# %% jupyter={"source_hidden": true} name="case-counts"
# Lay out our counts beside the paper's
runs = r2moead.load_results().query("algorithm == 'r2-moead' and problem == 'wfg1'")
ours = runs.groupby(runs["n_obj"].rename("m"))[[f"case_{case}" for case in range(1, 6)]].median()
least_share = (ours["case_5"] / ours.sum(axis=1)).min()
expect(least_share > 0.99, "R2 is consulted in fewer than one step in a hundred")
keep(share_of_case_5=f"{least_share:.1%}")
counts = ours.astype(int).set_axis([f"Case {case}" for case in range(1, 6)], axis=1)
counts["paper's 3"], counts["paper's 4"] = PAPER_CASES[3], PAPER_CASES[4]
excess = (counts["Case 3"] / counts["paper's 3"]).round(1)
expect((excess.min(), excess.max()) == (1.5, 3.3), "1.5 to 3.3 times as often")
counts.assign(**{"our 3 over theirs": excess})

# %% [markdown]
# It is not luck. The pattern is the paper's, but Case 3 comes 1.5 to 3.3 times as often. These
# counts involve no rival and no score, so something in our algorithm or our problem must differ
# from the paper's. We tried other numbers of variables, other values of $\theta$ and $\eta$, and
# other ways to choose parents and to adapt. We also tried a form of SBX whose children never fall
# outside the bounds. None closed the gap.
#
# Then came a clue. The paper takes its adaptation from RVEA, and [RVEA's MATLAB
# code](https://github.com/ranchengcn/RVEA_Matlab) crosses *every* variable, where our stored runs
# cross half.
#
# **Try it.** In `crossover`, change the marked line to `crossed = rng.random(n) < 1`, and run all.
# In Figure 9, the dotted curve of Case 3 then falls most of the way to the star. Give `crossover`
# `eta=20` as well, and you have the setting of the dashed curve. In the package that is
# `sbx="every"` with `eta_c=20`. One run is noisy, so here are 21 runs of each setting.

# %% jupyter={"source_hidden": true} name="case-ranges"
# Draw the paper's ten counts against our ranges
settings = {
    "half, η = 30": runs,
    "every, η = 30": r2moead.load_results(name="every30-counts"),
    "every, η = 20": r2moead.load_results(name="every20-counts"),
}
inside = dict.fromkeys(settings, 0)
for title, table in settings.items():
    for case in (3, 4):
        steps = table.groupby("n_obj")[f"case_{case}"]
        papers = np.array(PAPER_CASES[case])
        inside[title] += ((steps.min() <= papers) & (papers <= steps.max())).sum()
show(
    case_ranges(settings),
    "The paper's ten counts on WFG1 (black), against the range and the median of 21 runs. "
    "Our range holds {} of the ten if we cross half of the variables. It holds {} if we cross all "
    "the variables, and {} if we also set η = 20.".format(*inside.values()),
    alt="Two panels, for Cases 3 and 4. At each number of objectives, a black line marks the "
    "paper's count, and three upright bars mark our ranges under the three crossovers.",
)
expect(inside["every, η = 20"] == 10, "all ten counts fall within our range")
keep(counts_inside_before=inside["half, η = 30"], counts_inside_after=inside["every, η = 20"])

# %% [markdown]
# With both changes, all ten counts fall within our range. But be careful: **we found this guess
# afterwards, by looking at these very counts, and after many others had failed.** So the counts
# cannot also be its test, and we have not seen the paper's own code. Our default settings keep the
# crossover that we began with. Notebook 16 tests the guess on the paper's rankings of the
# algorithms, which played no part in finding it.
#
# ## A check on the budget
#
# A run has $N$ steps in each generation, and we had to assume both $N$ and the number of
# generations. On WFG1, the paper's counts let us check their product, the length of a run.
#
# With three objectives, the paper counts 81 steps of Cases 3 and 4. It also says that Case 5 takes
# 99.76% of all steps. So those 81 are about 0.24% of a run, which must have about 34,000 steps.
# Ours has 36,400. The table does the same for each $m$. Our runs are within 12% of the implied
# length, which is itself rough, since the paper gives its shares to two decimals only.

# %% jupyter={"source_hidden": true}
# Lay out the implied length of a run beside ours
total = [len(r2moead.reference_vectors(m)) * paper_generations("wfg1", m) for m in PAPER_SIZES]
others = np.add(PAPER_CASES[3], PAPER_CASES[4])
implied = 100 * others / (100 - np.array(PAPER_CASES[5]))
lengths = pd.DataFrame(
    {"steps implied by the paper": implied.round(-3).astype(int), "our steps": total},
    pd.Index(PAPER_SIZES, name="m"),
)
expect(others[0] == 81, "the paper counts 81 steps of Cases 3 and 4")
expect(lengths.iat[0, 0] == 34_000, "about 34,000 steps")
expect(lengths.iat[0, 1] == 36_400, "Ours has 36,400")
expect(np.abs(total / implied - 1).max() < 0.12, "within 12% of the implied length")
lengths


# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: with `name = "dtlz2"` for Figure 9, are there more steps of Cases 1 to 4
#    in the first tenth of the run, or in the other nine together?
# 2. Cases 1 and 2 need all the vectors to have different winners. Predict, then run: what does a
#    population of three do to them? Go back to `"wfg1"`, and set `n_obj = 2` and `pop_size = 3`.

# %% [markdown]
# 3. **Write it.** `cases` holds the case of each step, as `r2_moead` returns it. Find the length of
#    the longest stretch in which R2 is not asked at all.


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
# - Nearly every step is Case 5. In a typical stored run on WFG1, R2 is consulted in fewer than one
#   step in a hundred.
# - On WFG1, the paper's counts support the number of steps that we assume. For the other problems
#   we have no such check.
# - We match the paper's counts better if the crossover crosses every variable. That is a guess,
#   chosen after seeing those counts.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** In the first tenth. The ideal point of DTLZ2 is soon found, and then it has nowhere to go.

# %% tags=["solution"]
on_dtlz2 = r2moead.minimize(r2moead.get_problem("dtlz2"), seed=1, history=True).history.cases
moves_by_tenth = (on_dtlz2 != 5).reshape(10, -1).sum(axis=1)

# %% jupyter={"source_hidden": true} name="tenths" tags=["solution"]
# Draw the counts
expect(moves_by_tenth[0] > moves_by_tenth[1:].sum(), "In the first tenth")
show(
    bars(dict(enumerate(moves_by_tenth, 1)), "Cases 1 to 4", along="tenth of the run"),
    "The steps in which the ideal point moves, in each tenth of a run on DTLZ2.",
    alt="Ten bars, one for each tenth of a run on DTLZ2. The first is much the tallest.",
)

# %% [markdown] tags=["solution"]
# **2.** Three vectors easily have three different winners, so Case 1 becomes common. Case 2 now
# occurs too, but seldom. One run is short, so here are 50.

# %% tags=["solution"]
wfg1 = r2moead.get_problem("wfg1", n_obj=2)
tiny = [r2moead.minimize(wfg1, seed=seed, pop_size=3).case_counts for seed in range(50)]

# %% jupyter={"source_hidden": true} name="tiny-runs" tags=["solution"]
# Draw the counts
totals = pd.DataFrame(tiny).sum()
expect(totals[1] > totals[3] / 2, "Case 1 becomes common")
expect(0 < totals[2] < totals[1] / 10, "Case 2 now occurs too, but seldom")
show(
    bars({f"Case {case}": totals[case] for case in range(1, 5)}, "steps"),
    f"Cases 1 to 4 in {len(tiny)} runs on WFG1, with two objectives and a population of three.",
    alt="Four bars, for Cases 1 to 4. Those of Cases 1 and 3 are by far the tallest.",
)

# %% [markdown] tags=["solution"]
# **3.** Updating `longest` at every step also catches a stretch that lasts to the end.


# %% tags=["solution"]
def solution(cases):
    longest = current = 0
    for case in cases:
        current = current + 1 if case == 5 else 0
        longest = max(longest, current)
    return longest


check(solution, "longest_wait")

# %% [markdown]
# ## Next
#
# [6. Four rivals](06_four_rivals.ipynb) meets the algorithms that it is compared with.
