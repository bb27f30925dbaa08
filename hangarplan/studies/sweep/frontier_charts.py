"""A sweep's flight hours and checks against its reliability."""

from collections.abc import Callable

from hangarplan.common.wording import percent
from hangarplan.reports.axes import Axes, round_ticks
from hangarplan.reports.drawing import HALF_WIDTH, Drawing
from hangarplan.studies.sweep.summary import SweepRow, frontier

# This is each chart's height, in pixels.
_HEIGHT = 300


def frontier_charts(rows: list[SweepRow]) -> list[Drawing]:
    """Return the two charts. Each has a mark for every plan, and a line through the frontier."""
    return [
        _chart(rows, "Mean flight hours at a check", lambda row: row.heavy_mean_fh),
        _chart(rows, "Heavy checks", lambda row: row.heavy_checks),
    ]


def _chart(rows: list[SweepRow], title: str, figure_of: Callable[[SweepRow], float]) -> Drawing:
    drawing = Drawing(f"{title} against reliability", HALF_WIDTH, _HEIGHT)
    values = [figure_of(row) for row in rows]
    y_ticks = round_ticks(max(min(values) - 1, 0), max(values) + 1)
    axes = Axes(drawing, (0, 100), y_ticks, "Fresh scenarios in which the plan holds", title)
    axes.label_x(round_ticks(0, 100, unit="%"))

    def position(row: SweepRow) -> tuple[float, float]:
        return axes.x(100 * row.p_clean), axes.y(figure_of(row))

    best = frontier(rows)
    drawing.line("front", map(position, best))
    # The frontier's marks are drawn last, so that they lie on top.
    for row in sorted(rows, key=lambda row: row in best):
        x, y = position(row)
        tip = f"{row.label}: holds in {percent(row.p_clean)}, {figure_of(row):,.0f}"
        drawing.mark("unbeaten" if row in best else "beaten", x, y, tip)
    return drawing
