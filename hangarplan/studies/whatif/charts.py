"""A study's figures as bar charts, with a lane for the baseline and for each variant."""

from collections.abc import Sequence

from hangarplan.common.wording import share_that_holds
from hangarplan.reports.axes import Scale, round_ticks
from hangarplan.reports.drawing import HALF_WIDTH, Drawing, shortened, text_width
from hangarplan.studies.whatif.summary import Findings, StudyRow
from hangarplan.studies.whatif.wording import NO_FIGURE, count_text, total_text

# These sizes are in pixels. Names stand to the left of the bars, and figures to their right.
_NAMES_WIDTH = 150
_LEAST_FIGURES_WIDTH = 70
_LANE_HEIGHT = 26
_BAR_HEIGHT = 14
_FONT_SIZE = 11


def study_charts(findings: Findings) -> list[Drawing]:
    """Return a chart for each figure that is other than zero in some plan."""
    summary = findings.summary
    rows = summary.table
    charts = []

    # A bar would make a plan that grounds aircraft look like a choice.
    totals = [None if row.late_days else row.total for row in rows]
    if any(totals):
        labels = ["baseline", *map(total_text, summary.variants)]
        charts.append(_bar_chart(f"Benefit per aircraft, {summary.currency}", rows, totals, labels))

    chances = [row.p_clean for row in rows if row.p_clean is not None]
    if any(chances):
        labels = [share_that_holds(chance, findings.loaded.assumed_spread) for chance in chances]
        percents = [100 * chance for chance in chances]
        charts.append(_bar_chart("The heavy plan holds, % of scenarios", rows, percents, labels))

    counts_by_title: dict[str, list[int | None]] = {
        "C- and D-checks": [row.heavy_checks for row in rows],
        "A-checks": [row.a_checks for row in rows],
        "Extra hangar slots": [row.extra_slots for row in rows],
        "Extra A slots": [row.a_extra_slots for row in rows],
        "Late days": [row.late_days for row in rows],
    }
    for title, counts in counts_by_title.items():
        if any(counts):
            labels = [NO_FIGURE if count is None else count_text(count) for count in counts]
            charts.append(_bar_chart(title, rows, counts, labels))
    return charts


def _bar_chart(
    title: str, rows: list[StudyRow], values: Sequence[float | None], labels: list[str]
) -> Drawing:
    ends = [0, *(value for value in values if value is not None)]
    ticks = round_ticks(min(ends), max(ends), steps=3)
    bottom = _LANE_HEIGHT * len(rows) + 4
    drawing = Drawing(title, HALF_WIDTH, bottom + 22)
    widest_label = max(text_width(label, _FONT_SIZE) for label in labels)
    figures_width = max(_LEAST_FIGURES_WIDTH, widest_label + 18)
    x = Scale(min(ticks), max(ticks), _NAMES_WIDTH, HALF_WIDTH - figures_width)
    for tick, label in ticks.items():
        drawing.line("grid" if tick else "axis", [(x(tick), 0), (x(tick), bottom)])
        drawing.text("tick middle", x(tick), bottom + 14, label)

    names_end = _NAMES_WIDTH - 10
    for lane, (row, value, label) in enumerate(zip(rows, values, labels, strict=True)):
        y = _LANE_HEIGHT * (lane + 0.5) + 2
        drawing.text("end", names_end, y + 4, shortened(row.name, _FONT_SIZE, names_end), row.name)
        if value:
            left = x(min(value, 0))
            width = max(x(max(value, 0)) - left, 1)
            style = _bar_style(row, is_baseline=lane == 0)
            drawing.box(
                style, left, y - _BAR_HEIGHT / 2, width, _BAR_HEIGHT, f"{row.name}: {label}"
            )
        drawing.text("limit end" if row.late_days else "end", HALF_WIDTH - 4, y + 4, label)
    return drawing


def _bar_style(row: StudyRow, *, is_baseline: bool) -> str:
    """Return the class in the style sheet that gives the bar the colour that the legend names."""
    if row.late_days:
        return "grounded"
    if is_baseline:
        return "slack"
    return "good" if row.same_flying else "load"
