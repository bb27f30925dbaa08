"""Fill the gaps in each aircraft's row from the row of its type."""

from dataclasses import replace
from typing import TypeVar

from hangarplan.common.errors import Faults
from hangarplan.common.notes import harmless, warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.fleet_tables import AircraftRow, TypeColumns, TypeRow
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.words import folded

RowWithLimits = TypeVar("RowWithLimits", bound=TypeColumns)

# An aircraft whose type is not given gets this one.
NO_TYPE = "-"
# A limit in days may also be given in these other columns, which reading has turned into days.
_OTHER_DAY_COLUMNS = {
    "limit_days": ["limit_months", "limit_years"],
    "a_limit_days": ["a_limit_months"],
    "d_limit_days": ["d_limit_months", "d_limit_years"],
}


def inherit_from_types(project: Project, faults: Faults, assumed: Assumptions) -> list[AircraftRow]:
    """Return the fleet's rows with their types' values, one spelling a type, and limits in days."""
    types: dict[str, TypeRow] = {}
    for row in project.types:
        if folded(row.type) in types:
            faults.add(row.error("type", f"{row.type!r} already has a row"))
        types[folded(row.type)] = _with_limits_in_days(row, assumed)
    _note_unused_types(project, assumed)

    fleet = []
    first_spellings: dict[str, str] = {}
    for aircraft in project.fleet:
        written = aircraft.type or NO_TYPE
        type_name = first_spellings.setdefault(folded(written), written)
        aircraft = _with_limits_in_days(replace(aircraft, type=type_name), assumed)
        if type_row := types.get(folded(type_name)):
            aircraft = _with_gaps_filled(aircraft, type_row)
        fleet.append(aircraft)
    return fleet


def _note_unused_types(project: Project, assumed: Assumptions) -> None:
    in_fleet = {folded(row.type or NO_TYPE) for row in project.fleet}
    named = [row.type for row in project.types]
    named += [row.type for row in project.programme]
    named += [row.type for row in project.utilisation if row.type and not row.tail]
    if unused := [name for name in named if folded(name) not in in_fleet]:
        assumed.add(
            warning(
                f"No aircraft has the type {listed(unused, LONG_LIST)}, whose rows were not used."
            )
        )


def _with_gaps_filled(aircraft: AircraftRow, type_row: TypeRow) -> AircraftRow:
    inherited = {
        name: getattr(type_row, name)
        for name in columns_of(TypeColumns)
        if getattr(aircraft, name) is None and getattr(type_row, name) is not None
    }
    # An error about an inherited value must name the type's cell.
    places = {**type_row.places, **aircraft.places}
    places |= {name: type_row.place(name) for name in inherited}
    return replace(aircraft, **inherited, places=places)


def _with_limits_in_days(row: RowWithLimits, assumed: Assumptions) -> RowWithLimits:
    """Put the shortest of a limit's forms, in days, months or years, in its column of days."""
    for column, other_columns in _OTHER_DAY_COLUMNS.items():
        for other_column in other_columns:
            days = getattr(row, column)
            other_days = getattr(row, other_column)
            places = {**row.places, column: row.place(other_column)}
            if other_days is not None and (days is None or other_days < days):
                row = replace(row, **{column: other_days}, places=places)
                assumed.add(
                    harmless("A limit in months is taken as the fewest days that they can have.")
                )
            elif other_column in row.places and column not in row.places:
                # An empty cell of months is then reported like an empty cell of days.
                row = replace(row, places=places)
    return row
