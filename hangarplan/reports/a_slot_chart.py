"""The A slots in use against those that there are, day by day."""

from hangarplan.reports.a_checks import a_slots_in_use
from hangarplan.reports.axes import Scale
from hangarplan.reports.drawing import FULL_WIDTH, Drawing
from hangarplan.reports.timeline import HEADER, Timeline, panels, steps
from hangarplan.scoring.run import Run

# These are in pixels: the margin for the axis, and the height of one year's strip.
_LEFT = 78
_HEIGHT = 62


def a_slot_chart(run: Run) -> list[Drawing]:
    """Draw a strip for each year, with a mark on every day that needs an extra A slot."""
    problem = run.loaded.problem
    calendar = problem.calendar
    horizon = problem.calendar.horizon
    used = a_slots_in_use(run)[:horizon]
    free = problem.a_slots_free()[:horizon]
    most = max(int(used.max()), int(free.max()), 1)
    bottom = HEADER + _HEIGHT
    y = Scale(0, most, bottom, HEADER + 16)
    drawings = []
    for days in panels(calendar, horizon):
        first = max(days.start, 0)
        stop = min(days.stop, horizon)
        title = f"A slots, {calendar.date_of(first)} to {calendar.date_of(stop - 1)}"
        drawing = Drawing(title, FULL_WIDTH, bottom + 6)
        timeline = Timeline(drawing, calendar, days, _LEFT)
        timeline.backdrop(bottom, closures=False)
        left = (timeline.x(first), bottom)
        right = (timeline.x(stop), bottom)
        for kind, counts in (("a-free", free), ("a-used", used)):
            drawing.line(kind, [left, *steps(timeline, counts[first:stop], first, y), right])
        for day in range(first, stop):
            if used[day] > free[day]:
                tip = f"{calendar.date_of(day)}: {used[day]} in use, capacity {free[day]}"
                top = y(used[day])
                timeline.span("excess", day, day + 1, top, y(free[day]) - top, tip)
                drawing.mark("extra", timeline.x(day + 0.5), top - 7, tip)
        drawing.text("name end", _LEFT - 24, HEADER + 42, "A slots")
        for count in (0, most):
            drawing.text("tick end", _LEFT - 6, y(count) + 4, str(count))
        drawings.append(drawing)
    return drawings
