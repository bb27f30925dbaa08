"""Editing on a plan's page, and looking around it."""

import re
from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

import hangarplan
from tests.hangarplan.web.browser.board import Board
from tests.hangarplan.web.serving import Server


@pytest.fixture(scope="module")
def shared_server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("runs")) as server:
        yield server


@pytest.fixture
def board(tabs, shared_server, small_run):
    return Board.of_copy(tabs, shared_server, small_run)


def shown(day):
    day = date.fromisoformat(str(day))
    return f"{day.day} {day:%b %Y}"


def test_a_drag_shows_its_effect_and_the_drop_saves_just_that(board):
    check, page = board.heavy()[0], board.page
    cost = board.score("cost").inner_text()
    board.hold(check, -25)
    board.await_preview()
    expect(board.card).to_contain_text("Unused FH, heavy checks")
    promised = [board.score(name).locator("b").inner_text() for name in ("cost", "reliability")]
    day = board.card.locator(".effect-day b").inner_text()
    expect(board.score("cost")).to_have_text(f"{cost} → {promised[0]}")
    assert board.stored()["history"] == []

    page.mouse.up()
    board.expect_edits(1)
    moved, score = board.check(check["id"]), board.stored()["board"]["score"]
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
    page, held = board.page, []
    page.route("**/api/preview?*", lambda route: held.append(route))
    board.hold(board.heavy()[0], -40)
    expect(board.chart.locator(".ghost")).to_be_visible()
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(board.card).to_be_hidden()
    # The mouse passed three days, and only the first was asked about.
    assert len(held) == 1
    with page.expect_request_finished(lambda request: "preview" in request.url):
        held[0].continue_()
    expect(page.locator(".scores")).to_have_attribute("data-trial", "none")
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
    check, keyboard = board.heavy()[0], board.page.keyboard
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


def test_filters_and_the_hangar_view(board):
    page, stored = board.page, board.stored()["board"]
    fleet, checks = stored["aircraft"], stored["checks"]
    names, marks = page.locator(".gantt-row .gantt-label b"), page.locator("[data-check]")
    expect(marks).to_have_count(len(checks))
    page.get_by_label("Filter by type").select_option(fleet[0]["type"])
    expect(names).to_have_text([each["tail"] for each in fleet if each["type"] == fleet[0]["type"]])
    page.get_by_label("Filter by type").select_option("")
    page.get_by_label("Order of rows").select_option("next")
    expect(names.first).to_have_text(next(check["tail"] for check in checks if check["hangar"]))
    page.get_by_label("Order of rows").select_option("tail")
    tails = [fleet[1]["tail"], fleet[4]["tail"]]
    page.get_by_label("Filter by tail").fill(", ".join(tails).lower())
    expect(names).to_have_text(tails)

    board.button("By hangar").click()
    expect(page.locator("[data-check]:not(.faded)")).to_have_count(
        sum(check["tail"] in tails for check in checks)
    )
    page.get_by_role("checkbox", name="A-checks").uncheck()
    expect(names).to_have_text(stored["hangars"])
    lane = page.get_by_role("group", name="Hangar 1").locator("[data-check]")
    expect(lane).to_have_count(sum(check["hangar"] == 1 for check in checks))


def test_only_aircraft_at_risk(board):
    check = board.heavy()[0]
    board.hold(check, 150)
    board.page.mouse.up()
    board.expect_edits(1)
    expect(board.mark(check)).to_have_accessible_name(re.compile(r"\d+ days late"))
    board.page.get_by_label("Only at risk").check()
    checks = board.stored()["board"]["checks"]
    risky = sorted({each["tail"] for each in checks if each["risk"] in ("high", "certain")})
    assert 0 < len(risky) < 8
    expect(board.page.locator(".gantt-row .gantt-label b")).to_have_text(risky)


def test_zoom_keeps_the_day_under_the_pointer_and_survives_a_reload(board):
    check, page = board.heavy()[2], board.page
    everything = page.locator("[data-check]").count()
    board.mark(check).click()
    x, y = board.middle(check)
    page.mouse.move(x, y)
    page.keyboard.down("Control")
    for _ in range(5):
        page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    expect(board.button("Months")).to_have_attribute("aria-pressed", "true")
    assert board.middle(check)[0] == pytest.approx(x, abs=8)

    board.button("Days").click()
    expect(board.button("Days")).to_have_attribute("aria-pressed", "true")
    assert page.locator("[data-check]").count() < everything / 4
    before = board.middle(check)
    board.button("Key figures").click()
    expect(page.locator(".board-figures")).to_contain_text("Reliability")
    board.button("By aircraft").click()
    page.reload()
    expect(board.side.locator("h2")).to_contain_text(check["tail"])
    assert board.middle(check) == pytest.approx(before, abs=1)


def test_a_drag_to_the_edge_scrolls_the_chart(board):
    check = board.heavy()[0]
    board.mark(check).click()
    board.button("Weeks").click()
    expect(board.button("Weeks")).to_have_attribute("aria-pressed", "true")
    board.hold(check, 480)
    # The pointer itself has gone 32 days.
    expect(board.card).to_contain_text(re.compile(r"\d{3} days later"))


def test_sweeping_days_opens_the_slots_form_with_them(board):
    page, strip = board.page, board.page.locator("[data-slots=hangars]").bounding_box()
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
    tabs.allow(0)
    check, page = board.heavy()[0], board.page
    before = board.middle(check)
    page.context.set_offline(True)
    board.hold(check, -30)
    page.mouse.up()
    expect(board.toast).to_contain_text("this edit was not saved")
    expect(board.status).to_contain_text("No server")
    expect(board.chart.locator(".ghost")).to_have_count(0)
    assert board.middle(check)[0] == before[0]
    page.context.set_offline(False)
    page.evaluate("dispatchEvent(new Event('focus'))")
    board.expect_edits(0)


def test_a_tail_that_looks_like_markup_stays_text(tabs, shared_server, small_workbook, tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    tail, book = "<img src=x onerror=alert(1)>", openpyxl.load_workbook(small_workbook)
    for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row):
        if cell.value == "HP-101":
            cell.value = tail
    book.save(tmp_path / "fleet.xlsx")
    search = {"runs": 1, "generations": 1, "workers": 1, "scenarios": 100}
    run = hangarplan.plan(tmp_path / "fleet.xlsx", **search, out=tmp_path / "run").folder
    board = Board.of_copy(tabs, shared_server, run)
    check, page = board.check(f"{tail}:1"), board.page
    board.mark(check).hover()
    expect(page.get_by_role("tooltip")).to_contain_text(tail)
    board.hold(check, -20)
    expect(board.card).to_contain_text(tail)
    page.mouse.up()
    expect(board.side.get_by_label("Last edit")).to_contain_text(tail)
    expect(page.locator(".gantt-label b").first).to_have_text(tail)
    expect(page.locator("main img")).to_have_count(0)
