"""A row of the lines or of the legs: what flies when."""

from dataclasses import dataclass, replace
from datetime import date

from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.clock import Clock, read_clock
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.line.inputs.base import station_code
from hangarplan.line.inputs.days import MOST_DAYS, RowDays, moment_of, night_of, read_day
from hangarplan.line.inputs.fleet import Fleet
from hangarplan.line.inputs.yes_no import read_yes_no, yes_or_no
from hangarplan.line.problem.night import MINUTES_PER_DAY

# A line or a leg that lasts more minutes than these has a wrong time.
_LONGEST_LINE = 31 * MINUTES_PER_DAY
_LONGEST_LEG = 20 * 60
# A longer table holds far more than the coming days.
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
    stops: tuple[str, ...]  # the stations of legs, or a line's route as one text
    bare: bool  # nothing in the departure's cell tells its day

    @property
    def days(self) -> range:
        """Return the days for which the flight takes an aircraft."""
        first = self.departure // MINUTES_PER_DAY
        return range(first, max(first + 1, night_of(self.arrival)))

    def later(self, days: int) -> "Flight":
        """Return the flight with its times so many days later. Its `day` stays as it is."""
        shift = days * MINUTES_PER_DAY
        return replace(self, departure=self.departure + shift, arrival=self.arrival + shift)


class Flights:
    """The table of lines or of legs. `all` has a flight for each row and each day that it holds on.

    `dated` tells whether any row gives its day.
    """

    def __init__(
        self, book: TableBook, table: Table, fleet: Fleet, tomorrow: date, keep_tails: bool
    ) -> None:
        self._book = book
        self._fleet = fleet
        self._keep_tails = keep_tails
        self.table = table
        self.are_legs = "from" in table
        if len(table.rows) > _MOST_ROWS:
            raise table.sheet.error(f"it has more than {_MOST_ROWS:,} rows; keep the coming days")
        self.days = RowDays(table, tomorrow, range(MOST_DAYS))
        self._undated: list[Row] = []
        self._types_named: set[str] = set()
        self.all = [flight for row in table for flight in self._read(row)]
        self.dated = len(self._undated) < len(table.rows)
        if self.dated:
            for row in self._undated:
                book.note_row(row, "a departure with no date was taken for tomorrow's")
        if keep_tails and not any(flight.fixed for flight in self.all):
            book.note(f"--keep-tails has no effect, as {table.sheet.place} names no tails.")

    def _read(self, row: Row) -> list[Flight]:
        book = self._book
        errors_before = self._book.faults.count
        leaves = book.attempt(read_clock, row["departure"], row["arrival"])
        lands = book.attempt(read_clock, row["arrival"], row["departure"])
        days = book.attempt(self.days.of, row, leaves) if leaves else None
        tail, fixed = book.attempt(self._tail, row) or (None, False)
        kind = book.attempt(self._type, row, tail) if book.faults.count == errors_before else ""
        name = book.attempt(self._name, row)
        stops = book.attempt(self._stops, row)
        if book.faults.count > errors_before or not (leaves and lands):
            return []
        if days is None:
            self._undated.append(row)
        found = []
        with book.faults.gathered():
            for day in [0] if days is None else days:
                departure = moment_of(leaves, day, self.days.tomorrow)
                flight = Flight(
                    row=row,
                    name=name or "",
                    type=kind or "",
                    tail=tail,
                    fixed=fixed,
                    day=day,
                    departure=departure,
                    arrival=self._arrival(row, lands, day, departure),
                    stops=stops or (),
                    bare=leaves.bare,
                )
                found.append(flight)
        return found

    def _arrival(self, row: Row, clock: Clock, day: int, departure: int) -> int:
        cell = row["arrival"]
        dated = row.filled("arrival date")
        tomorrow = self.days.tomorrow
        if dated:
            day = read_day(dated, tomorrow, row.filled("date"))
        arrival = moment_of(clock, day, tomorrow)
        if arrival < departure and clock.bare and not dated:
            arrival = departure + (arrival - departure) % MINUTES_PER_DAY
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
        column = next((name for name in ("rotation", "tail") if name in row), None)
        if not column:
            raise row.table.sheet.error(
                "legs need a column rotation or tail, to make lines of them"
            )
        raise row[column].error("a leg needs a rotation or a tail")

    def _stops(self, row: Row) -> tuple[str, ...]:
        if self.are_legs:
            return station_code(row["from"]), station_code(row["to"])
        route = row.filled("route")
        return (text(route),) if route else ()

    def _tail(self, row: Row) -> tuple[int | None, bool]:
        """Return the row's aircraft, if it names one, and whether the flight is fixed to it."""
        tails = self._fleet.tails
        named = row.filled("tail")
        fixed = row.filled("fixed")
        tail = tails.position(named) if named else None
        # The column fixed may hold a tail in place of a yes.
        own = tails.find(fixed.text()) if fixed and yes_or_no(fixed) is None else None
        if fixed and own is not None:
            if tail not in (None, own):
                raise fixed.error(f"{fixed.shown} is not the row's tail, {row['tail'].shown}")
            return own, True
        if fixed and read_yes_no(fixed):
            if tail is None:
                raise fixed.error("the row is fixed, but names no tail")
            return tail, True
        return tail, self._keep_tails and tail is not None

    def _type(self, row: Row, tail: int | None) -> str:
        fleet = self._fleet
        cell = row.filled("type")
        if cell and not fleet.has_types:
            self._types_named.add(fleet.type_named(text(cell)))
            if len(self._types_named) > 1:
                raise row.table.sheet.error("it has several types, so the aircraft need theirs too")
            return ""
        if cell:
            kind = fleet.type_named(text(cell))
            if tail is not None and fleet.types[tail] not in (kind, ""):
                raise cell.error(f"{fleet.tails.names[tail]} is of type {fleet.types[tail]}")
            return kind
        own = fleet.sole_type if tail is None else fleet.types[tail]
        if own is not None:
            return own
        if "type" in row:
            raise row["type"].error("a type or a tail is needed, as the fleet has several types")
        raise row.table.sheet.error("a column type is needed, as the fleet has several types")
