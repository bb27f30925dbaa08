"""The chance that an interval ends late, in closed form, for a search to steer by.

The FH and FC of an interval are sums over months. Each has its own mean and spread, and the shape
of a beta distribution fitted to the aircraft's year: a normal overstates a bounded tail several
times. The lengths of the check before it are mixed exactly. Reported chances are simulated instead.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import betainc

from scenarios.durations import DurationModel
from scenarios.uncertainty import Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.arrays import Floats, Ints, Records
from simulator.calendar import MONTHS
from simulator.compiling import inlined, kernel
from simulator.due import CYCLES, HOURS
from simulator.flying import Allowance, PreparedScenarios, flying_of, totals_before
from simulator.intervals import (
    Release,
    calendar_due,
    day_back,
    first_release,
    fly,
    release_after,
    release_in_table,
)
from simulator.simulator import Scenarios, Simulator
from simulator.tables import NEVER, Tables

# A month's mean flying is the mean over this many evenly spaced quantiles.
_MEAN_QUANTILES = 256
# The covariance of an aircraft's months is estimated from so many draws, in batches.
_COVARIANCE_DRAWS = 3_000
_COVARIANCE_BATCH = 100
# A variance is at least this, so that it can be divided by.
_LEAST_VARIANCE = 1e-12
# The beta distribution runs from this quantile of every month to the opposite one.
_EDGE_QUANTILE = 1e-4
# Its ends are at least this many standard deviations from the mean, so that it exists.
_NEAREST_EDGE = 1.2
# A chance below this counts as none.
_NEGLIGIBLE = 1e-9
# The chances are tabulated to this many standard deviations either side, in so many steps for each.
_Z_REACH = 6.0
_Z_STEPS = 64
# A long history is thinned to the lengths at these quantiles. Most are low ones, as a short check
# brings the next due day forward.
_LENGTH_QUANTILES = (0.0, 0.01, 0.05, 0.2, 0.5, 0.8)
# This margin, in FH or FC, keeps an interval with no spread on time if it ends on its due day.
_MARGIN = 1e-4

_THRESHOLD = np.dtype(
    [
        ("hours", "f8"),  # the running total at which the FH limit falls
        ("cycles", "f8"),
        ("z_per_hour", "f8"),  # one over the standard deviation of the FH flown up to there
        ("z_per_cycle", "f8"),
    ]
)


class Lateness(NamedTuple):
    """The tables from which compiled code reads the chance of a late check."""

    totals: Floats  # the expected running totals, by aircraft, day and (HOURS, CYCLES)
    thresholds: Records  # the thresholds, by aircraft and release day as in `release_in_table`
    chance_above: Floats  # by aircraft and step of z: the chance of flying more than that
    lengths: Ints  # the possible lengths, shortest first, by aircraft and check
    length_chances: Floats  # the chance of each, which is 0 in the unused places


def tabulate(simulator: Simulator, uncertainty: Uncertainty, rng: np.random.Generator) -> Lateness:
    """Work out the tables for a problem."""
    mean = uncertainty.utilisation.truncated_mean(_MEAN_QUANTILES)
    covariance = _covariance(uncertainty.utilisation, mean, rng)
    size, days = simulator.tables.period_of.shape
    totals = np.zeros((size, days, 2))
    thresholds = np.zeros((size, days + 1), _THRESHOLD)
    spans = np.zeros((size, days + 1, 2), np.int64)
    expected = Scenarios(mean[None], uncertainty.durations.nominal[None])
    prepared = simulator.prepare(expected, reused=True)
    _fill_thresholds(simulator.tables, prepared, totals, thresholds, spans)
    _fill_spreads(simulator, covariance, spans, thresholds)
    chance_above = _chance_above(uncertainty.utilisation, mean, covariance)
    lengths, length_chances = _possible_lengths(uncertainty.durations)
    return Lateness(totals, thresholds, chance_above, lengths, length_chances)


def no_lateness() -> Lateness:
    """Return empty tables, for a search that puts no price on risk."""
    return Lateness(
        totals=np.zeros((0, 0, 2)),
        thresholds=np.zeros((0, 0), _THRESHOLD),
        chance_above=np.zeros((0, 0)),
        lengths=np.zeros((0, 0, 0), np.int32),
        length_chances=np.zeros((0, 0, 0)),
    )


def _covariance(model: UtilisationModel, mean: Floats, rng: np.random.Generator) -> Floats:
    """Estimate the covariance of daily FH after truncation, by aircraft, month and month."""
    products = np.zeros((len(mean), MONTHS, MONTHS))
    for _ in range(_COVARIANCE_DRAWS // _COVARIANCE_BATCH):
        deviations = (model.sample(_COVARIANCE_BATCH, rng) - mean).transpose(1, 2, 0)
        products += deviations @ deviations.transpose(0, 2, 1)
    return products / _COVARIANCE_DRAWS


@kernel
def _fill_thresholds(
    tables: Tables, prepared: PreparedScenarios, totals: Floats, thresholds: Records, spans: Ints
) -> None:
    """Fill the totals, and for each release the totals at which the limits fall.

    `spans` gets the first day and the stop day of the flying whose spread matters.
    """
    calendar_length = totals.shape[1] - 1
    columns = thresholds.shape[1]
    for i in range(len(totals)):
        flying = flying_of(tables, prepared, 0, i)
        for day in range(totals.shape[1]):
            totals[i, day, HOURS], totals[i, day, CYCLES] = totals_before(flying, day)
        for column in range(columns):
            release = release_in_table(tables.fleet[i], column, columns)
            # An interval that ends late has had all its A-checks, so fly it to the FH or FC limit.
            left = Allowance(NEVER, release.c_left.hours, release.c_left.cycles)
            undated = Release(release.day, NEVER, left, release.a_left, release.after_check)
            end = fly(flying, undated, calendar_length)
            hours, cycles = totals_before(flying, end.day)
            thresholds[i, column].hours = hours + end.hours_left + _MARGIN
            thresholds[i, column].cycles = cycles + end.cycles_left + _MARGIN
            stop = min(end.day + 1, calendar_due(release), tables.horizon)
            spans[i, column, 0] = release.day
            spans[i, column, 1] = max(stop, release.day)


def _fill_spreads(
    simulator: Simulator, covariance: Floats, spans: Ints, thresholds: Records
) -> None:
    """Fill in the spread of the FH and the FC that are flown in each span."""
    periods = simulator.periods
    for i, period_of in enumerate(simulator.tables.period_of):
        in_month = periods.month[i, period_of][:, None] == np.arange(MONTHS)
        days_before = np.cumulative_sum(in_month, axis=0, dtype=float, include_initial=True)
        days_by_month = days_before[spans[i, :, 1]] - days_before[spans[i, :, 0]]
        thresholds["z_per_hour"][i] = 1 / _std_of_sums(days_by_month, covariance[i])
        weights = days_by_month * periods.cycles_per_hour[i]
        thresholds["z_per_cycle"][i] = 1 / _std_of_sums(weights, covariance[i])


def _std_of_sums(weights: Floats, covariance: Floats) -> Floats:
    """Return the standard deviation of a weighted sum of the months, for each row of weights."""
    variance = (weights @ covariance * weights).sum(1)
    return np.asarray(np.sqrt(np.maximum(variance, _LEAST_VARIANCE)))


def _chance_above(model: UtilisationModel, mean: Floats, covariance: Floats) -> Floats:
    """Fit a beta distribution to each aircraft's year, and tabulate its upper tail."""
    lowest = model.at_quantiles(np.full(mean.shape, _EDGE_QUANTILE)).sum(1)
    highest = model.at_quantiles(np.full(mean.shape, 1 - _EDGE_QUANTILE)).sum(1)
    std = np.sqrt(np.maximum(covariance.sum((1, 2)), _LEAST_VARIANCE))
    # These are in standard deviations. An aircraft with no spread gets a shape that is never used.
    below = np.maximum((mean.sum(1) - lowest) / std, _NEAREST_EDGE)[:, None]
    above = np.maximum((highest - mean.sum(1)) / std, _NEAREST_EDGE)[:, None]
    # With this factor, the distribution between those ends has mean 0 and variance 1.
    factor = (below * above - 1) / (below + above)
    z = np.linspace(-_Z_REACH, _Z_REACH, int(2 * _Z_REACH * _Z_STEPS) + 1)
    chances = betainc(above * factor, below * factor, np.clip((above - z) / (below + above), 0, 1))
    chances[:, 0] = 1.0
    return np.where(chances > _NEGLIGIBLE, chances, 0.0)


