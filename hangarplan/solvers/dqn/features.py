"""What the network sees: a row for each aircraft, which means the same in a fleet of any size."""

import math
from typing import NamedTuple

from hangarplan.solvers.dqn.partial_plan import BOOK, CANCEL, PartialPlan
from hangarplan.solvers.dqn.slots import best_day, take_slots
from simulator.arrays import Floats, Record
from simulator.compiling import inlined, kernel
from simulator.flying import PreparedScenarios, flying_of, period_on
from simulator.schedule import NO_CHECK
from simulator.tables import NEVER, Tables

# Saved models name these, and are refused if they differ. Each is about the aircraft's next check,
# on the day that it would get now. Its neighbours are the checks that want the same slots.
FEATURES = (
    "allowed",  # whether the aircraft may be chosen
    "cost",
    "avoidable_cost",  # what it costs more than on its due day
    "days_early",
    "harm",  # what placing it would add to its neighbours' costs
    "exposure",  # what placing each neighbour would add to its own cost, summed
    "worst_exposure",
    "rivals_due_sooner",  # the number of its neighbours that are due before it
    "rivals_due_later",
    "after_first_due",  # the days from the fleet's first due day to its own
    "before_last_due",
    "to_horizon",
    "length",  # for an A-check, whether it takes a slot
    "daily_hours",
    "room",  # the hangars or A slots that are free on its day
    "fleet_waiting",  # the share of the fleet that has a check to place
    "fleet_harm",
    "fleet_to_horizon",
)
ALLOWED = FEATURES.index("allowed")
COST = FEATURES.index("cost")
AVOIDABLE_COST = FEATURES.index("avoidable_cost")
DAYS_EARLY = FEATURES.index("days_early")
HARM = FEATURES.index("harm")
EXPOSURE = FEATURES.index("exposure")
WORST_EXPOSURE = FEATURES.index("worst_exposure")
NEIGHBOURS_DUE_SOONER = FEATURES.index("rivals_due_sooner")
NEIGHBOURS_DUE_LATER = FEATURES.index("rivals_due_later")
AFTER_FIRST_DUE = FEATURES.index("after_first_due")
BEFORE_LAST_DUE = FEATURES.index("before_last_due")
TO_HORIZON = FEATURES.index("to_horizon")
LENGTH = FEATURES.index("length")
DAILY_HOURS = FEATURES.index("daily_hours")
ROOM = FEATURES.index("room")
FLEET_WAITING = FEATURES.index("fleet_waiting")
FLEET_HARM = FEATURES.index("fleet_harm")
FLEET_TO_HORIZON = FEATURES.index("fleet_to_horizon")

# No feature is larger than this.
LARGEST = 8.0
# Features are scaled to about 1. These FH and days count as 1, for heavy checks and for A-checks.
HEAVY_HOURS_UNIT = 300.0
A_HOURS_UNIT = 30.0
_HEAVY_DAYS_UNIT = 30.0
_A_DAYS_UNIT = 3.0
# The spread of due days, and the time to the horizon, count as 1 at so many of those units of days.
_SPREAD_UNITS = 3
_HORIZON_UNITS = 10
# A check of this many working days counts as 1, and so does a day of this many FH.
_LENGTH_UNIT = 10
_DAILY_HOURS_UNIT = 5
# The fleet's means of waiting and of harm are small, and are multiplied by this.
_FLEET_FACTOR = 3
# An A-check may go ahead of one due up to this much sooner. With no bound, discounting teaches the
# network to put off the contested checks until the days around them are full.
_OVERTAKING_DAYS = 14


class _Waiting(NamedTuple):
    """Figures over all the aircraft that have a check to place."""

    aircraft: int
    first_due: int
    last_due: int
    harm: float  # squashed, and summed
    days_to_horizon: float  # from their due days, summed
    fewest_late_days_caused: int  # by any that is urgent, or NEVER if none is


@kernel
def observe(
    tables: Tables, prepared: PreparedScenarios, plan: PartialPlan, heavy: bool, rows: Floats
) -> int:
    """Find each aircraft's day, fill `rows`, which come as zeros, and return how many have a day.

    While any is in danger of a late day, the choice is among those, and of them the least harmful.
    """
    _find_days(tables, plan)
    for i in range(len(rows)):
        if plan.next_checks[i].day != NO_CHECK:
            _add_effects_on_neighbours(tables, plan, i, rows)
    waiting = _sum_up(tables, plan, heavy, rows)
    for i in range(len(rows)):
        check = plan.next_checks[i]
        if check.day == NO_CHECK:
            continue
        if waiting.fewest_late_days_caused != NEVER:
            least_harmful = check.late_days_caused == waiting.fewest_late_days_caused
            rows[i, ALLOWED] = check.urgent > 0 and least_harmful
        else:
            rows[i, ALLOWED] = heavy or check.due <= waiting.first_due + _OVERTAKING_DAYS
        _fill_row(tables, prepared, plan, heavy, waiting, i, rows[i])
    return waiting.aircraft


