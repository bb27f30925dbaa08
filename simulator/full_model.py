"""The full model: a schedule that lists its A-checks, or may use tolerance, walked day by day."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from simulator.arrays import Bools, Ints, Record, Records
from simulator.booking import fill_extra_slots
from simulator.compiling import inlined, kernel, subroutine
from simulator.days import (
    DayOutcome,
    first_states,
    lift_limits,
    pass_day,
    passes_limit,
    restart,
    start_a_check,
    start_heavy_check,
    tolerance_taken,
)
from simulator.due import Limit, binding_limit
from simulator.flying import AircraftFlying, PreparedScenarios, flying_of, period_on
from simulator.intervals import day_back
from simulator.schedule import NO_CHECK, ACheckSchedule, Schedule, in_start_order
from simulator.simulator import Simulator
from simulator.tables import NEVER, Tables

# This records what became of one interval between heavy checks, or between A-checks. The interval
# after an aircraft's last check ends at the horizon, and records no hours or cycles.
FULL_INTERVAL = np.dtype(
    [
        ("hours", "f8"),  # FH since the previous check, those before the plan included
        ("cycles", "f8"),  # FC, likewise
        ("unused_hours", "f8"),
        ("late_days", "i4"),
        ("extra_slots", "i4"),  # of the check that ends it
        ("merged", "i4"),  # 1 if the A-check that ends it is inside a heavy check
        ("tolerance_uses", "i4"),  # the number of check types, of C and D or A and B, on tolerance
        ("over_days", "f4"),  # the tolerance taken
        ("over_hours", "f4"),
        ("over_cycles", "f4"),
        ("due", "i4"),  # the due day, or NEVER if it is beyond the calendar or was not asked for
        ("limit", "i4"),  # the Limit that sets the due day
    ]
)


@dataclass(frozen=True, eq=False)
class Walked:
    """What became of a schedule. Its FULL_INTERVAL records are by scenario, aircraft and check."""

    heavy: Records  # the intervals between heavy checks
    a_checks: Records  # the intervals between A-checks
    states: Records  # each aircraft's STATE at the end of the last scenario


class _Options(NamedTuple):
    """The choices that `FullSimulator.walk` passes on to compiled code."""

    stop: int  # the first day that is not walked
    a_checks_when_due: bool  # as in the heavy model, in place of listed ones
    with_due: bool


class _AircraftChecks(NamedTuple):
    """One aircraft's checks in one scenario."""

    starts: Ints
    lengths: Ints
    is_d: Bools
    a_starts: Ints
    is_b: Bools


class FullSimulator:
    """Scores schedules in the full model. It is slower than `Simulator`, whose tables it shares."""

    def __init__(self, simulator: Simulator) -> None:
        self.simulator = simulator
        self.problem = simulator.problem
        self.prepare = simulator.prepare
        self._first_states = first_states(self.problem)
        self._a_slots = self.problem.a_slots_free()

    def trace(self, schedule: Schedule, prepared: PreparedScenarios) -> Records:
        """Return the intervals as `Simulator.trace` does, but with any tolerance allowed."""
        return self.walk(schedule, None, prepared).heavy

    def walk(
        self,
        schedule: Schedule,
        a_checks: ACheckSchedule | None,
        prepared: PreparedScenarios,
        *,
        days: int | None = None,
        with_due: bool = False,
    ) -> Walked:
        """Take the fleet through its checks in each scenario.

        With no `a_checks`, each happens on its due day, as in the heavy model. `days` cuts the
        horizon short. Due days take further work, and are recorded only `with_due`.
        """
        tables = self.simulator.tables
        size = len(self.problem.fleet)
        scenarios = len(prepared.periods)
        schedule = self.simulator.checked(schedule[None])[0]
        stop = min(days or tables.horizon, tables.horizon)
        options = _Options(stop, a_checks is None, with_due)
        if a_checks is None:
            a_checks = ACheckSchedule(np.zeros((size, 0), np.int32), np.zeros((size, 0), np.bool_))

        heavy_intervals = np.zeros((scenarios, size, schedule.shape[1] + 1), FULL_INTERVAL)
        a_intervals = np.zeros((scenarios, size, a_checks.starts.shape[1] + 1), FULL_INTERVAL)
        states = np.empty((size, 2), self._first_states.dtype)
        _walk_fleet(
            tables,
            prepared,
            self._first_states,
            schedule,
            a_checks,
            options,
            states,
            heavy_intervals,
            a_intervals,
        )

        begun = np.where(schedule < stop, schedule, NO_CHECK)
        fill_extra_slots(tables, begun, prepared.lengths, heavy_intervals["extra_slots"])
        a_order = in_start_order(np.where(a_checks.starts < stop, a_checks.starts, NO_CHECK))
        _fill_extra_a_slots(a_checks.starts, a_order, self._a_slots, a_intervals)
        return Walked(heavy_intervals, a_intervals, states[:, 0])


