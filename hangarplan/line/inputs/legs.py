"""From legs to lines: each from the base until the aircraft next spends a night there."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace

from hangarplan.common.wording import listed
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.words import folded
from hangarplan.line.inputs.days import night_of
from hangarplan.line.inputs.flights import Flight, Flights
from hangarplan.line.inputs.rotations import Chain, days_of_flying, is_night
from hangarplan.line.night import DAY


class Linked:
    """`lines` start at the base. `arrivals` has the moments at which tails come in before them."""

    def __init__(self, book: TableBook, flights: Flights, base: str, tails: list[str]) -> None:
        self._book, self._base, self._dated, self._tails = book, base, flights.dated, tails
        stations = sorted({leg.stops[0] for leg in flights.all})
        if not base:
            raise flights.table.sheet.error(
                "legs need the base's code: add the setting 'station' to the table base"
            )
        if base not in stations:
            raise flights.table.sheet.error(
                f"no leg leaves the base, {base}; they leave {listed(stations, 9)}"
            )
        before = book.faults.count
        pieces = list(days_of_flying(book, flights, base))
        self.lines: list[Flight] = []
        self.arrivals: dict[int, int] = {}
        if book.faults.count > before:
            return
        self._from_away = [piece for piece in pieces if piece[0].stops[0] != base]
        chains = self._join(pieces, _flown_by, self._goes_on)
        chains = self._join(chains, lambda leg: None, self._takes_over)
        outbound = [each for each in chains if each[0].stops[0] == base and each[0].days[0] >= 0]
        self._last_day = max((chain[0].day for chain in outbound), default=0)
        for chain in sorted(outbound, key=lambda chain: chain[-1].arrival):
            with book.faults.gathered():
                self.lines.append(self._line(self._brought_back(chain)))
        self.lines.sort(key=lambda line: line.row.index)
        self._note_inbound([c for c in chains if c[0].stops[0] != base or c[0].days[0] < 0])

    def _join(
        self,
        chains: Iterable[Chain],
        key: Callable[[Flight], Hashable],
        fits: Callable[[Chain, Flight], bool],
    ) -> list[Chain]:
        """Each chain goes on from one that waits at its station, if it `fits`."""
        joined: list[Chain] = []
        waiting: dict[Hashable, list[Chain]] = defaultdict(list)
        for chain in sorted(chains, key=lambda chain: chain[0].departure):
            first = chain[0]
            there = waiting[first.stops[0], first.type, key(first)]
            ready = [c for c in there if fits(c, first) and c[-1].arrival <= first.departure]
            if ready:
                # Last night's arrivals come first, so that one missing leg spoils no later line.
                whole = min(ready, key=lambda c: (-night_of(c[-1].arrival), c[-1].arrival))
                there[:] = [each for each in there if each is not whole]
                if len(ready) > 1 and _flown_by(whole[-1]) != _flown_by(first):
                    self._remark_on_choice(first)
            else:
                joined.append(whole := [])
            whole += chain
            last = whole[-1]
            if last.stops[-1] != self._base or key(last) is not None:
                waiting[last.stops[-1], last.type, key(last)].append(whole)
        return joined

    def _goes_on(self, chain: Chain, leg: Flight) -> bool:
        """For one tail, or one rotation's name."""
        first, last = chain[0], chain[-1]
        if leg.stops[0] != self._base:
            return leg.tail is not None or leg.departure - last.arrival < DAY
        # An aircraft flies one line a day, even if that begins in the small hours.
        same_day = first.stops[0] == self._base and first.days[0] == leg.days[0]
        return same_day or not is_night(last, leg)

    def _takes_over(self, chain: Chain, leg: Flight) -> bool:
        return chain[-1].tail is None or leg.tail in (None, chain[-1].tail)

    def _brought_back(self, chain: Chain) -> Chain:
        """Where the legs run out, the flying from that station is taken to be daily."""
        while (last := chain[-1]).stops[-1] != self._base:
            at_the_end = last.day >= self._last_day or not self._dated
            place = last.stops[-1], last.type
            ways = [way for way in self._from_away if (way[0].stops[0], way[0].type) == place]
            if not (at_the_end and ways):
                if not at_the_end or chain[0].day == 0:
                    raise last.row["to"].error(
                        f"no later leg of this aircraft leaves {last.stops[-1]}; "
                        f"add the legs that bring it back to {self._base}"
                    )
                words = (
                    "the legs end away from the base; the aircraft is taken to be back a day later"
                )
                self._book.note_row(last.row, words)
                return [*chain, replace(last.later(1), stops=(last.stops[-1], self._base))]
            way = min(ways, key=lambda way: (way[-1].stops[-1] == place[0], way[0].departure))
            self._from_away = [each for each in self._from_away if each is not way]
            if self._dated:
                words = "the legs end away from the base; the way back repeats an earlier day's"
                self._book.note_row(last.row, words)
            elif len(ways) > 1:
                self._remark_on_choice(way[0])
            days = -((way[0].departure - last.arrival) // DAY)
            again = (replace(leg.later(days), day=leg.day + days) for leg in way)
            chain = chain + [replace(leg, tail=None, fixed=False) for leg in again]
        return chain

    def _line(self, chain: Chain) -> Flight:
        first = chain[0]
        tail = next((leg.tail for leg in chain if leg.fixed), None)
        number = as_text(cell.value) if (cell := first.row.filled("flight")) else ""
        return replace(
            first,
            name=first.name or number or self._tails[first.tail or 0],
            tail=tail,
            fixed=tail is not None,
            arrival=chain[-1].arrival,
            stops=(self._base, *(leg.stops[-1] for leg in chain)),
        )

    def _note_inbound(self, chains: list[Chain]) -> None:
        unused = {piece[0].row.index for piece in self._from_away}
        for chain in chains:
            first, last = chain[0], chain[-1]
            if last.tail is not None and last.stops[-1] == self._base:
                if first.days[0] <= 0 or last.tail not in self.arrivals:
                    self.arrivals[last.tail] = last.arrival
            elif last.tail is not None and first.days[0] < 0:
                # It has left again since any earlier arrival.
                self.arrivals.pop(last.tail, None)
            elif first.days[0] >= 0 and first.row.index in unused:
                self._book.note_row(
                    first.row,
                    "legs that begin away from the base make no line before their first night "
                    "there; their aircraft must be listed as away until then",
                )

    def _remark_on_choice(self, leg: Flight) -> None:
        words = "of the aircraft that wait at this station, the first in was taken to be first out"
        self._book.note_row(leg.row, words)


def _flown_by(leg: Flight) -> Hashable:
    return folded(leg.name) if leg.tail is None else leg.tail
