"""The day that an aircraft's next check would get, among the checks placed so far."""

import numpy as np

from hangarplan.solvers.dqn.partial_plan import BOOK, CANCEL, PartialPlan
from simulator.compiling import inlined, kernel, subroutine
from simulator.schedule import NO_CHECK
from simulator.starts import clear_of_visits, mark_start
from simulator.tables import NEVER, Tables

# An A-check that would come this soon after a heavy check is merged into it.
_MERGE_DAYS = 7
# This stands in place of the extra slots on a day on which the check may not start.
_FORBIDDEN = -1


@subroutine
def best_day(tables: Tables, plan: PartialPlan, i: int) -> tuple[int, float, int]:
    """Return the day for the next check of aircraft i, its cost and its late days.

    Slots are bought only if no day on time is free. If it has no day at all, that is NO_CHECK.
    """
    check = plan.next_checks[i]
    start_costs = plan.start_costs[i]
    best = _free_day(tables, plan, i)
    if best != NO_CHECK:
        return best, start_costs[best], 0
    last = check.last_on_time
    until = tables.fleet[i].until
    least_cost = 0.0
    for n in range(until - check.earliest):
        day = _nth_day_around(last, check.earliest, n)
        if best != NO_CHECK and not check.programme_earliest <= day <= last:
            break
        extra = _extra_slots(tables, plan, i, day, check.length)
        cost = start_costs[min(day, last)] + extra * tables.extra_slot_price
        if extra != _FORBIDDEN and (best == NO_CHECK or cost < least_cost):
            best = day
            least_cost = cost
    # With no day left, the aircraft stands on the ground to the end.
    late_days = max((until if best == NO_CHECK else best) - last, 0)
    return best, least_cost + late_days * tables.late_day_price, late_days


@inlined
def take_slots(tables: Tables, plan: PartialPlan, i: int, day: int, change: np.int64) -> int:
    """BOOK or CANCEL the next check of aircraft i on this day. Booking returns its extra slots."""
    length = plan.next_checks[i].length
    if length == 0:
        if plan.in_hangar[i, day]:
            return 0
        plan.a_slots_free[day] -= change
        return int(plan.a_slots_free[day] < 0)
    mark_start(tables, plan.nearby, day, int(change))
    extra = 0
    for working_day in range(tables.worked_before[day], tables.worked_before[day] + length):
        plan.hangar_load[working_day] += change
        extra += plan.hangar_load[working_day] > tables.hangars[working_day]
    return extra


@kernel
def give_way(tables: Tables, plan: PartialPlan, i: int) -> None:
    """Move a heavy check to the day on time that leaves the other aircraft least late."""
    check = plan.next_checks[i]
    fewest_late_days = NEVER
    for day in range(check.earliest, check.last_on_time + 1):
        if _extra_slots(tables, plan, i, day, check.length) == _FORBIDDEN:
            continue
        extra = take_slots(tables, plan, i, day, BOOK)
        late_days = 0
        for other in range(len(plan.next_checks)):
            if other != i and plan.next_checks[other].day != NO_CHECK:
                late_days += best_day(tables, plan, other)[2]
        take_slots(tables, plan, i, day, CANCEL)
        cost = plan.start_costs[i, day] + extra * tables.extra_slot_price
        if late_days < fewest_late_days or (late_days == fewest_late_days and cost <= check.cost):
            fewest_late_days = late_days
            check.day = day
            check.cost = cost


@inlined
def _free_day(tables: Tables, plan: PartialPlan, i: int) -> int:
    """Return the latest free day up to the due day, or else the first within tolerance, if any.

    These are the paper's equations 10 and 11.
    """
    check = plan.next_checks[i]
    first = max(check.earliest, check.programme_earliest)
    for n in range(check.last_on_time - first + 1):
        day = _nth_day_around(check.due, first, n)
        if _extra_slots(tables, plan, i, day, min(check.length, 1)) == 0:
            if check.length == 0 and not plan.in_hangar[i, day]:
                for earlier in range(day - 1, max(day - _MERGE_DAYS, first) - 1, -1):
                    if plan.in_hangar[i, earlier]:
                        return earlier
            return day
    return NO_CHECK


@inlined
def _nth_day_around(preferred: int, first: int, n: int) -> int:
    """Count days back from the preferred one to the first, and then on from the preferred one."""
    return preferred - n if preferred - n >= first else first + n


@inlined
def _extra_slots(tables: Tables, plan: PartialPlan, i: int, day: int, most: int) -> int:
    """Return the extra slots for a start on this day, counted up to `most`, or _FORBIDDEN."""
    length = plan.next_checks[i].length
    if length == 0:
        return int(plan.a_slots_free[day] <= 0 and not plan.in_hangar[i, day])
    first = tables.worked_before[day]
    is_working_day = tables.worked_before[day + 1] > first
    if not is_working_day or plan.nearby[day]:
        return _FORBIDDEN
    extra = 0
    for working_day in range(first, first + length):
        extra += plan.hangar_load[working_day] >= tables.hangars[working_day]
        if extra >= most:
            break
    return extra if clear_of_visits(tables, i, day, length) else _FORBIDDEN
