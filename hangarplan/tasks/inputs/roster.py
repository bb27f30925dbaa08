"""Technicians by crew, day and skill, from a roster in any of its usual forms."""

import re
import sys
from collections.abc import Iterator
from functools import partial

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.project.periods import WEEKDAYS
from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import DuplicateColumnError, Row, Table, finder
from hangarplan.inputs.reading.words import Names, name_key
from hangarplan.tasks.inputs import values
from hangarplan.tasks.inputs.weeks import TIME_COLUMNS, Weeks, When
from hangarplan.tasks.task_list import Crew
from simulator.arrays import Bools, Floats
from simulator.calendar import Calendar

_MOST = 100_000
_CREW = {"crew": ("check", "maintenance", "kind", "type")}
# For a row a skill.
_LONG = {
    "skill": ("skill type", "trade"),
    "technicians": ("number of technicians", "number", "count", "people", "headcount", "staff"),
    **{crew.name.lower(): words for crew, words in values.CREW_WORDS.items()},
}
_Counted = tuple[list[Crew], int]  # the crews and the skill


class Roster:
    def __init__(self, book: TableBook, skills: Names, calendar: Calendar) -> None:
        self._book, self._skills, self._calendar = book, skills, calendar
        # By the name of a column, or of a skill in a row: HM-GR1, or GR1 for either crew.
        self._wide: dict[str, _Counted] = {}
        self._wide_names: dict[str, list[str]] = {}
        for skill, name in enumerate(skills.names):
            self._wide[f" {name}"], self._wide_names[f" {name}"] = (list(Crew), skill), []
            for crew, words in values.CREW_WORDS.items():
                forms = [each for word in words for each in (f"{word}-{name}", f"{name}-{word}")]
                self._wide[forms[0]], self._wide_names[forms[0]] = ([crew], skill), forms[1:]
        self._by_key = {
            name_key(form): counted
            for name, counted in self._wide.items()
            for form in (name, *self._wide_names[name])
        }
        self._table = book.required_table("technicians", self._find)
        self._weeks = Weeks(book, self._table, calendar)
        self._weekday = (np.arange(len(calendar)) + calendar.begin.weekday()) % 7
        self._given: dict[tuple[Crew, int], dict[When, tuple[float, Cell]]] = {}
        self._shared, self._strange = False, list[str]()
        for row in self._table:
            if (when := self._weeks.of.get(row.index)) is not None:
                with book.faults.gathered():
                    for counted, cell in self._cells(row):
                        self._add(counted, when, cell)

    def _find(self, sheet: Sheet) -> Table:
        long = partial(finder, TIME_COLUMNS | _CREW | _LONG, known=self._skills.names)
        wide = partial(finder, {**TIME_COLUMNS, **_CREW, **self._wide_names})
        finders = [long(["skill", count]) for count in list(_LONG)[1:]]
        across = self._runs_across(sheet)
        names = {name_key(v) for row in sheet.rows[:100] for v in row if isinstance(v, str)}
        for name, others in self._wide_names.items():
            if not across and names.intersection(map(name_key, (name, *others))):
                finders += [wide([key, name]) for key in (*TIME_COLUMNS, *_CREW)] + [wide([name])]
        for find in finders:
            try:
                return find(sheet)
            except DuplicateColumnError:
                raise
            except InputError:
                continue
        example = self._skills.names[0]
        cause = (
            "there is no header row with skill and technicians, nor with a column for each skill"
        )
        if across:
            cause += ", and weeks across the columns are not read (transpose the table)"
        raise sheet.error(
            f"{cause}. The layouts are: week, HM-{example}, LM-{example} and so on; week, crew, "
            f"{example} and so on; week, skill, heavy, light; or week, skill, crew, technicians. "
            "The week may be left out"
        )

    def _runs_across(self, sheet: Sheet) -> bool:
        """Whether the first skill heads a row of numbers, which is then no header."""
        for row in sheet.rows[:100]:
            for n, value in enumerate(row):
                if isinstance(value, str) and name_key(value) in self._by_key:
                    rest = [as_text(each).strip() for each in row[n + 1 :]]
                    return sum(bool(re.fullmatch(r"[\d.,]+", each)) for each in rest) > 1
        return False

    def _cells(self, row: Row) -> Iterator[tuple[_Counted, Cell]]:
        crews = values.crews(row["crew"]) if "crew" in row else list(Crew)
        if "skill" not in row:
            found = [(counted, row[name]) for name, counted in self._wide.items() if name in row]
        elif counted := self._by_key.get(name_key(text(row["skill"]))):
            columns = {"technicians": counted[0]} | {crew.name.lower(): [crew] for crew in Crew}
            found = [((own, counted[1]), row[n]) for n, own in columns.items() if n in row]
        else:
            found = []
            self._strange.append(text(row["skill"]))
        for (own, skill), cell in found:
            yield (own if len(own) == 1 else crews, skill), cell

    def _add(self, counted: _Counted, when: When, cell: Cell) -> None:
        crews, skill = counted
        self._shared |= len(crews) > 1
        count = cell.number(most=_MOST)
        for crew in crews:
            _, first = self._given.setdefault((crew, skill), {}).setdefault(when, (count, cell))
            if first is not cell:
                more = "; add a column year" * bool(re.fullmatch(r"\d\d?", self._week(cell)))
                raise cell.error(
                    f"these days of {self._name(crew, skill)} are already in row "
                    f"{first.row + 1}{more}"
                )

    def _week(self, cell: Cell) -> str:
        table = self._table
        undated = "week" in table and "date" not in table and "year" not in table
        return table.cell(cell.row, "week").shown.strip("'") if undated else ""

    def _name(self, crew: Crew, skill: int) -> str:
        return f"{self._skills.names[skill]} ({crew.name.lower()})"

    def technicians(self, needed: Bools) -> Floats:
        """`needed` is by crew and skill: whether any task has hours for it."""
        found = np.zeros((len(Crew), len(self._calendar), len(self._skills.names)))
        uncovered, off = np.zeros(len(self._calendar), bool), set[int]()
        for (crew, skill), given in self._given.items():
            usual, stated = self._stated(given)
            unnamed = set(range(7)) - set(usual)
            off |= unnamed
            gaps = np.isnan(stated) & ~np.isin(self._weekday, list(unnamed))
            uncovered |= gaps
            by_weekday = np.array([usual.get(day, 0.0) for day in range(7)])
            found[crew, :, skill] = np.where(np.isnan(stated), by_weekday[self._weekday], stated)
        staffed = found[:, : self._calendar.horizon].any(1)
        bare = [self._name(Crew(crew), skill) for crew, skill in np.argwhere(needed & ~staffed)]
        self._note(uncovered, off, bare)
        return found

    def _stated(self, given: dict[When, tuple[float, Cell]]) -> tuple[dict[int, float], Floats]:
        """The median of each weekday that has a row; and by day, NaN where there is none."""
        stated, begin = np.full(len(self._calendar), np.nan), self._calendar.begin.weekday()
        by_weekday: dict[int, list[float]] = {}

        def breadth(when: When) -> tuple[int, int, int]:
            span = when.spans[0] if when.spans else range(sys.maxsize)
            return len(span), len(when.weekdays), -span.start

        # Where rows overlap, the one for fewer days is the exception and holds, or else the later.
        for when in sorted(given, key=breadth, reverse=True):
            count = given[when][0]
            for span in when.spans or [range(len(stated))]:
                days = slice(max(span.start, 0), max(span.stop, 0))
                for weekday in when.weekdays & {(begin + day) % 7 for day in span[:7]}:
                    by_weekday.setdefault(weekday, []).append(count)
                    stated[days][self._weekday[days] == weekday] = count
        return {day: float(np.median(counts)) for day, counts in by_weekday.items()}, stated

    def _note(self, uncovered: Bools, off: set[int], bare: list[str]) -> None:
        place, notes, calendar = self._table.sheet.place, self._book.notes, self._calendar
        if len(days := np.flatnonzero(uncovered[: calendar.horizon])):
            notes.append(
                f"{place} does not cover {len(days):,} days between {calendar.date_of(days[0])} "
                f"and {calendar.date_of(days[-1])}: they get its median for that weekday."
            )
        if off:
            weekdays = listed((WEEKDAYS[day] for day in sorted(off)), LONG_LIST)
            notes.append(f"{place} has no row for {weekdays}: no one is taken to work then.")
        if self._shared:
            notes.append(
                f"{place} names no crew for some numbers: heavy checks are taken to have that "
                "many technicians, and A-checks as many again."
            )
        if self._strange:
            notes.append(
                f"{place} has skills that no task needs: {listed(self._strange, LONG_LIST)}."
            )
        if bare:
            notes.append(
                f"{place} has no technicians for "
                f"{listed(bare, LONG_LIST)}: all such hours are extra."
            )
