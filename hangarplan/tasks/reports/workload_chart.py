"""One crew's hours against its capacity: a lane for each skill, and a bar for each week."""

import numpy as np

from hangarplan.reports.axes import Scale, round_ticks
from hangarplan.reports.drawing import FULL_WIDTH, Drawing, shortened
from hangarplan.reports.timeline import HEADER, Timeline
from hangarplan.tasks.allocation.result import LEAST_EXTRA_HOURS
from hangarplan.tasks.reports.labour import CREW_NAMES, WeeklyLabour
from hangarplan.tasks.task_list import Crew
from simulator.calendar import Calendar

# These sizes are in pixels. The headroom is the top of a lane, above its scale.
_LEFT_MARGIN = 116
_LANE_HEIGHT = 74
_HEADROOM = 16
_NAME_WIDTH = 70
_NAME_FONT_SIZE = 11


def workload_chart(
    calendar: Calendar, skills: list[str], weekly: WeeklyLabour, crew: Crew
) -> Drawing | None:
    """Draw a crew's workload, or return None if it has no work."""
    used_skills = np.flatnonzero(weekly.load[crew].any(0)).tolist()
    if not used_skills:
        return None
    mondays = weekly.mondays.tolist()
    bottom = HEADER + _LANE_HEIGHT * len(used_skills)
    title = f"Workload and capacity of the {CREW_NAMES[crew]} crew, by skill and week"
    drawing = Drawing(title, FULL_WIDTH, bottom + 6)
    timeline = Timeline(drawing, calendar, range(mondays[0], mondays[-1] + 7), _LEFT_MARGIN)
    timeline.backdrop(bottom, closures=False)
    for lane, skill in enumerate(used_skills, 1):
        name = skills[skill]
        base = HEADER + _LANE_HEIGHT * lane
        loads = weekly.load[crew, :, skill].tolist()
        capacities = weekly.capacity[crew, :, skill].tolist()
        extras = weekly.extra[crew, :, skill].tolist()
        top, top_label = max(round_ticks(0, max(*loads, *capacities), steps=10).items())
        y = Scale(0, top, base, base - _LANE_HEIGHT + _HEADROOM)

        capacity_line = []
        for monday, load, capacity, extra in zip(mondays, loads, capacities, extras, strict=True):
            capacity_line.append((timeline.x(monday), y(capacity)))
            capacity_line.append((timeline.x(monday + 7), y(capacity)))
            if not load:
                continue
            is_short = extra > LEAST_EXTRA_HOURS
            tip = f"{name}, week of {calendar.date_of(monday)}: {load:,.1f} h of {capacity:,.1f}"
            if is_short:
                tip += f", {extra:,.1f} short"
            timeline.span("load", monday, monday + 7, y(load), base - y(load), tip)
            if is_short:
                timeline.span("excess", monday, monday + 7, y(load), base - y(extra), tip)
                drawing.mark("extra", timeline.x(monday + 3.5), y(max(load, capacity)) - 7, tip)
        drawing.line("capacity", capacity_line)

        drawing.line("axis", [(0, base), (timeline.x.last_pixel, base)])
        short_name = shortened(name, _NAME_FONT_SIZE, _NAME_WIDTH)
        drawing.text("name", 0, base - _LANE_HEIGHT / 2 + 4, short_name, name)
        drawing.text("tick end", _LEFT_MARGIN - 6, y(top) + 4, f"{top_label} h")
        drawing.text("tick end", _LEFT_MARGIN - 6, base - 3, "0")
    return drawing
