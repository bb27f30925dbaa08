"""Editing on a plan's page."""

import re
from datetime import date, timedelta

from playwright.sync_api import expect

from tests.hangarplan.web.browser.board import Board, box_of
from tests.hangarplan.web.browser.tabs import NO_ANSWER


def shown(day):
    day = date.fromisoformat(str(day))
    return f"{day.day} {day:%b %Y}"


def test_a_drag_shows_its_effect_and_the_drop_saves_just_that(board):
    check = board.heavy()[0]
    page = board.page
    cost = board.score("cost").inner_text()
    board.drag_without_dropping(check, -25)
    board.await_preview()
    expect(board.card).to_contain_text("Unused FH, heavy checks")
    promised = [board.score(name).locator("b").inner_text() for name in ("cost", "reliability")]
    day = board.card.locator(".effect-day b").inner_text()
    expect(board.score("cost")).to_have_text(f"{cost} → {promised[0]}")
    assert board.stored()["history"] == []

    page.mouse.up()
    board.expect_edits(1)
    moved = board.check(check["id"])
    score = board.stored()["board"]["score"]
    assert moved["start"] < moved["was"] == check["start"]
    assert day.endswith(f" {shown(moved['start'])}")
    assert promised[0] == f"{score['cost']:,.0f}"
    expect(board.score("reliability")).to_have_text(promised[1])
    expect(board.side.get_by_label("Last edit")).to_contain_text("Unused FH, heavy checks")
    expect(board.chart.locator("rect.was")).to_have_count(1)

    page.keyboard.press("Control+z")
    board.expect_edits(0)
    expect(board.score("cost")).to_have_text(cost)
    page.keyboard.press("Control+Shift+z")
    board.expect_edits(1)
    assert board.check(check["id"]) == moved


def test_escape_cancels_a_drag_and_its_late_answer_is_dropped(board):
    page = board.page
    held = []
    page.route("**/api/preview?*", lambda route: held.append(route))
    board.drag_without_dropping(board.heavy()[0], -40)
    expect(board.chart.locator(".ghost")).to_be_visible()
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(board.card).to_be_hidden()
    # The mouse passed three days, and only the first was asked about.
    assert len(held) == 1
    with page.expect_request_finished(lambda request: "preview" in request.url):
        held[0].continue_()
    expect(page.locator(".scores")).to_have_attribute("data-preview", "none")
    assert board.stored()["history"] == []


def test_a_typed_sunday_moves_to_a_working_day_and_says_why(board):
    check = board.heavy()[0]
    start = date.fromisoformat(check["start"])
    sunday = start - timedelta(start.isoweekday() + 14)
    board.mark(check).click()
    expect(board.side.locator(".counter")).to_have_count(3)
    expect(board.side.locator(".reasons")).to_contain_text(f"falls due on {shown(check['due'])}")
    board.side.get_by_label("Start date").fill(str(sunday))
    expect(board.side.locator(".effect-snap")).to_contain_text(shown(sunday))
    board.button("Move").click()
    board.expect_edits(1)
    landed = board.check(check["id"])["start"]
    assert landed not in (str(sunday), check["start"])
    expect(board.side.get_by_label("Start date")).to_have_value(landed)


def test_keys_choose_pin_and_move_a_check(board):
    check = board.heavy()[0]
    keyboard = board.page.keyboard
    board.mark(check).click()
    keyboard.press("ArrowLeft")
    expect(board.side.locator("h2")).to_contain_text(f"{check['tail']} A-check")
    keyboard.press("ArrowRight")
    keyboard.press("p")
    expect(board.mark(check)).to_have_accessible_name(re.compile("Pinned"))
    keyboard.press("Control+Shift+ArrowLeft")
    keyboard.press("Control+Shift+ArrowLeft")
    keyboard.press("Enter")
    board.expect_edits(2)
    moved = board.check(check["id"])
    assert moved["pinned"]
    assert moved["start"] < check["start"]
    board.button("Unpin").click()
    board.expect_edits(3)
    assert not board.check(check["id"])["pinned"]
    board.button("Undo").click()
    expect(board.button("Unpin")).to_be_visible()


def test_a_drag_to_the_edge_scrolls_the_chart(board):
    check = board.heavy()[0]
    board.mark(check).click()
    board.button("Weeks").click()
    expect(board.button("Weeks")).to_have_attribute("aria-pressed", "true")
    board.drag_without_dropping(check, 480)
    # The pointer itself has gone 32 days.
    expect(board.card).to_contain_text(re.compile(r"\d{3} days later"))


def test_selecting_days_opens_the_slots_form_with_them(board):
    page = board.page
    strip = box_of(board.page.locator("[data-slots=hangars]"))
    page.mouse.move(400, strip["y"] + 10)
    page.mouse.down()
    page.mouse.move(440, strip["y"] + 10)
    page.mouse.up()
    days = [board.side.get_by_label(name).input_value() for name in ("First day", "Last day")]
    board.button("Add slots").click()
    board.expect_edits(1)
    (change,) = board.stored()["board"]["slot_changes"]
    assert days == [change["first"], change["last"]]
    expect(board.chart.locator(".slot-change")).to_be_visible()


def test_a_second_tab_overwrites_nothing_and_catches_up(board, tabs):
    tabs.allow(409)
    first, second = board.heavy()[:2]
    other = Board(tabs.open(board.server), board.server, board.run)
    other.page.route("**/api/revision?*", lambda route: route.fulfill(json={"revision": 0}))
    board.mark(first).click()
    board.button("Pin").click()
    board.expect_edits(1)

    other.mark(second).click()
    other.button("Pin").click()
    expect(other.toast).to_contain_text("your edit was not applied")
    expect(other.mark(first)).to_have_accessible_name(re.compile("Pinned"))
    assert not board.check(second["id"])["pinned"]

    other.button("Pin").click()
    other.expect_edits(2)
    board.page.evaluate("dispatchEvent(new Event('focus'))")
    expect(board.toast).to_contain_text("changed in another tab")
    board.expect_edits(2)


def test_without_the_server_nothing_passes_for_saved(board, tabs):
    tabs.allow(NO_ANSWER)
    check = board.heavy()[0]
    page = board.page
    before = board.middle(check)
    page.context.set_offline(True)
    board.drag_without_dropping(check, -30)
    page.mouse.up()
    expect(board.toast).to_contain_text("this edit was not saved")
    expect(board.status).to_contain_text("No server")
    expect(board.chart.locator(".ghost")).to_have_count(0)
    assert board.middle(check)[0] == before[0]
    page.context.set_offline(False)
    page.evaluate("dispatchEvent(new Event('focus'))")
    board.expect_edits(0)
