"""When each item first falls due, in each unit. What cannot be told is an error, never a guess."""

from collections.abc import Iterable

import numpy as np

from hangarplan.common.wording import listed
from hangarplan.tasks.inputs.airframes import UNITS, Airframes
from hangarplan.tasks.inputs.groups import Groups
from hangarplan.tasks.inputs.rows import Rows
from hangarplan.tasks.inputs.values import months_later
from simulator.arrays import Bools, Floats
from simulator.calendar import Calendar

INTERVALS = ("per_fh", "per_fc", "per_days", "per_months")
LIMITS = ("fh_left", "fc_left", "last_day")
_PAST = ("last_fh", "last_fc", "last_date", "last_check", "fh_since", "fc_since", "days_since")
_STATED = ("due_fh", "due_fc", "due_date", "fh_left", "fc_left", "days_left")


class FirstLimits:
    """`by_item` has the INTERVALS and LIMITS, each the tightest of the item's rows."""

    def __init__(self, rows: Rows, items: Groups, airframes: Airframes, calendar: Calendar) -> None:
        self._rows, self._items, self._airframes = rows, items, airframes
        self._begin = np.datetime64(calendar.begin)
        self._aircraft = rows.aircraft[items.first]
        self.notes: list[str] = []
        self.disagree: Bools = np.zeros(len(items), np.bool_)
        self.done, self._stated = self._has(_PAST), self._has(_STATED)
        self._from_delivery, self._from_date = np.zeros((2, len(items)), np.bool_)
        self._last_days = np.minimum(rows["last_date"], _negated(rows["days_since"]))
        late = np.isfinite(self._last_days) & (
            self._last_days > airframes.in_service[rows.aircraft]
        )
        cause = f"was last done after the status date, {calendar.begin}"
        rows.refuse(np.flatnonzero(late), "last_date", cause)

        self.estimated: dict[str, Bools] = {}  # by unit
        self.by_item = {name: self._tightest(rows[name]) for name in INTERVALS}
        self.by_item |= {f"{unit}_left": self._left(unit) for unit in UNITS}
        self.by_item["last_day"] = self._last_day()
        self._settle_one_offs()
        self._note(self._from_delivery, "Never done, and so counted from delivery")
        self._note(
            self._from_date,
            "With a last date but no FH or FC for it, and so taken to have flown at the top of "
            "the forecast since",
        )

    def _settle_one_offs(self) -> None:
        """An execution before the limit may be an earlier occurrence. One at or past it cannot."""
        rows, items = self._rows, self._items
        once = ~any_given(self.by_item[name] for name in INTERVALS) & self._stated
        pairs = [(self._last_days, np.minimum(rows["due_date"], rows["days_left"]))]
        pairs += [(rows[f"last_{unit}"], rows[f"due_{unit}"]) for unit in UNITS]
        reached = np.any([np.isfinite(last) & (last >= due) for last, due in pairs], 0)
        self.met: Bools = once & ~items.any(any_given(rows[name] for name in _STATED) & ~reached)
        for name in LIMITS:
            self.by_item[name][self.met] = np.inf
        self.executed: Floats = np.where(once & ~self.met, items.least(self._last_days), np.inf)
        self._note(self.met, "With no interval, done at or past the limit, and so taken as done")
        self._note(
            np.isfinite(self.executed),
            "With no interval, and an execution before the limit that may be of an earlier "
            "occurrence, and so still to do unless you clear the limit",
        )

    def _has(self, names: tuple[str, ...]) -> Bools:
        return self._items.any(any_given(self._rows[name] for name in names))

    def _tightest(self, by_row: Floats) -> Floats:
        self.disagree |= self._items.disagree(by_row)
        return self._items.least(by_row)

    def _interval(self, name: str) -> Floats:
        """By row. One that gives none has its item's."""
        own = self._rows[name]
        return np.where(np.isfinite(own), own, self.by_item[name][self._items.of])

    def _left(self, unit: str) -> Floats:
        rows, items, per = self._rows, self._items, self._interval(f"per_{unit}")
        due = np.minimum(rows[f"due_{unit}"], rows[f"last_{unit}"] + per)
        left = np.minimum(rows[f"{unit}_left"], per + _negated(rows[f"{unit}_since"]))
        interval = self.by_item[f"per_{unit}"]
        untold = np.isfinite(interval) & ~items.any(np.isfinite(due) | np.isfinite(left))
        fresh = untold & ~self.done
        needed = np.union1d(rows.aircraft[np.isfinite(due)], self._aircraft[fresh])
        # One that is unknown has been refused already.
        totals = np.nan_to_num(self._airframes.totals(unit, rows, needed), posinf=0)
        found = self._tightest(np.minimum(left, due - totals[rows.aircraft]))
        found[fresh] = (interval - totals[self._aircraft])[fresh]
        last_day = items.least(self._last_days)
        dated = untold & np.isfinite(last_day)
        flown = self._airframes.most_flown(unit, self._aircraft[dated], last_day[dated])
        found[dated] = interval[dated] - flown
        self._from_date |= dated
        by_total = fresh | (found < items.least(left))
        self.estimated[unit] = dated | (by_total & self._airframes.estimated[unit][self._aircraft])
        ways = f"last_{unit}, due_{unit} or {unit}_left"
        self._judge(found, fresh, untold & ~fresh & ~dated, f"last_{unit}", unit.upper(), ways)
        return found

    def _last_day(self) -> Floats:
        rows, per_days, per_months = (
            self._rows,
            self.by_item["per_days"],
            self.by_item["per_months"],
        )
        after = self._after(self._last_days, *map(self._interval, INTERVALS[2:]))
        found = self._tightest(np.min([after, rows["due_date"], rows["days_left"]], 0))
        untold = np.isfinite(np.minimum(per_days, per_months)) & ~np.isfinite(found)
        delivery = self._airframes.delivery[self._aircraft]
        fresh = untold & ~self.done & np.isfinite(delivery)
        found[fresh] = self._after(delivery, per_days, per_months)[fresh]
        ways = "last_date or due_date, or if it was never done, the aircraft's delivery date"
        self._judge(found, fresh, untold & ~fresh, "last_date", "calendar time", ways)
        return found

    def _after(self, days: Floats, per_days: Floats, per_months: Floats) -> Floats:
        return np.minimum(days + per_days, months_later(self._begin, days, per_months))

    def _judge(
        self, found: Floats, fresh: Bools, untold: Bools, column: str, unit: str, ways: str
    ) -> None:
        # Long past from delivery, yet with a limit in another unit: a record is surely missing.
        untold = untold | (fresh & self._stated & (found < 0))
        cause = f"has an interval in {unit}, but its first limit cannot be told; give {ways}"
        self._rows.refuse(self._items.first[untold], column, cause)
        self._from_delivery |= fresh

    def _note(self, chosen: Bools, what: str) -> None:
        if chosen.any():
            self.notes.append(f"{what}: {count_items(self._rows, self._items, chosen)}.")


def count_items(rows: Rows, items: Groups, chosen: Bools) -> str:
    """For a note: how many they are, and where the first is."""
    firsts = items.first[chosen]
    names = listed((rows.items.names[each] for each in np.unique(rows.item[firsts])), 4)
    count = "1 item" if len(firsts) == 1 else f"{len(firsts):,} items"
    return f"{count} ({names}; see {rows.place(firsts[0])})"


def any_given(columns: Iterable[Floats]) -> Bools:
    return np.asarray(np.isfinite(list(columns)).any(0))


def _negated(given: Floats) -> Floats:
    return np.where(np.isfinite(given), -given, np.inf)
