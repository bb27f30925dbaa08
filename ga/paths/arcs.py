"""The price of a node, and the cost of every arc that leaves it."""

from typing import NamedTuple

import numpy as np

from ga.date_costs import minimum_yield_day
from ga.objective import CompiledObjective
from scenarios.lateness import chance_late
from simulator.arrays import Floats
from simulator.compiling import inlined, kernel
from simulator.flying import day_passing, flying_of, totals_before
from simulator.intervals import (
    Release,
    add_unused_hours,
    day_back,
    first_release,
    fly,
    leaves,
    release_after,
    stand,
)
from simulator.starts import clear_of_visits, earliest_start


class Duals(NamedTuple):
    """The prices, from the relaxation, that make the objective a sum over aircraft."""

    hours_weights: Floats  # the weight of each scenario's unused FH, summing to 1
    late_weights: Floats  # the weight of each scenario's late days
    lateness: float  # the price of one expected late check
    # This is the price of all earlier hangar-days together, by length set, pool and working day.
    cumulative_slot_prices: Floats
    start_prices: Floats  # by working day: the price of taking up the start gap there


class WorkingDays(NamedTuple):
    """The working days from `first` up to, but not including, `end`."""

    first: int
    end: int


class ArcRow(NamedTuple):
    """Scratch space for the arcs that leave one node, by the working day of the next check."""

    cost: Floats
    risk: Floats  # the chance that the check is late


def new_arc_row(objective: CompiledObjective) -> ArcRow:
    """Return a row with room for every working day of the horizon."""
    working_days = objective.tables.worked_before[objective.tables.horizon]
    return ArcRow(cost=np.empty(working_days), risk=np.empty(working_days))


@inlined
def node_price(
    objective: CompiledObjective, duals: Duals, i: int, j: int, working_day: int
) -> float:
    """Return what check j of aircraft i pays for its hangar-days and its part of the start gap.

    The price is infinite if the check could run into one of the aircraft's visits.
    """
    tables = objective.tables
    if not clear_of_visits(tables, i, tables.working_days[working_day], objective.longest[i, j]):
        return np.inf
    if not tables.in_house[i, j]:
        return 0.0
    price = duals.start_prices[working_day]
    for length_set in range(len(objective.length_sets)):
        end = working_day + objective.length_sets[length_set, i, j]
        for pool in range(len(tables.room)):
            if tables.in_pool[i, pool]:
                price += duals.cumulative_slot_prices[length_set, pool, end]
                price -= duals.cumulative_slot_prices[length_set, pool, working_day]
    return float(price)


@kernel
def cost_arcs(
    objective: CompiledObjective,
    duals: Duals,
    i: int,
    j: int,
    previous_start: int,
    wanted: WorkingDays,
    budget: float,
    row: ArcRow,
) -> tuple[int, int, float, float]:
    """Fill `row` for interval j of aircraft i, with check j on each of the `wanted` working days.

    The check before it starts on day `previous_start`, which the first interval ignores.

    Returns:
        The first and the end of the working days that are filled, outside which an arc is illegal
        or costs more than `budget`. Then the cost and the risk of making this the final interval,
        by flying on to the horizon with no check.
    """
    tables = objective.tables
    date_costs = objective.date_costs
    aircraft = tables.fleet[i]
    if leaves(aircraft, j):
        return 0, 0, 0.0, 0.0

    earliest = max(
        earliest_start(tables, objective.longest, i, j, previous_start),
        minimum_yield_day(tables, date_costs, i, j, previous_start),
    )
    first, end, final_cost = _within_budget(objective, duals, i, j, previous_start, budget)
    first = max(first, wanted.first, tables.worked_before[earliest])
    end = min(end, wanted.end) if j < aircraft.checks else 0
    end = max(first, end)

    for working_day in range(first, end):
        row.cost[working_day] = date_costs.start_costs[date_costs.row_of[i, j], working_day]
    if first < end:
        _add_flying_costs(objective, duals, i, j, previous_start, first, end, row.cost)

    row.risk[first:end] = 0.0
    lateness = objective.lateness
    if len(lateness.thresholds) == 0:
        return first, end, final_cost, 0.0
    # Risk falls with each day earlier, so the first day that has none ends the work.
    for working_day in range(end - 1, first - 1, -1):
        start = tables.working_days[working_day]
        row.risk[working_day] = chance_late(tables, lateness, i, j, previous_start, start)
        if row.risk[working_day] == 0:
            break
    final_risk = chance_late(tables, lateness, i, j, previous_start, aircraft.until)
    return first, end, final_cost, final_risk


