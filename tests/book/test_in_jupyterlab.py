"""The notebooks in real JupyterLab."""

import json
import os
import re
import secrets
import subprocess
import sys
import time

import numpy as np
import pytest
from browser import PATIENCE, TOY, V, needs_browser
from playwright.sync_api import expect

from r2moead import r2
from r2moead.book import pairs

PANEL = "window.jupyterapp?.shell.currentWidget"
[HOOK] = re.findall(r"--\S+_hook=\S+", (pairs.SOURCE.parent / "Makefile").read_text())  # `make lab`


@pytest.fixture
def lab(tmp_path):
    """The address of a JupyterLab on loopback, with settings of its own, and its token."""
    pairs.lay_out(tmp_path / "notebooks")
    folders = [
        "JUPYTER_RUNTIME_DIR",
        "JUPYTER_CONFIG_DIR",
        "JUPYTER_DATA_DIR",
        "JUPYTERLAB_WORKSPACES_DIR",
    ]
    token = secrets.token_hex()
    environment = os.environ | dict.fromkeys(folders, str(tmp_path)) | {"JUPYTER_TOKEN": token}
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port=0",
        HOOK,
        "--expose-app-in-browser",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=tmp_path, env=environment) as server:
        try:
            while not list(tmp_path.glob("jpserver-*.html")):  # written after the .json
                assert server.poll() is None
                time.sleep(0.2)
            yield json.loads(next(tmp_path.glob("jpserver-*.json")).read_text())["url"], token
        finally:
            server.terminate()


@needs_browser
def test_run_all_keeps_the_solutions_shut_and_a_figure_takes_only_its_own_keys(lab, page):
    address, token = lab
    page.goto(f"{address}lab/tree/notebooks/02_r2_indicator.ipynb?token={token}")
    panel = "window.jupyterapp?.shell.currentWidget"
    page.wait_for_function(f"{panel}?.sessionContext?.session?.kernel?.status === 'idle'")
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
    cells = f"{panel}.content.widgets"
    solutions = f"{cells}.filter(c => c.model.getMetadata('tags')?.includes('solution')).slice(1)"
    assert set(page.evaluate(f"{solutions}.map(c => c.isHidden)")) == {True}
    figure = f"{cells}.findIndex(c => c.model.getMetadata('name') === 'contributions')"
    assert page.evaluate(f"{cells}[{figure}].inputHidden")
    page.evaluate(f"{panel}.content.scrollToItem({figure}, 'center')")
    expect(page.locator(".verdict")).to_have_text(
        f"R2 = {r2(TOY, V, [0, 0]):.3f}", timeout=PATIENCE
    )
    page.get_by_label("point b").click(force=True)  # the plane behind it takes the click
    for _ in range(2):
        page.keyboard.press("ArrowDown")
    lowered = TOY - [0, 1] * (np.arange(5) == 1)[:, None]
    expect(page.locator(".verdict")).to_have_text(f"R2 = {r2(lowered, V, [0, 0]):.3f}")
    with page.expect_request(
        lambda sent: sent.method == "PUT" and "api/contents" in sent.url, timeout=20_000
    ):  # sooner than autosave
        page.keyboard.press("Control+s")


def open_notebook(page, lab, name):
    address, token = lab
    page.goto(f"{address}lab/tree/notebooks/{name}.ipynb?token={token}&reset")
    page.wait_for_function(f"{PANEL}?.context?.path.includes('{name}') && {PANEL}.context.isReady")
    page.wait_for_function(f"{PANEL}.sessionContext.session?.kernel?.status === 'idle'")


def scroll_to_the_figure(page):
    figure = (
        f"{PANEL}.content.widgets.findIndex(c => c.model.getMetadata('name') === 'contributions')"
    )
    page.evaluate(f"{PANEL}.content.scrollToItem({figure}, 'center')")


@needs_browser
def test_a_moving_figure_is_there_before_a_run_and_after_saving_and_reopening(lab, page):
    open_notebook(page, lab, "02_r2_indicator")
    scroll_to_the_figure(page)
    still = page.get_by_alt_text("beside a bar for each one's contribution")
    expect(still).to_be_visible(timeout=PATIENCE)
    expect(page.get_by_text("Run All Cells, and it moves")).to_be_visible()
    assert still.evaluate("image => image.naturalWidth") > 500

    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
    page.evaluate(f"{PANEL}.context.save()")
    page.evaluate(f"{PANEL}.sessionContext.shutdown()")
    open_notebook(page, lab, "02_r2_indicator")
    reply = f"{PANEL}.sessionContext.session.kernel.requestExecute({{code: 'Y'}}).done"
    assert page.evaluate(f"{reply}.then(r => r.content.ename)") == "NameError"  # a new kernel
    scroll_to_the_figure(page)
    expect(page.locator(".verdict").or_(still).filter(visible=True)).to_have_count(
        1, timeout=PATIENCE
    )
    assert "Error displaying" not in page.inner_text("body")


def open_and_save(page, name):
    """Opening starts a kernel, which writes its version into the notebook."""
    path = f"notebooks/{name}.ipynb"
    page.evaluate("path => { jupyterapp.commands.execute('docmanager:open', {path}) }", path)
    page.wait_for_function(f"{PANEL}?.context?.path === '{path}' && {PANEL}.context.isReady")
    page.evaluate(f"{PANEL}.sessionContext.ready")
    page.evaluate(f"{PANEL}.sessionContext.session.kernel.info.then(() => null)")
    page.evaluate(f"{PANEL}.context.save()")
    page.evaluate(f"{PANEL}.sessionContext.shutdown()")
    page.evaluate(f"{PANEL}.dispose()")


@needs_browser
def test_saving_changes_no_file_and_each_notebook_opens_with_either_side_newer(lab, page, tmp_path):
    address, token = lab
    files = sorted((tmp_path / "notebooks").glob(f"{pairs.CHAPTER}.*"))
    for file in files:
        os.utime(file, (0, 1000 if file.suffix == ".py" else 0))
    page.goto(f"{address}lab?token={token}&reset")
    page.wait_for_function("window.jupyterapp?.restored.then(() => true)")
    for name in pairs.names():
        open_and_save(page, name)
    first = f"{address}api/contents/notebooks/{pairs.names()[1]}.ipynb?token={token}"
    with_another_python = page.request.get(first).json()
    with_another_python["content"]["metadata"]["language_info"]["version"] = "3.99.0"
    assert page.request.put(first, data=with_another_python).ok
    assert all(file.stat().st_mtime > 1000 for file in files)
    changed = [f.name for f in files if f.read_bytes() != (pairs.SOURCE / f.name).read_bytes()]
    assert changed == []

    for file in files:
        os.utime(file, (0, 1000 if file.suffix == ".ipynb" else 0))
    for name in pairs.names():
        reply = page.request.get(f"{address}api/contents/notebooks/{name}.ipynb?token={token}")
        assert reply.ok, reply.text()
