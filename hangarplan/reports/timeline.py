"""What the charts over time share: the axis of days, closed periods, and a check's bar."""

from collections.abc import Iterator
from datetime import date

import numpy as np

from hangarplan.common.wording import counted
from hangarplan.reports.axes import Scale
from hangarplan.reports.drawing import Drawing
from hangarplan.scoring.run import CheckRow, Run
from simulator.arrays import Bools, Ints
from simulator.calendar import Calendar
from simulator.problem import Visit

# The dates take this many pixels above a chart.
HEADER = 22
# strftime would follow the locale, and the reports are in English.
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
# Even a very short horizon is drawn over four weeks.
_FEWEST_DAYS = 28
# A longer span than this gets a drawing for each year.
_ONE_PANEL_DAYS = 430
# A bar is at least this many pixels wide, so that a short check shows in a long horizon.
_THINNEST = 2.5
# Where a month is wider than this many pixels, Mondays are labelled.
_WEEKLY_FROM = 300
# A month's label needs this many pixels.
_LABEL_ROOM = 40


def days_shown(run: Run) -> int:
    """Return how many days a chart spans: the horizon, and on to the end of the last check."""
    calendar = run.loaded.problem.calendar
    ends = [calendar.day_of(check.end) + 1 for check in run.checks]
    return max(calendar.horizon, _FEWEST_DAYS, *ends)


def panels(calendar: Calendar, shown: int) -> list[range]:
    """Return the days of each drawing: one for each year, unless all fit in one."""
    if shown <= _ONE_PANEL_DAYS:
        return [range(shown)]
    years = range(calendar.begin.year, calendar.date_of(shown - 1).year + 1)
    return [
        range(calendar.day_of(date(year, 1, 1)), calendar.day_of(date(year + 1, 1, 1)))
        for year in years
    ]


def spans_of(flags: Bools) -> list[tuple[int, int]]:
    """Return the first day of each run of set flags, and the day after its last."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


class Timeline:
    """A drawing whose x axis is `days`, from `left` on. What lies outside them is cut off."""

    def __init__(self, drawing: Drawing, calendar: Calendar, days: range, left: float) -> None:
        self.drawing = drawing
        self.calendar = calendar
        self.days = days
        self.x = Scale(days.start, days.stop, left, drawing.width - 14)

    def span(
        self, kind: str, first: int, stop: int, top: float, height: float, tip: str = ""
    ) -> tuple[float, float] | None:
        """Draw a box from day `first` to the start of day `stop`. Return its left and right."""
        first = max(first, self.days.start)
        stop = min(stop, self.days.stop)
        if first >= stop:
            return None
        left = self.x(first)
        width = max(self.x(stop) - self.x(first), _THINNEST)
        self.drawing.box(kind, left, top, width, height, tip)
        return left, left + width

    def backdrop(self, bottom: float, *, closures: bool = True) -> None:
        """Draw the dates, the grid, and the shades of closed days and of those out of the plan."""
        calendar = self.calendar
        height = bottom - HEADER
        for first, stop in spans_of(calendar.hangars == 0) if closures else ():
            tip = f"Closed from {calendar.date_of(first)} to {calendar.date_of(stop - 1)}"
            self.span("closed", first, stop, HEADER, height, tip)
        self.span("outside", self.days.start, 0, HEADER, height, "Before the status date")
        self.span("outside", calendar.horizon, self.days.stop, HEADER, height, "After the horizon")
        for day, label, kind in self._ticks():
            x = self.x(day)
            self.drawing.line(f"grid {kind}".strip(), [(x, 6), (x, bottom)])
            if x + 7 * len(label) < self.drawing.width:
                self.drawing.text(f"tick {kind}".strip(), x + 4, 16, label)
        self.drawing.box("frame", self.x.first_pixel, HEADER, self.room, height)

    @property
    def room(self) -> float:
        """Return the width of the x axis in pixels."""
        return self.x.last_pixel - self.x.first_pixel

    def _ticks(self) -> Iterator[tuple[int, str, str]]:
        """Yield the day, label and kind of each tick: the finest step whose labels fit."""
        month_width = 30 * self.room / len(self.days)
        every = next((n for n in (1, 3, 6) if n * month_width >= _LABEL_ROOM), 12)
        for day in self.days:
            when = self.calendar.date_of(day)
            if month_width > _WEEKLY_FROM:
                if when.weekday() == 0:
                    yield day, f"{when.day} {_month(when)}", ""
            elif (when.month, when.day) == (1, 1):
                yield day, str(when.year), "year"
            elif when.day == 1 and (when.month - 1) % every == 0:
                yield day, _month(when), ""

    def check(self, check: CheckRow, top: float, height: float) -> tuple[float, float] | None:
        """Draw a check's bar. Return its left and right, or None if it is not on these days."""
        first, last = map(self.calendar.day_of, (check.start, check.end))
        kind = "merged" if check.merged else f"check-{check.check}"
        return self.span(kind, first, last + 1, top, height, _tip(check))

    def visit(
        self, tail: str, visit: Visit, top: float, height: float
    ) -> tuple[float, float] | None:
        """Draw the bar of a reserved visit, and return its left and right likewise."""
        first, last = map(self.calendar.date_of, (visit.first_day, visit.last_day))
        tip = f"{tail}: reserved from {first} to {last}"
        return self.span("reserved", visit.first_day, visit.last_day + 1, top, height, tip)


def steps(timeline: Timeline, counts: Ints, first: int, y: Scale) -> Iterator[tuple[float, float]]:
    """Yield the corners of the outline of a count for each day from `first` on."""
    for n in [0, *(np.flatnonzero(np.diff(counts)) + 1).tolist()]:
        yield timeline.x(first + n), y(counts[max(n - 1, 0)])
        yield timeline.x(first + n), y(counts[n])
    yield timeline.x(first + len(counts)), y(counts[-1])


def _month(when: date) -> str:
    return MONTHS[when.month - 1]


def _tip(check: CheckRow) -> str:
    days = f"from {check.start} to {check.end}" if check.is_heavy else f"on {check.start}"
    parts = [f"{check.tail}: {check.check}-check {check.label} {days}"]
    if check.merged:
        parts.append("merged into its heavy check")
    if check.due:
        parts.append(f"due {check.due} ({check.binding_limit})")
    if check.late_days:
        parts.append(counted(check.late_days, "late day"))
    if check.extra_slots:
        parts.append(counted(check.extra_slots, "extra slot"))
    if check.tolerance:
        parts.append(f"{check.tolerance} of tolerance")
    return ", ".join(parts)
