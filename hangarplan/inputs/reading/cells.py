"""One cell, read as text, a number or a date. Whatever is wrong with it names its place."""

import math
import re
from dataclasses import dataclass
from datetime import date, time, timedelta
from typing import NamedTuple

from hangarplan.common.errors import InputError, error_at, row_place
from hangarplan.inputs.limits import FIRST_YEAR, LAST_YEAR
from hangarplan.inputs.reading import dates, numerals, units
from hangarplan.inputs.reading.sheets import Sheet, column_letter
from hangarplan.inputs.reading.words import folded, tidy

# A spreadsheet saves its error cells as these texts in a CSV file.
ERROR_CODE = re.compile(
    r"#(?:N/A|N/D|NV|NAME\?|NOM\?|[A-Z¡][A-Z/0]+!|GETTING_DATA|#{3,})|Err:\d{3}", re.IGNORECASE
)
_TIME_OF_DAY = re.compile(r"(0?\d|1[0-2]):([0-5]\d)(?::([0-5]\d))? ?([ap])m", re.IGNORECASE)
_NOTHING = ("", "-", "--", "'-", "none", "n/a", "no limit")
# A message quotes at most this many characters of a cell.
_LONGEST_QUOTE = 40


@dataclass(frozen=True)
class FormulaError:
    """The value of a cell that shows #REF!, #N/A or the like."""

    code: str

    def __str__(self) -> str:
        return self.code


# This is the value of a formula that was saved without its result.
UNCALCULATED = FormulaError("=?")


def as_text(value: object) -> str:
    """Return a raw value as a spreadsheet would show it: 101, and not 101.0."""
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, timedelta):
        hours, minutes = divmod(round(abs(value).total_seconds() / 60), 60)
        return f"{'-' if value < timedelta(0) else ''}{hours}:{minutes:02}"
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def units_of(header: str) -> set[str]:
    """Return the units that a column's name states, such as "fh" or "months"."""
    return units.units_of(header)