@kernel
def _walk_fleet(
    tables: Tables,
    prepared: PreparedScenarios,
    first: Records,
    schedule: Ints,
    a_checks: ACheckSchedule,
    options: _Options,
    states: Records,
    heavy_intervals: Records,
    a_intervals: Records,
) -> None:
    """Walk each aircraft from its `first` state. `states` has two places for each aircraft."""
    for s in range(len(prepared.periods)):
        for i in range(len(first)):
            states[i, 0] = first[i]
            flying = flying_of(tables, prepared, s, i)
            checks = _AircraftChecks(
                schedule[i],
                prepared.lengths[s, i],
                tables.is_d[i],
                a_checks.starts[i],
                a_checks.is_b[i],
            )
            _walk_aircraft(
                tables, flying, checks, options, states[i], heavy_intervals[s, i], a_intervals[s, i]
            )


@subroutine
def _walk_aircraft(
    tables: Tables,
    flying: AircraftFlying,
    checks: _AircraftChecks,
    options: _Options,
    states: Records,
    heavy_intervals: Records,
    a_intervals: Records,
) -> None:
    """Take the aircraft in `states[0]` through its checks. `states[1]` is scratch space."""
    state = states[0]
    j = 0
    k = 0
    heavy_intervals[j].due = NEVER
    a_intervals[k].due = NEVER
    for day in range(state.in_service, options.stop):
        period = period_on(flying, day)
        hours = period.daily_hours
        cycles = period.daily_cycles
        if options.with_due:
            _note_if_due(state, day, hours, cycles, True, heavy_intervals[j])
            _note_if_due(state, day, hours, cycles, False, a_intervals[k])

        if j < len(checks.starts) and checks.starts[j] == day:
            _record_heavy_check(state, checks.is_d[j], heavy_intervals[j])
            if options.with_due:
                _fly_on_until_due(flying, states, day, True, heavy_intervals[j])
            back = day_back(tables, day, checks.lengths[j])
            start_heavy_check(state, day, back, checks.is_d[j])
            j += 1
            heavy_intervals[j].due = NEVER

        in_a_check = k < len(checks.a_starts) and checks.a_starts[k] == day
        if in_a_check:
            _record_a_check(state, day, checks.is_b[k], a_intervals[k])
            if options.with_due:
                _fly_on_until_due(flying, states, day, False, a_intervals[k])
            start_a_check(state, checks.is_b[k])
            k += 1
            a_intervals[k].due = NEVER
        elif options.a_checks_when_due:
            in_a_check = _start_a_check_if_due(state, day, hours, cycles)

        outcome = pass_day(state, day, hours, cycles, in_a_check)
        heavy_intervals[j].late_days += outcome == DayOutcome.LATE_FOR_HEAVY_CHECK
        a_intervals[k].late_days += outcome == DayOutcome.LATE_FOR_A_CHECK

    _record_tolerance(state.c, heavy_intervals[j])
    _record_tolerance(state.d, heavy_intervals[j])
    _record_tolerance(state.a, a_intervals[k])
    _record_tolerance(state.b, a_intervals[k])
    if options.with_due:
        _fly_on_until_due(flying, states, options.stop, True, heavy_intervals[j])
        _fly_on_until_due(flying, states, options.stop, False, a_intervals[k])


