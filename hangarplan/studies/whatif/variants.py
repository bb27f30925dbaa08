"""From a variant's keys to the input under other settings and events."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import count
from statistics import mode
from typing import NamedTuple

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.case import LoadedCase
from hangarplan.inputs.events.forms import EventFault
from hangarplan.inputs.reading.words import folded
from hangarplan.inputs.tails import Tails
from hangarplan.studies.whatif.layout import AddedAircraft, VariantTable
from hangarplan.studies.whatif.reader import StudyFile
from simulator.calendar import Calendar
from simulator.problem import Problem


class Variant(NamedTuple):
    """The input as one table of the study file changes it."""

    name: str
    loaded: LoadedCase
    changes: list[str]  # in words, for the report


def build_variant(base: LoadedCase, file: StudyFile, name: str) -> Variant:
    """Apply a variant's keys one at a time, so that an InputError can name the key at fault."""
    table = file.tables.variants[name]
    loaded = base
    for key in VariantTable.model_fields:
        try:
            loaded = _with_key_applied(loaded, table, key)
        except InputError as error:
            raise file.error(["variants", name, key], *map(_without_flag, error.faults)) from None
    changes = []
    if table.hangars is not None:
        changes.append(f"hangars are {table.hangars}")
    if table.a_slots is not None:
        changes.append(f"A slots are {table.a_slots}")
    changes += loaded.settings.events[len(base.settings.events) :]
    return Variant(name, loaded, changes)


def a_slots_by_day(loaded: LoadedCase) -> list[int]:
    """Return the number of A slots on each day of the horizon."""
    calendar = loaded.problem.calendar
    return list(calendar.a_slots[: calendar.horizon])


def _without_flag(fault: str) -> str:
    """A variant's events come from the study file, so their faults do not name --event."""
    return fault.without_flag if isinstance(fault, EventFault) else fault


def _with_key_applied(loaded: LoadedCase, table: VariantTable, key: str) -> LoadedCase:
    """Two keys are settings of the case. Each of the others stands for events."""
    if key == "hangars" and table.hangars is not None:
        return loaded.changed(hangars=table.hangars)
    if key == "a_slots" and table.a_slots is not None:
        return loaded.changed(a_slots=table.a_slots)
    events = list(_events_of(table, key, loaded.problem))
    if not events:
        return loaded
    changed = loaded.changed(events=(*loaded.settings.events, *events))
    if key == "a_slots_on" and a_slots_by_day(changed) == a_slots_by_day(loaded):
        raise InputError(
            "this changes no day: those days have that many slots already, or are "
            "closed to A-checks in the input, and stay so"
        )
    return changed


def _events_of(table: VariantTable, key: str, problem: Problem) -> Iterator[str]:
    match key:
        case "season" if table.season:
            yield f"season is {table.season}"
        case "a_slots_on":
            for weekdays, slots in table.a_slots_on.items():
                yield f"A slots {_amount_text(slots, 'are')} on {weekdays}"
        case "add_aircraft":
            yield from _joining_events(table.add_aircraft, problem)
        case "utilisation":
            for who, change in table.utilisation.items():
                yield f"{who} flies {change}"
        case "intervals":
            for who, limit, amount in table.intervals:
                yield f"{who} {limit} {_amount_text(amount, 'is')}"
        case "events":
            yield from table.events


def _amount_text(amount: float | str, verb: str) -> str:
    """Text, such as "+1", is a change. A number is the new value, which follows the verb."""
    return amount if isinstance(amount, str) else f"{verb} {amount}"


def _joining_events(groups: list[AddedAircraft], problem: Problem) -> Iterator[str]:
    tails = Tails(aircraft.tail for aircraft in problem.fleet)
    # Every variant names its new aircraft alike, so that they meet the same scenarios.
    names = (f"NEW-{number}" for number in count(1))
    free_names = (name for name in names if tails.find(name) is None)
    for group in groups:
        days = _joining_days(group, problem.calendar)
        like = _tail_to_copy(group.like, problem, tails)
        for day in days:
            yield f"{next(free_names)} joins {day} like {like}"


def _joining_days(group: AddedAircraft, calendar: Calendar) -> list[date]:
    """Spread a group's aircraft evenly from its first day to its last."""
    first = group.joins
    last = group.until or first
    if last < first:
        raise InputError(f"until, {last}, is before joins, {first}")
    for day in (first, last):
        if not calendar.begin <= day <= calendar.end:
            raise InputError(f"{day} is outside the plan, from {calendar.begin} to {calendar.end}")
    span = (last - first).days
    gaps = max(group.count - 1, 1)
    return [first + timedelta(span * number // gaps) for number in range(group.count)]


def _tail_to_copy(like: str, problem: Problem, tails: Tails) -> str:
    """Return the tail that `like` names, or else a typical aircraft of the type that it names.

    Of those with the type's most common limits, the typical one has the median flying.
    """
    place = tails.find(like)
    if place is not None:
        return tails.names[place]
    of_type = [each for each in problem.fleet if folded(each.type) == folded(like)]
    if not of_type:
        types = listed((each.type for each in problem.fleet if each.type), LONG_LIST)
        raise InputError(
            f"like = {like!r} is not a tail of the fleet ({listed(tails.names, 4)}), "
            f"nor a type ({types or 'there are none'})"
        )
    usual_limits = mode(each.c_counters.limit for each in of_type)
    candidates = [each for each in of_type if each.c_counters.limit == usual_limits]
    candidates.sort(key=lambda each: sum(each.utilisation.hours))
    return candidates[len(candidates) // 2].tail
