"""Files that must stay in step with each other."""

import inspect
import re
import tomllib
from pathlib import Path

import pytest
import yaml

import r2moead
from r2moead.paper import HOLDS, PAPER_ALGORITHMS, WFG, all_readings, crossed, shipped_table
from r2moead.study import by_instance

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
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


def test_the_readme_gives_the_computed_findings():
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    combinations = all_readings().xs("as fixed", level="a place")
    holds = (combinations["verdict"] == HOLDS).sum()
    assert f"holds in all {holds['H1']} combinations" in readme and holds["H1"] == len(combinations)
    assert f'usually the best" holds in only {holds["W1"]} combinations' in readme
    assert f'covers the front" holds in {holds["W15"]}.' in readme

    results = r2moead.load_results()
    ranks = by_instance(results)[list(PAPER_ALGORITHMS)].rank(axis=1)
    assert ranks.mean().idxmin() == "r2-moead" and ranks["r2-moead"].max() < 5
    assert f"best average rank, {ranks['r2-moead'].mean():.1f}" in readme
    assert f"first in only {(ranks.loc[list(WFG), 'r2-moead'] == 1).sum()} of the 45" in readme

    table = r2moead.compare(results[results["algorithm"].isin(["r2-moead", "mombi2"])])
    lost, won = re.search(r"(\d+) / (\d+) / \d+", table.to_markdown()).groups()
    assert f"beats it in {lost} contests and loses to it in {won}" in readme


def test_the_shipped_tallies_are_up_to_date():
    for name, readings in [("tally", all_readings()), ("holds", crossed())]:
        holds = (readings["verdict"] == HOLDS).sum()
        assert holds.to_dict() == dict(shipped_table(name).to_numpy())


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
