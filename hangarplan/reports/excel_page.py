"""A worksheet on which text stays text, whatever it looks like."""

from datetime import date
from typing import Any

Style = dict[str, Any]  # xlsxwriter's format properties

# The prefix keeps a cell as text when it is edited, too.
TEXT: Style = {"num_format": "@", "quote_prefix": True}
DATE: Style = {"num_format": "yyyy-mm-dd"}
HEADER: Style = {"bold": True, "bg_color": "#E8ECF1", "bottom": 1}

# This is Excel's number for A4 paper.
_A4 = 9
# These are in points: the height of a line, and of the tallest row that Excel allows.
_LINE = 15
_TALLEST_ROW = 409


class Page:
    """A sheet of an xlsxwriter workbook, set up to print on A4."""

    def __init__(self, book: Any, name: str) -> None:
        self._book = book
        self._formats: dict[frozenset[tuple[str, Any]], Any] = {}
        self.sheet = book.add_worksheet(name)
        self.sheet.set_paper(_A4)
        self.sheet.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.8)
        self.sheet.set_footer("&L&8&A&R&8Page &P of &N")

    def put(self, row: int, column: int, value: str | float | date | None, style: Style) -> None:
        """Write a cell by the value's type, so that no text becomes a formula or a link."""
        form = self._format(style)
        if value is None or value == "":
            self.sheet.write_blank(row, column, None, form)
        elif isinstance(value, date):
            self.sheet.write_datetime(row, column, value, form)
        elif isinstance(value, bool):
            self.sheet.write_boolean(row, column, value, form)
        elif not isinstance(value, str):
            self.sheet.write_number(row, column, value, form)
        elif value.startswith("<r>") and value.endswith("</r>"):
            # In one piece, xlsxwriter would take it for its own markup.
            self.sheet.write_rich_string(row, column, value[0], value[1], value[2:], form)
        else:
            self.sheet.write_string(row, column, value, form)

    def column(self, column: int, width: float, style: Style | None = None) -> None:
        """Set a column's width in characters, and the style of cells that are typed into it."""
        self.sheet.set_column(column, column, width, self._format(style or {}))

    def lines(self, row: int, count: int) -> None:
        """Make a row so many lines high, as not every viewer fits a row to its text."""
        self.sheet.set_row(row, min(_LINE * max(count, 1), _TALLEST_ROW))

    def _format(self, style: Style) -> Any:
        key = frozenset(style.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format(style)
        return self._formats[key]
