"""Warn of the template's invented rows when they are left in beside a planner's own fleet."""

from collections.abc import Iterator
from datetime import date

from hangarplan.common.notes import warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.generated.template import template_project
from hangarplan.inputs.project.project import TABLES, Project

# Unless one of these tables has a row like the template's, such rows are likely a coincidence.
_DISTINCTIVE_TABLES = {"types", "utilisation", "lengths", "capacity", "holidays"}


def leftover_notes(project: Project) -> Iterator[str]:
    """Yield a note that names the tables in which rows of the template remain, if any do."""
    template = template_project(project.settings.start or date.today())
    # A planner who is only trying the template out needs no warning.
    if {row.tail for row in project.fleet} <= {row.tail for row in template.fleet}:
        return
    tables = [
        name
        for name in TABLES
        if any(row in getattr(project, name) for row in getattr(template, name))
    ]
    if not _DISTINCTIVE_TABLES.intersection(tables):
        return
    note = f"The template's invented rows are still in {listed(tables, LONG_LIST)}, and are used."
    if project.settings.country == template.settings.country:
        note += f" So is its country, {project.settings.country}."
    yield warning(f"{note} Change or delete what is not true of your airline.")
