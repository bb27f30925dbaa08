"""Times, hours and money as the night's planner reads them."""

from datetime import date


def time_of_day(minutes: int) -> str:
    """Return minutes from midnight as the clock shows them: "22:00" for -120."""
    return f"{minutes // 60 % 24:02d}:{minutes % 60:02d}"


def short_date(day: date) -> str:
    """Return a date such as "Fri 1 Jan"."""
    return f"{day:%a} {day.day} {day:%b}"


def duration(minutes: int) -> str:
    """Return a length of time such as "7 h 30 min", which cannot be taken for a time of day."""
    hours, rest = divmod(minutes, 60)
    if hours == 0:
        return f"{rest} min"
    return f"{hours} h {rest} min" if rest else f"{hours} h"


def amount(number: float, decimals: int = 2) -> str:
    """Return a number with at most so many decimals, and no trailing zeros."""
    # Adding zero turns -0.0 into 0.0.
    return f"{round(number, decimals) + 0.0:,.10g}"


def money(cost: float) -> str:
    """Return a cost with no currency sign: prices are in whatever currency the user gave."""
    return f"{cost:,.2f}".removesuffix(".00")
