"""The perfect-information bound: no policy pays less, even knowing every task to come."""

from dataclasses import replace
from typing import NamedTuple

from hangarplan.line.grid import TO_THE_MINUTE
from hangarplan.line.horizon import Horizon
from hangarplan.line.model import Model
from hangarplan.line.night import Night
from hangarplan.line.programme import Clock, Relaxed

# Linking a task to the base's places on earlier nights too takes four times as long, and did not
# raise the bound.
_LINKED = 2
_FEW_TASKS, _BRANCHES = 60, 200


class Bound(NamedTuple):
    cost: float  # proven: an optimum of a relaxation, never an incumbent
    # Of the solution behind it, in which these can be fractions.
    aog: float
    expired: float
    outsourced_hours: float


def perfect_information(path: Night, clock: Clock) -> Bound:
    """Model 6 in full for a small path, and a linear relaxation of it for any other.

    The relaxation keeps ground windows only where they are known, tonight or with fixed tails, and
    labour by the hour only tonight.
    Raises OutOfTimeError.
    """
    small = sum(task.due < path.days for task in path.tasks) <= _FEW_TASKS
    timed = path.days if small or all(line.aircraft is not None for line in path.lines) else 1
    horizon = Horizon(timed, path.days, path.days, breaks_ties=False)
    if not small:
        horizon = replace(horizon, linked=_LINKED, hourly=1)
    # The tasks to come are all there, and must not be expected as well.
    model = Model(replace(path, forecast=()), horizon, TO_THE_MINUTE)
    relaxed = Relaxed(model.programme, clock)
    cost, values = relaxed.solve(), relaxed.values
    if small:
        stays = model.tails.stays.values()
        whole = [column for stay in stays for column in (*stay.flies.values(), stay.grounded)]
        whole += [column for ways in model.ways.values() for column in ways.nights.values()]
        found = model.programme.search(
            whole + model.places(path.days), clock, gap=1e-3, branches=_BRANCHES
        )
        cost, values = max(cost, found.bound), values if found.values is None else found.values
    lapsed = {
        k: max(1 - float(values[list(ways.nights.values())].sum()), 0.0)
        for k, ways in model.ways.items()
    }
    outsourced = [
        (path.tasks[k], share) for k, share in lapsed.items() if not path.tasks[k].critical
    ]
    paid = float(values @ model.programme.costs) - sum(task.price * n for task, n in outsourced)
    return Bound(
        cost=max(0.0, round(cost, 4)),
        aog=max(0.0, round(paid / path.prices.grounding, 4)),
        expired=sum(lapsed.values()),
        outsourced_hours=sum(sum(task.hours) * share for task, share in outsourced),
    )
