"""Each aircraft's daily flying by month, from the best source that a project has for it.

A figure is one of the columns daily_fh, daily_fc, daily_fh_std, daily_fh_min and daily_fh_max.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from hangarplan.common.defaults import InputDefaults
from hangarplan.common.errors import Faults, InputError, error_at
from hangarplan.common.notes import harmless, warning
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.status import Status
from hangarplan.inputs.learning.flying import LearnedFlying
from hangarplan.inputs.limits import MAX_DAILY_CYCLES, MAX_DAILY_HOURS, NO_LIMIT
from hangarplan.inputs.project.fleet_tables import FIGURES, AircraftRow, MonthlyRow
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.words import folded
from simulator.problem import Utilisation

# Fewer days or hours than these since a check say too little of how an aircraft flies.
_MIN_DAYS_TO_ESTIMATE = 90
_MIN_HOURS_TO_ESTIMATE = 100
# Bounds that a formula worked out can miss the mean in the last digits.
_ROUNDING = 1e-9
# A log that differs from the given daily FH by more than this share gets a note.
_NOTABLE_DIFFERENCE = 0.1


class _Value(NamedTuple):
    """One figure in one month, with the place in the input that an error should name."""

    amount: float
    place: str


_Monthly = list[_Value]
_Figures = dict[str, _Monthly]


class UtilisationBuilder:
    """Chooses, for each aircraft, among its tables, the log, its counters and its type's mean."""

    def __init__(
        self,
        project: Project,
        fleet: Sequence[AircraftRow],
        learned: LearnedFlying | None,
        defaults: InputDefaults,
        faults: Faults,
        assumed: Assumptions,
        *,
        spread_given: bool,
    ) -> None:
        """`fleet` has the project's aircraft with what they inherit from their types."""
        self._fleet = fleet
        self._learned = learned
        self._defaults = defaults
        self._assumed = assumed
        self._spread_given = spread_given
        self._rows_as_written = {row.tail: row for row in project.fleet}
        # The keys are a tail or a folded type, and a figure.
        self._monthly_by_tail: dict[tuple[str, str], MonthlyRow] = {}
        self._monthly_by_type: dict[tuple[str, str], MonthlyRow] = {}
        for row in project.utilisation:
            if row.tail:
                first = self._monthly_by_tail.setdefault((row.tail, row.figure), row)
            else:
                first = self._monthly_by_type.setdefault((folded(row.type or ""), row.figure), row)
            if first is not row:
                faults.add(row.error("figure", f"{row.figure} is already in {first.place('')}"))
        self._given_by_tail = {row.tail: self._given_figures(row) for row in fleet}
        self._given_by_type: dict[str, list[_Figures]] = defaultdict(list)
        for aircraft in fleet:
            figures = self._given_by_tail[aircraft.tail]
            self._given_by_type[folded(aircraft.type or "")].append(figures)
        self._type_means: dict[tuple[str, str], _Monthly] = {}

    def build(self, index: int, status: Status) -> Utilisation:
        """Return the flying of the fleet's aircraft of this index. Raises InputError."""
        row = self._fleet[index]
        figures = dict(self._given_by_tail[row.tail])
        if from_log := self._learned_if_best(index, figures):
            self._note_difference(row, figures, from_log)
            return self._with_cycles(row, status, figures, from_log)
        if "daily_fh" not in figures:
            figures["daily_fh"] = self._estimate_hours(row, status)
        if "daily_fc" not in figures:
            figures["daily_fc"] = self._estimate_cycles(row, status, figures["daily_fh"])
        self._assume_spread_and_bounds(row, figures)
        return _as_utilisation(figures)

    def _given_figures(self, row: AircraftRow) -> _Figures:
        """An aircraft's own figures come before its type's, and of each, those by month do."""
        figures = {}
        for name in FIGURES:
            by_month = self._monthly_by_tail.get((row.tail, name))
            if by_month is None and getattr(self._rows_as_written[row.tail], name) is None:
                by_month = self._monthly_by_type.get((folded(row.type or ""), name))
            if by_month:
                figures[name] = [_Value(amount, place) for amount, place in by_month.months]
            elif getattr(row, name) is not None:
                figures[name] = [_Value(getattr(row, name), row.place(name))] * 12
        return figures

    def _learned_if_best(self, index: int, given: _Figures) -> Utilisation | None:
        """An aircraft's forecast by month beats its log, and any given FH beat its type's log."""
        if self._learned is None:
            return None
        if self._learned.logged[index]:
            has_better = (self._fleet[index].tail, "daily_fh") in self._monthly_by_tail
        else:
            has_better = "daily_fh" in given
        return None if has_better else self._learned.utilisation[index]

    def _note_difference(self, row: AircraftRow, given: _Figures, from_log: Utilisation) -> None:
        if "daily_fh" not in given:
            return
        logged = fmean(from_log.hours)
        if abs(_mean(given["daily_fh"]) - logged) > _NOTABLE_DIFFERENCE * logged:
            self._assumed.add(
                warning(
                    "The log counts for {tails}, and is over "
                    f"{_NOTABLE_DIFFERENCE:.0%} off daily_fh."
                ),
                row.tail,
            )

    def _with_cycles(
        self, row: AircraftRow, status: Status, given: _Figures, from_log: Utilisation
    ) -> Utilisation:
        """Add cycles to the flying from a log that has none."""
        if any(from_log.cycles):
            return from_log
        hours = [_Value(amount, "") for amount in from_log.hours]
        mean_hours = _mean(given.get("daily_fh", hours))
        if "daily_fc" in given and mean_hours:
            cycles_per_hour = _mean(given["daily_fc"]) / mean_hours
        else:
            cycles_per_hour = self._cycles_per_hour(row, status)
        cycles = tuple(amount * cycles_per_hour for amount in from_log.hours)
        return replace(from_log, cycles=cycles)

    def _estimate_hours(self, row: AircraftRow, status: Status) -> _Monthly:
        used = status.c_counters.used
        if used.days >= _MIN_DAYS_TO_ESTIMATE and used.hours >= _MIN_HOURS_TO_ESTIMATE:
            self._assumed.add(
                warning(
                    "No daily FH were given for {tails}: they are the mean since the last C-check."
                ),
                row.tail,
            )
            place = f"{row.place('')}, FH a day since the check"
            return [_Value(used.hours / used.days, place)] * 12
        if of_type := self._type_mean(row, "daily_fh"):
            self._assumed.add(
                warning("No daily FH were given for {tails}: they are the type's mean."), row.tail
            )
            return of_type
        raise row.error(
            "daily_fh", "the mean flight hours a day are needed: give daily_fh, or a log"
        )

    def _estimate_cycles(self, row: AircraftRow, status: Status, hours: _Monthly) -> _Monthly:
        cycles_per_hour = self._cycles_per_hour(row, status)
        place = f"{row.place('')}, FC a day"
        return [_Value(month.amount * cycles_per_hour, place) for month in hours]

    def _cycles_per_hour(self, row: AircraftRow, status: Status) -> float:
        """Estimate the FC in one FH. They are 0 if no limit counts cycles."""
        used = status.c_counters.used
        type_cycles = self._type_mean(row, "daily_fc")
        type_hours = self._type_mean(row, "daily_fh")
        if min(status.c_counters.limit.cycles, status.a_counters.limit.cycles) == NO_LIMIT:
            return 0.0
        if used.hours >= _MIN_HOURS_TO_ESTIMATE and used.cycles:
            ratio = used.cycles / used.hours
            source = "as since the last C-check"
        elif type_cycles and type_hours and _mean(type_hours):
            ratio = _mean(type_cycles) / _mean(type_hours)
            source = "the type's"
        elif row.total_fh and row.total_fc:
            ratio = row.total_fc / row.total_fh
            source = "as since new"
        else:
            raise row.error("daily_fc", "the mean cycles a day are needed: give daily_fc")
        self._assumed.add(
            warning(f"No daily FC were given for {{tails}}: FC per FH are {source}."), row.tail
        )
        return ratio

    def _type_mean(self, row: AircraftRow, name: str) -> _Monthly:
        """Return a figure's mean over those of the type that have it, or no months if none has."""
        aircraft_type = folded(row.type or "")
        if (aircraft_type, name) not in self._type_means:
            known = [given[name] for given in self._given_by_type[aircraft_type] if name in given]
            self._type_means[aircraft_type, name] = [
                _Value(_mean(month), row.place("")) for month in zip(*known, strict=True)
            ]
        return self._type_means[aircraft_type, name]

    def _assume_spread_and_bounds(self, row: AircraftRow, figures: _Figures) -> None:
        """Add those that `figures` lacks."""
        hours = figures["daily_fh"]
        if "daily_fh_std" not in figures:
            spread = self._defaults.daily_fh_spread
            figures["daily_fh_std"] = [_Value(spread * mean, place) for mean, place in hours]
            if not self._spread_given:
                self._assumed.add_spread(
                    "each month's daily FH have a standard deviation of "
                    f"{spread:.0%} of their mean",
                    row.tail,
                )
        deviations = self._defaults.daily_fh_bounds
        for name, offset in (("daily_fh_min", -deviations), ("daily_fh_max", deviations)):
            if name in figures:
                continue
            figures[name] = [
                _Value(min(max(mean.amount + offset * std.amount, 0), MAX_DAILY_HOURS), mean.place)
                for mean, std in zip(hours, figures["daily_fh_std"], strict=True)
            ]
            self._assumed.add(
                harmless(
                    "No bounds on daily FH were given for {tails}: they stay within "
                    f"{deviations} standard deviations."
                ),
                row.tail,
            )


