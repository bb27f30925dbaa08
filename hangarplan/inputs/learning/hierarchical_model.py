"""Exact inference in a Gaussian model with three tiers: the fleet, its types and their aircraft.

A type's months are the fleet's plus a departure, and an aircraft's are its type's plus a departure.
Likelihoods pass up the tiers and estimates pass down, so the work grows with the fleet and no
faster. A tier's vector has the months of the log, and then the twelve of the year to forecast.
"""

from typing import NamedTuple

import numpy as np

from simulator.arrays import Floats, Ints


class Likelihood(NamedTuple):
    """The log's likelihood as a function of the logged months x of each member of a tier.

    It is in information form: exp(constant + information·x − x·precision·x / 2).
    """

    precision: Floats  # by member, month and month
    information: Floats  # by member and month, as column vectors
    constant: float  # summed over the members

    def marginalise(self, prior: Floats) -> "Likelihood":
        """Return the likelihood of the parents' months, from which members depart by `prior`."""
        system = np.eye(prior.shape[-1]) + self.precision @ prior
        solved = np.linalg.solve(system, np.concatenate([self.precision, self.information], axis=2))
        information = solved[..., -1:]
        quadratic = (self.information * (prior @ information)).sum()
        log_determinant = np.linalg.slogdet(system)[1].sum()
        constant = self.constant + (quadratic - log_determinant) / 2
        return Likelihood(solved[..., :-1], information, constant)

    def sum_by_parent(self, parent_of: Ints) -> "Likelihood":
        """Return the joint likelihood of each parent's members."""
        belongs = (np.arange(parent_of.max() + 1)[:, None] == parent_of).astype(float)
        return Likelihood(
            precision=np.tensordot(belongs, self.precision, 1),
            information=np.tensordot(belongs, self.information, 1),
            constant=self.constant,
        )


class Priors(NamedTuple):
    """The covariance between months of each tier's departure from the tier above."""

    own: Floats  # one for all aircraft, or one for each
    type: Floats
    fleet: Floats


class Posterior(NamedTuple):
    """Each aircraft's coming year: a mean, plus loadings on independent standard normals."""

    mean: Floats  # by aircraft and month
    # Loadings are by aircraft, month and normal. The whole fleet shares the normals of the first,
    # and a type those of the second.
    fleet: Floats
    type: Floats
    own: Floats
    # These are by aircraft and logged month. A residual is the aircraft's departure from its type,
    # weighted by its precision. Where it is larger than expected, the aircraft is erratic.
    squared_residual: Floats
    expected_squared_residual: Floats


class _Messages(NamedTuple):
    """The likelihood that the members of each tier pass to the tier above."""

    own: Likelihood
    type: Likelihood
    fleet: Likelihood


class _Conditional(NamedTuple):
    """A member's months given its parent's: `slope` times those, plus `offset`, plus noise."""

    slope: Floats
    offset: Floats
    covariance: Floats  # of the noise


def log_likelihood(observed: Likelihood, type_of: Ints, priors: Priors) -> float:
    """Return the log likelihood of the priors, given what was observed of each aircraft."""
    return _pass_upwards(observed, type_of, priors).fleet.constant


def posterior(observed: Likelihood, type_of: Ints, priors: Priors) -> Posterior:
    """Return the distribution of the coming year, given what was observed of each aircraft."""
    messages = _pass_upwards(observed, type_of, priors)
    logged = observed.information.shape[1]
    fleet = _given_parent(messages.fleet, priors.fleet, slice(None))
    types = _given_parent(messages.type, priors.type, slice(None))
    # These three describe the months of each aircraft's type.
    type_mean = (types.slope @ fleet.offset + types.offset)[type_of]
    on_fleet = (types.slope @ symmetric_sqrt(fleet.covariance))[type_of]
    on_type = symmetric_sqrt(types.covariance)[type_of]

    precision = messages.own.precision
    residual = (messages.own.information - precision @ type_mean[:, :logged])[..., 0]
    expected = np.diagonal(precision, axis1=1, axis2=2).copy()
    for loadings in (on_fleet, on_type):
        expected -= ((precision @ loadings[:, :logged]) ** 2).sum(2)

    own = _given_parent(messages.own, priors.own, slice(logged, None))
    return Posterior(
        mean=(own.slope @ type_mean + own.offset)[..., 0],
        fleet=own.slope @ on_fleet,
        type=own.slope @ on_type,
        own=symmetric_sqrt(own.covariance),
        squared_residual=residual**2,
        expected_squared_residual=expected,
    )


def symmetric_sqrt(covariance: Floats) -> Floats:
    """Return the symmetric square root. Unlike eigenvectors, rounding cannot turn or flip it."""
    values, vectors = np.linalg.eigh(covariance)
    scaled = vectors * np.sqrt(np.maximum(values, 0))[..., None, :]
    return np.asarray(scaled @ vectors.swapaxes(-1, -2))


def _pass_upwards(observed: Likelihood, type_of: Ints, priors: Priors) -> _Messages:
    logged = slice(observed.information.shape[1])
    own = observed.marginalise(priors.own[..., logged, logged])
    types = own.sum_by_parent(type_of).marginalise(priors.type[logged, logged])
    in_one_fleet = np.zeros(len(types.information), int)
    fleet = types.sum_by_parent(in_one_fleet).marginalise(priors.fleet[logged, logged])
    return _Messages(own, types, fleet)


def _given_parent(message: Likelihood, prior: Floats, wanted: slice) -> _Conditional:
    """Return the `wanted` months of a tier's members, given all the months of their parents."""
    size = prior.shape[-1]
    logged = message.information.shape[1]
    with_logged = prior[..., wanted, :logged]
    gain = with_logged @ message.precision
    return _Conditional(
        slope=np.eye(size)[wanted] - np.pad(gain, ((0, 0), (0, 0), (0, size - logged))),
        offset=with_logged @ message.information,
        covariance=prior[..., wanted, wanted] - gain @ with_logged.swapaxes(-1, -2),
    )
