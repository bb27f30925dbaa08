"""One crew's hours against its capacity: a lane for each skill, and a bar for each week."""

import numpy as np

from hangarplan.reports.axes import Scale, round_ticks
from hangarplan.reports.drawing import FULL_WIDTH, Drawing, shortened
from hangarplan.reports.timeline import HEADER, Timeline
from hangarplan.tasks.reports.labour import CREWS, LEAST_HOURS, Weeks
from hangarplan.tasks.task_list import Crew
from simulator.calendar import Calendar

_LEFT, _LANE, _HEADROOM, _NAME_ROOM = 116, 74, 16, 70


def workload_chart(
    calendar: Calendar, skills: list[str], weeks: Weeks, crew: Crew
) -> Drawing | None:
    """None if the crew has no work."""
    used = np.flatnonzero(weeks.load[crew].any(0)).tolist()
    if not used:
        return None
    mondays, bottom = weeks.mondays.tolist(), HEADER + _LANE * len(used)
    title = f"Workload and capacity of the {CREWS[crew]} crew, by skill and week"
    drawing = Drawing(title, FULL_WIDTH, bottom + 6)
    timeline = Timeline(drawing, calendar, range(mondays[0], mondays[-1] + 7), _LEFT)
    timeline.backdrop(bottom, closures=False)
    for lane, skill in enumerate(used, 1):
        base, name = HEADER + _LANE * lane, skills[skill]
        load, capacity, extra = (
            each[crew, :, skill].tolist() for each in (weeks.load, weeks.capacity, weeks.extra)
        )
        top, label = max(round_ticks(0, max(*load, *capacity), steps=10).items())
        y = Scale(0, top, base, base - _LANE + _HEADROOM)
        outline = []
        for monday, hours, most, short in zip(mondays, load, capacity, extra, strict=True):
            outline += [(timeline.x(monday), y(most)), (timeline.x(monday + 7), y(most))]
            if not hours:
                continue
            tip = f"{name}, week of {calendar.date_of(monday)}: {hours:,.1f} h of {most:,.1f}"
            tip += f", {short:,.1f} short" if short > LEAST_HOURS else ""
            timeline.span("load", monday, monday + 7, y(hours), base - y(hours), tip)
            if short > LEAST_HOURS:
                timeline.span("excess", monday, monday + 7, y(hours), base - y(short), tip)
                drawing.mark("extra", timeline.x(monday + 3.5), y(max(hours, most)) - 7, tip)
        drawing.line("capacity", outline)
        drawing.line("axis", [(0, base), (timeline.x.last_pixel, base)])
        drawing.text("name", 0, base - _LANE / 2 + 4, shortened(name, 11, _NAME_ROOM), name)
        drawing.text("tick end", _LEFT - 6, y(top) + 4, f"{label} h")
        drawing.text("tick end", _LEFT - 6, base - 3, "0")
    return drawing
