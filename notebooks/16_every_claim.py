# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -kernelspec,-jupytext.text_representation
# ---

# %% [markdown]
# # 16. Appendix: every claim
#
# **Which of the paper's 32 claims hold, and on what does each depend?** This appendix is for
# referees. [Notebook 9](09_what_holds.ipynb) tells the story of three claims, and explains the 512
# combinations of settings. Here is the whole record, with a test of our guess about the crossover.

# %%
import r2moead
from r2moead.paper import Standings, judge

results = r2moead.load_results()  # the runs behind Tables 2 and 3
by_default = judge(Standings(results))  # a row for each claim

# %% jupyter={"source_hidden": true}
# Set up the pictures and the checks
from itertools import product

import numpy as np
import pandas as pd

from r2moead.book import expect, is_known
from r2moead.paper import (
    CLAIMS,
    DTLZ,
    FAILS,
    HOLDS,
    IN_PART,
    LATER_CLAIMS,
    PAPER_ALGORITHMS,
    WFG,
    all_readings,
    runs_of,
)
from r2moead.plots import flips, lever_map, save_table, show, use_style, verdict_bars
from r2moead.study import Table

use_style()

judged = all_readings().xs("as fixed", level="a place")  # a row for each combination
SHORT = {HOLDS: "holds", IN_PART: "in part", FAILS: "fails"}
COUNTS = ["C1", "C2", "C3"]  # these go by the range of the runs, which seven runs understate
NO_RUNS = ["A1", "A2", "A3", "A4"]
OWN_RUNS = ["A5", "W15", "C4"]  # these look at no rival, and not at the score
verdicts = judged["verdict"].drop(columns=COUNTS + NO_RUNS)
holds = verdicts == HOLDS
settings = judged.index.to_frame()


def counted_once(table):
    """Leave out the verdicts that would only repeat one check on the same runs."""
    repeats = table.index.droplevel(["MOMBI-II", "p", "scored", "a win"]).duplicated()
    return table.assign(**{claim: table[claim].mask(repeats) for claim in OWN_RUNS})


# %% [markdown]
# ## The claims and their verdicts
#
# Each claim has a code. H1 is the main claim. The A claims are the argument behind the design. The
# D claims are about DTLZ, and the W claims about WFG. The C claims are about how often each of the
# five cases occurs. As always, $m$ is the number of objectives.
#
# We judge each claim by a *rule* of our own, which the next section lists. The column "by default"
# has the verdict under our default settings, on the 21 runs of Tables 2 and 3. The last column
# tells in how many of the 512 combinations the claim holds, on seven runs each. In all of those,
# the five algorithms share one crossover. A1 to A4 need no runs, so they are judged once. A5, W15
# and C4 look only at R2-MOEA/D's own runs, of which there are 16 sets.

# %% jupyter={"source_hidden": true} name="all-claims"
# Lay out the verdicts, and save them with their details
detail = by_default.copy()
detail["the paper is vaguer"] = [claim.vaguer for claim in CLAIMS.values()]
detail["rule set"] = ["after the results" if c in LATER_CLAIMS else "before" for c in CLAIMS]
detail["corrected, since"] = [claim.corrected for claim in CLAIMS.values()]
counted = counted_once(verdicts)
for verdict in SHORT:
    found = (counted == verdict).sum().astype(str)
    detail[f"combinations: {verdict}"] = found + " of " + counted.count().astype(str)
detail = detail.fillna("not counted")
listing = detail.reset_index(names="claim")
save_table(Table(listing, listing), "claims")

