"""One cell, read as text, a number or a date. Whatever is wrong with it names its place."""

import math
import re
from dataclasses import dataclass
from datetime import date, time, timedelta
from typing import NamedTuple

from hangarplan.common.errors import InputError
from hangarplan.inputs.limits import FIRST_YEAR, LAST_YEAR
from hangarplan.inputs.reading import dates, numerals
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.sheets import Sheet, column_letter
from hangarplan.inputs.reading.words import folded, tidy

# As a spreadsheet saves its error cells in a text file.
ERROR_CODE = re.compile(
    r"#(?:N/A|N/D|NV|NAME\?|NOM\?|[A-Z¡][A-Z/0]+!|GETTING_DATA|#{3,})|Err:\d{3}", re.IGNORECASE
)
_TIME_OF_DAY = re.compile(r"(0?\d|1[0-2]):([0-5]\d)(?::([0-5]\d))? ?([ap])m", re.IGNORECASE)
_UNITS = {"fh": "hours", "fc": "cycles", "days": "days", "months": "months", "years": "years"}


@dataclass(frozen=True)
class FormulaError:
    """The value of a cell that shows #REF!, #N/A or the like."""

    code: str

    def __str__(self) -> str:
        return self.code


UNCALCULATED = FormulaError("=?")


def as_text(value: object) -> str:
    """As a spreadsheet would show it: 101, not 101.0."""
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, timedelta):
        hours, minutes = divmod(round(abs(value).total_seconds() / 60), 60)
        return f"{'-' if value < timedelta(0) else ''}{hours}:{minutes:02}"
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def units_of(header: str) -> set[str]:
    """Those that a column's name states."""
    return set(header_key(header).split()) & _UNITS.keys()


