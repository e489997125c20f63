# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 4. The five cases
#
# **Of $N$ parents and one child, who should go?** This is the heart of the paper: Sections 2.3 and
# 3.3, Algorithm 2, and Figures 1, 3 and 4. Our copy has no pictures, so we chose coordinates that
# fit its prose. What is removed from them is always computed.

# %%
import numpy as np

from r2moead.book import check
from r2moead.paper import Toy, pbi, tchebycheff

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import pandas as pd

from r2moead.book import expect, listed
from r2moead.plots import Explorer, panels, save_scenes, scene, show, use_style

use_style()

# %% [markdown]
# ## Why not R2 alone?
#
# The obvious rule is to remove the solution with the lowest R2 contribution. By notebook 2, that is
# a member of $L$, the solutions that win no vector. In both scenes of Figure 1, the child q has
# just set a record and moved the ideal point. Look for the zero in each table, and then for that
# point in the picture.
#
# The values worth turning in this chapter are each scene's coordinates, and $\theta$.


# %%
theta = 5


def toy(parents, child, ideal):
    return Toy.of(parents, child, ideal, theta=theta)


toy_1a = toy([[1, 9], [3, 8], [4, 3], [6, 2], [7, 4]], child=[9, 0], ideal=[0, 1])
toy_1b = toy([[0, 8], [1, 6], [4, 9], [4, 5], [6, 2]], child=[10, 0], ideal=[0, 1])


# %% jupyter={"source_hidden": true} name="figure-1a"
# Draw Figure 1(a)
def named(toy, rows):
    return listed(toy.names[i] for i in rows)


def outcome(toy):
    d = toy.decide()
    return (
        f"The lowest contribution belongs to {named(toy, d.lowest)}. The paper's rule removes "
        f"{toy.names[d.removed]}, from the crowded $S_{d.subspaces[d.removed] + 1}$."
    )


def by_r2_alone(toy):
    d = toy.decide()
    if len(d.lowest) > 1:
        return f"R2 alone cannot choose among {named(toy, d.lowest)}."
    home = d.subspaces[d.lowest[0]]
    effect = "empty" if d.counts[home] == 1 else "thin out"
    return f"R2 alone would remove {named(toy, d.lowest)}, and {effect} $S_{home + 1}$."


figure_1 = {"(a)": toy_1a, "(b)": toy_1b}
notes = [by_r2_alone(toy_1a), by_r2_alone(toy_1b)]
save_scenes(figure_1, "figure_1", notes)
alt = "Six points in five subspaces beside a table. L is framed, and the one that goes is black."
show(scene(figure_1, 0, note=notes[0]), outcome(toy_1a), alt=f"Scene (a). {alt}", number="1(a)")

# %% jupyter={"source_hidden": true} name="figure-1b"
# Draw Figure 1(b)
show(scene(figure_1, 1, note=notes[1]), outcome(toy_1b), alt=f"Scene (b). {alt}", number="1(b)")
a, b = toy_1a.decide(), toy_1b.decide()
expect((a.case, a.removed) == (1, 4), "in (a) nobody will miss e")
expect((b.case, b.lowest.tolist()) == (2, [2]), "in (b) c is alone, and wins no vector")

# %% [markdown]
# In (a) nobody will miss e. In (b), c's vector is won by a neighbour from another subspace, so R2
# sees no loss. But with c gone, no parent is left to breed from in that direction. The paper's
# remedy is a hybrid rule. Follow R2 if its choice has company. If it is alone, spare it, and take
# from the most crowded subspace instead. The case numbers are explained below.
#
# ## What sparing costs
#
# You may feel that R2 was right in (b), and for this one step it was. Here is the bill.

# %%
d = toy_1b.decide()
for spared in np.setdiff1d(d.lowest, d.removed):
    dominators = (toy_1b.F[spared] >= toy_1b.F).all(axis=1).sum() - 1  # not counting itself
    print(f"{toy_1b.names[spared]} is spared, although {dominators} others dominate it")
print(f"{toy_1b.names[d.removed]} goes, and R2 rises by {d.contributions[d.removed]:.2f}")