marked = [c + "†" * (c in LATER_CLAIMS) + "‡" * bool(CLAIMS[c].corrected) for c in CLAIMS]
board = pd.DataFrame(
    {
        "claim": marked,
        "the paper says": detail["says"],
        "by default": detail["verdict"].map(SHORT),
        "holds in": detail[f"combinations: {HOLDS}"],
    }
).reset_index(drop=True)
differing = verdicts.columns[verdicts.iloc[0] != by_default["verdict"][verdicts.columns]]
expect(len(CLAIMS) == 32, "the paper's 32 claims")
expect((by_default["verdict"] == HOLDS).sum() == 14, "By default, 14 claims hold")
expect(len(LATER_CLAIMS) == 7, "These seven rules")
expect(sum(bool(claim.corrected) for claim in CLAIMS.values()) == 3, "These three rules")
expect(set(counted[OWN_RUNS].count()) == {16}, "there are 16 sets")
expect(
    by_default.at["W10", "found"].endswith("place 2, 2, 1, 2, 1"), "first or second at every size"
)
on_wfg1_to_3 = pd.Series(Standings(results).mean_rank(WFG[:3]))
expect((on_wfg1_to_3 == on_wfg1_to_3.min()).sum() == 3, "W13 fails on a three-way tie")
expect(list(differing) == ["D7"], "the same verdicts, except on D7")
expect(verdicts["D7"].iloc[0] == IN_PART, "D7, which holds in part on seven")
Table(board, board, bold=frozenset({(0, 1)}))

# %% [markdown]
# † These seven rules were written after we had seen the results, so they carry less weight.
#
# ‡ These three rules were corrected afterwards, so they too carry less weight. For D7 and W5 the
# paper speaks of its Figures 7 and 8, which show medians, and our first rules went by means. By
# those, D7 held and W5 failed. The first rule for W1 asked for more first places than the paper's
# own account gives.
#
# By default, 14 claims hold. Under our default settings, seven runs and 21 give the same verdicts,
# except on D7, which holds in part on seven. Claims C1 to C3 are not counted over the combinations.
# They ask whether a number lies within the range of our runs, and seven runs understate that range.
# We judge them below, on 21 runs.
#
# "Fails" means only that our rule is not met, and it can be a near miss. W13 fails on a three-way
# tie. W10 fails although R2-MOEA/D is first or second at every size.
#
# ## The rules
#
# A rule is a list of checks. A claim holds if all of them pass, and holds in part if at least half
# do. An algorithm's *place* on an instance is one more than the number of algorithms that beat it.
# The last column says where the paper's words and our rule differ.
#
# A fair rule must pass on the paper's own results. Our copy has lost them, so a test of the package
# makes up one study that follows all of the paper's prose. Every rule that needs runs passes on it.
# So each rule is compatible with the prose. A rule can still ask for more than the paper meant.
#
# Three rows need a word. In A4, the *boxes* count the work of an exact hypervolume, as in notebook 2.
# The points here are another random draw, so the growth differs from that in its table.
# In D7, a run is *whole* if it reaches every corner of the front. The median run there is the
# median by $\Delta_2$, which hardly sees a lost corner. So it can have lost one although most runs
# are whole.
#
# For W15, the paper offers only its Table 3 as evidence. The test here is our own, and it is hard:
# by default none of the five algorithms passes it. Its hypervolume has the corner 10% beyond the
# front's worst values, and is estimated above five objectives.

# %% jupyter={"source_hidden": true} name="rules"
# Lay out the rules, with what they found by default
rules = listing[["claim", "rule", "found", "the paper is vaguer"]]
rules = rules.rename(columns={"found": "found by default"})
passing = [
    judge(Standings(runs.assign(algorithm="r2-moead")), {"W15": CLAIMS["W15"]}).at["W15", "verdict"]
    for _, runs in results[results["algorithm"].isin(PAPER_ALGORITHMS)].groupby("algorithm")
]
expect(HOLDS not in passing, "none of the five algorithms passes it")
Table(rules, rules)

# %% [markdown]
# ## Other rules for "best in most cases"
#
# The paper's words for W1 allow several rules. Here are four, from the hardest to the mildest. Each
# entry counts the combinations in which the rule is met, out of the 256 with that MOMBI-II.

