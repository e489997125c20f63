"""The compile cache, on copies of the package."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import r2moead

# The cached `measure` calls `distances`, which is in another file.
CODE = """
import numpy as np
from r2moead._compile import cache_folder
from r2moead.subspaces import measure, new_partition
p = new_partition(np.array([[3.0, 4], [0, 0]]), np.array([[1.0, 0]]), np.zeros(2), 1.0)
measure(p, 0)
print(p.pbi[0], cache_folder() is not None)
"""


@pytest.fixture
def copy(tmp_path):
    ignored = shutil.ignore_patterns("__pycache__", "results")
    return shutil.copytree(Path(r2moead.__file__).parent, tmp_path / "r2moead", ignore=ignored)


def run(copy, **settings):
    environment = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"} | settings
    command = [sys.executable, "-W", "error::UserWarning", "-c", CODE]
    return subprocess.check_output(command, cwd=copy.parent, env=environment, text=True).split()


def test_an_edited_callee_in_another_file_is_noticed(copy):
    assert run(copy) == ["7.0", "True"]
    callee = copy / "scalarize.py"
    callee.write_text(callee.read_text().replace("np.sqrt(squares)", "2 * np.sqrt(squares)"))
    assert run(copy) == ["11.0", "True"]


def test_it_runs_uncached_where_nothing_is_writable(copy):
    blocked = copy / "__pycache__"  # a file in a folder's place stops even root
    blocked.touch()
    assert run(copy, HOME=str(blocked), XDG_CACHE_HOME=str(blocked)) == ["7.0", "False"]
