"""The panels of a plan's page."""

import re
from datetime import date, timedelta

from playwright.sync_api import expect

from tests.hangarplan.web.serving import job_when, ok


def get_json(board, path, **query):
    return ok(board.server.client.get(f"/api/{path}", params={"run": board.run, **query}))


def test_slots_are_previewed_reserved_and_withdrawn(board):
    check = board.heavy()[0]
    side = board.side
    board.button("Slots").click()
    side.get_by_label("Reserve", exact=True).check()
    side.get_by_label("Reserved for").fill("<b>painting</b>")
    side.get_by_label("First day").fill(check["start"])
    side.get_by_label("Last day").fill(check["start"])
    # The check has the only hangar on that day.
    expect(side).to_contain_text("adds 1 extra hangar slot")
    assert not board.stored()["changed"]
    board.button("Reserve slots").click()
    expect(side.get_by_role("listitem")).to_contain_text("1 hangar reserved for <b>painting</b>")
    assert board.check(check["id"])["extra_slots"] == check["extra_slots"] + 1
    side.get_by_role("button", name="Withdraw").click()
    expect(side.get_by_role("listitem")).to_have_count(0)
    assert board.check(check["id"])["extra_slots"] == check["extra_slots"]


def test_the_figures_are_the_plans_and_follow_an_edit(board):
    page = board.page
    check = board.heavy()[0]
    figures = get_json(board, "figures")
    board.button("Key figures").click()
    counts = page.get_by_role("table", name="Checks").get_by_role("row").nth(1).get_by_role("cell")
    expect(counts).to_have_text(["Checks", *(str(each["checks"]) for each in figures["usage"])])
    expect(page.get_by_role("img", name="Unused FC at heavy checks")).to_be_visible()
    stress = page.get_by_role("table", name="Reliability under stress")
    expect(stress.get_by_role("row")).to_have_count(1 + len(figures["stress"]))

    board.button("Slots").click()
    board.side.get_by_label("Remove", exact=True).check()
    board.side.get_by_label("First day").fill(check["start"])
    board.side.get_by_label("Last day").fill(check["start"])
    board.button("Remove slots").click()
    rule = page.get_by_role("table", name="Cost by rule").get_by_role("row", name="Extra hangar")
    expect(rule.get_by_role("cell")).to_have_text(["Extra hangar slots", "1", "500", "500"])
    expect(stress).to_have_count(0)


def test_a_point_of_the_frontier_opens_its_plan(board):
    search = {"reliabilities": [0.8], "generations": 0}
    body = {"kind": "frontier", "run": board.run, "revision": 0, **search}
    job = ok(board.server.client.post("/api/jobs", json=body))
    board.button("Key figures").click()
    assert job_when(board.server.client, job)["state"] == "done"
    plot = board.page.get_by_role("group", name="against reliability")
    expect(plot).to_contain_text("This plan")
    plot.get_by_role("link").press("Enter")
    (point,) = get_json(board, "frontier")["points"]
    expect(board.page.get_by_role("heading", level=1)).to_have_text(point["run"])


def test_generated_tasks_are_listed_and_searched(board):
    page = board.page
    check = board.heavy()[0]
    page.mouse.click(*board.middle(check))
    board.button("Try generated tasks").click()
    board.button("Show tasks").click(timeout=240_000)
    found = get_json(board, "tasks", check=check["id"])
    dialog = page.get_by_role("dialog")
    skills = dialog.get_by_role("table", name="Workload by skill").locator("td:first-child")
    expect(skills).to_have_text([row["skill"] for row in found["workload"]])
    rows = dialog.get_by_role("table", name="Tasks").locator("tbody tr")
    expect(rows).to_have_count(found["total"])
    task = found["tasks"][-1]
    dialog.get_by_label("Find a task").fill(f"{task['item']} {task['description']}")
    expect(rows).to_have_text([re.compile(task["item"])])


def test_a_moved_check_is_offered_a_pin_and_is_exported(board):
    page = board.page
    check = board.heavy()[-1]
    page.mouse.click(*board.middle(check))
    earlier = date.fromisoformat(check["start"]) - timedelta(14)
    board.side.get_by_label("Start date").fill(earlier.isoformat())
    board.await_preview()
    board.button("Move").click()
    board.expect_edits(1)

    board.button("Re-optimise").click()
    expect(page.get_by_role("dialog")).to_contain_text("may move again")
    board.button("Pin it").click()
    expect(page.get_by_role("list", name="Pinned checks")).to_contain_text(check["tail"])
    moved = board.check(check["id"])
    assert moved["pinned"] and moved["start"] != check["start"]
    board.button("Cancel").click()

    board.button("Export").click()
    with page.expect_download() as started:
        page.get_by_role("menuitem", name="CSV").click()
    assert f"{check['tail']},{check['kind']},{moved['start']}" in started.value.path().read_text()
    page.get_by_role("link", name="Open the saved plan").click()
    board.expect_edits(0)
