import csv
from datetime import date, timedelta

import pytest
from typer.testing import CliRunner

import hangarplan
from hangarplan import InputError
from hangarplan.cli.app import app
from hangarplan.inputs.case import loaded_case_of
from hangarplan.planning import planner
from hangarplan.planning.replanning.carry_over import load_for_replanning
from hangarplan.planning.result import run_of
from tests.hangarplan.planning.replanning.conftest import (
    FIRST,
    FLAGS,
    QUICK,
    changes,
    starts,
    write_status,
)

# On 1 February A is back since 27 January, and B is in the hangar.
FEBRUARY = {"A": (50, "4.1", ""), "B": (0, "8.1", "2024-02-02"), "C": (680, "1.1", "")}


def test_the_old_plan_is_the_worked_one(old):
    assert starts(old) == [
        ("A", "4.1", "2024-01-22"),
        ("B", "8.1", "2024-01-29"),
        ("C", "2.1", "2024-03-04"),
        ("A", "5.1", "2024-05-06"),
        ("B", "9.1", "2024-05-13"),
        ("C", "3.1", "2024-06-17"),
    ]


def test_a_plan_that_holds_stays_though_changes_are_free(status, tmp_path):
    # Each check is a week or more early.
    days = "A,2024-01-15 B,2024-01-22 C,2024-02-26 A,2024-04-15 B,2024-04-22 C,2024-06-03"
    own = tmp_path / "own.csv"
    own.write_text("tail,start\n" + "\n".join(days.split()))
    new = hangarplan.replan(
        hangarplan.load(status, **FLAGS), own, nominal=True, change_cost=0, **QUICK
    )
    assert new.verdict.startswith("The old plan still holds. No check is moved.")
    assert [f"{tail},{start}" for tail, _, start in starts(new)] == days.split()
    assert new.changes.empty and new.summary["replan"]["still_holds"]


def test_an_overrun_moves_the_fewest(status, old):
    # A's check now ends on 2 February. It cannot wait for B's, nor B's for it, so either B goes a
    # week before A (140 FH) or A a week early (70 FH), which leaves its next due day as it was.
    new = hangarplan.replan(status, old.folder, events="A overruns 5", **QUICK)
    assert new.verdict.startswith("The old plan no longer holds: it needs 5 extra slots, for B.")
    assert changes(new) == [
        ("A", "4.1", "2024-01-22", "2024-01-15", "it would vie for a hangar with B")
    ]
    assert new.summary["nominal"]["p_clean"] == 1


def test_frozen_checks_stay_and_the_verdict_says_what_that_costs(status, old):
    new = hangarplan.replan(status, old, events=["A overruns 5"], freeze_days=30, **QUICK)
    assert changes(new) == [] and new.summary["nominal"]["extra_slots"] == 5
    assert "a smaller --freeze-days may help" in new.verdict


def test_nothing_moves_into_the_frozen_days(status, old):
    # C would go on 19 February, day 49.
    closure = "hangar closes 2024-02-26 to 2024-03-15"
    free, frozen = (
        hangarplan.replan(status, old, events=closure, freeze_days=days, **QUICK)
        for days in (0, 55)
    )
    assert changes(free)[0] == (
        "C",
        "2.1",
        "2024-03-04",
        "2024-02-19",
        "it would need 5 extra slots",
    )
    assert changes(frozen) == []


def test_a_frozen_check_gives_way_to_a_commitment_with_a_note(status, old):
    new = hangarplan.replan(
        hangarplan.load(status, pins="A:1=2024-01-15", **FLAGS), old, freeze_days=30, **QUICK
    )
    assert changes(new)[0][:4] == ("A", "4.1", "2024-01-22", "2024-01-15")
    assert "--pin" in changes(new)[0][4]
    assert any("is in the frozen days" in note for note in new.summary["notes"])


