"""A check's reasons, and the aircraft that are overdue, in a planner's words."""

from collections.abc import Iterator
from typing import Any

from hangarplan.common.wording import LIMITS, counted
from hangarplan.operations.advice.forecast import Forecast
from hangarplan.operations.advice.waiting import why_not_later
from hangarplan.scoring.run import CheckRow
from simulator.days import first_states
from simulator.tables import EPS

_UNITS = {"days": "DY", "hours": "FH", "cycles": "FC"}


def host_of(forecast: Forecast, check: CheckRow) -> CheckRow | None:
    """The heavy check that an A-check is merged into."""
    hosts = (
        each
        for each in forecast.run.checks
        if each.is_heavy and each.tail == check.tail and each.start <= check.start <= each.end
    )
    return next(hosts, None) if check.merged else None


def reasons(forecast: Forecast, check: CheckRow, chooser: str) -> Iterator[str]:
    if check.due:
        limit, left = LIMITS[check.binding_limit or ""], f"{check.unused_fh:,.0f} FH left"
        when = "that day" if check.due == check.start else f"on {check.due}"
        yield f"{'Was due' if check.due < check.start else 'Due'} {when} by {limit}, with {left}."
    if check.tolerance:
        yield f"It is {check.tolerance} past its limit, on tolerance."
    if check.late_days:
        yield f"It stands on the ground for {counted(check.late_days, 'day')} before this check."
    if host := host_of(forecast, check):
        yield (
            f"Merged into {host.check}-check {host.label} of {host.start} to {host.end}, "
            "so it takes no A slot and no further day on the ground."
        )
    elif check.due != check.start and not (check.due and check.due < check.start):
        yield why_not_later(forecast, check, chooser)
    if check.extra_slots and check.is_heavy:
        yield f"The hangars are short: buy {counted(check.extra_slots, 'extra hangar-day')}."
    elif check.extra_slots:
        problem = forecast.run.loaded.problem
        slots = problem.a_slots_free()[problem.calendar.day_of(check.start)]
        yield f"That day has {'too few A slots' if slots else 'no A slot'}: buy one."


def overdue(forecast: Forecast, days: int) -> list[dict[str, Any]]:
    """Checks past a limit today, and those that fall due in these days and start later."""
    run, found = forecast.run, []
    problem, calendar = run.loaded.problem, run.loaded.problem.calendar
    states = first_states(problem)
    for aircraft, state in zip(problem.fleet, states, strict=True):
        for heavy, kinds, unlisted in (
            (True, "cd", run.summary.missing_checks),
            (False, "ab", run.summary.missing_a_checks),
        ):
            own = [c for c in run.checks if c.tail == aircraft.tail and c.is_heavy == heavy]
            over = [
                f"its {kind.upper()}-check limit by {-left:,.{unit == 'FH':d}f} {unit}"
                for kind in kinds
                for name, unit in _UNITS.items()
                if (left := state[kind]["left"][name]) < -EPS
                and state["in_service"] == 0 < state["gone"]
            ]
            missing = [str(row.due) for row in unlisted if row.tail == aircraft.tail]
            check = own[0] if own else None
            due = str(check.due or "") if check else "".join(missing)
            waits = (check.late_days if check else missing) and due < str(calendar.date_of(days))
            if over or waits:
                first = f"Already past {' and '.join(over)}." if over else f"Falls due on {due}."
                found.append(
                    {
                        "tail": aircraft.tail,
                        "check": check.check if check else "C" if heavy else "A",
                        "due": calendar.begin.isoformat() if over else due,
                        "start": check.start.isoformat() if check else None,
                        "late_days": check.late_days if check else None,
                        "reasons": [first, _remedy(forecast, aircraft.tail, check)],
                    }
                )
    return sorted(found, key=lambda row: row["due"])


def _remedy(forecast: Forecast, tail: str, check: CheckRow | None) -> str:
    calendar = forecast.run.loaded.problem.calendar
    if check is None:
        for row in forecast.run.summary.phase_outs:
            if row.tail == tail and row.due <= calendar.begin:
                return "It is to be phased out, and gets no check."
        return f"No such check starts by {calendar.date_of(forecast.days - 1)}."
    when = "today" if check.start == calendar.begin else f"on {check.start}"
    wait = f", after {counted(check.late_days, 'day')} on the ground" if check.late_days else ""
    return f"Its {check.check}-check starts {when}{wait}."
