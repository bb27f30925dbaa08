"""A row of the lines or of the legs: what flies when."""

from dataclasses import dataclass, replace
from datetime import date

from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.clock import Clock, read_clock
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.line.inputs.base import station_code
from hangarplan.line.inputs.days import MOST_DAYS, Days, moment_of, night_of, read_day
from hangarplan.line.inputs.fleet import Fleet
from hangarplan.line.inputs.ticks import is_ticked, tick
from hangarplan.line.night import DAY

_LONGEST_LINE, _LONGEST_LEG = 31 * DAY, 20 * 60
_MOST_ROWS = 200_000


@dataclass(frozen=True)
class Flight:
    """A leg, or several in a row. Its times are moments."""

    row: Row
    name: str  # of its line or rotation, or ""
    type: str
    tail: int | None
    fixed: bool  # to that tail
    day: int  # under which it is listed, though it may leave after that day's midnight
    departure: int
    arrival: int
    stops: tuple[str, ...]
    bare: bool  # nothing in the departure's cell tells its day

    @property
    def days(self) -> range:
        """Those for which it takes an aircraft."""
        first = self.departure // DAY
        return range(first, max(first + 1, night_of(self.arrival)))

    def later(self, days: int) -> "Flight":
        shift = days * DAY
        return replace(self, departure=self.departure + shift, arrival=self.arrival + shift)


class Flights:
    def __init__(
        self, book: TableBook, table: Table, fleet: Fleet, tomorrow: date, keep_tails: bool
    ) -> None:
        self._book, self._fleet, self._keep_tails = book, fleet, keep_tails
        self.table, self.are_legs = table, "from" in table
        if len(table.rows) > _MOST_ROWS:
            raise table.sheet.error(f"it has more than {_MOST_ROWS:,} rows; keep the coming days")
        self.days = Days(table, tomorrow, range(MOST_DAYS))
        self._undated: list[Row] = []
        self._types_named: set[str] = set()
        self.all = [flight for row in table for flight in self._read(row)]
        self.dated = len(self._undated) < len(table.rows)
        for row in self._undated if self.dated else ():
            book.note_row(row, "a departure with no date was taken for tomorrow's")
        if keep_tails and not any(flight.fixed for flight in self.all):
            book.note(f"--keep-tails has no effect, as {table.sheet.place} names no tails.")

    def _read(self, row: Row) -> list[Flight]:
        book, before = self._book, self._book.faults.count
        leaves = book.attempt(read_clock, row["departure"], row["arrival"])
        lands = book.attempt(read_clock, row["arrival"], row["departure"])
        days = book.attempt(self.days.of, row, leaves) if leaves else None
        tail, fixed = book.attempt(self._tail, row) or (None, False)
        kind = book.attempt(self._type, row, tail) if book.faults.count == before else ""
        name, stops = book.attempt(self._name, row), book.attempt(self._stops, row)
        if book.faults.count > before or not (leaves and lands):
            return []
        if days is None:
            self._undated.append(row)
        found = []
        with book.faults.gathered():
            for day in [0] if days is None else days:
                departure = moment_of(leaves, day, self.days.tomorrow)
                times = departure, self._arrival(row, lands, day, departure)
                what = name or "", kind or "", tail, fixed
                found.append(Flight(row, *what, day, *times, stops or (), leaves.bare))
        return found

    def _arrival(self, row: Row, clock: Clock, day: int, departure: int) -> int:
        cell, dated, tomorrow = row["arrival"], row.filled("arrival date"), self.days.tomorrow
        if dated:
            day = read_day(dated, tomorrow, row.filled("date"))
        arrival = moment_of(clock, day, tomorrow)
        if arrival < departure and clock.bare and not dated:
            arrival = departure + (arrival - departure) % DAY
            self._book.note_row(
                row, "an arrival before its departure was taken to be past midnight"
            )
        if arrival <= departure:
            raise cell.error(f"{cell.shown} is not after the departure, {row['departure'].shown}")
        if arrival - departure > (_LONGEST_LEG if self.are_legs else _LONGEST_LINE):
            raise cell.error(
                f"{cell.shown} would be {(arrival - departure) / 60:,.0f} hours after the "
                f"departure, {row['departure'].shown}"
            )
        return arrival

    def _name(self, row: Row) -> str:
        if not self.are_legs:
            return text(row["line"])
        if cell := row.filled("rotation"):
            return text(cell)
        if row.filled("tail"):
            return ""
        if not (column := next((name for name in ("rotation", "tail") if name in row), None)):
            raise row.table.sheet.error(
                "legs need a column rotation or tail, to make lines of them"
            )
        raise row[column].error("a leg needs a rotation or a tail")

    def _stops(self, row: Row) -> tuple[str, ...]:
        if self.are_legs:
            return station_code(row["from"]), station_code(row["to"])
        return (text(cell),) if (cell := row.filled("route")) else ()

    def _tail(self, row: Row) -> tuple[int | None, bool]:
        tails, named, fixed = self._fleet.tails, row.filled("tail"), row.filled("fixed")
        tail = tails.position(named) if named else None
        if fixed and tick(fixed) is None and (own := tails.find(fixed.text())) is not None:
            if tail not in (None, own):
                raise fixed.error(f"{fixed.shown} is not the row's tail, {row['tail'].shown}")
            return own, True
        if fixed and is_ticked(fixed):
            if tail is None:
                raise fixed.error("the row is fixed, but names no tail")
            return tail, True
        return tail, self._keep_tails and tail is not None

    def _type(self, row: Row, tail: int | None) -> str:
        fleet, cell = self._fleet, row.filled("type")
        if cell and not fleet.typed:
            self._types_named.add(fleet.type_named(text(cell)))
            if len(self._types_named) > 1:
                raise row.table.sheet.error("it has several types, so the aircraft need theirs too")
            return ""
        if cell:
            kind = fleet.type_named(text(cell))
            if tail is not None and fleet.types[tail] not in (kind, ""):
                raise cell.error(f"{fleet.tails.names[tail]} is of type {fleet.types[tail]}")
            return kind
        if (own := fleet.sole_type if tail is None else fleet.types[tail]) is not None:
            return own
        if "type" in row:
            raise row["type"].error("a type or a tail is needed, as the fleet has several types")
        raise row.table.sheet.error("a column type is needed, as the fleet has several types")
