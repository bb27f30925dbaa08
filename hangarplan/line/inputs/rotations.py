"""The legs of each tail or rotation, in order, checked, and cut wherever it stands for a night."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import pairwise

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.words import folded
from hangarplan.line.inputs.flights import Flight, Flights
from hangarplan.line.problem.night import MINUTES_PER_DAY

# A stay is a night if it lasts this many minutes, and some of it lies between midnight and morning.
_SHORTEST_NIGHT = 2 * 60
_MORNING = 6 * 60
# A leg is not moved to the next day if the aircraft would then wait longer than this for it.
_LONGEST_WAIT = 18 * 60

# These are flown in turn by one aircraft.
Legs = list[Flight]


def is_night(before: Flight, after: Flight) -> bool:
    """Tell whether an aircraft stands for a night between two legs."""
    lands = before.arrival
    leaves = after.departure
    in_the_dark = (
        lands % MINUTES_PER_DAY < _MORNING or lands // MINUTES_PER_DAY < leaves // MINUTES_PER_DAY
    )
    return leaves - lands >= _SHORTEST_NIGHT and in_the_dark


def days_of_flying(book: TableBook, flights: Flights, base: str) -> Iterator[Legs]:
    """Yield the legs that one aircraft flies between two nights. A gap in them is an error."""
    for legs in _by_aircraft(book, flights, base):
        legs.sort(key=lambda leg: leg.departure)
        day = legs[:1]
        for before, after in pairwise(legs):
            # The same name may stand for another aircraft's flying each day, but a tail cannot.
            if after.tail is not None or not is_night(before, after):
                book.attempt(_check_connection, before, after)
            if is_night(before, after):
                yield day
                day = []
            day.append(after)
        yield day


def _by_aircraft(book: TableBook, flights: Flights, base: str) -> list[Legs]:
    by_day: dict[Hashable, Legs] = defaultdict(list)
    for leg in flights.all:
        by_day[folded(leg.name) or leg.tail, leg.day].append(leg)
    found: dict[Hashable, Legs] = defaultdict(list)
    for key, legs in by_day.items():
        tails = {leg.tail for leg in legs} - {None}
        if len(tails) == 1:
            legs = [replace(leg, tail=next(iter(tails))) for leg in legs]
        for leg in _past_midnight(book, legs, base, dated=flights.dated):
            weekly = leg.row.index in flights.days.weekly
            found[key if leg.tail is None or weekly else leg.tail].append(leg)
    return list(found.values())


def _past_midnight(book: TableBook, legs: Legs, base: str, *, dated: bool) -> Legs:
    """Move a leg at 00:30 that is listed after one at 23:50 to the next day.

    The legs come back unchanged if they do not seem to be listed in the order of flying.
    """
    moved = legs[:1]
    rows = []
    for leg in legs[1:]:
        before = moved[-1]
        if leg.bare and leg.departure < before.departure:
            leg = leg.later(-((leg.departure - before.departure) // MINUTES_PER_DAY))
            # A night within the list is plausible only at an outstation, and among dated legs
            # only if the aircraft leaves in the small hours.
            may_stay = leg.stops[0] != base and (
                not dated or leg.departure % MINUTES_PER_DAY < _MORNING
            )
            if is_night(before, leg) and not may_stay:
                return legs
            if leg.departure - before.arrival > _LONGEST_WAIT:
                return legs
            rows.append(leg.row)
        if leg.stops[0] != before.stops[-1] or leg.departure < before.arrival:
            return legs
        moved.append(leg)
    if legs[0].stops[0] != base and any(is_night(*pair) for pair in pairwise(moved)):
        return legs
    for row in rows:
        book.note_row(row, "a departure before that of the leg above was taken for the next day's")
    return moved


def _check_connection(before: Flight, after: Flight) -> None:
    row = after.row
    other = f"the leg before it, in row {before.row.index + 1},"
    faults = []
    if after.departure < before.arrival:
        cause = f"it leaves before {other} arrives at {before.row['arrival'].shown}"
        faults.append(row["departure"].error(cause))
    elif after.stops[0] != before.stops[-1]:
        cause = f"it leaves {after.stops[0]}, but {other} ends at {before.stops[-1]}"
        faults.append(row["from"].error(cause))
    if after.type != before.type:
        cause = f"it is for type {after.type}, but {other} is for {before.type}"
        faults.append(row["type" if "type" in row else "from"].error(cause))
    if faults:
        raise InputError(*map(str, faults))
