"""Numba decorators, with a cache that notices an edit to any compiled file."""

import functools
import hashlib
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numba
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])
PACKAGE = Path(__file__).parent


@functools.cache
def cache_folder() -> Path | None:
    """A writable folder named after all the compiled sources, or None if there is none.

    Numba watches only a function's own file, so it would miss an edited callee.
    """
    sources = (path.read_bytes() for path in sorted(PACKAGE.rglob("*.py")))
    digest = hashlib.sha256(b"".join(text for text in sources if b"._compile import" in text))
    bases = [PACKAGE / "__pycache__", platformdirs.user_cache_path("r2moead")]
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        bases.insert(0, Path(chosen))
    for base in bases:
        folder = base / f"numba-{digest.hexdigest()[:16]}"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    return None


def cached(decorator: Any, function: Callable[..., Any], *args: Any, **options: Any) -> Any:
    """Apply a Numba decorator, and leave the cache setting of the user's own code as it was."""
    config: Any = numba.config
    folder, users_setting = cache_folder(), config.CACHE_DIR
    config.CACHE_DIR = str(folder or "")
    try:
        return decorator(*args, cache=folder is not None, error_model="numpy", **options)(function)
    finally:
        config.CACHE_DIR = users_setting


def compiled(function: Function) -> Function:
    """Compile a function that may allocate arrays. Other threads can run meanwhile."""
    return cached(numba.njit, function, nogil=True)


def kernel(function: Function) -> Function:
    """Compile a part of a step. It cannot allocate, so it need not count references to arrays."""
    return cached(numba.njit, function, _nrt=False, forceinline=True)
