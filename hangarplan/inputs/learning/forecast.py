"""The coming year's daily flying by month, with all that the log leaves unknown about it.

Flying is modelled by its departure from the type's average, as a share of that average. In each
tier of `hierarchical_model` it has a level, a seasonal shape, a drift that fades in about a year,
and a scatter from month to month. An aircraft also has busy and quiet years. The log decides the
sizes of these terms.
"""

from typing import NamedTuple

import numpy as np

from hangarplan.inputs.learning.hierarchical_model import (
    Likelihood,
    Posterior,
    Priors,
    log_likelihood,
    posterior,
)
from hangarplan.inputs.learning.months import MonthlyFlying
from simulator.arrays import Floats, Ints


class _Terms(NamedTuple):
    """One size for each term of the model. A type and the fleet divide the shared terms."""

    own_level: float
    own_year: float
    own_season: float
    own_drift: float
    own_month: float
    shared_season: float
    shared_drift: float
    shared_month: float


# Where the log is silent, the terms have these standard deviations.
_ASSUMED_SPREADS = _Terms(
    own_level=0.035,
    own_year=0.025,
    own_season=0.015,
    own_drift=0.007,
    own_month=0.06,
    shared_season=0.07,
    shared_drift=0.012,
    shared_month=0.015,
)
# Each log variance has a normal prior with this mean.
_PRIOR_MEAN = 2 * np.log(_ASSUMED_SPREADS)
# This standard deviation of that prior lets a spread be off by a factor of about 2.
_PRIOR_STD = 1.5
# The search for the most likely log variances stays between these bounds.
_LOG_VARIANCE_BOUNDS = (-14, 0)
# This variance is so wide that only the type's own log tells its level.
_TYPE_LEVEL_VARIANCE = 1.0
# A type has this share of each shared variance, and the fleet has the rest.
_TYPE_SHARE = 0.3
# A drift fades by a factor of e in this many months.
_DRIFT_MONTHS = 12
# The seasonal variance is divided so among the waves that repeat one to six times a year.
_HARMONIC_SHARES = (0.7, 0.15, 0.05, 0.04, 0.04, 0.02)
# Even a month that is logged in full is known only to this variance, as its figures are rounded.
_ROUNDING_VARIANCE = 0.003**2
# The variances are fitted to this many aircraft at most, which pins them down well enough.
_MOST_AIRCRAFT_FITTED = 48
# For a type, an aircraft or a month of the year, the pooled scatter weighs as this many months.
_POOLED_WEIGHT = 20


class Forecast(NamedTuple):
    """The coming year's daily FH, or FC, of each aircraft."""

    type_average: Floats  # by aircraft
    departures: Posterior  # as shares of that average


