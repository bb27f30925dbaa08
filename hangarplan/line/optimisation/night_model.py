"""Models 1 and 6 of Lagos, Delgado and Klapp (2019) as one, whose detail fades with the nights.

The model gives lines to aircraft, places in the base to aircraft, and a night to each task, within
the labour that is rostered. It minimises the cost of outsourcing and of AOG, plus the value of the
work that is left open at the end. A `Horizon` says how many nights have each kind of detail.
"""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from hangarplan.line.optimisation.backlog import Backlog
from hangarplan.line.optimisation.best_windows import BestWindows
from hangarplan.line.optimisation.horizon import Horizon
from hangarplan.line.optimisation.labour_rows import (
    LabourSupply,
    add_hourly_rows,
    add_total_row,
    supply_between,
    supply_while_fleet_is_in,
)
from hangarplan.line.optimisation.linear_model import LinearModel, Terms, sum_of
from hangarplan.line.optimisation.tail_assignment import TailAssignment, Trip
from hangarplan.line.problem.night import NIGHT_END, NIGHT_START, Night, Task
from hangarplan.line.problem.rules import deadline, stays_in_hangar
from simulator.arrays import Floats

# Critical and long tasks have fewer options, and should go first. So the charge for waiting is
# higher by these shares: for a critical task, and for each hour of a task's duration.
_CRITICAL_WAITING_SURCHARGE = 0.3
_DURATION_WAITING_SURCHARGE = 0.05


@dataclass
class TaskColumns:
    """The columns that say what becomes of one task."""

    deadline: int
    done_in: dict[int, int] = field(default_factory=dict)  # A column for each night that it fits.
    put_off: int | None = None  # The column that leaves it to the backlog.
    outsourced: int | None = None


