# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 9. What holds
#
# **Notebook 8 found R2-MOEA/D competitive. But we had to guess some of the paper's settings. Would
# other guesses change the verdict?** We take five claims of the paper, and judge each under 512
# combinations of settings. Then we turn to the questions that the paper leaves open.

# %%
import numpy as np
import pandas as pd

import r2moead
from r2moead.book import check
from r2moead.paper import PAPER_ALGORITHMS, WFG, label
from r2moead.study import by_instance

results = r2moead.load_results()  # the runs behind Tables 2 and 3

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks, and judge the claims under every combination
from itertools import product

from r2moead.book import expect, is_known, keep
from r2moead.paper import CLAIMS, DTLZ, HOLDS, IN_PART, Standings, all_readings, judge, runs_of
from r2moead.plots import flips, show, use_style, verdict_bars

use_style()

IN_WORDS = {
    "H1": "It is competitive with its four rivals",
    "A1": "It never removes a subspace's only member",
    "D6": "On DTLZ, it and MOEA/DD are the best two",
    "W1": "On WFG, it is usually the best",
    "W15": "On WFG, it reaches and covers the front",
}
competitive, lone_members, best_two, usually_best, covers = IN_WORDS.values()
judged = all_readings().xs("as fixed", level="a place")  # a row for each combination
verdicts = judged["verdict"][list(IN_WORDS)].rename(columns=IN_WORDS)
holds = verdicts == HOLDS
settings = judged.index.to_frame()

# %% [markdown]
# ## Five claims
#
# The paper makes its claims in words. To judge a claim we need a rule that a computer can apply, so
# we wrote one for each. In this table, "it" is R2-MOEA/D.
#
# | the paper says | our rule asks |
# |---|---|
# | It is competitive with its four rivals | Is its mean rank better than 3, the middle rank? We ask this on DTLZ, on WFG, and with 15 objectives. |
# | It never removes a subspace's only member | Does it keep such a member in a toy where R2 alone would not? Does it do so in random populations too? |
# | On DTLZ, it and MOEA/DD are the best two | Is its mean rank among the best two? Is that of MOEA/DD? |
# | On WFG, it is usually the best | Is it first on at least 23 of the 45 instances? |
# | On WFG, it reaches and covers the front | Is it within 10% of a perfect run on at least 23 instances? We ask this by hypervolume, and by IGD. |
#
# A claim **holds** if every answer is yes. It holds **in part** if at least half of them are.
# Otherwise it **fails**. We wrote the first, third and fifth rules after we had seen our results,
# so those carry less weight.
#
# For the hypervolume (notebook 2), we put the corner 10% beyond the front's worst values. With more
# than five objectives we estimate the volume, since the exact one costs too much.

# %% [markdown]
# ## With our default settings
#
# The first claim is the paper's main one, so let us work it by hand. On each instance we rank the
# five algorithms by their mean $\Delta_2$. Then we average those ranks over three groups of
# instances.

# %%
ranks = by_instance(results)[list(PAPER_ALGORITHMS)].rank(axis=1)  # a row for each instance
groups = {
    "DTLZ": ranks.query("problem.str.startswith('dtlz')"),
    "WFG": ranks.query("problem.str.startswith('wfg')"),
    "15 objectives": ranks.query("n_obj == 15"),
}
mean_ranks = pd.DataFrame({name: group.mean() for name, group in groups.items()})
mean_ranks.rename(index=label).T.round(2)

# %% jupyter={"source_hidden": true}
# Check the verdicts on the runs of notebook 8
by_default = judge(Standings(results), {name: CLAIMS[name] for name in IN_WORDS})
by_default = by_default.rename(index=IN_WORDS)
found = by_default["found"]
expect((mean_ranks.loc["r2-moead"] < 3).all(), "R2-MOEA/D is below 3 in each row")
expect(set(mean_ranks["DTLZ"].nsmallest(2).index) == {"r2-moead", "moeadd"}, "the lowest two")
expect(by_default.at[lone_members, "verdict"] == HOLDS, "The second claim holds too")
expect(found[usually_best] == "6 of 45 instances", "first on only 6 of the 45 instances")
expect(
    found[covers] == "By hypervolume on 17 of 45; by IGD on 11 of 45",
    "on 17 of them by hypervolume, and on 11 by IGD",
)

