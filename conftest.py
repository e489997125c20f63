"""Shared by the tests and by nbval's kernels."""

import os
import signal
import tempfile
from pathlib import Path

import matplotlib.font_manager  # noqa: F401  (builds the font cache now, so no notebook reports it)
import pytest

_figures = tempfile.TemporaryDirectory()
os.environ["R2MOEAD_FIGURES"] = _figures.name  # testing leaves figures/ alone
os.environ["TQDM_DISABLE"] = "1"
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job would ignore Ctrl-C


def pytest_configure(config):
    if hasattr(config.option, "nbval_sanitize_with"):
        config.option.nbval_sanitize_with = str(config.rootpath / "tests/book/nbval.cfg")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """nbval skips pictures. So after it has run a cell, we compare what that drew and saved."""
    if not hasattr(item, "cell"):
        return (yield)
    import pictures

    saved = Path(_figures.name)
    for file in saved.rglob("*.*"):
        file.unlink()
    result = yield
    faults = pictures.faults_of_outputs(item.cell, item.test_outputs)
    faults += pictures.faults_of_files(saved, item.path.parents[1] / "figures")
    if faults:
        item.raise_cell_error("Stale, so run `make notebooks`", "\n".join(faults))
    return result
