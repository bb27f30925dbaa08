"""Why an A-check was moved, dropped or added. The first cause that applies is the reason."""

from collections import defaultdict
from datetime import date

from hangarplan.common.wording import listed
from hangarplan.planning.replanning.matching import Matched
from hangarplan.reports.a_checks import firm_until
from hangarplan.scoring.revision import OldPlan
from hangarplan.scoring.run import CheckRow, Run
from simulator.commitments import Blackout


class ACheckReasons:
    """Explains the A-checks that differ between an old plan and a run. `i` is an aircraft."""

    def __init__(self, old: OldPlan, matched: Matched, run: Run, heavy_changed: set[str]) -> None:
        """`heavy_changed` has the tails of which a heavy check has changed."""
        self._old_end = old.end
        self._problem = matched.problem
        self._heavy_changed = heavy_changed
        self._firm_until = firm_until(run)
        self._free_slots = matched.problem.a_slots_free()
        self._heavy_checks = run.heavy_checks
        self._tails_in_slots: dict[date, list[str]] = defaultdict(list)
        for row in run.checks:
            if not (row.is_heavy or row.merged):
                self._tails_in_slots[row.start].append(row.tail)

    def why_added(self, row: CheckRow) -> str:
        """Return the reason for a check that only the run has."""
        if self._old_end and row.start > self._old_end:
            return "it is after the old plan's end"
        return "the old A-checks no longer cover the aircraft's flying"

    def why_dropped(self, i: int, old_start: date) -> str:
        """Return the reason for a check that only the old plan has."""
        return self._ruled_out(i, old_start) or "the other A-checks cover the aircraft's flying"

    def why_moved(self, i: int, old_start: date, row: CheckRow) -> str:
        """Return the reason why a check has left `old_start` for the start in its row."""
        return (
            self._ruled_out(i, old_start)
            or self._forced_by_own_checks(old_start, row)
            or self._without_slot(row.tail, old_start)
            or self._gain(old_start, row)
        )

    def _ruled_out(self, i: int, old_start: date) -> str | None:
        aircraft = self._problem.fleet[i]
        day = self._problem.calendar.day_of(old_start)
        if day >= self._problem.calendar.horizon:
            return "its old date is after the horizon"
        has_left = aircraft.leaves_on is not None and day >= aircraft.leaves_on
        if day < aircraft.in_service or has_left:
            return "the aircraft is not in service on its old date"
        for each in aircraft.commitments:
            if isinstance(each, Blackout) and each.first_day <= day <= each.last_day:
                return each.name
        return None

    def _forced_by_own_checks(self, old_start: date, row: CheckRow) -> str | None:
        if row.due and row.due < old_start:
            return f"it is now due on {row.due}"
        if row.merged and row.tail in self._heavy_changed:
            return "it is merged into a heavy check that moved"
        return None

    def _without_slot(self, tail: str, old_start: date) -> str | None:
        # Inside its aircraft's heavy check, an A-check needs no slot.
        if any(
            row.tail == tail and row.start <= old_start <= row.end for row in self._heavy_checks
        ):
            return None
        slots = self._free_slots[self._problem.calendar.day_of(old_start)]
        if not slots:
            return "its old date has no A slot, and is not inside a heavy check"
        others = self._tails_in_slots[old_start]
        if len(others) >= slots:
            return f"it makes room for {listed(others)}"
        return None

    def _gain(self, old_start: date, row: CheckRow) -> str:
        if row.start > old_start:
            return "it gains days of its interval, or puts off the next A-check"
        if row.start <= self._firm_until:
            return "it widens the margin to its due date"
        return "the fleet's calendar as a whole is better so"
