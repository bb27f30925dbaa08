"""An aircraft's row, with its gaps filled from its type's."""

from dataclasses import replace
from typing import TypeVar

from hangarplan.common.errors import Faults
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.fleet_tables import AircraftRow, Shared, TypeRow
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.words import folded

S = TypeVar("S", bound=Shared)

NO_TYPE = "-"
_IN_MONTHS = {"limit_days": ["limit_months"], "d_limit_days": ["d_limit_months", "d_limit_years"]}


def with_types(project: Project, faults: Faults, assumed: Assumptions) -> list[AircraftRow]:
    types: dict[str, TypeRow] = {}
    for row in project.types:
        if folded(row.type) in types:
            faults.add(row.error("type", f"{row.type!r} already has a row"))
        types[folded(row.type)] = _in_days(row, assumed)
    flown = {folded(row.type or NO_TYPE) for row in project.fleet}
    named = [row.type for row in project.types] + [row.type for row in project.programme]
    named += [row.type for row in project.utilisation if row.type and not row.tail]
    if unused := [name for name in named if folded(name) not in flown]:
        assumed.add(
            f"No aircraft has the type {listed(unused, LONG_LIST)}, whose rows were not used."
        )

    fleet, spellings = [], dict[str, str]()
    for aircraft in project.fleet:
        name = spellings.setdefault(folded(aircraft.type or NO_TYPE), aircraft.type or NO_TYPE)
        aircraft = _in_days(replace(aircraft, type=name), assumed)
        if shared := types.get(folded(aircraft.type or "")):
            gaps = [name for name in columns_of(Shared) if getattr(aircraft, name) is None]
            taken = {
                name: getattr(shared, name) for name in gaps if getattr(shared, name) is not None
            }
            places = {**shared.places, **aircraft.places} | {n: shared.place(n) for n in taken}
            aircraft = replace(aircraft, **taken, places=places)
        fleet.append(aircraft)
    return fleet


def _in_days(row: S, assumed: Assumptions) -> S:
    for name, others in _IN_MONTHS.items():
        for other in others:
            days, own = getattr(row, other), getattr(row, name)
            if days is not None and (own is None or days < own):
                places = {**row.places, name: row.place(other)}
                row = replace(row, **{name: days}, places=places)
                assumed.add("A limit in months is taken as the fewest days that they can have.")
            elif other in row.places and name not in row.places:
                row = replace(row, places={**row.places, name: row.place(other)})
    return row
