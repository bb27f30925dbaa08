"""The model's tail assignment: each aircraft flows from night to night along groups of lines."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from hangarplan.line.grid import rounded, rounded_up
from hangarplan.line.horizon import Horizon
from hangarplan.line.night import DAWN, DUSK, Night
from hangarplan.line.programme import Programme, Terms, ones
from hangarplan.line.rules import deadline, suits, work_ends

# The two are paid for once, but a policy must not take either to be free beside the other.
_CANCELLING, _GROUNDING = 0.1, 0.05


class Group(NamedTuple):
    """Lines that the model need not tell apart."""

    type: str
    aircraft: int | None
    end: int  # of the ground window before it
    back: int
    arrival: int


class Trip(NamedTuple):
    """An aircraft's column for a line with a night away."""

    column: int
    day: int
    back: int
    arrival: int


@dataclass
class Stay:
    """An aircraft's columns for one night at the base."""

    flies: dict[Group, int] = field(default_factory=dict)
    idle: int = -1
    grounded: int = -1
    # Rising in time. One if it arrives then or later; one if its window ends then or later.
    arrives_from: dict[int, int] = field(default_factory=dict)
    stays_until: dict[int, int] = field(default_factory=dict)

    def until(self, time: int) -> int | None:
        return next((column for end, column in self.stays_until.items() if end >= time), None)

    def after(self, time: int) -> int | None:
        return next((column for at, column in self.arrives_from.items() if at > time), None)


class Tails:
    def __init__(self, programme: Programme, night: Night, horizon: Horizon, marks: int) -> None:
        """`marks` is the most distinct arrivals, and departures, that a night may have."""
        self._programme, self._night, self._horizon = programme, night, horizon
        self.groups: list[dict[Group, list[int]]] = []  # by day, each with its lines
        self.stays: dict[tuple[int, int], Stay] = {}  # by aircraft and night
        # By aircraft and night: the columns that bring it to the base, by the time.
        self._coming: dict[tuple[int, int], dict[int, Terms]] = defaultdict(
            lambda: defaultdict(list)
        )
        self.trips: dict[int, list[Trip]] = defaultdict(list)  # by aircraft
        self._arrivals = [rounded_up(night.arrivals(n), marks) for n in range(horizon.timed)]
        for a, aircraft in enumerate(night.aircraft):
            if aircraft.back < horizon.timed:
                sure = programme.column()
                programme.row([(sure, 1.0)], 1.0, 1.0)
                arrival = self._arrivals[aircraft.back][aircraft.arrival]
                self._coming[a, aircraft.back][arrival].append((sure, 1.0))
        for day in range(horizon.timed):
            self.groups.append(self._group(day, marks))
            for a in range(len(night.aircraft)):
                if (a, day) in self._coming:
                    self.stays[a, day] = self._stay(a, day)
            self._cover(day)

    def away(self, aircraft: int, night: int) -> Terms:
        return ones(trip.column for trip in self.trips[aircraft] if trip.day < night < trip.back)

    def _group(self, day: int, marks: int) -> dict[Group, list[int]]:
        night, timed = self._night, self._horizon.timed
        lines = {i: line for i, line in enumerate(night.lines) if line.day == day}
        # Rounding must not be what grounds an aircraft, or keeps it from a line.
        needed = [each.arrival for each in night.aircraft if each.back == day]
        needed += [
            night.aircraft[task.aircraft].arrival + task.duration
            for task in night.tasks
            if task.critical and day == 0 and deadline(night, task) == 0
        ]
        ends = rounded((work_ends(night, line) for line in lines.values()), marks, needed)
        groups = defaultdict(list)
        for i, line in lines.items():
            arrival = line.arrival if line.back > day + 1 else DUSK
            arrival = self._arrivals[line.back][line.arrival] if line.back < timed else arrival
            end = ends[work_ends(night, line)]
            groups[Group(line.type, line.aircraft, end, line.back, arrival)].append(i)
        return dict(groups)

    def _stay(self, a: int, day: int) -> Stay:
        programme, night, coming = self._programme, self._night, self._coming[a, day]
        aircraft, price = night.aircraft[a], self._price(day) * self._horizon.breaks_ties
        earliest = aircraft.arrival if day == aircraft.back else DUSK
        stay = Stay(
            idle=programme.column(),
            grounded=programme.column(_GROUNDING * price, day not in aircraft.hangar),
        )
        leaving: dict[int, Terms] = defaultdict(list, {DAWN: [(stay.idle, 1.0)]})
        for group, lines in self.groups[day].items():
            if group.end >= earliest and suits(night, a, night.lines[lines[0]]):
                stay.flies[group] = column = programme.column(-_CANCELLING * price)
                leaving[group.end].append((column, 1.0))
                self._coming[a, group.back][group.arrival].append((column, 1.0))
                if group.back > day + 1:
                    self.trips[a].append(Trip(column, day, group.back, group.arrival))
        self._coming[a, day + 1][DUSK] += ones([stay.idle, stay.grounded])
        stay.arrives_from, stay.stays_until = self._sums(coming), self._sums(leaving)
        here, going = (next(iter(each.values())) for each in (stay.arrives_from, stay.stays_until))
        programme.row([(going, 1.0), (stay.grounded, 1.0), (here, -1.0)], 0.0, 0.0)
        for arrival, column in stay.arrives_from.items() if day > aircraft.back else ():
            if arrival > min(leaving) and (late_enough := stay.until(arrival)) is not None:
                programme.row([(column, 1.0), *ones([late_enough, stay.grounded], -1.0)], high=0.0)
        return stay

    def _sums(self, by_time: dict[int, Terms]) -> dict[int, int]:
        """For each time, a column that sums its terms and all later ones."""
        sums, later = {}, Terms()
        for time in sorted(by_time, reverse=True):
            sums[time] = self._programme.column()
            self._programme.row([*by_time[time], *later, (sums[time], -1.0)], 0.0, 0.0)
            later = [(sums[time], 1.0)]
        return dict(reversed(sums.items()))

    def _cover(self, day: int) -> None:
        """A type pays for its groundings or for its unflown lines, whichever are more."""
        programme, night, price = self._programme, self._night, self._price(day)
        flown, grounded = defaultdict[Group, Terms](list), defaultdict[str, Terms](list)
        for a, aircraft in enumerate(night.aircraft):
            if stay := self.stays.get((a, day)):
                grounded[aircraft.type].append((stay.grounded, -1.0))
                for group, column in stay.flies.items():
                    flown[group].append((column, 1.0))
        groups = self.groups[day]
        for group, lines in groups.items():
            programme.row(flown[group], high=len(lines))
            programme.offset += len(lines) * _CANCELLING * price * self._horizon.breaks_ties
        for kind in sorted({group.type for group in groups} | set(grounded)):
            own = [group for group in groups if group.type == kind]
            aog = programme.column(price, len(night.aircraft) + len(night.lines))
            programme.row([(aog, 1.0), *grounded[kind]], low=0.0)
            flights = [term for group in own for term in flown[group]]
            programme.row([(aog, 1.0), *flights], low=sum(len(groups[group]) for group in own))

    def _price(self, day: int) -> float:
        return self._night.prices.grounding * self._horizon.discount(day)
