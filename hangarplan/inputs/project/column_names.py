"""The names of the fleet table's columns for each kind of check and each unit.

A `kind` is the letter of a check, from A to D, and a `unit` is a key of UNITS.
"""

# These are the units as columns and as planners name them, in the order of `Usage`.
UNITS = {"days": "DY", "fh": "FH", "fc": "FC"}
UNIT_WORDS = {"days": "calendar days", "fh": "flight hours", "fc": "cycles"}


def column_name(kind: str, what: str, unit: str) -> str:
    """Return a name such as a_limit_fh. The C-check's columns have no letter."""
    return f"{kind.lower()}_{what}_{unit}".removeprefix("c_")


def limit_columns(kind: str, unit: str) -> list[str]:
    """Return the columns that can hold a limit. Not all of them exist for each kind."""
    forms = ("days", "months", "years") if unit == "days" else (unit,)
    return [column_name(kind, "limit", form) for form in forms]


def counter_column(kind: str, unit: str) -> str:
    """Return the column of the usage since the last check, such as fh_since_c."""
    return f"{unit}_since_{kind.lower()}"


def last_done_column(kind: str, unit: str) -> str:
    """Return the column of the last check's date, or of the airframe's total at that check."""
    return f"last_{kind.lower()}_check" if unit == "days" else f"{unit}_at_{kind.lower()}"


def next_due_column(kind: str, unit: str) -> str:
    """Return the column of the date, or of the airframe's total, at which a check is next due."""
    return column_name(kind, "next_due", "date" if unit == "days" else unit)


def due_columns(kind: str, unit: str) -> list[str]:
    """Return the columns that tell when a check is next due: next due, and remaining."""
    return [next_due_column(kind, unit), column_name(kind, "remaining", unit)]


def status_columns(kind: str, unit: str) -> list[str]:
    """Return all the columns that can tell how much of a check's interval is used."""
    return [counter_column(kind, unit), last_done_column(kind, unit), *due_columns(kind, unit)]
