"""Why a heavy check changed: what its old date would do, given the facts of the new plan."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from hangarplan.common.wording import counted, listed, percent
from hangarplan.planning.replanning.matching import Matched
from hangarplan.scoring.revision import OldPlan
from hangarplan.scoring.run import Run
from robustness.monte_carlo import LegRisks, heavy_model, simulate
from scenarios.streams import Stream
from simulator.booking import Bookings
from simulator.commitments import MinimumYield
from simulator.openings import Openings, Taken
from simulator.ripeness import must_ripen
from simulator.rules import check_ends
from simulator.schedule import NO_CHECK, Schedule
from simulator.simulator import Simulator

_DRAWS = 1_000
# A chance that is worth giving as a reason.
_NOTABLE = 0.003


class Reasons:
    def __init__(self, old: OldPlan, matched: Matched, run: Run) -> None:
        self._plan, self._matched, self._run = old, matched, run
        self._problem = problem = matched.problem
        self._calendar, self._model = problem.calendar, run.loaded.uncertainty
        self._simulator, self._longest = Simulator(problem), self._model.durations.longest
        self._openings = Openings(self._simulator, self._model.nominal(), self._longest)
        self._old = matched.earlier().nearest_schedule(self._simulator, self._longest)
        self._new, _ = run.tables()

    def of(self, i: int, j: int) -> str:
        """The first cause that applies, from the hardest."""
        if j not in self._matched.heavy[i]:
            return self._added(i, j)
        day = self._calendar.day_of(self._matched.heavy[i][j].start)
        for causes in self._barred(i, j, day), self._at_risk(i, j), self._in_the_way(i, j, day):
            for cause in causes:
                return cause
        if self._new[i, j] == NO_CHECK:
            return "it can wait until after the horizon"
        if (later := int(self._new[i, j]) - day) > 0:
            return f"it gains {counted(later, 'day')} of its interval"
        return "the fleet's calendar as a whole is better so"

    def _added(self, i: int, j: int) -> str:
        tail, old = self._problem.fleet[i].tail, self._plan
        start = self._calendar.date_of(self._new[i, j])
        if old.status_date and start < old.status_date:
            return "it is before the other plan's status date"
        if self._nominal.late_days[i, j]:
            if not any(check.tail == tail for check in old.checks):
                return "it falls due, and the old plan has no check of this aircraft"
            if old.end and start > old.end:
                return "it falls due after the old plan's end"
            return "it falls due within the horizon"
        if j < self._openings.required(self._openings.restrictions(i)):
            return "a commitment asks for it"
        if (chance := self._random.p_late[i, j]) >= _NOTABLE:
            return f"it falls due within the horizon in {percent(chance)} of scenarios"
        return "earlier checks bring it into the horizon" if j else "it is near the horizon's end"

    def _barred(self, i: int, j: int, day: int) -> Iterator[str]:
        aircraft, calendar, openings = self._problem.fleet[i], self._calendar, self._openings
        beyond, gone = j >= len(aircraft.programme), aircraft.leaves_on
        if (beyond and aircraft.phases_out) or (gone is not None and day >= gone):
            yield "the aircraft leaves the fleet before it"
        if day < 0:
            yield "it had not started by the status date"
        if day >= calendar.horizon:
            yield "its old date is after the horizon"
        if beyond:
            yield "it can wait until after the horizon"
        if not calendar.working[day]:
            yield "its old date is not a working day"
        slot = self._simulator.tables.worked_before[day]
        if not openings.open_days(i, [])[j, slot]:
            yield "the aircraft is not free on its old date, or it is inside the start gap"
        for each in openings.restrictions(i):
            if isinstance(each, MinimumYield):
                ends = check_ends(self._problem, self._old, self._model.durations.nominal)
                ripe = openings.ripe[i, ends[i, j - 1] + 1 if j else -1]
                barred = must_ripen(aircraft)[j] and day < ripe
            else:
                barred = not openings.open_days(i, [each])[j, slot]
            if barred:
                yield f"{'the start gap, beside ' * isinstance(each, Taken)}{each.name}"

    def _at_risk(self, i: int, j: int) -> Iterator[str]:
        """If no check had moved."""
        if self._old[i, j] == NO_CHECK:
            return
        if days := self._nominal.late_days[i, j]:
            yield f"it would be {counted(days, 'day')} late"
        if slots := self._nominal.extra_slots[i, j]:
            yield f"it would need {counted(slots, 'extra slot')}"
        if (chance := self._random.p_late[i, j]) >= _NOTABLE and self._new[i, j] < self._old[i, j]:
            yield f"it would be late in {percent(chance)} of scenarios"
        if (chance := self._random.p_extra_slot[i, j]) >= _NOTABLE:
            yield f"it would need an extra slot in {percent(chance)} of scenarios"

    def _in_the_way(self, i: int, j: int, day: int) -> Iterator[str]:
        """If this check alone had not."""
        problem, tables, longest = self._problem, self._simulator.tables, self._longest
        old, new, programme = self._old[i], self._new[i], problem.fleet[i].programme
        if j and old[j - 1] != new[j - 1] and (new[j] < day) == (new[j - 1] < old[j - 1]):
            yield f"it follows check {programme[j - 1].label}, which moved"
        others = self._new.copy()
        others[i] = NO_CHECK
        listed_here = (others != NO_CHECK) & tables.is_ours & tables.is_ours[i, j]
        if (near := listed_here & (np.abs(others - day) < problem.start_gap)).any():
            yield f"it keeps the start gap to {self._tails(near)}"
        bookings = Bookings.of(tables, others, longest)
        if bookings.extra_slots(i, j, np.array([day]), longest[i, j])[0]:
            last = tables.working_days[tables.worked_before[day] + longest[i, j] - 1]
            beside = listed_here & (others <= last) & (check_ends(problem, others, longest) >= day)
            if (newcomers := beside & (others != self._old)).any():
                yield f"it makes room for {self._tails(newcomers)}"
            if beside.any():
                yield f"it would vie for a hangar with {self._tails(beside)}"
            yield "it would run into a closed period, at its longest"
        if new[j] > day and self._random.p_late[i, j + 1] >= _NOTABLE:
            yield "it puts off the aircraft's next due date"
        if NO_CHECK < new[j] < day and self._random.p_late[i, j]:
            yield "it widens the margin to its due date"

    def _tails(self, checks: Schedule) -> str:
        return listed([self._problem.fleet[i].tail for i in np.flatnonzero(checks.any(1))])

    @cached_property
    def _nominal(self) -> LegRisks:
        return simulate(heavy_model(self._problem), self._old, [self._model.nominal]).legs

    @cached_property
    def _random(self) -> LegRisks:
        """Chances played no part in a nominal plan."""
        if self._run.search and self._run.search.nominal:
            return self._nominal
        batches = self._model.batches(_DRAWS, self._run.scoring.seed, Stream.CALIBRATION)
        return simulate(heavy_model(self._problem), self._old, batches).legs
