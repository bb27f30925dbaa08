"""schedule.xlsx: the schedule to edit, a calendar to print, and the verdict."""

import io
import textwrap
from collections.abc import Sequence
from dataclasses import fields
from datetime import date, datetime, time

from hangarplan.common.notes import Rank, of_rank
from hangarplan.reports.a_checks import action_lists
from hangarplan.reports.excel_calendar import write_calendar
from hangarplan.reports.excel_page import DATE, HEADER, TEXT, Page, Style
from hangarplan.reports.verdict import verdict, warnings_beside_verdict
from hangarplan.scoring.run import CheckRow, Run

# `evaluate` finds the status date of an edited workbook on this sheet, beside this title.
SUMMARY_SHEET = "summary"
STATUS_DATE_TITLE = "Status date"

_COUNT = {"align": "center"}
_HOURS = {"num_format": "#,##0.0"}
_CHANCE = {"num_format": "0.00%"}
_CENTRED = TEXT | {"align": "center"}
_COLUMNS: dict[str, Style] = {
    "tail": TEXT | {"align": "left"},
    **dict.fromkeys(("check", "label", "binding_limit", "tolerance", "hangar_name"), _CENTRED),
    **dict.fromkeys(("start", "end", "due"), DATE | {"align": "center"}),
    **dict.fromkeys(("fh", "unused_fh"), _HOURS),
    **dict.fromkeys(("p_late", "p_extra_slot"), _CHANCE),
}
# Widths are in characters. A filter's button needs this room beside a centred name.
_FILTER_BUTTON = 6
_PROSE_WIDTH = 90
_EDITING = (
    "On the sheet schedule, change start dates, add, delete or sort rows, save, and give the file "
    "to hangarplan evaluate. It reads tail, check and start. No other cell follows your edits."
)


def schedule_xlsx(run: Run) -> bytes:
    """Return the workbook. The same run always gives the same bytes."""
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        # The time of writing would make each file differ.
        created = datetime.combine(run.loaded.problem.calendar.begin, time())
        book.set_properties({"title": "Maintenance checks", "created": created})
        _write_schedule(Page(book, "schedule"), run.checks)
        write_calendar(Page(book, "calendar"), run)
        _write_summary(Page(book, SUMMARY_SHEET), run)
    return content.getvalue()


def _write_schedule(page: Page, checks: list[CheckRow]) -> None:
    names = [field.name for field in fields(CheckRow)]
    for column, name in enumerate(names):
        style = _COLUMNS.get(name, _COUNT)
        values = [getattr(check, name) for check in checks]
        widest = max((len(str(value)) for value in values), default=10)
        # The column has the style too, so that a tail typed in a new row stays text.
        page.column(column, max(len(name) + _FILTER_BUTTON, widest + 3), style)
        page.put(0, column, name, HEADER | {"align": "left" if name == "tail" else "center"})
        for row, value in enumerate(values, 1):
            page.put(row, column, value, style)
    sheet = page.sheet
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(checks), len(names) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    sheet.hide_gridlines(0)


def _write_summary(page: Page, run: Run) -> None:
    problem = run.loaded.problem
    harmless = of_rank(run.summary.notes, Rank.HARMLESS)
    parts: dict[str, Sequence[str | date | int]] = {
        "Verdict": verdict(run),
        "Warnings": warnings_beside_verdict(run),
        "Broken rules": run.summary.broken_rules,
        "Broken commitments": run.summary.breaches,
        **action_lists(run),
        "Input": [run.loaded.name],
        STATUS_DATE_TITLE: [problem.calendar.begin],
        "Horizon ends": [problem.calendar.end],
        "Aircraft": [len(problem.fleet)],
        "Notes": of_rank(run.summary.notes, Rank.NOTE),
        "Harmless defaults": [" ".join(harmless)] if harmless else [],
        "To edit": [_EDITING],
    }
    page.column(0, 21)
    page.column(1, _PROSE_WIDTH)
    row = 0
    prose = {"text_wrap": True, "valign": "top", "align": "left"}
    for title, values in parts.items():
        for n, value in enumerate(values):
            page.put(row, 0, None if n else title, prose | {"bold": True})
            page.put(row, 1, value, prose | (DATE if isinstance(value, date) else {}))
            page.lines(row, len(textwrap.wrap(str(value), _PROSE_WIDTH)))
            row += 1
    page.sheet.fit_to_pages(1, 0)
    page.sheet.hide_gridlines(2)
