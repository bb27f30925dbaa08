"""The list of plans, a new plan, its job, and the comparison."""

import re
import shutil
from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

import hangarplan
from tests.hangarplan.web.serving import Server, ok, wait_for

MINUS = "\N{MINUS SIGN}"
HEADER = "tail,type,last_c_check,fh_since_c,fc_since_c,limit_days,limit_fh,daily_fh,check_length"


@pytest.fixture(scope="module")
def server(small_run, tmp_path_factory):
    runs = tmp_path_factory.mktemp("pages")
    shutil.copytree(small_run, runs / "small")
    with Server(runs, "--upload-limit", 1) as server:
        yield server


def row(tail, last="2025-10-25", hours=4000):
    return f"{tail},A320,{last},{hours},1700,730,7500,10,12"


def upload(page, name, *rows):
    page.goto("/#/new")
    file = {"name": name, "mimeType": "text/csv", "buffer": "\n".join([HEADER, *rows]).encode()}
    page.locator("input[type=file]").set_input_files(file)


def test_a_bad_upload_shows_every_error_with_its_place(page):
    upload(page, "bad.csv", row("HP-1", hours="many"), row("HP-2"), row("HP-2"))
    errors = page.get_by_role("alert").get_by_role("listitem")
    expect(errors).to_have_count(2)
    expect(errors.filter(has_text="'many'")).to_contain_text("row 2, column fh_since_c")
    expect(errors.filter(has_text="'HP-2'")).to_contain_text("row 4, column tail")
    expect(page.get_by_role("button", name="Start")).to_be_disabled()


def test_the_review_follows_the_settings(page):
    upload(page, "dates.csv", row("HP-1", last="03/04/2025"), row("HP-2", "05/06/2025", 7600))
    page.get_by_label("Status date").fill("2026-12-01")
    expect(page.get_by_role("alert")).to_contain_text("say which with “Date order”")
    page.get_by_text("Reading the file").click()
    expect(page.get_by_label("Date order")).to_be_hidden()
    page.get_by_role("button", name="Date order").first.click()
    expect(page.get_by_label("Date order")).to_be_focused()
    page.get_by_label("Date order").select_option("dmy")
    due = page.get_by_role("table", name="Due list").get_by_role("row")
    expect(due.nth(1)).to_contain_text(re.compile("HP-2.*Overdue by 100 FH"))
    # Its 730 days run out before its 3,500 FH do.
    expect(due.nth(2)).to_contain_text(re.compile("Apr 2027.*HP-1"))
    page.get_by_label("Date order").select_option("mdy")
    expect(due.nth(2)).to_contain_text(re.compile("Mar 2027.*HP-1"))
    page.reload()
    expect(page.get_by_label("Date order")).to_have_value("mdy")
    expect(page.get_by_role("button", name="Start")).to_be_enabled()


def test_a_refused_column_is_mapped_in_the_form(page):
    page.goto("/#/new")
    content = b"tail,last_c_check,fh_since_c,limit_days,Hours Allowed,daily_fh\n"
    content += b"QX-1,2029-06-01,5200,900,6000,8\n"
    file = {"name": "own.csv", "mimeType": "text/csv", "buffer": content}
    page.locator("input[type=file]").set_input_files(file)
    page.get_by_label("Status date").fill("2031-03-03")
    expect(page.get_by_role("alert")).to_contain_text("Hours Allowed=limit_fh")
    page.get_by_role("alert").get_by_role("button", name="Columns").first.click()
    page.keyboard.type('"Hours Allowed=limit_fh"\n')
    expect(page.get_by_role("table", name="Columns of own.csv")).to_contain_text("Hours Allowed")
    expect(page.get_by_role("table", name="Due list")).to_contain_text("11 Jun 2031")
    expect(page.get_by_role("button", name="Start")).to_be_enabled()


def test_markup_in_a_name_stays_text(page):
    name = "<img src=x onerror=alert(1)>.csv"
    tail = "<i>HP-1</i>"
    upload(page, name, row(tail))
    expect(page.get_by_role("table", name="Due list")).to_contain_text(tail)
    expect(page.locator(".heading")).to_contain_text(name)
    page.get_by_role("link", name="Choose another file").click()
    expect(page.get_by_role("link", name=name)).to_be_visible()
    expect(page.locator("main img")).to_have_count(0)


