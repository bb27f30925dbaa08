"""Each aircraft's daily flying by month, with its spreads, bounds and correlation, from a log.

The distribution is that of the year to come, so it holds the error of the estimates too.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from hangarplan.common.notes import warning
from hangarplan.inputs.learning.flying_notes import notes_on_dates, notes_on_forecast
from hangarplan.inputs.learning.forecast import Forecast, Forecaster
from hangarplan.inputs.learning.hierarchical_model import Posterior, symmetric_sqrt
from hangarplan.inputs.learning.months import MonthlyFlying, Periods, sum_by_month
from hangarplan.inputs.learning.spans import Log, day_number
from hangarplan.inputs.limits import MAX_DAILY_HOURS, NO_LIMIT
from scenarios.correlation import Correlation, FactorCorrelation, TwoCorrelations
from simulator.arrays import Bools, Floats, Ints
from simulator.problem import Monthly, Usage, Utilisation

# The extremes of a short log would cut off months that are yet to come, so the bounds lie this
# many standard deviations from the mean.
_BOUND_DEVIATIONS = 3.5
# A mean is at least this share of the type's average, and a lower bound this share of its mean.
_FLOOR = 0.02
# The fleet and each type keep this many factors: one for each month, and a few for the levels.
_SHARED_FACTORS = 16
# However short the A-check interval, no more than this share of the days is put back.
_MOST_A_CHECKS_A_DAY = 0.5


@dataclass(frozen=True, eq=False)
class LearnedFlying:
    """What a log teaches. The lists are in the order of the fleet."""

    # This is None where neither the aircraft nor its type is logged. A log with no cycles gives 0.
    utilisation: list[Utilisation | None]
    # This tells whether the aircraft itself has flying in the log.
    logged: list[bool]
    correlation: Correlation
    notes: list[str]


def learn_flying(
    log: Log,
    tails: Sequence[str],
    types: Sequence[str],
    maintenance: Sequence[Periods],
    status_date: date,
    a_limits: Sequence[Usage] | None = None,
) -> LearnedFlying:
    """Forecast the fleet's flying from the part of the log that is before the status date.

    `maintenance` has each aircraft's periods in a check, both ends included.

    The simulator takes a day's flying off for each A-check. A log has lost those days already, so
    give `a_limits`, the aircraft's A-check intervals, to have them put back.
    """
    index_of = {tail: index for index, tail in enumerate(tails)}
    aircraft_of = np.array([index_of.get(tail, -1) for tail in log.tails])[log.aircraft]
    status_day = day_number(status_date)
    too_late = (log.first >= status_day) | (log.last > status_day)
    aircraft_of[too_late] = -1
    notes = notes_on_dates(log, too_late, status_date)
    if (aircraft_of >= 0).any():
        type_of = np.unique(types, return_inverse=True)[1]
        flying = sum_by_month(log, aircraft_of, type_of, maintenance, status_date)
        if flying.hours.any():
            return _learn_from_months(flying, tails, type_of, a_limits, notes)
    notes.append(
        warning(f"The log has no flying before {status_date}, so nothing was learned from it.")
    )
    return LearnedFlying([None] * len(tails), [False] * len(tails), TwoCorrelations(), notes)


def _learn_from_months(
    flying: MonthlyFlying,
    tails: Sequence[str],
    type_of: Ints,
    a_limits: Sequence[Usage] | None,
    earlier_notes: list[str],
) -> LearnedFlying:
    logged = flying.hours.sum(1) > 0
    # An aircraft is known if any of its type is logged. Only those have a row in the forecast.
    known = np.isin(type_of, type_of[logged])
    known_flying = flying.of_aircraft(known)
    known_type_of = np.unique(type_of[known], return_inverse=True)[1]
    forecaster = Forecaster(known_flying, known_type_of)
    forecast = forecaster.forecast(known_flying.hours)
    hours = np.minimum(_daily_mean(forecast), MAX_DAILY_HOURS)
    cycles = np.zeros_like(hours)
    if known_flying.cycles.any():
        cycles = _daily_mean(forecaster.forecast(known_flying.cycles))
    departures = forecast.departures
    loadings = np.concatenate([departures.fleet, departures.type, departures.own], axis=2)
    loadings = loadings * forecast.type_average[:, None, None]
    std = np.linalg.norm(loadings, axis=2)

    utilisation: list[Utilisation | None] = [None] * len(tails)
    for row, aircraft in enumerate(np.flatnonzero(known).tolist()):
        factor = _a_check_factor(hours[row], cycles[row], a_limits[aircraft]) if a_limits else 1.0
        utilisation[aircraft] = _with_bounds(
            factor * hours[row], factor * cycles[row], factor * std[row]
        )
    year_spread = np.full(len(tails), np.nan)
    year_spread[known] = np.linalg.norm(loadings.sum(1), axis=1) / hours.sum(1)
    notes = notes_on_forecast(flying, hours[logged[known]].mean(), year_spread, tails)
    return LearnedFlying(
        utilisation=utilisation,
        logged=logged.tolist(),
        correlation=_factor_correlation(departures, known_type_of, known),
        notes=earlier_notes + notes,
    )


def _daily_mean(forecast: Forecast) -> Floats:
    shares = np.maximum(1 + forecast.departures.mean, _FLOOR)
    return np.asarray(forecast.type_average[:, None] * shares)


def _a_check_factor(hours: Floats, cycles: Floats, a_limit: Usage) -> float:
    """Return the days in service for each day of flying, if each A-check takes a day."""
    daily = zip((1.0, hours.mean(), cycles.mean()), a_limit, strict=True)
    checks_a_day = max((used / limit for used, limit in daily if 0 < limit < NO_LIMIT), default=0.0)
    return float(1 / (1 - min(checks_a_day, _MOST_A_CHECKS_A_DAY)))


def _with_bounds(hours: Floats, cycles: Floats, std: Floats) -> Utilisation:
    def rounded(months: Floats) -> Monthly:
        return tuple(months.round(4).tolist())

    hours = np.minimum(hours, MAX_DAILY_HOURS)
    return Utilisation(
        hours=rounded(hours),
        cycles=rounded(cycles),
        hours_std=rounded(std),
        hours_min=rounded(np.maximum(hours - _BOUND_DEVIATIONS * std, _FLOOR * hours)),
        hours_max=rounded(np.minimum(hours + _BOUND_DEVIATIONS * std, MAX_DAILY_HOURS)),
    )


def _factor_correlation(departures: Posterior, type_of: Ints, known: Bools) -> FactorCorrelation:
    """`departures` and `type_of` are of the `known` aircraft. The others are left independent."""
    on_fleet = _strongest_factors(departures.fleet)
    on_type = np.zeros(on_fleet.shape)
    for aircraft_type in range(type_of.max() + 1):
        of_type = type_of == aircraft_type
        on_type[of_type] = _strongest_factors(departures.type[of_type])
    # What the dropped factors held goes to the aircraft, whose own covariance so stays whole.
    covariance = _covariance(departures.fleet, departures.type, departures.own)
    on_own = symmetric_sqrt(covariance - _covariance(on_fleet, on_type))
    std = np.sqrt(np.diagonal(covariance, axis1=1, axis2=2))[..., None]

    def for_whole_fleet(loadings: Floats) -> Floats:
        """Return standardised loadings by aircraft, factor and month, with 0 for the unknown."""
        table = np.zeros((len(known), loadings.shape[2], 12))
        table[known] = (loadings / std).swapaxes(1, 2)
        return table

    own = for_whole_fleet(on_own)
    own[~known] = np.eye(12)
    group_of = np.zeros(len(known), int)
    group_of[known] = type_of
    return FactorCorrelation(for_whole_fleet(on_fleet), for_whole_fleet(on_type), own, group_of)


def _covariance(*loadings: Floats) -> Floats:
    """Return each aircraft's covariance between months, from its loadings on several tiers."""
    return np.asarray(sum(tier @ tier.swapaxes(1, 2) for tier in loadings))


def _strongest_factors(loadings: Floats) -> Floats:
    """Return the loadings on their strongest principal components."""
    flat = loadings.reshape(-1, loadings.shape[2])
    vectors = np.linalg.eigh(flat.T @ flat)[1][:, -_SHARED_FACTORS:]
    # A seed should draw the same scenarios whichever sign the library gives a vector.
    vectors *= np.where(np.arange(1, len(vectors) + 1) @ vectors < 0, -1, 1)
    return np.asarray(loadings @ vectors)
