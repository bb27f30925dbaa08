"""A study's figures as bars, a lane for the baseline and for each variant."""

from collections.abc import Callable

from hangarplan.common.wording import held
from hangarplan.reports.axes import Scale, round_ticks
from hangarplan.reports.drawing import HALF_WIDTH, Drawing, shortened, text_width
from hangarplan.studies.whatif.study import NO_FIGURE, Findings, StudyRow, total_words

_LEFT, _LANE = 150, 26


def study_charts(findings: Findings) -> list[Drawing]:
    rows, assumed = findings.rows, findings.loaded.assumed_spread
    charts = []
    # A bar would make a plan that grounds aircraft look like a choice.
    if any(totals := [None if row.late_days else row.total for row in rows]):
        title = f"Benefit per aircraft, {findings.currency}"
        charts.append(_bars(title, rows, totals, ["baseline", *map(total_words, rows[1:])]))

    def add(title: str, key: str, text: Callable[[float], str] = "{:,.0f}".format) -> None:
        values = [getattr(row, key) for row in rows]
        if any(values):
            words = [NO_FIGURE if value is None else text(value) for value in values]
            if key == "p_clean":
                values = [100 * value for value in values]
            charts.append(_bars(title, rows, values, words))

    add("The heavy plan holds, % of scenarios", "p_clean", lambda share: held(share, assumed))
    add("C- and D-checks", "heavy_checks")
    add("A-checks", "a_checks")
    add("Extra hangar slots", "extra_slots")
    add("Extra A slots", "a_extra_slots")
    add("Late days", "late_days")
    return charts


def _bars(
    title: str, rows: list[StudyRow], values: list[float | None], words: list[str]
) -> Drawing:
    ends = [0, *(value for value in values if value is not None)]
    ticks, bottom = round_ticks(min(ends), max(ends), steps=3), _LANE * len(rows) + 4
    drawing = Drawing(title, HALF_WIDTH, bottom + 22)
    right = max(70, *(text_width(each, 11) + 18 for each in words))
    x = Scale(min(ticks), max(ticks), _LEFT, HALF_WIDTH - right)
    for tick, label in ticks.items():
        drawing.line("grid" if tick else "axis", [(x(tick), 0), (x(tick), bottom)])
        drawing.text("tick middle", x(tick), bottom + 14, label)
    for n, (row, value, figure) in enumerate(zip(rows, values, words, strict=True)):
        y = _LANE * (n + 0.5) + 2
        drawing.text("end", _LEFT - 10, y + 4, shortened(row.name, 11, _LEFT - 10), row.name)
        if value:
            left, tip = x(min(value, 0)), f"{row.name}: {figure}"
            drawing.box(_kind(row, n), left, y - 7, max(x(max(value, 0)) - left, 1), 14, tip)
        drawing.text("limit end" if row.late_days else "end", HALF_WIDTH - 4, y + 4, figure)
    return drawing


def _kind(row: StudyRow, place: int) -> str:
    if row.late_days:
        return "grounded"
    return "slack" if place == 0 else "good" if row.same_flying else "load"
