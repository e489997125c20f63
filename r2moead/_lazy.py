"""A package's names are imported when first used, so that nobody waits for what they don't need."""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import lazy_loader


def offer(
    package: str, file: str
) -> tuple[Callable[[str], Any], Callable[[], list[str]], list[str]]:
    """A package's `__getattr__`, `__dir__` and `__all__`, for the names in its __init__.pyi.

    Editors and type checkers read that same file.
    """
    find_listed, list_names, names = lazy_loader.attach_stub(package, file)

    def find(name: str) -> Any:
        could_be_module = name not in names and name.isidentifier() and not name.startswith("_")
        if could_be_module and find_spec(f"{package}.{name}"):
            return import_module(f"{package}.{name}")  # as in r2moead.vectors.unit
        return find_listed(name)

    return find, list_names, names
