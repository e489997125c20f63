"""Real Chromium, for the tests that need it."""

import os
import shutil

import numpy as np
import pytest

from r2moead.paper import TOYS

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
PATIENCE = 240_000  # milliseconds; the kernel may have to compile
TOY, V = np.array([[0, 8], [3, 6], [5, 4], [7, 7], [9, 0]]), TOYS["2a"].V  # chapter 2's
needs_browser = pytest.mark.skipif(
    not BROWSER and not os.environ.get("R2MOEAD_NEED_BROWSER"), reason="no Chromium on the PATH"
)
