"""Each aircraft's flying by month, from the best that a project has for it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import fmean

from hangarplan.common.defaults import InputDefaults
from hangarplan.common.errors import Faults, InputError
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.status import Status
from hangarplan.inputs.learning.flying import LearnedFlying
from hangarplan.inputs.limits import MAX_DAILY_CYCLES, MAX_DAILY_HOURS, NO_LIMIT
from hangarplan.inputs.project.fleet_tables import FIGURES, AircraftRow, MonthlyRow
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.words import folded
from simulator.problem import Utilisation

# Fewer days or hours since a check say too little of how an aircraft flies.
_TELLING_DAYS, _TELLING_HOURS = 90, 100
# Bounds that a formula worked out can miss the mean in the last digits.
_ROUNDING = 1e-9
_DISAGREEING = 0.1

Months = list[tuple[float, str]]  # a value, and where it stands
Figures = dict[str, Months]


class Flying:
    def __init__(
        self,
        project: Project,
        fleet: Sequence[AircraftRow],
        defaults: InputDefaults,
        faults: Faults,
        assumed: Assumptions,
        *,
        spread_given: bool,
    ) -> None:
        self._assumed, self._spread_given = assumed, spread_given
        self._defaults = defaults
        self._own = {row.tail: row for row in project.fleet}
        self._monthly: dict[tuple[str, str, str], MonthlyRow] = {}
        for row in project.utilisation:
            key = (row.tail, "") if row.tail else ("", folded(row.type or ""))
            if (first := self._monthly.setdefault((*key, row.figure), row)) is not row:
                faults.add(row.error("figure", f"{row.figure} is already in {first.place('')}"))
        self._given = {row.tail: self._figures(row) for row in fleet}
        self._of_type: dict[str, list[Figures]] = defaultdict(list)
        for aircraft in fleet:
            self._of_type[folded(aircraft.type or "")].append(self._given[aircraft.tail])
        self._type_means: dict[tuple[str, str], Months | None] = {}

    def _figures(self, row: AircraftRow) -> Figures:
        """An aircraft's own come before its type's, and of each, those by month."""
        figures = {}
        for name in FIGURES:
            by_month = self._monthly.get((row.tail, "", name))
            if by_month is None and getattr(self._own[row.tail], name) is None:
                by_month = self._monthly.get(("", folded(row.type or ""), name))
            if by_month:
                figures[name] = by_month.months
            elif (value := getattr(row, name)) is not None:
                figures[name] = [(value, row.place(name))] * 12
        return figures

    def of(
        self, row: AircraftRow, status: Status, learned: LearnedFlying | None, i: int
    ) -> Utilisation:
        figures = dict(self._given[row.tail])
        from_log = learned.utilisation[i] if learned else None
        # A forecast by month beats the log, and any figure of its own beats its type's log.
        forecast = (row.tail, "", "daily_fh") in self._monthly
        if learned and from_log and not (forecast if learned.logged[i] else "daily_fh" in figures):
            return self._from_log(row, status, figures, from_log)
        if "daily_fh" not in figures:
            figures["daily_fh"] = self._hours(row, status)
        if "daily_fc" not in figures:
            figures["daily_fc"] = self._cycles(row, status, figures["daily_fh"])
        self._assume_spread(row, figures)
        faults, months = Faults(), []
        for month in zip(*(figures[name] for name in FIGURES), strict=True):
            with faults.gathered():
                months.append(_checked(dict(zip(FIGURES, month, strict=True))))
        faults.raise_any()
        return Utilisation(*zip(*months, strict=True))

    def _from_log(
        self, row: AircraftRow, status: Status, given: Figures, log: Utilisation
    ) -> Utilisation:
        if "daily_fh" in given and abs(
            _mean(given["daily_fh"]) - fmean(log.hours)
        ) > _DISAGREEING * fmean(log.hours):
            self._assumed.add(
                f"The log counts for {{tails}}, and is over {_DISAGREEING:.0%} off daily_fh.",
                row.tail,
            )
        if any(log.cycles):
            return log
        hours = [(value, "") for value in log.hours]
        if "daily_fc" in given and _mean(given.get("daily_fh", hours)):
            ratio = _mean(given["daily_fc"]) / _mean(given.get("daily_fh", hours))
            return replace(log, cycles=tuple(value * ratio for value in log.hours))
        return replace(log, cycles=tuple(value for value, _ in self._cycles(row, status, hours)))

    def _hours(self, row: AircraftRow, status: Status) -> Months:
        used = status.c_interval.used
        if used.days >= _TELLING_DAYS and used.hours >= _TELLING_HOURS:
            self._assumed.add(
                "No daily FH were given for {tails}: they are the mean since the last C-check.",
                row.tail,
            )
            return [(used.hours / used.days, f"{row.place('')}, FH a day since the check")] * 12
        if months := self._type_mean(row, "daily_fh"):
            self._assumed.add(
                "No daily FH were given for {tails}: they are the type's mean.", row.tail
            )
            return months
        raise row.error(
            "daily_fh", "the mean flight hours a day are needed: give daily_fh, or a log"
        )

    def _cycles(self, row: AircraftRow, status: Status, hours: Months) -> Months:
        used, sentence = (
            status.c_interval.used,
            "No daily FC were given for {tails}: FC per FH are ",
        )
        of_type = self._type_mean(row, "daily_fc"), self._type_mean(row, "daily_fh")
        if min(status.c_interval.limit.cycles, status.a_interval.limit.cycles) == NO_LIMIT:
            ratio = 0.0
        elif used.hours >= _TELLING_HOURS and used.cycles:
            ratio = used.cycles / used.hours
            self._assumed.add(sentence + "as since the last C-check.", row.tail)
        elif of_type[0] and of_type[1] and _mean(of_type[1]):
            ratio = _mean(of_type[0]) / _mean(of_type[1])
            self._assumed.add(sentence + "the type's.", row.tail)
        elif row.total_fh and row.total_fc:
            ratio = row.total_fc / row.total_fh
            self._assumed.add(sentence + "as since new.", row.tail)
        else:
            raise row.error("daily_fc", "the mean cycles a day are needed: give daily_fc")
        return [(value * ratio, f"{row.place('')}, FC a day") for value, _ in hours]

    def _type_mean(self, row: AircraftRow, name: str) -> Months | None:
        key = folded(row.type or ""), name
        if key not in self._type_means:
            known = [each[name] for each in self._of_type[key[0]] if name in each]
            months = [(_mean(month), row.place("")) for month in zip(*known, strict=True)]
            self._type_means[key] = months or None
        return self._type_means[key]

    def _assume_spread(self, row: AircraftRow, figures: Figures) -> None:
        hours = figures["daily_fh"]
        spread = self._defaults.daily_fh_spread
        bounds = self._defaults.daily_fh_bounds
        if "daily_fh_std" not in figures:
            figures["daily_fh_std"] = [(spread * value, place) for value, place in hours]
            if not self._spread_given:
                self._assumed.add_spread(
                    "each month's daily FH have a standard deviation of "
                    f"{spread:.0%} of their mean",
                    row.tail,
                )
        for name, side in (("daily_fh_min", -1), ("daily_fh_max", 1)):
            if name not in figures:
                figures[name] = [
                    (min(max(mean + side * bounds * std, 0), MAX_DAILY_HOURS), place)
                    for (mean, place), (std, _) in zip(hours, figures["daily_fh_std"], strict=True)
                ]
                self._assumed.add(
                    "No bounds on daily FH were given for {tails}: they stay within "
                    f"{bounds} standard deviations.",
                    row.tail,
                )


def _mean(months: Sequence[tuple[float, str]]) -> float:
    return fmean(value for value, _ in months)


def _checked(month: Mapping[str, tuple[float, str]]) -> tuple[float, ...]:
    def fault(name: str, cause: str, other: str | None = None) -> InputError:
        return InputError(f"{month[name][1]}: {cause}" + (f" ({month[other][1]})" if other else ""))

    for name, (value, _) in month.items():
        if value > (most := MAX_DAILY_CYCLES if name == "daily_fc" else MAX_DAILY_HOURS):
            raise fault(name, f"{value:g} is too large; the most is {most}")
    hours, cycles, spread, least, most_hours = (month[name][0] for name in FIGURES)
    if least > most_hours + _ROUNDING:
        cause = f"the minimum, {least:g}, is above the maximum, {most_hours:g}"
        raise fault("daily_fh_min", cause, "daily_fh_max")
    if hours < least - _ROUNDING:
        raise fault(
            "daily_fh", f"the mean, {hours:g}, is below its minimum, {least:g}", "daily_fh_min"
        )
    if hours > most_hours + _ROUNDING:
        cause = f"the mean, {hours:g}, is above its maximum, {most_hours:g}"
        raise fault("daily_fh", cause, "daily_fh_max")
    if hours == 0 and spread > 0 and most_hours > 0:
        raise fault("daily_fh_std", "a month with 0 FH must have a spread of 0", "daily_fh")
    if hours == 0 and cycles > 0:
        raise fault("daily_fc", "a month with 0 FH must have 0 FC", "daily_fh")
    return hours, cycles, spread, min(least, hours), max(most_hours, hours)
