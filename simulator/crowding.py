"""A schedule's extra slots in many scenarios, which need the checks' lengths and no flying."""

import numpy as np

from simulator.arrays import Ints
from simulator.booking import book
from simulator.compiling import kernel
from simulator.schedule import Schedule, in_start_order
from simulator.simulator import Simulator
from simulator.tables import Tables


def crowding(simulator: Simulator, schedule: Schedule, lengths: Ints) -> tuple[Ints, Ints]:
    """The extra slots by scenario; and by aircraft and check, the scenarios in which it takes any.

    `lengths` are by scenario, aircraft and check, and must have passed `Simulator.prepare`.
    """
    schedule, tables = simulator.checked(schedule[None])[0], simulator.tables
    if lengths.shape[1:] != schedule.shape:
        raise ValueError("the scenarios are not of this fleet")
    totals, counts = np.zeros(len(lengths), np.int64), np.zeros(schedule.shape, np.int64)
    load = np.empty_like(tables.room)
    _book_each(tables, schedule, in_start_order(schedule), lengths, load, totals, counts)
    return totals, counts


@kernel
def _book_each(
    tables: Tables,
    schedule: Ints,
    order: Ints,
    lengths: Ints,
    load: Ints,
    totals: Ints,
    counts: Ints,
) -> None:
    for scenario in range(len(lengths)):
        load[:] = 0
        for n in range(len(order)):
            i, j = order[n, 0], order[n, 1]
            extra = book(tables, load, i, j, schedule[i, j], lengths[scenario, i, j])
            totals[scenario] += extra
            counts[i, j] += extra > 0
