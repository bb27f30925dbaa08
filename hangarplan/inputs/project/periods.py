"""Periods of the calendar: between two dates, or the same every year."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from dateutil.easter import easter

from hangarplan.inputs.reading.words import MONTH_NAMES, folded, month_number

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")

_COUNTS = {"a": 1, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "ten": 10}
_DURATION = rf"(\d{{1,2}}|{'|'.join(_COUNTS)}) ?(days?|weeks?)"
_FEASTS = {"good friday": "easter-2", "easter monday": "easter+1", "easter sunday": "easter"}
_FEASTS |= {"christmas day": "25 dec", "christmas": "25 dec", "new year": "1 jan"}
_RANGE_WORD = re.compile(r" (?:to|until|till|through) | ?- ?")
# The lengths of the months are taken from this year, so that 29 February exists.
_LEAP_YEAR = 2000


@dataclass(frozen=True)
class Anniversary:
    """A day that comes every year.

    It lies `offset` days from a month and day, or from Easter Sunday if there is none.
    """

    month_and_day: tuple[int, int] | None
    offset: int = 0

    def in_year(self, year: int) -> date:
        """Return its date in a year."""
        if self.month_and_day is None:
            return easter(year) + timedelta(self.offset)
        month, day = self.month_and_day
        when = date(year, month, 1) + timedelta(day - 1)
        # 29 February is the 28th in most years.
        if when.month != month:
            when -= timedelta(1)
        return when + timedelta(self.offset)

    def moved(self, days: int) -> "Anniversary":
        """Return the day that is so many days later."""
        return Anniversary(self.month_and_day, self.offset + days)

    def __str__(self) -> str:
        month, day = self.month_and_day or (0, 0)
        name = f"{day} {MONTH_NAMES[month - 1].title()}" if month else "Easter"
        side = "after" if self.offset > 0 else "before"
        return f"{abs(self.offset)} days {side} {name}" if self.offset else name


@dataclass(frozen=True)
class Yearly:
    """A period that comes every year. It may run over the new year."""

    first: Anniversary
    last: Anniversary

    def spans(self, years: range) -> Iterator[tuple[date, date]]:
        """Yield the first and last day of the period that begins in each of the years."""
        for year in years:
            first = self.first.in_year(year)
            last = self.last.in_year(year)
            yield first, last if first <= last else self.last.in_year(year + 1)

    def __str__(self) -> str:
        if self.first == self.last:
            return str(self.first)
        if self.last.offset > 0 and self.first.moved(2 * self.last.offset) == self.last:
            return f"{self.last.offset} days either side of {Anniversary(self.last.month_and_day)}"
        return f"{self.first} to {self.last}"


def parse_yearly(text: str) -> Yearly | None:
    """Parse "1 June to 30 September", "a week either side of Easter", "August" and the like."""
    text = re.sub(r"^from |,? (?:every|each) year$|\bthe ", "", folded(text))
    for feast, day in _FEASTS.items():
        text = text.replace(feast, day)
    if around := re.fullmatch(
        rf"{_DURATION} (?:(?:on )?(?:either|each) side of|around) (.+)", text
    ):
        days = _days(around[1], around[2])
        middle = _anniversary(around[3], month_end=False)
        return Yearly(middle.moved(-days), middle.moved(days)) if middle else None
    ends = [(text[: cut.start()], text[cut.end() :]) for cut in _RANGE_WORD.finditer(text)]
    for one, other in [(text, text), *ends]:
        first = _anniversary(one, month_end=False)
        last = _anniversary(other, month_end=True)
        if first and last:
            # Only fixed days run over the new year: Easter+7 to Easter-7 is a mistake.
            if first.month_and_day == last.month_and_day and last.offset < first.offset:
                return None
            return Yearly(first, last)
    return None


def _days(count: str, unit: str) -> int:
    return (_COUNTS.get(count) or int(count)) * (7 if unit.startswith("week") else 1)


def _anniversary(text: str, *, month_end: bool) -> Anniversary | None:
    """Parse one day. A month alone stands for its first day, or with `month_end` its last."""
    if found := re.fullmatch(rf"{_DURATION} (before|after) (.+)", text):
        days = _days(found[1], found[2])
        anchor = _anniversary(found[4], month_end=month_end)
        return anchor and anchor.moved(days if found[3] == "after" else -days)
    # Only Easter takes a signed offset: 09-Jan-30 is a date.
    if found := re.fullmatch(r"easter(?: ?([+-]) ?(\d\d?)(?: days?)?)?", text):
        return Anniversary(None, int(found[1] + found[2]) if found[1] else 0)
    day = r"(\d\d?)(?:st|nd|rd|th)?"
    found = re.fullmatch(rf"(?:{day}[ .-]*(?:of )?)?([a-z]+)\.?(?: {day})?", text)
    month = month_number(found[2]) if found else None
    if not found or not month or (found[1] and found[3]):
        return None
    last = (date(_LEAP_YEAR + month // 12, month % 12 + 1, 1) - timedelta(1)).day
    number = int(found[1] or found[3] or (last if month_end else 1))
    return Anniversary((month, number)) if 1 <= number <= last else None


@dataclass(frozen=True)
class Weekdays:
    """Some days of the week."""

    days: frozenset[int]  # Monday is 0

    @property
    def mask(self) -> list[bool]:
        """Return for each day from Monday to Sunday whether it is included."""
        return [day in self.days for day in range(7)]

    def __str__(self) -> str:
        return " ".join(WEEKDAYS[day][:3] for day in sorted(self.days))


def parse_weekdays(text: str) -> Weekdays | None:
    """Parse "Mon-Fri", "Sunday to Thursday" or "Tue, Thu". Any other text gives None."""
    days: set[int] = set()
    for part in re.split(r"[ ,;/]+", _RANGE_WORD.sub("-", folded(text).replace(" and ", " "))):
        ends = [
            day
            for word in part.split("-")
            for day, name in enumerate(WEEKDAYS)
            if len(word) > 1 and name.lower().startswith(word)
        ]
        if len(ends) != part.count("-") + 1 or len(ends) > 2:
            return None
        days |= {(ends[0] + step) % 7 for step in range((ends[-1] - ends[0]) % 7 + 1)}
    return Weekdays(frozenset(days))