@pytest.mark.parametrize("labels", [True, False])
@pytest.mark.parametrize("form", ["", "schedule.csv", "schedule.xlsx"])
def test_checks_are_matched_once_some_are_done(old, tmp_path, labels, form):
    if not labels:
        case = hangarplan.load(write_status(tmp_path / "first.csv", labels=False), **FLAGS)
        old = hangarplan.evaluate(case, old, scenarios=0)
        old.save(tmp_path / "old")
    later = write_status(tmp_path / "later.csv", "2024-02-01", FEBRUARY, labels=labels)
    new = hangarplan.replan(
        hangarplan.load(later, **FLAGS), old.folder / form, nominal=True, **QUICK
    )
    assert new.summary["replan"]["still_holds"] and new.summary["replan"]["done"] == 2
    assert [start for *_, start in starts(new)] == [start for *_, start in starts(old)[2:]]
    assert any("last_label up to date" in note for note in new.summary["notes"]) != labels


def test_a_check_that_did_not_start_is_no_check_done(old, tmp_path):
    # A has stood since it fell due, and B is back.
    rows = {"A": (1000, "3.1", ""), "B": (20, "8.1", ""), "C": (720, "1.1", "")}
    new = hangarplan.replan(write_status(tmp_path / "f.csv", "2024-02-05", rows), old, **QUICK)
    assert "A's check 4.1 did not start on 2024-01-22" in new.verdict
    moved = "A", "4.1", "2024-01-22", "2024-02-05", "it had not started by the status date"
    assert changes(new)[0] == moved


def test_a_check_done_early_is_known_without_labels(tmp_path):
    case = hangarplan.load(write_status(tmp_path / "first.csv", labels=False), **FLAGS)
    old = hangarplan.plan(case, nominal=True, runs=1, generations=1, **QUICK)
    rows = {"A": (20, "", ""), "B": (860, "", ""), "C": (510, "", "")}
    later = write_status(tmp_path / "later.csv", "2024-01-15", rows, labels=False)
    new = hangarplan.replan(later, old, **QUICK)
    assert new.summary["replan"]["done"] == 1
    # Back on 13 January, it is due on 22 April.
    assert changes(new) == [("A", "1.1", "2024-05-06", "2024-04-22", "it would be 14 days late")]


def test_aircraft_join_and_leave(old, tmp_path):
    rows = {"A": FIRST["A"], "B": FIRST["B"], "D": (90, "2.1", "")}
    new = hangarplan.replan(write_status(tmp_path / "f.csv", rows=rows), old, **QUICK)
    gone = "the aircraft is not in the fleet"
    joined = "the old plan has no check of this aircraft"
    assert changes(new) == [
        ("C", "2.1", "2024-03-04", None, gone),
        ("D", "3.1", None, "2024-04-01", f"it falls due, and {joined}"),
        ("C", "3.1", "2024-06-17", None, gone),
    ]


def test_an_aircraft_that_leaves_drops_its_check_and_moves_none(status, old):
    new = hangarplan.replan(status, old, events="C leaves 2024-06-01", **QUICK)
    assert changes(new) == [
        ("C", "3.1", "2024-06-17", None, "the aircraft leaves the fleet before it")
    ]


def test_a_longer_horizon_adds_checks(status, old):
    new = hangarplan.replan(hangarplan.load(status, end="2024-08-20", hangars=1), old, **QUICK)
    assert changes(new) == [
        ("A", "6.1", None, "2024-08-19", "it falls due after the old plan's end")
    ]


def test_events_carry_over_on_one_status_and_not_to_the_next(status, old, tmp_path):
    first = hangarplan.replan(status, old, events="A overruns 5", **QUICK)
    second = hangarplan.replan(status, first, events="C leaves 2024-06-01", **QUICK)
    assert run_of(second).loaded.settings.events == ("A overruns 5", "C leaves 2024-06-01")
    later = write_status(tmp_path / "later.csv", "2024-02-01", FEBRUARY)
    third = hangarplan.replan(later, first, **QUICK)
    assert run_of(third).loaded.settings.events == () and third.case.end == date(2024, 6, 30)
    notes = " ".join(third.summary["notes"])
    assert 'Not carried over to a new status: --event "A overruns 5"' in notes
    assert "Carried over from the old run: --end 2024-06-30 and --hangars 1" in notes


