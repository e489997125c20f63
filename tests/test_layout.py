"""Imports point one way, and Numba's insides stay in one folder."""

import ast
import graphlib
import re
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from importlib.util import resolve_name
from pathlib import Path

import r2moead
from r2moead.algorithms import ALGORITHMS

PACKAGE = Path(r2moead.__file__).parent
LAYERS = """_version _checks _ledger _compiled vectors scalarize subspaces indicators
    selection variation problems engine algorithms for_pymoo optimize files study paper plots
    reporting book kit commands cli __main__""".split()  # noqa: SIM905
FILES = {
    ".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): file
    for file in PACKAGE.rglob("*.py")
}
del FILES["r2moead"]  # it offers names from all the layers


def imports(module):
    """Also those inside functions."""
    file = FILES[module]
    package = module if file.stem == "__init__" else module.rpartition(".")[0]
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (name.name for name in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            for name in node.names:
                yield whole if (whole := f"{source}.{name.name}") in FILES else source


def test_imports_point_one_way_and_make_no_circle():
    graph = {module: set(imports(module)) & set(FILES) for module in FILES}
    place = {module: LAYERS.index(module.split(".")[1]) for module in FILES}
    assert [(a, b) for a in graph for b in graph[a] if place[b] > place[a]] == []
    assert "r2moead.engine.run" in graph["r2moead.optimize"]
    graphlib.TopologicalSorter(graph).prepare()  # raises on a circle


def test_each_import_is_a_declared_dependency():
    def named(requirement):
        return re.match(r"[\w-]+", requirement)[0].lower().replace("_", "-")

    project = tomllib.loads((PACKAGE.parent / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"]
    needs = sum((extras[name] for name in extras.keys() - {"test", "bench"}), [])
    declared = {named(need) for need in project["dependencies"] + needs}
    used = {name.partition(".")[0] for module in FILES for name in imports(module)}
    sources = packages_distributions()
    for name in used - sys.stdlib_module_names - {"r2moead"}:
        assert declared & set(map(named, sources.get(name, [name]))), name


def test_only_one_folder_imports_numba():
    users = {m for m in FILES for used in imports(m) if re.match("numba|llvmlite", used)}
    assert {module.split(".")[1] for module in users} == {"_compiled"}


def test_the_engine_names_no_algorithm():
    text = "".join(file.read_text(encoding="utf-8") for file in PACKAGE.glob("engine/*.py"))
    assert [name for name in ALGORITHMS if name in text] == []


def test_a_newer_numba_is_named_with_the_remedy():
    code = "import numba; numba.__version__ = '0.99.0rc1'; import r2moead.vectors"
    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    [bound] = re.findall(r'0.99.0rc1.*pip install "numba(<[\d.]+)"', said)
    assert re.search(f'"numba>=[\\d.]+,{bound}"', (PACKAGE.parent / "pyproject.toml").read_text())
