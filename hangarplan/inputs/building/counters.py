"""An aircraft's limits, and how much of each is used, from whichever columns its table has.

A `kind` is the letter of a check, from A to D, and a `unit` is a key of UNITS.
"""

from datetime import date

from hangarplan.common.errors import InputError
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.limits import MAX_DAILY_CYCLES, MAX_DAILY_HOURS, NO_LIMIT
from hangarplan.inputs.project.fleet_tables import AircraftRow

# These are the units as columns and as planners name them, in the order of `Usage`.
UNITS = {"days": "DY", "fh": "FH", "fc": "FC"}
_UNIT_WORDS = {"days": "calendar days", "fh": "flight hours", "fc": "cycles"}
_MOST_A_DAY = {"fh": MAX_DAILY_HOURS, "fc": MAX_DAILY_CYCLES}
# Two columns that should say the same may differ by this much, from rounding or from counting
# the day of the check.
_ALLOWED_DIFFERENCE = 1.5
# A counter beyond this multiple of its limit is more likely to be the airframe's total.
_MOST_LIMITS_USED = 1.25


def column_name(kind: str, what: str, unit: str) -> str:
    """Return a name such as a_limit_fh. The C-check's columns have no letter."""
    return f"{kind.lower()}_{what}_{unit}".removeprefix("c_")


def _counter_column(kind: str, unit: str) -> str:
    return f"{unit}_since_{kind.lower()}"


def _last_check_column(kind: str) -> str:
    return f"last_{kind.lower()}_check"


class CounterReader:
    """Reads one aircraft's counters on the status date or, if that is later, on its phase-in.

    Each method raises InputError for a value that is missing or cannot be right.
    """

    def __init__(self, row: AircraftRow, status_date: date, assumed: Assumptions) -> None:
        self._row = row
        self._assumed = assumed
        self._read_on = max(status_date, row.phase_in or status_date)
        self._is_new = row.phase_in is not None and row.phase_in >= status_date

    def limit(self, kind: str, unit: str) -> float:
        """Return a limit, which is NO_LIMIT if the table has no column for it."""
        column = column_name(kind, "limit", unit)
        limit = getattr(self._row, column)
        if limit is not None:
            return float(limit)
        # An error cell can look empty, so only a column that is not there means no limit.
        if column in self._row.places:
            raise self._row.error(
                column, "the cell is empty, but a limit is needed, or the word 'none'"
            )
        return NO_LIMIT

    def tolerance(self, kind: str, unit: str) -> float:
        """Return how far past its limit a check may be put off. B-checks have no such column."""
        return getattr(self._row, column_name(kind, "tolerance", unit), None) or 0.0

    def tolerance_used(self, kind: str, unit: str) -> float:
        """Return how far the last check was put off, which comes off the current interval."""
        limit = self.limit(kind, unit)
        column = column_name(kind, "tolerance_used", unit)
        used = getattr(self._row, column, None) or 0.0
        if used >= limit:
            raise self._row.error(
                column, f"the tolerance used, {used:g}, is not below the limit, {limit:g}"
            )
        return used

    def used(self, kind: str, unit: str, *, needed: bool) -> float:
        """Return the usage since the last check. If none is given it is 0, unless it is needed."""
        column = _counter_column(kind, unit)
        given: float | None = getattr(self._row, column)
        derived = self._from_other_columns(kind, unit)
        if given is not None and derived is not None and abs(given - derived) > _ALLOWED_DIFFERENCE:
            self._assumed.add(
                f"For {{tails}}, {column} disagrees with the other columns; the larger was taken.",
                self._row.tail,
            )
            return max(given, derived)
        used = derived if given is None else given
        if used is None:
            used = self._since_phase_in(kind, unit)
        if used is None and needed:
            raise self._missing_counter(kind, unit)
        return used or 0.0

    def _from_other_columns(self, kind: str, unit: str) -> float | None:
        if unit == "days":
            return self._days_since(kind)
        if kind != "C":
            return None
        if getattr(self._row, f"{unit}_at_c") is not None:
            return self._from_totals(unit)
        return self._from_bare_column(unit)

    def _days_since(self, kind: str) -> float | None:
        column = _last_check_column(kind)
        last = getattr(self._row, column)
        if last is None:
            return None
        if last > self._read_on:
            raise self._row.error(
                column,
                f"{last} is after the status date, {self._read_on}; give the right one as --start, "
                "or for a check in progress give its last day as in_check_until",
            )
        return float((self._read_on - last).days)

    def _from_totals(self, unit: str) -> float | None:
        """Subtract the airframe's total at the last C-check from its present total."""
        row = self._row
        column = f"total_{unit}"
        if getattr(row, column) is None:
            # Beside a total at the check, a bare "Hours" or "Cycles" is the present total.
            column = unit
        total = getattr(row, column)
        if total is None:
            return None
        at_check = getattr(row, f"{unit}_at_c")
        if total < at_check:
            raise row.error(column, f"{total:g} now is less than {at_check:g} at the last C-check")
        return round(float(total - at_check), 9)

    def _from_bare_column(self, unit: str) -> float | None:
        """Take a bare "Hours" or "Cycles" to count from the last C-check, if that is plausible."""
        row = self._row
        bare = getattr(row, unit)
        has_counter = getattr(row, _counter_column("C", unit)) is not None
        if bare is None or has_counter or f"{unit}_at_c" in row.places:
            return None
        days = row.days_since_c or self._days_since("C")
        most_flown = _MOST_A_DAY[unit] * (days or NO_LIMIT)
        if bare > min(_MOST_LIMITS_USED * self.limit("C", unit), most_flown):
            raise row.error(
                unit,
                f"{bare:g} looks like the airframe's total: add the column {unit}_at_c, or if it "
                f"is since the last C-check, name this one {unit}_since_c",
            )
        self._assumed.add(
            f"The column of {_UNIT_WORDS[unit]} is taken to count from the last C-check."
        )
        return float(bare)

    def _since_phase_in(self, kind: str, unit: str) -> float | None:
        """Count from the phase-in, for an aircraft that can have had no such check yet."""
        row = self._row
        if row.phase_in is None:
            return None
        if kind == "C" and (row.last_c_check is not None or row.days_since_c is not None):
            return None
        if kind in ("A", "B") and not self._is_new:
            return None
        if unit == "days":
            used = float((self._read_on - row.phase_in).days)
        else:
            used = self._airframe_total(unit) if kind == "C" else 0.0
            if not used and not self._is_new:
                return None
        if kind in ("C", "D"):
            self._assumed.add(
                f"No last {kind}-check was given for {{tails}}, so it counts from the phase-in.",
                row.tail,
            )
        return used

    def _airframe_total(self, unit: str) -> float:
        totals = (getattr(self._row, column) for column in (f"total_{unit}", unit))
        return next((total for total in totals if total is not None), 0.0)

    def _missing_counter(self, kind: str, unit: str) -> InputError:
        """Name the first empty cell that could have given the counter, or else the row."""
        row = self._row
        counter = _counter_column(kind, unit)
        if unit == "days":
            columns = [counter, _last_check_column(kind)]
            remedy = _last_check_column(kind)
        else:
            columns = [counter, f"total_{unit}", f"{unit}_at_c", unit]
            remedy = f"{counter}, or total_{unit} with {unit}_at_c" if kind == "C" else counter
        empty = (name for name in columns if name in row.places and getattr(row, name) is None)
        cause = f"the {_UNIT_WORDS[unit]} since the last {kind}-check are needed: give {remedy}"
        return row.error(next(empty, ""), cause)
