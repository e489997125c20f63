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
# other guesses change the verdict?** We judge three claims of the paper, first with our default
# settings and then with others. Two things turn out to matter most: whose version of one rival we
# run, and whether all five algorithms breed alike.

# %%
import numpy as np
import pandas as pd

import r2moead
from r2moead.book import check
from r2moead.paper import PAPER_ALGORITHMS, WFG, all_readings, label, named_winners
from r2moead.study import by_instance

results = r2moead.load_results()  # the runs behind Tables 2 and 3

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
from r2moead.book import expect, is_known, keep
from r2moead.paper import CLAIMS, FAILS, HOLDS, IN_PART
from r2moead.plots import flips, show, use_style, verdict_bars, winner_maps

use_style()

# %% [markdown]
# ## Three claims
#
# The paper makes its claims in words. To judge one we need a rule that a computer can apply. In
# this table, "it" is R2-MOEA/D.
#
# | the paper says, in short | our rule asks |
# |---|---|
# | It is competitive with its four rivals | Is its mean rank better than 3, the middle rank? We ask this on DTLZ, on WFG, and with 15 objectives. |
# | On DTLZ, it and MOEA/DD are the best two | Is its mean rank among the best two? Is that of MOEA/DD? |
# | On WFG, it is the best in most cases | Is it first on more of the 45 instances than any rival? |
#
# A claim **holds** if every answer is yes. It holds **in part** if at least half of them are.
# Otherwise it **fails**. We fixed all three rules after we had seen our results, so they are less
# of a test than rules fixed in advance.
#
# The third rule is a correction. We first took "most cases" to mean more than half, or 23 first
# places. But the paper's account of who wins where gives it 13 to 20 on WFG4 to WFG9, and no
# first place on the other three problems. A fair rule asks no more than that account gives.

# %% [markdown]
# ## With our default settings
#
# On each instance we rank the five algorithms by their mean $\Delta_2$. So here the lower mean
# *wins*, however small the gap. Then we average those ranks over three groups of instances.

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
# Check the first two verdicts, and the paper's own count
named = named_winners()
fewest = (named == "r2-moead").sum()
most = 6 * 5 - (named != "r2-moead").sum()  # it names no win of R2-MOEA/D on WFG1 to WFG3
expect((fewest, most) == (13, 20), "gives it 13 to 20")
expect(all(CLAIMS[c].later or CLAIMS[c].corrected for c in ("H1", "D6", "W1")), "all three rules")
keep(mombi_lower=(ranks["mombi2"] < ranks["r2-moead"]).sum())
expect((mean_ranks.loc["r2-moead"] < 3).all(), "R2-MOEA/D is below 3 in each row")
expect(set(mean_ranks["DTLZ"].nsmallest(2).index) == {"r2-moead", "moeadd"}, "the lowest two")

# %% [markdown]
# R2-MOEA/D is below 3 in each row, so the main claim holds. So does the second: in the row for
# DTLZ, it and MOEA/DD have the lowest two.
#
# ## Whose MOMBI-II?
#
# Notebook 6 said that the rival MOMBI-II comes in two versions. One follows its authors' C library,
# and is our default. The other follows PlatEMO, a MATLAB library. The paper thanks PlatEMO, and
# also one of MOMBI-II's authors for code. It does not say which it ran. So we count the first places
# on WFG with each.

# %%
means = by_instance(results).loc[list(WFG)]
four = means[["r2-moead", "dbea", "moeadd", "moead-pbi"]]
winners = {
    "with the C library's": four.assign(mombi2=means["mombi2"]).idxmin(axis=1),
    "with PlatEMO's": four.assign(mombi2=means["mombi2-platemo"]).idxmin(axis=1),
}
firsts = pd.DataFrame({version: who.value_counts() for version, who in winners.items()})
firsts.reindex(PAPER_ALGORITHMS, fill_value=0).rename(index=label).T

# %% [markdown]
# **The version decides the third claim.** With the C library's it fails: R2-MOEA/D has 6 first
# places, and MOMBI-II has 18. With PlatEMO's it holds: R2-MOEA/D has 18, and DBEA comes next with
# 12. The paper, too, puts DBEA second, without saying by what count. If we go by mean rank
# instead, still with PlatEMO's MOMBI-II, DBEA is third.
#
# We can look more closely, since the paper's prose gives a winner on 23 instances of WFG4 to WFG9.
# Some are our reading: for WFG7 and WFG8 it does not say at which numbers of objectives, and on
# WFG5 it calls DBEA only "better".