# %% [markdown]
# R2-MOEA/D is below 3 in each row, so the main claim holds. The second claim holds too, for the
# reason that notebook 4 gave. So does the third: in the row for DTLZ, it and MOEA/DD have the
# lowest two.
#
# Both claims about WFG fail. R2-MOEA/D is first on only 6 of the 45 instances. It is within 10% of
# a perfect run on 17 of them by hypervolume, and on 11 by IGD.
#
# Is the paper wrong about WFG, then? Not so fast. The fault could lie in our guesses.

# %% [markdown]
# ## Eight settings that we had to guess
#
# Our copy of the paper has lost most of its numbers. For eight settings we found a second choice
# that is plausible too. The first five settings change the runs. The last three
# change only how the runs are judged.
#
# | setting | what it is | our default | also tried |
# |---|---|---|---|
# | SBX crosses | the variables that the crossover of notebook 5 mixes | half | every one |
# | SBX index | its η: the larger, the nearer a child is to its parents | 30 | 20 |
# | WFG sizes | the number of variables of a WFG problem | large: $2m + 18$ | small: half as many |
# | θ | the penalty in PBI (notebook 3) | 5 | 10 |
# | MOMBI-II | whose version of that rival we run (notebook 6) | the C library's | PlatEMO's |
# | p | the power in the score $\Delta_p$ (notebook 7) | 2 | 1 |
# | scored | the members of the last population that are scored | everyone | the non-dominated |
# | a win | what it takes to beat a rival on an instance | a lower mean | three stricter meanings |
#
# A stricter meaning of a win makes more ties. Tied algorithms share their ranks: two that tie at
# the top each get rank 1.5. We still count both as *first*, since no rival beats them. These are
# the three stricter meanings.
#
# - *By 1%*: the mean must be lower by at least 1%.
# - *Significant*: the rank-sum test of notebook 8 must agree.
# - *After Holm*: it must still agree after Holm's correction. Five algorithms make ten pairs, and
#   ten tests give luck ten chances. The correction raises the p-values to make up for that.
#
# Seven settings with two choices and one with four make $2^7 \times 4 = 512$ combinations. For each
# we have seven runs of each algorithm on all 65 instances. That is fewer than the 21 of notebook 8,
# to keep the cost down.

# %% [markdown]
# ## The five claims under all 512 combinations
#
# To see only some of the combinations, put a setting and its choice in `only`.

# %%
only = {}  # such as {"MOMBI-II": "PlatEMO"} or {"SBX crosses": "every"}

# %% jupyter={"source_hidden": true} name="verdicts"
# Draw the verdicts
chosen = verdicts
for setting, choice in only.items():
    if is_known(setting, settings) and is_known(choice, settings[setting]):
        chosen = chosen[chosen.index.get_level_values(setting) == choice]
figure = verdict_bars(chosen)
figure.suptitle("What the paper says of R2-MOEA/D, and how often it holds")
show(
    figure,
    f"Five claims about R2-MOEA/D, each judged under {len(chosen)} combinations of settings. "
    "The dark part of a bar counts the combinations in which the claim holds.",
    alt="A bar for each of five claims, dark for the combinations in which it holds. The top "
    "three are dark nearly throughout, and the two about WFG are mostly empty.",
    saved_as="main_claims",
)
count = holds.sum()
expect(len(judged) == 512, "512 combinations of settings")
expect(count[competitive] == count[lone_members] == 512, "The first two claims hold in all 512")
expect(count[best_two] == 508, "the third in 508")
expect((count[usually_best], count[covers]) == (25, 160), "hold in only 25 and 160")
keep(n_combinations=len(judged), competitive_in=count[competitive], best_two_in=count[best_two])
keep(usually_best_in=count[usually_best], covers_in=count[covers])

# %% [markdown]
# The first two claims hold in all 512 combinations, and the third in 508. The second could not have
# varied, since it is about the selection rule and needs no runs. The two claims about WFG hold in
# only 25 and 160. What do those need?
#
# ## Flip the choices
#
# Start from our default settings, and change one setting at a time.

# %% jupyter={"source_hidden": true} name="flips"
# Draw the verdicts to play with
figure, play = flips(judged["verdict"][list(IN_WORDS)], IN_WORDS)
show(
    figure,
    "The five claims under our default settings, and with each setting changed alone. In a "
    "running notebook and in the book's web pages you can change several at once.",
    alt="A grid of eleven combinations by five claims. The first three claims hold in every row. "
    "That it is usually the best on WFG fails in every row. That it covers the front holds only "
    "in the row for a θ of 10.",
    play=play,
)
changed = (settings != settings.iloc[0]).sum(axis=1)
with_10 = holds[covers].xs(10, level="θ")
expect(not holds[covers].xs(5, level="θ").any(), "With θ = 5 this claim never holds")
expect((with_10.sum(), len(with_10)) == (160, 256), "holds in 160 of the 256 combinations")
expect(not holds[usually_best][changed < 2].any(), "No single change makes it the best")

