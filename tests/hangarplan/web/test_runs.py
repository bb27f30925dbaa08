import json
import shutil

import pytest
from pydantic import TypeAdapter

import hangarplan
from hangarplan.web.schemas import responses
from tests.hangarplan.web.serving import Tab, faults, ok


def test_the_list_has_a_runs_figures_and_a_sweeps_points(client, runs):
    shutil.copytree(runs / "small", runs / "sweep" / "points" / "one")
    shutil.copytree(runs / "small", runs / ".draft-unfinished")
    for name in ("sweep.json", "report.html"):
        (runs / "sweep" / name).write_text("{}")
    listed = ok(client.get("/api/runs"))
    TypeAdapter(responses.Runs).validate_python(listed)
    entries = {each["id"]: each for each in listed["runs"]}
    assert {name: each["parent"] for name, each in entries.items()} == {
        "small": None,
        "sweep/points/one": "sweep",
    }
    small = entries["small"]
    score = Tab(client, "sweep/points/one").sheet["board"]["score"]
    assert (small["input"], small["kind"], small["aircraft"]) == ("fleet.xlsx", "planned", 8)
    assert all(small[name] == score[name] for name in ("cost", "reliability", "target"))
    (sweep,) = listed["others"]
    assert (sweep["kind"], client.get(sweep["report"]).text) == ("sweep", "{}")


@pytest.mark.parametrize(
    ("file", "content"),
    [("run.json", "{"), ("summary.json", "{}"), ("summary.json", None), ("schedule.csv", None)],
)
def test_a_broken_run_is_listed_with_its_error(client, runs, file, content):
    broken = shutil.copytree(runs / "small", runs / "broken")
    if content:
        (broken / file).write_text(content)
    else:
        (broken / file).unlink()
    errors = {each["id"]: each["error"] for each in ok(client.get("/api/runs"))["runs"]}
    assert errors["small"] is None and file in errors["broken"]
    assert str(runs) not in errors["broken"] + faults(client.get("/api/board?run=broken"), 422)


def test_a_run_with_a_damaged_workbook_is_listed_whole(client, runs):
    (runs / "small" / "schedule.xlsx").write_text("no workbook")
    (entry,) = ok(client.get("/api/runs"))["runs"]
    assert (entry["aircraft"], entry["error"]) == (8, None)


def test_two_runs_compare_as_they_are_stored(client, runs):
    tab = Tab(client)
    check = tab.heavy()
    edited = tab.bring_forward(check)
    hangarplan.Draft(runs / "small").edited(edited["edit"]).evaluate(out=runs / "moved")
    compared = ok(client.get("/api/compare?old=small&new=moved"))
    TypeAdapter(responses.Comparison).validate_python(compared)
    assert [(each["old_start"], each["new_start"]) for each in compared["changes"]] == [
        (check["start"], edited["edit"]["start"])
    ]
    assert (compared["old"]["edits"], compared["new"]["edits"]) == (1, 0)
    assert compared["old"]["score"] == edited["effect"]["before"]


def test_exports_are_the_stored_files_and_never_silently_lack_an_edit(client, runs):
    name = 'Zürich "a"; b'
    tab = Tab(client, (runs / "small").rename(runs / name).name)
    for kind in ("xlsx", "ics", "csv"):
        response = tab.get("export", format=kind)
        assert response.content == (runs / name / f"schedule.{kind}").read_bytes()
        wanted = f"attachment; filename*=utf-8''Z%C3%BCrich-a-b.{kind}"
        assert response.headers["content-disposition"] == wanted
    report = tab.get("export", format="report", inline=True).headers
    assert report["content-disposition"].startswith("inline")
    policy = report["content-security-policy"]
    assert policy.startswith("sandbox") and "script" not in policy
    tab.bring_forward(tab.heavy())
    assert "save" in faults(tab.get("export", format="xlsx"), 409)
    assert tab.get("export", format="xlsx", stored=True).status_code == 200


def test_every_route_is_described_with_its_responses(client):
    described = ok(client.get("/openapi.json"))
    operations = [each for path in described["paths"].values() for each in path.values()]
    assert len(operations) == 23
    for each in operations:
        assert each["description"] and each["responses"]["200"]["content"]
        assert "/Faults" in json.dumps(each["responses"]["422"])
    assert "p_late" in described["components"]["schemas"]["Check"]["properties"]
    faults(client.get("/docs"), 404)
