"""What a reader's rule consists of, so that stored runs of another rule are not taken for its own.

A fingerprint has a digest for each part: the code, its arguments, and the values and functions
that it reads. It cannot see into files, libraries or compiled objects.
"""

import functools
import hashlib
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import suppress
from numbers import Number
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

Fingerprint = dict[str, str]
MAX_DEPTH = 12
LIBRARIES = tuple(sysconfig.get_path(kind) for kind in ("stdlib", "purelib", "platlib"))


def digest(content: bytes) -> str:
    return "#" + hashlib.sha256(content).hexdigest()[:12]


def fingerprint(rule: Any) -> Fingerprint:
    parts: dict[str, list[str]] = {}
    for name, text in _parts("code", rule, ()):
        parts.setdefault(name, []).append(text)
    return {name: digest(repr(texts).encode()) for name, texts in parts.items()}


def without_state(earlier: Fingerprint, rule: Any) -> Fingerprint:
    """A part that the rule itself has changed, such as a count of its calls, is no setting."""
    now = fingerprint(rule)
    return {name: value for name, value in earlier.items() if now.get(name) == value}


def changed_parts(stored: Fingerprint, rule: Any) -> str:
    """In words; or "" if there are none."""
    now = fingerprint(rule)
    changed = [name for name, value in stored.items() if now.get(name) != value]
    return "its code" if "code" in changed else ", ".join(f"`{name}`" for name in changed)


def _parts(name: str, value: Any, above: tuple[int, ...]) -> Iterator[tuple[str, str]]:
    """Each piece of `value` as text, with the name of the part that it belongs to."""
    if id(value) in above or len(above) > MAX_DEPTH:
        return
    yield name, _as_text(value)
    for inner_name, inner in _contents(name, value):
        yield from _parts(inner_name, inner, (*above, id(value)))


def _as_text(value: Any) -> str:
    if isinstance(value, Number | str | bytes | range | np.generic | None):
        return repr(value)
    if isinstance(value, np.ndarray) and value.dtype != object:
        return f"{value.shape} {digest(value.tobytes())}"
    if isinstance(value, set | frozenset):
        return repr(sorted(map(_as_text, value)))
    if isinstance(value, CodeType):
        return f"{value.co_code.hex()} {value.co_names}"
    if isinstance(value, FunctionType) and not _is_library(value.__module__):
        return "function"  # its name makes no difference
    return str(getattr(value, "__name__", type(value).__name__))


def _contents(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, CodeType):
        yield from ((name, constant) for constant in value.co_consts)
    elif isinstance(value, list | tuple):
        yield from ((name, item) for item in list(value))
    elif isinstance(value, dict):
        yield from ((name, pair) for pair in list(value.items()))
    elif isinstance(value, functools.partial):
        yield from [(name, value.func), ("arguments", value.args), *value.keywords.items()]
    elif isinstance(value, MethodType):
        yield from [(name, value.__func__), (name, value.__self__)]
    elif isinstance(value, FunctionType):
        if not _is_library(value.__module__):
            yield name, value.__code__
            yield from _read_by(value)
    elif hasattr(type(value), "py_func") or "py_func" in getattr(value, "__dict__", ()):
        yield name, value.py_func  # compiled by Numba
    elif not isinstance(value, ModuleType) and not _is_library(type(value).__module__):
        yield from list(getattr(value, "__dict__", {}).items())  # an object of the reader's class
        members = vars(type(value)).items()
        yield from ((key, member) for key, member in members if key == "__call__" or key[0] != "_")


def _read_by(function: FunctionType) -> Iterator[tuple[str, Any]]:
    """Its default arguments, and what it takes from the functions and the modules around it."""
    code = function.__code__
    positional = code.co_varnames[: code.co_argcount]
    yield from zip(reversed(positional), reversed(function.__defaults__ or ()), strict=False)
    yield from (function.__kwdefaults__ or {}).items()
    for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # it is not assigned yet
            yield name, cell.cell_contents
    names = sorted(_names_in(code))
    for name in names:
        if name in function.__globals__:
            value = function.__globals__[name]
            yield name, value
            if isinstance(value, ModuleType) and not _is_library(value.__name__):
                yield from ((key, vars(value)[key]) for key in names if key in vars(value))


def _names_in(code: CodeType) -> set[str]:
    inner = (_names_in(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*inner)


def _is_library(module: str | None) -> bool:
    top = (module or "__main__").partition(".")[0]
    if top == "__main__":
        return False
    if top == "r2moead" or top in sys.stdlib_module_names:
        return True
    return (getattr(sys.modules.get(top), "__file__", None) or "").startswith(LIBRARIES)
