"""The chance that a leg ends late, in closed form, for a search to steer by.

The FH and FC of a leg are sums over months. Each has its own mean and spread, and the shape of a
beta distribution fitted to the aircraft's year: a normal overstates a bounded tail several times.
The lengths of the check before it are mixed exactly. The chances that are reported are simulated.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import betainc

from scenarios.durations import DurationModel
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Floats, Ints, Records
from simulator.compiling import inlined, kernel
from simulator.flying import Allowance, Flying, totals_before, track_of
from simulator.legs import (
    Release,
    calendar_due,
    day_back,
    first_release,
    fly,
    release_after,
)
from simulator.simulator import Scenarios, Simulator
from simulator.tables import NEVER, Tables

_MOMENT_DRAWS = 3_000
# A long history is thinned to the lengths at these quantiles. Short ones bring the due day on.
_QUANTILES = (0.0, 0.01, 0.05, 0.2, 0.5, 0.8)
_Z_REACH, _Z_STEPS = 6.0, 64

# The running totals at which the limits fall, and one over the spread of the flying up to there.
_BAR = np.dtype([(name, "f8") for name in ("hours", "cycles", "per_hours", "per_cycles")])


class Lateness(NamedTuple):
    totals: Floats  # expected, by aircraft, day, and FH or FC
    bars: Records  # by aircraft and release day; the last is for the leg that is under way
    tails: Floats  # by aircraft: the chance of flying more than each step of standard deviations
    lengths: Ints  # by aircraft, check and outcome
    chances: Floats  # of those lengths


def tabulate(simulator: Simulator, uncertainty: Uncertainty, rng: np.random.Generator) -> Lateness:
    tables, periods = simulator.tables, simulator.periods
    mean, covariance = _moments(uncertainty, rng)
    size, days = tables.period_of.shape
    totals, bars = np.zeros((size, days, 2)), np.zeros((size, days + 1), _BAR)
    spans = np.zeros((size, days + 1, 2), np.int64)
    expected = Scenarios(mean[None], uncertainty.durations.nominal[None])
    _find_bars(tables, simulator.prepare(expected, reused=True), totals, bars, spans)
    for i in range(size):
        in_month = periods.month[i, tables.period_of[i]][:, None] == np.arange(12)
        before = np.cumulative_sum(in_month, axis=0, dtype=float, include_initial=True)
        flown = before[spans[i, :, 1]] - before[spans[i, :, 0]]
        for field, weights in (("per_hours", 1), ("per_cycles", periods.cycles_per_hour[i])):
            variance = ((flown * weights) @ covariance[i] * (flown * weights)).sum(1)
            bars[field][i] = 1 / np.sqrt(np.maximum(variance, 1e-12))
    return Lateness(
        totals, bars, _tails(uncertainty, mean, covariance), *_outcomes(uncertainty.durations)
    )


def no_lateness() -> Lateness:
    """For a search that puts no price on risk."""
    lengths = np.zeros((0, 0, 0), np.int32)
    return Lateness(
        np.zeros((0, 0, 2)),
        np.zeros((0, 0), _BAR),
        np.zeros((0, 0)),
        lengths,
        np.zeros(lengths.shape),
    )


def _moments(uncertainty: Uncertainty, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """Each aircraft's mean and covariance by month, after truncation."""
    model = uncertainty.utilisation
    quantiles = (np.arange(256) + 0.5) / 256
    mean = sum(model.at_quantiles(np.full(model.mean.shape, q)) for q in quantiles) / len(quantiles)
    products = np.zeros((len(model.mean), 12, 12))
    for _ in range(_MOMENT_DRAWS // 100):
        away = (model.sample(100, rng) - mean).transpose(1, 2, 0)
        products += away @ away.transpose(0, 2, 1)
    return np.asarray(mean), products / _MOMENT_DRAWS


def _tails(uncertainty: Uncertainty, mean: Floats, covariance: Floats) -> Floats:
    model = uncertainty.utilisation
    low, high = (model.at_quantiles(np.full(mean.shape, q)).sum(1) for q in (1e-4, 1 - 1e-4))
    spread = np.sqrt(np.maximum(covariance.sum((1, 2)), 1e-12))
    # In standard deviations. An aircraft with no spread gets any shape, as it is never used.
    below, above = (
        np.maximum(gap / spread, 1.2)[:, None] for gap in (mean.sum(1) - low, high - mean.sum(1))
    )
    weight = (below * above - 1) / (below + above)
    z = np.linspace(-_Z_REACH, _Z_REACH, int(2 * _Z_REACH * _Z_STEPS) + 1)
    tails = betainc(above * weight, below * weight, np.clip((above - z) / (below + above), 0, 1))
    tails[:, 0] = 1.0
    return np.where(tails > 1e-9, tails, 0.0)


def _outcomes(model: DurationModel) -> tuple[Ints, Floats]:
    lengths = np.ones((*model.count.shape, len(_QUANTILES)), np.int32)
    chances = np.zeros(lengths.shape)
    for i, j in np.ndindex(model.count.shape):
        past = model.pool[model.first[i, j] :][: model.count[i, j]]
        values = np.unique(past)
        if len(values) > len(_QUANTILES):
            values = np.unique(np.quantile(past, _QUANTILES, method="lower"))
        counts = np.bincount(np.searchsorted(values, past, "right") - 1)
        lengths[i, j, : len(values)], chances[i, j, : len(values)] = values, counts / len(past)
    return lengths, chances


@kernel
def _find_bars(tables: Tables, flying: Flying, totals: Floats, bars: Records, spans: Ints) -> None:
    end = totals.shape[1] - 1
    for i in range(len(totals)):
        track, aircraft = track_of(tables, flying, 0, i), tables.fleet[i]
        for day in range(end + 2):
            release = first_release(aircraft)
            if day <= end:
                totals[i, day, 0], totals[i, day, 1] = totals_before(track, day)
                release = release_after(aircraft, day, False, NEVER)
            # A leg that ends late has had all its A-checks, so fly it to the FH or FC limit.
            left = Allowance(NEVER, release.c_left.hours, release.c_left.cycles)
            unhurried = Release(release.day, NEVER, 0.0, left, release.a_left, release.after_check)
            flight = fly(track, unhurried, end)
            hours, cycles = totals_before(track, flight.day)
            # The margin keeps a certain leg that ends on its due day on time.
            bars[i, day].hours = hours + flight.hours_left + 1e-4
            bars[i, day].cycles = cycles + flight.cycles_left + 1e-4
            last = min(flight.day + 1, calendar_due(release), tables.horizon)
            spans[i, day, 0], spans[i, day, 1] = release.day, max(last, release.day)


@inlined
def chance_late(tables: Tables, model: Lateness, i: int, j: int, before: int, stop: int) -> float:
    """For leg j, from a check that starts on day `before`, to `stop`. Rises with `stop`."""
    aircraft = tables.fleet[i]
    if j == 0:
        return _chance(model, i, model.bars.shape[1] - 1, first_release(aircraft), stop)
    chance = 0.0
    for k in range(model.chances.shape[2]):
        if model.chances[i, j - 1, k] == 0:
            break
        back = day_back(tables, before, model.lengths[i, j - 1, k])
        release = release_after(aircraft, back, tables.is_d[i, j - 1], tables.known_d_due[i, j])
        chance += model.chances[i, j - 1, k] * _chance(model, i, back, release, stop)
    return chance


@inlined
def chance_d_late(tables: Tables, model: Lateness, i: int, j: int, start: int, stop: int) -> float:
    """That the D limit runs out before `stop`, after D-check j that starts on `start`."""
    chance = 0.0
    for k in range(model.chances.shape[2]):
        if day_back(tables, start, model.lengths[i, j, k]) + tables.fleet[i].d_limit < stop:
            chance += model.chances[i, j, k]
    return chance


@inlined
def _chance(model: Lateness, i: int, place: int, release: Release, stop: int) -> float:
    if stop <= release.day:
        return 0.0
    if stop > calendar_due(release):
        return 1.0
    bar = model.bars[i, place]
    z = min(
        (bar.hours - model.totals[i, stop, 0]) * bar.per_hours,
        (bar.cycles - model.totals[i, stop, 1]) * bar.per_cycles,
    )
    if z >= _Z_REACH:
        return 0.0
    return float(model.tails[i, int(max(z + _Z_REACH, 0.0) * _Z_STEPS + 0.5)])
