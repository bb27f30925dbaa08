"""Keep the reliable heavy plan, and plan the A-checks afresh each morning, from the facts."""

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.solvers.a_checks.forecast import Forecast, by_day, days_in_hangar
from hangarplan.solvers.a_checks.lagrangian import LagrangianHeuristic
from hangarplan.solvers.a_checks.network import Network, build_network
from hangarplan.solvers.daily.guard import guarded
from hangarplan.solvers.daily.policy import Decision, Morning, PolicyContext
from hangarplan.solvers.daily.tables import daily_tables
from simulator.arrays import Bools, Floats, Ints, Records
from simulator.due import HOURS, days_until_due
from simulator.problem import Problem, Usage
from simulator.schedule import NO_CHECK, ACheckKind
from simulator.simulator import Simulator
from simulator.tables import NEVER

# The policy looks this many A intervals ahead.
_INTERVALS_AHEAD = 3
# In working out an interval's length, an aircraft counts as flying at least this many FH a day.
_LEAST_DAILY_HOURS = 0.1
# Due days allow for flying this many standard deviations above the mean.
_MARGIN_DEVIATIONS = 1.5
# Each morning repairs yesterday's paths. A whole pass shares the slots out anew once a week, and
# whenever they are short within so many days.
_DAYS_BETWEEN_PASSES = 7
_SHORT_WITHIN_DAYS = 28
# A pass has this many rounds, and more on the first day, when there are no multipliers yet.
_ROUNDS = 100
_FIRST_ROUNDS = 1_000


class Replan:
    """Follows the plan's heavy checks, and runs the A-check planner on a rolling horizon."""

    def __init__(self, context: PolicyContext) -> None:
        if context.plan is None:
            raise InputError("the policy replan needs a heavy plan to keep")
        problem = context.problem
        flying = context.uncertainty.utilisation
        horizon = problem.calendar.horizon
        simulator = Simulator(problem)
        self._simulator = simulator
        self._daily = daily_tables(problem, context.uncertainty)
        self._rng = context.rng()
        self._schedule, _ = context.plan
        self._days_ahead = _days_ahead(problem, flying.mean)
        # These three are by aircraft and day.
        self._mean_hours = np.diff(self._daily.mean_totals[:, : horizon + 1, HOURS])
        self._variance = by_day(simulator, flying.std, horizon) ** 2
        self._cycles_per_hour = by_day(simulator, simulator.periods.cycles_per_hour, horizon)
        # These two are yesterday's, and count their days from yesterday.
        self._paths: Ints | None = None
        self._multipliers = np.zeros(1)

    def decide(self, morning: Morning) -> Decision:
        """Return the planned heavy starts, and the A-checks that a new plan puts on today."""
        day = morning.day
        coming = self._coming_heavy_checks(morning)
        # One that missed its day starts as soon as it can.
        due_to_start = ((coming != NO_CHECK) & (coming <= day)).any(1)
        asked = Decision.nothing(len(coming))._replace(heavy=due_to_start)
        heavy = guarded(self._daily, morning, asked).heavy

        forecast = self._forecast(morning, _expected_starts(morning, coming, heavy))
        slots = self._daily.rules.a_slots[day:]
        slot_price = self._simulator.tables.extra_slot_price
        paths = self._plan_a_checks(build_network(forecast, morning.states, slots, slot_price), day)
        a_checks = np.where(paths[:, 0] == 0, ACheckKind.A, ACheckKind.NONE)
        return guarded(self._daily, morning, Decision(heavy, a_checks))

    def _coming_heavy_checks(self, morning: Morning) -> Ints:
        """Return the schedule without the checks that have started."""
        started = np.arange(self._schedule.shape[1]) < morning.states["done"][:, None]
        return np.where(started, NO_CHECK, self._schedule)

    def _forecast(self, morning: Morning, coming: Ints) -> Forecast:
        """Return the forecast from today, whose own flying is known."""
        today = morning.day
        states = morning.states
        stop = min(today + self._days_ahead, self._simulator.tables.horizon)
        days = np.arange(today, stop)
        lengths = self._daily.usual_lengths
        in_hangar = days_in_hangar(self._simulator, coming, lengths, stop)[:, today:]
        in_hangar |= days < states["back"][:, None]
        hours = np.where(in_hangar, 0.0, self._mean_hours[:, today:stop])
        hours[:, 0] = np.where(in_hangar[:, 0], 0.0, morning.hours)
        variance = np.where(in_hangar, 0.0, self._variance[:, today:stop])
        variance[:, 0] = 0.0
        # Each day adds the growth in the running total's standard deviation.
        added_deviation = np.diff(np.sqrt(variance.cumsum(1)), prepend=0.0)
        cautious_hours = hours + _MARGIN_DEVIATIONS * added_deviation
        cycles_per_hour = self._cycles_per_hour[:, today:stop]
        days_to_phase_out = _days_to_phase_out(states, hours, hours * cycles_per_hour)
        return Forecast(
            hours=hours,
            cautious_hours=cautious_hours,
            cautious_cycles=cautious_hours * cycles_per_hour,
            in_hangar=in_hangar,
            before_heavy_check=days < coming.max(1)[:, None],
            first_day=np.maximum(states["in_service"] - today, 0),
            end=np.maximum(np.minimum(states["gone"] - today, days_to_phase_out), 0),
        )

    def _plan_a_checks(self, network: Network, day: int) -> Ints:
        """Return paths that count their days from today, starting from yesterday's."""
        is_first_day = self._paths is None
        paths = None if self._paths is None else _a_day_later(self._paths)
        multipliers = np.zeros(len(network.slots))
        multipliers[: len(self._multipliers) - 1] = self._multipliers[1:]
        heuristic = LagrangianHeuristic(network, self._rng, paths, multipliers)
        heuristic.repair()
        if is_first_day:
            heuristic.run_pass(_FIRST_ROUNDS)
        elif (
            day % _DAYS_BETWEEN_PASSES == 0 or heuristic.overfull_days()[:_SHORT_WITHIN_DAYS].any()
        ):
            heuristic.run_pass(_ROUNDS)
        self._paths = heuristic.best_paths
        self._multipliers = heuristic.multipliers
        return heuristic.best_paths


