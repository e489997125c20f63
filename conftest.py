"""Shared by the tests and by nbval's kernels."""

import os
import signal
import tempfile

import matplotlib.font_manager  # noqa: F401  (builds the font cache now, so no notebook reports it)

_figures = tempfile.TemporaryDirectory()
os.environ["R2MOEAD_FIGURES"] = _figures.name  # testing leaves figures/ alone
os.environ["TQDM_DISABLE"] = "1"
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job would ignore Ctrl-C
