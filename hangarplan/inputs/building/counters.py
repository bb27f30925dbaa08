"""An aircraft's limits, and how much of each is used, from whichever columns its table has.

A `kind` is the letter of a check, from A to D, and a `unit` is a key of UNITS.
"""

from datetime import date

from hangarplan.common.errors import InputError
from hangarplan.common.notes import warning
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.limits import MAX_DAILY_CYCLES, MAX_DAILY_HOURS, NO_LIMIT
from hangarplan.inputs.project.column_names import (
    UNIT_WORDS,
    column_name,
    counter_column,
    due_columns,
    last_done_column,
)
from hangarplan.inputs.project.fleet_tables import AircraftRow

_MOST_A_DAY = {"fh": MAX_DAILY_HOURS, "fc": MAX_DAILY_CYCLES}
# Two columns that should say the same may differ by this much, from rounding or from counting
# the day of the check.
_ALLOWED_DIFFERENCE = 1.5
# Months can have this many more days than their fewest.
_MONTHS_DIFFERENCE = 4
# A counter beyond this multiple of its limit is more likely to be the airframe's total.
_MOST_LIMITS_USED = 1.25


class CounterReader:
    """Reads one aircraft's counters as they stood on the day `read_on`.

    That is the status date, or the row's own if that is earlier, or the phase-in if that is later.
    Each method raises InputError for a value that is missing or cannot be right.
    """

    def __init__(self, row: AircraftRow, status_date: date, assumed: Assumptions) -> None:
        self._row = row
        self._assumed = assumed
        status_date = min(row.status_date or status_date, status_date)
        self.read_on = max(status_date, row.phase_in or status_date)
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
        """Return the usage since the last check. If none is given it is 0, unless it is needed.

        Of the ways in which the row tells it, the one with the most used counts.
        """
        used = self._from_last_check(kind, unit)
        if from_due := self._from_next_due(kind, unit):
            used = self._most_used(kind, unit, used, from_due)
        if used is None:
            used = self._since_phase_in(kind, unit)
        if used is None and needed:
            raise self._missing_counter(kind, unit)
        return used or 0.0

    def _from_last_check(self, kind: str, unit: str) -> float | None:
        column = counter_column(kind, unit)
        given: float | None = getattr(self._row, column)
        try:
            derived = self._from_other_columns(kind, unit)
        except InputError:
            if unit == "days" or self.limit(kind, unit) < NO_LIMIT:
                raise
            # No limit counts in this unit, so a total that makes no sense does no harm.
            derived = None
        if given is not None and derived is not None and abs(given - derived) > _ALLOWED_DIFFERENCE:
            self._warn(
                f"For {{tails}}, {column} disagrees with the other columns; the larger was taken."
            )
            return max(given, derived)
        return derived if given is None else given

    def _from_next_due(self, kind: str, unit: str) -> dict[str, float]:
        """Return the usage that next due and remaining imply, by column. It may be negative."""
        row = self._row
        given = [name for name in due_columns(kind, unit) if getattr(row, name) is not None]
        if not given:
            return {}
        limit_column = column_name(kind, "limit", unit)
        limit = row.limits_before_events.get(limit_column, self.limit(kind, unit))
        if limit == NO_LIMIT:
            # Without the interval, neither this due day nor the later ones can be planned.
            if kind in ("C", "D") and getattr(row, limit_column) is None:
                raise row.error(
                    given[0],
                    f"the {kind}-check's interval in {UNIT_WORDS[unit]} is needed beside this: "
                    f"give {limit_column}, which may be 'none' if this is only a forecast",
                )
            self._warn(
                f"For {{tails}}, {given[0]} is taken for a forecast and is not used, as the "
                f"{kind}-check has no limit in {UNIT_WORDS[unit]}."
            )
            return {}
        allowed = limit - self.tolerance_used(kind, unit)
        left = self._left(kind, unit)
        return {name: round(allowed - amount, 9) for name, amount in left.items()}

    def _left(self, kind: str, unit: str) -> dict[str, float]:
        """Return what is left to the next check, by each column that tells it."""
        row = self._row
        due_column, remaining_column = due_columns(kind, unit)
        due = getattr(row, due_column)
        left = {}
        if (remaining := getattr(row, remaining_column)) is not None:
            left[remaining_column] = remaining
        if due is None:
            return left
        if unit == "days":
            left[due_column] = (due - self.read_on).days
        elif (total := self._present_total(unit)) is not None:
            left[due_column] = due - total
        elif not left:
            if getattr(row, counter_column(kind, unit)) is None:
                raise row.error(
                    due_column,
                    f"the airframe's {UNIT_WORDS[unit]} are needed beside this: give total_{unit}",
                )
            self._warn(f"For {{tails}}, {due_column} is not used, as there is no total_{unit}.")
        return left

    def _most_used(
        self, kind: str, unit: str, from_last: float | None, from_due: dict[str, float]
    ) -> float:
        """Return the largest usage, with a warning if the ways to work it out disagree."""
        usages = dict(from_due)
        if from_last is not None:
            usages["the last check plus the interval"] = from_last
        largest = max(usages, key=usages.__getitem__)
        # An interval in months counts as its fewest days, so its true due date can be a bit later.
        slack = _MONTHS_DIFFERENCE if unit == "days" else _ALLOWED_DIFFERENCE
        for source, usage in usages.items():
            allowed = slack if source in from_due else _ALLOWED_DIFFERENCE
            if usages[largest] - usage > allowed:
                self._warn(
                    f"For {{tails}}, {largest} and {source} disagree on the {UNIT_WORDS[unit]} "
                    f"left to the {kind}-check. The earlier, {largest}, was taken."
                )
        if usages[largest] < -slack:
            limit = self.limit(kind, unit)
            left = limit - usages[largest]
            if left > _MOST_LIMITS_USED * limit:
                raise self._row.error(
                    largest,
                    f"this leaves {left:g} {UNIT_WORDS[unit]}, but the whole interval is {limit:g}",
                )
            self._warn(
                f"For {{tails}}, {largest} leaves more than the whole interval. "
                "Only the interval was taken to be left."
            )
        return max(usages[largest], 0.0)

    def _warn(self, sentence: str) -> None:
        self._assumed.add(warning(sentence), self._row.tail)

    def _from_other_columns(self, kind: str, unit: str) -> float | None:
        if unit == "days":
            return self._days_since(kind)
        if getattr(self._row, last_done_column(kind, unit)) is not None:
            return self._from_totals(kind, unit)
        return self._from_bare_column(unit) if kind == "C" else None

    def _days_since(self, kind: str) -> float | None:
        column = last_done_column(kind, "days")
        last = getattr(self._row, column)
        if last is None:
            return None
        if last > self.read_on:
            raise self._row.error(
                column,
                f"{last} is after the status date, {self.read_on}; give the right one as --start, "
                "or for a check in progress give its last day as in_check_until",
            )
        return float((self.read_on - last).days)

    def _present_total(self, unit: str) -> float | None:
        """Return the airframe's total, where a total at a check or a next due total needs it."""
        row = self._row
        # Beside such a total, a bare "Hours" or "Cycles" is the present total.
        stated = (getattr(row, column) for column in (f"total_{unit}", unit))
        totals: list[float] = [total for total in stated if total is not None]
        at_check: float | None = getattr(row, last_done_column("C", unit))
        since: float | None = getattr(row, counter_column("C", unit))
        if not totals:
            return None if at_check is None or since is None else at_check + since
        # A bare column that equals the counter is one more copy of that.
        if max(totals) - min(totals) > _ALLOWED_DIFFERENCE and min(totals) != since:
            headers = " and ".join(row.header(column) for column in (f"total_{unit}", unit))
            self._warn(
                f"For {{tails}}, {headers} disagree on the airframe's {UNIT_WORDS[unit]}; "
                "the larger was taken."
            )
        return max(totals)

    def _from_totals(self, kind: str, unit: str) -> float | None:
        """Subtract the airframe's total at the last check from its present total."""
        row = self._row
        total = self._present_total(unit)
        if total is None:
            return None
        at_check = getattr(row, last_done_column(kind, unit))
        if total < at_check:
            column = unit if getattr(row, f"total_{unit}") is None else f"total_{unit}"
            raise row.error(
                column, f"{total:g} now is less than {at_check:g} at the last {kind}-check"
            )
        return round(float(total - at_check), 9)

    def _from_bare_column(self, unit: str) -> float | None:
        """Take a bare "Hours" or "Cycles" to count from the last C-check, if that is plausible."""
        row = self._row
        bare = getattr(row, unit)
        has_counter = getattr(row, counter_column("C", unit)) is not None
        beside_total = [last_done_column("C", unit), *due_columns("C", unit)]
        if bare is None or has_counter or any(name in row.places for name in beside_total):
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
            warning(f"The column of {UNIT_WORDS[unit]} is taken to count from the last C-check.")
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
            used = float((self.read_on - row.phase_in).days)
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
        counter = counter_column(kind, unit)
        if unit == "days":
            columns = [counter, last_done_column(kind, "days")]
            remedy = last_done_column(kind, "days")
        else:
            columns = [counter, f"total_{unit}", f"{unit}_at_c", unit]
            remedy = f"{counter}, or total_{unit} with {unit}_at_c" if kind == "C" else counter
        columns += due_columns(kind, unit)
        remedy += ", or " + " or ".join(due_columns(kind, unit))
        empty = (name for name in columns if name in row.places and getattr(row, name) is None)
        cause = f"the {UNIT_WORDS[unit]} since the last {kind}-check are needed: give {remedy}"
        return row.error(next(empty, ""), cause)
