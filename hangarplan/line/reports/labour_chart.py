"""Labour used against the roster: a chart for each skill, and a bar for each clock hour."""

import math

from hangarplan.line.reports.rows import LabourRow
from hangarplan.line.reports.timeline import skill_kind
from hangarplan.line.reports.words import amount
from hangarplan.reports.axes import Axes, round_ticks
from hangarplan.reports.drawing import HALF_WIDTH, Drawing

_HEIGHT, _MOST_LABELS = 210, 12


def labour_charts(rows: list[LabourRow]) -> dict[str, Drawing]:
    """Of the skills that are rostered, on one run of hours."""
    drawings = {}
    for n, skill in enumerate(dict.fromkeys(row.skill for row in rows)):
        own = [row for row in rows if row.skill == skill]
        if any(row.rostered for row in own):
            drawings[skill] = _chart(skill, skill_kind(n), own)
    return drawings


def _chart(skill: str, kind: str, rows: list[LabourRow]) -> Drawing:
    drawing = Drawing(f"Hours of {skill} used and rostered, by clock hour", HALF_WIDTH, _HEIGHT)
    ticks = round_ticks(0, max(row.rostered for row in rows), steps=4)
    axes = Axes(drawing, (0, len(rows)), ticks, "", "Hours of labour")
    step = math.ceil(len(rows) / _MOST_LABELS)
    axes.label_x(
        {n: f"{(rows[0].hour.hour + n) % 24:02d}:00" for n in range(0, len(rows) + 1, step)}
    )
    roster = []
    for n, row in enumerate(rows):
        roster += [(axes.x(edge), axes.y(row.rostered)) for edge in (n, n + 1)]
        if round(row.used, 2):
            tip = f"{skill}, {row.hour:%H:%M}: {amount(row.used)} h of {amount(row.rostered)}"
            axes.bar(kind, n, n + 1, row.used, tip)
            figure = amount(row.used, 0 if row.used >= 100 or step > 1 else 1)
            drawing.text("count middle", axes.x(n + 0.5), axes.y(0) - 5, figure)
    drawing.line("capacity", roster)
    return drawing
