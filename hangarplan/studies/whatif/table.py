"""A study's table as the report and the terminal show it, with a column for each plan."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from hangarplan.common.wording import FigureFormat, counted, share_that_holds
from hangarplan.studies.whatif.summary import Estimate, Findings, StudySummary
from hangarplan.studies.whatif.wording import NO_FIGURE, count_text, money_text, total_text

_MEAN = FigureFormat("", decimals=2)
_PERCENTAGE_POINTS = FigureFormat("", decimals=1, scale=100)


class TableLine(NamedTuple):
    """One figure, with a cell for the baseline and for each variant."""

    title: str
    cells: list[str]
    indented: bool = False  # It belongs to the line above.
    marks_late_plans: bool = False  # The cell of a plan with late days is emphasised.


class Section(NamedTuple):
    """The lines under one heading."""

    title: str
    lines: list[TableLine]


def table_sections(findings: Findings) -> list[Section]:
    """Return the table. A figure that no plan has is left out, and so is an empty section."""
    summary = findings.summary
    scope = "" if summary.a_checks_compared else ", heavy checks"
    scenarios = counted(summary.scenarios, "scenario")
    lines_by_title = {
        "Fleet": _fleet_lines(findings),
        "C- and D-checks": _heavy_check_lines(summary),
        "A-checks": _a_check_lines(summary),
        f"Benefit per aircraft{scope}, {summary.currency}": _total_lines(summary),
        f"Heavy plan in {scenarios}": _scenario_lines(findings),
    }
    sections = []
    for title, lines in lines_by_title.items():
        if shown := [line for line in lines if line.cells]:
            sections.append(Section(title, shown))
    return sections


def _fleet_lines(findings: Findings) -> list[TableLine]:
    rows = findings.summary.table
    late_days = [count_text(row.late_days) for row in rows]
    lines = [
        _line("Aircraft", (row.aircraft for row in rows), count_text),
        TableLine("Late days", late_days, marks_late_plans=True),
    ]
    if findings.loaded.problem.allow_tolerance:
        lines.append(_line("Uses of tolerance", (row.tolerance_uses for row in rows), count_text))
    return lines


def _heavy_check_lines(summary: StudySummary) -> list[TableLine]:
    rows = summary.table
    return [
        _line("Mean FH", (row.heavy_mean_fh for row in rows), _one_decimal),
        _line("Mean FC", (row.heavy_mean_fc for row in rows), _one_decimal),
        _line("Checks", (row.heavy_checks for row in rows), count_text),
        _line("Extra slots", (row.extra_slots for row in rows), count_text),
        _line(f"Gain, {summary.currency}", (row.heavy_gain for row in rows), money_text),
        _line(f"Saving, {summary.currency}", (row.heavy_saving for row in rows), money_text),
        _line(f"Cost, {summary.currency}", (row.heavy_cost for row in rows), money_text),
    ]


def _a_check_lines(summary: StudySummary) -> list[TableLine]:
    rows = summary.table
    return [
        _line("Mean FH", (row.a_mean_fh for row in rows), _one_decimal),
        _line("Mean FC", (row.a_mean_fc for row in rows), _one_decimal),
        _line("Checks", (row.a_checks for row in rows), count_text),
        _line("Extra slots", (row.a_extra_slots for row in rows), count_text),
        _line(f"Gain, {summary.currency}", (row.a_gain for row in rows), money_text),
        _line(f"Saving, {summary.currency}", (row.a_saving for row in rows), money_text),
        _line(f"Cost, {summary.currency}", (row.a_cost for row in rows), money_text),
    ]


def _total_lines(summary: StudySummary) -> list[TableLine]:
    if not (summary.prices and summary.variants):
        return []
    totals = [NO_FIGURE, *map(total_text, summary.variants)]
    without_added = (row.total_without_added for row in summary.table)
    return [
        TableLine("Total", totals, marks_late_plans=True),
        _line("Without added aircraft", without_added, money_text),
    ]


def _scenario_lines(findings: Findings) -> list[TableLine]:
    rows = findings.summary.table
    holds = [Estimate(row.p_clean, row.p_clean_change, row.p_clean_margin) for row in rows]
    on_time = [Estimate(row.p_on_time, row.p_on_time_change, row.p_on_time_margin) for row in rows]
    late_days = [
        Estimate(row.mean_late_days, row.mean_late_days_change, row.mean_late_days_margin)
        for row in rows
    ]
    extra_slots = [
        Estimate(row.mean_extra_slots, row.mean_extra_slots_change, row.mean_extra_slots_margin)
        for row in rows
    ]

    def chance_text(share: float) -> str:
        return share_that_holds(share, findings.loaded.assumed_spread)

    return [
        _line("Holds", (each.mean for each in holds), chance_text),
        _change_line("change, points", holds, _PERCENTAGE_POINTS),
        _line("No late day", (each.mean for each in on_time), chance_text),
        _change_line("change, points", on_time, _PERCENTAGE_POINTS),
        _line("Mean late days", (each.mean for each in late_days), _MEAN.text),
        _change_line("change", late_days, _MEAN),
        _line("Mean extra slots", (each.mean for each in extra_slots), _MEAN.text),
        _change_line("change", extra_slots, _MEAN),
    ]


def _line(title: str, values: Iterable[float | None], text: Callable[[float], str]) -> TableLine:
    """Return a figure's line, which has no cells if no plan has the figure."""
    values = list(values)
    if all(value is None for value in values):
        return TableLine(title, [])
    return TableLine(title, [NO_FIGURE if value is None else text(value) for value in values])


def _change_line(title: str, estimates: list[Estimate], figure: FigureFormat) -> TableLine:
    """Return the line of changes from the baseline, which has no cells if there are none."""
    cells = [_change_text(estimate, figure) for estimate in estimates]
    return TableLine(title, cells if any(cells) else [], indented=True)


def _change_text(estimate: Estimate, figure: FigureFormat) -> str:
    if estimate.change is None:
        return ""
    change = figure.text(estimate.change, "+")
    return f"{change} ± {figure.text(estimate.margin)}" if estimate.margin else change


def _one_decimal(value: float) -> str:
    return f"{value:,.1f}"
