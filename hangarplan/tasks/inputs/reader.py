"""From a task input's files, in either layout, to a task list."""

from dataclasses import replace

import numpy as np

from hangarplan.common.defaults import HOURS_A_DAY
from hangarplan.common.errors import InputError
from hangarplan.common.notes import harmless
from hangarplan.inputs.case import LoadedCase
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.sizes import collector_paused
from hangarplan.inputs.reading.unused_rules import refuse_unmatched
from hangarplan.inputs.reading.words import Names
from hangarplan.inputs.tails import Tails
from hangarplan.tasks.inputs.airframes import Airframes
from hangarplan.tasks.inputs.files import TASK_LAYOUT, URGENT, TaskFiles
from hangarplan.tasks.inputs.first_limits import FirstLimits
from hangarplan.tasks.inputs.fleet_join import join_fleet
from hangarplan.tasks.inputs.groups import Groups
from hangarplan.tasks.inputs.packaging import Packaging
from hangarplan.tasks.inputs.roster import Roster
from hangarplan.tasks.inputs.rows import Rows
from hangarplan.tasks.inputs.skills import all_rates, ratio_table, read_ratios, read_skills
from hangarplan.tasks.inputs.task_table import task_finder
from hangarplan.tasks.inputs.unread import check_tables, check_tasks
from hangarplan.tasks.task_list import Crew, Kind, TaskList, Workforce
from simulator.arrays import Bools

__all__ = ["TaskFiles", "read_tasks"]


def read_tasks(files: TaskFiles, loaded: LoadedCase, hours_a_day: float | None = None) -> TaskList:
    """Read the tasks and the workforce for a fleet that is loaded already.

    It raises InputError, which names the sheet, row and column of every bad value.
    """
    if hours_a_day is not None and not 0 < hours_a_day <= 24:
        raise InputError(f"--hours-a-day {hours_a_day:g}: must be above 0, and 24 at most")
    with collector_paused():
        return _read(files, loaded, hours_a_day)


def _read(files: TaskFiles, loaded: LoadedCase, hours_a_day: float | None) -> TaskList:
    calendar = loaded.problem.calendar
    tails = Tails(aircraft.tail for aircraft in loaded.problem.fleet)
    skills = Names()
    book = TableBook(TASK_LAYOUT, files.written_in(loaded.dialect))
    book.known_names = tails.names
    book.note_unread_tables()
    book.attempt(check_tables, book, loaded.dialect)
    find = task_finder(tails.names)
    tables = [
        book.required_table("tasks", find),
        book.table("urgent", find),
        book.extra_table(URGENT, find),
    ]
    for table in filter(None, tables):
        book.attempt(check_tasks, table)
    airframes = Airframes(book, loaded, tails)
    stated_rates = read_skills(book, skills)
    parts = join_fleet(book, list(filter(None, tables)), tails, airframes.listed)
    rows = Rows(parts, skills, calendar, book.faults)
    stated_ratios = read_ratios(book, skills, rows.blocks)
    book.faults.raise_any()

    items = Groups(rows.aircraft, rows.urgent, rows.item)
    limits = FirstLimits(rows, items, airframes, calendar)
    packaging = Packaging(rows, items, limits)
    book.notes += [*limits.notes, *packaging.notes]
    rates = all_rates(book, stated_rates, skills)
    ratios = ratio_table(book, stated_ratios, rows.blocks, skills)
    with book.faults.gathered():
        roster = Roster(book, skills, calendar)
    book.faults.raise_any()
    # The tables of a stored case are not read again, so its rules would all seem unused.
    if loaded.tables:
        refuse_unmatched(loaded.dialect.mapping)

    workforce = Workforce(skills.names, rates, ratios, np.empty(0), hours_a_day or HOURS_A_DAY)
    tasks = TaskList(packaging.steps, packaging.packages, rows.blocks.names, workforce, [])
    workforce = replace(workforce, technicians=roster.technicians(_needed(tasks)))
    if hours_a_day is None:
        book.note(harmless(f"A technician is taken to work {HOURS_A_DAY:g} hours a day on tasks."))
    return replace(tasks, workforce=workforce, notes=list(dict.fromkeys(book.notes)))


def _needed(tasks: TaskList) -> Bools:
    """Tell for each crew and skill whether any task has work for it."""
    kind = tasks.packages.kind
    served = {Crew.HEAVY: kind != Kind.LINE, Crew.LIGHT: kind == Kind.A}
    return np.array([tasks.labour[served[crew], crew].any(0) for crew in Crew])
