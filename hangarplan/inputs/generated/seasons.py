"""The example airline's year: its holidays, and the periods when its hangars are closed."""

from datetime import date, timedelta

from dateutil.easter import easter  # type: ignore[import-untyped, unused-ignore]

# This is in the last days of the summer closure, so that no check is in progress.
STATUS_DATE = date(2026, 9, 28)

# A period has its first and last date.
Period = tuple[date, date]

# Each holiday has its month and day.
_FIXED_HOLIDAYS = ((1, 1), (5, 1), (11, 1), (12, 25), (12, 26))
# Good Friday, Easter Monday, Ascension and Whit Monday are this many days after Easter.
_DAYS_AFTER_EASTER = (-2, 1, 39, 50)


def holidays(year: int) -> list[date]:
    """Return the year's public holidays in order."""
    fixed = [date(year, month, day) for month, day in _FIXED_HOLIDAYS]
    moving = [easter(year) + timedelta(days) for days in _DAYS_AFTER_EASTER]
    return sorted({*fixed, *moving})


def summer_closure(year: int) -> Period:
    """Return the peak season, when every aircraft must fly."""
    return date(year, 6, 8), date(year, 9, 30)


def summer_overrun_week(year: int) -> Period:
    """Return the first week of the summer closure, when a few hangars stay open for late work."""
    return date(year, 6, 8), date(year, 6, 14)


def holiday_closures(year: int) -> list[Period]:
    """Return the periods around New Year, Easter and Christmas that have no heavy checks."""
    sunday: date = easter(year)
    return [
        (date(year, 1, 1), date(year, 1, 4)),
        (sunday - timedelta(5), sunday + timedelta(5)),
        (date(year, 12, 20), date(year, 12, 31)),
    ]


def days_of(period: Period) -> list[date]:
    """Return every date of a period, both ends included."""
    first, last = period
    return [first + timedelta(days) for days in range((last - first).days + 1)]