# %% jupyter={"source_hidden": true} name="other-rules"
# Count the combinations that meet each rule
best_rival = judged["WFG"].drop(columns="r2-moead").min(axis=1)
meets = pd.DataFrame(
    {
        "first on more than half of the 45 instances": judged["WFG firsts", "r2-moead"] > 45 / 2,
        "more first places than any rival (our rule)": holds["W1"],
        "more wins than losses against each rival": (judged["WFG lead"] > 0).all(axis=1),
        "the best mean rank": judged["WFG", "r2-moead"] < best_rival,
    }
)
by_version = meets.groupby("MOMBI-II").sum().T
expect((by_version["PlatEMO"] > by_version["C library"]).all(), "By each rule, PlatEMO's")
expect(
    (by_version["PlatEMO"] > 128).tolist() == [False, False, True, True],
    "the two mildest rules are met in most combinations",
)
expect((by_version["C library"] < 128).all(), "no rule is met in most")
by_version

# %% [markdown]
# By each rule, PlatEMO's MOMBI-II favours the claim. With it, the two mildest rules are met in most
# combinations. With the C library's, no rule is met in most. We go by first places because the
# paper's own account does: it goes through the instances, and names winners. For the
# paper's order of the others, W2, we keep the mean rank, since it speaks there of ranks.
#
# ## Under all 512 combinations
#
# To see only some of the combinations, put a setting and a choice from notebook 9's table in `only`.

# %%
only = {}  # such as {"MOMBI-II": "PlatEMO"} or {"SBX crosses": "every"}

# %% jupyter={"source_hidden": true} name="all-verdicts"
# Draw the verdicts
chosen = verdicts
for setting, choice in only.items():
    if is_known(setting, settings) and is_known(choice, settings[setting]):
        chosen = chosen[chosen.index.get_level_values(setting) == choice]
always = (chosen == HOLDS).all().sum()
never = (chosen != HOLDS).all().sum()
figure = verdict_bars(counted_once(chosen))
figure.suptitle('The claims of the paper that need runs. "It" is R2-MOEA/D.')
show(
    figure,
    f"The verdicts on {chosen.shape[1]} claims under {len(chosen)} combinations of settings. "
    f"{always} claims hold in every one, {chosen.shape[1] - always - never} in some, and {never} "
    "in none.",
    alt="A bar for each claim, dark for the combinations in which it holds. The bar of the main "
    "claim is wholly dark, those for DTLZ mostly so, and most for WFG are not.",
    saved_as="verdicts",
)
lenient = all_readings().xs("or better", level="a place")["verdict"][verdicts.columns]
gained = (lenient == HOLDS).sum() - holds.sum()
expect(not holds.all(axis=1).any(), "No combination makes all the claims hold")
expect(
    gained[gained != 0].to_dict() == {"D2": 174, "W2": 20, "W3": 17},
    "D2 would hold in 174 more combinations, W2 in 20 more and W3 in 17 more",
)

# %% [markdown]
# No combination makes all the claims hold.
#
# A claim can also fail in the authors' favour. D2 says that R2-MOEA/D is second on DTLZ, and by
# default it is first. Suppose that a better place were accepted too. Then D2 would hold in 174 more
# combinations, W2 in 20 more and W3 in 17 more. No other count would change.
#
# ## What each claim depends on
#
# Take the share of combinations in which a claim holds. How far does that share shift when one
# setting leaves its default?

# %% jupyter={"source_hidden": true} name="shifts"
# Draw how far each choice moves the claims that hold in some combinations only
between = holds.loc[:, holds.any() & ~holds.all()]
shifts = {}
for setting in settings:
    default, *others = settings[setting].unique()
    share = 100 * between.groupby(setting).mean()
    for choice in others:
        shifts[f"{setting}: {choice}"] = share.loc[choice] - share.loc[default]
