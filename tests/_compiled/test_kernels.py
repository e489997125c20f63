"""The compile cache, on copies of the package."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import numba
import pytest

import r2moead
from r2moead._compiled import cache, kernels

# The cached `measure` calls `distances`, which is in another file.
CODE = """
import numpy as np
from r2moead._compiled.cache import cache_folder
from r2moead.subspaces import measure, new_partition
p = new_partition(np.array([[3.0, 4], [0, 0]]), np.array([[1.0, 0]]), np.zeros(2), 1.0)
measure(p, 0)
print(p.pbi[0], cache_folder() is not None)
"""


@pytest.fixture
def copy(tmp_path):
    ignored = shutil.ignore_patterns("__pycache__", "results")
    return shutil.copytree(Path(r2moead.__file__).parent, tmp_path / "r2moead", ignore=ignored)


def run(copy, before="", **settings):
    environment = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"} | settings
    command = [sys.executable, "-B", "-W", "error::UserWarning", "-c", before + CODE]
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


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits")
def test_a_cache_that_cannot_be_written_or_read_only_costs_time(copy):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))"
    assert run(copy, before=limit) == run(copy) == ["7.0", "True"]
    for file in copy.rglob("*.nb[ci]"):
        file.write_bytes(file.read_bytes()[:30])
    assert run(copy) == ["7.0", "True"]


def test_a_long_compilation_is_announced_once_and_only_to_someone_watching(monkeypatch, capsys):
    monkeypatch.setattr(kernels, "NOTICE_SECONDS", 0)
    monkeypatch.setattr(kernels._BetweenPasses, "has_said", False)
    for watched, lines in [(False, 0), (True, 1), (True, 0)]:
        monkeypatch.setattr(kernels, "watched", lambda watched=watched: watched)
        with kernels.compiling():
            numba.njit(lambda: 1)()
        assert capsys.readouterr().err.count("is compiling") == lines


def test_ctrl_c_while_compiling_comes_out_as_itself():
    before = numba.config.OPT
    with pytest.raises(KeyboardInterrupt), kernels.compiling():
        signal.raise_signal(signal.SIGINT)
        numba.njit(forceinline=True)(lambda: 1)()
        pytest.fail("it should have come between two of the compiler's passes")
    assert before == numba.config.OPT


def test_a_read_only_install_is_probed_once(monkeypatch, tmp_path):
    """On Windows the folder exists and looks writable, but making a file in it is denied."""
    tries = []

    def touch(path):
        tries.append(path)
        if cache.PACKAGE in path.parents:
            raise PermissionError(13, "denied")
        path.write_bytes(b"")

    monkeypatch.setattr(Path, "touch", touch)
    monkeypatch.setattr(cache, "_places", lambda: [cache.PACKAGE / "__pycache__", tmp_path])
    assert cache.cache_folder.__wrapped__().parent == tmp_path and len(tries) == 2


USERS = """
import hashlib, re, sys, numba, numpy as np
total = numba.njit(fastmath=True)(lambda x: (x.sum(), (x * x).sum()))
if sys.argv[1:]:
    import r2moead
    r2moead.minimize(r2moead.Problem(total, 0, 1, 2, n_var=3), "r2-moead-plus", generations=1)
print([total(x) for x in np.random.default_rng(1).random((20, 1001))])
print(len(re.findall("fadd", total.inspect_llvm(total.signatures[0]))))
"""


def test_a_users_function_is_compiled_as_it_would_be_without_us():
    alone, after_us = (
        subprocess.check_output([sys.executable, "-c", USERS, *more]) for more in ([], ["ours"])
    )
    assert alone == after_us


WITHOUT_JIT = """
import numba, r2moead
from r2moead.algorithms import ALGORITHMS
assert all(getattr(r2moead, name) for name in r2moead.__all__)
own = r2moead.Problem(numba.njit(lambda x: (x[0], 1 - x[0])), [0], [1], 2)
for problem in (own, *(r2moead.get_problem(name, 2) for name in ("dtlz2", "wfg4", "maf1"))):
    for algorithm in ALGORITHMS:
        F = r2moead.minimize(problem, algorithm, seed=1, generations=6, pop_size=7).F
        print(F.round(6).tolist())
"""


def test_with_the_compiler_switched_off_the_same_runs_come_out():
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", WITHOUT_JIT]
    compiled, plain = (
        subprocess.check_output(command, env=os.environ | {"NUMBA_DISABLE_JIT": off}, text=True)
        for off in "01"
    )
    assert compiled == plain and compiled.count("\n") > 30
