"""Reaching a stated reliability: finding the price on risk, and calibrating a plan to the target.

Hangars are booked for lengths that checks all but never exceed, which leaves lateness as the risk
to share out. Two things can put the target out of reach. If hangars are short, the plan buys extra
slots. If a check is too often late whatever is done, its risk is unavoidable and is not counted.
In both cases the rest of the plan is still held to the target.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ga.memetic import Memetic
from ga.objective import Objective, RiskPrices
from hangarplan.solvers.exact.relaxation import Relaxation
from robustness.calibration import Calibration, Failures
from simulator.arrays import Floats
from simulator.schedule import NO_CHECK, Schedule

# Checks that outlast their bookings may together take this share of the chance to fail.
_OVERRUN_SHARE = 0.25
# A booked extra slot costs this many extra slots: worth another check to avoid.
_BOOKING_PENALTY = 40.0
# At the best price, a check's risk costs about this many days' flying.
_RISK_DAYS_A_CHECK = 1.4
# Finding the price simulates at most this many plans, and so does calibrating.
_ATTEMPTS = 5

# The relaxation is solved to this gap while the cap on risk is still being corrected.
_ROUGH_GAP = 5e-3
# It is solved to this gap at the final cap.
_FINAL_GAP = 1e-4
# Replanning should answer soon, and shows no bound, so it stops at this wider gap.
_REPLANNING_GAP = 2e-3
# A pilot plan is the best of this many new schedules, polished.
_PILOT_SCHEDULES = 4
# Hangars are short if the relaxation takes more booked extra slots than this.
_NEGLIGIBLE_SLOTS = 0.01
# The cap has settled once a correction changes it by less than this factor.
_SETTLED_FACTOR = 2

# A plan has missed the cap if its risk is more than this many times the cap.
_MISSED_CAP_FACTOR = 1.02
# A plan that fails less than this share of what is allowed could be cheaper.
_NEEDLESSLY_SAFE = 0.75
# After a plan has missed the target, the next cap is at most this share of its risk.
_SAFER_SHARE = 0.95
# One step of calibration multiplies the price on risk by a factor between these two.
_LEAST_PRICE_FACTOR = 0.5
_MOST_PRICE_FACTOR = 4
# A cap counts as at least this where it is divided by.
_SMALLEST_CAP = 1e-9


def overrun_chance(target: float, schedule: Schedule) -> float:
    """Return the allowed chance that one check outlasts its booking, at this reliability."""
    return _OVERRUN_SHARE * (1 - target) / _check_count(schedule)


def _check_count(schedule: Schedule) -> int:
    """Return the number of checks, or 1 if there are none."""
    return max(int((schedule != NO_CHECK).sum()), 1)


@dataclass(frozen=True)
class _Measurement:
    """A plan's expected number of late checks, in closed form, beside how often it really fails."""

    avoidable_risk: float
    unavoidable_risk: float
    failures: Failures  # without the lateness that is unavoidable
    slots_count: bool  # whether an extra slot is a failure; it is not where slots must be bought

    @property
    def failing_share(self) -> float:
        """Return the share of scenarios that count against the target."""
        return self.failures.either if self.slots_count else self.failures.late


@dataclass(frozen=True, eq=False)
class _Candidate:
    """A plan that calibration has tried."""

    schedule: Schedule
    shortfall: float  # the share of scenarios that fail beyond those allowed
    cost: float  # the objective without the price on lateness