def _possible_lengths(model: DurationModel) -> tuple[Ints, Floats]:
    """Return a few lengths for each check, and their chances. Others count as the next shorter."""
    lengths = np.ones((*model.count.shape, len(_LENGTH_QUANTILES)), np.int32)
    chances = np.zeros(lengths.shape)
    for i, j in np.ndindex(model.count.shape):
        past = model.pool[model.first[i, j] :][: model.count[i, j]]
        values = np.unique(past)
        if len(values) > len(_LENGTH_QUANTILES):
            values = np.unique(np.quantile(past, _LENGTH_QUANTILES, method="lower"))
        counts = np.bincount(np.searchsorted(values, past, "right") - 1)
        lengths[i, j, : len(values)] = values
        chances[i, j, : len(values)] = counts / len(past)
    return lengths, chances


@inlined
def chance_late(
    tables: Tables, model: Lateness, i: int, j: int, previous_start: int, stop: int
) -> float:
    """Return the chance that interval j of aircraft i has a late day, if it ends on `stop`.

    The check before it starts on `previous_start`. The chance never falls as `stop` rises.
    """
    aircraft = tables.fleet[i]
    if j == 0:
        current_interval = model.thresholds.shape[1] - 1
        return _chance_after_release(model, i, current_interval, first_release(aircraft), stop)
    chance = 0.0
    for n in range(model.length_chances.shape[2]):
        length_chance = model.length_chances[i, j - 1, n]
        if length_chance == 0:
            break
        back = day_back(tables, previous_start, model.lengths[i, j - 1, n])
        release = release_after(aircraft, back, tables.is_d[i, j - 1], tables.known_d_due[i, j])
        chance += length_chance * _chance_after_release(model, i, back, release, stop)
    return chance


@inlined
def chance_d_late(tables: Tables, model: Lateness, i: int, j: int, start: int, stop: int) -> float:
    """Return the chance that the D limit runs out before `stop`, if D-check j starts on `start`."""
    chance = 0.0
    for n in range(model.length_chances.shape[2]):
        if day_back(tables, start, model.lengths[i, j, n]) + tables.fleet[i].d_limit < stop:
            chance += model.length_chances[i, j, n]
    return chance


@inlined
def _chance_after_release(
    model: Lateness, i: int, column: int, release: Release, stop: int
) -> float:
    if stop <= release.day:
        return 0.0
    if stop > calendar_due(release):
        return 1.0
    threshold = model.thresholds[i, column]
    z = min(
        (threshold.hours - model.totals[i, stop, HOURS]) * threshold.z_per_hour,
        (threshold.cycles - model.totals[i, stop, CYCLES]) * threshold.z_per_cycle,
    )
    if z >= _Z_REACH:
        return 0.0
    nearest_step = int(max(z + _Z_REACH, 0.0) * _Z_STEPS + 0.5)
    return float(model.chance_above[i, nearest_step])
