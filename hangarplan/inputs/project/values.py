"""The kinds of value in a project's cells. Each function reads one, or says what is wrong."""

import re
from collections.abc import Callable
from datetime import date

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.labels import Label, kind_of, label_of
from hangarplan.inputs.limits import (
    MAX_CHECK_LENGTH,
    MAX_COUNTER,
    MAX_DAILY_CYCLES,
    MAX_DAILY_HOURS,
    NO_LIMIT,
)
from hangarplan.inputs.project.periods import Weekdays, Yearly, parse_weekdays, parse_yearly
from hangarplan.inputs.reading import dates
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.units import fewest_days
from hangarplan.inputs.reading.words import folded

_NO_LIMIT_WORDS = ("none", "no limit", "unlimited")
# A calendar limit may be 50 years at most.
_MOST_MONTHS = 600


def _to_15_digits(number: float) -> float:
    """Round as a spreadsheet does, so that a file gives the same after it is saved again."""
    return float(f"{number:.15g}")


def text(cell: Cell) -> str:
    """Read a text that must be there."""
    found = cell.text()
    # In CSV, an apostrophe in front keeps a spreadsheet from running or changing a text.
    return found.removeprefix("'") or found if cell.sheet.delimiter else found


def day(cell: Cell) -> date:
    """Read a date."""
    return cell.day()


def amount(cell: Cell) -> float:
    """Read a counter of days or cycles."""
    return _to_15_digits(cell.number(0, MAX_COUNTER))


def hours(cell: Cell) -> float:
    """Read a counter of flight hours."""
    return _to_15_digits(cell.hours(0, MAX_COUNTER))


def amount_left(cell: Cell) -> float:
    """Read the days or cycles that remain, which are negative past the limit."""
    return _to_15_digits(cell.number(-MAX_COUNTER, MAX_COUNTER))


def hours_left(cell: Cell) -> float:
    """Read the flight hours that remain, which are negative past the limit."""
    return _to_15_digits(cell.hours(-MAX_COUNTER, MAX_COUNTER))


def daily_hours(cell: Cell) -> float:
    """Read the flight hours of one day."""
    return _to_15_digits(cell.hours(0, MAX_DAILY_HOURS))


def daily_cycles(cell: Cell) -> float:
    """Read the cycles of one day."""
    return _to_15_digits(cell.number(0, MAX_DAILY_CYCLES))


def whole(least: int, most: int) -> Callable[[Cell], int]:
    """Return a reader of whole numbers in a range."""
    return lambda cell: cell.whole(least, most)


def number(least: float, most: float) -> Callable[[Cell], float]:
    """Return a reader of numbers in a range."""
    return lambda cell: cell.number(least, most)


def share(cell: Cell) -> float:
    """Read a share from 0 to 1, written as 0.8 or 80%."""
    if written := re.fullmatch(r"([0-9]{1,3}(?:[.,][0-9]+)?) ?%", _words(cell)):
        found = float(written[1].replace(",", ".")) / 100
    else:
        found = cell.number()
        # Under a header in per cent, a spreadsheet's 80% is still stored as 0.8.
        if found > 1 and "%" in cell.header:
            found /= 100
    if found > 1:
        raise cell.error(f"{cell.shown} is not a share of the interval, such as 0.8 or 80%")
    return round(found, 9)


def length(cell: Cell) -> int:
    """Read a check's length in working days. A length in other units is refused."""
    # How many working days those are depends on when the check is done.
    if "calendar" in folded(cell.header):
        raise cell.error(
            "a check's length counts in working days: give those, and rename the column"
        )
    if re.search(r"\d ?(?:calendar|w\b|wk|week)", folded(as_text(cell.value))):
        raise cell.error(f"{cell.shown} is not in working days, in which a check's length counts")
    return cell.whole(1, MAX_CHECK_LENGTH)


def lengths(cell: Cell) -> tuple[int, ...]:
    """Read a list of lengths in working days, such as 9 10 10 14."""
    words = re.split(r" ?[;,] ?| ", cell.text())
    if not all(word.isdecimal() and 1 <= int(word[:9]) <= MAX_CHECK_LENGTH for word in words):
        raise cell.error(f"{cell.shown} is not a list of working days such as 9 10 10 14")
    return tuple(map(int, words))


