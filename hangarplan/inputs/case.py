"""An input, read with its settings: the fleet, its calendar and what is uncertain."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any, Literal

from hangarplan.common.defaults import DURATIONS, INPUT, InputDefaults
from hangarplan.common.errors import Faults, InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.notes import warning as as_warning
from hangarplan.common.settings import CaseSettings
from hangarplan.common.wording import listed
from hangarplan.inputs.files import InputFiles
from hangarplan.inputs.layouts import read_input
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.mapping_text import (
    CaseColumns,
    Columns,
    column_texts,
    mapping_content,
    parse_mapping,
)
from hangarplan.inputs.reading.readings import TableReading
from hangarplan.inputs.reading.unused_rules import refuse_unmatched, unmatched
from hangarplan.inputs.resolving import Resolved, differences, resolve
from scenarios.uncertainty import Uncertainty
from simulator.problem import Problem
from simulator.schedule import StartDays


@dataclass(frozen=True, eq=False)
class LoadedCase:
    """The one case inside the product. Users see it as a `Case`.

    A stored run's case comes with its meaning, and its files are read only when a setting changes.
    """

    files: InputFiles
    # The start and the end are always filled in, so that a default of today does not move later.
    settings: CaseSettings
    defaults: InputDefaults
    # Every aircraft that stays in the fleet has a programme of at least this many checks.
    min_checks: int
    # A run of release 0.1 stores no meaning. It has the error here, if its input is refused.
    meaning: Resolved | InputError
    # The input's tables are None in a stored run's case.
    tables: Project | None = None
    # For replanning, this sentence names the earlier run's events that a new status has dropped.
    not_carried: str | None = None
    # This says how `tables` were read.
    table_readings: tuple[TableReading, ...] = ()

    @classmethod
    def read(
        cls,
        files: InputFiles,
        settings: CaseSettings,
        defaults: InputDefaults = INPUT,
        min_checks: int = 0,
    ) -> "LoadedCase":
        """Read an input's files. Raises InputError with every fault that is found."""
        files = files.written_in(dialect_of(settings))
        faults = Faults()
        readings: list[TableReading] = []
        project = read_input(files, faults, readings)
        loaded = cls._built(files, project, settings, defaults, min_checks, faults)
        return replace(loaded, table_readings=tuple(readings))

    @classmethod
    def _built(
        cls,
        files: InputFiles,
        project: Project,
        settings: CaseSettings,
        defaults: InputDefaults,
        min_checks: int,
        faults: Faults,
    ) -> "LoadedCase":
        covariance = files.sources.get("covariance")
        resolved = resolve(project, covariance, settings, defaults, min_checks, faults)
        calendar = resolved.problem.calendar
        settings = settings.changed(start=calendar.begin, end=calendar.end)
        return cls(files, settings, defaults, min_checks, resolved, project)

    @property
    def resolved(self) -> Resolved:
        """Return what the input means. Raises InputError for a run whose input is refused."""
        if isinstance(self.meaning, InputError):
            raise InputError(*self.meaning.faults)
        return self.meaning

    @property
    def problem(self) -> Problem:
        """Return the fleet, its programme and its calendar."""
        return self.resolved.problem

    @property
    def uncertainty(self) -> Uncertainty:
        """Return the model of flying and of check lengths."""
        return self.resolved.uncertainty

    @property
    def name(self) -> str:
        """Return the name of the input's file or folder."""
        return self.files.name

    @property
    def start(self) -> date:
        """Return the status date."""
        assert self.settings.start
        return self.settings.start

    @property
    def end(self) -> date:
        """Return the last day of the horizon."""
        assert self.settings.end
        return self.settings.end

    @property
    def count_from(self) -> int:
        """Return the first day from which checks and their mean FH are counted."""
        first = self.settings.count_from
        return (first - self.start).days if first else 0

    @property
    def dialect(self) -> Dialect:
        """Return how dates, numbers and text are written in the user's files, and the mapping."""
        return self.files.dialect

    @property
    def readings(self) -> list[TableReading]:
        """Return how each table was read. A stored run whose input is refused has none."""
        try:
            return list((self if self.tables else self._read_again).table_readings)
        except InputError:
            return []

    @property
    def assumed_spread(self) -> list[str]:
        """Return a clause for each spread that was assumed for want of data."""
        return self.resolved.assumed_spread

    @property
    def warning(self) -> str | None:
        """Say so, if this release refuses a stored run's input or reads it otherwise."""
        if isinstance(self.meaning, InputError):
            return " ".join(self.meaning.faults[:2])
        return self.meaning.read_otherwise

    @property
    def notes(self) -> list[str]:
        """Return what was assumed in reading the input, and what in it deserves a look."""
        own = [] if isinstance(self.meaning, InputError) else self.meaning.notes
        first = [self.warning] if self.warning else []
        # A rule may still find its header in a schedule or in tasks, and its note then goes.
        unused = [f"{each}." for each in unmatched(self.dialect.mapping)] if self.tables else []
        return [*map(as_warning, [*first, *unused]), *own]

    @property
    def project(self) -> Project:
        """Return the input's tables. Those of a stored run are read on first use."""
        return self.tables or self._read_again.project

    def changed(self, *, min_checks: int = 0, **settings: Any) -> "LoadedCase":
        """Return the same input under other settings."""
        basis = self if self.tables else self._read_again
        asked = self.settings.changed(**settings)
        other = self._built(basis.files, basis.project, asked, self.defaults, min_checks, Faults())
        other = replace(other, table_readings=basis.table_readings)
        return other.with_meaning(read_otherwise=basis.warning)

    def with_meaning(self, **parts: Any) -> "LoadedCase":
        """Return the case with these fields of its `Resolved` replaced."""
        return replace(self, meaning=replace(self.resolved, **parts))

    def with_room_for(self, start_days: StartDays) -> "LoadedCase":
        """Lengthen the programmes for a schedule with more checks than the horizon needs.

        Such a schedule is wasteful, but legal: the cycle of labels goes on.
        """
        if all(
            len(days) <= len(aircraft.programme) or aircraft.phases_out
            for days, aircraft in zip(start_days, self.problem.fleet, strict=True)
        ):
            return self
        roomy = self.changed(min_checks=max(map(len, start_days)))
        return roomy.with_meaning(notes=self.resolved.notes)

    def a_check_notes(self) -> list[str]:
        """Return the notes of a job that lists A-checks. Raises InputError if it cannot be done."""
        if tails := self.resolved.without_a_status:
            raise InputError(
                f"{self.name}: A-checks need limits and counters, which are missing for "
                f"{listed(tails, 6)}: add a_limit_fh and fh_since_a, and likewise for DY or FC"
            )
        if self.resolved.a_slots_given:
            return []
        return [
            "No number of A slots was given (--a-slots): "
            f"it is taken to be {self.defaults.a_slots} a working day."
        ]

    def refuse_commitments(self, job: str) -> None:
        """Raise InputError if there are commitments, for a job that knows only of capacity."""
        fleet = self.problem.fleet
        names = [each.name for aircraft in fleet for each in aircraft.commitments]
        names += [
            f"{aircraft.tail}'s check {check.label} by a third party"
            for aircraft in fleet
            for check in aircraft.programme
            if check.third_party
        ]
        names += [
            f"the types that hangar {hangar.name} takes"
            for hangar in self.problem.named_hangars
            if not all(hangar.takes(aircraft.type) for aircraft in fleet)
        ]
        if names:
            raise InputError(
                f"{job} cannot keep commitments, such as {listed(names, 6)}: "
                "leave them out, or use plan or replan with the default method"
            )

    @cached_property
    def _read_again(self) -> "LoadedCase":
        """Read a stored run's files again, and note what this release reads otherwise."""
        stored = self.resolved
        try:
            today = self.read(self.files, self.settings, self.defaults, self.min_checks)
        except InputError as error:
            raise refusal_of_stored(self.name, error) from None
        if parts := differences(stored, today.resolved):
            return today.with_meaning(read_otherwise=read_otherwise(self.name, parts))
        return today.with_meaning(read_otherwise=stored.read_otherwise)


