"""Each aircraft's delivery, and its FH and FC since then, against which task limits are set."""

from dataclasses import dataclass, field

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.common.wording import listed
from hangarplan.inputs.case import Loaded
from hangarplan.inputs.project import values
from hangarplan.inputs.project.fleet_tables import AircraftRow
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import is_none
from hangarplan.inputs.reading.tables import Row, finder
from hangarplan.inputs.tails import Tails, bare_tail
from hangarplan.tasks.inputs.layout import DELIVERY_COLUMNS
from hangarplan.tasks.inputs.rows import Rows
from simulator.arrays import Floats, Ints
from simulator.problem import Aircraft

UNITS = ("fh", "fc")
# Two records of one counter may differ by rounding.
AGREEING = 1.5


def fleet_total(row: AircraftRow, unit: str) -> float | None:
    """As the fleet table has it."""
    names = f"total_{unit}", f"{unit}_at_c", unit, f"{unit}_since_c"
    total, at_c, bare, since = (getattr(row, name) for name in names)
    if total is None and at_c is not None:
        total = bare if bare is not None or since is None else at_c + since
    return None if total is None else float(total)


def fleet_delivery(row: AircraftRow | None, aircraft: Aircraft, loaded: Loaded) -> int | None:
    """The phase-in, unless the counters are older: AIRMES gives the status date for the past."""
    if row and row.phase_in is None:
        return None
    day = loaded.problem.calendar.day_of(row.phase_in) if row and row.phase_in else None
    if day is None:  # an event brought it
        return aircraft.in_service
    used = aircraft.c_interval.used
    if day >= 0:
        return day if 0 < day == aircraft.in_service and not any(used) else None
    return day if used.days <= -day else None


@dataclass
class _Record:
    delivery: float = np.inf
    totals: dict[str, float] = field(default_factory=dict)
    read_on: int = 0


