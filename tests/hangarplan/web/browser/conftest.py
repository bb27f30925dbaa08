import pytest

from tests.hangarplan.web.browser import CHROMIUM, launch
from tests.hangarplan.web.browser.tabs import Tabs


# Playwright holds the thread's event loop, so it must end before other packages' tests.
@pytest.fixture(scope="package")
def browser():
    if not CHROMIUM:
        pytest.skip("needs chromium on the PATH: apt-get install chromium")
    playwright = pytest.importorskip("playwright.sync_api")
    playwright.expect.set_options(timeout=60_000)
    with playwright.sync_playwright() as driver, launch(driver) as chromium:
        yield chromium


@pytest.fixture
def tabs(browser):
    """Opens pages, as `tabs.open(server)`. `tabs.allow(409)` lets the server refuse with that."""
    tabs = Tabs(browser)
    yield tabs
    tabs.close()
    assert not tabs.faults()


@pytest.fixture
def page(server, tabs):
    """Blank, at laptop size. Addresses are relative to the server: `page.goto("/#/new")`."""
    return tabs.open(server)
