"""Looking around a plan's page."""

import re

import pytest
from playwright.sync_api import expect

import hangarplan
from hangarplan.common.wording import percent
from tests.hangarplan.web.browser.board import Board


def test_filters_and_the_hangar_view(board):
    page = board.page
    stored = board.stored()["board"]
    fleet = stored["aircraft"]
    checks = stored["checks"]
    names = page.locator(".gantt-row .gantt-label b")
    marks = page.locator("[data-check]")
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
    board.drag_without_dropping(check, 150)
    board.page.mouse.up()
    board.expect_edits(1)
    expect(board.mark(check)).to_have_accessible_name(re.compile(r"\d+ days late"))
    board.page.get_by_label("Only at risk").check()
    checks = board.stored()["board"]["checks"]
    risky = sorted({each["tail"] for each in checks if each["risk"] in ("high", "certain")})
    assert 0 < len(risky) < 8
    expect(board.page.locator(".gantt-row .gantt-label b")).to_have_text(risky)


def test_zoom_keeps_the_day_under_the_pointer_and_survives_a_reload(board):
    check = board.heavy()[2]
    page = board.page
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


def test_a_tail_that_looks_like_markup_stays_text(tabs, board_server, small_workbook, tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    tail = "<img src=x onerror=alert(1)>"
    book = openpyxl.load_workbook(small_workbook)
    for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row):
        if cell.value == "HP-101":
            cell.value = tail
    book.save(tmp_path / "fleet.xlsx")
    search = {"runs": 1, "generations": 1, "workers": 1, "scenarios": 100}
    run = hangarplan.plan(tmp_path / "fleet.xlsx", **search, out=tmp_path / "run").folder
    board = Board.of_copy(tabs, board_server, run)
    check = board.check(f"{tail}:1")
    page = board.page
    board.mark(check).hover()
    expect(page.get_by_role("tooltip")).to_contain_text(tail)
    board.drag_without_dropping(check, -20)
    expect(board.card).to_contain_text(tail)
    page.mouse.up()
    expect(board.side.get_by_label("Last edit")).to_contain_text(tail)
    expect(page.locator(".gantt-label b").first).to_have_text(tail)
    expect(page.locator("main img")).to_have_count(0)


def test_a_broken_commitment_and_the_rarer_marks_show(board):
    sheet = board.stored()
    page = board.page
    plan = sheet["board"]
    days = {"first": "2027-02-01", "last": "2027-04-30"}
    plan["faults"] = ["HP-101 is in a check on 2027-03-01, when it must fly"]
    plan["aircraft"][0] |= {
        "joins": "2026-12-01",
        "blackouts": [days | {"name": "Charter"}],
        "missing": [{"kind": "heavy", "due": "2028-05-02"}],
    }
    plan["aircraft"][1]["visits"] = [days | {"name": "Reserved heavy visit"}]
    check = next(check for check in plan["checks"] if check["hangar"])
    check |= {"hangar": None, "tolerance": "12 FH", "commitments": ["Lease return"]}
    page.route("**/api/board?*", lambda route: route.fulfill(json=sheet | {"origin": "a b/c"}))
    page.reload()
    expect(page.get_by_role("alert")).to_contain_text("1 Mar 2027, when it must fly")
    expect(page.get_by_role("link", name="Compare with it")).to_have_attribute(
        "href", f"#/compare?old=a+b%2Fc&new={board.run}"
    )
    for name in ("glyph-joins", "glyph-missing", "glyph-tolerance", "glyph-commitment", "blackout"):
        expect(board.chart.locator(f".{name}")).to_be_visible()
        expect(page.get_by_label("Legend").locator(f".{name}")).to_be_visible()
    board.button("By hangar").click()
    expect(page.get_by_role("group", name="Third party").get_by_role("button")).to_have_count(1)
    expect(page.get_by_role("group", name="Visits")).to_contain_text("HP-102")


def test_chances_are_rounded_as_in_the_verdict(board):
    shares = [step / 10_000 for step in range(10_001)]
    script = "async (shares) => shares.map((await import('./static/js/format.js')).percent)"
    assert board.page.evaluate(script, shares) == [percent(share) for share in shares]
