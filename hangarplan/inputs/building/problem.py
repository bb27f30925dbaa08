"""The problem, put together from all of a project's tables."""

from dataclasses import dataclass, replace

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
from hangarplan.inputs.building.history import read_past
from hangarplan.inputs.building.inheritance import with_types
from hangarplan.inputs.building.members import Member, Names
from hangarplan.inputs.building.programme import Programmes
from hangarplan.inputs.building.status import (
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
from hangarplan.inputs.events.forms import parse_events
from hangarplan.inputs.events.spread import carried_correlation
from hangarplan.inputs.learning.flying import learn_flying
from hangarplan.inputs.learning.lengths import LearnedLengths
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.inputs.project.fleet_tables import AircraftRow
from hangarplan.inputs.project.project import LOG, SETTINGS, Project
from hangarplan.inputs.reading.words import folded
from scenarios.correlation import Correlation
from simulator.commitments import Hangar
from simulator.problem import Prices, Problem, Usage


@dataclass(frozen=True)
class Built:
    problem: Problem
    notes: list[str]
    # Clauses on each spread that was assumed for want of data.
    assumed_spread: list[str]
    learned_correlation: Correlation | None
    # The tails whose A-checks cannot be planned, for want of limits or counters.
    without_a_status: list[str]
    members: list[Member]
    # Those of the notes that say what each event does.
    event_notes: list[str]


def build_problem(project: Project, overrides: Overrides, faults: Faults) -> Built:
    """Raises InputError with the `faults` that reading found, and all that building adds."""
    assumed, frame = Assumptions(len(project.fleet)), None
    events = parse_events(overrides.events, faults)
    if SETTINGS not in project.spoilt and project.fleet:
        with faults.gathered():
            frame = build_frame(project, overrides, assumed)
    if frame is None:
        faults.raise_any()
    assert frame
    project = with_season(project, events, frame, faults)
    rows, week = with_types(project, faults, assumed), working_week(project, frame)
    past = read_past(project.past_checks, rows, week, frame.begin, faults, assumed)
    lengths, learned = LearnedLengths(past.lengths) if past.lengths else None, None
    # The log knows the aircraft by their places in the whole fleet.
    if project.log and not project.spoilt:
        with faults.gathered():
            tails, types = [row.tail for row in rows], [row.type or "" for row in rows]
            a_limits = list(map(_a_limit, rows))
            learned = learn_flying(project.log, tails, types, past.on_ground, frame.begin, a_limits)
    unlearned = LOG in project.spoilt or (project.log is not None and learned is None)
    flying = Flying(project, rows, faults, assumed, spread_given=overrides.spread_given)
    programmes = Programmes(project, lengths, faults, assumed)

    # After the learning, as the log was flown under the input's own limits.
    members = [Member(row, i) for i, row in enumerate(rows)]
    if not project.spoilt:
        change_fleet(members, events, frame, week, faults)
    assumed.joined = {member.row.tail for member in members[len(rows) :]}
    commitments, named = _promises(project, overrides, Names(members), frame, faults)

    builder = AircraftBuilder(project.visits, frame, programmes, commitments, overrides.min_checks)
    fleet, statuses, used = [], [], dict[int, Usage]()
    for member in members:
        row, origin = member.row, member.origin
        if project.spoilt & {folded(row.tail), folded(row.type or ""), "types"}:
            continue
        with faults.gathered():
            status = build_status(row, frame, assumed)
            if unlearned or project.spoilt & {"DFH", "DFC", "utilisation"}:
                continue
            # Flying may have to be told from counters, and one that joins has none of its own.
            counters = used.setdefault(origin, status.c_interval.used)
            told = replace(status, c_interval=replace(status.c_interval, used=counters))
            utilisation = flown(member, flying.of(rows[origin], told, learned, origin))
            statuses.append(status := with_flying(row, status, utilisation))
            fleet.append(builder.of(member, status, utilisation))
    faults.raise_any()

    checks = (check for aircraft in fleet for check in aircraft.programme)
    longest = max((check.planned_length + max(check.past_lengths) for check in checks), default=0)
    a_slots = project.settings.a_slots if overrides.a_slots is None else overrides.a_slots
    calendar = build_calendar(project, frame, week, longest, a_slots)
    programmes.note()
    note_calendar(project, frame, calendar, overrides.hangars is not None, assumed)
    starts = [status.last_start for status in statuses if status.last_start is not None]
    problem = Problem(
        fleet=tuple(clipped(aircraft, len(calendar) - 1) for aircraft in fleet),
        calendar=calendar,
        start_gap=frame.start_gap,
        prices=_prices(project, overrides),
        allow_tolerance=overrides.allow_tolerance,
        previous_start=max((day for day in starts if day <= 0), default=None),
        named_hangars=close_named(named, events, frame, faults),
    )
    shut = shut_to_a_checks(project, frame, calendar)
    change_a_slots(calendar, events, weekdays_worked(project), shut, faults)
    hangars.close_for_periods(problem)
    change_capacity(calendar, events, frame, faults, opening=True)
    close_any(calendar, events, frame, faults)
    change_capacity(calendar, events, frame, faults, opening=False)
    hangars.reserve(calendar, commitments.reserved, frame, faults)
    faults.raise_any()

    unknown = [
        row.tail
        for row, status in zip((member.row for member in members), statuses, strict=True)
        if min(status.a_interval.limit) == NO_LIMIT or not has_a_counters(row)
    ]
    found = [event.note for event in events]
    found += [*commitments.notes, *hangars.on_named(problem, project.hangars, frame.hangars)]
    found += [*notes.on_status(fleet, statuses, frame), *project.notes, *assumed.notes]
    for each in (project.log, learned, lengths):
        found += each.notes if each else []
    return Built(
        problem,
        list(dict.fromkeys(found)),
        assumed.spreads,
        carried_correlation(learned.correlation, members) if learned else None,
        unknown,
        members,
        [event.note for event in events],
    )


def _prices(project: Project, overrides: Overrides) -> Prices:
    own = project.settings
    defaults = overrides.defaults
    return Prices(
        extra_slot=overrides.extra_slot_cost or own.extra_slot_cost or defaults.extra_slot_cost,
        late_day=overrides.late_day_cost or own.late_day_cost or defaults.late_day_cost,
        tolerance_use=overrides.tolerance_cost or own.tolerance_cost or defaults.tolerance_cost,
    )


def _promises(
    project: Project, overrides: Overrides, names: Names, frame: Frame, faults: Faults
) -> tuple[Commitments, list[Hangar]]:
    # With a row at fault, a good tail or type could seem unknown.
    if project.spoilt:
        return Commitments([], None, names, frame, faults), []
    rows = [*project.commitments, *read_pins(overrides.pins, names, frame, faults)]
    share = fleet_share(overrides.min_share, project.settings)
    named = hangars.named_hangars(project.hangars, names, frame, faults)
    return Commitments(rows, share, names, frame, faults), named


def _a_limit(row: AircraftRow) -> Usage:
    limits = row.a_limit_days, row.a_limit_fh, row.a_limit_fc
    return Usage(*(limit or NO_LIMIT for limit in limits))
