import pytest
from playwright.sync_api import expect, sync_playwright

from tests.hangarplan.web.browser import CHROMIUM, launch
from tests.hangarplan.web.browser.board import Board
from tests.hangarplan.web.browser.tabs import Tabs
from tests.hangarplan.web.serving import Server


# Playwright holds the thread's event loop, so it must end before other packages' tests.
@pytest.fixture(scope="package")
def browser():
    if not CHROMIUM:
        pytest.skip("needs chromium on the PATH: apt-get install chromium")
    expect.set_options(timeout=60_000)
    with sync_playwright() as driver, launch(driver) as chromium:
        yield chromium


@pytest.fixture
def tabs(browser):
    """Give `Tabs`, and fail the test if a page logs an error that it has not allowed."""
    tabs = Tabs(browser)
    yield tabs
    tabs.close()
    assert not tabs.faults()


@pytest.fixture
def page(server, tabs):
    """A blank page of laptop size, whose URLs are relative to the server: `page.goto("/#/new")`."""
    return tabs.open(server)


@pytest.fixture(scope="package")
def board_server(tmp_path_factory):
    """The one server that all tests of a plan's page share. Each test copies a run into it."""
    with Server(tmp_path_factory.mktemp("runs")) as server:
        yield server


@pytest.fixture
def board(tabs, board_server, small_run):
    """The page of a fresh copy of the small run."""
    return Board.of_copy(tabs, board_server, small_run)
