from dataclasses import replace
from datetime import UTC, date, datetime

from icalendar import Calendar

from hangarplan.reports.ics import cancelled_events, schedule_ics
from hangarplan.scoring.revision import CalendarHistory, Change, OldCheck, OldPlan, Revision
from tests.hangarplan.reports.runs import ODD_TAILS, a_check, row, run


def events(*rows):
    return Calendar.from_ical(schedule_ics(run(*rows))).walk("VEVENT")


def uids(*rows):
    return [str(event["uid"]) for event in events(*rows)]


def test_an_event_is_whole_days_and_ends_the_day_after_the_check():
    content = schedule_ics(run(row(start="2024-01-08", end="2024-01-12")))
    assert b"\r\nDTSTART;VALUE=DATE:20240108\r\nDTEND;VALUE=DATE:20240113\r\n" in content


def test_an_a_check_lasts_one_day_in_no_hangar():
    (event,) = events(a_check(day="2024-01-31", due=None, p_late=None, p_extra_slot=None))
    assert (event["dtstart"].dt, event["dtend"].dt) == (date(2024, 1, 31), date(2024, 2, 1))
    assert "location" not in event
    assert "None" not in event["description"]


def test_the_description_gives_the_due_day_and_the_risk():
    (event,) = events(row(due=date(2024, 1, 5), late_days=3))
    assert (event["summary"], event["location"]) == ("A: C-check 1.10", "Hangar 1")
    for words in ("Due on 2024-01-05, by flight hours", "grounded for 3 days", "late: 2.0%"):
        assert words in event["description"]


def test_a_check_keeps_its_uid_in_another_plan():
    moved = row(start="2024-03-04", end="2024-03-08", check="D", hangar=2)
    assert uids(row("B"), a_check(), moved)[2:] == uids(row())


def test_no_two_checks_share_a_uid():
    assert len(set(uids(row(), row(), row("B"), row(label="2.10"), a_check()))) == 5


def test_any_tail_survives():
    tails = [*ODD_TAILS, "Ж" * 80]
    found = [event["summary"] for event in events(*map(row, tails))]
    assert found == [f"{tail}: C-check 1.10" for tail in tails]


def test_the_clock_leaves_no_trace():
    assert events(row())[0]["dtstamp"].dt == datetime(2024, 1, 1, tzinfo=UTC)
    assert schedule_ics(run(row())) == schedule_ics(run(row()))


def test_no_control_character_reaches_the_file():
    content = schedule_ics(run(row("A\x1b[2J", label="1\x07", hangar_name="North\x9b")))
    assert content.decode().replace("\r\n", "").isprintable()


def replanned(old, *rows, changes=()):
    checks = [OldCheck(each.tail, each.check, each.label, each.start) for each in old.checks]
    revision = Revision(
        freeze_days=0,
        change_cost=0,
        previous=OldPlan("old", None, None, True, checks),
        notes=[],
        history=CalendarHistory(number=1, cancelled=cancelled_events(old)),
    )
    return replace(run(*rows), revision=revision, changes=list(changes))


def cancelled_uids(plan):
    found = Calendar.from_ical(schedule_ics(plan)).walk("VEVENT")
    return [str(event["uid"]) for event in found if event.get("status") == "CANCELLED"]


def test_a_dropped_check_stays_cancelled_until_it_returns():
    second = replanned(run(row(), row("B")), row(start="2024-01-09"))
    third = replanned(second, row())
    assert cancelled_uids(second) == cancelled_uids(third) == uids(row("B"))
    assert cancelled_uids(replanned(third, row(), row("B"))) == []


def test_a_past_check_is_cancelled_only_if_it_was_not_done():
    past = row("B", "2023-12-04", "2023-12-08")
    old = run(past, row())
    assert cancelled_uids(replanned(old, row())) == []
    dropped = Change("B", past.label, past.start, None, "the aircraft leaves")
    assert cancelled_uids(replanned(old, row(), changes=[dropped])) == uids(past)


def test_a_plan_of_heavy_checks_cancels_no_a_check():
    assert cancelled_uids(replanned(run(row(), a_check()), row())) == []
