"""Times, hours and money as the night's planner reads them."""

from datetime import date, datetime, time, timedelta


def moment(tomorrow: date, minutes: int, night: int = 0) -> datetime:
    return datetime.combine(tomorrow, time()) + timedelta(days=night, minutes=minutes)


def clock(minutes: int) -> str:
    return f"{minutes // 60 % 24:02d}:{minutes % 60:02d}"


def day(when: date) -> str:
    return f"{when:%a} {when.day} {when:%b}"


def length(minutes: int) -> str:
    """Unlike a time of day."""
    hours, rest = divmod(minutes, 60)
    parts = [f"{hours} h"] * bool(hours) + [f"{rest} min"] * bool(rest)
    return " ".join(parts) or "0 min"


def amount(hours: float, decimals: int = 2) -> str:
    return f"{round(hours, decimals) + 0.0:,.10g}"


def money(cost: float) -> str:
    """With no sign: prices are in whatever currency the user gave."""
    return f"{cost:,.2f}".removesuffix(".00")
