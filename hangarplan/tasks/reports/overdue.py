"""How far a task is past its first limit, and how sure that is."""

from collections.abc import Callable
from datetime import date

import numpy as np

from hangarplan.common.wording import counted
from hangarplan.reports.columns import Column, texts
from hangarplan.tasks.task_list import Packages
from simulator.arrays import Bools, Ints


def past_a_limit(packages: Packages) -> Bools:
    return (packages.fh_left < 0) | (packages.fc_left < 0) | (packages.last_day < 0)


def in_doubt(packages: Packages) -> int:
    """How many are past a limit only by an estimate, or may be done already."""
    return sum(
        each in packages.executed or _is_a_guess(packages, each)
        for each in np.flatnonzero(past_a_limit(packages)).tolist()
    )


def past_by(packages: Packages, package: Ints, due: Ints) -> Column:
    """Such as "34 days and 120 FH". Only a first occurrence can be due on day 0."""
    found = np.full(len(package), "", object)
    past = past_a_limit(packages)[package] & (due == 0)
    found[past] = texts(_amounts(packages, each) for each in package[past].tolist())
    return found


def past_reason(packages: Packages, package: int, date_of: Callable[[int], date]) -> str:
    amounts, last_day = _amounts(packages, package), int(packages.last_day[package])
    said = f"It was due on {date_of(last_day)}, and is" if last_day < 0 else "It is"
    said += f" {amounts} past its limit"
    over = _over(packages, package)
    if _is_a_guess(packages, package):
        said = f"It may be up to {amounts.replace('an estimated ', '')} past its limit"
        said += f": check that before the next flight.{estimate_remark(packages, package, *over)}"
    elif package in packages.executed:
        said += ", unless it is done: check that before the next flight."
    else:
        said += ": do it before the next flight."
    return said + execution_remark(packages, package, date_of)


def estimate_remark(packages: Packages, package: int, *units: str) -> str:
    guessed = [unit for unit in units if _is_estimated(packages, package, unit)]
    if not guessed:
        return ""
    columns = " and ".join(f"total_{unit.lower()}, last_{unit.lower()}" for unit in guessed)
    return f" The {' and '.join(guessed)} flown so far are a high estimate (give {columns})."


def execution_remark(packages: Packages, package: int, date_of: Callable[[int], date]) -> str:
    if package not in packages.executed:
        return ""
    return (
        f" It has an execution date, {date_of(packages.executed[package])}, which may be of an "
        "earlier occurrence: if that met this limit, clear the limit."
    )


def _over(packages: Packages, package: int) -> dict[str, float]:
    left = {"FH": packages.fh_left[package], "FC": packages.fc_left[package]}
    return {unit: -float(each) for unit, each in left.items() if each < 0}


def _is_a_guess(packages: Packages, package: int) -> bool:
    guessed = (_is_estimated(packages, package, unit) for unit in _over(packages, package))
    return bool(packages.last_day[package] >= 0) and all(guessed)


def _is_estimated(packages: Packages, package: int, unit: str) -> bool:
    return unit in packages.estimated and bool(packages.estimated[unit][package])


def _amounts(packages: Packages, package: int) -> str:
    days = -int(packages.last_day[package])
    parts = [counted(days, "day")] if days > 0 else []
    for unit, over in _over(packages, package).items():
        figure = f"{max(over, 0.1):,.1f}".removesuffix(".0")
        parts.append("an estimated " * _is_estimated(packages, package, unit) + f"{figure} {unit}")
    return " and ".join(parts)
