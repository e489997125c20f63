# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 9. What holds
#
# **The paper claims that R2-MOEA/D is competitive with four rivals. Is it, and what about its other
# claims?** Our copy leaves nine settings open, and each way to fill them in is a *reading*. We
# judged each claim under all 1,024 readings.

# %%
import numpy as np

import r2moead
from r2moead.book import check
from r2moead.paper import PAPER_ALGORITHMS, WFG, all_readings, label
from r2moead.study import by_instance

results = r2moead.load_results()  # the runs behind Tables 2 and 3
readings = all_readings()  # a row for each

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
from itertools import product

import pandas as pd

from r2moead.book import expect, keep
from r2moead.paper import (
    ALL_CHOICES,
    DTLZ,
    FAILS,
    HOLDS,
    IN_PART,
    LATER_CLAIMS,
    Standings,
    judge,
    runs_of,
    shipped_table,
)
from r2moead.paper import CORRECTED_CLAIMS as CLAIMS
from r2moead.plots import flips, lever_map, save_table, show, use_style, verdict_bars
from r2moead.study import Table

use_style()

# %% [markdown]
# ## The six claims that matter most

# %% jupyter={"source_hidden": true} name="six-claims"
# Judge the claims, and lay out the six
holds = readings["verdict"] == HOLDS
foremost = {
    "H1": "R2-MOEA/D is competitive with its four rivals",
    "A1": "Its rule never removes a subspace's only member",
    "D6": "On DTLZ, it and MOEA/DD are the best two",
    "W1": "On WFG, it is best in most cases",
    "W3": "On WFG1-3, MOMBI-II is best and it is second",
    "W15": "On WFG, its fronts are converged and well spread",
}
expect(holds.shape == (1024, 32), "all 1,024 readings … All 32 claims")
expect(holds.filter(regex="H|A").all(axis=None), "the main claim and the argument stand")
expect(holds["D6"].mean() > 0.99, "on DTLZ, it and MOEA/DD nearly always lead")
expect((holds[["W1", "W3", "W15"]].mean() <= 0.5).all(), "on WFG, it depends on the reading")
expect(
    holds.sum().to_dict() == dict(shipped_table("tally").to_numpy()), "the first notebook's tally"
)
counts = holds[list(foremost)].sum().map("{:,} of 1,024".format)
six = pd.DataFrame({"the paper says": foremost, "holds in": counts}).reset_index(names="claim")
keep(n_readings=f"{len(holds):,}", n_claims=holds.shape[1], readings_with_w1=holds["W1"].sum())
Table(six, six)

# %% [markdown]
# The main claim stands, and so does the argument behind the design. What the paper says of WFG
# depends on the reading. A claim that fails here is not proof of an error in the paper, since we
# reconstructed its equations, its settings and its rivals.
#
# ## What a reading is
#
# We chose one value of each setting for Tables 2 and 3, and call that reading the *headline*. But a
# fair verdict should not hang on our guesses, so we try all the combinations.

# %% [markdown]
# | choice | the headline | also | why that is plausible |
# |---|---|---|---|
# | SBX crosses | half of the variables | every one | the paper's counts (notebook 5) |
# | WFG sizes | large: $k = 2(m - 1)$, $l = 20$ | small: half of each | PlatEMO's default |
# | SBX index | 30 | 20 | PlatEMO's default |
# | θ | 5 | 10 | it moves results (notebook 10) |
# | MOMBI-II | a C library's | PlatEMO's | the paper thanks both |
# | p | 2 | 1 | both are in use |
# | scored | everyone | the non-dominated | both are in use |
# | a win | the lower mean | by 1%; significant; after Holm | the paper also tests |
# | a place | as our rules fixed it | that place or better | first is no worse than second |

# %% [markdown]
# The first five need new runs: seven of each algorithm on all 65 instances, at the full budget.
# *Significant* means that a win must also pass the rank-sum test. *Holm's correction* allows for
# making many tests, here the ten pairs of an instance. It multiplies the smallest of $k$ p-values
# by $k$, the next by $k - 1$, and so on, without going below the one before.
#
# ## Flip the choices
#
# A claim's rule is a list of checks. The claim **holds** if all pass, holds **in part** if at least
# half do, and otherwise **fails** here. No one choice makes W1 hold. Can you find two or three that
# do?

