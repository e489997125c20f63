"""A user's rule with all that it can remember: its object, closure, defaults, globals and helpers.

cloudpickle gathers those. What it writes stays in this process, and never reaches a file.
"""

import hashlib
import io
import os
import pickle
import random
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from operator import methodcaller
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

import cloudpickle
import numpy as np

from .._compiled import compiled
from .plan import Rule

# Python's own folder, the one that holds NumPy, and this package.
LIBRARIES = Path(os.__file__).parent, Path(np.__file__).parents[1], Path(__file__).parents[1]
_shared: list[Any] = []  # what the latest pickle could not copy, such as an open file
_one_at_a_time = threading.RLock()  # all threads have that list, and the global generators


@contextmanager
def fresh(rule: Rule, seed: int) -> Iterator[Rule]:
    """A copy of the rule, with the global generators seeded while it is in use."""
    with _one_at_a_time, ExitStack() as afterwards:
        afterwards.callback(random.setstate, random.getstate())
        afterwards.callback(np.random.set_state, np.random.get_state())
        _seed(seed)
        _seed_in_compiled_code(seed)
        yield pickle.loads(_pickled(rule))


def fingerprint(rule: Rule) -> str:
    """It changes with the rule's memory. Where that is hidden, it is never the same twice."""
    with _one_at_a_time:
        try:
            return hashlib.sha256(_pickled(rule)).hexdigest()
        except Exception:  # a checkpoint must not end the run
            return os.urandom(32).hex()


def _seed(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed)


_seed_in_compiled_code = compiled(_seed)  # Numba has generators of its own


def _pickled(rule: Rule) -> bytes:
    _shared.clear()
    content = io.BytesIO()
    _Pickler(content).dump(rule)
    return content.getvalue()


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        with ExitStack() as afterwards:
            if module := _users_module(value):  # else it would go by its name, and be no copy
                cloudpickle.register_pickle_by_value(module)
                afterwards.callback(cloudpickle.unregister_pickle_by_value, module)
            if not isinstance(value, FunctionType | type):
                return self._copied_or_shared(value)
            recipe = super().reducer_override(value)
        if isinstance(value, type) and recipe is not NotImplemented and len(recipe) > 2:
            # By this tag cloudpickle would find the user's class again, and overwrite it.
            make, (*arguments, _tag, extra), *rest = recipe
            return make, (*arguments, None, extra), *rest
        return recipe

    def _copied_or_shared(self, value: Any) -> Any:
        reduce = self.dispatch_table.get(type(value), methodcaller("__reduce_ex__", 4))
        with suppress(Exception):  # each kind of object refuses in its own way
            recipe = reduce(value)
            if not isinstance(recipe, str):  # a name, which need not lead back to it
                return recipe
        if isinstance(value, Iterator) and not isinstance(value, io.IOBase):
            raise ValueError(
                f"each run needs a fresh copy of the rule, and its {value!r} cannot be copied: "
                "keep the rule's memory in numbers, lists or arrays"
            )
        _shared.append(value)
        return _shared_object, (len(_shared) - 1,)


def _shared_object(number: int) -> Any:
    return _shared[number]


def _users_module(value: Any) -> ModuleType | None:
    """The Python file that a function, class or module is from, unless that is a library's."""
    if not isinstance(value, FunctionType | type | ModuleType):
        return None
    name = value.__name__ if isinstance(value, ModuleType) else value.__module__
    file = Path(getattr(sys.modules.get(name), "__file__", None) or "")
    is_library = "-packages" in str(file) or any(map(file.is_relative_to, LIBRARIES))
    is_copied_anyway = name in cloudpickle.list_registry_pickle_by_value()
    return None if file.suffix != ".py" or is_library or is_copied_anyway else sys.modules[name]
