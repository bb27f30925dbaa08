"""The aircraft that are overdue or soon will be, and what is to be done about each."""

from datetime import date
from typing import NamedTuple

from hangarplan.common.wording import counted
from hangarplan.operations.advice.forecast import Forecast
from hangarplan.operations.advice.summary import OverdueCheck
from hangarplan.scoring.run import CheckRow
from simulator.arrays import Record
from simulator.days import first_states
from simulator.due import Limit
from simulator.tables import EPS

# An aircraft's state has what is left of each limit under these names.
_COUNTERS = {Limit.DY: "days", Limit.FH: "hours", Limit.FC: "cycles"}


class _CheckGroup(NamedTuple):
    """The heavy checks or the A-checks. Each group has two check types, with their own limits."""

    is_heavy: bool
    usual: str  # the type that is named where no check is planned
    larger: str


_GROUPS = (_CheckGroup(True, usual="C", larger="D"), _CheckGroup(False, usual="A", larger="B"))


def overdue_checks(forecast: Forecast, days: int) -> list[OverdueCheck]:
    """Return the checks past a limit today, and those that fall due in these days and start later.

    The earliest due day comes first.
    """
    problem = forecast.problem
    found = []
    for aircraft, state in zip(problem.fleet, first_states(problem), strict=True):
        for group in _GROUPS:
            if overdue := _overdue_check(forecast, aircraft.tail, state, group, days):
                found.append(overdue)
    return sorted(found, key=lambda overdue: overdue.due)


def _overdue_check(
    forecast: Forecast, tail: str, state: Record, group: _CheckGroup, days: int
) -> OverdueCheck | None:
    own_checks = (
        each
        for each in forecast.run.checks
        if each.tail == tail and each.is_heavy == group.is_heavy
    )
    check = next(own_checks, None)
    if passed := _limits_passed(state, group):
        due = forecast.calendar.begin
        cause = f"Already past {' and '.join(passed)}."
    else:
        missed = _missed_due_date(forecast, tail, group, check)
        if missed is None or missed >= forecast.calendar.date_of(days):
            return None
        due = missed
        cause = f"Falls due on {due}."
    return OverdueCheck(
        tail=tail,
        check=check.check if check else group.usual,
        due=due,
        start=check.start if check else None,
        late_days=check.late_days if check else None,
        reasons=[cause, _remedy(forecast, tail, check)],
    )


def _limits_passed(state: Record, group: _CheckGroup) -> list[str]:
    """Name the limits that an aircraft is past on the status date, if it is in the fleet then."""
    if state["in_service"] != 0 or state["gone"] <= 0:
        return []
    passed = []
    for check_type in (group.usual, group.larger):
        for limit, counter in _COUNTERS.items():
            excess = -state[check_type.lower()]["left"][counter]
            if excess > EPS:
                decimals = 1 if limit is Limit.FH else 0
                passed.append(
                    f"its {check_type}-check limit by {excess:,.{decimals}f} {limit.label}"
                )
    return passed


def _missed_due_date(
    forecast: Forecast, tail: str, group: _CheckGroup, check: CheckRow | None
) -> date | None:
    """Return the due date of the aircraft's next check, if that check comes late or not at all."""
    if check:
        return check.due if check.late_days else None
    summary = forecast.run.summary
    missing = summary.missing_checks if group.is_heavy else summary.missing_a_checks
    return next((each.due for each in missing if each.tail == tail), None)


def _remedy(forecast: Forecast, tail: str, check: CheckRow | None) -> str:
    """Say when the aircraft gets its check, or why it gets none."""
    today = forecast.calendar.begin
    if check:
        when = "today" if check.start == today else f"on {check.start}"
        wait = f", after {counted(check.late_days, 'day')} on the ground" if check.late_days else ""
        return f"Its {check.check}-check starts {when}{wait}."
    if any(each.tail == tail and each.due <= today for each in forecast.run.summary.phase_outs):
        return "It is to be phased out, and gets no check."
    return f"No such check starts by {forecast.calendar.date_of(forecast.days - 1)}."