class Forecaster:
    """Fits the model to the logged hours, and then forecasts hours or cycles with it."""

    def __init__(self, flying: MonthlyFlying, type_of: Ints) -> None:
        """`type_of` numbers the types from 0, and each type must have something in `flying`."""
        self._type_of = type_of
        self._days = flying.days.sum(2)
        # A total is a mean of the months in which its days fall, with these weights.
        self._weights = flying.days / np.maximum(self._days, 1)[..., None]
        # A part of a month tells less than the whole: at worst, its days are independent.
        unseen_per_seen_day = flying.month_lengths / np.maximum(flying.days, 1) - 1
        self._sampling_factor = (self._weights**2 * unseen_per_seen_day).sum(2)
        self._month_of_year = np.concatenate([flying.months % 12, np.arange(12)])
        self._season = _season_correlation(self._month_of_year)
        self._drift = _drift_correlation(flying)
        self._year = _year_correlation(flying)

        departures = self._departures(flying.hours, self._type_average(flying.hours))
        self._variances = self._fit_variances(departures)
        # The variance from month to month is scaled by these factors, by aircraft and month. A
        # first pass without them shows how large they should be.
        self._scatter_factors = np.ones((len(type_of), len(self._month_of_year)))
        self._scatter_factors = self._fit_scatter_factors(self._posterior(departures))

    def forecast(self, totals: Floats) -> Forecast:
        """Forecast the daily rate of `totals`, which are the `hours` or `cycles` of the flying."""
        average = self._type_average(totals)
        return Forecast(average, self._posterior(self._departures(totals, average)))

    def _type_average(self, totals: Floats) -> Floats:
        flown = np.bincount(self._type_of, totals.sum(1))
        days = np.bincount(self._type_of, self._days.sum(1))
        return np.asarray((flown / days)[self._type_of])

    def _departures(self, totals: Floats, type_average: Floats) -> Floats:
        usual = self._days * type_average[:, None]
        return np.asarray(np.divide(totals, usual, out=np.ones(usual.shape), where=usual > 0) - 1)

    def _posterior(self, departures: Floats) -> Posterior:
        month_variance = self._variances.own_month * self._scatter_factors.mean(1, keepdims=True)
        observed = self._likelihood(departures, month_variance, np.arange(len(departures)))
        priors = self._priors(self._variances, self._scatter_factors)
        return posterior(observed, self._type_of, priors)

    def _likelihood(
        self, departures: Floats, month_variance: Floats | float, aircraft: Ints
    ) -> Likelihood:
        """Return the likelihood of these aircraft's months, given their totals as noisy means."""
        noise = month_variance * self._sampling_factor[aircraft] + _ROUNDING_VARIANCE
        weights = self._weights[aircraft]
        values = departures[aircraft]
        weights_over_noise = weights.swapaxes(1, 2) / noise[:, None]
        deviance = (values**2 / noise + np.log(noise))[self._days[aircraft] > 0].sum()
        return Likelihood(
            precision=weights_over_noise @ weights,
            information=weights_over_noise @ values[..., None],
            constant=-deviance / 2,
        )

    def _priors(self, variances: _Terms, scatter_factors: Floats) -> Priors:
        independent = np.eye(len(self._season))
        own = (
            variances.own_level
            + variances.own_season * self._season
            + variances.own_drift * self._drift
            + variances.own_year * self._year
        )
        shared = (
            variances.shared_season * self._season
            + variances.shared_drift * self._drift
            + variances.shared_month * independent
        )
        return Priors(
            own=own + variances.own_month * scatter_factors[..., None] * independent,
            type=_TYPE_LEVEL_VARIANCE + _TYPE_SHARE * shared,
            fleet=(1 - _TYPE_SHARE) * shared,
        )

    def _fit_variances(self, departures: Floats) -> _Terms:
        """Return each variance's posterior mean, with the others held at their modes.

        The modes themselves would make the flying of a short log look too certain.
        """
        # This is slow to import, and only a case with a log needs it.
        from scipy.optimize import minimize

        sample = self._aircraft_to_fit()
        type_of = np.unique(self._type_of[sample], return_inverse=True)[1]

        def cost(log_variances: Floats) -> float:
            """Return the negative logarithm of the posterior density."""
            variances = _Terms(*np.exp(log_variances))
            observed = self._likelihood(departures, variances.own_month, sample)
            fit = log_likelihood(observed, type_of, self._priors(variances, np.ones(1)))
            return float((((log_variances - _PRIOR_MEAN) / _PRIOR_STD) ** 2).sum() / 2 - fit)

        best = minimize(
            cost,
            _PRIOR_MEAN,
            method="L-BFGS-B",
            bounds=[_LOG_VARIANCE_BOUNDS] * len(_PRIOR_MEAN),
            options={"eps": 1e-4, "ftol": 1e-6, "maxiter": 40},
        )
        means = []
        for mode, axis in zip(best.x, np.eye(len(_PRIOR_MEAN)), strict=True):
            # The mean is taken over seven points, one posterior standard deviation apart.
            curvature = 4 * (cost(best.x + axis / 2) + cost(best.x - axis / 2) - 2 * best.fun)
            steps = np.arange(-3, 4) / np.sqrt(max(curvature, _PRIOR_STD**-2))
            costs = np.array([cost(best.x + step * axis) for step in steps])
            means.append(np.average(np.exp(mode + steps), weights=np.exp(costs.min() - costs)))
        return _Terms(*means)

    def _aircraft_to_fit(self) -> Ints:
        """Return a sample of the logged aircraft in which each type has its due share."""
        logged = np.flatnonzero(self._days.any(1))
        by_type = logged[np.argsort(self._type_of[logged], kind="stable")]
        count = min(len(by_type), _MOST_AIRCRAFT_FITTED)
        return np.asarray(by_type[np.linspace(0, len(by_type) - 1, count).astype(int)])

    def _fit_scatter_factors(self, first_pass: Posterior) -> Floats:
        """Some types, aircraft and months of the year vary more than others: return by how much."""
        actual = self._variances.own_month * first_pass.squared_residual
        expected = self._variances.own_month * first_pass.expected_squared_residual

        def factors(group_of: Ints, summed_axis: int, pooled: Floats | float) -> Floats:
            """Return each group's ratio of actual to expected, shrunk towards `pooled`."""
            group_actual = np.bincount(group_of, actual.sum(summed_axis))[group_of]
            group_expected = np.bincount(group_of, expected.sum(summed_axis))[group_of]
            return np.asarray(
                (group_actual + _POOLED_WEIGHT * pooled) / (group_expected + _POOLED_WEIGHT)
            )

        by_type = factors(self._type_of, summed_axis=1, pooled=1.0)
        by_aircraft = factors(np.arange(len(actual)), summed_axis=1, pooled=by_type)
        logged_months = self._month_of_year[:-12]
        by_month = np.ones(12)
        by_month[logged_months] = factors(logged_months, summed_axis=0, pooled=1.0)
        return np.outer(by_aircraft, (by_month / by_month.mean())[self._month_of_year])


def _season_correlation(month_of_year: Ints) -> Floats:
    """A season is mostly one smooth wave, with room for any shape. Its mean over a year is 0."""
    angle = (month_of_year[:, None] - month_of_year) * np.pi / 6
    waves = (share * np.cos(times * angle) for times, share in enumerate(_HARMONIC_SHARES, 1))
    return np.asarray(sum(waves))


def _year_correlation(flying: MonthlyFlying) -> Floats:
    """An aircraft may be busy for one year alone. A single year cannot tell that from its level."""
    years_ago = np.concatenate([(flying.months[-1] - flying.months) // 12, np.full(12, -1)])
    return np.asarray(years_ago[:, None] == years_ago, float)


def _drift_correlation(flying: MonthlyFlying) -> Floats:
    """One year stands for all those of the plan, so its months share the drift of a year ahead."""
    months = np.concatenate([flying.months, np.full(12, flying.status_month + 12)])
    return np.asarray(np.exp(-abs(months[:, None] - months) / _DRIFT_MONTHS))
