"""Models 1 and 6 of Lagos, Delgado and Klapp (2019) as one, whose detail fades with the nights."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from hangarplan.line.backlog import Backlog
from hangarplan.line.capacity import hourly_rows, supply, total_row
from hangarplan.line.horizon import Horizon
from hangarplan.line.night import Night, Task
from hangarplan.line.openings import Openings
from hangarplan.line.programme import Programme, Terms, ones
from hangarplan.line.rules import deadline, in_check
from hangarplan.line.tails import Tails
from simulator.arrays import Floats

# Added to the charge for waiting. Critical and long tasks have fewer ways out, and go first.
_CRITICAL_WAITING, _LONG_WAITING = 0.3, 0.05


@dataclass
class Ways:
    """The columns of one task."""

    due: int
    nights: dict[int, int] = field(default_factory=dict)
    later: int | None = None
    outsourced: int | None = None


class Model:
    def __init__(self, night: Night, horizon: Horizon, marks: int) -> None:
        self.night, self.programme = night, Programme()
        self.horizon = horizon = horizon.within(night.days)
        self.tails = Tails(self.programme, night, horizon, marks)
        self.visits: dict[tuple[int, int], int] = {}  # by aircraft and night
        self.groundings: dict[tuple[int, int], int] = {}
        self.ways: dict[int, Ways] = {}
        self._supply = [
            supply(night, n, n < horizon.timed or not horizon.breaks_ties)
            for n in range(horizon.nights)
        ]
        self._openings = Openings(night)
        self._backlog = Backlog(self.programme, night, horizon)
        self._labour = [[Terms() for _ in night.skills] for _ in range(horizon.nights)]
        # By night, then by aircraft and skill.
        self._needs = [defaultdict[tuple[int, int], Terms](list) for _ in range(horizon.timed)]
        for number in range(horizon.placed):
            self._add_places(number)
        for k, task in enumerate(night.tasks):
            if self._is_at_stake(task, due := deadline(night, task)):
                self.ways[k] = self._add_task(task, due)
        # Their duals price an hour of work, wherever it is put.
        self.labour_rows = self._backlog.close(self._labour) + self._add_labour()

    def tonight(self) -> list[int]:
        """The columns of tomorrow's assignment."""
        stays = (stay for (_, number), stay in self.tails.stays.items() if number == 0)
        return [c for stay in stays for c in (*stay.flies.values(), stay.idle, stay.grounded)]

    def places(self, nights: int) -> list[int]:
        """The columns of visits to the base, in the first so many nights."""
        return [column for (_, number), column in self.visits.items() if number < nights]

    def work(self, values: Floats, number: int) -> Floats:
        """By aircraft and skill, the hours that a solution puts in one of the nights."""
        night = self.night
        work = np.zeros((len(night.aircraft), len(night.skills)))
        for k, ways in self.ways.items():
            if number in ways.nights and (share := values[ways.nights[number]]) > 0:
                work[night.tasks[k].aircraft] += share * np.array(night.tasks[k].hours)
        return work

    def _add_places(self, number: int) -> None:
        programme, night, by_bay = self.programme, self.night, defaultdict(list)
        for a, aircraft in enumerate(night.aircraft):
            stay = self.tails.stays.get((a, number))
            if aircraft.back > number or (number < self.horizon.timed and stay is None):
                continue
            price = night.prices.grounding * self.horizon.discount(number)
            can_stand = number not in aircraft.hangar
            grounded = stay.grounded if stay else programme.column(price, can_stand)
            visit = programme.column(0.0, not in_check(aircraft, number))
            programme.row(ones([visit, grounded]) + self.tails.away(a, number), high=1.0)
            self.visits[a, number], self.groundings[a, number] = visit, grounded
            by_bay[aircraft.bay].append(visit)
        for bay, visits in by_bay.items():
            programme.row(ones(visits), high=night.places[number][bay])

    def _is_at_stake(self, task: Task, due: int) -> bool:
        night = self.night
        if due < night.aircraft[task.aircraft].back or (night.ends and due >= night.days):
            return False
        return self._is_charged(task, due) or bool(self.tails.away(task.aircraft, due))

    def _is_charged(self, task: Task, due: int) -> bool:
        """Whether leaving it open costs anything."""
        days_left = due - self.horizon.nights + 1
        return days_left < 1 or self.horizon.values.share(task.critical, days_left) > 0

    def _add_task(self, task: Task, due: int) -> Ways:
        programme, horizon, a, ways = self.programme, self.horizon, task.aircraft, Ways(due)
        worth = self.night.prices.outsourced_hour * sum(task.hours) * self._is_charged(task, due)
        worth *= (1 + _CRITICAL_WAITING * task.critical) * (1 + _LONG_WAITING * task.duration / 60)
        # After tonight, a task that is not yet pressing takes its labour through the backlog.
        for number in range(task.known, due + 1 if due < horizon.placed else 1):
            if (a, number) in self.visits and self._holds(task, number):
                ways.nights[number] = programme.column(worth * horizon.waiting(due, 0, number))
                self._add_night(task, number, ways)
        away = self._trips_against(task, due) if due >= horizon.placed else []
        if due >= horizon.nights or (due >= horizon.placed and self._can_wait(task, 1, due)):
            ways.later = programme.column(worth * horizon.waiting(due, 0, 1))
            self._backlog.add(task, due, ways.later)
            if away:
                programme.row([(ways.later, 1.0), *away], high=1.0)
        out = [] if ways.later is None else [ways.later]
        if due < horizon.nights or away:
            out += self._expiry(task, ways)
        programme.row(ones([*ways.nights.values(), *out]), low=1.0)
        return ways

    def _holds(self, task: Task, number: int, arrival: int | None = None) -> bool:
        """Whether the night can have room for it. A bound must not rule out a cancelled line."""
        if not self._supply[number].holds(task):
            return False
        if number < self.horizon.timed or not self.horizon.breaks_ties:
            return True
        return self._openings.holds(task, number, arrival)

    def _can_wait(self, task: Task, first: int, last: int) -> bool:
        return any(self._openings.holds(task, number) for number in range(first, last + 1))

    def _trips_against(self, task: Task, due: int) -> Terms:
        """Those after which it has no chance left."""
        seen = due < self.horizon.nights
        return ones(
            trip.column
            for trip in self.tails.trips[task.aircraft]
            if trip.back > due
            or (
                seen
                and not self._holds(task, trip.back, trip.arrival)
                and not self._can_wait(task, trip.back + 1, due)
            )
        )

    def _expiry(self, task: Task, ways: Ways) -> list[int]:
        """The columns that pay for not doing it."""
        horizon, a = self.horizon, task.aircraft
        discount = horizon.discount(min(ways.due, horizon.nights - 1))
        if not task.critical:
            ways.outsourced = self.programme.column(task.price * discount)
            return [ways.outsourced]
        nights = range(task.known, min(ways.due + 1, horizon.placed))
        columns = [self.groundings[a, n] for n in nights if (a, n) in self.groundings]
        if horizon.placed <= ways.due < horizon.nights:
            columns.append(self.programme.column(self.night.prices.grounding * discount))
        return columns

    def _add_night(self, task: Task, number: int, ways: Ways) -> None:
        programme, a, column = self.programme, task.aircraft, ways.nights[number]
        if ways.due - number < self.horizon.linked or number == 0:
            programme.row([(column, 1.0), (self.visits[a, number], -1.0)], high=0.0)
        for skill, hours in enumerate(task.hours):
            if hours:
                self._labour[number][skill].append((column, hours))
                if number < self.horizon.timed:
                    self._needs[number][a, skill].append((column, hours))
        if number < self.horizon.timed:
            self._require_window(task, number, column)
        elif late := [
            trip.column
            for trip in self.tails.trips[a]
            if trip.back == number and not self._holds(task, number, trip.arrival)
        ]:
            programme.row(ones([column, *late]), high=1.0)

    def _require_window(self, task: Task, number: int, column: int) -> None:
        """Constraint 1g, as thresholds: two short windows must not add up to a long one."""
        aircraft, stay = self.night.aircraft[task.aircraft], self.tails.stays[task.aircraft, number]
        for arrival, arrives in stay.arrives_from.items():
            end = (aircraft.arrival if number == aircraft.back else arrival) + task.duration
            if end > min(stay.stays_until):
                until = stay.until(end)
                long_enough = [] if until is None else [(until, -1.0)]
                self.programme.row([(column, 1.0), (arrives, 1.0), *long_enough], high=1.0)

    def _add_labour(self) -> list[int]:
        programme, night, rows = self.programme, self.night, []
        for number, needs in enumerate(self._needs[: self.horizon.hourly]):
            stays = {a: stay for (a, n), stay in self.tails.stays.items() if n == number}
            rows += hourly_rows(programme, night, number, stays, needs)
        hours = np.array([task.hours for task in night.tasks]).reshape(-1, len(night.skills))
        whole = (hours == np.rint(hours)).all(0)
        for terms, (rostered, _) in zip(self._labour, self._supply, strict=True):
            rows += [
                total_row(programme, *each) for each in zip(terms, rostered, whole, strict=True)
            ]
        return rows
