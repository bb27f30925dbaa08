"""schedule.ics: the checks as all-day events, for any calendar program."""

import uuid
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta
from typing import TYPE_CHECKING

from hangarplan.common.wording import LIMITS, counted, percent
from hangarplan.inputs.reading.words import printable
from hangarplan.reports.a_checks import firm_until
from hangarplan.scoring.revision import CalendarHistory, CancelledEvent, OldCheck
from hangarplan.scoring.run import CheckRow, Run

if TYPE_CHECKING:
    from icalendar import Event

# The value is arbitrary, but a change would double every event that has been imported.
_NAMESPACE = uuid.UUID("6f1c0b52-93d4-4a7e-b0c5-2e8d7a41f936")
# A status date has room for this many revisions before the first one of the next day.
_REVISIONS_A_DAY = 1_000
_FIRST_DAY = date(1900, 1, 1)


def schedule_ics(run: Run) -> bytes:
    """Return the calendar file, with an event for each check and for each that was dropped."""
    from icalendar import Calendar

    status_date = run.loaded.problem.calendar.begin
    last_firm = firm_until(run)
    calendar = Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//hangarplan//schedule//EN")
    calendar.add("x-wr-calname", "Maintenance checks")
    for check, uid in zip(run.checks, _uids(run.checks), strict=True):
        event = _event(run, uid, check, _title(check))
        if check.place:
            event.add("location", printable(check.place))
        lines = list(_description(check, status_date))
        if not check.is_heavy and check.start > last_firm:
            event.add("status", "TENTATIVE")
            lines.append("This date is a forecast, to be planned again nearer the time.")
        event.add("description", "\n".join(map(printable, lines)))
        calendar.add_component(event)
    for cancelled in cancelled_events(run):
        # Some programs show a cancelled event like any other, so the title says it too.
        event = _event(run, cancelled.uid, cancelled.check, f"Cancelled: {_title(cancelled.check)}")
        event.add("status", "CANCELLED")
        event.add("description", f"Not in the plan from the status of {status_date}.")
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def history_after(old_run: Run | None, status_date: date) -> CalendarHistory:
    """Return the history of a run that replans or edits another, or a planner's own table."""
    if old_run is None:
        return CalendarHistory(number=1)
    earlier = old_run.calendar_history.number if old_run.loaded.start == status_date else 0
    return CalendarHistory(number=earlier + 1, cancelled=cancelled_events(old_run))


def cancelled_events(run: Run) -> list[CancelledEvent]:
    """Return the events of earlier plans that no check of this run takes over.

    The event of a check that was done before the status date stays as it is.
    """
    status_date = run.loaded.start
    changed = {(change.tail, change.old_start): change for change in run.changes}
    old_checks = []
    for check in run.revision.previous.checks if run.revision else ():
        change = changed.get((check.tail, check.start))
        # A planner's own table may have no labels, but the changes do.
        label = check.label or (change.label if change else None)
        old_checks.append(replace(check, label=label))
    earlier = run.calendar_history.cancelled
    events = {each.uid: each for each in earlier if each.check.start >= status_date}
    for check, uid in zip(old_checks, _uids(old_checks), strict=True):
        is_open = check.start >= status_date or (check.tail, check.start) in changed
        # A plan of heavy checks alone says nothing about A-checks.
        is_compared = check.is_heavy or run.lists_a_checks
        if check.label and is_open and is_compared:
            events[uid] = CancelledEvent(uid, check)
    in_plan = set(_uids(run.checks))
    return [event for uid, event in events.items() if uid not in in_plan]


def _event(run: Run, uid: str, check: CheckRow | OldCheck, title: str) -> "Event":
    from icalendar import Event

    status_date = run.loaded.problem.calendar.begin
    number = run.calendar_history.number
    event = Event()
    event.add("uid", uid)
    # The stamp is not the clock's, so that a run always gives the same bytes. A later status is a
    # later revision, and so is each replanning or saved edit (RFC 5545, 3.8.7.4).
    event.add("dtstamp", datetime.combine(status_date, time(), UTC) + timedelta(seconds=number))
    event.add("sequence", (status_date - _FIRST_DAY).days * _REVISIONS_A_DAY + number)
    event.add("summary", title)
    event.add("dtstart", check.start)
    # The end is the day after the last one (RFC 5545, 3.6.1).
    event.add("dtend", (check.end or check.start) + timedelta(days=1))
    # An aircraft's check does not make the calendar's owner busy.
    event.add("transp", "TRANSPARENT")
    return event


def _title(check: CheckRow | OldCheck) -> str:
    return printable(f"{check.tail}: {check.check}-check {check.label}").strip()


def _uids(checks: Sequence[CheckRow | OldCheck]) -> Iterator[str]:
    """Yield an id that a check keeps when it moves, or turns from C to D. Labels can recur."""
    seen: Counter[str] = Counter()
    for check in checks:
        name = "\n".join((check.tail, "heavy" if check.is_heavy else "A", check.label or ""))
        seen[name] += 1
        yield str(uuid.uuid5(_NAMESPACE, f"{name}\n{seen[name]}"))


def _description(check: CheckRow, status_date: date) -> Iterator[str]:
    """Yield the lines of an event. They omit the tail, as some programs read them as HTML."""
    yield f"On {check.start}." if check.start == check.end else f"{check.start} to {check.end}."
    if check.due:
        limit = LIMITS.get(check.binding_limit or "")
        yield f"Due on {check.due}" + (f", by {limit}." if limit else ".")
    yield f"{check.fh:,.0f} FH flown since the previous check, and {check.unused_fh:,.0f} unused."
    if check.late_days:
        yield f"Late: grounded for {counted(check.late_days, 'day')}."
    if check.tolerance:
        yield f"Uses {check.tolerance} of tolerance."
    if check.merged:
        yield "Merged into the aircraft's heavy check, so it takes no A slot."
    if check.extra_slots:
        slot = "extra slot" if check.is_heavy else "extra A slot"
        yield f"Needs {counted(check.extra_slots, slot)}."
    if check.p_late is not None:
        yield f"Chance of being late: {percent(check.p_late)}."
    if check.p_extra_slot is not None:
        yield f"Chance of needing an extra slot: {percent(check.p_extra_slot)}."
    yield f"Planned from the status of {status_date}."
