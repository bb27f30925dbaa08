"""Why a check starts when it does, in a planner's words."""

from collections.abc import Iterator

from hangarplan.common.wording import LIMITS, counted
from hangarplan.operations.advice.forecast import Forecast
from hangarplan.operations.advice.later_days import why_not_later
from hangarplan.operations.advice.summary import AdvisedCheck
from hangarplan.scoring.run import CheckRow


def explain_check(forecast: Forecast, check: CheckRow) -> AdvisedCheck:
    """Return one of the forecast's checks with its reasons."""
    merged_into = _enclosing_heavy_check(forecast, check) if check.merged else None
    return AdvisedCheck(
        tail=check.tail,
        check=check.check,
        label=check.label,
        start=check.start,
        end=check.end,
        due=check.due,
        binding_limit=check.binding_limit,
        unused_fh=check.unused_fh,
        merged_into=merged_into.label if merged_into else None,
        extra_slots=check.extra_slots,
        late_days=check.late_days,
        tolerance=check.tolerance,
        reasons=list(_reasons(forecast, check, merged_into)),
    )


def _enclosing_heavy_check(forecast: Forecast, a_check: CheckRow) -> CheckRow | None:
    for heavy in forecast.run.heavy_checks:
        if heavy.tail == a_check.tail and heavy.start <= a_check.start <= heavy.end:
            return heavy
    return None


def _reasons(forecast: Forecast, check: CheckRow, merged_into: CheckRow | None) -> Iterator[str]:
    if check.due:
        verb = "Was due" if check.due < check.start else "Due"
        when = "that day" if check.due == check.start else f"on {check.due}"
        limit = LIMITS[check.binding_limit or ""]
        yield f"{verb} {when} by {limit}, with {check.unused_fh:,.0f} FH left."
    if check.tolerance:
        yield f"It is {check.tolerance} past its limit, on tolerance."
    if check.late_days:
        yield f"It stands on the ground for {counted(check.late_days, 'day')} before this check."
    if merged_into:
        yield (
            f"Merged into {merged_into.check}-check {merged_into.label} of {merged_into.start} to "
            f"{merged_into.end}, so it takes no A slot and no further day on the ground."
        )
    elif check.due is None or check.start < check.due:
        yield why_not_later(forecast, check)
    if check.extra_slots:
        yield _slots_to_buy(forecast, check)


def _slots_to_buy(forecast: Forecast, check: CheckRow) -> str:
    if check.is_heavy:
        return f"The hangars are short: buy {counted(check.extra_slots, 'extra hangar-day')}."
    slots = forecast.problem.a_slots_free()[forecast.calendar.day_of(check.start)]
    return f"That day has {'too few A slots' if slots else 'no A slot'}: buy one."
