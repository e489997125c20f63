"""Old import paths. Readers keep copies of the released notebooks, and those must go on working."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MOVED = {
    "r2moead.study.arguments": "r2moead.paper.arguments",
    "r2moead.study.cells": "r2moead.files.cells",
    "r2moead.study.claims": "r2moead.paper.claims",
    "r2moead.study.outside": "r2moead.paper.outside",
    "r2moead.study.reading": "r2moead.files",
    "r2moead.study.standings": "r2moead.paper.standings",
    "r2moead.study.toys": "r2moead.paper.toys",
}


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
