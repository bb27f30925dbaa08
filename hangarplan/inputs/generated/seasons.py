"""The invented airline's year: its holidays, and when it keeps every aircraft flying."""

from datetime import date, timedelta

from dateutil.easter import easter  # type: ignore[import-untyped, unused-ignore]

# In the last days of the summer closure, so that no check is running.
STATUS_DATE = date(2026, 9, 28)

Period = tuple[date, date]


def holidays(year: int) -> list[date]:
    fixed = [date(year, month, day) for month, day in ((1, 1), (5, 1), (11, 1), (12, 25), (12, 26))]
    # Good Friday, Easter Monday, Ascension and Whit Monday.
    moving = [easter(year) + timedelta(days) for days in (-2, 1, 39, 50)]
    return sorted({*fixed, *moving})


def summer(year: int) -> Period:
    return date(year, 6, 8), date(year, 9, 30)


def summer_overrun(year: int) -> Period:
    """The first week of the summer, in which a few hangars stay open to finish late work."""
    return date(year, 6, 8), date(year, 6, 14)


def feasts(year: int) -> list[Period]:
    sunday: date = easter(year)
    return [
        (date(year, 1, 1), date(year, 1, 4)),
        (sunday - timedelta(5), sunday + timedelta(5)),
        (date(year, 12, 20), date(year, 12, 31)),
    ]


def days_of(period: Period) -> list[date]:
    first, last = period
    return [first + timedelta(days) for days in range((last - first).days + 1)]
