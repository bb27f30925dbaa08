"""Two aircraft that fly just 10 FH and 4 FC a day, one hangar, and checks of just 5 working days.

Day 0 is Monday 7 January 2030.
"""

import json
from datetime import date

import pandas as pd
import pytest
from icalendar import Calendar

import hangarplan
from hangarplan import Draft, InputError
from hangarplan.inputs.case import Case, loaded_case_of
from tests.hangarplan.inputs.project.projects import loaded

# With 600 FH left, AB-1 falls due on day 60, Friday 8 March. With 900, AB-2 on day 90, 7 April.
SURE = {"daily_fh_std": 0, "check_length": 5}
FLEET = SURE | {"fh_since_c": 6400}, SURE | {"fh_since_c": 6100}


def move(check, start):
    return {"kind": "move", "check": check, "start": start}


def costs(score):
    return {rule["rule"]: rule["cost"] for rule in score["rules"] if rule["cost"]}


@pytest.fixture(scope="module")
def draft(tmp_path_factory):
    flags = {"end": "2030-06-30", "hangars": 1}
    more = {"toml": "start_gap = 3", "lengths": "type,kind,label,lengths\nA320,C,1,5\n"}
    case = Case(loaded(tmp_path_factory.mktemp("two"), *FLEET, flags=flags, **more))
    schedule = pd.DataFrame({"tail": ["AB-1", "AB-2"], "start": ["2030-03-04", "2030-04-01"]})
    return Draft(hangarplan.evaluate(case, schedule, scenarios=200))


def test_the_cost_is_the_sum_of_its_rules(draft):
    # 4 and 6 days early.
    score = draft.board()["score"]
    assert (score["cost"], costs(score), score["reliability"]) == (100, {"unused_fh": 100}, 1)


@pytest.mark.parametrize(
    ("edit", "after", "sentence"),
    [
        (move("AB-1:1", "2030-03-08"), {"unused_fh": 60}, "saves 40 FH and leaves reliability"),
        (
            move("AB-1:1", "2030-03-11"),
            {"unused_fh": 60, "late_days": 300_000},
            "adds 3 late days and lowers reliability from 100.0% to 0.0%",
        ),
        # It shares Thursday and Friday with AB-1, and is 25 days earlier.
        (
            move("AB-2:1", "2030-03-07"),
            {"unused_fh": 350, "extra_slots": 1_000},
            "wastes 250 FH, adds 2 extra hangar slots",
        ),
        (
            {"kind": "reserve_slots", "first": "2030-03-01", "last": "2030-03-06"},
            {"unused_fh": 100, "extra_slots": 1_500},
            "adds 3 extra hangar slots",
        ),
    ],
)
def test_an_edit_is_priced_rule_by_rule(draft, edit, after, sentence):
    effect = draft.edited(edit).effect(draft)
    assert costs(effect["after"]) == after and sentence in effect["sentence"]
    assert effect["before"] == draft.board()["score"]


def test_a_second_hangar_takes_the_extra_slots_away_until_it_is_withdrawn(draft):
    crowded = draft.edited(move("AB-2:1", "2030-03-07"))
    roomy = crowded.edited({"kind": "add_slots", "first": "2030-03-07", "last": "2030-03-08"})
    board = roomy.board()
    assert (board["score"]["cost"], board["score"]["reliability"]) == (350, 1)
    # Days 58 to 60 are Wednesday to Friday.
    assert board["days"]["hangars"][58:61] == board["days"]["hangars_used"][58:61] == [1, 2, 2]
    (change,) = board["slot_changes"]
    assert change["event"] == "1 hangar opens 2030-03-07 to 2030-03-08"
    back = roomy.edited({"kind": "withdraw", "event": change["event"]})
    assert back.board()["score"] == crowded.board()["score"]


