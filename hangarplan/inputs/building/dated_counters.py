"""Counters that were read before the status date, and are brought forward to it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from hangarplan.common.notes import warning
from hangarplan.common.wording import counted
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.status import Status
from hangarplan.inputs.project.fleet_tables import AircraftRow
from simulator.problem import CheckCounters, Usage, Utilisation


def with_status_dates(fleet: Sequence[AircraftRow]) -> list[AircraftRow]:
    """Give a row with no status date the earliest of the other rows', which errs early."""
    earliest = min((row.status_date for row in fleet if row.status_date), default=None)
    return [replace(row, status_date=row.status_date or earliest) for row in fleet]


def brought_forward(
    status: Status, flying: Utilisation, status_date: date, tail: str, assumed: Assumptions
) -> Status:
    """Add the mean flying of each day from the reading of the counters to the status date."""
    days = status.days_behind
    if not days:
        return status
    months = [(status_date - timedelta(back + 1)).month - 1 for back in range(days)]
    hours = sum(flying.hours[month] for month in months)
    cycles = sum(flying.cycles[month] for month in months)

    def advanced(counters: CheckCounters) -> CheckCounters:
        used = counters.used
        return replace(
            counters, used=Usage(used.days + days, used.hours + hours, used.cycles + cycles)
        )

    assumed.add(
        warning(
            f"The counters of {{tails}} are of {status_date - timedelta(days)}. They were brought "
            f"forward {counted(days, 'day')} to {status_date}, at the mean daily flying."
        ),
        tail,
    )
    # A check in progress restarts its counters, whatever was flown before it.
    in_heavy_check = any(visit.heavy for visit in status.checks_in_progress)
    return replace(
        status,
        c_counters=status.c_counters if in_heavy_check else advanced(status.c_counters),
        a_counters=status.a_counters if status.checks_in_progress else advanced(status.a_counters),
        b_counters=advanced(status.b_counters) if status.b_counters else None,
        days_behind=0,
    )
