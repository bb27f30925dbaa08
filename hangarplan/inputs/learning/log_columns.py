"""The columns of a utilisation log, and the other headers that each may have.

Two headers of one column must agree in every row. So headers that may rightly differ, such as
flight hours and block hours, are columns of their own.
"""

import re
from collections.abc import Sequence

from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import folded
from hangarplan.inputs.tails import TAIL_NAMES

TAIL = "Tail"
DATE = "Date"
YEAR = "Year"
MONTH = "Month"
DAY = "Day"
FLIGHT = "Flight"
HOURS = "Hours"
MINUTES = "Minutes"
BLOCK_HOURS = "Block hours"
BLOCK_MINUTES = "Block minutes"
CYCLES = "Cycles"
SECTORS = "Sectors"
# Time and cycles since new are the airframe's running totals.
TSN = "TSN"
CSN = "CSN"

# Of each of these groups, the first column that the log has is the one to read.
DATE_COLUMNS = (DATE, DAY, "As of", "Week ending", MONTH)
TIME_COLUMNS = (HOURS, MINUTES, BLOCK_HOURS, BLOCK_MINUTES)
CYCLE_COLUMNS = (CYCLES, SECTORS)
# Any of these shows that a row is one flight. Their values only tell flights from repeats.
FLIGHT_COLUMNS = (
    *(FLIGHT, "Flight ID", "Leg", "Sector"),
    *("Departure time", "Take-off", "Off block", "ATD"),
)
ALL_COLUMNS = (TAIL, *DATE_COLUMNS, YEAR, *TIME_COLUMNS, *CYCLE_COLUMNS, TSN, CSN, *FLIGHT_COLUMNS)

# Each column of hours maps to the column that may hold its minutes.
MINUTES_OF = {HOURS: MINUTES, BLOCK_HOURS: BLOCK_MINUTES}

OTHER_NAMES = {
    TAIL: TAIL_NAMES,
    DATE: (
        *("Flight date", "Flt date", "Fl date", "Date of flight", "Departure date", "Dep date"),
        *("Date UTC", "Flight date UTC", "Log date", "Reading date"),
    ),
    "As of": ("As at",),
    MONTH: ("Year month", "Month ending", "Month end", "Period"),
    DAY: ("Day of month", "DayofMonth"),
    HOURS: ("Hours flown", "Daily FH", "Monthly FH", "FH per month", "Duration", "Flight duration"),
    MINUTES: (
        *("Flight time minutes", "Flight minutes", "Flt minutes", "Air minutes"),
        *("Airborne minutes", "Minutes flown", "Duration minutes", "Flight duration minutes"),
    ),
    BLOCK_HOURS: ("Block time",),
    BLOCK_MINUTES: ("Block time minutes",),
    CYCLES: ("Cycles flown", "Daily FC", "Monthly FC", "FC per month"),
    SECTORS: ("Flights",),
    TSN: ("A/C TSN", "A/C hours"),
    CSN: ("A/C CSN", "A/C cycles"),
    FLIGHT: ("Flight number", "Flight no", "Flight num", "Flt", "Flt no", "Fl num"),
}

# A header states that a cell holds hours and minutes with hh.mm, h:mm, hrs.mins or the like.
HOURS_AND_MINUTES = re.compile(
    r"(?<![a-z])(?:h+|hrs?|hours?) ?(?P<mark>[.,:/&]) ?(?:mm?|mins?|minutes?)(?![a-z])"
)
_WORDS_FOR_MINUTES = frozenset({"min", "mins", "minute", "minutes"})


def log_key(header: str) -> str:
    """Return a key as `header_key` does, but one that tells a column of minutes from its hours."""
    text = folded(header)
    if text == "days":
        # This is a number of days, and not the day of the month.
        return "days number"
    words = set(header_key(header).split())
    if HOURS_AND_MINUTES.search(text):
        return " ".join(sorted(words - _WORDS_FOR_MINUTES - {"m", "hhh", "hhhh"}))
    written = set(re.findall(r"[a-z]+", text))
    if words & _WORDS_FOR_MINUTES or ("fh" in words and written & {"mm", "hh", "h"} == {"mm"}):
        words = words - _WORDS_FOR_MINUTES | {"minutes"}
    return " ".join(sorted(words))


def first_present(table: Table, columns: Sequence[str]) -> str | None:
    """Return the first of the columns that the table has, or None if it has none."""
    return next((name for name in columns if name in table), None)


def header_of(table: Table, column: str) -> str:
    """Return a column's header as the planner wrote it."""
    return table.cell(table.header_row, column).header
