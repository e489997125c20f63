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
# # 4. The five cases
#
# **Of $N$ parents and one child, who should go?** This is the heart of the paper: Sections 2.3 and
# 3.3, Algorithm 2, and Figures 1, 3 and 4. Our copy has no pictures, so we chose coordinates that
# fit its prose. What is removed from them is always computed.

# %%
import numpy as np

import r2moead
from r2moead.paper import arguments
from r2moead.paper.toys import TOYS
from r2moead.plots import save, use_style
from r2moead.plots.explorer import Explorer
from r2moead.plots.scenes import panels
from r2moead.scalarize import pbi, tchebycheff

use_style()

# %% [markdown]
# ## Why not R2 alone?
#
# The obvious rule is to remove the solution with the lowest R2 contribution. By notebook 2, that
# is a member of $L$, the solutions that win no vector. Try the rule on these two scenes. In both,
# the child q has just set a record and moved the ideal point. Look for the zero in each table, and
# then for that point in the picture.

# %%
scenes = {"(a)": TOYS["1a"], "(b)": TOYS["1b"]}
figure = panels(scenes, reveal=False)

# %% [markdown]
# In (a) the zero belongs to e, which shares $S_4$ with a better solution. Nobody will miss it. In
# (b) it belongs to c, and c is all that $S_2$ has. Its vector is won by a neighbour from another
# subspace, so R2 sees no loss. But with c gone, no parent is left to breed from in that part of
# the front.


# %%
def r2_alone(toy):
    d = toy.decide()
    [i] = d.lowest
    effect = "empties" if d.counts[d.subspaces[i]] == 1 else "thins out"
    return f"R2 alone removes {toy.names[i]}, which {effect} $S_{d.subspaces[i] + 1}$."


# %% [markdown]
# The paper's remedy is a hybrid rule. Follow R2 if its choice has company. If it is alone, spare
# it, and take from the most crowded subspace instead. This is Figure 1; its case numbers are
# explained just below.

# %%
titled = {"(a) R2 alone is right": TOYS["1a"], "(b) R2 alone is wrong": TOYS["1b"]}
save(panels(titled, notes=[r2_alone(toy) for toy in titled.values()]), "figure_1")

# %% [markdown]
# ## The rule in full
#
# We need one phrase. The **worst** of a pool of solutions is found in two steps: keep those whose
# subspace is the most crowded, and of these take the largest PBI. Crowding always counts all
# $N + 1$ solutions. On an exact tie the later row goes, so the child goes before a parent.


# %%
def worst(pool, crowding, values):
    return max(pool, key=lambda i: (crowding[i], values[i], i))


# %% [markdown]
# Three questions then decide the case.
#
# | case | did $z$ move? | size of $L$ | does a member of $L$ share its subspace? | remove |
# |---|---|---|---|---|
# | 1 | yes | one | yes | that member |
# | 2 | yes | one | no | the worst of all |
# | 3 | yes | several | yes | the worst of $L$ |
# | 4 | yes | several | no | the worst of all |
# | 5 | no | | | the worst of all |
#
# Here is that table as code, on the utility and the PBI that we derived earlier.


# %%
def select(F, V, z):
    moved, z = (F[-1] < z).any(), np.minimum(z, F[-1])
    everyone = np.arange(len(F))
    home = ((F - z) @ (V.T / np.linalg.norm(V, axis=1))).argmax(axis=1)
    crowding, values = np.bincount(home)[home], pbi(F, V, z)[everyone, home]
    if not moved:
        return 5, worst(everyone, crowding, values)
    L = np.setdiff1d(everyone, tchebycheff(F, V, z).argmin(axis=0))
    if crowding[L].max() > 1:
        return (1 if len(L) == 1 else 3), worst(L, crowding, values)
    return (2 if len(L) == 1 else 4), worst(everyone, crowding, values)


# %% [markdown]
# It should agree with the package's `select`, which is the very code that runs in the experiments.
# We try random scenes, and make sure that they reach every case.

