"""Follow a plan. Where it breaks, the guard starts the check early, in an extra slot if need be."""

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.solvers.daily.guard import guarded
from hangarplan.solvers.daily.policy import Decision, Morning, PolicyContext
from hangarplan.solvers.daily.tables import daily_tables
from simulator.arrays import Bools, Ints
from simulator.rules import check_ends
from simulator.schedule import NO_CHECK, ACheckKind
from simulator.tables import NEVER

# This stands in place of the heavy check into which an A-check is merged, if there is none.
_NOT_MERGED = -1


class Fixed:
    """Keeps each check on its planned day. One that must come early replaces the planned one."""

    def __init__(self, context: PolicyContext) -> None:
        if context.plan is None:
            raise InputError("the policy fixed needs a plan to follow")
        schedule, a_checks = context.plan
        self._daily = daily_tables(context.problem, context.uncertainty)
        self._fleet = np.arange(len(schedule))
        # These tables are by aircraft and check. Each row ends with a check that never comes.
        self._heavy_days = _ending_in_never(schedule)
        self._a_days = _ending_in_never(a_checks.starts)
        self._kinds = np.pad(np.where(a_checks.is_b, ACheckKind.B, ACheckKind.A), ((0, 0), (0, 1)))
        self._merged_into = np.full(self._a_days.shape, _NOT_MERGED)
        ends = check_ends(context.problem, schedule, self._daily.usual_lengths)
        for i, j in np.argwhere(schedule != NO_CHECK):
            inside = (schedule[i, j] <= self._a_days[i]) & (self._a_days[i] <= ends[i, j])
            self._merged_into[i, inside] = j
        self._next_a_check = np.zeros(len(schedule), np.int64)

    def decide(self, morning: Morning) -> Decision:
        """Return today's planned checks, with any that the guard brings forward."""
        heavy = self._heavy_today(morning)
        planned = self._a_checks_today(morning, heavy)
        asked = Decision(heavy, self._kinds_of(planned))
        decision = guarded(self._daily, morning, asked, choose_b=False)
        forced = decision.a_checks.astype(np.bool_) & ~planned
        if forced.any():
            planned |= forced & self._nearer_to_next_a_check(morning)
            # The guard may now choose B for the forced checks, as the plan has no say in them.
            kinds = np.maximum(decision.a_checks, self._kinds_of(planned))
            revised = guarded(self._daily, morning, Decision(decision.heavy, kinds))
            decision.a_checks[forced] = revised.a_checks[forced]
        self._next_a_check += planned & decision.a_checks.astype(np.bool_)
        return decision

    def _of_next_a_checks(self, table: Ints) -> Ints:
        """Return each aircraft's entry for its next planned A-check."""
        return table[self._fleet, self._next_a_check]

    def _kinds_of(self, chosen: Bools) -> Ints:
        """Return a decision's A-checks that start the next planned one of each chosen aircraft."""
        return np.where(chosen, self._of_next_a_checks(self._kinds), ACheckKind.NONE.value)

    def _heavy_today(self, morning: Morning) -> Bools:
        """Return today's heavy starts. One that missed its day starts as soon as it can."""
        heavy: Bools = self._heavy_days[self._fleet, morning.states["done"]] <= morning.day
        # A merged A-check moves with its heavy check, so it has to know what the guard will do.
        if heavy.any() or (self._of_next_a_checks(self._merged_into) != _NOT_MERGED).any():
            no_a_checks = np.zeros(len(heavy), np.int8)
            heavy = guarded(self._daily, morning, Decision(heavy, no_a_checks)).heavy
        return heavy

    def _a_checks_today(self, morning: Morning, heavy: Bools) -> Bools:
        """Return who has a planned A-check today. A merged one stays inside its heavy check."""
        day = morning.day
        done = morning.states["done"]
        merged_into = self._of_next_a_checks(self._merged_into)
        day_has_come = self._of_next_a_checks(self._a_days) <= day
        waits_for_heavy_check = done + heavy <= merged_into
        in_its_heavy_check = (merged_into != _NOT_MERGED) & (done == merged_into + 1)
        last_chance = in_its_heavy_check & (morning.states["back"] == day + 1)
        return np.asarray((day_has_come & ~waits_for_heavy_check) | last_chance)

    def _nearer_to_next_a_check(self, morning: Morning) -> Bools:
        """Return for whom an A-check today is the planned one come early, and not an added one."""
        counters = morning.states["a"]
        days_since_last = counters["limit"]["days"] - counters["left"]["days"]
        days_to_next = self._of_next_a_checks(self._a_days) - morning.day
        return np.asarray(days_to_next <= days_since_last)


def _ending_in_never(starts: Ints) -> Ints:
    days = np.where(starts == NO_CHECK, NEVER, starts)
    return np.pad(days, ((0, 0), (0, 1)), constant_values=NEVER)
