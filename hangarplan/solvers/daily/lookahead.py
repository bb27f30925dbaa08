"""What an action costs today, and how many extra slots the thrifty policy would need after it."""

from typing import NamedTuple

import numpy as np

from hangarplan.solvers.daily.a_check_rollout import roll_out_a_checks
from hangarplan.solvers.daily.environment import open_tolerance_uses
from hangarplan.solvers.daily.heavy_rollout import (
    RolloutScratch,
    roll_out_heavy_checks,
    rollout_scratch,
)
from hangarplan.solvers.daily.policy import Decision, Morning
from hangarplan.solvers.daily.queues import Thresholds
from hangarplan.solvers.daily.step import CHECK, step
from hangarplan.solvers.daily.tables import DailyTables
from simulator.arrays import Floats, Ints
from simulator.compiling import kernel


class Samples(NamedTuple):
    """The ways in which a look ahead expects that the future may turn out."""

    totals: Floats  # running totals by sample, aircraft, day and (HOURS, CYCLES)
    lengths: Ints  # by sample, aircraft and check


class DayResult(NamedTuple):
    """What comes of one day's decision, if the checks that it starts have their usual lengths."""

    tomorrow: Morning  # with today's flying still in it
    unused_hours: float
    extra_slots: int  # of both kinds
    late_days: int
    tolerance_uses: int  # begun today


class Lookahead:
    """Tries decisions out. `on_average` is the one sample with mean flying and usual lengths."""

    def __init__(self, daily: DailyTables, thresholds: Thresholds, allow_tolerance: bool) -> None:
        self._daily = daily
        self._thresholds = thresholds
        self._allow_tolerance = allow_tolerance
        self._checks = np.zeros(2 * len(daily.usual_lengths), CHECK)
        self._scratch = rollout_scratch(daily)
        self.on_average = Samples(daily.mean_totals[None], daily.usual_lengths[None])

    def try_out(self, morning: Morning, decision: Decision) -> DayResult:
        """Play a guarded decision on a copy of the morning."""
        day = morning.day
        # Bytes copy faster than records do.
        states = np.frombuffer(bytearray(morning.states.data.cast("B")), morning.states.dtype)
        hangars_free = morning.hangars_free.copy()
        # With every array writable, as in `play`, the step is compiled only once.
        hours = morning.hours.copy()
        cycles = morning.cycles.copy()
        copy = Morning(day, states, hours, cycles, hangars_free, morning.last_start)
        _, _, started, late_days = step(
            self._daily.rules, copy, decision, self._daily.usual_lengths, self._checks
        )
        states.flags.writeable = False
        hangars_free.flags.writeable = False

        unused_hours = 0.0
        extra_slots = 0
        tolerance_uses = 0
        last_start = morning.last_start
        for check in self._checks[:started]:
            unused_hours += float(check["unused_hours"])
            extra_slots += int(check["extra_slots"])
            tolerance_uses += int(check["on_tolerance"])
            if check["heavy"]:
                last_start = day
        if self._allow_tolerance:
            tolerance_uses += open_tolerance_uses(states) - open_tolerance_uses(morning.states)
        tomorrow = Morning(day + 1, states, morning.hours, morning.cycles, hangars_free, last_start)
        return DayResult(tomorrow, unused_hours, extra_slots, late_days, tolerance_uses)

    def shortage(self, tomorrow: Morning, days: int, samples: Samples) -> tuple[float, float]:
        """Return the mean extra slots over so many days: of hangars, and for A-checks."""
        stop = int(min(tomorrow.day + days, self._daily.rules.tables.horizon))
        return _shortage(self._daily, tomorrow, self._thresholds, stop, samples, self._scratch)


@kernel
def _shortage(
    daily: DailyTables,
    morning: Morning,
    thresholds: Thresholds,
    stop: int,
    samples: Samples,
    scratch: RolloutScratch,
) -> tuple[float, float]:
    count = len(samples.totals)
    heavy_slots = 0
    a_slots = 0
    for s in range(count):
        extra_slots, starts = roll_out_heavy_checks(
            daily, morning, thresholds, stop, samples.lengths[s], scratch
        )
        heavy_slots += extra_slots
        a_slots += roll_out_a_checks(
            daily.rules.a_slots,
            morning,
            thresholds.a_days,
            stop,
            samples.totals[s],
            scratch.next_checks,
            scratch.heavy_starts[:starts],
        )
    return heavy_slots / count, a_slots / count
