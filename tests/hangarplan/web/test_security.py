import shutil
from urllib.parse import quote

import pytest

from hangarplan.web.config import Config
from hangarplan.web.routes import runs as routes
from tests.hangarplan.web.serving import Tab, faults, ok

# The test client opens no socket, so these names and addresses are only text in its headers.
ELSEWHERE = {"host": "0.0.0.0", "token": "s3cret"}


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example:8750"},
        {"Host": "127.0.0.1.other.example"},
        {"Host": "other.example@localhost"},
        {"Host": ""},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:9000"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"},
        {"Sec-Fetch-Site": "same-site"},
    ],
    ids=str,
)
def test_other_sites_are_refused(client, runs, headers):
    for method, path in (("GET", "/"), ("GET", "/api/runs"), ("POST", "/api/inputs/example")):
        assert faults(client.request(method, path, headers=headers), 403)
    assert not (runs / ".screen").exists()


def test_the_page_itself_and_a_link_to_it_are_let_in(client):
    for host in ("localhost:9000", "127.0.0.1:8750", "[::1]:8750"):
        own = {"Host": host, "Origin": f"http://{host}", "Sec-Fetch-Site": "same-origin"}
        assert ok(client.get("/api/jobs", headers=own)) == []
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    assert client.get("/", headers=link).status_code == 200
    faults(client.get("/api/runs", headers=link), 403)


def test_every_response_has_the_security_headers(client):
    for path in ("/", "/static/js/app.js", "/api/runs", "/none"):
        headers = client.get(path).headers
        policy = headers["content-security-policy"]
        assert "frame-ancestors 'none'" in policy and "unsafe" not in policy
        assert headers["x-content-type-options"] == "nosniff"


def test_another_address_needs_its_token(connect, runs):
    with pytest.raises(ValueError, match="token"):
        Config(runs, host="0.0.0.0")
    client = connect(**ELSEWHERE)
    for path in ("/", "/?token=é", "/api/runs?token=s3cret", "/static/js/app.js", "/openapi.json"):
        assert "token" in faults(client.get(path), 403)
    faults(client.get("/api/jobs", headers={"Authorization": "Bearer s3cre"}), 403)
    assert ok(client.get("/api/jobs", headers={"Authorization": "Bearer s3cret"})) == []

    entered = client.get("/?token=s3cret", follow_redirects=False)
    cookie = entered.headers["set-cookie"]
    assert (entered.status_code, entered.headers["location"]) == (303, "./")
    assert "HttpOnly" in cookie and "SameSite=strict" in cookie and "s3cret" not in cookie
    assert ok(client.get("/api/jobs")) == []
    faults(client.get("/api/jobs", headers={"Origin": "http://other.example"}), 403)


def test_another_address_answers_to_addresses_and_to_the_names_allowed(connect):
    client = connect(**ELSEWHERE, allowed_hosts=("Plans.example",))
    for host, status in {"192.0.2.1:8750": 200, "plans.example": 200, "other.example": 403}.items():
        headers = {"Host": host, "Authorization": "Bearer s3cret"}
        assert client.get("/api/jobs", headers=headers).status_code == status


def test_no_path_leads_out_of_the_runs_folder_or_into_a_hidden_one(client, runs):
    outside = shutil.copytree(runs / "small", runs.parent / "outside")
    shutil.copytree(runs / "small", runs / ".hidden")
    (runs / "link").symlink_to(outside)
    (runs / "loop").symlink_to(runs / "loop")
    shutil.copytree(outside, runs / "no text \udcff")
    (runs / "notes.csv").write_text("no result")
    names = "../outside", outside, "..\\outside", "small/../../outside", "link", "loop", ".hidden"
    for name in (*map(str, names), "small\0", "", ".", "x" * 5_000):
        faults(client.get("/api/board", params={"run": name}), 404)
        faults(client.get("/api/export", params={"run": name, "format": "csv"}), 404)
        faults(client.get(f"/api/files/{quote(name + '/report.html', safe='')}"), 404)
    for path in ("/api/files/notes.csv", "/static/..%2Fapp.py", "/static/%00"):
        faults(client.get(path), 404)
    assert [each["id"] for each in ok(client.get("/api/runs"))["runs"]] == ["small"]


def test_a_link_inside_a_run_is_not_followed(client, runs):
    report = runs / "small" / "report.html"
    report.symlink_to(report.rename(runs.parent / "private.html"))
    assert "is a link" in faults(client.get("/api/export?run=small&format=report"), 422)
    faults(client.get("/api/files/small/report.html"), 404)


def test_nothing_is_written_through_a_link(client, runs):
    tab = Tab(client)
    outside = runs.parent / "outside"
    outside.mkdir()
    (runs / ".screen").symlink_to(outside)
    faults(client.post("/api/inputs?name=a.csv", content=b"x"), 422)
    faults(tab.send("edits", edit={"kind": "pin", "check": tab.heavy()["id"]}), 422)
    assert not list(outside.iterdir())


def test_bad_requests_are_answered_in_words(client):
    pin = '{"edit": {"kind": "pin", "check": "%s"}}'
    plan = '{"kind": "plan", "input": "x"%s}'
    for path, body, status, words in (
        ("preview?run=small", "{", 400, "JSON"),
        ("preview?run=small", "[" * 50_000, 400, "body"),
        ("preview?run=small", "[]", 422, "body"),
        ("preview?run=small", " " * 70_000, 413, "larger"),
        ("preview?run=small", '{"edit": {"kind": "melt"}}', 422, "melt"),
        ("preview?run=small", pin % "none:1", 422, "no check"),
        ("preview?run=small", pin % "\\ud800", 422, "check"),
        ("preview", pin % "none:1", 422, "run"),
        ("jobs", plan % "", 404, "no such input"),
        ("jobs", plan % ', "settings": {"log": "a.csv"}', 422, "log"),
        ("jobs", plan % ', "reliability": NaN', 422, "reliability"),
        ("jobs", '{"kind": "tasks", "run": "small", "revision": 0}', 422, "either"),
        ("jobs", '{"kind": "save", "run": "\\ud800", "revision": 0}', 404, "no run"),
        ("jobs/none/stop", "", 404, "no such job"),
        ("runs", "", 405, "Not Allowed"),
    ):
        headers = {"Content-Type": "application/json"}
        assert words in faults(client.post(f"/api/{path}", content=body, headers=headers), status)


def test_a_failure_of_ours_shows_no_traceback(client, monkeypatch, caplog):
    monkeypatch.setattr(routes, "list_results", lambda _: 1 / 0)
    assert "ZeroDivision" not in faults(client.get("/api/runs"), 500)
    assert "ZeroDivision" in caplog.text
