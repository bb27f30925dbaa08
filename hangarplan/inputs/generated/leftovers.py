"""Invented rows of the template that were left in beside a planner's own fleet."""

from collections.abc import Iterator
from datetime import date

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.generated.starter import starter_project
from hangarplan.inputs.project.project import TABLES, Project

# Without these, a row that is like the template's is more likely a coincidence.
_TELLING = {"types", "utilisation", "lengths", "capacity", "holidays"}


def on_leftovers(project: Project) -> Iterator[str]:
    starter = starter_project(project.settings.start or date.today())
    if {row.tail for row in project.fleet} <= {row.tail for row in starter.fleet}:
        return
    left = [
        name
        for name in TABLES
        if any(row in getattr(project, name) for row in getattr(starter, name))
    ]
    if _TELLING.intersection(left):
        country = project.settings.country
        also = f" So is its country, {country}." * (country == starter.settings.country)
        yield (
            f"The template's invented rows are still in "
            f"{listed(left, LONG_LIST)}, and are used.{also} "
            "Change or delete what is not true of your airline."
        )
