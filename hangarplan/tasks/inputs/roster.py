"""Technicians by crew, day and skill, from a roster in any of its usual forms.

A long roster has a row for each skill. A wide one has a column for each.
"""

import re
import sys
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.project.periods import WEEKDAYS
from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import (
    HEADER_ROWS,
    DuplicateColumnError,
    Finder,
    Row,
    Table,
    finder,
)
from hangarplan.inputs.reading.words import Names, name_key
from hangarplan.tasks.inputs import values
from hangarplan.tasks.inputs.roster_days import TIME_COLUMNS, RosterDays, RowDays
from hangarplan.tasks.inputs.unread import check_headcounts, check_roster
from hangarplan.tasks.task_list import Crew
from simulator.arrays import Bools, Floats
from simulator.calendar import Calendar

# A larger number of technicians is taken for a typing error.
_MOST_TECHNICIANS = 100_000
_CREW = {"crew": ("check", "maintenance", "kind", "type")}
# A long roster has the column skill, and its numbers in any of the others.
_LONG = {
    "skill": ("skill type", "trade"),
    "technicians": ("number of technicians", "number", "count", "people", "headcount", "staff"),
    **{crew.name.lower(): words for crew, words in values.CREW_WORDS.items()},
}


class _Team(NamedTuple):
    """The technicians that one number counts: a skill, in one crew or in both."""

    crews: list[Crew]
    skill: int


# Each row's days map to its number of technicians, and the cell that gives it.
_Counts = dict[RowDays, tuple[float, Cell]]


