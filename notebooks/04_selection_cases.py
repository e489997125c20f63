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
# 3.3, Algorithm 2, and Figures 1, 3 and 4. Our copy of the paper has no pictures, so we chose
# scenes that match its prose. The coordinates are ours. Who goes is always computed.

# %%
import numpy as np

from r2moead.book import check
from r2moead.paper import Toy, mend_ties, pbi, tchebycheff

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
import pandas as pd

from r2moead.book import expect, listed
from r2moead.paper import TOYS
from r2moead.plots import Explorer, by_r2_alone, panels, save_scenes, scene, show, use_style

use_style()

# %% [markdown]
# ## Why not R2 alone?
#
# The obvious rule is to remove the solution with the lowest R2 contribution. Notebook 2 showed that
# the lowest contribution is always zero. It belongs to the solutions that win no vector, and we
# called that set $L$.
#
# The paper does not always follow that rule, and Figure 1 shows why. It has two scenes. In both,
# the child q has just set a record and moved the ideal point. Find the zero in each table: that is
# the solution which R2 alone would remove. The black point is the one that the paper removes, by a
# rule that we explain just below. For now, pass over the line that begins with "Case".
#
# In a running notebook you can make any scene of this chapter your own. Give it three to eight
# parents, and it gets as many vectors. You can also change θ, the penalty of PBI.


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


def z_moves(toy):
    return (toy.F[-1] < toy.ideal).any()


def crowding_of(toy, rows):
    d = toy.decide()
    return d.counts[d.subspaces[rows]]


def dominates(p, q):
    return (p <= q).all() and (p < q).any()


def outcome(toy):
    d = toy.decide()
    return (
        f"The lowest contribution belongs to {named(toy, d.lowest)}. The paper removes "
        f"{toy.names[d.removed]}, from the crowded $S_{{{d.subspaces[d.removed] + 1}}}$."
    )


figure_1 = {"(a)": toy_1a, "(b)": toy_1b}
notes = [by_r2_alone(toy_1a), by_r2_alone(toy_1b)]
save_scenes(figure_1, "figure_1", notes)
show(scene(figure_1, 0, note=notes[0]), outcome(toy_1a), alt=toy_1a.in_words(), number="1(a)")

# %% jupyter={"source_hidden": true} name="figure-1b"
# Draw Figure 1(b)
show(scene(figure_1, 1, note=notes[1]), outcome(toy_1b), alt=toy_1b.in_words(), number="1(b)")
a, b = toy_1a.decide(), toy_1b.decide()
expect(z_moves(toy_1a) and z_moves(toy_1b), "In both, the child q has just set a record")
expect(named(toy_1a, a.lowest) == "e", "In (a), L holds only e")
expect(
    lambda: toy_1a.names[4] == "e" and a.subspaces[3] == a.subspaces[4],
    "It shares its subspace with d, so it will not be missed",
)
expect(named(toy_1b, b.lowest) == "c", "In (b), L holds only c")
expect(lambda: crowding_of(toy_1b, 2) == 1, "But c is alone in its subspace")

# %% [markdown]
# In (a), $L$ holds only e. It shares its subspace with d, so it will not be missed.
#
# In (b), $L$ holds only c. Every vector prefers some other solution, so R2 sees no loss in removing
# it. But c is *alone* in its subspace. Without it, no parent is left to breed from in that
# direction.
#
# The paper's remedy is a *hybrid rule*, which uses both R2 and the subspaces. Say that a solution
# has *company* if another shares its subspace. If R2's choice has company, remove it. If it is
# alone, spare it, and remove a solution from the most crowded subspace.
#
# ## What sparing costs
#
# Sparing a solution has a price, because another must go in its place. Here is the price in (b).

# %%
d = toy_1b.decide()
for spared in np.setdiff1d(d.lowest, d.removed):
    f = toy_1b.F[spared]
    dominators = ((f >= toy_1b.F).all(axis=1) & (f > toy_1b.F).any(axis=1)).sum()
    print(f"{toy_1b.names[spared]} stays. Solutions that dominate it: {dominators}")
print(f"{toy_1b.names[d.removed]} goes, and R2 rises by {d.contributions[d.removed]:.2f}")

# %% jupyter={"source_hidden": true}
# Check the price
expect(
    lambda: b.removed != 2 and sum(dominates(f, toy_1b.F[2]) for f in toy_1b.F) == 3,
    "The rule keeps c, which three others dominate",
)
expect(toy_1b.F[:, 0].argmin() == b.removed == 0, "It gives up a, the best of all in f_1")
expect(b.contributions[b.removed] > 0, "So this step makes R2 worse")

