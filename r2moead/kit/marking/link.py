"""Calls between two processes, so that the tests and a student's code share nothing else.

Data crosses as a copy. What cannot be copied, such as a generator, a lambda or an object of a
notebook's own class, stays where it is, and the other end gets a `Remote` for it.
"""

import io
import operator
import os
import pickle
import signal
import threading
import time
from collections.abc import Callable, Iterator, MappingView
from functools import partialmethod
from types import SimpleNamespace
from typing import Any

import numpy as np

GRACE = 5  # seconds in which a call that was interrupted must end
end = SimpleNamespace(pipe=None, deadline=0.0, lent=[])  # this process's end of the link


def apply(function: Callable, /, *arguments: Any, **keywords: Any) -> Any:
    """Call it at the other end.

    Past the deadline, it raises KeyboardInterrupt. If that end has gone, or no longer answers,
    it raises ChildProcessError.
    """
    if time.time() > end.deadline:
        raise KeyboardInterrupt
    try:
        end.pipe.send_bytes(_packed("call", end.deadline, function, arguments, keywords))
        value, error, changed = serve(end.deadline - time.time() + GRACE)
    except (OSError, EOFError):
        end.pipe.close()
        raise ChildProcessError from None
    if error:
        name, base, message = error
        raise base.__new__(type(name, (base,), {"__str__": lambda _: message}))
    for own, other in zip([*arguments, *keywords.values()], changed, strict=True):
        _copy_into(own, other)
    return value


def serve(seconds: float | None = None) -> list[Any]:
    """Answer calls until a reply comes."""
    while end.pipe.poll(seconds):
        kind, *content = end.pipe.recv()
        if kind == "reply":
            return content
        end.deadline, function, arguments, keywords = content
        alarm = threading.Timer(end.deadline - time.time(), _interrupt)
        try:
            alarm.start()
            value = function(*arguments, **keywords)
            reply = _packed("reply", value, None, [*arguments, *keywords.values()])
        except BaseException as error:
            base = next(parent for parent in type(error).__mro__ if not _is_local(parent))
            reply = _packed("reply", None, (type(error).__name__, base, str(error)), [])
        alarm.cancel()
        end.pipe.send_bytes(reply)
    raise EOFError


def _interrupt() -> None:
    if os.name == "posix":
        os.kill(os.getpid(), signal.SIGINT)  # which also ends a sleep
    else:
        signal.raise_signal(signal.SIGINT)


def _copy_into(own: Any, other: Any) -> None:
    """So that a test sees what a function did to its arguments."""
    if isinstance(own, np.ndarray) and own.flags.writeable:
        own[...] = other
    elif isinstance(own, list):
        own[:] = other
    elif isinstance(own, dict | set):
        own.clear()
        own.update(other)


class Remote:
    """Stands for an object at the other end, which does what is asked of this one."""

    def __init__(self, number: int) -> None:
        self._number = number


for _use in (getattr, iter, next, len, bool, repr, operator.call, operator.getitem, operator.eq):
    _method = partialmethod(lambda self, use, /, *a, **k: apply(use, self, *a, **k), _use)
    setattr(Remote, f"__{_use.__name__}__", _method)


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        if isinstance(value, Remote):
            return _lent, (value._number,)
        owner = getattr(value, "__self__", value)  # a method stays with its object
        if isinstance(owner, Iterator | MappingView | np.random.Generator) or _is_local(owner):
            end.lent.append(value)
            return Remote, (len(end.lent) - 1,)
        return NotImplemented


def _packed(*message: object) -> bytes:
    _Pickler(file := io.BytesIO()).dump(message)
    return file.getvalue()


def _lent(number: int) -> object:
    return end.lent[number]


def _is_local(value: object) -> bool:
    """Could the other end not import it, or its class?"""
    is_nested = "<" in getattr(value, "__qualname__", "")
    return is_nested or getattr(value, "__module__", None) == "__main__"