# %% [markdown]
# **Covering the front needs the larger penalty.** With θ = 5 this claim never holds. With θ = 10 it
# holds in 160 of the 256 combinations. A larger penalty keeps each solution nearer to its vector.
#
# **Being usually the best needs two changes.** No single change makes it the best on 23 instances.
# So let us take the weaker MOMBI-II, and also a stricter meaning of a win, which lets it share
# first place more often. Here are its first places on the 45 WFG instances, with 21 runs on each.

# %% jupyter={"source_hidden": true} name="firsts"
# Count the first places, with each MOMBI-II and two meanings of a win
versions = {"the C library's MOMBI-II": "mombi2", "PlatEMO's MOMBI-II": "mombi2-platemo"}
wins = {"a lower mean wins": None, "a win must be significant": "rank-sum"}
firsts = pd.DataFrame(0, index=list(versions), columns=list(wins))
for version, win in product(versions, wins):
    standings = Standings(results, mombi=versions[version], test=wins[win])
    places = [standings.place("r2-moead", *at) for at in groups["WFG"].index]
    firsts.loc[version, win] = places.count(1)
needed = settings[holds[usually_best]]
expect(np.diag(firsts).tolist() == [6, 22], "from 6 to 22")
expect(set(needed["MOMBI-II"]) == {"PlatEMO"}, "All 25 have PlatEMO's MOMBI-II")
expect(
    set(needed["a win"]) == {"significant", "after Holm"},
    "a win means either significant or after Holm",
)
firsts

# %% [markdown]
# The two changes together lift it from 6 to 22 first places. That is still one short.
#
# How, then, can the claim hold in 25 combinations? They have seven runs in place of 21. With fewer
# runs, fewer differences are significant, so more algorithms tie for first. All 25 have PlatEMO's
# MOMBI-II. In all 25, a win means either *significant* or *after Holm*. So "the best" can only mean
# "not shown to be worse than any other".
#
# ## How sure is the main claim?
#
# Our rule for "competitive" is mild, so here is a harder question. Order the five algorithms by
# their mean rank over all 65 instances. In how many combinations does R2-MOEA/D take each place?

# %% jupyter={"source_hidden": true} name="places"
# Count its places by mean rank
overall = len(groups["DTLZ"]) * judged["DTLZ"] + len(groups["WFG"]) * judged["WFG"]
place = overall.round(6).rank(axis=1, method="min")["r2-moead"]
places = pd.crosstab(settings["MOMBI-II"].to_numpy(), place.to_numpy())
places = places.reindex(columns=range(1, 6), fill_value=0)
places = places.set_axis(["first", "second", "third", "fourth", "last"], axis=1)
places = places.set_axis([f"with {version}" for version in versions])
places.loc["in all"] = places.sum()
expect(places.loc["in all", "fourth":].sum() == 0, "It is never worse than third")
expect(places.at["in all", "first"] == 320, "the best mean rank in 320 combinations")
expect(abs(places.iat[0, 0] / places.iloc[0].sum() - 0.5) < 0.05, "only about half of the time")

unequal = [
    Standings(runs_of("large", index, 5, version, crosses="alone"))
    for index, version in product((30, 20), ("C library", "PlatEMO"))
]
on_dtlz = np.array([each.mean_rank(DTLZ)["r2-moead"] for each in unequal])
main_verdicts = [judge(each, {"H1": CLAIMS["H1"]}).at["H1", "verdict"] for each in unequal]
expect((on_dtlz > 3).sum() == 3, "In three of the four, its mean rank on DTLZ was worse than 3")
expect(main_verdicts.count(IN_PART) == 3, "the main claim held only in part")
places

