"""What is known on one evening at the base.

Day 0 is tomorrow, and night n is the night before day n, from noon to noon. A time is in minutes
from that night's midnight: 22:00 is -120, and 06:30 is 390.
"""

from dataclasses import dataclass

DUSK, DAWN = -720, 720  # the two noons that bound a night
DAY = 1440
UNKNOWN = DAWN - 1  # the arrival of one that goes into the hangar, which leaves it no window


@dataclass(frozen=True, slots=True)
class Aircraft:
    tail: str
    type: str
    arrival: int  # DUSK for one that stood at the base all day
    back: int = 0  # the night of that arrival: above 0, it spends tonight elsewhere
    hangar: frozenset[int] = frozenset()  # days in a check; -1 is today
    bay: int = 0  # the part of the base whose places it may take


@dataclass(frozen=True, slots=True)
class Line:
    """A line of flight, from the base until it next spends a night there."""

    name: str
    type: str
    day: int
    departure: int
    back: int  # the night on which it ends: day + 1, or later if it stays away
    arrival: int  # in that night's time
    aircraft: int | None = None  # the only one that may fly it
    route: str = ""


@dataclass(frozen=True, slots=True)
class Task:
    name: str
    aircraft: int
    due: int  # the first day that the aircraft may not fly without it; below 0 if overdue
    critical: bool
    hours: tuple[float, ...]  # of each skill
    duration: int  # the shortest ground window that it fits, in minutes
    price: float  # of outsourcing it
    description: str = ""
    known: int = 0  # the first night on which it can be done; above 0 only with hindsight


@dataclass(frozen=True, slots=True)
class Shift:
    """Shifts of one skill may overlap, and then add up."""

    night: int
    skill: int
    start: int
    end: int
    technicians: float


@dataclass(frozen=True, slots=True)
class Prices:
    grounding: float = 100_000.0  # of an aircraft for a day, or of a line that nobody flies
    outsourced_hour: float = 75.0


@dataclass(frozen=True, eq=False)
class Night:
    aircraft: tuple[Aircraft, ...]
    lines: tuple[Line, ...]  # of days 0 to `days` - 1
    tasks: tuple[Task, ...]
    skills: tuple[str, ...]
    shifts: tuple[Shift, ...]  # of nights 0 to `days` - 1
    places: tuple[tuple[int, ...], ...]  # by night and bay: aircraft that can be worked on
    prices: Prices = Prices()
    turn: int = 0  # minutes before a departure at which work must end
    # By days of notice and skill: the hours of the tasks that are expected to come up each day.
    forecast: tuple[tuple[float, ...], ...] = ()
    # An experiment ends after `days`, and what is due later is free. An airline flies on.
    ends: bool = False

    @property
    def days(self) -> int:
        return len(self.places)

    def arrivals(self, number: int) -> list[int]:
        """Of the aircraft and lines that come back in one of the nights."""
        fleet = [each.arrival for each in self.aircraft if each.back == number]
        return fleet + [line.arrival for line in self.lines if line.back == number]