shifts = pd.DataFrame(shifts).T
expect(shifts.at["a win: by 1%", "D1"] == shifts.max(axis=None), "largest gain … lifts D1")
expect(shifts.at["MOMBI-II: PlatEMO", "W3"] < -50, "PlatEMO's MOMBI-II sinks W3")
expect(shifts.at["θ: 10", "W15"] > 50, "W15 hangs on θ")
expect(shifts["W1"].idxmax() == "MOMBI-II: PlatEMO", "It lifts W1")
figure = lever_map(shifts)
figure.suptitle('What each claim hangs on, when one setting leaves its default. "It" is R2-MOEA/D.')
show(
    figure,
    "How far each choice shifts the share of combinations in which a claim holds, in percentage "
    "points. Blue helps the claim, and red harms it. Shifts under 10 have no number.",
    alt="A grid of claims by choices, mostly pale. The darkest cells are in the columns for a win, "
    "for PlatEMO's MOMBI-II and for a θ of 10.",
    saved_as="levers",
)

# %% [markdown]
# The largest gain comes from counting gaps under 1% as ties, which lifts D1. On DTLZ, many gaps are
# that small. PlatEMO's MOMBI-II sinks W3, which says that MOMBI-II leads on WFG1 to WFG3. It lifts
# W1 more than any other choice does. W15 hangs on θ.
#
# The next picture follows four of the claims through single changes.

# %% jupyter={"source_hidden": true} name="finer-flips"
# Draw the verdicts to play with
foremost = {
    "D1": "D1: on DTLZ, MOEA/DD is usually the best",
    "D2": "D2: on DTLZ, R2-MOEA/D is second",
    "W3": "W3: on WFG1-3, MOMBI-II leads R2-MOEA/D",
    "W12": "W12: on WFG, MOEA/D-PBI hardly copes",
}
figure, play = flips(verdicts, foremost)
show(
    figure,
    "How four of the finer verdicts follow the settings, starting from our defaults.",
    alt="A grid of eleven combinations by four claims. W12 holds in every row. The other three "
    "hold in two or three rows each, and not by default.",
    play=play,
)

# %% [markdown]
# ## The counts of the five cases
#
# Notebook 5 compared our counts of the cases with the paper's. From them it guessed that the
# paper's crossover mixes every variable, with index 20. Here are the four claims about those
# counts, on 21 runs with each form of the crossover.

# %% jupyter={"source_hidden": true} name="count-claims"
# Judge the claims about the counts
about_counts = {name: claim for name, claim in CLAIMS.items() if name.startswith("C")}
studies = {
    "half, index 30 (our default)": results,
    "every variable, index 30": r2moead.load_results(name="every30-counts"),
    "every variable, index 20": r2moead.load_results(name="every20-counts"),
}
on_counts = pd.DataFrame(
    {form: judge(Standings(runs), about_counts)["verdict"] for form, runs in studies.items()}
).T
expect((on_counts.iloc[-1] == HOLDS).all(), "With the last form all four hold")
on_counts.map(SHORT.get)

# %% [markdown]
# With the last form all four hold. But we chose that form by looking at these very counts, so they
# are no test of it.
#
# ## Testing the guess about the crossover
#
# The paper's *rankings* played no part in the guess, so they can test it. We take the checks of the
# 22 D and W claims, and give each claim equal weight. Each entry below is the share of them that
# pass. A row says who crosses every variable. A column gives the SBX index and the version of
# MOMBI-II. The other settings have their defaults.

# %% jupyter={"source_hidden": true} name="guess"
# Score the rankings with each form of the crossover
ranking_claims = {name: claim for name, claim in CLAIMS.items() if name[0] in "DW"}


def score(standings):
    checks = [claim.checks(standings) for claim in ranking_claims.values()]
    return np.mean([np.mean([passed for passed, _ in each]) for each in checks])


