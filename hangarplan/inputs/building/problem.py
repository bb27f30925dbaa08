"""The problem, put together from all of a project's tables."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.inputs.building import notes
from hangarplan.inputs.building.aircraft import AircraftBuilder, clipped
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.calendar import (
    build_calendar,
    note_calendar,
    shut_to_a_checks,
    weekdays_worked,
    working_week,
)
from hangarplan.inputs.building.flying import Flying
from hangarplan.inputs.building.frame import Frame, Overrides, build_frame
from hangarplan.inputs.building.history import Past, read_past
from hangarplan.inputs.building.inheritance import with_types
from hangarplan.inputs.building.members import Member, Names
from hangarplan.inputs.building.programme import Programmes
from hangarplan.inputs.building.status import (
    Status,
    build_status,
    has_a_counters,
    with_flying,
)
from hangarplan.inputs.commitments import hangars
from hangarplan.inputs.commitments.aircraft import Commitments
from hangarplan.inputs.commitments.flags import fleet_share, read_pins
from hangarplan.inputs.events.calendar import (
    change_a_slots,
    change_capacity,
    close_any,
    close_named,
    with_season,
)
from hangarplan.inputs.events.fleet import change_fleet, flown
from hangarplan.inputs.events.forms import Event, parse_events
from hangarplan.inputs.events.spread import carried_correlation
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
    members: list[Member]
    # These say what each event does. They are among the notes too.
    event_notes: list[str]


def build_problem(project: Project, overrides: Overrides, faults: Faults) -> Built:
    """Build the problem of a project, with `overrides.defaults` wherever both are silent.

    Raises InputError with the `faults` that reading found, and all that building adds.
    """
    assumed = Assumptions(len(project.fleet))
    events = parse_events(overrides.events, faults)
    frame = _frame_or_raise(project, overrides, faults, assumed)
    project = with_season(project, events, frame, faults)
    week = working_week(project, frame)
    return _ProblemBuilder(project, overrides, events, frame, week, faults, assumed).build()


def _frame_or_raise(
    project: Project, overrides: Overrides, faults: Faults, assumed: Assumptions
) -> Frame:
    """Raise the faults so far if the plan's dates cannot be told, as all else depends on them."""
    if SETTINGS not in project.spoilt and project.fleet:
        with faults.gathered():
            return build_frame(project, overrides, assumed)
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
    frame: Frame
    week: np.busdaycalendar
    faults: Faults
    assumed: Assumptions

    def build(self) -> Built:
        project = self.project
        defaults = self.overrides.defaults
        rows = with_types(project, self.faults, self.assumed)
        # Learning comes before the events, as the log was flown under the input's own limits.
        learned = self._learn(rows)
        flying = Flying(
            project,
            rows,
            defaults,
            self.faults,
            self.assumed,
            spread_given=self.overrides.spread_given,
        )
        programmes = Programmes(project, learned.lengths, defaults, self.faults, self.assumed)
        members = self._fleet_after_events(rows)
        commitments, named_hangars = self._read_commitments(members)
        aircraft_builder = AircraftBuilder(
            project.visits, self.frame, programmes, commitments, self.overrides.min_checks
        )
        fleet, statuses = self._build_fleet(members, rows, learned, flying, aircraft_builder)
        self.faults.raise_any()
        programmes.note()

        problem = self._assemble(fleet, statuses, self._build_calendar(fleet), named_hangars)
        self._adjust_capacity(problem, commitments)
        self.faults.raise_any()

        correlation = None
        if learned.flying:
            correlation = carried_correlation(learned.flying.correlation, members)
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
        past = read_past(
            self.project.past_checks, rows, self.week, self.frame.begin, self.faults, self.assumed
        )
        lengths = None
        if past.lengths:
            lengths = LearnedLengths(past.lengths, self.overrides.defaults.length_spread)
        return _Learned(lengths, self._learn_flying(rows, past))

    def _learn_flying(self, rows: Sequence[AircraftRow], past: Past) -> LearnedFlying | None:
        # The log knows the aircraft by their indices in the whole fleet, so no row may be missing.
        if self.project.log and not self.project.spoilt:
            with self.faults.gathered():
                return learn_flying(
                    self.project.log,
                    tails=[row.tail for row in rows],
                    types=[row.type or "" for row in rows],
                    maintenance=past.on_ground,
                    status_date=self.frame.begin,
                    a_limits=[_a_limit(row) for row in rows],
                )
        return None

    def _fleet_after_events(self, rows: Sequence[AircraftRow]) -> list[Member]:
        members = [Member(row, i) for i, row in enumerate(rows)]
        if not self.project.spoilt:
            change_fleet(members, self.events, self.frame, self.week, self.faults)
        self.assumed.joined = {member.row.tail for member in members[len(rows) :]}
        return members

    def _read_commitments(self, members: Sequence[Member]) -> tuple[Commitments, list[Hangar]]:
        project = self.project
        names = Names(members)
        # With a row at fault, a good tail or type could seem unknown.
        if project.spoilt:
            return Commitments([], None, names, self.frame, self.faults), []
        pins = read_pins(self.overrides.pins, names, self.frame, self.faults)
        share = fleet_share(self.overrides.min_share, project.settings)
        named_hangars = hangars.named_hangars(project.hangars, names, self.frame, self.faults)
        rows = [*project.commitments, *pins]
        return Commitments(rows, share, names, self.frame, self.faults), named_hangars

    def _build_fleet(
        self,
        members: Sequence[Member],
        rows: Sequence[AircraftRow],
        learned: _Learned,
        flying: Flying,
        aircraft_builder: AircraftBuilder,
    ) -> tuple[list[Aircraft], list[Status]]:
        """Build each aircraft as far as the faults so far allow, so as to find its own as well."""
        unreadable = self.project.spoilt
        log_failed = LOG in unreadable or (self.project.log is not None and learned.flying is None)
        flying_unknown = log_failed or bool(unreadable & {"DFH", "DFC", "utilisation"})
        fleet = []
        statuses = []
        used_by_origin: dict[int, Usage] = {}
        for member in members:
            row = member.row
            if unreadable & {folded(row.tail), folded(row.type or ""), "types"}:
                continue
            with self.faults.gathered():
                status = build_status(row, self.frame, self.assumed)
                if flying_unknown:
                    continue
                # Flying may have to be estimated from counters. An aircraft that joins has none
                # of its own, so it takes those of the aircraft that it is like.
                used = used_by_origin.setdefault(member.origin, status.c_interval.used)
                with_counters = replace(status, c_interval=replace(status.c_interval, used=used))
                usual = flying.of(rows[member.origin], with_counters, learned.flying, member.origin)
                utilisation = flown(member, usual)
                status = with_flying(row, status, utilisation)
                statuses.append(status)
                fleet.append(aircraft_builder.of(member, status, utilisation))
        return fleet, statuses

    def _build_calendar(self, fleet: Sequence[Aircraft]) -> Calendar:
        checks = (check for aircraft in fleet for check in aircraft.programme)
        # No model of durations draws a length beyond this sum.
        lengths = (check.planned_length + max(check.past_lengths) for check in checks)
        calendar = build_calendar(self.project, self.frame, self.week, max(lengths, default=0))
        hangars_given = self.overrides.hangars is not None
        note_calendar(self.project, self.frame, calendar, hangars_given, self.assumed)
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
            fleet=tuple(clipped(aircraft, len(calendar) - 1) for aircraft in fleet),
            calendar=calendar,
            start_gap=self.frame.start_gap,
            prices=_prices(self.project, self.overrides),
            allow_tolerance=self.overrides.allow_tolerance,
            previous_start=max((day for day in starts if day <= 0), default=None),
            named_hangars=close_named(named_hangars, self.events, self.frame, self.faults),
        )

    def _adjust_capacity(self, problem: Problem, commitments: Commitments) -> None:
        """Apply events, closures of named hangars and reservations to the calendar, in place."""
        calendar = problem.calendar
        shut = shut_to_a_checks(self.project, self.frame, calendar)
        change_a_slots(calendar, self.events, weekdays_worked(self.project), shut, self.faults)
        hangars.close_for_periods(problem)
        # Slots open before any close, so that such events can be given in any order.
        change_capacity(calendar, self.events, self.frame, self.faults, opening=True)
        close_any(calendar, self.events, self.frame, self.faults)
        change_capacity(calendar, self.events, self.frame, self.faults, opening=False)
        hangars.reserve(calendar, commitments.reserved, self.frame, self.faults)

    def _gather_notes(
        self,
        problem: Problem,
        fleet: Sequence[Aircraft],
        statuses: Sequence[Status],
        commitments: Commitments,
        learned: _Learned,
    ) -> list[str]:
        """Return each note once. `fleet` is as it was before its days were cut to the calendar."""
        found = [event.note for event in self.events]
        found += commitments.notes
        found += hangars.on_named(problem, self.project.hangars, self.frame.hangars)
        found += notes.on_status(fleet, statuses, self.frame)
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


def _tails_without_a_status(members: Sequence[Member], statuses: Sequence[Status]) -> list[str]:
    return [
        member.row.tail
        for member, status in zip(members, statuses, strict=True)
        if min(status.a_interval.limit) == NO_LIMIT or not has_a_counters(member.row)
    ]


def _a_limit(row: AircraftRow) -> Usage:
    return Usage(
        days=row.a_limit_days or NO_LIMIT,
        hours=row.a_limit_fh or NO_LIMIT,
        cycles=row.a_limit_fc or NO_LIMIT,
    )
