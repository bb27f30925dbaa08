"""Due days with a margin for the coming months: the earliest in any of many scenarios.

A fresh scenario is the earliest of n + 1 with a chance of 1 in n + 1, whatever the distribution.
That bounds each check's risk.
"""

import math

import numpy as np

from hangarplan.common import defaults
from hangarplan.solvers.a_checks.chains import Outlook
from hangarplan.solvers.a_checks.forecast import forecast_in, in_hangar, last_days
from hangarplan.solvers.a_checks.outlook import build_outlook
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Bools, Records
from simulator.schedule import Schedule
from simulator.simulator import Scenarios, Simulator

# Beyond this many, the earliest due days hardly move: they are those of the bounds on flying.
_MOST_DRAWS = 2_000


def margin_scenarios(
    uncertainty: Uncertainty, reliability: float, rng: np.random.Generator
) -> Scenarios:
    """Enough that one tight check for each aircraft keeps the fleet to the reliability."""
    draws = math.ceil(len(uncertainty.utilisation.mean) / (1 - reliability))
    return uncertainty.sample(min(draws, _MOST_DRAWS), rng)


def outlook_under(
    simulator: Simulator,
    schedule: Schedule,
    nominal: Scenarios,
    margin: Scenarios | None,
    states: Records,
    unflown: Bools,
) -> Outlook:
    """`unflown` has further days on the ground, by aircraft, for the whole horizon."""
    problem, end = simulator.problem, last_days(simulator, schedule, nominal)
    slots = problem.a_slots_free()

    def outlook_in(scenarios: Scenarios, s: int, days: int) -> Outlook:
        held = in_hangar(simulator, schedule, scenarios.lengths[s], days) | unflown[:, :days]
        forecast = forecast_in(simulator, schedule, scenarios.daily_hours[s], held, end)
        return build_outlook(forecast, states, slots, problem.prices.extra_slot)

    outlook = outlook_in(nominal, 0, problem.calendar.horizon)
    if margin is None:
        return outlook
    days = min(defaults.A_MARGIN_DAYS, problem.calendar.horizon)
    first_due, due = outlook.first_due, outlook.due[:, :days]
    for s in range(len(margin)):
        drawn = outlook_in(margin, s, days)
        np.minimum(first_due, drawn.first_due, out=first_due, where=drawn.first_due < days)
        np.minimum(due, drawn.due, out=due, where=drawn.due < days)
        outlook.merges[:, :days] &= drawn.merges
    return outlook