def _mean(values: Sequence[_Value]) -> float:
    return fmean(value.amount for value in values)


def _as_utilisation(figures: _Figures) -> Utilisation:
    """Raises InputError with the first fault of each month."""
    faults = Faults()
    for month in range(12):
        with faults.gathered():
            _verify_month({name: figures[name][month] for name in FIGURES})
    faults.raise_any()
    amounts = {name: tuple(value.amount for value in figures[name]) for name in FIGURES}
    hours = amounts["daily_fh"]
    return Utilisation(
        hours=hours,
        cycles=amounts["daily_fc"],
        hours_std=amounts["daily_fh_std"],
        # A bound that misses the mean by rounding is moved onto it.
        hours_min=tuple(map(min, amounts["daily_fh_min"], hours)),
        hours_max=tuple(map(max, amounts["daily_fh_max"], hours)),
    )


def _verify_month(month: Mapping[str, _Value]) -> None:
    """Raise InputError if one month's figures are too large, or contradict each other."""

    def conflict(name: str, other: str, cause: str) -> InputError:
        return error_at(month[name].place, f"{cause} ({month[other].place})")

    for name, (amount, place) in month.items():
        most = MAX_DAILY_CYCLES if name == "daily_fc" else MAX_DAILY_HOURS
        if amount > most:
            raise error_at(place, f"{amount:g} is too large; the most is {most}")
    hours, cycles, std, low, high = (month[name].amount for name in FIGURES)
    if low > high + _ROUNDING:
        cause = f"the minimum, {low:g}, is above the maximum, {high:g}"
        raise conflict("daily_fh_min", "daily_fh_max", cause)
    if hours < low - _ROUNDING:
        cause = f"the mean, {hours:g}, is below its minimum, {low:g}"
        raise conflict("daily_fh", "daily_fh_min", cause)
    if hours > high + _ROUNDING:
        cause = f"the mean, {hours:g}, is above its maximum, {high:g}"
        raise conflict("daily_fh", "daily_fh_max", cause)
    if hours == 0 and std > 0 and high > 0:
        raise conflict("daily_fh_std", "daily_fh", "a month with 0 FH must have a spread of 0")
    if hours == 0 and cycles > 0:
        raise conflict("daily_fc", "daily_fh", "a month with 0 FH must have 0 FC")
