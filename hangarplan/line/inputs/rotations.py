"""The legs of each tail or rotation, in order, checked, and cut wherever it stands for a night."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import pairwise

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.words import folded
from hangarplan.line.inputs.flights import Flight, Flights
from hangarplan.line.night import DAY

# A stay is a night if it is this long, and some of it lies between midnight and this hour.
_SHORTEST_NIGHT, _MORNING = 2 * 60, 6 * 60

Chain = list[Flight]


def is_night(before: Flight, after: Flight) -> bool:
    lands, leaves = before.arrival, after.departure
    in_the_dark = lands % DAY < _MORNING or lands // DAY < leaves // DAY
    return leaves - lands >= _SHORTEST_NIGHT and in_the_dark


def days_of_flying(book: TableBook, flights: Flights, base: str) -> Iterator[Chain]:
    for legs in _by_aircraft(book, flights, base):
        legs.sort(key=lambda leg: leg.departure)
        chain = legs[:1]
        for before, after in pairwise(legs):
            # The same name may stand for another aircraft's flying each day, but a tail cannot.
            if after.tail is not None or not is_night(before, after):
                book.attempt(_check_connection, before, after)
            if is_night(before, after):
                yield chain
                chain = []
            chain.append(after)
        yield chain


def _by_aircraft(book: TableBook, flights: Flights, base: str) -> list[Chain]:
    listed: dict[Hashable, Chain] = defaultdict(list)
    for leg in flights.all:
        listed[folded(leg.name) or leg.tail, leg.day].append(leg)
    found: dict[Hashable, Chain] = defaultdict(list)
    for key, legs in listed.items():
        tails = {leg.tail for leg in legs} - {None}
        if len(tails) == 1:
            legs = [replace(leg, tail=next(iter(tails))) for leg in legs]
        for leg in _past_midnight(book, legs, base, dated=flights.dated):
            weekly = leg.row.index in flights.days.weekly
            found[key if leg.tail is None or weekly else leg.tail].append(leg)
    return list(found.values())


def _past_midnight(book: TableBook, legs: Chain, base: str, *, dated: bool) -> Chain:
    """Where a day's legs are listed as they are flown, 00:30 after 23:50 is the next day's."""
    moved, rows = legs[:1], []
    for leg in legs[1:]:
        before = moved[-1]
        if leg.bare and leg.departure < before.departure:
            leg = leg.later(-((leg.departure - before.departure) // DAY))
            is_natural = leg.departure % DAY < _MORNING if dated else leg.stops[0] != base
            if is_night(before, leg) and not (is_natural and leg.stops[0] != base):
                return legs
            if leg.departure - before.arrival > DAY * 3 // 4:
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
    row, other = after.row, f"the leg before it, in row {before.row.index + 1},"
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
