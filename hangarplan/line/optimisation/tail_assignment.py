"""The model's tail assignment: each aircraft flows from night to night along groups of lines."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from hangarplan.line.optimisation.horizon import Horizon
from hangarplan.line.optimisation.linear_model import LinearModel, Terms, sum_of
from hangarplan.line.optimisation.time_grid import round_down, round_up
from hangarplan.line.problem.night import NIGHT_END, NIGHT_START, Line, Night
from hangarplan.line.problem.rules import deadline, is_eligible, window_end_before

# A grounding that costs a line is paid for once, but a policy must not take either to be free
# beside the other. So each has a surcharge of its own, as a share of the price of an AOG.
_CANCELLATION_SURCHARGE = 0.1
_GROUNDING_SURCHARGE = 0.05


class LineGroup(NamedTuple):
    """What the lines of one day have in common, if the model need not tell them apart."""

    type: str
    aircraft: int | None  # The only aircraft that may fly them, if they are kept for one.
    window_end: int  # The end of the ground window before them.
    back: int
    arrival: int


class Trip(NamedTuple):
    """An aircraft's column for a group of lines that spend a night or more away from the base."""

    column: int
    day: int
    back: int
    arrival: int


@dataclass
class Stay:
    """An aircraft's columns for one night at the base, and for the day that follows.

    Attributes:
        idle: The column that is one if it flies no line, and is not grounded.
        grounded: The column that is one if it is grounded.
        flies: For each group, the column that is one if it flies one of those lines.
        arrives_from: For rising times, the column that is one if it arrives then or later.
        stays_until: For rising times, the column that is one if its window ends then or later.
    """

    idle: int
    grounded: int
    flies: dict[LineGroup, int] = field(default_factory=dict)
    arrives_from: dict[int, int] = field(default_factory=dict)
    stays_until: dict[int, int] = field(default_factory=dict)

    def still_there_at(self, time: int) -> int | None:
        """Return the column that is one if the window lasts until `time`, or None if none can."""
        return next((column for end, column in self.stays_until.items() if end >= time), None)

    def arrives_after(self, time: int) -> int | None:
        """Return the column that is one if it arrives after `time`, or None if it cannot."""
        return next((column for start, column in self.arrives_from.items() if start > time), None)