# %% jupyter={"source_hidden": true} name="flips"
# Draw the verdicts to play with
figure, play = flips(readings["verdict"], foremost)
show(
    figure,
    "The six claims under the headline's choices, and with each choice flipped alone. In a "
    "running notebook and in the book's web pages you can flip several, and see all 32 claims.",
    alt="A grid of six claims by twelve readings. The top three rows all say holds.",
    play=play,
)
chosen = readings.index.to_frame()
expect(not holds["W1"][(chosen != chosen.iloc[0]).sum(axis=1) < 2].any(), "one choice is too few")

# %% [markdown]
# ## Two claims by hand
#
# **H1: it is competitive.** On each instance we rank the five by mean $\Delta_2$. We take
# "competitive" to mean a mean rank better than the middle one, 3: on DTLZ, on WFG, and with 15
# objectives.

# %%
ranks = by_instance(results)[list(PAPER_ALGORITHMS)].rank(axis=1)  # a row for each instance
groups = {
    "DTLZ": ranks.query("problem.str.startswith('dtlz')"),
    "WFG": ranks.query("problem.str.startswith('wfg')"),
    "m = 15": ranks.query("n_obj == 15"),
}

# %% jupyter={"source_hidden": true} name="mean-ranks"
# Lay out the mean rank in each group
overall = ((20 * readings["DTLZ"] + 45 * readings["WFG"]) / 65).round(9)
places = overall.rank(axis=1, method="min")["r2-moead"].value_counts().to_dict()
expect(places == {1: 640, 2: 350, 3: 34}, "first in 640 readings, second in 350, and third in 34")
expect(holds["D2"].xs("or better", level="a place").mean() > 0.99, "second or better on DTLZ")
pd.DataFrame({name: group.mean() for name, group in groups.items()}).rename(index=label).T.round(2)

# %% [markdown]
# All three checks pass. This rule came after the results, so here is a stricter one: by mean rank
# over all 65 instances, it is first in 640 readings, second in 350, and third in 34. The table also
# puts it *first* on DTLZ, so the claim that it is second there (D2) fails in the authors' favour.
# That is why "or better" is a choice.
#
# **W1: it is best in most cases on WFG.** Our rule asks for first place on 23 of the 45 instances.
# Here are its first places in Table 3, and then with PlatEMO's MOMBI-II, and with statistical ties
# counted.

# %% jupyter={"source_hidden": true} name="firsts"
# Count the first places, in four ways
for mombi, test in product(["mombi2", "mombi2-platemo"], [None, "holm"]):
    standings = Standings(results, mombi=mombi, test=test)
    count = sum(standings.place("r2-moead", *at) == 1 for at in standings.instances if at[0] in WFG)
    print(f"{label(mombi):19} {'after Holm' if test else 'lower mean'}: first on {count} of 45")
needs = {name: set(values) for name, values in chosen[holds["W1"]].items()}
expect(count > 22 and needs["MOMBI-II"] == {"PlatEMO"}, "each has PlatEMO's MOMBI-II")
expect(needs["a win"] == {"significant", "after Holm"}, "each counts statistical ties")

# %% [markdown]
# It takes both changes. So it does in each reading in which W1 holds.
#
# ## All 32 claims
#
# H is about the paper as a whole, A its argument, D and W the two families of problems, and C the
# five cases. "Headline" is the verdict on Tables 2 and 3, and "share" the share of readings in
# which the claim holds. The moving figure counts 13 that hold under the headline, and this table
# 14: it has 21 runs in place of seven, and their wider range takes in the counts of C3.

# %% jupyter={"source_hidden": true}
# Lay out the scoreboard, and save it with its details
detail = judge(Standings(results), CLAIMS).reset_index(names="claim")
detail["the paper is vaguer"] = [claim.vaguer for claim in CLAIMS.values()]
detail["rule set"] = ["after the results" if c in LATER_CLAIMS else "before" for c in CLAIMS]
detail["corrected, since"] = [claim.corrected for claim in CLAIMS.values()]
for verdict in (HOLDS, IN_PART, FAILS):
    detail[f"readings: {verdict}"] = (readings["verdict"] == verdict).sum().to_numpy()
