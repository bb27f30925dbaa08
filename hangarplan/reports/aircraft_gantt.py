"""The Gantt chart with a lane for each aircraft."""

import math
from collections import defaultdict

from hangarplan.common.wording import counted
from hangarplan.reports.drawing import FULL_WIDTH, Drawing, shortened, text_width
from hangarplan.reports.timeline import HEADER, Timeline, days_shown
from hangarplan.scoring.overdue import overdue_by_tail
from hangarplan.scoring.run import CheckRow, Run
from hangarplan.scoring.summary import MissingACheck, MissingCheck, Unlisted
from simulator.problem import Aircraft

# These are in pixels: the heights of a lane and a bar, a tail's font size, and its widest room.
_LANE = 18
_BAR = 10
_NAME_SIZE = 11
_NAME_ROOM = 150
# A drawing cannot be split over printed pages, and its dates should stay in sight on a screen.
_MOST_LANES = 50
# This stands before the tail of an aircraft that is already overdue.
_OVERDUE_MARK = "! "


def aircraft_gantt(run: Run) -> list[Drawing]:
    """Draw every check and due day, in as many drawings as it takes to fit printed pages."""
    problem = run.loaded.problem
    days = range(days_shown(run))
    checks: dict[str, list[CheckRow]] = defaultdict(list)
    # Heavy checks first, so that a merged A-check is drawn on top.
    for check in sorted(run.checks, key=lambda check: not check.is_heavy):
        checks[check.tail].append(check)
    missing = run.summary.all_missing
    title = "Checks by aircraft" if run.lists_a_checks else "Heavy checks by aircraft"
    phase_outs = {row.tail: row for row in run.summary.phase_outs}
    overdue = overdue_by_tail(run.summary.overdue)
    widest = max(text_width(aircraft.tail, _NAME_SIZE) for aircraft in problem.fleet)
    if overdue:
        widest += text_width(_OVERDUE_MARK, _NAME_SIZE)
    size = math.ceil(len(problem.fleet) / math.ceil(len(problem.fleet) / _MOST_LANES))

    drawings = []
    for first in range(0, len(problem.fleet), size):
        group = problem.fleet[first : first + size]
        bottom = HEADER + _LANE * len(group)
        drawing = Drawing(title, FULL_WIDTH, bottom + 2)
        timeline = Timeline(drawing, problem.calendar, days, min(widest, _NAME_ROOM) + 16)
        timeline.backdrop(bottom)
        for n, aircraft in enumerate(group):
            lane = _Lane(timeline, aircraft, HEADER + _LANE * n)
            lane.begin(overdue.get(aircraft.tail))
            if aircraft.tail in phase_outs:
                lane.phase_out(phase_outs[aircraft.tail])
            for check in checks[aircraft.tail]:
                lane.check(check)
            for row in missing:
                if row.tail == aircraft.tail:
                    lane.missing(row)
        drawings.append(drawing)
    return drawings


class _Lane:
    """The row of one aircraft, on which its checks and their faults are drawn."""

    def __init__(self, timeline: Timeline, aircraft: Aircraft, top: float) -> None:
        self.timeline = timeline
        self.drawing = timeline.drawing
        self.calendar = timeline.calendar
        self.aircraft = aircraft
        self.tail = aircraft.tail
        # The bar sits low, which leaves room above it for the due date.
        self.top = top
        self.bar_top = top + _LANE - _BAR - 2
        self.middle = self.bar_top + _BAR / 2

    def begin(self, overdue: str | None) -> None:
        """Draw the name and the visits. `overdue` names the limits that are passed, if any."""
        x = self.timeline.x
        name = shortened(self.tail, _NAME_SIZE, _NAME_ROOM)
        self.drawing.line("lane", [(x.first_pixel, self.top), (x.last_pixel, self.top)])
        tip = f"{self.tail} ({self.aircraft.type})"
        style = "name end"
        if overdue:
            style += " overdue"
            name = _OVERDUE_MARK + name
            tip += f", already overdue: {overdue}"
        self.drawing.text(style, x.first_pixel - 8, self.top + 14, name, tip)
        entry = self.calendar.date_of(self.aircraft.in_service)
        self._absent(0, self.aircraft.in_service, f"{self.tail} enters the plan on {entry}")
        for visit in self.aircraft.visits:
            self.timeline.visit(self.tail, visit, self.bar_top, _BAR)

    def check(self, check: CheckRow) -> None:
        start, end = map(self.calendar.day_of, (check.start, check.end))
        due = self.calendar.day_of(check.due) if check.due else None
        # An A-check is too near its due day for both to show.
        if due is not None and check.is_heavy:
            self.timeline.span("slack", end + 1, due, self.middle - 0.5, 1)
        inset = 0 if check.is_heavy or check.check == "B" else 1.5
        self.timeline.check(check, self.bar_top + inset, _BAR - 2 * inset)
        if due is not None and check.is_heavy:
            self._due(due, check.binding_limit)
        if due is not None and check.late_days:
            self._late(due, start, f"{self.tail}: {counted(check.late_days, 'late day')}")
        if check.tolerance:
            tip = f"{self.tail}: {check.tolerance} of tolerance"
            self.drawing.mark("tolerance", self.timeline.x(start) - 5, self.middle, tip)
        if check.extra_slots:
            tip = f"{self.tail}: {counted(check.extra_slots, 'extra slot')}"
            self.drawing.mark("extra", self.timeline.x(end + 1) + 7, self.middle, tip)

    def missing(self, row: MissingCheck | MissingACheck) -> None:
        due = self.calendar.day_of(row.due)
        self._due(due, row.binding_limit)
        tip = f"{self.tail}: no check listed, {counted(row.late_days, 'late day')}"
        self._late(due, min(due + row.late_days, self.calendar.horizon), tip)

    def phase_out(self, row: Unlisted) -> None:
        day = self.calendar.day_of(row.due)
        if day in self.timeline.days:
            tip = f"{self.tail} leaves the fleet on {row.due}"
            self._absent(day, self.timeline.days.stop, tip)
            self.drawing.mark("phase-out", self.timeline.x(day), self.middle, tip)

    def _absent(self, first: int, stop: int, tip: str) -> None:
        if first < stop:
            ends = first, min(stop, self.timeline.days.stop)
            self.drawing.line("absent", [(self.timeline.x(day), self.middle) for day in ends], tip)

    def _due(self, day: int, limit: str | None) -> None:
        if day in self.timeline.days:
            tip = f"{self.tail}: due {self.calendar.date_of(day)} ({limit})"
            self.drawing.mark("due", self.timeline.x(day), self.bar_top - 3, tip)

    def _late(self, due: int, stop: int, tip: str) -> None:
        self.timeline.span("grounded", due, stop, self.middle - 2, 4, tip)
        self.drawing.mark("late", self.timeline.x(due) - 6, self.middle, tip)