class TailAssignment:
    """Adds the columns and rows that give lines to aircraft, in the horizon's timed nights.

    Times are rounded to about `max_times` distinct arrivals, and as many departures, a night.

    Attributes:
        groups: For each day, the lines in each group.
        stays: For each night, the stay of each aircraft that can be at the base.
        trips: For each aircraft, the trips that it can fly.
    """

    def __init__(self, model: LinearModel, night: Night, horizon: Horizon, max_times: int) -> None:
        self._model = model
        self._night = night
        self._horizon = horizon
        self._max_times = max_times
        self._rounded_arrivals = [
            round_up(night.arrivals(night_index), max_times)
            for night_index in range(horizon.timed_nights)
        ]
        # For each aircraft and night, this holds the columns that bring it in at each time.
        self._inflows: dict[tuple[int, int], dict[int, Terms]] = defaultdict(
            lambda: defaultdict(list)
        )
        self.groups: list[dict[LineGroup, list[int]]] = []
        self.stays: list[dict[int, Stay]] = []
        self.trips: dict[int, list[Trip]] = defaultdict(list)
        self._add_first_arrivals()
        for day in range(horizon.timed_nights):
            self.groups.append(self._group_lines(day))
            at_base = [a for a in range(len(night.aircraft)) if (a, day) in self._inflows]
            self.stays.append({a: self._add_stay(a, day) for a in at_base})
            self._add_line_cover(day)

    def away_terms(self, aircraft_index: int, night_index: int) -> Terms:
        """Return the terms that add up to one if a trip keeps an aircraft away for a night."""
        trips = self.trips[aircraft_index]
        return sum_of(trip.column for trip in trips if trip.day < night_index < trip.back)

    def _add_first_arrivals(self) -> None:
        """Start each aircraft's flow with its next arrival, which is certain."""
        for a, aircraft in enumerate(self._night.aircraft):
            if aircraft.back < self._horizon.timed_nights:
                column = self._model.add_column()
                self._model.add_equation([(column, 1.0)], 1.0)
                arrival = self._rounded_arrivals[aircraft.back][aircraft.arrival]
                self._inflows[a, aircraft.back][arrival].append((column, 1.0))

    def _group_lines(self, day: int) -> dict[LineGroup, list[int]]:
        night = self._night
        lines = {i: line for i, line in enumerate(night.lines) if line.day == day}
        exact_ends = [window_end_before(night, line) for line in lines.values()]
        rounded_ends = round_down(exact_ends, self._max_times, self._needed_window_ends(day))
        groups = defaultdict(list)
        for i, line in lines.items():
            end = rounded_ends[window_end_before(night, line)]
            group = LineGroup(line.type, line.aircraft, end, line.back, self._arrival_of(line))
            groups[group].append(i)
        return dict(groups)

    def _needed_window_ends(self, day: int) -> list[int]:
        """Return the times below which rounding would ground an aircraft, or cost it a line."""
        night = self._night
        needed = [aircraft.arrival for aircraft in night.aircraft if aircraft.back == day]
        if day == 0:
            needed += [
                night.aircraft[task.aircraft].arrival + task.duration
                for task in night.tasks
                if task.critical and deadline(night, task) == 0
            ]
        return needed

    def _arrival_of(self, line: Line) -> int:
        """Return a line's arrival, as exactly as the model needs it."""
        if line.back < self._horizon.timed_nights:
            return self._rounded_arrivals[line.back][line.arrival]
        # After the timed nights, only the return from a trip matters.
        return line.arrival if line.back > line.day + 1 else NIGHT_START

    def _add_stay(self, aircraft_index: int, day: int) -> Stay:
        aircraft = self._night.aircraft[aircraft_index]
        stay = Stay(
            idle=self._model.add_column(),
            grounded=self._model.add_column(
                _GROUNDING_SURCHARGE * self._surcharged_price(day),
                upper=0.0 if day in aircraft.hangar else 1.0,
            ),
        )
        outflows = self._add_flights(aircraft_index, day, stay)
        # An aircraft that does not fly is there from the start of the next night.
        self._inflows[aircraft_index, day + 1][NIGHT_START] += sum_of([stay.idle, stay.grounded])
        stay.arrives_from = self._add_running_sums(self._inflows[aircraft_index, day])
        stay.stays_until = self._add_running_sums(outflows)
        self._add_flow_balance(stay)
        if day > aircraft.back:
            self._forbid_leaving_before_arriving(stay)
        return stay

    def _add_flights(self, aircraft_index: int, day: int, stay: Stay) -> dict[int, Terms]:
        """Add a column for each group that an aircraft can fly.

        Return the columns that end its ground window at each time.
        """
        night = self._night
        aircraft = night.aircraft[aircraft_index]
        earliest_arrival = aircraft.arrival if day == aircraft.back else NIGHT_START
        # Each line that is flown earns back the surcharge that `_add_line_cover` puts on it.
        cost = -_CANCELLATION_SURCHARGE * self._surcharged_price(day)
        outflows: dict[int, Terms] = defaultdict(list)
        outflows[NIGHT_END].append((stay.idle, 1.0))
        for group, lines in self.groups[day].items():
            is_in_time = group.window_end >= earliest_arrival
            if is_in_time and is_eligible(night, aircraft_index, night.lines[lines[0]]):
                column = self._model.add_column(cost)
                stay.flies[group] = column
                outflows[group.window_end].append((column, 1.0))
                self._inflows[aircraft_index, group.back][group.arrival].append((column, 1.0))
                if group.back > day + 1:
                    self.trips[aircraft_index].append(Trip(column, day, group.back, group.arrival))
        return outflows

    def _add_running_sums(self, terms_by_time: dict[int, Terms]) -> dict[int, int]:
        """Return, for rising times, a new column that sums that time's terms and all later ones."""
        sums = {}
        later: Terms = []
        for time in sorted(terms_by_time, reverse=True):
            sums[time] = self._model.add_column()
            self._model.add_equation([*terms_by_time[time], *later, (sums[time], -1.0)])
            later = [(sums[time], 1.0)]
        return dict(reversed(sums.items()))

    def _add_flow_balance(self, stay: Stay) -> None:
        """Make an aircraft that comes in either fly a line, stay idle or be grounded."""
        arrives = stay.arrives_from[min(stay.arrives_from)]
        flies_or_idles = stay.stays_until[min(stay.stays_until)]
        self._model.add_equation([(flies_or_idles, 1.0), (stay.grounded, 1.0), (arrives, -1.0)])

    def _forbid_leaving_before_arriving(self, stay: Stay) -> None:
        first_end = min(stay.stays_until)
        for arrival, arrives in stay.arrives_from.items():
            still_there = stay.still_there_at(arrival)
            if arrival > first_end and still_there is not None:
                terms = [(arrives, 1.0), (still_there, -1.0), (stay.grounded, -1.0)]
                self._model.add_row(terms, upper=0.0)

    def _add_line_cover(self, day: int) -> None:
        """Fly each line at most once, and pay for a day's AOG.

        A type pays for its groundings or for its unflown lines, whichever are more.
        """
        model = self._model
        night = self._night
        groups = self.groups[day]
        flying: dict[LineGroup, list[int]] = defaultdict(list)
        grounded: dict[str, list[int]] = defaultdict(list)
        for a, stay in self.stays[day].items():
            grounded[night.aircraft[a].type].append(stay.grounded)
            for group, column in stay.flies.items():
                flying[group].append(column)
        for group, lines in groups.items():
            model.add_row(sum_of(flying[group]), upper=len(lines))
            model.offset += len(lines) * _CANCELLATION_SURCHARGE * self._surcharged_price(day)
        most_aog = len(night.aircraft) + len(night.lines)
        for aircraft_type in sorted({group.type for group in groups} | set(grounded)):
            own_groups = [group for group in groups if group.type == aircraft_type]
            flights = sum_of(column for group in own_groups for column in flying[group])
            line_count = sum(len(groups[group]) for group in own_groups)
            aog = model.add_column(self._aog_price(day), upper=most_aog)
            model.add_row([(aog, 1.0), *sum_of(grounded[aircraft_type], -1.0)], lower=0.0)
            model.add_row([(aog, 1.0), *flights], lower=line_count)

    def _aog_price(self, day: int) -> float:
        return self._night.prices.grounding * self._horizon.discount(day)

    def _surcharged_price(self, day: int) -> float:
        """Return the price that the surcharges are shares of. A bound has no surcharges."""
        return self._aog_price(day) if self._horizon.breaks_ties else 0.0
