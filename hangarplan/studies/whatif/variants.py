"""From a variant's keys to the input under other settings and events."""

from collections.abc import Iterator
from datetime import timedelta
from itertools import count
from statistics import mode
from typing import Any, NamedTuple

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.case import Loaded
from hangarplan.inputs.reading.words import folded
from hangarplan.inputs.tails import Tails
from hangarplan.studies.whatif.layout import Added, Changes
from hangarplan.studies.whatif.reader import StudyFile
from simulator.problem import Problem


class Variant(NamedTuple):
    name: str
    loaded: Loaded
    changes: list[str]  # in words


def build_variant(base: Loaded, file: StudyFile, name: str) -> Variant:
    """Key by key, so that a fault is known by its key."""
    own, loaded = file.tables.variants[name], base
    for key in Changes.model_fields:
        try:
            if settings := _settings(own, key, loaded):
                before, loaded = loaded, loaded.changed(**settings)
                if key == "a_slots_on" and a_slots_of(loaded) == a_slots_of(before):
                    raise InputError(
                        "this changes no day: those days have that many slots already, or are "
                        "closed to A-checks in the input, and stay so"
                    )
        except InputError as error:
            faults = (fault.removeprefix("--event ") for fault in error.faults)
            raise file.error(["variants", name, key], *faults) from None
    numbers = {"hangars are": own.hangars, "A slots are": own.a_slots}
    changes = [f"{words} {number}" for words, number in numbers.items() if number is not None]
    return Variant(name, loaded, [*changes, *loaded.settings.events[len(base.settings.events) :]])


def a_slots_of(loaded: Loaded) -> list[int]:
    calendar = loaded.problem.calendar
    return list(calendar.a_slots[: calendar.horizon])


def _settings(own: Changes, key: str, loaded: Loaded) -> dict[str, Any]:
    if key in ("hangars", "a_slots"):
        return own.model_dump(include={key}, exclude_none=True)
    events = list(_events(own, key, loaded.problem))
    return {"events": (*loaded.settings.events, *events)} if events else {}


def _events(own: Changes, key: str, problem: Problem) -> Iterator[str]:
    match key:
        case "season" if own.season:
            yield f"season is {own.season}"
        case "a_slots_on":
            for days, slots in own.a_slots_on.items():
                yield f"A slots {_to(slots, 'are')} on {days}"
        case "add_aircraft":
            yield from _joining(own.add_aircraft, problem)
        case "utilisation":
            yield from (f"{who} flies {change}" for who, change in own.utilisation.items())
        case "intervals":
            yield from (f"{who} {limit} {_to(new, 'is')}" for who, limit, new in own.intervals)
        case "events":
            yield from own.events


def _to(amount: float | str, verb: str) -> str:
    """Text is a change, and a number the new value."""
    return amount if isinstance(amount, str) else f"{verb} {amount}"


def _joining(groups: list[Added], problem: Problem) -> Iterator[str]:
    """Every variant names its new aircraft alike, so that they meet the same scenarios."""
    tails, calendar = Tails(aircraft.tail for aircraft in problem.fleet), problem.calendar
    free = (tail for n in count(1) if tails.find(tail := f"NEW-{n}") is None)
    for group in groups:
        first, last = group.joins, group.until or group.joins
        if last < first:
            raise InputError(f"until, {last}, is before joins, {first}")
        if outside := [day for day in (first, last) if not calendar.begin <= day <= calendar.end]:
            raise InputError(
                f"{outside[0]} is outside the plan, from {calendar.begin} to {calendar.end}"
            )
        like = _model(group.like, problem, tails)
        for n in range(group.count):
            day = first + timedelta((last - first).days * n // max(group.count - 1, 1))
            yield f"{next(free)} joins {day} like {like}"


def _model(like: str, problem: Problem, tails: Tails) -> str:
    """For a type: of those with its most common limits, the one with the median flying."""
    if (place := tails.find(like)) is not None:
        return tails.names[place]
    if not (kin := [each for each in problem.fleet if folded(each.type) == folded(like)]):
        types = (
            listed((each.type for each in problem.fleet if each.type), LONG_LIST)
            or "there are none"
        )
        raise InputError(
            f"like = {like!r} is not a tail of the fleet ({listed(tails.names, 4)}), "
            f"nor a type ({types})"
        )
    usual = mode(each.c_interval.limit for each in kin)
    kin = [each for each in kin if each.c_interval.limit == usual]
    return sorted(kin, key=lambda each: sum(each.utilisation.hours))[len(kin) // 2].tail