# %% jupyter={"source_hidden": true} name="winners"
# Draw our winners beside the paper's
figure = winner_maps(
    {"The paper's prose, as we read it": named}
    | {f"Ours, {v} MOMBI-II": who for v, who in winners.items()}
)
together = "MOMBI-II over these three,\nbut DBEA does better on WFG2\nwith 3 and 5 objectives"
figure.axes[0].text(2, 1, together, size=8, ha="center", va="center")
figure.suptitle("The best algorithm on each WFG instance. A frame marks agreement with the paper.")
show(
    figure,
    "The algorithm with the lowest mean score on each WFG instance: as the paper's prose names it, "
    "and in our runs with each version of MOMBI-II. A blank means that the paper names no one "
    "winner.",
    alt="Three grids of nine problems by five sizes. MOMBI-II fills much of the second grid. In "
    "the third, R2-MOEA/D takes most of those cells, which makes it more like the paper's.",
    saved_as="wfg_winners",
)
with_c, with_platemo = (firsts[version] for version in winners)
same = [(who[named.index] == named).sum() for who in winners.values()]
on_wfg1_to_3 = four.assign(mombi2=means["mombi2-platemo"]).loc[list(WFG[:3])].rank(axis=1).mean()
by_rank = four.assign(mombi2=means["mombi2-platemo"]).rank(axis=1).mean().rank()
expect(by_rank["dbea"] == 3, "DBEA is third")
expect((with_c["r2-moead"], with_c["mombi2"]) == (6, 18), "has 6 first places, and MOMBI-II has 18")
expect(
    with_platemo.nlargest(2).to_dict() == {"r2-moead": 18, "dbea": 12},
    "R2-MOEA/D has 18, and DBEA comes next with 12",
)
expect(len(named) == 23, "gives a winner on 23 instances")
expect(same == [10, 16], "on 10 of the 23 with the C library's version, and on 16 with PlatEMO's")
expect(on_wfg1_to_3.rank()["mombi2"] == 3, "PlatEMO's is only third there")
keep(firsts_c=with_c["r2-moead"], mombi_firsts_c=with_c["mombi2"])
keep(firsts_platemo=with_platemo["r2-moead"], mombi_firsts_platemo=with_platemo["mombi2"])

# %% [markdown]
# Our winner is the paper's on 10 of the 23 with the C library's version, and on 16 with PlatEMO's.
# Did the paper run PlatEMO's, then? We cannot tell. The paper has MOMBI-II best over WFG1 to WFG3,
# and by mean rank PlatEMO's is only third there. Neither version gives all that the paper reports.
#
# ## Eight settings that we had to guess
#
# Our copy of the paper has lost most of its numbers. Our defaults are our first guesses, and we
# keep them so as not to tune our runs to the paper. For eight settings, another choice is
# plausible too.
#
# | setting | what it is | our default | also tried |
# |---|---|---|---|
# | SBX crosses | the variables that the crossover of notebook 5 mixes | half | every |
# | SBX index | its η: the larger, the nearer a child is to its parents | 30 | 20 |
# | WFG sizes | the number of variables of a WFG problem: $2m + 18$, or half as many | large | small |
# | θ | the penalty in PBI (notebook 3) | 5 | 10 |
# | MOMBI-II | whose version we run | C library | PlatEMO |
# | p | the power in the score $\Delta_p$ (notebook 7) | 2 | 1 |
# | scored | the members of the last population that are scored | everyone | non-dominated |
# | a win | what it takes to beat a rival on an instance | lower mean | by 1%, significant, after Holm |
#
# The paper speaks both of the best values and of the rank-sum test of notebook 8, so a win can mean
# either. *Significant* asks that test to agree with the means. *After Holm* first raises its
# p-values, since five algorithms make ten pairs, and ten tests give luck ten chances. *By 1%* asks
# for a gap of that size. Algorithms that tie share their ranks, and each that no rival beats is
# first.
#
# The first five settings change the runs. They make 32 sets, each with seven runs of every
# algorithm on all 65 instances. The last three settings judge each set in 16 ways. That makes 512
# *combinations*. They are not 512 independent experiments, and a share of them is no probability.
#
# In all 512, the five algorithms have the same crossover. But the paper may have run each rival in
# its authors' own code. And the counts of notebook 5 hint that its R2-MOEA/D crossed every
# variable. So we add a third choice for the first setting, *alone*: R2-MOEA/D alone crosses every
# variable, while its rivals cross half. That makes 256 more combinations, with *unequal
# crossovers*.
#
# ## The claims under every combination
#
# The package stores the verdicts. With `afresh=True` it judges the runs anew, in about half a
# minute. To see only some combinations, put a setting and a choice from the table in `only`.

