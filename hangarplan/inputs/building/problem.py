"""The steps by which all of a project's tables become a problem."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.inputs.building.aircraft import AircraftBuilder, clip_to_calendar
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.calendar import (
    build_calendar,
    closed_to_a_checks,
    note_calendar,
    weekdays_worked,
    working_day_calendar,
)
from hangarplan.inputs.building.dated_counters import brought_forward, with_status_dates
from hangarplan.inputs.building.inheritance import inherit_from_types
from hangarplan.inputs.building.members import FleetLookup, FleetMember
from hangarplan.inputs.building.overrides import Overrides
from hangarplan.inputs.building.past_checks import PastChecks, read_past_checks
from hangarplan.inputs.building.programme import ProgrammeBuilder
from hangarplan.inputs.building.scope import PlanScope, build_scope
from hangarplan.inputs.building.status import (
    Status,
    build_status,
    has_a_counters,
    verify_limits,
    with_fh_limits,
)
from hangarplan.inputs.building.status_notes import status_notes
from hangarplan.inputs.building.utilisation import UtilisationBuilder
from hangarplan.inputs.commitments.aircraft import CommitmentBuilder
from hangarplan.inputs.commitments.flags import fleet_minimum_yield, read_pins
from hangarplan.inputs.commitments.hangars import (
    build_named_hangars,
    hangar_notes,
    subtract_closed_hangars,
    subtract_reservations,
    verify_types_have_hangars,
)
from hangarplan.inputs.events.calendar import (
    change_capacity_in_periods,
    change_weekly_a_slots,
    close_named_hangars,
    with_season,
)
from hangarplan.inputs.events.correlations import correlation_after_events
from hangarplan.inputs.events.fleet import change_fleet, with_flying_factor
from hangarplan.inputs.events.forms import Event, parse_events
from hangarplan.inputs.learning.flying import LearnedFlying, learn_flying
from hangarplan.inputs.learning.lengths import LearnedLengths
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.inputs.project.fleet_tables import AircraftRow
from hangarplan.inputs.project.project import LOG, SETTINGS, Project
from hangarplan.inputs.reading.words import folded
from scenarios.correlation import Correlation
from simulator.calendar import Calendar
from simulator.commitments import Hangar
from simulator.problem import Aircraft, Prices, Problem, Usage


@dataclass(frozen=True)
class Built:
    """A problem, with what a planner should be told about how it was made."""

    problem: Problem
    notes: list[str]
    # There is one clause for each spread that was assumed for want of data.
    assumed_spread: list[str]
    # This is None unless the input has a log.
    learned_correlation: Correlation | None
    # These tails lack the limits or counters with which to plan their A-checks.
    without_a_status: list[str]
    # These are in the order of the problem's fleet.
    members: list[FleetMember]
    # These say what each event does. They are among the notes too.
    event_notes: list[str]


def build_problem(project: Project, overrides: Overrides, faults: Faults) -> Built:
    """Build the problem of a project, with `overrides.defaults` wherever both are silent.

    Raises InputError with the `faults` that reading found, and all that building adds.
    """
    assumed = Assumptions(len(project.fleet))
    events = parse_events(overrides.events, faults)
    scope = _scope_or_raise(project, overrides, faults, assumed)
    project = with_season(project, events, scope, faults)
    working_days = working_day_calendar(project, scope)
    return _ProblemBuilder(project, overrides, events, scope, working_days, faults, assumed).build()


def _scope_or_raise(
    project: Project, overrides: Overrides, faults: Faults, assumed: Assumptions
) -> PlanScope:
    """Raise the faults so far if the plan's dates cannot be told, as all else depends on them."""
    if SETTINGS not in project.with_errors and project.fleet:
        with faults.gathered():
            return build_scope(project, overrides, assumed)
    faults.raise_any()
    raise AssertionError("reading reports an empty fleet and bad settings as faults")


@dataclass(frozen=True)
class _Learned:
    """What the input's records teach. Each part is None if there is nothing to learn it from."""

    lengths: LearnedLengths | None
    flying: LearnedFlying | None


