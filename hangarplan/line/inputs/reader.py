"""From a planner's tables to the night that they describe."""

import os
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Literal

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.book_files import BookFiles
from hangarplan.inputs.reading.clock import read_clock
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.mapping_text import Columns, as_toml, mapping_of
from hangarplan.inputs.reading.sizes import collector_paused
from hangarplan.inputs.reading.tables import Table, finder
from hangarplan.inputs.reading.unused_rules import refuse_unmatched
from hangarplan.inputs.reading.workbook import is_workbook
from hangarplan.line.experiments.sampling import forecast
from hangarplan.line.inputs.base import Base, NightFlags, read_base
from hangarplan.line.inputs.days import FEWEST_DAYS
from hangarplan.line.inputs.fleet import Fleet
from hangarplan.line.inputs.flights import Flight, Flights
from hangarplan.line.inputs.given_night import GivenNight
from hangarplan.line.inputs.hangar_days import HangarDays, read_hangar_days
from hangarplan.line.inputs.layout import LEG_COLUMNS, LINE_COLUMNS, NEEDED_TABLES, NIGHT_LAYOUT
from hangarplan.line.inputs.legs import LinesFromLegs
from hangarplan.line.inputs.lines import all_lines, coming_lines
from hangarplan.line.inputs.roster import Roster
from hangarplan.line.inputs.tasks import read_tasks
from hangarplan.line.inputs.unread import check_flying
from hangarplan.line.inputs.warnings import night_warnings
from hangarplan.line.inputs.whereabouts import Whereabouts
from hangarplan.line.problem.night import Night, Task

# The copy of the input keeps the mapping under this name, to be given as --mapping.
_MAPPING_FILE = "mapping.toml"


def read_night(
    folder: str | os.PathLike[str],
    *,
    schedule: str | os.PathLike[str] | None = None,
    tomorrow: date | str | None = None,
    places: int | None = None,
    keep_tails: bool = False,
    grounding_cost: float | None = None,
    outsourced_hour_cost: float | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    columns: Columns = None,
    mapping: AnyPath | None = None,
) -> GivenNight:
    """Read a folder or a workbook of tables. The options override the table base.

    It raises InputError, which names every bad cell.
    """
    flags = NightFlags.checked(
        tomorrow=tomorrow,
        places=places,
        grounding_cost=grounding_cost,
        outsourced_hour_cost=outsourced_hour_cost,
        date_order=date_order,
        decimal=decimal,
        encoding=encoding,
    )
    dialect = replace(flags.dialect, mapping=mapping_of(columns, mapping))
    with collector_paused():
        book = _open_book(Path(folder), dialect)
        if dialect.mapping:
            book.kept[_MAPPING_FILE] = as_toml(dialect.mapping).encode()
        return _read(book, flags, dialect, None if schedule is None else Path(schedule), keep_tails)


def _open_book(path: Path, dialect: Dialect) -> TableBook:
    if not path.exists():
        raise InputError(f"{path}: there is no such folder or workbook")
    files = BookFiles.at(path, NIGHT_LAYOUT, {})
    single = files.sources.get(NIGHT_LAYOUT.role)
    if single and not is_workbook(single):
        raise InputError(f"{path}: name a folder or a workbook with the tables {NEEDED_TABLES}")
    book = TableBook(NIGHT_LAYOUT, replace(files, name=str(path)).written_in(dialect))
    book.note_unread_tables()
    return book