class Roster:
    """The technicians table of a task input."""

    def __init__(self, book: TableBook, skills: Names, calendar: Calendar) -> None:
        self._book = book
        self._skills = skills
        self._calendar = calendar
        # The keys are the names of a wide roster's columns: HM-GR1, or GR1 for either crew.
        self._teams: dict[str, _Team] = {}
        self._other_names: dict[str, list[str]] = {}
        for skill, name in enumerate(skills.names):
            self._add_teams(skill, name)
        # A long roster may use the same names in its column skill.
        self._teams_by_key = {
            name_key(spelling): team
            for name, team in self._teams.items()
            for spelling in (name, *self._other_names[name])
        }
        self._table = book.required_table("technicians", self._find)
        check_roster(self._table)
        self._weekday = (np.arange(len(calendar)) + calendar.begin.weekday()) % 7
        self._given: dict[tuple[Crew, int], _Counts] = {}
        self._has_crewless_numbers = False
        self._unknown_skills: list[str] = []
        row_days = RosterDays(book, self._table, calendar).by_row
        for row in self._table:
            if row.index in row_days:
                with book.faults.gathered():
                    for team, cell in self._cells(row):
                        self._add(team, row_days[row.index], cell)

    def _add_teams(self, skill: int, name: str) -> None:
        # The space keeps a skill that is called "week" apart from the column of that name.
        self._teams[f" {name}"] = _Team(list(Crew), skill)
        self._other_names[f" {name}"] = []
        for crew, words in values.CREW_WORDS.items():
            forms = [each for word in words for each in (f"{word}-{name}", f"{name}-{word}")]
            self._teams[forms[0]] = _Team([crew], skill)
            self._other_names[forms[0]] = forms[1:]

    def _finders(self, sheet: Sheet, *, across: bool) -> Iterator[Finder]:
        """Yield a finder for each layout that the sheet may have, the long ones first."""
        long = partial(finder, TIME_COLUMNS | _CREW | _LONG, known=self._skills.names)
        for count in list(_LONG)[1:]:
            yield long(["skill", count])
        if across:
            return
        wide = partial(finder, {**TIME_COLUMNS, **_CREW, **self._other_names})
        top = sheet.rows[:HEADER_ROWS]
        texts = {name_key(value) for row in top for value in row if isinstance(value, str)}
        for name, others in self._other_names.items():
            if texts.intersection(map(name_key, (name, *others))):
                yield from (wide([key, name]) for key in (*TIME_COLUMNS, *_CREW))
                yield wide([name])

    def _find(self, sheet: Sheet) -> Table:
        across = self._runs_across(sheet)
        for find in self._finders(sheet, across=across):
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
        """Tell whether the first skill heads a row of numbers, which is then no header."""
        for row in sheet.rows[:HEADER_ROWS]:
            for n, value in enumerate(row):
                if isinstance(value, str) and name_key(value) in self._teams_by_key:
                    rest = [as_text(each).strip() for each in row[n + 1 :]]
                    return sum(bool(re.fullmatch(r"[\d.,]+", each)) for each in rest) > 1
        return False

    def _cells(self, row: Row) -> Iterator[tuple[_Team, Cell]]:
        """Yield each number of a row, with the technicians that it counts."""
        row_crews = values.crews(row["crew"]) if "crew" in row else list(Crew)
        if "skill" not in row:
            columns = self._teams
        elif named := self._teams_by_key.get(name_key(text(row["skill"]))):
            columns = {"technicians": named}
            columns |= {crew.name.lower(): _Team([crew], named.skill) for crew in Crew}
        else:
            self._unknown_skills.append(text(row["skill"]))
            return
        for name, team in columns.items():
            if name in row:
                crews = team.crews if len(team.crews) == 1 else row_crews
                yield _Team(crews, team.skill), row[name]

    def _add(self, team: _Team, days: RowDays, cell: Cell) -> None:
        self._has_crewless_numbers |= len(team.crews) > 1
        count = cell.number(most=_MOST_TECHNICIANS)
        for crew in team.crews:
            _, first = self._given.setdefault((crew, team.skill), {}).setdefault(
                days, (count, cell)
            )
            if first is not cell:
                advice = "; add a column year" if self._lacks_year(cell.row) else ""
                raise cell.error(
                    f"these days of {self._name(crew, team.skill)} are already in row "
                    f"{first.row + 1}{advice}"
                )

    def _lacks_year(self, row: int) -> bool:
        """Tell whether a row has only the number of its week."""
        table = self._table
        if "week" not in table or "date" in table or "year" in table:
            return False
        return bool(re.fullmatch(r"\d\d?", table.cell(row, "week").shown.strip("'")))

    def _name(self, crew: Crew, skill: int) -> str:
        return f"{self._skills.names[skill]} ({crew.name.lower()})"

    def _column_for(self, crew: Crew, skill: int) -> str:
        """Return the name of the column that would count a skill's technicians in a crew."""
        if "skill" in self._table:
            return crew.name.lower()
        return f"{values.CREW_WORDS[crew][0]}-{self._skills.names[skill]}"

    def technicians(self, needed: Bools) -> Floats:
        """Return the technicians by crew, day and skill, and note what the roster leaves open.

        `needed` tells for each crew and skill whether any task has hours for it.
        """
        lacking = [
            self._column_for(Crew(crew), skill)
            for crew, skill in np.argwhere(needed).tolist()
            if (crew, skill) not in self._given
        ]
        check_headcounts(self._table, lacking)
        found = np.zeros((len(Crew), len(self._calendar), len(self._skills.names)))
        uncovered = np.zeros(len(self._calendar), bool)
        days_off = set[int]()
        for (crew, skill), given in self._given.items():
            medians, stated = self._stated(given)
            unnamed = set(range(7)) - set(medians)
            days_off |= unnamed
            gaps = np.isnan(stated) & ~np.isin(self._weekday, list(unnamed))
            uncovered |= gaps
            by_weekday = np.array([medians.get(day, 0.0) for day in range(7)])
            found[crew, :, skill] = np.where(np.isnan(stated), by_weekday[self._weekday], stated)
        staffed = found[:, : self._calendar.horizon].any(1)
        unstaffed = [
            self._name(Crew(crew), skill) for crew, skill in np.argwhere(needed & ~staffed)
        ]
        self._note(uncovered, days_off, unstaffed)
        return found

    def _stated(self, given: _Counts) -> tuple[dict[int, float], Floats]:
        """Return the median of each weekday that has a row, and each day's number or NaN."""
        stated = np.full(len(self._calendar), np.nan)
        begin = self._calendar.begin.weekday()
        by_weekday: dict[int, list[float]] = {}

        def breadth(row_days: RowDays) -> tuple[int, int, int]:
            span = row_days.spans[0] if row_days.spans else range(sys.maxsize)
            return len(span), len(row_days.weekdays), -span.start

        # Where rows overlap, the one for fewer days is the exception and holds, or else the later.
        for row_days in sorted(given, key=breadth, reverse=True):
            count = given[row_days][0]
            for span in row_days.spans or [range(len(stated))]:
                days = slice(max(span.start, 0), max(span.stop, 0))
                for weekday in row_days.weekdays & {(begin + day) % 7 for day in span[:7]}:
                    by_weekday.setdefault(weekday, []).append(count)
                    stated[days][self._weekday[days] == weekday] = count
        return {day: float(np.median(counts)) for day, counts in by_weekday.items()}, stated

    def _note(self, uncovered: Bools, days_off: set[int], unstaffed: list[str]) -> None:
        place = self._table.sheet.place
        notes = self._book.notes
        calendar = self._calendar
        days = np.flatnonzero(uncovered[: calendar.horizon])
        if len(days):
            notes.append(
                f"{place} does not cover {len(days):,} days between {calendar.date_of(days[0])} "
                f"and {calendar.date_of(days[-1])}: they get its median for that weekday."
            )
        if days_off:
            weekdays = listed((WEEKDAYS[day] for day in sorted(days_off)), LONG_LIST)
            notes.append(f"{place} has no row for {weekdays}: no one is taken to work then.")
        if self._has_crewless_numbers:
            notes.append(
                f"{place} names no crew for some numbers: heavy checks are taken to have that "
                "many technicians, and A-checks as many again."
            )
        if self._unknown_skills:
            notes.append(
                f"{place} has skills that no task needs: {listed(self._unknown_skills, LONG_LIST)}."
            )
        if unstaffed:
            notes.append(
                f"{place} has no technicians for "
                f"{listed(unstaffed, LONG_LIST)}: all such hours are extra."
            )
