"""Forward induction by day, on the nominal scenario."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hangarplan.common.defaults import BIN_STEP
from hangarplan.common.errors import InputError
from hangarplan.common.progress import Progress, Watcher, unwatched
from hangarplan.solvers.daily.actions import Actions
from hangarplan.solvers.daily.environment import (
    first_hangars_free,
    last_start_before_plan,
    read_only_copy,
)
from hangarplan.solvers.daily.lookahead import Lookahead
from hangarplan.solvers.daily.paths import SamplePath, nominal_path
from hangarplan.solvers.daily.policy import Decision, Morning, Parameters
from hangarplan.solvers.daily.queues import Thresholds, thresholds_of
from hangarplan.solvers.daily.tables import DailyTables, daily_tables
from hangarplan.solvers.dp.states import State, plan_of, successors, survivors
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Records
from simulator.days import first_states
from simulator.due import CYCLES, HOURS
from simulator.problem import Problem
from simulator.schedule import ACheck
from simulator.tables import EPS

# A bin's width, as a share of an interval, lies between these.
FINEST_STEP = 0.001
COARSEST_STEP = 0.1
# Fine steps, or a small fleet, can fill more bins than there is time or memory for.
_MOST_STATES = 500
# Once the search is cancelled, one state goes on, and looks only so many days ahead.
_DAYS_AHEAD_WHEN_CANCELLED = 365
# Progress is reported each time that so many days are planned.
_DAYS_BETWEEN_REPORTS = 7
# The published thresholds go this many times into their intervals.
_THRESHOLDS_IN_INTERVAL = 3


def plan_by_dp(
    problem: Problem,
    uncertainty: Uncertainty,
    bin_step: float = BIN_STEP,
    watch: Watcher = unwatched,
    cancelled: Callable[[], bool] = lambda: False,
) -> tuple[list[list[int]], list[list[ACheck]], dict[str, Any]]:
    """Return the heavy starts, the A-checks and the figures of the search.

    A search that is cancelled still gives a whole plan.
    """
    if not FINEST_STEP <= bin_step <= COARSEST_STEP:
        raise InputError(f"the bin step must be {FINEST_STEP} to {COARSEST_STEP}, not {bin_step}")
    horizon = problem.calendar.horizon
    nominal = nominal_path(problem, uncertainty)
    totals = nominal.totals()
    daily = daily_tables(problem, uncertainty)._replace(mean_totals=totals, highest_totals=totals)
    thresholds = _thresholds(daily)
    actions = Actions(daily, thresholds)
    lookahead = Lookahead(daily, thresholds, problem.allow_tolerance)

    states = [State(_first_morning(problem, nominal))]
    days_ahead = horizon
    states_kept = _MOST_STATES
    most_states = 1
    actions_tried = 0
    cancelled_on = None
    for day in range(horizon):
        if day % _DAYS_BETWEEN_REPORTS == 0:
            watch(Progress("Planning day by day", day / horizon))
        if cancelled_on is None and cancelled():
            cancelled_on = day
            days_ahead = _DAYS_AHEAD_WHEN_CANCELLED
            states_kept = 1
            # Forecasts of different reach cannot be compared.
            states = [states[0]._replace(shortage=None)]
        hours = read_only_copy(nominal.hours[day])
        cycles = read_only_copy(nominal.cycles[day])
        tomorrows: list[State] = []
        for state in states:
            morning = state.morning._replace(hours=hours, cycles=cycles)
            open_today = _clear_of_overruns(daily, morning, actions.open_on(morning))
            today = state._replace(morning=morning)
            tomorrows += successors(today, open_today, lookahead, days_ahead, problem.prices)
        states = survivors(tomorrows, bin_step)[:states_kept]
        most_states = max(most_states, len(states))
        actions_tried += len(tomorrows)

    start_days, a_check_days = plan_of(states[0].path, len(problem.fleet))
    figures = {
        "bin_step": bin_step,
        "most_states": most_states,
        "actions_tried": actions_tried,
        "cancelled_on_day": cancelled_on,
        "cost": states[0].cost,
    }
    return start_days, a_check_days, figures


def _first_morning(problem: Problem, nominal: SamplePath) -> Morning:
    return Morning(
        day=0,
        states=read_only_copy(first_states(problem)),
        hours=nominal.hours[0],
        cycles=nominal.cycles[0],
        hangars_free=read_only_copy(first_hangars_free(problem)),
        last_start=last_start_before_plan(problem),
    )


def _thresholds(daily: DailyTables) -> Thresholds:
    """Return the published thresholds, cut down in proportion where intervals are shorter."""
    published = thresholds_of(Parameters())
    fleet = daily.rules.tables.fleet
    heavy_interval = _median_interval(daily, fleet["c_limit"])
    a_counters = _median_interval(daily, fleet["a_limit"])
    return Thresholds(
        heavy_days=min(published.heavy_days, int(heavy_interval / _THRESHOLDS_IN_INTERVAL)),
        a_days=min(published.a_days, int(a_counters / _THRESHOLDS_IN_INTERVAL)),
    )


def _median_interval(daily: DailyTables, limits: Records) -> float:
    """Return the days that these limits last at mean flying, for the median aircraft."""
    days = daily.mean_totals.shape[1] - 1
    rates = np.maximum(daily.mean_totals[:, -1] / days, EPS)
    by_use = np.minimum(limits["hours"] / rates[:, HOURS], limits["cycles"] / rates[:, CYCLES])
    return float(np.median(np.minimum(limits["days"], by_use)))


def _clear_of_overruns(
    daily: DailyTables, morning: Morning, actions: list[Decision]
) -> list[Decision]:
    """Drop the actions that start a check while the aircraft's previous one may yet be running.

    A plan has to hold at any length. If that leaves no action, the first is kept.
    """
    worked_before = daily.rules.tables.worked_before
    states = morning.states

    def is_clear(i: int) -> bool:
        previous = states["done"][i] - 1
        if previous < 0:
            return True
        overrun = daily.longest_lengths[i, previous] - daily.usual_lengths[i, previous]
        return bool(worked_before[morning.day] >= worked_before[states["back"][i]] + overrun)

    if not actions[-1].heavy.any():
        return actions
    kept = [
        action for action in actions if all(map(is_clear, np.flatnonzero(action.heavy).tolist()))
    ]
    return kept or actions[:1]
