"""The workbook's calendar: a row for each aircraft, a column for each month, a page a year."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from hangarplan.reports.excel_page import HEADER, TEXT, Page, Style
from hangarplan.reports.timeline import MONTHS, spans_of
from hangarplan.scoring.run import Run
from hangarplan.scoring.summary import MissingCheck
from simulator.calendar import Calendar

# The key is also the footer, which holds 255 characters.
_KEY = (
    "C 6–17: a C-check from the 6th to the 17th. C 28– and C –9: over a month's end. "
    "R: reserved or running.",
    "!: late, or needs an extra slot. due: not in the schedule. out: leaves the fleet.",
)
_A_KEY = " (A 3): merged."
# Rows count from 0, which holds the key.
_YEAR_ROW = 1
_MONTH_ROW = 2
_CLOSED_ROW = 3
_FIRST_AIRCRAFT_ROW = 4
# Widths are in characters. A page holds this many even where a wider font stands in for Calibri.
_MONTH_WIDTH = 8
_PAGE_WIDTH = 108

_CELL: Style = TEXT | {
    "font_size": 9,
    "align": "center",
    "valign": "vcenter",
    "text_wrap": True,
    "border": 1,
    "border_color": "#C8C8C8",
}
_CLOSED = {"bg_color": "#D9D9D9"}
_PARTLY_CLOSED = {"bg_color": "#F2F2F2"}
# Of several entries in one cell, the kind that comes first here colours it.
_KINDS: dict[str, Style] = {
    "fault": {"bg_color": "#F8C9A8", "bold": True},
    "D": {"bg_color": "#1F4E79", "font_color": "#FFFFFF", "bold": True},
    "C": {"bg_color": "#BDD7EE", "bold": True},
    "R": {"bg_color": "#E2EFDA", "italic": True},
}


class _Entry(NamedTuple):
    """One line in the cells of the months that it touches."""

    first: date
    last: date
    tail: str
    name: str
    fault: bool = False
    merged: bool = False


def write_calendar(page: Page, run: Run) -> None:
    """Fill a sheet with the run's checks, visits and due days, month by month."""
    calendar = run.loaded.problem.calendar
    tails = [aircraft.tail for aircraft in run.loaded.problem.fleet]
    end = max([calendar.end, *(check.end for check in run.checks)])
    months = list(_months(calendar.begin, end))
    cells: dict[tuple[str, date], list[_Entry]] = defaultdict(list)
    for entry in sorted(_entries(run)):
        for month in _months(entry.first, min(entry.last, end)):
            cells[entry.tail, month].append(entry)

    key = [_KEY[0] + _A_KEY if run.lists_a_checks else _KEY[0], _KEY[1]]
    page.put(0, 1, " ".join(key), {"font_size": 9, "italic": True})
    for row, title in enumerate(("Year", "Month", "Closed days", *tails), _YEAR_ROW):
        style = HEADER if row < _FIRST_AIRCRAFT_ROW else {"bold": True}
        page.put(row, 0, title, _CELL | style | {"align": "left", "text_wrap": False})
    for column, month in enumerate(months, 1):
        closed, shade = _closed_days(calendar, month)
        page.column(column, _MONTH_WIDTH)
        page.put(_YEAR_ROW, column, month.year, _CELL | HEADER | {"num_format": "0"})
        page.put(_MONTH_ROW, column, MONTHS[month.month - 1], _CELL | HEADER)
        page.put(_CLOSED_ROW, column, closed, _CELL | shade)
        for row, tail in enumerate(tails, _FIRST_AIRCRAFT_ROW):
            entries = cells.get((tail, month), [])
            text = "\n".join(_text(entry, month) for entry in entries)
            page.put(row, column, text, _CELL | shade | _colour(entries))
    for row, tail in enumerate(tails, _FIRST_AIRCRAFT_ROW):
        page.lines(row, max(len(cells.get((tail, month), [])) for month in months))
    _lay_out(page, tails, months)
    page.sheet.set_footer("&L&8" + "\n".join(key) + "&R&8Page &P of &N")


def _lay_out(page: Page, tails: list[str], months: list[date]) -> None:
    sheet = page.sheet
    tail_width = min(max(11, *(len(tail) + 2 for tail in tails)), 40)
    page.column(0, tail_width)
    sheet.freeze_panes(_FIRST_AIRCRAFT_ROW, 1)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.print_area(_YEAR_ROW, 0, _FIRST_AIRCRAFT_ROW + len(tails) - 1, len(months))
    sheet.repeat_rows(_YEAR_ROW, _CLOSED_ROW)
    sheet.repeat_columns(0)
    # A scale, because fitting to pages would override the breaks.
    sheet.set_print_scale(100 * _PAGE_WIDTH // (tail_width + 12 * _MONTH_WIDTH + 8))
    sheet.set_v_pagebreaks([n for n, month in enumerate(months[1:], 2) if month.month == 1])


def _entries(run: Run) -> Iterator[_Entry]:
    date_of = run.loaded.problem.calendar.date_of
    for check in run.checks:
        fault = bool(check.late_days or check.extra_slots)
        yield _Entry(check.start, check.end, check.tail, check.check, fault, bool(check.merged))
    overdue = {each.tail for each in run.summary.overdue}
    for aircraft in run.loaded.problem.fleet:
        if aircraft.tail in overdue:
            entry = date_of(aircraft.in_service)
            yield _Entry(entry, entry, aircraft.tail, "overdue", fault=True)
        for visit in aircraft.visits:
            yield _Entry(date_of(visit.first_day), date_of(visit.last_day), aircraft.tail, "R")
    for missing in run.summary.all_missing:
        name = "due" if isinstance(missing, MissingCheck) else "A due"
        yield _Entry(missing.due, missing.due, missing.tail, name, fault=True)
    for leaving in run.summary.phase_outs:
        yield _Entry(leaving.due, leaving.due, leaving.tail, "out", fault=False)


def _text(entry: _Entry, month: date) -> str:
    first, last = (
        str(day.day) if day.replace(day=1) == month else "" for day in (entry.first, entry.last)
    )
    days = first if entry.first == entry.last else f"{first}–{last}"
    text = f"{entry.name} {days}!" if entry.fault else f"{entry.name} {days}"
    return f"({text})" if entry.merged else text


def _colour(entries: list[_Entry]) -> Style:
    kinds = {"fault" if entry.fault else entry.name for entry in entries}
    return next((style for kind, style in _KINDS.items() if kind in kinds), {})


def _closed_days(calendar: Calendar, month: date) -> tuple[str, Style]:
    """Return the words for a month's closed days, and the shade of its column."""
    first = max(calendar.day_of(month), 0)
    days = slice(first, calendar.day_of(_following(month)))
    closed = calendar.hangars[days] == 0
    working = calendar.working[days]
    if not (closed & working).any():
        return "", {}
    if closed[working].all():
        return "all", _CLOSED
    spans = spans_of(closed)
    if len(spans) > 1:
        return f"{closed.sum()} days", _PARTLY_CLOSED
    start, stop = spans[0]
    begin = calendar.date_of(first + start).day
    end = calendar.date_of(first + stop - 1).day
    return (str(begin) if begin == end else f"{begin}–{end}"), _PARTLY_CLOSED


def _months(first: date, last: date) -> Iterator[date]:
    month = first.replace(day=1)
    while month <= last:
        yield month
        month = _following(month)


def _following(month: date) -> date:
    return (month + timedelta(days=31)).replace(day=1)
