"""Put one aircraft of the problem together from its status, flying, visits and programme."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from hangarplan.inputs.building.members import FleetMember
from hangarplan.inputs.building.programme import ProgrammeBuilder
from hangarplan.inputs.building.scope import PlanScope
from hangarplan.inputs.building.status import Status, busiest_day
from hangarplan.inputs.commitments.aircraft import CommitmentBuilder
from hangarplan.inputs.events.fleet import with_overruns
from hangarplan.inputs.project.fleet_tables import AircraftRow, VisitRow
from simulator.problem import Aircraft, Utilisation, Visit


class AircraftBuilder:
    """Builds each aircraft from its own parts and the tables that the whole fleet shares."""

    def __init__(
        self,
        visits: Sequence[VisitRow],
        scope: PlanScope,
        programmes: ProgrammeBuilder,
        commitments: CommitmentBuilder,
        min_checks: int,
    ) -> None:
        self._scope = scope
        self._programmes = programmes
        self._commitments = commitments
        self._min_checks = min_checks
        self._visits_by_tail: dict[str, list[VisitRow]] = defaultdict(list)
        for visit in visits:
            self._visits_by_tail[visit.tail].append(visit)

    def build(self, member: FleetMember, status: Status, utilisation: Utilisation) -> Aircraft:
        """Return the aircraft with its programme and commitments. Raises InputError."""
        aircraft = self._without_programme(member.row, status, utilisation)
        days = self._scope.horizon
        if aircraft.leaves_on is not None:
            days = min(aircraft.leaves_on, days)
        make_programme = partial(
            self._programmes.build, member.row, status, busiest_day(utilisation), days
        )
        min_checks = max([self._min_checks, *(overrun.check + 1 for overrun in member.overruns)])
        programme, commitments = self._commitments.build(member, make_programme, min_checks)
        # Overruns come last, so that they add to a third party's own length.
        programme = with_overruns(member, programme)
        return replace(aircraft, programme=programme, commitments=commitments)

    def _without_programme(
        self, row: AircraftRow, status: Status, utilisation: Utilisation
    ) -> Aircraft:
        return Aircraft(
            tail=row.tail,
            type=row.type or "",
            c_counters=status.c_counters,
            a_counters=status.a_counters,
            d_limit_days=status.d_limit_days,
            d_days_left=status.d_days_left,
            programme=(),
            phases_out=row.checks_left is not None,
            utilisation=utilisation,
            in_service=status.in_service,
            visits=self._visits(row.tail, status),
            leaves_on=max(self._scope.day_of(row.phase_out) + 1, 0) if row.phase_out else None,
            b_counters=status.b_counters,
            d_tolerance_days=row.d_tolerance_days or 0.0,
            d_tolerance_used_days=0.0 if status.in_d_check else row.d_tolerance_used_days or 0.0,
        )

    def _visits(self, tail: str, status: Status) -> tuple[Visit, ...]:
        """Return the checks in progress and the booked visits from day 0 on, in order."""
        visits = list(status.checks_in_progress)
        for row in self._visits_by_tail[tail]:
            assert row.start and row.end
            visit = Visit(
                first_day=max(self._scope.day_of(row.start), 0),
                last_day=self._scope.day_of(row.end),
                heavy=row.hangar,
                holds_a_slot=bool(row.a_slot),
            )
            if visit.last_day < 0 or visit in visits:
                continue
            if visit.heavy and any(other.heavy and _overlap(visit, other) for other in visits):
                raise row.error("start", f"{row.tail!r} is already in a hangar on these days")
            visits.append(visit)
        return tuple(sorted(visits, key=lambda visit: (visit.first_day, visit.last_day)))


def _overlap(one: Visit, other: Visit) -> bool:
    return one.first_day <= other.last_day and other.first_day <= one.last_day


def clip_to_calendar(aircraft: Aircraft, last_day: int) -> Aircraft:
    """Return the aircraft with no day beyond `last_day`, so that each can index the calendar."""
    visits = tuple(
        replace(visit, last_day=min(visit.last_day, last_day))
        for visit in aircraft.visits
        if visit.first_day <= last_day
    )
    leaves_on = aircraft.leaves_on
    if leaves_on is not None and leaves_on > last_day:
        leaves_on = None
    in_service = min(aircraft.in_service, last_day)
    return replace(aircraft, visits=visits, in_service=in_service, leaves_on=leaves_on)
