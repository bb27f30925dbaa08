"""The server shows what a release stored, with the edits and links that its screen kept."""

from tests.release.driving import serving
from tests.release.recipes import screen_views
from tests.release.releases import each_release
from tests.release.store_fixtures import stored_names
from tests.release.values import changed_figures

OTHER_RESULTS = {
    "diff": "comparison",
    "dqn_model": "training",
    "line_plan": "report",
    "line_simulation": "report",
    "simulation": "simulation",
    "study": "study",
    "sweep": "sweep",
    "tasks": "tasks",
}


@each_release
def test_a_screen_opens_with_its_edits_history_uploads_tasks_and_frontier(stored):
    run = "edited"
    answers = stored.answers("screen")
    views = answers["views"]
    assert views["tasks"]["tasks"] and views["frontier"]["points"]
    with serving(stored.folder("screen")) as server:
        now = screen_views(server)
        assert changed_figures(views, now) == []
        assert now["board"]["history"] == views["board"]["history"]
        review = server.post(f"inputs/{answers['upload']['id']}/review", {})
        assert changed_figures(answers["review"]["case"], review["case"]) == []
        for link in ("report", "job_cards", "workbook"):
            assert server.client.get(now["tasks"][link]).status_code == 200

        redone = server.revise("redo", run)["sheet"]
        assert changed_figures(answers["redo"]["sheet"]["board"], redone["board"]) == []
        for _ in redone["history"]:
            sheet = server.revise("undo", run)["sheet"]
        assert not sheet["can_undo"]
        assert not sheet["changed"]


@each_release
def test_the_server_lists_and_opens_every_stored_result(release, stored):
    runs = [name for name in stored_names(release) if name.startswith("run_")]
    for name in (*runs, *OTHER_RESULTS):
        stored.folder(name)
    found = [path.parent.relative_to(stored.root) for path in stored.root.rglob("run.json")]
    with serving(stored.root) as server:
        listing = server.get("runs")
        errors = {entry["id"]: entry["error"] for entry in listing["runs"]}
        assert errors == {folder.as_posix(): None for folder in found}
        assert {entry["id"]: entry["kind"] for entry in listing["others"]} == OTHER_RESULTS
        for entry in listing["others"]:
            report = server.client.get(entry["report"]).content
            assert report == (stored.root / entry["id"] / "report.html").read_bytes()
        for name in runs:
            board = server.get("board", run=name)["board"]
            assert len(board["checks"]) == len(stored.answers(name)["schedule"]["start"])
            export = server.client.get("/api/export", params={"run": name, "format": "csv"})
            assert export.content == (stored.root / name / "schedule.csv").read_bytes()
