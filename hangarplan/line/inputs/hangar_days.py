"""The days that each aircraft spends in checks, from a run folder or a table of checks."""

import re
from datetime import date
from pathlib import Path
from typing import NamedTuple

from hangarplan.common.errors import InputError
from hangarplan.common.notes import warning
from hangarplan.common.wording import listed
from hangarplan.inputs.labels import read_kind
from hangarplan.inputs.reading.book import Noted, TableBook
from hangarplan.inputs.reading.cells import Cell, as_text, read_period
from hangarplan.inputs.reading.clock import read_clock
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.lookalikes import Missing, refuse_lookalikes
from hangarplan.inputs.reading.tables import Row, Table, finder
from hangarplan.inputs.schedule import OTHER_NAMES
from hangarplan.inputs.tails import Tails
from hangarplan.line.inputs.days import moment_of, night_of
from hangarplan.line.problem.night import NIGHT_START

_COLUMNS = {
    **OTHER_NAMES,
    "end": ("end date", "check end", "planned end", "last day", "finish", "date out"),
    "days": ("calendar days", "length", "length (days)", "duration", "duration (days)", "TAT"),
    "start time": ("time in",),
    "end time": ("finish time", "time out", "release time"),
}
_LONGEST_CHECK = 365  # calendar days
# A stay that begins this many days ahead, or more, moves no deadline that bears on tonight.
_AHEAD = 90
_TIME = re.compile(r"\d[:h]\d\d|\d ?[ap]m", re.IGNORECASE)


class HangarDays(NamedTuple):
    """An aircraft's time in checks."""

    days: frozenset[int] = frozenset()  # from today (-1) on
    released: int = NIGHT_START  # the moment at which a check ends in the coming night


class _Stay(NamedTuple):
    """An aircraft's time in a check. Days count from tomorrow."""

    aircraft: int
    first: int
    last: int
    released: int = NIGHT_START  # as in `HangarDays`


def read_hangar_days(
    book: TableBook, path: Path, dialect: Dialect, tails: Tails, tomorrow: date, reach: int
) -> list[HangarDays]:
    """Return each aircraft's time in checks.

    `reach` is the day after the last on which a line is flown.
    """
    # These load the engine, which a night without a schedule does not need.
    from hangarplan.planning.schedule_file import ScheduleFile
    from hangarplan.reports.run_folder import RUN_FILE, SCHEDULE_FILE

    given = ScheduleFile.of(path, dialect)
    source = given.source
    book.keep("check-schedule", source)
    find = finder(_COLUMNS, ["tail", "start"], tails.names)
    table = book.file_table(source, "schedule", find, tails.names, noted=Noted.ASSUMPTIONS)
    _refuse_unread_end(table)
    stays = _listed_stays(book, table, tails, tomorrow, reach)
    folder = path if path.is_dir() else path.parent
    if Path(source.name).stem == Path(SCHEDULE_FILE).stem and (folder / RUN_FILE).is_file():
        stays += _booked_stays(book, folder / RUN_FILE, tails, tomorrow)
    if given.status_date and given.status_date > tomorrow:
        book.note(
            warning(f"{path} begins on {given.status_date}, and tells of no check before that.")
        )
    days: list[set[int]] = [set() for _ in tails.names]
    released = [NIGHT_START] * len(days)
    for stay in stays:
        if stay.first < _AHEAD:
            days[stay.aircraft].update(range(max(stay.first, -1), stay.last + 1))
        released[stay.aircraft] = max(released[stay.aircraft], stay.released)
    return [HangarDays(frozenset(own), end) for own, end in zip(days, released, strict=True)]


