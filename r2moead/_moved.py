"""Old import paths. Readers keep copies of the released notebooks, and those must go on working."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

# Both sides are under r2moead. A colon marks a name in a module.
_TABLE = {
    "algorithms:History": "engine.result:History",
    "algorithms:Result": "engine.result:Result",
    "algorithms:minimize": "optimize:minimize",
    "algorithms:pymoo_algorithm": "optimize:pymoo_algorithm",
    "algorithms.for_pymoo": "for_pymoo",
    "algorithms.loop": "optimize",
    "algorithms.one_step": "paper.one_step",
    "algorithms.result": "engine.result",
    "book.handouts": "kit.handouts",
    "book.puzzles": "kit.puzzles",
    "plots.style:figures_folder": "plots.folder:figures_folder",
    "plots.style:save": "plots.folder:save",
    "study.arguments": "paper.arguments",
    "study.cells": "files.cells",
    "study.claims": "paper.claims",
    "study.outside": "paper.outside",
    "study.reading": "files",
    "study.standings": "paper.standings",
    "study.tables:compare": "study.comparison:compare",
    "study.toys": "paper.toys",
}
MOVED = {f"r2moead.{old}": f"r2moead.{new}" for old, new in _TABLE.items()}


def old_names(module: str) -> Callable[[str], Any]:
    """A module's `__getattr__`, for the names that have left it."""

    def find(name: str) -> Any:
        if new := MOVED.get(f"{module}:{name}"):
            return resolve_name(new)
        raise AttributeError(f"module {module!r} has no attribute {name!r}")

    return find


class OldPaths:
    """Python asks this about a module that it has not found, and gets the moved one."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        loader: Any = self
        return ModuleSpec(name, loader) if name in MOVED else None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        sys.modules[placeholder.__name__] = import_module(MOVED[placeholder.__name__])


def install() -> None:
    sys.meta_path.append(OldPaths())
