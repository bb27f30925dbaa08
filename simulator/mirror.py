"""The simulator reports hours alone. Its rules treat hours and cycles alike, so it reports the
cycles of a fleet in which the two have changed places.
"""

from dataclasses import replace

import numpy as np

from simulator.problem import Aircraft, Interval, Problem, Usage
from simulator.simulator import Scenarios


def mirrored(problem: Problem, nominal: Scenarios) -> tuple[Problem, Scenarios]:
    cycles = np.array([[aircraft.utilisation.cycles for aircraft in problem.fleet]], float)
    fleet = tuple(map(_swapped, problem.fleet))
    return replace(problem, fleet=fleet), Scenarios(cycles, nominal.lengths)


def _swapped(aircraft: Aircraft) -> Aircraft:
    flying = aircraft.utilisation
    return replace(
        aircraft,
        c_interval=_swapped_interval(aircraft.c_interval),
        a_interval=_swapped_interval(aircraft.a_interval),
        b_interval=aircraft.b_interval and _swapped_interval(aircraft.b_interval),
        utilisation=replace(flying, hours=flying.cycles, cycles=flying.hours),
        commitments=(),
    )


def _swapped_interval(interval: Interval) -> Interval:
    parts = interval.limit, interval.used, interval.tolerance_used, interval.tolerance
    return Interval(*(Usage(days, cycles, hours) for days, hours, cycles in parts))
