import json
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta

import pytest
from pydantic import TypeAdapter

import hangarplan
from hangarplan.web import editor, run_cache
from hangarplan.web.schemas import responses
from tests.hangarplan.web.serving import Tab, contents, faults, ok


def test_an_edit_is_scored_as_the_api_scores_it_and_leaves_the_run_alone(client, runs):
    before = contents(runs / "small")
    tab = Tab(client)
    check = tab.heavy()
    edited = tab.bring_forward(check)
    TypeAdapter(responses.Edited).validate_python(edited)
    draft = hangarplan.Draft(runs / "small").edited(edited["edit"])
    assert tab.sheet["board"] == json.loads(json.dumps(draft.board()))
    assert edited["effect"]["after"] == ok(tab.get("figures"))["score"] == draft.board()["score"]
    assert ok(tab.get("check", check=check["id"]))["check"]["was"] == check["start"]
    name = f"{check['tail']} {check['kind']}{check['label']}"
    day = edited["edit"]["start"]
    assert tab.sheet["history"] == [f"Moved {name} from {check['start']} to {day}"]
    assert ok(client.get("/api/runs"))["runs"][0]["edits"] == 1
    assert contents(runs / "small") == before


def test_a_preview_saves_nothing_and_names_the_nearest_legal_day(client, runs):
    tab = Tab(client)
    start = date.fromisoformat(tab.heavy()["start"])
    sunday = start - timedelta(start.weekday() + 1)
    edit = {"kind": "move", "check": tab.heavy()["id"], "start": str(sunday)}
    assert ok(client.post("/api/warm?run=small")) == {}
    snapped = ok(tab.send("preview", edit=edit, snap=True))
    assert "non-working" in snapped["snapped"]
    for route in ("preview", "edits"):
        said = faults(tab.send(route, edit=edit), 422)
        assert "non-working" in said and snapped["edit"]["start"] in said
    assert [path.name for path in runs.iterdir()] == ["small"]


def test_undo_and_redo_walk_the_edits_and_a_new_one_ends_redo(client):
    tab = Tab(client)
    first = tab.sheet["board"]
    check = tab.heavy()
    tab.bring_forward(check)
    tab.edit(kind="reserve_slots", first=check["start"], last=check["end"], reason="Paint")
    tab.edit(kind="withdraw", event=tab.sheet["board"]["slot_changes"][0]["event"])
    last = tab.sheet
    assert [words.split()[0] for words in last["history"]] == ["Moved", "Reserved", "Took"]
    for _ in range(3):
        ok(tab.send("undo"))
    assert (tab.sheet["board"], tab.sheet["changed"]) == (first, False)
    assert "nothing to undo" in faults(tab.send("undo"), 422)
    for _ in range(3):
        ok(tab.send("redo"))
    assert tab.sheet == last | {"revision": 9}
    ok(tab.send("undo"))
    assert not tab.edit(kind="pin", check=check["id"])["sheet"]["can_redo"]


def test_an_edit_that_changes_nothing_adds_no_step(client):
    tab = Tab(client)
    check = tab.heavy()
    tab.edit(kind="move", check=check["id"], start=check["start"])
    tab.edit(kind="unpin", check=check["id"])
    assert tab.sheet["revision"] == 0
    for _ in range(2):
        tab.edit(kind="pin", check=check["id"])
    assert tab.sheet["revision"] == len(tab.sheet["history"]) == 1


def test_a_stale_tab_changes_nothing(client):
    one = Tab(client)
    other = Tab(client)
    one.bring_forward(one.heavy())
    pin = {"kind": "pin", "check": other.heavy()["id"]}
    for response in (other.send("edits", edit=pin), other.send("undo"), other.job("save")):
        assert "changed elsewhere" in faults(response, 409)
    assert ok(other.get("revision")) == {"revision": 1}
    assert Tab(client).sheet == one.sheet


def test_of_two_servers_that_edit_at_once_one_is_refused(connect, monkeypatch):
    tabs = [Tab(connect()) for _ in range(2)]
    both = threading.Barrier(2)
    write = editor.write_journal

    def write_together(*given):
        both.wait(60)
        write(*given)

    def pin(n):
        return tabs[n].send("edits", edit={"kind": "pin", "check": tabs[n].heavy(n)["id"]})

    monkeypatch.setattr(editor, "write_journal", write_together)
    with ThreadPoolExecutor(2) as threads:
        statuses = [response.status_code for response in threads.map(pin, range(2))]
    assert sorted(statuses) == [200, 409]
    assert ok(tabs[statuses.index(409)].get("board")) == tabs[statuses.index(200)].sheet


def test_neither_a_copy_nor_another_run_of_the_name_inherits_edits(client, runs):
    tab = Tab(client)
    tab.bring_forward(tab.heavy())
    shutil.copytree(runs / "small", runs / "copy")
    assert Tab(client, "copy").sheet["history"] == []
    other = hangarplan.open_run(runs / "small")
    shutil.rmtree(runs / "small")
    hangarplan.evaluate(other.case, other, scenarios=10).save(runs / "small")
    sheet = Tab(client).sheet
    assert (sheet["history"], sheet["board"]["score"]["scenarios"]) == ([], 10)
    faults(tab.send("undo"), 409)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b'{"format_ver', "is damaged"),
        (b"[]", "is damaged"),
        (b'{"format_version": 2}', "version 2"),
    ],
)
def test_a_damaged_journal_is_named_and_kept(client, runs, content, words):
    tab = Tab(client)
    pin = tab.edit(kind="pin", check=tab.heavy()["id"])["edit"]
    (path,) = runs.rglob("edits.json")
    path.write_bytes(content)
    for response in (tab.get("board"), tab.send("edits", edit=pin, revision=0)):
        said = faults(response, 422)
        assert words in said and said.startswith(str(path.relative_to(runs)))
    assert words in ok(client.get("/api/runs"))["runs"][0]["error"]
    assert tab.get("export", format="csv", stored=True).status_code == 200
    assert path.read_bytes() == content


def test_an_edit_that_cannot_be_written_is_not_in_force(client, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    tab = Tab(client)
    tab.edit(kind="pin", check=tab.heavy(0)["id"])
    monkeypatch.setattr("os.fsync", full)
    response = tab.send("edits", edit={"kind": "pin", "check": tab.heavy()["id"]})
    assert "No space" in faults(response, 500)
    assert Tab(client).sheet == tab.sheet


def test_a_run_that_has_left_memory_comes_back_with_its_edits(client, runs, monkeypatch):
    monkeypatch.setattr(run_cache, "_MAX_OPEN_RUNS", 1)
    shutil.copytree(runs / "small", runs / "copy")
    tab = Tab(client)
    tab.bring_forward(tab.heavy())
    Tab(client, "copy")
    assert len(client.app.state.services.run_cache) == 1
    assert Tab(client).sheet == tab.sheet
