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
# # 9. What holds
#
# **Which of the paper's claims come true when we run it?** We take 25 checkable claims from its
# Sections 1 to 5, and give each a rule and a verdict.
#
# A claim that fails here is not proof of an error in the paper. Our copy lacks its equations and
# settings, public versions of its rivals differ, and we reconstructed all of these. A failure says
# that the claim does not survive one careful reading.

# %%
import pandas as pd
from IPython.display import Markdown

import r2moead
from r2moead.algorithms import label
from r2moead.paper.claims import FAILS, HOLDS, IN_PART, judge
from r2moead.paper.standings import Standings
from r2moead.problems import DTLZ, WFG
from r2moead.study.statistics import holm

results = r2moead.load_results()

# %% [markdown]
# ## How we judge
#
# On one instance, an algorithm *beats* another if its mean $\Delta_2$ is lower, as the paper's
# bold type implies. Its *place* is one more than the number that beat it. Take WFG4 with three
# objectives.

# %%
runs = results.query("problem == 'wfg4' and n_obj == 3")
means = runs.groupby("algorithm")["delta_2"].mean()[
    ["r2-moead", "mombi2", "dbea", "moead-pbi", "moeadd"]
]
standings = Standings(results)
assert standings.place("r2-moead", "wfg4", 3) == 1 + (means < means["r2-moead"]).sum()
pd.DataFrame({"mean": means.round(4), "place": means.rank().astype(int)}).rename(index=label)

# %% [markdown]
# Over a group of instances we average the places, which gives a *mean rank*. Most claims have
# several parts, so a rule is a list of checks. A claim **holds** if all pass, **holds in part** if
# at least half do, and otherwise **does not hold here**. We fixed these rules before we looked at
# the study's results. Below, "ours" is R2-MOEA/D, as in the paper.

# %%
verdicts = judge(standings)


def report(letter):
    form = "**{0}, Section {section}: {verdict}.** {says}\n\n- *Rule.* {rule}\n"
    form += "- *Found.* {found}. Checks passed: {passed}.\n"
    chosen = verdicts[verdicts.index.str.startswith(letter)]
    return Markdown("\n".join(form.format(name, **row) for name, row in chosen.iterrows()))


# %% [markdown]
# ## The argument
#
# These are the claims that notebooks 2 to 6 worked through. They are the reason for the
# algorithm's design, and they are sound.

# %%
assert (verdicts.loc["A1":"A4", "verdict"] == HOLDS).all()
report("A")

# %% [markdown]
# ## DTLZ

# %%
report("D")

# %% [markdown]
# D2 fails in the authors' favour: R2-MOEA/D comes out first, not second. But the gap to MOEA/DD is
# of the kind that notebook 7 warned about, and either could be called the winner.

# %% [markdown]
# ## WFG

# %%
report("W")

# %% [markdown]
# W1 is the paper's main claim, and it does not hold here. R2-MOEA/D is often second, and seldom
# first. Many details do come true, though. DBEA leads WFG4, WFG5 and WFG9 at 8 and 10 objectives,
# just as the paper reports, which is some evidence that our reconstruction is close to theirs.

# %% [markdown]
# ## The five cases

# %%
report("C")

# %% [markdown]
# The order of the cases is as the paper says. Our ideal point moves more often than the paper's,
# as notebook 5 showed, and that costs C1 and C2 their second check.

# %% [markdown]
# ## Do the verdicts depend on our choices?
#
# We try five other ways to say who beats whom.
#
# - **p = 1.** Use $\Delta_1$, since we do not know the paper's $p$.
# - **Significant.** A win must also pass the rank-sum test. Otherwise it is a tie, and tied
#   algorithms share a place.
# - **Holm.** Among hundreds of tests at 5%, some pass by luck. Holm's correction multiplies the
#   smallest of $k$ p-values by $k$, the next by $k - 1$, and so on, never going below the one
#   before. We correct over all pairs and instances.
# - **1% ties.** Means that differ by less than 1% are tied.
# - **PlatEMO.** MOMBI-II runs as PlatEMO reads it.

# %%
assert holm([0.01, 0.04, 0.03]).round(2).tolist() == [0.03, 0.06, 0.06]
readings = {
    "headline": standings,
    "p = 1": Standings(results, measure="delta_1"),
    "significant": Standings(results, test="rank-sum"),
    "Holm": Standings(results, test="holm"),
    "1% ties": Standings(results, tie=0.01),
    "PlatEMO": Standings(results, mombi="mombi2-platemo"),
}

# %% [markdown]
# Here are the claims whose verdict moves. A dot means that it stays as in the headline. Ties are
# generous to a claim that someone is best, since several can then share first place.

# %%
grid = pd.DataFrame({name: judge(reading)["verdict"] for name, reading in readings.items()})
same = grid.eq(grid["headline"], axis=0)
short = grid.replace({IN_PART: "in part", FAILS: "no"})
short.mask(same, "·").assign(headline=short["headline"])[~same.all(axis=1)]

# %%
grid.apply(pd.Series.value_counts).loc[[HOLDS, IN_PART, FAILS]]

# %% [markdown]
# The mean ranks show where the movement comes from.


# %%
def mean_ranks(problems):
    ranks = {name: reading.mean_ranks(problems) for name, reading in readings.items()}
    return pd.DataFrame(ranks).rename(index=label).round(2)


pd.concat({"DTLZ": mean_ranks(DTLZ), "WFG": mean_ranks(WFG)})

# %% [markdown]
# Most of what moves hangs on gaps that are tiny or not significant. The large change comes from
# MOMBI-II. In PlatEMO's reading it is a much weaker rival on WFG, and R2-MOEA/D then has the best
# mean rank there. If the authors ran that version, their picture is easier to understand. Even so,
# W1 fails under every reading.

# %%
assert mean_ranks(WFG).idxmin()[["headline", "PlatEMO"]].tolist() == ["MOMBI-II", "R2-MOEA/D"]
assert (grid.loc["W1"] == FAILS).all()
assert all(standings.place("dbea", p, m) == 1 for p in ["wfg4", "wfg5", "wfg9"] for m in [8, 10])

# %% [markdown]
# ## Exercises
#
# 1. Predict, then run: under the PlatEMO reading of MOMBI-II, on how many WFG instances is
#    R2-MOEA/D first?
# 2. The paper ranks by $\Delta_p$ alone. Rank the five on WFG by hypervolume instead, which is the
#    column `hv`, where higher is better. Who leads?

# %% [markdown]
# ## What we learned
#
# - The paper's argument about selection holds, and so does the order in which the cases occur.
# - R2-MOEA/D is as good as any rival on DTLZ. On WFG it is among the leaders, but not best on most
#   instances.
# - Which public version of a rival one runs can change a ranking more than which test one uses.
#
# Next: [10. Beyond the paper](10_beyond_the_paper.ipynb) asks which parts do the work.

# %% [markdown] jp-MarkdownHeadingCollapsed=true tags=["solution"]
# ## Solutions

# %% [markdown] tags=["solution"]
# **1.** The rule of claim W1 counts exactly this.

# %% tags=["solution"]
judge(readings["PlatEMO"]).loc["W1", "found"]

# %% [markdown] tags=["solution"]
# **2.** We rank by the share of the box that is *not* dominated, so that lower is better as usual.

# %% tags=["solution"]
by_volume = Standings(results.assign(lost=1 - results["hv"]), measure="lost")
by_volume.mean_ranks(WFG).rename(index=label).round(2).sort_values().to_frame("mean rank")
