"""Real JupyterLab and the HTML handouts, in Chromium."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time

import pytest
from playwright.sync_api import expect, sync_playwright

from r2moead.book import pairs
from r2moead.book.handouts import write_handouts
from r2moead.paper.toys import TOYS

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
PATIENCE = 240_000  # milliseconds; the kernel may have to compile
pytestmark = pytest.mark.skipif(
    not BROWSER and not os.environ.get("R2MOEAD_NEED_BROWSER"), reason="no Chromium on the PATH"
)


@pytest.fixture
def page():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER, args=QUIET)
        page = browser.new_page(viewport={"width": 1300, "height": 1000})
        page.set_default_timeout(PATIENCE)
        yield page
        browser.close()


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


def test_a_slider_changes_the_decision_in_jupyterlab(lab, page):
    address, token = lab
    page.goto(f"{address}lab/tree/notebooks/04_selection_cases.ipynb?token={token}")
    panel = "window.jupyterapp?.shell.currentWidget"
    page.wait_for_function(f"{panel}?.sessionContext?.session?.kernel?.status === 'idle'")
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
    cell = (
        f"{panel}.content.widgets.findIndex(c => c.model.sharedModel.source.startsWith('Explorer'))"
    )
    page.evaluate(f"{panel}.content.scrollToItem({cell}, 'center')")

    decision, picture = page.locator(".r2moead-decision"), page.locator("img.widget-image")
    expect(decision).to_have_text("Case 5: the ideal point stays. Removed: q.", timeout=PATIENCE)
    before = picture.get_attribute("src")
    page.locator(".widget-slider", has_text="child f1").locator(".noUi-handle").press("Home")
    moved = TOYS["2a"].with_child(0, 7).decide()
    assert moved.case != 5
    expect(decision).to_contain_text(f"Case {moved.case}", timeout=PATIENCE)
    expect(picture).not_to_have_attribute("src", before)


def test_html_handouts_show_formulas_and_pictures_offline(page, tmp_path):
    shutil.copy(pairs.SOURCE / "02_r2_indicator.ipynb", tmp_path)
    write_handouts(tmp_path, notebooks=tmp_path)
    requests, address = [], (tmp_path / "student/02_r2_indicator.html").as_uri()
    page.context.set_offline(True)
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    assert [url for url in requests if not url.startswith("data:")] == [address]
    widths = page.eval_on_selector_all("img", "all => all.map(image => image.naturalWidth)")
    assert len(widths) == 3 and min(widths) > 300
    fraction = page.locator("math[display=block] mfrac").first
    above, below = (fraction.locator("> *").nth(i).bounding_box() for i in (0, 1))
    assert above["y"] + above["height"] <= below["y"]
