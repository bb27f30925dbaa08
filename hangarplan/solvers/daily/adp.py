"""Look-ahead approximate dynamic programming (Deng and Santos, 2021, section 4.6)."""

import math

import numpy as np

from hangarplan.solvers.daily.actions import Actions
from hangarplan.solvers.daily.lookahead import Lookahead, Samples
from hangarplan.solvers.daily.paths import draw_path
from hangarplan.solvers.daily.policy import Decision, Morning, PolicyContext
from hangarplan.solvers.daily.queues import thresholds_of
from hangarplan.solvers.daily.tables import daily_tables


class DeterministicAdp:
    """ADP-D: the best action by one long look ahead, at mean flying and usual lengths."""

    def __init__(self, context: PolicyContext) -> None:
        daily = daily_tables(context.problem, context.uncertainty)
        thresholds = thresholds_of(context.parameters)
        self._parameters = context.parameters
        self._actions = Actions(daily, thresholds)
        self._lookahead = Lookahead(daily, thresholds, context.problem.allow_tolerance)

    def decide(self, morning: Morning) -> Decision:
        """Return the action with the least cost today and shortage of slots after it."""
        return self._best_on_average(morning, self._actions.open_on(morning))

    def _best_on_average(self, morning: Morning, actions: list[Decision]) -> Decision:
        days = self._parameters.heavy_lookahead_days
        return self._best(morning, actions, days, self._lookahead.on_average)

    def _best(
        self, morning: Morning, actions: list[Decision], days: int, samples: Samples
    ) -> Decision:
        """Choose by the paper's equations 38 and 40, or with several samples by 45 and 46."""
        if len(actions) == 1:
            return actions[0]
        parameters = self._parameters
        # These and the shortages are pairs: for heavy checks, and for A-checks.
        starts = [(action.heavy.any(), action.a_checks.any()) for action in actions]
        on_offer = np.any(starts, axis=0)
        best = actions[0]
        least_cost = math.inf
        for action, started in zip(actions, starts, strict=True):
            today = self._lookahead.try_out(morning, action)
            penalised = today.extra_slots + today.tolerance_uses + today.late_days
            cost = today.unused_hours + parameters.extra_slot_penalty * penalised
            if cost >= least_cost:
                continue
            shortages = self._lookahead.shortage(today.tomorrow, days, samples)
            for shortage, offered, taken in zip(shortages, on_offer, started, strict=True):
                penalty = parameters.extra_slot_penalty * shortage
                # A slot is wasted if it goes unused today, when there will be too few later.
                if shortage and offered and not taken:
                    penalty += parameters.wasted_slot_penalty
                cost += parameters.discount * penalty
            if cost < least_cost:
                best = action
                least_cost = cost
        return best


class HybridAdp(DeterministicAdp):
    """ADP-DS: heavy checks as in ADP-D, and then A-checks by a short look along sampled paths."""

    def __init__(self, context: PolicyContext) -> None:
        super().__init__(context)
        problem = context.problem
        count = context.parameters.samples
        rng = context.rng()
        days = problem.calendar.horizon + 1
        totals = np.empty((count, len(problem.fleet), days, 2))
        lengths = np.empty((count, *problem.shape), np.int32)
        # The paths are drawn once, to the horizon. Each morning reads the days ahead of it, and all
        # its actions meet the same ones.
        for s in range(count):
            path = draw_path(problem, context.uncertainty, rng)
            totals[s] = path.totals()[:, :days]
            lengths[s] = path.lengths
        self._samples = Samples(totals, lengths)

    def decide(self, morning: Morning) -> Decision:
        """Settle the heavy starts at mean flying, and then the A-checks on the samples."""
        actions = self._actions.open_on(morning)
        if not np.array_equal(actions[0].heavy, actions[-1].heavy):
            heavy = self._best_on_average(morning, actions).heavy
            actions = [action for action in actions if np.array_equal(action.heavy, heavy)]
        return self._best(morning, actions, self._parameters.a_lookahead_days, self._samples)
