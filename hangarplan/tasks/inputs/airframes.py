"""Each aircraft's delivery, and its FH and FC since then, against which task limits are set."""

from dataclasses import dataclass, field

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.common.notes import warning
from hangarplan.common.wording import listed
from hangarplan.inputs.building.dated_counters import with_status_dates
from hangarplan.inputs.case import LoadedCase
from hangarplan.inputs.project import values
from hangarplan.inputs.project.fleet_tables import AircraftRow
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.tables import Row, finder
from hangarplan.inputs.tails import Tails, bare_tail
from hangarplan.tasks.inputs.layout import DELIVERY_COLUMNS
from hangarplan.tasks.inputs.rows import Rows
from hangarplan.tasks.inputs.unread import check_delivery
from simulator.arrays import Floats, Ints
from simulator.problem import Aircraft

UNITS = ("fh", "fc")
# Two records of one counter agree if they differ by no more FH or FC than this.
ROUNDING = 1.5


def fleet_total(row: AircraftRow, unit: str) -> float | None:
    """Return the FH or FC since delivery that the fleet table gives or implies, if any."""
    total = getattr(row, f"total_{unit}")
    at_check = getattr(row, f"{unit}_at_c")
    since_check = getattr(row, f"{unit}_since_c")
    if total is None and at_check is not None:
        # Beside a reading at the last check, a column that is just fh or fc is the total.
        total = getattr(row, unit)
        if total is None and since_check is not None:
            total = at_check + since_check
    return None if total is None else float(total)


def fleet_delivery(row: AircraftRow | None, aircraft: Aircraft, loaded: LoadedCase) -> int | None:
    """Return the day of delivery, if the fleet table's phase-in can be taken for it.

    It cannot if the counters are older: AIRMES gives the status date for a phase-in in the past.
    """
    if row is None:  # An event brought the aircraft into the fleet.
        return aircraft.in_service
    if row.phase_in is None:
        return None
    day = loaded.problem.calendar.day_of(row.phase_in)
    used = aircraft.c_counters.used
    if day >= 0:
        return day if 0 < day == aircraft.in_service and not any(used) else None
    return day if used.days <= -day else None


@dataclass
class _DeliveryRecord:
    """What the delivery table says of an aircraft. Days count from the status date."""

    delivery: float = np.inf
    totals: dict[str, float] = field(default_factory=dict)  # by unit
    read_on: int = 0  # the day of the totals