# %%
rng, V, cases = np.random.default_rng(1), TOYS["1a"].V, set()
for angles in rng.uniform(0, np.pi / 2, (2000, 6)):
    F = np.column_stack([np.cos(angles), np.sin(angles)]) * rng.uniform(1, 2, (6, 1))
    decision = r2moead.select(F, V, F[:-1].min(axis=0))
    assert select(F, V, F[:-1].min(axis=0)) == (decision.case, decision.removed)
    cases.add(decision.case)
assert cases == {1, 2, 3, 4, 5}

# %% [markdown]
# ## One solution in $L$
#
# Your turn. For each scene, find $L$ in the table, see whether it has company, and name the case
# and the point that goes. Then scroll on to Figure 3.

# %%
scenes = {"(a)": TOYS["3a"], "(b)": TOYS["3b"]}
figure = panels(scenes, reveal=False)

# %%
assert [toy.decide().case for toy in scenes.values()] == [1, 2]
save(panels(scenes), "figure_3")

# %% [markdown]
# In Case 2 the rule pays a price. It removes a solution that does win a vector, so R2 gets worse,
# in order to keep a subspace alive.

# %% [markdown]
# ## Several solutions in $L$
#
# Now several contributions are zero, and R2 cannot tell them apart. Predict again before you look
# at Figure 4.

# %%
scenes = {"(a)": TOYS["4a"], "(b)": TOYS["4b"]}
figure = panels(scenes, reveal=False)

# %%
assert [toy.decide().case for toy in scenes.values()] == [3, 4]
save(panels(scenes), "figure_4")

# %% [markdown]
# In (a), crowding picks out the one member of $L$ that has company. In (b) every member of $L$ is
# alone, so all are spared, although they lie far behind.

# %% [markdown]
# ## No subspace is ever emptied
#
# Case 5 is the scene of Figure 2(a) in the last notebook: $z$ stays, R2 is not asked, and the
# worst of all goes. Some subspace always holds two, so the worst of all always has company. In
# Cases 1 and 3 we checked for company first. So the hybrid rule never removes the only member of a
# subspace, which is the paper's claim A1.

# %%
for passed, found in arguments.lone_members():
    assert passed
    print(found)

# %% [markdown]
# ## Explore
#
# In JupyterLab, the next cell has sliders for the child, for the ideal point as it was before the
# child, and for $\theta$. Elsewhere it is a still picture. Start by dragging the child's $f_1$
# below $z_1$, so that the ideal point moves.

# %%
Explorer(TOYS["2a"])

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: in Figure 1(b), move the child from (10, 0) to (10, 1). Which case is it
#    now? `toy.with_child(f1, f2).decide()` gives the answer.
# 2. Can the child be removed in the very step in which it sets a record? Search the whole-number
#    positions of the child in the explorer's scene.
# 3. Cases 2, 4 and 5 all remove the worst of all. Find a random scene of Case 1 or 3 in which that
#    simpler rule would remove someone else.

# %% [markdown]
# ## What we learned
#
# - R2 alone can remove the last member of a subspace. The hybrid rule cannot.
# - R2 is consulted only when the ideal point moves, and followed only when its choice has company.
# - In three of the five cases the action is the same: remove the worst of all.
#
# Next: [5. The algorithm](05_the_algorithm.ipynb) puts this step in a loop, and counts how often
# each case fires.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** The child only equals the record in $f_2$, so $z$ stays, and it is Case 5.

# %% tags=["solution"]
assert TOYS["1b"].with_child(10, 1).decide().case == 5

# %% [markdown] tags=["solution"]
# **2.** Yes. A record does not protect it, and the ideal point keeps the record even so.

# %% tags=["solution"]
decisions = {(x, y): TOYS["2a"].with_child(x, y).decide() for x in range(13) for y in range(13)}
[place for place, d in decisions.items() if d.case != 5 and d.removed == 5][:3]

# %% [markdown] tags=["solution"]
# **3.** These are the only steps at which R2 changes anything. Notebook 10 measures how much they
# matter.

# %% tags=["solution"]
for F in np.random.default_rng(2).random((2000, 6, 2)):
    d = r2moead.select(F, V, F[:-1].min(axis=0))
    simpler = worst(range(6), d.counts[d.subspaces], d.pbi)
    if simpler != d.removed:
        break
print(f"Case {d.case} removes row {d.removed}, and the simpler rule row {simpler}.")
