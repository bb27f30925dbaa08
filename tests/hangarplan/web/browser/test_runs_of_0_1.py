"""The pages of runs of release 0.1 whose input this release refuses or reads otherwise."""

from playwright.sync_api import expect

from tests.hangarplan.web.browser.board import Board, box_of
from tests.hangarplan.web.release_0_1 import CHANGED_TAIL, copy_read_otherwise, copy_refused
from tests.hangarplan.web.serving import ok


def test_a_run_that_is_read_otherwise_has_the_warning_above_its_chart(
    tabs, board_server, small_run
):
    copy_read_otherwise(small_run, board_server.runs / "read-otherwise")
    board = Board(tabs.open(board_server), board_server, "read-otherwise")
    banner = board.page.get_by_role("alert")
    expect(banner).to_contain_text(
        f"otherwise than the stored run did, in the checks of {CHANGED_TAIL}"
    )
    expect(banner).to_be_in_viewport(ratio=1)
    assert box_of(banner)["y"] < box_of(board.score("cost"))["y"]
    expect(board.page.locator(".board-verdict")).not_to_contain_text("otherwise")

    board.drag_without_dropping(board.heavy()[0], -25)
    board.page.mouse.up()
    board.expect_edits(1)
    expect(banner.first).to_contain_text("otherwise than the stored run did")


def test_a_refused_run_is_listed_and_opens_with_its_cause_and_files(tabs, board_server, small_run):
    tabs.allow(422)
    name = "refused #1"
    folder = copy_refused(small_run, board_server.runs / name)
    entries = ok(board_server.client.get("/api/runs"))["runs"]
    cost = next(f"{entry['cost']:,.0f}" for entry in entries if entry["id"] == name)
    page = tabs.open(board_server)
    page.goto("/")
    expect(page.get_by_role("row", name=name)).to_contain_text(cost)

    page.get_by_role("link", name=name).click()
    cause = page.get_by_role("alert")
    expect(cause).to_contain_text("This release cannot read the run's copy of fleet.xlsx")
    expect(cause.get_by_role("listitem")).to_contain_text("FH-C")
    expect(page.locator(".tile", has_text="Cost")).to_contain_text(cost)
    files = {"Excel workbook": "xlsx", "CSV table": "csv", "Calendar file": "ics"}
    for title, suffix in files.items():
        with page.expect_download() as started:
            page.get_by_role("link", name=title).click()
        assert started.value.path().read_bytes() == (folder / f"schedule.{suffix}").read_bytes()
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Open the report").click()
    expect(opened.value.locator("body")).to_contain_text(CHANGED_TAIL)
