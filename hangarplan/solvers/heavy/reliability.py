"""Reaching a stated reliability: finding the price on risk, and landing a plan on the target.

Hangars are booked for lengths that checks all but never exceed, which leaves lateness as the risk
to share out. Where that cannot be done, the plan *concedes* extra slots, or *excuses* legs that are
late whatever is done, and the rest of it is still held to the target.
"""

import numpy as np

from ga.memetic import Memetic
from ga.objective import Objective, RiskPrices
from hangarplan.solvers.exact.relaxation import Relaxation
from hangarplan.solvers.heavy.pace import Pace
from robustness.calibration import Calibration
from simulator.arrays import Bools, Floats
from simulator.schedule import NO_CHECK, Schedule

# A booked extra slot costs this many extra slots: worth another check to avoid.
_STRICT = 40.0
# At the best price, a check's risk costs about this many days' flying.
_DAYS_A_CHECK = 1.4
_ATTEMPTS = 5
# A plan that fails less than this share of what is allowed could be cheaper.
_NEEDLESSLY_SAFE = 0.75
_PILOTS = 4
# Replanning should answer soon, and shows no bound.
_ROUGHLY, _CLOSELY, _FOR_REPLANNING = 5e-3, 1e-4, 2e-3


def overrun_chance(target: float, schedule: Schedule) -> float:
    """That a check outlasts its booking. Together they may take a quarter of the chance to fail."""
    return (1 - target) / (4 * _checks(schedule))


def _checks(schedule: Schedule) -> int:
    return max(int((schedule != NO_CHECK).sum()), 1)


class Dial:
    def __init__(
        self,
        objective: Objective,
        calibration: Calibration,
        schedule: Schedule,
        rng: np.random.Generator,
    ) -> None:
        """`schedule` is any plan, for a start."""
        self._objective, self._calibration, self._rng = objective, calibration, rng
        self._cap, self._excused_risk = calibration.first_cap(), 0.0
        self._slot_price = objective.simulator.problem.prices.extra_slot
        self._booking = _STRICT * self._slot_price
        self._guess = _DAYS_A_CHECK * objective.daily_hours * _checks(schedule) / self._cap
        self.relaxation = Relaxation(objective, RiskPrices(self._guess, self._booking), schedule)

    @property
    def prices(self) -> RiskPrices:
        cap = self._cap + self._excused_risk
        return RiskPrices(self.relaxation.duals.lateness, self._booking, cap)

    def find_price(self, go_on: Pace) -> None:
        """The relaxation prices a cap on risk, and a pilot plan shows what the cap should be."""
        calibration = self._calibration
        for _ in range(_ATTEMPTS):
            self._relax(go_on, _ROUGHLY)
            if not go_on():
                return
            out_of_reach = self.relaxation.at_top_price
            pilot = self._pilot(self.prices._replace(cap=np.inf) if out_of_reach else self.prices)
            chances, _ = self._objective.risks(pilot)
            excused = self._excused(chances, out_of_reach)
            seen = calibration.measure(pilot, excused, calibration.draws // 2)
            short_of_hangars = self.relaxation.booked_extra_slots > 0.01
            if short_of_hangars and seen.extra > calibration.allowed and not self._conceded:
                # Slots will be bought, so they cost what the user says that they do.
                self._booking, self._excused_risk = self._slot_price, 0.0
                prices = RiskPrices(self._guess, self._booking)
                self.relaxation = Relaxation(self._objective, prices, pilot)
                continue
            self.relaxation.add(pilot)
            slots_count = seen.extra <= calibration.allowed and not self._conceded
            cap = calibration.cap_after(chances[~excused].sum(), seen, slots_count=slots_count)
            excused_risk = float(chances[excused].sum())
            settled = 0.5 < cap / self._cap < 2 and abs(excused_risk - self._excused_risk) < cap
            self._cap, self._excused_risk = cap, excused_risk
            if settled:
                break
        self._relax(go_on, _FOR_REPLANNING if self._objective.terms.change_cost else _CLOSELY)

    def land(self, schedule: Schedule, go_on: Pace) -> Schedule:
        """Of this plan and a few safer or bolder ones, the cheapest that meets the target."""
        calibration, objective, prices = self._calibration, self._objective, self.prices
        tried: list[tuple[float, float, Schedule]] = []
        for attempt in range(_ATTEMPTS):
            if not go_on():
                break
            chances, _ = objective.risks(schedule)
            excused = self._excused(chances, chances.sum() > 1.02 * prices.cap)
            seen = calibration.measure(schedule, excused, calibration.draws)
            slots_count = seen.extra <= calibration.allowed and not self._conceded
            failing = seen.either if slots_count else seen.late
            cost = float(objective.values(schedule[None], prices._replace(lateness=0.0))[0])
            tried.append((max(failing - calibration.allowed, 0), cost, schedule))
            meets = failing <= calibration.allowed
            if meets and (attempt or failing >= _NEEDLESSLY_SAFE * calibration.allowed):
                break
            risk = float(chances[~excused].sum())
            cap = calibration.cap_after(risk, seen, slots_count=slots_count)
            cap = cap if meets else min(cap, 0.95 * risk)
            # Risk falls about as its price rises.
            lateness = prices.lateness * float(np.clip(risk / max(cap, 1e-9), 0.5, 4))
            prices = RiskPrices(lateness, self._booking, cap + float(chances[excused].sum()))
            schedule = self._memetic(prices).polished(schedule)
            if np.array_equal(schedule, tried[-1][2]):
                break
        return min(tried, key=lambda each: each[:2])[2] if tried else schedule

    @property
    def _conceded(self) -> bool:
        return self._booking == self._slot_price

    def _excused(self, chances: Floats, over_cap: bool) -> Bools:
        """Legs that each alone miss the target, though the search did all that it could."""
        return (chances > self._calibration.allowed) & bool(over_cap or self._excused_risk)

    def _relax(self, go_on: Pace, tolerance: float) -> None:
        self.relaxation.cap_risk(self._cap + self._excused_risk)
        self.relaxation.solve(go_on, tolerance)

    def _memetic(self, prices: RiskPrices) -> Memetic:
        return Memetic(self._objective, prices, self.relaxation.guide(), self._rng)

    def _pilot(self, prices: RiskPrices) -> Schedule:
        memetic = self._memetic(prices)
        pilots = np.array([memetic.create().starts for _ in range(_PILOTS)])
        return memetic.polished(pilots[self._objective.values(pilots, prices).argmin()])