# %% [markdown]
# The rule keeps c, which three others dominate. It gives up a, the best of all in $f_1$. So this
# step makes R2 worse. Sparing is a bet on the future: the children of a lone solution may do well
# where nobody else is looking. One scene cannot settle that bet, so notebook 10 tries R2 alone in
# whole runs.

# %% [markdown]
# ## The rule in full
#
# We need two more terms. A solution's *crowding* is the number of solutions in its subspace,
# counting the child too. The *worst* of a group of solutions is found in two steps:
#
# 1. Look only at those with the largest crowding.
# 2. Of these, take the one with the largest PBI.
#
# The *worst of all* is the worst of all $N + 1$ solutions.
#
# Our copy of the paper does not say how to settle a tie, so the book has one rule for that:
#
# - Of two vectors at equal angles, a solution belongs to the earlier one.
# - Of two solutions with equal utilities, the earlier row wins the vector.
# - Of two with equal PBI, the later row is the worse. So the child goes before a parent.


# %% name="worst"
def worst(pool, crowding, values):
    most = max(crowding[i] for i in pool)
    crowded = [i for i in pool if crowding[i] == most]
    largest = max(values[i] for i in crowded)
    return max(i for i in crowded if values[i] == largest)  # of equals, the later row


# %% [markdown]
# Here is the paper's Algorithm 2, in our words and with its step numbers. Each new child
# leads to one of five *cases*.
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
# | 27–30 | now and then | adjust the vectors, as notebook 5 explains | |
#
# Part of this table is our reading. The conditions of steps 7, 8 and 14 are blank in our copy, so we
# took them from the paper's prose. Step 15 has lost the symbol that says among whom to look. We
# take the worst of $L$. It could also mean the largest PBI in the subspace of that worst member,
# whether in $L$ or not. We have not run the study with that other reading.

# %% [markdown]
# And here are the same steps as code. It uses the utility of notebook 2, `tchebycheff`, and the PBI
# of notebook 3. It returns the case, and the row to remove. To be brief, it does without the
# paper's shortcut, and assigns everyone in Case 5 too. A computer rounds, so two numbers that
# should be equal can differ in their last digits. `mend_ties` makes them equal again.
#
# **From here on, this function decides each scene.** If you rewrite it in a running notebook, the
# pictures show your rule.


# %% name="select"
def select(F, V, z):
    moved, z = (F[-1] < z).any(), np.minimum(z, F[-1])  # steps 1-2
    everyone = np.arange(len(F))
    U = V / np.linalg.norm(V, axis=1, keepdims=True)
    home = mend_ties((F - z) @ U.T, z).argmax(axis=1)  # steps 4 and 22: Algorithm 3
    crowding = np.bincount(home)[home]  # the size of each one's own subspace
    values = mend_ties(pbi(F, V, z, theta=theta)[everyone, home], z)  # PBI on one's own vector
    if not moved:
        return 5, worst(everyone, crowding, values)  # step 23
    winners = mend_ties(tchebycheff(F, V, z), z).argmin(axis=0)  # step 5: Algorithm 4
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
# Our tests check that this function decides as exact arithmetic does. So does the fast code in our
# experiments, except that it mends no ties.
#
# How often does R2 change who goes? We make 2,000 random scenes, and decide each one twice: with
# R2, and without it. To decide without R2, we move $z$ ourselves before we call `select`. It then
# sees no record, and uses Case 5. The table counts the scenes by their case with R2.

# %%
rng = np.random.default_rng(1)
V = toy_1a.V
trials = []
for angles in rng.uniform(0, np.pi / 2, (2000, len(V) + 1)):
    radii = rng.uniform(1, 2, len(angles))
    F = np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
    case, removed = select(F, V, F[:-1].min(axis=0))
    _, without_r2 = select(F, V, F.min(axis=0))
    trials.append((F, case, removed, without_r2))

# %% jupyter={"source_hidden": true} name="tally"
# Tally them by case
changes, empties = "R2 changes who goes", "the removal empties a subspace"
outcomes, otherwise = [], 0
for F, case, removed, without_r2 in trials:
    facts = Toy(F, F[:-1].min(axis=0), V, theta).decide()
    homes = facts.subspaces
    outcomes.append((case, removed != without_r2, sum(homes == homes[removed]) == 1))
    if facts.case == 3:  # by the other reading of step 15
        in_L = [i for i in facts.lowest if sum(homes == homes[i]) == sum(homes == homes[removed])]
        pool = np.flatnonzero(np.isin(homes, homes[in_L]))
        otherwise += removed not in pool[facts.pbi[pool] == facts.pbi[pool].max()]
