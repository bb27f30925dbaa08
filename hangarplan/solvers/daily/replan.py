"""Keep the reliable heavy plan, and plan the A-checks afresh each morning, from the facts."""

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.solvers.a_checks.chains import Outlook
from hangarplan.solvers.a_checks.forecast import by_day, in_hangar
from hangarplan.solvers.a_checks.negotiation import Talks
from hangarplan.solvers.a_checks.outlook import Forecast, build_outlook
from hangarplan.solvers.daily.guard import guarded
from hangarplan.solvers.daily.policy import A_CHECK, Decision, Morning, Setting
from hangarplan.solvers.daily.tables import daily_tables
from simulator.arrays import Bools, Floats, Ints
from simulator.schedule import NO_CHECK
from simulator.simulator import Simulator
from simulator.tables import NEVER

# It looks this many A intervals ahead.
_INTERVALS = 3
# Due days allow for flying this many standard deviations above the mean.
_WARINESS = 1.5
# Each morning mends yesterday's chains. Slots are shared out anew once a week, or when short.
_ROUNDS, _FIRST_ROUNDS = 100, 1_000
_SHORT_WITHIN_DAYS = 28


class Replan:
    def __init__(self, setting: Setting) -> None:
        if setting.plan is None:
            raise InputError("the policy replan needs a heavy plan to keep")
        problem, flying = setting.problem, setting.uncertainty.utilisation
        self._simulator = simulator = Simulator(problem)
        self._daily, self._rng = daily_tables(problem, setting.uncertainty), setting.rng()
        self._schedule, horizon = setting.plan[0], problem.calendar.horizon
        self._mean = np.diff(self._daily.mean[:, : horizon + 1, 0])
        self._variance = by_day(simulator, flying.std, horizon) ** 2
        self._cycles_per_hour = by_day(simulator, simulator.periods.cycles_per_hour, horizon)
        limits = np.array([aircraft.a_interval.limit for aircraft in problem.fleet])
        intervals = np.minimum(limits[:, 0], limits[:, 1] / np.maximum(flying.mean.mean(1), 0.1))
        self._window = max(int(_INTERVALS * np.median(intervals)), _SHORT_WITHIN_DAYS)
        # Yesterday's, counted from yesterday.
        self._chains: Ints | None = None
        self._rents = np.zeros(1)

    def decide(self, morning: Morning) -> Decision:
        size, day = len(morning.states), morning.day
        coming = self._coming(morning)
        heavy = ((coming != NO_CHECK) & (coming <= day)).any(1)
        heavy = guarded(self._daily, morning, Decision.nothing(size)._replace(heavy=heavy)).heavy
        slots, price = self._daily.hangars.a_slots[day:], self._simulator.tables.extra_slot_price
        forecast = self._forecast(morning, self._coming(morning, heavy))
        chains = self._share_out(build_outlook(forecast, morning.states, slots, price), day)
        return guarded(self._daily, morning, Decision(heavy, A_CHECK * (chains[:, 0] == 0)))

    def _coming(self, morning: Morning, starting: Bools | None = None) -> Ints:
        """The heavy checks not yet started. One that missed its day starts as soon as it can."""
        ahead = np.arange(self._schedule.shape[1]) - morning.states["done"][:, None]
        listed = (self._schedule != NO_CHECK) & (ahead >= 0)
        coming = np.where(listed, self._schedule, NO_CHECK)
        if starting is not None:
            coming[listed] = np.maximum(coming[listed], morning.day + 1)
            coming[(ahead == 0) & starting[:, None]] = morning.day
        return coming

    def _forecast(self, morning: Morning, coming: Ints) -> Forecast:
        day, states, tables = morning.day, morning.states, self._simulator.tables
        stop = min(day + self._window, tables.horizon)
        days = np.arange(day, stop)
        held = in_hangar(self._simulator, coming, self._daily.usual, stop)[:, day:]
        held |= days < states["back"][:, None]
        hours, variance = self._mean[:, day:stop] * ~held, self._variance[:, day:stop] * ~held
        hours[:, 0], variance[:, 0] = morning.hours * ~held[:, 0], 0.0
        wary = hours + _WARINESS * np.diff(np.sqrt(variance.cumsum(1)), prepend=0.0)
        return Forecast(
            hours=hours,
            wary_hours=wary,
            wary_cycles=wary * self._cycles_per_hour[:, day:stop],
            in_hangar=held,
            heads_for_check=days < coming.max(1)[:, None],
            first_day=np.maximum(states["in_service"] - day, 0),
            end=np.maximum(np.minimum(states["gone"] - day, self._retires(morning, hours)), 0),
        )

    def _retires(self, morning: Morning, hours: Floats) -> Ints:
        """Days until each that has had its last heavy check reaches its limit."""
        states, stop = morning.states, morning.day + hours.shape[1]
        left, cycles = states["c"]["left"], hours * self._cycles_per_hour[:, morning.day : stop]
        within = hours.cumsum(1) <= left["hours"][:, None]
        within &= cycles.cumsum(1) <= left["cycles"][:, None]
        days = np.minimum(within.sum(1), np.minimum(left["days"], states["d"]["left"]["days"]))
        return np.where(states["done"] >= states["last_check"], days.astype(np.int64), NEVER)

    def _share_out(self, outlook: Outlook, day: int) -> Ints:
        rents = np.zeros(len(outlook.slots))
        rents[: len(self._rents) - 1] = self._rents[1:]
        first = self._chains is None
        talks = Talks(
            outlook, self._rng, None if self._chains is None else _a_day_on(self._chains), rents
        )
        talks.close()
        if first or day % 7 == 0 or talks.overfull()[:_SHORT_WITHIN_DAYS].any():
            talks.sit(_FIRST_ROUNDS if first else _ROUNDS)
        self._chains, self._rents = talks.best, talks.rents
        return talks.best


def _a_day_on(chains: Ints) -> Ints:
    later = np.where(chains > 0, chains - 1, NO_CHECK)
    return np.where(chains[:, :1] == 0, np.roll(later, -1, 1), later)
