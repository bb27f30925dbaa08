"""Forward induction by day, on the nominal scenario."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hangarplan.common.defaults import BIN_STEP
from hangarplan.common.errors import InputError
from hangarplan.common.progress import Progress, Watcher, unwatched
from hangarplan.solvers.daily.actions import Actions
from hangarplan.solvers.daily.environment import first_hangars_free, first_last_start, frozen
from hangarplan.solvers.daily.lookahead import Lookahead
from hangarplan.solvers.daily.paths import nominal_path
from hangarplan.solvers.daily.policy import Decision, Morning, Parameters
from hangarplan.solvers.daily.queues import Scope, scope_of
from hangarplan.solvers.daily.tables import DailyTables, daily_tables, running_totals
from hangarplan.solvers.dp.states import State, plan_of, successors, survivors
from scenarios.uncertainty import Uncertainty
from simulator.days import first_states
from simulator.problem import Problem
from simulator.schedule import LightCheck
from simulator.tables import EPS

FINEST_STEP, COARSEST_STEP = 0.001, 0.1
# Fine steps, or a small fleet, can fill more bins than there is time or memory for.
_MOST_STATES = 500
# Once cancelled, one state goes on, and looks only so far ahead.
_HURRIED_DAYS = 365


def plan_by_dp(
    problem: Problem,
    uncertainty: Uncertainty,
    bin_step: float = BIN_STEP,
    watch: Watcher = unwatched,
    cancelled: Callable[[], bool] = lambda: False,
) -> tuple[list[list[int]], list[list[LightCheck]], dict[str, Any]]:
    """Start days, light days and figures of the search. Cancelled, it still gives a whole plan."""
    if not FINEST_STEP <= bin_step <= COARSEST_STEP:
        raise InputError(f"the bin step must be {FINEST_STEP} to {COARSEST_STEP}, not {bin_step}")
    path, horizon = nominal_path(problem, uncertainty), problem.calendar.horizon
    totals = running_totals(path)
    daily = daily_tables(problem, uncertainty)._replace(mean=totals, most=totals)
    scope = _scope(daily)
    actions, ahead = Actions(daily, scope), Lookahead(daily, scope, problem.allow_tolerance)
    fleet, free = frozen(first_states(problem)), frozen(first_hangars_free(problem))
    first = Morning(0, fleet, path.hours[0], path.cycles[0], free, first_last_start(problem))
    states = [State(first)]
    most, tried, cancelled_on = 1, 0, None
    for day in range(horizon):
        if day % 7 == 0:
            watch(Progress("Planning day by day", day / horizon))
        if cancelled_on is None and cancelled():
            # Forecasts of different reach cannot be compared.
            states, cancelled_on = [states[0]._replace(foreseen=None)], day
        days, room = (horizon, _MOST_STATES) if cancelled_on is None else (_HURRIED_DAYS, 1)
        hours, cycles = frozen(path.hours[day]), frozen(path.cycles[day])
        following: list[State] = []
        for state in states:
            today = state._replace(morning=state.morning._replace(hours=hours, cycles=cycles))
            open_today = _clear_of_overruns(daily, today.morning, actions.open_on(today.morning))
            following += successors(today, open_today, ahead, days, problem.prices)
        states = survivors(following, bin_step)[:room]
        most, tried = max(most, len(states)), tried + len(following)
    figures = {
        "bin_step": bin_step,
        "most_states": most,
        "actions_tried": tried,
        "cancelled_on_day": cancelled_on,
        "cost": states[0].cost,
    }
    return *plan_of(states[0].trail, len(problem.fleet)), figures


def _scope(daily: DailyTables) -> Scope:
    """The published thresholds are a third of their intervals, and shrink with shorter ones."""
    rates = np.maximum(daily.mean[:, -1] / (daily.mean.shape[1] - 1), EPS)
    published, days = scope_of(Parameters()), []
    for kind in "c_limit", "a_limit":
        limit = daily.hangars.tables.fleet[kind]
        each = limit["days"], limit["hours"] / rates[:, 0], limit["cycles"] / rates[:, 1]
        days.append(int(np.median(np.minimum.reduce(each)) / 3))
    return Scope(*map(min, published, days))


def _clear_of_overruns(
    daily: DailyTables, morning: Morning, actions: list[Decision]
) -> list[Decision]:
    """A plan's check must not start while the aircraft's previous one may yet be running."""
    worked, states = daily.hangars.tables.worked_before, morning.states

    def clear(i: int) -> bool:
        j = states["done"][i] - 1
        overrun = daily.longest[i, j] - daily.usual[i, j]
        return bool(j < 0 or worked[morning.day] >= worked[states["back"][i]] + overrun)

    if not actions[-1].heavy.any():
        return actions
    kept = [each for each in actions if all(map(clear, np.flatnonzero(each.heavy).tolist()))]
    return kept or actions[:1]
