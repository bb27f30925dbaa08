"""From an input's tables and the flags to its problem and uncertainty, with no gap left."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from datetime import date
from functools import cached_property

import numpy as np

from hangarplan.common.defaults import InputDefaults
from hangarplan.common.errors import Faults, InputError
from hangarplan.common.settings import CaseSettings
from hangarplan.common.wording import listed
from hangarplan.inputs.building.overrides import Overrides
from hangarplan.inputs.building.problem import build_problem
from hangarplan.inputs.covariance import read_covariance
from hangarplan.inputs.events.correlations import covariance_after_events
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.source import Source
from scenarios.correlation import TwoCorrelations, lowest_correlation
from scenarios.durations import DurationModel
from scenarios.uncertainty import Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.problem import Aircraft, CheckCounters, Problem

# Tables that are worked out again on another machine can differ in their last digits.
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Resolved:
    """What an input means. A run stores this, so that no later reader can change it."""

    problem: Problem
    uncertainty: Uncertainty
    notes: list[str]
    event_notes: list[str]  # those of the notes that say what an event does
    assumed_spread: list[str]  # a clause for each spread that was assumed for want of data
    correlation_learned: bool
    without_a_status: list[str]  # the tails that lack A-check limits or counters
    a_slots_given: bool
    # These are the dates that the input itself states, whatever the flags say.
    stated_start: date | None
    stated_end: date | None
    # This says how a stored run's input is read differently by this release, if it is.
    read_otherwise: str | None = None
    # These tails have no FH limit for their C-checks, or for their A-checks. The problem has one
    # in its place that is never reached, to count unused FH from.
    without_c_fh_limit: Sequence[str] = ()
    without_a_fh_limit: Sequence[str] = ()

    @cached_property
    def stated_fleet(self) -> tuple[Aircraft, ...]:
        """Return the fleet with only the limits that the input gives. It is to show, not to fly."""
        fleet = []
        for aircraft in self.problem.fleet:
            if aircraft.tail in self.without_c_fh_limit:
                aircraft = replace(aircraft, c_counters=_without_fh_limit(aircraft.c_counters))
            if aircraft.tail in self.without_a_fh_limit:
                aircraft = replace(aircraft, a_counters=_without_fh_limit(aircraft.a_counters))
            fleet.append(aircraft)
        return tuple(fleet)


def _without_fh_limit(counters: CheckCounters) -> CheckCounters:
    return replace(counters, limit=counters.limit._replace(hours=NO_LIMIT))


def resolve(
    project: Project,
    covariance: Source | None,
    settings: CaseSettings,
    defaults: InputDefaults,
    min_checks: int,
    faults: Faults,
) -> Resolved:
    """Build the problem and its uncertainty. Raises InputError with `faults` and any new ones."""
    overrides = Overrides(
        start=settings.start,
        end=settings.end,
        hangars=settings.hangars,
        a_slots=settings.a_slots,
        min_checks=min_checks,
        spread_given=covariance is not None,
        events=settings.events,
        pins=settings.pins,
        min_share=settings.min_share,
        extra_slot_cost=settings.extra_slot_cost,
        late_day_cost=settings.late_day_cost,
        tolerance_cost=settings.tolerance_cost,
        allow_tolerance=settings.allow_tolerance,
        defaults=defaults,
    )
    built = build_problem(project, overrides, faults)
    problem = built.problem
    notes = built.notes + [f"Assumed for want of data: {each}." for each in built.assumed_spread]
    if settings.count_from and settings.count_from > problem.calendar.end:
        raise InputError(
            f"--count-from {settings.count_from}: is after the end, {problem.calendar.end}"
        )
    if covariance and (settings.month_correlation or settings.fleet_correlation):
        raise InputError("give either --covariance or the two correlations, not both")

    given = _given_correlation(project, settings, len(problem.fleet))
    learned = built.learned_correlation if given is None else None
    flying = UtilisationModel.of(problem, given or learned or TwoCorrelations())
    if covariance:
        in_input = replace(problem, fleet=problem.fleet[: len(project.fleet)])
        matrix = read_covariance(covariance, in_input)
        flying = flying.with_covariance(covariance_after_events(matrix, built.members))
        if joined := [each.tail for each in problem.fleet[len(project.fleet) :]]:
            notes.append(
                f"The covariance does not hold {listed(joined, 6)}, whose flying is taken "
                "to vary independently of the other aircraft's."
            )
    rows = [member.row for member in built.members]
    return Resolved(
        problem=problem,
        uncertainty=Uncertainty(flying, DurationModel.of(problem, settings.durations)),
        notes=notes,
        event_notes=built.event_notes,
        assumed_spread=built.assumed_spread,
        correlation_learned=learned is not None,
        without_a_status=built.without_a_status,
        a_slots_given=settings.a_slots is not None or project.settings.a_slots is not None,
        stated_start=project.settings.start,
        stated_end=project.settings.end,
        without_c_fh_limit=[row.tail for row in rows if row.limit_fh in (None, NO_LIMIT)],
        without_a_fh_limit=[row.tail for row in rows if row.a_limit_fh in (None, NO_LIMIT)],
    )


def _given_correlation(
    project: Project, settings: CaseSettings, aircraft: int
) -> TwoCorrelations | None:
    """Return the correlations that the flags or else the input state, if either states one."""

    def stated(name: str, count: int, things: str) -> float | None:
        value: float | None = getattr(settings, name)
        place = f"--{name.replace('_', '-')}"
        if value is None:
            value = getattr(project.settings, name)
            place = project.settings.place(name) + ","
        if (value or 0) < lowest_correlation(count):
            cause = f"{count} {things} cannot all correlate below -1/{count - 1}"
            raise InputError(f"{place} {value}: {cause}")
        return value

    month = stated("month_correlation", 12, "months")
    fleet = stated("fleet_correlation", aircraft, "aircraft")
    if month is None and fleet is None:
        return None
    return TwoCorrelations(month or 0.0, fleet or 0.0)


def differences(then: Resolved, now: Resolved) -> list[str]:
    """Name the parts in which two readings of one input differ. Wording does not count."""
    old = {each.tail: _without_names(each) for each in then.problem.fleet}
    new = {each.tail: _without_names(each) for each in now.problem.fleet}
    tails = [tail for tail in old | new if not _same(old.get(tail), new.get(tail))]
    found = [f"the data of {listed(tails)}"] if tails else []
    if not tails and list(old) != list(new):
        found.append("the order of the fleet")
    if not _same(then.problem.calendar, now.problem.calendar):
        found.append("the working days or the capacity")
    rest = replace(now.problem, fleet=then.problem.fleet, calendar=then.problem.calendar)
    if not _same(then.problem, rest):
        found.append("the prices, the hangars or the start gap")
    if not found and not _same(then.uncertainty, now.uncertainty):
        found.append("the spread of flying")
    return found


def _without_names(aircraft: Aircraft) -> Aircraft:
    commitments = tuple(replace(each, name="") for each in aircraft.commitments)
    return replace(aircraft, commitments=commitments)


def _same(one: object, other: object) -> bool:
    if is_dataclass(one):
        return type(one) is type(other) and all(
            _same(getattr(one, field.name), getattr(other, field.name)) for field in fields(one)
        )
    if isinstance(one, np.ndarray) and isinstance(other, np.ndarray):
        return one.shape == other.shape and np.allclose(one, other, _ROUNDING, _ROUNDING)
    if isinstance(one, tuple) and isinstance(other, tuple):
        return one == other or (len(one) == len(other) and all(map(_same, one, other)))
    if isinstance(one, float) and isinstance(other, float):
        return bool(np.isclose(one, other, _ROUNDING, _ROUNDING))
    return one == other
