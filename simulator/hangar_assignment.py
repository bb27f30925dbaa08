"""Which hangar each check goes in. Capacity counts by the day, but a check stays in one hangar."""

from typing import NamedTuple

from simulator.pools import open_hangars
from simulator.problem import Problem

# The beam search keeps this many partial assignments after each stay.
_BEAM_WIDTH = 200
# This stands in place of a hangar's last busy day while the hangar is free.
_FREE = -1


class Stay(NamedTuple):
    """The days, both ends included, for which an aircraft needs one hangar."""

    aircraft: int
    first_day: int
    last_day: int


_Assignment = dict[Stay, int]  # each stay's hangar, from 1
_BusyUntil = tuple[int, ...]  # each named hangar's last busy day


def assign_hangars(problem: Problem, stays: list[Stay]) -> list[int]:
    """Return a hangar for each stay. The stays must be in start order.

    Hangars count from 1, and the named ones come first. A stay that fits in none of those gets the
    lowest further number that is free.
    """
    named = len(problem.named_hangars)
    hangars = _assign_named_hangars(problem, stays) if named else {}
    busy_until: dict[int, int] = {}
    for stay in stays:
        if stay not in hangars:
            free = (hangar for hangar, day in busy_until.items() if day < stay.first_day)
            hangars[stay] = min(free, default=named + len(busy_until) + 1)
            busy_until[hangars[stay]] = stay.last_day
    return [hangars[stay] for stay in stays]


def _assign_named_hangars(problem: Problem, stays: list[Stay]) -> _Assignment:
    """Place as many stays as fit, beside the heavy visits.

    This is a search, since taking the first free hangar could use up the only one that is open to
    the next aircraft.
    """
    usable = open_hangars(problem) | ~problem.calendar.working
    visits = [
        Stay(i, visit.first_day, visit.last_day)
        for i, aircraft in enumerate(problem.fleet)
        for visit in aircraft.visits
        if visit.heavy
    ]
    beam: dict[_BusyUntil, _Assignment] = {(_FREE,) * len(usable): {}}
    for stay in sorted(stays + visits, key=lambda each: each.first_day):
        suitable = [
            place
            for place, hangar in enumerate(problem.named_hangars)
            if hangar.takes(problem.fleet[stay.aircraft].type)
            and usable[place, stay.first_day : stay.last_day + 1].all()
        ]
        beam = _extend_beam(beam, stay, suitable)
    return next(iter(beam.values()))


def _extend_beam(
    beam: dict[_BusyUntil, _Assignment], stay: Stay, suitable: list[int]
) -> dict[_BusyUntil, _Assignment]:
    """Try the stay in each free, suitable hangar and in none. Keep those that place most, first."""
    options = []
    for last_days, assignment in beam.items():
        busy_until = tuple(day if day >= stay.first_day else _FREE for day in last_days)
        for place in suitable:
            if busy_until[place] < 0:
                with_stay = (*busy_until[:place], stay.last_day, *busy_until[place + 1 :])
                options.append((with_stay, assignment | {stay: place + 1}))
        options.append((busy_until, assignment))
    options.sort(key=lambda option: -len(option[1]))
    extended: dict[_BusyUntil, _Assignment] = {}
    for busy_until, assignment in options[:_BEAM_WIDTH]:
        extended.setdefault(busy_until, assignment)
    return extended
