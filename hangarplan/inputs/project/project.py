"""All that an input says, in the planner's terms. Every layout is read into this."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from hangarplan.inputs.learning.log import Log
from hangarplan.inputs.project.calendar_tables import (
    CapacityRow,
    ClosedRow,
    HolidayRow,
    ProjectSettings,
)
from hangarplan.inputs.project.commitment_tables import CommitmentRow, HangarRow
from hangarplan.inputs.project.commitment_values import column_key
from hangarplan.inputs.project.entries import Entry
from hangarplan.inputs.project.fleet_headers import fleet_key
from hangarplan.inputs.project.fleet_tables import (
    AircraftRow,
    ComingCheckRow,
    LengthsRow,
    MonthlyRow,
    PastCheckRow,
    ProgrammeRow,
    TypeRow,
    VisitRow,
)
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.titles import StatedDate


@dataclass
class Project:
    """The settings and the rows of each table, with the notes that reading them gave."""

    name: str
    settings: ProjectSettings = field(default_factory=ProjectSettings)
    fleet: list[AircraftRow] = field(default_factory=list)
    types: list[TypeRow] = field(default_factory=list)
    programme: list[ProgrammeRow] = field(default_factory=list)
    coming_checks: list[ComingCheckRow] = field(default_factory=list)
    utilisation: list[MonthlyRow] = field(default_factory=list)
    lengths: list[LengthsRow] = field(default_factory=list)
    closed: list[ClosedRow] = field(default_factory=list)
    capacity: list[CapacityRow] = field(default_factory=list)
    holidays: list[HolidayRow] = field(default_factory=list)
    visits: list[VisitRow] = field(default_factory=list)
    past_checks: list[PastCheckRow] = field(default_factory=list)
    commitments: list[CommitmentRow] = field(default_factory=list)
    hangars: list[HangarRow] = field(default_factory=list)
    log: Log | None = None
    # If this is set, the counters are surely of some past day, so today is no default for it.
    needs_start: bool = False
    # The status date in the fleet table's title counts if nothing else gives one.
    stated_start: StatedDate | None = None
    notes: list[str] = field(default_factory=list)
    # This has the folded tails and types whose row has an error, and the tables that could not be
    # read at all. An error that merely follows from one of those is not reported.
    with_errors: set[str] = field(default_factory=set)


class TableLayout(NamedTuple):
    """One table of a project: the class of its rows, its help text and its other names."""

    entry: type[Entry]
    about: str
    other_names: tuple[str, ...] = ()
    key: Callable[[str], str] = header_key  # equal for two names of one column


# The keys name the sheets or files, and also the project's lists.
TABLES = {
    "fleet": TableLayout(
        AircraftRow, "A row for each aircraft, as it stands on the status date", key=fleet_key
    ),
    "types": TableLayout(
        TypeRow, "What the aircraft of a type share. The fleet table overrides it"
    ),
    "programme": TableLayout(
        ProgrammeRow, "The length of each check in a type's cycle", ("programmes", "program")
    ),
    "coming_checks": TableLayout(
        ComingCheckRow, "Checks of one aircraft that differ from its type's"
    ),
    "utilisation": TableLayout(MonthlyRow, "Flying that changes with the season", ("utilization",)),
    "lengths": TableLayout(
        LengthsRow, "How check lengths scatter, if not learned from past_checks"
    ),
    "closed": TableLayout(ClosedRow, "Periods with no checks", ("closures", "closed periods")),
    "capacity": TableLayout(CapacityRow, "Periods with another number of hangars or A slots"),
    "holidays": TableLayout(HolidayRow, "Days off, besides the country's", ("public holidays",)),
    "visits": TableLayout(VisitRow, "Booked time on the ground that restarts no counter"),
    "past_checks": TableLayout(PastCheckRow, "Checks that were done, to learn their lengths from"),
    "commitments": TableLayout(
        CommitmentRow,
        "What every plan must keep: pins and windows, periods to keep flying, checks by third "
        "parties, minimum shares and reserved slots",
        ("pins",),
        column_key,
    ),
    "hangars": TableLayout(HangarRow, "The hangars by name, with the types that each takes"),
}
SETTINGS = "settings"
LOG = "log"
GUIDE = "guide"
SETTINGS_FILE = "project.toml"