# %%
readings = all_readings(["half", "every", "alone"], afresh=False)
only = {}  # such as {"MOMBI-II": "PlatEMO"} or {"SBX index": 20}

# %% jupyter={"source_hidden": true} name="verdicts"
# Draw the verdicts
judged = readings.xs("as fixed", level="a place")  # a row for each combination
verdicts = judged["verdict"]
settings = judged.index.to_frame()
unequal = settings["SBX crosses"] == "alone"
platemo = settings["MOMBI-II"] == "PlatEMO"
shared = verdicts.where(~unequal)
bars = pd.DataFrame(
    {
        "Competitive: one crossover for all": shared["H1"],
        "Competitive: unequal crossovers": verdicts["H1"].where(unequal),
        "Best two on DTLZ: one crossover for all": shared["D6"],
        "Best two on DTLZ: unequal crossovers": verdicts["D6"].where(unequal),
        "Most first places on WFG: PlatEMO's MOMBI-II": shared["W1"].where(platemo),
        "Most first places on WFG: C library's MOMBI-II": shared["W1"].where(~platemo),
    }
)
chosen = pd.Series(True, settings.index)
for setting, choice in only.items():
    if is_known(setting, settings) and is_known(choice, settings[setting]):
        chosen &= settings[setting] == choice
figure = verdict_bars(bars[chosen])
figure.suptitle("Three claims about R2-MOEA/D, and what each hangs on")
show(
    figure,
    "The dark part of a bar is the share of the combinations of settings in which the claim holds. "
    "In the two bars about WFG, all five algorithms have one crossover.",
    alt="Six bars. The first two claims are dark nearly throughout with one crossover, and mostly "
    "pale with unequal ones. The claim about WFG is a quarter dark with PlatEMO's MOMBI-II, and "
    "empty with the C library's.",
    saved_as="main_claims",
)
counts = (bars == HOLDS).sum().tolist()
on_wfg = judged["WFG"][~unequal].rank(axis=1)["r2-moead"]
expect(bars.count().tolist()[:2] == [512, 256], "That makes 512 combinations")
expect(counts[0] == 512 and counts[2] == 508, "competitive in all 512 combinations … in 508")
expect(counts[4:] == [67, 0], "in 67 of the 256 combinations with PlatEMO's MOMBI-II, and in none")
expect(
    (on_wfg == 1).groupby("MOMBI-II").sum().tolist() == [77, 232],
    "best mean rank on WFG in 232 of the 256 with PlatEMO's, and in 77",
)
keep(n_combinations=bars.count().iloc[0], n_unequal=unequal.sum(), n_platemo=bars.count().iloc[4])
keep(competitive_in=counts[0], competitive_unequal=counts[1], best_two_in=counts[2])
keep(best_two_unequal=counts[3], most_firsts_platemo=counts[4], most_firsts_c=counts[5])

# %% [markdown]
# **With one crossover for all, the first two claims are firm.** R2-MOEA/D is competitive in all 512
# combinations, and one of the best two on DTLZ, with MOEA/DD, in 508.
#
# **The lead on WFG is not.** It has the most first places in 67 of the 256 combinations with
# PlatEMO's MOMBI-II, and in none with the C library's. Our rule matters here too. It has the best
# mean rank on WFG in 232 of the 256 with PlatEMO's, and in 77 with the C library's.
#
# ## Flip the choices
#
# Start from our default settings, and change one setting at a time.

