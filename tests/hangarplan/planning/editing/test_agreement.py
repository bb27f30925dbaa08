"""The quick score of an edit is the very one that `evaluate` gives."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

import hangarplan
from hangarplan import Draft, InputError
from hangarplan.planning.editing import rescoring
from hangarplan.planning.result import run_of

QUICK = {"runs": 1, "generations": 1, "workers": 1, "scenarios": 1_200}


def shuffled(draft, seed):
    rng = np.random.default_rng(seed)
    board = draft.board()
    heavy = [check for check in board["checks"] if check["kind"] in "CD"]
    for check in (*rng.choice(heavy, 4), *rng.choice(board["checks"][:12], 4)):
        asked = date.fromisoformat(check["start"]) + timedelta(int(rng.integers(-30, 20)))
        start = draft.nearest(check["id"], asked)[0]
        draft = draft.edited({"kind": "move", "check": check["id"], "start": start})
    days = {"first": board["start"], "last": date.fromisoformat(board["start"]) + timedelta(20)}
    return draft.edited({"kind": "remove_slots", "of": "a_slots", **days})


@pytest.fixture(scope="module")
def planned(small_workbook):
    return hangarplan.plan(small_workbook, checks="all", **QUICK)


@pytest.mark.parametrize(("checks", "tolerance"), [("all", False), ("heavy", False), ("all", True)])
def test_after_any_edits(small_workbook, planned, checks, tolerance):
    case = hangarplan.load(small_workbook, allow_tolerance=tolerance)
    rows = planned.schedule
    rows = rows if checks == "all" else rows[rows["check"].isin(["C", "D"])]
    first = Draft(hangarplan.evaluate(case, rows, scenarios=1_200, seed=3))
    for seed in range(2):
        edited = shuffled(first, seed)
        quick = edited.board()
        full = Draft(edited.evaluate()).board()
        assert quick["score"] == full["score"] != first.board()["score"]
        assert [check | {"was": None} for check in quick["checks"]] == full["checks"]
        rules = quick["score"]["rules"]
        assert sum(rule["cost"] for rule in rules) == pytest.approx(quick["score"]["cost"], abs=0.2)
        unused = sum(rule["cost"] for rule in rules if rule["price"] == 1)
        assert unused == pytest.approx(sum(check["unused_fh"] for check in quick["checks"]), abs=3)


def test_an_unedited_draft_shows_the_stored_run_and_draws_no_sample(planned, monkeypatch):
    monkeypatch.setattr(rescoring, "Rescorer", None)
    board = Draft(planned).edited({"kind": "pin", "check": f"{planned.case.tails[0]}:1"}).board()
    assert " ".join(board["verdict"]) == planned.verdict
    assert board["score"]["reliability"] == planned.summary["heavy"]["random"]["p_clean"]


def test_a_large_fleets_edit_is_compared_on_the_same_smaller_sample(planned, monkeypatch):
    monkeypatch.setattr(rescoring, "_MOST_DRAWS", 100)
    first = Draft(planned)
    effect = shuffled(first, 0).effect(first)
    assert effect["before"]["scenarios"] == effect["after"]["scenarios"] == 500


def test_checks_keep_their_order_and_only_heavy_ones_are_pinned(planned):
    draft = Draft(planned)
    tail = planned.case.tails[0]
    third = next(check for check in draft.board()["checks"] if check["id"] == f"{tail}:A3")
    with pytest.raises(InputError, match="keep their order"):
        draft.edited({"kind": "move", "check": f"{tail}:A1", "start": third["start"]})
    with pytest.raises(InputError, match="only heavy checks are pinned"):
        draft.edited({"kind": "pin", "check": f"{tail}:A1"})


def test_cycles_agree_with_hours_where_they_are_in_proportion(planned):
    run = run_of(planned)
    fleet = []
    for aircraft in run.loaded.problem.fleet:
        cycles = tuple(hours / 4 for hours in aircraft.utilisation.hours)
        fleet.append(replace(aircraft, utilisation=replace(aircraft.utilisation, cycles=cycles)))
    loaded = run.loaded.with_meaning(problem=replace(run.loaded.problem, fleet=tuple(fleet)))
    draft = Draft(hangarplan.Result(replace(run, loaded=loaded)))
    _, hours, cycles = draft.explain(f"{planned.case.tails[0]}:A2")["counters"]
    assert cycles["used"] == pytest.approx(hours["used"] / 4, abs=0.1)


def test_a_saved_draft_keeps_the_runs_target_for_the_next_search(small_workbook, tmp_path):
    first = Draft(hangarplan.plan(small_workbook, reliability=0.99, **QUICK))
    check = first.board()["checks"][0]
    closed = first.edited({"kind": "remove_slots", "first": check["start"], "last": check["end"]})
    saved = closed.evaluate(out=tmp_path / "saved")
    assert saved.verdict.startswith("The 99% reliability asked for was not reached.")
    again = Draft(tmp_path / "saved").optimise(workers=1)
    assert again.summary["reliability"]["target"] == 0.99
