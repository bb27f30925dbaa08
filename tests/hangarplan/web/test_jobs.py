import csv

import psutil
import pytest
from pydantic import TypeAdapter

import hangarplan
from hangarplan.common.progress import unwatched
from hangarplan.web.jobs.preparation import prepare_job
from hangarplan.web.jobs.runner import JobRunner
from hangarplan.web.run_cache import RunCache
from hangarplan.web.schemas import responses
from hangarplan.web.schemas.requests import PlanJob
from hangarplan.web.schemas.tasks import Tasks
from hangarplan.web.store.folder import RunsFolder
from tests.hangarplan.web.serving import Tab, job_when, ok, upload, wait_for


def finished(client, response):
    job = job_when(client, ok(response))
    assert job["state"] == "done", job["faults"]
    TypeAdapter(responses.Job).validate_python(job)
    return job


def test_a_plan_is_the_folder_that_the_api_writes(client, runs, small_workbook):
    found = upload(client, "fleet.xlsx", small_workbook.read_bytes())
    search = {"checks": "all", "runs": 1, "generations": 1, "scenarios": 500}
    body = {"kind": "plan", "input": found["id"], "name": "../small", **search}
    assert finished(client, client.post("/api/jobs", json=body))["run"] == "small-2"
    for file in ("run.json", "schedule.csv", "schedule.xlsx", "input.xlsx"):
        assert (runs / "small-2" / file).read_bytes() == (runs / "small" / file).read_bytes()


def test_a_pin_holds_through_optimising_and_a_saved_plan_has_the_edits(client, runs):
    tab = Tab(client)
    name = tab.heavy()["id"]
    start = tab.bring_forward(tab.heavy())["edit"]["start"]
    tab.edit(kind="pin", check=name)
    started = [tab.job("optimise", time_limit=0.5, name="new"), tab.job("save", name="new")]
    optimised, saved = (Tab(client, finished(client, each)["run"]) for each in started)
    assert (optimised.run, saved.run) == ("new", "new-save")
    for new in (optimised, saved):
        assert (new.check(name)["start"], new.check(name)["pinned"]) == (start, True)
        assert (new.sheet["origin"], new.sheet["changed"]) == ("small", False)
    assert saved.sheet["board"]["score"]["cost"] == pytest.approx(
        tab.sheet["board"]["score"]["cost"]
    )
    assert len(optimised.sheet["changes"]) == len(hangarplan.open_run(runs / optimised.run).changes)


def test_a_frontier_is_stale_once_a_check_is_pinned(client):
    tab = Tab(client)
    assert ok(tab.get("frontier")) == {"points": [], "stale": False}
    finished(client, tab.job("frontier", reliabilities=[0.9], generations=0))
    tab.bring_forward(tab.heavy())
    frontier = ok(tab.get("frontier"))
    (point,) = frontier["points"]
    assert (point["target"], frontier["stale"]) == (0.9, False)
    assert Tab(client, point["run"]).sheet["board"]["score"]["cost"] == point["cost"]
    tab.edit(kind="pin", check=tab.heavy()["id"])
    assert ok(tab.get("frontier"))["stale"]


def test_each_check_gets_its_own_tasks_and_shifts(client, runs):
    def table(file):
        text = (runs / "small-tasks" / file).read_text("utf-8-sig")
        return list(csv.DictReader(text.splitlines()))

    tab = Tab(client)
    assert not ok(tab.get("tasks", check=tab.heavy()["id"]))["loaded"]
    # Only the first two weeks have shifts.
    tab.bring_forward(tab.sheet["board"]["checks"][0], days=365)
    finished(client, tab.job("tasks", example=True, time_limit=0.2))
    assert Tab(client).sheet["has_tasks"]
    checks = tab.sheet["board"]["checks"]
    tail = table("shifts.csv")[0]["tail"]
    found = [ok(tab.get("tasks", check=each["id"])) for each in checks if each["tail"] == tail]
    for file, part in (("tasks.csv", "tasks"), ("tasks.csv", "workload"), ("shifts.csv", "shifts")):
        hours = sum(float(row["hours"]) for row in table(file) if row["tail"] == tail)
        shown = sum(row["hours"] for each in found for row in each[part])
        assert hours > 0 and shown == pytest.approx(hours, abs=0.2)
    TypeAdapter(list[Tasks]).validate_python(found)
    for link in ("report", "job_cards", "workbook"):
        assert client.get(found[0][link]).status_code == 200
    check = tab.heavy()
    tab.bring_forward(check)
    assert check["start"] in ok(tab.get("tasks", check=check["id"]))["stale"]


def test_jobs_take_turns_and_each_tells_how_it_ended(client, runs):
    body = {"kind": "plan", "input": upload(client, "my <fleet>.csv", b"a,b\n1,2\n")["id"]}
    killed, stopped, bad = (ok(client.post("/api/jobs", json=body)) for _ in range(3))
    pid = wait_for(lambda: client.app.state.services.jobs.find(killed["id"]).pid)
    assert [job["state"] for job in ok(client.get("/api/jobs"))] == [
        "waiting",
        "waiting",
        "running",
    ]
    assert ok(client.post(f"/api/jobs/{stopped['id']}/stop"))["state"] == "stopped"
    psutil.Process(pid).kill()
    killed, stopped, bad = (job_when(client, job) for job in (killed, stopped, bad))
    assert [job["state"] for job in (killed, stopped, bad)] == ["failed", "stopped", "failed"]
    assert "without a result" in killed["faults"][0]
    assert bad["faults"][0].startswith("my <fleet>.csv")
    assert {path.name for path in runs.iterdir()} == {".screen", "small"}


def test_a_job_stopped_before_its_search_keeps_nothing(client, runs, small_workbook):
    body = {"kind": "plan", "input": upload(client, "f.xlsx", small_workbook.read_bytes())["id"]}
    job = job_when(
        client, ok(client.post("/api/jobs", json=body)), lambda j: j["state"] == "running"
    )
    ok(client.post(f"/api/jobs/{job['id']}/stop"))
    assert job_when(client, job)["state"] == "stopped"
    assert {path.name for path in runs.iterdir()} == {".screen", "small"}


def test_a_frontier_stopped_before_its_first_point_leaves_no_folder(client, runs):
    job = ok(Tab(client).job("frontier", reliabilities=[0.9], time_limit=600))
    job_when(client, job, lambda job: job["done"] == 0 and "point" in job["stage"])
    ok(client.post(f"/api/jobs/{job['id']}/stop"))
    assert job_when(client, job)["state"] == "stopped"
    assert [path.name for path in runs.iterdir()] == ["small"]


def test_a_plan_takes_columns_and_keeps_them_when_it_is_optimised_again(client, runs):
    content = b"tail,last_c_check,fh_since_c,limit_days,Cap,daily_fh\n"
    found = upload(client, "own.csv", content + b"QX-1,2029-06-01,5200,900,6000,8\n")
    settings = {"start": "2031-03-03", "end": "2031-12-31", "columns": ["Cap=limit_fh"]}
    search = {"runs": 1, "generations": 0, "scenarios": 50}
    body = PlanJob(kind="plan", input=found["id"], settings=settings, **search)
    spec = prepare_job(body, RunsFolder(runs), RunCache())
    draft = hangarplan.Draft(runs / JobRunner(spec, unwatched).run()["run"])
    # A pin makes the run read its input again.
    again = draft.edited({"kind": "pin", "check": "QX-1:1"}).optimise(workers=1)
    assert str(again.schedule["due"][0].date()) == "2031-06-11"
