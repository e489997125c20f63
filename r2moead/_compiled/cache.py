"""Where compiled code is kept, in a way that notices an edit to any compiled file."""

import functools
import hashlib
import os
import sys
import uuid
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba

PACKAGE = Path(__file__).parents[1]
# The layers that compiled code can come from, or take a constant from.
LAYERS = """_checks _compiled vectors scalarize subspaces indicators selection variation
    problems engine algorithms""".split()  # noqa: SIM905
WINDOWS_PATH = 260  # characters
NUMBAS_NAMES = 150  # what Numba adds: a folder with a digest, a file's name, and a draft's suffix


@functools.cache
def cache_folder() -> Path | None:
    """A writable folder named after all the compiled sources, or None if there is none.

    Numba watches only a function's own file, so it would miss an edited callee.
    """
    digest = hashlib.sha256()
    for file in sorted(PACKAGE.rglob("*.py")):
        if file.relative_to(PACKAGE).parts[0].removesuffix(".py") in LAYERS:
            digest.update(file.read_bytes())
    for base in _places():
        folder = base / f"numba-{digest.hexdigest()[:16]}"
        if sys.platform == "win32" and len(str(folder)) > WINDOWS_PATH - NUMBAS_NAMES:
            continue  # each save would fail, and each process compile anew
        probe = folder / uuid.uuid4().hex  # not by tempfile, which Windows retries without end
        try:
            folder.mkdir(parents=True, exist_ok=True)
            probe.touch()
            probe.unlink()
        except OSError:
            continue
        return folder
    return None


def _places() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen)
    yield PACKAGE / "__pycache__"
    import platformdirs

    yield platformdirs.user_cache_path("r2moead")


def enable_cache(function: Any) -> None:
    """Cache a Numba function that is not yet compiled. A cache that fails only costs time.

    Inside: `cache=True` can be given no folder, and lets a full disk or a damaged file raise.
    """
    if (folder := cache_folder()) is None:
        return
    config: Any = numba.config
    users_setting = config.CACHE_DIR
    config.CACHE_DIR = str(folder)
    try:
        function.enable_caching()
    except RuntimeError:  # the folder has become unwritable
        return
    finally:
        config.CACHE_DIR = users_setting
    cache = function._cache
    cache.save_overload = _or_nothing(cache.save_overload)
    cache.load_overload = _or_nothing(cache.load_overload)


def _or_nothing(access: Callable[..., Any]) -> Callable[..., Any]:
    def attempt(*arguments: Any) -> Any:
        with suppress(Exception):
            return access(*arguments)

    return attempt
