import json
import os
import subprocess
import sys
import time

import distributed
import numpy as np
import pytest
from pandas.testing import assert_frame_equal

from r2moead import delta_p, get_problem, load_results, minimize, run_study
from r2moead.study.settings import Run, shared_settings
from r2moead.study.store import load_front, median_run, open_for_writing

SMALL = {"problems": ["dtlz2"], "objectives": [3], "runs": 2, "quick": True, "progress": False}
LONGER = {"problems": ["wfg4"], "objectives": [3], "runs": 8, "progress": False}
COMMAND = "-m r2moead study --problems wfg4 --objectives 3 --runs 8 --out"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    return run_study(tmp_path_factory.mktemp("unbroken"), workers=1, **LONGER)


def start(*arguments, **options):
    return subprocess.Popen([sys.executable, *map(str, arguments)], **options)


def wait_for_rows(folder, rows, process):
    file = folder / "runs.csv"
    while not file.exists() or file.read_text().count("\n") <= rows:
        assert process.poll() is None
        time.sleep(0.02)


@pytest.mark.parametrize("workers", [1, 2])
def test_killed_and_resumed(tmp_path, unbroken, workers):
    with start(*COMMAND.split(), tmp_path, "--workers", workers) as study:
        wait_for_rows(tmp_path, 3, study)
        study.kill()
    assert 3 <= len(load_results(tmp_path)) < len(unbroken)
    assert_frame_equal(run_study(tmp_path, workers=workers, **LONGER), unbroken, check_exact=True)


def test_on_dask_with_a_worker_killed_midway(tmp_path, unbroken):
    options = {"host": "127.0.0.1", "dashboard_address": None, "processes": False}
    with distributed.LocalCluster(n_workers=0, protocol="tcp://", **options) as cluster:
        address, out = cluster.scheduler_address, tmp_path / "study"
        worker = "-m distributed.cli.dask_worker --no-nanny --no-dashboard --nthreads 1 --host"
        processes = [start(*worker.split(), "127.0.0.1", address, cwd=tmp_path) for _ in range(2)]
        try:
            cluster.wait_for_workers(2, timeout=120)
            processes.append(study := start(*COMMAND.split(), out, "--scheduler", address))
            wait_for_rows(out, 6, study)
            processes[0].kill()
            assert len(load_results(out)) < len(unbroken) and study.wait(300) == 0
        finally:
            for process in processes:
                process.kill()
                process.wait()
    assert_frame_equal(load_results(out), unbroken, check_exact=True)


@posix
def test_a_full_disk_loses_nothing(tmp_path, unbroken):
    import resource

    def limit():  # writes fail part-way once runs.csv passes this size, as on a full disk
        resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))

    with start(*COMMAND.split(), tmp_path, preexec_fn=limit, stderr=subprocess.PIPE) as study:
        message = study.communicate()[1].decode()
    assert study.returncode == 1 and "resumes" in message and "Traceback" not in message
    assert 0 < len(load_results(tmp_path)) < len(unbroken)
    assert_frame_equal(run_study(tmp_path, **LONGER), unbroken, check_exact=True)


def test_more_runs_and_problems_extend_a_study(tmp_path):
    run_study(tmp_path / "grown", **SMALL)
    before = (tmp_path / "grown/runs.csv").read_text()
    more = SMALL | {"problems": ["WFG1", "dtlz2", "dtlz2"], "runs": 3}
    grown = run_study(tmp_path / "grown", **more)
    assert (tmp_path / "grown/runs.csv").read_text().startswith(before) and len(grown) == 30
    assert_frame_equal(grown, run_study(tmp_path / "fresh", **more), check_exact=True)
    assert load_front(median_run(grown, "dbea", "wfg1", 3), tmp_path / "grown").shape == (91, 3)
    with pytest.raises(ValueError, match="not kept"):
        load_front(Run("dbea", "wfg1", 3, 4), tmp_path / "grown")


def test_refusals_change_nothing(tmp_path):
    run_study(tmp_path, **SMALL)
    rows, description = (tmp_path / "runs.csv").read_text(), tmp_path / "study.json"
    with pytest.raises(ValueError, match="budget = 0.05, not 1.0"):
        run_study(tmp_path, **SMALL | {"quick": False})
    with (
        open_for_writing(tmp_path, shared_settings(True)),
        pytest.raises(ValueError, match="another process"),
    ):
        run_study(tmp_path, **SMALL)
    with pytest.raises(ValueError, match="no option 'thetta'"):
        run_study(tmp_path, algorithms=["r2-moead@thetta=2"], **SMALL)
    description.write_text(json.dumps(json.loads(description.read_text()) | {"format": 99}))
    with pytest.raises(ValueError, match="format 99.*upgrade"):
        run_study(tmp_path, **SMALL)
    assert (tmp_path / "runs.csv").read_text() == rows


def test_settings_reach_the_runs(tmp_path):
    options = SMALL | {"problems": ["wfg2"], "algorithms": ["r2-moead"], "runs": 1}
    [row] = run_study(tmp_path, eta_c=20, wfg_k_factor=1, wfg_l=10, **options).itertuples()
    problem = get_problem("wfg2", k=2, l=10)
    result = minimize(problem, seed=1, generations=20, eta_c=20)
    dominated = [((f >= result.F).all(1) & (f > result.F).any(1)).any() for f in result.F]
    front, elite = problem.pareto_front(), np.delete(result.F, dominated, 0)
    assert row.delta_2 == pytest.approx(delta_p(result.F, front), 1e-12) and any(dominated)
    assert row.delta_1_nd == pytest.approx(delta_p(elite, front, 1), 1e-12)
    with pytest.raises(ValueError, match="eta_c = 20.0, not 30"):
        run_study(tmp_path, wfg_k_factor=1, wfg_l=10, **options)


@pytest.mark.parametrize(
    ("options", "message"),
    [({"objectives": [32]}, "2 to 31"), ({"problems": ["wfg2"], "wfg_l": 9}, "even l")],
)
def test_what_cannot_finish_is_refused_before_it_starts(tmp_path, options, message):
    with pytest.raises(ValueError, match=message):
        run_study(tmp_path / "study", **SMALL | options)
    assert not list(tmp_path.iterdir())


def test_a_lost_scheduler_takes_one_line(tmp_path):
    options = {"host": "127.0.0.1", "dashboard_address": None, "processes": False}
    with distributed.LocalCluster(n_workers=1, protocol="tcp://", **options) as cluster:
        arguments = [tmp_path, "--runs", 500, "--scheduler", cluster.scheduler_address]
        study = start(*COMMAND.split(), *arguments, stderr=subprocess.PIPE, text=True)
        wait_for_rows(tmp_path, 2, study)
    message = study.communicate(timeout=120)[1]
    assert "Traceback" not in message and "the cluster at" in message.splitlines()[-1]
    assert study.returncode == 1 and len(load_results(tmp_path)) >= 2
