"""Tolerance in place of an extra A slot, where that is cheaper."""

from collections.abc import Callable

import numpy as np

from hangarplan.common import defaults
from hangarplan.solvers.a_checks.chains import Outlook, slots_taken
from simulator.problem import Problem
from simulator.schedule import NO_CHECK, Light, Schedule
from simulator.simulator import Scenarios
from simulator.solo import Solo

# Free days tried for one check. Tolerance seldom reaches further.
_TRIED = 8


def into_tolerance(
    problem: Problem,
    schedule: Schedule,
    light: Light,
    outlook: Outlook,
    nominal: Scenarios,
    margin: Scenarios | None,
    go_on: Callable[[], bool],
) -> Light:
    """Put off single checks from overfull days.

    The next check can stay: what tolerance takes off its interval was flown before that began.
    """
    starts = light.starts.copy()
    takes_slot = (starts != NO_CHECK) & ~np.take_along_axis(outlook.merges, starts, 1)
    free = outlook.slots - slots_taken(outlook, starts)
    for i, k in np.argwhere(takes_slot).tolist():
        day = starts[i, k]
        stays = free[day] >= 0 or outlook.day_costs[i, day] < -outlook.slot_price
        if stays or not any(problem.fleet[i].a_interval.tolerance) or not go_on():
            continue
        before = starts[i, k + 1] if starts[i, k + 1 : k + 2].max(initial=-1) > day else len(free)
        # Dearer days are blacked out or frozen.
        room = ((free > 0) | outlook.merges[i]) & (outlook.day_costs[i] < outlook.slot_price)
        later = day + 1 + np.flatnonzero(room[day + 1 : min(before, outlook.end[i])])[:_TRIED]
        cost = _judge(
            problem, schedule, i, nominal, margin if day < defaults.A_MARGIN_DAYS else None
        )
        least = cost(Light(starts[i], light.is_b[i])) + outlook.slot_price
        chosen = day
        for other in later:
            starts[i, k] = other
            if (found := cost(Light(starts[i], light.is_b[i]))) < least:
                least, chosen = found, other
        starts[i, k] = chosen
        free[day] += 1
        free[chosen] -= not outlook.merges[i, chosen]
    return Light(starts, light.is_b)


def _judge(
    problem: Problem, schedule: Schedule, i: int, nominal: Scenarios, margin: Scenarios | None
) -> Callable[[Light], float]:
    expected, drawn = Solo(problem, nominal, i), margin and Solo(problem, margin, i)

    def cost(light: Light) -> float:
        late = 0
        if drawn:
            walked = drawn.walk(schedule[i], light, days=defaults.A_MARGIN_DAYS)
            late = walked.light["late_days"].sum(1).max()
        return expected.cost(schedule[i], light) + problem.prices.late_day * late

    return cost
