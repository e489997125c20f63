"""Files that must stay in step with each other."""

import inspect
import re
import tomllib
from pathlib import Path

import pytest
import yaml

import r2moead
from r2moead.paper import HOLDS, WFG, Standings, all_readings, named_winners

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
README = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
PUBLIC = [name for name in r2moead.__all__ if not inspect.ismodule(getattr(r2moead, name))]


def test_the_conda_environment_has_the_same_requirements():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    python = f"python{PROJECT['requires-python']}"
    # conda-forge builds pandoc itself, and has other names for the two Python packages.
    pypandoc, pdfium, pptx, typst, lxml = PROJECT["optional-dependencies"]["handouts"]
    handouts = {"pandoc>=3.6", pypandoc.replace("_binary", ""), typst.replace("typst", "typst-py")}
    # Its "matplotlib" would bring all of Qt.
    needed = [need.replace("matplotlib", "matplotlib-base") for need in PROJECT["dependencies"]]
    needed = [need for need in needed if ";" not in need]  # conda knows what each system has
    lab = PROJECT["optional-dependencies"]["lab"]
    expected = {*needed, *handouts, pdfium, pptx, lxml, *lab, python, "pip", "--editable ."}
    assert {*conda, *pip["pip"]} == expected


def test_the_jobs_on_other_systems_run_the_readmes_commands_and_tests_that_exist():
    jobs = yaml.safe_load((ROOT / ".github/workflows/ci.yml").read_text())["jobs"]
    *commands, _, tests = [step["run"] for step in jobs["other-systems"]["steps"] if "run" in step]
    assert "\n".join(commands) in (ROOT / "README.md").read_text(encoding="utf-8")
    assert all((ROOT / file).exists() for file in re.findall(r"tests/[\w/.]+", tests))


def test_the_citation_has_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == r2moead.__version__


def test_the_readme_gives_the_computed_counts_of_combinations():
    judged = all_readings(["half", "every", "alone"]).xs("as fixed", level="a place")
    holds = judged["verdict"] == HOLDS
    shared, unequal = holds.loc[["half", "every"]], holds.loc["alone"]
    on_wfg = shared["W1"].groupby("MOMBI-II").sum()
    assert shared["H1"].all() and f"holds in all {len(shared)} combinations" in README
    assert f"In {shared['D6'].sum()}, it and MOEA/DD are the best two" in README
    assert f"only {unequal['H1'].sum()} of {len(unequal)}" in README
    assert f"| {on_wfg['C library']} of 256 | {on_wfg['PlatEMO']} of 256 |" in README
    is_best = judged["WFG"].loc[["half", "every"]].rank(axis=1)["r2-moead"] == 1
    words = "holds in {} combinations with the C library's MOMBI-II, and in {} with"
    assert words.format(*is_best.groupby("MOMBI-II").sum()) in README


def test_the_readme_gives_the_computed_first_places():
    results = r2moead.load_results()
    versions = [Standings(results, mombi=name) for name in ("mombi2", "mombi2-platemo")]
    firsts = [standings.firsts(WFG) for standings in versions]
    ours = [counts.pop("r2-moead") for counts in firsts]
    rivals = [max(counts.values()) for counts in firsts]
    named = named_winners()
    same = [sum(s.place(who, *at) == 1 for at, who in named.items()) for s in versions]
    assert f"45 WFG contests | {ours[0]} | {ours[1]} |" in README
    assert f"| {rivals[0]} (MOMBI-II) | {rivals[1]} (DBEA) |" in README
    assert (
        f"the {len(named)} contests where we can read one from its prose | {same[0]} | {same[1]} |"
        in README
    )


def test_every_public_name_is_documented():
    page = (ROOT / "docs/interface.md").read_text(encoding="utf-8")
    assert [name for name in PUBLIC if f"`{name}" not in page] == []


@pytest.mark.parametrize("name", [name for name in PUBLIC if name != "__version__"])
def test_help_explains_each_parameter_and_has_an_example(name):
    thing = getattr(r2moead, name)
    text = inspect.getdoc(thing)
    explained = re.findall(r"\w+", " ".join(re.findall(r"^\S.*(?= : )|^\*\*\w+", text, re.M)))
    assert set(inspect.signature(thing).parameters) <= set(explained)
    assert ">>>" in text
    assert "numpy." not in str(inspect.signature(thing))
    assert name in dir(r2moead)


def test_links_lead_somewhere():
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("notebooks/*.py")]:
        for target in re.findall(r"\]\(([\w./-]+\.\w+)\)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page, target)