save_table(Table(detail, detail), "claims")
names = [c + "†" * (c in LATER_CLAIMS) + "‡" * bool(CLAIMS[c].corrected) for c in CLAIMS]
words = detail["verdict"].replace({IN_PART: "in part", FAILS: "fails"})
board = pd.DataFrame({"claim": names, "the paper says": detail["says"], "headline": words})
board["share"] = holds.mean().map("{:.0%}".format).to_numpy()
on_21 = set(detail["claim"][words == "holds"])
expect(on_21 ^ set(holds.columns[holds.iloc[0]]) == {"C3"}, "counts 13 … the counts of C3")
expect(len(on_21) == 14, "and this table 14")
Table(board, board, bold=frozenset({(0, 1)}))

# %% [markdown]
# † These seven rules came after the results, so they carry less weight. ‡ These two are
# corrections: the paper speaks of Figures 7 and 8, so they now go by the median runs and not by
# means. That turns D7 from "holds" into "fails", and W5 from "fails" into "in part".
# `figures/claims.md` has each rule.

# %%
only = {}  # such as {"MOMBI-II": "PlatEMO"} or {"SBX crosses": "every"}

verdicts = readings["verdict"]
for choice, value in only.items():
    verdicts = verdicts[verdicts.index.get_level_values(choice) == value]

# %% jupyter={"source_hidden": true} name="verdicts"
# Draw the verdicts
always, never = (verdicts == HOLDS).all().sum(), (verdicts != HOLDS).all().sum()
show(
    verdict_bars(verdicts),
    f"Each claim's verdicts over {len(verdicts):,} readings. {always} claims hold in every one, "
    f"{32 - always - never} in some, and {never} in none.",
    alt="Thirty-two stacked bars, solid on the left and increasingly pale or empty to the right.",
    saved_as="verdicts",
)

# %% jupyter={"source_hidden": true}
# Draw how far each choice moves the claims in between
between, shifts = holds.loc[:, holds.any() & ~holds.all()], {}
for choice, (first, *others) in ALL_CHOICES.items():
    share = 100 * between.groupby(choice).mean()
    shifts |= {f"{choice}: {value}": share.loc[value] - share.loc[first] for value in others}
shifts = pd.DataFrame(shifts).T
expect(shifts.at["MOMBI-II: PlatEMO", "W3"] < -50, "PlatEMO's MOMBI-II sinks W3")
expect(shifts.at["θ: 10", "W15"] > 50, "W15 hangs on θ")
expect(shifts.at["a win: by 1%", "D1"] == shifts.max(axis=None), "a win's meaning moves the most")
expect((shifts.loc["scored: non-dominated"].abs() < 15).all(), "who is scored hardly matters")
show(
    lever_map(shifts),
    "How far each choice moves each claim's share of the readings, in percentage points. "
    "Plus means that the choice helps the claim. Shifts under 10 are left blank.",
    alt="A grid of choices by claims, mostly pale, with a few dark cells.",
    saved_as="levers",
)

# %% [markdown]
# What counts as a win moves the most, since so many gaps are tiny. PlatEMO's MOMBI-II sinks W3, W15
# hangs on θ, and who is scored hardly matters.
#
# ## Testing the guess about the crossover
#
# Notebook 5 guessed, from the paper's counts, that its SBX crosses every variable. The paper's
# *rankings* played no part in that guess, so they can test it. Each entry is the share of checks
# passed by the 22 D and W claims, with the lower mean winning.

# %% jupyter={"source_hidden": true} name="guess"
# Score the rankings with each form of the crossover
ranking_claims = {name: claim for name, claim in CLAIMS.items() if name[0] in "DW"}


def score(standings):
    checks = [claim.checks(standings) for claim in ranking_claims.values()]
    return np.mean([np.mean([passed for passed, _ in each]) for each in checks])