class Airframes:
    """What is not known is infinite."""

    def __init__(self, book: TableBook, loaded: Loaded, tails: Tails) -> None:
        self._book, self._loaded, self._tails = book, loaded, tails
        self._calendar, self._fleet = loaded.problem.calendar, loaded.problem.fleet
        self._fleet_rows = {row.tail: row for row in loaded.project.fleet}
        self._records = [_Record() for _ in self._fleet]
        self.listed: set[str] = set()
        self.estimated = {unit: np.zeros(len(self._fleet), np.bool_) for unit in UNITS}
        firsts: dict[int, int] = {}
        for row in book.table("delivery", finder(DELIVERY_COLUMNS, ["tail"], tails.names)) or ():
            with book.faults.gathered():
                tail = row["tail"]
                self.listed.add(bare_tail(tail.text("a tail")))
                if (i := tails.find(tail.text())) is not None:
                    if firsts.setdefault(i, row.index) != row.index:
                        raise tail.error(f"{tail.shown} is already in row {firsts[i] + 1}")
                    self._records[i] = self._record(row, self._fleet[i])
        for record, aircraft in zip(self._records, self._fleet, strict=True):
            day = fleet_delivery(self._fleet_rows.get(aircraft.tail), aircraft, loaded)
            if record.delivery == np.inf and day is not None:
                record.delivery = day
        self.delivery = np.array([record.delivery for record in self._records], float)
        self.in_service = np.array([aircraft.in_service for aircraft in self._fleet])

    def _record(self, row: Row, aircraft: Aircraft) -> _Record:
        given = {name for name in DELIVERY_COLUMNS if name in row and not is_none(row[name])}
        days = {
            name: self._calendar.day_of(row[name].day())
            for name in ("delivery", "status_date")
            if name in given
        }
        if days.get("status_date", 0) > aircraft.in_service:
            raise row["status_date"].error(f"it is after the status date, {self._calendar.begin}")
        readers = zip(UNITS, (values.hours, values.amount), strict=True)
        totals = {u: read(row[f"total_{u}"]) for u, read in readers if f"total_{u}" in given}
        return _Record(days.get("delivery", np.inf), totals, days.get("status_date", 0))

    def most_flown(self, unit: str, aircraft: Ints, since: Floats) -> Floats:
        """From those days up to the status date, at the top of each month's forecast."""
        flying = [each.utilisation for each in self._fleet]
        rates = np.array([each.hours_max for each in flying])
        if unit == "fc":
            hours, cycles = np.array([(each.hours, each.cycles) for each in flying]).swapaxes(0, 1)
            rates = cycles * np.divide(rates, hours, out=np.ones_like(rates), where=hours > 0)
        back = np.maximum(-since, 0).astype(int)
        dates = np.datetime64(self._calendar.begin) - np.arange(1, back.max(initial=0) + 1)
        months = dates.astype("datetime64[M]").astype(int) % 12
        days_in = np.cumulative_sum(np.eye(12)[months], axis=0, include_initial=True)
        return np.asarray(np.sum(days_in[back] * rates[aircraft], axis=1))

    def totals(self, unit: str, rows: Rows, needed: Ints) -> Floats:
        """On the status date, for the aircraft that are `needed`."""
        found = np.full(len(self._fleet), np.inf)
        last, dates = rows[f"last_{unit}"], rows["last_date"]
        done = np.flatnonzero(np.isfinite(last))
        done = done[np.argsort(rows.aircraft[done], kind="stable")]
        bounds = np.searchsorted(rows.aircraft[done], np.arange(len(found) + 1))
        estimated, differing, derived = [], [], []
        for i in needed.tolist():
            record, tail = self._records[i], self._fleet[i].tail
            own = done[bounds[i] : bounds[i + 1]]
            in_fleet = fleet_total(row, unit) if (row := self._fleet_rows.get(tail)) else None
            stated = [] if in_fleet is None else [in_fleet]
            stated += [record.totals[unit]] if unit in record.totals and record.read_on >= 0 else []
            if stated:
                found[i] = max(stated)
                if found[i] - min(stated) > AGREEING:
                    differing.append(tail)
                cause = f"was last done above the aircraft's total, {found[i]:g} {unit.upper()}"
                rows.refuse(own[last[own] > found[i] + AGREEING], f"last_{unit}", cause)
                continue
            if (told := self._since_a_check(unit, i, dates[own], last[own])) is not None:
                found[i] = told
                derived.append(tail)
                continue
            readings = [(float(record.read_on), record.totals.get(unit, np.inf))]
            readings += zip(dates[own].tolist(), last[own].tolist(), strict=True)
            # Delivery comes last: an aircraft may have been bought used.
            whole = (each for each in readings if max(each) < np.inf)
            day, total = max(whole, default=(record.delivery, 0.0))
            if day == np.inf:
                self._book.faults.add(self._untold(unit, tail))
                continue
            flown = self.most_flown(unit, np.array([i]), np.array([day]))[0]
            found[i] = max(total + flown, last[own].max(initial=0))
            if day < 0:
                estimated.append((-day, tail))
                self.estimated[unit][i] = True
        self._note(unit, estimated, differing)
        if derived:
            self._book.notes.append(
                f"The total {unit.upper()} of {listed(derived, 6)} is that of a task done in the "
                f"last check, plus the fleet table's {unit.upper()} since that check."
            )
        return found

    def _since_a_check(self, unit: str, i: int, dates: Floats, readings: Floats) -> float | None:
        """The total, if a task was done in the last C- or A-check: nothing is flown in one."""
        aircraft, found = self._fleet[i], []
        if not (row := self._fleet_rows.get(aircraft.tail)) or aircraft.in_service:
            return None
        # The last check's start is not recorded, so it is taken to be as short as any.
        shortest = min((check.planned_length for check in aircraft.programme), default=1)
        for kind, length in (("c", shortest), ("a", 1)):
            names = f"last_{kind}_check", f"days_since_{kind}", f"{unit}_since_{kind}"
            ended, days, since = (getattr(row, name) for name in names)
            if since is None or (ended is None and days is None):
                continue
            end = self._calendar.day_of(ended) if ended else -days
            if (inside := (end - length < dates) & (dates <= end)).any():
                found.append(float(readings[inside].max() + since))
        # A higher reading shows that the records do not fit together.
        return max(found) if found and max(found) + AGREEING >= readings.max() else None

    def _untold(self, unit: str, tail: str) -> InputError:
        return InputError(
            f"{self._book.name}: the tasks of {tail} count {unit.upper()} from delivery, but "
            f"nothing tells how many it has now; give total_{unit} in the fleet or delivery table"
        )

    def _note(self, unit: str, estimated: list[tuple[float, str]], differing: list[str]) -> None:
        if estimated:
            days, oldest = max(estimated)
            self._book.notes.append(
                f"No total {unit.upper()} on the status date is given for "
                f"{listed((tail for _, tail in estimated), 6)}. It is estimated from the latest "
                f"dated record (up to {days:,.0f} days old, for {oldest}) and the top of the "
                f"forecast, so tasks may come out due early: give total_{unit} to be exact."
            )
        if differing:
            self._book.notes.append(
                f"The fleet and delivery tables differ on total_{unit} for {listed(differing, 6)}"
                "; the larger was taken."
            )