by_case = pd.DataFrame(outcomes, columns=["case", changes, empties])
tally = by_case.assign(scenes=1).groupby("case").sum()[["scenes", changes, empties]]
expect(len(trials) == 2000, "We make 2,000 random scenes")
expect(set(tally.index) == {1, 2, 3, 4, 5}, "All five cases turn up")
expect(not tally[empties].any(), "The last column is zero")
decisive = set(tally.index[tally[changes] > 0])
expect(decisive <= {1, 3}, "Only in Cases 1 and 3 can R2 make a difference")
expect(
    lambda: (otherwise, tally.at[3, "scenes"]) == (81, 668),
    "In 81 of the 668 scenes of Case 3, the other reading of step 15 would remove another solution",
)
tally

# %% [markdown]
# All five cases turn up. The last column is zero, and it must be. Some subspace always holds two
# solutions, so the worst of all has company. In Cases 1 and 3, the rule checks for company first.
# So **the removal never empties a subspace**.
#
# In 81 of the 668 scenes of Case 3, the other reading of step 15 would remove another solution.
#
# ## Where R2 changes who goes
#
# Only in Cases 1 and 3 can R2 make a difference, since the other cases remove the worst of all.
# Here is a scene in which it does. Two of its subspaces are equally crowded.

# %%
toy_r2 = toy([[0, 9], [2, 8], [5, 5], [6, 3], [10, 1]], child=[8, 0], ideal=[0, 1])

# %% jupyter={"source_hidden": true} name="r2-overrules"
# Draw that scene
d = toy_r2.decide(select)
by_pbi, by_r2 = toy_r2.names[toy_r2.worst_of_all()], toy_r2.names[d.removed]
note = f"Without R2, {by_pbi} would go: the worst of all."
show(
    panels({"R2 against PBI": toy_r2}, notes=[note], rule=select),
    f"Crowding and PBI alone would remove {by_pbi}. Here $L$ holds {named(toy_r2, d.lowest)}, "
    f"and the rule removes {by_r2}.",
    alt=toy_r2.in_words(),
)
before = toy_r2.with_child(*toy_r2.F[0]).decide().subspaces[:-1]  # a child that sets no record
expect(by_pbi != by_r2, "Here is a scene in which it does")
expect((d.counts == d.counts.max()).sum() >= 2, "Two of its subspaces are equally crowded")
expect(
    by_pbi == "a" and toy_r2.F[:, 0].argmin() == 0,
    "Without R2, a would go, although it is the best of all in f_1",
)
expect(
    lambda: by_r2 == "e" and dominates(toy_r2.F[-1], toy_r2.F[4]),
    "With R2, the rule removes e, which the child dominates",
)
expect(lambda: d.counts[1] == 0, "Notice that S_2 is empty before anyone is removed")
expect(lambda: before[1] == 1, "It held b until the child came")
expect(
    lambda: z_moves(toy_r2) and d.subspaces[1] == 0,
    "Then the ideal point moved, and b found itself in S_1",
)

# %% [markdown]
# Without R2, a would go, although it is the best of all in $f_1$. With R2, the rule removes e,
# which the child dominates.
#
# Notice that $S_2$ is empty before anyone is removed. It held b until the child came. Then the
# ideal point moved, and b found itself in $S_1$. So **a move of the ideal point can empty a
# subspace**, and the rule does nothing to prevent that.
#
# ## When $L$ has several members
#
# In a real run, $L$ nearly always has several members. In the runs of notebook 5, most records
# lead to Case 3. So let us work one scene of Case 3, and one of Case 4.

# %%
toy_case_3 = toy([[2, 8], [5, 6], [6, 10], [7, 6], [9, 2]], child=[0, 10], ideal=[1, 0])
toy_case_4 = toy([[3, 5], [6, 1], [7, 3], [7, 6], [8, 0]], child=[0, 9], ideal=[1, 0])


# %% jupyter={"source_hidden": true} name="worked-case-3"
# Draw the first of them
def worked(toy, title):
    d = toy.decide(select)
    show(
        panels({title: toy}, rule=select),
        f"Here $L$ holds {named(toy, d.lowest)}. This is Case {d.case}, and the rule removes "
        f"{toy.names[d.removed]}.",
        alt=toy.in_words(),
    )
    return d