who = {"nobody": "half", "all five": "every", "R2-MOEA/D alone": "alone"}
shares = pd.DataFrame(index=list(who))
for index, version in product((30, 20), ("C library", "PlatEMO")):
    tried = [Standings(runs_of("large", index, 5, version, crosses)) for crosses in who.values()]
    shares[f"index {index}, {version}"] = [score(standings) for standings in tried]
gain = (shares.loc["all five"] - shares.loc["nobody"]).round(2).tolist()

sevens = [runs for _, runs in results.groupby((results["seed"] - 1) // 7)]
by_luck = max(
    np.ptp([score(Standings(runs, mombi=version)) for runs in sevens])
    for version in ("mombi2", "mombi2-platemo")
)
expect(len(ranking_claims) == 22, "the 22 D and W claims")
expect(gain == [0.04, 0.14, 0.01, 0.02], "the four columns gain 0.04, 0.14, 0.01 and 0.02")
expect(sum(each > by_luck for each in gain) == 1, "Only one gain is larger")
expect(round(by_luck, 2) == 0.12, "differ by up to 0.12")
expect((shares.idxmin() == "R2-MOEA/D alone").sum() == 3, "fits worst in three of the four columns")
shares.round(3)

# %% [markdown]
# When all five cross every variable, the four columns gain 0.04, 0.14, 0.01 and 0.02. How much of
# that could be luck? Split our 21 default runs into three sets of seven, and their shares differ by
# up to 0.12. **Only one gain is larger, so the rankings give the guess little support.**
#
# The last row has the unequal crossovers of notebook 9, which are not among the 512 combinations.
# It fits worst in three of the four columns.
#
# ## Settings fitted to the paper
#
# **We chose the next settings after seeing the paper's numbers, so they are no support for its
# claims.** They cross every variable, with index 20, and take PlatEMO's MOMBI-II. All other
# settings have their defaults. They are the ones that explain the paper's counts, with the MOMBI-II
# whose winners are more like the paper's.
#
# We made 21 runs with these settings. Running this notebook saves their tables, as `table_2_fit`
# and `table_3_fit`. Here are the verdicts that differ from those of our default settings.

# %% jupyter={"source_hidden": true} name="nearest"
# Judge those settings, and save their tables
nearest = r2moead.load_results(name="nearest-fit")
for name, problems in [("table_2_fit", DTLZ), ("table_3_fit", WFG)]:
    save_table(r2moead.compare(nearest[nearest["problem"].isin(problems)]), name)
at_nearest = Standings(nearest, mombi="mombi2-platemo")
fitted = judge(at_nearest)["verdict"]

firsts = at_nearest.firsts(WFG)
expect((fitted.filter(like="D") == HOLDS).all(), "among them all those about DTLZ")
expect((fitted.filter(like="W") == HOLDS).mean() < 0.5, "Most of those about WFG still do not")
expect(firsts["r2-moead"] == firsts["dbea"] == 14, "R2-MOEA/D and DBEA have 14 first places each")
expect((fitted == HOLDS).sum() == 21, "With them 21 claims hold, against 14 by default")
moved = board.assign(fitted=fitted.map(SHORT).to_numpy()).drop(columns="holds in")
moved = moved[moved["fitted"] != moved["by default"]].reset_index(drop=True)
Table(moved, moved)

# %% [markdown]
# With them 21 claims hold, against 14 by default, and among them all those about DTLZ. Most of those
# about WFG still do not. W1 just fails: R2-MOEA/D and DBEA have 14 first places each.
#
# ## What we learned
#
# - The selection works as the paper describes. Whether R2 helps is the question of notebook 10.
# - The main claim holds in all 512 combinations with one crossover for all. Notebook 9 shows that
#   unequal crossovers would weaken it.
# - Most claims about who leads where hold under some combinations only.
# - A fitted crossover, with PlatEMO's MOMBI-II, gives the paper's results on DTLZ, and some on WFG.
