"""A variant's worth beside the baseline, as in Table 5 of Deng, Santos and Verhagen (2021)."""

from typing import NamedTuple

from hangarplan.studies.whatif.layout import PriceList

# An A-check takes the revenue of this many days.
_A_CHECK_DAYS = 1


class Workload(NamedTuple):
    """The checks of one kind in a plan, and the extra slots that they need."""

    checks: int
    extra_slots: float


class Benefit(NamedTuple):
    """Money for each aircraft of the variant's fleet, over the whole horizon."""

    gain: float  # the revenue of the days that fewer checks leave for flying
    saving: float  # the price of those checks
    cost: float  # the price of the extra slots beyond the baseline's

    @property
    def total(self) -> float:
        """Return what is left after the cost. Below zero, the baseline is better."""
        return self.gain + self.saving - self.cost


def heavy_benefit(
    prices: PriceList, baseline: Workload, variant: Workload, aircraft: int
) -> Benefit:
    """Price the difference in heavy checks, for a variant with so many aircraft."""
    return _benefit(
        baseline,
        variant,
        aircraft,
        lost_revenue=prices.heavy_check_days * prices.revenue_per_day,
        check_price=prices.heavy_check,
        slot_price=prices.extra_hangar_slot,
    )


def a_benefit(prices: PriceList, baseline: Workload, variant: Workload, aircraft: int) -> Benefit:
    """Price the difference in A-checks. The two prices of A-checks must have been given."""
    assert prices.a_check is not None and prices.extra_a_slot is not None
    return _benefit(
        baseline,
        variant,
        aircraft,
        lost_revenue=_A_CHECK_DAYS * prices.revenue_per_day,
        check_price=prices.a_check,
        slot_price=prices.extra_a_slot,
    )


def _benefit(
    baseline: Workload,
    variant: Workload,
    aircraft: int,
    *,
    lost_revenue: float,
    check_price: float,
    slot_price: float,
) -> Benefit:
    fewer_checks = (baseline.checks - variant.checks) / aircraft
    more_slots = (variant.extra_slots - baseline.extra_slots) / aircraft
    return Benefit(
        gain=fewer_checks * lost_revenue,
        saving=fewer_checks * check_price,
        cost=more_slots * slot_price,
    )
