"""From an input's files, in whichever layout, to a project."""

from hangarplan.common.errors import Faults
from hangarplan.inputs.airmes.book import is_airmes
from hangarplan.inputs.airmes.reader import read_airmes
from hangarplan.inputs.files import INPUT, InputFiles
from hangarplan.inputs.generated.leftovers import on_leftovers
from hangarplan.inputs.project.project import LOG, Project
from hangarplan.inputs.project.reader import add_file, read_project
from hangarplan.inputs.reading.workbook import Workbook, is_workbook


def read_input(files: InputFiles, faults: Faults) -> Project:
    """A row at fault is left out, and recorded. A fault that leaves no fleet to read is raised."""
    project, single = None, files.sources.get(INPUT)
    with faults.gathered():
        book = Workbook(single) if single and is_workbook(single) else None
        if book and is_airmes(book):
            project, tails = read_airmes(book, faults)
        else:
            project, tails = read_project(files, book, faults)
            project.notes += on_leftovers(project)
    if project is None:
        faults.raise_any()
    assert project
    for name in ("past_checks", LOG, "commitments", "hangars"):
        if source := files.sources.get(name):
            add_file(project, name, source, tails, faults, asked=True)
    return project
