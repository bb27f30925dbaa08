"""Rough prices on each pool's hours, by an augmented Lagrangian. The relaxation refines them."""

import numpy as np

from hangarplan.tasks.allocation.network import AllocationProblem
from hangarplan.tasks.allocation.paths import Prices, Solution, new_cheapest_paths, reroute
from hangarplan.tasks.allocation.stopping import StoppingRule
from simulator.arrays import Floats

# In each pass, every package that has a choice is rerouted once, and then the prices move.
_PASSES = 30
# The stiffness is the share by which one typical package's worth of overload raises a price. It
# falls from the first value to the last.
_FIRST_STIFFNESS = 0.3
_LAST_STIFFNESS = 0.03
# A price that is still zero moves as if it were this share of its skill's rate.
PRICE_FLOOR = 0.02
# Prices span five powers of ten, so the gain on a step grows for as long as the step keeps its
# direction, and shrinks when it turns.
_GAIN_GROWTH = 2.2
_GAIN_SHRINKAGE = 3.0
_LARGEST_GAIN = 1e4
# The answer is a moving average of the prices, in which the newest have this weight.
_NEWEST_WEIGHT = 0.3


def rough_prices(
    problem: AllocationProblem,
    solution: Solution,
    rng: np.random.Generator,
    should_stop: StoppingRule,
) -> Floats:
    """Return the price of an hour by segment and skill.

    Packages take turns to reroute while the prices follow the overload. That changes `solution`,
    and leaves it near the best.
    """
    network = problem.network
    cheapest = new_cheapest_paths(network)
    floor = PRICE_FLOOR * problem.rates
    typical_hours = _typical_hours(problem)
    hourly = np.zeros_like(network.capacity)
    average = np.zeros_like(hourly)
    overload = np.zeros_like(hourly)
    gain = np.ones_like(hourly)
    for number, stiffness in enumerate(np.geomspace(_FIRST_STIFFNESS, _LAST_STIFFNESS, _PASSES)):
        if should_stop(number / _PASSES):
            break
        slope = stiffness * (hourly + floor) / typical_hours
        prices = Prices(hourly, slope, weight=1.0, charges_extra=False)
        reroute(network, solution, prices, rng.permutation(problem.flexible), cheapest)

        last_overload = overload
        overload = solution.load - network.capacity
        can_move = np.where(overload > 0, hourly < network.extra_prices, hourly > 0)
        keeps_direction = (overload * last_overload > 0) & can_move
        gain = np.where(keeps_direction, gain * _GAIN_GROWTH, gain / _GAIN_SHRINKAGE)
        gain = np.clip(gain, 1, _LARGEST_GAIN)

        # In one step a price falls to about half at most, and rises to about 2.5 times.
        lowest_step = -hourly / 2 - floor * stiffness
        highest_step = 1.5 * hourly + 5 * floor * stiffness
        step = np.clip(gain * slope * overload / 2, lowest_step, highest_step)
        hourly = np.clip(hourly + step, 0, network.extra_prices)
        average = (1 - _NEWEST_WEIGHT) * average + _NEWEST_WEIGHT * hourly
    return average


def _typical_hours(problem: AllocationProblem) -> Floats:
    """Return by skill the mean hours of a package that has a choice, weighted by those hours."""
    network = problem.network
    hours = np.maximum.reduceat(network.hours, network.sources[:-1])[problem.flexible]
    # The two small numbers keep a skill that no package needs from causing a division by zero.
    return np.asarray((hours**2).sum(0) / np.maximum(hours.sum(0), 1e-9) + 1e-3)
