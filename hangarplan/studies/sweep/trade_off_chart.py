"""A sweep's flight hours against its violations."""

from hangarplan.reports.axes import Axes, round_ticks
from hangarplan.reports.drawing import FULL_WIDTH, Drawing, text_width
from hangarplan.studies.sweep.summary import SweepRow, unbeaten_rows

# These sizes are in pixels.
_HEIGHT = 380
_FONT_SIZE = 11
_LINE_HEIGHT = 13
_LABEL_GAP = 6


def trade_off(rows: list[SweepRow]) -> Drawing:
    """Return a chart with a mark for every plan, and a line through the unbeaten ones."""
    hours = [row.heavy_mean_fh for row in rows]
    most_violations = max(row.violations for row in rows)
    x_ticks = round_ticks(0, 1.05 * most_violations, steps=12, finest=0.01)
    y_ticks = round_ticks(max(min(hours) - 1, 0), max(hours) + 1, steps=7)
    drawing = Drawing("Flight hours against violations", FULL_WIDTH, _HEIGHT)
    axes = Axes(
        drawing,
        (0, max(x_ticks)),
        y_ticks,
        x_title="Violations in a fresh scenario, on average",
        y_title="Mean flight hours at a check",
    )
    axes.label_x(x_ticks)

    unbeaten = unbeaten_rows(rows)
    drawing.line("front", (_position(axes, row) for row in unbeaten))
    # The unbeaten marks are drawn last, so that they lie on top.
    for row in sorted(rows, key=lambda row: row.unbeaten):
        x, y = _position(axes, row)
        drawing.mark("unbeaten" if row.unbeaten else "beaten", x, y, _tooltip(row))
    _label_points(axes, unbeaten)
    return drawing


def _position(axes: Axes, row: SweepRow) -> tuple[float, float]:
    return axes.x(row.violations), axes.y(row.heavy_mean_fh)


def _label_points(axes: Axes, unbeaten: list[SweepRow]) -> None:
    """Name the points from left to right, but for any whose label would overlap the one before."""
    previous_y = axes.drawing.height
    previous_right = 0.0
    for row in unbeaten:
        x, y = _position(axes, row)
        width = text_width(row.label, _FONT_SIZE)
        # No point lies above and to the left of an unbeaten one, so that is where its label goes.
        left = x - _LABEL_GAP - width
        if left < axes.x.first_pixel:
            # With no room there it goes below and to the right, where the line does not pass.
            left = x + 10
            y += 16
        if previous_y - y >= _LINE_HEIGHT or left > previous_right + _LABEL_GAP:
            axes.drawing.text("label", left, y - 8, row.label)
            previous_y = y
            previous_right = left + width


def _tooltip(row: SweepRow) -> str:
    return (
        f"{row.label}, population {row.population}, crossover {row.crossover_rate}, "
        f"mutation {row.mutation_rate}: {row.heavy_mean_fh:,.0f} FH, "
        f"{row.violations:,.2f} violations"
    )
