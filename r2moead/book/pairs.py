"""Finding, copying and running the notebook pairs."""

import asyncio
import hashlib
import os
import shutil
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import jupytext
import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from ..plots.folder import RUN, SAVED_APART, index
from .checks import NO_LONGER, UNKNOWN

# A wheel holds the notebooks inside the package; a checkout holds them beside it.
_PACKAGED = Path(__file__).with_name("notebooks")
SOURCE = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[2] / "notebooks"
FINGERPRINT = "r2moead_code"
CHAPTER = "[0-9][0-9]_*"
COURSE = ("lectures", "handouts", "worksheets", "homework")  # folders beside the chapters
MAX_SOCKET_FOLDER = 90  # bytes; macOS allows 103 for a socket's whole path
KERNEL_OPTIONS = [
    "--log-level=CRITICAL",  # or a kernel may log the interrupt that ends it
    # Searching the big libraries for garbage, above all at exit, took up to a third of the time.
    "--IPKernelApp.exec_lines=import atexit, gc; gc.set_threshold(200_000); "
    "atexit.register(gc.freeze); del atexit, gc",
]
CONTENT_OF = {"stream": "text", "display_data": "data", "execute_result": "data", "error": "ename"}


def names(folder: Path = SOURCE) -> list[str]:
    return sorted(path.stem for path in folder.glob(f"{CHAPTER}.ipynb"))


def read(path: Path) -> NotebookNode:
    try:
        notebook = jupytext.read(path)
        for cell in notebook.cells:
            _complete(cell)
    except (ValueError, KeyError, AttributeError, nbformat.ValidationError) as error:
        raise ValueError(f"{path} is not a readable notebook: {error}") from None
    return notebook


def _complete(cell: NotebookNode) -> None:
    """Tools that strip a notebook drop its empty fields too. Any other gap is an error."""
    cell.setdefault("source", "")
    if cell.cell_type == "code":
        cell.setdefault("execution_count", None)
        for output in cell.setdefault("outputs", []):
            if CONTENT_OF.get(output.output_type) not in output:
                raise ValueError(f"an output of the type {output.output_type!r} has no content")


def lay_out(folder: Path) -> None:
    """Copy the pairs that are absent. Half a pair is left alone: Jupytext could undo its edits."""
    if not names():
        raise ValueError("this copy of the package is for students, and has no notebooks")
    folder.mkdir(parents=True, exist_ok=True)
    for name in names():
        pair = [f"{name}.ipynb", f"{name}.py"]
        if not any((folder / file).exists() for file in pair):
            for file in pair:
                shutil.copyfile(SOURCE / file, folder / file)
    for name in COURSE:
        if not (folder / name).exists():
            shutil.copytree(SOURCE / name, folder / name)


def root_of(place: Path) -> Path:
    """The folder that holds notebooks/, also for a reader who stands among the chapters."""
    folder = place.resolve()
    if folder.name in COURSE:
        folder = folder.parent
    if not {file.stem for file in folder.glob(CHAPTER)} & set(names()):
        return place
    if folder.name != "notebooks":
        raise ValueError(f"{folder} holds chapters. To run them, name that folder `notebooks`")
    return folder.parent


def reproduce(root: Path) -> None:
    """Run the notebooks as they stand in root/notebooks, without writing to them."""
    folder = root / "notebooks"
    lay_out(folder)

    def run(path: Path) -> list[str]:
        began = time.perf_counter()
        # The kernels fill the cores already, and OpenBLAS's idle threads would spin.
        variables = {"R2MOEAD_UNWATCHED": "1", "OPENBLAS_NUM_THREADS": "1"}
        notebook = execute(path, **variables, **{RUN: "unedited" if _is_ours(path) else "edited"})
        took = f"{path.stem:28}{time.perf_counter() - began:4.0f} s"
        return [took, *(f"  {line}" for line in failed_checks(notebook))]

    with ThreadPoolExecutor(3) as pool:  # more threads would only compile the same code more often
        for lines in pool.map(run, _to_run(folder)):
            print(*lines, sep="\n", flush=True)
    readme = root / "figures/README.md"
    if not readme.exists():
        readme.parent.mkdir(exist_ok=True)
        readme.write_text(index(), encoding="utf-8")


