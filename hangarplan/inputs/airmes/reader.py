"""From an AIRMES workbook to a project."""

from hangarplan.common.wording import listed
from hangarplan.inputs.airmes.calendar import read_calendar, read_settings, read_visits
from hangarplan.inputs.airmes.checks import read_past_lengths
from hangarplan.inputs.airmes.fleet import read_fleet, read_utilisation
from hangarplan.inputs.airmes.unread_sheets import refuse_lookalike_sheets
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.tails import Tails


def read_airmes(book: TableBook, project: Project) -> Tails:
    """Fill a project from the sheets of an AIRMES workbook, and return the fleet's tails."""
    book.attempt(refuse_lookalike_sheets, book)
    book.note_unread_tables()
    read_settings(book, project)
    tails = read_fleet(book, project)
    read_utilisation(book, project, tails)
    read_past_lengths(book, project)
    read_calendar(book, project)
    read_visits(book, project, tails)
    if book.absent:
        sheets = listed(book.absent, len(book.absent))
        book.note(f"{project.name} has no sheet {sheets}, and is read without.")
    return tails