@dataclass(frozen=True)
class _ProblemBuilder:
    """The steps of building, and what they all share. Their order is that of faults and notes."""

    project: Project
    overrides: Overrides
    events: list[Event]
    scope: PlanScope
    working_days: np.busdaycalendar
    faults: Faults
    assumed: Assumptions

    def build(self) -> Built:
        project = self.project
        defaults = self.overrides.defaults
        rows = with_status_dates(inherit_from_types(project, self.faults, self.assumed))
        # Learning comes before the events, as the log was flown under the input's own limits.
        learned = self._learn(rows)
        utilisations = UtilisationBuilder(
            project,
            rows,
            learned.flying,
            defaults,
            self.faults,
            self.assumed,
            spread_given=self.overrides.spread_given,
        )
        programmes = ProgrammeBuilder(project, learned.lengths, defaults, self.faults, self.assumed)
        members = self._fleet_after_events(rows)
        commitments, named_hangars = self._read_commitments(members)
        aircraft_builder = AircraftBuilder(
            project.visits, self.scope, programmes, commitments, self.overrides.min_checks
        )
        fleet, statuses = self._build_fleet(members, learned, utilisations, aircraft_builder)
        self.faults.raise_any()
        programmes.note_borrowed_histories()

        problem = self._assemble(fleet, statuses, self._build_calendar(fleet), named_hangars)
        self._adjust_capacity(problem, commitments)
        self.faults.raise_any()
        verify_types_have_hangars(problem, project.hangars, self.scope.hangars)

        correlation = None
        if learned.flying:
            correlation = correlation_after_events(learned.flying.correlation, members)
        return Built(
            problem=problem,
            notes=self._gather_notes(problem, fleet, statuses, commitments, learned),
            assumed_spread=self.assumed.spreads,
            learned_correlation=correlation,
            without_a_status=_tails_without_a_status(members, statuses),
            members=members,
            event_notes=[event.note for event in self.events],
        )

    def _learn(self, rows: Sequence[AircraftRow]) -> _Learned:
        past = read_past_checks(
            self.project.past_checks,
            rows,
            self.working_days,
            self.scope.begin,
            self.faults,
            self.assumed,
        )
        lengths = None
        if past.lengths:
            lengths = LearnedLengths(past.lengths, self.overrides.defaults.length_spread)
        return _Learned(lengths, self._learn_flying(rows, past))

    def _learn_flying(self, rows: Sequence[AircraftRow], past: PastChecks) -> LearnedFlying | None:
        # The log knows the aircraft by their indices in the whole fleet, so no row may be missing.
        if self.project.log and not self.project.with_errors:
            with self.faults.gathered():
                return learn_flying(
                    self.project.log,
                    tails=[row.tail for row in rows],
                    types=[row.type or "" for row in rows],
                    maintenance=past.on_ground,
                    status_date=self.scope.begin,
                    a_limits=[_a_limit(row) for row in rows],
                )
        return None

    def _fleet_after_events(self, rows: Sequence[AircraftRow]) -> list[FleetMember]:
        members = [FleetMember(row, flies_like=index) for index, row in enumerate(rows)]
        if not self.project.with_errors:
            change_fleet(members, self.events, self.scope, self.working_days, self.faults)
        self.assumed.joined_tails = {member.row.tail for member in members[len(rows) :]}
        return members

    def _read_commitments(
        self, members: Sequence[FleetMember]
    ) -> tuple[CommitmentBuilder, list[Hangar]]:
        project = self.project
        lookup = FleetLookup(members)
        # With a row at fault, a good tail or type could seem unknown.
        if project.with_errors:
            return CommitmentBuilder([], None, lookup, self.scope, self.faults), []
        pins = read_pins(self.overrides.pins, lookup, self.scope, self.faults)
        fleet_yield = fleet_minimum_yield(self.overrides.min_share, project.settings)
        named_hangars = build_named_hangars(project.hangars, lookup, self.scope, self.faults)
        rows = [*project.commitments, *pins]
        return CommitmentBuilder(rows, fleet_yield, lookup, self.scope, self.faults), named_hangars

    def _build_fleet(
        self,
        members: Sequence[FleetMember],
        learned: _Learned,
        utilisations: UtilisationBuilder,
        aircraft_builder: AircraftBuilder,
    ) -> tuple[list[Aircraft], list[Status]]:
        """Build each aircraft as far as the faults so far allow, so as to find its own as well."""
        unreadable = self.project.with_errors
        log_failed = LOG in unreadable or (self.project.log is not None and learned.flying is None)
        flying_unknown = log_failed or bool(unreadable & {"DFH", "DFC", "utilisation"})
        fleet = []
        statuses = []
        first_counters: dict[int, Usage] = {}
        for member in members:
            row = member.row
            if unreadable & {folded(row.tail), folded(row.type or ""), "types"}:
                continue
            with self.faults.gathered():
                status = build_status(row, self.scope, self.assumed)
                if flying_unknown:
                    continue
                # Flying may have to be estimated from counters. An aircraft that joins has none
                # of its own, so it takes those of the aircraft that it is like.
                used = first_counters.setdefault(member.flies_like, status.c_counters.used)
                with_counters = replace(status, c_counters=replace(status.c_counters, used=used))
                usual = utilisations.build(member.flies_like, with_counters)
                status = brought_forward(status, usual, self.scope.begin, row.tail, self.assumed)
                utilisation = with_flying_factor(member, usual)
                verify_limits(row, status, utilisation)
                status = with_fh_limits(status, utilisation)
                statuses.append(status)
                fleet.append(aircraft_builder.build(member, status, utilisation))
        return fleet, statuses

    def _build_calendar(self, fleet: Sequence[Aircraft]) -> Calendar:
        checks = (check for aircraft in fleet for check in aircraft.programme)
        # No model of durations draws a length beyond this sum.
        lengths = (check.planned_length + max(check.past_lengths) for check in checks)
        calendar = build_calendar(
            self.project, self.scope, self.working_days, max(lengths, default=0)
        )
        from_flag = self.overrides.hangars is not None
        note_calendar(self.project, self.scope, calendar, self.assumed, hangars_from_flag=from_flag)
        return calendar

    def _assemble(
        self,
        fleet: Sequence[Aircraft],
        statuses: Sequence[Status],
        calendar: Calendar,
        named_hangars: Sequence[Hangar],
    ) -> Problem:
        starts = [status.last_start for status in statuses if status.last_start is not None]
        return Problem(
            fleet=tuple(clip_to_calendar(aircraft, len(calendar) - 1) for aircraft in fleet),
            calendar=calendar,
            start_gap=self.scope.start_gap,
            prices=_prices(self.project, self.overrides),
            allow_tolerance=self.overrides.allow_tolerance,
            previous_start=max((day for day in starts if day <= 0), default=None),
            named_hangars=close_named_hangars(named_hangars, self.events, self.scope, self.faults),
        )

    def _adjust_capacity(self, problem: Problem, commitments: CommitmentBuilder) -> None:
        """Apply events, closures of named hangars and reservations to the calendar, in place."""
        calendar = problem.calendar
        closed = closed_to_a_checks(self.project, self.scope, calendar)
        working_week = weekdays_worked(self.project)
        change_weekly_a_slots(calendar, self.events, working_week, closed, self.faults)
        subtract_closed_hangars(problem)
        change_capacity_in_periods(calendar, self.events, self.scope, self.faults)
        subtract_reservations(calendar, commitments.reservations, self.scope, self.faults)

    def _gather_notes(
        self,
        problem: Problem,
        fleet: Sequence[Aircraft],
        statuses: Sequence[Status],
        commitments: CommitmentBuilder,
        learned: _Learned,
    ) -> list[str]:
        """Return each note once. `fleet` is as it was before its days were cut to the calendar."""
        found = [event.note for event in self.events]
        found += commitments.notes
        found += hangar_notes(problem.named_hangars, self.scope.hangars)
        found += status_notes(fleet, statuses, self.scope)
        found += self.project.notes
        found += self.assumed.notes
        for source in (self.project.log, learned.flying, learned.lengths):
            if source:
                found += source.notes
        return list(dict.fromkeys(found))


def _prices(project: Project, overrides: Overrides) -> Prices:
    own = project.settings
    defaults = overrides.defaults
    return Prices(
        extra_slot=overrides.extra_slot_cost or own.extra_slot_cost or defaults.extra_slot_cost,
        late_day=overrides.late_day_cost or own.late_day_cost or defaults.late_day_cost,
        tolerance_use=overrides.tolerance_cost or own.tolerance_cost or defaults.tolerance_cost,
    )


def _tails_without_a_status(
    members: Sequence[FleetMember], statuses: Sequence[Status]
) -> list[str]:
    return [
        member.row.tail
        for member, status in zip(members, statuses, strict=True)
        if min(status.a_counters.limit) == NO_LIMIT or not has_a_counters(member.row)
    ]


def _a_limit(row: AircraftRow) -> Usage:
    return Usage(
        days=row.a_limit_days or NO_LIMIT,
        hours=row.a_limit_fh or NO_LIMIT,
        cycles=row.a_limit_fc or NO_LIMIT,
    )
