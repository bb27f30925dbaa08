"""Disturbed starting states: the same fleet, each aircraft some days older or younger."""

from dataclasses import replace

import numpy as np

from simulator.calendar import MONTHS
from simulator.problem import Aircraft, CheckCounters, Problem, Usage

# A counter moves by at most this share of its interval. Each state draws one of these levels.
_LEVELS = (0.05, 0.1, 0.2)
# No aircraft is brought nearer than this share to a limit, where it could only be late.
_MARGIN = 0.1


def disturbed(problem: Problem, rng: np.random.Generator) -> Problem:
    """Return the problem with each aircraft's heavy and A counters moved at random."""
    level = _LEVELS[rng.integers(len(_LEVELS))]
    shares = rng.uniform(-level, level, (len(problem.fleet), 2)).tolist()
    fleet = tuple(
        _disturbed_aircraft(aircraft, heavy_share, a_share)
        for aircraft, (heavy_share, a_share) in zip(problem.fleet, shares, strict=True)
    )
    return replace(problem, fleet=fleet)


def _disturbed_aircraft(aircraft: Aircraft, heavy_share: float, a_share: float) -> Aircraft:
    if aircraft.in_service:
        # Its counters start from a delivery, or from a check that is under way.
        return aircraft
    flying = aircraft.utilisation
    daily = Usage(1.0, sum(flying.hours) / MONTHS, sum(flying.cycles) / MONTHS)
    b_counters = aircraft.b_counters
    b_days_left = _days_to_use(b_counters.left, daily) if b_counters else np.inf
    heavy_days = _days_older(aircraft.c_counters, daily, heavy_share, aircraft.d_days_left)
    a_days = _days_older(aircraft.a_counters, daily, a_share, b_days_left)
    return replace(
        aircraft,
        c_counters=_aged(aircraft.c_counters, daily, heavy_days),
        d_days_left=aircraft.d_days_left - heavy_days,
        a_counters=_aged(aircraft.a_counters, daily, a_days),
        b_counters=_aged(b_counters, daily, a_days) if b_counters else None,
    )


def _days_to_use(amount: Usage, daily: Usage) -> float:
    """Return the days until the first of the three amounts is used up, at these daily rates."""
    return min(part / rate for part, rate in zip(amount, daily, strict=True) if rate > 0)


def _days_older(counters: CheckCounters, daily: Usage, share: float, other_days_left: float) -> int:
    """Return a share of the interval in days, cut so that the counters stay within their bounds.

    They go back no further than new. They go on no further than the margin before their own limit,
    or before that of the D- or B-check that ages with them, which has `other_days_left`.
    """
    interval = _days_to_use(counters.limit, daily)
    left = _days_to_use(counters.left, daily)
    least = min(left - interval, 0)
    most = max(min(left, other_days_left) - _MARGIN * interval, 0)
    return int(min(max(share * interval, least), most))


def _aged(counters: CheckCounters, daily: Usage, days: int) -> CheckCounters:
    used = (max(part + days * rate, 0.0) for part, rate in zip(counters.used, daily, strict=True))
    return replace(counters, used=Usage(*used))
