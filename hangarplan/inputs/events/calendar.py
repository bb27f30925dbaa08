"""Events that change the hangars and A slots on offer."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.common.wording import LONG_LIST, counted, listed
from hangarplan.inputs.building.frame import Frame
from hangarplan.inputs.events.forms import Event
from hangarplan.inputs.limits import MAX_HANGARS
from hangarplan.inputs.project.calendar_tables import CapacityRow, ClosedRow
from hangarplan.inputs.project.periods import Weekdays, parse_weekdays, parse_yearly
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.words import folded
from simulator.arrays import Bools
from simulator.calendar import Calendar
from simulator.commitments import Hangar


def with_season(project: Project, events: Sequence[Event], frame: Frame, faults: Faults) -> Project:
    for event in (each for each in events if each.form == "season"):
        if not (period := parse_yearly(event.parts["period"])):
            faults.add(event.error(f"{event.parts['period']!r} is not a yearly period"))
            continue
        closed = [replace(row, checks="A") for row in project.closed if row.checks in ("A", "all")]
        capacity = [replace(row, hangars=None) for row in project.capacity]
        project = replace(
            project,
            closed=[*closed, ClosedRow(period=parse_yearly("January to December"))],
            capacity=[*capacity, CapacityRow(period=period, hangars=frame.hangars)],
        )
        event.meaning = (
            f"heavy checks have {counted(frame.hangars, 'hangar')} from {period} each year and "
            "none otherwise, in place of the input's closed periods and periods of capacity"
        )
    return project


def change_a_slots(
    calendar: Calendar,
    events: Sequence[Event],
    week: Weekdays,
    shut: tuple[Bools, Bools],
    faults: Faults,
) -> None:
    """Of the days that are `shut`, only the second kind stay so if their weekday is named."""
    weekday = (calendar.begin.weekday() + np.arange(len(calendar))) % 7
    slots = calendar.a_slots
    for event in (each for each in events if each.form == "slots"):
        with faults.gathered():
            count, text = event.count(0, MAX_HANGARS), event.parts["weekdays"]
            # "On Fridays".
            weekdays = parse_weekdays(folded(text).replace("days", "day")) if text else week
            if not weekdays:
                raise event.error(f"{text!r} is not a list of weekdays")
            named, before = np.array(weekdays.mask)[weekday], slots.copy()
            stay_shut = shut[1] if text else shut[0]
            days, sign = named & ~stay_shut, event.parts["sign"]
            slots[days] = np.maximum(slots[days] + int(f"{sign}{count}"), 0) if sign else count
            changed, closed = (
                int(each[: calendar.horizon].sum()) for each in (slots != before, named & stay_shut)
            )
            amount = {"+": f"{count} more", "-": f"{count} fewer", "": count}[sign]
            event.meaning = (
                f"A slots are {amount} on {weekdays}, which changes {counted(changed, 'day')} of "
                f"the plan; holidays and days closed to A-checks stay closed ({closed:,})"
            )
            if (slots > before)[shut[0]].any():
                event.meaning += ", but a weekday that the input closes in every week opens"


def close_named(
    hangars: Sequence[Hangar], events: Sequence[Event], frame: Frame, faults: Faults
) -> tuple[Hangar, ...]:
    found = list(hangars)
    for event in (each for each in events if each.form == "closes" and each.parts["name"]):
        with faults.gathered():
            at, (first, last) = _named(event, found), event.days(frame, "first", "last")
            days = max(frame.day_of(first), 0), frame.day_of(last)
            found[at] = replace(found[at], closed=(*found[at].closed, days))
            event.meaning = f"{found[at].name} takes no check from {first} to {last}"
    return tuple(found)


def _named(event: Event, hangars: Sequence[Hangar]) -> int:
    name, names = event.parts["name"], [folded(hangar.name) for hangar in hangars]
    for spelling in (folded(name), folded(f"hangar {name}"), folded(f"{name} hangar")):
        if spelling in names:
            return names.index(spelling)
    known = listed((hangar.name for hangar in hangars), LONG_LIST)
    others = f"there are {known}" if known else "the input names none, so leave the name out"
    raise event.error(f"there is no hangar {name!r}; {others}")


def change_capacity(
    calendar: Calendar, events: Sequence[Event], frame: Frame, faults: Faults, *, opening: bool
) -> None:
    """What opens does so before anything closes, so that the two can be given in any order."""
    for event in (each for each in events if each.form == "capacity"):
        if (event.parts["verb"].lower() == "open") != opening:
            continue
        with faults.gathered():
            count = event.count(1, MAX_HANGARS) if event.parts["count"] else 1
            first, last = event.days(frame, "first", "last")
            days, light = (
                slice(max(frame.day_of(first), 0), frame.day_of(last) + 1),
                event.parts["a_slots"],
            )
            noun, slots = (
                ("A slot", calendar.a_slots[days]) if light else ("hangar", calendar.hangars[days])
            )
            working, before = calendar.working[days], slots.copy()
            slots[:] = np.maximum(slots + (count if opening else -count), 0)
            if light:
                # A day off stays one, unless it had a slot already.
                slots[~working & (before == 0)] = 0
            changed = int(((slots != before) & (working | bool(light))).sum())
            event.meaning = (
                f"from {first} to {last}, {counted(changed, 'day')} will have "
                f"{counted(count, noun)} {'more' if opening else 'fewer'}"
            )


def close_any(calendar: Calendar, events: Sequence[Event], frame: Frame, faults: Faults) -> None:
    for event in (each for each in events if each.form == "closes" and not each.parts["name"]):
        with faults.gathered():
            count = event.count(1, MAX_HANGARS) if event.parts["count"] else 1
            first, last = event.days(frame, "first", "last")
            days = slice(max(frame.day_of(first), 0), frame.day_of(last) + 1)
            hangars, working = calendar.hangars[days], calendar.working[days]
            before = hangars[working]
            if count > (most := int(before.max(initial=0)) or frame.hangars):
                raise event.error(f"those days have no more than {counted(most, 'hangar')}")
            hangars[:] = np.maximum(hangars - count, 0)
            left = " or ".join(map(str, np.unique(hangars[working][before > 0])))
            event.meaning = (
                f"from {first} to {last}, {counted(int((before > 0).sum()), 'open working day')} "
                f"will have {count} fewer, which leaves {left}"
                if left
                else f"no hangar is open from {first} to {last} anyway, so nothing changes"
            )
