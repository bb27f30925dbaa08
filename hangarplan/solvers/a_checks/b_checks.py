"""Which A-checks become B-checks: each time, the last before the B limit."""

import numpy as np

from hangarplan.solvers.a_checks.margin import network_with_margin
from simulator.arrays import Ints
from simulator.days import first_states
from simulator.schedule import NO_CHECK, ACheckSchedule, Schedule
from simulator.simulator import Scenarios, Simulator


def with_b_checks(
    simulator: Simulator,
    schedule: Schedule,
    paths: Ints,
    nominal: Scenarios,
    margin: Scenarios | None,
) -> ACheckSchedule:
    """Return the A-checks on these paths, with the B-checks marked among them."""
    problem = simulator.problem
    is_b = np.zeros(paths.shape, np.bool_)
    with_b_limits = [i for i, aircraft in enumerate(problem.fleet) if aircraft.b_counters]
    if not with_b_limits:
        return ACheckSchedule(paths, is_b)
    listed = paths != NO_CHECK
    unflown = np.zeros((len(paths), problem.calendar.horizon), np.bool_)
    unflown[np.nonzero(listed)[0], paths[listed]] = True
    # B limits fall due just as A limits do, so a network made from them gives the B due days.
    states = first_states(problem)
    states["a"] = states["b"]
    network = network_with_margin(simulator, schedule, nominal, margin, states, unflown)
    for i in with_b_limits:
        days = paths[i, listed[i]]
        due = network.first_due[i]
        k = -1
        while due < network.end[i] and k + 1 < len(days):
            last_on_time = int(np.searchsorted(days, due, "right")) - 1
            k = max(last_on_time, k + 1)
            is_b[i, k] = True
            due = network.due[i, days[k]]
    return ACheckSchedule(paths, is_b)
