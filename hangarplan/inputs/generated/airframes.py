"""The example airline's types, maintenance programmes and flying.

An aircraft's heavy checks have serial numbers, which count from 1 after its delivery.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hangarplan.inputs.labels import Label
from simulator.arrays import Floats
from simulator.problem import Usage


class AircraftType(NamedTuple):
    """What the aircraft of one type have in common."""

    name: str
    c_limit: Usage
    # Every this many heavy checks, one is a D-check.
    d_every: int
    daily_hours: float
    hours_per_cycle: float
    # An aircraft had at most this many heavy checks behind it when the airline's bookings begin.
    most_checks_done: int


_TWO_YEAR_LIMIT = Usage(730, 7200, 4800)
_THREE_YEAR_LIMIT = Usage(1095, 11_000, 7500)
# All types have these limits, and this many heavy checks before the labels start again.
A_LIMIT = Usage(110, 800, 700)
D_LIMIT_DAYS = 2190
CHECKS_PER_CYCLE = 12

_A319 = AircraftType(
    "A319", _TWO_YEAR_LIMIT, d_every=3, daily_hours=8.8, hours_per_cycle=1.6, most_checks_done=8
)
_A320 = AircraftType(
    "A320", _TWO_YEAR_LIMIT, d_every=3, daily_hours=9.9, hours_per_cycle=2.0, most_checks_done=6
)
_A321 = AircraftType(
    "A321", _TWO_YEAR_LIMIT, d_every=3, daily_hours=10.4, hours_per_cycle=2.5, most_checks_done=4
)
_NEO = AircraftType(
    "A321neo",
    _THREE_YEAR_LIMIT,
    d_every=2,
    daily_hours=10.9,
    hours_per_cycle=2.9,
    most_checks_done=0,
)
TYPES = (_A319, _A320, _A321, _NEO)
# Aircraft take these types in turn, so that a small fleet is as mixed as a large one.
_TYPE_SEQUENCE = (_A320, _NEO, _A319, _A320, _A321, _NEO, _A320, _A319)

# Each month's flying is this multiple of the year's mean.
_SEASON = np.array([0.86, 0.88, 0.94, 1.01, 1.05, 1.11, 1.15, 1.15, 1.08, 1.0, 0.87, 0.9])
# The checks of the first cycle take these working days.
_USUAL_LENGTHS = (5, 6, 8, 7, 6, 9, 7, 7, 8, 8, 7, 10)
# A D-check takes this many working days on top of its label's.
_D_CHECK_DAYS = 5


@dataclass(frozen=True, eq=False)
class Airframe:
    """One invented aircraft. Its arrays have the daily flying of each month."""

    tail: str
    type: AircraftType
    hours: Floats
    cycles: Floats
    hours_std: Floats
    hours_min: Floats
    hours_max: Floats
    # The last check was put off by these FH, which come off the current interval.
    tolerance_used_hours: int
    # This is None unless the aircraft will phase out.
    checks_left: int | None

    def is_d_check(self, serial: int) -> bool:
        """Return whether the heavy check of this serial number is a D-check."""
        return serial % self.type.d_every == 0

    def extra_days(self, serial: int) -> int:
        """Return the working days that a check takes beyond those of its label."""
        return _D_CHECK_DAYS if self.is_d_check(serial) else 0

    def planned_length(self, serial: int) -> int:
        """Return the working days that are planned for a check."""
        return _usual_length(serial) + self.extra_days(serial)


def label_of(serial: int) -> Label:
    """Return the label of a check, such as 1.2 for the thirteenth."""
    cycle, number = divmod(serial - 1, CHECKS_PER_CYCLE)
    return Label(number + 1, cycle + 1)


def past_lengths(serial: int) -> list[int]:
    """Return a label's history. Overruns are longer than early finishes, yet the mean is usual."""
    usual = _usual_length(serial)
    overrun = 2 if usual < 9 else 3
    departures = [0, -1, 0, 1, 0, overrun, 0, -1, 0, 0, 1, 0]
    count = 8 + serial % 5
    return [usual + days for days in departures[:count]]


def _usual_length(serial: int) -> int:
    """Checks after the first cycle take a day longer."""
    label = label_of(serial)
    return _USUAL_LENGTHS[label.number - 1] + min(label.cycle - 1, 1)


def invent_airframe(index: int, rng: np.random.Generator) -> Airframe:
    """Invent the fleet's aircraft of this index. The order of the draws fixes each seed's fleet."""
    aircraft_type = _TYPE_SEQUENCE[index % len(_TYPE_SEQUENCE)]
    mean_hours = aircraft_type.daily_hours * rng.uniform(0.95, 1.05)
    hours = (mean_hours * _SEASON + rng.normal(0, 0.15, 12)).round(1)
    std = rng.uniform(0.3, 0.7, 12).round(2)
    hours_per_cycle = aircraft_type.hours_per_cycle * rng.uniform(0.93, 1.07)
    used_tolerance = index % 9 == 3
    # Of the oldest type, every other aircraft is on its way out.
    phases_out = index % (2 * len(_TYPE_SEQUENCE)) in (7, 10)
    return Airframe(
        tail=f"HP-{index + 101}",
        type=aircraft_type,
        hours=hours,
        cycles=(hours / hours_per_cycle).round(1),
        hours_std=std,
        hours_min=(hours - 2 * std).round(2),
        hours_max=(hours + 2 * std).round(2),
        tolerance_used_hours=int(rng.integers(40, 260)) if used_tolerance else 0,
        checks_left=int(rng.integers(0, 3)) if phases_out else None,
    )
