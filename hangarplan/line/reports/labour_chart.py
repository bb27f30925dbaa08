"""Labour used against the roster: a chart for each skill, and a bar for each clock hour."""

import math
from collections.abc import Sequence

from hangarplan.line.reports.formatting import amount
from hangarplan.line.reports.rows import LabourRow
from hangarplan.line.reports.timeline import skill_style
from hangarplan.reports.axes import Axes, round_ticks
from hangarplan.reports.drawing import HALF_WIDTH, Drawing

# A chart is this many pixels high.
_HEIGHT = 210
# With more hours than this, only some of them are labelled.
_MAX_LABELS = 12


def labour_charts(rows: Sequence[LabourRow]) -> dict[str, Drawing]:
    """Return a chart for each skill that is rostered. All of them cover the same hours."""
    charts = {}
    for skill_index, skill in enumerate(dict.fromkeys(row.skill for row in rows)):
        own_rows = [row for row in rows if row.skill == skill]
        if any(row.rostered for row in own_rows):
            charts[skill] = _chart(skill, skill_style(skill_index), own_rows)
    return charts


def _chart(skill: str, style: str, rows: Sequence[LabourRow]) -> Drawing:
    drawing = Drawing(f"Hours of {skill} used and rostered, by clock hour", HALF_WIDTH, _HEIGHT)
    ticks = round_ticks(0, max(row.rostered for row in rows), steps=4)
    axes = Axes(drawing, (0, len(rows)), ticks, "", "Hours of labour")
    label_step = math.ceil(len(rows) / _MAX_LABELS)
    first_hour = rows[0].hour.hour
    labelled = range(0, len(rows) + 1, label_step)
    axes.label_x({bar: f"{(first_hour + bar) % 24:02d}:00" for bar in labelled})
    roster_line = []
    for bar, row in enumerate(rows):
        roster_line += [(axes.x(edge), axes.y(row.rostered)) for edge in (bar, bar + 1)]
        if round(row.used, 2):
            tip = f"{skill}, {row.hour:%H:%M}: {amount(row.used)} h of {amount(row.rostered)}"
            axes.bar(style, bar, bar + 1, row.used, tip)
            # A long figure, or a narrow bar, leaves no room for a decimal.
            decimals = 0 if row.used >= 100 or label_step > 1 else 1
            figure = amount(row.used, decimals)
            drawing.text("count middle", axes.x(bar + 0.5), axes.y(0) - 5, figure)
    drawing.line("capacity", roster_line)
    return drawing
