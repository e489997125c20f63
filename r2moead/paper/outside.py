"""Results of other implementations, beside ours. results/README.md has their sources."""

import pandas as pd

from ..study.store import SHIPPED

KEY = ["algorithm", "problem", "n_obj"]


def shipped_table(name: str) -> pd.DataFrame:
    """One of the CSV files that ship in ``r2moead/paper/results``.

    Parameters
    ----------
    name : str
        The file's name, without ".csv". The README in that folder describes each.

    Returns
    -------
    DataFrame
    """
    return pd.read_csv(SHIPPED.with_name(f"{name}.csv"))


def beside_published(results: pd.DataFrame) -> pd.DataFrame:
    """Our median IGD beside that published with MOEA/DD.

    It is taken to the points where the weights meet the front, as that paper takes it.

    Parameters
    ----------
    results : DataFrame
        A row per run, as from `load_results`.

    Returns
    -------
    DataFrame
        A row for each algorithm and instance that both have.
    """
    return _beside(shipped_table("published_moeadd"), results, "igd_rays")


def beside_platemo(results: pd.DataFrame) -> pd.DataFrame:
    """Our median Delta_2 beside that of runs of PlatEMO's own code.

    PlatEMO's MOMBI-II is held against our PlatEMO reading.

    Parameters
    ----------
    results : DataFrame
        A row per run, as from `load_results`.

    Returns
    -------
    DataFrame
        A row for each algorithm and instance that both have.
    """
    theirs = shipped_table("platemo_runs")
    return _beside(theirs.replace("mombi2", "mombi2-platemo"), results, "delta_2")


def _beside(theirs: pd.DataFrame, results: pd.DataFrame, measure: str) -> pd.DataFrame:
    table = theirs.set_index(KEY)[["median"]].rename(columns={"median": "theirs"})
    table["ours"] = results.groupby(KEY)[measure].median()
    return table.assign(ratio=table["ours"] / table["theirs"]).dropna()