# %% [markdown]
# It is never worse than third. It has the best mean rank in 320 combinations. With the C library's
# MOMBI-II, it has the best only about half of the time. So "competitive" is the right word, and
# "best" would be too strong.
#
# Even 512 combinations do not cover all that we do not know.
#
# - They all share our assumed number of generations and our mutation. They also share the size of
#   MOEA/D-PBI's neighbourhoods, and how often the vectors adapt.
# - The rivals are our own code. Notebook 15 checks them against other people's.
# - In each combination, the five algorithms have the same crossover. In the paper they may not,
#   since it may have run each rival in its authors' code.
#
# We tested that last doubt. We let R2-MOEA/D cross every variable, while its rivals crossed half.
# We did so four times: with each SBX index, and with each MOMBI-II. In three of the four, its mean
# rank on DTLZ was worse than 3. So with unequal crossovers, the main claim held only in part. This
# doubt deserves weight, since the counts of notebook 5 hint that the paper's own algorithm did
# cross every variable.

# %% [markdown]
# ## The verdict
#
# **The paper's main claim stands, as long as all five algorithms share one crossover.** Its
# selection rule does what it was designed to do, and on DTLZ it is one of the best two.
#
# **Its stronger claims about WFG do not hold with our default settings,** nor with most others.
# That does not prove them wrong. We reconstructed the paper's equations, settings and rivals, and
# the difference may lie there.
#
# The paper makes many finer claims, such as who leads on which problem. Most of them depend on the
# settings. [Notebook 16](16_every_claim.ipynb), an appendix for referees, judges them all.
#
# ## What the paper leaves open
#
# The paper ends, in its Section 6, with three questions for later work.
#
# 1. **How does R2 relate to dominance?** They are two ways to say what is better. Notebook 2 gave a
#    start: if a solution is replaced by one that dominates it, R2 never gets worse. But it may stay
#    the same.
# 2. **Which vectors, and which utility, should R2 use?** The paper takes an even lattice of
#    vectors, and one utility. Notebook 12 tries other vectors.
# 3. **How does R2 relate to other scores?** The paper has two in mind, whose names our copy has
#    lost. Notebook 2 set R2 beside one candidate, the hypervolume.
#
# We add a fourth. Notebook 5 found that nearly all steps are Case 5, in which R2 has no say. So how
# much of the success is due to R2? That is where notebook 10 begins.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: set `only = {"MOMBI-II": "PlatEMO", "a win": "significant"}`. Are those two
#    changes enough to make R2-MOEA/D usually the best on WFG?
# 2. The paper ranks by $\Delta_p$ alone. Rank the five on WFG by hypervolume instead. It is the
#    column `hv` of `results`, and higher is better. Who leads?

# %% [markdown]
# 3. **Write it.** Holm's correction takes $k$ p-values. It multiplies the smallest by $k$, the next
#    by $k - 1$, and so on. A result may not fall below the one before it, nor rise above 1. Apply
#    it to the array `p`, and give the results in the order of `p`.


# %%
def adjust_by_holm(p):
    # Your code here.
    return None


check(adjust_by_holm)

# %% [markdown]
# ## What we learned
#
# - R2-MOEA/D is competitive under all 512 combinations of settings, but it is not always first.
# - What the paper says of WFG holds only under some of them.
# - A verdict can hang on things that a paper hardly mentions: what counts as a win, and whose code
#   a rival is.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** Seldom. They leave 64 combinations, and the claim holds in 7 of those. The other 18 of its
# 25 combinations need the still stricter wins after Holm.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check the count
left = holds[usually_best].xs(("PlatEMO", "significant"), level=["MOMBI-II", "a win"])
expect((len(left), left.sum()) == (64, 7), "64 combinations, and the claim holds in 7 of those")

# %% [markdown] tags=["solution"]
# **2.** MOMBI-II leads, and R2-MOEA/D is second. We rank in falling order, so that 1 is best.

# %% tags=["solution"]
volumes = by_instance(results, "hv").loc[list(WFG), list(PAPER_ALGORITHMS)]
by_volume = volumes.rank(axis=1, ascending=False).mean().sort_values()
by_volume.rename(index=label).round(2).to_frame("mean rank").T

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check the order
expect(
    list(by_volume.index[:2]) == ["mombi2", "r2-moead"], "MOMBI-II leads, and R2-MOEA/D is second"
)


# %% [markdown] tags=["solution"]
# **3.** Go from the smallest p-value up, and carry the largest result so far.


# %% tags=["solution"]
def solution(p):
    adjusted, largest = np.zeros(len(p)), 0
    for done, i in enumerate(np.argsort(p)):
        largest = max(largest, p[i] * (len(p) - done))
        adjusted[i] = min(largest, 1)
    return adjusted


check(solution, "adjust_by_holm")

# %% [markdown]
# ## Next
#
# [10. Beyond the paper](10_beyond_the_paper.ipynb) asks which parts do the work.
