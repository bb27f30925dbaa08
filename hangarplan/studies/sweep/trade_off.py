"""A sweep's flight hours against its violations."""

from hangarplan.common.wording import target
from hangarplan.reports.axes import Axes, round_ticks
from hangarplan.reports.drawing import FULL_WIDTH, Drawing, text_width
from hangarplan.studies.sweep.sweep import SweepRow


def trade_off(rows: list[SweepRow]) -> Drawing:
    hours, violations = [row.heavy_mean_fh for row in rows], [row.violations for row in rows]
    x_ticks = round_ticks(0, 1.05 * max(violations), steps=12, finest=0.01)
    y_ticks = round_ticks(max(min(hours) - 1, 0), max(hours) + 1, steps=7)
    drawing = Drawing("Flight hours against violations", FULL_WIDTH, 380)
    x_title, y_title = "Violations in a fresh scenario, on average", "Mean flight hours at a check"
    axes = Axes(drawing, (0, max(x_ticks)), y_ticks, x_title, y_title)
    axes.label_x(x_ticks)

    def place(row: SweepRow) -> tuple[float, float]:
        return axes.x(row.violations), axes.y(row.heavy_mean_fh)

    best = sorted((row for row in rows if row.unbeaten), key=lambda row: row.violations)
    drawing.line("front", map(place, best))
    for row in sorted(rows, key=lambda row: row.unbeaten):
        drawing.mark("unbeaten" if row.unbeaten else "beaten", *place(row), tip_of(row))
    # No point lies above and to the left of an unbeaten one, so that is where its name goes.
    level, right = drawing.height, 0.0
    for row in best:
        (x, y), width = place(row), text_width(name_of(row), 11)
        left = x - 6 - width
        if left < axes.x.first_pixel:
            # Nor does the line pass below and to the right.
            left, y = x + 10, y + 16
        if level - y >= 13 or left > right + 6:
            drawing.text("label", left, y - 8, name_of(row))
            level, right = y, left + width
    return drawing


def name_of(row: SweepRow) -> str:
    if row.reliability:
        return f"{target(row.reliability)} asked"
    return f"α {row.alpha}, size {row.scenario_size}"


def tip_of(row: SweepRow) -> str:
    return (
        f"{name_of(row)}, population {row.population}, crossover {row.crossover_rate}, "
        f"mutation {row.mutation_rate}: {row.heavy_mean_fh:,.0f} FH, "
        f"{row.violations:,.2f} violations"
    )