def test_too_large_a_file_is_not_sent(page):
    sent = []
    page.on("request", lambda request: sent.append(request.method))
    upload(page, "large.csv", "x" * 2**21)
    expect(page.get_by_role("alert")).to_contain_text("is 2 MB, and the largest file")
    assert "POST" not in sent


def test_a_stopped_search_keeps_its_best(page, server, small_workbook):
    page.goto("/#/new")
    page.locator("input[type=file]").set_input_files(small_workbook)
    page.get_by_text("More", exact=True).click()
    page.get_by_label("Time limit").fill("3600")
    page.get_by_label("Name of the plan").fill("stopped")
    page.get_by_role("button", name="Start").click()
    page.wait_for_url("**/#/job*")
    page.reload()
    expect(page.locator("#activity")).to_contain_text("Planning fleet.xlsx")
    expect(page.get_by_role("img", name="The best cost")).to_be_visible(timeout=240_000)
    page.get_by_role("button", name="Stop and keep the best so far").click()
    page.wait_for_url("**/#/run?id=stopped*")
    expect(page.locator("#toasts")).to_contain_text("Stopped early")
    expect(page.locator("#activity")).to_be_empty()
    summary = hangarplan.open_run(server.runs / "stopped").summary
    assert summary["search"]["interrupted"] and summary["nominal"]["heavy_checks"] > 0


def test_a_failed_job_leads_back_to_its_settings(page, server):
    upload(page, "fleet.csv", row("HP-1"))
    page.get_by_label("Hangars").fill("3")
    page.get_by_text("More", exact=True).click()
    page.get_by_label("Time limit").fill("3600")
    page.get_by_role("button", name="Start").click()
    page.wait_for_url("**/#/job*")
    wait_for(lambda: ok(server.client.get("/api/jobs"))[0]["state"] == "running")
    for worker in wait_for(server.workers):
        worker.kill()
    expect(page.get_by_role("alert")).to_contain_text("ended without a result")
    page.get_by_role("link", name="Back to the settings").click()
    expect(page.get_by_label("Hangars")).to_have_value("3")


def test_plans_are_searched_folded_and_shown_broken(page, server, small_run):
    shutil.copytree(small_run, server.runs / "torn")
    (server.runs / "torn" / "summary.json").write_text("{")
    shutil.copytree(small_run, server.runs / "sweep" / "points" / "point-1")
    (server.runs / "sweep" / "sweep.json").write_text("{}")
    page.goto("/")
    expect(page.get_by_role("row", name="torn")).to_contain_text("summary.json")
    point = page.get_by_role("link", name="point-1")
    expect(point).to_be_hidden()
    page.get_by_role("button", name="sweep").click()
    expect(point).to_be_visible()
    page.get_by_label("Find a plan").fill("SMALL")
    expect(page.get_by_role("table", name="Plans").get_by_role("link")).to_have_text(["small"])


def test_two_plans_are_compared(page, server):
    draft = hangarplan.Draft(server.runs / "small")
    check = [each for each in draft.board()["checks"] if each["hangar"]][-1]
    start = date.fromisoformat(check["start"])
    day, _ = draft.nearest(check["id"], start - timedelta(21))
    moved = draft.edited({"kind": "move", "check": check["id"], "start": day})
    moved.evaluate(out=server.runs / "moved")
    costs = {run["id"]: run["cost"] for run in ok(server.client.get("/api/runs"))["runs"]}
    step = round(costs["moved"]) - round(costs["small"])

    page.goto("/")
    for name in ("moved", "small"):
        page.get_by_label(f"Compare {name}").check()
    page.get_by_role("button", name="Compare").click()
    cost = page.get_by_role("table", name="Figures").get_by_role("row", name="Cost")
    expect(cost).to_contain_text(f"+{step:,} worse")
    change = page.get_by_role("table", name="Changes").get_by_role("row", name=check["tail"])
    expect(change).to_contain_text(f"{MINUS}{(start - day).days}")
    page.get_by_role("button", name="Swap").click()
    expect(cost).to_contain_text(f"{MINUS}{step:,} better")