class RiskPriceSearch:
    """Finds the prices at which the genetic search meets a reliability target.

    `find_price` comes before the search, which uses `prices` and `relaxation`. `calibrate` comes
    after it.
    """

    def __init__(
        self,
        objective: Objective,
        calibration: Calibration,
        schedule: Schedule,
        rng: np.random.Generator,
    ) -> None:
        """Begin from any `schedule` that keeps the start gap."""
        self._objective = objective
        self._calibration = calibration
        self._rng = rng
        # The cap is on the avoidable part of the expected number of late checks.
        self._cap = calibration.first_cap()
        self._unavoidable_risk = 0.0
        self._slot_price = objective.simulator.problem.prices.extra_slot
        self._booking_price = _BOOKING_PENALTY * self._slot_price
        cost_of_risk = _RISK_DAYS_A_CHECK * objective.daily_hours * _check_count(schedule)
        self._guessed_price = cost_of_risk / self._cap
        self.relaxation = self._new_relaxation(schedule)

    @property
    def prices(self) -> RiskPrices:
        """Return the prices found so far, with the cap on all risk, avoidable or not."""
        cap = self._cap + self._unavoidable_risk
        return RiskPrices(self.relaxation.duals.lateness, self._booking_price, cap)

    def find_price(self, may_continue: Callable[[], bool]) -> None:
        """Let the relaxation price a cap on risk, and pilot plans show what the cap should be."""
        for _ in range(_ATTEMPTS):
            self._price_the_cap(may_continue, _ROUGH_GAP)
            if not may_continue():
                return
            pilot = self._plan_pilot()
            measurement = self._measure_pilot(pilot)
            if self._must_start_buying_slots(measurement):
                self._start_buying_slots(pilot)
                continue
            self.relaxation.add(pilot)
            has_settled = self._correct_cap(measurement)
            if has_settled:
                break
        is_replanning = self._objective.date_costs.change_cost != 0
        self._price_the_cap(may_continue, _REPLANNING_GAP if is_replanning else _FINAL_GAP)

    def calibrate(self, schedule: Schedule, may_continue: Callable[[], bool]) -> Schedule:
        """Return the cheapest that meets the target, of this plan and a few safer or bolder ones.

        If none meets it, return the one that comes nearest.
        """
        allowed = self._calibration.allowed
        prices = self.prices
        candidates: list[_Candidate] = []
        for attempt in range(_ATTEMPTS):
            if not may_continue():
                break
            measurement = self._measure_candidate(schedule, prices.cap)
            failing = measurement.failing_share
            cost = float(self._objective.values(schedule[None], prices._replace(lateness=0.0))[0])
            candidates.append(_Candidate(schedule, max(failing - allowed, 0), cost))
            meets_target = failing <= allowed
            # A plan that meets the target is made bolder only if it is the search's own.
            try_bolder = attempt == 0 and failing < _NEEDLESSLY_SAFE * allowed
            if meets_target and not try_bolder:
                break
            prices = self._corrected_prices(prices, measurement, meets_target)
            adjusted = self._memetic(prices).polished(schedule)
            if np.array_equal(adjusted, schedule):
                break
            schedule = adjusted
        if not candidates:
            return schedule
        return min(candidates, key=lambda each: (each.shortfall, each.cost)).schedule

    def _price_the_cap(self, may_continue: Callable[[], bool], gap: float) -> None:
        """Solve the relaxation under the cap, whose dual is the price on risk."""
        self.relaxation.cap_risk(self._cap + self._unavoidable_risk)
        self.relaxation.solve(may_continue, gap)

    def _plan_pilot(self) -> Schedule:
        """Make a quick plan at the prices so far. A cap that is out of reach is left out."""
        prices = self.prices
        if self.relaxation.cap_is_out_of_reach:
            prices = prices._replace(cap=np.inf)
        memetic = self._memetic(prices)
        schedules = np.array([memetic.create().starts for _ in range(_PILOT_SCHEDULES)])
        return memetic.polished(schedules[self._objective.values(schedules, prices).argmin()])

    def _measure_pilot(self, pilot: Schedule) -> _Measurement:
        """Simulate a pilot plan, for which half a sample is enough."""
        chances, _ = self._objective.risks(pilot)
        missed_cap = self.relaxation.cap_is_out_of_reach
        return self._measure(pilot, chances, missed_cap, self._calibration.draws // 2)

    def _must_start_buying_slots(self, measurement: _Measurement) -> bool:
        """Return whether the relaxation and the pilot plan both show that hangars are short."""
        return (
            not self._buys_slots
            and self.relaxation.booked_extra_slots > _NEGLIGIBLE_SLOTS
            and measurement.failures.extra > self._calibration.allowed
        )

    def _start_buying_slots(self, pilot: Schedule) -> None:
        """Begin again, with booked extra slots at the price that the user gives for them."""
        self._booking_price = self._slot_price
        self._unavoidable_risk = 0.0
        self.relaxation = self._new_relaxation(pilot)

    def _correct_cap(self, measurement: _Measurement) -> bool:
        """Take the cap that a pilot plan suggests, and return whether it was about right before."""
        cap = self._suggested_cap(measurement)
        has_settled = (
            1 / _SETTLED_FACTOR < cap / self._cap < _SETTLED_FACTOR
            and abs(measurement.unavoidable_risk - self._unavoidable_risk) < cap
        )
        self._cap = cap
        self._unavoidable_risk = measurement.unavoidable_risk
        return has_settled

    def _measure_candidate(self, schedule: Schedule, cap: float) -> _Measurement:
        """Simulate a plan that was made under this cap, on a full sample."""
        chances, _ = self._objective.risks(schedule)
        missed_cap = bool(chances.sum() > _MISSED_CAP_FACTOR * cap)
        return self._measure(schedule, chances, missed_cap, self._calibration.draws)

    def _corrected_prices(
        self, prices: RiskPrices, measurement: _Measurement, meets_target: bool
    ) -> RiskPrices:
        """Return the prices that should bring the measured plan just inside the target."""
        risk = measurement.avoidable_risk
        cap = self._suggested_cap(measurement)
        if not meets_target:
            cap = min(cap, _SAFER_SHARE * risk)
        # Risk falls about as its price rises.
        factor = np.clip(risk / max(cap, _SMALLEST_CAP), _LEAST_PRICE_FACTOR, _MOST_PRICE_FACTOR)
        return RiskPrices(
            lateness=prices.lateness * float(factor),
            booking=self._booking_price,
            cap=cap + measurement.unavoidable_risk,
        )

    def _measure(
        self, schedule: Schedule, chances: Floats, missed_cap: bool, draws: int
    ) -> _Measurement:
        """Simulate a plan whose intervals have these `chances` of ending late.

        An interval's risk is unavoidable if it alone misses the target, though the search did all
        that it could. That is so once a cap has been missed, by this plan or by the last pilot.
        """
        allowed = self._calibration.allowed
        did_all_it_could = missed_cap or self._unavoidable_risk > 0
        unavoidable = (chances > allowed) & did_all_it_could
        failures = self._calibration.measure(schedule, unavoidable, draws)
        return _Measurement(
            avoidable_risk=float(chances[~unavoidable].sum()),
            unavoidable_risk=float(chances[unavoidable].sum()),
            failures=failures,
            slots_count=failures.extra <= allowed and not self._buys_slots,
        )

    def _suggested_cap(self, measurement: _Measurement) -> float:
        return self._calibration.cap_after(
            measurement.avoidable_risk, measurement.failures, slots_count=measurement.slots_count
        )

    @property
    def _buys_slots(self) -> bool:
        return self._booking_price == self._slot_price

    def _new_relaxation(self, schedule: Schedule) -> Relaxation:
        prices = RiskPrices(self._guessed_price, self._booking_price)
        return Relaxation(self._objective, prices, schedule)

    def _memetic(self, prices: RiskPrices) -> Memetic:
        return Memetic(self._objective, prices, self.relaxation.guide(), self._rng)
