import pytest
from browser import BROWSER, PATIENCE, QUIET


@pytest.fixture
def page():
    from playwright.sync_api import sync_playwright  # here, so that other tests run without it

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER, args=QUIET)
        page = browser.new_page(viewport={"width": 1300, "height": 1000}, has_touch=True)
        page.set_default_timeout(PATIENCE)
        yield page
        browser.close()