def fingerprint(path: Path) -> str:
    """Of a notebook's code. `make notebooks` stores it in the .ipynb."""
    return hashlib.sha256(repr(_code(path)).encode()).hexdigest()[:16]


def _is_ours(path: Path) -> bool:
    """Is its code what we built? In a clone, there is no unedited copy to compare it with."""
    shipped = SOURCE / f"{path.stem}.ipynb"
    return shipped.exists() and read(shipped).metadata.get(FINGERPRINT) == fingerprint(path)


def _to_run(folder: Path) -> list[Path]:
    """One file for each chapter there, the reader's own too. What is left out is named."""
    stems = {*names(folder), *(path.stem for path in folder.glob(f"{CHAPTER}.py"))}
    for path in sorted(folder.glob("*.ipynb")):
        if path.stem not in stems:
            print(f"{path.name} is not run: a chapter is named like 20_mine.ipynb.")
    return [_side_to_run(folder / f"{stem}.ipynb", folder / f"{stem}.py") for stem in sorted(stems)]


def _side_to_run(stored: Path, script: Path) -> Path:
    if not (stored.exists() and script.exists()):
        return stored if stored.exists() else script
    if _code(script) == _code(stored):
        return script
    # A copy or a checkout resets the files' times, so first look for the side that was edited.
    shipped = SOURCE / stored.name
    is_a_copy = shipped.exists() and not shipped.samefile(stored)
    edited = [side for side in (script, stored) if not is_a_copy or _code(side) != _code(shipped)]
    chosen = max(edited, key=lambda side: side.stat().st_mtime)
    other = stored if chosen == script else script
    print(f"The code of {script.name} and {stored.name} differs. {other.name} is not run.")
    return chosen


def _code(path: Path) -> list[str]:
    return [cell.source.strip() for cell in read(path).cells if cell.cell_type == "code"]


def failed_checks(notebook: NotebookNode) -> list[str]:
    """The lines that say: a sentence no longer holds, a value is unknown, or a figure is apart."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    printed = "\n".join(output.get("text", "") for output in outputs)
    return [
        line for line in printed.splitlines() if line.startswith((NO_LONGER, UNKNOWN, SAVED_APART))
    ]


def kernel_of_this_python(sockets: str) -> AsyncKernelManager:
    """Whatever kernels the user has installed. `sockets` is a folder that it may use."""
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    if os.name == "posix" and len(os.fsencode(sockets)) < MAX_SOCKET_FOLDER:  # needs no port
        manager.transport = "ipc"
        manager.ip = os.path.join(sockets, "kernel")
    return manager


def execute(path: Path, **variables: str) -> NotebookNode:
    """Run a notebook in its own folder, with this Python, and return it with its outputs."""
    notebook = read(path)
    environment = {**os.environ, "TQDM_DISABLE": "1", **variables}
    environment.pop("MPLBACKEND", None)
    with tempfile.TemporaryDirectory() as sockets:
        manager = kernel_of_this_python(sockets)
        client: Any = NotebookClient(notebook, manager, record_timing=False, coalesce_streams=True)
        client.store_widget_state = False
        client.extra_arguments = KERNEL_OPTIONS
        job = client.async_execute(cwd=path.parent, env=environment, cleanup_kc=True)
        try:
            # The default loop on all systems but Windows, whose own cannot serve the kernel.
            with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
                return runner.run(job)
        except CellExecutionError as error:
            raise ValueError(
                f"{path} failed with {error.ename}: {error.evalue} (open it to see the cell)"
            ) from None
        except RuntimeError as error:  # it died, or never started
            raise ValueError(f"{path} lost its kernel ({error}): is memory short?") from None


def keep_version(model: dict[str, Any], path: str, **_: object) -> None:
    """A hook for Jupyter's server, so that another version of Python alone changes no file."""
    if model["type"] == "notebook" and Path(path).stem in names():
        stored = read(SOURCE / f"{Path(path).stem}.ipynb").metadata
        if "language_info" in stored:
            model["content"]["metadata"]["language_info"] = stored["language_info"]