# %% jupyter={"source_hidden": true} name="flips"
# Draw the verdicts to play with
IN_WORDS = {
    "H1": "It is competitive with its four rivals",
    "D6": "On DTLZ, it and MOEA/DD are the best two",
    "W1": "On WFG, it has the most first places",
}
figure, play = flips(verdicts[list(IN_WORDS)], IN_WORDS)
show(
    figure,
    "How the three verdicts follow the settings, starting from our defaults.",
    alt="A grid of twelve combinations by three claims. The first two claims hold in every row but "
    "that for unequal crossovers. The third holds only in the row for PlatEMO's MOMBI-II.",
    play=play,
)
fit = judged["passed"].filter(regex="^[DW]").mean(axis=1)  # to the paper's claims of who leads
worse_fit = (fit.loc["alone"] < np.minimum(fit.loc["half"], fit.loc["every"])).sum()
main = verdicts["H1"].loc["alone"]
weakened = judged.loc["alone"][main != HOLDS]
by_1 = main.xs("by 1%", level="a win")
expect((counts[1], counts[3]) == (50, 36), "holds in only 50 of the 256 … the second in 36")
expect(
    set(weakened["verdict", "H1"]) == {IN_PART} and FAILS not in set(main),
    "In 206 the main claim holds in part",
)
expect(
    (weakened["DTLZ", "r2-moead"] >= 3).all() and (weakened["WFG", "r2-moead"] < 3).all(),
    "no better than the middle on DTLZ, though still better on WFG",
)
expect(((by_1 == HOLDS).sum(), len(by_1)) == (46, 64), "holds in 46 of those 64 combinations")
expect(worse_fit == 217, "in 217 of the 256 cases")

# %% [markdown]
# ## How sure is the main claim?
#
# **Unequal crossovers would weaken it.** With them, the main claim holds in only 50 of the 256
# combinations, and the second in 36. In 206 the main claim holds in part: R2-MOEA/D is then no
# better than the middle on DTLZ, though still better on WFG. Many of those losses are slight. In a
# quarter of the 256, a win must be by 1%. The main claim holds in 46 of those 64 combinations.
#
# Two things speak against unequal crossovers in the paper. Its Section 4.3 gives one crossover
# index and one probability for all five algorithms, though it does not say which variables are
# crossed. And its claims of who leads where fit our runs worse with unequal crossovers than with
# either shared one, in 217 of the 256 cases. That is a weak sign. Other seeds alone change the
# fit by about as much, as notebook 16 shows. And the argument assumes that those claims are right.
# We lean to a shared crossover, but cannot be sure.
#
# Other things we never varied, such as the number of generations and the mutation. The rivals are
# our own code, which notebook 15 checks against other people's.
#
# ## The verdict
#
# - **Whatever the settings,** the selection rule never removes a subspace's only member. Notebook 4
#   gave the reason.
# - **If all five algorithms share one crossover,** R2-MOEA/D is competitive, and nearly always one
#   of the best two on DTLZ.
# - **Its lead on WFG hangs on whose MOMBI-II is run,** on the other settings, and on the rule.
#   We can neither confirm nor refute it.
#
# The paper makes many finer claims, such as who leads on which problem.
# [Notebook 16](16_every_claim.ipynb), an appendix for referees, judges them all.
#
# ## What the paper leaves open
#
# The paper ends, in its Section 6, with three questions for later work.
#
# 1. **How does R2 relate to dominance?** They are two ways to say what is better. Notebook 2 gave a
#    start. Fix a point z that no solution passes, and replace a solution by one that dominates it.
#    R2 then never gets worse, but it may stay the same.
# 2. **Which vectors, and which utility, should R2 use?** The paper starts from an even lattice of
#    vectors, and has one utility. Notebook 12 tries other vectors.
# 3. **How does R2 relate to other scores?** The paper has two in mind, whose names our copy has
#    lost. Notebook 2 set R2 beside one candidate, the hypervolume.
#
# We add a fourth. The paper itself reports that over 99% of its steps on WFG1 are Case 5, in which
# R2 has no say. So how much of the success is due to R2? That is where notebook 10 begins.

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: set `only = {"scored": "non-dominated"}`. Does the dark part of the bar for
#    PlatEMO's MOMBI-II grow or shrink?
# 2. The paper ranks by $\Delta_p$ alone. Rank the five on WFG by hypervolume (notebook 2)
#    instead. It is the column `hv` of `results`, and higher is better. Who leads?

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
# - R2-MOEA/D is competitive in all 512 combinations with one crossover for all. With unequal
#   crossovers it mostly falls short on DTLZ.
# - A verdict can hang on things that a paper hardly mentions, such as whose code a rival is.
# - Hold a rule against the paper's own account before you judge by it.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** It shrinks: the claim holds in 14 of 128 combinations. The other 53 of its 67 score everyone.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Check the count
left = (verdicts["W1"][~unequal & platemo] == HOLDS).xs("non-dominated", level="scored")
expect((left.sum(), len(left)) == (14, 128), "in 14 of 128 combinations")

# %% [markdown] tags=["solution"]
# **2.** The C library's MOMBI-II leads, and R2-MOEA/D is second. We rank in falling order, so that
# 1 is best.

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
