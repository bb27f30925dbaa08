"""How far a task is past its first limit on the status date, and how sure that is."""

import numpy as np

from hangarplan.common.wording import counted
from hangarplan.reports.columns import Column, texts
from hangarplan.tasks.task_list import Packages
from simulator.arrays import Bools, Ints
from simulator.calendar import Calendar

# No fewer FH or FC than this are shown, so that a task is never "0 FH" past its limit.
_LEAST_SHOWN = 0.1


def is_past_a_limit(packages: Packages) -> Bools:
    """Tell for each package whether it is past a limit in FH, FC or days already."""
    return (packages.fh_left < 0) | (packages.fc_left < 0) | (packages.last_day < 0)


def count_uncertain(packages: Packages) -> int:
    """Count the packages past a limit that are so only by an estimate, or may be done already."""
    return sum(
        package in packages.executed or _is_past_by_estimate_only(packages, package)
        for package in np.flatnonzero(is_past_a_limit(packages)).tolist()
    )


def past_by(packages: Packages, package: Ints, due: Ints) -> Column:
    """Return for each occurrence a text such as "34 days and 120 FH", or else an empty one."""
    column = np.full(len(package), "", object)
    # Only a first occurrence can be due on day 0.
    is_past = is_past_a_limit(packages)[package] & (due == 0)
    column[is_past] = texts(_amounts_past(packages, each) for each in package[is_past].tolist())
    return column


def past_limit_reason(packages: Packages, package: int, calendar: Calendar) -> str:
    """Say how far a package is past its limit, and what to do before the next flight."""
    if _is_past_by_estimate_only(packages, package):
        amounts = _amounts_past(packages, package, mark_estimates=False)
        reason = f"It may be up to {amounts} past its limit: check that before the next flight."
        reason += estimate_remark(packages, package, list(_flown_past(packages, package)))
    else:
        last_day = int(packages.last_day[package])
        reason = f"It was due on {calendar.date_of(last_day)}, and is" if last_day < 0 else "It is"
        reason += f" {_amounts_past(packages, package)} past its limit"
        if package in packages.executed:
            reason += ", unless it is done: check that before the next flight."
        else:
            reason += ": do it before the next flight."
    return reason + execution_remark(packages, package, calendar)


def estimate_remark(packages: Packages, package: int, units: list[str]) -> str:
    """Return a sentence to append, if the flying so far in any of these units is estimated."""
    estimated = [unit for unit in units if _is_estimated(packages, package, unit)]
    if not estimated:
        return ""
    columns = " and ".join(f"total_{unit.lower()}, last_{unit.lower()}" for unit in estimated)
    return f" The {' and '.join(estimated)} flown so far are a high estimate (give {columns})."


def execution_remark(packages: Packages, package: int, calendar: Calendar) -> str:
    """Return a sentence to append, if this is a one-off that may be done already."""
    if package not in packages.executed:
        return ""
    return (
        f" It has an execution date, {calendar.date_of(packages.executed[package])}, which may be "
        "of an earlier occurrence: if that met this limit, clear the limit."
    )


def _flown_past(packages: Packages, package: int) -> dict[str, float]:
    """Return the flying past the limit under "FH" and "FC", for those that are past it."""
    left = {"FH": packages.fh_left[package], "FC": packages.fc_left[package]}
    return {unit: -float(amount) for unit, amount in left.items() if amount < 0}


def _is_past_by_estimate_only(packages: Packages, package: int) -> bool:
    if packages.last_day[package] < 0:
        return False
    return all(_is_estimated(packages, package, unit) for unit in _flown_past(packages, package))


def _is_estimated(packages: Packages, package: int, unit: str) -> bool:
    return unit in packages.estimated and bool(packages.estimated[unit][package])


def _amounts_past(packages: Packages, package: int, *, mark_estimates: bool = True) -> str:
    days = -int(packages.last_day[package])
    parts = [counted(days, "day")] if days > 0 else []
    for unit, amount in _flown_past(packages, package).items():
        figure = f"{max(amount, _LEAST_SHOWN):,.1f}".removesuffix(".0")
        if mark_estimates and _is_estimated(packages, package, unit):
            figure = f"an estimated {figure}"
        parts.append(f"{figure} {unit}")
    return " and ".join(parts)