@inlined
def _release(objective: CompiledObjective, s: int, i: int, j: int, previous_start: int) -> Release:
    """Return the counters with which interval j of aircraft i begins in scenario s."""
    tables = objective.tables
    if j == 0:
        return first_release(tables.fleet[i])
    back = day_back(tables, previous_start, objective.prepared.lengths[s, i, j - 1])
    return release_after(tables.fleet[i], back, tables.is_d[i, j - 1], tables.known_d_due[i, j])


@inlined
def _within_budget(
    objective: CompiledObjective, duals: Duals, i: int, j: int, previous_start: int, budget: float
) -> tuple[int, int, float]:
    """Fly each scenario to its due day, to see which start days could cost `budget` or less.

    Returns:
        The first working day that does not waste too many FH, the end of those that are not too
        late, and the cost of flying on to the horizon with no check.
    """
    tables = objective.tables
    until = tables.fleet[i].until
    first_day = until
    end_day = until
    final_cost = float(objective.date_costs.omission_costs[i, j])
    for s in range(len(duals.late_weights)):
        late_price = duals.late_weights[s] * tables.late_day_price
        if late_price == 0:
            continue
        flying = flying_of(tables, objective.prepared, s, i)
        release = _release(objective, s, i, j, previous_start)
        if duals.hours_weights[s] > 0:
            hours = totals_before(flying, release.day)[0] + release.c_left.hours - budget
            first_day = min(first_day, day_passing(flying, release.day, hours, np.inf))
        flight = fly(flying, release, until)
        if flight.day < until:
            _, late_days = stand(flying, release, flight, until)
            final_cost += late_price * late_days
            # The days that the aircraft will yet fly, in a quieter month, are not late.
            latest = until - late_days + min(budget / late_price, until)
            end_day = min(end_day, int(min(latest + 1, until)))
        # A calendar limit may stop the flying with more FH unused than the budget. Waiting uses
        # none of them, so the range must not begin after the due day.
        first_day = min(first_day, flight.day)
    return tables.worked_before[first_day], tables.worked_before[end_day], final_cost


@inlined
def _add_flying_costs(
    objective: CompiledObjective,
    duals: Duals,
    i: int,
    j: int,
    previous_start: int,
    first: int,
    end: int,
    costs: Floats,
) -> None:
    """Add each scenario's weighted unused FH and late days to `costs`, from `first` to `end`."""
    tables = objective.tables
    until = tables.fleet[i].until
    for s in range(len(duals.late_weights)):
        hours_weight = duals.hours_weights[s]
        late_price = duals.late_weights[s] * tables.late_day_price
        if late_price == 0:
            continue
        flying = flying_of(tables, objective.prepared, s, i)
        release = _release(objective, s, i, j, previous_start)
        flight = fly(flying, release, until)
        first_late = min(max(tables.worked_before[min(flight.day + 1, until)], first), end)
        if hours_weight > 0:
            days_on_time = tables.working_days[first:first_late]
            add_unused_hours(flying, release, days_on_time, hours_weight, costs[first:first_late])
        for working_day in range(first_late, end):
            hours_left, late_days = stand(flying, release, flight, tables.working_days[working_day])
            costs[working_day] += hours_weight * max(hours_left, 0.0) + late_price * late_days
