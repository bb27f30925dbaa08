"""Events that change the hangars and A slots on offer.

Each public function applies the events of its own form, passes over the others, and adds those
that are bad to `faults`. Those that take a calendar change it in place.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.common.settings import MAX_HANGARS
from hangarplan.common.wording import LONG_LIST, counted, listed
from hangarplan.inputs.building.calendar import ClosedToAChecks, days_on
from hangarplan.inputs.building.scope import PlanScope
from hangarplan.inputs.events.forms import Event
from hangarplan.inputs.project.calendar_tables import CapacityRow, ClosedRow
from hangarplan.inputs.project.periods import Weekdays, parse_weekdays, parse_yearly
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.words import folded
from simulator.calendar import Calendar
from simulator.commitments import Hangar


def with_season(
    project: Project, events: Sequence[Event], scope: PlanScope, faults: Faults
) -> Project:
    """Apply "season is PERIOD" to the project's tables, leaving what they say of A-checks."""
    for event in _of_form("season", events):
        season = parse_yearly(event.parts["period"])
        if not season:
            faults.add(event.error(f"{event.parts['period']!r} is not a yearly period"))
            continue
        closed = [replace(row, checks="A") for row in project.closed if row.checks in ("A", "all")]
        capacity = [replace(row, hangars=None) for row in project.capacity]
        # The whole year is closed, and a period of capacity then opens the season.
        closed.append(ClosedRow(period=parse_yearly("January to December")))
        capacity.append(CapacityRow(period=season, hangars=scope.hangars))
        project = replace(project, closed=closed, capacity=capacity)
        event.effect = (
            f"heavy checks have {counted(scope.hangars, 'hangar')} from {season} each year and "
            "none otherwise, in place of the input's closed periods and periods of capacity"
        )
    return project


def change_weekly_a_slots(
    calendar: Calendar,
    events: Sequence[Event],
    working_week: Weekdays,
    closed: ClosedToAChecks,
    faults: Faults,
) -> None:
    """Apply "A slots are 2" and "A slots +1 on Friday"."""
    for event in _of_form("slots", events):
        with faults.gathered():
            _change_weekly_a_slots(calendar, event, working_week, closed)


def _change_weekly_a_slots(
    calendar: Calendar, event: Event, working_week: Weekdays, closed: ClosedToAChecks
) -> None:
    count = event.count(0, MAX_HANGARS)
    named = _weekdays_named(event)
    weekdays = named or working_week
    stay_closed = closed.firm_days if named else closed.days
    on_weekdays = days_on(weekdays, calendar.begin, len(calendar))
    days = on_weekdays & ~stay_closed

    slots = calendar.a_slots
    before = slots.copy()
    if event.parts["sign"] == "+":
        slots[days] += count
        amount = f"{count} more"
    elif event.parts["sign"] == "-":
        slots[days] = np.maximum(slots[days] - count, 0)
        amount = f"{count} fewer"
    else:
        slots[days] = count
        amount = str(count)

    days_changed = int((slots != before)[: calendar.horizon].sum())
    days_closed = int((on_weekdays & stay_closed)[: calendar.horizon].sum())
    event.effect = (
        f"A slots are {amount} on {weekdays}, which changes {counted(days_changed, 'day')} of "
        f"the plan; holidays and days closed to A-checks stay closed ({days_closed:,})"
    )
    if (slots > before)[closed.days].any():
        event.effect += ", but a weekday that the input closes in every week opens"


def _weekdays_named(event: Event) -> Weekdays | None:
    text = event.parts["weekdays"]
    if not text:
        return None
    # Planners also write "on Fridays".
    if weekdays := parse_weekdays(folded(text).replace("days", "day")):
        return weekdays
    raise event.error(f"{text!r} is not a list of weekdays")


