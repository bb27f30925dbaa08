"""Events that change aircraft. They act on rows, so that programmes and D-checks follow."""

import math
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.wording import listed
from hangarplan.inputs.building.members import FleetLookup, FleetMember, Overrun
from hangarplan.inputs.building.scope import PlanScope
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
from hangarplan.inputs.project.fleet_tables import AircraftRow, TypeColumns
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.sheets import Sheet
from simulator.problem import HeavyCheck, Monthly, Utilisation

_LIMIT_COLUMNS = {
    name: column for name, column in columns_of(TypeColumns).items() if "limit" in name
}
_COUNTER_COLUMNS = [name for name in columns_of(AircraftRow) if "_since_" in name]


def change_fleet(
    fleet: list[FleetMember],
    events: Sequence[Event],
    scope: PlanScope,
    working_days: np.busdaycalendar,
    faults: Faults,
) -> None:
    """Apply the events on aircraft to `fleet`, in place and in order.

    Aircraft join at the end, as a log and a covariance know the others by their indices. Changes
    of flying and overruns of coming checks are only recorded: see `with_flying_factor` and
    `with_overruns`.
    """
    for event in events:
        with faults.gathered():
            match event.form:
                case "joins":
                    _add_aircraft(event, fleet, scope)
                case "overruns":
                    _record_overrun(event, FleetLookup(fleet), scope, working_days)
                case "leaves":
                    _phase_out(event, _aircraft_named(event, FleetLookup(fleet), "who"), scope)
                case "flies":
                    _record_flying_factor(event, _group_named(event, FleetLookup(fleet)))
                case "limit":
                    _change_limit(event, _group_named(event, FleetLookup(fleet)))


def _aircraft_named(event: Event, lookup: FleetLookup, part: str) -> FleetMember:
    if member := lookup.by_tail(event.parts[part]):
        return member
    raise event.error(lookup.unknown_tail(event.parts[part]))


def _group_named(event: Event, lookup: FleetLookup) -> list[FleetMember]:
    if members := lookup.by_any_name(event.parts["who"]):
        return members
    raise event.error(lookup.unknown_name(event.parts["who"]))


def _in_words(members: Sequence[FleetMember]) -> str:
    tails = listed((member.row.tail for member in members), 4)
    return tails if len(members) == 1 else f"{len(members)} aircraft ({tails})"


def _add_aircraft(event: Event, fleet: list[FleetMember], scope: PlanScope) -> None:
    lookup = FleetLookup(fleet)
    tail = event.parts["who"]
    day = event.day(scope)
    if namesake := lookup.by_tail(tail):
        raise event.error(f"{namesake.row.tail} is already in the fleet")
    if len(fleet) >= MAX_AIRCRAFT:
        raise event.error(f"a fleet may have {MAX_AIRCRAFT:,} aircraft at most")
    other = _aircraft_named(event, lookup, "other")
    values: dict[str, Any] = {name: getattr(other.row, name) for name in columns_of(TypeColumns)}
    values |= dict.fromkeys(_COUNTER_COLUMNS, 0.0)
    row = AircraftRow(
        tail=tail,
        type=other.row.type,
        phase_in=day,
        last_label=Label(0, 1),
        next_d=other.row.d_every,
        places=dict.fromkeys(["", *_COUNTER_COLUMNS], event.place),
        **values,
    )
    fleet.append(replace(other, row=row, overruns=[]))
    event.effect = (
        f"{tail} is new on {day}, with the type, limits and flying of {other.row.tail}, "
        f"which makes {len(fleet)} aircraft"
    )


def _phase_out(event: Event, member: FleetMember, scope: PlanScope) -> None:
    row = member.row
    day = event.day(scope)
    if row.phase_in and day < row.phase_in:
        raise event.error(f"{row.tail} only joins the fleet on {row.phase_in}")
    # The last check before a phase-out may have been made its D-check, and stays so.
    next_d = min(row.next_d, row.checks_left) if row.next_d and row.checks_left else row.next_d
    member.row = replace(row, phase_out=day, checks_left=None, next_d=next_d)
    event.effect = f"the last day of {row.tail} in the fleet is {day}"
    if row.phase_out or row.checks_left is not None:
        event.effect += ", in place of its planned phase-out"


def _record_overrun(
    event: Event, lookup: FleetLookup, scope: PlanScope, working_days: np.busdaycalendar
) -> None:
    """With no check named, the one in progress overruns, or else the next."""
    days = event.count(1, MAX_CHECK_LENGTH)
    # A tail may itself hold a colon, so the whole text is tried as one first.
    tail, _, order = event.parts["who"].rpartition(":")
    member = lookup.by_tail(tail)
    if member and not lookup.by_tail(event.parts["who"]):
        member.overruns.append(Overrun(_check_index(event, order), days, event))
        return
    member = _aircraft_named(event, lookup, "who")
    row = member.row
    until = row.in_check_until
    if until is None or until < scope.begin:
        member.overruns.append(Overrun(0, days, event))
        return
    last_day = np.busday_offset(until, days, roll="backward", busdaycal=working_days)
    end = date.fromisoformat(str(last_day))
    places = {**row.places, "in_check_until": event.place}
    member.row = replace(row, in_check_until=end, places=places)
    event.effect = f"the check in progress of {row.tail} holds its hangar to {end}, not {until}"