class Airframes:
    """The fleet's delivery days and totals, by aircraft. What is not known is infinite."""

    def __init__(self, book: TableBook, loaded: LoadedCase, tails: Tails) -> None:
        self._book = book
        self._calendar = loaded.problem.calendar
        self._fleet = loaded.problem.fleet
        self._fleet_rows = {row.tail: row for row in with_status_dates(loaded.project.fleet)}
        self._records = [_DeliveryRecord() for _ in self._fleet]
        # These are the bare tails of the delivery table, whether they are in the fleet or not.
        self.listed: set[str] = set()
        # By unit and aircraft, this tells whether `totals` had to estimate.
        self.estimated = {unit: np.zeros(len(self._fleet), np.bool_) for unit in UNITS}
        self._read_delivery_table(tails)
        for record, aircraft in zip(self._records, self._fleet, strict=True):
            day = fleet_delivery(self._fleet_rows.get(aircraft.tail), aircraft, loaded)
            if record.delivery == np.inf and day is not None:
                record.delivery = day
        self.delivery = np.array([record.delivery for record in self._records], float)
        self.in_service = np.array([aircraft.in_service for aircraft in self._fleet])

    def _read_delivery_table(self, tails: Tails) -> None:
        first_rows: dict[int, int] = {}
        find = finder(DELIVERY_COLUMNS, ["tail"], tails.names)
        table = self._book.table("delivery", find)
        if table:
            self._book.attempt(check_delivery, self._book, table)
        for row in table or ():
            with self._book.faults.gathered():
                tail = row["tail"]
                self.listed.add(bare_tail(tail.text("a tail")))
                aircraft = tails.find(tail.text())
                if aircraft is None:
                    continue
                if first_rows.setdefault(aircraft, row.index) != row.index:
                    raise tail.error(f"{tail.shown} is already in row {first_rows[aircraft] + 1}")
                self._records[aircraft] = self._record(row, self._fleet[aircraft])

    def _record(self, row: Row, aircraft: Aircraft) -> _DeliveryRecord:
        given = {name for name in DELIVERY_COLUMNS if row.filled(name)}
        days = {
            name: self._calendar.day_of(row[name].day())
            for name in ("delivery", "status_date")
            if name in given
        }
        if days.get("status_date", 0) > aircraft.in_service:
            raise row["status_date"].error(f"it is after the status date, {self._calendar.begin}")
        readers = zip(UNITS, (values.hours, values.amount), strict=True)
        totals = {u: read(row[f"total_{u}"]) for u, read in readers if f"total_{u}" in given}
        return _DeliveryRecord(days.get("delivery", np.inf), totals, days.get("status_date", 0))

    def most_flown(self, unit: str, aircraft: Ints, since: Floats) -> Floats:
        """Return the most FH or FC that each `aircraft` can have flown from its day in `since`.

        The flying runs up to the status date, at the top of each month's forecast.
        """
        flying = [each.utilisation for each in self._fleet]
        rates = np.array([each.hours_max for each in flying])
        if unit == "fc":
            hours = np.array([each.hours for each in flying])
            cycles = np.array([each.cycles for each in flying])
            rates = cycles * np.divide(rates, hours, out=np.ones_like(rates), where=hours > 0)
        days_back = np.maximum(-since, 0).astype(int)
        dates = np.datetime64(self._calendar.begin) - np.arange(1, days_back.max(initial=0) + 1)
        months = dates.astype("datetime64[M]").astype(int) % 12
        # Row n counts how many of the last n days fall in each month of the year.
        days_in = np.cumulative_sum(np.eye(12)[months], axis=0, include_initial=True)
        return np.asarray(np.sum(days_in[days_back] * rates[aircraft], axis=1))

    def totals(self, unit: str, rows: Rows, needed: Ints) -> Floats:
        """Return each aircraft's FH or FC since delivery on the status date, where it is `needed`.

        A stated total comes first, then one that follows from a task done in the last check, and
        last an estimate that errs on the high side.
        """
        found = np.full(len(self._fleet), np.inf)
        last = rows[f"last_{unit}"]
        dates = rows["last_date"]
        done = np.flatnonzero(np.isfinite(last))
        done = done[np.argsort(rows.aircraft[done], kind="stable")]
        bounds = np.searchsorted(rows.aircraft[done], np.arange(len(found) + 1))
        estimated = []
        differing = []
        derived = []
        for i in needed.tolist():
            tail = self._fleet[i].tail
            own = done[bounds[i] : bounds[i + 1]]
            if stated := self._stated_totals(unit, i):
                found[i] = max(stated)
                if found[i] - min(stated) > ROUNDING:
                    differing.append(tail)
                cause = f"was last done above the aircraft's total, {found[i]:g} {unit.upper()}"
                rows.refuse(own[last[own] > found[i] + ROUNDING], f"last_{unit}", cause)
                continue
            from_check = self._total_from_last_check(unit, i, dates[own], last[own])
            if from_check is not None:
                found[i] = from_check
                derived.append(tail)
                continue
            day, total = self._latest_reading(unit, i, dates[own], last[own])
            if day == np.inf:
                self._book.faults.add(self._unknown_total(unit, tail))
                continue
            flown = self.most_flown(unit, np.array([i]), np.array([day]))[0]
            found[i] = max(total + flown, last[own].max(initial=0))
            if day < 0:
                estimated.append((-day, tail))
                self.estimated[unit][i] = True
        self._note(unit, estimated, differing)
        if derived:
            self._book.note(
                f"The total {unit.upper()} of {listed(derived, 6)} is that of a task done in the "
                f"last check, plus the fleet table's {unit.upper()} since that check."
            )
        return found

    def _stated_totals(self, unit: str, i: int) -> list[float]:
        """Return the totals on the status date that the fleet and delivery tables give."""
        readings = self._table_readings(unit, i)
        stated = [total for day, total in readings if day >= 0]
        if not stated:
            return []
        # An older total that is higher than today's shows that the tables differ.
        return stated + [total for day, total in readings if day < 0 and total > max(stated)]

    def _table_readings(self, unit: str, i: int) -> list[tuple[float, float]]:
        """Return the day and the value of each total that the fleet and delivery tables give."""
        readings: list[tuple[float, float]] = []
        row = self._fleet_rows.get(self._fleet[i].tail)
        if row and (in_fleet := fleet_total(row, unit)) is not None:
            readings.append((self._read_on(row), in_fleet))
        record = self._records[i]
        if unit in record.totals:
            readings.append((record.read_on, record.totals[unit]))
        return readings

    def _read_on(self, row: AircraftRow) -> int:
        """Return the day of a fleet row's counters, which is 0 unless the row is older."""
        if row.status_date is None:
            return 0
        read_on = max(row.status_date, row.phase_in or row.status_date)
        return min(self._calendar.day_of(read_on), 0)

    def _latest_reading(
        self, unit: str, i: int, dates: Floats, readings: Floats
    ) -> tuple[float, float]:
        """Return the latest day on which the total is known, and that total."""
        dated = self._table_readings(unit, i)
        dated += zip(dates.tolist(), readings.tolist(), strict=True)
        complete = (each for each in dated if max(each) < np.inf)
        # Delivery with 0 is the last resort, as an aircraft may have been bought used.
        return max(complete, default=(self._records[i].delivery, 0.0))

    def _total_from_last_check(
        self, unit: str, i: int, dates: Floats, readings: Floats
    ) -> float | None:
        """Return the total, if a task was done in the last C- or A-check.

        Nothing is flown during a check, so the task's reading is the aircraft's at the check's end.
        """
        aircraft = self._fleet[i]
        found = []
        row = self._fleet_rows.get(aircraft.tail)
        # An older row's flying since the check leaves out the days up to the status date.
        if not row or aircraft.in_service or self._read_on(row) < 0:
            return None
        # The last check's start is not recorded, so it is taken to be as short as any.
        shortest = min((check.planned_length for check in aircraft.programme), default=1)
        for kind, length in (("c", shortest), ("a", 1)):
            ended = getattr(row, f"last_{kind}_check")
            days = getattr(row, f"days_since_{kind}")
            since = getattr(row, f"{unit}_since_{kind}")
            if since is None or (ended is None and days is None):
                continue
            end = self._calendar.day_of(ended) if ended else -days
            inside = (end - length < dates) & (dates <= end)
            if inside.any():
                found.append(float(readings[inside].max() + since))
        # A higher reading shows that the records do not fit together.
        return max(found) if found and max(found) + ROUNDING >= readings.max() else None

    def _unknown_total(self, unit: str, tail: str) -> InputError:
        return InputError(
            f"{self._book.name}: the tasks of {tail} count {unit.upper()} from delivery, but "
            f"nothing tells how many it has now; give total_{unit} in the fleet or delivery table"
        )

    def _note(self, unit: str, estimated: list[tuple[float, str]], differing: list[str]) -> None:
        if estimated:
            days, oldest = max(estimated)
            self._book.note(
                f"No total {unit.upper()} on the status date is given for "
                f"{listed((tail for _, tail in estimated), 6)}. It is estimated from the latest "
                f"dated record (up to {days:,.0f} days old, for {oldest}) and the top of the "
                f"forecast, so tasks may come out due early: give total_{unit} to be exact."
            )
        if differing:
            self._book.note(
                warning(
                    f"The fleet and delivery tables differ on total_{unit} for "
                    f"{listed(differing, 6)}; the larger was taken."
                )
            )
