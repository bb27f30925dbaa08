"""The aircraft: their tails and types, and when each is next at the base."""

from datetime import date

from hangarplan.inputs.limits import MAX_AIRCRAFT
from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.clock import MOST_DAYS, clock_text, read_clock
from hangarplan.inputs.reading.tables import Row, finder
from hangarplan.inputs.reading.words import Names, folded, name_key
from hangarplan.inputs.tails import Tails
from hangarplan.line.inputs.base import rows_elsewhere
from hangarplan.line.inputs.days import dates_text, moment_of, night_of, read_day
from hangarplan.line.inputs.hangar_days import HangarDays
from hangarplan.line.inputs.layout import AIRCRAFT_COLUMNS
from hangarplan.line.inputs.unread import check_aircraft
from hangarplan.line.inputs.whereabouts import Whereabouts
from hangarplan.line.problem.night import MINUTES_PER_DAY, NIGHT_START, UNKNOWN_ARRIVAL, Aircraft

_ON_GROUND = (
    *("ONGROUND", "ONTHEGROUND", "ALREADYONTHEGROUND", "GROUND", "GND", "ATBASE", "ATTHEBASE"),
    *("BASE", "HERE", "PARKED", "SPARE", "STANDBY"),
)
_IN_HANGAR = ("HANGAR", "INHANGAR", "INTHEHANGAR", "INCHECK")
# From 06:00 until noon, a time with no day is as likely this morning's as tomorrow's.
_SMALL_HOURS_END = 6 * 60


class Fleet:
    """The table of aircraft.

    `types` has each one's type, and `sole_type` the one that all share.
    """

    def __init__(self, book: TableBook, base: str) -> None:
        table = book.required_table("aircraft", finder(AIRCRAFT_COLUMNS, ["tail"]))
        if len(table.rows) > MAX_AIRCRAFT:
            raise table.sheet.error(f"it has more than {MAX_AIRCRAFT:,} aircraft")
        book.attempt(check_aircraft, table, base)
        self._elsewhere = {row.index for row in book.attempt(rows_elsewhere, table, base) or ()}
        self._book = book
        self._type_names = Names(name_key)
        self.has_types = any(row.filled("type") for row in table)
        rows: dict[str, Row] = {}
        for row in table:
            with book.faults.gathered():
                tail = text(row["tail"])
                first = rows.setdefault(folded(tail), row)
                if first is not row:
                    raise row["tail"].error(f"{tail} is already in row {first.index + 1}")
        if not rows:
            book.faults.raise_any()
        self._rows = list(rows.values())
        self.tails = Tails(text(row["tail"]) for row in self._rows)
        kinds = (book.attempt(text, row["type"]) if self.has_types else "" for row in self._rows)
        self.types = [self.type_named(kind) if kind else "" for kind in kinds]
        self.sole_type = self.types[0] if len(set(self.types)) == 1 else None

    def type_named(self, name: str) -> str:
        """Return a type in the spelling in which it was first seen."""
        return self._type_names.names[self._type_names.add(name)]

    def aircraft(
        self,
        tomorrow: date,
        hangar: list[HangarDays],
        whereabouts: Whereabouts,
        *,
        skip_blanks: bool,
    ) -> tuple[Aircraft, ...]:
        """Return the aircraft with their arrivals.

        `hangar` has each one's time in checks. With `skip_blanks`, an aircraft with no arrival is
        left out, and is no error.
        """
        found = []
        for at, row in enumerate(self._rows):
            if skip_blanks and not row.filled("arrival"):
                continue
            moment = self._book.attempt(self._arrival, at, tomorrow, hangar[at], whereabouts)
            moment = max(NIGHT_START if moment is None else moment, hangar[at].released)
            back = night_of(moment)
            if back == 0 and row.index in self._elsewhere:
                cause = (
                    f"{row['station'].shown} is not the base, but the arrival puts the aircraft at "
                    "the base tonight; give the time at which it next comes in for a night there, "
                    f'or pass the column over with --column "{row["station"].header}=ignore"'
                )
                self._book.faults.add(row["station"].error(cause))
            tail = self.tails.names[at]
            found.append(
                Aircraft(
                    tail, self.types[at], moment - back * MINUTES_PER_DAY, back, hangar[at].days
                )
            )
        return tuple(found)

    def _arrival(
        self, at: int, tomorrow: date, hangar: HangarDays, whereabouts: Whereabouts
    ) -> int:
        row = self._rows[at]
        from_legs = whereabouts.arrivals.get(at)
        cell = row.filled("arrival")
        book = self._book
        word = name_key(as_text(cell.value)) if cell else ""
        if cell and word not in _IN_HANGAR:
            moment = NIGHT_START if word in _ON_GROUND else self._stated_arrival(row, tomorrow)
            return whereabouts.reconciled(book, row, at, moment)
        if -1 in hangar.days or hangar.released > NIGHT_START:
            return NIGHT_START
        if from_legs is not None and not cell:
            book.note_row(row, "the arrival was taken from the legs")
            return from_legs
        if 0 in hangar.days:
            book.note_row(
                row, "with no arrival before its check, the aircraft gets no work tonight"
            )
            return UNKNOWN_ARRIVAL
        if cell:
            raise cell.error(
                "no check keeps the aircraft in the hangar today or tomorrow; "
                "give its check with --schedule, or else its arrival"
            )
        if "arrival" not in row:
            raise row.table.sheet.error(
                f"the header in row {row.table.header_row + 1} has no column arrival"
            )
        raise row["arrival"].error("an arrival is needed, or 'on ground' if it is at the base")

    def _stated_arrival(self, row: Row, tomorrow: date) -> int:
        cell = row["arrival"]
        dated = row.filled("arrival date")
        clock = read_clock(cell)
        moment = moment_of(clock, read_day(dated, tomorrow) if dated else -1, tomorrow)
        if moment < NIGHT_START and clock.bare and not dated:
            if clock.minutes >= _SMALL_HOURS_END:
                raise cell.error(
                    f"{cell.shown} could be this morning or tomorrow's; "
                    f"write 'on ground' or {clock_text(clock.minutes)}+1"
                )
            self._book.note_row(
                row, "an arrival in the small hours was taken for the coming night's"
            )
            return moment + MINUTES_PER_DAY
        if moment < NIGHT_START:
            self._book.note_row(
                row,
                f"the arrival is before noon on {dates_text([-1], tomorrow)}, so the aircraft is "
                "taken to be on the ground already",
            )
        if night_of(moment) > MOST_DAYS:
            raise cell.error(f"it is more than {MOST_DAYS} days after tomorrow, {tomorrow}")
        return moment
