"""What an action costs today, and how many extra slots the thrifty policy would need after it."""

from typing import NamedTuple

import numpy as np

from hangarplan.solvers.daily.environment import on_tolerance
from hangarplan.solvers.daily.light_rollout import roll_light
from hangarplan.solvers.daily.policy import Decision, Morning
from hangarplan.solvers.daily.queues import Scope
from hangarplan.solvers.daily.rollout import AHEAD, START, roll_heavy
from hangarplan.solvers.daily.step import CHECK, step
from hangarplan.solvers.daily.tables import DailyTables
from simulator.arrays import Floats, Ints, Records
from simulator.compiling import kernel


class Forecast(NamedTuple):
    """Ways in which the future may turn out, by sample."""

    totals: Floats  # running totals of flying, as in DailyTables
    lengths: Ints


class Outcome(NamedTuple):
    """Of one day, with the checks that start on it at their usual lengths."""

    tomorrow: Morning  # with today's flying still in it
    unused_hours: float
    extra_slots: int  # of both kinds
    late_days: int
    tolerance_uses: int  # begun today


class Lookahead:
    def __init__(self, daily: DailyTables, scope: Scope, allow_tolerance: bool) -> None:
        self._daily, self._scope, self._tolerant = daily, scope, allow_tolerance
        self.on_average = Forecast(daily.mean[None], daily.usual[None])
        size = len(daily.usual)
        self._checks = np.zeros(2 * size, CHECK)
        self._scratch = (
            np.zeros(size, AHEAD),
            np.zeros(len(daily.hangars.working), np.int32),
            np.zeros(daily.usual.size, START),
        )

    def try_out(self, morning: Morning, decision: Decision) -> Outcome:
        """For a guarded decision."""
        daily, day = self._daily, morning.day
        # Bytes copy faster than records do.
        states = np.frombuffer(bytearray(morning.states.data.cast("B")), morning.states.dtype)
        hours, cycles, free = morning.hours, morning.cycles, morning.hangars_free.copy()
        own = Morning(day, states, hours.copy(), cycles.copy(), free, morning.last_start)
        _, _, count, late = step(daily.hangars, own, decision, daily.usual, self._checks)
        states.flags.writeable = free.flags.writeable = False
        unused, extra, uses, last_start = 0.0, 0, 0, morning.last_start
        for check in self._checks[:count]:
            unused += float(check["unused_hours"])
            extra += int(check["extra_slots"])
            uses += int(check["on_tolerance"])
            last_start = day if check["heavy"] else last_start
        if self._tolerant:
            uses += on_tolerance(states) - on_tolerance(morning.states)
        tomorrow = Morning(day + 1, states, hours, cycles, free, last_start)
        return Outcome(tomorrow, unused, extra, late, uses)

    def shortage(self, tomorrow: Morning, days: int, forecast: Forecast) -> tuple[float, float]:
        """The mean extra slots, of hangars and for A-checks, over so many days."""
        stop = int(min(tomorrow.day + days, self._daily.hangars.tables.horizon))
        return _shortage(self._daily, tomorrow, self._scope, stop, forecast, self._scratch)


@kernel
def _shortage(
    daily: DailyTables,
    morning: Morning,
    scope: Scope,
    stop: int,
    forecast: Forecast,
    scratch: tuple[Records, Ints, Records],
) -> tuple[float, float]:
    (ahead, _, starts), samples = scratch, len(forecast.totals)
    heavy = light = 0
    for s in range(samples):
        extra, count = roll_heavy(daily, morning, scope, stop, forecast.lengths[s], scratch)
        heavy += extra
        slots, totals = daily.hangars.a_slots, forecast.totals[s]
        light += roll_light(slots, morning, scope.a_days, stop, totals, ahead, starts[:count])
    return heavy / samples, light / samples