def _listed_stays(
    book: TableBook, table: Table, tails: Tails, tomorrow: date, reach: int
) -> list[_Stay]:
    stays = []
    other_tails = []
    heavy_starts = []
    without_end: list[tuple[Row, int, int]] = []
    errors_before = book.faults.count
    for row in table:
        with book.faults.gathered():
            tail = row["tail"].text("a tail")
            aircraft = tails.find(tail)
            if aircraft is None:
                other_tails.append(tail)
                continue
            heavy = "check" not in row or read_kind(row["check"]) in "CD"
            first = (row["start"].day(row.filled("end")) - tomorrow).days
            if heavy:
                heavy_starts.append((aircraft, first))
            length = _length(book, row)
            if heavy and length is None:
                without_end.append((row, aircraft, first))
            else:
                # An A- or B-check with no length takes one day.
                stay = _Stay(aircraft, first, first + (length or 1) - 1)
                stays.append(_with_times(book, row, stay, tomorrow, reach))
    # A heavy check is over once the aircraft's next one has begun.
    latest = dict(sorted(each for each in heavy_starts if each[1] < 0))
    for row, aircraft, first in without_end:
        if max(-_LONGEST_CHECK, latest.get(aircraft, first)) <= first < reach:
            cause = "this heavy check may keep the aircraft in the hangar; give its last day"
            book.faults.add(row["start"].error(f"{cause} in a column end"))
    if other_tails and not (stays or without_end) and book.faults.count == errors_before:
        raise table.sheet.error(
            f"none of its tails ({listed(other_tails, 4)}) is among the aircraft "
            f"({listed(tails.names, 4)})"
        )
    if other_tails:
        book.note(
            f"Tails of {table.sheet.place} that are not in this fleet: {listed(other_tails, 7)}."
        )
    if all(stay.last < -1 for stay in stays) and all(first < 0 for _, _, first in without_end):
        book.note(f"{table.sheet.place} lists no check from today on.")
    return stays


def _refuse_unread_end(table: Table) -> None:
    """Refuse an unread column that could tell when a check ends."""
    missing = []
    if "end" not in table and "days" not in table:
        words = ("end", "finish", "release", "until", "duration")
        missing.append(Missing("end", "an A-check would take one day", words))
    if "end time" not in table:
        missing.append(Missing("end time", "a check would take whole days", (), _is_time_alone))
    refuse_lookalikes(table, missing)


def _is_time_alone(cell: Cell) -> bool:
    return bool(re.fullmatch(r"[0-2]?\d:[0-5]\d(?::00)?", as_text(cell.value)))


def _has_time(cell: Cell) -> bool:
    """Tell whether a date comes with a time of day. A sheet shows a date alone as its midnight."""
    text = as_text(cell.value)
    found = _TIME.search(text)
    return found is not None and not re.search(r"[ T]0?0:00(?::00)?$", text)


def _with_times(book: TableBook, row: Row, stay: _Stay, tomorrow: date, reach: int) -> _Stay:
    """Return a stay as its times of day change it.

    One that ends in the coming night frees the aircraft then. Any other takes its days whole.
    """
    end = row.filled("end")
    end_time = row.filled("end time") or (end if end and _has_time(end) else None)
    if end and end_time and stay.last in (-1, 0):
        moment = moment_of(read_clock(end_time, row["start"]), stay.last, tomorrow)
        if night_of(moment) <= 0:
            return stay._replace(last=-1, released=max(moment, NIGHT_START))
    is_timed = end_time or row.filled("start time") or _has_time(row["start"])
    if is_timed and stay.last >= -1 and stay.first < reach:
        words = (
            "the times in the columns start and end are read only for a check that ends in the "
            "coming night; this one takes each of its days whole, and no other"
        )
        book.note_row(row, warning(words))
    return stay


def _length(book: TableBook, row: Row) -> int | None:
    if end := row.filled("end"):
        first, last = read_period(row["start"], end)
        if (last - first).days >= 10 * _LONGEST_CHECK:
            raise end.error(f"{end.shown} is more than ten years after the start")
        return (last - first).days + 1
    if cell := row.filled("days"):
        book.note_row(row, "the check's length was taken to be in calendar days")
        return cell.whole(1, _LONGEST_CHECK)
    return None


def _booked_stays(book: TableBook, record_file: Path, tails: Tails, tomorrow: date) -> list[_Stay]:
    """Return the checks that were running or booked when a run was planned.

    The run's schedule leaves them out.
    """
    from hangarplan.reports.run_folder import read_case, read_record

    try:
        problem = read_case(record_file.parent, read_record(record_file.parent)).problem
    except InputError as error:
        raise InputError(
            f"{error.faults[0]}, so the checks that were running are not known; mend the run "
            "folder, or give a copy of its schedule with those checks added"
        ) from None
    stays = []
    status_day = (problem.calendar.begin - tomorrow).days
    for each in problem.fleet:
        aircraft = tails.find(each.tail)
        if aircraft is not None:
            for visit in each.visits:
                began_earlier = visit.first_day == 0 and each.in_service > 0
                first = status_day + (-1 if began_earlier else visit.first_day)
                stays.append(_Stay(aircraft, first, status_day + visit.last_day))
    if problem.calendar.end < tomorrow:
        book.note(warning(f"The check schedule's horizon ended on {problem.calendar.end}."))
    return stays
