"""From legs to lines. A line runs from the base until the aircraft next spends a night there."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace

from hangarplan.common.wording import listed
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.words import folded
from hangarplan.line.inputs.days import night_of
from hangarplan.line.inputs.flights import Flight, Flights
from hangarplan.line.inputs.rotations import Legs, days_of_flying, is_night
from hangarplan.line.inputs.whereabouts import TailLeg, Whereabouts
from hangarplan.line.problem.night import MINUTES_PER_DAY


class LinesFromLegs:
    """The lines that a table of legs makes.

    `lines` start at the base. `whereabouts` tells where the legs put each aircraft that they name.
    A trip is any run of legs that one aircraft flies in turn.
    """

    def __init__(self, book: TableBook, flights: Flights, base: str, tails: list[str]) -> None:
        self._book = book
        self._base = base
        self._dated = flights.dated
        self._tails = tails
        self.lines: list[Flight] = []
        self.whereabouts = Whereabouts(base)
        _check_base(flights, base)
        errors_before = book.faults.count
        days = list(days_of_flying(book, flights, base))
        if book.faults.count > errors_before:
            return
        for leg in sorted((leg for day in days for leg in day), key=lambda leg: leg.departure):
            if leg.tail is not None:
                own = TailLeg(leg.row, leg.stops[0], leg.stops[-1], leg.departure, leg.arrival)
                self.whereabouts.legs.setdefault(leg.tail, []).append(own)
        # Each of these may be used once, to bring back an aircraft whose legs run out.
        self._from_outstations = [day for day in days if day[0].stops[0] != base]
        # Days are joined by tail or rotation first, and then by whoever waits at the station.
        trips = self._join(days, _flown_by, self._continues)
        trips = self._join(trips, lambda leg: None, _can_take_over)
        outbound = [trip for trip in trips if self._starts_line(trip)]
        self._last_day = max((trip[0].day for trip in outbound), default=0)
        for trip in sorted(outbound, key=lambda trip: trip[-1].arrival):
            with book.faults.gathered():
                self.lines.append(self._line(self._brought_back(trip)))
        self.lines.sort(key=lambda line: line.row.index)
        self._record_inbound([trip for trip in trips if not self._starts_line(trip)])

    def _starts_line(self, trip: Legs) -> bool:
        return trip[0].stops[0] == self._base and trip[0].days[0] >= 0

    def _join(
        self,
        trips: Iterable[Legs],
        key: Callable[[Flight], Hashable],
        fits: Callable[[Legs, Flight], bool],
    ) -> list[Legs]:
        """Append each trip to one that waits at its station with the same `key`, if it `fits`."""
        joined: list[Legs] = []
        waiting: dict[Hashable, list[Legs]] = defaultdict(list)
        for trip in sorted(trips, key=lambda trip: trip[0].departure):
            first = trip[0]
            there = waiting[first.stops[0], first.type, key(first)]
            ready = [t for t in there if fits(t, first) and t[-1].arrival <= first.departure]
            if ready:
                # Last night's arrivals come first, so that one missing leg upsets no later line.
                whole = min(ready, key=lambda t: (-night_of(t[-1].arrival), t[-1].arrival))
                there[:] = [each for each in there if each is not whole]
                if len(ready) > 1 and _flown_by(whole[-1]) != _flown_by(first):
                    self._note_choice(first)
            else:
                whole = []
                joined.append(whole)
            whole += trip
            last = whole[-1]
            if last.stops[-1] != self._base or key(last) is not None:
                waiting[last.stops[-1], last.type, key(last)].append(whole)
        return joined

    def _continues(self, trip: Legs, leg: Flight) -> bool:
        """Tell whether a leg of the same tail, or the same rotation's name, belongs to a trip."""
        first = trip[0]
        last = trip[-1]
        if leg.stops[0] != self._base:
            return leg.tail is not None or leg.departure - last.arrival < MINUTES_PER_DAY
        # An aircraft flies one line a day, even if that begins in the small hours.
        same_day = first.stops[0] == self._base and first.days[0] == leg.days[0]
        return same_day or not is_night(last, leg)

    def _brought_back(self, trip: Legs) -> Legs:
        """Extend a trip to the base.

        Where the legs run out, a station's flying is taken to be daily.
        """
        while trip[-1].stops[-1] != self._base:
            last = trip[-1]
            station = last.stops[-1]
            at_the_end = last.day >= self._last_day or not self._dated
            returns = [
                day
                for day in self._from_outstations
                if day[0].stops[0] == station and day[0].type == last.type
            ]
            if at_the_end and returns:
                trip = trip + self._repeated_return(last, returns)
            elif at_the_end and trip[0].day != 0:
                self._book.note_row(
                    last.row,
                    "the legs end away from the base; the aircraft is taken to be back a day later",
                )
                return [*trip, replace(last.later(1), stops=(station, self._base))]
            else:
                raise last.row["to"].error(
                    f"no later leg of this aircraft leaves {station}; "
                    f"add the legs that bring it back to {self._base}"
                )
        return trip

    def _repeated_return(self, last: Flight, returns: list[Legs]) -> Legs:
        """Use up one of the days that leave the station, and return it moved to follow `last`."""
        station = last.stops[-1]
        chosen = min(returns, key=lambda day: (day[-1].stops[-1] == station, day[0].departure))
        self._from_outstations = [each for each in self._from_outstations if each is not chosen]
        if self._dated:
            words = "the legs end away from the base; the way back repeats an earlier day's"
            self._book.note_row(last.row, words)
        elif len(returns) > 1:
            self._note_choice(chosen[0])
        days = -((chosen[0].departure - last.arrival) // MINUTES_PER_DAY)
        return [
            replace(leg.later(days), day=leg.day + days, tail=None, fixed=False) for leg in chosen
        ]

    def _line(self, trip: Legs) -> Flight:
        first = trip[0]
        tail = next((leg.tail for leg in trip if leg.fixed), None)
        flight = first.row.filled("flight")
        number = as_text(flight.value) if flight else ""
        return replace(
            first,
            name=first.name or number or self._tails[first.tail or 0],
            tail=tail,
            fixed=tail is not None,
            arrival=trip[-1].arrival,
            stops=(self._base, *(leg.stops[-1] for leg in trip)),
        )

    def _record_inbound(self, trips: list[Legs]) -> None:
        """Take arrivals from the trips that make no line, and note those that are of no use."""
        arrivals = self.whereabouts.arrivals
        unused = {day[0].row.index for day in self._from_outstations}
        for trip in trips:
            first = trip[0]
            last = trip[-1]
            if last.tail is not None and last.stops[-1] == self._base:
                if first.days[0] <= 0 or last.tail not in arrivals:
                    arrivals[last.tail] = last.arrival
            elif last.tail is not None and first.days[0] < 0:
                # It has left again since any earlier arrival.
                arrivals.pop(last.tail, None)
            elif first.days[0] >= 0 and first.row.index in unused:
                self._book.note_row(
                    first.row,
                    "legs that begin away from the base make no line before their first night "
                    "there; their aircraft must be listed as away until then",
                )

    def _note_choice(self, leg: Flight) -> None:
        words = "of the aircraft that wait at this station, the first in was taken to be first out"
        self._book.note_row(leg.row, words)


def _check_base(flights: Flights, base: str) -> None:
    if not base:
        raise flights.table.sheet.error(
            "legs need the base's code: add the setting 'station' to the table base"
        )
    stations = sorted({leg.stops[0] for leg in flights.all})
    if base not in stations:
        raise flights.table.sheet.error(
            f"no leg leaves the base, {base}; they leave {listed(stations, 9)}"
        )


def _can_take_over(trip: Legs, leg: Flight) -> bool:
    return trip[-1].tail is None or leg.tail in (None, trip[-1].tail)


def _flown_by(leg: Flight) -> Hashable:
    return folded(leg.name) if leg.tail is None else leg.tail