def test_the_reliability_is_restored_and_then_holds(small_workbook):
    quick = {"workers": 1, "scenarios": 2000}
    old = hangarplan.plan(small_workbook, reliability=0.9, runs=1, generations=1, **quick)
    assert hangarplan.replan(small_workbook, old, **quick).changes.empty
    busier = hangarplan.load(small_workbook, events="fleet flies +3%")
    assert hangarplan.evaluate(busier, old, scenarios=2000).summary["random"]["p_clean"] < 0.8
    new = hangarplan.replan(busier, old, **quick)
    assert new.summary["reliability"] == {"target": 0.9, "met": True}
    assert hangarplan.replan(busier, new, **quick).summary["replan"]["still_holds"]


def test_a_checks_make_way_for_a_blackout_and_most_stay(small_workbook, tmp_path):
    case = hangarplan.load(small_workbook)
    old = hangarplan.plan(case, checks="all", nominal=True, runs=1, generations=1, **QUICK)
    assert hangarplan.replan(case, old, **QUICK).schedule.equals(old.schedule)
    first = next(row for row in run_of(old).checks if not row.is_heavy and not row.merged)
    table = tmp_path / "commitments.csv"
    days = f"{first.start},{first.start + timedelta(1)}"
    table.write_text(f"tail,kind,from,to\n{first.tail},keep flying,{days}\n")
    with_blackout = hangarplan.load(small_workbook, commitments=table)
    new = hangarplan.replan(with_blackout, old, out=tmp_path / "new", **QUICK)
    assert new.summary["breaches"] == [] and new.summary["nominal"]["late_days"] == 0
    assert changes(new)[0][2] == str(first.start) and "commitments.csv" in changes(new)[0][4]
    assert 0 < len(new.changes) < len(old.schedule) / 5 and new.summary["replan"]["moved"] == 0
    # changes.csv has no column for the kind of check, and yet it is known when the run is opened.
    reopened = run_of(new.folder).changes
    assert reopened == run_of(new).changes
    assert not any(change.is_heavy for change in reopened)


@pytest.mark.parametrize("event", ["A overruns 5", "C leaves 2024-06-01"])
def test_the_command_writes_a_run_that_opens_and_repeats(status, old, tmp_path, event):
    words = ["replan", status, "--previous", old.folder, "--event", event, "--scenarios", 50]
    done = CliRunner().invoke(app, [*map(str, words), "--out", str(tmp_path / "new")])
    assert done.exit_code == 0 and done.stdout.startswith("The old plan")
    header, row = csv.reader((tmp_path / "new" / "changes.csv").read_text().splitlines())
    assert header == ["tail", "label", "old_start", "new_start", "reason"]
    report = (tmp_path / "new" / "report.html").read_text()
    assert row[4] in report and "Heavy checks before and after" in report
    stored = hangarplan.open_run(tmp_path / "new")
    again = hangarplan.repeat(tmp_path / "new", workers=1)
    assert changes(again) == changes(stored) == [tuple(cell or None for cell in row)]
    assert (stored.save(tmp_path / "copy") / "report.html").read_text() == report


def test_what_cannot_be_replanned_is_refused(status, old, tmp_path):
    other = tmp_path / "other.csv"
    other.write_text("tail,start\nX,2024-01-22\n")
    for previous, flags, message in [
        (other, {}, "other.csv: none of its tails is in the fleet"),
        (tmp_path, {}, "is not a run folder"),
        (old, {"freeze_days": -1}, "--freeze-days -1"),
        (old, {"change_cost": float("nan")}, "--change-cost nan"),
        (old, {"nominal": True, "reliability": 0.9}, "cannot go with --nominal"),
    ]:
        with pytest.raises(InputError, match=message):
            hangarplan.replan(status, previous, **flags)
    with pytest.raises(InputError, match="planned from a status of 2024-01-01, which is later"):
        hangarplan.replan(hangarplan.load(status, start="2023-12-01"), old)


def test_a_new_pin_replaces_the_old_one_and_other_flags_win(status, tmp_path):
    case = hangarplan.load(status, pins=["A:1=2024-01-08", "C:1=2024-02-26"], **FLAGS)
    old = hangarplan.evaluate(
        case, hangarplan.plan(case, nominal=True, runs=1, **QUICK), scenarios=0
    )
    flags = {"pins": ["a:1=2024-01-15"], "hangars": 0, "allow_tolerance": False}
    settings = loaded_case_of(load_for_replanning(status, flags, run_of(old))).settings
    assert settings.pins == ("C:1=2024-02-26", "a:1=2024-01-15")
    assert (settings.hangars, settings.end) == (0, date(2024, 6, 30))


