"""Disturbed starting states: the same fleet, each aircraft some days older or younger."""

from dataclasses import replace

import numpy as np

from simulator.problem import Aircraft, Interval, Problem, Usage

# The most that a counter moves, as a share of its interval. A state draws one level.
LEVELS = (0.05, 0.1, 0.2)
# No aircraft is brought nearer than this share to a limit, where it could only be late.
_MARGIN = 0.1


def disturbed(problem: Problem, rng: np.random.Generator) -> Problem:
    level = LEVELS[rng.integers(len(LEVELS))]
    shares = rng.uniform(-level, level, (len(problem.fleet), 2)).tolist()
    fleet = (_moved(each, *pair) for each, pair in zip(problem.fleet, shares, strict=True))
    return replace(problem, fleet=tuple(fleet))


def _moved(aircraft: Aircraft, heavy_share: float, light_share: float) -> Aircraft:
    if aircraft.in_service:
        # Its counters start from a delivery, or from a check that is under way.
        return aircraft
    flying = aircraft.utilisation
    daily = Usage(1.0, sum(flying.hours) / 12, sum(flying.cycles) / 12)
    c, a, b = aircraft.c_interval, aircraft.a_interval, aircraft.b_interval
    heavy = _shift(c, daily, heavy_share, aircraft.d_days_left)
    light = _shift(a, daily, light_share, _days(b.left, daily) if b else np.inf)
    return replace(
        aircraft,
        c_interval=_aged(c, daily, heavy),
        d_days_left=aircraft.d_days_left - heavy,
        a_interval=_aged(a, daily, light),
        b_interval=b and _aged(b, daily, light),
    )


def _days(amount: Usage, daily: Usage) -> float:
    """Until the first of the three is used up."""
    return min(each / rate for each, rate in zip(amount, daily, strict=True) if rate > 0)


def _shift(interval: Interval, daily: Usage, share: float, other_days_left: float) -> int:
    whole, left = _days(interval.limit, daily), _days(interval.left, daily)
    oldest = max(min(left, other_days_left) - _MARGIN * whole, 0)
    return int(min(max(share * whole, min(left - whole, 0)), oldest))


def _aged(interval: Interval, daily: Usage, days: int) -> Interval:
    used = (max(each + days * rate, 0.0) for each, rate in zip(interval.used, daily, strict=True))
    return replace(interval, used=Usage(*used))
