"""One check's tasks, workload and shifts, read back from an allocation's folder."""

import csv
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Literal, TypeVar

from pydantic import TypeAdapter

from hangarplan.common.csv_text import csv_field, from_csv, with_guard
from hangarplan.common.errors import InputError
from hangarplan.common.folders import SUMMARY_FILE
from hangarplan.reports.records import read_stored, stored_version
from hangarplan.reports.run_folder import SCHEDULE_FILE
from hangarplan.reports.run_tables import parse_schedule
from hangarplan.scoring.run import CheckRow
from hangarplan.tasks.reports import release_0_1
from hangarplan.tasks.reports.folder import (
    ALLOCATION_FILE,
    CHECK_HOURS_FILE,
    FORMAT_VERSION,
    SHIFTS_FILE,
    SHORTAGES_FILE,
    TASKS_FILE,
)
from hangarplan.tasks.reports.labour import CREW_NAMES
from hangarplan.tasks.reports.summary import AllocationSummary
from hangarplan.tasks.reports.workbooks import workbook_names
from hangarplan.tasks.task_list import Crew

Row = TypeVar("Row")
ShiftName = Literal["morning", "afternoon", "night"]


@dataclass(frozen=True)
class StoredTask:
    """An occurrence in a check: a row of tasks.csv."""

    label: str
    item: str
    description: str | None
    hours: float
    due: date | None
    date: date
    binding_limit: str | None


@dataclass(frozen=True)
class SkillWorkload:
    """The hours of one skill in a check."""

    skill: str
    hours: float
    extra_hours: float  # the crew's shortage on the check's days, over all aircraft in work


@dataclass(frozen=True)
class ShiftHours:
    """The hours of one skill in one shift of a check."""

    date: date
    shift: ShiftName
    skill: str
    hours: float


@dataclass(frozen=True)
class _ShiftRow(ShiftHours):
    """A row of shifts.csv."""

    label: str


@dataclass(frozen=True)
class _CheckHoursRow:
    """A row of check_hours.csv."""

    label: str
    start: date
    skill: str
    hours: float


@dataclass(frozen=True)
class _ShortageRow:
    """A row of shortages.csv."""

    crew: str
    start: date
    tails: str
    skill: str
    extra_hours: float


class StoredAllocation:
    """An allocation's folder, of any release. Reading a damaged file raises InputError.

    `tails` are the fleet's, in its order. The methods take a check from `checks`.
    """

    def __init__(self, folder: Path, tails: list[str]) -> None:
        self._folder = folder
        self._version = stored_version(folder / ALLOCATION_FILE, FORMAT_VERSION)
        self.summary = read_stored(folder / SUMMARY_FILE, AllocationSummary.model_validate_json)
        self.checks = read_stored(folder / SCHEDULE_FILE, parse_schedule)
        self.workbook_files = dict(zip(tails, workbook_names(tails), strict=True))  # by tail

    def tasks(self, check: CheckRow) -> list[StoredTask]:
        """Return the occurrences that the check does, by date."""
        rows = self._read(TASKS_FILE, StoredTask, check.tail)
        return [row for row in rows if _is_in(check, row.label, row.date)]

    def workload(self, check: CheckRow) -> list[SkillWorkload]:
        """Return the hours of each skill that has work in the check."""
        crew = CREW_NAMES[Crew.HEAVY if check.is_heavy else Crew.LIGHT]
        extra_hours: dict[str, float] = defaultdict(float)
        for shortage in self._read(SHORTAGES_FILE, _ShortageRow):
            # The tails are not split apart, as one may hold a comma.
            in_work = f", {check.tail}, " in f", {shortage.tails}, "
            if in_work and shortage.crew == crew and check.start <= shortage.start <= check.end:
                extra_hours[shortage.skill] += shortage.extra_hours
        return [
            SkillWorkload(row.skill, row.hours, extra_hours[row.skill])
            for row in self._check_hours(check.tail)
            if _is_in(check, row.label, row.start)
        ]

    def shifts(self, check: CheckRow) -> list[ShiftHours]:
        """Return the check's hours by shift and skill, in order of time."""
        totals: dict[tuple[date, ShiftName, str], float] = defaultdict(float)
        for row in self._read(SHIFTS_FILE, _ShiftRow, check.tail):
            if _is_in(check, row.label, row.date):
                totals[row.date, row.shift, row.skill] += row.hours
        return [
            ShiftHours(day, shift, skill, hours) for (day, shift, skill), hours in totals.items()
        ]

    def _check_hours(self, tail: str) -> list[_CheckHoursRow]:
        if self._version > 1:
            return self._read(CHECK_HOURS_FILE, _CheckHoursRow, tail)
        workbook = self._folder / self.workbook_files[tail]
        try:
            return _validated(_CheckHoursRow, release_0_1.check_hours_rows(workbook))
        except ValueError:
            fault = f"{workbook} is not as hangarplan wrote it: load the tasks again"
            raise InputError(fault) from None

    def _read(self, name: str, row_type: type[Row], tail: str | None = None) -> list[Row]:
        """Return the rows of a CSV file: all of them, or those of one tail."""

        def parse(text: str) -> list[Row]:
            try:
                rows = from_csv(text if tail is None else _only_rows_of(tail, text))
            except csv.Error as error:
                raise ValueError(error) from None
            return _validated(row_type, rows)

        return read_stored(self._folder / name, parse)


def _is_in(check: CheckRow, label: str, day: date) -> bool:
    """Tell whether a row of the check's aircraft is the check's own. Labels recur in each cycle."""
    return label == check.label and check.start <= day <= check.end


def _only_rows_of(tail: str, text: str) -> str:
    """Cut the text of a CSV file down to its header and the rows that begin with this tail.

    That is many times quicker than parsing the rows of a whole fleet.
    """
    header, *lines = text.split("\n")
    if not header.startswith("tail,"):
        raise ValueError("its first column is not tail")
    beginning = csv_field(with_guard(tail)) + ","
    kept = [header]
    is_wanted = False
    # A quoted cell may hold line breaks, after which a line is no new row.
    in_quotes = False
    for line in lines:
        if not in_quotes:
            is_wanted = line.startswith(beginning)
        if is_wanted:
            kept.append(line)
        if '"' in line and line.count('"') % 2:
            in_quotes = not in_quotes
    return "\n".join(kept)


def _validated(row_type: type[Row], rows: Iterable[object]) -> list[Row]:
    adapter = TypeAdapter(row_type)
    return [adapter.validate_python(row) for row in rows]
