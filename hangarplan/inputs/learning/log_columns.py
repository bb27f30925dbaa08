"""The columns of a utilisation log, and the other headers that each may have."""

from hangarplan.inputs.tails import TAIL_NAMES

TAIL = "Tail"
DATE = "Date"
YEAR = "Year"
FLIGHT = "Flight"
HOURS = "Hours"
CYCLES = "Cycles"
# Time and cycles since new are the airframe's running totals.
TSN = "TSN"
CSN = "CSN"

# The headers of each column are in order of preference.
OTHER_NAMES = {
    TAIL: TAIL_NAMES,
    DATE: (
        "Flight date",
        "Date of flight",
        "Departure date",
        "Dep date",
        "Date UTC",
        "Flight date UTC",
        "Log date",
        "Reading date",
        "As of",
        "As at",
        "Week ending",
        "Month",
        "Year month",
        "Month ending",
        "Month end",
        "Period",
        "Day",
    ),
    HOURS: (
        "Hours flown",
        "Daily FH",
        "Monthly FH",
        "FH per month",
        "Duration",
        "Flight duration",
        "Block hours",
        "Block time",
    ),
    CYCLES: ("Cycles flown", "Daily FC", "Monthly FC", "FC per month", "Flights", "Sectors"),
    TSN: ("A/C TSN", "A/C hours"),
    CSN: ("A/C CSN", "A/C cycles"),
    FLIGHT: (
        "Flight number",
        "Flight no",
        "Flt",
        "Flt no",
        "Flight ID",
        "Leg",
        "Sector",
        "Departure time",
        "Take-off",
        "Off block",
        "ATD",
    ),
}