class Cell(NamedTuple):
    sheet: Sheet
    row: int
    column: int
    header: str = ""

    @property
    def value(self) -> object:
        return self.sheet.value(self.row, self.column)

    @property
    def blank(self) -> bool:
        return not as_text(self.value)

    @property
    def shown(self) -> str:
        text = as_text(self.value)
        text = text if len(text) <= 40 else text[:40] + "..."
        return repr(text) if isinstance(self.value, str) else text

    @property
    def place(self) -> str:
        letter = column_letter(self.column)
        column = f"{self.header} ({letter})" if self.header else letter
        return f"{self.sheet.place}, row {self.row + 1}, column {column}"

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def text(self, wanted: str = "a value") -> str:
        value = self.value
        text = as_text(value)
        if value is UNCALCULATED:
            raise self.error(
                f"the cell's formula has no saved result, but {wanted} is needed; "
                "open the file in a spreadsheet, recalculate and save it"
            )
        if isinstance(value, FormulaError) or ERROR_CODE.fullmatch(text):
            raise self.error(f"the cell holds the error {text}, but {wanted} is needed")
        if not text:
            raise self.error(f"the cell is empty, but {wanted} is needed")
        return text

    def number(self, least: float = 0, most: float = math.inf) -> float:
        return self._within(self._any_number(), least, most)

    def hours(self, least: float = 0, most: float = math.inf) -> float:
        """A number of hours, 6438:42, or a cell with a time or a duration."""
        if isinstance(self.value, str) and (found := _TIME_OF_DAY.fullmatch(tidy(self.value))):
            # A spreadsheet saves a time cell so, and drops any whole days.
            if most > 24:
                raise self.error(f"{self.shown} is a time of day; format it as [h]:mm or a number")
            hour = int(found[1]) % 12 + 12 * (found[4] in "pP")
            seconds = hour * 3600 + int(found[2]) * 60 + int(found[3] or 0)
            return self._within(seconds / 3600, least, most)
        return self._within(self._any_hours(), least, most)

    def whole(self, least: float = 0, most: float = math.inf) -> int:
        number = self.number(least, most)
        if abs(number - round(number)) > 1e-9:
            raise self.error(f"{self.shown} is not a whole number")
        return round(number)

    @property
    def says_none(self) -> bool:
        """The workbook writes -1 for no date and for no check."""
        return -1 in numerals.readings(as_text(self.value)).values()

    def day(self, partner: "Cell | None" = None) -> date:
        """The column of a `partner` settles the order of day and month if this one's does not."""
        value = self.value
        when = value if isinstance(value, date) else self._written_date(partner or self)
        if not FIRST_YEAR <= when.year <= LAST_YEAR:
            raise self.error(f"{self.shown} is outside the years {FIRST_YEAR} to {LAST_YEAR}")
        return date(when.year, when.month, when.day)

    def day_or_none(self) -> date | None:
        self.text("a date, or -1 for none,")
        return None if self.says_none else self.day()

    def _within(self, number: float, least: float, most: float) -> float:
        if not math.isfinite(number):
            raise self.error(f"{self.shown} is not a finite number")
        if number < least:
            cause = "is negative" if least == 0 else f"is too small; the least is {least:,}"
            raise self.error(f"{self.shown} {cause}")
        if number > most:
            raise self.error(f"{self.shown} is too large; the most is {most:,}")
        return number

    def _any_number(self) -> float:
        value = self.value
        if isinstance(value, int | float) and not isinstance(value, bool):
            return float(value)
        if isinstance(value, timedelta | time):
            raise self.error(f"{self.shown} is a time, not a number")
        return self._written_number(self._without_unit(units_of(self.header)))

    def _any_hours(self) -> float:
        value = self.value
        if isinstance(value, timedelta):
            return value.total_seconds() / 3600
        if isinstance(value, time):
            return (value.hour * 3600 + value.minute * 60 + value.second) / 3600
        if isinstance(value, date):
            raise self.error(f"{self.shown} is a date, not hours; format it as [h]:mm or a number")
        if not isinstance(value, str):
            return self._any_number()
        text = self._without_unit({"fh"})
        if not (parts := numerals.clock(text)):
            return self._written_number(text)
        sign, hours, minutes, seconds = parts
        if max(minutes, seconds) >= 60:
            raise self.error(f"{self.shown} has 60 or more minutes or seconds")
        return sign * (hours * 3600 + minutes * 60 + seconds) / 3600

    def _without_unit(self, allowed: set[str]) -> str:
        text, unit = numerals.split_unit(self.text("a number"))
        if unit and allowed and unit not in allowed:
            wanted = " or ".join(_UNITS[other] for other in sorted(allowed))
            raise self.error(f"{self.shown} is in {_UNITS[unit]}, but the column is in {wanted}")
        return text

    def _written_number(self, text: str) -> float:
        sheet, found = self.sheet, numerals.readings(text)
        if not found:
            raise self.error(f"{self.shown} is not a number")
        option = sheet.dialect.decimal
        if option and sheet.decimal_mark not in found:
            raise self._contradicts(self.row, f"--decimal {option}")
        if len(set(found.values())) == 1:
            return next(iter(found.values()))
        shown = sheet.marks_shown(self.column)
        for mark, row in shown.items():
            if option and mark != sheet.decimal_mark:
                raise self._contradicts(row, f"--decimal {option}")
        if len(shown) == 1:
            return found[next(iter(shown))]
        if not shown and sheet.decimal_mark:
            return found[sheet.decimal_mark]
        low, high = sorted(found.values())
        raise self.error(
            f"{self.shown} could be {low:g} or {high:g}; "
            "say which with --decimal point or --decimal comma"
        )

    def _written_date(self, partner: "Cell") -> date:
        sheet, text = self.sheet, self.text("a date")
        found = dates.readings(text, sheet.date_zero)
        if not found:
            raise self.error(f"{self.shown} is not a date; write it as YYYY-MM-DD")
        if None in found:
            return found[None]
        if len(found) == 1 and sheet.has_swapped_dates(self.column):
            raise self.error(
                f"{self.shown} is text among dates that all fall on the 12th or earlier, so the "
                "spreadsheet may have swapped their days and months; check them, and write this "
                "one as YYYY-MM-DD"
            )
        order = sheet.date_order(self.column)
        if order and (option := sheet.dialect.date_order):
            if order not in found:
                raise self._contradicts(self.row, f"--date-order {option}")
            for other, row in sheet.orders_shown(self.column).items():
                if other != order and len(set(found.values())) > 1:
                    raise self._contradicts(row, f"--date-order {option}")
            return found[order]
        advice = "say which with --date-order dmy or --date-order mdy, or write it as YYYY-MM-DD"
        if dates.may_start_with_year(text):
            raise self.error(f"{self.shown} could begin with its day, month or year; {advice}")
        if len(set(found.values())) == 1:
            return next(iter(found.values()))
        if not sheet.orders_shown(self.column):
            order = sheet.date_order(partner.column)
        if order:
            return found[order]
        one, another = (f"{when.day} {when:%B %Y}" for when in found.values())
        raise self.error(f"{self.shown} could be {one} or {another}; {advice}")

    def _contradicts(self, row: int, option: str) -> InputError:
        cell = self._replace(row=row)
        return cell.error(f"{cell.shown} contradicts {option}")


def read_period(first: Cell, last: Cell) -> tuple[date, date]:
    begin, end = first.day(last), last.day(first)
    if end < begin:
        raise last.error(f"the end, {end}, is before the start, {begin}")
    return begin, end


_NOTHING = ("", "-", "--", "'-", "none", "n/a", "no limit")


def is_none(cell: Cell) -> bool:
    return not isinstance(cell.value, float) and folded(as_text(cell.value)) in _NOTHING
