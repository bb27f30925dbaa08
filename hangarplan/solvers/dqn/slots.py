"""The day that an aircraft's next check would get, among the checks placed so far."""

import numpy as np

from hangarplan.solvers.dqn.board import BOOK, CANCEL, Board
from simulator.compiling import inlined, kernel, subroutine
from simulator.schedule import NO_CHECK
from simulator.starts import clear_of_visits
from simulator.tables import NEVER, Tables

# An A-check that would come this soon after a heavy check is merged into it.
MERGE_DAYS = 7
_FORBIDDEN = -1


@inlined
def _extra_slots(tables: Tables, board: Board, i: int, day: int, most: int) -> int:
    """Counted no further than `most`."""
    length = board.coming[i].length
    if length == 0:
        return int(board.a_free[day] <= 0 and not board.in_hangar[i, day])
    first = tables.worked_before[day]
    if tables.worked_before[day + 1] == first or board.nearby[day]:
        return _FORBIDDEN
    extra = 0
    for working_day in range(first, first + length):
        extra += board.hangar_load[working_day] >= tables.hangars[working_day]
        if extra >= most:
            break
    return extra if clear_of_visits(tables, i, day, length) else _FORBIDDEN


@inlined
def _free_day(tables: Tables, board: Board, i: int) -> int:
    """The latest up to the due day, or else the first within tolerance: equations 10 and 11."""
    check, length = board.coming[i], board.coming[i].length
    first = max(check.earliest, check.sparing)
    for n in range(check.last - first + 1):
        day = check.due - n if check.due - n >= first else first + n
        if _extra_slots(tables, board, i, day, min(length, 1)) == 0:
            if length == 0 and not board.in_hangar[i, day]:
                for merged in range(day - 1, max(day - MERGE_DAYS, first) - 1, -1):
                    if board.in_hangar[i, merged]:
                        return merged
            return int(day)
    return NO_CHECK


@subroutine
def best_day(tables: Tables, board: Board, i: int) -> tuple[int, float, int]:
    """The day, its cost and its late days. Slots are bought only if no day on time is free."""
    check, loss = board.coming[i], board.loss[i]
    best = _free_day(tables, board, i)
    if best != NO_CHECK:
        return best, loss[best], 0
    least, until = 0.0, tables.fleet[i].until
    # Back from the last day on time, and then on from it.
    for n in range(until - check.earliest):
        day = check.last - n if check.last - n >= check.earliest else check.earliest + n
        if best != NO_CHECK and not check.sparing <= day <= check.last:
            break
        extra = _extra_slots(tables, board, i, day, check.length)
        cost = loss[min(day, check.last)] + extra * tables.extra_slot_price
        if extra != _FORBIDDEN and (best == NO_CHECK or cost < least):
            best, least = day, cost
    # With no day left, it stands on the ground to the end.
    late = max((until if best == NO_CHECK else best) - check.last, 0)
    return best, least + late * tables.late_day_price, late


@inlined
def take_slots(tables: Tables, board: Board, i: int, day: int, change: np.int64) -> int:
    """BOOK or CANCEL a check. Gives the slots bought."""
    length = board.coming[i].length
    if length == 0:
        if board.in_hangar[i, day]:
            return 0
        board.a_free[day] -= change
        return int(board.a_free[day] < 0)
    gap = tables.start_gap
    for near in range(max(day - gap + 1, 0), min(day + gap, tables.horizon)):
        board.nearby[near] += change
    extra = 0
    for working_day in range(tables.worked_before[day], tables.worked_before[day] + length):
        board.hangar_load[working_day] += change
        extra += board.hangar_load[working_day] > tables.hangars[working_day]
    return extra


@kernel
def give_way(tables: Tables, board: Board, i: int) -> None:
    """Move a heavy check to the day on time that leaves the other aircraft least late."""
    check, fewest = board.coming[i], NEVER
    for day in range(check.earliest, check.last + 1):
        if _extra_slots(tables, board, i, day, check.length) == _FORBIDDEN:
            continue
        extra, late = take_slots(tables, board, i, day, BOOK), 0
        for k in range(len(board.coming)):
            if k != i and board.coming[k].day != NO_CHECK:
                late += best_day(tables, board, k)[2]
        take_slots(tables, board, i, day, CANCEL)
        cost = board.loss[i, day] + extra * tables.extra_slot_price
        if late < fewest or (late == fewest and cost <= check.cost):
            fewest, check.day, check.cost = late, day, cost
