"""A planner's whole task, from an empty folder to the exported files."""

from datetime import date

from icalendar import Calendar
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from tests.hangarplan.web.browser.board import Board


def start(page, name, place):
    place.get_by_label("Time limit").fill("1")
    place.get_by_label("Name of the").fill(name)
    place.get_by_role("button", name="Start").click()
    page.wait_for_url(f"**/#/run?id={name}*", timeout=240_000)


def download(page, item):
    page.get_by_role("button", name="Export").click()
    with page.expect_download() as started:
        page.get_by_role("menuitem", name=item).click()
    return started.value.path()


def test_upload_plan_drag_pin_optimise_and_export(serve, tabs, tmp_path, small_workbook):
    server = serve(tmp_path / "runs")
    page = tabs.open(server)
    page.goto("/")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files(small_workbook)
    expect(page.get_by_role("table", name="Due list")).to_contain_text("HP-101")
    page.get_by_label("Reliability").fill("90")
    page.get_by_text("More", exact=True).click()
    start(page, "first", page)

    first = Board(page, server, "first")
    assert first.stored()["board"]["score"]["target"] == 0.9
    check = first.heavy()[-1]
    first.drag_without_dropping(check, -40)
    first.await_preview()
    page.mouse.up()
    first.expect_edits(1)
    day = first.check(check["id"])["start"]
    assert day < check["start"]

    page.mouse.click(*first.middle(check))
    first.button("Pin").click()
    first.expect_edits(2)
    first.button("Re-optimise").click()
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_role("list", name="Pinned checks")).to_contain_text(check["tail"])
    # Afresh, nothing but the pin would hold it on a day that wastes hours.
    dialog.get_by_label("Plan afresh").check()
    start(page, "second", dialog)

    second = Board(page, server, "second")
    kept = second.check(check["id"])
    assert (kept["start"], kept["pinned"]) == (day, True)
    assert second.stored()["origin"] == "first"

    pinned = check["tail"], date.fromisoformat(day)
    with download(page, "Excel").open("rb") as file:
        header, *rows = CalamineWorkbook.from_filelike(file).get_sheet_by_index(0).to_python()
    assert pinned in [(row[header.index("tail")], row[header.index("start")]) for row in rows]
    events = Calendar.from_ical(download(page, "Calendar file").read_bytes()).walk("VEVENT")
    assert pinned in [(each["SUMMARY"].partition(":")[0], each["DTSTART"].dt) for each in events]
    report = download(page, "Report").read_text(encoding="utf-8")
    assert report.lower().startswith("<!doctype html") and check["tail"] in report