@inlined
def _record_heavy_check(state: Record, is_d: bool, interval: Record) -> None:
    interval.hours = state.c.hours_flown
    interval.cycles = state.c.cycles_flown
    interval.unused_hours = max(state.c.left.hours, 0.0)
    _record_tolerance(state.c, interval)
    if is_d:
        _record_tolerance(state.d, interval)


@inlined
def _record_a_check(state: Record, day: int, is_b: bool, interval: Record) -> None:
    interval.hours = state.a.hours_flown
    interval.cycles = state.a.cycles_flown
    interval.merged = day < state.back
    interval.unused_hours = max(state.a.left.hours, 0.0)
    _record_tolerance(state.a, interval)
    if is_b:
        interval.unused_hours += max(state.b.left.hours, 0.0)
        _record_tolerance(state.b, interval)


@inlined
def _record_tolerance(counters: Record, interval: Record) -> None:
    if counters.on_tolerance:
        days, hours, cycles = tolerance_taken(counters)
        interval.tolerance_uses += 1
        interval.over_days = max(interval.over_days, days)
        interval.over_hours = max(interval.over_hours, hours)
        interval.over_cycles = max(interval.over_cycles, cycles)


@inlined
def _note_if_due(
    state: Record, day: int, hours: float, cycles: float, is_heavy: bool, interval: Record
) -> None:
    """Record this day as the interval's due day if it is that. Tolerance does not move it."""
    if interval.due != NEVER or day < state.back:
        return
    own = state.c if is_heavy else state.a
    larger_check = state.d if is_heavy else state.b
    if passes_limit(own, hours, cycles):
        interval.due = day
        interval.limit = binding_limit(hours, cycles, own.left.hours, own.left.cycles)
    elif passes_limit(larger_check, hours, cycles):
        interval.due = day
        interval.limit = Limit.D if is_heavy else Limit.B


@inlined
def _start_a_check_if_due(state: Record, day: int, hours: float, cycles: float) -> bool:
    """Follow the heavy model's rule for A-checks, and return whether there is one today.

    They take no tolerance, a heavy check restarts their counters, and there are no B-checks.
    """
    is_due = day < state.back or passes_limit(state.a, hours, cycles)
    if is_due:
        state.a.on_tolerance = 0
        restart(state.a, 1)
    lift_limits(state.b)
    return is_due


@subroutine
def _fly_on_until_due(
    flying: AircraftFlying, states: Records, first_day: int, is_heavy: bool, interval: Record
) -> None:
    """Record the due day that `states[0]` is heading for, by flying a copy of it on."""
    states[1] = states[0]
    state = states[1]
    state.gone = NEVER
    state.phases_out_after = NEVER
    if not is_heavy:
        lift_limits(state.c)
        lift_limits(state.d)
    for day in range(max(first_day, state.in_service), len(flying.period_of) - 1):
        period = period_on(flying, day)
        hours = period.daily_hours
        cycles = period.daily_cycles
        _note_if_due(state, day, hours, cycles, is_heavy, interval)
        if interval.due != NEVER:
            return
        in_a_check = is_heavy and _start_a_check_if_due(state, day, hours, cycles)
        pass_day(state, day, hours, cycles, in_a_check)


@kernel
def _fill_extra_a_slots(starts: Ints, order: Ints, slots: Ints, intervals: Records) -> None:
    """Hand out each day's A slots in this order. A check that is merged takes none."""
    for s in range(len(intervals)):
        today = -1
        taken = 0
        for n in range(len(order)):
            i = order[n, 0]
            k = order[n, 1]
            if starts[i, k] != today:
                today = starts[i, k]
                taken = 0
            if not intervals[s, i, k].merged:
                taken += 1
                intervals[s, i, k].extra_slots = taken > slots[today]
