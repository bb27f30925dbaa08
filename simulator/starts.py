"""On which days a heavy check may start, for compiled code that builds schedules.

Such code keeps a table `nearby`, which counts for each day the starts that are within the start gap
of it. A third party's checks have no part in the gap.
"""

from simulator.arrays import Ints
from simulator.compiling import inlined
from simulator.intervals import day_back
from simulator.schedule import NO_CHECK
from simulator.tables import Tables


@inlined
def mark_start(tables: Tables, nearby: Ints, start: int, change: int) -> None:
    """Add one start to `nearby`, with a `change` of 1, or take it out, with -1."""
    first = max(start - tables.start_gap + 1, 0)
    for day in range(first, min(start + tables.start_gap, tables.horizon)):
        nearby[day] += change


@inlined
def mark_starts(tables: Tables, nearby: Ints, i: int, starts: Ints, change: int) -> None:
    """Add the starts of aircraft i to `nearby`, with a `change` of 1, or take them out, with -1."""
    for j in range(len(starts)):
        if starts[j] == NO_CHECK:
            break
        if tables.in_house[i, j]:
            mark_start(tables, nearby, starts[j], change)


@inlined
def keeps_gap(tables: Tables, nearby: Ints, i: int, starts: Ints) -> bool:
    """Return whether these starts of aircraft i keep the gap to all those counted in `nearby`."""
    for j in range(len(starts)):
        if starts[j] != NO_CHECK and tables.in_house[i, j] and nearby[starts[j]]:
            return False
    return True


@inlined
def earliest_start(tables: Tables, longest: Ints, i: int, j: int, previous_start: int) -> int:
    """Return the first day on which check j of aircraft i may start, or else the horizon.

    Its previous check must be over by then, even at its `longest`.
    """
    if j > 0:
        back = day_back(tables, previous_start, longest[i, j - 1])
        earliest = max(back, previous_start + tables.start_gap)
    elif tables.in_house[i, 0]:
        earliest = max(tables.fleet[i].in_service, tables.first_start)
    else:
        earliest = tables.fleet[i].in_service
    return int(min(earliest, tables.horizon))


@inlined
def meets_visit(tables: Tables, i: int, start: int, back: int) -> bool:
    """Return whether aircraft i has a heavy visit on any day from `start` to before `back`."""
    return bool(tables.booked_before[i, back] > tables.booked_before[i, start])


@inlined
def clear_of_visits(tables: Tables, i: int, start: int, length: int) -> bool:
    """Return whether a check of this length would overlap no heavy visit of aircraft i."""
    return not meets_visit(tables, i, start, day_back(tables, start, length))
