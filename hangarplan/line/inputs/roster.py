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
from hangarplan.line.inputs.days import MOST_DAYS, Days, dates_text, model_day, moment_of, night_of
from hangarplan.line.inputs.layout import ROSTER_COLUMNS
from hangarplan.line.night import DAWN, DAY, DUSK, Shift

MOST_SKILLS = 30
_MOST_TECHNICIANS, _MOST_ROWS = 10_000, 50_000
# A shift that began yesterday may still be running at noon today.
_SPAN = range(-2, MOST_DAYS)


class _Duty(NamedTuple):
    skill: int
    start: int  # a moment
    end: int
    technicians: float


def skill_key(name: str) -> str:
    """Equal for "Mechanic" and "mechanics"."""
    key = name_key(folded(name))
    return key.removesuffix("S") if len(key) > 3 else key


class Roster:
    def __init__(self, book: TableBook, tomorrow: date) -> None:
        table = book.required_table(
            "roster", finder(ROSTER_COLUMNS, ["skill", "from", "to", "technicians"])
        )
        if len(table.rows) > _MOST_ROWS:
            raise table.sheet.error(f"it has more than {_MOST_ROWS:,} rows; keep the coming days")
        self._book, self._days, self.skills = book, Days(table, tomorrow, _SPAN), Names(skill_key)
        self._duties: list[_Duty] = []
        self._dated: set[int] = set()  # the nights in which a dated shift begins
        self._recurs, before = False, book.faults.count
        for row in table:
            self._read(row)
        if len(names := self.skills.names) > MOST_SKILLS:
            raise table.sheet.error(f"it has more than {MOST_SKILLS} skills ({listed(names, 6)})")
        if book.faults.count == before and not self._recurs and 0 not in self._dated:
            cause = (
                f"no shift begins tonight, between noon on {dates_text([-1], tomorrow)} and noon "
                f"on {tomorrow}; a shift's date is the day on which it begins"
            )
            book.faults.add(table.sheet.error(cause))

    @property
    def nights(self) -> int:
        """How far the dated shifts go."""
        return max(self._dated, default=0) + 1

    def shifts(self, nights: int) -> tuple[Shift, ...]:
        duties, known = list(self._duties), {night for night in self._dated if night >= 0}
        missing = [] if self._recurs else [night for night in range(nights) if night not in known]
        models = {night: model_day(night, known) for night in missing}
        for night, model in models.items():
            later = (night - model) * DAY
            duties += [
                duty._replace(start=duty.start + later, end=duty.end + later)
                for duty in self._duties
                if night_of(duty.start) == model
            ]
        if models:
            tomorrow = self._days.tomorrow
            self._book.note(
                f"No roster is given for the nights before {dates_text(models, tomorrow)}: that "
                f"of the night before {dates_text(models.values(), tomorrow)} is repeated."
            )
        cut = (shift for duty in duties if duty.technicians for shift in _cut_at_noon(duty))
        kept = (shift for shift in cut if 0 <= shift.night < nights)
        return tuple(sorted(kept, key=lambda shift: (shift.night, shift.skill, shift.start)))

    def _read(self, row: Row) -> None:
        book, before = self._book, self._book.faults.count
        skill = book.attempt(self._skill, row)
        begins = book.attempt(read_clock, row["from"], row["to"])
        ends = book.attempt(read_clock, row["to"], row["from"])
        technicians = book.attempt(row["technicians"].number, 0, _MOST_TECHNICIANS)
        days = book.attempt(self._days.of, row, begins) if begins else None
        if book.faults.count > before or skill is None or not (begins and ends):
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
        if not skill_key(name := text(row["skill"])):
            raise row["skill"].error(f"{row['skill'].shown} is not the name of a skill")
        return self.skills.add(name)

    def _period(self, row: Row, begins: Clock, ends: Clock, day: int) -> tuple[int, int]:
        start, end = (moment_of(clock, day, self._days.tomorrow) for clock in (begins, ends))
        # The small hours of Monday night are Tuesday's.
        if row.filled("night") and not row.filled("date") and begins.bare and begins.minutes < DAWN:
            start += DAY
        if ends.bare and end <= start:
            end = start + ((end - start) % DAY or DAY)
        if not 0 < end - start <= DAY:
            cause = f"a shift from {row['from'].shown} must end within 24 hours after that"
            raise row["to"].error(f"{cause}, not at {row['to'].shown}")
        return start, end


def _cut_at_noon(duty: _Duty) -> Iterator[Shift]:
    for night in range(night_of(duty.start), night_of(duty.end - 1) + 1):
        start, end = duty.start - night * DAY, duty.end - night * DAY
        yield Shift(night, duty.skill, max(start, DUSK), min(end, DAWN), duty.technicians)
