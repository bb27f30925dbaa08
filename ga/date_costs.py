"""What commitments and an earlier plan add to an aircraft's cost, in every scenario alike."""

from typing import NamedTuple

import numpy as np

from ga.earlier_dates import EarlierDates
from simulator.allowed_starts import AllowedStarts
from simulator.arrays import Bools, Floats, Ints
from simulator.compiling import inlined
from simulator.intervals import day_back
from simulator.minimum_yield import minimum_yield_applies
from simulator.schedule import NO_CHECK, Schedule
from simulator.simulator import Scenarios, Simulator
from simulator.tables import Tables

# Leaving out a required check costs this many late days, or hangar-years if that is more.
_OMISSION_PENALTY = 50
# A hangar-year has this many extra slots.
_WORKING_DAYS_A_YEAR = 250
# A move into the frozen days costs this many late days. It pays only for an aircraft that would
# else be grounded.
_FREEZE_PENALTY = 0.9


class DateCosts(NamedTuple):
    """The cost of each start day, and the days that commitments rule out, for compiled code."""

    # This is by row and working day, and infinite where a check may not start. Row 0 is all zeros,
    # and serves every aircraft that has no restriction and no earlier dates.
    start_costs: Floats
    row_of: Ints  # by aircraft and check
    # This is the cost of leaving out all further checks, by aircraft and number of checks planned.
    omission_costs: Floats
    required_checks: Ints  # by aircraft: how many must start within the horizon
    # This is the next check's earliest start, by aircraft and release day. The last column is for
    # the interval that is under way.
    minimum_yield_days: Ints
    has_minimum_yield: Bools  # by aircraft and check
    nominal_lengths: Ints  # by aircraft and check
    change_cost: float  # zero if there is no earlier plan


def build_date_costs(
    simulator: Simulator, nominal: Scenarios, longest: Ints, earlier: EarlierDates | None
) -> DateCosts:
    """Tabulate the problem's commitments, which must hold with checks up to `longest`."""
    problem = simulator.problem
    tables = simulator.tables
    size, checks = problem.shape
    allowed_starts = AllowedStarts(simulator, nominal, longest)
    days = tables.working_days[: tables.worked_before[tables.horizon]]
    hangar_year_price = _WORKING_DAYS_A_YEAR * tables.extra_slot_price
    omission_price = _OMISSION_PENALTY * max(tables.late_day_price, hangar_year_price)

    rows = [np.zeros(len(days))]
    row_of = np.zeros((size, checks), np.int32)
    omission_costs = np.zeros((size, checks + 1))
    required_checks = np.zeros(size, np.int32)
    has_minimum_yield = np.zeros((size, checks), np.bool_)
    for i, aircraft in enumerate(problem.fleet):
        restrictions = allowed_starts.restrictions(i)
        count = len(aircraft.programme)
        if not count or not (restrictions or earlier):
            continue
        start_costs = np.where(allowed_starts.open_days(i, restrictions), 0.0, np.inf)
        required_checks[i] = allowed_starts.required(restrictions)
        omission_costs[i, : required_checks[i]] = omission_price
        if allowed_starts.minimum_yield_days[i].any():
            has_minimum_yield[i, :count] = minimum_yield_applies(aircraft)
        if earlier:
            start_costs += _moving_costs(tables, earlier, i, count, days)
            omission_costs[i, :count] += _dropping_costs(tables, earlier, i, count)
        row_of[i, :count] = len(rows) + np.arange(count)
        rows.extend(start_costs)
    return DateCosts(
        start_costs=np.array(rows),
        row_of=row_of,
        omission_costs=omission_costs,
        required_checks=required_checks,
        minimum_yield_days=allowed_starts.minimum_yield_days,
        has_minimum_yield=has_minimum_yield,
        nominal_lengths=nominal.lengths[0].astype(np.int32),
        change_cost=float(earlier.change_cost) if earlier else 0.0,
    )


def _moving_costs(tables: Tables, earlier: EarlierDates, i: int, count: int, days: Ints) -> Floats:
    """Return the cost of starting each of an aircraft's `count` checks on each of these days."""
    known = earlier.known[i, :count, None]
    is_new_day = days != np.where(known, earlier.starts[i, :count, None], NO_CHECK)
    costs = np.zeros((count, len(days)))
    costs[is_new_day & known] += earlier.change_cost
    costs[is_new_day & (days < earlier.frozen_days)] += _FREEZE_PENALTY * tables.late_day_price
    return costs


def _dropping_costs(tables: Tables, earlier: EarlierDates, i: int, count: int) -> Floats:
    """Return the cost of dropping each of an aircraft's `count` checks, with all that follow it."""
    in_horizon = earlier.known[i, :count] & (earlier.starts[i, :count] < tables.horizon)
    dropped = in_horizon[::-1].cumsum()[::-1]
    return np.asarray(earlier.change_cost * dropped)


def fleet_date_costs(tables: Tables, date_costs: DateCosts, schedules: Schedule) -> Floats:
    """Return what each aircraft's dates cost, in one schedule or in each of an array of them."""
    planned = schedules != NO_CHECK
    rows = np.broadcast_to(date_costs.row_of, schedules.shape)[planned]
    by_check = np.zeros(schedules.shape)
    by_check[planned] = date_costs.start_costs[rows, tables.worked_before[schedules[planned]]]
    omitted = date_costs.omission_costs[np.arange(len(date_costs.row_of)), planned.sum(-1)]
    return np.asarray(by_check.sum(-1) + omitted)


@inlined
def aircraft_date_cost(tables: Tables, date_costs: DateCosts, i: int, starts: Ints) -> float:
    """Return what these start days of aircraft i cost."""
    total = 0.0
    for j in range(len(starts)):
        if starts[j] == NO_CHECK:
            return total + float(date_costs.omission_costs[i, j])
        total += date_costs.start_costs[date_costs.row_of[i, j], tables.worked_before[starts[j]]]
    return total


@inlined
def minimum_yield_day(
    tables: Tables, date_costs: DateCosts, i: int, j: int, previous_start: int
) -> int:
    """Return the first day on which check j has its minimum yield, or else the horizon."""
    if j >= date_costs.has_minimum_yield.shape[1] or not date_costs.has_minimum_yield[i, j]:
        return 0
    if j == 0:
        column = date_costs.minimum_yield_days.shape[1] - 1
    else:
        column = day_back(tables, previous_start, date_costs.nominal_lengths[i, j - 1])
    return int(min(date_costs.minimum_yield_days[i, column], tables.horizon))
