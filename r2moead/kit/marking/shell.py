"""A process in which a notebook's cells run as in Jupyter, but without the cost of a kernel."""

import gc
import io
import json
import multiprocessing
import os
import signal
import sys
import tempfile
from contextlib import nullcontext, redirect_stderr, redirect_stdout
from typing import Any

import matplotlib.pyplot as plt
from IPython.core.displayhook import DisplayHook
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from jupyter_client.jsonutil import json_default

from ..._compiled.cache import cache_folder
from . import link

NEEDED = ("PATH", "LD_LIBRARY_PATH", "LANG", "LC_ALL", "SYSTEMROOT")
SCRATCH = ("HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP")
MAX_PRINTED = 20_000  # characters for each cell
MAX_SHOWN = 20_000_000  # and with its pictures
ALLOWED = {*sys.stdlib_module_names, "numpy", "IPython", "lazy_loader", "__main__"}


class Shell(InteractiveShell):
    def enable_gui(self, gui: object = None) -> None:
        """There is no window."""

    def enable_matplotlib(self, gui: object = None) -> Any:
        return super().enable_matplotlib("inline")

    def _tee(self, channel: str) -> Any:
        return nullcontext()  # IPython would keep all that an endless loop prints


class LastValue(DisplayHook):
    def write_output_prompt(self) -> None:
        """It needs none."""

    def write_format_data(self, format_dict: dict, md_dict: object = None) -> None:
        Shell.instance().display_pub.publish(format_dict)  # not as text alone: it may be a picture


class Printed(io.StringIO):
    def write(self, text: str) -> int:
        super().write(text[: MAX_PRINTED - self.tell()])
        return len(text)


def move_in(home: str, pipe: Any) -> None:
    """Leave the lecturer's folders, variables and terminal behind."""
    cache_folder()  # it is remembered, so that no student's time goes into compiling
    kept = {name: os.environ[name] for name in NEEDED if name in os.environ}
    os.environ.clear()
    os.environ.update(kept | dict.fromkeys(SCRATCH, home))
    os.chdir(home)
    sys.path.insert(0, home)
    tempfile.tempdir = home
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    link.end.pipe = pipe
    Shell.instance(displayhook_class=LastValue, xmode="Plain").enable_matplotlib()
    plt.switch_backend = lambda newbackend: None  # any other would lose the pictures


def serve_the_tests(home: str, pipe: Any) -> None:
    """A student's process. The tests call the functions below in it."""
    move_in(home, pipe)
    if os.name == "posix":
        os.setsid()  # so that the processes which it starts can be ended with it
    multiprocessing.set_start_method(None, force=True)  # the system's own, as in a kernel
    link.serve()


def run_cell(source: str) -> tuple[str, str]:
    """Give its outputs as JSON, and the name of the error that ended it."""
    printed = Printed()
    with capture_output() as shown, redirect_stdout(printed), redirect_stderr(printed):
        result = Shell.instance().run_cell(source, store_history=True)
    outputs: list[dict] = [{"output_type": "stream", "name": "stdout", "text": printed.getvalue()}]
    for output in shown.outputs:
        outputs.append({"output_type": "display_data", "data": output.data, "metadata": {}})
    error = result.error_before_exec or result.error_in_exec
    text = json.dumps(outputs if printed.tell() else outputs[1:], default=json_default)
    if len(text) > MAX_SHOWN:
        return "[]", "too much output"
    return text, type(error).__name__ if error else ""


def look_up(name: str) -> object:
    """A function stays here, and `...` stands for it."""
    value = eval(name, Shell.instance().user_ns)
    return ... if callable(value) else value


def call(name: str, /, *arguments: Any, **keywords: Any) -> tuple[Any, set[str]]:
    """Give the result, and the libraries that the function called, itself or through NumPy."""
    calls = set()

    def note(frame: Any, *_: object) -> None:
        calls.add((frame.f_back.f_globals.get("__name__"), frame.f_globals.get("__name__")))

    function = Shell.instance().user_ns[name]
    gc.freeze()  # or clearing away an old figure would look like a call of Matplotlib
    sys.settrace(note)
    try:
        value = function(*arguments, **keywords)
    finally:
        sys.settrace(None)
    called = {to for by, to in calls if str(by).startswith(("__main__", "numpy", __name__))}
    modules = called.intersection(sys.modules) - {__name__, link.__name__}
    return value, {module.partition(".")[0] for module in modules} - ALLOWED
