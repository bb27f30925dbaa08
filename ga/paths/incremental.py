"""A schedule's objective, kept up to date as aircraft are taken out and put back."""

from typing import NamedTuple

import numpy as np

from ga.date_costs import aircraft_date_cost
from ga.objective import OVER_CAP_PENALTY, CompiledObjective, aircraft_risk
from simulator.arrays import Floats, Ints, Records
from simulator.booking import extra_slots, hold
from simulator.compiling import inlined, kernel, subroutine
from simulator.flying import flying_of
from simulator.heavy_model import HEAVY_INTERVAL, walk
from simulator.schedule import NO_CHECK, Schedule
from simulator.starts import mark_starts


class Evaluation(NamedTuple):
    """The parts of one schedule's objective, each of which can be updated for one aircraft."""

    load: Ints  # the checks in the hangars, by length set, pool and working day
    extra_slots: Ints  # by length set
    nearby: Ints  # by day: the starts within the gap
    # An aircraft's row holds its cost in each scenario, without extra slots, and last its risk.
    aircraft_costs: Floats
    fleet_costs: Floats  # the sum of those rows
    # These two are scratch space, by interval.
    intervals: Records
    chances: Floats


def new_evaluation(objective: CompiledObjective) -> Evaluation:
    """Return an evaluation that holds no schedule yet."""
    length_sets, size, checks = objective.length_sets.shape
    scenarios = len(objective.length_set_of)
    return Evaluation(
        load=np.zeros((length_sets, *objective.tables.room.shape), np.int32),
        extra_slots=np.zeros(length_sets, np.int64),
        nearby=np.zeros(objective.tables.horizon, np.int32),
        aircraft_costs=np.zeros((size, scenarios + 1)),
        fleet_costs=np.zeros(scenarios + 1),
        intervals=np.zeros(checks + 1, HEAVY_INTERVAL),
        chances=np.zeros(checks + 1),
    )


def aircraft_costs(objective: CompiledObjective, schedule: Schedule) -> Floats:
    """Return each aircraft's cost in each scenario, without extra slots, and last its risk."""
    evaluation = new_evaluation(objective)
    evaluate(objective, evaluation, schedule)
    return evaluation.aircraft_costs


@kernel
def evaluate(objective: CompiledObjective, evaluation: Evaluation, schedule: Ints) -> None:
    """Fill `evaluation` for a whole schedule, whatever it held before."""
    evaluation.load[:] = 0
    evaluation.extra_slots[:] = 0
    evaluation.nearby[:] = 0
    evaluation.aircraft_costs[:] = 0.0
    evaluation.fleet_costs[:] = 0.0
    for i in range(len(schedule)):
        put_in_hangars(objective, evaluation, i, schedule[i])
        update_costs(objective, evaluation, i, schedule[i])


@inlined
def put_in_hangars(
    objective: CompiledObjective, evaluation: Evaluation, i: int, starts: Ints
) -> None:
    """Add the checks of aircraft i to the load, the extra slots and the start gap."""
    _change_load(objective, evaluation, i, starts, 1)


@inlined
def take_from_hangars(
    objective: CompiledObjective, evaluation: Evaluation, i: int, starts: Ints
) -> None:
    """Take the checks of aircraft i off the load, the extra slots and the start gap."""
    _change_load(objective, evaluation, i, starts, -1)


@inlined
def _change_load(
    objective: CompiledObjective, evaluation: Evaluation, i: int, starts: Ints, change: int
) -> None:
    tables = objective.tables
    mark_starts(tables, evaluation.nearby, i, starts, change)
    for j in range(len(starts)):
        if starts[j] == NO_CHECK:
            break
        working_day = tables.worked_before[starts[j]]
        for length_set in range(len(objective.length_sets)):
            load = evaluation.load[length_set]
            length = objective.length_sets[length_set, i, j]
            # A check's extra slots are counted against a load that does not hold the check.
            if change < 0:
                hold(tables, load, i, j, working_day, length, -1)
            extra = extra_slots(tables, load, i, j, working_day, length)
            evaluation.extra_slots[length_set] += change * extra
            if change > 0:
                hold(tables, load, i, j, working_day, length, 1)


@subroutine
def update_costs(
    objective: CompiledObjective, evaluation: Evaluation, i: int, starts: Ints
) -> None:
    """Simulate aircraft i with these start days, and replace its costs and its risk."""
    tables = objective.tables
    prepared = objective.prepared
    date_cost = aircraft_date_cost(tables, objective.date_costs, i, starts)
    scenarios = len(prepared.lengths)
    for s in range(scenarios):
        flying = flying_of(tables, prepared, s, i)
        lengths = prepared.lengths[s, i]
        unused_hours, late_days = walk(tables, flying, i, starts, lengths, evaluation.intervals)
        set_cost(evaluation, i, s, unused_hours + late_days * tables.late_day_price + date_cost)
    set_cost(evaluation, i, scenarios, aircraft_risk(objective, i, starts, evaluation.chances))


@inlined
def set_cost(evaluation: Evaluation, i: int, column: int, cost: float) -> None:
    """Replace one entry of `aircraft_costs`, and keep the fleet's sum up to date."""
    evaluation.fleet_costs[column] += cost - evaluation.aircraft_costs[i, column]
    evaluation.aircraft_costs[i, column] = cost


@inlined
def fleet_risk(evaluation: Evaluation) -> float:
    """Return the expected number of late checks."""
    return float(evaluation.fleet_costs[-1])


@inlined
def objective_value(objective: CompiledObjective, evaluation: Evaluation) -> float:
    """Return what `Objective.values` would give for the schedule, from its parts."""
    worst = 0.0
    for s in range(len(objective.length_set_of)):
        extra = evaluation.extra_slots[objective.length_set_of[s]]
        worst = max(worst, evaluation.fleet_costs[s] + objective.tables.extra_slot_price * extra)
    prices = objective.prices
    risk = fleet_risk(evaluation)
    risk_cost = prices.lateness * (risk + OVER_CAP_PENALTY * max(risk - prices.cap, 0.0))
    return float(worst + risk_cost + prices.booking * evaluation.extra_slots[-1])
