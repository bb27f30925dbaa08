"""The money of Table 5 in Deng, Santos and Verhagen (2021): a variant less the baseline."""

from typing import NamedTuple

from hangarplan.studies.whatif.layout import PriceList

_A_CHECK_DAYS = 1


class Work(NamedTuple):
    """Of one kind of check."""

    checks: int
    extra_slots: float


class Money(NamedTuple):
    """For each aircraft of the variant's fleet, over the whole horizon."""

    gain: float  # revenue from the days that fewer checks leave for flying
    saving: float  # the price of those checks
    cost: float  # of the extra slots beyond the baseline's

    @property
    def total(self) -> float:
        return self.gain + self.saving - self.cost


def heavy_money(prices: PriceList, baseline: Work, variant: Work, aircraft: int) -> Money:
    revenue = prices.heavy_check_days * prices.revenue_per_day
    return _money(
        baseline, variant, aircraft, revenue, prices.heavy_check, prices.extra_hangar_slot
    )


def a_money(prices: PriceList, baseline: Work, variant: Work, aircraft: int) -> Money:
    assert prices.a_check is not None and prices.extra_a_slot is not None
    revenue = _A_CHECK_DAYS * prices.revenue_per_day
    return _money(baseline, variant, aircraft, revenue, prices.a_check, prices.extra_a_slot)


def _money(
    baseline: Work, variant: Work, aircraft: int, revenue: float, check: float, slot: float
) -> Money:
    fewer_checks = (baseline.checks - variant.checks) / aircraft
    more_slots = (variant.extra_slots - baseline.extra_slots) / aircraft
    return Money(fewer_checks * revenue, fewer_checks * check, more_slots * slot)