def _days_ahead(problem: Problem, daily_hours: Floats) -> int:
    """Return how far to plan, by the median A interval at these FH by aircraft and month."""
    limits = [aircraft.a_counters.limit for aircraft in problem.fleet]
    by_days = np.array([limit.days for limit in limits])
    hours = np.array([limit.hours for limit in limits])
    by_hours = hours / np.maximum(daily_hours.mean(1), _LEAST_DAILY_HOURS)
    interval = np.median(np.minimum(by_days, by_hours))
    return max(int(_INTERVALS_AHEAD * interval), _SHORT_WITHIN_DAYS)


def _expected_starts(morning: Morning, coming: Ints, starting: Bools) -> Ints:
    """Move the checks that are `starting` to today, and any others that are behind to tomorrow."""
    starts = np.where(coming == NO_CHECK, NO_CHECK, np.maximum(coming, morning.day + 1))
    is_next = np.arange(coming.shape[1]) == morning.states["done"][:, None]
    starts[is_next & starting[:, None]] = morning.day
    return starts


def _days_to_phase_out(states: Records, hours: Floats, cycles: Floats) -> Ints:
    """Return the days until each aircraft reaches the limit at which it leaves, or else NEVER."""
    days = np.full(len(states), NEVER)
    for i in np.flatnonzero(states["done"] >= states["phases_out_after"]):
        c_left = Usage(*states["c"]["left"][i].item())
        left = c_left._replace(days=min(c_left.days, states["d"]["left"]["days"][i]))
        days[i] = days_until_due(hours[i], cycles[i], left)
    return days


def _a_day_later(paths: Ints) -> Ints:
    """Count yesterday's paths from today, without the checks that were on yesterday itself."""
    shifted = np.where(paths > 0, paths - 1, NO_CHECK)
    return np.where(paths[:, :1] == 0, np.roll(shifted, -1, 1), shifted)
