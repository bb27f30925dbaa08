"""What is known on one evening at the base.

Day 0 is tomorrow, and night n is the night before day n, from noon to noon. A time is in minutes
from that night's midnight: 22:00 is -120, and 06:30 is 390.
"""

from dataclasses import dataclass

# The noon at which a night begins.
NIGHT_START = -720
# The noon at which a night ends.
NIGHT_END = 720
# The minutes in a day.
MINUTES_PER_DAY = 1440
# This stands in for the unknown arrival of an aircraft that goes into the hangar. It is so late
# that it leaves the aircraft no ground window.
UNKNOWN_ARRIVAL = NIGHT_END - 1


@dataclass(frozen=True, slots=True)
class Aircraft:
    """One aircraft of the fleet, and when it next arrives at the base."""

    tail: str
    type: str
    arrival: int  # It is NIGHT_START if the aircraft stood at the base all day.
    back: int = 0  # The night of that arrival. Above 0, the aircraft spends tonight elsewhere.
    hangar: frozenset[int] = frozenset()  # The days that it spends in a check. Today is -1.
    bay: int = 0  # The part of the base whose places it may take.


@dataclass(frozen=True, slots=True)
class Line:
    """A line of flight: the legs that an aircraft flies until it next spends a night at base."""

    name: str
    type: str
    day: int  # The day on which it departs.
    departure: int
    back: int  # The night on which it ends: day + 1, or later if it stays away.
    arrival: int  # The time at which it ends, in that night.
    aircraft: int | None = None  # The only aircraft that may fly it, if it is kept for one.
    route: str = ""


@dataclass(frozen=True, slots=True)
class Task:
    """A piece of maintenance on one aircraft, which is done whole in one night."""

    name: str
    aircraft: int
    due: int  # The first day on which the aircraft may not fly without it. It is overdue below 0.
    critical: bool  # A critical task cannot be outsourced, and grounds its aircraft if it expires.
    hours: tuple[float, ...]  # The labour that it needs of each skill.
    duration: int  # The shortest ground window that it fits, in minutes.
    price: float  # The price of outsourcing it.
    description: str = ""
    known: int = 0  # The first night on which it can be done. It is above 0 only with hindsight.


@dataclass(frozen=True, slots=True)
class Shift:
    """The technicians of one skill who are rostered for part of a night. Overlaps add up."""

    night: int
    skill: int
    start: int
    end: int
    technicians: float


@dataclass(frozen=True, slots=True)
class Prices:
    """The two prices from which the cost of a night is made."""

    grounding: float = 100_000.0  # An aircraft grounded for a day, or a line that nobody flies.
    outsourced_hour: float = 75.0


@dataclass(frozen=True, eq=False)
class Night:
    """Tonight's planning problem, with the timetable and the roster of the days that follow.

    A sample path is also a `Night`: its first evening, with the tasks that come up later too.
    """

    aircraft: tuple[Aircraft, ...]
    lines: tuple[Line, ...]  # The lines of days 0 to `days` - 1.
    tasks: tuple[Task, ...]
    skills: tuple[str, ...]
    shifts: tuple[Shift, ...]  # The shifts of nights 0 to `days` - 1.
    places: tuple[tuple[int, ...], ...]  # How many aircraft can be worked on, by night and bay.
    prices: Prices = Prices()
    turn: int = 0  # Work must end this many minutes before a departure.
    # These are the hours of work that are expected to come up each day, by notice and skill.
    forecast: tuple[tuple[float, ...], ...] = ()
    # An experiment ends after `days`, and what is due later is free. An airline flies on.
    ends: bool = False

    @property
    def days(self) -> int:
        """Return the number of days that the timetable and the roster cover."""
        return len(self.places)

    def arrivals(self, night_index: int) -> list[int]:
        """Return the arrival times of the aircraft and lines that come back in one night."""
        of_fleet = [aircraft.arrival for aircraft in self.aircraft if aircraft.back == night_index]
        of_lines = [line.arrival for line in self.lines if line.back == night_index]
        return of_fleet + of_lines