# %% jupyter={"source_hidden": true}
# Check the bill
expect(lambda: dominators == 3, "the rule keeps a poor solution")
expect(toy_1b.F[:, 0].argmin() == d.removed == 0, "gives up a, the best of all in f_1")

# %% [markdown]
# The rule keeps a poor solution, and gives up a, the best of all in $f_1$. It is a bet on the
# future: c's children may do well where nobody else is looking. One scene cannot settle that bet,
# so notebook 10 tries R2 alone in whole runs.

# %% [markdown]
# ## The rule in full
#
# We need one phrase. The **worst** of a pool of solutions is found in two steps: keep those whose
# subspace is the most crowded, and of these take the largest PBI. Crowding always counts all
# $N + 1$ solutions. On an exact tie the later row goes, so the child goes before a parent.
# (We round PBI, so that a tie stays a tie. In the package, the last digit settles it.)


# %% name="worst"
def worst(pool, crowding, values):
    most = max(crowding[i] for i in pool)
    crowded = [i for i in pool if crowding[i] == most]
    largest = max(values[i] for i in crowded)
    return max(i for i in crowded if values[i] == largest)  # of equals, the later row


# %% [markdown]
# Here is the paper's Algorithm 2, in our words and with its step numbers.
#
# | steps | if | then | case |
# |---|---|---|---|
# | 1–2 | | see whether the child moves $z$ | |
# | 3–6 | $z$ moves | assign everyone afresh, and find $L$ | |
# | 7–9 | $L$ has one member, with company | remove it | 1 |
# | 10–11 | $L$ has one member, alone | remove the worst of all | 2 |
# | 13–15 | $L$ has several, some with company | remove the worst of $L$ | 3 |
# | 16–17 | $L$ has several, each alone | remove the worst of all | 4 |
# | 20–23 | $z$ stays | assign the child; remove the worst of all | 5 |
# | 27–30 | now and then | adapt the vectors (notebook 5) | |

# %% [markdown]
# And here are the same steps as code, on the utility and the PBI that we derived earlier. It gives
# the case and the row to remove. For brevity it assigns everyone in Case 5 too. **From here on,
# this function decides each scene:** rewrite it, and the pictures show your rule.


# %% name="select"
def select(F, V, z):
    moved, z = (F[-1] < z).any(), np.minimum(z, F[-1])  # steps 1-2
    everyone = np.arange(len(F))
    U = V / np.linalg.norm(V, axis=1, keepdims=True)
    home = ((F - z) @ U.T).argmax(axis=1)  # steps 4 and 22: Algorithm 3
    crowding = np.bincount(home)[home]  # the size of each one's own subspace
    values = pbi(F, V, z, theta=theta)[everyone, home].round(9)  # PBI on one's own vector
    if not moved:
        return 5, worst(everyone, crowding, values)  # step 23
    winners = tchebycheff(F, V, z).argmin(axis=0)  # step 5: Algorithm 4
    L = [i for i in everyone if i not in winners]  # step 6
    has_company = crowding[L].max() > 1  # steps 8 and 14
    if len(L) == 1:  # step 7
        if has_company:
            return 1, L[0]  # step 9
        return 2, worst(everyone, crowding, values)  # step 11
    if has_company:
        return 3, worst(L, crowding, values)  # step 15
    return 4, worst(everyone, crowding, values)  # step 17


# %% [markdown]
# Our tests hold this function against the compiled one that runs in the experiments. Here we try it
# on random scenes, and count how often R2 changes who goes. To leave R2 out, we tell `select` that
# $z$ had moved already: it then removes the worst of all.

# %%
rng, V, trials = np.random.default_rng(1), toy_1a.V, []
for angles in rng.uniform(0, np.pi / 2, (2000, len(V) + 1)):
    radii = rng.uniform(1, 2, len(angles))
    F = np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
    case, removed = select(F, V, F[:-1].min(axis=0))
    _, without_r2 = select(F, V, F.min(axis=0))
    home = ((F - F.min(axis=0)) @ V.T / np.linalg.norm(V, axis=1)).argmax(axis=1)
    trials.append((case, removed != without_r2, sum(home == home[removed]) == 1))

