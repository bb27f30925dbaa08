"""Look-ahead approximate dynamic programming (Deng and Santos, 2021, section 4.6)."""

import math

import numpy as np

from hangarplan.solvers.daily.actions import Actions
from hangarplan.solvers.daily.lookahead import Forecast, Lookahead
from hangarplan.solvers.daily.paths import draw_path
from hangarplan.solvers.daily.policy import Decision, Morning, Setting
from hangarplan.solvers.daily.queues import scope_of
from hangarplan.solvers.daily.tables import daily_tables, running_totals


class DeterministicAdp:
    """ADP-D: the best action by one long look ahead, at mean flying and usual lengths."""

    def __init__(self, setting: Setting) -> None:
        daily = daily_tables(setting.problem, setting.uncertainty)
        scope = scope_of(setting.parameters)
        self._parameters, self._actions = setting.parameters, Actions(daily, scope)
        self._ahead = Lookahead(daily, scope, setting.problem.allow_tolerance)

    def decide(self, morning: Morning) -> Decision:
        return self._on_average(morning, self._actions.open_on(morning))

    def _on_average(self, morning: Morning, actions: list[Decision]) -> Decision:
        days = self._parameters.heavy_lookahead_days
        return self._best(morning, actions, days, self._ahead.on_average)

    def _best(
        self, morning: Morning, actions: list[Decision], days: int, forecast: Forecast
    ) -> Decision:
        """Equations 38 and 40; or, with samples, 45 and 46."""
        if len(actions) == 1:
            return actions[0]
        given, best, least = self._parameters, actions[0], math.inf
        starts = [(action.heavy.any(), action.light.any()) for action in actions]
        on_offer = np.any(starts, axis=0)
        for action, started in zip(actions, starts, strict=True):
            today = self._ahead.try_out(morning, action)
            bought = today.extra_slots + today.tolerance_uses + today.late_days
            cost = today.unused_hours + given.extra_slot_penalty * bought
            if cost >= least:
                continue
            shortage = self._ahead.shortage(today.tomorrow, days, forecast)
            for short, offered, taken in zip(shortage, on_offer, started, strict=True):
                wasted = bool(short and offered and not taken)
                penalty = given.extra_slot_penalty * short + given.wasted_slot_penalty * wasted
                cost += given.discount * penalty
            if cost < least:
                best, least = action, cost
        return best


class HybridAdp(DeterministicAdp):
    """ADP-DS: heavy checks as ADP-D, and then light ones by a short look along sampled paths."""

    def __init__(self, setting: Setting) -> None:
        super().__init__(setting)
        problem, count, rng = setting.problem, setting.parameters.samples, setting.rng()
        days = problem.calendar.horizon + 1
        totals = np.empty((count, len(problem.fleet), days, 2))
        lengths = np.empty((count, *problem.shape), np.int32)
        # Drawn once, to the horizon: each day reads its own stretch, and every action the same.
        for s in range(count):
            path = draw_path(problem, setting.uncertainty, rng)
            totals[s], lengths[s] = running_totals(path)[:, :days], path.lengths
        self._samples = Forecast(totals, lengths)

    def decide(self, morning: Morning) -> Decision:
        actions = self._actions.open_on(morning)
        if not np.array_equal(actions[0].heavy, actions[-1].heavy):
            heavy = self._on_average(morning, actions).heavy
            actions = [action for action in actions if np.array_equal(action.heavy, heavy)]
        return self._best(morning, actions, self._parameters.a_lookahead_days, self._samples)
