"""The invented airline's types, maintenance programmes and flying."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hangarplan.inputs.labels import Label
from simulator.arrays import Floats
from simulator.problem import Usage


class IntervalClass(NamedTuple):
    limit: Usage
    d_period: int  # every so-manieth heavy check is a D-check


class AircraftType(NamedTuple):
    name: str
    intervals: IntervalClass
    daily_hours: float
    hours_per_cycle: float
    # The most heavy checks that one had behind it when the airline's record begins.
    oldest: int


TWO_YEARS = IntervalClass(Usage(730, 7200, 4800), d_period=3)
THREE_YEARS = IntervalClass(Usage(1095, 11_000, 7500), d_period=2)
A_LIMIT = Usage(110, 800, 700)
D_LIMIT_DAYS = 2190
CHECKS_PER_CYCLE = 12

_A319 = AircraftType("A319", TWO_YEARS, 8.8, 1.6, oldest=8)
_A320 = AircraftType("A320", TWO_YEARS, 9.9, 2.0, oldest=6)
_A321 = AircraftType("A321", TWO_YEARS, 10.4, 2.5, oldest=4)
_NEO = AircraftType("A321neo", THREE_YEARS, 10.9, 2.9, oldest=0)
TYPES = (_A319, _A320, _A321, _NEO)
# Taken in turn, so that a small fleet is as mixed as a large one.
_MIX = (_A320, _NEO, _A319, _A320, _A321, _NEO, _A320, _A319)

_SEASON = np.array([0.86, 0.88, 0.94, 1.01, 1.05, 1.11, 1.15, 1.15, 1.08, 1.0, 0.87, 0.9])
_USUAL_LENGTHS = (5, 6, 8, 7, 6, 9, 7, 7, 8, 8, 7, 10)
_D_CHECK_WORK = 5  # working days on top of the label's


@dataclass(frozen=True, eq=False)
class Airframe:
    """Daily flying is by month. Heavy checks have serial numbers, from 1 after delivery."""

    tail: str
    type: AircraftType
    hours: Floats
    cycles: Floats
    hours_std: Floats
    hours_min: Floats
    hours_max: Floats
    tolerance_hours: int
    # For one that will phase out.
    checks_left: int | None

    def is_d_check(self, serial: int) -> bool:
        return serial % self.type.intervals.d_period == 0

    def extra_work(self, serial: int) -> int:
        return _D_CHECK_WORK * self.is_d_check(serial)

    def planned_length(self, serial: int) -> int:
        return usual_length(serial) + self.extra_work(serial)


def label(serial: int) -> Label:
    cycle, number = divmod(serial - 1, CHECKS_PER_CYCLE)
    return Label(number + 1, cycle + 1)


def usual_length(serial: int) -> int:
    number, cycle = label(serial)
    return _USUAL_LENGTHS[number - 1] + min(cycle - 1, 1)


def past_lengths(serial: int) -> list[int]:
    """Overruns are longer than early finishes, yet the mean rounds to the usual length."""
    overrun = 2 if usual_length(serial) < 9 else 3
    deviations = [0, -1, 0, 1, 0, overrun, 0, -1, 0, 0, 1, 0][: 8 + serial % 5]
    return [usual_length(serial) + deviation for deviation in deviations]


def invent_airframe(position: int, rng: np.random.Generator) -> Airframe:
    kind = _MIX[position % len(_MIX)]
    hours = (kind.daily_hours * rng.uniform(0.95, 1.05) * _SEASON + rng.normal(0, 0.15, 12)).round(
        1
    )
    std = rng.uniform(0.3, 0.7, 12).round(2)
    # Of the oldest type, every other one is on its way out.
    phases_out = position % (2 * len(_MIX)) in (7, 10)
    return Airframe(
        tail=f"HP-{position + 101}",
        type=kind,
        hours=hours,
        cycles=(hours / (kind.hours_per_cycle * rng.uniform(0.93, 1.07))).round(1),
        hours_std=std,
        hours_min=(hours - 2 * std).round(2),
        hours_max=(hours + 2 * std).round(2),
        tolerance_hours=int(rng.integers(40, 260)) if position % 9 == 3 else 0,
        checks_left=int(rng.integers(0, 3)) if phases_out else None,
    )