def limit(read: Callable[[Cell], float]) -> Callable[[Cell], float]:
    """Return a reader that takes what `read` does, if it is above 0, or "none" for NO_LIMIT."""

    def read_limit(cell: Cell) -> float:
        if folded(cell.text("a limit, or 'none',")) in _NO_LIMIT_WORDS:
            return NO_LIMIT
        found = read(cell)
        if found == 0:
            raise cell.error("a limit must be above 0; write 'none' if there is no such limit")
        return found

    return read_limit


def calendar_days(months_each: int = 0) -> Callable[[Cell], float]:
    """Return a reader of calendar time, which gives days.

    It takes "24 months", "6 years" or a bare number. That counts days, unless `months_each` gives
    the months in its unit.
    """

    def read(cell: Cell) -> float:
        written = re.fullmatch(
            r"(\d{1,3}) ?(?:(y|ye|yrs?|years?)|m|mos?|mt|mths?|months?)", _words(cell)
        )
        if written:
            months = int(written[1]) * (12 if written[2] else 1)
        elif months_each:
            months = cell.whole(0, _MOST_MONTHS // months_each) * months_each
        else:
            return amount(cell)
        return fewest_days(months)

    return read


def label(cell: Cell) -> Label:
    """Read a label such as C4 or 4.2. The cycle is 1 unless it is given."""
    if found := label_of(cell):
        return found
    written = re.fullmatch(r"[cd]?[ -]?(\d{1,3})(?:[.,](\d{1,3}))?[ -]?[cd]?", _words(cell))
    if not written:
        raise cell.error(f"{cell.shown} is not a label such as C4, or 4.2 for check 4 of cycle 2")
    return Label(int(written[1]), int(written[2] or 1))


def kind(cell: Cell) -> str:
    """Read a kind of check: A, B, C or D."""
    return kind_of(cell) or one_of("A", "B", "C", "D")(cell)


def one_of(*choices: str) -> Callable[[Cell], str]:
    """Return a reader that takes one of the choices, spelt in any way that a header may be."""

    def read(cell: Cell) -> str:
        for choice in choices:
            if header_key(choice) == header_key(cell.text()):
                return choice
        raise cell.error(f"{cell.shown} is none of {listed(choices, LONG_LIST)}")

    return read


def closed_for(cell: Cell) -> str:
    """Read which checks a closure stops: "heavy", "A" or "all"."""
    words = set(re.findall(r"[^\W_]+", _words(cell))) - {"check", "checks", "and", "only"}
    heavy = words & {"heavy", "base", "c", "d"}
    light = words & {"light", "a", "b"}
    if words in ({"all"}, {"both"}):
        return "all"
    if words and words == heavy | light:
        if heavy and light:
            return "all"
        return "heavy" if heavy else "A"
    raise cell.error(f"{cell.shown} is none of heavy, A and all")


def yes_or_no(cell: Cell) -> bool:
    """Read yes or no, which may also be written as true or false, or as 1 or 0."""
    if _words(cell) not in ("yes", "y", "true", "1", "no", "n", "false", "0"):
        raise cell.error(f"{cell.shown} is neither yes nor no")
    return _words(cell)[0] in "yt1"


def yearly(cell: Cell) -> Yearly:
    """Read a period that comes every year."""
    if isinstance(cell.value, date):
        raise cell.error(
            f"this is the date {cell.day()}. A spreadsheet adds a year to what looks like a date: "
            "for every year, store it as text; for one year, use the columns start and end"
        )
    if found := parse_yearly(cell.text()):
        return found
    raise cell.error(
        f"{cell.shown} is not a yearly period such as '1 June to 30 September' or 'a week either "
        "side of Easter'; for dates, use the columns start and end"
    )


def day_or_yearly(cell: Cell) -> date | Yearly:
    """Read a date, or a day or period that comes every year."""
    text = cell.value if isinstance(cell.value, str) else ""
    if cell.blank or not text or dates.readings(text):
        return cell.day()
    if found := parse_yearly(cell.text("a date")):
        return found
    raise cell.error(
        f"{cell.shown} is not a date such as 2030-12-24, nor a yearly day such as '24 December' or "
        "'Good Friday'; for a country's public holidays, use the setting country"
    )


def weekdays(cell: Cell) -> Weekdays:
    """Read some days of the week, such as Mon-Fri."""
    if found := parse_weekdays(cell.text()):
        return found
    raise cell.error(f"{cell.shown} is not a list of weekdays such as Mon-Fri or Tue Thu")


def _words(cell: Cell) -> str:
    return folded(cell.text())
