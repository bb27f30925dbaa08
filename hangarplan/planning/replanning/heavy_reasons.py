"""Why a heavy check changed: what its old date would do, given the facts of the new plan.

The reason for a move or a drop is the first that applies of these:

1. The old date is ruled out, by the calendar, a rule or a commitment.
2. Had no check moved, this one would be late or need extra slots.
3. Had this one alone stayed, it would be in another's way.
4. The new date gains something.
"""

from functools import cached_property

import numpy as np

from hangarplan.common.wording import counted, listed, percent
from hangarplan.planning.replanning.matching import Matched
from hangarplan.scoring.revision import OldPlan
from hangarplan.scoring.run import Run
from robustness.monte_carlo import IntervalMeans, heavy_model, simulate
from scenarios.streams import Stream
from simulator.allowed_starts import AllowedStarts, OtherPin, Restriction
from simulator.arrays import Bools
from simulator.booking import Bookings
from simulator.commitments import MinimumYield
from simulator.minimum_yield import minimum_yield_applies
from simulator.rules import check_ends
from simulator.schedule import NO_CHECK
from simulator.simulator import Simulator

# The chances of the old dates are measured on this many scenarios.
_SCENARIOS = 1_000
# A smaller chance than this is not worth giving as a reason.
_NOTABLE_CHANCE = 0.003


