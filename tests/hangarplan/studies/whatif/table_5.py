"""The counts in Table 5 of Deng, Santos and Verhagen (2021), for 2019-03-20 to 2021-12-31."""

from typing import NamedTuple

from hangarplan.studies.whatif.money import Workload, a_benefit, heavy_benefit


class Column(NamedTuple):
    """One plan's figures, under the names that study.csv gives them."""

    aircraft: int
    heavy_mean_fh: float
    heavy_mean_fc: float
    heavy_checks: int
    extra_slots: int
    a_mean_fh: float
    a_mean_fc: float
    a_checks: int
    a_extra_slots: int


PUBLISHED = {
    "airline": Column(51, 6783.8, 2896.4, 72, 0, 701.1, 300.8, 764, 3),
    "optimised": Column(51, 6946.5, 2954.8, 71, 0, 705.1, 302.5, 761, 3),
    "scenario 1": Column(51, 6959.8, 2955.4, 69, 61, 665.0, 285.6, 811, 4),
    "scenario 2": Column(66, 6543.8, 2802.5, 73, 0, 690.6, 292.7, 929, 75),
    "scenario 3": Column(66, 6012.3, 2570.2, 76, 0, 664.3, 281.6, 967, 9),
}


def benefits(prices, baseline, variant):
    """Return the benefit in heavy checks, and that in A-checks."""
    heavy = heavy_benefit(
        prices,
        Workload(baseline.heavy_checks, baseline.extra_slots),
        Workload(variant.heavy_checks, variant.extra_slots),
        variant.aircraft,
    )
    a = a_benefit(
        prices,
        Workload(baseline.a_checks, baseline.a_extra_slots),
        Workload(variant.a_checks, variant.a_extra_slots),
        variant.aircraft,
    )
    return heavy, a
