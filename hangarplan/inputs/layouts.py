"""From an input's files, in whichever layout, to a project."""

from hangarplan.common.errors import Faults
from hangarplan.inputs.airmes.layout import AIRMES, is_airmes
from hangarplan.inputs.airmes.reader import read_airmes
from hangarplan.inputs.files import INPUT, PROJECT_FOLDER, PROJECT_WORKBOOK, InputFiles
from hangarplan.inputs.generated.leftovers import leftover_notes
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.project.reader import read_extra_files, read_project
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.readings import TableReading
from hangarplan.inputs.reading.unused_rules import verify_against_case
from hangarplan.inputs.reading.workbook import Workbook, is_workbook


def read_input(
    files: InputFiles, faults: Faults, readings: list[TableReading] | None = None
) -> Project:
    """Read an AIRMES workbook, a project or a fleet table, and the files that flags add to it.

    A row with an error is left out, and the error is added to `faults`. An error that leaves no
    fleet to read is raised, together with those found before it. `readings` gains how each table
    was read.
    """
    with faults.gathered():
        return _read(files, faults, [] if readings is None else readings)
    faults.raise_any()
    raise AssertionError("only an error ends the block above")


def _read(files: InputFiles, faults: Faults, readings: list[TableReading]) -> Project:
    single = files.sources.get(INPUT)
    workbook = Workbook(single) if single and is_workbook(single) else None
    if workbook and is_airmes(workbook):
        book = TableBook(AIRMES, files, faults, workbook)
        project = Project(
            workbook.file, needs_start=True, notes=book.notes, with_errors=book.failed
        )
        tails = read_airmes(book, project)
    else:
        book = TableBook(PROJECT_WORKBOOK if workbook else PROJECT_FOLDER, files, faults, workbook)
        project = Project(files.name, notes=book.notes, with_errors=book.failed)
        tails = read_project(book, files, project)
        book.note(*leftover_notes(project))
    read_extra_files(book, project, tails)
    readings += book.readings
    if not book.failed:
        with faults.gathered():
            verify_against_case(files.dialect.mapping, [*PROJECT_WORKBOOK.tables, *AIRMES.tables])
    return project