def _check_index(event: Event, order: str) -> int:
    # The text is cut short because `int` refuses thousands of digits.
    if not (order.strip().isdecimal() and 1 <= int(order[:9]) <= MAX_CHECKS):
        raise event.error(f"{order!r} is not the number of a coming check, 1 for the next")
    return int(order[:9]) - 1


def with_overruns(member: FleetMember, programme: Sequence[HeavyCheck]) -> tuple[HeavyCheck, ...]:
    """Add the member's overruns to every length of their checks. Raises InputError."""
    checks = list(programme)
    for index, days, event in member.overruns:
        if index >= len(checks):
            raise event.error(f"{member.row.tail} phases out before a check {index + 1}")
        check = checks[index]
        planned = check.planned_length + days
        if planned > MAX_CHECK_LENGTH:
            raise event.error(f"the check would last over {MAX_CHECK_LENGTH} working days")
        past = tuple(length + days for length in check.past_lengths)
        checks[index] = replace(check, planned_length=planned, past_lengths=past)
        event.effect = (
            f"coming check {index + 1} of {member.row.tail} ({check.kind} {check.label}) is "
            f"planned at {planned} working days, not {check.planned_length}"
        )
    return tuple(checks)


def _record_flying_factor(event: Event, members: Sequence[FleetMember]) -> None:
    factor = event.factor()
    for member in members:
        member.flying_factor *= factor
        member.flying_event = event
    event.effect = (
        f"the daily FH and FC of {_in_words(members)} are {factor:g} times what they were, "
        "with their spread and bounds"
    )


def with_flying_factor(member: FleetMember, utilisation: Utilisation) -> Utilisation:
    """Scale the flying, with its spread and bounds, as events asked. Raises InputError."""
    if member.flying_event is None:
        return utilisation

    def scaled(months: Monthly) -> Monthly:
        return tuple(member.flying_factor * value for value in months)

    hours = scaled(utilisation.hours)
    if max(hours) > MAX_DAILY_HOURS:
        raise member.flying_event.error(f"{member.row.tail} would fly {max(hours):.1f} hours a day")
    return Utilisation(
        hours=hours,
        cycles=scaled(utilisation.cycles),
        hours_std=scaled(utilisation.hours_std),
        hours_min=scaled(utilisation.hours_min),
        hours_max=tuple(min(value, MAX_DAILY_HOURS) for value in scaled(utilisation.hours_max)),
    )


def _change_limit(event: Event, members: Sequence[FleetMember]) -> None:
    named_column = event.parts["limit"].lower().removeprefix("c_")
    if named_column not in _LIMIT_COLUMNS:
        known = listed(_LIMIT_COLUMNS, len(_LIMIT_COLUMNS))
        raise event.error(f"there is no limit {named_column}; there are {known}")
    # By this step, the rows hold limits in months or years in their column of days.
    column = named_column.replace("months", "days").replace("years", "days")
    if event.parts["value"]:
        limits = dict.fromkeys(members, _read_limit(event, named_column))
    else:
        limits = _scaled_limits(event, members, column)
    if not limits:
        raise event.error(f"there is no {column} to change for {_in_words(members)}")
    for member, limit in limits.items():
        changed: dict[str, Any] = {column: limit}
        places = {**member.row.places, column: event.place}
        before = {
            column: getattr(member.row, column) or NO_LIMIT,
            **member.row.limits_before_events,
        }
        member.row = replace(member.row, **changed, places=places, limits_before_events=before)
    values = ("none" if limit == NO_LIMIT else f"{limit:,g}" for limit in sorted(limits.values()))
    event.effect = (
        f"{column} is {listed(values, 5).replace(' and ', ' or ')} for {_in_words(list(limits))}"
    )


def _scaled_limits(
    event: Event, members: Sequence[FleetMember], column: str
) -> dict[FleetMember, float]:
    """Return the new limit of each member that has one. Days are rounded down."""
    limits = {}
    for member in members:
        old = getattr(member.row, column) or NO_LIMIT
        if old < NO_LIMIT:
            new = min(round(old * event.factor(), 6), NO_LIMIT)
            limits[member] = float(math.floor(new)) if column.endswith("days") else new
    return limits


def _read_limit(event: Event, column: str) -> float:
    """Read the event's value as a cell of that column of a fleet table would be."""
    value = event.parts["value"]
    sheet = Sheet("", None, [[value]], dialect=Dialect(None, "point", None))
    try:
        return float(_LIMIT_COLUMNS[column].read(Cell(sheet, 0, 0, column)))
    except InputError:
        raise event.error(f"{value!r} is not a value of {column} above 0, nor 'none'") from None