def close_named_hangars(
    hangars: Sequence[Hangar], events: Sequence[Event], scope: PlanScope, faults: Faults
) -> tuple[Hangar, ...]:
    """Apply "hangar NAME closes ...", and return the hangars with those closures added."""
    changed = list(hangars)
    for event in _of_form("closes", events):
        if not event.parts["name"]:
            continue
        with faults.gathered():
            index = _find_hangar(event, changed)
            first, last = event.period(scope)
            hangar = changed[index]
            closure = (max(scope.day_of(first), 0), scope.day_of(last))
            changed[index] = replace(hangar, closed=(*hangar.closed, closure))
            event.effect = f"{hangar.name} takes no check from {first} to {last}"
    return tuple(changed)


def _find_hangar(event: Event, hangars: Sequence[Hangar]) -> int:
    name = event.parts["name"]
    names = [folded(hangar.name) for hangar in hangars]
    for spelling in (folded(name), folded(f"hangar {name}"), folded(f"{name} hangar")):
        if spelling in names:
            return names.index(spelling)
    known = listed((hangar.name for hangar in hangars), LONG_LIST)
    remedy = f"there are {known}" if known else "the input names none, so leave the name out"
    raise event.error(f"there is no hangar {name!r}; {remedy}")


def change_capacity_in_periods(
    calendar: Calendar, events: Sequence[Event], scope: PlanScope, faults: Faults
) -> None:
    """Apply the events by which unnamed hangars or A slots open, close or are reserved.

    What opens does so before anything closes, so that the events can be given in any order.
    """
    changes = _of_form("capacity", events)
    for event in changes:
        if _opens(event):
            with faults.gathered():
                _change_slots(calendar, event, scope)
    for event in _of_form("closes", events):
        if not event.parts["name"]:
            with faults.gathered():
                _close_unnamed_hangars(calendar, event, scope)
    for event in changes:
        if not _opens(event):
            with faults.gathered():
                _change_slots(calendar, event, scope)


def _opens(event: Event) -> bool:
    return event.parts["verb"].lower() == "open"


def _change_slots(calendar: Calendar, event: Event, scope: PlanScope) -> None:
    count = event.count(1, MAX_HANGARS)
    first, last = event.period(scope)
    days = _days_between(first, last, scope)
    of_a_slots = bool(event.parts["a_slots"])
    slots = calendar.a_slots[days] if of_a_slots else calendar.hangars[days]
    working = calendar.working[days]
    before = slots.copy()
    slots[:] = np.maximum(slots + (count if _opens(event) else -count), 0)
    if of_a_slots:
        # A day off stays one, unless it had a slot already.
        slots[~working & (before == 0)] = 0
        changed = slots != before
    else:
        changed = (slots != before) & working
    amount = counted(count, "A slot" if of_a_slots else "hangar")
    event.effect = (
        f"from {first} to {last}, {counted(int(changed.sum()), 'day')} will have "
        f"{amount} {'more' if _opens(event) else 'fewer'}"
    )


def _close_unnamed_hangars(calendar: Calendar, event: Event, scope: PlanScope) -> None:
    count = event.count(1, MAX_HANGARS)
    first, last = event.period(scope)
    days = _days_between(first, last, scope)
    hangars = calendar.hangars[days]
    working = calendar.working[days]
    most = int(hangars[working].max(initial=0)) or scope.hangars
    if count > most:
        raise event.error(f"those days have no more than {counted(most, 'hangar')}")
    was_open = working & (hangars > 0)
    hangars[:] = np.maximum(hangars - count, 0)
    if was_open.any():
        left = " or ".join(map(str, np.unique(hangars[was_open])))
        event.effect = (
            f"from {first} to {last}, {counted(int(was_open.sum()), 'open working day')} "
            f"will have {count} fewer, which leaves {left}"
        )
    else:
        event.effect = f"no hangar is open from {first} to {last} anyway, so nothing changes"


def _of_form(form: str, events: Sequence[Event]) -> list[Event]:
    return [event for event in events if event.form == form]


def _days_between(first: date, last: date, scope: PlanScope) -> slice:
    return slice(max(scope.day_of(first), 0), scope.day_of(last) + 1)