class NightModel:
    """The model of one night and of the nights ahead, with the meaning of its columns.

    Times are rounded to about `max_times` distinct arrivals, and as many departures, a night.

    Attributes:
        linear: The columns and rows themselves.
        tails: The columns of the tail assignment.
        visits: By night and aircraft, the column that is one if it takes a place in the base.
        groundings: By night and aircraft, the column that is one if it is grounded.
        tasks: The columns of each task that can cost anything within the horizon.
        labour_rows: The rows whose duals price an hour of work, wherever it is put.
    """

    def __init__(self, night: Night, horizon: Horizon, max_times: int) -> None:
        horizon = horizon.cut_to(night.days)
        self.night = night
        self.horizon = horizon
        self.linear = LinearModel()
        self.tails = TailAssignment(self.linear, night, horizon, max_times)
        self.visits: list[dict[int, int]] = []
        self.groundings: list[dict[int, int]] = []
        self.tasks: dict[int, TaskColumns] = {}
        self._supplies = [self._supply_in(night_index) for night_index in range(horizon.nights)]
        self._best_windows = BestWindows(night)
        self._backlog = Backlog(self.linear, night, horizon)
        # This holds the hours of all the work, by night and skill.
        self._work: list[list[Terms]] = [[[] for _ in night.skills] for _ in range(horizon.nights)]
        # This holds the hours of work in each timed night, by aircraft and skill.
        self._needs: list[dict[tuple[int, int], Terms]] = [
            defaultdict(list) for _ in range(horizon.timed_nights)
        ]
        for night_index in range(horizon.task_nights):
            self._add_visits(night_index)
        for k, task in enumerate(night.tasks):
            last_night = deadline(night, task)
            if self._is_at_stake(task, last_night):
                self.tasks[k] = self._add_task(task, last_night)
        self.labour_rows = self._backlog.add_rows(self._work)
        self.labour_rows += self._add_hourly_labour()
        self.labour_rows += self._add_total_labour()

    def assignment_columns(self) -> list[int]:
        """Return the columns that say what each aircraft does tomorrow."""
        return [
            column
            for stay in self.tails.stays[0].values()
            for column in (*stay.flies.values(), stay.idle, stay.grounded)
        ]

    def visit_columns(self, nights: int) -> list[int]:
        """Return the columns of the visits to the base in the first so many nights."""
        return [column for visits in self.visits[:nights] for column in visits.values()]

    def planned_hours(self, values: Floats, night_index: int) -> Floats:
        """Return the hours of work that a solution puts in one night, by aircraft and skill."""
        hours = np.zeros((len(self.night.aircraft), len(self.night.skills)))
        for k, columns in self.tasks.items():
            column = columns.done_in.get(night_index)
            if column is not None and values[column] > 0:
                task = self.night.tasks[k]
                hours[task.aircraft] += values[column] * np.array(task.hours)
        return hours

    def _estimates_windows_in(self, night_index: int) -> bool:
        """Return whether a night's ground windows are estimated from the timetable.

        Timed nights have their windows in the model. A bound makes no estimate, as that would rule
        out cancelling a line to make room for work.
        """
        return night_index >= self.horizon.timed_nights and self.horizon.breaks_ties

    def _supply_in(self, night_index: int) -> LabourSupply:
        if self._estimates_windows_in(night_index):
            return supply_while_fleet_is_in(self.night, night_index)
        return supply_between(self.night, night_index, NIGHT_START, NIGHT_END)

    def _add_visits(self, night_index: int) -> None:
        """Give the base's places to aircraft that are neither grounded nor away."""
        linear = self.linear
        visits = {}
        groundings = self._timed_groundings(night_index)
        visits_by_bay = defaultdict(list)
        for a, aircraft in enumerate(self.night.aircraft):
            if night_index >= self.horizon.timed_nights and aircraft.back <= night_index:
                price = self.night.prices.grounding * self.horizon.discount(night_index)
                in_hangar = night_index in aircraft.hangar
                groundings[a] = linear.add_column(price, upper=0.0 if in_hangar else 1.0)
            if a not in groundings:
                # It cannot be at the base in this night.
                continue
            is_free = not stays_in_hangar(aircraft, night_index)
            visits[a] = linear.add_column(upper=1.0 if is_free else 0.0)
            away = self.tails.away_terms(a, night_index)
            linear.add_row(sum_of([visits[a], groundings[a]]) + away, upper=1.0)
            visits_by_bay[aircraft.bay].append(visits[a])
        for bay, columns in visits_by_bay.items():
            linear.add_row(sum_of(columns), upper=self.night.places[night_index][bay])
        self.visits.append(visits)
        self.groundings.append(groundings)

    def _timed_groundings(self, night_index: int) -> dict[int, int]:
        """Return each aircraft's column for a grounding, where the tail assignment has one."""
        if night_index >= self.horizon.timed_nights:
            return {}
        return {a: stay.grounded for a, stay in self.tails.stays[night_index].items()}

    def _is_at_stake(self, task: Task, last_night: int) -> bool:
        """Return whether the model's choices can change what a task costs."""
        night = self.night
        expires_anyway = last_night < night.aircraft[task.aircraft].back
        is_after_the_end = night.ends and last_night >= night.days
        if expires_anyway or is_after_the_end:
            return False
        if self._costs_if_left_open(task, last_night):
            return True
        return bool(self.tails.away_terms(task.aircraft, last_night))

    def _costs_if_left_open(self, task: Task, last_night: int) -> bool:
        days_left = self.horizon.days_left_at_end(last_night)
        if days_left < 1:
            return True
        return self.horizon.value_function.cost_of_hour(task.critical, days_left) > 0

    def _waiting_weight(self, task: Task, last_night: int) -> float:
        """Return the factor that turns the horizon's charge for waiting into a task's cost."""
        if not self._costs_if_left_open(task, last_night):
            return 0.0
        price = self.night.prices.outsourced_hour * sum(task.hours)
        for_critical = 1 + _CRITICAL_WAITING_SURCHARGE if task.critical else 1.0
        for_duration = 1 + _DURATION_WAITING_SURCHARGE * task.duration / 60
        return price * (for_critical * for_duration)

    def _add_task(self, task: Task, last_night: int) -> TaskColumns:
        """Make a task be done in some night, be put off to the backlog, or expire."""
        linear = self.linear
        horizon = self.horizon
        columns = TaskColumns(last_night)
        weight = self._waiting_weight(task, last_night)
        is_pressing = last_night < horizon.task_nights
        # After tonight, a task that is not yet pressing takes its labour through the backlog.
        for night_index in range(task.known, last_night + 1 if is_pressing else 1):
            if task.aircraft in self.visits[night_index] and self._fits(task, night_index):
                cost = weight * horizon.waiting_charge(last_night, 0, night_index)
                columns.done_in[night_index] = linear.add_column(cost)
                self._add_task_in_night(task, night_index, columns)
        options = list(columns.done_in.values())
        blocking_trips = [] if is_pressing else self._blocking_trips(task, last_night)
        is_due_in_horizon = last_night < horizon.nights
        if not is_pressing and (not is_due_in_horizon or self._fits_any_night(task, 1, last_night)):
            columns.put_off = linear.add_column(weight * horizon.waiting_charge(last_night, 0, 1))
            options.append(columns.put_off)
            self._backlog.add_task(task, last_night, columns.put_off)
            if blocking_trips:
                linear.add_row(sum_of([columns.put_off, *blocking_trips]), upper=1.0)
        if is_due_in_horizon or blocking_trips:
            options += self._add_expiry(task, columns)
        linear.add_row(sum_of(options), lower=1.0)
        return columns

    def _fits(self, task: Task, night_index: int, arrival: int | None = None) -> bool:
        """Return whether a night can have room for a task, after a known `arrival` if given."""
        if not self._supplies[night_index].fits(task):
            return False
        if self._estimates_windows_in(night_index):
            return self._best_windows.fits(task, night_index, arrival)
        return True

    def _fits_any_night(self, task: Task, first: int, last: int) -> bool:
        nights = range(first, last + 1)
        return any(self._best_windows.fits(task, night_index) for night_index in nights)

    def _blocking_trips(self, task: Task, last_night: int) -> list[int]:
        """Return the columns of the trips after which a task has no chance left."""
        trips = self.tails.trips[task.aircraft]
        return [trip.column for trip in trips if not self._fits_after(task, last_night, trip)]

    def _fits_after(self, task: Task, last_night: int, trip: Trip) -> bool:
        if trip.back > last_night:
            return False
        return (
            # Nights beyond the horizon are taken to have room.
            last_night >= self.horizon.nights
            or self._fits(task, trip.back, trip.arrival)
            or self._fits_any_night(task, trip.back + 1, last_night)
        )

    def _add_expiry(self, task: Task, columns: TaskColumns) -> list[int]:
        """Return the columns that pay for not doing a task: outsourcing, or a grounding."""
        horizon = self.horizon
        discount = horizon.discount(min(columns.deadline, horizon.nights - 1))
        if not task.critical:
            columns.outsourced = self.linear.add_column(task.price * discount)
            return [columns.outsourced]
        groundings = [
            by_aircraft[task.aircraft]
            for by_aircraft in self.groundings[task.known : columns.deadline + 1]
            if task.aircraft in by_aircraft
        ]
        if horizon.task_nights <= columns.deadline < horizon.nights:
            groundings.append(self.linear.add_column(self.night.prices.grounding * discount))
        return groundings

    def _add_task_in_night(self, task: Task, night_index: int, columns: TaskColumns) -> None:
        """Make a task that is done in a night take a place, labour and a long enough window."""
        column = columns.done_in[night_index]
        is_timed = night_index < self.horizon.timed_nights
        if night_index == 0 or columns.deadline - night_index < self.horizon.linked_nights:
            visit = self.visits[night_index][task.aircraft]
            self.linear.add_row([(column, 1.0), (visit, -1.0)], upper=0.0)
        for skill, hours in enumerate(task.hours):
            if hours:
                self._work[night_index][skill].append((column, hours))
                if is_timed:
                    self._needs[night_index][task.aircraft, skill].append((column, hours))
        if is_timed:
            self._require_window(task, night_index, column)
        else:
            self._forbid_late_trips(task, night_index, column)

    def _require_window(self, task: Task, night_index: int, column: int) -> None:
        """Add constraint 1g, as thresholds: two short windows must not add up to a long one."""
        aircraft = self.night.aircraft[task.aircraft]
        stay = self.tails.stays[night_index][task.aircraft]
        for arrival, arrives in stay.arrives_from.items():
            # An aircraft's next arrival is known to the minute.
            start = aircraft.arrival if night_index == aircraft.back else arrival
            end = start + task.duration
            if end > min(stay.stays_until):
                terms = sum_of([column, arrives])
                still_there = stay.still_there_at(end)
                if still_there is not None:
                    terms.append((still_there, -1.0))
                self.linear.add_row(terms, upper=1.0)

    def _forbid_late_trips(self, task: Task, night_index: int, column: int) -> None:
        """Keep a task from a night in which its aircraft is back from a trip too late for it."""
        late_trips = [
            trip.column
            for trip in self.tails.trips[task.aircraft]
            if trip.back == night_index and not self._fits(task, night_index, trip.arrival)
        ]
        if late_trips:
            self.linear.add_row(sum_of([column, *late_trips]), upper=1.0)

    def _add_hourly_labour(self) -> list[int]:
        rows = []
        for night_index, needs in enumerate(self._needs[: self.horizon.hourly_nights]):
            stays = self.tails.stays[night_index]
            rows += add_hourly_rows(self.linear, self.night, night_index, stays, needs)
        return rows

    def _add_total_labour(self) -> list[int]:
        night = self.night
        task_hours = np.array([task.hours for task in night.tasks]).reshape(-1, len(night.skills))
        are_whole = (task_hours == np.rint(task_hours)).all(axis=0)
        return [
            add_total_row(self.linear, work, supply.hours[skill], are_whole[skill])
            for work_by_skill, supply in zip(self._work, self._supplies, strict=True)
            for skill, work in enumerate(work_by_skill)
        ]
