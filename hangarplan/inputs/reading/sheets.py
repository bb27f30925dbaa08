"""A grid of raw values, from a workbook or a text file, and the way its cells are written."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from operator import itemgetter
from typing import TypeVar

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading import dates, numerals
from hangarplan.inputs.reading.dialect import NO_OPTIONS, Dialect
from hangarplan.inputs.reading.serials import ZERO_1900

T = TypeVar("T")

_MARKS = {"point": ".", "comma": ","}
_ORDERS: dict[str, dates.Order] = {"dmy": "day first", "mdy": "month first"}
# The sheet's decimal mark is judged from this many rows.
_SAMPLE_ROWS = 5_000


@dataclass(frozen=True, eq=False)
class Sheet:
    """A grid of raw values.

    Rows and columns count from 0 at cell A1. A text file is one sheet without a name.
    """

    file: str
    name: str | None
    rows: Sequence[Sequence[object]]
    delimiter: str | None = None
    dialect: Dialect = NO_OPTIONS
    notes: Sequence[str] = ()  # on what was assumed to read the file
    date_zero: date = ZERO_1900  # of serial numbers
    # These cache what each column shows.
    _marks: dict[int, dict[str, int]] = field(default_factory=dict)
    _orders: dict[int, dict[dates.Order, int]] = field(default_factory=dict)
    _swapped: dict[int, bool] = field(default_factory=dict)

    @property
    def place(self) -> str:
        """Return the file and sheet, as a message names them."""
        return self.file if self.name is None else f"{self.file}, sheet {self.name}"

    def error(self, cause: str) -> InputError:
        """Return an error that begins with the sheet's place."""
        return InputError(f"{self.place}: {cause}")

    def value(self, row: int, column: int) -> object:
        """Return a raw value, which is "" beyond the end of a short row."""
        values = self.rows[row]
        return values[column] if column < len(values) else ""

    def column(self, column: int) -> list[object]:
        """Return the raw values of a column, one for each row."""
        try:
            return list(map(itemgetter(column), self.rows))
        except IndexError:
            return [values[column] if column < len(values) else "" for values in self.rows]

    @cached_property
    def decimal_mark(self) -> str | None:
        """Return the mark that --decimal gives, or else the one that the sheet proves.

        Where a column's own numbers show a mark, that comes before the sheet's.
        """
        if self.dialect.decimal:
            return _MARKS[self.dialect.decimal]
        sample = self.rows[:_SAMPLE_ROWS]
        texts = (value for row in sample for value in row if isinstance(value, str))
        return numerals.decimal_mark(texts, comma_separated=self.delimiter == ",")

    def marks_shown(self, column: int) -> dict[str, int]:
        """Return the decimal marks that a column shows, each with the first row to do so."""
        if column not in self._marks:
            self._marks[column] = self._first_rows(column, numerals.mark_shown)
        return self._marks[column]

    def orders_shown(self, column: int) -> dict[dates.Order, int]:
        """Return the orders of day and month that a column shows, each with its first row."""
        if column not in self._orders:
            self._orders[column] = self._first_rows(column, dates.order_shown)
        return self._orders[column]

    def date_order(self, column: int) -> dates.Order | None:
        """Return the order that --date-order gives, or else the one that a column proves."""
        if self.dialect.date_order:
            return _ORDERS[self.dialect.date_order]
        shown = self.orders_shown(column)
        return next(iter(shown)) if len(shown) == 1 else None

    def has_swapped_dates(self, column: int) -> bool:
        """Tell whether a spreadsheet seems to have read the column in the wrong order.

        It then makes a wrong date of 03/10/2017, and leaves 25/10/2017 as text.
        """
        if column not in self._swapped:
            days = [value for value in self.column(column) if isinstance(value, date)]
            swappable = all(when.day <= 12 for when in days)
            self._swapped[column] = swappable and any(when.day != when.month for when in days)
        return self._swapped[column]

    def _first_rows(self, column: int, shows: Callable[[str], T | None]) -> dict[T, int]:
        values = self.column(column)
        first: dict[T, int] = {}
        for value in dict.fromkeys(values):
            if isinstance(value, str) and (shown := shows(value)) and shown not in first:
                first[shown] = values.index(value)
        return first


def column_letter(column: int) -> str:
    """Return a column's name in a spreadsheet: A for 0, and AA for 26."""
    rest, last = divmod(column, 26)
    return (column_letter(rest - 1) if rest > 0 else "") + chr(ord("A") + last)