# %% jupyter={"source_hidden": true} name="tally"
# Tally them by case
by_case = pd.DataFrame(trials, columns=["case", "R2 changes who goes", "a subspace is emptied"])
tally = by_case.assign(scenes=1).groupby("case").sum().iloc[:, [2, 0, 1]]
expect(len(tally) == 5, "random scenes reach all five cases")
expect(not tally["a subspace is emptied"].any(), "the last column is zero")
decisive = tally.index[tally["R2 changes who goes"] > 0].tolist()
expect(decisive == [1, 3], "Only in Cases 1 and 3 can R2 make a difference")
tally

# %% [markdown]
# The last column is zero, and must be. Some subspace always holds two, so the worst of all has
# company, and in Cases 1 and 3 we checked for company first. The hybrid rule cannot remove the only
# member of a subspace.
#
# ## Where R2 changes who goes
#
# Only in Cases 1 and 3 can R2 make a difference, and it takes a particular scene. Here two
# subspaces are equally crowded.

# %%
toy_r2 = toy([[0, 9], [2, 8], [5, 5], [6, 3], [10, 1]], child=[8, 0], ideal=[0, 1])
d = toy_r2.decide(select)

# %% jupyter={"source_hidden": true} name="r2-overrules"
# Draw that scene
by_pbi, by_r2 = toy_r2.names[toy_r2.worst_of_all()], toy_r2.names[d.removed]
note = f"Without R2, {by_pbi} would go: the worst of all."
show(
    panels({"R2 against PBI": toy_r2}, notes=[note], rule=select),
    f"Crowding and PBI alone would remove {by_pbi}. R2 sees that no vector is won by "
    f"{named(toy_r2, d.lowest)}, and the rule removes {by_r2}.",
    alt="Six points in five subspaces, two of which are crowded, beside a table.",
)
expect((by_pbi, by_r2) == ("a", "e"), "R2 does better: e goes in place of a")

# %% [markdown]
# Here R2 plainly does better: the child dominates e, while a holds one end of the front.
#
# ## Your turn
#
# For each scene of Figures 3 and 4, find $L$ in the table, see whether it has company, and name the
# case and the point that goes. In Figure 3, $L$ has one member. In Figure 4 it has several, so R2
# cannot tell them apart. Then check yourself, as in `toy_3a.decide(select)`.

# %%
toy_3a = toy([[4, 8], [5, 4], [6, 8], [7, 3], [8, 1]], child=[0, 10], ideal=[1, 0])
toy_3b = toy([[3, 9], [5, 7], [6, 4], [7, 2], [10, 1]], child=[0, 10], ideal=[1, 0])
toy_4a = toy([[1, 6], [2, 10], [4, 8], [4, 5], [9, 3]], child=[6, 0], ideal=[0, 1])
toy_4b = toy([[0, 7], [1, 5], [3, 7], [8, 7], [9, 4]], child=[8, 0], ideal=[0, 1])


# %% jupyter={"source_hidden": true} name="figure-3a"
# Draw Figure 3(a)
def ask(toy, number):
    size = len(toy.decide().lowest)
    caption = f"Of these six, {size} {'wins' if size == 1 else 'win'} no vector. Which point goes?"
    alt = f"The undecided scene of Figure {number}: six points, beside their table."
    show(panels({number[1:]: toy}, reveal=False), caption, alt=alt, number=number)


sizes = [len(t.decide().lowest) for t in (toy_3a, toy_3b, toy_4a, toy_4b)]
expect(
    max(sizes[:2]) == 1 < min(sizes[2:]),
    "In Figure 3, L has one member. In Figure 4 it has several",
)
ask(toy_3a, "3(a)")

# %% jupyter={"source_hidden": true} name="figure-3b"
# Draw Figure 3(b)
ask(toy_3b, "3(b)")

# %% jupyter={"source_hidden": true} name="figure-4a"
# Draw Figure 4(a)
ask(toy_4a, "4(a)")

# %% jupyter={"source_hidden": true} name="figure-4b"
# Draw Figure 4(b)
ask(toy_4b, "4(b)")

