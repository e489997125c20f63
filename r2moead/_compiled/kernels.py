"""The one door into compiled code.

Only arrays, numbers and named tuples of those go in, and only numbers come out. Numba then runs
no Python on the way, where a Ctrl-C would crash it. So there is no Generator, function or
exception in compiled code; and while Numba compiles, Ctrl-C waits for a safe moment.
"""

import functools
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TextIO, TypeVar, cast

import numba
import numpy as np
from llvmlite import binding as llvm
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock
from numba.extending import overload

from .cache import enable_cache
from .interrupts import interrupts_held

Function = TypeVar("Function", bound=Callable[..., Any])
NOTICE_SECONDS = 2
NOTICE = "r2moead is compiling, which takes some seconds for each algorithm, the first time."
# Inside: options that drop wrappers and reference counts, which cost more than a step's own work.
ENTRY: Any = {"nogil": True, "no_cfunc_wrapper": True}
NO_ALLOCATION: Any = {"_nrt": False, "error_model": "numpy"}
# A part of a step has no entry from Python, which would take longer to compile than it does.
INNER: Any = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "forceinline": True}
# Users set NUMBA_DISABLE_JIT to debug their own code. All of ours then runs as plain Python.
DISABLED = bool(vars(numba.config)["DISABLE_JIT"])


def intrinsic(plain: Callable[..., Any]) -> Callable[[Any], Any]:
    """Numba's `intrinsic`, with what does the same in Python."""
    return lambda definition: plain if DISABLED else numba.extending.intrinsic(definition)


def compiled(function: Function) -> Function:
    """Compile a function that may allocate arrays. Other threads can run meanwhile."""
    return _compile(function, _nrt=True, error_model="numpy")


def kernel(function: Function) -> Function:
    """Compile a part of a step. It cannot allocate, so it need not count references to arrays."""
    return _compile(function, **NO_ALLOCATION)


def _compile(function: Function, **options: Any) -> Function:
    if DISABLED:
        return np.errstate(all="ignore")(function)  # compiled arithmetic does not warn either

    @functools.cache
    def entry() -> Any:
        dispatcher = numba.njit(**ENTRY, **options)(function)
        with global_compiler_lock:
            enable_cache(dispatcher)
        # Inside: nothing documented surrounds a compilation that a first call sets off.
        dispatcher.compile = compiling()(dispatcher.compile)
        return dispatcher

    @functools.wraps(function)
    def from_python(*arguments: Any) -> Any:
        return entry()(*arguments)

    # Inside: by `_numba_type_`, compiled code that calls this name gets the inlined form.
    inner = numba.njit(**INNER, **options)(function)
    vars(from_python).update(entry=entry, inner=inner, _numba_type_=numba.typeof(inner))
    return cast(Function, from_python)


def specialised(function: Function, *example: Any) -> Function:
    """A compiled function for just these types, which Numba then need not work out at each call.

    That takes it 10 microseconds for our nested tuples. Nothing checks the types afterwards.
    Inside: `compile` returns the entry point itself.
    """
    if DISABLED:
        return function
    dispatcher = vars(function)["entry"]()
    return cast(Function, dispatcher.compile(tuple(map(numba.typeof, example))))


def generic(default: Callable[..., Any]) -> Any:
    """`functools.singledispatch` for kernels. The choice is made while compiling, so it is free."""
    function = functools.singledispatch(default)

    def for_types(state: Any, *others: Any) -> Any:
        # Inside: `instance_class` is the named tuple behind Numba's type.
        return function.dispatch(state.instance_class)

    overload(function, jit_options=INNER | NO_ALLOCATION, strict=False)(for_types)
    return function


@contextmanager
def safely() -> Iterator[None]:
    """Surrounds any compilation that we set off, also that of a user's function.

    Inside: under the compiler's lock, no other thread compiles with our listeners or options.
    """
    with (
        global_compiler_lock,
        interrupts_held() as deliver,
        event.install_listener("numba:run_pass", _BetweenPasses(deliver)),
    ):
        yield


@contextmanager
def compiling() -> Iterator[None]:
    """Surrounds each compilation of our own code, and each load of it from the cache."""
    with safely(), event.install_listener("numba:compile", _OptimiseOnce()):
        _set_llvm("-force-vector-interleave=1", "-unroll-runtime=false")
        try:
            yield
        finally:
            _set_llvm("-force-vector-interleave=0", "-unroll-runtime=true")


def _set_llvm(*options: str) -> None:
    """LLVM unrolls for long loops, and ours are so short that they would miss the vector code.

    Never force the vector width: that also lets LLVM reorder sums, which changes the bits.
    """
    for option in options:
        llvm.set_option("r2moead", option)


class _OptimiseOnce(event.Listener):
    """An inlined part is optimised again in each of its callers. Once, at the top, is enough.

    Inside: Numba has no level of optimisation for a single function, so we turn its global one.
    """

    def __init__(self) -> None:
        self.config: Any = numba.config
        self.before: list[tuple[Any, bool]] = []

    def on_start(self, started: event.Event) -> None:
        self.before.append((self.config.OPT, self.config.LOOP_VECTORIZE))
        if started.data["dispatcher"].targetoptions.get("forceinline"):
            self.config.OPT = type(self.config.OPT)(1)
            self.config.LOOP_VECTORIZE = False

    def on_end(self, _: event.Event) -> None:
        self.config.OPT, self.config.LOOP_VECTORIZE = self.before.pop()


class _BetweenPasses(event.Listener):
    """The gaps in the compiler's work: safe for a Ctrl-C, and for saying what takes so long."""

    has_said = False  # one line serves all the compilations of a first run

    def __init__(self, deliver: Callable[[], None]) -> None:
        self.deliver = deliver
        self.began = time.perf_counter()

    def on_start(self, _: event.Event) -> None:
        self.deliver()
        is_slow = time.perf_counter() - self.began > NOTICE_SECONDS
        if is_slow and not self.has_said and watched():
            _BetweenPasses.has_said = True
            print(NOTICE, file=notices(), flush=True)

    def on_end(self, _: event.Event) -> None:
        pass


def _in_notebook() -> bool:
    return type(sys.stderr).__module__.startswith("ipykernel")


def notices() -> TextIO:
    """Where to show progress. A notebook shows stderr in red, as if something had gone wrong."""
    return sys.stdout if _in_notebook() else sys.stderr


def watched() -> bool:
    """Is someone looking at a terminal or a notebook? nbval and `reproduce` set TQDM_DISABLE."""
    in_terminal = sys.stderr is not None and sys.stderr.isatty()
    return (_in_notebook() or in_terminal) and not os.environ.get("TQDM_DISABLE")