def dialect_of(settings: CaseSettings) -> Dialect:
    """Return what the flags say of how dates, numbers and text are written, and the mapping."""
    mapping = parse_mapping(settings.columns, settings.mapping)
    return Dialect(settings.date_order, settings.decimal, settings.encoding, mapping)


def refusal_of_stored(name: str, error: InputError) -> InputError:
    """Explain that this release refuses the input of a stored run, with the reader's causes."""
    return InputError(
        f"This release cannot read the run's copy of {name} as the run did, so the schedule and "
        "figures stand as they were stored. Put the input right, and replan from this run.",
        *error.faults,
    )


def read_otherwise(name: str, parts: Sequence[str]) -> str:
    """Say that this release reads a stored run's input differently, in the parts named."""
    return (
        f"This release reads {name} otherwise than the stored run did, in {'; '.join(parts)}. "
        "Whatever is worked out anew follows this reading: check the input, and replan."
    )


class Case:
    """A fleet and its calendar, ready to plan. `load` makes one."""

    def __init__(self, loaded: LoadedCase) -> None:
        self._loaded = loaded

    @property
    def start(self) -> date:
        """The status date."""
        return self._loaded.start

    @property
    def end(self) -> date:
        """The last day of the horizon."""
        return self._loaded.end

    @property
    def tails(self) -> list[str]:
        """The aircraft, in the order of their tails."""
        return [aircraft.tail for aircraft in self._loaded.problem.fleet]

    @property
    def notes(self) -> list[str]:
        """What was assumed in reading the input, and what in it deserves a look."""
        return self._loaded.notes

    def __repr__(self) -> str:
        is_read = isinstance(self._loaded.meaning, Resolved)
        fleet = f"{len(self.tails)} aircraft" if is_read else "not readable"
        return f"<Case {self._loaded.name}: {fleet}, {self.start} to {self.end}>"


