"""A sweep's flight hours and checks against its reliability."""

from collections.abc import Callable

from hangarplan.common.wording import percent
from hangarplan.reports.axes import Axes, round_ticks
from hangarplan.reports.drawing import HALF_WIDTH, Drawing
from hangarplan.studies.sweep.sweep import SweepRow, frontier
from hangarplan.studies.sweep.trade_off import name_of


def frontier_charts(rows: list[SweepRow]) -> list[Drawing]:
    return [
        _chart(rows, "Mean flight hours at a check", lambda row: row.heavy_mean_fh),
        _chart(rows, "Heavy checks", lambda row: row.heavy_checks),
    ]


def _chart(rows: list[SweepRow], title: str, figure: Callable[[SweepRow], float]) -> Drawing:
    drawing, values = (
        Drawing(f"{title} against reliability", HALF_WIDTH, 300),
        list(map(figure, rows)),
    )
    y_ticks = round_ticks(max(min(values) - 1, 0), max(values) + 1)
    axes = Axes(drawing, (0, 100), y_ticks, "Fresh scenarios in which the plan holds", title)
    axes.label_x(round_ticks(0, 100, unit="%"))

    def place(row: SweepRow) -> tuple[float, float]:
        return axes.x(100 * row.p_clean), axes.y(figure(row))

    best = frontier(rows)
    drawing.line("front", map(place, best))
    for row in sorted(rows, key=lambda row: row in best):
        tip = f"{name_of(row)}: holds in {percent(row.p_clean)}, {figure(row):,.0f}"
        drawing.mark("unbeaten" if row in best else "beaten", *place(row), tip)
    return drawing
