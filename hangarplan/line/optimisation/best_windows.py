"""The best ground window that an aircraft can hope for, in a night whose lines are not modelled."""

from collections import defaultdict
from functools import cache, partial

from hangarplan.line.optimisation.labour_rows import supply_between
from hangarplan.line.problem.night import NIGHT_END, NIGHT_START, Line, Night, Task
from hangarplan.line.problem.rules import Window, stays_in_hangar, window_end_before


class BestWindows:
    """Tells whether a task can fit a later night, if its aircraft gets the best lines for it."""

    def __init__(self, night: Night) -> None:
        self._night = night
        self._lines_of_type: dict[str, list[Line]] = defaultdict(list)
        self._lines_kept_for: dict[int | None, list[Line]] = defaultdict(list)
        for line in night.lines:
            self._lines_of_type[line.type].append(line)
            self._lines_kept_for[line.aircraft].append(line)
        # Many tasks ask about the same aircraft and night.
        self._window_of_aircraft = cache(self._find_window_of_aircraft)
        self._window_of_type = cache(self._find_window_of_type)
        self._supply = cache(partial(supply_between, night))

    def fits(self, task: Task, night_index: int, arrival: int | None = None) -> bool:
        """Return whether the window is long enough for a task, and has enough labour in it.

        Give `arrival` if the aircraft is known to come in at that time.
        """
        window = self._window_of_aircraft(task.aircraft, night_index)
        if window is None:
            return False
        start = window.start if arrival is None else arrival
        return self._supply(night_index, start, window.end).fits(task)

    def _find_window_of_aircraft(self, aircraft_index: int, night_index: int) -> Window | None:
        """Return None if the aircraft is away or in the hangar for the whole night."""
        aircraft = self._night.aircraft[aircraft_index]
        if aircraft.back > night_index or stays_in_hangar(aircraft, night_index):
            return None
        start, end = self._window_of_type(aircraft.type, night_index)
        if night_index - 1 in aircraft.hangar:
            start = NIGHT_START
        if night_index in aircraft.hangar:
            end = NIGHT_END
        for line in self._lines_kept_for[aircraft_index]:
            if not aircraft.hangar.isdisjoint(range(line.day, line.back)):
                continue
            if line.day < night_index < line.back:
                return None
            if line.back == night_index:
                start = line.arrival
            if line.day == night_index:
                end = window_end_before(self._night, line)
        if aircraft.back == night_index:
            start = aircraft.arrival
        return Window(start, end)

    def _find_window_of_type(self, aircraft_type: str, night_index: int) -> Window:
        """Return the best window of any aircraft of a type. A spare stands from or until noon."""
        lines = [line for line in self._lines_of_type[aircraft_type] if line.aircraft is None]
        starts = [line.arrival for line in lines if line.back == night_index]
        ends = [window_end_before(self._night, line) for line in lines if line.day == night_index]
        spare_before = self._has_spare(aircraft_type, night_index - 1)
        spare_after = self._has_spare(aircraft_type, night_index)
        return Window(
            start=NIGHT_START if spare_before else min(starts, default=NIGHT_START),
            end=NIGHT_END if spare_after else max(ends, default=NIGHT_END),
        )

    def _has_spare(self, aircraft_type: str, day: int) -> bool:
        available = sum(
            aircraft.back <= day and day not in aircraft.hangar
            for aircraft in self._night.aircraft
            if aircraft.type == aircraft_type
        )
        needed = sum(line.day <= day < line.back for line in self._lines_of_type[aircraft_type])
        return available > needed
