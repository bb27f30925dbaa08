"""schedule.ics: the checks as all-day events, for any calendar program."""

import uuid
from collections import Counter
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta

from hangarplan.common.wording import LIMITS, counted, percent
from hangarplan.reports.a_checks import firm_until
from hangarplan.scoring.run import CheckRow, Run

# The value is arbitrary, but a change would double every event that has been imported.
_NAMESPACE = uuid.UUID("6f1c0b52-93d4-4a7e-b0c5-2e8d7a41f936")


def schedule_ics(run: Run) -> bytes:
    """Return the calendar file, with an event for each check."""
    from icalendar import Calendar, Event

    status_date = run.loaded.problem.calendar.begin
    last_firm = firm_until(run)
    calendar = Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//hangarplan//schedule//EN")
    calendar.add("x-wr-calname", "Maintenance checks")
    for check, uid in zip(run.checks, _uids(run.checks), strict=True):
        event = Event()
        event.add("uid", uid)
        # The stamp is not the clock's: a run always gives the same bytes, and a later status
        # is a later revision.
        event.add("dtstamp", datetime.combine(status_date, time(), UTC))
        event.add("sequence", (status_date - date(1900, 1, 1)).days)
        event.add("summary", f"{check.tail}: {check.check}-check {check.label}".strip())
        event.add("dtstart", check.start)
        event.add("dtend", check.end + timedelta(days=1))  # exclusive: RFC 5545, 3.6.1
        if check.place:
            event.add("location", check.place)
        lines = list(_description(check, status_date))
        if not check.is_heavy and check.start > last_firm:
            event.add("status", "TENTATIVE")
            lines.append("This date is a forecast, to be planned again nearer the time.")
        event.add("description", "\n".join(lines))
        # An aircraft's check does not make the calendar's owner busy.
        event.add("transp", "TRANSPARENT")
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _uids(checks: list[CheckRow]) -> Iterator[str]:
    """Yield an id that a check keeps when it moves, or turns from C to D. Labels can recur."""
    seen: Counter[str] = Counter()
    for check in checks:
        name = "\n".join((check.tail, "heavy" if check.is_heavy else "A", check.label))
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