def load(
    path: AnyPath,
    *,
    start: date | str | None = None,
    end: date | str | None = None,
    hangars: int | None = None,
    a_slots: int | None = None,
    allow_tolerance: bool = False,
    events: str | Sequence[str] = (),
    pins: str | Sequence[str] = (),
    min_share: float | str | None = None,
    commitments: AnyPath | None = None,
    hangar_table: AnyPath | None = None,
    durations: Literal["planned", "history"] = DURATIONS,
    log: AnyPath | None = None,
    past_checks: AnyPath | None = None,
    month_correlation: float | None = None,
    fleet_correlation: float | None = None,
    covariance: AnyPath | None = None,
    count_from: date | str | None = None,
    extra_slot_cost: float | None = None,
    late_day_cost: float | None = None,
    tolerance_cost: float | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    columns: Columns = None,
    mapping: AnyPath | None = None,
) -> Case:
    """Read an input. Raises InputError, naming the sheet, row and column of every bad value.

    What is left as None is the input's own, or else a default that the case's `notes` name.

    Args:
        path: A fleet table, a project as a workbook or a folder, or an AIRMES workbook.
        start: The status date.
        end: The last day of the horizon.
        hangars: The usual number of hangars.
        a_slots: The usual number of A-checks that a working day has room for.
        allow_tolerance: Let aircraft fly past a limit, within their tolerance, at a price.
        events: Changes to the input, applied in order: "HP-101 overruns 10", "fleet flies +2%",
            "hangar closes 2030-01-07 to 2030-02-01". See docs/events.md for all the forms.
        pins: Heavy checks that must start on a day: "HP-101:2=2030-03-04" for its second.
        min_share: Of its interval, to be used before any C-check: 0.8, or "80%".
        commitments: A table of pins, windows, third parties and the like, besides the input's.
        hangar_table: The hangars by name, with the types that each takes.
        durations: Whether check lengths scatter around the planned length, or are drawn from
            their label's history as it is.
        log: A utilisation log, to learn the flying from.
        past_checks: A table of past checks, to learn their lengths from.
        month_correlation: Between the daily FH of two months of one aircraft.
        fleet_correlation: Between the daily FH of two aircraft in one month.
        covariance: A table of the full covariance of daily FH, in place of the correlations.
        count_from: The first day for the count of checks and their mean FH.
        extra_slot_cost: The price of a hangar-day above capacity, in FH.
        late_day_cost: The price of a day grounded for a check, in FH.
        tolerance_cost: The price of each use of tolerance, in FH.
        date_order: Of day, month and year, in dates that could be read two ways.
        decimal: The decimal mark, in numbers that could be read two ways.
        encoding: Of text files that are not in Unicode, such as "cp1250".
        columns: What columns are, in any table: {"C Int Hrs": "limit_fh", "Remarks": "ignore",
            "AIR_TIME": "log.hours:minutes"}, or texts such as "C Int Hrs=limit_fh".
        mapping: A TOML file that says the same, and which rows to take. See docs/mapping.md.
    """
    settings = CaseSettings.checked(
        start=start,
        end=end,
        hangars=hangars,
        a_slots=a_slots,
        allow_tolerance=allow_tolerance,
        tolerance_cost=tolerance_cost,
        events=events,
        pins=pins,
        min_share=min_share,
        durations=durations,
        month_correlation=month_correlation,
        fleet_correlation=fleet_correlation,
        count_from=count_from,
        extra_slot_cost=extra_slot_cost,
        late_day_cost=late_day_cost,
        date_order=date_order,
        decimal=decimal,
        encoding=encoding,
        columns=column_texts(columns),
        mapping=mapping_content(mapping),
    )
    files = InputFiles.read(
        path,
        log=log,
        past_checks=past_checks,
        covariance=covariance,
        commitments=commitments,
        hangars=hangar_table,
    )
    loaded = LoadedCase.read(files, settings)
    if isinstance(columns, CaseColumns):
        refuse_unmatched(loaded.dialect.mapping)
    return Case(loaded)


def loaded_case_of(case: Case | AnyPath) -> LoadedCase:
    """Return the case inside a user's `Case`. A path is loaded with the default settings."""
    if not isinstance(case, Case):
        case = load(case)
    return case._loaded  # noqa: SLF001
