"""Which A-checks become B-checks: each time, the last before the B limit."""

import numpy as np

from hangarplan.solvers.a_checks.margin import outlook_under
from simulator.arrays import Ints
from simulator.days import first_states
from simulator.schedule import NO_CHECK, Light, Schedule
from simulator.simulator import Scenarios, Simulator


def with_b_checks(
    simulator: Simulator,
    schedule: Schedule,
    chains: Ints,
    nominal: Scenarios,
    margin: Scenarios | None,
) -> Light:
    problem, light = simulator.problem, Light(chains, np.zeros(chains.shape, np.bool_))
    owners = [i for i, aircraft in enumerate(problem.fleet) if aircraft.b_interval]
    if not owners:
        return light
    unflown = np.zeros((len(chains), problem.calendar.horizon), np.bool_)
    unflown[np.nonzero(chains != NO_CHECK)[0], chains[chains != NO_CHECK]] = True
    # B limits fall due just as A limits do.
    states = first_states(problem)
    states["a"] = states["b"]
    outlook = outlook_under(simulator, schedule, nominal, margin, states, unflown)
    for i in owners:
        days, due, done = chains[i][chains[i] != NO_CHECK], outlook.first_due[i], 0
        while due < outlook.end[i] and done < len(days):
            done = max(int(np.searchsorted(days, due, "right")), done + 1)
            light.is_b[i, done - 1] = True
            due = outlook.due[i, days[done - 1]]
    return light