@inlined
def _find_days(tables: Tables, plan: PartialPlan) -> None:
    for i in range(len(plan.next_checks)):
        check = plan.next_checks[i]
        check.day = NO_CHECK
        if check.due != NEVER:
            check.day, check.cost, check.late_days = best_day(tables, plan, i)
        if check.day == NO_CHECK:
            check.cost = 0.0
            check.late_days = 0
        check.late_days_caused = 0
        check.urgent = check.late_days > 0


@inlined
def _add_effects_on_neighbours(tables: Tables, plan: PartialPlan, i: int, rows: Floats) -> None:
    """Add up what placing aircraft i now would do to each of the others."""
    check = plan.next_checks[i]
    take_slots(tables, plan, i, check.day, BOOK)
    for other in range(len(rows)):
        theirs = plan.next_checks[other]
        if other != i and theirs.day != NO_CHECK and _are_neighbours(tables, check, theirs):
            _, cost, late_days = best_day(tables, plan, other)
            check.late_days_caused += late_days - theirs.late_days
            theirs.urgent |= late_days > 0
            rows[i, NEIGHBOURS_DUE_SOONER if theirs.due < check.due else NEIGHBOURS_DUE_LATER] += 1
            added_cost = cost - theirs.cost
            rows[i, HARM] += added_cost
            rows[other, EXPOSURE] += added_cost
            rows[other, WORST_EXPOSURE] = max(rows[other, WORST_EXPOSURE], added_cost)
    take_slots(tables, plan, i, check.day, CANCEL)


@inlined
def _are_neighbours(tables: Tables, one: Record, other: Record) -> bool:
    """Return whether two A-checks share a day, or two heavy checks overlap or break the gap."""
    if one.length == 0:
        return bool(one.day == other.day)
    working_days_later = tables.worked_before[other.day] - tables.worked_before[one.day]
    overlap = -other.length < working_days_later < one.length
    return bool(overlap or abs(one.day - other.day) < tables.start_gap)


@inlined
def _sum_up(tables: Tables, plan: PartialPlan, heavy: bool, rows: Floats) -> _Waiting:
    hours_unit = HEAVY_HOURS_UNIT if heavy else A_HOURS_UNIT
    count = 0
    first_due = NEVER
    last_due = 0
    harm = 0.0
    days_to_horizon = 0.0
    fewest_late_days_caused = NEVER
    for i in range(len(rows)):
        check = plan.next_checks[i]
        if check.day != NO_CHECK:
            count += 1
            first_due = min(first_due, check.due)
            last_due = max(last_due, check.due)
            harm += _squashed(rows[i, HARM] / hours_unit)
            days_to_horizon += tables.fleet[i].until - check.due
        if check.urgent:
            fewest_late_days_caused = min(fewest_late_days_caused, check.late_days_caused)
    return _Waiting(count, first_due, last_due, harm, days_to_horizon, fewest_late_days_caused)


@inlined
def _fill_row(
    tables: Tables,
    prepared: PreparedScenarios,
    plan: PartialPlan,
    heavy: bool,
    waiting: _Waiting,
    i: int,
    row: Floats,
) -> None:
    """Fill in and scale every feature of aircraft i after ALLOWED."""
    hours_unit = HEAVY_HOURS_UNIT if heavy else A_HOURS_UNIT
    days_unit = _HEAVY_DAYS_UNIT if heavy else _A_DAYS_UNIT
    size = len(plan.next_checks)
    check = plan.next_checks[i]
    cost_when_due = plan.start_costs[i, max(check.due, check.earliest)]
    daily_hours = period_on(flying_of(tables, prepared, 0, i), check.day).daily_hours
    row[COST] = check.cost / hours_unit
    row[AVOIDABLE_COST] = (check.cost - cost_when_due) / hours_unit
    row[DAYS_EARLY] = (check.due - check.day) / days_unit
    row[HARM] /= hours_unit
    row[EXPOSURE] /= hours_unit
    row[WORST_EXPOSURE] /= hours_unit
    row[AFTER_FIRST_DUE] = (check.due - waiting.first_due) / days_unit / _SPREAD_UNITS
    row[BEFORE_LAST_DUE] = (waiting.last_due - check.due) / days_unit / _SPREAD_UNITS
    row[TO_HORIZON] = (tables.fleet[i].until - check.due) / days_unit / _HORIZON_UNITS
    row[DAILY_HOURS] = daily_hours / _DAILY_HOURS_UNIT
    if heavy:
        working_day = tables.worked_before[check.day]
        row[LENGTH] = check.length / _LENGTH_UNIT
        row[ROOM] = tables.hangars[working_day] - plan.hangar_load[working_day]
    else:
        row[LENGTH] = not plan.in_hangar[i, check.day]
        row[ROOM] = plan.a_slots_free[check.day]
    row[FLEET_WAITING] = _FLEET_FACTOR * waiting.aircraft / size
    row[FLEET_HARM] = _FLEET_FACTOR * waiting.harm / size
    row[FLEET_TO_HORIZON] = waiting.days_to_horizon / size / days_unit / _HORIZON_UNITS
    for column in range(COST, len(row)):
        row[column] = _squashed(row[column])


@inlined
def _squashed(value: float) -> float:
    """Bring a value between 0 and LARGEST, so that a late day's price does not drown the rest."""
    return min(math.log1p(max(value, 0.0)), LARGEST)