d = worked(toy_case_3, "Several zeros: first scene")
expect(z_moves(toy_case_3) and named(toy_case_3, d.lowest) == "c and d", "The zeros are c and d")
expect(lambda: d.pbi.argmax() == 2, "Although c has the largest PBI")
expect(
    lambda: crowding_of(toy_case_3, [2, 3]).tolist() == [1, 2] and d.subspaces[1] == 2,
    "it is alone in its subspace, while d shares S_3 with b",
)
expect((d.case, d.removed) == (3, 3), "So this is Case 3, and d goes")
expect(toy_case_3.worst_of_all() == 5, "Without R2, the child would go")

# %% [markdown]
# The child has moved $z$, so we ask R2. The zeros are c and d. Although c has the largest PBI, it
# is alone in its subspace, while d shares $S_3$ with b. The worst of $L$ is chosen by crowding
# first. So this is Case 3, and d goes. Without R2, the child would go.

# %% jupyter={"source_hidden": true} name="worked-case-4"
# Draw the second
d = worked(toy_case_4, "Several zeros: second scene")
expect(
    named(toy_case_4, d.lowest) == "c and d" and crowding_of(toy_case_4, d.lowest).max() == 1,
    "Again L holds c and d, but now neither has company",
)
expect(d.case == 4, "So this is Case 4")
expect(
    named(toy_case_4, np.flatnonzero(d.counts[d.subspaces] > 1)) == "b and e",
    "Only b and e share a subspace",
)
expect(d.removed == 4 and d.contributions[4] > 0, "e has the larger PBI, and goes")

# %% [markdown]
# Again $L$ holds c and d, but now neither has company. So this is Case 4, and we look for the worst
# of all. Only b and e share a subspace. Of those two, e has the larger PBI, and goes, although it
# wins a vector.
#
# ## Your turn
#
# Figures 3 and 4 have two scenes each. In all four, the child has moved the ideal point. In
# Figure 3, $L$ has one member. In Figure 4 it has several, so R2 cannot tell them apart.
#
# For each scene, find $L$ from the zeros in the table, and see whether its members have company.
# Then name the case, and the point that goes.

# %%
toy_3a = toy([[4, 8], [5, 4], [6, 8], [7, 3], [8, 1]], child=[0, 10], ideal=[1, 0])
toy_3b = toy([[3, 9], [5, 7], [6, 4], [7, 2], [10, 1]], child=[0, 10], ideal=[1, 0])
toy_4a = toy([[1, 6], [2, 10], [4, 8], [4, 5], [9, 3]], child=[6, 0], ideal=[0, 1])
toy_4b = toy([[0, 7], [1, 5], [3, 7], [8, 7], [9, 4]], child=[8, 0], ideal=[0, 1])


# %% jupyter={"source_hidden": true} name="figure-3a"
# Draw Figure 3(a)
def ask(toy, number):
    d = toy.decide()
    size = len(d.lowest)
    verb = "wins" if size == 1 else "win"
    caption = f"Of these {len(toy.F)} solutions, {size} {verb} no vector. Which point goes?"
    table = "; ".join(
        f"{name} {gain:.3g} and {value:.2f}"
        for name, gain, value in zip(toy.names, d.contributions, d.pbi, strict=True)
    )
    alt = f"{toy.in_words()} The contribution and the PBI of each are: {table}."
    show(panels({number[1:]: toy}, reveal=False), caption, alt=alt, number=number)


asked = {"3(a)": toy_3a, "3(b)": toy_3b, "4(a)": toy_4a, "4(b)": toy_4b}
sizes = [len(each.decide().lowest) for each in asked.values()]
expect(all(map(z_moves, asked.values())), "In all four, the child has moved the ideal point")
expect(max(sizes[:2]) == 1, "In Figure 3, L has one member")
expect(min(sizes[2:]) > 1, "In Figure 4 it has several")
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
# The last scene is that of Figure 2(a), in notebook 3. It is Case 5: $z$ stays, R2 is not asked,
# and the worst of all goes.
#
# In a running notebook, and in the book's web pages, you can drag its points. There, take the child
# to the left of the star, so that the ideal point moves. Then try to reach each of the other cases.
# For some you must move a parent too.

# %%
toy_2a = toy([[3, 9], [5, 8], [7, 6], [9, 4], [10, 2]], child=[9, 7], ideal=[3, 2])