def test_named_hangars_carry_over_and_the_schedule_names_them(status, tmp_path):
    names = tmp_path / "names.csv"
    names.write_text("name\nNorth\n")
    away = tmp_path / "away.csv"
    away.write_text("tail,kind,check\nC,third party,1\n")
    case = hangarplan.load(status, hangar_table=names, commitments=away, **FLAGS)
    old = hangarplan.plan(case, nominal=True, runs=1, generations=1, **QUICK)
    new = hangarplan.replan(status, old, out=tmp_path / "new", **QUICK)
    assert new.schedule["hangar_name"][:3].tolist() == ["North", "North", "third party"]
    assert "LOCATION:North" in (new.folder / "schedule.ics").read_text()
    with pytest.raises(InputError, match=r"commitments of away\.csv.*give --commitments again"):
        hangarplan.replan(write_status(tmp_path / "f.csv", "2024-02-01", FEBRUARY), old)


def test_pins_still_ahead_carry_over_to_a_new_status(status, tmp_path):
    case = hangarplan.load(status, pins=["A:1=2024-01-22", "A:2=2024-04-29"], **FLAGS)
    old = hangarplan.plan(case, nominal=True, runs=1, generations=1, **QUICK)
    new = hangarplan.replan(write_status(tmp_path / "f.csv", "2024-02-01", FEBRUARY), old, **QUICK)
    assert run_of(new).loaded.settings.pins == ("A:1=2024-04-29",)


@pytest.mark.parametrize(
    ("day", "rows", "done"), [("2024-01-01", FIRST, 0), ("2024-02-01", FEBRUARY, 2)]
)
def test_labels_that_were_only_assumed_do_not_mislead(old, tmp_path, day, rows, done):
    # C's checks are now called 1.1 and 2.1, and were 2.1 and 3.1.
    new = hangarplan.replan(write_status(tmp_path / "f.csv", day, rows, labels=False), old, **QUICK)
    assert new.changes.empty and new.summary["replan"]["done"] == done


def test_a_schedule_that_leaves_out_the_next_check_gets_it(status, old, tmp_path):
    own = tmp_path / "own.csv"
    old.schedule[1:].to_csv(own)
    new = hangarplan.replan(hangarplan.load(status, **FLAGS), own, nominal=True, **QUICK)
    assert changes(new) == [("A", "4.1", None, "2024-01-22", "it falls due within the horizon")]


@pytest.mark.parametrize("last_day", ["2023-12-31", "2024-01-01"])
def test_a_checks_of_an_aircraft_that_has_left_are_dropped_for_that_reason(tmp_path, last_day):
    # At 10 FH a day and 500 FH between them, A needs three A-checks in the 182 days.
    def case(phase_out):
        table = tmp_path / f"fleet{phase_out}.csv"
        table.write_text(
            "tail,status_date,fh_since_c,limit_fh,daily_fh,check_length,fh_since_a,a_limit_fh,"
            f"phase_out\nA,2024-01-01,0,9000,10,5,0,500,{phase_out}\n"
            "B,2024-01-01,8000,9000,10,5,100,500,\n"
        )
        return hangarplan.load(table, a_slots=1, **FLAGS)

    old = hangarplan.plan(case(""), checks="all", nominal=True, runs=1, generations=1, **QUICK)
    found = changes(hangarplan.replan(case(last_day), old, **QUICK))
    dropped = ("A", None, "the aircraft is not in service on its old date")
    assert [(tail, new, reason) for tail, _, _, new, reason in found] == [dropped] * 3


@pytest.mark.parametrize(("lookahead_days", "cases"), [(0, 1), (30, 2)])
def test_each_case_is_searched_for_conflicts_once(status, old, monkeypatch, lookahead_days, cases):
    horizons = []

    def no_conflicts(problem, uncertainty):
        horizons.append(problem.calendar.horizon)
        return []

    monkeypatch.setattr(planner, "conflicts", no_conflicts)
    hangarplan.replan(status, old, events="A overruns 5", lookahead_days=lookahead_days, **QUICK)
    assert len(horizons) == len(set(horizons)) == cases
