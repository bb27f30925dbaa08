"""What the network sees: a row for each aircraft, which means the same in a fleet of any size."""

import math

from hangarplan.solvers.dqn.board import BOOK, CANCEL, Board
from hangarplan.solvers.dqn.slots import best_day, take_slots
from simulator.arrays import Floats, Record
from simulator.compiling import inlined, kernel
from simulator.flying import Flying, period_on, track_of
from simulator.schedule import NO_CHECK
from simulator.tables import NEVER, Tables

# Saved models name these, and are refused if they differ.
FEATURES = (
    "allowed",
    "cost",
    "avoidable_cost",
    "days_early",
    "harm",
    "exposure",
    "worst_exposure",
    "rivals_due_sooner",
    "rivals_due_later",
    "after_first_due",
    "before_last_due",
    "to_horizon",
    "length",
    "daily_hours",
    "room",
    "fleet_waiting",
    "fleet_harm",
    "fleet_to_horizon",
)
ALLOWED, COST, AVOIDABLE, EARLY, HARM, EXPOSURE, WORST, SOONER, LATER = range(9)
AFTER, BEFORE, TO_HORIZON, LENGTH, HOURS, ROOM, WAITING, FLEET_HARM, FLEET_TO_HORIZON = range(9, 18)
LARGEST = 8.0  # of any feature
# What counts as one unit of FH and of days, for heavy checks and for A-checks.
HEAVY_HOURS, LIGHT_HOURS = 300.0, 30.0
_HEAVY_DAYS, _LIGHT_DAYS = 30.0, 3.0
# An A-check may go ahead of one due up to this much sooner. With no bound, discounting teaches the
# network to put off the contested checks until the days around them are full.
_OVERTAKING_DAYS = 14


@inlined
def _squashed(value: float) -> float:
    return min(math.log1p(max(value, 0.0)), LARGEST)


@inlined
def _compete(tables: Tables, one: Record, other: Record) -> bool:
    if one.length == 0:
        return bool(one.day == other.day)
    ahead = tables.worked_before[other.day] - tables.worked_before[one.day]
    return bool(-other.length < ahead < one.length or abs(one.day - other.day) < tables.start_gap)


@inlined
def _try(tables: Tables, board: Board, i: int, rows: Floats) -> None:
    """Add up what placing this aircraft now would do to each of the others."""
    check = board.coming[i]
    take_slots(tables, board, i, check.day, BOOK)
    for k in range(len(rows)):
        other = board.coming[k]
        if k != i and other.day != NO_CHECK and _compete(tables, check, other):
            _, cost, late = best_day(tables, board, k)
            check.threat += late - other.late
            other.urgent |= late > 0
            rows[i, SOONER if other.due < check.due else LATER] += 1
            rows[i, HARM] += cost - other.cost
            rows[k, EXPOSURE] += cost - other.cost
            rows[k, WORST] = max(rows[k, WORST], cost - other.cost)
    take_slots(tables, board, i, check.day, CANCEL)


@kernel
def survey(tables: Tables, flying: Flying, board: Board, heavy: bool, rows: Floats) -> int:
    """Find each aircraft's day, and fill `rows`, which come as zeros. Gives how many have a day.

    While any is in danger of a late day, the choice is among those, and of them the least harmful.
    """
    hours, days = (HEAVY_HOURS, _HEAVY_DAYS) if heavy else (LIGHT_HOURS, _LIGHT_DAYS)
    waiting, first, last, harm, ahead, least_threat = 0, NEVER, 0, 0.0, 0.0, NEVER
    for i in range(len(rows)):
        check = board.coming[i]
        check.day = NO_CHECK
        if check.due != NEVER:
            check.day, check.cost, check.late = best_day(tables, board, i)
        if check.day == NO_CHECK:
            check.cost, check.late = 0.0, 0
        check.threat, check.urgent = 0, check.late > 0
    for i in range(len(rows)):
        check = board.coming[i]
        if check.day != NO_CHECK:
            _try(tables, board, i, rows)
            waiting, first, last = waiting + 1, min(first, check.due), max(last, check.due)
            harm += _squashed(rows[i, HARM] / hours)
            ahead += tables.fleet[i].until - check.due
    for i in range(len(rows)):
        if board.coming[i].urgent:
            least_threat = min(least_threat, board.coming[i].threat)
    for i in range(len(rows)):
        check, row = board.coming[i], rows[i]
        if check.day == NO_CHECK:
            continue
        if least_threat != NEVER:
            row[ALLOWED] = check.urgent > 0 and check.threat == least_threat
        else:
            row[ALLOWED] = heavy or check.due <= first + _OVERTAKING_DAYS
        row[COST] = check.cost / hours
        row[AVOIDABLE] = (check.cost - board.loss[i, max(check.due, check.earliest)]) / hours
        row[EARLY] = (check.due - check.day) / days
        for column in range(HARM, WORST + 1):
            row[column] /= hours
        row[AFTER], row[BEFORE] = (check.due - first) / days / 3, (last - check.due) / days / 3
        row[TO_HORIZON] = (tables.fleet[i].until - check.due) / days / 10
        row[HOURS] = period_on(track_of(tables, flying, 0, i), check.day).daily_hours / 5
        if heavy:
            working_day = tables.worked_before[check.day]
            row[LENGTH] = check.length / 10
            row[ROOM] = tables.hangars[working_day] - board.hangar_load[working_day]
        else:
            row[LENGTH], row[ROOM] = not board.in_hangar[i, check.day], board.a_free[check.day]
        row[WAITING], row[FLEET_HARM] = 3 * waiting / len(rows), 3 * harm / len(rows)
        row[FLEET_TO_HORIZON] = ahead / len(rows) / days / 10
        for column in range(COST, len(row)):
            row[column] = _squashed(row[column])
    return waiting
