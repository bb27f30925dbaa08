"""The ε-greedy algorithm (the paper's Algorithm 1), compiled.

The paper's pseudocode draws ε anew each day, which would call every aircraft in within days. Its
prose wants each aircraft called in near the end of its interval, so here ε is drawn once for each
check. Aircraft choose in random priority. Each takes the free day nearest to the point at which
it has used ε of its interval, and an extra slot when that is cheaper than the hours between.
"""

import numpy as np

from ga.date_costs import DateCosts, minimum_yield_day
from simulator.arrays import Floats, Ints
from simulator.booking import book, extra_slots
from simulator.compiling import inlined, kernel
from simulator.flying import PreparedScenarios, flying_of
from simulator.intervals import day_back, first_release, fly, release_after
from simulator.schedule import NO_CHECK
from simulator.starts import clear_of_visits, earliest_start, keeps_gap, mark_starts
from simulator.tables import Tables


@kernel
def replan(
    tables: Tables,
    prepared: PreparedScenarios,
    scenario: int,
    longest: Ints,
    date_costs: DateCosts,
    schedule: Ints,
    priority: Ints,
    count: int,
    epsilons: Floats,
    load: Ints,
    nearby: Ints,
) -> None:
    """Plan the first `count` aircraft in `priority` anew, and any that breaks the start gap.

    `epsilons` is by aircraft and check. `load` and `nearby` are scratch space, for the hangars'
    load and for the starts within the gap of each day.
    """
    lengths = prepared.lengths[scenario]
    to_plan = _book_the_others(tables, schedule, lengths, priority, count, load, nearby)
    for n in range(to_plan):
        i = priority[n]
        schedule[i, :] = NO_CHECK
        flying = flying_of(tables, prepared, scenario, i)
        aircraft = tables.fleet[i]
        release = first_release(aircraft)
        previous_start = 0
        for j in range(aircraft.checks):
            due = fly(flying, release, aircraft.until).day
            if due >= aircraft.until and j >= date_costs.required_checks[i]:
                break
            # The interval under way began before the status date, and those days count too.
            interval_days = max(due - release.day + aircraft.c_limit.days - release.c_left.days, 1)
            earliest = max(
                earliest_start(tables, longest, i, j, previous_start),
                minimum_yield_day(tables, date_costs, i, j, previous_start),
            )
            start = _cheapest_start(
                tables,
                load,
                nearby,
                i,
                j,
                start_costs=date_costs.start_costs[date_costs.row_of[i, j]],
                length=lengths[i, j],
                longest=longest[i, j],
                earliest=earliest,
                call_in=due - int((1 - epsilons[i, j]) * interval_days),
                due=due,
                day_price=aircraft.c_limit.hours / interval_days,
            )
            if start == NO_CHECK:
                break
            schedule[i, j] = start
            book(tables, load, i, j, start, lengths[i, j])
            back = day_back(tables, start, lengths[i, j])
            release = release_after(aircraft, back, tables.is_d[i, j], release.d_due)
            previous_start = start
        mark_starts(tables, nearby, i, schedule[i], 1)


@inlined
def _book_the_others(
    tables: Tables,
    schedule: Ints,
    lengths: Ints,
    priority: Ints,
    count: int,
    load: Ints,
    nearby: Ints,
) -> int:
    """Book the aircraft that keep their dates, and return how many are to be planned anew.

    One that breaks the start gap joins the first `count` in `priority` instead.
    """
    load[:] = 0
    nearby[:] = 0
    to_plan = count
    for n in range(count, len(priority)):
        i = priority[n]
        if keeps_gap(tables, nearby, i, schedule[i]):
            mark_starts(tables, nearby, i, schedule[i], 1)
            for j in range(schedule.shape[1]):
                if schedule[i, j] != NO_CHECK:
                    book(tables, load, i, j, schedule[i, j], lengths[i, j])
        else:
            priority[n] = priority[to_plan]
            priority[to_plan] = i
            to_plan += 1
    return to_plan


@inlined
def _cheapest_start(
    tables: Tables,
    load: Ints,
    nearby: Ints,
    i: int,
    j: int,
    start_costs: Floats,
    length: int,
    longest: int,
    earliest: int,
    call_in: int,
    due: int,
    day_price: float,
) -> int:
    """Return the cheapest legal start day for check j of aircraft i, or else NO_CHECK.

    Each day away from the `call_in` day costs `day_price`, beside late days and extra slots. The
    search goes back from that day and then forward, until distance alone costs more than the best.
    """
    best_day = NO_CHECK
    best_cost = np.inf
    first = tables.worked_before[earliest]
    end = tables.worked_before[tables.fleet[i].until]
    after_call_in = min(max(tables.worked_before[max(call_in + 1, 0)], first), end)
    for step in (-1, 1):
        working_day = after_call_in - 1 if step < 0 else after_call_in
        while first <= working_day < end:
            day = tables.working_days[working_day]
            cost = abs(day - call_in) * day_price + max(day - due, 0) * tables.late_day_price
            if cost >= best_cost:
                break
            breaks_gap = nearby[day] and tables.in_house[i, j]
            if not breaks_gap and clear_of_visits(tables, i, day, longest):
                extra = extra_slots(tables, load, i, j, working_day, length)
                cost += tables.extra_slot_price * extra
                cost += start_costs[working_day]
                if cost < best_cost:
                    best_day = day
                    best_cost = cost
            working_day += step
    return best_day
