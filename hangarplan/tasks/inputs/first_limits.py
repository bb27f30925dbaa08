"""When each item first falls due, in each unit. What cannot be told is an error, never a guess.

An item is one task of one aircraft, and may have several rows. A value that is not given is
infinite, so the tightest of several is their minimum.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from hangarplan.common.notes import warning
from hangarplan.common.wording import counted, listed
from hangarplan.tasks.inputs.airframes import ROUNDING, UNITS, Airframes
from hangarplan.tasks.inputs.groups import Groups
from hangarplan.tasks.inputs.layout import EXECUTION_COLUMNS, INTERVAL_COLUMNS, LIMIT_COLUMNS
from hangarplan.tasks.inputs.rows import Rows
from hangarplan.tasks.inputs.values import months_later
from simulator.arrays import Bools, Floats
from simulator.calendar import Calendar

INTERVALS = ("per_fh", "per_fc", "per_days", "per_months")
_THRESHOLDS = ("threshold_fh", "threshold_fc", "threshold_days", "threshold_months")
LIMITS = ("fh_left", "fc_left", "last_day")


class FirstLimits:
    """The intervals and first limits of each item. Every public array has an entry for each item.

    Attributes:
        by_item: The INTERVALS and LIMITS, each the tightest of the item's rows.
        disagree: Whether the item's rows give different values.
        done: Whether the item has been done before.
        estimated: For each unit, whether what is left rests on an estimate of the flying.
        met: Whether the item is a one-off that was done at or past its limit.
        executed: The day on which a one-off was done before its limit.
    """

    def __init__(self, rows: Rows, items: Groups, airframes: Airframes, calendar: Calendar) -> None:
        self._rows = rows
        self._items = items
        self._airframes = airframes
        self._begin = np.datetime64(calendar.begin)
        self._aircraft = rows.aircraft[items.first]
        self.notes: list[str] = []
        self.disagree: Bools = np.zeros(len(items), np.bool_)
        self.done = self._has_any(EXECUTION_COLUMNS)
        self._has_limit = self._has_any(LIMIT_COLUMNS)
        self._has_threshold = self._has_any(_THRESHOLDS)
        self._recurs = self._has_any(INTERVALS)
        self._from_delivery: Bools = np.zeros(len(items), np.bool_)
        self._from_date: Bools = np.zeros(len(items), np.bool_)
        # This is the day of the last execution, for each row.
        self._done_on = np.minimum(rows["last_date"], _negated(rows["days_since"]))
        in_service = airframes.in_service[rows.aircraft]
        in_future = np.isfinite(self._done_on) & (self._done_on > in_service)
        cause = f"was last done after the status date, {calendar.begin}"
        rows.refuse(np.flatnonzero(in_future), "last_date", cause)

        # Some systems record a task that was never done as done at delivery.
        done_when_new = (rows["last_fh"] == 0) | (rows["last_fc"] == 0)
        delivery = airframes.delivery[rows.aircraft]
        done_when_new |= np.isfinite(delivery) & (self._done_on <= delivery)
        # This tells for each row whether its threshold is still to be met.
        self._awaits_first = ~self.done[items.of] | done_when_new
        self._refuse_lone_zeros()

        self.estimated: dict[str, Bools] = {}
        self.by_item = {name: self._tightest(rows[name]) for name in INTERVALS}
        self.by_item |= {f"{unit}_left": self._left(unit) for unit in UNITS}
        self.by_item["last_day"] = self._last_day()
        self._settle_one_offs()
        self._note(self._from_delivery, "Never done, and so counted from delivery")
        self._note(
            self._has_threshold & ~self.done,
            "Never done, and so first due at the threshold, counted from delivery",
        )
        self._note(
            self._from_date,
            "With a last date but no FH or FC for it, and so taken to have flown at the top of "
            "the forecast since",
        )

    def _refuse_lone_zeros(self) -> None:
        """Refuse an interval of 0 on an item that has no other, as it may be a lost value."""
        alone = (~self._recurs & ~self._has_threshold)[self._items.of]
        cause = "has no other interval, so this must be above 0; leave it empty if there is none"
        for name in INTERVAL_COLUMNS if alone.any() else ():
            self._rows.refuse(np.flatnonzero(alone & self._rows.zero_intervals(name)), name, cause)

    def _settle_one_offs(self) -> None:
        """Clear the limits of the one-offs that were done at or past them.

        An execution before the limit may be of an earlier occurrence, so it clears nothing.
        """
        rows = self._rows
        items = self._items
        one_off = ~self._recurs & self._has_limit
        pairs = [(self._done_on, np.minimum(rows["due_date"], rows["days_left"]))]
        pairs += [(rows[f"last_{unit}"], rows[f"due_{unit}"]) for unit in UNITS]
        reached = np.any([np.isfinite(last) & (last >= due) for last, due in pairs], 0)
        still_open = any_given(rows[name] for name in LIMIT_COLUMNS) & ~reached
        self.met: Bools = one_off & ~items.any(still_open)
        for name in LIMITS:
            self.by_item[name][self.met] = np.inf
        for unit in UNITS:
            # No task is done at twice its limit, so such a limit does not count from delivery.
            last = rows[f"last_{unit}"]
            too_low = self.met[items.of] & np.isfinite(last) & (2 * rows[f"due_{unit}"] < last)
            cause = (
                "has no interval, and a limit far below its last execution; if the column holds "
                f"intervals, call it per_{unit}"
            )
            rows.refuse(np.flatnonzero(too_low), f"due_{unit}", cause)
        self.executed: Floats = np.where(one_off & ~self.met, items.least(self._done_on), np.inf)
        self._warn(self.met, "With no interval, done at or past the limit, and so taken as done")
        self._note(
            np.isfinite(self.executed),
            "With no interval, and an execution before the limit that may be of an earlier "
            "occurrence, and so still to do unless you clear the limit",
        )

    def _has_any(self, columns: tuple[str, ...]) -> Bools:
        return self._items.any(any_given(self._rows[name] for name in columns))

    def _tightest(self, by_row: Floats) -> Floats:
        """Return each item's least value, and record where its rows disagree."""
        self.disagree |= self._items.disagree(by_row)
        return self._items.least(by_row)

    def _row_intervals(self, name: str) -> Floats:
        """Return each row's interval. A row that gives none has its item's."""
        own = self._rows[name]
        return np.where(np.isfinite(own), own, self.by_item[name][self._items.of])

    def _left(self, unit: str) -> Floats:
        """Return the FH or FC that each item has left on the status date."""
        rows = self._rows
        items = self._items
        # A row may tell the airframe's total at which it is due, or what is left until then.
        row_interval = self._row_intervals(f"per_{unit}")
        # Like an interval of 0, a limit of 0 in a unit that the task does not recur in is none.
        unused = (rows[f"due_{unit}"] == 0) & np.isinf(row_interval) & self._recurs[items.of]
        due_totals = [
            np.where(unused, np.inf, rows[f"due_{unit}"]),
            rows[f"last_{unit}"] + row_interval,
            self._open_threshold(unit),
        ]
        remainders = [rows[f"{unit}_left"], row_interval + _negated(rows[f"{unit}_since"])]
        due = np.min(due_totals, 0)
        left = np.min(remainders, 0)
        interval = self.by_item[f"per_{unit}"]
        unknown = np.isfinite(interval) & ~items.any(np.isfinite(due) | np.isfinite(left))
        never_done = unknown & ~self.done
        needed = np.union1d(rows.aircraft[np.isfinite(due)], self._aircraft[never_done])
        # A total that is unknown has been refused already.
        totals = np.nan_to_num(self._airframes.totals(unit, rows, needed), posinf=0)
        found = self._tightest(np.minimum(left, due - totals[rows.aircraft]))
        found[never_done] = (interval - totals[self._aircraft])[never_done]
        # An estimated total would make the two kinds of value differ, and has a note of its own.
        is_exact = ~self._airframes.estimated[unit][rows.aircraft]
        left_by_total = np.where(is_exact, due - totals[rows.aircraft], np.inf)
        self._warn_of_conflict(
            _differ(due_totals, ROUNDING) | _differ([*remainders, left_by_total], ROUNDING),
            unit.upper(),
        )

        # Where only the date of the last execution is known, the flying since is estimated.
        done_on = items.least(self._done_on)
        dated = unknown & np.isfinite(done_on)
        flown = self._airframes.most_flown(unit, self._aircraft[dated], done_on[dated])
        found[dated] = interval[dated] - flown
        self._from_date |= dated

        by_total = never_done | (found < items.least(left))
        self.estimated[unit] = dated | (by_total & self._airframes.estimated[unit][self._aircraft])
        self._refuse_unknown(
            found,
            never_done,
            unknown & ~never_done & ~dated,
            column=f"last_{unit}",
            unit=unit.upper(),
            remedy=f"last_{unit}, due_{unit} or {unit}_left, or if never done, threshold_{unit}",
        )
        return found

    def _last_day(self) -> Floats:
        """Return the last day on which each item may be done, by calendar time."""
        rows = self._rows
        per_days = self.by_item["per_days"]
        per_months = self.by_item["per_months"]
        after_last = self._after(
            self._done_on, self._row_intervals("per_days"), self._row_intervals("per_months")
        )
        last_days = [after_last, rows["due_date"], rows["days_left"], self._threshold_day()]
        self._warn_of_conflict(_differ(last_days, 0), "calendar time")
        found = self._tightest(np.min(last_days, 0))
        unknown = np.isfinite(np.minimum(per_days, per_months)) & ~np.isfinite(found)
        delivery = self._airframes.delivery[self._aircraft]
        never_done = unknown & ~self.done & np.isfinite(delivery)
        found[never_done] = self._after(delivery, per_days, per_months)[never_done]
        self._refuse_unknown(
            found,
            never_done,
            unknown & ~never_done,
            column="last_date",
            unit="calendar time",
            remedy="last_date or due_date, or if it was never done, the aircraft's delivery date",
        )
        return found

    def _open_threshold(self, unit: str) -> Floats:
        """Return each row's threshold in a unit, unless its first execution is behind it."""
        return np.where(self._awaits_first, self._rows[f"threshold_{unit}"], np.inf)

    def _threshold_day(self) -> Floats:
        """Return the day on which each row reaches a threshold in calendar time."""
        rows = self._rows
        days = self._open_threshold("days")
        months = self._open_threshold("months")
        delivery = self._airframes.delivery[rows.aircraft]
        cause = "has a threshold in calendar time; give the aircraft's delivery date"
        undated = any_given([days, months]) & np.isinf(delivery)
        rows.refuse(self._items.first[self._items.any(undated)], "", cause)
        return self._after(delivery, days, months)

    def _warn_of_conflict(self, conflicting_rows: Bools, unit: str) -> None:
        self._warn(
            self._items.any(conflicting_rows),
            f"The columns disagree on the first limit in {unit} (last done plus the interval, next "
            "due, remaining or threshold), and the earliest was taken",
        )

    def _after(self, days: Floats, per_days: Floats, per_months: Floats) -> Floats:
        return np.minimum(days + per_days, months_later(self._begin, days, per_months))

    def _refuse_unknown(
        self,
        found: Floats,
        never_done: Bools,
        unknown: Bools,
        *,
        column: str,
        unit: str,
        remedy: str,
    ) -> None:
        """Refuse the items whose limit is unknown, and record those counted from delivery."""
        # An item that is overdue from delivery, yet has a limit in another unit, lacks a record.
        unknown = unknown | (never_done & (self._has_limit | self._has_threshold) & (found < 0))
        cause = f"has an interval in {unit}, but its first limit cannot be told; give {remedy}"
        self._rows.refuse(self._items.first[unknown], column, cause)
        self._from_delivery |= never_done

    def _note(self, chosen: Bools, what: str) -> None:
        if chosen.any():
            self.notes.append(f"{what}: {count_items(self._rows, self._items, chosen)}.")

    def _warn(self, chosen: Bools, what: str) -> None:
        if chosen.any():
            self.notes.append(warning(f"{what}: {count_items(self._rows, self._items, chosen)}."))


def count_items(rows: Rows, items: Groups, chosen: Bools) -> str:
    """Say for a note how many items are chosen, which they are, and where the first is."""
    firsts = items.first[chosen]
    names = listed((rows.items.names[each] for each in np.unique(rows.item[firsts])), 4)
    return f"{counted(len(firsts), 'item')} ({names}; see {rows.place(firsts[0])})"


def any_given(columns: Iterable[Floats]) -> Bools:
    """Tell for each position whether any of the columns has a finite value there."""
    return np.asarray(np.isfinite(list(columns)).any(0))


def _differ(columns: Sequence[Floats], tolerance: float) -> Bools:
    """Tell for each position whether the given values lie more than `tolerance` apart."""
    beyond = np.asarray(columns) > np.min(columns, 0) + tolerance
    return np.asarray((beyond & np.isfinite(columns)).any(0))


def _negated(given: Floats) -> Floats:
    """Negate the values that are given, and leave the others infinite."""
    return np.where(np.isfinite(given), -given, np.inf)
