"""An input, read with its settings: the fleet, its calendar and what is uncertain."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from datetime import date
from typing import Literal

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.settings import CaseSettings
from hangarplan.common.wording import listed
from hangarplan.inputs.building.frame import Overrides
from hangarplan.inputs.building.problem import build_problem
from hangarplan.inputs.covariance import read_covariance
from hangarplan.inputs.events.spread import carried_covariance
from hangarplan.inputs.files import InputFiles
from hangarplan.inputs.layouts import read_input
from hangarplan.inputs.reading.dialect import Dialect
from scenarios.correlation import Correlation, TwoCorrelations, lowest_correlation
from scenarios.durations import DurationModel
from scenarios.uncertainty import Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.schedule import StartDays


class Loaded:
    """What a `Case` holds, for the rest of the package."""

    def __init__(self, files: InputFiles, settings: CaseSettings, min_checks: int = 0) -> None:
        self.dialect = Dialect(settings.date_order, settings.decimal, settings.encoding)
        self.files, self.name = files.written_in(self.dialect), files.name
        self.covariance, faults = self.files.sources.get("covariance"), Faults()
        self.project = read_input(self.files, faults)
        self._build(settings, min_checks, faults)

    def _build(self, settings: CaseSettings, min_checks: int, faults: Faults) -> None:
        overrides = Overrides(
            settings.start,
            settings.end,
            settings.hangars,
            settings.a_slots,
            min_checks,
            bool(self.covariance),
            settings.events,
            settings.pins,
            settings.min_share,
            settings.extra_slot_cost,
            settings.late_day_cost,
            settings.tolerance_cost,
            settings.allow_tolerance,
        )
        built = build_problem(self.project, overrides, faults)
        self.problem = built.problem
        calendar, self._without_a_status = built.problem.calendar, built.without_a_status
        self.notes, self.assumed_spread = built.notes, built.assumed_spread
        self.notes += [f"Assumed for want of data: {each}." for each in self.assumed_spread]
        # A default of today must not move when the run is opened again.
        self.settings = settings.changed(start=calendar.begin, end=calendar.end)
        self.min_checks = min_checks
        if settings.count_from and settings.count_from > calendar.end:
            raise InputError(
                f"--count-from {settings.count_from}: is after the end, {calendar.end}"
            )
        model = UtilisationModel.of(self.problem, self._correlation(built.learned_correlation))
        if self.covariance:
            in_input = replace(self.problem, fleet=self.problem.fleet[: len(self.project.fleet)])
            covariance = read_covariance(self.covariance, in_input)
            model = model.with_covariance(carried_covariance(covariance, built.members))
            if joined := [each.tail for each in self.problem.fleet[len(in_input.fleet) :]]:
                self.notes.append(
                    f"The covariance does not hold {listed(joined, 6)}, whose flying is taken "
                    "to vary independently of the other aircraft's."
                )
        self.uncertainty = Uncertainty(model, DurationModel.of(self.problem, settings.durations))

    def _correlation(self, learned: Correlation | None) -> Correlation:
        settings, own = self.settings, self.project.settings
        if self.covariance and (settings.month_correlation or settings.fleet_correlation):
            raise InputError("give either --covariance or the two correlations, not both")
        found = []
        for name, count, things in (
            ("month_correlation", 12, "months"),
            ("fleet_correlation", len(self.problem.fleet), "aircraft"),
        ):
            value, place = getattr(settings, name), f"--{name.replace('_', '-')}"
            if value is None:
                value, place = getattr(own, name), own.place(name) + ","
            if (value or 0) < lowest_correlation(count):
                cause = f"{count} {things} cannot all correlate below -1/{count - 1}"
                raise InputError(f"{place} {value}: {cause}")
            found.append(value)
        self.correlation_learned = learned is not None and found == [None, None]
        if learned and self.correlation_learned:
            return learned
        return TwoCorrelations(*(value or 0.0 for value in found))

    def a_check_notes(self) -> list[str]:
        """For any job that lists A-checks. Raises InputError if the input has too little for it."""
        if tails := self._without_a_status:
            raise InputError(
                f"{self.name}: A-checks need limits and counters, which are missing for "
                f"{listed(tails, 6)}: add a_limit_fh and fh_since_a, and likewise for DY or FC"
            )
        if self.settings.a_slots is None and self.project.settings.a_slots is None:
            return [
                "No number of A slots was given (--a-slots): it is taken to be 1 a working day."
            ]
        return []

    def refuse_commitments(self, job: str) -> None:
        """For the published planners and the daily policies, which know only of capacity."""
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
                f"{job} cannot keep commitments, such as {listed(list(dict.fromkeys(names)), 6)}: "
                "leave them out, or use plan or replan with the default method"
            )

    def changed(self, *, min_checks: int = 0, **settings: object) -> "Loaded":
        """The same input under other settings. No file is read again."""
        other = copy(self)
        other._build(self.settings.changed(**settings), min_checks, Faults())
        return other

    def with_room_for(self, start_days: StartDays) -> "Loaded":
        """More checks than the horizon needs are wasteful, but legal: the label cycle goes on."""
        if all(
            len(days) <= len(aircraft.programme) or aircraft.phases_out
            for days, aircraft in zip(start_days, self.problem.fleet, strict=True)
        ):
            return self
        roomy = self.changed(min_checks=max(map(len, start_days)))
        roomy.notes = self.notes
        return roomy

    @property
    def count_from(self) -> int:
        first = self.settings.count_from
        return self.problem.calendar.day_of(first) if first else 0


class Case:
    """A fleet and its calendar, ready to plan. `load` makes one."""

    def __init__(self, loaded: Loaded) -> None:
        self._loaded = loaded

    @property
    def start(self) -> date:
        """The status date."""
        return self._loaded.problem.calendar.begin

    @property
    def end(self) -> date:
        """The last day of the horizon."""
        return self._loaded.problem.calendar.end

    @property
    def tails(self) -> list[str]:
        return [aircraft.tail for aircraft in self._loaded.problem.fleet]

    @property
    def notes(self) -> list[str]:
        """What was assumed in reading the input, and what in it deserves a look."""
        return list(self._loaded.notes)

    def __repr__(self) -> str:
        name = self._loaded.name
        return f"<Case {name}: {len(self.tails)} aircraft, {self.start} to {self.end}>"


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
    durations: Literal["planned", "history"] = "planned",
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
    )
    files = InputFiles.read(
        path,
        log=log,
        past_checks=past_checks,
        covariance=covariance,
        commitments=commitments,
        hangars=hangar_table,
    )
    return Case(Loaded(files, settings))


def unwrap(case: Case | AnyPath) -> Loaded:
    """A path stands for its file with the default settings."""
    return (case if isinstance(case, Case) else load(case))._loaded