def _read(
    book: TableBook, flags: NightFlags, dialect: Dialect, schedule: Path | None, keep_tails: bool
) -> GivenNight:
    """Read on past an error wherever that can find more, so that all are reported at once."""
    base = read_base(book, flags)
    base_is_valid = not book.faults.count
    fleet = book.attempt(Fleet, book, base.station)
    table = book.attempt(_flying_table, book, fleet.tails.names if fleet else [])
    if table:
        book.attempt(check_flying, table)
    tomorrow = base.tomorrow
    if not tomorrow and table and base_is_valid:
        tomorrow = book.attempt(_only_day, book, table)
    roster = book.attempt(Roster, book, tomorrow, base.station) if tomorrow else None
    if not (tomorrow and fleet):
        book.faults.raise_any()
    assert tomorrow and fleet

    errors_before = book.faults.count
    flights = book.attempt(Flights, book, table, fleet, tomorrow, keep_tails) if table else None
    flying = None
    # A row that could not be read would show again as a gap between its neighbours.
    if flights and book.faults.count == errors_before:
        flying = book.attempt(_given_lines, book, flights, base, fleet)
    given, whereabouts = flying or ([], Whereabouts(base.station))
    days = _days_in_view(roster, flights, given)

    hangar = None
    if schedule:
        reach = days - 1 + max((len(line.days) for line in given), default=1)
        hangar = book.attempt(
            read_hangar_days, book, schedule, dialect, fleet.tails, tomorrow, reach
        )
    # An empty arrival is no error where the legs or the schedule that would fill it have one.
    skip_blanks = (bool(schedule) and not hangar) or ("legs" in book and not flying)
    hangar = hangar or [HangarDays()] * len(fleet.types)
    aircraft = fleet.aircraft(tomorrow, hangar, whereabouts, skip_blanks=skip_blanks)
    tasks = None
    if roster and roster.skills.names:
        price = base.prices.outsourced_hour
        tasks = book.attempt(read_tasks, book, fleet.tails, roster.skills, tomorrow, price)
    book.faults.raise_any()
    assert flights and roster and tasks is not None
    refuse_unmatched(dialect.mapping)

    places = base.places
    if places is None:
        places = len(aircraft)
        book.note("The base's places are not given (--places), so it can take every aircraft.")
    night = Night(
        aircraft,
        all_lines(book, flights, given, aircraft, days),
        tasks,
        tuple(roster.skills.names),
        roster.shifts(days),
        ((places,),) * days,
        base.prices,
        base.turn,
        _forecast(book, base.new_tasks * len(aircraft), tasks),
    )
    book.note(*night_warnings(night, tomorrow))
    notes = tuple(dict.fromkeys([*book.row_notes, *book.notes]))
    return GivenNight(night, tomorrow, base.station, notes, book.kept)


def _days_in_view(roster: Roster | None, flights: Flights | None, given: list[Flight]) -> int:
    """Return the days to plan ahead: a week, or as far as dated shifts and lines go."""
    days = max(FEWEST_DAYS, roster.nights if roster else 0)
    if flights:
        dated = (line for line in given if line.row.index not in flights.days.weekly)
        days = max([days, *(line.days[0] + 1 for line in dated)])
    return days


def _flying_table(book: TableBook, tails: list[str]) -> Table:
    if "legs" not in book:
        return book.required_table(
            "lines", finder(LINE_COLUMNS, ["line", "departure", "arrival"]), tails
        )
    if "lines" in book:
        raise InputError(f"{book.name}: it has both lines and legs; keep one")
    return book.required_table(
        "legs", finder(LEG_COLUMNS, ["from", "to", "departure", "arrival"]), tails
    )


def _given_lines(
    book: TableBook, flights: Flights, base: Base, fleet: Fleet
) -> tuple[list[Flight], Whereabouts] | None:
    """Return the coming lines, and where the legs put the aircraft.

    The result is None if the legs have errors.
    """
    if not flights.are_legs:
        return coming_lines(book, flights, flights.all), Whereabouts(base.station)
    errors_before = book.faults.count
    linked = LinesFromLegs(book, flights, base.station, fleet.tails.names)
    if book.faults.count > errors_before:
        return None
    return coming_lines(book, flights, linked.lines), linked.whereabouts


def _only_day(book: TableBook, table: Table) -> date:
    """Return the flying's one date, which must be tomorrow.

    Of several, the first could be today.
    """
    try:
        days = {
            cell.day() if (cell := row.filled("date")) else read_clock(row["departure"]).day
            for row in table
        }
    except InputError:
        days = set()
    day = days.pop() if len(days) == 1 else None
    if day is None:
        raise InputError(
            f"{book.name}: tomorrow's date is not known; give --tomorrow, or the setting "
            "'tomorrow' in the table base"
        )
    book.note(f"Tomorrow is taken to be {day}, the only date in {table.sheet.place}.")
    return day


def _forecast(
    book: TableBook, tasks_per_day: float, tasks: tuple[Task, ...]
) -> tuple[tuple[float, ...], ...]:
    if tasks_per_day and not tasks:
        book.note("With no open task to tell their size, no new tasks are expected.")
    if not (tasks_per_day and tasks):
        return ()
    by_skill = zip(*(task.hours for task in tasks), strict=True)
    return forecast(tasks_per_day, [sum(hours) / len(tasks) for hours in by_skill])