# %% [markdown]
# ## Explore
#
# Case 5 is the scene of Figure 2(a): $z$ stays, R2 is not asked, and the worst of all goes. The
# explorer starts there. Move the child to the left of the star, so that the ideal point moves, and
# try to reach each of the other cases.

# %%
toy_2a = toy([[3, 9], [5, 8], [7, 6], [9, 4], [10, 2]], child=[9, 7], ideal=[3, 2])

# %% jupyter={"source_hidden": true} name="explorer"
# Show the explorer
Explorer(toy_2a, select)

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: in Figure 1(b), move the child of `toy_1b` from (10, 0) to (10, 1). Which
#    case is it now?
# 2. Can the child be removed in the very step in which it sets a record? Try it in the explorer, or
#    search the whole-number positions from 0 to 12 in its scene, `toy_2a`.

# %% [markdown]
# 3. **Write it.** Name the case, as a number from 1 to 5. You are told whether $z$ moved, and given
#    an array with the crowding of each member of $L$.


# %%
def name_the_case(moved, crowding_of_L):
    # Your code here.
    return None


check(name_the_case)

# %% [markdown]
# ## What we learned
#
# - R2 alone can remove the last member of a subspace. The hybrid rule cannot.
# - R2 is consulted only when the ideal point moves, and followed only when its choice has company.
# - In three of the five cases the action is the same: remove the worst of all.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **Your turn.** In Figure 3(b) the rule removes a solution that does win a vector, in order to keep
# a subspace alive. In Figure 4(a), crowding picks out the one member of $L$ that has company. In
# Figure 4(b) every member of $L$ is alone, so all are spared, although they lie far behind.


# %% jupyter={"source_hidden": true} name="answer-3a" tags=["solution"]
# Draw the answer to Figure 3(a)
def answer(toy, number, expected):
    d = toy.decide(select)
    caption = (
        f"This is Case {d.case}: $L$ holds {named(toy, d.lowest)}, and {toy.names[d.removed]} goes."
    )
    alt = f"The scene of Figure {number} again, with L framed and the one that goes in black."
    show(panels({number[1:]: toy}, rule=select), caption, alt=alt, number=number)
    expect(d.case == expected, "each of the four scenes shows its own case")


save_scenes({"(a)": toy_3a, "(b)": toy_3b}, "figure_3", rule=select)
save_scenes({"(a)": toy_4a, "(b)": toy_4b}, "figure_4", rule=select)
answer(toy_3a, "3(a)", expected=1)

# %% jupyter={"source_hidden": true} name="answer-3b" tags=["solution"]
# Draw the answer to Figure 3(b)
answer(toy_3b, "3(b)", expected=2)

# %% jupyter={"source_hidden": true} name="answer-4a" tags=["solution"]
# Draw the answer to Figure 4(a)
answer(toy_4a, "4(a)", expected=3)

# %% jupyter={"source_hidden": true} name="answer-4b" tags=["solution"]
# Draw the answer to Figure 4(b)
answer(toy_4b, "4(b)", expected=4)

# %% [markdown] tags=["solution"]
# **1.** The child only equals the record in $f_2$, so $z$ stays, and it is Case 5.

# %% tags=["solution"]
toy_1b.with_child(10, 1).decide(select).case

# %% [markdown] tags=["solution"]
# **2.** Yes. A record does not protect it, and the ideal point keeps the record even so.

# %% tags=["solution"]
decisions = {(x, y): toy_2a.with_child(x, y).decide(select) for x in range(13) for y in range(13)}
[place for place, d in decisions.items() if d.case != 5 and d.removed == 5][:3]


# %% [markdown] tags=["solution"]
# **3.** One member with company is enough.


# %% tags=["solution"]
def solution(moved, crowding_of_L):
    if not moved:
        return 5
    has_company = max(crowding_of_L) > 1
    if len(crowding_of_L) == 1:
        return 1 if has_company else 2
    return 3 if has_company else 4


check(solution, "name_the_case")

# %% [markdown]
# ## Next
#
# [5. The algorithm](05_the_algorithm.ipynb) puts this step in a loop, and counts how often each
# case fires.
