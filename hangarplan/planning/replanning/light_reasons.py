"""Why an A-check changed."""

from collections import defaultdict
from datetime import date

from hangarplan.common.wording import listed
from hangarplan.planning.replanning.matching import Matched
from hangarplan.reports.a_checks import firm_until
from hangarplan.scoring.revision import Change, OldPlan
from hangarplan.scoring.run import Run
from simulator.commitments import Blackout


class LightReasons:
    def __init__(self, old: OldPlan, matched: Matched, run: Run, heavy_changed: set[str]) -> None:
        self._old, self._problem, self._heavy_changed = old, matched.problem, heavy_changed
        self._firm_until = firm_until(run)
        self._free = matched.problem.a_slots_free()
        self._rows = {(row.tail, row.start): row for row in run.checks if not row.is_heavy}
        self._heavy = [row for row in run.checks if row.is_heavy]
        self._slots: dict[date, list[str]] = defaultdict(list)
        for row in self._rows.values():
            self._slots[row.start] += [] if row.merged else [row.tail]

    def of(self, i: int, change: Change) -> str:
        was, now, tail = change.old_start, change.new_start, change.tail
        row = self._rows[tail, now] if now else None
        if was is None:
            assert now
            if self._old.end and now > self._old.end:
                return "it is after the old plan's end"
            return "the old A-checks no longer cover the aircraft's flying"
        if barred := self._barred(i, was):
            return barred
        if row is None:
            return "the other A-checks cover the aircraft's flying"
        if row.due and row.due < was:
            return f"it is now due on {row.due}"
        if row.merged and tail in self._heavy_changed:
            return "it is merged into a heavy check that moved"
        if not any(each.tail == tail and each.start <= was <= each.end for each in self._heavy):
            if not (slots := self._free[self._problem.calendar.day_of(was)]):
                return "its old date has no A slot, and is not inside a heavy check"
            if len(self._slots[was]) >= slots:
                return f"it makes room for {listed(self._slots[was])}"
        if row.start > was:
            return "it gains days of its interval, or puts off the next A-check"
        if row.start <= self._firm_until:
            return "it widens the margin to its due date"
        return "the fleet's calendar as a whole is better so"

    def _barred(self, i: int, was: date) -> str | None:
        aircraft, day = self._problem.fleet[i], self._problem.calendar.day_of(was)
        if day >= self._problem.calendar.horizon:
            return "its old date is after the horizon"
        gone = aircraft.leaves_on
        if day < aircraft.in_service or (gone is not None and day >= gone):
            return "the aircraft is not in service on its old date"
        blackouts = (each for each in aircraft.commitments if isinstance(each, Blackout))
        return next((b.name for b in blackouts if b.first_day <= day <= b.last_day), None)