class HeavyReasons:
    """Explains the heavy checks that differ between an old plan and a run.

    Throughout, `i` is an aircraft, `j` a place in its programme, and `day` that check's old start.
    """

    def __init__(self, old: OldPlan, matched: Matched, run: Run) -> None:
        self._old_plan = old
        self._matched = matched
        self._run = run
        self._problem = matched.problem
        self._calendar = matched.problem.calendar
        self._uncertainty = run.loaded.uncertainty
        self._longest = self._uncertainty.durations.longest
        simulator = Simulator(self._problem)
        self._tables = simulator.tables
        self._openings = AllowedStarts(simulator, self._uncertainty.nominal(), self._longest)
        # The old dates may break rules, so the nearest schedule that can be flown stands for them.
        self._old = matched.earlier().nearest_schedule(simulator, self._longest)
        self._new, _ = run.tables()

    def reason_for(self, i: int, j: int) -> str:
        """Return the reason why a check was added, moved or dropped."""
        old_check = self._matched.heavy[i].get(j)
        if old_check is None:
            return self._why_added(i, j)
        day = self._calendar.day_of(old_check.start)
        return (
            self._outside_plan(i, j, day)
            or self._against_rule(i, j, day)
            or self._against_commitment(i, j, day)
            or self._at_risk_if_none_moved(i, j)
            or self._follows_earlier_check(i, j, day)
            or self._in_the_way_if_it_stayed(i, j, day)
            or self._gain(i, j, day)
        )

    def _why_added(self, i: int, j: int) -> str:
        old = self._old_plan
        start = self._calendar.date_of(self._new[i, j])
        if old.status_date and start < old.status_date:
            return "it is before the other plan's status date"
        if self._nominal_risks.late_days[i, j]:
            if not any(check.tail == self._problem.fleet[i].tail for check in old.checks):
                return "it falls due, and the old plan has no check of this aircraft"
            if old.end and start > old.end:
                return "it falls due after the old plan's end"
            return "it falls due within the horizon"
        if j < self._openings.required(self._openings.restrictions(i)):
            return "a commitment asks for it"
        p_late = self._random_risks.p_late[i, j]
        if p_late >= _NOTABLE_CHANCE:
            return f"it falls due within the horizon in {percent(p_late)} of scenarios"
        return "earlier checks bring it into the horizon" if j else "it is near the horizon's end"

    def _outside_plan(self, i: int, j: int, day: int) -> str | None:
        aircraft = self._problem.fleet[i]
        is_past_programme = j >= len(aircraft.programme)
        has_left = aircraft.leaves_on is not None and day >= aircraft.leaves_on
        if has_left or (is_past_programme and aircraft.phases_out):
            return "the aircraft leaves the fleet before it"
        if day < 0:
            return "it had not started by the status date"
        if day >= self._calendar.horizon:
            return "its old date is after the horizon"
        if is_past_programme:
            return "it can wait until after the horizon"
        return None

    def _against_rule(self, i: int, j: int, day: int) -> str | None:
        if not self._calendar.working[day]:
            return "its old date is not a working day"
        if not self._is_open(i, j, day, []):
            return "the aircraft is not free on its old date, or it is inside the start gap"
        return None

    def _against_commitment(self, i: int, j: int, day: int) -> str | None:
        for restriction in self._openings.restrictions(i):
            if isinstance(restriction, MinimumYield):
                is_barred = self._is_before_minimum_yield(i, j, day)
            else:
                is_barred = not self._is_open(i, j, day, [restriction])
            if not is_barred:
                continue
            if isinstance(restriction, OtherPin):
                return f"the start gap, beside {restriction.name}"
            return restriction.name
        return None

    def _is_open(self, i: int, j: int, day: int, restrictions: list[Restriction]) -> bool:
        working_day = self._tables.worked_before[day]
        return bool(self._openings.open_days(i, restrictions)[j, working_day])

    def _is_before_minimum_yield(self, i: int, j: int, day: int) -> bool:
        ends = check_ends(self._problem, self._old, self._uncertainty.durations.nominal)
        # The earliest starts are by day of release, and end with that of the current interval.
        released = ends[i, j - 1] + 1 if j else -1
        earliest_start = self._openings.minimum_yield_days[i, released]
        return bool(minimum_yield_applies(self._problem.fleet[i])[j] and day < earliest_start)

    def _at_risk_if_none_moved(self, i: int, j: int) -> str | None:
        if self._old[i, j] == NO_CHECK:
            return None
        if late_days := self._nominal_risks.late_days[i, j]:
            return f"it would be {counted(late_days, 'day')} late"
        if extra_slots := self._nominal_risks.extra_slots[i, j]:
            return f"it would need {counted(extra_slots, 'extra slot')}"
        p_late = self._random_risks.p_late[i, j]
        if p_late >= _NOTABLE_CHANCE and self._new[i, j] < self._old[i, j]:
            return f"it would be late in {percent(p_late)} of scenarios"
        p_extra_slot = self._random_risks.p_extra_slot[i, j]
        if p_extra_slot >= _NOTABLE_CHANCE:
            return f"it would need an extra slot in {percent(p_extra_slot)} of scenarios"
        return None

    def _follows_earlier_check(self, i: int, j: int, day: int) -> str | None:
        """Name the aircraft's check before this one, if that moved in the same direction."""
        old = self._old[i]
        new = self._new[i]
        if j == 0 or old[j - 1] == new[j - 1]:
            return None
        came_forward = new[j] < day
        previous_came_forward = new[j - 1] < old[j - 1]
        if came_forward != previous_came_forward:
            return None
        return f"it follows check {self._problem.fleet[i].programme[j - 1].label}, which moved"

    def _in_the_way_if_it_stayed(self, i: int, j: int, day: int) -> str | None:
        """Put the check back on its old date, among the other aircraft's new ones."""
        tables = self._tables
        others = self._new.copy()
        others[i] = NO_CHECK
        # A check at a third party has no part in the start gap, and takes none of our hangars.
        competing = (others != NO_CHECK) & tables.in_house & tables.in_house[i, j]
        too_near = competing & (np.abs(others - day) < self._problem.start_gap)
        if too_near.any():
            return f"it keeps the start gap to {self._tails_of(too_near)}"

        length = self._longest[i, j]
        bookings = Bookings.of(tables, others, self._longest)
        if not bookings.extra_slots(i, j, np.array([day]), length)[0]:
            return None
        last_day = tables.working_days[tables.worked_before[day] + length - 1]
        others_ends = check_ends(self._problem, others, self._longest)
        overlapping = competing & (others <= last_day) & (others_ends >= day)
        moved_in = overlapping & (others != self._old)
        if moved_in.any():
            return f"it makes room for {self._tails_of(moved_in)}"
        if overlapping.any():
            return f"it would vie for a hangar with {self._tails_of(overlapping)}"
        return "it would run into a closed period, at its longest"

    def _gain(self, i: int, j: int, day: int) -> str:
        new_day = int(self._new[i, j])
        if new_day == NO_CHECK:
            return "it can wait until after the horizon"
        if new_day > day:
            if self._random_risks.p_late[i, j + 1] >= _NOTABLE_CHANCE:
                return "it puts off the aircraft's next due date"
            return f"it gains {counted(new_day - day, 'day')} of its interval"
        if new_day < day and self._random_risks.p_late[i, j]:
            return "it widens the margin to its due date"
        return "the fleet's calendar as a whole is better so"

    def _tails_of(self, checks: Bools) -> str:
        """List the aircraft that have a check marked in a table by aircraft and check."""
        return listed([self._problem.fleet[i].tail for i in np.flatnonzero(checks.any(1))])

    @cached_property
    def _nominal_risks(self) -> IntervalMeans:
        """Return what becomes of the old dates in the nominal scenario."""
        return simulate(
            heavy_model(self._problem), self._old, [self._uncertainty.nominal]
        ).intervals

    @cached_property
    def _random_risks(self) -> IntervalMeans:
        """Return what becomes of the old dates in random scenarios, if the search heeded those."""
        if self._run.search and self._run.search.nominal:
            return self._nominal_risks
        batches = self._uncertainty.batches(_SCENARIOS, self._run.scoring.seed, Stream.CALIBRATION)
        return simulate(heavy_model(self._problem), self._old, batches).intervals
