"""Events that change aircraft. They act on rows, so that programmes and D-checks follow."""

import math
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.wording import listed
from hangarplan.inputs.building.frame import Frame
from hangarplan.inputs.building.members import Member, Names
from hangarplan.inputs.events.forms import Event
from hangarplan.inputs.labels import Label
from hangarplan.inputs.limits import (
    MAX_AIRCRAFT,
    MAX_CHECK_LENGTH,
    MAX_CHECKS,
    MAX_DAILY_HOURS,
    NO_LIMIT,
)
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.fleet_tables import AircraftRow, Shared
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.sheets import Sheet
from simulator.problem import HeavyCheck, Utilisation

_LIMITS = {name: each for name, each in columns_of(Shared).items() if "limit" in name}
_COUNTERS = [name for name in columns_of(AircraftRow) if "_since_" in name]


def change_fleet(
    fleet: list[Member],
    events: Sequence[Event],
    frame: Frame,
    week: np.busdaycalendar,
    faults: Faults,
) -> None:
    """Aircraft join at the end, as a log and a covariance know the others by their places."""
    for event in events:
        with faults.gathered():
            match event.form:
                case "joins":
                    _joins(event, fleet, frame)
                case "overruns":
                    _overruns(event, Names(fleet), frame, week)
                case "leaves":
                    _leaves(event, _one(event, Names(fleet), "who"), frame)
                case "flies":
                    _flies(event, _group(event, Names(fleet)))
                case "limit":
                    _limit(event, _group(event, Names(fleet)))


def _one(event: Event, names: Names, part: str) -> Member:
    if member := names.tail(event.parts[part]):
        return member
    raise event.error(names.no_tail(event.parts[part]))


def _group(event: Event, names: Names) -> list[Member]:
    if members := names.group(event.parts["who"]):
        return members
    raise event.error(names.no_group(event.parts["who"]))


def _in_words(members: Sequence[Member]) -> str:
    tails = listed((member.row.tail for member in members), 4)
    return tails if len(members) == 1 else f"{len(members)} aircraft ({tails})"


def _joins(event: Event, fleet: list[Member], frame: Frame) -> None:
    names, tail, day = Names(fleet), event.parts["who"], event.days(frame)[0]
    if same := names.tail(tail):
        raise event.error(f"{same.row.tail} is already in the fleet")
    if len(fleet) >= MAX_AIRCRAFT:
        raise event.error(f"a fleet may have {MAX_AIRCRAFT:,} aircraft at most")
    other = _one(event, names, "other")
    values: dict[str, Any] = {name: getattr(other.row, name) for name in columns_of(Shared)}
    values |= dict.fromkeys(_COUNTERS, 0.0)
    row = AircraftRow(
        tail=tail,
        type=other.row.type,
        phase_in=day,
        last_label=Label(0, 1),
        next_d=other.row.d_every,
        places=dict.fromkeys(["", *_COUNTERS], event.place),
        **values,
    )
    fleet.append(replace(other, row=row, overruns=[]))
    event.meaning = (
        f"{tail} is new on {day}, with the type, limits and flying of {other.row.tail}, "
        f"which makes {len(fleet)} aircraft"
    )


def _leaves(event: Event, member: Member, frame: Frame) -> None:
    row, day = member.row, event.days(frame)[0]
    if row.phase_in and day < row.phase_in:
        raise event.error(f"{row.tail} only joins the fleet on {row.phase_in}")
    # The last check before a phase-out may have been made its D-check, and stays so.
    next_d = min(row.next_d, row.checks_left) if row.next_d and row.checks_left else row.next_d
    member.row = replace(row, phase_out=day, checks_left=None, next_d=next_d)
    event.meaning = f"the last day of {row.tail} in the fleet is {day}"
    if row.phase_out or row.checks_left is not None:
        event.meaning += ", in place of its planned phase-out"