class Cell(NamedTuple):
    """A cell of a sheet. Its methods read it as one kind of value, or raise InputError.

    Rows and columns count from 0. `header` is the column's name, which messages quote and which may
    state a unit. Numbers must lie from `least` to `most`.

    `unit` is the one that a mapping or the header declares, from which values are converted.
    `mapped_to` is our name of the column, if a mapping gave it.
    """

    sheet: Sheet
    row: int
    column: int
    header: str = ""
    unit: str | None = None
    mapped_to: str = ""

    @property
    def stated_units(self) -> set[str]:
        """Return what the column is said to measure, such as "fh" or "months"."""
        if self.unit:
            return {units.MEASURES[self.unit]}
        return units_of(self.mapped_to) or units_of(self.header)

    @property
    def possible_numbers(self) -> list[float]:
        """Return the value of a text under each decimal mark with which it is a number."""
        text, _ = numerals.split_unit(as_text(self.value))
        return list(numerals.readings(text).values())

    @property
    def value(self) -> object:
        """Return the raw value, which is "" for an empty cell."""
        return self.sheet.value(self.row, self.column)

    @property
    def blank(self) -> bool:
        """Tell whether the cell is empty, or holds only spaces."""
        return not as_text(self.value)

    @property
    def shown(self) -> str:
        """Return the value as a message quotes it."""
        text = as_text(self.value)
        text = text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "..."
        return repr(text) if isinstance(self.value, str) else text

    @property
    def place(self) -> str:
        """Return the file, sheet, row and column, as the planner's spreadsheet names them."""
        letter = column_letter(self.column)
        column = f"{self.header} ({letter})" if self.header else letter
        return row_place(self.sheet.place, self.row + 1, column)

    def error(self, cause: str) -> InputError:
        """Return an error that begins with the cell's place."""
        return error_at(self.place, cause)

    def text(self, wanted: str = "a value") -> str:
        """Return the tidied text. If there is none, the error says that `wanted` is needed."""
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
        """Return a number. A unit written after it must agree with the header's."""
        if self.unit in (units.H_DOT_MM, units.HHMM):
            return self.hours(least, most)
        number = units.converted(self._any_number(), self.unit, self.mapped_to)
        if number is None:
            raise self.error(f"{self.shown} is not a period of whole months")
        return self._within(number, least, most)

    def hours(self, least: float = 0, most: float = math.inf) -> float:
        """Return hours, from a number, from 6438:42, or from a time or a duration."""
        if isinstance(self.value, str) and (found := _TIME_OF_DAY.fullmatch(tidy(self.value))):
            # A spreadsheet saves a time cell so, and drops any whole days.
            if most > 24:
                raise self.error(f"{self.shown} is a time of day; format it as [h]:mm or a number")
            hour = int(found[1]) % 12 + (12 if found[4] in "pP" else 0)
            seconds = hour * 3600 + int(found[2]) * 60 + int(found[3] or 0)
            return self._within(seconds / 3600, least, most)
        return self._within(self._any_hours(), least, most)

    def whole(self, least: float = 0, most: float = math.inf) -> int:
        """Return a whole number."""
        number = self.number(least, most)
        if abs(number - round(number)) > 1e-9:
            raise self.error(f"{self.shown} is not a whole number")
        return round(number)

    @property
    def says_none(self) -> bool:
        """Tell whether the cell holds -1, which in AIRMES means no date or no check."""
        return -1 in numerals.readings(as_text(self.value)).values()

    def day(self, partner: "Cell | None" = None) -> date:
        """Return a date.

        The column of a `partner` settles the order of day and month, if this cell's column does
        not.
        """
        value = self.value
        if self.unit == units.MONTHS_END and isinstance(value, str):
            value = dates.month_end(value) or value
        when = value if isinstance(value, date) else self._written_date(partner or self)
        if not FIRST_YEAR <= when.year <= LAST_YEAR:
            raise self.error(f"{self.shown} is outside the years {FIRST_YEAR} to {LAST_YEAR}")
        return date(when.year, when.month, when.day)

    def day_or_none(self) -> date | None:
        """Return a date, or None for -1. An empty cell is an error."""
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
        return self._written_number(self._without_unit(self.stated_units))

    def _any_hours(self) -> float:
        value = self.value
        if isinstance(value, timedelta):
            return value.total_seconds() / 3600
        if isinstance(value, time):
            return (value.hour * 3600 + value.minute * 60 + value.second) / 3600
        if isinstance(value, date):
            raise self.error(f"{self.shown} is a date, not hours; format it as [h]:mm or a number")
        if self.unit and units.MEASURES[self.unit] != "fh":
            raise self.error(f"the column is said to be in {self.unit}, but hours are needed")
        if not isinstance(value, str):
            return self._as_hours(self._any_number())
        text = self._without_unit({"fh"})
        parts = numerals.clock(text)
        if not parts:
            number = self._written_number(text)
            # A cell such as "2 h" says for itself that it is not in minutes.
            says_hours = self.unit == units.MINUTES and numerals.split_unit(value)[1]
            return number if says_hours else self._as_hours(number)
        if self.unit == units.MINUTES:
            raise self.error(f"{self.shown} is not a number, but the column is in minutes")
        sign, hours, minutes, seconds = parts
        if max(minutes, seconds) >= 60:
            raise self.error(f"{self.shown} has 60 or more minutes or seconds")
        return sign * (hours * 3600 + minutes * 60 + seconds) / 3600

    def _as_hours(self, number: float) -> float:
        """Convert a bare number from the column's unit."""
        if self.unit == units.MINUTES:
            return number / 60
        if self.unit not in (units.H_DOT_MM, units.HHMM) or not math.isfinite(number):
            return number
        digits = abs(number) * (100 if self.unit == units.H_DOT_MM else 1)
        hours, minutes = divmod(round(digits, 4), 100)
        if minutes >= 60 or not float(minutes).is_integer():
            raise self.error(
                f"{self.shown} is not hours and minutes, but the column is in {self.unit}"
            )
        return math.copysign(hours + minutes / 60, number)

    def _without_unit(self, allowed: set[str]) -> str:
        text, unit = numerals.split_unit(self.text("a number"))
        if unit and allowed and unit not in allowed:
            wanted = " or ".join(units.PLAIN_WORDS[other] for other in sorted(allowed))
            written = units.PLAIN_WORDS[unit]
            raise self.error(f"{self.shown} is in {written}, but the column is in {wanted}")
        return text

    def _written_number(self, text: str) -> float:
        sheet = self.sheet
        found = numerals.readings(text)
        if not found:
            raise self.error(f"{self.shown} is not a number")
        option = sheet.dialect.decimal
        if option and sheet.decimal_mark not in found:
            raise self._contradicts(self.row, f"--decimal {option}")
        if len(set(found.values())) == 1:
            return next(iter(found.values()))
        # The text has two readings. The column settles it, or else the whole sheet.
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
        sheet = self.sheet
        text = self.text("a date")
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
    """Return a period's first and last day, which must be in order."""
    begin = first.day(last)
    end = last.day(first)
    if end < begin:
        raise last.error(f"the end, {end}, is before the start, {begin}")
    return begin, end


def is_none(cell: Cell) -> bool:
    """Tell whether a cell is empty, or says in words or by a dash that it has no value."""
    return not isinstance(cell.value, float) and folded(as_text(cell.value)) in _NOTHING