who = {"nobody": "half", "all five": "every", "R2-MOEA/D alone": "alone"}
tried = {
    (name, index, mombi): Standings(runs_of("large", index, 5, mombi, who[name]))
    for name, index, mombi in product(who, (30, 20), ("C library", "PlatEMO"))
}
shares = pd.Series(map(score, tried.values()), pd.MultiIndex.from_tuples(tried))
shares = shares.unstack([1, 2], sort=False).rename_axis("crosses every variable")
gain = (shares.loc["all five"] - shares.loc["nobody"]).round(2).tolist()
sevens = [runs for _, runs in results.groupby((results["seed"] - 1) // 7)]
by_luck = max(
    np.ptp([score(Standings(r, mombi=m)) for r in sevens]) for m in ("mombi2", "mombi2-platemo")
)
main = [judge(s, {"H1": CLAIMS["H1"]})["verdict"]["H1"] for s in list(tried.values())[-4:]]
expect(gain == [0.04, 0.14, 0.01, 0.06], "0.14 and 0.06 with PlatEMO's … 0.04 and 0.01")
expect(round(by_luck, 2) == 0.12, "differ by up to 0.12")
expect(main.count(IN_PART) == 3, "the main claim holds only in part in three of the four")
keep(gain_of_the_guess=f"{min(gain):.2f} to {max(gain):.2f}", by_luck=f"{by_luck:.2f}")
shares.set_axis([f"index {index}, {mombi}" for index, mombi in shares], axis=1).round(2)

# %% [markdown]
# When all five cross every variable, each column gains: 0.14 and 0.06 with PlatEMO's MOMBI-II, and
# 0.04 and 0.01 with the other. But the headline's three sets of seven seeds differ by up to 0.12.
# **So the rankings lean towards the guess, and do not prove it.**
#
# The last row is a warning. The paper may have run its rivals in their authors' own code. If
# R2-MOEA/D alone had this crossover, **the main claim would hold only in part** in three of the
# four columns. That case is not among our readings, in which all five share their operators.
#
# **What follows is a fit, and no support for the claims.** The reading nearest to the paper has the
# crossover that fits its counts, with index 20, and PlatEMO's MOMBI-II. We ran it 21 times, and
# save its tables as `figures/table_2_fit` and `table_3_fit`.

# %% jupyter={"source_hidden": true}
# Judge that reading, and save its tables
nearest = r2moead.load_results(name="nearest-fit")
for name, problems in [("table_2_fit", DTLZ), ("table_3_fit", WFG)]:
    save_table(r2moead.compare(nearest[nearest["problem"].isin(problems)]), name)
fitted = judge(Standings(nearest, mombi="mombi2-platemo"), CLAIMS)["verdict"]
fit = readings["passed"].mean(axis=1).xs(("large", "lower mean", "as fixed"), level=[1, 7, 8])
expect(fit.idxmax() == ("every", 20, 5, "PlatEMO", 2, "everyone"), "that reading is the nearest")
expect(fitted["W1"] == FAILS and not holds.all(axis=1).any(), "no reading makes all claims hold")
for verdict in (HOLDS, IN_PART, FAILS):
    print(f"{verdict}:", *fitted.index[fitted == verdict])

# %% [markdown]
# Of the readings without ties and with the large WFG sizes, it passes the most checks. Yet it does
# not explain WFG: W1 still fails. No reading makes all the claims hold.
#
# ## Exercises
#
# 1. Predict, then run: with `only = {"MOMBI-II": "PlatEMO"}`, which bar moves furthest to the
#    right?
# 2. The paper ranks by $\Delta_p$ alone. Rank the five on WFG by hypervolume instead, which is the
#    column `hv` of `results`, where higher is better. Who leads?

# %% [markdown]
# 3. **Write it.** Apply Holm's correction to an array of p-values. Keep their order, and let none
#    pass 1.


# %%
def adjust_by_holm(p):
    # Your code here.
    return None


check(adjust_by_holm)

# %% [markdown]
# ## What we learned
#
# - The main claim holds in every reading, and so does the argument about selection. Most finer
#   claims depend on the reading.
# - A crossover of every variable explains the paper's counts, but not its results on WFG.
# - What counts as a win, and whose code a rival is, can each decide a claim.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** That of W3, which says that MOMBI-II leads on WFG1 to WFG3. The map of shifts foretells it.

# %% [markdown] tags=["solution"]
# **2.** We rank in falling order, so that 1 is best as usual.

# %% tags=["solution"]
volumes = by_instance(results, "hv").loc[list(WFG), list(PAPER_ALGORITHMS)]
volumes.rank(axis=1, ascending=False).mean().rename(index=label).round(2).to_frame("mean rank").T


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