def _overruns(event: Event, names: Names, frame: Frame, week: np.busdaycalendar) -> None:
    days, (tail, _, order) = event.count(1, MAX_CHECK_LENGTH), event.parts["who"].rpartition(":")
    if not names.tail(event.parts["who"]) and (member := names.tail(tail)):
        if not (order.strip().isdecimal() and 1 <= int(order[:9]) <= MAX_CHECKS):
            raise event.error(f"{order!r} is not the number of a coming check, 1 for the next")
        member.overruns.append((int(order[:9]) - 1, days, event))
        return
    member = _one(event, names, "who")
    row, until = member.row, member.row.in_check_until
    if until is None or until < frame.begin:
        member.overruns.append((0, days, event))
        return
    end = date.fromisoformat(str(np.busday_offset(until, days, roll="backward", busdaycal=week)))
    places = {**row.places, "in_check_until": event.place}
    member.row = replace(row, in_check_until=end, places=places)
    event.meaning = f"the check in progress of {row.tail} holds its hangar to {end}, not {until}"


def overrun(member: Member, programme: Sequence[HeavyCheck]) -> tuple[HeavyCheck, ...]:
    checks = list(programme)
    for j, days, event in member.overruns:
        if j >= len(checks):
            raise event.error(f"{member.row.tail} phases out before a check {j + 1}")
        check, length = checks[j], checks[j].planned_length + days
        if length > MAX_CHECK_LENGTH:
            raise event.error(f"the check would last over {MAX_CHECK_LENGTH} working days")
        past = tuple(each + days for each in check.past_lengths)
        checks[j] = replace(check, planned_length=length, past_lengths=past)
        event.meaning = (
            f"coming check {j + 1} of {member.row.tail} ({check.kind} {check.label}) is planned "
            f"at {length} working days, not {check.planned_length}"
        )
    return tuple(checks)


def _flies(event: Event, members: Sequence[Member]) -> None:
    factor = event.factor()
    for member in members:
        member.flying_factor, member.flying_event = member.flying_factor * factor, event
    event.meaning = (
        f"the daily FH and FC of {_in_words(members)} are {factor:g} times what they were, "
        "with their spread and bounds"
    )


def flown(member: Member, flying: Utilisation) -> Utilisation:
    if member.flying_event is None:
        return flying
    figures = flying.hours, flying.cycles, flying.hours_std, flying.hours_min, flying.hours_max
    scaled = Utilisation(*(tuple(member.flying_factor * x for x in each) for each in figures))
    if (most := max(scaled.hours)) > MAX_DAILY_HOURS:
        raise member.flying_event.error(f"{member.row.tail} would fly {most:.1f} hours a day")
    return replace(scaled, hours_max=tuple(min(x, MAX_DAILY_HOURS) for x in scaled.hours_max))


def _limit(event: Event, members: Sequence[Member]) -> None:
    column = event.parts["limit"].lower().removeprefix("c_")
    if column not in _LIMITS:
        raise event.error(f"there is no limit {column}; there are {listed(_LIMITS, 21)}")
    name = column.replace("months", "days").replace("years", "days")
    limits = {}
    for member in members:
        if event.parts["value"]:
            limits[member] = _limit_given(event, column)
        elif (old := getattr(member.row, name) or NO_LIMIT) < NO_LIMIT:
            new = min(round(old * event.factor(), 6), NO_LIMIT)
            limits[member] = float(math.floor(new)) if name.endswith("days") else new
    if not limits:
        raise event.error(f"there is no {name} to change for {_in_words(members)}")
    for member, limit in limits.items():
        changed: dict[str, Any] = {name: limit, "places": {**member.row.places, name: event.place}}
        member.row = replace(member.row, **changed)
    values = ("none" if each == NO_LIMIT else f"{each:,g}" for each in sorted(limits.values()))
    event.meaning = (
        f"{name} is {listed(values, 5).replace(' and ', ' or ')} for {_in_words(list(limits))}"
    )


def _limit_given(event: Event, column: str) -> float:
    """Written as in a fleet table."""
    value = event.parts["value"]
    sheet = Sheet("", None, [[value]], dialect=Dialect(None, "point", None))
    try:
        return float(_LIMITS[column].read(Cell(sheet, 0, 0, column)))
    except InputError:
        raise event.error(f"{value!r} is not a value of {column} above 0, nor 'none'") from None
