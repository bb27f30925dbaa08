"""Due days with a margin for the coming months: the earliest in any of many scenarios.

A fresh scenario is the earliest of n + 1 with a chance of 1 in n + 1, whatever the distribution.
That bounds each check's risk.
"""

import math

import numpy as np

from hangarplan.common import defaults
from hangarplan.solvers.a_checks.forecast import days_in_hangar, end_days, forecast_in
from hangarplan.solvers.a_checks.network import Network, build_network
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Bools, Records
from simulator.schedule import Schedule
from simulator.simulator import Scenarios, Simulator

# Beyond this many, the earliest due days hardly move: they are those of the bounds on flying.
_MOST_DRAWS = 2_000


def margin_scenarios(
    uncertainty: Uncertainty, reliability: float, rng: np.random.Generator
) -> Scenarios:
    """Draw enough scenarios that the fleet keeps to the reliability with one tight check each."""
    draws = math.ceil(len(uncertainty.utilisation.mean) / (1 - reliability))
    return uncertainty.sample(min(draws, _MOST_DRAWS), rng)


def network_with_margin(
    simulator: Simulator,
    schedule: Schedule,
    nominal: Scenarios,
    margin: Scenarios | None,
    states: Records,
    unflown: Bools,
) -> Network:
    """Return the nominal network, with the coming months' due days safe in each `margin` scenario.

    A check in those months merges only if it does in them all. `unflown` marks further days on the
    ground, by aircraft and day of the horizon.
    """
    problem = simulator.problem
    end = end_days(simulator, schedule, nominal)
    slots = problem.a_slots_free()

    def network_in(scenarios: Scenarios, s: int, days: int) -> Network:
        on_ground = days_in_hangar(simulator, schedule, scenarios.lengths[s], days)
        on_ground |= unflown[:, :days]
        forecast = forecast_in(simulator, schedule, scenarios.daily_hours[s], on_ground, end)
        return build_network(forecast, states, slots, problem.prices.extra_slot)

    network = network_in(nominal, 0, problem.calendar.horizon)
    if margin is None:
        return network
    days = min(defaults.A_MARGIN_DAYS, problem.calendar.horizon)
    first_due = network.first_due
    due = network.due[:, :days]
    for s in range(len(margin)):
        drawn = network_in(margin, s, days)
        np.minimum(first_due, drawn.first_due, out=first_due, where=drawn.first_due < days)
        np.minimum(due, drawn.due, out=due, where=drawn.due < days)
        network.merges[:, :days] &= drawn.merges
    return network
