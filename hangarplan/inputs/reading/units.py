"""The units that a mapping or a header can give to a column, and how they are converted."""

import re
from functools import cache

import numpy as np

from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.words import folded

HOURS = "hours"
MINUTES = "minutes"
# In this unit, 1.35 is one hour and 35 minutes.
H_DOT_MM = "h.mm"
# In this unit, 135 is one hour and 35 minutes.
HHMM = "hhmm"
CYCLES = "cycles"
DAYS = "days"
WEEKS = "weeks"
MONTHS = "months"
# A period in this unit runs to the end of its last month, and a month stands for its last day.
MONTHS_END = "months-end"
YEARS = "years"

# Each unit maps to what it measures, in the words of `header_key`.
MEASURES = {
    HOURS: "fh",
    MINUTES: "fh",
    H_DOT_MM: "fh",
    HHMM: "fh",
    CYCLES: "fc",
    DAYS: "days",
    WEEKS: "days",
    MONTHS: "months",
    MONTHS_END: "months",
    YEARS: "years",
}
# A column's name states one of these, and a message calls it by the plain word.
PLAIN_WORDS = {"fh": HOURS, "fc": CYCLES, "days": DAYS, "months": MONTHS, "years": YEARS}

_OTHER_SPELLINGS = {
    "min": MINUTES,
    "mins": MINUTES,
    "hh.mm": H_DOT_MM,
    "h:mm": HOURS,
    "hh:mm": HOURS,
    "fh": HOURS,
    "fc": CYCLES,
    "month-end": MONTHS_END,
}
_MONTHS_IN = {MONTHS: 1, MONTHS_END: 1, YEARS: 12}
_DAYS_IN_WEEK = 7
# A period is a century at most.
_MOST_MONTHS = 1200
# "Min" needs its brackets, as a bare one more often means the least.
_IN_HEADER = {
    H_DOT_MM: re.compile(r"[(\[]?(?<![a-z])h{1,5}[.,]mm(?![a-z])[)\]]?", re.IGNORECASE),
    HHMM: re.compile(r"[(\[] ?hhmm ?[)\]]", re.IGNORECASE),
    MINUTES: re.compile(r"[(\[] ?(?:in )?min(?:ute)?s?\.? ?[)\]]|\bin minutes\b", re.IGNORECASE),
}


def unit_named(text: str) -> str | None:
    """Return the unit that a user means by this text, or None if there is no such unit."""
    text = folded(text)
    return text if text in MEASURES else _OTHER_SPELLINGS.get(text)


def units_of(header: str) -> set[str]:
    """Return the units that a column's name states, such as "fh" or "months"."""
    return set(header_key(header).split()) & PLAIN_WORDS.keys()


def split_header(header: str) -> tuple[str, str | None]:
    """Split "Air time (min)" into its name and the way in which it writes hours, if it says."""
    for unit, pattern in _IN_HEADER.items():
        if pattern.search(header):
            return pattern.sub(" ", header).strip(), unit
    return header, None


def can_convert(unit: str, name: str) -> bool:
    """Tell whether values in a unit can be read as the column of ours that has this name."""
    wanted = units_of(name)
    words = set(header_key(name).split())
    if "daily" in words:
        wanted -= {"days"}
    if MEASURES[unit] in wanted:
        return True
    if not wanted:
        # A check's length counts in working days, to which no other period converts.
        return unit != WEEKS and (unit not in _MONTHS_IN or "length" not in words)
    if unit not in _MONTHS_IN:
        return False
    # Months become their fewest days, which would make time that has passed look too short.
    return "months" in wanted or ("days" in wanted and not words & {"since", "used"})


def converted(number: float, unit: str | None, name: str) -> float | None:
    """Return a period in the unit of our column `name`, or None if it is no whole month."""
    wanted = units_of(name)
    if unit == WEEKS:
        return number * _DAYS_IN_WEEK
    if unit not in _MONTHS_IN or not wanted or MEASURES[unit] in wanted:
        return number
    months = number * _MONTHS_IN[unit]
    if "months" in wanted:
        return months
    if not (0 <= months <= _MOST_MONTHS and months.is_integer()):
        return None
    return fewest_days(int(months))


@cache
def fewest_days(months: int) -> float:
    """Return the fewest days that so many months can have, so that no due day comes out late."""
    firsts = np.datetime64("2001-01") + np.arange(48)
    spans = (firsts + months).astype("datetime64[D]") - firsts.astype("datetime64[D]")
    return float(spans.min().astype(int))