@pytest.mark.parametrize(
    ("start", "cause", "nearest"),
    [
        ("2030-03-02", "a non-working day", date(2030, 3, 1)),
        ("2030-04-02", "inside the start gap of 3 days", date(2030, 4, 4)),
        ("2029-12-01", "within the plan", date(2030, 1, 7)),
        ("2031-01-01", "within the plan", date(2030, 6, 28)),
    ],
)
def test_a_start_that_breaks_a_rule_is_refused_and_has_a_nearest_day(draft, start, cause, nearest):
    with pytest.raises(InputError, match=cause):
        draft.edited(move("AB-1:1", start))
    day, why = draft.nearest("AB-1:1", start)
    assert day == nearest and cause in why


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (move("AB-1:2", "2030-03-04"), "no check 'AB-1:2'"),
        (move("AB-1:0", "2030-03-04"), "no check"),
        (move("AB-1:1", "4 March"), "should be a date"),
        ({"kind": "shove"}, "an edit"),
        ({"kind": "withdraw", "event": "fleet flies +2%"}, "no change of capacity"),
        (
            {"kind": "add_slots", "first": "2030-03-04", "last": "2030-03-01"},
            "^the end.*start, 2030-03-04$",
        ),
    ],
)
def test_a_bad_edit_says_why(draft, edit, cause):
    with pytest.raises(InputError, match=cause):
        draft.edited(edit)


def test_a_check_is_explained_by_its_counters_and_by_later_days(draft):
    # 56 days on from 100 DY, 6,400 FH and 400 FC.
    detail = draft.explain("AB-1:1")
    counters = [tuple(each.values()) for each in detail["counters"]]
    assert counters == [("DY", 156, 730, False), ("FH", 6960, 7000, True), ("FC", 624, 5000, False)]
    assert "2030-03-08, by flight hours, and starts 4 days before" in detail["due_words"]
    assert "2030-03-05, the next open day, saves 10 FH" in detail["reasons"][0]
    assert "2030-03-08, the last open day before it is late, saves 40 FH" in detail["reasons"][1]


def test_the_figures_count_hours_and_cycles(draft):
    figures = draft.figures()
    (usage,) = figures["usage"]
    assert (usage["mean_fh"], usage["mean_fc"]) == ((6960 + 6940) / 2, (624 + 736) / 2)
    totals = [
        sum(each["count"] for each in histogram["bins"]) for histogram in figures["histograms"]
    ]
    assert totals == [2, 2, 200, 200]
    json.dumps([figures, draft.board()], allow_nan=False)


def test_a_pin_moves_with_its_check_and_is_kept_by_a_saved_run(draft, tmp_path):
    pinned = draft.edited({"kind": "pin", "check": "AB-1:1"}, move("AB-1:1", "2030-02-04"))
    first, _ = pinned.board()["checks"]
    faults = pinned.board()["faults"]
    assert (first["pinned"], first["was"], faults) == (True, "2030-03-04", [])
    pinned.evaluate(out=tmp_path / "saved")
    again = Draft(tmp_path / "saved")
    assert [check["pinned"] for check in again.board()["checks"]] == [True, False]
    assert again.edited(move("AB-1:1", "2030-02-05")).board()["faults"] == []
    freed = again.edited({"kind": "unpin", "check": "AB-1:1"})
    assert loaded_case_of(freed.case).settings.pins == ()
    assert not draft.board()["checks"][0]["pinned"]


@pytest.mark.parametrize("afresh", [False, True])
def test_optimising_keeps_a_pin_and_moves_what_is_in_its_way(draft, afresh):
    crowded = draft.edited(move("AB-2:1", "2030-03-07"), {"kind": "pin", "check": "AB-2:1"})
    result = crowded.optimise(afresh=afresh, workers=1)
    # AB-1's five days must end by Wednesday the 6th.
    starts = dict(zip(result.schedule["tail"], result.schedule["start"].astype(str), strict=True))
    assert starts == {"AB-1": "2030-02-28", "AB-2": "2030-03-07"}
    assert result.summary["random"]["p_clean"] == 1
    assert Draft(result).board()["headline"][0].startswith("The calendar holds")


def test_each_saved_edit_is_a_later_revision_in_the_calendar_file(draft, tmp_path):
    sequences = []
    for start in ("2030-03-05", "2030-03-06"):
        folder = draft.edited(move("AB-1:1", start)).evaluate(out=tmp_path / start).folder
        events = Calendar.from_ical((folder / "schedule.ics").read_bytes()).walk("VEVENT")
        sequences.append(events[0]["sequence"])
        draft = Draft(hangarplan.open_run(folder))
    # The run that was edited first has the status date's own thousand.
    assert [sequence % 1000 for sequence in sequences] == [1, 2]