# %% jupyter={"source_hidden": true} name="explorer"
# Show the explorer
d = toy_2a.decide(select)
expect(
    np.array_equal([*toy_2a.F, toy_2a.ideal], [*TOYS["2a"].F, TOYS["2a"].ideal]),
    "The last scene is that of Figure 2(a)",
)
expect(
    (d.case, d.removed) == (5, toy_2a.worst_of_all()),
    "It is Case 5: z stays, R2 is not asked, and the worst of all goes",
)
Explorer(toy_2a, select)

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: in Figure 1(b), move the child of `toy_1b` from (10, 0) to (10, 1). Which
#    case is it now?
# 2. Can the child be removed in the very step in which it sets a record? Try it in the last scene,
#    `toy_2a`. Drag the child, or let a loop try the whole-number positions from 0 to 12.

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
# - R2 alone can remove the last member of a subspace. The hybrid rule never removes such a member,
#   though a move of the ideal point can still leave a subspace empty.
# - R2 is consulted only when the ideal point moves, and followed only when its choice has company.
# - In three of the five cases the action is the same: remove the worst of all.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **Your turn.** The four scenes show Cases 1 to 4, in that order.
#
# - In Figure 3(a), the one member of $L$ has company, so it goes.
# - In Figure 3(b), the one member of $L$ is alone, so a solution that does win a vector goes.
# - In Figure 4(a), only one member of $L$ has company, so that one goes.
# - In Figure 4(b), every member of $L$ is alone, so all of them are spared.


# %% jupyter={"source_hidden": true} name="answer-3a" tags=["solution"]
# Draw the answer to Figure 3(a)
def answer(toy, number):
    """Also gives the crowding of each member of L, and that of the one which goes, if any does."""
    d = toy.decide(select)
    caption = (
        f"This is Case {d.case}: $L$ holds {named(toy, d.lowest)}, and {toy.names[d.removed]} goes."
    )
    alt = f"The scene of Figure {number} again, with {toy.names[d.removed]} in black: it goes."
    show(panels({number[1:]: toy}, rule=select), caption, alt=alt, number=number)
    return crowding_of(toy, d.lowest), crowding_of(toy, d.removed) if d.removed in d.lowest else 0


save_scenes({"(a)": toy_3a, "(b)": toy_3b}, "figure_3", rule=select)
save_scenes({"(a)": toy_4a, "(b)": toy_4b}, "figure_4", rule=select)
cases = [each.decide(select).case for each in asked.values()]
expect(cases == [1, 2, 3, 4], "The four scenes show Cases 1 to 4, in that order")
of_L, of_removed = answer(toy_3a, "3(a)")
expect(
    len(of_L) == 1 and of_removed > 1,
    "In Figure 3(a), the one member of L has company, so it goes",
)

# %% jupyter={"source_hidden": true} name="answer-3b" tags=["solution"]
# Draw the answer to Figure 3(b)
of_L, of_removed = answer(toy_3b, "3(b)")
expect(
    of_L.tolist() == [1] and not of_removed,
    "In Figure 3(b), the one member of L is alone, so a solution that does win a vector goes",
)

# %% jupyter={"source_hidden": true} name="answer-4a" tags=["solution"]
# Draw the answer to Figure 4(a)
of_L, of_removed = answer(toy_4a, "4(a)")
expect(
    sum(of_L > 1) == 1 and of_removed > 1,
    "In Figure 4(a), only one member of L has company, so that one goes",
)

# %% jupyter={"source_hidden": true} name="answer-4b" tags=["solution"]
# Draw the answer to Figure 4(b)
of_L, of_removed = answer(toy_4b, "4(b)")
expect(
    max(of_L) == 1 and not of_removed,
    "In Figure 4(b), every member of L is alone, so all of them are spared",
)

# %% [markdown] tags=["solution"]
# **1.** The child only equals the record in $f_2$, so $z$ stays, and it is Case 5.

# %% tags=["solution"]
no_record = Toy.of([[0, 8], [1, 6], [4, 9], [4, 5], [6, 2]], child=[10, 1], ideal=[0, 1])
no_record.decide().case

# %% [markdown] tags=["solution"]
# **2.** Yes: a record does not protect the child. The ideal point keeps the record even so. Here
# are the first few such positions.

# %% tags=["solution"]
start = Toy.of([[3, 9], [5, 8], [7, 6], [9, 4], [10, 2]], child=[9, 7], ideal=[3, 2])
decisions = {(x, y): start.with_child(x, y).decide() for x in range(13) for y in range(13)}
places = [place for place, d in decisions.items() if d.case != 5 and start.names[d.removed] == "q"]
places[:3]

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check both answers
expect(no_record.decide().case == 5, "so z stays, and it is Case 5")
expect(places, "a record does not protect the child")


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
