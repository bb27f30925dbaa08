"""The technicians on shift, cut at noon into nights."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from hangarplan.common.wording import listed
from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.clock import Clock, read_clock
from hangarplan.inputs.reading.tables import Row, finder
from hangarplan.inputs.reading.words import Names, folded, name_key
from hangarplan.line.inputs.base import rows_elsewhere
from hangarplan.line.inputs.days import (
    MOST_DAYS,
    RowDays,
    dates_text,
    day_to_repeat,
    moment_of,
    night_of,
)
from hangarplan.line.inputs.layout import ROSTER_COLUMNS
from hangarplan.line.inputs.unread import check_roster
from hangarplan.line.problem.night import MINUTES_PER_DAY, NIGHT_END, NIGHT_START, Shift

# A roster with more skills, technicians in a shift or rows than these is taken for a mistake.
MOST_SKILLS = 30
_MOST_TECHNICIANS = 10_000
_MOST_ROWS = 50_000
# A shift that began yesterday may still be running at noon today.
_SPAN = range(-2, MOST_DAYS)


class _Duty(NamedTuple):
    """A shift as the roster gives it, before it is cut at noon."""

    skill: int
    start: int  # a moment
    end: int
    technicians: float


def skill_key(name: str) -> str:
    """Return a key that is equal for "Mechanic" and "mechanics"."""
    key = name_key(folded(name))
    return key.removesuffix("S") if len(key) > 3 else key


class Roster:
    """The table of shifts. Its `skills` are the only ones that tasks may need."""

    def __init__(self, book: TableBook, tomorrow: date, base: str) -> None:
        table = book.required_table(
            "roster", finder(ROSTER_COLUMNS, ["skill", "from", "to", "technicians"])
        )
        if len(table.rows) > _MOST_ROWS:
            raise table.sheet.error(f"it has more than {_MOST_ROWS:,} rows; keep the coming days")
        check_roster(table, base)
        elsewhere = {row.index for row in rows_elsewhere(table, base)}
        if len(elsewhere) == len(table.rows):
            raise table.sheet.error(f"its column station has no shift at the base, {base}")
        self._book = book
        self._days = RowDays(table, tomorrow, _SPAN)
        self.skills = Names(skill_key)
        self._duties: list[_Duty] = []
        self._dated: set[int] = set()  # the nights in which a dated shift begins
        self._recurs = False
        errors_before = book.faults.count
        for row in table:
            if row.index in elsewhere:
                # A task may need a skill that only another station has.
                book.attempt(self._skill, row)
                book.note_row(row, f"shifts at stations other than {base} are left out")
            else:
                self._read(row)
        names = self.skills.names
        if len(names) > MOST_SKILLS:
            raise table.sheet.error(f"it has more than {MOST_SKILLS} skills ({listed(names, 6)})")
        if book.faults.count == errors_before and not self._recurs and 0 not in self._dated:
            cause = (
                f"no shift begins tonight, between noon on {dates_text([-1], tomorrow)} and noon "
                f"on {tomorrow}; a shift's date is the day on which it begins"
            )
            book.faults.add(table.sheet.error(cause))

    @property
    def nights(self) -> int:
        """Return the number of nights that the dated shifts reach."""
        return max(self._dated, default=0) + 1

    def shifts(self, nights: int) -> tuple[Shift, ...]:
        """Return the shifts of so many nights. A night that is not given repeats another."""
        duties = list(self._duties)
        known = {night for night in self._dated if night >= 0}
        missing = [] if self._recurs else [night for night in range(nights) if night not in known]
        repeats = {night: day_to_repeat(night, known) for night in missing}
        for night, source_night in repeats.items():
            later = (night - source_night) * MINUTES_PER_DAY
            duties += [
                duty._replace(start=duty.start + later, end=duty.end + later)
                for duty in self._duties
                if night_of(duty.start) == source_night
            ]
        if repeats:
            tomorrow = self._days.tomorrow
            self._book.note(
                f"No roster is given for the nights before {dates_text(repeats, tomorrow)}: that "
                f"of the night before {dates_text(repeats.values(), tomorrow)} is repeated."
            )
        cut = (shift for duty in duties if duty.technicians for shift in _cut_at_noon(duty))
        kept = (shift for shift in cut if 0 <= shift.night < nights)
        return tuple(sorted(kept, key=lambda shift: (shift.night, shift.skill, shift.start)))

    def _read(self, row: Row) -> None:
        book = self._book
        errors_before = self._book.faults.count
        skill = book.attempt(self._skill, row)
        begins = book.attempt(read_clock, row["from"], row["to"])
        ends = book.attempt(read_clock, row["to"], row["from"])
        technicians = book.attempt(row["technicians"].number, 0, _MOST_TECHNICIANS)
        days = book.attempt(self._days.of, row, begins) if begins else None
        if book.faults.count > errors_before or skill is None or not (begins and ends):
            return
        recurs = days is None or row.index in self._days.weekly
        self._recurs |= recurs
        with book.faults.gathered():
            for day in _SPAN if days is None else days:
                start, end = self._period(row, begins, ends, day)
                self._duties.append(_Duty(skill, start, end, technicians or 0.0))
                if not recurs and night_of(start) < MOST_DAYS:
                    self._dated.add(night_of(start))

    def _skill(self, row: Row) -> int:
        name = text(row["skill"])
        if not skill_key(name):
            raise row["skill"].error(f"{row['skill'].shown} is not the name of a skill")
        return self.skills.add(name)

    def _period(self, row: Row, begins: Clock, ends: Clock, day: int) -> tuple[int, int]:
        start, end = (moment_of(clock, day, self._days.tomorrow) for clock in (begins, ends))
        # The small hours of Monday night are Tuesday's.
        if (
            row.filled("night")
            and not row.filled("date")
            and begins.bare
            and begins.minutes < NIGHT_END
        ):
            start += MINUTES_PER_DAY
        if ends.bare and end <= start:
            end = start + ((end - start) % MINUTES_PER_DAY or MINUTES_PER_DAY)
        if not 0 < end - start <= MINUTES_PER_DAY:
            cause = f"a shift from {row['from'].shown} must end within 24 hours after that"
            raise row["to"].error(f"{cause}, not at {row['to'].shown}")
        return start, end


def _cut_at_noon(duty: _Duty) -> Iterator[Shift]:
    for night in range(night_of(duty.start), night_of(duty.end - 1) + 1):
        start = duty.start - night * MINUTES_PER_DAY
        end = duty.end - night * MINUTES_PER_DAY
        yield Shift(
            night, duty.skill, max(start, NIGHT_START), min(end, NIGHT_END), duty.technicians
        )
