"""From an AIRMES workbook to a project."""

from hangarplan.common.errors import Faults
from hangarplan.common.wording import listed
from hangarplan.inputs.airmes.book import AirmesBook
from hangarplan.inputs.airmes.calendar import read_calendar, read_settings, read_visits
from hangarplan.inputs.airmes.checks import read_history
from hangarplan.inputs.airmes.fleet import read_fleet, read_utilisation
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.workbook import Workbook
from hangarplan.inputs.tails import Tails


def read_airmes(workbook: Workbook, faults: Faults) -> tuple[Project, Tails]:
    project = Project(workbook.file, needs_start=True)
    book = AirmesBook(workbook, project, faults)
    read_settings(book)
    tails = read_fleet(book)
    read_utilisation(book, tails)
    read_history(book)
    read_calendar(book)
    read_visits(book, tails)
    if book.missing:
        project.notes.append(
            f"{workbook.file} has no sheet {listed(book.missing, 21)}, and is read without."
        )
    return project, tails
